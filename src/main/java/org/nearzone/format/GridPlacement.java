package org.nearzone.format;

import java.util.stream.IntStream;
import org.nearzone.field.InputException;
import org.nearzone.field.Interval;
import org.nearzone.field.Physics;

/** Coordinates for values that have none, from the spacing, shape and order that the user gives. */
public final class GridPlacement {
  private GridPlacement() {}

  /**
   * The coordinates of so many points along x (axis 0) or y (axis 1), centred on 0 and in the
   * file's order, m.
   */
  public static double[] axis(ReadOptions options, int axis, int count, double frequency) {
    double[] steps =
        options.get(FileOption.SPACING).orElseThrow().metres(Physics.C / frequency, "‹spacing›");
    if (steps.length > 2 || !(Interval.of(steps).low() > 0)) {
      throw new InputException(
          "‹spacing› takes one length above zero, or two for x and y, as in 13mm,14mm.");
    }
    ScanOrder order = options.get(FileOption.ORDER).orElse(ScanOrder.USUAL);
    boolean falls = axis == 0 ? order.xFalls() : order.yFalls();
    double step = steps[Math.min(axis, steps.length - 1)] * (falls ? -1 : 1);
    return IntStream.range(0, count).mapToDouble(i -> (i - (count - 1) / 2.0) * step).toArray();
  }

  /** The points along x and y, or nothing if the shape is not given. */
  public static int[] shape(ReadOptions options) {
    return options
        .get(FileOption.SHAPE)
        .map(shape -> new int[] {shape.alongX(), shape.alongY()})
        .orElse(new int[0]);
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
                  + ". Give the points along x and y with ‹shape›.")
          .needing("shape", LayoutGuess.shape(values));
    }
    ScanOrder order = options.get(FileOption.ORDER).orElse(ScanOrder.USUAL);
    int fast = order.fastAxis();
    double[][] axes = {
      axis(options, 0, shape[0], frequency), axis(options, 1, shape[1], frequency)
    };
    double[][] at = new double[2][values.length];
    for (int p = 0; p < values.length; p++) {
      int row = p / shape[fast];
      int along = p % shape[fast];
      at[fast][p] =
          axes[fast][order.serpentine() && row % 2 == 1 ? shape[fast] - 1 - along : along];
      at[1 - fast][p] = axes[1 - fast][row];
    }
    return at;
  }
}
