package org.nearzone.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.nearzone.numeric.Phasors;

/**
 * A way in which a file's components could lie along its axes: each swapped for another, or
 * reversed.
 *
 * @param from for x, y and z, the file's component that lies along it
 * @param signs and whether it points the same way (1) or the opposite one (−1)
 */
record AxisMap(int[] from, int[] signs) {
  static final AxisMap SAME = new AxisMap(new int[] {0, 1, 2}, new int[] {1, 1, 1});

  /**
   * The 24 rotations. The other 24 maps are these with every sign reversed, which no field shows.
   */
  static List<AxisMap> rotations() {
    List<AxisMap> all = new ArrayList<>();
    for (int n = 0; n < 24; n++) {
      int x = n % 3;
      int onwards = n / 3 % 2;
      int signX = n / 6 % 2 == 0 ? 1 : -1;
      int signY = n / 12 == 0 ? 1 : -1;
      all.add(
          new AxisMap(
              new int[] {x, (x + 1 + onwards) % 3, (x + 2 - onwards) % 3},
              new int[] {signX, signY, signX * signY * (1 - 2 * onwards)}));
    }
    return all;
  }

  /** The components along x, y and z of a vector that starts at one of some components. */
  double[][] apply(double[][] values, int first) {
    double[][] out = new double[3][];
    Arrays.setAll(
        out,
        axis -> Phasors.add(new double[values[0].length], signs[axis], values[first + from[axis]]));
    return out;
  }

  /** The file's components that lie along x, y and z, as in "Ex, −Ez and Ey". */
  String words(int normal) {
    IntFunction<String> name =
        axis -> (signs[axis] < 0 ? "−E" : "E") + "xyz".charAt((from[axis] + normal + 1) % 3);
    return name.apply(0) + ", " + name.apply(1) + " and " + name.apply(2);
  }
}
