package org.nearzone.format.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.nearzone.field.InputException;
import org.nearzone.field.Text;
import org.nearzone.format.Cells;
import org.nearzone.format.ContentBuilder;
import org.nearzone.format.Input;
import org.nearzone.format.Lines;
import org.nearzone.format.OpenedFile;
import org.nearzone.format.Reader;

/**
 * An .xlsx workbook: one sheet as the general table, or a grid on each. Row numbers serve as line
 * numbers.
 */
public final class ExcelReader implements Reader {

  @Override
  public boolean recognises(OpenedFile file) throws IOException {
    return file.startsWith(OpenedFile.ZIP)
        && file.input().entries(false).containsKey("xl/workbook.xml");
  }

  @Override
  public String read(OpenedFile file, ContentBuilder out) throws IOException {
    Map<String, Lines> sheets = sheets(file);
    List<String> numeric =
        sheets.entrySet().stream()
            .filter(e -> rows(e.getValue()) >= 4 || CellGrids.isGrid(e.getValue(), out.options()))
            .map(Map.Entry::getKey)
            .toList();
    out.outline(
        () ->
            sheets.entrySet().stream()
                .map(
                    e ->
                        "sheet "
                            + Text.quote(e.getKey())
                            + ": "
                            + rows(e.getValue())
                            + " rows of numbers")
                .toList());
    if (!numeric.isEmpty()
        && numeric.stream()
            .allMatch(
                name ->
                    CellGrids.isGrid(Objects.requireNonNull(sheets.get(name)), out.options()))) {
      CellGrids grids = new CellGrids();
      sheets.forEach((name, lines) -> grids.add(lines, name));
      grids.read(out);
    } else if (numeric.size() == 1) {
      new Table(Objects.requireNonNull(sheets.get(numeric.get(0))), out.options()).read(out);
    } else {
      throw InputException.at(
              out.file(),
              0,
              numeric.size()
                  + " of its sheets hold a table of numbers"
                  + (numeric.isEmpty() ? "" : ": " + Text.quote(String.join(", ", numeric)))
                  + ". Pick one with ‹variables› sheet=NAME; if each is a grid of one quantity,"
                  + " give ‹variables› rows=y.")
          .needing(
              "variables", numeric.stream().map(name -> "+sheet=" + name).toArray(String[]::new));
    }
    return "Excel workbook";
  }

  /** The text of every sheet, or of the one that the user picks. */
  private static Map<String, Lines> sheets(OpenedFile file) throws IOException {
    String name = file.input().name();
    String wanted = file.options().variable("sheet", "");
    Map<String, Lines> sheets = new LinkedHashMap<>();
    try (ReadableWorkbook book = new ReadableWorkbook(file.input().path().toFile())) {
      for (Sheet sheet : book.getSheets().toList()) {
        if (wanted.isEmpty() || wanted.equals(sheet.getName())) {
          sheets.put(sheet.getName(), new Lines(name, text(sheet, name).getBytes(UTF_8)));
        }
      }
    }
    return sheets;
  }

  /** The text of the one sheet that holds numbers. */
  static Lines onlySheet(OpenedFile file) throws IOException {
    Map<String, Lines> sheets = sheets(file);
    sheets.values().removeIf(lines -> rows(lines) == 0);
    if (sheets.size() != 1) {
      throw InputException.at(
          file.input().name(),
          0,
          sheets.size()
              + " of its sheets hold rows of numbers. Save the list as a workbook's only such"
              + " sheet.");
    }
    return sheets.values().iterator().next();
  }

  private static String text(Sheet sheet, String file) throws IOException {
    StringBuilder text = new StringBuilder();
    int line = 1;
    try (Stream<Row> rows = sheet.openStream()) {
      for (Iterator<Row> all = rows.iterator(); all.hasNext(); line++) {
        Row row = all.next();
        for (; line < Math.min(row.getRowNum(), 1 << 21); line++) {
          text.append('\n');
        }
        for (int c = 0; c < row.getCellCount(); c++) {
          Cell cell = row.getCell(c);
          text.append(
                  cell == null || cell.getRawValue() == null
                      ? ""
                      : Text.printable(cell.getText()).replace('\n', ' '))
              .append('\t');
        }
        Input.requireSize(2L * text.append('\n').length(), file);
      }
    }
    return text.toString();
  }

  private static long rows(Lines lines) {
    Cells cells = new Cells(lines, '\t');
    return IntStream.range(0, lines.count()).filter(line -> cells.split(line).numbers > 1).count();
  }
}
