package org.nearzone.compare;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nearzone.field.Gridding;
import org.nearzone.field.Physics;
import org.nearzone.field.Samples;
import org.nearzone.numeric.Phasors;

/**
 * Internal: the measured points that lie on one cut, with the comparison's one fitted gain taken
 * out.
 *
 * @param component the predicted component that they are compared with
 * @param at their positions along the cut, in increasing order, m
 * @param field their re, im pairs, in the prediction's units
 * @param difference |E_predicted − E_measured| at each, of magnitudes if there is no phase
 */
public record MeasuredCut(
    String file,
    int component,
    boolean hasPhase,
    double[] at,
    double[] field,
    double[] difference) {
  /** A point lies on a cut if it is within this many wavelengths of it. That is 4° of phase. */
  private static final double ON_THE_CUT = 0.01;

  /** Positions are listed to this many wavelengths, which hides a scanner's jitter. */
  private static final double SAME_STOP = 0.02;

  /**
   * The points of the first file that has any on a cut.
   *
   * @param axis 0 for a cut along x, and 1 for one along y
   * @param across the cut's other coordinate, m
   */
  public static Optional<MeasuredCut> of(
      Comparison comparison, double hertz, int axis, double across, double z) {
    return pairs(comparison)
        .filter(pair -> Physics.sameFrequency(pair.samples().frequency(), hertz))
        .map(pair -> of(pair, axis, across, z))
        .filter(cut -> cut.at.length > 0)
        .findFirst();
  }

  private static Stream<Pairing> pairs(Comparison comparison) {
    return comparison.near().stream().flatMap(file -> file.pairs().stream());
  }

  private static MeasuredCut of(Pairing pair, int axis, double across, double z) {
    Samples samples = pair.samples();
    double[] along = axis == 0 ? samples.x() : samples.y();
    double[] other = axis == 0 ? samples.y() : samples.x();
    double near = ON_THE_CUT * samples.wavelength();
    int[] points =
        IntStream.range(0, samples.size())
            .filter(
                p -> Math.abs(other[p] - across) <= near && Math.abs(samples.z()[p] - z) <= near)
            .boxed()
            .sorted(Comparator.comparingDouble(p -> along[p]))
            .mapToInt(p -> p)
            .toArray();
    Agreement gain = pair.agreement(false);
    double norm = gain.re() * gain.re() + gain.im() * gain.im();
    int strongest = pair.strongest();
    double[] field = new double[2 * points.length];
    double[] difference = new double[points.length];
    for (int i = 0; i < points.length; i++) {
      int p = strongest * samples.size() + points[i];
      System.arraycopy(pair.measured(), 2 * p, field, 2 * i, 2);
      Phasors.scale(field, i, gain.re() / norm, -gain.im() / norm);
      double[] predicted = Arrays.copyOfRange(pair.predicted(), 2 * p, 2 * p + 2);
      difference[i] =
          samples.hasPhase()
              ? Math.hypot(predicted[0] - field[2 * i], predicted[1] - field[2 * i + 1])
              : Math.abs(
                  Math.hypot(predicted[0], predicted[1])
                      - Math.hypot(field[2 * i], field[2 * i + 1]));
    }
    return new MeasuredCut(
        samples.file(),
        pair.components()[strongest],
        samples.hasPhase(),
        Arrays.stream(points).mapToDouble(p -> along[p]).toArray(),
        field,
        difference);
  }

  /** The distinct values of x, y or z (axis 0, 1 or 2) at which a file has points, m. */
  public static double[] stops(FileComparison file, int axis) {
    Samples samples = file.pairs().get(0).samples();
    return Gridding.distinct(
        List.of(samples.x(), samples.y(), samples.z()).get(axis), SAME_STOP * samples.wavelength());
  }
}
