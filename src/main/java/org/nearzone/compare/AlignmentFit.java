package org.nearzone.compare;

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
  // The places of the parameters in the fit's arrays: three offsets, two tilts, the range scale and
  // the phase.
  static final int DX = 0;
  static final int DY = 1;
  static final int DZ = 2;
  static final int TILT_X = 3;
  static final int TILT_Y = 4;
  static final int STRETCH = 5;
  static final int PHASE = 6;
  static final int COUNT = 7;

  /** Points of each frequency that the fit uses at most. */
  private static final int MOST = 4000;

  /** Past this many radians of tilt in all, the small-angle model of the positions fails. */
  private static final double MOST_TILT = 0.4;

  /** No positioner's range scale is off by this share. */
  private static final double MOST_STRETCH = 0.5;

  /**
   * A fit to a sweep stops once its cost falls by less than this share, since each step is dear.
   */
  private static final double SWEEP_SETTLED = 3e-3;

  /** A fit to one frequency goes on to this share. */
  private static final double SETTLED = 1e-5;

  /** It also stops once its parameters move by less than this share. */
  private static final double STEP_SETTLED = 1e-7;

  /** The range that lines up the phases is found to this share of the search's step. */
  private static final double LINE_UP_PRECISION = 1e-5;

  /** A shape that fits to this share of the power, −30 dB, allows any offset that does as well. */
  private static final double SHAPE_FLOOR = 1e-3;

  /** A start for the range scale is looked for within this share either way. */
  private static final double STRETCH_SEARCHED = 0.15;

  /** It is looked for in steps of at least this, which bounds the work. */
  private static final double FINEST_STRETCH_STEP = 2e-4;

  /** Another start is taken only if it leaves under this share of the error. */
  private static final double CLEARLY_BETTER_START = 0.7;

  /** Seven parameters need at least this many real values, which is 12 points. */
  private static final int FEWEST_VALUES = 24;

  /** With more than this share of the power in error, −15 dB, the fit needs a better start. */
  private static final double POOR_MATCH = 0.03;

  /** With more than this share, −5 dB, no offset means anything. */
  private static final double NO_MATCH = 0.3;

  /** One shared phase is accepted whenever it fits to this share of the power, −40 dB. */
  private static final double JOINT_FLOOR = 1e-4;

  /** A frequency keeps its own alignment only if that leaves under this share of the error. */
  private static final double OWN_SHAPE_BETTER = 0.95;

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
    free[TILT_X] = x.width() > wavelength / 4 && phase;
    free[TILT_Y] = y.width() > wavelength / 4 && phase;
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
      out.x()[i] = centre[0] + p[DX] + x * (1 - p[TILT_X] * p[TILT_X] / 2) - z * p[TILT_X];
      out.y()[i] = centre[1] + p[DY] + y * (1 - p[TILT_Y] * p[TILT_Y] / 2) - z * p[TILT_Y];
      out.z()[i] = centre[2] + p[DZ] + z * (1 + p[STRETCH]) + x * p[TILT_X] + y * p[TILT_Y];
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
      double size = Math.max(Double.MIN_NORMAL, Math.sqrt(Phasors.normSquared(e[0], i)));
      for (int part = 0; part < 2; part++) {
        int q = 2 * i + part;
        double[] row = {
          e[1][q],
          e[2][q],
          e[3][q],
          x * e[3][q] - (z + x * p[TILT_X]) * e[1][q],
          y * e[3][q] - (z + y * p[TILT_Y]) * e[2][q],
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
    return reduced(a, ownPhases);
  }

  /**
   * The normal equations of some rows, with the gain, and perhaps the phase, solved for and
   * projected out.
   */
  private NormalEquations reduced(DMatrixRMaj a, boolean ownPhases) {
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

  /** Whether tilts and a range offset are small enough for the fit to mean anything. */
  private boolean isPlausible(double[] p) {
    double sideways = Math.max(Math.abs(p[DX]), Math.abs(p[DY]));
    return Math.abs(p[TILT_X]) + Math.abs(p[TILT_Y]) < MOST_TILT
        && Math.abs(p[DZ]) < centre[2] / 2 + wavelength
        && sideways < centre[2] + 8 * wavelength
        && Math.abs(p[STRETCH]) < MOST_STRETCH;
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
      double enough = pairs.size() > 1 ? SWEEP_SETTLED : SETTLED;
      new LevenbergMarquardtOptimizer()
          .withCostRelativeTolerance(enough)
          .withParameterRelativeTolerance(STEP_SETTLED)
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
    best =
        Search.maximum(
            dz -> Phasors.normSquared(sum.apply(dz)), best - step, best + step, LINE_UP_PRECISION);
    p[DZ] += best;
  }

  /**
   * Whether the middle frequency's shape can bear the range offset that phase asks for. A cable's
   * delay can ask for any, and trying it at every frequency would take most of the fit's time.
   */
  private boolean shapeAllows(double[] asked, double[] known) {
    int f = pairs.size() / 2;
    return descend(asked.clone(), true, 8, q -> normal(f, q, true)).cost()
        < 4 * normal(f, known, true).cost() + SHAPE_FLOOR;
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
    for (double s = -STRETCH_SEARCHED;
        s <= STRETCH_SEARCHED;
        s += Math.max(FINEST_STRETCH_STEP, unit[STRETCH] / 20)) {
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
    p[DZ] = p[STRETCH] * (centre[2] - pair.source().spectrum().plane());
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
        free[i] = all[i] && (phase ? i == TILT_X || i == TILT_Y : i < DZ);
      }
      descend(q, true, 6);
    }
    System.arraycopy(all, 0, free, 0, COUNT);
    if (normal(q, true).cost() < CLEARLY_BETTER_START * normal(p, true).cost()) {
      System.arraycopy(q, 0, p, 0, COUNT);
    }
  }

  Alignment solve() {
    double[] p = new double[COUNT];
    boolean shared = phase && pairs.size() > 1;
    if (pairs.get(0).measured().length < FEWEST_VALUES) {
      Arrays.fill(free, false);
      notes.add("There are too few points to fit offsets or tilts.");
    }
    if (free[STRETCH]) {
      stretch(p);
    }
    if (phase && free[DX] && normal(p, true).cost() > POOR_MATCH * pairs.size()) {
      approach(p);
    }
    // The shape alone is fitted first, as it has no ambiguity of whole wavelengths.
    if (free[DX] && normal(p, true).cost() > NO_MATCH * pairs.size() && phase) {
      Arrays.fill(free, false);
      Arrays.fill(p, 0);
      notes.add(
          "The measurement is too unlike the prediction for offsets or tilts to mean anything.");
    }
    free[DZ] &= !shared;
    NormalEquations fit = descend(p, true, shared ? 8 : 40);
    if (shared && free[DX]) {
      double[] q = p.clone();
      normal(q, true);
      lineUp(q);
      shared = shapeAllows(q, p);
      free[DZ] = true;
      NormalEquations joint = fit;
      if (shared) {
        normal(q, true);
        q[PHASE] = meanPhase();
        joint = descend(q, false, 25);
        shared = joint.cost() < 2 * fit.cost() + JOINT_FLOOR * pairs.size();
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
    } else if (phase && free[DX]) {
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
                  && free[DX]
                  && descend(own, true, 5, q -> normal(f, q, true)).cost()
                      < OWN_SHAPE_BETTER * normal(f, p, true).cost();
          return better ? own : p;
        });
  }

  private Alignment result(double[] p, List<double[]> shapes, NormalEquations fit) {
    List<double[]> shifted =
        workers.map(
            pairs.size(),
            f -> {
              double[] shape = shapes.get(f);
              double[] field =
                  volumes.get(f).at(moved(pairs.get(f).samples(), shape, 1))[0].clone();
              Phasors.rotate(field, pairs.get(f).source().spectrum().k() * (shape[DZ] - p[DZ]));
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
    AlignmentUncertainty uncertainty =
        new AlignmentUncertainty(pairs, phase, free, unit, centre[2], notes);
    double shapeOffset =
        Search.quantile(shapes.stream().mapToDouble(shape -> shape[DZ]).toArray(), 0.5);
    return uncertainty.alignment(p, fit, fitted, gains, shapeOffset);
  }
}
