package org.nearzone.propagation;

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
    int waves = Math.min(count, rows.width(row));
    for (int half = 0; waves > 0 && half < 2 * components; half++) {
      int kind = TransferRow.rowFor(design.components, half / 2);
      sums.addProduct(
          2 * components * range + half, rows.half(half), row, transfer.factors, kind, waves);
    }
  }

  /**
   * The half for +m (side 0) or for −m (side 1) of the ranges from one up to another. It has a row
   * for each |m|, and a column for each component of each range.
   */
  SplitRows columns(int from, int to, int side) {
    int[] rows = new int[components * (to - from)];
    for (int line = 0; line < rows.length; line++) {
      rows[line] = 2 * (components * from + line) + side;
    }
    SplitRows half = design.precision.zeros(most + 1, rows.length);
    half.setTransposed(0, most + 1, 0, sums, rows, 0);
    return half;
  }

  /** One component's waves at one range, as re, im pairs from the lowest m to the highest. */
  double[] line(int range, int component) {
    int row = 2 * (components * range + component);
    double[] line = new double[2 * (2 * most + 1)];
    sums.copyRow(row + 1, most + 1, design.unit, line, most);
    for (int m = 1; m <= most; m++) {
      line[2 * (most - m)] = line[2 * (most + m)];
      line[2 * (most - m) + 1] = line[2 * (most + m) + 1];
    }
    sums.copyRow(row, most + 1, design.unit, line, most);
    return line;
  }
}
