package org.nearzone.compare;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.nearzone.field.FarField;
import org.nearzone.field.InputException;
import org.nearzone.field.Interval;
import org.nearzone.field.Option;
import org.nearzone.field.Samples;
import org.nearzone.field.Scan;
import org.nearzone.spectrum.Source;

/**
 * What a file holds to compare a source with: near fields or far fields, by increasing frequency.
 *
 * <pre>{@code
 * Measurement mirrored = Measurement.of("further plane", scan).withAxes("-x,y", source);
 * }</pre>
 *
 * @param file its name
 * @param samples its near fields
 * @param patterns its far fields
 */
public record Measurement(String file, List<Samples> samples, List<FarField> patterns) {

  /** A range scale beyond this factor either way is a wrong unit, and not a positioner's error. */
  private static final double MOST_RANGE_SCALE = 10;

  /**
   * A scan as a measurement.
   *
   * @param name what findings call it
   * @param scan a measured plane, with its distance
   * @return the measurement
   */
  public static Measurement of(String name, Scan scan) {
    return new Measurement(name, List.of(Samples.of(name, scan)), List.of());
  }

  private Measurement moved(UnaryOperator<Samples> move) {
    return new Measurement(file, samples.stream().map(move).toList(), patterns);
  }

  /**
   * With its axes mirrored or swapped about a source's centre, as "-x,y" or "y,x" says.
   *
   * @param axes the old axis for the new x, and that for the new y, each with a minus if it is
   *     mirrored
   * @param source gives the centre
   * @return the corrected measurement
   */
  public Measurement withAxes(String axes, Source source) {
    if (!axes.matches("[-+]?x,[-+]?y|[-+]?y,[-+]?x")) {
      throw new InputException(
          "‹measured-axes› takes x and y in either order, each with or without a minus.");
    }
    double[] centre = {source.x().centre(), source.y().centre()};
    BiFunction<Samples, Integer, double[]> axis =
        (s, to) -> {
          String name = axes.split(",", -1)[to];
          int from = name.endsWith("x") ? 0 : 1;
          return Arrays.stream(from == 0 ? s.x() : s.y())
              .map(v -> centre[to] + (name.startsWith("-") ? -1 : 1) * (v - centre[from]))
              .toArray();
        };
    return axes.equals("x,y") ? this : moved(s -> s.at(axis.apply(s, 0), axis.apply(s, 1), s.z()));
  }

  /**
   * With its distances from a source's scan plane multiplied by a factor.
   *
   * @param factor between 0.1 and 10
   * @param source gives the scan plane
   * @return the corrected measurement
   */
  public Measurement withRangeScale(double factor, Source source) {
    if (!(factor > 1 / MOST_RANGE_SCALE && factor < MOST_RANGE_SCALE)) {
      throw new InputException("‹measured-z-scale› takes a factor near 1.");
    }
    return moved(
        s ->
            s.at(
                s.x(),
                s.y(),
                Arrays.stream(s.z())
                    .map(z -> z + (factor - 1) * (z - source.setup().plane()))
                    .toArray()));
  }

  /**
   * Internal: with a coordinate that does not vary replaced by a value, given the wavelength.
   *
   * @hidden
   */
  public Measurement withCoordinate(int axis, DoubleUnaryOperator value, Consumer<String> warn) {
    return moved(
        s -> {
          double[][] at = {s.x(), s.y(), s.z()};
          if (Interval.of(at[axis]).width() >= s.wavelength() / 50) {
            warn.accept(
                Option.mention("measured-" + "xyz".charAt(axis))
                    + " is not applied to "
                    + file
                    + ", in which that coordinate varies.");
            return s;
          }
          at[axis] = new double[s.size()];
          Arrays.fill(at[axis], value.applyAsDouble(s.wavelength()));
          return s.at(at[0], at[1], at[2])
              .with(s.values(), axis == 2 ? s.setup().withDistance(at[2][0]) : s.setup());
        });
  }
}
