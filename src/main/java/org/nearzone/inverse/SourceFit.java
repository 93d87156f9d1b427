package org.nearzone.inverse;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.nearzone.field.Interval;
import org.nearzone.field.Samples;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Workers;

/**
 * Damped sources on one lattice. The damping is the one that best fits the inner samples while
 * predicting the outer ring, which is held out: reaching past the edge is what the sources are for.
 */
final class SourceFit {
  private static final int STRIDE = 16;

  /** The steps times the values of the data stay under this. */
  private static final double AFFORDABLE_WORK = 3e6;

  /** More steps, or less damping, must bring the error under this share of what it was. */
  private static final double WORTHWHILE = 0.97;

  /** Damping is tried from this share of the operator's gain. */
  private static final double MOST_DAMPING = 0.3;

  /** It is tried down to this share, −100 dB, which is under any scan's noise. */
  private static final double LEAST_DAMPING = 1e-5;

  /** Each trial damps this many times less than the last. */
  private static final double DAMPING_RATIO = 1.5;

  final Support support;
  final SourceLattice lattice;
  private final ForwardOperator operator;
  private final double[][] data;
  private final int most;
  private final Runnable progress;
  private final double[][] inner;
  private double shift;
  private double damping;
  private double score = Double.POSITIVE_INFINITY;

  /** Cross-validates sources that are some steps apart in x and y. */
  SourceFit(
      List<Samples> planes, Support support, double[] steps, Workers workers, Runnable progress) {
    this.support = support;
    this.progress = progress;
    lattice = SourceLattice.on(support, steps[0], steps[1]);
    operator = ForwardOperator.of(lattice, planes, workers);
    data =
        IntStream.range(0, planes.get(0).values().length)
            .mapToObj(
                c -> planes.stream().flatMapToDouble(s -> Arrays.stream(s.values()[c])).toArray())
            .toArray(double[][]::new);
    // Large scans get fewer steps. Stopping early only damps them a little more.
    most = (int) Math.max(48, Math.min(240, AFFORDABLE_WORK / data[0].length));
    int[] ring = ring(planes);
    List<Lanczos> runs = Arrays.stream(data).map(d -> new Lanczos(operator, d, ring)).toList();
    for (int count = STRIDE; count <= most; count += STRIDE) {
      double before = score;
      for (Lanczos run : runs) {
        run.advance(count);
      }
      progress.run();
      choose(runs);
      if (score > WORTHWHILE * before) {
        break;
      }
    }
    inner = runs.stream().map(run -> run.sources(shift)).toArray(double[][]::new);
  }

  private void choose(List<Lanczos> runs) {
    double scale = runs.stream().mapToDouble(Lanczos::scale).max().orElse(0);
    score = Double.POSITIVE_INFINITY;
    for (double share = MOST_DAMPING; share > LEAST_DAMPING; share /= DAMPING_RATIO) {
      double trial = share * share * scale;
      double error = runs.stream().mapToDouble(run -> run.score(trial)).sum();
      // Less damping must earn its place.
      if (error < WORTHWHILE * score) {
        score = error;
        shift = trial;
        damping = share;
      }
    }
  }

  /** The outermost samples of each plane, about one row deep. */
  private static int[] ring(List<Samples> planes) {
    IntStream.Builder ring = IntStream.builder();
    int first = 0;
    for (Samples s : planes) {
      Interval x = Interval.of(s.x());
      Interval y = Interval.of(s.y());
      double half = Math.sqrt(x.width() * y.width() / s.size()) / 2;
      for (int p = 0; p < s.size(); p++) {
        if (Math.abs(s.x()[p] - x.centre()) > x.width() / 2 - half
            || Math.abs(s.y()[p] - y.centre()) > y.width() / 2 - half) {
          ring.add(first + p);
        }
      }
      first += s.size();
    }
    return ring.build().toArray();
  }

  /** The mean squared error of a sample, in cross-validation. */
  double score() {
    return 2 * score / data[0].length / data.length;
  }

  /** The damping, as a share of the operator's gain. */
  double damping() {
    return damping;
  }

  /** Each component's sources without the outer ring. */
  double[][] inner() {
    return inner;
  }

  /** Each component's sources, from every sample. */
  double[][] sources() {
    return Arrays.stream(data).map(this::solve).toArray(double[][]::new);
  }

  private double[] solve(double[] values) {
    Lanczos run = new Lanczos(operator, values, new int[0]);
    for (int count = STRIDE;
        count <= most && (count == STRIDE || !run.hasSettled(shift));
        count += STRIDE) {
      run.advance(count);
      progress.run();
    }
    return run.sources(shift);
  }

  double[] field(double[] sources) {
    return operator.forward(sources);
  }

  /** What sources leave of each component's samples. */
  double[][] residual(double[][] sources) {
    return IntStream.range(0, data.length)
        .mapToObj(c -> Phasors.add(data[c].clone(), -1, field(sources[c])))
        .toArray(double[][]::new);
  }

  /**
   * What the fit gets wrong of random sources of unit power, under the noise that it is damped for.
   */
  double[] blindness() {
    Random random = new Random(1);
    double[] truth = Phasors.noise(lattice.size(), 1, random);
    return Phasors.add(
        solve(
            Phasors.add(
                field(truth), 1, Phasors.noise(data[0].length / 2, Math.sqrt(shift), random))),
        -1,
        truth);
  }
}
