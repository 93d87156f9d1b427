package org.nearzone.spectrum;

import org.nearzone.field.Physics;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Workers;

/** The power that a spectrum carries forwards. */
final class SpectrumPower {
  /** However small the scan, the integral takes this many steps to the rim. */
  private static final int FEWEST_STEPS = 200;

  /** Under this cosθ, 1/cosθ changes too fast across a cell to be taken at its middle. */
  private static final double NEAR_THE_RIM = 0.3;

  private SpectrumPower() {}

  /**
   * ½ Y0 ∬ |b|² cosθ dK over the propagating waves, with b_z included for a vector field. The
   * 1/cosθ that b_z brings is integrated across each cell in closed form, so the rim stays finite.
   */
  static double of(Spectrum spectrum, Components components) {
    if (components == Components.FROM_EITHER) {
      return Math.max(of(spectrum, Components.FROM_X), of(spectrum, Components.FROM_Y));
    }
    double k = spectrum.k();
    Footprint footprint = spectrum.footprint();
    double cutoffX = Math.min(k, Math.PI / footprint.stepX());
    double cutoffY = Math.min(k, Math.PI / footprint.stepY());
    double dk = Math.min(Math.PI / footprint.width(), Math.max(cutoffX, cutoffY) / FEWEST_STEPS);
    int along = (int) (cutoffX / dk + 0.5);
    int across = (int) (cutoffY / dk + 0.5);
    Spectrum.Rows rows =
        spectrum.rows(new Spectrum.Lattice(dk, along, across, false, 0, 0), Workers.SERIAL);
    double total = 0;
    for (int n = -across; n <= across; n++) {
      double low = Math.max(-cutoffY, (n - 0.5) * dk) / k;
      double high = Math.min(cutoffY, (n + 0.5) * dk) / k;
      if (high > low) {
        total +=
            (high - low)
                * rowPower(rows.row(n, false), dk / k, (low + high) / 2, cutoffX / k, components);
      }
    }
    double unit = 2 * Math.PI / (dk * dk);
    return Physics.density(total * k * k * unit * unit);
  }

  private static double rowPower(
      double[][] row, double du, double v, double cutoff, Components components) {
    double rim = Math.sqrt(1 - v * v);
    double limit = Math.min(rim, cutoff);
    int along = row[0].length / 4;
    double total = 0;
    double[] b = new double[4];
    for (int m = -along; m <= along; m++) {
      double low = Math.max(-limit, (m - 0.5) * du);
      double high = Math.min(limit, (m + 0.5) * du);
      if (high > low) {
        Phasors.gather(row, m + along, b);
        double u = (low + high) / 2;
        double w = Math.sqrt(Math.max(0, rim * rim - u * u));
        double overW =
            w > NEAR_THE_RIM ? (high - low) / w : Math.asin(high / rim) - Math.asin(low / rim);
        total +=
            (high - low) * w * Phasors.normSquared(b) + overW * components.normalSquared(u, v, b);
      }
    }
    return total;
  }
}
