package org.nearzone.hazard;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nearzone.field.Place;
import org.nearzone.field.Text;

/**
 * Internal: the assessments of every frequency of a sweep, with the places that were listed.
 *
 * @param all by frequency
 * @param exposures by frequency, and then by place
 */
public record SweepAssessment(List<Assessment> all, List<List<Assessment.Exposure>> exposures) {
  /** The statuses, from the best to the worst. */
  private static final List<Assessment.Status> BY_GRAVITY =
      List.of(Assessment.Status.WITHIN, Assessment.Status.NOT_SUPPORTED, Assessment.Status.OVER);

  /**
   * One place at its worst frequency.
   *
   * @param frequency Hz
   * @param exposure what was found there
   */
  public record Worst(double frequency, Assessment.Exposure exposure) {}

  /** Assesses some places at every frequency. */
  public static SweepAssessment of(List<Assessment> all, List<Place> places) {
    return new SweepAssessment(all, all.stream().map(one -> one.at(places)).toList());
  }

  /** The frequency with the longest keep-out distance, or else the worst verdict. */
  public Assessment worst() {
    return Assessment.worst(all);
  }

  /**
   * Each place at the frequency of its worst status, and among those of its highest share of the
   * limit.
   */
  public List<Worst> places() {
    return IntStream.range(0, exposures.get(0).size()).mapToObj(this::place).toList();
  }

  private Worst place(int p) {
    int worst =
        IntStream.range(0, all.size())
            .boxed()
            .max(
                Comparator.<Integer>comparingInt(
                        f -> BY_GRAVITY.indexOf(exposures.get(f).get(p).status()))
                    .thenComparingDouble(
                        f -> exposures.get(f).get(p).density() / all.get(f).clause().limit()))
            .orElseThrow();
    return new Worst(all.get(worst).source().frequency(), exposures.get(worst).get(p));
  }

  /** The frequencies that are in doubt, where the worst one is not. */
  private List<Assessment> otherDoubts() {
    return worst().doubts().isEmpty()
        ? all.stream().filter(one -> !one.doubts().isEmpty()).toList()
        : List.of();
  }

  /** The verdict in words. It is no surer than that of any one frequency. */
  public String headline() {
    return worst().headline()
        + otherDoubts().stream()
            .findFirst()
            .map(
                one ->
                    " The hazard may be greater at "
                        + Text.frequency(one.source().frequency())
                        + ", as "
                        + one.doubts().get(0))
            .orElse("");
  }

  /** What the user should be warned of. */
  public List<String> warnings() {
    return Stream.concat(
            worst().warnings().stream(),
            otherDoubts().stream()
                .map(
                    one ->
                        "At "
                            + Text.frequency(one.source().frequency())
                            + " "
                            + one.doubts().get(0)))
        .toList();
  }
}
