package org.nearzone.propagation.alternative;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.numeric.Bessel;
import org.nearzone.numeric.EvenTable;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Quadrature;
import org.nearzone.numeric.SoftEdge;
import org.nearzone.numeric.Workers;
import org.nearzone.propagation.Engine;
import org.nearzone.propagation.Propagator;
import org.nearzone.propagation.RangeRequest;
import org.nearzone.propagation.RangeWindow;
import org.nearzone.propagation.Summation;
import org.nearzone.propagation.WindowDesign;
import org.nearzone.spectrum.Components;
import org.nearzone.spectrum.Spectrum;

/**
 * The field of a round source, as the Hankel transform E(ρ) = ∫ b(K) exp(−jγh) J0(Kρ) K dK. Its
 * work grows with the source's size, where a lattice's grows with the square.
 *
 * <p>The integral runs over the angle, K = k sinθ, which is smooth at the rim. A window's diamond
 * becomes a circle. A circle's edge adds up in phase on the axis, so it is made wider. With no
 * diamond, every wave counts, and the evanescent ones too.
 */
final class RadialSum {
  /** A circle's edge adds up in phase on the axis, so it is this much wider than a diamond's. */
  private static final double WIDER = 1.6;

  /**
   * The quadrature resolves this many more cycles, for the window's edge and the spectrum's lobes.
   */
  private static final double SPARE_CYCLES = 40;

  /** And this many among the evanescent waves, for their decay. */
  private static final double SPARE_EVANESCENT_CYCLES = 12;

  /** Any lattice that reaches far enough makes a model fill its table, so a small one is used. */
  private static final int TABLE_STEPS = 64;

  /** Points share one sum if their kρ differs by under 1e-8, which is far below any tolerance. */
  private static final double RADIUS_STEPS_PER_RADIAN = 1e8;

  /** One wave at one radius takes about as long as this many points of the collapse. */
  private static final double WEIGHT = 2;

  /** Nearer than this many wavelengths, waves beyond a model's tabulated spectrum still count. */
  private static final double NEAREST = 5;

  /** Evanescent waves are followed until they have decayed by this many nepers. */
  private static final double DECAY = 20;

  /** The table of J0 reaches this much further, for the evanescent waves. */
  private static final double PAST_THE_RIM = 1.2;

  /** That table may take this share of the tolerance. */
  private static final double BESSEL_SHARE = 0.1;

  /** So many waves are looked up in the table of J0 at a time, which stay in the cache. */
  private static final int RUN = 256;

  private final WindowDesign design;
  private final RangeRequest request;
  private final RangeWindow window;
  private final double widest;
  private final double cycles;

  private RadialSum(WindowDesign design, RangeRequest request, RangeWindow window) {
    this.design = design;
    this.request = request;
    this.window = window;
    widest =
        window.kind() == RangeWindow.Kind.DIAMOND
            ? Math.atan2(window.start() + WIDER * window.width(), window.height())
            : Math.PI / 2;
    cycles =
        design.k * (window.height() * Math.sin(widest) + request.reach().radial()) / (2 * Math.PI);
  }

  /** The work, in points of the collapse. Two cuts through the axis share each radius four ways. */
  double cost() {
    return WEIGHT * 6 * cycles * widest * (30 + request.size() / (request.isCuts() ? 4 : 1));
  }

  /** The largest argument of J0. */
  double largest() {
    return design.k * PAST_THE_RIM * Math.sin(widest) * request.reach().radial();
  }

  /** J0 up to an argument, well within a tolerance. */
  static EvenTable bessel(double largest, double tolerance) {
    double spacing = Math.pow(BESSEL_SHARE * tolerance, 0.25);
    return EvenTable.ofReal(spacing, (int) (largest / spacing) + 8, Bessel::j0);
  }

  /**
   * The waves of the integral.
   *
   * @param wavenumbers each one's K, rad/m
   * @param terms what multiplies its J0, as re, im pairs
   */
  private record Integrand(double[] wavenumbers, double[] terms) {}

  /**
   * The propagating waves by their angle, and with no diamond the evanescent ones by K = k cosh t.
   */
  private Integrand integrand(Workers workers) {
    double k = design.k;
    double h = window.height();
    boolean diamond = window.kind() == RangeWindow.Kind.DIAMOND;
    Quadrature angles = Quadrature.over(new double[] {0, widest}, cycles + SPARE_CYCLES / widest);
    double last = Math.log(DECAY / (k * h) + Math.hypot(1, DECAY / (k * h)));
    Quadrature beyond =
        Quadrature.over(
            diamond ? new double[1] : new double[] {0, last},
            cycles * Math.sinh(last) + SPARE_EVANESCENT_CYCLES / last);
    int real = angles.nodes().length;
    int count = real + beyond.nodes().length;
    tabulateTo(k * (count > real ? Math.cosh(last) : Math.sin(widest)), workers);
    Integrand all = new Integrand(new double[count], new double[2 * count]);
    for (int i = 0; i < real; i++) {
      double t = angles.nodes()[i];
      double gamma = k * Math.cos(t);
      double weight =
          diamond
              ? SoftEdge.at(
                  (h * Math.tan(t) - window.start() - WIDER * window.width() / 2) / window.sigma())
              : 1;
      put(all, i, k * Math.sin(t), gamma, weight * angles.weights()[i], gamma * h);
    }
    for (int i = real; i < count; i++) {
      double t = beyond.nodes()[i - real];
      double decay = k * Math.sinh(t);
      put(all, i, k * Math.cosh(t), decay, Math.exp(-decay * h) * beyond.weights()[i - real], 0);
    }
    return all;
  }

  /** A model tabulates its spectrum as far as a lattice reaches, and does that on every thread. */
  private void tabulateTo(double wavenumber, Workers workers) {
    design.spectrum.rows(
        new Spectrum.Lattice(wavenumber / TABLE_STEPS, TABLE_STEPS, 0, false, 0, 0), workers);
  }

  /** Stores one wave: b(K) K dK/dt, times a weight, delayed by a phase in radians. */
  private void put(
      Integrand all, int index, double wavenumber, double slope, double weight, double delay) {
    double[] b = new double[4];
    design.spectrum.at(wavenumber, 0, b);
    double size = wavenumber * slope * weight;
    Phasors.scale(b, 0, size * Math.cos(delay), -size * Math.sin(delay));
    all.wavenumbers[index] = wavenumber;
    System.arraycopy(b, 0, all.terms, 2 * index, 2);
  }

  /** The fields that the request asks for. */
  List<Grid> fields(EvenTable bessel, Workers workers) {
    Integrand waves = integrand(workers);
    double stepsPerMetre = RADIUS_STEPS_PER_RADIAN * design.k;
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
                    Math.round(stepsPerMetre * radius),
                    key -> sum(bessel, waves.wavenumbers, waves.terms, key / stepsPerMetre)),
                0,
                grid.values()[0],
                2 * p,
                2);
          });
    }
    return grids;
  }

  private static double[] sum(EvenTable bessel, double[] waves, double[] terms, double radius) {
    double[] values = new double[RUN];
    double[] unused = new double[RUN];
    double re = 0;
    double im = 0;
    for (int first = 0; first < waves.length; first += RUN) {
      int count = Math.min(RUN, waves.length - first);
      bessel.get(waves, radius, first, count, values, unused);
      for (int i = 0, at = 2 * first; i < count; i++, at += 2) {
        re += values[i] * terms[at];
        im += values[i] * terms[at + 1];
      }
    }
    return new double[] {re, im};
  }

  /** A round source's requests, which share one table of J0. */
  static final class Plan implements Alternative {
    private final WindowDesign design;
    private final List<RadialSum> taken = new ArrayList<>();

    Plan(WindowDesign design) {
      this.design = design;
    }

    @Override
    public double cost(RangeRequest request, RangeWindow window, double spectrumCost) {
      boolean possible =
          spectrumCost > SMALL_WORK
              && design.spectrum.isRound()
              && design.components == Components.SCALAR
              && window.height() * design.k > 2 * Math.PI * NEAREST;
      return possible
          ? SETUP_COST + new RadialSum(design, request, window).cost()
          : Double.POSITIVE_INFINITY;
    }

    @Override
    public void take(RangeRequest request, RangeWindow window) {
      taken.add(new RadialSum(design, request, window));
    }

    @Override
    public void run(Engine engine, Propagator.Sink sink) {
      if (taken.isEmpty()) {
        return;
      }
      EvenTable bessel =
          bessel(
              taken.stream().mapToDouble(RadialSum::largest).max().orElseThrow(), design.tolerance);
      for (RadialSum sum : taken) {
        sink.accept(
            sum.request.index(),
            engine.slice(sum.request, sum.fields(bessel, engine.workers()), 0, Summation.RADIAL));
      }
    }
  }
}
