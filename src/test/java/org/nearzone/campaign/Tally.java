package org.nearzone.campaign;

import static org.nearzone.field.Text.fmt;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Collectors;

/** How often each thing that the campaign watches for happened, of how many times that it could. */
final class Tally {
  /** What is counted. */
  enum Count {
    FALSE_WITHIN("Places more than 1 dB over the limit that are called within it"),
    FALSE_NOT_EXCEEDED(
        "Runs with a density more than 1 dB over the limit that are called not exceeded"),
    SILENTLY_SHORT("Keep-out distances under 0.95 of the truth, with no doubt stated"),
    SHORT("Keep-out distances under 0.95 of the truth, with or without one"),
    SAFE_WITHIN(
        "Places in the beam, 3 dB or more under the limit, that are called within it, where the"
            + " scan's edge is 30 dB down"),
    DOUBTED("Runs that state a doubt, where the scan's edge is 30 dB down"),
    SITE_FALSE_WITHIN(
        "On a site, with ground and several beams: places more than 1 dB over the limit that are"
            + " called within it"),
    SITE_SILENTLY_SHORT(
        "On a site: keep-out distances under 0.95 of that of a place over the limit, with no doubt"
            + " stated"),
    SITE_FALSE_OVER(
        "On a site: places 3 dB or more under the limit that are called over it, of those that get"
            + " a verdict"),
    FIELD_HELD("Supported places at which the band holds the true field"),
    DIRECTIVITY_HELD("Directivities inside their bands"),
    POINTING_HELD("Azimuths and elevations inside their bands"),
    SIDE_LOBE_HELD("Highest side lobes inside their bands"),
    HARMED("Corrections that raise a clean scan's error by more than 3 dB, and above −45 dB"),
    FALSE_ALARM("Sound elements that are called dead or off"),
    DEAD_FOUND("Dead elements that are called dead"),
    REFUSED("Scans that are refused");

    final String words;

    Count(String words) {
      this.words = words;
    }
  }

  private final Map<Count, int[]> counts = new EnumMap<>(Count.class);

  synchronized void add(Count count, boolean happened) {
    int[] both = counts.computeIfAbsent(count, key -> new int[2]);
    both[0] += happened ? 1 : 0;
    both[1]++;
  }

  synchronized int times(Count count) {
    return counts.getOrDefault(count, new int[2])[0];
  }

  synchronized int of(Count count) {
    return counts.getOrDefault(count, new int[2])[1];
  }

  double percent(Count count) {
    return 100.0 * times(count) / of(count);
  }

  /** The counts as a Markdown table. */
  String table() {
    return Arrays.stream(Count.values())
        .map(
            count ->
                fmt(
                    "| %s | %,d | %,d | %.1f%% |%n",
                    count.words, times(count), of(count), percent(count)))
        .collect(
            Collectors.joining("", fmt("| count | times | of | share |%n|---|---|---|---|%n"), ""));
  }
}
