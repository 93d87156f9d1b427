package org.nearzone.format.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.nearzone.field.InputException;
import org.nearzone.format.Cells;
import org.nearzone.format.Column;
import org.nearzone.format.ComplexCell;
import org.nearzone.format.ContentBuilder;
import org.nearzone.format.FileOption;
import org.nearzone.format.Lines;
import org.nearzone.format.ReadOptions;
import org.nearzone.format.array.NamedArray;
import org.nearzone.format.array.NamedArrays;

/**
 * Grids of cells in text or on sheets: one number, or one such as 0.3-0.1i, for each point. A grid
 * is named by the line above it or by its sheet, and may have its x and y along its edges.
 */
final class CellGrids {

  /** A grid's first row lies within this many lines of the top. */
  private static final int TOP = 60;

  /**
   * A grid's edge is evenly spaced if its steps differ by under this share, which allows for
   * rounded labels.
   */
  private static final double EVEN = 0.07;

  private final Map<String, NamedArray> arrays = new LinkedHashMap<>();
  private final Map<String, Object> texts = new LinkedHashMap<>();

  private static Cells cells(Lines lines) {
    int last = lines.count() - 1;
    while (last > 0 && !lines.text(last).matches(".*\\d.*")) {
      last--;
    }
    String text = lines.lower(last);
    return !text.matches(".*\\d[ij].*|.*[ij]\\d.*")
        ? Cells.detect(lines, 0, lines.count())
        : new Cells(
            lines,
            text.contains(";") ? ';' : text.contains("\t") ? '\t' : text.contains(",") ? ',' : ' ');
  }

  /** A line's cells as re and im, which are NaN where a cell is no number. */
  private static double[][] row(Cells cells, int line) {
    cells.split(line);
    double[][] row = {Arrays.copyOf(cells.value, cells.count), new double[cells.count]};
    for (int c = 0; c < cells.count && !cells.isComment(line); c++) {
      double[] value =
          Double.isNaN(row[0][c])
              ? ComplexCell.of(cells.text(c), cells.lines, line)
              : new double[0];
      if (value.length == 2) {
        row[0][c] = value[0];
        // Even an imaginary part of zero marks the cell as complex.
        row[1][c] = value[1] + Double.MIN_VALUE;
      }
    }
    return row;
  }

  private static boolean isData(Cells cells, int line, double[][] row) {
    long numbers = Arrays.stream(row[0]).filter(v -> !Double.isNaN(v)).count();
    return !cells.isComment(line) && numbers >= 2 && 2 * numbers > row[0].length;
  }

  private static boolean isEven(double[] values, int from) {
    double step = values.length < from + 3 ? 0 : values[from + 1] - values[from];
    return Math.abs(step) > 0
        && IntStream.range(from + 1, values.length)
            .allMatch(i -> Math.abs(values[i] - values[i - 1] - step) < EVEN * Math.abs(step));
  }

  /** Whether some rows have coordinates along the top and down the side. */
  private static boolean isBordered(List<double[][]> rows) {
    return rows.size() > 3
        && rows.get(1)[0].length > 4
        && rows.get(0)[0].length >= rows.get(1)[0].length - 1
        && isEven(rows.get(0)[0], rows.get(0)[0].length - rows.get(1)[0].length + 1)
        && isEven(rows.stream().mapToDouble(row -> row[0][0]).toArray(), 1);
  }

  /**
   * Whether some text is a grid: by its cells, by its edges, or because the user says which way its
   * rows run.
   */
  static boolean isGrid(Lines lines, ReadOptions options) {
    Cells cells = new Cells(lines, ',');
    // A table's last row is a few plain numbers, and that is told without any pattern.
    if (lines.count() < 2
        || (cells.split(lines.count() - 1).numbers == 4
            && cells.count == 4
            && !options.hasVariable("rows"))) {
      return false;
    }
    cells = cells(lines);
    List<double[][]> rows = new ArrayList<>();
    for (int line = 0; line < Math.min(TOP, lines.count()) && rows.size() < 5; line++) {
      double[][] row = row(cells, line);
      if (isData(cells, line, row)) {
        rows.add(row);
      }
    }
    boolean bare =
        !rows.isEmpty()
            && rows.get(0)[0].length > 8
            && options.has(FileOption.SPACING)
            && options.columns().isEmpty()
            && lines.find("hz", 0, TOP) == lines.find("freq", 0, TOP);
    return !rows.isEmpty()
        && (bare
            || options.hasVariable("rows")
            || isBordered(rows)
            || Arrays.stream(rows.get(rows.size() - 1)[1]).anyMatch(v -> v != 0));
  }

  /** Takes the grids in some text, and its other lines as notes. {@code sheet} may be empty. */
  void add(Lines lines, String sheet) {
    Cells cells = cells(lines);
    List<double[][]> rows = new ArrayList<>();
    String title = "cells";
    int first = 0;
    for (int line = 0; line <= lines.count(); line++) {
      double[][] row = line < lines.count() ? row(cells, line) : new double[2][0];
      if (line < lines.count() && isData(cells, line, row)) {
        if (rows.size() < 3
            && rows.stream().allMatch(earlier -> 2 * earlier[0].length < row[0].length)) {
          // A few numbers just above a far wider grid are its header.
          rows.clear();
        }
        first = rows.isEmpty() ? line : first;
        rows.add(row);
        if (rows.size() > 2 && row[0].length != rows.get(1)[0].length) {
          throw lines.error(
              line,
              "the row has "
                  + row[0].length
                  + " cells where the others have "
                  + rows.get(1)[0].length
                  + ". Mend it; if the file was cut short, export it again.");
        }
      } else if (line == lines.count() || row[0].length > 0) {
        if (!rows.isEmpty()) {
          grid(
              rows,
              Column.of(title).isValue() || sheet.isEmpty() ? title : sheet,
              cells.split(first).text(0),
              lines,
              first);
          rows.clear();
        }
        title =
            line < lines.count() ? lines.text(line).replaceAll("^[#%\\s\"]+|[:,;\\s\"]+$", "") : "";
        if (!title.isEmpty()) {
          texts.put("line " + sheet + (line + 1), lines.text(line));
          NamedArrays.requireModest(0, texts.size(), lines.file);
        }
      }
    }
  }

  private void grid(List<double[][]> rows, String title, String corner, Lines lines, int line) {
    int edge = isBordered(rows) ? 1 : 0;
    int width = rows.get(rows.size() - 1)[0].length;
    if (edge == 0 && rows.get(0)[0].length != width) {
      throw lines.error(
          line,
          "the row has "
              + rows.get(0)[0].length
              + " cells where the others have "
              + width
              + ". Mend it, or give the grid evenly spaced edges.");
    }
    IntFunction<double[]> part =
        k ->
            rows.stream()
                .skip(edge)
                .flatMapToDouble(row -> Arrays.stream(row[k], edge, width))
                .toArray();
    double[] im = part.apply(1);
    String name =
        Column.of(title).isValue() || Column.of(title + " re").isValue() || title.matches("\\w+")
            ? title
            : "grid";
    arrays.put(
        arrays.containsKey(name) ? name + (arrays.size() + 1) : name,
        new NamedArray(
            new int[] {rows.size() - edge, width - edge},
            part.apply(0),
            Arrays.stream(im).anyMatch(v -> v != 0) ? im : new double[0],
            "",
            edge == 0 ? List.of() : List.of("down", "across")));
    if (edge == 1) {
      double[] top = rows.get(0)[0];
      String unit = corner.replaceFirst("^.*[\\[(](\\w+)[\\])].*$|^.*$", "$1");
      edge(
          "across", Arrays.copyOfRange(top, top.length - width + 1, top.length), unit, lines, line);
      edge(
          "down", rows.stream().skip(1).mapToDouble(row -> row[0][0]).toArray(), unit, lines, line);
      Matcher order = Pattern.compile("(?i)([xy])\\b.*[\\\\/|].*\\b[xy]\\b.*").matcher(corner);
      rowsAre = order.matches() ? order.group(1).toLowerCase(Locale.ROOT) : rowsAre;
    }
  }

  private void edge(String name, double[] values, String unit, Lines lines, int line) {
    NamedArray earlier = arrays.putIfAbsent(name, NamedArray.of(values, unit, List.of(name)));
    if (earlier != null && !Arrays.equals(earlier.re(), values)) {
      throw lines.error(
          line, "this grid's edges differ from the first one's. Save all of them on one grid.");
    }
  }

  /** Which coordinate runs down the side, if a corner cell such as "y \ x" has said. */
  private String rowsAre = "";

  /** Reads the scan in the grids that were added. */
  void read(ContentBuilder out) {
    NamedArray down = arrays.remove("down");
    NamedArray across = arrays.remove("across");
    String rows = out.options().variable("rows", rowsAre);
    if (down != null && across != null) {
      if (!rows.matches("[xy]") || !(rowsAre.isEmpty() || rows.equals(rowsAre))) {
        throw InputException.at(
                out.file(),
                0,
                (rowsAre.isEmpty() ? "nothing says" : "its corner and ‹variables› disagree on")
                    + " which edge of the grid is x. Give ‹variables› rows=y if y runs down the"
                    + " side, or rows=x.")
            .needing("variables", "+rows=y");
      }
      arrays.put(rows, down);
      arrays.put(rows.equals("x") ? "y" : "x", across);
    }
    NamedArrays.read(arrays, texts, out);
  }
}
