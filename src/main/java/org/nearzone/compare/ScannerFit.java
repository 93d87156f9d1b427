package org.nearzone.compare;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.optim.nonlinear.vector.leastsquares.MultivariateJacobianFunction;
import org.hipparchus.util.Pair;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.field.InputException;
import org.nearzone.field.Physics;
import org.nearzone.field.Points;
import org.nearzone.field.Samples;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Workers;
import org.nearzone.propagation.Propagator;
import org.nearzone.propagation.Settings;
import org.nearzone.scan.ScannerCalibration;
import org.nearzone.spectrum.SampledSpectrum;
import org.nearzone.spectrum.Source;
import org.nearzone.spectrum.Spectrum;
import org.nearzone.spectrum.ZeroFilledGrid;

/**
 * A scanner's scales and skew, from a scan and planes measured further out. The range scale comes
 * from phase, and then the sideways scales and the skew from the fields' shape.
 *
 * @param scanner the result
 * @param beforeDb the error over the planes as labelled, with a gain fitted to each
 * @param afterDb the same at the true positions
 */
public record ScannerFit(ScannerCalibration scanner, double beforeDb, double afterDb) {
  /** Frequencies say much the same of shape, so only this many are used. */
  private static final int FREQUENCIES = 4;

  /** Each slope is found by moving its parameter this far. */
  private static final double NUDGE = 1e-3;

  /** The fit stops once its cost falls by less than this share. */
  private static final double SETTLED = 1e-3;

  /** Learns from a comparison of a scan with two or more planes at other ranges. */
  public static ScannerFit of(Comparison comparison) {
    List<FileComparison> files =
        comparison.near().stream()
            .filter(
                c ->
                    c.pairs().get(0).samples().hasPhase()
                        && c.pairs().get(0).samples().isFlat()
                        && Math.abs(c.height()) > c.pairs().get(0).samples().wavelength()
                        && !Double.isNaN(c.alignment().of(Alignment.Parameter.DZ).value()))
            .sorted(Comparator.comparingDouble(c -> Math.abs(c.height())))
            .toList();
    if (files.isEmpty() || files.get(0).pairs().get(0).source().scan().isEmpty()) {
      throw new InputException(
          "‹learn-scanner› needs a scan, and complex planes a wavelength or more from it that it"
              + " resembles. Give two or more of them.");
    }
    List<Pairing> pairs =
        files.stream()
            .flatMap(
                c ->
                    IntStream.range(0, FREQUENCIES)
                        .map(i -> (2 * i + 1) * c.pairs().size() / (2 * FREQUENCIES))
                        .distinct()
                        .mapToObj(c.pairs()::get))
            .toList();
    Source first = pairs.get(0).source();
    double shape =
        1
            + files.stream()
                    .mapToDouble(c -> c.height() * c.alignment().of(Alignment.Parameter.DZ).value())
                    .sum()
                / files.stream().mapToDouble(c -> c.height() * c.height()).sum();
    BiFunction<double[], Double, ScannerCalibration> scanner =
        (p, depth) ->
            new ScannerCalibration(
                1 + p[0], 1 + p[1], depth, p[2], p[3], first.x(), first.y(), first.setup().plane());
    List<Plane> planes = pairs.stream().map(Plane::of).toList();
    double[] zero = new double[4];
    double[] p = zero;
    double depth = shape;
    for (int round = 0; round < (files.get(0).pairs().size() > 1 ? 1 : 3); round++) {
      depth = files.get(0).pairs().size() > 1 ? shape : inPhase(planes, scanner.apply(p, depth));
      double fixed = depth;
      p = descend(p, q -> misses(planes, scanner.apply(q, fixed)));
    }
    ScannerCalibration found = scanner.apply(p, depth);
    return new ScannerFit(
        found,
        Physics.powerDb(
            Phasors.normSquared(misses(planes, scanner.apply(zero, 1.0))) / pairs.size()),
        Physics.powerDb(Phasors.normSquared(misses(planes, found)) / pairs.size()));
  }

  /**
   * At one frequency, the range scale that brings each plane's phase to the scan's, nearest first.
   */
  private static double inPhase(List<Plane> planes, ScannerCalibration s) {
    double depth = s.scaleZ();
    for (Plane plane : planes) {
      Pairing pair = plane.pair;
      double[] g =
          Phasors.gain(
              predicted(
                  plane,
                  new ScannerCalibration(
                      s.scaleX(), s.scaleY(), depth, s.skewX(), s.skewY(), s.x(), s.y(), s.z())),
              pair.measured());
      depth -=
          Math.atan2(g[1], g[0]) / (pair.source().spectrum().k() * (pair.samples().z()[0] - s.z()));
    }
    return depth;
  }

  private static double[] descend(double[] start, UnaryOperator<double[]> misses) {
    MultivariateJacobianFunction model =
        point -> {
          double[] here = misses.apply(point.toArray());
          RealMatrix slopes = MatrixUtils.createRealMatrix(here.length, start.length);
          for (int i = 0; i < start.length; i++) {
            double[] moved = point.toArray();
            moved[i] += NUDGE;
            slopes.setColumn(
                i,
                Phasors.add(
                    new double[here.length], 1e3, Phasors.add(misses.apply(moved), -1, here)));
          }
          return new Pair<>(MatrixUtils.createRealVector(here), slopes);
        };
    return new LevenbergMarquardtOptimizer()
        .withCostRelativeTolerance(SETTLED)
        .withInitialStepBoundFactor(1)
        .optimize(
            new LeastSquaresBuilder()
                .start(start)
                .model(model)
                .target(new double[misses.apply(start).length])
                .maxIterations(100)
                .maxEvaluations(1000)
                .checker((round, before, after) -> round >= 5)
                .build())
        .getPoint()
        .toArray();
  }

  /** Each plane's residual after one gain, over its norm. */
  private static double[] misses(List<Plane> planes, ScannerCalibration scanner) {
    return Workers.all()
        .map(
            planes.size(),
            i -> {
              double[] measured = planes.get(i).pair.measured();
              double[] field = predicted(planes.get(i), scanner);
              double[] g = Phasors.gain(field, measured);
              return Phasors.add(
                  new double[field.length],
                  1 / Math.sqrt(Phasors.normSquared(measured)),
                  Phasors.add(measured.clone(), -g[0], -g[1], field));
            })
        .stream()
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  private static double[] predicted(Plane plane, ScannerCalibration s) {
    Pairing pair = plane.pair;
    Grid grid = plane.scanned;
    Spectrum scaled =
        new SampledSpectrum(
            pair.source().frequency(),
            new Grid(
                scaled(grid.x(), s.x().centre(), s.scaleX()),
                scaled(grid.y(), s.y().centre(), s.scaleY()),
                grid.values()),
            s.z());
    Samples at = s.corrected(pair.samples());
    return Pairing.joined(
        Propagator.of(scaled, Settings.DEFAULT.withTolerance(-70).withThreads(1))
            .points(new Points(at.x(), at.y(), at.z()))
            .values()
            .values(),
        pair.components());
  }

  private static Axis scaled(Axis axis, double about, double scale) {
    return new Axis(about + scale * (axis.start() - about), scale * axis.step(), axis.count());
  }

  /**
   * A measured plane, and the field on the scan's own plane, which is where the labels are scaled.
   */
  private record Plane(Pairing pair, Grid scanned) {
    static Plane of(Pairing pair) {
      Source source = pair.source();
      double margin = source.x().width() / 2;
      return new Plane(
          pair,
          source.fit().isEmpty()
              ? source.spectrum().samples().orElseThrow()
              : new Propagator(source, Settings.DEFAULT)
                  .plane(
                      ZeroFilledGrid.grown(source.x(), margin),
                      ZeroFilledGrid.grown(source.y(), margin),
                      source.setup().plane())
                  .scaled(source.spectrum().components(), 1));
    }
  }
}
