package org.nearzone.compare;

import static org.nearzone.field.Text.fmt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.optim.nonlinear.vector.leastsquares.MultivariateJacobianFunction;
import org.hipparchus.util.Pair;
import org.nearzone.field.Interval;
import org.nearzone.field.Physics;
import org.nearzone.field.Points;
import org.nearzone.field.Samples;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Search;
import org.nearzone.numeric.Workers;

/**
 * Levenberg–Marquardt least squares for an {@link Alignment}.
 *
 * <p>Each frequency has its own gain. They share one phase, so that with several frequencies the
 * range offset is pinned by the slope of phase against frequency; with one, only by the field's
 * shape.
 */
final class AlignmentFit {
  private static final int STRETCH = 5;
  private static final int PHASE = 6;
  private static final int COUNT = 7;

  /** Points of each frequency that the fit uses at most. */
  private static final int MOST = 4000;

  private final List<Pairing> pairs;
  private final Workers workers;
  private final List<FieldLattice> volumes = new ArrayList<>();
  private boolean phase;
  private final double wavelength;
  private final double[] centre;
  private final double[] unit;
  private final boolean[] free = {true, true, true, true, true, true, true};
  private final List<String> notes = new ArrayList<>();
  private final double[] ownPhase;

  AlignmentFit(List<Pairing> pairs, Workers workers) {
    this.pairs = pairs;
    this.workers = workers;
    Samples first = pairs.get(0).samples();
    phase = first.hasPhase();
    wavelength = pairs.get(pairs.size() / 2).source().wavelength();
    Interval x = Interval.of(first.x());
    Interval y = Interval.of(first.y());
    centre = new double[] {x.centre(), y.centre(), Interval.of(first.z()).centre()};
    double size = Math.max(wavelength, Math.max(x.width(), y.width()));
    double depth = Interval.of(first.z()).width();
    unit =
        new double[] {
          wavelength,
          wavelength,
          wavelength,
          wavelength / size,
          wavelength / size,
          wavelength / Math.max(wavelength, depth),
          1
        };
    free[STRETCH] = depth > wavelength && phase;
    free[3] = x.width() > wavelength / 4 && phase;
    free[4] = y.width() > wavelength / 4 && phase;
    free[PHASE] = phase;
    ownPhase = new double[pairs.size()];
    pairs.forEach(p -> volumes.add(new FieldLattice(p.source(), p.samples(), p.components())));
  }

  private Points moved(Samples s, double[] p, int stride) {
    int n = (s.size() + stride - 1) / stride;
    Points out = new Points(new double[n], new double[n], new double[n]);
    for (int i = 0; i < n; i++) {
      double x = s.x()[i * stride] - centre[0];
      double y = s.y()[i * stride] - centre[1];
      double z = s.z()[i * stride] - centre[2];
      out.x()[i] = centre[0] + p[0] + x * (1 - p[3] * p[3] / 2) - z * p[3];
      out.y()[i] = centre[1] + p[1] + y * (1 - p[4] * p[4] / 2) - z * p[4];
      out.z()[i] = centre[2] + p[2] + z * (1 + p[STRETCH]) + x * p[3] + y * p[4];
    }
    return out;
  }

  /**
   * Adds one frequency's rows. Its real gain is solved for, and projected out of the derivatives.
   */
  private NormalEquations normal(int f, double[] p, boolean ownPhases) {
    Pairing pair = pairs.get(f);
    Samples s = pair.samples();
    int stride = (s.size() + MOST - 1) / MOST | 1;
    Points at = moved(s, p, stride);
    double[][] e = volumes.get(f).at(at);
    int n = at.size();
    int rows = e[0].length / 2;
    double[] m = new double[2 * rows];
    for (int i = 0; i < rows; i++) {
      System.arraycopy(pair.measured(), 2 * (i / n * s.size() + i % n * stride), m, 2 * i, 2);
    }
    ownPhase[f] = Math.toRadians(Agreement.of(e[0], m, true, i -> true).phaseDegrees());
    Phasors.rotate(m, ownPhases ? -ownPhase[f] : -p[PHASE]);
    // Columns: the derivative by each parameter, the measurement, and the prediction.
    DMatrixRMaj a = new DMatrixRMaj(phase ? 2 * rows : rows, COUNT + 2);
    for (int i = 0; i < rows; i++) {
      int j = i % n * stride;
      double x = s.x()[j] - centre[0];
      double y = s.y()[j] - centre[1];
      double z = s.z()[j] - centre[2];
      double size = Math.max(1e-300, Math.sqrt(Phasors.normSquared(e[0], i)));
      for (int part = 0; part < 2; part++) {
        int q = 2 * i + part;
        double[] row = {
          e[1][q],
          e[2][q],
          e[3][q],
          x * e[3][q] - (z + x * p[3]) * e[1][q],
          y * e[3][q] - (z + y * p[4]) * e[2][q],
          z * e[3][q],
          part == 0 ? -e[0][q + 1] : e[0][q - 1],
          m[q],
          e[0][q]
        };
        for (int c = 0; c < row.length; c++) {
          a.add(
              phase ? q : i,
              c,
              (c < COUNT ? unit[c] : 1)
                  * (phase
                      ? row[c]
                      : c == COUNT
                          ? part * Math.sqrt(Phasors.normSquared(m, i))
                          : row[c] * e[0][q] / size));
        }
      }
    }
    DMatrixRMaj g = new DMatrixRMaj(COUNT + 2, COUNT + 2);
    CommonOps_DDRM.multInner(a, g);
    double gain = Math.max(0, g.get(COUNT, COUNT + 1) / g.get(COUNT + 1, COUNT + 1));
    double energy = g.get(COUNT, COUNT);
    if (gain > 0) {
      NormalEquations.eliminate(g, COUNT + 1);
    }
    if (ownPhases && phase) {
      NormalEquations.eliminate(g, PHASE);
    }
    DMatrixRMaj sums = new DMatrixRMaj(COUNT + 1, COUNT + 1);
    for (int i = 0; i <= COUNT; i++) {
      for (int j = 0; j <= COUNT; j++) {
        sums.set(i, j, g.get(i, j) * (i < COUNT ? gain : 1) * (j < COUNT ? gain : 1) / energy);
      }
    }
    return new NormalEquations(sums, a.numRows);
  }

  private NormalEquations normal(double[] p, boolean ownPhases) {
    DMatrixRMaj total = new DMatrixRMaj(COUNT + 1, COUNT + 1);
    double observations = 0;
    for (NormalEquations part : workers.map(pairs.size(), f -> normal(f, p, ownPhases))) {
      CommonOps_DDRM.addEquals(total, part.sums());
      observations += part.observations();
    }
    return new NormalEquations(total, observations);
  }

  /** The inverse of the normal matrix of the free parameters. */
  private DMatrixRMaj inverse(NormalEquations normal) {
    DMatrixRMaj a = new DMatrixRMaj(COUNT, COUNT);
    for (int i = 0; i < COUNT; i++) {
      for (int j = 0; j < COUNT; j++) {
        a.set(i, j, free[i] && free[j] ? normal.sums().get(i, j) : 0);
      }
      a.add(i, i, free[i] ? 1e-14 * pairs.size() : 1);
    }
    CommonOps_DDRM.invert(a);
    return a;
  }

  /** Whether tilts and a range offset are small enough for the fit to mean anything. */
  private boolean isPlausible(double[] p) {
    double sideways = Math.max(Math.abs(p[0]), Math.abs(p[1]));
    return Math.abs(p[3]) + Math.abs(p[4]) < 0.4
        && Math.abs(p[2]) < centre[2] / 2 + wavelength
        && sideways < centre[2] + 8 * wavelength
        && Math.abs(p[STRETCH]) < 0.5;
  }

  /**
   * Moves the free parameters to their best values. The optimiser is given a square root of the
   * sums, which has the cost and the slopes of all the points in eight rows.
   */
  private NormalEquations descend(double[] p, boolean ownPhases, int rounds) {
    return descend(p, ownPhases, rounds, q -> normal(q, ownPhases));
  }

  private NormalEquations descend(
      double[] p, boolean ownPhases, int rounds, Function<double[], NormalEquations> normal) {
    int[] moving =
        IntStream.range(0, COUNT).filter(i -> free[i] && !(ownPhases && i == PHASE)).toArray();
    double[] start = p.clone();
    NormalEquations[] best = {normal.apply(p)};
    MultivariateJacobianFunction model =
        step -> {
          double[] q = start.clone();
          IntStream.range(0, moving.length)
              .forEach(i -> q[moving[i]] += step.getEntry(i) * unit[moving[i]]);
          NormalEquations there =
              Arrays.equals(q, p) || !isPlausible(q) ? best[0] : normal.apply(q);
          if (there.cost() < best[0].cost()) {
            best[0] = there;
            System.arraycopy(q, 0, p, 0, COUNT);
          }
          RealMatrix root = there.root(moving);
          return new Pair<>(
              root.getColumnVector(moving.length).mapMultiply(isPlausible(q) ? -1 : -2),
              root.getSubMatrix(0, moving.length, 0, moving.length - 1));
        };
    if (moving.length > 0 && best[0].cost() > 0) {
      double[] zero = new double[moving.length];
      double enough = pairs.size() > 1 ? 3e-3 : 1e-5;
      new LevenbergMarquardtOptimizer()
          .withCostRelativeTolerance(enough)
          .withParameterRelativeTolerance(1e-7)
          .withInitialStepBoundFactor(Math.sqrt(best[0].cost()))
          .optimize(
              new LeastSquaresBuilder()
                  .start(zero)
                  .model(model)
                  .target(new double[moving.length + 1])
                  .maxIterations(Integer.MAX_VALUE)
                  .maxEvaluations(Integer.MAX_VALUE)
                  .checker((round, before, after) -> round >= rounds)
                  .build());
    }
    return best[0];
  }

  /** Sets the range offset and the phase to line up the frequencies' own phases best. */
  private void lineUp(double[] p) {
    double[] k = pairs.stream().mapToDouble(pair -> pair.source().spectrum().k()).toArray();
    double span = k[k.length - 1] - k[0];
    DoubleFunction<double[]> sum =
        dz ->
            new double[] {
              IntStream.range(0, k.length)
                  .mapToDouble(f -> Math.cos(ownPhase[f] + k[f] * dz))
                  .sum(),
              IntStream.range(0, k.length).mapToDouble(f -> Math.sin(ownPhase[f] + k[f] * dz)).sum()
            };
    double reach = Math.min(Math.PI * (k.length - 1) / span, centre[2] / 2 + wavelength);
    double step = Math.min(reach / 8, 0.5 / span);
    double best = 0;
    for (double dz = -reach; dz <= reach; dz += step) {
      best = Phasors.normSquared(sum.apply(dz)) > Phasors.normSquared(sum.apply(best)) ? dz : best;
    }
    best = Search.maximum(dz -> Phasors.normSquared(sum.apply(dz)), best - step, best + step, 1e-5);
    p[2] += best;
  }

  /**
   * Whether the middle frequency's shape can bear the range offset that phase asks for. A cable's
   * delay can ask for any, and trying it at every frequency would take most of the fit's time.
   */
  private boolean shapeAllows(double[] asked, double[] known) {
    int f = pairs.size() / 2;
    return descend(asked.clone(), true, 8, q -> normal(f, q, true)).cost()
        < 4 * normal(f, known, true).cost() + 1e-3;
  }

  private double meanPhase() {
    return Math.atan2(
        Arrays.stream(ownPhase).map(Math::sin).sum(), Arrays.stream(ownPhase).map(Math::cos).sum());
  }

  /** A start for the range scale: the one whose phase lag along z lines the measurement up best. */
  private void stretch(double[] p) {
    Pairing pair = pairs.get(pairs.size() / 2);
    double[] z = pair.samples().z();
    double k = pair.source().spectrum().k();
    double least = pair.agreement(false).fitted();
    for (double s = -0.15; s <= 0.15; s += Math.max(2e-4, unit[STRETCH] / 20)) {
      double[] lagged = pair.predicted().clone();
      for (int i = 0; i < lagged.length / 2; i++) {
        Phasors.scale(
            lagged, i, Math.cos(k * s * z[i % z.length]), -Math.sin(k * s * z[i % z.length]));
      }
      double error = Agreement.of(lagged, pair.measured(), true, i -> true).fitted();
      if (error < least) {
        least = error;
        p[STRETCH] = s;
      }
    }
    p[2] = p[STRETCH] * (centre[2] - pair.source().spectrum().plane());
  }

  /**
   * A better start for a poor match: sideways offsets from amplitudes, and then tilts from phase.
   */
  private void approach(double[] p) {
    boolean[] all = free.clone();
    double[] q = p.clone();
    for (int stage = 0; stage < 2; stage++) {
      phase = stage == 1;
      for (int i = 0; i < COUNT; i++) {
        free[i] = all[i] && (phase ? i == 3 || i == 4 : i < 2);
      }
      descend(q, true, 6);
    }
    System.arraycopy(all, 0, free, 0, COUNT);
    if (normal(q, true).cost() < 0.7 * normal(p, true).cost()) {
      System.arraycopy(q, 0, p, 0, COUNT);
    }
  }

  Alignment solve() {
    double[] p = new double[COUNT];
    boolean shared = phase && pairs.size() > 1;
    if (pairs.get(0).measured().length < 24) {
      Arrays.fill(free, false);
      notes.add("There are too few points to fit offsets or tilts.");
    }
    if (free[STRETCH]) {
      stretch(p);
    }
    if (phase && free[0] && normal(p, true).cost() > 0.03 * pairs.size()) {
      approach(p);
    }
    // The shape alone is fitted first, as it has no ambiguity of whole wavelengths.
    if (free[0] && normal(p, true).cost() > 0.3 * pairs.size() && phase) {
      Arrays.fill(free, false);
      Arrays.fill(p, 0);
      notes.add(
          "The measurement is too unlike the prediction for offsets or tilts to mean anything.");
    }
    free[2] &= !shared;
    NormalEquations fit = descend(p, true, shared ? 8 : 40);
    if (shared && free[0]) {
      double[] q = p.clone();
      normal(q, true);
      lineUp(q);
      shared = shapeAllows(q, p);
      free[2] = true;
      NormalEquations joint = fit;
      if (shared) {
        normal(q, true);
        q[PHASE] = meanPhase();
        joint = descend(q, false, 25);
        shared = joint.cost() < 2 * fit.cost() + 1e-4 * pairs.size();
      }
      if (shared) {
        p = q;
        fit = joint;
      } else {
        notes.add(
            "The phase does not follow one range offset across the frequencies, so the range offset"
                + " comes from the field's shape alone.");
        fit = descend(p, true, 25);
      }
    } else if (phase && free[0]) {
      notes.add(
          "At one frequency, phase cannot tell a range offset from a cable's phase, so the range"
              + " offset comes from the field's shape alone.");
    }
    if (!phase) {
      notes.add(
          "Without phase, tilts cannot be fitted, and offsets come from the amplitude's shape"
              + " alone.");
    }
    free[PHASE] &= shared;
    return result(p, shapes(p, shared), fit);
  }

  /**
   * Each frequency's own alignment, from its shape, as if it were compared alone. Sideways labels
   * that are a little out of scale make shape ask for another range than phase does.
   */
  private List<double[]> shapes(double[] p, boolean shared) {
    return workers.map(
        pairs.size(),
        f -> {
          double[] own = p.clone();
          boolean better =
              shared
                  && free[0]
                  && descend(own, true, 5, q -> normal(f, q, true)).cost()
                      < 0.95 * normal(f, p, true).cost();
          return better ? own : p;
        });
  }

  private Alignment result(double[] p, List<double[]> shapes, NormalEquations fit) {
    List<double[]> shifted =
        workers.map(
            pairs.size(),
            f -> {
              double[] shape = shapes.get(f);
              double[] field = volumes.get(f).at(moved(pairs.get(f).samples(), shape, 1))[0];
              Phasors.rotate(field, pairs.get(f).source().spectrum().k() * (shape[2] - p[2]));
              return field;
            });
    // Where there is nothing to gain, interpolation only adds its own error.
    double change =
        IntStream.range(0, pairs.size())
            .mapToDouble(
                f ->
                    Agreement.of(shifted.get(f), pairs.get(f).measured(), phase, i -> true).fitted()
                        - pairs.get(f).agreement(false).fitted())
            .sum();
    List<double[]> fitted = change < 0 ? shifted : pairs.stream().map(Pairing::predicted).toList();
    List<Agreement> gains =
        IntStream.range(0, pairs.size())
            .mapToObj(f -> Agreement.of(fitted.get(f), pairs.get(f).measured(), phase, i -> true))
            .toList();
    double independent =
        Math.max(
            1,
            fit.observations()
                    / redundancy(fitted.get(pairs.size() / 2), gains.get(pairs.size() / 2))
                - COUNT);
    double variance = Math.max(fit.cost(), 1e-7 * pairs.size()) / independent;
    DMatrixRMaj covariance = inverse(fit);
    double[] values = new double[PHASE];
    double[] sigmas = new double[PHASE];
    for (int i = 0; i < PHASE; i++) {
      double sigma = Math.sqrt(variance * Math.abs(covariance.get(i, i)));
      boolean known = free[i] && sigma < Math.max(3, centre[2] / (4 * wavelength));
      values[i] = known ? p[i] : Double.NaN;
      sigmas[i] = known ? sigma * unit[i] : Double.NaN;
      if (!known && free[0] && (phase || i < 3) && i != STRETCH) {
        notes.add("These points do not determine the " + Alignment.Parameter.at(i) + ".");
      }
      for (int j = 0; j < i && known; j++) {
        double correlation =
            covariance.get(i, j) / Math.sqrt(covariance.get(i, i) * covariance.get(j, j));
        if (Math.abs(correlation) > 0.95) {
          notes.add(
              fmt(
                  "The data can hardly separate the %s from the %s (correlation %.2f).",
                  Alignment.Parameter.at(j), Alignment.Parameter.at(i), correlation));
        }
      }
    }
    double relative = Math.sqrt(variance);
    double phaseSigma =
        free[PHASE]
            ? Math.sqrt(variance * covariance.get(PHASE, PHASE))
            : Math.hypot(
                relative, Double.isNaN(sigmas[2]) ? 0 : 2 * Math.PI * sigmas[2] / wavelength);
    return new Alignment(
        values,
        sigmas,
        gains,
        Physics.db(1 + relative),
        phase ? Math.toDegrees(phaseSigma) : Double.NaN,
        fitted,
        pairs.size() > 1 && !Double.isNaN(values[2])
            ? Search.quantile(shapes.stream().mapToDouble(shape -> shape[2]).toArray(), 0.5)
            : Double.NaN,
        notes);
  }

  /**
   * Real residuals are smooth, so neighbours repeat each other: by how much, from their
   * correlation.
   */
  private double redundancy(double[] fitted, Agreement gain) {
    double[] measured = pairs.get(pairs.size() / 2).measured();
    double[] r = fitted.clone();
    double next = 0;
    for (int i = 0; i < r.length / 2; i++) {
      Phasors.scale(r, i, gain.re(), gain.im());
      r[2 * i] =
          phase
              ? r[2 * i] - measured[2 * i]
              : Math.sqrt(Phasors.normSquared(r, i)) - Math.sqrt(Phasors.normSquared(measured, i));
      r[2 * i + 1] = phase ? r[2 * i + 1] - measured[2 * i + 1] : 0;
      next += i > 0 ? r[2 * i] * r[2 * i - 2] + r[2 * i + 1] * r[2 * i - 1] : 0;
    }
    double rho = Math.max(0, Math.min(0.9, next / Math.max(1e-300, Phasors.normSquared(r))));
    return Math.pow((1 + rho) / (1 - rho), free[3] && free[4] ? 2 : 1);
  }
}
