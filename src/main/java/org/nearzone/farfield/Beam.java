package org.nearzone.farfield;

import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.nearzone.field.Directions;
import org.nearzone.field.FarField;
import org.nearzone.field.Limits;
import org.nearzone.field.Physics;
import org.nearzone.field.Setup;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Search;
import org.nearzone.numeric.Workers;
import org.nearzone.spectrum.Components;
import org.nearzone.spectrum.Sky;
import org.nearzone.spectrum.Source;

/**
 * The figures of a far-field pattern. Angles are in degrees, and a figure that does not exist is
 * NaN.
 *
 * @param u the beam's direction cosine
 * @param v the beam's direction cosine
 * @param peak |F|² there
 * @param isotropic |F|² of an isotropic source of the same radiated power
 * @param coPolar the stronger Ludwig-3 component there
 * @param widths the half-power widths, across azimuth and across elevation
 * @param firstSideLobes the higher first side lobe in each of those cuts, dB from the peak
 * @param highestSideLobe the highest side lobe in either cut, inside the valid angle
 * @param crossPolar the highest cross-polar level inside the valid angle, dB from the peak
 */
public record Beam(
    double u,
    double v,
    double peak,
    double isotropic,
    int coPolar,
    double[] widths,
    double[] firstSideLobes,
    double highestSideLobe,
    double crossPolar) {
  /** Finds the main beam and measures it. */
  public static Beam of(Source source) {
    Sky sky = new Sky(source, source.stored());
    Sky.Lobe top = sky.strongest();
    double[] at = {top.u(), top.v()};
    double[] f = new double[4];
    double w = Math.sqrt(1 - at[0] * at[0] - at[1] * at[1]);
    source.far(at[0], at[1], w, f);
    double peak = Phasors.norm(f);
    int co = Phasors.norm(f, 1) > Phasors.norm(f, 0) ? 1 : 0;
    double[] widths = new double[2];
    double[] first = new double[2];
    double highest = Double.NaN;
    double step = sky.step() / 3;
    for (int axis = 0; axis < 2; axis++) {
      // A great circle through the beam: at right angles to y for axis 0, and to that for axis 1.
      double flat = Math.hypot(at[0], w);
      double[] side =
          axis == 0
              ? new double[] {w / flat, 0, -at[0] / flat}
              : new double[] {-at[1] * at[0] / flat, flat, -at[1] * w / flat};
      DoubleFunction<double[]> direction =
          t ->
              new double[] {
                at[0] * Math.cos(t) + side[0] * Math.sin(t),
                at[1] * Math.cos(t) + side[1] * Math.sin(t),
                w * Math.cos(t) + side[2] * Math.sin(t)
              };
      DoubleUnaryOperator cut =
          t -> {
            double[] d = direction.apply(t);
            return d[2] > 0 ? source.farIntensity(d[0], d[1]) / peak : 0;
          };
      first[axis] = Double.NaN;
      for (int sign = -1; sign <= 1; sign += 2) {
        double edge =
            Search.firstRoot(t -> cut.applyAsDouble(t) - 0.5, 0, sign * step, Math.PI / 2);
        widths[axis] += Math.toDegrees(Math.abs(edge));
        for (int lobe = 0; lobe < 40 && !Double.isNaN(edge); lobe++) {
          edge = Search.firstMaximum(cut, edge, sign * step, Math.min(Math.PI / 2, 400 * step));
          double[] d = direction.apply(edge);
          double level = Physics.powerDb(cut.applyAsDouble(edge));
          if (level > -140 && source.validity().containsDirection(d[0], d[1], d[2])) {
            first[axis] = lobe == 0 && !(first[axis] > level) ? level : first[axis];
            highest = highest > level ? highest : level;
          }
        }
      }
    }
    double cross =
        source.spectrum().components() == 2
            ? Physics.powerDb(sky.strongestValid(1 - co) / Phasors.norm(f, co))
            : Double.NaN;
    return new Beam(
        at[0],
        at[1],
        peak,
        source.radiated().power(source.stored()) / (2 * Math.PI * Physics.Y0),
        co,
        widths,
        first,
        highest,
        cross);
  }

  /** The far field in a grid of directions, each evaluated exactly. */
  public static FarField pattern(Source source, Directions directions, Workers workers) {
    Limits.requireSamples(
        (double) directions.first().length * directions.second().length * 2, "The far-field grid");
    double[][] values = new double[source.spectrum().components()][2 * directions.size()];
    workers.forChunks(
        directions.size(),
        512,
        (from, to) -> {
          double[] f = new double[4];
          for (int p = from; p < to; p++) {
            double[] d = directions.cosines(p);
            source.far(d[0], d[1], d[2], f);
            for (int c = 0; c < values.length; c++) {
              System.arraycopy(f, 2 * c, values[c], 2 * p, 2);
            }
          }
        });
    return new FarField(
        source.frequency(),
        directions,
        values,
        true,
        Setup.UNKNOWN.withMeaning(source.setup().meaning()).withPolarisation(polarisation(source)));
  }

  /**
   * Which Cartesian field a pattern of one component is, so that its Ez follows when it is read.
   */
  private static Setup.Polarisation polarisation(Source source) {
    if (source.complete() != Components.FROM_EITHER) {
      return source.complete().isDerived()
          ? source.setup().polarisation()
          : Setup.Polarisation.UNSTATED;
    }
    return source.radiated().power(Components.FROM_Y)
            > 1.001 * source.radiated().power(Components.FROM_X)
        ? Setup.Polarisation.Y
        : Setup.Polarisation.X;
  }

  /** The directivity, dBi, from the power radiated forwards. */
  public double directivity() {
    return Physics.powerDb(peak / isotropic);
  }

  /** The gain, dBi, with Ez counted; NaN unless the source is absolute, at a known input power. */
  public double gain(Source source) {
    return Physics.powerDb(
        4
            * Math.PI
            * Physics.density(source.farIntensity(u, v, source.complete()))
            / source.setup().meaning().gainPower());
  }

  /** Where the beam points, in azimuth. */
  public double azimuth() {
    return Math.toDegrees(Math.atan2(u, Math.sqrt(1 - u * u - v * v)));
  }

  /** Where the beam points, in elevation. */
  public double elevation() {
    return Math.toDegrees(Math.asin(v));
  }
}
