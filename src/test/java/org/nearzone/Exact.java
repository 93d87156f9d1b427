package org.nearzone;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.field.Samples;
import org.nearzone.field.Scan;
import org.nearzone.field.Setup;
import org.nearzone.format.Outputs;
import org.nearzone.format.ReadOptions;
import org.nearzone.format.netcdf.ScanWriter;
import org.nearzone.pipeline.Hints;
import org.nearzone.propagation.Cuts;
import org.nearzone.propagation.Propagator;
import org.nearzone.propagation.Settings;
import org.nearzone.spectrum.Source;

/** Fields known without any FFT, at 10 GHz, and scans of them. */
public final class Exact {
  public static final double FREQUENCY = 10e9;
  public static final double L = 299_792_458.0 / FREQUENCY;
  public static final double K = 2 * Math.PI / L;

  private Exact() {}

  /** A complex function of position. */
  public interface Field {
    Complex at(double x, double y, double z);

    default Field plus(Field other, Complex weight) {
      return (x, y, z) -> at(x, y, z).add(other.at(x, y, z).multiply(weight));
    }

    /** The derivative along an axis, times a factor, by central differences. */
    default Field derivative(int axis, double factor) {
      double[] d = new double[3];
      d[axis] = 2e-4 * L;
      return (x, y, z) ->
          at(x + d[0], y + d[1], z + d[2])
              .subtract(at(x - d[0], y - d[1], z - d[2]))
              .multiply(factor / (2 * d[axis]));
    }
  }

  public static Complex turn(double phase) {
    return new Complex(Math.cos(phase), Math.sin(phase));
  }

  /** A point source at a complex position: an exact beam. Lengths are in wavelengths. */
  public static Field beam(double waist, double cx, double cy, double u, double v) {
    double b = K * waist * waist * L * L / 2;
    double w = Math.sqrt(1 - u * u - v * v);
    return (x, y, z) -> {
      double dx = x - cx * L;
      double dy = y - cy * L;
      Complex along = new Complex(u * dx + v * dy + w * z, b);
      double across = dx * dx + dy * dy + z * z - along.getReal() * along.getReal();
      Complex r = along.multiply(along.multiply(along).reciprocal().multiply(across).add(1).sqrt());
      return r.multiply(new Complex(0, -K))
          .subtract(K * b)
          .exp()
          .multiply(new Complex(0, b))
          .divide(r);
    };
  }

  /** Two tilted, off-centre beams, with no symmetry. */
  public static Field lopsided() {
    return beam(2.5, 1.5, -1, 0.1, -0.05).plus(beam(2, -2, 1.5, -0.25, 0.15), new Complex(0, 0.5));
  }

  /** The Rayleigh–Sommerfeld sum over a scan's samples. */
  public static Field directSum(Scan scan) {
    Grid g = scan.grid();
    int[] lit = IntStream.range(0, g.size()).filter(p -> g.intensity(p) > 0).toArray();
    return (x, y, z) -> {
      double h = z - scan.setup().plane();
      double re = 0;
      double im = 0;
      for (int p : lit) {
        double r = Math.sqrt(Math.pow(g.xOf(p) - x, 2) + Math.pow(g.yOf(p) - y, 2) + h * h);
        double a = h / (r * r) * (Math.cos(K * r) / r + K * Math.sin(K * r));
        double b = h / (r * r) * (K * Math.cos(K * r) - Math.sin(K * r) / r);
        re += g.re(0, p) * a - g.im(0, p) * b;
        im += g.re(0, p) * b + g.im(0, p) * a;
      }
      return new Complex(re, im).multiply(g.x().step() * g.y().step() / (2 * Math.PI));
    };
  }

  /** An axis with a step in wavelengths, whose middle index is at zero. */
  public static Axis axis(int count, double step) {
    return new Axis(-(count / 2) * step * L, step * L, count);
  }

  public static Scan scan(Axis x, Axis y, double z, Field... fields) {
    Grid grid = Grid.zeros(x, y, fields.length);
    for (int c = 0; c < fields.length; c++) {
      for (int p = 0; p < grid.size(); p++) {
        Complex value = fields[c].at(grid.xOf(p), grid.yOf(p), z);
        grid.values()[c][2 * p] = value.getReal();
        grid.values()[c][2 * p + 1] = value.getImaginary();
      }
    }
    return new Scan(FREQUENCY, grid, Setup.UNKNOWN.withDistance(z));
  }

  /** A Gaussian of waist 4λ on 64 × 64 points at λ/2, steered in x. */
  public static Scan gaussian(double degrees) {
    return scan(
        axis(64, 0.5),
        axis(64, 0.5),
        0,
        (x, y, z) ->
            turn(-K * x * Math.sin(Math.toRadians(degrees)))
                .multiply(Math.exp(-(x * x + y * y) / (16 * L * L))));
  }

  /** A field with complex Gaussian noise of this rms added. */
  public static Field noisy(Field field, double rms, long seed) {
    Random random = new Random(seed);
    return field.plus(
        (x, y, z) -> new Complex(random.nextGaussian(), random.nextGaussian()),
        new Complex(rms / Math.sqrt(2)));
  }

  public static Complex value(Grid grid, int component, int point) {
    return new Complex(grid.re(component, point), grid.im(component, point));
  }

  /** The worst complex error on some grids, in dB from the true peak on them. */
  public static double errorDb(List<Grid> grids, int component, double z, Field truth) {
    double worst = 0;
    double peak = 0;
    for (Grid grid : grids) {
      for (int p = 0; p < grid.size(); p++) {
        Complex exact = truth.at(grid.xOf(p), grid.yOf(p), z);
        worst = Math.max(worst, exact.subtract(value(grid, component, p)).norm());
        peak = Math.max(peak, exact.norm());
      }
    }
    return 20 * Math.log10(worst / peak);
  }

  /** The worst error on the default cuts of a scan at one range. */
  public static double errorDb(Scan scan, double z, Field truth) {
    Source source = Source.of(scan);
    return errorDb(
        new Propagator(source, Settings.DEFAULT).cuts(Cuts.of(source), z).get(0).grids(),
        0,
        z,
        truth);
  }

  /** Writes a scan as the table. */
  public static Path save(Path file, Scan scan) {
    try (Outputs outputs = new Outputs(List.of())) {
      ScanWriter.table(outputs, file, "simulated", List.of(Samples.of("", scan)));
      outputs.commit();
    }
    return file;
  }

  /** The norm of the difference of two lists of numbers, in dB from that of the second. */
  public static double rmsDb(double[] values, double[] truth) {
    return 10
        * Math.log10(
            IntStream.range(0, truth.length)
                    .mapToDouble(i -> Math.pow(values[i] - truth[i], 2))
                    .sum()
                / Arrays.stream(truth).map(v -> v * v).sum());
  }

  /**
   * |E|² at a place from the samples of Ex and Ey, as small magnetic currents: E = 2∇ × (ẑ × E)G.
   */
  public static double intensity(Scan scan, double x, double y, double z) {
    Grid g = scan.grid();
    double h = z - scan.setup().plane();
    double[] e = new double[6];
    for (int p = 0; p < g.size(); p++) {
      double[] d = {x - g.xOf(p), y - g.yOf(p)};
      double r = Math.sqrt(d[0] * d[0] + d[1] * d[1] + h * h);
      double cos = g.intensity(p) > 0 ? Math.cos(K * r) : 0;
      double sin = g.intensity(p) > 0 ? Math.sin(K * r) : 0;
      double a = (cos / r + K * sin) / (r * r);
      double b = (K * cos - sin / r) / (r * r);
      for (int c = 0; c < g.components(); c++) {
        int axis = scan.setup().polarisation() == Setup.Polarisation.Y ? 1 : c;
        double re = g.re(c, p) * a - g.im(c, p) * b;
        double im = g.re(c, p) * b + g.im(c, p) * a;
        e[2 * axis] += h * re;
        e[2 * axis + 1] += h * im;
        e[4] -= d[axis] * re;
        e[5] -= d[axis] * im;
      }
    }
    return Arrays.stream(e).map(v -> v * v).sum()
        * Math.pow(g.x().step() * g.y().step() / (2 * Math.PI), 2);
  }

  /** The power density of a peak field whose |E|² is given. */
  public static double density(double intensity) {
    return intensity / (2 * 376.730313668);
  }

  /** The options that some hints give for reading a main file. */
  public static ReadOptions reading(Map<String, String> hints) {
    return new ReadOptions(Hints.ofScan(hints).values(), ReadOptions.Role.MAIN, note -> {});
  }
}
