package org.nearzone.format.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nearzone.field.InputException;
import org.nearzone.field.Points;
import org.nearzone.field.Samples;
import org.nearzone.field.Text;
import org.nearzone.format.Cells;
import org.nearzone.format.Column;
import org.nearzone.format.ContentBuilder;
import org.nearzone.format.Lines;
import org.nearzone.format.OpenedFile;

/**
 * A table beside the scan, such as places or an array's elements. It is read as scans are, from any
 * file that they can be in, and each row may have a name.
 */
public final class ListTable {
  /** A row with such a name sums up the others. */
  private static final String SUMMARY = "(?i)\\W*((grand )?totals?|sums?|means?|averages?)\\W*";

  private static final String NAME =
      "(?i)\\W*(.*name|label|id|tag|place|location|element|point|description)\\W*";

  private final ContentBuilder out;
  private final Table table;

  /** The name on each line, which counts from 1. */
  private final Map<Integer, String> names = new HashMap<>();

  /** Reads a list. */
  public ListTable(OpenedFile file, ContentBuilder out) throws IOException {
    this.out = out;
    table = new Table(withoutNames(lines(file)), out.options());
  }

  /** A side file's text, or that of its one sheet of numbers. */
  public static Lines lines(OpenedFile file) throws IOException {
    return new ExcelReader().recognises(file) ? ExcelReader.onlySheet(file) : file.lines();
  }

  /** The list as places. The frequency serves lengths in wavelengths, and may be NaN. */
  public Points points(double frequency) {
    Points points = table.listed(out).points(frequency, true);
    for (int p = 0; p < points.size(); p++) {
      if (!Double.isFinite(points.x()[p] + points.y()[p] + points.z()[p]) || points.z()[p] < 0) {
        throw InputException.at(
            out.file(),
            table.rows().lines()[p],
            "point "
                + (p + 1)
                + " is not three plain numbers with z at zero or more. Mend its row.");
      }
    }
    return points;
  }

  /** The list as an array's elements, with their commanded weights as the values. */
  public Samples layout(double frequency) {
    return table.listed(out).layout(frequency);
  }

  /** Each row's name, or none if the rows have no names. */
  public List<String> names() {
    return names.isEmpty()
        ? List.of()
        : Arrays.stream(table.rows().lines())
            .mapToObj(line -> names.getOrDefault(line, ""))
            .toList();
  }

  /** The cells of a line, as text. */
  static List<String> words(Cells cells, int line) {
    cells.split(line);
    List<String> words = IntStream.range(0, cells.count).mapToObj(cells::text).toList();
    // Where spaces part the cells, a unit in brackets belongs to the word before it.
    return cells.separator == ' '
        ? List.of(String.join("\n", words).replaceAll("\n(?=[\\[(])", " ").split("\n", -1))
        : words;
  }

  /**
   * The same lines with each name set aside. A name may look like a comment or a number, and would
   * hide or upset its row.
   */
  private Lines withoutNames(Lines lines) {
    for (int line = 0; line < Math.min(200, lines.count()); line++) {
      for (char separator : new char[] {';', '\t', ',', '|', ' '}) {
        Cells cells = new Cells(lines, separator);
        List<String> header = words(cells, line);
        List<Column> columns = header.stream().map(Column::of).toList();
        if (columns.stream().filter(column -> column.role().matches("[xy]")).count() == 2) {
          int named = nameColumn(header, columns);
          return named < 0 ? lines : withoutNames(cells, line, header, named);
        }
      }
    }
    return lines;
  }

  /** The column that is headed as a name, or else an unknown first one; or −1. */
  private static int nameColumn(List<String> header, List<Column> columns) {
    Comparator<Integer> namesFirst =
        Comparator.comparing(c -> !header.get(c).matches("(?i).*(name|label).*"));
    return IntStream.range(0, header.size())
        .filter(c -> columns.get(c).role().isEmpty() && header.get(c).matches(NAME))
        .boxed()
        .min(namesFirst)
        .orElse(columns.get(0).role().isEmpty() && !header.get(0).matches(".*[\\[(].*") ? 0 : -1);
  }

  private Lines withoutNames(Cells cells, int headerLine, List<String> header, int named) {
    Lines lines = cells.lines;
    int y = header.stream().map(word -> Column.of(word).role()).toList().indexOf("y");
    StringBuilder text = new StringBuilder();
    for (int line = 0; line < lines.count(); line++) {
      List<String> row = new ArrayList<>(words(cells, line));
      while (cells.separator == ' ' && line > headerLine && row.size() > header.size()) {
        row.set(named, row.get(named) + " " + row.remove(named + 1));
      }
      boolean isRow =
          line > headerLine
              && row.size() > Math.max(y, named)
              && row.get(y).matches("\\W{0,3}\\d[-+.,\\deE]*");
      if (isRow && row.get(named).matches(SUMMARY)) {
        out.warn(
            lines.file
                + ", line "
                + (line + 1)
                + ": the row "
                + Text.quote(row.get(named))
                + " is taken to sum up the others, and is left out.");
        row.clear();
      } else if (isRow) {
        names.put(line + 1, row.set(named, "name"));
      }
      text.append(
          line < headerLine
              ? lines.text(line)
              : row.stream()
                  .map(cell -> cell.replace('\t', ' '))
                  .collect(Collectors.joining("\t")));
      text.append(lines.isUnfinished(line) ? "" : "\n");
    }
    return new Lines(lines.file, text.toString().getBytes(UTF_8));
  }
}
