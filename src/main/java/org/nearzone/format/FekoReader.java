package org.nearzone.format;

import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.nearzone.field.Setup;
import org.nearzone.field.Text;
import org.nearzone.field.Units;

/** FEKO near fields (.efe) and far fields (.ffe). */
final class FekoReader {
  private FekoReader() {}

  static boolean recognises(Lines lines) {
    return lines.find("##file type", 0, 5) >= 0;
  }

  static void read(Lines lines, Collector out) {
    out.header(lines.header(Math.max(1, lines.find("header lines", 0, 40))));
    int type = lines.find("##file type", 0, 5);
    if (!lines.lower(type).contains("electric") && !lines.lower(type).contains("far field")) {
      throw lines.error(
          type,
          "it is neither an electric near field nor a far field. Export an .efe or .ffe file.");
    }
    Cells cells = Cells.detect(lines, 0, lines.count());
    double frequency = Double.NaN;
    double rows = 1;
    String names = "";
    for (int line = 0; line < lines.count(); line++) {
      String text = lines.lower(line);
      String value = text.substring(text.indexOf(':') + 1).strip().replace(',', '.');
      String where = lines.file + ", line " + (line + 1);
      if (text.startsWith("#frequency")) {
        frequency = Units.frequency(value, where);
      } else if (text.startsWith("#coordinate system")
          && !value.equals("cartesian")
          && !lines.lower(type).contains("far field")) {
        throw lines.error(
            line,
            "its points are in the "
                + Text.quote(value)
                + " coordinate system, so it is not a planar scan. Request a Cartesian near field"
                + " in FEKO.");
      } else if (text.startsWith("#no. of") && text.contains("samples")) {
        rows *= Units.fraction(value, where);
      } else if (text.startsWith("#") && text.contains("\"re(")) {
        names =
            Pattern.compile("\"([^\"]*)\"")
                .matcher(text)
                .results()
                .map(m -> withUnit(m.group(1)))
                .collect(Collectors.joining(","));
      } else if (!text.isEmpty() && !cells.isComment(line)) {
        if (names.isEmpty()) {
          throw lines.error(
              line,
              "these rows have no header of column names, or there are more than it promises."
                  + " Export the file again.");
        }
        Block block =
            Block.exactly(cells, line, (long) rows, names.split(",", -1).length, out::warn);
        out.add(block, names, frequency, Setup.UNKNOWN.withAbsolute(true));
        line = block.end() - 1;
        rows = 1;
        names = "";
      }
    }
    if (rows != 1 || lines.text(lines.count() - 1).startsWith("#")) {
      throw lines.error(
          lines.count() - 1,
          "the last block has a header but no rows: the file was cut short. Export it again.");
    }
  }

  private static String withUnit(String name) {
    return name.length() == 1 && "xyz".contains(name) ? name + " [m]" : name.replace(',', ' ');
  }
}
