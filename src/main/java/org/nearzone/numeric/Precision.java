package org.nearzone.numeric;

/** How closely some {@link SplitRows} hold their values. */
public enum Precision {
  /** Sums are good to about −130 dB of their peak. They are quicker, and take half the memory. */
  SINGLE,

  /** Sums are good to far less than any tolerance. */
  DOUBLE;

  /** Rows of zeros. */
  public SplitRows zeros(int rows, int columns) {
    return this == SINGLE ? SingleRows.zeros(rows, columns) : DoubleRows.zeros(rows, columns);
  }

  /** Rows that hold some lines of re, im pairs, times a factor. */
  public SplitRows asRows(double[][] lines, double factor) {
    SplitRows rows = zeros(lines.length, lines[0].length / 2);
    for (int i = 0; i < lines.length; i++) {
      rows.setRow(i, lines[i], factor);
    }
    return rows;
  }

  /** A column for each of some lines of re, im pairs. */
  public SplitRows asColumns(double[][] lines) {
    int[] all = new int[lines.length];
    for (int i = 0; i < all.length; i++) {
      all[i] = i;
    }
    SplitRows columns = zeros(lines[0].length / 2, lines.length);
    columns.setTransposed(0, columns.rows(), 0, asRows(lines, 1), all, 0);
    return columns;
  }

  /** The bytes of one complex value. */
  public int bytes() {
    return 2 * (this == SINGLE ? Float.BYTES : Double.BYTES);
  }
}
