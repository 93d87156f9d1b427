package org.nearzone.inverse;

import java.util.ArrayList;
import java.util.List;
import org.nearzone.numeric.SplitRows;

/**
 * Where each of a list of values lies in some rows. Those that follow one another move as one run.
 */
final class RowRuns {
  private final List<Run> runs = new ArrayList<>();

  /** So many values from a first one on, which lie in one row from some column on. */
  private record Run(int row, int column, int count, int first) {}

  /** The values from some index of the list on, with the row and the column of each. */
  RowRuns(int first, int[] rows, int[] columns) {
    for (int from = 0, to = 1; from < rows.length; to++) {
      if (to == rows.length || rows[to] != rows[from] || columns[to] != columns[to - 1] + 1) {
        runs.add(new Run(rows[from], columns[from], to - from, first + from));
        from = to;
      }
    }
  }

  /** Sets the values, as re, im pairs, from the rows times a factor. */
  void gather(SplitRows rows, double factor, double[] values) {
    for (Run run : runs) {
      rows.copyRun(run.row, run.column, run.count, factor, values, run.first);
    }
  }

  /** The adjoint of {@link #gather}, which adds the values to the rows. */
  void scatter(double[] values, double factor, SplitRows rows) {
    for (Run run : runs) {
      rows.addRun(run.row, run.column, run.count, factor, values, run.first);
    }
  }
}
