package org.nearzone.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nearzone.Advice;
import org.nearzone.field.InputException;
import org.nearzone.field.Text;
import org.nearzone.format.ReadOptions;

/** Helps the user describe a file: after a refusal, and as flags saved for next time. */
final class Hints {
  private Hints() {}

  private static List<String> words(String key, String value) {
    return value.equals("true")
        ? List.of("--" + key)
        : value.startsWith("-") ? List.of("--" + key + "=" + value) : List.of("--" + key, value);
  }

  private static String word(String key, String value) {
    return words(key, value).stream().map(Text::shellWord).collect(Collectors.joining(" "));
  }

  /**
   * Adds the likeliest command to a refusal, once it has been seen to work. For inspect, also shows
   * what the file holds.
   */
  static InputException after(InputException refusal, Run run, PrintWriter out) {
    Path file = run.flags.has("pattern") ? run.flags.path("pattern") : run.flags.file();
    String cause = withoutGivenFlags(String.valueOf(refusal.getMessage()), run.flags);
    if (file == null
        || !run.flags.takes("columns")
        || refusal.needs().isEmpty()
        || !cause.startsWith(file.toString())) {
      return new InputException(cause, refusal);
    }
    Advice advice = Advice.of(file, run.flags.values);
    Map<String, String> guessed = new LinkedHashMap<>(advice.guessed());
    advice.offers().stream()
        .filter(
            offer ->
                offer.flag().equals("distance")
                    && !run.flags.has("distance")
                    && !offer.line().matches("(?i)\\W*distance\\s*:.*"))
        .limit(1)
        .forEach(offer -> guessed.put(offer.flag(), offer.value()));
    Map<String, String> all = new LinkedHashMap<>(run.flags.values);
    all.keySet().removeAll(List.of("flags", "save-flags"));
    all.putAll(guessed);
    List<String> line = line(run.flags, all);
    Optional<String> failure = guessed.isEmpty() ? Optional.of(cause) : Trial.failure(line);
    if (run.flags.command.equals("inspect")) {
      show(file, advice, failure.isEmpty() ? typed(line) : "", guessed, run);
      save(run, all, guessed.keySet());
      run.commit(out);
    }
    String guesses =
        guessed.keySet().stream().map(key -> "--" + key).collect(Collectors.joining(", "));
    if (failure.isEmpty()) {
      return new InputException(
          cause + "\nThis reads it, but check what is guessed (" + guesses + "):\n  " + typed(line),
          refusal);
    }
    String tried =
        guessed.entrySet().stream()
            .map(e -> word(e.getKey(), e.getValue()))
            .collect(Collectors.joining(" "));
    return new InputException(
        !advice.works() || guessed.isEmpty()
            ? cause
            : cause + "\nWith the guess " + tried + ", the next fault would be: " + failure.get(),
        refusal);
  }

  /** A message without any sentence that offers --irregular to a user who has given it. */
  private static String withoutGivenFlags(String message, Flags flags) {
    return flags.has("irregular")
        ? message.replaceAll(
            "(?<=[.;] )(?:(?![.;] ).)*with --irregular\\.",
            "This command needs a whole, regular grid, even with --irregular.")
        : message;
  }

  /** The words of a command with some flags. */
  private static List<String> line(Flags flags, Map<String, String> values) {
    List<String> words = new ArrayList<>(List.of(flags.command));
    flags.files.forEach(path -> words.add(path.toString()));
    values.forEach((key, all) -> all.lines().forEach(value -> words.addAll(words(key, value))));
    return words;
  }

  private static String typed(List<String> words) {
    return words.stream().map(Text::shellWord).collect(Collectors.joining(" ", "nearzone ", ""));
  }

  /** Puts what a file holds in place of a refused run's results and outputs. */
  private static void show(
      Path file, Advice advice, String command, Map<String, String> guessed, Run run) {
    run.abandonOutputs();
    run.anyOutput("save-flags", Endings.TEXT);
    run.summary.clear();
    run.summary.putAll(
        new TreeMap<>(
            Map.of(
                "file",
                file.toString(),
                "contents",
                advice.contents(),
                "offers",
                advice.offers(),
                "command",
                command,
                "guessed",
                List.copyOf(guessed.keySet()),
                "command_reads_it",
                !command.isEmpty())));
    run.say(file + " holds:");
    Stream.concat(advice.contents().stream(), advice.offers().stream())
        .forEach(line -> run.say("  " + line));
  }

  /** Writes the flags that describe the file to --save-flags, if that is given. */
  static void save(Run run, Map<String, String> values, Set<String> guessed) {
    Path target = run.flags.path("save-flags");
    if (target != null) {
      run.outputs.write(
          target,
          values.entrySet().stream()
              .filter(e -> ReadOptions.HINTS.contains(e.getKey()) && !e.getKey().equals("phase"))
              .map(
                  e ->
                      word(e.getKey(), e.getValue())
                          + (guessed.contains(e.getKey()) ? "  # guessed: check it\n" : "\n"))
              .collect(Collectors.joining("", "# Nearzone flags, for --flags\n", "")));
    }
  }
}
