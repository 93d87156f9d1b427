package org.nearzone.scan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.field.InputException;
import org.nearzone.field.Interval;
import org.nearzone.field.Points;
import org.nearzone.field.Scan;
import org.nearzone.field.Units;
import org.nearzone.propagation.Cuts;
import org.nearzone.propagation.Propagator;
import org.nearzone.propagation.Settings;
import org.nearzone.propagation.Slice;
import org.nearzone.spectrum.Periodogram;
import org.nearzone.spectrum.SampledSpectrum;
import org.nearzone.spectrum.Source;

/**
 * The error budget that one scan reveals, as half-widths in the field's units.
 *
 * <p>Truncation, aliasing and drift are each turned into small fields on the scan plane, which are
 * propagated like the scan. Noise and position error are random from sample to sample, so their
 * variances are summed through the kernel. The terms are combined as a root sum of squares.
 */
public final class ErrorBudget {

  /** The sources of error. */
  public enum Term {
    TRUNCATION,
    NOISE,
    ALIASING,
    POSITION,
    DRIFT;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * The error band at some points, as half-widths in the field's units.
   *
   * @param total the root sum of squares of the terms
   * @param terms in the order of {@link Term}
   */
  public record Band(double[] total, double[][] terms) {
    /** One term. */
    @SuppressWarnings("EnumOrdinal")
    public double[] of(Term term) {
      return terms[term.ordinal()];
    }
  }

  /** A circular Gaussian error lies within twice its rms 98% of the time. */
  private static final double COVERAGE = 2;

  private static final int BLOCKS = 8;

  private final Scan scan;
  private final double noise;
  private final List<List<Propagator>> probes = new ArrayList<>();
  private final double[][] variance = new double[2][BLOCKS * BLOCKS];

  /**
   * Errors that the user states.
   *
   * @param sideways rms position error in x and in y, m
   * @param depth rms position error in z, m
   * @param driftDb amplitude drift from the first sample to the last
   * @param driftDegrees phase drift from the first sample to the last
   */
  public record Stated(double sideways, double depth, double driftDb, double driftDegrees) {
    /** No stated errors. */
    public static final Stated NONE = new Stated(0, 0, 0, 0);

    /**
     * The errors that texts such as "0.1mm,0.05mm" and "0.05dB,2deg" state; either may be empty.
     */
    public static Stated parse(String position, String drift, double wavelength) {
      double[] at =
          position.isEmpty()
              ? new double[1]
              : Units.range(
                  position,
                  "--position-error",
                  t -> Units.length(t, wavelength, "--position-error"));
      if (at.length > 2 || Interval.of(at).low() < 0 || Interval.of(at).high() > wavelength / 2) {
        throw new InputException(
            "--position-error takes one or two rms lengths under half a wavelength, as in"
                + " 0.1mm,0.05mm. A bare number is in metres.");
      }
      double db = 0;
      double degrees = 0;
      for (String part : drift.isEmpty() ? new String[0] : drift.split(",", -1)) {
        boolean level = Units.split(part, "--drift").unit().equalsIgnoreCase("db");
        db += level ? Units.decibels(part, "--drift") : 0;
        degrees += level ? 0 : Units.degrees(part, "--drift");
      }
      return new Stated(at[0], at[at.length - 1], db, degrees);
    }
  }

  /** The budget of a scan, in its own units. */
  public static ErrorBudget of(Scan scan) {
    return of(Source.of(scan));
  }

  /** The budget of the scan that a source was made from, in the source's units. */
  public static ErrorBudget of(Source source) {
    return of(source, Stated.NONE, Settings.DEFAULT.threads());
  }

  private ErrorBudget(Scan scan, Stated stated, int threads) {
    this.scan = scan;
    ScanErrors errors = new ScanErrors(scan);
    // Results are stored in single precision, so no scan is cleaner than that.
    double peak = scan.grid().peak();
    noise = Math.max(new Periodogram(scan.grid()).noise(), 1e-7 * peak);
    Settings loose = Settings.DEFAULT.withTolerance(-35).withThreads(threads);
    for (List<Grid> term : List.of(errors.missing(), errors.aliased(), errors.drift(stated))) {
      probes.add(
          term.stream()
              .filter(g -> g.peak() > 1e-12 * peak)
              .map(
                  g ->
                      Propagator.of(
                          new SampledSpectrum(scan.frequency(), g, scan.setup().plane()), loose))
              .toList());
    }
    Grid grid = scan.grid();
    double[] position = errors.positionVariance(stated);
    for (int p = 0; p < grid.size(); p++) {
      int block =
          p / grid.x().count() * BLOCKS / grid.y().count() * BLOCKS
              + p % grid.x().count() * BLOCKS / grid.x().count();
      variance[0][block] += noise * noise * BLOCKS * BLOCKS / grid.size();
      variance[1][block] += position[p] * BLOCKS * BLOCKS / grid.size();
    }
  }

  /** The same, with errors that the user states. */
  public static ErrorBudget of(Source source, Stated stated, int threads) {
    if (!(source.origin() instanceof Source.Origin.Scanned scanned)) {
      throw new InputException(
          "--uncertainty is worked out from a measured scan. Drop it for a pattern or a model.");
    }
    Grid grid = scanned.scan().grid();
    return new ErrorBudget(
        scanned.scan().with(grid.scaled(grid.components(), source.level().peak() / grid.peak())),
        stated,
        threads);
  }

  /** The rms noise of one sample. */
  public double noise() {
    return noise;
  }

  /** The band at the points of a grid. */
  public Band at(Axis x, Axis y, double z) {
    return at(
        x.count() * y.count(),
        p -> new double[] {x.at(p % x.count()), y.at(p / x.count()), z},
        probe -> probe.plane(x, y, z));
  }

  /** The band at listed points. */
  public Band at(Points points) {
    return at(
        points.size(),
        p -> new double[] {points.x()[p], points.y()[p], points.z()[p]},
        probe -> probe.points(points).values());
  }

  /** The budgets of two cuts at some ranges: by range, then cut. */
  public List<List<Band>> at(Cuts cuts, double[] ranges) {
    Map<Propagator, List<Slice>> fields = new HashMap<>();
    probes.forEach(term -> term.forEach(probe -> fields.put(probe, probe.cuts(cuts, ranges))));
    return IntStream.range(0, ranges.length)
        .mapToObj(
            r ->
                IntStream.range(0, 2)
                    .mapToObj(
                        cut ->
                            at(
                                cut == 0 ? cuts.x().count() : cuts.y().count(),
                                p ->
                                    new double[] {
                                      cut == 0 ? cuts.x().at(p) : cuts.throughX(),
                                      cut == 0 ? cuts.throughY() : cuts.y().at(p),
                                      ranges[r]
                                    },
                                probe ->
                                    Objects.requireNonNull(fields.get(probe))
                                        .get(r)
                                        .grids()
                                        .get(cut)))
                    .toList())
        .toList();
  }

  private Band at(int n, IntFunction<double[]> place, Function<Propagator, Grid> field) {
    double[][] out = new double[6][n];
    for (int t = 0; t < 3; t++) {
      for (Propagator probe : probes.get(t)) {
        Grid grid = field.apply(probe);
        for (int p = 0; p < n; p++) {
          out[1 + 2 * t][p] += grid.intensity(p);
        }
      }
    }
    for (int p = 0; p < n; p++) {
      random(place.apply(p), out, p);
      for (int t = 1; t < 6; t++) {
        out[t][p] *= t == 5 ? 1 : COVERAGE * COVERAGE;
        out[0][p] += out[t][p];
        out[t][p] = Math.sqrt(out[t][p]);
      }
      out[0][p] = Math.sqrt(out[0][p]);
    }
    return new Band(out[0], Arrays.copyOfRange(out, 1, out.length));
  }

  /** Σ variance·|kernel|²: each block counts by the projected solid angle that it fills. */
  private void random(double[] at, double[][] out, int p) {
    Axis x = scan.grid().x();
    Axis y = scan.grid().y();
    double h = Math.max(Math.abs(at[2] - scan.setup().plane()), scan.wavelength() / 4);
    double wide = x.count() * x.step() / BLOCKS;
    double high = y.count() * y.step() / BLOCKS;
    double soft = h * h + wide * high / Math.PI;
    double filled = 0;
    for (int b = 0; b < BLOCKS * BLOCKS; b++) {
      int row = b / BLOCKS;
      double dx = at[0] - x.start() + x.step() / 2 - (b % BLOCKS + 0.5) * wide;
      double dy = at[1] - y.start() + y.step() / 2 - (row + 0.5) * high;
      double r2 = dx * dx + dy * dy + soft;
      double share =
          wide * high * soft / (r2 * r2) * x.step() * y.step() / Math.pow(scan.wavelength(), 2);
      filled += share;
      out[2][p] += share * variance[0][b];
      out[4][p] += share * variance[1][b];
    }
    // Within a wavelength the evanescent part of the noise is still there.
    double scale =
        (scan.grid().components() == 2 ? 2 : 1)
            * (h < scan.wavelength() / 2 && filled < 1 && filled > 0.01
                ? 1 / filled
                : 1 / Math.max(1, filled));
    out[2][p] *= scale;
    out[4][p] *= scale;
  }
}
