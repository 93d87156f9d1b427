package org.nearzone.spectrum;

import java.util.Arrays;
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
    return Interval.of(integrals(spectrum, cases(components), List.of())).high();
  }

  /**
   * For each case of one scanned polarisation: the power that {@link #of} gives, over the least
   * that the scanned component could carry, whatever the other one is.
   */
  static double[] overLeast(Spectrum spectrum, Components components) {
    List<Components> cases = cases(components);
    double[] powers = integrals(spectrum, cases, cases);
    double taken = Math.max(powers[0], powers[cases.size() - 1]);
    return Arrays.stream(powers, cases.size(), powers.length).map(least -> taken / least).toArray();
  }

  private static List<Components> cases(Components components) {
    return components == Components.FROM_EITHER
        ? List.of(Components.FROM_X, Components.FROM_Y)
        : List.of(components);
  }

  /** The power of some cases, followed by the least power of some others. */
  private static double[] integrals(
      Spectrum spectrum, List<Components> cases, List<Components> least) {
    double k = spectrum.k();
    Footprint footprint = spectrum.footprint();
    double cutoffX = Math.min(k, Math.PI / footprint.stepX());
    double cutoffY = Math.min(k, Math.PI / footprint.stepY());
    double dk = Math.min(Math.PI / footprint.width(), Math.max(cutoffX, cutoffY) / FEWEST_STEPS);
    int along = (int) (cutoffX / dk + 0.5);
    int across = (int) (cutoffY / dk + 0.5);
    Spectrum.Rows rows =
        spectrum.rows(new Spectrum.Lattice(dk, along, across, false, 0, 0), Workers.SERIAL);
    double[] totals = new double[cases.size() + least.size()];
    for (int n = -across; n <= across; n++) {
      double low = Math.max(-cutoffY, (n - 0.5) * dk) / k;
      double high = Math.min(cutoffY, (n + 0.5) * dk) / k;
      if (high > low) {
        Phasors.add(
            totals,
            high - low,
            rowPower(rows.row(n, false), dk / k, (low + high) / 2, cutoffX / k, cases, least));
      }
    }
    double unit = 2 * Math.PI / (dk * dk);
    return Arrays.stream(totals)
        .map(total -> Physics.density(total * k * k * unit * unit))
        .toArray();
  }

  /**
   * One row's part of the integral, for each case. Cells on either side of u = 0 share their
   * weights.
   */
  private static double[] rowPower(
      double[][] row,
      double du,
      double v,
      double cutoff,
      List<Components> cases,
      List<Components> least) {
    double rim = Math.sqrt(1 - v * v);
    double limit = Math.min(rim, cutoff);
    int along = row[0].length / 4;
    double[] totals = new double[cases.size() + least.size()];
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
        for (int c = 0; c < cases.size(); c++) {
          totals[c] +=
              (high - low) * w * Phasors.normSquared(b)
                  + overW * cases.get(c).normalSquared(side * u, v, b);
        }
        for (int c = 0; c < least.size(); c++) {
          // The least power is that of electric currents along the scanned axis. Their other
          // polarisation cancels part of Ez, and leaves |b|² cosθ/(1 − u²) for a scan of Ex.
          double cosine = least.get(c) == Components.FROM_X ? u : v;
          totals[cases.size() + c] +=
              (high - low) * w * Phasors.normSquared(b) / (1 - cosine * cosine);
        }
      }
    }
    return totals;
  }
}
