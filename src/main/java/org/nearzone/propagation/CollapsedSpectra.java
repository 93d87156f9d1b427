package org.nearzone.propagation;

import org.nearzone.numeric.ColumnTransform;
import org.nearzone.numeric.SplitRows;

/**
 * One cut's spectrum at each of some ranges, once it has been summed across the cut. As in {@link
 * FoldedRows}, each component has a half for +m and a half for −m.
 */
final class CollapsedSpectra {
  private final WindowDesign design;
  private final int components;

  /** The largest |m|. */
  private final int most;

  /** A row for each half of each component of each range, in that order. */
  private final SplitRows sums;

  /** Empty spectra for so many ranges, with waves up to some |m|. */
  CollapsedSpectra(WindowDesign design, int ranges, int most) {
    this.design = design;
    this.most = most;
    components = design.components.count();
    sums = design.precision.zeros(2 * components * ranges, most + 1);
  }

  /** Adds the first waves of one row of the spectrum, times their factors, to a range's sums. */
  void add(int range, FoldedRows rows, int row, TransferRow transfer, int count) {
    int waves = Math.min(count, rows.width());
    for (int half = 0; half < 2 * components; half++) {
      int kind = TransferRow.rowFor(design.components, half / 2);
      sums.addProduct(
          2 * components * range + half, rows.half(half), row, transfer.factors, kind, waves);
    }
  }

  /**
   * The fields of the ranges from one up to another: for each, the re, im pairs of each component.
   *
   * @param synthesis takes the waves, from the lowest m to the highest, to the wanted points
   */
  double[][][] fields(int from, int to, ColumnTransform synthesis) {
    int lines = components * (to - from);
    SplitRows buffer = design.precision.zeros(synthesis.size(), lines);
    SplitRows half = design.precision.zeros(most + 1, lines);
    int[] rows = new int[lines];
    for (int side = 0; side < 2; side++) {
      for (int line = 0; line < lines; line++) {
        rows[line] = 2 * (components * from + line) + side;
      }
      half.setTransposed(0, most + 1, 0, sums, rows, 0);
      // Both halves hold m = 0, which counts once.
      for (int m = side; m <= most; m++) {
        synthesis.add(side == 0 ? most + m : most - m, half, m, buffer);
      }
    }
    synthesis.finish(buffer);
    int points = synthesis.rows().length;
    SplitRows along = design.precision.zeros(lines, points);
    along.setTransposed(0, lines, 0, buffer, synthesis.rows(), 0);
    double[][][] fields = new double[to - from][components][];
    for (int line = 0; line < lines; line++) {
      double[] pairs = new double[2 * points];
      along.copyRow(line, points, design.unit, pairs, 0);
      fields[line / components][line % components] = pairs;
    }
    return fields;
  }

  /** One component's waves at one range, as re, im pairs from the lowest m to the highest. */
  double[] line(int range, int component) {
    int row = 2 * (components * range + component);
    double[] line = new double[2 * (2 * most + 1)];
    for (int m = -most; m <= most; m++) {
      line[2 * (most + m)] = design.unit * sums.real(m < 0 ? row + 1 : row, Math.abs(m));
      line[2 * (most + m) + 1] = design.unit * sums.imaginary(m < 0 ? row + 1 : row, Math.abs(m));
    }
    return line;
  }
}
