package org.nearzone.compare;

import java.util.List;
import java.util.stream.IntStream;
import org.nearzone.farfield.Pattern;
import org.nearzone.field.Directions;
import org.nearzone.field.FarField;
import org.nearzone.field.InputException;
import org.nearzone.field.Interval;
import org.nearzone.field.Physics;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Workers;
import org.nearzone.spectrum.Source;

/**
 * A measured or vendor far field against the computed one. Values are those of the stronger
 * measured component; the figures cover all that the two share.
 *
 * @param file the measured file
 * @param directions its grid
 * @param frequency Hz
 * @param measured re, im pairs
 * @param predicted re, im pairs, with phase referred to the fitted phase centre
 * @param valid whether the source supports each direction
 * @param all the agreement over all directions
 * @param inside the agreement inside the valid angle
 * @param amplitudeDb the worst difference of the amplitudes, each normalised to its peak
 * @param origin the point that the measured phase seems referred to, m
 * @param hasPhase whether phase was compared
 */
public record PatternComparison(
    String file,
    Directions directions,
    double frequency,
    double[] measured,
    double[] predicted,
    boolean[] valid,
    Agreement all,
    Agreement inside,
    double amplitudeDb,
    double[] origin,
    boolean hasPhase) {

  /** Another phase origin is taken only if it lowers the error by this, dB. */
  private static final double CLEARLY_BETTER_DB = 0.1;

  /** Compares a pattern with a source. */
  public static PatternComparison of(
      Source source, FarField pattern, String file, Workers workers) {
    Directions grid = pattern.directions();
    int n = grid.size();
    double[][] theirs = pattern.values();
    double[][] ours = Pattern.field(source, grid, workers).values();
    int strong = Phasors.stronger(theirs);
    double[] m = theirs[strong];
    double[] p = ours[ours.length == 2 && theirs.length == 2 ? strong : Phasors.stronger(ours)];
    List<double[]> d = IntStream.range(0, n).mapToObj(grid::cosines).toList();
    boolean[] valid = new boolean[n];
    for (int i = 0; i < n; i++) {
      valid[i] = source.validity().containsDirection(d.get(i)[0], d.get(i)[1], d.get(i)[2]);
    }
    if (Phasors.normSquared(p) == 0 || Phasors.normSquared(m) == 0) {
      throw InputException.at(
          file,
          0,
          "it has no region in common with the source: one of them is zero in all its directions."
              + " Check its angles.");
    }
    // Vendors refer phase to the scan's centre or to the aperture's; the better of these is taken.
    double[] origin = new double[3];
    for (int choice = 1; choice < 4 && pattern.hasPhase(); choice++) {
      double[] trial = {
        choice % 2 * source.x().centre(),
        choice % 2 * source.y().centre(),
        choice < 2 ? 0 : source.setup().plane()
      };
      if (Agreement.of(referred(p, d, trial, source), m, true, i -> true).fitted()
          < Agreement.of(referred(p, d, origin, source), m, true, i -> true).fitted()
              - CLEARLY_BETTER_DB) {
        origin = trial;
      }
    }
    double[] q = referred(p, d, origin, source);
    double worst = worstAmplitudeDifference(q, m, d);
    return new PatternComparison(
        file,
        grid,
        source.frequency(),
        m,
        q,
        valid,
        Agreement.of(q, m, pattern.hasPhase(), i -> d.get(i)[2] >= 0),
        Agreement.of(q, m, pattern.hasPhase(), i -> valid[i]),
        Physics.db(worst),
        origin,
        pattern.hasPhase());
  }

  /**
   * The largest difference of two patterns in the forward directions, each as a share of its own
   * peak.
   */
  private static double worstAmplitudeDifference(double[] q, double[] m, List<double[]> d) {
    int n = d.size();
    double[] a =
        IntStream.range(0, n).mapToDouble(i -> Math.sqrt(Phasors.normSquared(q, i))).toArray();
    double[] b =
        IntStream.range(0, n)
            .mapToDouble(i -> d.get(i)[2] >= 0 ? Math.sqrt(Phasors.normSquared(m, i)) : 0)
            .toArray();
    double peakA = Interval.of(a).high();
    double peakB = Interval.of(b).high();
    return IntStream.range(0, n)
        .mapToDouble(i -> Math.abs(a[i] / peakA - b[i] / peakB))
        .max()
        .orElse(0);
  }

  private static double[] referred(
      double[] field, List<double[]> directions, double[] origin, Source source) {
    double[] out = field.clone();
    for (int i = 0; i < directions.size(); i++) {
      double[] d = directions.get(i);
      double phase =
          d[2] >= 0
              ? -source.spectrum().k() * (d[0] * origin[0] + d[1] * origin[1] + d[2] * origin[2])
              : 0;
      Phasors.scale(out, i, Math.cos(phase), Math.sin(phase));
    }
    return out;
  }
}
