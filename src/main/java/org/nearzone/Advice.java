package org.nearzone;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.nearzone.field.Gridding;
import org.nearzone.field.InputException;
import org.nearzone.field.Samples;
import org.nearzone.field.Text;
import org.nearzone.format.ContentBuilder;
import org.nearzone.format.FileContent;
import org.nearzone.format.LayoutGuess;
import org.nearzone.format.ReadOptions;
import org.nearzone.format.Readers;
import org.nearzone.inverse.IrregularSolver;

/**
 * Internal: what is inside a file, and the likeliest flags that would read it. They are found by
 * trying what each refusal asks for, and are only ever offered.
 *
 * @param contents its columns, arrays, sheets or files
 * @param offers what its header seems to state
 * @param guessed the flags that were added or changed, without their dashes
 * @param works whether the file reads with them
 */
public record Advice(
    List<String> contents,
    List<LayoutGuess.Offer> offers,
    Map<String, String> guessed,
    boolean works) {
  /** The file is read at most this many times, and no longer than this many nanoseconds. */
  private static final int TRIALS = 24;

  private static final long PATIENCE = 15_000_000_000L;

  /** The advice for a file and the flags that were given. */
  public static Advice of(Path file, Map<String, String> hints) {
    Deque<Map<String, String>> open = new ArrayDeque<>(List.of(Map.of()));
    Set<Map<String, String>> tried = new HashSet<>();
    List<String> contents = List.of();
    List<LayoutGuess.Offer> offers = List.of();
    Map<String, String> furthest = Map.of();
    Advice implausible = null;
    for (long end = System.nanoTime() + PATIENCE;
        !open.isEmpty() && tried.size() < TRIALS && System.nanoTime() < end; ) {
      Map<String, String> guessed = open.pop();
      if (!tried.add(guessed)) {
        continue;
      }
      Map<String, String> all = new HashMap<>(hints);
      all.putAll(guessed);
      ContentBuilder out = new ContentBuilder(file, ReadOptions.of(all, true, note -> {}));
      InputException refusal = null;
      boolean plausible = false;
      try {
        plausible = isPlausible(Readers.read(out), out.options());
      } catch (InputException e) {
        refusal = e;
      }
      if (tried.size() == 1) {
        contents =
            out.outline().isEmpty()
                ? out.header().stream().limit(6).map(Text::quote).toList()
                : out.outline();
        offers =
            LayoutGuess.offers(
                Stream.concat(
                        out.header().stream(),
                        Stream.of(
                            "freq "
                                + String.valueOf(file.getFileName())
                                    .replaceFirst(
                                        "(?i)^.*?(?<![0-9.])([0-9.]+[_ ]?[gm]hz).*$|^.*$", "$1")
                                    .replace('_', ' ')))
                    .toList());
      }
      if (refusal == null && (plausible || implausible == null)) {
        implausible = new Advice(contents, offers, guessed, true);
      }
      if (plausible) {
        break;
      }
      furthest = guessed.size() > furthest.size() ? guessed : furthest;
      if (refusal != null) {
        next(refusal, guessed, all, offers).forEach(open::push);
      }
    }
    return implausible != null ? implausible : new Advice(contents, offers, furthest, false);
  }

  /** The guesses to try after a refusal, the likeliest last. A leading + adds to a flag's value. */
  private static List<Map<String, String>> next(
      InputException refusal,
      Map<String, String> guessed,
      Map<String, String> all,
      List<LayoutGuess.Offer> offers) {
    String flag = refusal.needs();
    List<String> values = new ArrayList<>(refusal.guesses());
    if (flag.equals("freq") && values.isEmpty()) {
      values.add(
          offers.stream()
              .filter(offer -> offer.flag().equals(flag))
              .map(LayoutGuess.Offer::value)
              .findFirst()
              .orElse("10GHz"));
    }
    Collections.reverse(values);
    return values.stream()
        .filter(value -> !value.isEmpty())
        .<Map<String, String>>map(
            value -> {
              Map<String, String> more = new LinkedHashMap<>(guessed);
              String earlier = all.getOrDefault(flag, "");
              more.put(
                  flag,
                  !value.startsWith("+")
                      ? value
                      : (earlier.isEmpty() ? "" : earlier + ",") + value.substring(1));
              return more;
            })
        .toList();
  }

  /** Whether what was read is a pattern, or a grid with the spacing that scans have. */
  private static boolean isPlausible(FileContent content, ReadOptions options) {
    if (content.samples().isEmpty()) {
      return true;
    }
    Samples top = content.samples().get(content.samples().size() - 1);
    Samples phased = top.phased();
    double step =
        options.flag("irregular")
            ? IrregularSolver.spacing(phased)
            : Gridding.toScan(phased, note -> {}).grid().x().step();
    return step > 0.1 * top.wavelength() && step < 1.01 * top.wavelength();
  }
}
