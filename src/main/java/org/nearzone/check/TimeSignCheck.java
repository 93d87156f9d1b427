package org.nearzone.check;

import static org.nearzone.field.Text.fmt;

import java.util.List;
import java.util.stream.IntStream;
import org.nearzone.field.Check;
import org.nearzone.field.Check.Kind;
import org.nearzone.field.Check.Outcome;
import org.nearzone.field.Grid;
import org.nearzone.field.Physics;
import org.nearzone.field.Scan;
import org.nearzone.field.Text;
import org.nearzone.numeric.Phasors;

/** Looks for the other time convention, under which a wave seems to run backwards. */
final class TimeSignCheck {
  /**
   * A wave converges if position and direction are this strongly opposed across the scan. It then
   * narrows by a fifth or more. Lens horns, which nearly focus, reach about half of it.
   */
  private static final double CONVERGING = -0.6;

  /**
   * A weaker sign is enough where the focus is the antenna's own mirror image in the scan plane.
   */
  private static final double CONVERGING_ON_IMAGE = -0.45;

  /** That focus lies within this factor of the antenna's distance. */
  private static final double NEAR_IMAGE = 1.5;

  /** A wave that spreads this clearly has the right convention, whatever its delay seems to be. */
  private static final double SPREADING = 0.45;

  /** Samples under this share of the peak power, −30 dB, are left out, so that noise has no say. */
  private static final double WEAK = 1e-3;

  /**
   * A delay is known only to a whole turn for each step in frequency, so it counts if it is within
   * this part of one.
   */
  private static final double MOST_TURN = Math.PI / 2;

  /** The steps of a sweep agree on a delay if their mean phasor is this long. */
  private static final double STEADY = 0.8;

  /** It takes so many frequencies to show that. */
  private static final int FEWEST = 4;

  /** Echoes are sought at so many samples, and within so many resolutions of the main wave. */
  private static final int PROBED = 32;

  private static final int BINS = 40;

  /**
   * They follow it if this many times as much power comes after it as before, and that is over this
   * share of its own.
   */
  private static final double LATER = 2;

  private static final double FAINT = 1e-4;

  /** With a step over this many wavelengths, the wavefront's slope is aliased. */
  private static final double COARSEST_STEP = 0.7;

  /** Frequencies are evenly spaced if their steps differ by under this share. */
  private static final double EVEN_STEP = 0.01;

  /**
   * A delay counts as negative beyond this share of a cycle, which a reference plane can explain.
   */
  private static final double NEGATIVE_CYCLES = 0.25;

  /** Samples with at least this share of the peak's power are the strong ones. */
  private static final double STRONG_SHARE = 0.25;

  private TimeSignCheck() {}

  /**
   * How a beam's width changes along z, from its moments on the scan.
   *
   * @param correlation of position and direction: 1 for a wave that spreads from a point, and −1
   *     for one that converges on a point
   * @param focus how far past the scan the beam is narrowest, m
   */
  record Spread(double correlation, double focus) {
    static Spread of(Scan scan) {
      Grid grid = scan.grid();
      double k = Physics.wavenumber(scan.frequency());
      double least = WEAK * Math.pow(grid.peak(), 2);
      double[] sums = new double[3];
      addAxis(grid, 1, k * grid.x().step(), least, sums);
      addAxis(grid, grid.x().count(), k * grid.y().step(), least, sums);
      return new Spread(
          sums[1] / Math.sqrt(sums[0] * sums[2] + Double.MIN_NORMAL), -sums[1] / sums[2]);
    }

    /**
     * Adds one axis's variance of position, covariance with direction, and variance of direction.
     */
    private static void addAxis(
        Grid grid, int stride, double radiansPerStep, double least, double[] sums) {
      int columns = grid.x().count();
      double[] moments = new double[6];
      for (double[] e : grid.values()) {
        for (int p = 0, q = stride; q < grid.size(); p++, q++) {
          double re = e[2 * q] * e[2 * p] + e[2 * q + 1] * e[2 * p + 1];
          double im = e[2 * q + 1] * e[2 * p] - e[2 * q] * e[2 * p + 1];
          double weight = Math.sqrt(re * re + im * im);
          if (weight > least && (stride > 1 || q % columns > 0)) {
            double at = stride == 1 ? grid.xOf(p) : grid.yOf(p);
            // The phase's slope gives the direction, and the amplitude's gives the spread by
            // diffraction.
            double direction = -Math.atan2(im, re) / radiansPerStep;
            double fall =
                (Math.sqrt(Phasors.normSquared(e, q)) - Math.sqrt(Phasors.normSquared(e, p)))
                    / radiansPerStep;
            moments[0] += weight;
            moments[1] += weight * at;
            moments[2] += weight * direction;
            moments[3] += weight * at * at;
            moments[4] += weight * at * direction;
            moments[5] += weight * direction * direction + fall * fall;
          }
        }
      }
      double total = Math.max(moments[0], Double.MIN_NORMAL);
      sums[0] += moments[3] - moments[1] * moments[1] / total;
      sums[1] += moments[4] - moments[1] * moments[2] / total;
      sums[2] += moments[5] - moments[2] * moments[2] / total;
    }

    boolean isSpreading() {
      return correlation > SPREADING;
    }
  }

  /** The checks of a sweep's wavefront and of its delay. */
  static List<Check> of(List<Scan> sweep, String file, boolean conjugated) {
    Scan lowest = sweep.get(0);
    boolean resolved =
        Math.max(lowest.grid().x().step(), lowest.grid().y().step())
            < COARSEST_STEP * lowest.wavelength();
    Spread spread = resolved ? Spread.of(lowest) : new Spread(0, 0);
    String cure = FileChecks.conjugateCure(conjugated);
    return List.of(wavefront(lowest, spread, file, cure), delay(sweep, spread, file, cure));
  }

  private static Check wavefront(Scan scan, Spread spread, String file, String cure) {
    double overDistance = spread.focus / scan.setup().distance();
    boolean onImage = overDistance < NEAR_IMAGE && overDistance > 1 / NEAR_IMAGE;
    if (spread.correlation < (onImage ? CONVERGING_ON_IMAGE : CONVERGING)) {
      return new Check(
          Kind.DIVERGING_WAVE,
          Outcome.WARNING,
          file
              + ": the wave converges on a focus about "
              + Text.length(spread.focus)
              + " past the scan. Unless the antenna is meant to focus there, the time convention is"
              + " the other one, which also mirrors the beam: "
              + cure
              + ".");
    }
    return spread.isSpreading()
        ? new Check(
            Kind.DIVERGING_WAVE, Outcome.PASSED, "The wave spreads as it leaves the antenna.")
        : new Check(
            Kind.DIVERGING_WAVE,
            Outcome.NOT_MADE,
            "The wavefront is too flat, or too coarsely sampled, to show which way it runs.");
  }

  private static Check delay(List<Scan> sweep, Spread spread, String file, String cure) {
    Check notMade =
        new Check(
            Kind.POSITIVE_DELAY,
            Outcome.NOT_MADE,
            "It needs a sweep whose steps are fine enough to follow the delay, cables included.");
    double step = sweep.size() < FEWEST ? 0 : sweep.get(1).frequency() - sweep.get(0).frequency();
    double turn = steadyTurn(sweep, step);
    if (Double.isNaN(turn)) {
      return notMade;
    }
    double delay = -turn / (2 * Math.PI * step);
    // A calibration or an aliased cable can make the delay negative too. A wave that spreads, or
    // echoes that come after it, then show the truth.
    int echoes = orderOfEchoes(sweep, delay, 1 / step);
    boolean causal = spread.isSpreading() || echoes > 0;
    if (echoes < 0 && !causal) {
      return new Check(
          Kind.POSITIVE_DELAY,
          Outcome.WARNING,
          file
              + ": the sweep's echoes seem to arrive before its direct wave. Unless its frequency"
              + " step is too coarse for them, the time convention is the other one: "
              + cure
              + ".");
    }
    if (delay < -NEGATIVE_CYCLES / sweep.get(0).frequency() && !causal) {
      return new Check(
          Kind.POSITIVE_DELAY,
          Outcome.WARNING,
          fmt(
              "%s: the phase rises with frequency, as if the wave arrived %.2f ns before it was"
                  + " sent. Unless a long cable or a calibration explains that, the time convention"
                  + " is the other one: %s.",
              file, -1e9 * delay, cure));
    }
    if (delay <= 0 && causal) {
      return new Check(
          Kind.POSITIVE_DELAY,
          Outcome.PASSED,
          "The delay counts from a later plane than the antenna's, but the wave and its echoes come"
              + " in order.");
    }
    return delay > 0
        ? new Check(
            Kind.POSITIVE_DELAY,
            Outcome.PASSED,
            fmt("The wave arrives after %.2f ns.", 1e9 * delay))
        : notMade;
  }

  /** How far the phase turns with each step of frequency, rad; NaN if it follows no one delay. */
  private static double steadyTurn(List<Scan> sweep, double step) {
    double[] mean = new double[2];
    int steps = 0;
    for (int f = 1; f < sweep.size() && step > 0; f++) {
      Grid before = sweep.get(f - 1).grid();
      Grid after = sweep.get(f).grid();
      if (before.size() == after.size()
          && Math.abs((sweep.get(f).frequency() - sweep.get(f - 1).frequency()) / step - 1)
              < EVEN_STEP) {
        int c = Phasors.stronger(before.values());
        double[] gain =
            Phasors.gain(before.values()[c], after.values()[Math.min(c, after.components() - 1)]);
        Phasors.add(mean, 1 / Math.sqrt(Phasors.normSquared(gain) + Double.MIN_NORMAL), gain);
        steps++;
      }
    }
    double turn = Math.atan2(mean[1], mean[0]);
    if (steps < FEWEST - 1
        || Math.hypot(mean[0], mean[1]) < STEADY * steps
        || Math.abs(turn) > MOST_TURN) {
      return Double.NaN;
    }
    return turn;
  }

  /**
   * 1 if clearly more power comes after a sweep's main wave than before it, −1 if less, and
   * otherwise 0. Delays repeat after a span.
   */
  private static int orderOfEchoes(List<Scan> sweep, double delay, double span) {
    Grid middle = sweep.get(sweep.size() / 2).grid();
    int c = Phasors.stronger(middle.values());
    double least = STRONG_SHARE * middle.peak() * middle.peak();
    int[] strong =
        IntStream.range(0, middle.size())
            .filter(p -> middle.intensity(p) > least)
            .limit(PROBED)
            .toArray();
    int count = sweep.size();
    // Before the main wave, in it, and after it.
    double[] power = new double[3];
    for (int bin = -Math.min(BINS, count / 3); bin <= Math.min(BINS, count / 3); bin++) {
      double[] sums = new double[2 * strong.length];
      for (int f = 0; f < count; f++) {
        Grid grid = sweep.get(f).grid();
        double[] own = new double[sums.length];
        for (int i = 0;
            i < strong.length && grid.size() == middle.size() && c < grid.components();
            i++) {
          System.arraycopy(grid.values()[c], 2 * strong[i], own, 2 * i, 2);
        }
        double phase =
            2
                * Math.PI
                * (sweep.get(f).frequency() - sweep.get(0).frequency())
                * (delay + bin * span / count);
        double taper = Math.pow(Math.sin(Math.PI * (f + 0.5) / count), 2);
        Phasors.add(sums, taper * Math.cos(phase), taper * Math.sin(phase), own);
      }
      power[bin < -2 ? 0 : bin > 2 ? 2 : 1] += Phasors.normSquared(sums);
    }
    boolean clear =
        Math.max(power[0], power[2])
            > Math.max(LATER * Math.min(power[0], power[2]), FAINT * power[1]);
    return clear ? Double.compare(power[2], power[0]) : 0;
  }
}
