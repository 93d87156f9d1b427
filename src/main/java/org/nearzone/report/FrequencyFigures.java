package org.nearzone.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.nearzone.field.Text;
import org.nearzone.plot.Figure;

/**
 * The part of a page that shows a figure at any frequency of a sweep, with cursors. On paper it
 * shows one.
 */
final class FrequencyFigures {
  /**
   * A longer sweep is thinned to this many frequencies, which keeps the page small and quick to
   * make.
   */
  private static final int MOST_FREQUENCIES = 41;

  /** The nodes that one map has over all frequencies. They take 0.8 MB. */
  private static final int NODES = 300_000;

  /** One frequency, as {@code frequencies.js} reads it. */
  record Frame(String label, String note, boolean chosen, ChartData figure) {}

  private FrequencyFigures() {}

  /**
   * Adds the figures to a page.
   *
   * @param shown the index of the frequency that the page opens with, and prints
   * @param note a sentence that goes with each frequency's figure
   */
  static Html add(
      Html page, double[] hertz, int shown, IntFunction<Figure> figure, IntFunction<String> note) {
    int count = Math.min(hertz.length, MOST_FREQUENCIES);
    IntStream spread =
        IntStream.range(0, count).map(i -> i * (hertz.length - 1) / Math.max(1, count - 1));
    int[] kept = IntStream.concat(spread, IntStream.of(shown)).distinct().sorted().toArray();
    int nodes = Math.min(ChartData.FULL_NODES, (int) Math.sqrt((double) NODES / (count + 4)));
    Figure printed = figure.apply(shown);
    List<Frame> frames = new ArrayList<>();
    for (int f : kept) {
      frames.add(
          new Frame(
              Text.frequency(hertz[f]),
              page.withoutAdvice(note.apply(f)),
              f == shown,
              ChartData.of(f == shown ? printed : figure.apply(f), nodes)));
    }
    page.markup(printed.svg()).markup(Html.resource("frequencies.html"));
    if (kept.length < hertz.length) {
      page.markup(
          "<p class=\"on-screen\">The list holds "
              + kept.length
              + " of the "
              + hertz.length
              + " frequencies.</p>");
    }
    return page.charts(frames, "frequencies.js");
  }

  /** Adds a figure that stands for all frequencies, so that it needs no list. */
  static Html addOne(Html page, Figure figure) {
    return page.markup(figure.svg())
        .markup(Html.resource("frequencies.html"))
        .charts(
            List.of(new Frame("", "", true, ChartData.of(figure, ChartData.FULL_NODES))),
            "frequencies.js");
  }
}
