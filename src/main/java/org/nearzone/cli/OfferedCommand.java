package org.nearzone.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nearzone.field.InputException;
import org.nearzone.format.LayoutGuess;
import org.nearzone.pipeline.ReadingGuess;
import org.nearzone.report.ResultView;
import org.nearzone.report.Row;

/**
 * After a file is refused, offers the likeliest command that reads it, once that is seen to work.
 */
final class OfferedCommand {
  private OfferedCommand() {}

  /** A refusal with such an offer, if there is one. For inspect, also shows what the file holds. */
  static InputException addTo(InputException refusal, Run run, PrintWriter out) {
    String cause = withoutGivenFlags(Run.asFlags(String.valueOf(refusal.getMessage())), run.given);
    Run.MainFile file = run.mainFile().orElse(null);
    if (file == null || refusal.needs().isEmpty() || !cause.startsWith(file.path().toString())) {
      return new InputException(cause, refusal);
    }
    ReadingGuess guess = ReadingGuess.of(file.path(), file.options());
    Map<String, String> guessed =
        run.given.has("distance") ? guess.guessed() : guess.withDistance();
    GivenFlags better = run.given.without(List.of("flags", "save-flags"));
    List<String> guessedWords = new ArrayList<>();
    for (Map.Entry<String, String> flag : guessed.entrySet()) {
      better = better.with(flag.getKey(), flag.getValue());
      guessedWords.addAll(better.words(flag.getKey(), flag.getValue()));
    }
    Optional<String> failure = guessed.isEmpty() ? Optional.of(cause) : Trial.failure(better);
    String command = failure.isEmpty() ? "nearzone " + GivenFlags.quoted(better.line()) : "";
    if (run.given.spec().name().equals("inspect")) {
      saveFlags(better, guessed.keySet(), run);
      run.commit(contents(file.path(), guess, command, guessed.keySet()), out);
    }
    if (failure.isEmpty()) {
      String names =
          guessed.keySet().stream().map(key -> "--" + key).collect(Collectors.joining(", "));
      return new InputException(
          cause + "\nThis reads it, but check what is guessed (" + names + "):\n  " + command,
          refusal);
    }
    String next =
        "\nWith the guess "
            + GivenFlags.quoted(guessedWords)
            + ", the next fault would be: "
            + failure.get();
    return new InputException(guess.works() && !guessed.isEmpty() ? cause + next : cause, refusal);
  }

  /** A message without any sentence that offers --irregular to a user who has given it. */
  private static String withoutGivenFlags(String message, GivenFlags given) {
    return given.has("irregular")
        ? message.replaceAll(
            "(?<=[.;] )(?:(?![.;] ).)*with --irregular\\.",
            "This command needs a whole, regular grid, even with --irregular.")
        : message;
  }

  /** Drops the refused run's outputs, but for the flags that were to be saved. */
  private static void saveFlags(GivenFlags better, Set<String> guessed, Run run) {
    run.abandonOutputs();
    if (run.given.has("save-flags")) {
      Path target = Path.of(run.given.text("save-flags"));
      run.stage(target);
      run.outputs.write(target, SavedFlags.text(better, guessed));
    }
  }

  /** What a file holds, in place of a refused inspection's results. */
  private static ResultView contents(
      Path file, ReadingGuess guess, String command, Set<String> guessed) {
    List<String> offers = guess.offers().stream().map(LayoutGuess.Offer::toString).toList();
    Row summary =
        new Row()
            .put("command", command)
            .put("command_reads_it", !command.isEmpty())
            .putTexts("contents", guess.contents())
            .put("file", file.toString())
            .putTexts("guessed", List.copyOf(guessed))
            .putTexts("offers", offers);
    List<String> lines = new ArrayList<>(List.of(file + " holds:"));
    Stream.concat(guess.contents().stream(), offers.stream())
        .forEach(line -> lines.add("  " + line));
    return ResultView.plain(summary, List.of(), lines);
  }
}
