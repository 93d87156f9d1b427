package org.nearzone.spectrum;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.nearzone.numeric.Precision;
import org.nearzone.numeric.SplitRows;

/**
 * The blocks of a spectrum that can only make one row at a time.
 *
 * @param rows the spectrum's rows
 * @param components how many it has
 * @param length the number of waves in a row
 * @param precision that of the blocks
 * @param unit what their values are multiples of
 */
record BlocksOfRows(
    Spectrum.Rows rows, int components, int length, Precision precision, double unit)
    implements Spectrum.Blocks {
  /** So many rows are laid into a block at a time. All at once would take four times its memory. */
  private static final int STRIP = 4;

  @Override
  public SplitRows[] of(int[] n, boolean folded) {
    SplitRows[] block = new SplitRows[components];
    SplitRows[] strip = new SplitRows[components];
    Arrays.setAll(block, c -> precision.zeros(length, n.length));
    Arrays.setAll(strip, c -> precision.zeros(STRIP, length));
    for (int first = 0; first < n.length; first += STRIP) {
      int[] filled = IntStream.range(0, Math.min(STRIP, n.length - first)).toArray();
      for (int i : filled) {
        double[][] row = rows.row(n[first + i], folded);
        for (int c = 0; c < components; c++) {
          strip[c].setRow(i, row[c], 1 / unit);
        }
      }
      for (int c = 0; c < components; c++) {
        block[c].setTransposed(0, length, first, strip[c], filled, 0);
      }
    }
    return block;
  }
}
