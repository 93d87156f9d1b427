package org.nearzone.cli;

import java.nio.file.Path;
import java.util.List;
import org.nearzone.pipeline.DecibelsOrFile;
import org.nearzone.pipeline.ProbeChoice;
import org.nearzone.view.Flag;
import picocli.CommandLine.Model.OptionSpec;

/**
 * The commands' flags as plain records, from which the workbench makes its controls and Python its
 * keywords.
 */
final class FlagCatalogue {
  /** These take a text that may be a file's name. */
  private static final List<String> TEXT_OR_FILE = List.of("positions", "mask");

  private FlagCatalogue() {}

  /** A command's flags, in the order of its help. */
  static List<Flag> of(String command) {
    return Invocation.spec(command).options().stream()
        .filter(option -> !option.usageHelp())
        .map(
            option ->
                new Flag(
                    GivenFlags.key(option),
                    option.paramLabel(),
                    String.join(" ", option.description()),
                    kind(option),
                    option.isMultiValue(),
                    ((java.lang.reflect.Field) option.userObject())
                        .getDeclaringClass()
                        .getSimpleName()))
        .toList();
  }

  private static Flag.Kind kind(OptionSpec option) {
    Class<?> type = option.auxiliaryTypes()[0];
    if (option.typeInfo().isBoolean()) {
      return Flag.Kind.SWITCH;
    }
    if (GivenFlags.OUTPUTS.contains(GivenFlags.key(option))) {
      return Flag.Kind.OUTPUT;
    }
    if (type == Path.class) {
      return Flag.Kind.FILE;
    }
    return type == DecibelsOrFile.class
            || type == ProbeChoice.class
            || TEXT_OR_FILE.contains(GivenFlags.key(option))
        ? Flag.Kind.VALUE_OR_FILE
        : Flag.Kind.VALUE;
  }
}
