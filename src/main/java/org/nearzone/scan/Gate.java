package org.nearzone.scan;

import static org.nearzone.field.Text.fmt;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.nearzone.field.Grid;
import org.nearzone.field.InputException;
import org.nearzone.field.Interval;
import org.nearzone.field.Physics;
import org.nearzone.field.Scan;
import org.nearzone.field.SizeLimits;
import org.nearzone.field.Text;
import org.nearzone.numeric.Phasors;

/**
 * A sweep against delay, and a gate that keeps only some delays. The gate is Wiener's filter for
 * the sweep's own delay profile, so it holds to the ends of the sweep, where a window would not.
 *
 * @param delays s, over the span that the frequency step leaves unambiguous
 * @param levelsDb the power of the whole scan at each, from the strongest
 * @param kept the delays that are kept, s
 */
public record Gate(double[] delays, double[] levelsDb, Interval kept) {
  private static final int FEWEST = 8;
  private static final int MOST = 401;

  /** Delays are taken this many times finer than the bandwidth resolves. */
  private static final int FINER = 6;

  /** A gate may keep this share of the unambiguous delays. Echoes would fold into a wider one. */
  static final double WIDEST = 0.75;

  /** The gate ends no sooner than this share of the way to the first echo. */
  private static final double EARLIEST_END = 0.4;

  /**
   * It starts this many resolution cells before the strongest wave, which holds that wave's own
   * width.
   */
  private static final double LEAD_CELLS = 2.5;

  /** Every delay keeps this share of the strongest one's power, −80 dB. */
  private static final double POWER_FLOOR = 1e-8;

  /** A delay that is outside the gate by under this share of the span is on its edge. */
  private static final double ROUNDING = 1e-9;

  /**
   * The narrowest gate round the direct wave, which ends in the dip before the probe's first echo.
   */
  static Gate around(List<Scan> sweep) {
    Gate all = profile(sweep);
    double peak = all.strongestDelay();
    double cell = 1 / bandwidth(sweep);
    Scan scan = sweep.get(0);
    double distance = scan.setup().distance();
    if (!(distance > 0)) {
      throw new InputException(
          "‹gate› auto needs ‹distance›, to know when the first echo comes. Or give the delays, as"
              + " in ‹gate› 0ns,2ns.");
    }
    double echo = 2 * distance / Physics.C;
    if (echo + cell > WIDEST * all.kept.width()) {
      throw tooCoarse(all, echo + cell);
    }
    double end =
        IntStream.range(0, all.delays.length)
            .filter(
                i ->
                    all.delays[i] >= peak + Math.max(cell, EARLIEST_END * echo)
                        && all.delays[i] <= peak + Math.max(2 * cell, echo))
            .boxed()
            .min(Comparator.comparingDouble(i -> all.levelsDb[i]))
            .map(i -> all.delays[i])
            .orElse(peak + cell);
    return all.keeping(
        new Interval(peak - Math.min(LEAD_CELLS * cell, all.kept.width() / 4), end), sweep);
  }

  /** The gate that keeps some delays, s, as the sweep's own phase counts them. */
  static Gate of(List<Scan> sweep, Interval delays) {
    Gate all = profile(sweep);
    double span = all.kept.width();
    double peak = all.strongestDelay();
    double turns = span * Math.rint((delays.centre() - peak) / span);
    Gate gate =
        new Gate(Arrays.stream(all.delays).map(t -> t + turns).toArray(), all.levelsDb, all.kept)
            .keeping(delays, sweep);
    if (!delays.contains(peak + turns)) {
      throw new InputException(
          fmt(
              "‹gate› leaves out the strongest wave, which comes at %.2f ns. Include it, or use"
                  + " ‹gate› auto.",
              1e9 * (peak + turns)));
    }
    return gate;
  }

  /** The same delays, on another sweep of the same plane. */
  public Gate on(List<Scan> sweep) {
    return profile(sweep).keeping(kept, sweep);
  }

  /**
   * The same gate round the strongest wave of another plane's sweep, which comes later or sooner.
   */
  public Gate movedTo(List<Scan> sweep) {
    Gate all = profile(sweep);
    double shift = all.strongestDelay() - strongestDelay();
    return all.keeping(new Interval(kept.low() + shift, kept.high() + shift), sweep);
  }

  /** When the strongest wave comes, s. */
  double strongestDelay() {
    return delays[delays.length / 4];
  }

  /** The time after which the frequency step repeats the delays, s. */
  double span() {
    return (delays[1] - delays[0]) * delays.length;
  }

  /** The level at the nearest delay to one, dB. */
  double levelAt(double delay) {
    return levelsDb[
        Math.floorMod(Math.round((delay - delays[0]) / (delays[1] - delays[0])), delays.length)];
  }

  private static InputException tooCoarse(Gate all, double needed) {
    return new InputException(
        fmt(
            "‹gate›: the sweep is too coarse. Its step repeats delays every %.2f ns, so echoes fold"
                + " into the gate. Sweep in steps of %s or less.",
            1e9 * all.kept.width(),
            Text.frequency(Double.parseDouble(Text.number(0.5 / needed, 2)))));
  }

  private Gate keeping(Interval wanted, List<Scan> sweep) {
    if (wanted.width() > WIDEST * kept.width()) {
      throw tooCoarse(this, wanted.width());
    }
    if (!(wanted.width() >= 1 / bandwidth(sweep))) {
      throw new InputException(
          fmt(
              "‹gate›: the sweep resolves only %.2f ns. Give a longer gate, FROM before TO, or"
                  + " sweep more widely.",
              1e9 / bandwidth(sweep)));
    }
    return new Gate(delays, levelsDb, wanted);
  }

  private static double bandwidth(List<Scan> sweep) {
    return sweep.get(sweep.size() - 1).frequency() - sweep.get(0).frequency();
  }

  /** The matrix of exp(−j2πfτ), frequencies by delays. */
  private static ZMatrixRMaj steering(List<Scan> sweep, double[] delays) {
    ZMatrixRMaj a = new ZMatrixRMaj(sweep.size(), delays.length);
    for (int f = 0; f < sweep.size(); f++) {
      for (int t = 0; t < delays.length; t++) {
        double phase =
            -2 * Math.PI * (sweep.get(f).frequency() - sweep.get(0).frequency()) * delays[t];
        a.set(f, t, Math.cos(phase), Math.sin(phase));
      }
    }
    return a;
  }

  /** The sweep as frequencies by samples, with its components side by side. */
  private static ZMatrixRMaj matrix(List<Scan> sweep) {
    Grid first = sweep.get(0).grid();
    if (sweep.size() < FEWEST
        || sweep.size() > MOST
        || sweep.stream().anyMatch(s -> s.grid().size() != first.size())) {
      throw new InputException(
          "‹gate› needs a sweep of "
              + FEWEST
              + " to "
              + MOST
              + " frequencies on one grid, and this has "
              + sweep.size()
              + (sweep.size() < FEWEST ? ", which is too coarse." : ".")
              + " Measure such a sweep, or drop the flag.");
    }
    SizeLimits.requireMemory(
        48.0 * sweep.size() * first.size() * first.components(), "Gating the sweep");
    return new ZMatrixRMaj(
        sweep.size(),
        first.size() * first.components(),
        true,
        sweep.stream()
            .flatMap(s -> Arrays.stream(s.grid().values()))
            .flatMapToDouble(Arrays::stream)
            .toArray());
  }

  /** Capon's delay profile, with the strongest wave a quarter of the way along. */
  private static Gate profile(List<Scan> sweep) {
    ZMatrixRMaj data = matrix(sweep);
    int n = sweep.size();
    double span = (n - 1) / bandwidth(sweep);
    double[] times =
        IntStream.range(0, FINER * n).mapToDouble(t -> span * t / (FINER * n)).toArray();
    ZMatrixRMaj a = steering(sweep, times);
    ZMatrixRMaj covariance = new ZMatrixRMaj(n, n);
    CommonOps_ZDRM.multTransB(data, data, covariance);
    double[] power = new double[times.length];
    // Each round filters every delay against the profile of the last, which removes its side lobes.
    for (int round = 0; round < 6; round++) {
      ZMatrixRMaj filters = round == 0 ? a : solved(model(a, power, t -> true), a);
      ZMatrixRMaj passed = new ZMatrixRMaj(n, times.length);
      CommonOps_ZDRM.mult(covariance, filters, passed);
      for (int t = 0; t < times.length; t++) {
        double[] filter = column(filters, t);
        power[t] =
            Math.abs(Phasors.inner(filter, column(passed, t)))
                / Math.pow(Phasors.inner(filter, column(a, t)), 2);
      }
    }
    int top =
        IntStream.range(0, power.length)
            .boxed()
            .max(Comparator.comparingDouble(t -> power[t]))
            .orElse(0);
    int from = top - power.length / 4;
    double[] delays =
        IntStream.range(from, from + power.length)
            .mapToDouble(t -> span * t / power.length)
            .toArray();
    return new Gate(
        delays,
        IntStream.range(from, from + power.length)
            .mapToDouble(t -> Physics.powerDb(power[Math.floorMod(t, power.length)] / power[top]))
            .toArray(),
        new Interval(delays[0], delays[0] + span));
  }

  private static double[] column(ZMatrixRMaj a, int t) {
    return IntStream.range(0, 2 * a.numRows)
        .mapToDouble(i -> a.data[2 * (i / 2 * a.numCols + t) + i % 2])
        .toArray();
  }

  /** The covariance of waves of some powers, with a floor 80 dB down that keeps it invertible. */
  private static ZMatrixRMaj model(ZMatrixRMaj a, double[] power, IntPredicate counted) {
    double floor = POWER_FLOOR * Interval.of(power).high();
    ZMatrixRMaj weighted = a.copy();
    for (int i = 0; i < a.numRows * a.numCols; i++) {
      Phasors.scale(
          weighted.data, i, counted.test(i % a.numCols) ? power[i % a.numCols] + floor : 0, 0);
    }
    ZMatrixRMaj out = new ZMatrixRMaj(a.numRows, a.numRows);
    CommonOps_ZDRM.multTransB(weighted, a, out);
    return out;
  }

  private static ZMatrixRMaj solved(ZMatrixRMaj a, ZMatrixRMaj b) {
    ZMatrixRMaj x = new ZMatrixRMaj(b.numRows, b.numCols);
    CommonOps_ZDRM.solve(a, b, x);
    return x;
  }

  private double[] powers() {
    return Arrays.stream(levelsDb).map(db -> Math.pow(10, db / 10)).toArray();
  }

  private boolean keeps(int delay) {
    return Math.abs(Math.IEEEremainder(delays[delay] - kept.centre(), span()))
        <= kept.width() / 2 + ROUNDING * span();
  }

  /**
   * The gate's own rms error at each frequency, as a share of the field that it keeps. It is
   * Wiener's error, which is greatest at the sweep's two ends, where there are frequencies on one
   * side only.
   */
  double[] doubts(List<Scan> sweep) {
    ZMatrixRMaj a = steering(sweep, delays);
    ZMatrixRMaj wanted = model(a, powers(), this::keeps);
    ZMatrixRMaj recovered = wanted.createLike();
    CommonOps_ZDRM.mult(wanted, solved(model(a, powers(), t -> true), wanted), recovered);
    return IntStream.range(0, sweep.size())
        .mapToDouble(
            f -> Math.sqrt(Math.max(0, 1 - recovered.getReal(f, f) / wanted.getReal(f, f))))
        .toArray();
  }

  /** The sweep with only the kept delays. */
  List<Scan> applyTo(List<Scan> sweep) {
    ZMatrixRMaj a = steering(sweep, delays);
    ZMatrixRMaj whitened = solved(model(a, powers(), t -> true), matrix(sweep));
    ZMatrixRMaj out = whitened.createLike();
    CommonOps_ZDRM.mult(model(a, powers(), this::keeps), whitened, out);
    return IntStream.range(0, sweep.size())
        .mapToObj(
            f -> {
              Grid grid = sweep.get(f).grid().scaled(sweep.get(f).grid().components(), 0);
              for (int c = 0; c < grid.components(); c++) {
                System.arraycopy(
                    out.data,
                    2 * (f * out.numCols + c * grid.size()),
                    grid.values()[c],
                    0,
                    2 * grid.size());
              }
              return sweep.get(f).with(grid);
            })
        .toList();
  }
}
