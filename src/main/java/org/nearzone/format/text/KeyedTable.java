package org.nearzone.format.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.stream.IntStream;
import org.nearzone.field.InputException;
import org.nearzone.field.Text;
import org.nearzone.field.Units;
import org.nearzone.format.Cells;
import org.nearzone.format.Lines;

/**
 * A small table whose columns are found by their names, such as a specification or a table of
 * gains. Title lines above the header, comments and blank rows are passed over. No other row is,
 * since a lost row could turn a fail into a pass.
 */
public final class KeyedTable {
  private static final char[] SEPARATORS = {';', '\t', ',', '|', ' '};

  /** A name, and then perhaps its unit in brackets. */
  private static final java.util.regex.Pattern HEADING =
      java.util.regex.Pattern.compile("[#%!\\s]*(.*?)\\s*(?:[\\[(](.*)[\\])])?");

  private static final String UNITS = "dbi|dbc|db|deg|rad|[kmg]?hz";

  /** A unit that ends a name, as in gain_dbi. */
  private static final java.util.regex.Pattern ENDING =
      java.util.regex.Pattern.compile("(.*)[ _](" + UNITS + ")");

  private final Lines lines;
  private final Cells cells;
  private final int headerLine;
  private int firstRow;
  private final List<String> names = new ArrayList<>();
  private final List<String> units = new ArrayList<>();

  private KeyedTable(Cells cells, int headerLine, List<String> header) {
    this.lines = cells.lines;
    this.cells = cells;
    this.headerLine = headerLine;
    firstRow = headerLine + 1;
    for (String word : header) {
      Matcher bracketed = HEADING.matcher(word.toLowerCase(Locale.ROOT).strip());
      String name = bracketed.matches() ? bracketed.group(1) : "";
      String unit =
          name.isEmpty() || bracketed.group(2) == null ? "" : bracketed.group(2).replace(" ", "");
      Matcher ended = ENDING.matcher(name);
      names.add((ended.matches() ? ended.group(1) : name).replaceAll("[^\\p{L}\\d]", ""));
      units.add(ended.matches() && unit.isEmpty() ? ended.group(2) : unit);
    }
  }

  /**
   * The table under a line that has a column for each of some regular expressions, if any has. A
   * title may hold the same words, so the last such line is the header. A comment serves only if
   * there is no other, and then the first.
   */
  public static Optional<KeyedTable> headed(Lines lines, String... wanted) {
    KeyedTable plain = null;
    KeyedTable commented = null;
    for (int line = 0; line < lines.count(); line++) {
      for (char separator : SEPARATORS) {
        Cells cells = new Cells(lines, separator);
        KeyedTable table = new KeyedTable(cells, line, ListTable.words(cells, line));
        if (Arrays.stream(wanted)
            .allMatch(name -> table.names.stream().anyMatch(own -> own.matches(name)))) {
          if (!table.isComment(line)) {
            plain = table;
          } else if (commented == null) {
            commented = table;
          }
          break;
        }
      }
    }
    Optional<KeyedTable> found = Optional.ofNullable(plain == null ? commented : plain);
    found.ifPresent(KeyedTable::requireNothingAbove);
    found.ifPresent(KeyedTable::readUnitsRow);
    return found;
  }

  /** A spreadsheet's error, such as #DIV/0!, only looks like a comment. */
  private boolean isComment(int line) {
    return lines.text(line).matches("\"?(#(?![A-Z/0]+[!?]|N/A)|%|!|//|```).*");
  }

  /** Takes the units from the row under the header, if it holds nothing else. */
  private void readUnitsRow() {
    int line = headerLine + 1;
    List<String> words =
        line < lines.count()
            ? ListTable.words(cells, line).stream()
                .map(word -> word.toLowerCase(Locale.ROOT).replaceAll("[-\\[\\]() ]", ""))
                .toList()
            : List.of();
    if (!words.isEmpty()
        && words.size() <= names.size()
        && words.stream().allMatch(word -> word.matches("(" + UNITS + ")?"))) {
      for (int c = 0; c < words.size(); c++) {
        units.set(c, units.get(c).isEmpty() ? words.get(c) : units.get(c));
      }
      firstRow = line + 1;
    }
  }

  /** A second header would start a second table, and the first would be lost. */
  private void requireNothingAbove() {
    for (int line = 0; line < headerLine; line++) {
      if (lines.lower(line).equals(lines.lower(headerLine)) && !isComment(line)) {
        throw lines.error(
            headerLine, "the header comes again here. Keep one header, above all the rows.");
      }
    }
  }

  /** A table with no header, whose columns are in a known order. */
  public static KeyedTable unheaded(Lines lines, String... order) {
    for (char separator : SEPARATORS) {
      KeyedTable table = new KeyedTable(new Cells(lines, separator), -1, List.of(order));
      if (IntStream.range(0, lines.count())
          .anyMatch(line -> table.cells.split(line).count > 1 && !table.isComment(line))) {
        return table;
      }
    }
    throw lines.error(0, "it holds no table. Give rows of " + String.join(",", order) + ".");
  }

  /** The index of the column whose name matches, or −1. Two such columns are refused. */
  public int column(String regex) {
    int[] found =
        IntStream.range(0, names.size()).filter(c -> names.get(c).matches(regex)).toArray();
    if (found.length > 1) {
      throw headerError(
          "the columns "
              + Text.quote(names.get(found[0]))
              + " and "
              + Text.quote(names.get(found[1]))
              + " say the same thing. Keep one.");
    }
    return found.length == 0 ? -1 : found[0];
  }

  /** The columns' names, in lower case and without spaces or units. */
  public List<String> names() {
    return names;
  }

  /** A column's unit in lower case, or nothing. */
  public String unit(int column) {
    return units.get(column);
  }

  /** A fault in the header. */
  public InputException headerError(String message) {
    return lines.error(Math.max(0, headerLine), message);
  }

  /** The lines that hold rows, counted from 0. A table with none is refused. */
  public int[] rows() {
    int[] rows = IntStream.range(firstRow, lines.count()).filter(this::isRow).toArray();
    if (rows.length == 0) {
      throw headerError("there are no rows under the header. Add them.");
    }
    return rows;
  }

  private boolean isRow(int line) {
    // A line of plain words, such as "End of report", is a footer.
    if (cells.split(line).count == 0
        || isComment(line)
        || lines.text(line).matches("\\p{L}+( [\\p{L}.]+)+[,;\\s]*")) {
      return false;
    }
    if (cells.count > names.size()) {
      throw lines.error(
          line,
          "this row has "
              + cells.count
              + " cells, under "
              + names.size()
              + " columns. Mend it, and put any note under a heading of its own.");
    }
    return true;
  }

  /** A cell's text; nothing if the row or the table lacks it. */
  public String text(int line, int column) {
    return column < 0 || column >= cells.split(line).count ? "" : cells.text(column).strip();
  }

  /** A cell as a number and its unit, which is the column's if the cell has none. */
  public Units.Quantity quantity(int line, int column) {
    String text = text(line, column);
    if (text.isEmpty()) {
      throw lines.error(line, "its " + names.get(column) + " is missing. Mend the row.");
    }
    Units.Quantity stated =
        Double.isFinite(cells.value[column])
            ? new Units.Quantity(cells.value[column], "")
            : Units.split(text.replace(',', '.').replaceAll("[−–]", "-"), where(line));
    return new Units.Quantity(
        stated.value(), stated.unit().isEmpty() ? unit(column) : stated.unit());
  }

  /** A cell as a number whose unit, if it has one, must match a regular expression in any case. */
  public double number(int line, int column, String allowedUnits) {
    Units.Quantity stated = quantity(line, column);
    if (!stated.unit().matches("(?i)(" + allowedUnits + ")?")) {
      throw lines.error(
          line,
          "its "
              + names.get(column)
              + " is in "
              + Text.quote(stated.unit())
              + ". Give it "
              + (allowedUnits.isEmpty()
                  ? "with no unit."
                  : "in " + allowedUnits.replace("|", " or ") + "."));
    }
    return stated.value();
  }

  /** A cell as a frequency, Hz. */
  public double frequency(int line, int column) {
    Units.Quantity stated = quantity(line, column);
    return Units.frequency(stated.value() + stated.unit(), where(line));
  }

  /** A line as a message names it. */
  public String where(int line) {
    return lines.file + ", line " + (line + 1);
  }
}
