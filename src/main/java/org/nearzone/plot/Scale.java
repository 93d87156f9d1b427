package org.nearzone.plot;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.nearzone.field.Interval;
import org.nearzone.field.Physics;
import org.nearzone.field.Text;

/**
 * An axis of a plot.
 *
 * @param label its name and unit
 * @param low the value at its start
 * @param high the value at its end
 * @param log whether it is logarithmic
 */
public record Scale(String label, double low, double high, boolean log) {
  /** A linear axis over some values. */
  public static Scale over(String label, double... values) {
    Interval range = Interval.of(values);
    double pad = range.width() > 0 ? 0 : Math.max(1e-3, Math.abs(range.low()) / 10);
    return Double.isFinite(range.width())
        ? new Scale(label, range.low() - pad, range.high() + pad, false)
        : new Scale(label, 0, 1, false);
  }

  /** An axis in dB that reaches so far down from just above the highest value. */
  public static Scale decibels(String label, double depth, double... values) {
    double top = 5 * Math.ceil(Math.max(Physics.FLOOR_DB, Interval.of(values).high()) / 5 - 1e-6);
    return new Scale(label, top - depth, top, false);
  }

  /** How far along the axis a value lies. */
  double fraction(double value) {
    return log ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
  }

  double value(double fraction) {
    return log ? low * Math.pow(high / low, fraction) : low + fraction * (high - low);
  }

  double[] ticks(int about) {
    if (log && high / low > 8) {
      double[] steps = high / low > 3000 ? new double[] {1} : new double[] {1, 2, 5};
      return IntStream.rangeClosed(
              (int) Math.floor(Math.log10(low)), (int) Math.ceil(Math.log10(high)))
          .boxed()
          .flatMapToDouble(e -> Arrays.stream(steps).map(s -> s * Math.pow(10, e)))
          .filter(v -> v >= low * 0.999 && v <= high * 1.001)
          .toArray();
    }
    double rough = (high - low) / about;
    double decade = Math.pow(10, Math.floor(Math.log10(rough)));
    double step =
        low == -180 && high == 180
            ? 90
            : decade
                * (rough / decade > 5 ? 10 : rough / decade > 2 ? 5 : rough / decade > 1 ? 2 : 1);
    double first = Math.ceil(low / step - 1e-6);
    return IntStream.range(0, 40)
        .mapToDouble(i -> (first + i) * step)
        .filter(v -> v <= high + 1e-6 * step)
        .toArray();
  }

  static String format(double tick) {
    return Text.number(tick, 6).replace('-', '−');
  }
}
