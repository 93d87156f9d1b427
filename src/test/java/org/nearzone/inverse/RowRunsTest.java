package org.nearzone.inverse;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.nearzone.numeric.Precision;
import org.nearzone.numeric.SplitRows;

class RowRunsTest {
  /** The list has a gap in a row, a change of row between neighbouring columns, and a step back. */
  @Test
  void eachValueGoesToItsOwnPlaceAndComesBack() {
    int[] rows = {0, 0, 0, 1, 1, 1};
    int[] columns = {0, 1, 3, 4, 5, 2};
    double[] values = IntStream.range(0, 14).asDoubleStream().toArray();
    RowRuns runs = new RowRuns(1, rows, columns);
    for (Precision precision : Precision.values()) {
      SplitRows table = precision.zeros(2, 6);
      runs.scatter(values, 2, table);
      for (int p = 0; p < rows.length; p++) {
        assertThat(table.real(rows[p], columns[p])).isEqualTo(2 * values[2 * p + 2]);
        assertThat(table.imaginary(rows[p], columns[p])).isEqualTo(2 * values[2 * p + 3]);
      }
      double[] back = {0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0};
      runs.gather(table, 0.5, back);
      assertThat(back).containsExactly(values);
    }
  }
}
