package org.nearzone.farfield;

import org.nearzone.field.FarField;
import org.nearzone.field.Physics;
import org.nearzone.spectrum.Components;
import org.nearzone.spectrum.Source;

/**
 * Internal: a pattern's co-polar and cross-polar fields, as shares of the co-polar field at its
 * peak.
 */
public final class PolarParts {
  private final Source source;
  private final boolean circular;

  /** Which of the two components is the co-polar one. */
  private final int co;

  private final double peak;

  /** Ludwig's third components, or the two hands if the basis is circular. */
  public PolarParts(Pattern pattern, FarField.Basis basis) {
    source = pattern.source();
    circular = basis == FarField.Basis.CIRCULAR;
    double[] atPeak = magnitudes(Beam.along(pattern.beam().peak(), 0, 0));
    co = atPeak[1] > atPeak[0] ? 1 : 0;
    peak = atPeak[co];
    coPolarDb = Physics.powerDb(peak * peak / pattern.beam().peak().intensity());
  }

  private final double coPolarDb;

  /** The co-polar level at the peak, dB from that of the whole field. */
  public double coPolarDb() {
    return coPolarDb;
  }

  /** Whether two polarisations are known, so that there is a cross-polar field. */
  public boolean hasCrossPolar() {
    return source.stored() == Components.VECTOR;
  }

  /** The co-polar or the cross-polar field in a direction, given by its three cosines. */
  public double field(double[] direction, boolean crossPolar) {
    return magnitudes(direction)[crossPolar ? 1 - co : co] / peak;
  }

  /**
   * The cut that holds E: 0 across azimuth, 1 across elevation, or −1 if that is not known or
   * neither does.
   */
  public int ePlane() {
    if (hasCrossPolar()) {
      return circular || coPolarDb < SLANT_DB ? -1 : co;
    }
    return switch (source.setup().polarisation()) {
      case X -> 0;
      case Y -> 1;
      case UNSTATED -> -1;
    };
  }

  /** With its co-polar part this far down, a linear polarisation is over 10° from either axis. */
  private static final double SLANT_DB = -0.13;

  private double[] magnitudes(double[] d) {
    if (!hasCrossPolar()) {
      return new double[] {Math.sqrt(source.farIntensity(d[0], d[1])), 0};
    }
    double[] f = new double[4];
    source.far(d[0], d[1], d[2], f);
    return circular
        ? new double[] {
          Math.hypot(f[0] - f[3], f[1] + f[2]) / Math.sqrt(2),
          Math.hypot(f[0] + f[3], f[1] - f[2]) / Math.sqrt(2)
        }
        : new double[] {Math.hypot(f[0], f[1]), Math.hypot(f[2], f[3])};
  }
}
