package org.nearzone.cli;

import static org.nearzone.field.Text.fmt;

import java.io.File;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The help pages and shell completion, which picocli lays out from the {@link Catalogue}. */
final class Help {
  private static final int WIDTH = 100;

  private Help() {}

  private static CommandLine parser(String name, Collection<Catalogue.Flag> flags) {
    CommandSpec spec = CommandSpec.create().name(name);
    spec.usageMessage().sortOptions(false).width(WIDTH).longOptionsMaxWidth(26);
    spec.parser().separator(" ");
    for (Catalogue.Flag flag : flags) {
      spec.addOption(
          OptionSpec.builder(flag.names().toArray(new String[0]))
              .paramLabel(flag.label())
              .type(
                  flag.label().isEmpty()
                      ? boolean.class
                      : flag.label().matches("FILE|DIR|F\\..*") ? File.class : String.class)
              .description(flag.help().replace("%", "%%") + (flag.required() ? " Required." : ""))
              .build());
    }
    return new CommandLine(spec)
        .setColorScheme(CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF));
  }

  private static String wrapped(String text) {
    return text.replaceAll("(.{1," + (WIDTH - 1) + "})( |$)", "$1\n");
  }

  /** One command's page: its own flags first, then each group, then its examples. */
  static String of(String command) {
    List<Catalogue.Section> sections = Catalogue.sections(command);
    List<String> head = sections.get(0).head();
    StringBuilder page =
        new StringBuilder(
            ("Usage: nearzone " + command + " " + head.get(1)).strip()
                + " [FLAGS]\n"
                + wrapped(head.get(2)));
    for (Catalogue.Section section : sections) {
      if (!section.flags().isEmpty()) {
        page.append(section.head().equals(head) ? "\n" : "\n" + section.head().get(1) + ":\n")
            .append(parser(command, section.flags()).getHelp().optionList());
      }
    }
    page.append("\nExamples:\n");
    sections
        .get(0)
        .examples()
        .forEach(example -> page.append("  nearzone ").append(example).append('\n'));
    return page.toString();
  }

  static String general() {
    return "Usage: nearzone COMMAND [FLAGS]\n"
        + "Predicts an antenna's field from a planar near-field scan, a pattern or a"
        + " model.\n\n"
        + Catalogue.commands().stream()
            .map(
                name ->
                    fmt(
                        "  %-10s %s.\n",
                        name, Catalogue.section(name).head().get(2).replaceFirst("[.:].*", "")))
            .collect(Collectors.joining())
        + "\n"
        + "Try: nearzone predict scan.csv --z 0.2m:2m:100 -o cuts.nc --plot cuts.png\n"
        + "Each command has --help, and -V or --version shows the version.\n"
        + "Exit status: 0 success, 2 bad input, 3 missed --fail-above, 1 other.\n";
  }

  static String completion() {
    CommandLine top = parser("nearzone", List.of());
    Catalogue.commands()
        .forEach(
            name ->
                top.addSubcommand(
                    name, parser(name, new LinkedHashSet<>(Catalogue.flags(name).values()))));
    return picocli.AutoComplete.bash("nearzone", top);
  }
}
