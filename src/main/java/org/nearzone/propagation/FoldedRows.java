package org.nearzone.propagation;

import org.nearzone.numeric.SplitRows;

/**
 * Some neighbouring rows of the spectrum that run along a cut, laid out for the collapse. The
 * factors are even in kx and in ky. So rows n and −n are added together, which is called folding,
 * and each row is parted into its halves for +m and −m, which share their factors.
 */
final class FoldedRows {
  /** For each component, the half for +m and then that for −m. Their columns run over |m|. */
  private final SplitRows[] halves;

  /** Up to so many rows from a first one on, each with its first few values of |m|. */
  FoldedRows(WindowDesign design, ComponentRows source, int first, int wanted, int width) {
    // Past the end of the lattice, one row of zeros stands for them all.
    int count = Math.max(1, Math.min(wanted, source.lastRow() + 1 - first));
    int[] n = new int[count];
    for (int i = 0; i < count; i++) {
      n[i] = first + i;
    }
    SplitRows[] block = source.block(n, true);
    int middle = block[0].rows() / 2;
    int[] waves = new int[Math.min(width, middle + 1)];
    halves = new SplitRows[2 * block.length];
    for (int half = 0; half < halves.length; half++) {
      for (int m = 0; m < waves.length; m++) {
        waves[m] = half % 2 == 0 ? middle + m : middle - m;
      }
      halves[half] = design.precision.zeros(count, waves.length);
      halves[half].setTransposed(0, count, 0, block[half / 2], waves, 0);
    }
  }

  /** How many values of |m| a row has, which is none if it lies past the end of the lattice. */
  int width(int row) {
    return row < halves[0].rows() ? halves[0].columns() : 0;
  }

  /** One half of one component, by its place in the list. */
  SplitRows half(int index) {
    return halves[index];
  }
}
