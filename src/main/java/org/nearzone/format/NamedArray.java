package org.nearzone.format;

import java.util.Arrays;
import java.util.List;

/**
 * A numeric array from a binary file, with the last index running fastest.
 *
 * @param shape its lengths
 * @param re its values
 * @param im their imaginary parts, or none
 * @param unit its unit, or nothing
 * @param dimensions the names of its dimensions, or none
 */
record NamedArray(int[] shape, double[] re, double[] im, String unit, List<String> dimensions) {
  /** An array that was stored with the first index running fastest. */
  static NamedArray columnMajor(int[] shape, double[] re, double[] im) {
    double[][] out = {new double[re.length], new double[im.length]};
    for (int p = 0; p < re.length; p++) {
      int to = 0;
      int rest = p;
      for (int length : shape) {
        to = to * length + rest % length;
        rest /= length;
      }
      out[0][to] = re[p];
      if (im.length > 0) {
        out[1][to] = im[p];
      }
    }
    return new NamedArray(shape, out[0], out[1], "", List.of());
  }

  /** The lengths that are not 1. */
  int[] squeezed() {
    return Arrays.stream(shape).filter(n -> n != 1).toArray();
  }
}
