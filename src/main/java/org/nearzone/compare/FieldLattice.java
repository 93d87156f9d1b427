package org.nearzone.compare;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.field.Interval;
import org.nearzone.field.Points;
import org.nearzone.field.Samples;
import org.nearzone.field.SizeLimits;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Stencil;
import org.nearzone.propagation.Propagator;
import org.nearzone.propagation.Settings;
import org.nearzone.propagation.Sheet;
import org.nearzone.spectrum.Footprint;
import org.nearzone.spectrum.Source;

/**
 * The predicted field round some points, on a lattice that is filled in as it is needed, so that a
 * fit can move the points freely. The carrier exp(−jkz) is taken out before interpolating in z.
 */
final class FieldLattice {
  private static final int ACROSS = 6;
  private static final int DEEP = 4;

  /**
   * The fit may move the points nearer, so the widest wave is found for this share of their height.
   */
  private static final double HEIGHT_MARGIN = 0.8;

  /** The lattice has this many points in that wave's cycle, which its interpolation needs. */
  private static final double SAMPLES_PER_CYCLE = 3.2;

  /** The interpolation reaches three steps either way, and a little more allows for rounding. */
  private static final double STENCIL_REACH = 3.01;

  /** The weights' slopes are found by moving this share of a step. */
  private static final double NUDGE = 1e-6;

  /** A fit comes back to its best points after a trial, so the last two answers are kept. */
  private static final int REMEMBERED = 2;

  private final Propagator propagator;
  private final int[] components;
  private final double k;
  private final double step;
  private final double depth;
  private final Map<Long, Grid> planes = new HashMap<>();
  private final Deque<Answer> recent = new ArrayDeque<>();

  private record Answer(Points at, double[][] values) {}

  FieldLattice(Source source, Samples near, int[] components) {
    this.components = components;
    propagator =
        Propagator.rough(
            source,
            Settings.DEFAULT.withTolerance(-60).withThreads(1),
            Interval.of(near.z()).low());
    k = source.spectrum().k();
    Footprint footprint = source.spectrum().footprint();
    double reach =
        Math.hypot(
                Interval.of(near.x()).furthest(footprint.x().centre()),
                Interval.of(near.y()).furthest(footprint.y().centre()))
            + footprint.width();
    double height = Math.max(0, Interval.of(near.z()).low() - source.spectrum().plane());
    double angle = Math.atan2(reach, HEIGHT_MARGIN * height);
    step = source.wavelength() / (SAMPLES_PER_CYCLE * Math.sin(angle));
    depth =
        Math.min(
            source.wavelength() / (4 * (1 - Math.cos(angle))),
            Math.max(height / 20, source.wavelength() / 4));
  }

  private long firstPlane(double z) {
    return Math.max(0, (long) Math.floor(z / depth) - 1);
  }

  private void cover(Points at) {
    Map<Long, double[]> boxes = new TreeMap<>();
    for (int p = 0, next = 0; p < at.size(); p = next) {
      // Neighbouring points mostly lie between the same planes, so each run of them is one box.
      long first = firstPlane(at.z()[p]);
      do {
        next++;
      } while (next < at.size() && firstPlane(at.z()[next]) == first);
      Interval x = Interval.of(Arrays.copyOfRange(at.x(), p, next));
      Interval y = Interval.of(Arrays.copyOfRange(at.y(), p, next));
      double[] box = {x.low(), x.high(), y.low(), y.high()};
      widen(boxes.computeIfAbsent(first, z -> box), box);
    }
    Map<Long, double[]> needed = new TreeMap<>();
    boxes.forEach(
        (first, box) -> {
          for (long z = first; z < first + DEEP; z++) {
            widen(needed.computeIfAbsent(z, key -> box.clone()), box);
          }
        });
    List<Long> keys = new ArrayList<>();
    List<Sheet> sheets = new ArrayList<>();
    needed.forEach(
        (z, box) -> {
          Grid known = planes.get(z);
          if (known == null
              || !holds(known.x(), box[0], box[1])
              || !holds(known.y(), box[2], box[3])) {
            keys.add(z);
            sheets.add(new Sheet(axis(box[0], box[1]), axis(box[2], box[3]), z * depth));
          }
        });
    propagator.planes(
        sheets,
        (i, slice) -> {
          for (double[] component : slice.first().values()) {
            Phasors.rotate(component, k * slice.z());
          }
          planes.put(keys.get(i), slice.first());
        });
  }

  private static void widen(double[] box, double[] by) {
    for (int i = 0; i < 4; i++) {
      box[i] = i % 2 == 0 ? Math.min(box[i], by[i]) : Math.max(box[i], by[i]);
    }
  }

  private boolean holds(Axis axis, double low, double high) {
    return low - STENCIL_REACH * step >= axis.start() && high + STENCIL_REACH * step <= axis.end();
  }

  private Axis axis(double low, double high) {
    double first = Math.floor(low / step) - 6;
    return new Axis(
        first * step, step, (int) Math.min(SizeLimits.COUNT, Math.ceil(high / step) + 7 - first));
  }

  /**
   * The field and its x, y and z derivatives: re, im pairs over components, then points. The arrays
   * are shared.
   */
  double[][] at(Points at) {
    for (Answer earlier : recent) {
      if (Arrays.equals(earlier.at.z(), at.z())
          && Arrays.equals(earlier.at.x(), at.x())
          && Arrays.equals(earlier.at.y(), at.y())) {
        return earlier.values;
      }
    }
    if (recent.size() == REMEMBERED) {
      recent.removeLast();
    }
    recent.addFirst(new Answer(at, interpolated(at)));
    return recent.getFirst().values;
  }

  private double[][] interpolated(Points at) {
    cover(at);
    int n = at.size();
    double[][] out = new double[4][2 * n * components.length];
    double[][] wx = new double[2][ACROSS];
    double[][] wy = new double[2][ACROSS];
    double[][] wz = new double[2][DEEP];
    Grid[] near = new Grid[DEEP];
    long[] origins = new long[DEEP];
    long known = -1;
    for (int p = 0; p < n; p++) {
      long ix = (long) Math.floor(at.x()[p] / step) - 2;
      long iy = (long) Math.floor(at.y()[p] / step) - 2;
      long iz = firstPlane(at.z()[p]);
      for (int t = 0; t < DEEP && iz != known; t++) {
        Grid g = Objects.requireNonNull(planes.get(iz + t));
        near[t] = g;
        origins[t] =
            Math.round(g.y().start() / step) * g.x().count() + Math.round(g.x().start() / step);
      }
      known = iz;
      weights(at.x()[p] / step - ix, step, wx);
      weights(at.y()[p] / step - iy, step, wy);
      weights(at.z()[p] / depth - iz, depth, wz);
      for (int c = 0; c < components.length; c++) {
        int o = 2 * (c * n + p);
        for (int t = 0; t < DEEP; t++) {
          int columns = near[t].x().count();
          int corner = (int) (iy * columns + ix - origins[t]);
          add(near[t].values()[components[c]], corner, columns, wx, wy, wz[0][t], wz[1][t], out, o);
        }
      }
    }
    restoreCarrier(at.z(), out);
    return out;
  }

  /** Puts exp(−jkz) back into the field and its derivatives. */
  private void restoreCarrier(double[] z, double[][] out) {
    double[] cos = new double[z.length];
    double[] sin = new double[z.length];
    Phasors.ofTurns(z, -k / (2 * Math.PI), z.length, cos, sin);
    for (int i = 0; i < out[0].length / 2; i++) {
      out[3][2 * i] += k * out[0][2 * i + 1];
      out[3][2 * i + 1] -= k * out[0][2 * i];
      for (double[] values : out) {
        Phasors.scale(values, i, cos[i % z.length], sin[i % z.length]);
      }
    }
  }

  /** Adds one plane's share. The sums along x are written out, to spare the innermost loop. */
  private static void add(
      double[] e,
      int corner,
      int stride,
      double[][] wx,
      double[][] wy,
      double weight,
      double slope,
      double[][] out,
      int at) {
    double[] w = wx[0];
    double[] s = wx[1];
    for (int part = 0; part < 2; part++) {
      double value = 0;
      double alongX = 0;
      double alongY = 0;
      for (int j = 0, i = 2 * corner + part; j < ACROSS; j++, i += 2 * stride) {
        double a = e[i];
        double b = e[i + 2];
        double c = e[i + 4];
        double d = e[i + 6];
        double f = e[i + 8];
        double g = e[i + 10];
        double row = (w[0] * a + w[1] * b) + (w[2] * c + w[3] * d) + (w[4] * f + w[5] * g);
        value += wy[0][j] * row;
        alongX +=
            wy[0][j] * ((s[0] * a + s[1] * b) + (s[2] * c + s[3] * d) + (s[4] * f + s[5] * g));
        alongY += wy[1][j] * row;
      }
      out[0][at + part] += weight * value;
      out[1][at + part] += weight * alongX;
      out[2][at + part] += weight * alongY;
      out[3][at + part] += slope * value;
    }
  }

  private static void weights(double t, double spacing, double[][] out) {
    Stencil.lagrange(t, out[0]);
    Stencil.lagrange(t + NUDGE, out[1]);
    double perMetre = 1 / (NUDGE * spacing);
    for (int i = 0; i < out[0].length; i++) {
      out[1][i] = (out[1][i] - out[0][i]) * perMetre;
    }
  }
}
