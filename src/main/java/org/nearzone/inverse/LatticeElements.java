package org.nearzone.inverse;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nearzone.aperture.Model;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.field.Interval;
import org.nearzone.field.Physics;
import org.nearzone.field.Samples;
import org.nearzone.field.Scan;
import org.nearzone.field.SizeLimits;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Stencil;
import org.nearzone.numeric.Workers;

/**
 * A large array's fields, with work that grows about as its elements do. Each element is spread
 * over the nearby points of a fine lattice, whose field is a {@link Convolution}. Conjugate
 * gradients then solve for the weights, and {@link ElementPatches} give their variances.
 */
final class LatticeElements implements ElementFields {
  /**
   * Nearer than this many wavelengths, a scan holds evanescent waves that need too fine a lattice.
   */
  private static final double NEAREST = 1;

  /**
   * A point is spread over so many of the lattice's along each axis, which is good to about −85 dB.
   */
  private static final int TAPS = 12;

  /** The shape of the taps' window, for waves that turn by {@link #WIDEST_TURN} at most. */
  private static final double WINDOW = 8.4;

  /** The shortest wave that matters turns by no more than this from one point to the next, rad. */
  private static final double WIDEST_TURN = 1.75;

  /** An evanescent wave matters until it has decayed by this many nepers on its way to the scan. */
  private static final double DECAY = 8;

  /** Conjugate gradients take no more steps than this. Stopping early only damps a little more. */
  private static final int MOST_STEPS = 200;

  /**
   * They stop once so many steps together have moved each weight by under a share of its
   * uncertainty.
   */
  private static final int LAST_STEPS = 5;

  private static final double SETTLED = 0.03;

  /**
   * The patches are worked out anew for a pattern whose field differs by this share of the power.
   */
  private static final double OTHER_PATTERN = 0.01;

  private final Samples samples;
  private final Grid grid;
  private final Samples layout;
  private final Workers workers;
  private final SourceLattice lattice;
  private final Spread alongX;
  private final Spread alongY;

  private @Nullable ElementPatches patches;

  /** The field of one element with the pattern that the patches were made for. */
  private double[] patchedField = {};

  /**
   * How the elements are spread along one axis of the lattice.
   *
   * @param first for each element, the first point that it reaches
   * @param taps its weights on the points from there on, for each metre
   */
  private record Spread(Axis axis, int[] first, double[][] taps) {
    /** On a lattice that divides the scan's step, and is fine enough for some wavenumber. */
    static Spread of(double[] places, double scanStep, double wavenumber) {
      double step = scanStep / Math.ceil(scanStep * wavenumber / WIDEST_TURN);
      Interval extent = Interval.of(places);
      int before = TAPS / 2 - 1;
      Axis axis =
          new Axis(extent.low() - before * step, step, (int) (extent.width() / step) + TAPS);
      Spread spread = new Spread(axis, new int[places.length], new double[places.length][TAPS]);
      for (int n = 0; n < places.length; n++) {
        double at = (places[n] - extent.low()) / step;
        double[] taps = spread.taps[n];
        spread.first[n] = (int) at;
        Stencil.sinc(at - spread.first[n] + before, WINDOW, taps);
        Arrays.setAll(taps, i -> taps[i] / step);
      }
      return spread;
    }
  }

  /** The fields at a scan's samples, which lie on a grid. */
  LatticeElements(Samples samples, Grid grid, Samples layout, Workers workers) {
    this.samples = samples;
    this.grid = grid;
    this.layout = layout;
    this.workers = workers;
    double shortest = Math.hypot(Physics.wavenumber(samples.frequency()), DECAY / samples.z()[0]);
    alongX = Spread.of(layout.x(), grid.x().step(), shortest);
    alongY = Spread.of(layout.y(), grid.y().step(), shortest);
    double points = (double) alongX.axis.count() * alongY.axis.count();
    SizeLimits.requireMemory(
        100 * points + ElementPatches.bytes(layout.size()),
        "Fitting " + layout.size() + " elements");
    lattice =
        new SourceLattice(alongX.axis, alongY.axis, IntStream.range(0, (int) points).toArray());
  }

  /** Whether a scan is far enough from its array. */
  static boolean serves(Scan scan) {
    return scan.setup().plane() >= NEAREST * scan.wavelength();
  }

  @Override
  public Samples samples() {
    return samples;
  }

  private double[] field(Convolution convolution, double[] weights) {
    double[] sources = new double[2 * lattice.size()];
    for (int n = 0; n < layout.size(); n++) {
      double[] taps = alongX.taps[n];
      for (int j = 0; j < TAPS; j++) {
        double re = alongY.taps[n][j] * weights[2 * n];
        double im = alongY.taps[n][j] * weights[2 * n + 1];
        for (int i = 0, at = 2 * first(n, j); i < TAPS; i++, at += 2) {
          sources[at] += taps[i] * re;
          sources[at + 1] += taps[i] * im;
        }
      }
    }
    return convolution.forward(sources);
  }

  private double[] adjoint(Convolution convolution, double[] values) {
    double[] sources = convolution.adjoint(values);
    double[] weights = new double[2 * layout.size()];
    for (int n = 0; n < layout.size(); n++) {
      double[] taps = alongX.taps[n];
      for (int j = 0; j < TAPS; j++) {
        double re = 0;
        double im = 0;
        for (int i = 0, at = 2 * first(n, j); i < TAPS; i++, at += 2) {
          re += taps[i] * sources[at];
          im += taps[i] * sources[at + 1];
        }
        weights[2 * n] += alongY.taps[n][j] * re;
        weights[2 * n + 1] += alongY.taps[n][j] * im;
      }
    }
    return weights;
  }

  /** The lattice's point at which a row of an element's taps starts. */
  private int first(int element, int row) {
    return (alongY.first[element] + row) * alongX.axis.count() + alongX.first[element];
  }

  private Convolution convolution(ElementPattern pattern) {
    return new Convolution(lattice, pattern, List.of(samples), workers);
  }

  @Override
  public double[] fromPoint(int point, double[] weights) {
    return field(convolution(ElementPattern.unit(point)), weights);
  }

  @Override
  public Model with(ElementPattern pattern) {
    Convolution convolution = convolution(pattern);
    double[] one =
        new DenseElements(samples, layout.pick(new int[] {layout.size() / 2}), Workers.SERIAL)
            .matrix(pattern)
            .times(new double[] {1, 0});
    // A plainer pattern is only a step on the way, for which any patches will do.
    boolean whole = pattern.points().length == ElementPattern.POINTS;
    if (patches == null || (whole && Phasors.mismatch(patchedField, one) > OTHER_PATTERN)) {
      patches = new ElementPatches(samples, grid, layout, pattern, workers);
      patchedField = one;
    }
    ElementPatches current = patches;
    double gain = Phasors.normSquared(one) / Phasors.normSquared(patchedField);
    return new Model() {
      @Override
      public double[] field(double[] weights) {
        return LatticeElements.this.field(convolution, weights);
      }

      @Override
      public Damped solve(double[] miss, double[] damping, double[] start, double noise) {
        return new Damped(
            descend(convolution, miss, damping, start, Phasors.normSquared(one), noise),
            current.inverseDiagonal(gain, damping));
      }
    };
  }

  /**
   * Conjugate gradients on the normal equations, scaled by a typical element's power at the
   * samples.
   */
  private double[] descend(
      Convolution convolution,
      double[] miss,
      double[] damping,
      double[] start,
      double power,
      double noise) {
    double[] x = start.clone();
    double[] scale = Arrays.stream(damping).map(own -> 1 / (power + own)).toArray();
    double[] slope = adjoint(convolution, Phasors.add(miss.clone(), -1, field(convolution, x)));
    Phasors.add(slope, -1, Phasors.times(damping, x));
    double[] direction = Phasors.times(scale, slope);
    double steepness = Phasors.inner(slope, direction);
    double[] gains = new double[LAST_STEPS];
    Arrays.fill(gains, Double.POSITIVE_INFINITY);
    double enough = SETTLED * SETTLED * noise * damping.length;
    for (int step = 0;
        step < MOST_STEPS && steepness > 0 && Arrays.stream(gains).sum() > enough;
        step++) {
      double[] bend =
          Phasors.add(
              adjoint(convolution, field(convolution, direction)),
              1,
              Phasors.times(damping, direction));
      double length = steepness / Phasors.inner(direction, bend);
      Phasors.add(x, length, direction);
      Phasors.add(slope, -length, bend);
      gains[step % LAST_STEPS] = length * steepness;
      double[] scaled = Phasors.times(scale, slope);
      double next = Phasors.inner(slope, scaled);
      direction = Phasors.add(scaled, next / steepness, direction);
      steepness = next;
    }
    return x;
  }
}
