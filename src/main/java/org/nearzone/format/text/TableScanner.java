package org.nearzone.format.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.nearzone.field.InputException;
import org.nearzone.field.Text;
import org.nearzone.format.Block;
import org.nearzone.format.Cells;
import org.nearzone.format.Lines;

/** Finds the rows of numbers in a text table, among titles, comments, blank rows and footers. */
public final class TableScanner {
  public final Cells cells;
  public final Block block;

  /** The index of the first row's line. */
  public final int first;

  /** Lines of text that lie between rows, each with the index of the row that follows it. */
  public final List<int[]> interruptions = new ArrayList<>();

  private final Lines lines;
  private int width;
  private int numeric;

  public TableScanner(Lines lines, Consumer<String> warn) {
    this.lines = lines;
    cells = Cells.detect(lines, 0, lines.count());
    measure(2);
    if (numeric == 0) {
      measure(1);
    }
    cells.width = numeric > 0 ? width : Integer.MAX_VALUE;
    int line = 0;
    while (line < lines.count() && !startsData(line)) {
      line++;
    }
    if (numeric == 0 || line == lines.count()) {
      throw InputException.at(
          lines.file,
          0,
          (lines.count() == 0 ? "the file is empty." : "no rows of numbers were found.")
              + " Export it again, with one sample on each line; see docs/formats.md.");
    }
    first = line;
    if (line > 0
        && numeric > 2
        && !cells.isComment(line - 1)
        && cells.split(line - 1).count > 1
        && 2 * cells.numbers >= cells.count
        && !Double.isNaN(cells.value[0])
        && cells.count >= width - 1) {
      throw irregularRow(line - 1);
    }
    cells.sawComma = false;
    cells.sawPoint = false;
    block = rows();
    block.requireWholeEnd(cells, warn);
  }

  /** Takes the shape of a row from the one that accounts for the most numbers in a sample. */
  private void measure(int least) {
    Map<Integer, Integer> votes = new HashMap<>();
    int most = 0;
    for (int i = lines.count() - 1; i >= 0; i -= 1 + lines.count() / 300) {
      if (!cells.isComment(i)
          && cells.split(i).numbers >= least
          && votes.merge(cells.numbers, cells.numbers, Integer::sum) > most) {
        most = votes.getOrDefault(cells.numbers, 0);
        numeric = cells.numbers;
        width = 0;
        for (int c = 0; c < cells.count; c++) {
          width = Double.isNaN(cells.value[c]) ? width : c + 1;
        }
      }
    }
  }

  private boolean startsData(int line) {
    return !cells.isComment(line)
        && cells.split(line).count >= width
        && cells.numbers >= Math.max(Math.min(2, numeric), numeric - 1)
        && cells.numbers <= numeric;
  }

  private Block rows() {
    Block all = Block.allocate(lines.file, width, lines.count() - first);
    int rows = 0;
    for (int line = first; line < lines.count(); line++) {
      boolean point = cells.sawPoint;
      boolean comma = cells.sawComma;
      if (cells.split(line).count == 0) {
        continue;
      }
      if (cells.isComment(line)
          || (Double.isNaN(cells.value[0]) && cells.numbers < Math.max(2, numeric - 2))) {
        if (rows > 0
            && lines.isUnfinished(line)
            && startsLikeARow(line, all.lines()[rows - 1] - 1)) {
          throw irregularRow(line);
        }
        interruptions.add(new int[] {line, rows});
        cells.sawPoint = point;
        cells.sawComma = comma;
        continue;
      }
      if (cells.count < width || cells.numbers > numeric || (cells.sawComma && cells.sawPoint)) {
        throw irregularRow(line);
      }
      all.set(rows++, cells, line);
    }
    return all.slice(0, rows);
  }

  /**
   * The lines among the rows that were passed over, though they have a row's cells and some of its
   * numbers. They count from 1.
   */
  List<Integer> skipped() {
    return interruptions.stream()
        .map(text -> text[0])
        .filter(
            line ->
                cells.split(line).count >= width
                    && cells.numbers
                        >= (cells.isComment(line) || cells.count > width
                            ? Math.max(2, numeric - 1)
                            : 1))
        .map(line -> line + 1)
        .toList();
  }

  /** Whether a last line is the stump of a row, and not a footer. */
  private boolean startsLikeARow(int line, int row) {
    String text = lines.text(line);
    String word = text.split("[^A-Za-z\"]", -1)[0];
    return text.matches("\"?([-+.]|[-+.]?[0-9].*)")
        || (!word.isEmpty() && lines.text(row).startsWith(word));
  }

  private InputException irregularRow(int line) {
    if (cells.sawComma && cells.sawPoint) {
      return lines.error(
          oddMark(line),
          "numbers use both points and commas, so a comma could mark decimals or thousands. Export"
              + " them with one decimal mark and no thousands mark.");
    }
    return lines.error(
        line,
        "the row "
            + Text.quote(lines.text(line))
            + " has "
            + cells.numbers
            + " numbers where the others have "
            + numeric
            + ". Mend the row; if the file was cut short, export it again.");
  }

  /**
   * The first row that uses the rarer decimal mark, which may lie before the one that showed the
   * clash.
   */
  private int oddMark(int clash) {
    int[] count = new int[2];
    int[] firstUse = {clash, clash};
    for (int line = lines.count() - 1; line >= first; line--) {
      cells.sawComma = false;
      cells.sawPoint = false;
      if (!cells.isComment(line) && cells.split(line).numbers >= numeric - 1) {
        for (int mark = 0; mark < 2; mark++) {
          if (mark == 0 ? cells.sawPoint : cells.sawComma) {
            count[mark]++;
            firstUse[mark] = line;
          }
        }
      }
    }
    return firstUse[count[0] < count[1] ? 0 : 1];
  }
}
