package org.nearzone.spectrum;

import java.util.List;
import org.nearzone.field.Interval;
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
    // Of the two cases of an unstated polarisation, the stronger counts.
    List<Components> cases =
        components == Components.FROM_EITHER
            ? List.of(Components.FROM_X, Components.FROM_Y)
            : List.of(components);
    double k = spectrum.k();
    Footprint footprint = spectrum.footprint();
    double cutoffX = Math.min(k, Math.PI / footprint.stepX());
    double cutoffY = Math.min(k, Math.PI / footprint.stepY());
    double dk = Math.min(Math.PI / footprint.width(), Math.max(cutoffX, cutoffY) / FEWEST_STEPS);
    int along = (int) (cutoffX / dk + 0.5);
    int across = (int) (cutoffY / dk + 0.5);
    Spectrum.Rows rows =
        spectrum.rows(new Spectrum.Lattice(dk, along, across, false, 0, 0), Workers.SERIAL);
    double[] totals = new double[cases.size()];
    for (int n = -across; n <= across; n++) {
      double low = Math.max(-cutoffY, (n - 0.5) * dk) / k;
      double high = Math.min(cutoffY, (n + 0.5) * dk) / k;
      if (high > low) {
        Phasors.add(
            totals,
            high - low,
            rowPower(rows.row(n, false), dk / k, (low + high) / 2, cutoffX / k, cases));
      }
    }
    double unit = 2 * Math.PI / (dk * dk);
    return Physics.density(Interval.of(totals).high() * k * k * unit * unit);
  }

  /**
   * One row's part of the integral, for each case. Cells on either side of u = 0 share their
   * weights.
   */
  private static double[] rowPower(
      double[][] row, double du, double v, double cutoff, List<Components> cases) {
    double rim = Math.sqrt(1 - v * v);
    double limit = Math.min(rim, cutoff);
    int along = row[0].length / 4;
    double[] totals = new double[cases.size()];
    double[] b = new double[4];
    for (int m = 0; m <= along && (m - 0.5) * du < limit; m++) {
      double low = Math.max(-limit, (m - 0.5) * du);
      double high = Math.min(limit, (m + 0.5) * du);
      double u = (low + high) / 2;
      double w = Math.sqrt(Math.max(0, rim * rim - u * u));
      double overW =
          w > NEAR_THE_RIM ? (high - low) / w : Math.asin(high / rim) - Math.asin(low / rim);
      for (int side = m == 0 ? 1 : -1; side <= 1; side += 2) {
        Phasors.gather(row, along + side * m, b);
        for (int c = 0; c < totals.length; c++) {
          totals[c] +=
              (high - low) * w * Phasors.normSquared(b)
                  + overW * cases.get(c).normalSquared(side * u, v, b);
        }
      }
    }
    return totals;
  }
}
