package org.nearzone.spectrum;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.field.Scan;
import org.nearzone.field.SizeLimits;
import org.nearzone.numeric.ColumnTransform;
import org.nearzone.numeric.Fft;
import org.nearzone.numeric.LineTransform;
import org.nearzone.numeric.Nufft;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Precision;
import org.nearzone.numeric.SplitRows;
import org.nearzone.numeric.Workers;

/**
 * Internal: step 2 of the method. The plane-wave spectrum of samples on a grid, by zero-fill and
 * FFT: b(K) = (δx δy/2π) Σ E(P) exp(+jK·P).
 *
 * <p>Filling the scan with zeros out to a period L samples b every dk = 2π/L. {@link #rows} does
 * that in two stages, so that the zeros are never stored. It transforms each of the scan's own
 * lines across the rows at once, and then each row when it is asked for. A {@link LineTransform} is
 * one zero-filled FFT.
 */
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
    SplitRows[] half = transformedAcross(lattice, Precision.DOUBLE, 1, workers);
    LineTransform fft =
        zeroFilledFft(
            lattice.axisAlong(grid), lattice.originAlong(), lattice.along(), lattice.dk());
    return (n, folded) -> {
      double[][] row = new double[half.length][2 * (2 * lattice.along() + 1)];
      for (int c = 0; c < half.length; c++) {
        fft.apply(line(half[c], n, folded), row[c], fft.newBuffer());
      }
      return row;
    };
  }

  /** The second stage of all the rows of a block is one FFT down its columns. */
  @Override
  public Blocks blocks(Lattice lattice, Precision precision, double unit, Workers workers) {
    SplitRows[] half = transformedAcross(lattice, precision, unit, workers);
    Axis along = lattice.axisAlong(grid);
    double dk = lattice.dk();
    int most = lattice.along();
    ColumnTransform fft =
        ColumnTransform.to(
            along.start() - lattice.originAlong(),
            along.step(),
            along.count(),
            -most * dk,
            dk,
            2 * most + 1);
    return (n, folded) -> {
      SplitRows[] block = new SplitRows[half.length];
      double[][] lines = new double[n.length][];
      for (int c = 0; c < half.length; c++) {
        for (int i = 0; i < n.length; i++) {
          lines[i] = line(half[c], n[i], folded);
        }
        SplitRows samples = precision.asColumns(lines);
        SplitRows waves = precision.zeros(fft.size(), n.length);
        for (int i = 0; i < samples.rows(); i++) {
          fft.add(i, samples, i, waves);
        }
        fft.finish(waves);
        block[c] = waves.selected(fft.rows());
      }
      return block;
    };
  }

  /**
   * What the first stage left of one component for row n, with that for −n added if it is folded.
   */
  private static double[] line(SplitRows half, int n, boolean folded) {
    int middle = half.columns() / 2;
    double[] line = new double[2 * half.rows()];
    half.addColumnTo(middle + n, line);
    if (folded && n != 0) {
      half.addColumnTo(middle - n, line);
    }
    return line;
  }

  /**
   * The FFT from the samples along an axis to the waves −most·dk to most·dk, with phase counted
   * from an origin.
   */
  private static LineTransform zeroFilledFft(Axis axis, double origin, int most, double dk) {
    return new LineTransform(
        axis.start() - origin, axis.step(), axis.count(), -most * dk, dk, 2 * most + 1);
  }

  /**
   * The first stage, as multiples of a unit. For each component, it leaves a row for each line of
   * the scan, with a column for each n.
   */
  private SplitRows[] transformedAcross(
      Lattice lattice, Precision precision, double unit, Workers workers) {
    boolean turned = lattice.transposed();
    Axis along = lattice.axisAlong(grid);
    Axis across = lattice.axisAcross(grid);
    int rows = 2 * lattice.across() + 1;
    double dk = lattice.dk();
    SizeLimits.requireMemory(
        (double) precision.bytes() * components() * rows * along.count(), "The scan's spectrum");
    SplitRows[] half = new SplitRows[components()];
    for (int c = 0; c < half.length; c++) {
      half[c] = precision.zeros(along.count(), rows);
    }
    LineTransform fft = zeroFilledFft(across, lattice.originAcross(), lattice.across(), dk);
    // The cells of both sums, the one over the samples and the later one over the waves.
    double scale = along.step() * across.step() * dk * dk / (4 * Math.PI * Math.PI);
    workers.forChunks(
        along.count(),
        16,
        (from, to) -> {
          double[] in = new double[2 * across.count()];
          double[] out = new double[2 * rows];
          double[] buffer = fft.newBuffer();
          for (int c = 0; c < half.length; c++) {
            for (int i = from; i < to; i++) {
              gather(
                  grid.values()[c],
                  turned ? i * across.count() : i,
                  turned ? 1 : along.count(),
                  scale,
                  in);
              if (!Fft.isZero(in)) {
                fft.apply(in, out, buffer);
                half[c].setRow(i, out, 1 / unit);
              }
            }
          }
        });
    return half;
  }

  private static void gather(double[] values, int first, int stride, double scale, double[] line) {
    for (int i = 0, at = 2 * first; i < line.length; i += 2, at += 2 * stride) {
      line[i] = scale * values[at];
      line[i + 1] = scale * values[at + 1];
    }
  }

  @Override
  public synchronized SpectrumEnvelope profile() {
    if (profile == null) {
      profile = EnvelopeSurvey.of(grid, footprint, k());
    }
    return profile;
  }

  @Override
  public double power(Components components) {
    return SpectrumPower.of(this, components);
  }

  @Override
  public Optional<Grid> samples() {
    return Optional.of(grid);
  }
}
