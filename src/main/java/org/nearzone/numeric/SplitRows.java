package org.nearzone.numeric;

/**
 * Rows of complex values, with the real and the imaginary parts in separate arrays. Every operation
 * runs along whole rows, or along columns {@code from <= i < to} of them, which the JIT vectorises.
 *
 * <p>The rows are in double precision ({@link DoubleRows}) or in single ({@link SingleRows}), which
 * is quicker and takes half the memory. An operation on two sets needs them to be of one kind.
 */
public sealed interface SplitRows permits DoubleRows, SingleRows {
  /** How many rows there are. */
  int rows();

  /** How many columns there are. */
  int columns();

  /** Sets the rows from one up to another to zero. */
  void clear(int first, int last);

  /** Sets a row's first few values from real and imaginary parts. */
  void setRow(int row, double[] re, double[] im, int count);

  /** Sets a row from re, im pairs, times a factor. */
  void setRow(int row, double[] pairs, double factor);

  /** Writes a row's first few values, times a factor, as the re, im pairs from some pair on. */
  default void copyRow(int row, int count, double factor, double[] pairs, int first) {
    copyRun(row, 0, count, factor, pairs, first);
  }

  /** The same for the values from some column on. */
  void copyRun(int row, int column, int count, double factor, double[] pairs, int first);

  /** The way back, which adds those pairs to the values. */
  void addRun(int row, int column, int count, double factor, double[] pairs, int first);

  /** Adds a whole column to some re, im pairs. */
  void addColumnTo(int column, double[] pairs);

  /**
   * Sets a block to the transpose of some rows of another set.
   *
   * @param row the block's first row; its rows are the other's columns from {@code otherColumn} on
   * @param count how many rows the block has
   * @param column the block's first column; its columns are the other's listed rows
   */
  void setTransposed(
      int row, int count, int column, SplitRows other, int[] otherRows, int otherColumn);

  /** Multiplies a row by c + js. */
  void turn(int row, double c, double s, int from, int to);

  /** Adds c + js times a row of another set, or of this one. */
  void add(int row, double c, double s, SplitRows other, int otherRow, int from, int to);

  /** Adds the product of the first few values of two rows, value by value. */
  void addProduct(int row, SplitRows a, int rowA, SplitRows b, int rowB, int count);

  /** The forward butterfly: rows a and b become a + b, and (a − b)(c + js). */
  void down(int a, int b, double c, double s, int from, int to);

  /** The backward butterfly: rows a and b become a ± (c + js)b. */
  void up(int a, int b, double c, double s, int from, int to);

  /** The middle of an odd butterfly: rows a, b and d become a + b, and a − share·b ± d. */
  void spread(int a, int b, int d, double share, int from, int to);

  /** The real part of one value. */
  double real(int row, int column);

  /** Its imaginary part. */
  double imaginary(int row, int column);

  /** Adds to one value. */
  void addAt(int row, int column, double real, double imaginary);

  /** Some of the rows, which are shared. */
  SplitRows selected(int[] rows);

  /**
   * The same values with the parts exchanged, which is j times their conjugates. They are shared.
   */
  SplitRows exchanged();
}
