package org.nearzone.format;

import static org.nearzone.field.Text.fmt;

import java.util.Arrays;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.nearzone.field.Setup;
import org.nearzone.field.Units;

/** NSI2000 near-field and far-field listings. */
final class NsiReader {
  private static final String DATA = "data starts on next line";
  private static final String NUMBER = "(-?\\d+(?:[.,]\\d+)?)";

  private final Lines lines;
  private final String header;
  private final int first;

  private NsiReader(Lines lines) {
    this.lines = lines;
    first = lines.find(DATA, 0, 500);
    if (first < 0) {
      throw lines.error(
          lines.count() - 1,
          "the listing has no 'Data starts on next line:' line: it was cut short. Export it"
              + " again.");
    }
    header = String.join("\n", IntStream.range(0, first).mapToObj(lines::lower).toList());
  }

  static boolean recognises(Lines lines) {
    return lines.find(DATA, 0, 150) >= 0
        || (lines.find("-field ", 0, 1) == 0 && lines.find("nsi2000", 0, 20) >= 0);
  }

  static void read(Lines lines, Collector out) {
    new NsiReader(lines).read(out);
  }

  private static double number(String text) {
    return Double.parseDouble(text.replace(',', '.'));
  }

  private double length(String label) {
    Matcher m =
        Pattern.compile(label + ":\\s*" + NUMBER + "\\s*([a-z]+)(?:,\\s*" + NUMBER + ")?")
            .matcher(header);
    return m.find()
        ? Math.max(number(m.group(1)), m.group(3) == null ? 0 : number(m.group(3)))
            * Units.metresIn(m.group(2))
        : Double.NaN;
  }

  /** The table of selected beams. */
  private String beams() {
    int from = header.indexOf("selected beam");
    int to = header.indexOf("field setup", from + 1);
    return from < 0 ? "" : header.substring(from, to < 0 ? header.length() : to);
  }

  private double frequency() {
    Set<Double> found = new TreeSet<>();
    for (Matcher m = Pattern.compile(NUMBER + "\\s*([kmgt]?hz)").matcher(beams()); m.find(); ) {
      found.add(number(m.group(1)) * Units.hertzIn(m.group(2)));
    }
    return found.size() == 1 ? found.iterator().next() : Double.NaN;
  }

  private void read(Collector out) {
    out.header(lines.header(first));
    boolean far = lines.lower(first).contains("(deg");
    Matcher names =
        Pattern.compile("([a-z]+)\\s*\\(([a-z]+)\\)\\W*([a-z]+)\\s*\\(([a-z]+)\\)")
            .matcher(lines.lower(first));
    Matcher counts =
        Pattern.compile("(?s)#pts\\s*=\\s*(\\d{1,6}).*?#pts\\s*=\\s*(\\d{1,6})").matcher(header);
    if (!names.find() || !counts.find() || !lines.lower(first).contains("phase")) {
      throw lines.error(
          first,
          "the listing must give its point counts, two coordinates with units, amplitude and phase."
              + " Export it again with its header.");
    }
    long rows = Long.parseLong(counts.group(1)) * Long.parseLong(counts.group(2));
    Cells cells = Cells.detect(lines, first + 1, lines.count());
    Block block = Block.exactly(cells, first + 1, rows, 4, out::warn);
    String columns =
        fmt("%s [%s],%s [%s],", names.group(1), names.group(2), names.group(3), names.group(4));
    int second = lines.find(DATA, block.end(), lines.count());
    for (int line = block.end(); line < (second < 0 ? lines.count() : second); line++) {
      if (cells.split(line).numbers == 4 && cells.count == 4) {
        throw lines.error(
            line,
            "there are more rows than the header's " + rows + " points. Export the listing again.");
      }
    }
    if (second >= 0 && !far) {
      block = withSecond(block, Block.exactly(cells, second + 1, rows, 4, out::warn));
      columns += "ex amp [dB],ex phase [deg],ey amp [dB],ey phase [deg]";
    } else {
      columns += "amp [dB],phase [deg]";
    }
    double size = length("aut width/height");
    out.add(
        block,
        columns,
        frequency(),
        Setup.UNKNOWN
            .withDistance(length("probe-to-aut spacing"))
            .withDiameter(size > 0 ? size : Double.NaN));
  }

  private Block withSecond(Block one, Block two) {
    double[][] a = one.columns();
    double[][] b = two.columns();
    if (!Arrays.equals(a[0], b[0]) || !Arrays.equals(a[1], b[1])) {
      throw lines.error(
          two.lines()[0] - 1,
          "the second polarisation is not on the first one's grid. Export both on one grid.");
    }
    boolean swapped = Pattern.compile("probe-1:\\s*lin-90").matcher(header).find();
    return new Block(
        one.file(),
        swapped
            ? new double[][] {a[0], a[1], b[2], b[3], a[2], a[3]}
            : new double[][] {a[0], a[1], a[2], a[3], b[2], b[3]},
        one.lines());
  }
}
