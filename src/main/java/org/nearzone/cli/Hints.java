package org.nearzone.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

  private static String word(String key, String value) {
    return "--"
        + key
        + (value.equals("true") ? "" : (value.startsWith("-") ? "=" : " ") + Text.shellWord(value));
  }

  /** Adds the likeliest command to a refusal. For inspect, also shows what the file holds. */
  static InputException after(InputException refusal, Run run, PrintWriter out) {
    Path file = run.flags.has("pattern") ? run.flags.path("pattern") : run.flags.file();
    boolean inspecting = run.flags.command.equals("inspect");
    if (file == null
        || !run.flags.takes("columns")
        || refusal.needs().isEmpty()
        || !String.valueOf(refusal.getMessage()).startsWith(file.toString())) {
      return refusal;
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
    String command =
        Stream.of(
                Stream.of("nearzone", run.flags.command),
                run.flags.files.stream().map(path -> Text.shellWord(path.toString())),
                all.entrySet().stream()
                    .flatMap(e -> e.getValue().lines().map(value -> word(e.getKey(), value))))
            .flatMap(words -> words)
            .collect(Collectors.joining(" "));
    if (inspecting) {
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
                  advice.works())));
      run.say(file + " holds:");
      Stream.concat(advice.contents().stream(), advice.offers().stream())
          .forEach(line -> run.say("  " + line));
      save(run, all, guessed.keySet());
      run.finish(out);
    }
    String guesses =
        guessed.keySet().stream().map(key -> "--" + key).collect(Collectors.joining(", "));
    return guessed.isEmpty() || (!advice.works() && !inspecting)
        ? refusal
        : new InputException(
            refusal.getMessage()
                + "\n"
                + (advice.works() ? "This reads it" : "This gets further")
                + ", but check what is guessed ("
                + guesses
                + "):\n  "
                + command,
            refusal);
  }

  /** Writes the flags that describe the file to --save-flags, if that is given. */
  static void save(Run run, Map<String, String> values, Set<String> guessed) {
    Path target = run.flags.path("save-flags");
    if (target != null) {
      run.outputs.write(
          target,
          values.entrySet().stream()
              .filter(e -> ReadOptions.HINTS.contains(e.getKey()))
              .map(
                  e ->
                      word(e.getKey(), e.getValue())
                          + (guessed.contains(e.getKey()) ? "  # guessed: check it\n" : "\n"))
              .collect(Collectors.joining("", "# Nearzone flags, for --flags\n", "")));
    }
  }
}
