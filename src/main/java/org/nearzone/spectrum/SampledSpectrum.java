package org.nearzone.spectrum;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.field.Physics;
import org.nearzone.field.Scan;
import org.nearzone.field.SizeLimits;
import org.nearzone.numeric.Fft;
import org.nearzone.numeric.LineTransform;
import org.nearzone.numeric.Nufft;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Workers;

/** Internal: the spectrum of samples on a grid, by zero-fill and FFT. */
public final class SampledSpectrum implements Spectrum {
  private final double frequency;
  private final Grid grid;
  private final double plane;
  private final Footprint footprint;
  private @Nullable SpectrumEnvelope profile;
  private volatile @Nullable Waves anywhere;

  /** The spectrum of a scan's samples. */
  public SampledSpectrum(Scan scan) {
    this(scan.frequency(), scan.grid(), scan.setup().plane());
  }

  /** The spectrum of one or two components on the plane at some z. */
  public SampledSpectrum(double frequency, Grid grid, double plane) {
    this.frequency = frequency;
    this.grid = grid;
    this.plane = plane;
    footprint = Footprint.of(grid);
  }

  @Override
  public double frequency() {
    return frequency;
  }

  @Override
  public int components() {
    return grid.components();
  }

  @Override
  public double plane() {
    return plane;
  }

  @Override
  public Footprint footprint() {
    return footprint;
  }

  @Override
  public Spectrum scaled(double factor) {
    return new SampledSpectrum(frequency, grid.scaled(components(), factor), plane);
  }

  @Override
  public void at(double kx, double ky, double[] out) {
    Waves waves = anywhere;
    (waves == null ? interpolator() : waves).at(kx, ky, out);
  }

  private synchronized Waves interpolator() {
    Waves known = anywhere;
    if (known != null) {
      return known;
    }
    Axis x = grid.x();
    Axis y = grid.y();
    Nufft sum = new Nufft(x.count(), y.count(), 2, 11);
    SizeLimits.requireMemory(sum.bytes() * components(), "The scan's spectrum");
    double[][][] fine = new double[components()][][];
    for (int c = 0; c < fine.length; c++) {
      fine[c] = sum.newFine();
      sum.toFine(grid.values()[c], 1, fine[c], Workers.SERIAL);
    }
    double cell = x.step() * y.step() / (2 * Math.PI);
    Waves waves =
        (kx, ky, out) -> {
          Nufft.Taps taps = sum.taps(kx * x.step(), ky * y.step());
          double phase = kx * x.at(x.count() / 2) + ky * y.at(y.count() / 2);
          for (int c = 0; c < fine.length; c++) {
            taps.gather(fine[c], out, c);
            Phasors.scale(out, c, cell * Math.cos(phase), cell * Math.sin(phase));
          }
        };
    anywhere = waves;
    return waves;
  }

  @Override
  public Rows rows(Lattice lattice, Workers workers) {
    boolean turned = lattice.transposed();
    Axis along = turned ? grid.y() : grid.x();
    Axis across = turned ? grid.x() : grid.y();
    int reach = lattice.across();
    double dk = lattice.dk();
    SizeLimits.requireMemory(
        16.0 * components() * (2 * reach + 1) * along.count(), "The scan's spectrum");
    double[][][] half = new double[components()][2 * reach + 1][2 * along.count()];
    LineTransform first =
        new LineTransform(
            across.start() - (turned ? lattice.originX() : lattice.originY()),
            across.step(),
            across.count(),
            -reach * dk,
            dk,
            2 * reach + 1);
    double scale = along.step() * across.step() * dk * dk / (4 * Math.PI * Math.PI);
    workers.forChunks(
        along.count(),
        16,
        (from, to) -> {
          double[] in = new double[2 * across.count()];
          double[] out = new double[2 * (2 * reach + 1)];
          double[] buffer = first.newBuffer();
          for (int c = 0; c < half.length; c++) {
            for (int i = from; i < to; i++) {
              gather(
                  grid.values()[c],
                  turned ? i * across.count() : i,
                  turned ? 1 : along.count(),
                  scale,
                  in);
              if (!Fft.isZero(in)) {
                first.apply(in, out, buffer);
                scatter(out, half[c], i);
              }
            }
          }
        });
    LineTransform second =
        new LineTransform(
            along.start() - (turned ? lattice.originY() : lattice.originX()),
            along.step(),
            along.count(),
            -lattice.along() * dk,
            dk,
            2 * lattice.along() + 1);
    return (n, folded) -> {
      double[][] row = new double[half.length][2 * (2 * lattice.along() + 1)];
      for (int c = 0; c < half.length; c++) {
        double[] in = half[c][reach + n];
        second.apply(
            folded && n != 0 ? sum(in, half[c][reach - n]) : in, row[c], second.newBuffer());
      }
      return row;
    };
  }

  private static void gather(double[] values, int first, int stride, double scale, double[] line) {
    for (int i = 0, at = 2 * first; i < line.length; i += 2, at += 2 * stride) {
      line[i] = scale * values[at];
      line[i + 1] = scale * values[at + 1];
    }
  }

  private static void scatter(double[] line, double[][] rows, int column) {
    for (int n = 0; n < rows.length; n++) {
      rows[n][2 * column] = line[2 * n];
      rows[n][2 * column + 1] = line[2 * n + 1];
    }
  }

  private static double[] sum(double[] a, double[] b) {
    double[] out = new double[a.length];
    for (int i = 0; i < out.length; i++) {
      out[i] = a[i] + b[i];
    }
    return out;
  }

  @Override
  public synchronized SpectrumEnvelope profile() {
    if (profile == null) {
      profile = survey();
    }
    return profile;
  }

  private SpectrumEnvelope survey() {
    Axis x = grid.x();
    Axis y = grid.y();
    int nx = Fft.goodSize(Math.max(32, 1.125 * x.count()));
    int ny = Fft.goodSize(Math.max(32, 1.125 * y.count()));
    double dkx = 2 * Math.PI / (nx * x.step());
    double dky = 2 * Math.PI / (ny * y.step());
    double spread = Math.hypot(dkx, dky);
    SpectrumEnvelope out =
        new SpectrumEnvelope(k(), Math.hypot(Math.PI / x.step(), Math.PI / y.step()) + spread);
    double cell = x.step() * y.step() / (2 * Math.PI);
    double energy = 0;
    for (double[] component : grid.values()) {
      energy += Phasors.normSquared(component);
      double[][] b = ZeroFilledGrid.of(component, x.count(), nx, ny);
      Fft.transform(b, 1, Workers.SERIAL);
      for (int j = 0; j < ny; j++) {
        surveyRow(b[j], dkx, Fft.signed(j, ny) * dky, spread, cell * cell, out);
        out.addEdge(
            0,
            cell
                * cell
                * (Phasors.normSquared(b[j], nx / 2 - 1)
                    + Phasors.normSquared(b[j], nx / 2)
                    + Phasors.normSquared(b[j], nx / 2 + 1))
                / 2);
      }
      for (int i = 0; i < nx; i++) {
        out.addEdge(
            1,
            cell
                * cell
                * (Phasors.normSquared(b[ny / 2 - 1], i)
                    + Phasors.normSquared(b[ny / 2], i)
                    + Phasors.normSquared(b[ny / 2 + 1], i))
                / 2);
      }
    }
    double area = (footprint.x().width() / x.step() + 1) * (footprint.y().width() / y.step() + 1);
    return out.finish(Math.sqrt(energy / area));
  }

  private static void surveyRow(
      double[] row, double dkx, double ky, double spread, double scale, SpectrumEnvelope out) {
    for (int i = 0; i < row.length / 2; i++) {
      double kx = Fft.signed(i, row.length / 2) * dkx;
      out.add(Math.sqrt(kx * kx + ky * ky), spread, scale * Phasors.normSquared(row, i));
    }
  }

  /**
   * ½ Y0 ∬ |b|² cosθ dK over the propagating waves, with b_z included for a vector field. The
   * 1/cosθ that b_z brings is integrated across each cell in closed form, so the rim stays finite.
   */
  @Override
  public double power(Components components) {
    if (components == Components.FROM_EITHER) {
      return Math.max(power(Components.FROM_X), power(Components.FROM_Y));
    }
    double k = k();
    double cutoffX = Math.min(k, Math.PI / footprint.stepX());
    double cutoffY = Math.min(k, Math.PI / footprint.stepY());
    double dk = Math.min(Math.PI / footprint.width(), Math.max(cutoffX, cutoffY) / 200);
    int along = (int) (cutoffX / dk + 0.5);
    int across = (int) (cutoffY / dk + 0.5);
    Rows rows = rows(new Lattice(dk, along, across, false, 0, 0), Workers.SERIAL);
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
        double overW = w > 0.3 ? (high - low) / w : Math.asin(high / rim) - Math.asin(low / rim);
        total +=
            (high - low) * w * Phasors.normSquared(b) + overW * components.normalSquared(u, v, b);
      }
    }
    return total;
  }

  @Override
  public Optional<Grid> samples() {
    return Optional.of(grid);
  }
}
