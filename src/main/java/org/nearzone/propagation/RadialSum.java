package org.nearzone.propagation;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.numeric.Bessel;
import org.nearzone.numeric.EvenTable;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Quadrature;
import org.nearzone.numeric.SoftEdge;
import org.nearzone.numeric.Workers;
import org.nearzone.spectrum.Components;
import org.nearzone.spectrum.Spectrum;

/**
 * The field of a round source, as the Hankel transform E(ρ) = ∫ b(K) exp(−jγh) J0(Kρ) K dK. Its
 * work grows with the source's size, where a lattice's grows with the square.
 *
 * <p>The integral runs over the angle, K = k sinθ, which is smooth at the rim. A step's diamond
 * becomes a circle. A circle's edge adds up in phase on the axis, so it is made wider. With no
 * diamond, every wave counts, and the evanescent ones too.
 */
final class RadialSum {
  private static final double WIDER = 1.6;

  /** One wave at one radius takes about as long as this many points of the collapse. */
  private static final double WEIGHT = 2;

  /** Nearer than this many wavelengths, waves beyond a model's tabulated spectrum still count. */
  private static final double NEAREST = 5;

  /** Evanescent waves are followed until they have decayed by this many nepers. */
  private static final double DECAY = 20;

  private final WindowDesign design;
  private final RangeRequest request;
  private final RangeWindow step;
  private final double widest;
  private final double cycles;

  private RadialSum(WindowDesign design, RangeRequest request, RangeWindow step) {
    this.design = design;
    this.request = request;
    this.step = step;
    widest =
        step.kind() == RangeWindow.Kind.DIAMOND
            ? Math.atan2(step.start() + WIDER * step.width(), step.height())
            : Math.PI / 2;
    cycles =
        design.k * (step.height() * Math.sin(widest) + request.reach().radial()) / (2 * Math.PI);
  }

  /** The sum for a job, if the source is round and scalar. */
  static Optional<RadialSum> of(WindowDesign design, RangeRequest request, RangeWindow step) {
    return design.spectrum.isRound()
            && design.components == Components.SCALAR
            && step.height() * design.k > 2 * Math.PI * NEAREST
        ? Optional.of(new RadialSum(design, request, step))
        : Optional.empty();
  }

  /** The work, in points of the collapse. Two cuts through the axis share each radius four ways. */
  double cost() {
    return WEIGHT * 6 * cycles * widest * (30 + request.size() / (request.isCuts() ? 4 : 1));
  }

  /** The largest argument of J0. */
  double largest() {
    return design.k * 1.2 * Math.sin(widest) * request.reach().radial();
  }

  /** J0 up to an argument, well within a tolerance. */
  static EvenTable bessel(double largest, double tolerance) {
    double spacing = Math.pow(0.1 * tolerance, 0.25);
    double[] pairs = new double[2 * ((int) (largest / spacing) + 8)];
    for (int i = 0; i < pairs.length; i += 2) {
      pairs[i] = Bessel.j0(i * spacing / 2);
    }
    return new EvenTable(spacing, pairs);
  }

  /** The fields that the job asks for. */
  List<Grid> fields(EvenTable bessel, Workers workers) {
    double k = design.k;
    double h = step.height();
    Quadrature angles = Quadrature.over(new double[] {0, widest}, cycles + 40 / widest);
    double last = Math.log(DECAY / (k * h) + Math.hypot(1, DECAY / (k * h)));
    Quadrature beyond =
        Quadrature.over(
            step.kind() == RangeWindow.Kind.DIAMOND ? new double[1] : new double[] {0, last},
            cycles * Math.sinh(last) + 12 / last);
    int real = angles.nodes().length;
    double[] waves = new double[real + beyond.nodes().length];
    double[] terms = new double[2 * waves.length];
    double[] b = new double[4];
    design.spectrum.rows(
        new Spectrum.Lattice(
            k * (beyond.nodes().length > 0 ? Math.cosh(last) : Math.sin(widest)) / 64,
            64,
            0,
            false,
            0,
            0),
        workers);
    for (int i = 0; i < waves.length; i++) {
      double t = i < real ? angles.nodes()[i] : beyond.nodes()[i - real];
      double gamma = k * (i < real ? Math.cos(t) : Math.sinh(t));
      waves[i] = k * (i < real ? Math.sin(t) : Math.cosh(t));
      double window =
          step.kind() == RangeWindow.Kind.DIAMOND
              ? SoftEdge.at(
                  (h * Math.tan(t) - step.start() - WIDER * step.width() / 2) / step.sigma())
              : 1;
      double size =
          waves[i]
              * gamma
              * (i < real
                  ? window * angles.weights()[i]
                  : Math.exp(-gamma * h) * beyond.weights()[i - real]);
      design.spectrum.at(waves[i], 0, b);
      Phasors.scale(
          b,
          0,
          size * Math.cos(i < real ? gamma * h : 0),
          -size * Math.sin(i < real ? gamma * h : 0));
      System.arraycopy(b, 0, terms, 2 * i, 2);
    }
    boolean listed = request.sheets().isEmpty();
    List<Grid> grids =
        listed
            ? List.of(Grid.zeros(new Axis(0, 1, request.x().length), Axis.point(0), 1))
            : request.sheets().stream().map(s -> Grid.zeros(s.x(), s.y(), 1)).toList();
    Map<Long, double[]> known = new ConcurrentHashMap<>();
    for (Grid grid : grids) {
      workers.forEach(
          grid.size(),
          p -> {
            double radius =
                listed
                    ? Math.hypot(request.x()[p], request.y()[p])
                    : Math.hypot(grid.xOf(p), grid.yOf(p));
            System.arraycopy(
                known.computeIfAbsent(
                    Math.round(1e8 * k * radius),
                    key -> sum(bessel, waves, terms, key / (1e8 * k))),
                0,
                grid.values()[0],
                2 * p,
                2);
          });
    }
    return grids;
  }

  private static double[] sum(EvenTable bessel, double[] waves, double[] terms, double radius) {
    double[] value = new double[1];
    double[] unused = new double[1];
    double re = 0;
    double im = 0;
    for (int i = 0; i < waves.length; i++) {
      bessel.get(waves[i] * radius, value, unused, 0);
      re += value[0] * terms[2 * i];
      im += value[0] * terms[2 * i + 1];
    }
    return new double[] {re, im};
  }

  RangeRequest request() {
    return request;
  }
}
