package org.nearzone.format;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nearzone.field.SizeLimits;
import org.nearzone.field.Text;

/**
 * Rows of numbers, held by column.
 *
 * @param file the file's name
 * @param columns the numbers; NaN where a cell is not one
 * @param lines each row's line, counted from 1, or 0
 */
public record Block(String file, double[][] columns, int[] lines) {
  /** An empty block, once it is known to fit the limits. */
  public static Block allocate(String file, int width, long rows) {
    SizeLimits.requireSamples((double) rows * Math.max(1, (width - 2) / 2), file);
    return new Block(file, new double[width][(int) rows], new int[(int) rows]);
  }

  /** So many rows from a line on, skipping blank lines; each must hold {@code width} numbers. */
  public static Block exactly(Cells cells, int first, long rows, int width, Consumer<String> warn) {
    Lines lines = cells.lines;
    if (rows < 1 || rows > lines.count() - first) {
      throw lines.error(
          lines.count() - 1,
          "the header promises "
              + rows
              + " rows but the file does not hold them: it was cut short. Export it again.");
    }
    Block block = allocate(lines.file, width, rows);
    int line = first;
    for (int row = 0; row < rows; row++, line++) {
      while (line < lines.count() - 1 && cells.split(line).count == 0) {
        line++;
      }
      if (line >= lines.count() || cells.split(line).count != width) {
        throw lines.error(
            Math.min(line, lines.count() - 1),
            "expected a row of "
                + width
                + " numbers. The file is damaged or was cut short: export it again.");
      }
      block.set(row, cells, line);
    }
    block.requireWholeEnd(cells, warn);
    return block;
  }

  public int rows() {
    return lines.length;
  }

  /** The index of the line after the last row. */
  public int end() {
    return lines[rows() - 1];
  }

  public void set(int row, Cells cells, int line) {
    for (int c = 0; c < columns.length; c++) {
      columns[c][row] = c < cells.count ? cells.value[c] : Double.NaN;
    }
    lines[row] = line + 1;
  }

  /** The rows from one index up to another. */
  public Block slice(int from, int to) {
    if (from == 0 && to == rows()) {
      return this;
    }
    double[][] part = new double[columns.length][];
    Arrays.setAll(part, c -> Arrays.copyOfRange(columns[c], from, to));
    return new Block(file, part, Arrays.copyOfRange(lines, from, to));
  }

  /**
   * A file that stops without a line end may have lost the end of its last number. It is refused if
   * that number is written unlike any other in its column, or has lost an exponent.
   */
  public void requireWholeEnd(Cells cells, Consumer<String> warn) {
    int last = end() - 1;
    int column = cells.split(last).count - 1;
    if (!cells.lines.isUnfinished(last)
        || column >= columns.length
        || Double.isNaN(cells.value[column])) {
      return;
    }
    String number = cells.text(column);
    boolean familiar = false;
    Set<String> shapes = new HashSet<>();
    double nearby = 0;
    boolean exponents = false;
    for (int row = rows() - 2; row >= 0 && (!familiar || row >= rows() - 4); row--) {
      String other = cells.split(lines[row] - 1).text(column);
      familiar |= shape(other).equals(shape(number));
      shapes.add(shape(other));
      if (row >= rows() - 4) {
        nearby = Math.max(nearby, Math.abs(columns[column][row]));
        exponents |= shape(other).contains("e");
      }
    }
    // A few typed numbers of varied length set no pattern.
    familiar |= rows() < 16 && (shapes.size() != 1 || rows() < 4);
    boolean jumps =
        exponents
            && !shape(number).contains("e")
            && Math.abs(columns[column][rows() - 1]) > 30 * nearby;
    if (!familiar || jumps) {
      throw cells.lines.error(
          last,
          "the file stops inside its last number, "
              + Text.quote(number)
              + ": it was cut short. Export it again, or end the line if the number is whole.");
    }
    warn.accept(
        file
            + " has no line end after its last number, "
            + number
            + ". Check that it was not cut short.");
  }

  private static String shape(String number) {
    return number
        .toLowerCase(Locale.ROOT)
        .replaceAll("^[-+−]?[0-9]*", "")
        .replaceAll("[-+]", "")
        .replaceAll("[0-9]", "9");
  }

  /** The rows that share each value of a column, by increasing value. */
  Stream<Block> groups(int column) {
    SortedMap<Double, IntStream.Builder> groups = new TreeMap<>();
    for (int row = 0; row < rows(); row++) {
      groups.computeIfAbsent(columns[column][row] + 0.0, value -> IntStream.builder()).add(row);
      ContentBuilder.requireFrequencies(groups.size(), file);
    }
    return groups.size() == 1
        ? Stream.of(this)
        : groups.values().stream()
            .map(
                builder -> {
                  int[] rows = builder.build().toArray();
                  return new Block(
                      file,
                      Arrays.stream(columns)
                          .map(c -> Arrays.stream(rows).mapToDouble(row -> c[row]).toArray())
                          .toArray(double[][]::new),
                      Arrays.stream(rows).map(row -> lines[row]).toArray());
                });
  }

  /** A line for each column: its name if it has one, its first values and its range. */
  public List<String> outline(List<String> names) {
    return Stream.concat(
            Stream.of(rows() + " rows of " + columns.length + " columns"),
            IntStream.range(0, Math.min(40, columns.length))
                .mapToObj(
                    c ->
                        "column "
                            + (c + 1)
                            + (c < names.size() && !names.get(c).isBlank()
                                ? " " + Text.quote(names.get(c))
                                : "")
                            + ": "
                            + Text.values(columns[c])))
        .toList();
  }
}
