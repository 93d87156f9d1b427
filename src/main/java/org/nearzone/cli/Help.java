package org.nearzone.cli;

import static org.nearzone.field.Text.fmt;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * The help pages and the shell completion, which picocli lays out from the commands' annotations.
 */
final class Help {
  private static final int WIDTH = 100;

  /** A flag that is longer than this has its description on the next line. */
  private static final int FLAG_WIDTH = 26;

  private Help() {}

  /** One command's page: its own flags first, then each group, then its examples. */
  static String of(String name) {
    CommandSpec spec = Invocation.spec(name);
    spec.usageMessage().sortOptions(false).width(WIDTH).longOptionsMaxWidth(FLAG_WIDTH);
    spec.parser().separator(" ");
    CommandLine.Help layout =
        new CommandLine.Help(spec, CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF));
    StringBuilder page = new StringBuilder("Usage: nearzone " + name + files(spec) + " [FLAGS]\n");
    page.append(layout.description()).append('\n');
    addGroups(spec, layout, page);
    page.append("\nExamples:\n");
    for (String example : spec.usageMessage().footer()) {
      page.append("  ").append(example).append('\n');
    }
    return page.toString();
  }

  private static String files(CommandSpec spec) {
    if (spec.positionalParameters().isEmpty()) {
      return "";
    }
    ArgSpec files = spec.positionalParameters().get(0);
    String label = files.paramLabel() + (files.isMultiValue() ? "..." : "");
    return files.arity().min() == 0 ? " [" + label + "]" : " " + label;
  }

  /**
   * Lists the flags that a command or a mixin declares itself, and then those of each of its
   * mixins.
   */
  private static void addGroups(CommandSpec group, CommandLine.Help layout, StringBuilder page) {
    List<OptionSpec> own = new ArrayList<>(group.options());
    group.mixins().values().forEach(mixin -> own.removeAll(mixin.options()));
    page.append(layout.optionListExcludingGroups(own));
    for (CommandSpec mixin : group.mixins().values()) {
      page.append('\n').append(mixin.usageMessage().optionListHeading()).append(":\n");
      addGroups(mixin, layout, page);
    }
  }

  /** The list of commands, each with the start of its description. */
  static String general() {
    StringBuilder page =
        new StringBuilder(
            "Usage: nearzone COMMAND [FLAGS]\n"
                + "Predicts an antenna's field from a planar near-field scan, a pattern or a"
                + " model.\n\n");
    for (String name : Subcommand.NAMES) {
      String description =
          Subcommand.named(name).getClass().getAnnotation(Command.class).description()[0];
      page.append(fmt("  %-10s %s.\n", name, description.replaceFirst("[.:].*", "")));
    }
    return page
        + "\nTry: nearzone predict scan.csv --z 0.2m:2m:100 -o cuts.nc --plot cuts.png\n"
        + "Each command has --help, and -V or --version shows the version.\n"
        + "Exit status: 0 success, 2 bad input, 3 missed --fail-above, 1 other.\n";
  }

  static String completion() {
    CommandLine top = new CommandLine(CommandSpec.create().name("nearzone"));
    Subcommand.NAMES.forEach(name -> top.addSubcommand(name, Invocation.spec(name).commandLine()));
    return picocli.AutoComplete.bash("nearzone", top);
  }
}
