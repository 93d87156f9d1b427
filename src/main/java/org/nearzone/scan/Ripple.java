package org.nearzone.scan;

import static org.nearzone.field.Text.fmt;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.nearzone.field.Grid;
import org.nearzone.field.Interval;
import org.nearzone.field.Physics;
import org.nearzone.field.Scan;
import org.nearzone.numeric.Phasors;

/**
 * Internal: the ripple that an echo puts on a sweep, as it comes into and out of phase with the
 * direct wave.
 */
public final class Ripple {
  /**
   * It takes so many frequencies to tell ripple from a trend. A gate takes no more than the second
   * number.
   */
  private static final int FEWEST = 12;

  private static final int MOST = 401;

  /** An antenna's own level follows a polynomial of this degree over its band. */
  private static final int TREND = 4;

  /** Ripple is worth a gate from this rms, dB, which an echo 35 dB down gives. */
  private static final double NOTABLE_DB = 0.11;

  private Ripple() {}

  /**
   * The rms by which the power in a sweep's beam departs from its trend, dB; 0 if the sweep cannot
   * show it.
   */
  static double rmsDb(List<Scan> sweep) {
    int count = sweep.size();
    if (count < FEWEST
        || count > MOST
        || sweep.stream().anyMatch(scan -> scan.grid().size() != sweep.get(0).grid().size())) {
      return 0;
    }
    Grid middle = sweep.get(count / 2).grid();
    double least = 0.5 * middle.peak() * middle.peak();
    int[] beam =
        IntStream.range(0, middle.size()).filter(p -> middle.intensity(p) > least).toArray();
    Interval band = new Interval(sweep.get(0).frequency(), sweep.get(count - 1).frequency());
    DMatrixRMaj levels = new DMatrixRMaj(count, 1);
    DMatrixRMaj powers = new DMatrixRMaj(count, TREND + 1);
    for (int f = 0; f < count; f++) {
      levels.set(
          f,
          Physics.powerDb(Arrays.stream(beam).mapToDouble(sweep.get(f).grid()::intensity).sum()));
      for (int degree = 0; degree <= TREND; degree++) {
        powers.set(
            f, degree, Math.pow((sweep.get(f).frequency() - band.centre()) / band.width(), degree));
      }
    }
    DMatrixRMaj trend = new DMatrixRMaj(TREND + 1, 1);
    CommonOps_DDRM.solve(powers, levels, trend);
    CommonOps_DDRM.multAdd(-1, powers, trend, levels);
    return Math.sqrt(Phasors.normSquared(levels.data) / (count - TREND - 1));
  }

  /** The advice to gate a sweep, if it ripples. */
  public static List<String> advice(List<Scan> sweep) {
    double db = rmsDb(sweep);
    return db > NOTABLE_DB
        ? List.of(
            fmt(
                "The beam's level ripples by %.2f dB rms across the sweep, as an echo makes it. Try"
                    + " ‹gate› auto.",
                db))
        : List.of();
  }
}
