package org.nearzone.format.array;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.nearzone.field.Meaning;
import org.nearzone.format.ValueUnit;

/**
 * A numeric array from a binary file, with the last index running fastest.
 *
 * @param shape its lengths
 * @param re its values
 * @param im their imaginary parts, or none
 * @param unit its unit, or nothing
 * @param dimensions the names of its dimensions, or none
 */
public record NamedArray(
    int[] shape, double[] re, double[] im, String unit, List<String> dimensions) {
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

  /** A unit, with what the array's description adds to it: another quantity, or rms values. */
  public static String unit(String unit, String description) {
    return ValueUnit.otherQuantity(description.strip())
        .filter(other -> !unit.matches("(?i)deg.*|rad.*"))
        .map(other -> other == Meaning.Quantity.MAGNETIC_FIELD ? "A/m" : "W/m2")
        .orElse(
            description.toLowerCase(Locale.ROOT).matches("(?s).*\\brms\\b.*") && unit.contains("V")
                ? unit + " rms"
                : unit);
  }

  /** The values with the dimensions in the order of another array's, if both name the same ones. */
  NamedArray orderedAs(NamedArray other) {
    if (dimensions.equals(other.dimensions)
        || !other.dimensions.containsAll(dimensions)
        || Set.copyOf(dimensions).size() != shape.length
        || shape.length < 2) {
      return this;
    }
    List<String> order = other.dimensions.stream().filter(dimensions::contains).distinct().toList();
    int[] from = order.stream().mapToInt(dimensions::indexOf).toArray();
    int[] lengths = Arrays.stream(from).map(d -> shape[d]).toArray();
    int[] strides =
        Arrays.stream(from)
            .map(d -> Arrays.stream(shape, d + 1, shape.length).reduce(1, (a, b) -> a * b))
            .toArray();
    return gathered(lengths, strides, 0, order);
  }

  /** The array whose indices step through this one's values by some strides, from a first. */
  private NamedArray gathered(int[] lengths, int[] strides, int first, List<String> names) {
    int[] index =
        IntStream.range(0, Arrays.stream(lengths).reduce(1, (a, b) -> a * b))
            .map(
                p -> {
                  int at = first;
                  for (int d = lengths.length - 1, rest = p; d >= 0; rest /= lengths[d--]) {
                    at += rest % lengths[d] * strides[d];
                  }
                  return at;
                })
            .toArray();
    return new NamedArray(
        lengths,
        Arrays.stream(index).mapToDouble(p -> re[p]).toArray(),
        im.length == 0 ? im : Arrays.stream(index).mapToDouble(p -> im[p]).toArray(),
        unit,
        names);
  }
}
