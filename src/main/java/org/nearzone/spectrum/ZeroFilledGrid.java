package org.nearzone.spectrum;

import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.field.SizeLimits;
import org.nearzone.numeric.Fft;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Workers;

/** Internal: samples with zeros round them, and the way back from a spectrum to samples. */
public final class ZeroFilledGrid {
  private ZeroFilledGrid() {}

  /** Rows of {@code columns} samples in the corner of an nx × ny array of zeros. */
  public static double[][] of(double[] values, int columns, int nx, int ny) {
    SizeLimits.requireMemory(16.0 * nx * ny, "The scan's spectrum");
    double[][] out = new double[ny][2 * nx];
    for (int j = 0; j < values.length / (2 * columns); j++) {
      System.arraycopy(values, 2 * j * columns, out[j], 0, 2 * columns);
    }
    return out;
  }

  /** The samples on a grid whose spectrum is the given one, which repeats with the grid's size. */
  public static Grid synthesise(Waves waves, int components, Axis x, Axis y, Workers workers) {
    int nx = x.count();
    int ny = y.count();
    SizeLimits.requireMemory(
        32.0 * components * nx * ny, "A field of " + nx + " × " + ny + " samples");
    double dkx = 2 * Math.PI / (nx * x.step());
    double dky = 2 * Math.PI / (ny * y.step());
    double scale = dkx * dky / (2 * Math.PI);
    double[][][] b = new double[components][ny][2 * nx];
    workers.forEach(
        ny,
        j -> {
          double[] value = new double[4];
          for (int i = 0; i < nx; i++) {
            double kx = Fft.signed(i, nx) * dkx;
            double ky = Fft.signed(j, ny) * dky;
            waves.at(kx, ky, value);
            double phase = -kx * x.start() - ky * y.start();
            for (int c = 0; c < components; c++) {
              Phasors.scale(value, c, scale * Math.cos(phase), scale * Math.sin(phase));
              System.arraycopy(value, 2 * c, b[c][j], 2 * i, 2);
            }
          }
        });
    Grid grid = Grid.zeros(x, y, components);
    for (int c = 0; c < components; c++) {
      Fft.transform(b[c], -1, workers);
      for (int j = 0; j < ny; j++) {
        System.arraycopy(b[c][j], 0, grid.values()[c], 2 * j * nx, 2 * nx);
      }
    }
    return grid;
  }

  /** An axis grown at both ends by at least a margin, to a length that suits the FFT. */
  public static Axis grown(Axis axis, double margin) {
    int each = (int) Math.min(Math.ceil(margin / axis.step()), 4 * axis.count() + 64);
    return new Axis(
        axis.start() - each * axis.step(), axis.step(), Fft.goodSize(axis.count() + 2 * each));
  }

  /** The samples in the corner of an array, which undoes {@link #of}. */
  public static double[] corner(double[][] array, int columns, int rows) {
    double[] values = new double[2 * columns * rows];
    for (int j = 0; j < rows; j++) {
      System.arraycopy(array[j], 0, values, 2 * j * columns, 2 * columns);
    }
    return values;
  }
}
