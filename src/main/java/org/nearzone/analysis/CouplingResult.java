package org.nearzone.analysis;

import static org.nearzone.field.Text.fmt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.nearzone.coupling.Coupling;
import org.nearzone.coupling.Link;
import org.nearzone.coupling.Pose;
import org.nearzone.field.InputException;
import org.nearzone.field.Text;
import org.nearzone.pipeline.Context;
import org.nearzone.pipeline.Provenance;
import org.nearzone.pipeline.Result;
import org.nearzone.pipeline.Sweep;

/**
 * S21 between two antennas, over range, offset, turn and frequency.
 *
 * <pre>{@code
 * CouplingResult pair = Nearzone.couple(sweep, sweep, List.of(Pose.FACING), 0.5, 1, 2);
 * double db = pair.frequencies().get(0).links().get(0).s21Db();
 * }</pre>
 *
 * @param first the first antenna
 * @param second the second
 * @param frequencies the results at each frequency that the two share
 * @param provenance the files that were read, and the warnings
 */
public record CouplingResult(
    Sweep first, Sweep second, List<AtFrequency> frequencies, Provenance provenance)
    implements Result {
  /** Multiple reflections are worth a warning from this size, dB. */
  private static final double NOTABLE_RIPPLE_DB = 0.3;

  /** A result holds at most this many links, since each is listed. */
  private static final int MOST_LINKS = 1_000_000;

  /**
   * Each turn at each frequency samples a new product, in up to a second, so there may be only this
   * many.
   */
  private static final int MOST_PRODUCTS = 20_000;

  /**
   * The results at one frequency.
   *
   * @param hertz the frequency
   * @param links one for each pose and range, with the range running fastest
   * @param central the pose that is least turned and offset
   * @param friisFrom the range beyond which Friis's formula is within 0.1 dB in that pose, m; NaN
   *     if there is none
   */
  public record AtFrequency(double hertz, List<Link> links, Pose central, double friisFrom) {}

  /**
   * Internal: refuses more positions than a result can hold, before any is made.
   *
   * @hidden
   */
  public static void requireFew(double turns, double offsets, double ranges, int frequencies) {
    if (turns * offsets * ranges * frequencies > MOST_LINKS
        || turns * frequencies > MOST_PRODUCTS) {
      throw new InputException(
          "That is past the limit of "
              + MOST_LINKS
              + " positions or "
              + MOST_PRODUCTS
              + " turns, over all frequencies. Ask for fewer with ‹z›, ‹offset›, ‹turn› or"
              + " ‹freq›.");
    }
  }

  /**
   * Internal: couples two sweeps.
   *
   * @hidden
   */
  public static CouplingResult of(
      Sweep first, Sweep second, List<Pose> poses, double[] ranges, Context context) {
    if (poses.isEmpty() || ranges.length == 0) {
      throw new InputException("Give at least one pose and one range.");
    }
    double[] shared = shared(first, second, context);
    long turns = poses.stream().map(pose -> pose.withOffset(0, 0)).distinct().count();
    requireFew((double) turns, (double) poses.size() / turns, ranges.length, shared.length);
    Pose central =
        Collections.min(
            poses,
            Comparator.<Pose>comparingDouble(
                    pose -> Math.abs(pose.yaw()) + Math.abs(pose.pitch()) + Math.abs(pose.roll()))
                .thenComparingDouble(pose -> Math.hypot(pose.x(), pose.y())));
    List<AtFrequency> all = new ArrayList<>();
    for (double hertz : shared) {
      Coupling pair = Coupling.of(first.at(hertz), second.at(hertz)).withThreads(context.threads());
      pair.assumptions().forEach(context::warn);
      List<Link> links =
          pair.at(poses, ranges, () -> context.step("couple", turns * shared.length));
      all.add(new AtFrequency(hertz, links, central, pair.friisFrom(central)));
    }
    warn(all.stream().flatMap(one -> one.links.stream()).toList(), context);
    return new CouplingResult(first, second, List.copyOf(all), context.provenance());
  }

  private static double[] shared(Sweep first, Sweep second, Context context) {
    double[] shared = Arrays.stream(first.frequencies()).filter(second::holds).toArray();
    String held =
        "the first antenna has "
            + Text.frequencies(first.frequencies())
            + ", and the second "
            + Text.frequencies(second.frequencies());
    if (shared.length == 0) {
      throw new InputException(
          "The two share no frequency: " + held + ". Measure both at the same one.");
    }
    if (shared.length < Math.max(first.sources().size(), second.sources().size())) {
      context.warn("Only the frequencies that the two share are used: " + held + ".");
    }
    return shared;
  }

  private static void warn(List<Link> links, Context context) {
    List<Link> doubted = links.stream().filter(link -> !link.isSupported()).toList();
    if (!doubted.isEmpty()) {
      context.warn(
          doubted.size()
              + " of the "
              + links.size()
              + " positions are not supported. At z = "
              + Text.length(doubted.get(0).z())
              + ", "
              + doubted.get(0).doubt()
              + ". Scan a wider plane, or move the antennas apart.");
    }
    links.stream()
        .filter(link -> link.rippleDb() > NOTABLE_RIPPLE_DB)
        .max(Comparator.comparingDouble(Link::rippleDb))
        .ifPresent(
            worst ->
                context.warn(
                    fmt(
                        "Multiple reflections are left out, and could move S21 by about %.1f dB at"
                            + " z = %s.",
                        worst.rippleDb(), Text.length(worst.z()))));
  }
}
