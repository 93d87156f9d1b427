package org.nearzone.format.text;

import static org.nearzone.field.Text.fmt;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.nearzone.field.Check;
import org.nearzone.field.InputException;
import org.nearzone.field.Setup;
import org.nearzone.field.Text;
import org.nearzone.field.Units;
import org.nearzone.format.Block;
import org.nearzone.format.Cells;
import org.nearzone.format.Column;
import org.nearzone.format.ContentBuilder;
import org.nearzone.format.FieldColumns;
import org.nearzone.format.FileOption;
import org.nearzone.format.Header;
import org.nearzone.format.LayoutGuess;
import org.nearzone.format.Lines;
import org.nearzone.format.ReadOptions;
import org.nearzone.format.ValueForm;

/** The general table: named or described columns, in any row order, at one frequency or many. */
public final class Table {
  /**
   * A table with more columns than this, and no names, is more likely a grid of values. Positions
   * with E and H take 15, and a counter one more.
   */
  private static final int WIDEST_LIST = 16;

  private final Lines lines;
  private final ReadOptions options;
  private final TableScanner table;
  private final int width;

  public Table(Lines lines, ReadOptions options) {
    this.lines = lines;
    this.options = options;
    table = new TableScanner(lines, options.warn());
    width = table.block.columns().length;
  }

  /**
   * The table as a list, such as of places or of elements. Its header may state its length unit.
   */
  FieldColumns listed(ContentBuilder out) {
    Header notes = new Header(out);
    IntStream.range(0, table.first)
        .filter(line -> lines.lower(line).contains("unit"))
        .forEach(line -> notes.read(lines.text(line), line + 1));
    List<Column> named = named();
    List<Column> columns =
        named.isEmpty() && width == 3 ? Column.list("x,y,z") : new ArrayList<>(named);
    List<String> names = names();
    for (int c = 0;
        c < names.size() && columns.stream().noneMatch(column -> column.role().equals("amplitude"));
        c++) {
      // In a layout, an element's weight is its amplitude.
      Column weight = Column.of(names.get(c).replaceFirst("(?i)weight|excitation", "amplitude"));
      columns.set(c, columns.get(c).role().isEmpty() ? weight : columns.get(c));
    }
    Check used = UnusedParts.check(table, names, columns);
    if (used.isNotable()) {
      out.warn(used.finding());
    }
    return new FieldColumns(table.block, notes.withUnits(columns), options);
  }

  public void read(ContentBuilder out) {
    describe(out);
    Header notes = new Header(out);
    int sweep = -1;
    for (int line = 0; line < table.first; line++) {
      if (table.cells.split(line).count == width
          && table.cells.numbers >= 2
          && Column.of(table.cells.text(0)).role().equals("frequency")
          && width > 4) {
        sweep = line;
      } else {
        notes.read(lines.text(line), line + 1);
      }
    }
    requireAll(notes.points());
    // A footer belongs to the last block's header.
    SortedMap<Integer, List<Integer>> headers = new TreeMap<>(Map.of(0, new ArrayList<>()));
    for (int[] text : table.interruptions) {
      headers
          .computeIfAbsent(
              text[1] < table.block.rows() ? text[1] : headers.lastKey(), row -> new ArrayList<>())
          .add(text[0]);
    }
    List<Column> columns = sweep >= 0 ? List.of() : columns();
    UnusedParts.requireNoRecorder(names(), columns, table.block);
    out.check(UnusedParts.check(table, options.columns().isEmpty() ? names() : List.of(), columns));
    Part part = null;
    for (Map.Entry<Integer, List<Integer>> header : headers.entrySet()) {
      if (header.getKey() > 0) {
        notes.nextBlock();
      }
      for (int line : header.getValue()) {
        List<Column> renamed =
            sweep >= 0 || !options.columns().isEmpty() ? List.of() : namedOn(line);
        columns = renamed.isEmpty() || line >= table.block.end() ? columns : renamed;
        notes.read(lines.text(line), line + 1);
      }
      Part next =
          new Part(header.getKey(), notes.withUnits(columns), notes.frequency(), notes.setup());
      if (part != null
          && !next.equals(new Part(next.from(), part.columns(), part.frequency(), part.setup()))) {
        add(part, next.from(), sweep, notes, out);
        part = null;
      }
      part = part == null ? next : part;
    }
    add(Objects.requireNonNull(part), table.block.rows(), sweep, notes, out);
  }

  /** Records the header, and the columns for a user who must describe them. */
  public void describe(ContentBuilder out) {
    out.header(lines.header(table.first));
    out.outline(
        () ->
            table.block.outline(
                table.first == 0
                    ? List.of()
                    : splits(table.first - 1).stream().findFirst().orElse(List.of())));
  }

  /** The words above each column, or none. */
  private List<String> names() {
    for (int line = table.first - 1; line >= Math.max(0, table.first - 3); line--) {
      if (!namedOn(line).isEmpty()) {
        return splits(line).get(0).subList(0, width);
      }
    }
    return List.of();
  }

  /** The rows. */
  public Block rows() {
    return table.block;
  }

  /** What the columns are. */
  public List<Column> columns() {
    List<Column> columns = named();
    return columns.isEmpty() ? unnamed() : columns;
  }

  /** The rows from one on, and what the lines above them say. */
  private record Part(int from, List<Column> columns, double frequency, Setup setup) {}

  private void add(Part part, int to, int sweep, Header notes, ContentBuilder out) {
    Block rows = table.block.slice(part.from(), to);
    for (int c = 0; c < part.columns().size(); c++) {
      if (part.columns().get(c).role().equals("polarisation")) {
        readLetters(rows, c, out);
      }
    }
    if (sweep >= 0) {
      new FieldColumns(rows, notes.withUnits(swept(sweep)), options)
          .addTo(out, Double.NaN, part.setup());
    } else {
      // A further file that names its own columns is not the recorder's.
      new FieldColumns(
              rows,
              part.columns(),
              names().stream().map(Column::of).anyMatch(Column::isValue)
                  ? options
                  : options.asRecorded())
          .addTo(out, part.frequency(), part.setup());
    }
  }

  private void requireAll(double promised) {
    if (promised > table.block.rows()) {
      InputException shortfall =
          lines.error(
              table.block.end() - 1,
              fmt(
                  "the header promises %.0f points but there are %d: some are missing, or the file"
                      + " was cut short.%s",
                  promised,
                  table.block.rows(),
                  options.has(FileOption.IRREGULAR)
                      ? ""
                      : " Export it again, or bridge a few gaps with ‹irregular›."));
      if (!options.has(FileOption.IRREGULAR)) {
        throw shortfall;
      }
      options.warn().accept(String.valueOf(shortfall.getMessage()));
    }
  }

  /** The columns that ‹columns› or a header row names, or none. */
  private List<Column> named() {
    List<Column> given = options.columns().isEmpty() ? List.of() : Column.list(options.columns());
    if (!given.isEmpty() && options.primary()) {
      return described(given);
    }
    for (int line = table.first - 1; line >= Math.max(0, table.first - 200); line--) {
      List<Column> columns = namedOn(line);
      if (!columns.isEmpty()) {
        return given.isEmpty() || columns.stream().anyMatch(Column::isValue)
            ? columns
            : described(given);
      }
    }
    return given.isEmpty() ? given : described(given);
  }

  /** The columns that a line names, or none. */
  private List<Column> namedOn(int line) {
    for (List<String> names : splits(line)) {
      List<Column> columns = withUnits(names, line + 1);
      if (names.stream().allMatch(name -> name.matches("\\W*") || Column.isUnit(name.strip()))) {
        // A row of units names nothing, though its V would pass for a direction cosine.
        continue;
      }
      long coordinates = columns.stream().filter(Column::isCoordinate).count();
      if (coordinates + columns.stream().filter(Column::isValue).count() >= Math.min(2, width)) {
        return fitted(columns, line);
      }
    }
    return List.of();
  }

  private List<Column> described(List<Column> given) {
    String[] names = options.columns().split(",", -1);
    for (int c = 0; c < names.length; c++) {
      if (given.get(c).role().isEmpty()
          && !Set.of("", "-", "_", "skip", "ignore").contains(names[c].strip())) {
        throw new InputException(
            "‹columns›: "
                + Text.quote(names[c])
                + " is not a known name. Use x, y, z, frequency, re, im, amplitude, phase, 'ex re'"
                + " and the like, or - to skip a column.");
      }
    }
    if (given.size() < width) {
      throw lines.error(
          table.first,
          "‹columns› names "
              + given.size()
              + " columns but the rows have "
              + width
              + ". Name each, with - for one to skip.");
    }
    return fitted(given, table.first);
  }

  private List<Column> fitted(List<Column> columns, int line) {
    int beforeNotes =
        line < table.first ? Math.max(width, table.cells.split(line).count) : columns.size();
    for (int c = width; c < Math.min(beforeNotes, columns.size()); c++) {
      if (!columns.get(c).role().isEmpty()) {
        throw lines.error(
            line,
            "column "
                + (c + 1)
                + " is named "
                + columns.get(c).role()
                + " but holds no numbers. Export it again.");
      }
    }
    return columns.subList(0, width);
  }

  /** The ways to cut a line into at least as many names as there are columns. */
  private List<List<String>> splits(int line) {
    String text = lines.decode(lines.start(line), lines.end(line)).replace("\"", "");
    int from = 0;
    while (from < text.length() && "#%!*/ ".indexOf(text.charAt(from)) >= 0) {
      from++;
    }
    text = text.substring(from);
    List<List<String>> ways = new ArrayList<>();
    for (String separator : List.of(";", "\t", ",", "\\|")) {
      List<String> names = List.of(text.split(separator, -1));
      if (names.size() >= width) {
        ways.add(names);
      }
    }
    if (ways.isEmpty() && text.length() < 4000) {
      for (String gap :
          List.of("\\s{2,}", "\\s+(?![\\s\\[(])", "(?i)(?<!\\be[xyz])\\s+(?![\\s\\[(])")) {
        List<String> names = List.of(text.strip().split(gap, -1));
        if (names.size() == width) {
          ways.add(names);
        }
      }
    }
    return ways;
  }

  /** Columns from their names, and from a row of units below them if there is one. */
  private List<Column> withUnits(List<String> names, int below) {
    List<Column> columns = new ArrayList<>();
    for (int c = 0; c < names.size(); c++) {
      Column column = Column.of(names.get(c));
      String unit =
          below < lines.count() && table.cells.split(below).numbers == 0
              ? table.cells.split(below).text(c).replaceAll("[\\[\\]()]", "")
              : "";
      columns.add(column.orUnit(Column.isUnit(unit) ? unit : ""));
    }
    return columns;
  }

  private List<Column> pair(String component) {
    if (options.values() == ValueForm.UNSTATED) {
      throw lines
          .error(
              table.first,
              "nothing says what the values are. Give ‹values› re-im, db-deg, mag-deg or mag-rad,"
                  + " or name the columns with ‹columns›.")
          .needing(
              "values",
              LayoutGuess.values(
                  table.block.columns()[width - 2], table.block.columns()[width - 1]));
    }
    return Column.list(
        options.values() == ValueForm.RE_IM
            ? component + "re," + component + "im"
            : component + "amplitude," + component + "phase");
  }

  private List<Column> unnamed() {
    boolean placed = options.has(FileOption.SPACING);
    if (width > WIDEST_LIST) {
      throw lines
          .error(
              table.first,
              "its "
                  + width
                  + " columns have no names. If it is a grid of values, give its ‹spacing›, and"
                  + " ‹variables› rows=x or rows=y. If it is a table, describe it with ‹columns›.")
          .needing("spacing", "0.5lambda");
    }
    if (width != (placed ? 2 : 4)) {
      throw lines
          .error(
              table.first,
              "its "
                  + width
                  + " columns have no names that Nearzone knows. Describe them with ‹columns›, as"
                  + " in ‹columns› x,y,z,re,im.")
          .needing("columns", LayoutGuess.columns(table.block, List.of()));
    }
    List<Column> columns = placed ? new ArrayList<>() : Column.list("x,y");
    columns.addAll(pair(""));
    return columns;
  }

  /** A row names each frequency twice, above the pair of columns that holds its values. */
  private List<Column> swept(int sweep) {
    String header = String.join("\n", lines.header(table.first)).toLowerCase(Locale.ROOT);
    Matcher unit = Pattern.compile("\\bx ?[\\[(](\\w+)[\\])]").matcher(header);
    String length = unit.find() ? unit.group(1) : "";
    Matcher counts =
        Pattern.compile(
                "points \\(x\\): (\\d{1,6})\\W+points \\(y\\): (\\d{1,6})\\W+points \\(z\\):"
                    + " (\\d{1,6})")
            .matcher(header);
    if (counts.find()) {
      double plane = Double.parseDouble(counts.group(1)) * Double.parseDouble(counts.group(2));
      boolean section = counts.group(1).equals("1") || counts.group(2).equals("1");
      requireAll(section ? plane * Double.parseDouble(counts.group(3)) : plane);
    }
    boolean saysCartesian =
        options.values() == ValueForm.UNSTATED
            && header.contains("(real)")
            && header.contains("(imaginary)");
    List<Column> pair = saysCartesian ? Column.list("re,im") : pair("");
    Cells cells = table.cells.split(sweep);
    String stated = Column.of(cells.text(0)).unit();
    double scale = stated.isEmpty() ? 1 : Units.hertzIn(stated);
    int lead = width - cells.numbers;
    List<Column> columns = new ArrayList<>();
    for (int c = 0; c < lead; c++) {
      Column column = c == 0 ? Column.IGNORED : Column.of(cells.text(c));
      columns.add(column.orUnit(length));
    }
    for (int c = lead; c < width; c += 2) {
      if (c + 1 == width || cells.value[c] != cells.value[c + 1]) {
        throw lines.error(
            sweep, "each frequency must be named twice, above its two columns. Mend the row.");
      }
      double frequency =
          Units.plausibleFrequency(cells.value[c] * scale, lines.file + ", line " + (sweep + 1));
      pair.forEach(part -> columns.add(new Column(part.role(), "", "", frequency)));
    }
    return columns;
  }

  /** A polarisation may be written as a letter, which becomes its angle. */
  private void readLetters(Block rows, int column, ContentBuilder out) {
    for (int row = 0; row < rows.rows(); row++) {
      String word =
          Double.isNaN(rows.columns()[column][row])
              ? table.cells.split(rows.lines()[row] - 1).text(column).toLowerCase(Locale.ROOT)
              : "";
      if (word.matches("e?[xy]|h(or.*)?|v(er.*)?")) {
        rows.columns()[column][row] = word.matches("e?x|h.*") ? 0 : 90;
        if (row == 0 && !word.matches("e?[xy]")) {
          out.warn(lines.file + ": horizontal polarisation is taken as Ex, and vertical as Ey.");
        }
      }
    }
  }
}
