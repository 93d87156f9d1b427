package org.nearzone.scan;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.field.Physics;
import org.nearzone.field.Scan;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.SoftEdge;
import org.nearzone.numeric.Workers;
import org.nearzone.spectrum.SampledSpectrum;
import org.nearzone.spectrum.Spectrum;
import org.nearzone.spectrum.Waves;
import org.nearzone.spectrum.ZeroFilledGrid;

/** Estimates, from a scan alone, of what is wrong with its samples or missing round them. */
final class ScanErrors {

  /** A sampling limit under this share of k cuts off real waves, and is not only rounded. */
  private static final double UNDER_SAMPLED = 0.999;

  /** Aliased waves are modelled on those in this share of the spectrum, next to its limit. */
  private static final double EDGE_BAND = 0.25;

  /** The model fades out over this share of the limit. */
  private static final double FADE = 0.1;

  private final Scan scan;
  private final Grid grid;
  private final double k;

  ScanErrors(Scan scan) {
    this.scan = scan;
    grid = scan.grid();
    k = Physics.wavenumber(scan.frequency());
  }

  /**
   * The field beyond each of the four edges, continued outwards as a spherical wave from the
   * antenna and faded out. What it radiates is an estimate of what truncation leaves out. It is
   * multiplied by a scale.
   */
  List<Grid> missing(double scale) {
    double margin =
        Math.max(6 * scan.wavelength(), Math.max(grid.x().width(), grid.y().width()) / 3);
    double depth = Math.max(scan.setup().plane(), scan.wavelength());
    List<Grid> strips = new ArrayList<>();
    for (int side = 0; side < 8; side++) {
      boolean alongX = side % 4 < 2;
      Axis own = alongX ? grid.x() : grid.y();
      int count = (int) Math.min(2 * own.count(), Math.ceil(margin / own.step()) + 2);
      Axis out =
          new Axis(
              side % 2 == 0 ? own.start() - count * own.step() : own.end() + own.step(),
              own.step(),
              count);
      Grid strip = Grid.zeros(alongX ? out : grid.x(), alongX ? grid.y() : out, grid.components());
      for (int p = 0; p < strip.size(); p++) {
        int edge =
            grid.y().nearest(strip.yOf(p)) * grid.x().count() + grid.x().nearest(strip.xOf(p));
        double from = distance(grid.xOf(edge), grid.yOf(edge), depth);
        double to = distance(strip.xOf(p), strip.yOf(p), depth);
        double gap =
            Math.hypot(strip.xOf(p) - grid.xOf(edge), strip.yOf(p) - grid.yOf(edge))
                / (count * own.step());
        // The second four strips carry the edge's own phase slope, for beams that leave the scan.
        double slope =
            side < 4 ? -k * (to - from) : gap * count * phaseStep(edge, alongX, side % 2 == 0);
        double size = scale * Math.sqrt(0.5) * from / to * Math.pow(Math.cos(Math.PI / 2 * gap), 2);
        for (int c = 0; c < grid.components(); c++) {
          System.arraycopy(grid.values()[c], 2 * edge, strip.values()[c], 2 * p, 2);
          Phasors.scale(strip.values()[c], p, size * Math.cos(slope), size * Math.sin(slope));
        }
      }
      strips.add(strip);
    }
    return strips;
  }

  private double distance(double x, double y, double depth) {
    return Math.sqrt(
        Math.pow(x - grid.x().centre(), 2) + Math.pow(y - grid.y().centre(), 2) + depth * depth);
  }

  /** The phase that one step outwards adds at an edge sample, averaged with its neighbours. */
  private double phaseStep(int edge, boolean alongX, boolean lowSide) {
    int nx = grid.x().count();
    int inward = (alongX ? 1 : nx) * (lowSide ? 1 : -1);
    int position = alongX ? edge / nx : edge % nx;
    double re = 0;
    double im = 0;
    for (int t = Math.max(-2, -position);
        t <= Math.min(2, (alongX ? grid.y().count() : nx) - 1 - position);
        t++) {
      int p = edge + t * (alongX ? nx : 1);
      for (int c = 0; c < grid.components(); c++) {
        re += grid.re(c, p) * grid.re(c, p + inward) + grid.im(c, p) * grid.im(c, p + inward);
        im += grid.im(c, p) * grid.re(c, p + inward) - grid.re(c, p) * grid.im(c, p + inward);
      }
    }
    return Math.atan2(im, re);
  }

  /**
   * What waves past the cutoff's limit fold into it, along each axis whose step is over λ/2. The
   * spectrum just inside the limit is taken to stand for that beyond it.
   */
  List<Grid> aliased() {
    List<Grid> parts = new ArrayList<>();
    for (int axis = 0; axis < 2; axis++) {
      boolean alongX = axis == 0;
      double cutoff = Math.PI / (alongX ? grid.x() : grid.y()).step();
      if (cutoff < UNDER_SAMPLED * k) {
        Spectrum own = new SampledSpectrum(scan);
        double reach = Math.min(cutoff, k - cutoff);
        Waves folded =
            (kx, ky, out) -> {
              double at = Math.abs(alongX ? kx : ky);
              double edge =
                  Math.copySign(cutoff - (cutoff - at) % (EDGE_BAND * cutoff), alongX ? kx : ky);
              own.at(alongX ? edge : kx, alongX ? ky : edge, out);
              double phase =
                  alongX ? (kx - edge) * grid.x().centre() : (ky - edge) * grid.y().centre();
              double weight = Math.sqrt(0.5) * SoftEdge.at((cutoff - at - reach) / (FADE * cutoff));
              for (int c = 0; c < grid.components(); c++) {
                Phasors.scale(out, c, weight * Math.cos(phase), weight * Math.sin(phase));
              }
            };
        parts.add(
            ZeroFilledGrid.synthesise(
                folded,
                grid.components(),
                ZeroFilledGrid.grown(grid.x(), 0),
                ZeroFilledGrid.grown(grid.y(), 0),
                Workers.SERIAL));
      }
    }
    return parts;
  }

  /**
   * The field times a linear drift, across the rows and across the columns, as either may be slow.
   */
  List<Grid> drift(ErrorBudget.Stated stated) {
    double total =
        Math.hypot(Physics.ratio(stated.driftDb()) - 1, Math.toRadians(stated.driftDegrees()));
    List<Grid> parts = new ArrayList<>();
    for (int axis = 0; axis < 3 && total > 0; axis++) {
      Grid part = grid.scaled(grid.components(), total);
      for (int p = 0; p < grid.size(); p++) {
        double t =
            axis == 0
                ? (grid.xOf(p) - grid.x().centre()) / grid.x().width()
                : axis == 1 ? (grid.yOf(p) - grid.y().centre()) / grid.y().width() : 0.5;
        for (double[] component : part.values()) {
          Phasors.scale(component, p, t, 0);
        }
      }
      parts.add(part);
    }
    return parts;
  }

  /** Each sample's variance from random position errors: σxy²|∇E|² + (kσz)²|E|². */
  double[] positionVariance(ErrorBudget.Stated stated) {
    int nx = grid.x().count();
    return IntStream.range(0, grid.size())
        .mapToDouble(
            p ->
                Math.pow(k * stated.depth(), 2) * grid.intensity(p)
                    + Math.pow(stated.sideways(), 2)
                        * (slopeSquared(p, p % nx == 0 ? p + 1 : p - 1, grid.x())
                            + slopeSquared(p, p < nx ? p + nx : p - nx, grid.y())))
        .toArray();
  }

  private double slopeSquared(int p, int q, Axis axis) {
    return IntStream.range(0, grid.components())
            .mapToDouble(
                c ->
                    Math.pow(grid.re(c, p) - grid.re(c, q), 2)
                        + Math.pow(grid.im(c, p) - grid.im(c, q), 2))
            .sum()
        / Math.pow(axis.step(), 2);
  }

  /**
   * The field times a constant, two tilts and a defocus, which together have a share of its norm.
   * They stand for errors that vary slowly over the beam.
   */
  List<Grid> smooth(double share) {
    double total = IntStream.range(0, grid.size()).mapToDouble(grid::intensity).sum();
    ToDoubleFunction<IntToDoubleFunction> mean =
        f ->
            IntStream.range(0, grid.size())
                    .mapToDouble(p -> f.applyAsDouble(p) * grid.intensity(p))
                    .sum()
                / total;
    double x = mean.applyAsDouble(grid::xOf);
    double y = mean.applyAsDouble(grid::yOf);
    IntToDoubleFunction square = p -> Math.pow(grid.xOf(p) - x, 2) + Math.pow(grid.yOf(p) - y, 2);
    double spread = mean.applyAsDouble(square);
    return Stream.<IntToDoubleFunction>of(
            p -> 1,
            p -> grid.xOf(p) - x,
            p -> grid.yOf(p) - y,
            p -> square.applyAsDouble(p) - spread)
        .limit(share > 0 ? 4 : 0)
        .map(
            shape -> {
              Grid part =
                  grid.scaled(
                      grid.components(),
                      share
                          / 2
                          / Math.sqrt(
                              mean.applyAsDouble(p -> Math.pow(shape.applyAsDouble(p), 2))
                                  + Double.MIN_NORMAL));
              for (double[] component : part.values()) {
                IntStream.range(0, grid.size())
                    .forEach(p -> Phasors.scale(component, p, 0, shape.applyAsDouble(p)));
              }
              return part;
            })
        .toList();
  }
}
