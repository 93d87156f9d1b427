package org.nearzone.format;

import static org.nearzone.field.Text.fmt;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.nearzone.field.Setup;
import org.nearzone.field.Text;
import org.nearzone.field.Units;

/** HFSS field-calculator grids (.fld) and near-field data (.nfd). Rows are in metres in both. */
final class HfssReader {
  private static final String VECTOR = "x [m],y [m],z [m],ex re,ex im,ey re,ey im,ez re,ez im";

  private HfssReader() {}

  static boolean isGrid(Lines lines) {
    return lines.find("grid output min", 0, 3) >= 0 || lines.find("vector data \"", 0, 3) >= 0;
  }

  static boolean isNearFieldData(Lines lines) {
    return lines.find("#index", 0, 20) >= 0 && lines.find("frequencies", 0, 20) >= 0;
  }

  static void readGrid(Lines lines, Collector out) {
    TableScanner table = new TableScanner(lines, out::warn);
    out.header(lines.header(table.first));
    int width = table.block.columns().length;
    int named = lines.find("data \"", 0, table.first);
    String quantity =
        named < 0 ? "" : lines.lower(named).replaceFirst(".*?data \"", "").replace("\"", "");
    ValueUnit.otherQuantity(quantity)
        .ifPresent(other -> other.requireElectric(lines.file, named + 1));
    if (named >= 0 && !lines.lower(named).matches("\\W*x\\W+y\\W+z\\W.*")) {
      throw lines.error(
          named,
          "its points are not in Cartesian coordinates, so it is not a planar scan. Export it on an"
              + " X, Y, Z grid.");
    }
    if (width == 9
        && !quantity
            .replaceAll("smooth|[\\s()]", "")
            .replaceAll("[;\t]", ",")
            .matches("(<ex,?ey,?ez>|vector_e|e),*")) {
      throw lines.error(
          Math.max(0, named),
          "it holds "
              + Text.quote(quantity)
              + ", which is not known to be the electric field E itself. Export the quantity E,"
              + " with its header.");
    }
    if (width != 9 || lines.find("complex", 0, 3) < 0) {
      throw lines.error(
          table.first,
          "it does not hold a complex vector at each point. Export E as a complex vector from the"
              + " field calculator.");
    }
    List<String> boxes =
        Pattern.compile("\\[([^\\]]*)]")
            .matcher(lines.text(0))
            .results()
            .map(m -> m.group(1).strip())
            .toList();
    double points = 1;
    for (int axis = 0; axis < 3 && boxes.size() == 3; axis++) {
      double[] v = new double[3];
      for (int i = 0; i < 3; i++) {
        String[] parts = boxes.get(i).replace(',', '.').split("\\s+", -1);
        v[i] =
            Units.length(
                parts[Math.min(axis, parts.length - 1)], Double.NaN, lines.file + ", line 1");
      }
      points *= v[2] > 0 ? Math.floor((v[1] - v[0]) / v[2] + 1e-3) + 1 : 1;
    }
    if (points > table.block.rows()) {
      throw lines.error(
          lines.count() - 1,
          fmt(
              "the header promises %.0f points but there are %d: the file was cut short. Export it"
                  + " again.",
              points, table.block.rows()));
    }
    out.add(table.block, VECTOR, Double.NaN, Setup.UNKNOWN.withAbsolute(true));
  }

  static void readNearFieldData(Lines lines, Collector out) {
    int count = lines.find("frequencies", 0, 20);
    out.header(lines.header(count + 1));
    int names = lines.find("#index", 0, 20);
    if (!lines
        .lower(names)
        .replaceAll("\\W", "")
        .startsWith("indexxyzexrealimageyrealimagezrealimag")) {
      throw lines.error(
          names,
          "its columns are not X, Y, Z and the real and imaginary parts of Ex, Ey and Ez. Export"
              + " Cartesian near-field data.");
    }
    TableScanner table = new TableScanner(lines, out::warn);
    List<int[]> starts =
        new ArrayList<>(
            List.<int[]>of(new int[] {lines.find("frequency", count + 1, table.first), 0}));
    table.interruptions.stream()
        .filter(i -> lines.lower(i[0]).startsWith("frequency"))
        .forEach(starts::add);
    int rows = table.block.rows() / starts.size();
    if (starts.get(0)[0] < 0
        || table.block.columns().length < 10
        || !value(lines, count).equals(String.valueOf(starts.size()))) {
      throw lines.error(
          count,
          "the file does not hold a block of E and H for each frequency: it was cut short. Export"
              + " it again.");
    }
    for (int f = 0; f < starts.size(); f++) {
      if (starts.get(f)[1] != f * rows || rows * starts.size() != table.block.rows()) {
        throw lines.error(
            starts.get(f)[0],
            "the frequencies have different numbers of rows: the file was cut short. Export it"
                + " again.");
      }
      out.add(
          table.block.slice(f * rows, (f + 1) * rows),
          "-," + VECTOR,
          Units.frequency(
              value(lines, starts.get(f)[0]), lines.file + ", line " + (starts.get(f)[0] + 1)),
          Setup.UNKNOWN.withAbsolute(true));
    }
  }

  /** What follows the word that starts a line. */
  private static String value(Lines lines, int line) {
    return lines.lower(line).replaceAll("^\\W*[a-z]+\\W*|\\W+$", "").replace(',', '.');
  }
}
