package org.nearzone;

import java.nio.file.Path;
import java.util.Random;
import org.hipparchus.complex.Complex;
import org.nearzone.campaign.Dipoles;
import org.nearzone.field.Grid;
import org.nearzone.field.Scan;
import org.nearzone.field.Setup;
import org.nearzone.numeric.Phasors;

/**
 * Scans of exact arrays as a range's receiver would read them, for tests of gain and acceptance.
 */
public final class RangeScans {
  private RangeScans() {}

  /** A square array at λ/2 with a cosine taper on a pedestal, steered to some direction cosines. */
  public static Dipoles array(int side, double u, double v) {
    return array(side, u, v, (x, y) -> Complex.ONE);
  }

  /** The same with each weight changed by a factor. */
  public static Dipoles array(int side, double u, double v, Antenna.Weights fault) {
    return Dipoles.panel(
        Exact.FREQUENCY,
        side,
        side,
        0.5,
        (x, y) ->
            Exact.turn(-2 * Math.PI * (u * x + v * y))
                .multiply(taper(x, side) * taper(y, side))
                .multiply(fault.at(x, y)));
  }

  private static double taper(double at, int side) {
    return 0.15 + 0.85 * Math.pow(Math.cos(2 * Math.PI * at / side), 2);
  }

  /** All that an array radiates, W. */
  public static double watts(Dipoles array) {
    return array.power(1) + array.power(-1);
  }

  /** A lossless array's gain in a direction, dBi. */
  public static double gain(Dipoles array, double u, double v) {
    return 10
        * Math.log10(
            4 * Math.PI * array.intensity(u, v, Math.sqrt(1 - u * u - v * v)) / watts(array));
  }

  /** The direction cosines of an array's peak, by a search near a guess. */
  public static double[] peak(Dipoles array, double u, double v) {
    double[] best = {u, v};
    for (double step = 0.01; step > 1e-6; step /= 3) {
      double[] from = best;
      for (int i = 0; i < 81; i++) {
        double[] at = {from[0] + (i % 9 - 4) * step, from[1] + (i / 9 - 4) * step};
        best = intensity(array, at) > intensity(array, best) ? at : best;
      }
    }
    return best;
  }

  /** Watts per steradian towards two direction cosines. */
  public static double intensity(Dipoles array, double... at) {
    return array.intensity(at[0], at[1], Math.sqrt(1 - at[0] * at[0] - at[1] * at[1]));
  }

  /**
   * Ex and Ey at 2λ for one watt, times a factor, in a receiver's own units. The noise is in dB
   * from the peak.
   */
  public static Scan scan(Dipoles array, int points, Complex factor, double noiseDb, long seed) {
    Scan exact = array.scan(points, 0.48, 2);
    double size =
        2 * array.places().stream().mapToDouble(at -> at[0]).max().orElseThrow() + Exact.L / 2;
    Complex scale = factor.divide(Math.sqrt(watts(array)));
    Random random = new Random(seed);
    double[][] values = new double[2][];
    double rms = exact.grid().peak() * scale.norm() * Math.pow(10, noiseDb / 20);
    for (int c = 0; c < 2; c++) {
      values[c] =
          Phasors.add(
              Phasors.noise(points * points, rms, random),
              scale.getReal(),
              scale.getImaginary(),
              exact.grid().values()[c]);
    }
    return new Scan(
        exact.frequency(),
        new Grid(exact.grid().x(), exact.grid().y(), values),
        Setup.UNKNOWN.withDistance(2 * Exact.L).withDiameter(size));
  }

  /** A clean scan of a lossless array, as a file. */
  public static Path save(Path file, Dipoles array, int points) {
    return Exact.save(file, scan(array, points, Complex.ONE, -75, 1));
  }
}
