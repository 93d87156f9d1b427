package org.nearzone.check;

import java.util.Arrays;
import org.nearzone.field.Axis;
import org.nearzone.numeric.Fft;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Workers;
import org.nearzone.spectrum.ZeroFilledGrid;

/**
 * How nearly the divergence of a field on a plane is zero, for any way in which its components
 * could lie.
 */
final class Divergence {
  /**
   * Waves past this share of k are left out, since their derivative along z changes too quickly.
   */
  private static final double WIDEST = 0.9;

  /**
   * The products of the nine derivatives ∂E(c)/∂(axis), each at 3·axis + c, summed over the waves.
   */
  private final double[][] products = new double[9][9];

  /** The divergence of three components on a grid, taking the waves to travel towards +z. */
  Divergence(Axis x, Axis y, double[][] components, double k) {
    int columns = Fft.goodSize(x.count());
    int rows = Fft.goodSize(y.count());
    // The field is tapered, so that the scan's edges add no waves. The taper's own slope is taken
    // out again.
    double[][][][] spectra = new double[3][3][][];
    for (int c = 0; c < 3; c++) {
      for (int sloped = 0; sloped < 3; sloped++) {
        spectra[c][sloped] = tapered(x, y, components[c], sloped, columns, rows);
      }
    }
    double[][] terms = new double[9][2];
    for (int p = 0; p < columns * rows; p++) {
      int i = p % columns;
      int j = p / columns;
      double kx = 2 * Math.PI * Fft.signed(i, columns) / (columns * x.step());
      double ky = 2 * Math.PI * Fft.signed(j, rows) / (rows * y.step());
      if (Math.hypot(kx, ky) > WIDEST * k
          || Math.max(Math.abs(kx) * x.step(), Math.abs(ky) * y.step()) > WIDEST * Math.PI) {
        continue;
      }
      double[] wave = {kx, ky, Math.sqrt(k * k - kx * kx - ky * ky)};
      for (int n = 0; n < 9; n++) {
        int axis = n / 3;
        double[] plain = spectra[n % 3][2][j];
        double[] slope = spectra[n % 3][axis][j];
        // A wave exp(−jK·r) has the derivative −jK.
        terms[n][0] = wave[axis] * plain[2 * i + 1] - (axis < 2 ? slope[2 * i] : 0);
        terms[n][1] = -wave[axis] * plain[2 * i] - (axis < 2 ? slope[2 * i + 1] : 0);
      }
      for (int n = 0; n < 81; n++) {
        products[n / 9][n % 9] +=
            terms[n / 9][0] * terms[n % 9][0] + terms[n / 9][1] * terms[n % 9][1];
      }
    }
  }

  /** The spectrum of a component times a taper, or times the taper's slope along x (0) or y (1). */
  private static double[][] tapered(
      Axis x, Axis y, double[] values, int sloped, int columns, int rows) {
    double[][] b = ZeroFilledGrid.of(values, x.count(), columns, rows);
    double[] alongX = taper(x, sloped == 0);
    double[] alongY = taper(y, sloped == 1);
    for (int j = 0; j < y.count(); j++) {
      for (int i = 0; i < x.count(); i++) {
        Phasors.scale(b[j], i, alongX[i] * alongY[j], 0);
      }
    }
    Fft.transform(b, 1, Workers.SERIAL);
    return b;
  }

  /** Hann's taper over an axis, or its slope. */
  private static double[] taper(Axis axis, boolean slope) {
    double rate = Math.PI / (axis.count() + 1);
    double[] out = new double[axis.count()];
    Arrays.setAll(
        out,
        i ->
            slope
                ? rate / axis.step() * Math.sin(2 * rate * (i + 1))
                : Math.pow(Math.sin(rate * (i + 1)), 2));
    return out;
  }

  /**
   * The power of the divergence over that of its terms: 0 if they cancel, and about 1 if they are
   * unrelated.
   */
  double residual(AxisMap map) {
    double whole = 0;
    double apart = 0;
    for (int a = 0; a < 3; a++) {
      for (int b = 0; b < 3; b++) {
        double product = products[3 * a + map.from()[a]][3 * b + map.from()[b]];
        whole += map.signs()[a] * map.signs()[b] * product;
        apart += a == b ? product : 0;
      }
    }
    return apart > 0 ? whole / apart : 1;
  }
}
