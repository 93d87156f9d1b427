package org.nearzone.pipeline;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.Gridding;
import org.nearzone.field.InputException;
import org.nearzone.field.Interval;
import org.nearzone.field.Samples;
import org.nearzone.field.Text;
import org.nearzone.format.ContentBuilder;
import org.nearzone.format.FileContent;
import org.nearzone.format.FileOption;
import org.nearzone.format.LayoutGuess;
import org.nearzone.format.ReadOptions;
import org.nearzone.format.Readers;
import org.nearzone.inverse.IrregularSolver;

/**
 * What is inside a file that was refused, and the likeliest options that would read it. They are
 * found by trying what each refusal asks for, and are only ever offered.
 *
 * @param contents its columns, arrays, sheets or files
 * @param offers what its header seems to state
 * @param guessed the text of each option that was added or changed, by its name
 * @param works whether the file reads with them
 */
public record ReadingGuess(
    List<String> contents,
    List<LayoutGuess.Offer> offers,
    Map<String, String> guessed,
    boolean works) {
  /** The file is read at most this many times, so that an error message is not long in coming. */
  private static final int MOST_TRIALS = 24;

  /** For the same reason, no trial starts after 15 s. */
  private static final long PATIENCE_NANOS = 15_000_000_000L;

  /** A file with no outline is shown by this many of its first lines. */
  private static final int LINES_SHOWN = 6;

  /**
   * Scans are spaced by about λ/2. A guess that puts the spacing outside these, in wavelengths, is
   * unlikely.
   */
  private static final Interval USUAL_SPACING = new Interval(0.1, 1.01);

  /** One reading: what the reader gathered, and why it stopped, if it did. */
  private record Attempt(
      ContentBuilder found, @Nullable InputException refusal, boolean plausible) {}

  /** The guess for a file and the options that were given. */
  public static ReadingGuess of(Path file, ScanOptions given) {
    Deque<Map<String, String>> open = new ArrayDeque<>(List.of(Map.of()));
    Set<Map<String, String>> tried = new HashSet<>();
    List<String> contents = List.of();
    List<LayoutGuess.Offer> offers = List.of();
    Map<String, String> furthest = Map.of();
    ReadingGuess best = null;
    long end = System.nanoTime() + PATIENCE_NANOS;
    while (!open.isEmpty() && tried.size() < MOST_TRIALS && System.nanoTime() < end) {
      Map<String, String> guessed = open.pop();
      if (!tried.add(guessed)) {
        continue;
      }
      Attempt attempt = attempt(file, given, guessed);
      if (guessed.isEmpty()) {
        contents = contents(attempt.found);
        offers = offers(file, attempt.found);
      }
      if (attempt.plausible) {
        return new ReadingGuess(contents, offers, guessed, true);
      }
      furthest = guessed.size() > furthest.size() ? guessed : furthest;
      if (attempt.refusal != null) {
        next(attempt.refusal, guessed, attempt.found.options(), offers).forEach(open::push);
      } else if (best == null) {
        best = new ReadingGuess(contents, offers, guessed, true);
      }
    }
    return best != null ? best : new ReadingGuess(contents, offers, furthest, false);
  }

  /**
   * The guesses, and a distance that the header seems to state but that the reader does not take.
   */
  public Map<String, String> withDistance() {
    Map<String, String> all = new LinkedHashMap<>(guessed);
    offers.stream()
        .filter(offer -> offer.option().equals("distance"))
        .filter(offer -> !offer.line().matches("(?i)\\W*distance\\s*:.*"))
        .findFirst()
        .ifPresent(offer -> all.put(offer.option(), offer.value()));
    return all;
  }

  private static Attempt attempt(Path file, ScanOptions given, Map<String, String> guessed) {
    ContentBuilder found = new ContentBuilder(file, ReadOptions.none());
    try {
      ScanOptions options = given;
      for (Map.Entry<String, String> guess : guessed.entrySet()) {
        options = options.withSetting(guess.getKey(), guess.getValue());
      }
      found =
          new ContentBuilder(
              file, new ReadOptions(options.values(), ReadOptions.Role.MAIN, note -> {}));
      return new Attempt(found, null, isPlausible(Readers.read(found), found.options()));
    } catch (InputException refusal) {
      return new Attempt(found, refusal, false);
    }
  }

  private static List<String> contents(ContentBuilder found) {
    return found.outline().isEmpty()
        ? found.header().stream().limit(LINES_SHOWN).map(Text::quote).toList()
        : found.outline();
  }

  /** What the header seems to state, and a frequency in the file's name, as in horn_10GHz.txt. */
  private static List<LayoutGuess.Offer> offers(Path file, ContentBuilder found) {
    String inName =
        String.valueOf(file.getFileName())
            .replaceFirst("(?i)^.*?(?<![0-9.])([0-9.]+[_ ]?[gm]hz).*$|^.*$", "$1")
            .replace('_', ' ');
    return LayoutGuess.offers(
        Stream.concat(found.header().stream(), Stream.of("freq " + inName)).toList());
  }

  /** The guesses to try after a refusal, the likeliest last. A leading + adds a variable's role. */
  private static List<Map<String, String>> next(
      InputException refusal,
      Map<String, String> guessed,
      ReadOptions options,
      List<LayoutGuess.Offer> offers) {
    String option = refusal.needs();
    List<String> values = new ArrayList<>(refusal.guesses());
    if (option.equals(FileOption.FREQUENCIES.name()) && values.isEmpty()) {
      values.add(
          offers.stream()
              .filter(offer -> offer.option().equals(option))
              .map(LayoutGuess.Offer::value)
              .findFirst()
              .orElse("10GHz"));
    }
    String roles = options.get(FileOption.VARIABLES).map(earlier -> earlier + ",").orElse("");
    List<Map<String, String>> next = new ArrayList<>();
    for (String value : values) {
      if (!value.isEmpty()) {
        Map<String, String> more = new LinkedHashMap<>(guessed);
        more.put(option, value.startsWith("+") ? roles + value.substring(1) : value);
        next.add(0, more);
      }
    }
    return next;
  }

  /** Whether what was read is a pattern, or a grid with the spacing that scans have. */
  private static boolean isPlausible(FileContent content, ReadOptions options) {
    if (content.samples().isEmpty()) {
      return true;
    }
    Samples highest = content.samples().get(content.samples().size() - 1).phased();
    double step =
        options.has(FileOption.IRREGULAR)
            ? IrregularSolver.spacing(highest)
            : Gridding.toScan(highest, note -> {}).grid().x().step();
    return USUAL_SPACING.contains(step / highest.wavelength());
  }
}
