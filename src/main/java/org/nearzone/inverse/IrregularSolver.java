package org.nearzone.inverse;

import static org.nearzone.field.Text.fmt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.nearzone.field.Axis;
import org.nearzone.field.CurvedScan;
import org.nearzone.field.Grid;
import org.nearzone.field.Gridding;
import org.nearzone.field.InputException;
import org.nearzone.field.Interval;
import org.nearzone.field.Physics;
import org.nearzone.field.Points;
import org.nearzone.field.Samples;
import org.nearzone.field.Scan;
import org.nearzone.field.Setup;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Search;
import org.nearzone.numeric.Workers;

/**
 * A regular scan from samples that are off the grid or incomplete, by regularised least squares for
 * the propagating plane waves: directly for a small system, and otherwise by conjugate gradients.
 */
public final class IrregularSolver {
  /** Tikhonov's parameter, as a fraction of the normal matrix's diagonal. */
  private static final double DAMPING = 1e-6;

  /** Systems with up to this many waves are solved directly. */
  private static final int SMALL = 500;

  /** Real scans fit to 30 dB or better, so a residual above this points to a mistake. */
  private static final double POOR_DB = -20;

  /**
   * Samples whose median z is within this many wavelengths of the stated plane are solved on that
   * plane.
   */
  private static final double SAME_PLANE = 0.02;

  /**
   * The solve ends once it leaves under this share of the power, which is below the default
   * tolerance.
   */
  private static final double EXACT_ENOUGH = 4e-9;

  /**
   * It also ends once five rounds leave over this share of the residual, since it then fits noise.
   */
  private static final double STALLED = 0.85;

  private IrregularSolver() {}

  /**
   * A solution.
   *
   * @param scan the field on an even grid in the samples' mean plane
   * @param residualDb the norm of what the waves leave unexplained, over that of the samples
   * @param used how many samples were sound
   * @param direct whether the system was small enough to solve directly
   */
  public record Solution(Scan scan, double residualDb, int used, boolean direct) {
    /** What the user should know of the solution for some samples. */
    public List<String> warnings(Samples listed) {
      List<String> warnings = new ArrayList<>();
      if (used < listed.size()) {
        warnings.add(
            listed.file() + ": " + (listed.size() - used) + " spoiled samples are left out.");
      }
      if (residualDb > POOR_DB) {
        warnings.add(
            fmt(
                "%s: propagating waves explain the samples only to %.1f dB. Check the positions and"
                    + " the time convention.",
                listed.file(), residualDb));
      }
      return warnings;
    }
  }

  /** The mean spacing of some samples, m. Those with a gap too wide to bridge are refused. */
  public static double spacing(Samples listed) {
    Samples s = sound(listed);
    Coverage coverage = new Coverage(s);
    Axis x = coverage.axis(s.x());
    coverage.requireBridgeable(x, coverage.axis(s.y()));
    return x.step();
  }

  private static Samples sound(Samples listed) {
    Gridding.requirePhase(listed);
    Samples s = listed.filter(listed::isSound);
    if (Interval.of(s.z()).width() > 2 * s.wavelength()) {
      // A gently bowed plane is what the solver is for. A deeper surface is another kind of scan.
      CurvedScan.requireNot(s);
    }
    if (s.size() < 16
        || Math.min(Interval.of(s.x()).width(), Interval.of(s.y()).width()) < s.wavelength()
        || Interval.of(s.z()).width() > 8 * s.wavelength()) {
      throw InputException.at(
          s.file(),
          0,
          "‹irregular› needs at least 16 sound samples that cover a wavelength each way, within 8"
              + " wavelengths of one plane. For several planes, use ‹plane› or ‹combine›.");
    }
    return s;
  }

  /** Solves for the field that the sound samples describe. */
  public static Solution solve(Samples listed, Workers workers) {
    Samples s = sound(listed);
    double wavelength = s.wavelength();
    Interval x = Interval.of(s.x());
    Interval y = Interval.of(s.y());
    Interval z = Interval.of(s.z());
    Coverage coverage = new Coverage(s);
    Axis gridX = coverage.axis(s.x());
    Axis gridY = coverage.axis(s.y());
    coverage.requireBridgeable(gridX, gridY);
    double k = 2 * Math.PI / wavelength;
    Points at =
        new Points(shift(s.x(), x.centre()), shift(s.y(), y.centre()), shift(s.z(), z.centre()));
    double margin = 3 * wavelength + 2 * z.width();
    Function<Points, WaveOperator> reaching =
        points ->
            new WaveOperator(
                points,
                k,
                x.width() + margin,
                y.width() + margin,
                Math.min(k, Math.PI / gridX.step()),
                Math.min(k, Math.PI / gridY.step()),
                workers);
    WaveOperator operator = reaching.apply(at);
    Grid grid = Grid.zeros(gridX, gridY, Math.min(2, s.values().length));
    double plane =
        Math.abs(Search.quantile(s.z(), 0.5) - s.setup().plane()) < SAME_PLANE * wavelength
            ? s.setup().plane()
            : Search.quantile(s.z(), 0.5);
    Points regular =
        new Points(
            IntStream.range(0, grid.size()).mapToDouble(p -> grid.xOf(p) - x.centre()).toArray(),
            IntStream.range(0, grid.size()).mapToDouble(p -> grid.yOf(p) - y.centre()).toArray(),
            new double[grid.size()]);
    WaveOperator toGrid = reaching.apply(regular);
    int[] live =
        IntStream.range(0, operator.gamma.length).filter(i -> operator.gamma[i] >= 0).toArray();
    boolean small = live.length <= SMALL && s.size() <= 8 * SMALL;
    double left = 0;
    double energy = 0;
    for (int c = 0; c < grid.components(); c++) {
      double[] data = s.values()[c];
      double[] waves = small ? direct(operator, live, data) : iterate(operator, data);
      left += Phasors.normSquared(Phasors.add(operator.forward(waves), -1, data));
      energy += Phasors.normSquared(data);
      for (int i : live) {
        Phasors.scale(
            waves,
            i,
            Math.cos(operator.gamma[i] * (z.centre() - plane)),
            Math.sin(operator.gamma[i] * (z.centre() - plane)));
      }
      grid.values()[c] = toGrid.forward(waves);
    }
    Setup setup =
        Double.isNaN(s.setup().distance()) ? s.setup() : s.setup().withDistance(Math.max(0, plane));
    return new Solution(
        new Scan(s.frequency(), grid, setup), Physics.powerDb(left / energy), s.size(), small);
  }

  private static double[] shift(double[] values, double by) {
    return Arrays.stream(values).map(v -> v - by).toArray();
  }

  private static double[] direct(WaveOperator operator, int[] live, double[] data) {
    ZMatrixRMaj a = operator.matrix(live);
    ZMatrixRMaj normal = new ZMatrixRMaj(live.length, live.length);
    CommonOps_ZDRM.multTransA(a, a, normal);
    for (int i = 0; i < live.length; i++) {
      normal.setReal(i, i, normal.getReal(i, i) * (1 + 10 * DAMPING));
    }
    ZMatrixRMaj right = new ZMatrixRMaj(live.length, 1);
    CommonOps_ZDRM.multTransA(a, new ZMatrixRMaj(a.numRows, 1, true, data), right);
    ZMatrixRMaj solution = new ZMatrixRMaj(live.length, 1);
    CommonOps_ZDRM.solve(normal, right, solution);
    double[] waves = new double[2 * operator.gamma.length];
    for (int i = 0; i < live.length; i++) {
      System.arraycopy(solution.data, 2 * i, waves, 2 * live[i], 2);
    }
    return waves;
  }

  /**
   * Conjugate gradients on the normal equations, until the residual stops falling or is negligible.
   */
  private static double[] iterate(WaveOperator operator, double[] data) {
    double damping = DAMPING * data.length / 2;
    double[] residual = data.clone();
    double[] direction = operator.adjoint(residual);
    double[] waves = new double[direction.length];
    double gradient = Phasors.normSquared(direction);
    double[] history = new double[150];
    for (int round = 0; round < history.length && gradient > 0; round++) {
      double[] image = operator.forward(direction);
      double length =
          gradient / (Phasors.normSquared(image) + damping * Phasors.normSquared(direction));
      Phasors.add(waves, length, direction);
      history[round] = Phasors.normSquared(Phasors.add(residual, -length, image));
      if (history[round] < EXACT_ENOUGH * Phasors.normSquared(data)
          || (round >= 10 && history[round] > STALLED * history[round - 5])) {
        break;
      }
      double[] next = Phasors.add(operator.adjoint(residual), -damping, waves);
      double norm = Phasors.normSquared(next);
      direction = Phasors.add(next, norm / gradient, direction);
      gradient = norm;
    }
    return waves;
  }
}
