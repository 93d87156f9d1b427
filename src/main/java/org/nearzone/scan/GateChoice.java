package org.nearzone.scan;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nearzone.field.Correction;
import org.nearzone.field.Grid;
import org.nearzone.field.Interval;
import org.nearzone.field.Physics;
import org.nearzone.field.Scan;
import org.nearzone.numeric.Phasors;

/**
 * Internal: a gate for a sweep, with whether its assumption holds: that the antenna's own waves
 * have all arrived before the echoes begin. A feed line, or the longer path to the scan's edge, can
 * delay them past the first echo.
 *
 * @param gate the delays, and those that are kept
 * @param outcome whether the gate is to be applied
 * @param finding what was found, in a sentence
 */
public record GateChoice(Gate gate, Correction.Outcome outcome, String finding) {
  private static final String NAME = "gate";

  /** A gate may end only where the sweep's level has fallen this far under its strongest, dB. */
  private static final double QUIET_DB = -20;

  /** It starts where the level is under this, dB. */
  private static final double SILENT_DB = -30;

  /** An echo stands this far above the dip before it, dB. */
  private static final double ECHO_RISE_DB = 6;

  /** An earlier end removes more echo, so it is preferred if it is within this of the dip, dB. */
  private static final double AS_QUIET_DB = 3;

  /** Echoes under this level do no harm, and cannot be told from the profile's own floor, dB. */
  private static final double FAINTEST_DB = -65;

  /** Echoes never hold this share of a usable scan's power. The measured horns' hold 4%. */
  private static final double MOST_REMOVED = 0.1;

  /** An echo that cannot be seen is taken to be at most this share of the field, −20 dB. */
  private static final double STRONGEST_HIDDEN = 0.1;

  /** No more than this many dips are tried. */
  private static final int DIPS = 4;

  /**
   * The gate that ends in the first dip between the antenna's own waves and an echo, if there is
   * one.
   */
  public static GateChoice automatic(List<Scan> sweep) {
    Gate first = Gate.around(sweep);
    double[] delays = first.delays();
    double[] levels = first.levelsDb();
    double start = Math.min(first.kept().low(), delays[lastSilentBeforePeak(levels)]);
    int dip = (int) Arrays.stream(delays).filter(t -> t < first.kept().high()).count();
    for (int tried = 0; tried < DIPS; tried++) {
      int earliest = Math.min(dip, levels.length - 1);
      dip = nextDip(levels, dip);
      if (dip == levels.length || delays[dip] - start > Gate.WIDEST * first.span()) {
        break;
      }
      int end = levels[earliest] < Math.min(QUIET_DB, levels[dip] + AS_QUIET_DB) ? earliest : dip;
      Gate gate = new Gate(delays, levels, new Interval(start, delays[end]));
      if (!cutsOwnWaves(gate, sweep)) {
        return new GateChoice(
            gate, Correction.Outcome.APPLIED, "The gate ends in a dip before an echo.");
      }
      dip = nextRise(levels, dip);
    }
    return new GateChoice(
        new Gate(delays, levels, new Interval(delays[0], delays[0] + first.span())),
        Correction.Outcome.WITHHELD,
        "‹gate› was not applied: no echo stands apart from the antenna's own delays, so a gate"
            + " would remove the antenna's own field or nothing. inspect ‹gate› auto ‹plot› draws"
            + " the delays.");
  }

  /**
   * The gate that keeps some delays, s. It is applied even if it seems to cut the antenna's own
   * waves.
   */
  public static GateChoice stated(List<Scan> sweep, Interval kept) {
    Gate gate = Gate.of(sweep, kept);
    boolean cuts =
        DoubleStream.of(kept.low(), kept.high()).anyMatch(end -> gate.levelAt(end) > QUIET_DB)
            || cutsOwnWaves(gate, sweep);
    return cuts
        ? new GateChoice(
            gate,
            Correction.Outcome.DOUBTFUL,
            "‹gate› seems to cut the antenna's own waves, and not only echoes, so levels may be too"
                + " low. Widen it, or use ‹gate› auto; inspect ‹plot› draws the delays.")
        : new GateChoice(
            gate, Correction.Outcome.APPLIED, "The gate's ends lie where the sweep is quiet.");
  }

  private static int lastSilentBeforePeak(double[] levels) {
    int at = levels.length / 4;
    while (at > 0 && levels[at] > SILENT_DB) {
      at--;
    }
    return at;
  }

  /** The first quiet minimum, from some delay on, that an echo follows; or the number of delays. */
  private static int nextDip(double[] levels, int from) {
    int lowest = Math.min(from, levels.length - 1);
    for (int at = from; at < levels.length; at++) {
      lowest = levels[at] < levels[lowest] ? at : lowest;
      if (levels[lowest] < QUIET_DB
          && levels[at] > Math.max(FAINTEST_DB, levels[lowest] + ECHO_RISE_DB)) {
        return lowest;
      }
    }
    return levels.length;
  }

  /** The first delay after a dip at which the level has risen out of it. */
  private static int nextRise(double[] levels, int dip) {
    return IntStream.range(dip, levels.length)
        .filter(at -> levels[at] > levels[dip] + ECHO_RISE_DB)
        .findFirst()
        .orElse(levels.length);
  }

  /**
   * Whether a gate removes too much to be echoes. An echo also follows a stronger wave at the same
   * sample, whereas a lobe that reaches the scan's edge late is the strongest wave there.
   */
  private static boolean cutsOwnWaves(Gate gate, List<Scan> sweep) {
    List<Scan> gated = gate.applyTo(sweep);
    int size = sweep.get(0).grid().size();
    double[] kept = new double[size];
    double[] removed = new double[size];
    for (int f = 0; f < sweep.size(); f++) {
      Grid after = gated.get(f).grid();
      for (int c = 0; c < after.components(); c++) {
        double[] taken =
            Phasors.add(sweep.get(f).grid().values()[c].clone(), -1, after.values()[c]);
        for (int p = 0; p < size; p++) {
          kept[p] += Phasors.normSquared(after.values()[c], p);
          removed[p] += Phasors.normSquared(taken, p);
        }
      }
    }
    double all = Arrays.stream(removed).sum();
    double strongest =
        IntStream.range(0, size)
            .filter(p -> removed[p] > kept[p])
            .mapToDouble(p -> removed[p])
            .sum();
    return all > MOST_REMOVED * (all + Arrays.stream(kept).sum())
        || (strongest > all / 2 && endsBeforeDirectPaths(gate, sweep.get(0)));
  }

  /**
   * Whether a gate ends before a wave could come straight from the antenna to the scan's far
   * corner.
   */
  private static boolean endsBeforeDirectPaths(Gate gate, Scan scan) {
    double radius = scan.setup().diameter() > 0 ? scan.setup().diameter() / 2 : 0;
    double across =
        radius
            + Math.hypot(
                Interval.of(scan.grid().x()).furthest(scan.centreX()),
                Interval.of(scan.grid().y()).furthest(scan.centreY()));
    double later = (Math.hypot(across, scan.setup().plane()) - scan.setup().plane()) / Physics.C;
    return gate.kept().high() < gate.strongestDelay() + later;
  }

  /** Whether the gate changes a sweep. */
  public boolean isApplied() {
    return outcome != Correction.Outcome.WITHHELD;
  }

  /** This choice, with the gate as another sweep needs it. One that is withheld stays so. */
  public GateChoice adapted(UnaryOperator<Gate> change) {
    return isApplied() ? new GateChoice(change.apply(gate), outcome, finding) : this;
  }

  /** Each frequency of a sweep, gated. */
  public List<Corrected> applyTo(List<Scan> sweep) {
    if (!isApplied()) {
      double echo = hiddenEcho(sweep.get(0));
      return sweep.stream()
          .map(scan -> Corrected.unchanged(NAME, outcome, scan, finding).withDoubt(echo))
          .toList();
    }
    List<Scan> gated = gate.applyTo(sweep);
    double[] doubts = gate.doubts(sweep);
    return IntStream.range(0, sweep.size())
        .mapToObj(
            f ->
                Corrected.changed(NAME, outcome, sweep.get(f), gated.get(f), finding)
                    .withDoubt(doubts[f]))
        .toList();
  }

  /**
   * How strong a probe's echo could be among the antenna's own delays, as a share of the field. It
   * comes one return trip after the direct wave, and is no stronger than the sweep is then.
   */
  private double hiddenEcho(Scan scan) {
    double returnTrip = 2 * scan.setup().plane() / Physics.C;
    return Math.min(
        STRONGEST_HIDDEN, Physics.ratio(gate.levelAt(gate.strongestDelay() + returnTrip)));
  }
}
