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
  private Symmetry() {}

  /** The pattern all the way round, or as it is if its cuts are not φ = 0 to 90° or 180°. */
  static FarField completed(FarField pattern, String file, Consumer<String> warn) {
    Directions grid = pattern.directions();
    double[] phi = grid.second();
    int steps = phi.length - 1;
    boolean signed = grid.first()[0] < -1e-3;
    boolean quadrant = Math.abs(phi[steps] - 90) < 1e-3;
    if (grid.kind() != Directions.Kind.THETA_PHI
        || steps < 1
        || phi[0] != 0
        || !(quadrant || (!signed && Math.abs(phi[steps] - 180) < 1e-3))
        || IntStream.range(0, steps)
            .anyMatch(j -> Math.abs(phi[j] - j * phi[steps] / steps) > 1e-2)) {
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
    if (pattern.intensity(axis) > 1.01 * Phasors.normSquared(values[co], axis)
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
    int cuts = (quadrant && !signed ? 4 : 2) * steps;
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
