package org.nearzone.format;

import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nearzone.field.InputException;
import org.nearzone.field.Interval;
import org.nearzone.field.Physics;
import org.nearzone.field.Units;

/**
 * Coordinates for values that have none, from {@code --spacing}, {@code --shape} and {@code
 * --order}.
 */
public final class GridPlacement {
  private GridPlacement() {}

  /**
   * The coordinates of so many points along x (axis 0) or y (axis 1), centred on 0 and in the
   * file's order, m.
   */
  public static double[] axis(ReadOptions options, int axis, int count, double frequency) {
    double[] steps =
        Units.range(
            options.text("spacing"),
            "--spacing",
            t -> Units.length(t, Physics.C / frequency, "--spacing"));
    if (steps.length > 2 || !(Interval.of(steps).low() > 0)) {
      throw new InputException(
          "--spacing takes one length above zero, or two for x and y, as in 13mm,14mm.");
    }
    double step =
        steps[Math.min(axis, steps.length - 1)]
            * (order(options).contains("-" + "xy".charAt(axis)) ? -1 : 1);
    return IntStream.range(0, count).mapToDouble(i -> (i - (count - 1) / 2.0) * step).toArray();
  }

  private static String order(ReadOptions options) {
    String order =
        options.text("order").isEmpty() ? "x,y" : options.text("order").toLowerCase(Locale.ROOT);
    if (!order.matches("([-+]?x,[-+]?y|[-+]?y,[-+]?x)(,serpentine)?")) {
      throw new InputException(
          "--order names the faster axis and then the slower, each with a minus if it falls, as in"
              + " y,-x or x,y,serpentine.");
    }
    return order;
  }

  /** NX and NY, or nothing if {@code --shape} is not given. */
  public static int[] shape(ReadOptions options) {
    String text = options.text("shape");
    if (!text.matches("([1-9]\\d{0,5}[,x×][1-9]\\d{0,5})?")) {
      throw new InputException(
          "--shape takes the number of points along x and along y, as in 21,17.");
    }
    return text.isEmpty()
        ? new int[0]
        : Stream.of(text.split("[,x×]", -1)).mapToInt(Integer::parseInt).toArray();
  }

  /** The x and y of a flat list, of which {@code values} is one column. */
  static double[][] listed(ReadOptions options, double[] values, double frequency, String file) {
    int[] shape = shape(options);
    if (shape.length == 0 || (long) shape[0] * shape[1] != values.length) {
      throw InputException.at(
              file,
              0,
              "it lists "
                  + values.length
                  + " values"
                  + (shape.length == 0 ? "" : ", not " + shape[0] + " × " + shape[1])
                  + ". Give the points along x and y with --shape.")
          .needing("shape", LayoutGuess.shape(values));
    }
    int fast = order(options).indexOf('x') < order(options).indexOf('y') ? 0 : 1;
    boolean serpentine = order(options).endsWith("serpentine");
    double[][] axes = {
      axis(options, 0, shape[0], frequency), axis(options, 1, shape[1], frequency)
    };
    double[][] at = new double[2][values.length];
    for (int p = 0; p < values.length; p++) {
      int row = p / shape[fast];
      at[fast][p] =
          axes[fast][
              serpentine && row % 2 == 1 ? shape[fast] - 1 - p % shape[fast] : p % shape[fast]];
      at[1 - fast][p] = axes[1 - fast][row];
    }
    return at;
  }
}
