package org.nearzone.inverse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.nearzone.field.Interval;
import org.nearzone.field.Points;
import org.nearzone.field.SizeLimits;
import org.nearzone.numeric.Nufft;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Workers;

/**
 * The field at scattered points from the amplitudes of propagating plane waves on a lattice, and
 * the adjoint. Heights are interpolated between a few planes, each of which costs one FFT.
 */
final class WaveOperator {

  /**
   * The non-uniform FFT's grid is this much finer than the waves, which with its taps is enough for
   * −80 dB.
   */
  private static final double OVERSAMPLING = 1.4;

  /** Planes are added along z until interpolation between them errs by under this share. */
  private static final double DEPTH_ERROR = 1e-4;

  final int columns;
  final int rows;
  final double dkx;
  final double dky;

  /** γ for each wave, or NaN for one that is left out. */
  final double[] gamma;

  private final Points at;
  private final Workers workers;
  private final Nufft sum;
  private final List<Nufft.Taps> taps = new ArrayList<>();
  private final List<Plane> planes = new ArrayList<>();

  /** A plane's factor for each wave, its weight for each point, and its work space. */
  private record Plane(
      double[] factor, double[] weight, double[][] fine, double[] waves, double[] values) {}

  /** For points given relative to the middle of a box that repeats with these periods. */
  WaveOperator(
      Points at,
      double k,
      double periodX,
      double periodY,
      double cutoffX,
      double cutoffY,
      Workers workers) {
    this.at = at;
    this.workers = workers;
    dkx = 2 * Math.PI / periodX;
    dky = 2 * Math.PI / periodY;
    columns = 2 * (int) (cutoffX / dkx) + 1;
    rows = 2 * (int) (cutoffY / dky) + 1;
    gamma =
        IntStream.range(0, columns * rows)
            .mapToDouble(i -> Math.sqrt(k * k - kx(i) * kx(i) - ky(i) * ky(i)))
            .toArray();
    sum = new Nufft(columns, rows, OVERSAMPLING, 7);
    double half = Interval.of(at.z()).furthest(0);
    int count = 1;
    for (double miss = k * half / 2; miss > DEPTH_ERROR; miss *= k * half / 4 / count) {
      count++;
    }
    SizeLimits.requireMemory(
        count * (sum.bytes() + 32.0 * (gamma.length + at.size())) + 200.0 * at.size(),
        "Solving for the spectrum");
    for (int p = 0; p < at.size(); p++) {
      taps.add(sum.taps(at.x()[p] * dkx, at.y()[p] * dky));
    }
    int total = count;
    double[] nodes =
        IntStream.range(0, count)
            .mapToDouble(i -> half * Math.cos(Math.PI * (i + 0.5) / total))
            .toArray();
    for (int i = 0; i < count; i++) {
      planes.add(plane(nodes, i, k));
    }
  }

  double kx(int wave) {
    return (wave % columns - (columns - 1) / 2.0) * dkx;
  }

  double ky(int wave) {
    int row = wave / columns;
    return (row - (rows - 1) / 2.0) * dky;
  }

  /**
   * The carrier exp(−jkz/2) goes with the weights, which halves the variation to be interpolated.
   */
  private Plane plane(double[] nodes, int index, double k) {
    double[] factor = new double[2 * gamma.length];
    for (int i = 0; i < gamma.length; i++) {
      if (gamma[i] >= 0) {
        factor[2 * i] = Math.cos((k / 2 - gamma[i]) * nodes[index]);
        factor[2 * i + 1] = Math.sin((k / 2 - gamma[i]) * nodes[index]);
      }
    }
    double[] weight = new double[2 * at.size()];
    for (int p = 0; p < at.size(); p++) {
      double lagrange = 1;
      for (int j = 0; j < nodes.length; j++) {
        lagrange *= j == index ? 1 : (at.z()[p] - nodes[j]) / (nodes[index] - nodes[j]);
      }
      weight[2 * p] = lagrange * Math.cos(k / 2 * at.z()[p]);
      weight[2 * p + 1] = -lagrange * Math.sin(k / 2 * at.z()[p]);
    }
    return new Plane(
        factor, weight, sum.newFine(), new double[factor.length], new double[weight.length]);
  }

  /** The field at the points. */
  double[] forward(double[] waves) {
    workers.forEach(
        planes.size(),
        i -> {
          Plane plane = planes.get(i);
          Phasors.multiply(waves, 0, plane.factor(), 0, plane.waves(), 0, gamma.length);
          sum.toFine(plane.waves(), -1, plane.fine(), workers);
          for (int p = 0; p < at.size(); p++) {
            taps.get(p).gather(plane.fine(), plane.values(), p);
          }
          Phasors.multiply(plane.values(), 0, plane.weight(), 0, plane.values(), 0, at.size());
        });
    return total(Plane::values);
  }

  /** The conjugate transpose of {@link #forward}. */
  double[] adjoint(double[] values) {
    workers.forEach(
        planes.size(),
        i -> {
          Plane plane = planes.get(i);
          double[] w = plane.weight();
          for (double[] row : plane.fine()) {
            Arrays.fill(row, 0);
          }
          for (int p = 0, q = 0; p < at.size(); p++, q += 2) {
            taps.get(p)
                .scatter(
                    values[q] * w[q] + values[q + 1] * w[q + 1],
                    values[q + 1] * w[q] - values[q] * w[q + 1],
                    plane.fine());
          }
          sum.fromFine(plane.fine(), -1, plane.waves(), workers);
          for (int j = 0; j < gamma.length; j++) {
            Phasors.scale(plane.waves(), j, plane.factor()[2 * j], -plane.factor()[2 * j + 1]);
          }
        });
    return total(Plane::waves);
  }

  private double[] total(Function<Plane, double[]> part) {
    double[] out = new double[part.apply(planes.get(0)).length];
    for (Plane plane : planes) {
      double[] values = part.apply(plane);
      for (int i = 0; i < out.length; i++) {
        out[i] += values[i];
      }
    }
    return out;
  }

  /** The operator as a matrix, over the waves listed. */
  ZMatrixRMaj matrix(int[] live) {
    ZMatrixRMaj a = new ZMatrixRMaj(at.size(), live.length);
    for (int p = 0; p < at.size(); p++) {
      for (int j = 0; j < live.length; j++) {
        double phase =
            -kx(live[j]) * at.x()[p] - ky(live[j]) * at.y()[p] - gamma[live[j]] * at.z()[p];
        a.set(p, j, Math.cos(phase), Math.sin(phase));
      }
    }
    return a;
  }
}
