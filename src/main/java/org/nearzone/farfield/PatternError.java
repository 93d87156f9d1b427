package org.nearzone.farfield;

import java.util.List;
import org.nearzone.field.Physics;
import org.nearzone.field.Place;
import org.nearzone.numeric.Phasors;
import org.nearzone.spectrum.Source;
import org.nearzone.spectrum.Spectrum;
import org.nearzone.spectrum.UvGrid;

/**
 * Internal: the error of a far field in each direction, from error fields that add as a root sum of
 * squares.
 */
public final class PatternError {
  /** A band is this many standard uncertainties. */
  static final double COVERAGE = 2;

  /** A beam's field falls from its peak as exp(−FALL (angle / width)²), which is 2 ln 2. */
  public static final double FALL = 2 * Math.log(2);

  private final List<Source> errors;

  /** The error of a source's pattern, from the error fields of its budget. */
  public PatternError(Source source, List<Spectrum> fields) {
    errors = fields.stream().map(field -> source.with(field, field, 1)).toList();
  }

  /** The standard uncertainty of |F| in a direction, given by its three cosines. */
  double at(double[] direction) {
    return Math.sqrt(
        errors.stream().mapToDouble(error -> error.farIntensity(direction[0], direction[1])).sum());
  }

  /**
   * The standard uncertainty of the difference of F between two directions, whose phases count from
   * a place.
   */
  double between(double[] one, double[] other, Place centre) {
    double sum = 0;
    for (Source error : errors) {
      sum +=
          Phasors.normSquared(Phasors.add(far(error, one, centre), -1, far(error, other, centre)));
    }
    return Math.sqrt(sum);
  }

  private static double[] far(Source source, double[] d, Place centre) {
    double[] f = new double[4];
    source.far(d[0], d[1], d[2], f);
    Phasors.rotate(f, -source.spectrum().k() * (centre.x() * d[0] + centre.y() * d[1]));
    return f;
  }

  /** The power of the error fields together, roughly, in the units of the source's. */
  double power() {
    double sum = 0;
    for (Source error : errors) {
      UvGrid uvGrid = new UvGrid(error, error.counted());
      for (int p = 0; p < uvGrid.size(); p++) {
        // A cell's solid angle is its area over cos θ, which at the horizon is about √step on
        // average.
        sum +=
            uvGrid.intensity(p) > 0
                ? uvGrid.intensity(p)
                    * uvGrid.step()
                    * uvGrid.step()
                    / Math.max(uvGrid.w(p), Math.sqrt(uvGrid.step()) / 2)
                : 0;
      }
    }
    return Physics.density(sum);
  }

  /** The band of |F| in a direction, at two standard uncertainties. */
  public double band(double[] direction) {
    return COVERAGE * at(direction);
  }
}
