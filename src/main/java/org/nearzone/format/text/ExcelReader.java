package org.nearzone.format.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.nearzone.field.InputException;
import org.nearzone.field.Text;
import org.nearzone.format.Collector;
import org.nearzone.format.Input;
import org.nearzone.format.Lines;
import org.nearzone.format.Opened;
import org.nearzone.format.Reader;

/** An .xlsx workbook's sheet, read as the general table. Row numbers serve as line numbers. */
public final class ExcelReader implements Reader {

  @Override
  public boolean recognises(Opened file) throws IOException {
    return file.startsWith("PK\3\4") && file.input().entries(false).containsKey("xl/workbook.xml");
  }

  @Override
  public String read(Opened file, Collector out) throws IOException {
    try (ReadableWorkbook book = new ReadableWorkbook(file.input().path().toFile())) {
      String wanted = out.options().variables().getOrDefault("sheet", "");
      Map<String, String> tables = new LinkedHashMap<>();
      for (Sheet sheet : book.getSheets().toList()) {
        String text =
            wanted.isEmpty() || wanted.equals(sheet.getName()) ? text(sheet, out.file()) : "";
        if (text.lines()
                .filter(l -> l.matches("\t*[-0-9][^\t]*\t[-0-9].*|[^\t]*\t[-0-9][^\t]*\t[-0-9].*"))
                .limit(4)
                .count()
            == 4) {
          tables.put(sheet.getName(), text);
        }
      }
      if (tables.size() != 1) {
        throw InputException.at(
            out.file(),
            0,
            tables.size()
                + " of its sheets hold a table of numbers"
                + (tables.isEmpty() ? "" : ": " + Text.quote(String.join(", ", tables.keySet())))
                + ". Pick one with --variables sheet=NAME.");
      }
      new Table(
              new Lines(out.file(), tables.values().iterator().next().getBytes(UTF_8)),
              out.options())
          .read(out);
    }
    return "Excel workbook";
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
}
