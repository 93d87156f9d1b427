package org.nearzone.format.text;

import static org.nearzone.field.Text.fmt;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.nearzone.field.InputException;
import org.nearzone.field.Text;
import org.nearzone.format.Cells;
import org.nearzone.format.Column;
import org.nearzone.format.Lines;
import org.nearzone.format.ReadOptions;

/**
 * A table that says where each file of a folder was measured. Its header may name the columns in
 * any order. With no header they are the file, x, y and perhaps z.
 */
public final class PositionList {
  private final Lines lines;
  private final Cells cells;
  private final Set<String> files;
  private final ReadOptions options;
  private final Map<String, double[]> places = new HashMap<>();

  /** The columns of x, y and z, or −1 where there is none. */
  private final int[] axisColumns = {1, 2, 3};

  private final String[] axisUnits = {"", "", ""};

  /** Reads the list for the files of a folder, by their names. */
  public PositionList(Lines lines, Set<String> files, ReadOptions options) {
    this.lines = lines;
    this.files = files;
    this.options = options;
    cells = Cells.detect(lines, 0, lines.count());
    for (int line = 0; line < lines.count(); line++) {
      List<String> words = ListTable.words(cells, line);
      Optional<String> file = words.stream().filter(files::contains).findFirst();
      if (file.isPresent()) {
        readRow(file.get(), line);
      } else if (cells.numbers >= 2 && !cells.isComment(line) && cells.count > cells.numbers) {
        throw lines.error(
            line,
            "the row "
                + Text.quote(lines.text(line))
                + " names no file of the folder. Remove the row, or add the file.");
      } else {
        readHeader(words.stream().map(Column::of).toList());
      }
    }
  }

  private void readHeader(List<Column> columns) {
    List<String> roles = columns.stream().map(Column::role).toList();
    if (!roles.contains("x") || !roles.contains("y")) {
      return;
    }
    for (int axis = 0; axis < 3; axis++) {
      axisColumns[axis] = roles.indexOf(List.of("x", "y", "z").get(axis));
      axisUnits[axis] =
          axisColumns[axis] < 0 ? "" : columns.get(axisColumns[axis]).orUnit(axisUnits[0]).unit();
    }
  }

  private void readRow(String file, int line) {
    double[] place = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      int column = axisColumns[axis];
      boolean present = column >= 0 && column < cells.count;
      if (axis == 2 && !present) {
        break;
      }
      if (!present || !Double.isFinite(cells.value[column])) {
        throw lines.error(
            line, "its " + "xyz".charAt(axis) + " is missing or not a plain number. Mend the row.");
      }
      place[axis] =
          cells.value[column] * options.metres(axisUnits[axis], Double.NaN, lines.file, line + 1);
    }
    double[] earlier = places.put(file, place);
    if (earlier != null && !Arrays.equals(earlier, place)) {
      throw lines.error(
          line, Text.quote(file) + " is listed at two positions. Remove the wrong row.");
    }
  }

  /** The x, y and z of a file, m. */
  public double[] placeOf(String file) {
    double[] place = places.get(file);
    if (place == null) {
      throw InputException.at(
          lines.file,
          0,
          fmt(
              "it lists %d files and the folder holds %d, with %s unlisted. Give one file,x,y row"
                  + " for each.",
              places.size(), files.size(), Text.quote(file)));
    }
    return place;
  }
}
