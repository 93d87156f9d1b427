package org.nearzone.format;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.nearzone.field.Directions;
import org.nearzone.field.InputException;
import org.nearzone.numeric.Phasors;

/**
 * Lays the rows of a far-field table on the grid of their two angles.
 *
 * @param block the rows
 * @param a each row's first angle
 * @param b its second angle
 */
record PatternRows(Block block, double[] a, double[] b) {
  /** The grid of all the angles that occur. */
  Directions directions(Directions.Kind kind) {
    for (int row = 0; row < a.length; row++) {
      if (!Double.isFinite(a[row] + b[row])) {
        throw InputException.at(
            block.file(),
            block.lines()[row],
            "an angle is missing or not a finite number. Mend the row.");
      }
    }
    return new Directions(
        kind,
        Arrays.stream(a).sorted().distinct().toArray(),
        Arrays.stream(b).sorted().distinct().toArray());
  }

  /** Each component's values, in the grid's order. */
  double[][] placed(Directions directions, List<double[]> values) {
    double[][] placed = new double[values.size()][2 * a.length];
    BitSet seen = new BitSet();
    for (int row = 0; row < a.length; row++) {
      int point =
          Arrays.binarySearch(directions.second(), b[row]) * directions.first().length
              + Arrays.binarySearch(directions.first(), a[row]);
      for (int c = 0; c < placed.length; c++) {
        System.arraycopy(values.get(c), 2 * row, placed[c], 2 * point, 2);
        if (seen.get(point) || !Double.isFinite(Phasors.normSquared(placed[c], point))) {
          throw InputException.at(
              block.file(),
              block.lines()[row],
              (seen.get(point)
                      ? "a direction is repeated."
                      : "a value is missing or not a finite number.")
                  + " Mend the row.");
        }
      }
      seen.set(point);
    }
    return placed;
  }
}
