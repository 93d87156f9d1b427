package org.nearzone.format.array;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nearzone.field.SampleQuantity;
import org.nearzone.field.Text;
import org.nearzone.format.ValueUnit;

/**
 * A numeric array, with the last index running fastest.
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
    int[] strides = IntStream.range(0, shape.length).map(d -> product(shape, 0, d)).toArray();
    return new NamedArray(shape, re, im, "", List.of()).gathered(shape, strides, 0, List.of());
  }

  /** A list of real numbers. */
  public static NamedArray of(double[] values, String unit, List<String> dimensions) {
    return new NamedArray(new int[] {values.length}, values, new double[0], unit, dimensions);
  }

  /**
   * An array as NetCDF and HDF5 describe one: CF packing is undone, missing values become NaN, and
   * a dimension of real and imaginary parts makes it complex.
   */
  public static NamedArray described(
      int[] shape,
      double[] re,
      double[] im,
      List<String> dimensions,
      Map<String, Object> attributes) {
    ToDoubleFunction<String> number =
        name ->
            attributes.get(name) instanceof Double value
                ? value
                : name.equals("scale_factor") ? 1 : name.equals("add_offset") ? 0 : Double.NaN;
    double fill = number.applyAsDouble("_FillValue");
    double missing = number.applyAsDouble("missing_value");
    double scale = number.applyAsDouble("scale_factor");
    double offset = number.applyAsDouble("add_offset");
    for (double[] part : List.of(re, im)) {
      Arrays.setAll(
          part,
          i ->
              part[i] == fill || part[i] == missing || part[i] > 9.9e36
                  ? Double.NaN
                  : part[i] * scale + offset);
    }
    String stated =
        attributes.getOrDefault("units", attributes.getOrDefault("unit", "")).toString();
    String words =
        (attributes.getOrDefault("long_name", "")
                + " "
                + attributes.getOrDefault("standard_name", ""))
            .strip();
    String unit =
        ValueUnit.otherQuantity(words)
            .filter(other -> !stated.matches("(?i)deg.*|rad.*"))
            .map(other -> other == SampleQuantity.Quantity.MAGNETIC_FIELD ? "A/m" : "W/m2")
            .orElse(
                words.matches("(?is).*\\brms\\b.*") && stated.contains("V")
                    ? stated + " rms"
                    : stated);
    NamedArray stored = new NamedArray(shape, re, im, unit, dimensions);
    int parts =
        IntStream.range(0, dimensions.size())
            .filter(d -> shape[d] == 2 && dimensions.get(d).matches("(?i)(_pfnc_)?complex|ri|reim"))
            .findFirst()
            .orElse(-1);
    if (im.length > 0 || shape.length < 2 || parts < 0) {
      return stored;
    }
    IntFunction<NamedArray> half =
        part ->
            stored.slice(
                IntStream.range(0, shape.length).map(d -> d == parts ? part : -1).toArray());
    NamedArray real = half.apply(0);
    return new NamedArray(real.shape, real.re, half.apply(1).re, unit, real.dimensions);
  }

  static int product(int[] lengths, int from, int to) {
    return Arrays.stream(lengths, from, to).reduce(1, (a, b) -> a * b);
  }

  boolean isComplex() {
    return im.length > 0;
  }

  /** This array without its dimensions of length 1. */
  NamedArray squeezed() {
    int[] kept = IntStream.range(0, shape.length).filter(d -> shape[d] != 1).toArray();
    return new NamedArray(
        Arrays.stream(kept).map(d -> shape[d]).toArray(),
        re,
        im,
        unit,
        dimensions.isEmpty() ? dimensions : Arrays.stream(kept).mapToObj(dimensions::get).toList());
  }

  /** The values with the dimensions in the order of another array's, if both name the same ones. */
  NamedArray orderedAs(NamedArray other) {
    List<String> order = other.dimensions.stream().filter(dimensions::contains).distinct().toList();
    if (order.equals(dimensions) || order.size() != shape.length) {
      return this;
    }
    int[] from = order.stream().mapToInt(dimensions::indexOf).toArray();
    return gathered(
        Arrays.stream(from).map(d -> shape[d]).toArray(),
        Arrays.stream(from).map(d -> product(shape, d + 1, shape.length)).toArray(),
        0,
        order);
  }

  /**
   * The values along some named dimensions, of which any that it lacks has length 1. With other
   * dimensions, or none, it stays as it is.
   */
  NamedArray arranged(List<String> order) {
    if (dimensions.size() != shape.length
        || order.equals(dimensions)
        || !order.containsAll(dimensions)) {
      return this;
    }
    int[] from = order.stream().mapToInt(dimensions::indexOf).toArray();
    return gathered(
        Arrays.stream(from).map(d -> d < 0 ? 1 : shape[d]).toArray(),
        Arrays.stream(from).map(d -> product(shape, d + 1, shape.length)).toArray(),
        0,
        order);
  }

  /** The part at an index of each dimension, or all along one whose index is −1. */
  NamedArray slice(int[] index) {
    int[] kept = IntStream.range(0, shape.length).filter(d -> index[d] < 0).toArray();
    int first =
        IntStream.range(0, shape.length)
            .map(d -> Math.max(0, index[d]) * product(shape, d + 1, shape.length))
            .sum();
    return gathered(
        Arrays.stream(kept).map(d -> shape[d]).toArray(),
        Arrays.stream(kept).map(d -> product(shape, d + 1, shape.length)).toArray(),
        first,
        dimensions.isEmpty() ? dimensions : Arrays.stream(kept).mapToObj(dimensions::get).toList());
  }

  /** The array whose indices step through this one's values by some strides, from a first. */
  NamedArray gathered(int[] lengths, int[] strides, int first, List<String> names) {
    int count = product(lengths, 0, lengths.length);
    double[][] out = {new double[count], new double[isComplex() ? count : 0]};
    for (int p = 0; p < count; p++) {
      int at = first;
      for (int d = lengths.length - 1, rest = p; d >= 0; rest /= lengths[d--]) {
        at += rest % lengths[d] * strides[d];
      }
      out[0][p] = re[at];
      if (isComplex()) {
        out[1][p] = im[at];
      }
    }
    return new NamedArray(lengths, out[0], out[1], unit, names);
  }

  /** Its shape, unit and values in words. */
  String describe() {
    return (shape.length == 0
            ? ""
            : Arrays.stream(shape)
                .mapToObj(String::valueOf)
                .collect(Collectors.joining(" × ", "", isComplex() ? " complex: " : ": ")))
        + Text.values(re)
        + (unit.isEmpty() ? "" : " [" + Text.printable(unit) + "]");
  }
}
