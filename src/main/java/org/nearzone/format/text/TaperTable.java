package org.nearzone.format.text;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.nearzone.field.Physics;
import org.nearzone.format.Column;
import org.nearzone.format.Lines;

/**
 * A table of a model's illumination: the radius from 0 to 1, and the amplitude there. With no
 * header the columns are in that order, and the amplitude is linear.
 *
 * @param radii in the table's order
 * @param amplitudes linear, one for each radius
 */
public record TaperTable(double[] radii, double[] amplitudes) {
  /** Reads the table in some lines. */
  public static TaperTable of(Lines lines, Consumer<String> warn) {
    TableScanner table = new TableScanner(lines, warn);
    double[][] columns = table.block.columns();
    if (columns.length < 2) {
      throw lines.error(
          table.first,
          "a taper table needs two columns: r from 0 to 1, and the amplitude. Add the missing"
              + " one.");
    }
    List<Column> header = header(table);
    List<String> roles = header.stream().map(Column::role).toList();
    int amplitude = roles.contains("amplitude") ? roles.indexOf("amplitude") : 1;
    int radius = roles.contains("radius") ? roles.indexOf("radius") : amplitude == 0 ? 1 : 0;
    if (amplitude == radius) {
      amplitude = 0;
    }
    boolean inDecibels = !header.isEmpty() && header.get(amplitude).unit().equalsIgnoreCase("db");
    double[] amplitudes =
        inDecibels
            ? Arrays.stream(columns[amplitude]).map(Physics::ratio).toArray()
            : columns[amplitude];
    for (int row = 0; row < amplitudes.length; row++) {
      if (!Double.isFinite(columns[radius][row] + amplitudes[row])) {
        throw lines.error(
            table.block.lines()[row] - 1,
            "the radius or the amplitude is missing or not a plain number. Mend the row.");
      }
    }
    return new TaperTable(columns[radius], amplitudes);
  }

  /** The names just above the rows, or none if that line does not name each column. */
  private static List<Column> header(TableScanner table) {
    int line = table.first - 1;
    while (line >= 0 && table.cells.split(line).count == 0) {
      line--;
    }
    List<String> words = line < 0 ? List.of() : ListTable.words(table.cells, line);
    return words.size() == table.block.columns().length
        ? words.stream().map(Column::of).toList()
        : List.of();
  }
}
