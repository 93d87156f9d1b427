package org.nearzone.spectrum;

import java.util.Comparator;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.nearzone.field.Directions;
import org.nearzone.field.FarField;
import org.nearzone.field.InputException;
import org.nearzone.field.Text;
import org.nearzone.numeric.Phasors;

/** Completes polar cuts that cover only a quadrant or a half, by mirror symmetry. */
final class Symmetry {

  /** Angles within this many degrees are the same. */
  private static final double SAME_ANGLE = 1e-3;

  /** Cuts are evenly spaced if each is within this many degrees of its place. */
  private static final double EVEN = 1e-2;

  /**
   * The field on the axis lies along one component if the whole is under this many times its power.
   */
  private static final double ONE_COMPONENT = 1.01;

  private Symmetry() {}

  /** The pattern all the way round, or as it is if its cuts are not φ = 0 to 90° or 180°. */
  static FarField completed(FarField pattern, String file, Consumer<String> warn) {
    Directions grid = pattern.directions();
    double[] phi = grid.second();
    int steps = phi.length - 1;
    boolean signed = grid.first()[0] < -SAME_ANGLE;
    boolean quadrant = Math.abs(phi[steps] - 90) < SAME_ANGLE;
    if (grid.kind() != Directions.Kind.THETA_PHI
        || steps < 1
        || phi[0] != 0
        || !(quadrant || (!signed && Math.abs(phi[steps] - 180) < SAME_ANGLE))
        || IntStream.range(0, steps)
            .anyMatch(j -> Math.abs(phi[j] - j * phi[steps] / steps) > EVEN)) {
      return pattern;
    }
    int columns = grid.first().length;
    int axis =
        IntStream.range(0, columns)
            .boxed()
            .min(Comparator.comparingDouble(i -> Math.abs(grid.first()[i])))
            .orElse(0);
    double[][] values = pattern.values();
    int co =
        values.length == 2
                && Phasors.normSquared(values[1], axis) > Phasors.normSquared(values[0], axis)
            ? 1
            : 0;
    if (pattern.intensity(axis) > ONE_COMPONENT * Phasors.normSquared(values[co], axis)
        || pattern.intensity(axis) == 0) {
      throw InputException.at(
          file,
          0,
          "its cuts cover only part of the way round, and a field that is not polarised along x or"
              + " y on the axis has no mirror symmetry to complete them. Export φ evenly over"
              + " 360°.");
    }
    warn.accept(
        file
            + " covers only φ from 0 to "
            + Text.number(phi[steps], 3)
            + "°, so the antenna is taken to be mirror-symmetric. If it is not, export cuts all the"
            + " way round.");
    return mirrored(pattern, (quadrant && !signed ? 4 : 2) * steps, co);
  }

  /** The pattern mirrored into so many cuts, given which component is the co-polar one. */
  private static FarField mirrored(FarField pattern, int cuts, int co) {
    Directions grid = pattern.directions();
    double[] phi = grid.second();
    int steps = phi.length - 1;
    int columns = grid.first().length;
    double[][] values = pattern.values();

    double[][] whole = new double[values.length][2 * columns * cuts];
    for (int j = 0; j < cuts; j++) {
      // Each mirror keeps the co-polar field and reverses the cross-polar one.
      boolean mirrored = j % (2 * steps) > steps;
      int from = mirrored ? 2 * steps - j % (2 * steps) : j % (2 * steps);
      for (int c = 0; c < values.length; c++) {
        for (int i = 0; i < 2 * columns; i++) {
          whole[c][2 * j * columns + i] =
              (mirrored && c != co ? -1 : 1) * values[c][2 * from * columns + i];
        }
      }
    }
    return new FarField(
        pattern.frequency(),
        new Directions(
            grid.kind(),
            grid.first(),
            IntStream.range(0, cuts).mapToDouble(j -> j * phi[steps] / steps).toArray()),
        whole,
        pattern.hasPhase(),
        pattern.setup());
  }
}
