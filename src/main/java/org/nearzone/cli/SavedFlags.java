package org.nearzone.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.nearzone.field.InputException;
import org.nearzone.field.Text;
import org.nearzone.format.FileOption;
import org.nearzone.format.Readers;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/**
 * A file of flags, such as a lab's layout. One file serves every command, so it may hold any
 * command's flags.
 */
final class SavedFlags {
  private SavedFlags() {}

  /**
   * The words for those of a file's flags that a command takes, and that its line does not give.
   */
  static List<String> wordsFor(GivenFlags line, Path file) {
    Map<String, List<String>> saved = new LinkedHashMap<>();
    List<String> lines = Readers.lines(file);
    for (int number = 1; number <= lines.size(); number++) {
      try {
        addLine(Text.shellWords(lines.get(number - 1)), line.spec(), saved);
      } catch (InputException e) {
        throw InputException.at(file.toString(), number, String.valueOf(e.getMessage()));
      }
    }
    saved
        .keySet()
        .removeIf(key -> line.typed().contains(key) || line.spec().findOption("--" + key) == null);
    if (line.has("rms") || line.has("peak")) {
      saved.keySet().removeAll(List.of("rms", "peak"));
    }
    return new GivenFlags(line.spec(), List.of(), saved, Set.of(), List.of()).flagWords();
  }

  private static void addLine(
      List<String> words, CommandSpec command, Map<String, List<String>> saved) {
    if (words.isEmpty()) {
      return;
    }
    ParseResult parsed = parseAsText(words, command.name(), List.of(command));
    if (!parsed.unmatched().isEmpty()) {
      // Building every command is slow, so it is done only for a flag that this one lacks.
      parsed =
          parseAsText(
              words, command.name(), Subcommand.NAMES.stream().map(Invocation::spec).toList());
    }
    UsageErrors.throwPlainest(parsed.errors(), parsed.commandSpec());
    for (Map.Entry<String, List<String>> flag :
        GivenFlags.of(parsed, List.of()).values().entrySet()) {
      List<String> texts = saved.computeIfAbsent(flag.getKey(), key -> new ArrayList<>());
      if (!texts.isEmpty()
          && !parsed.commandSpec().findOption("--" + flag.getKey()).isMultiValue()) {
        throw new InputException("--" + flag.getKey() + " is given twice. Remove one.");
      }
      texts.addAll(flag.getValue());
    }
  }

  /**
   * Parses words as the flags of some commands, with none required and every value left as text.
   */
  private static ParseResult parseAsText(
      List<String> words, String name, List<CommandSpec> commands) {
    CommandSpec spec = CommandSpec.create().name(name);
    for (CommandSpec command : commands) {
      for (OptionSpec option : command.options()) {
        if (Arrays.stream(option.names()).noneMatch(spec.optionsMap()::containsKey)) {
          Class<?> text = option.isMultiValue() ? String[].class : String.class;
          spec.addOption(
              OptionSpec.builder(option.names())
                  .paramLabel(option.paramLabel())
                  .type(option.typeInfo().isBoolean() ? boolean.class : text)
                  .build());
        }
      }
    }
    return Invocation.configured(new CommandLine(spec)).parseArgs(words.toArray(new String[0]));
  }

  /** The text that saves those of some flags that describe a file. Guesses are marked. */
  static String text(GivenFlags flags, Set<String> guessed) {
    StringBuilder text = new StringBuilder("# Nearzone flags, for --flags\n");
    for (String key : flags.values().keySet()) {
      // A file of phases belongs to one scan, and not to a layout.
      if (FileOption.ALL.stream()
          .anyMatch(option -> option.name().equals(key) && !option.equals(FileOption.PHASE_FILE))) {
        text.append(GivenFlags.quoted(flags.words(key, flags.text(key))))
            .append(guessed.contains(key) ? "  # guessed: check it\n" : "\n");
      }
    }
    return text.toString();
  }
}
