package org.nearzone.format.text;

import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.nearzone.field.Check;
import org.nearzone.field.InputException;
import org.nearzone.field.Text;
import org.nearzone.format.Block;
import org.nearzone.format.Column;
import org.nearzone.format.LayoutGuess;

/** What a table holds beside what was read from it. */
final class UnusedParts {
  /** Columns that only number or time the rows, or that Nearzone itself writes beside a field. */
  private static final String BESIDE =
      "(?i)\\W*(|n|no|nr|num|number|i|j|id|index|row|col|column|point|element|time.*|date.*|t"
          + " \\W.*|valid|directivity.*|gain.*|power"
          + " density.*|uncertainty.*|poynting.*|[lr]hcp.*|ax.*ratio.*)\\W*";

  private UnusedParts() {}

  /**
   * Names any rows of numbers that were skipped, and any named columns of varying numbers that were
   * not used.
   */
  static Check check(TableScanner table, List<String> names, List<Column> columns) {
    List<String> unused =
        IntStream.range(0, Math.min(names.size(), columns.size()))
            .filter(
                c ->
                    columns.get(c).role().isEmpty()
                        && !names.get(c).strip().matches(BESIDE)
                        && isData(table.block.columns()[c]))
            .mapToObj(c -> Text.quote(names.get(c).strip()))
            .toList();
    List<Integer> skipped = table.skipped();
    StringJoiner finding = new StringJoiner(" ");
    if (!unused.isEmpty()) {
      finding.add(
          "no use is made of the column "
              + String.join(", ", unused.subList(0, Math.min(5, unused.size())))
              + ". If it is a position or a value, rename it.");
    }
    if (!skipped.isEmpty()) {
      finding.add(
          skipped.size()
              + " row(s) with numbers were skipped as comments or text, the first on line "
              + skipped.get(0)
              + ".");
    }
    return finding.length() == 0
        ? new Check(
            Check.Kind.ALL_USED,
            Check.Outcome.PASSED,
            "No row or named column of data was left out.")
        : new Check(
            Check.Kind.ALL_USED, Check.Outcome.WARNING, table.block.file() + ": " + finding);
  }

  /** Whether a column holds numbers that vary, and do more than count the rows. */
  private static boolean isData(double[] column) {
    return Arrays.stream(column).noneMatch(Double::isNaN)
        && IntStream.range(1, column.length).anyMatch(row -> column[row] != column[0])
        && IntStream.range(1, column.length).anyMatch(row -> column[row] != column[row - 1] + 1);
  }

  /**
   * Refuses a table whose only values are unnamed voltages, since no guess at their meaning is
   * safe.
   */
  static void requireNoRecorder(List<String> names, List<Column> columns, Block block) {
    if (columns.stream().noneMatch(Column::isValue)
        && names.stream().filter(name -> name.matches("(?i).*[\\[(]m?v(olts?)?[\\])]\\W*")).count()
            >= 2) {
      String described =
          LayoutGuess.columns(block, columns)
              .replaceFirst("(amplitude[^,]*|re),(phase[^,]*|im)", "amplitude [dB],phase [deg]");
      throw InputException.at(
          block.file(),
          0,
          "its values are voltages. If they are a recorder's, name the columns and give the dB and"
              + " the degrees to the volt, as in ‹columns› "
              + Text.shellWord(described)
              + " ‹value-scale› 10,36, with any ‹value-offset›. If they are I and Q, name them re"
              + " and im.");
    }
  }
}
