package org.nearzone.format;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.Text;

/** CSV of numbers and text, in which text cannot become a spreadsheet formula. */
public final class Csv {
  private Csv() {}

  /** Writes rows as they are produced. */
  public static void write(
      Outputs outputs,
      Path target,
      List<String> comments,
      List<String> header,
      Stream<? extends List<?>> rows) {
    outputs.write(
        target,
        out -> {
          CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
          comments.forEach(
              comment ->
                  csv.writeComment(
                      " " + Text.printable(comment).replace('\n', ' ').replaceAll("[,;\"]", " ")));
          csv.writeRecord(header);
          rows.forEachOrdered(row -> csv.writeRecord(row.stream().map(Csv::cell).toList()));
          csv.flush();
        });
  }

  private static String cell(@Nullable Object value) {
    if (value instanceof Double number) {
      return !Double.isFinite(number)
          ? ""
          : number == Math.rint(number) && Math.abs(number) < 1e15
              ? Long.toString(number.longValue())
              : Text.number(number, 12);
    }
    String text = value == null ? "" : Text.printable(value.toString()).replace('\n', ' ');
    boolean formula =
        !(value instanceof Number)
            && !text.isBlank()
            && "=+-@".indexOf(text.strip().charAt(0)) >= 0;
    return formula ? "'" + text : text;
  }

  /** The rows of a CSV file that Nearzone wrote. */
  public static List<List<String>> read(Path path) {
    return Readers.guarded(
        new Input(path),
        () -> {
          try (CsvReader<de.siegmar.fastcsv.reader.CsvRecord> reader =
              CsvReader.builder().ofCsvRecord(path)) {
            return reader.stream().map(de.siegmar.fastcsv.reader.CsvRecord::getFields).toList();
          }
        });
  }
}
