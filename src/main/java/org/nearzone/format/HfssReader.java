package org.nearzone.format;

import static org.nearzone.field.Text.fmt;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.nearzone.field.Setup;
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
        || value(lines, count) != starts.size()) {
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
          value(lines, starts.get(f)[0]),
          Setup.UNKNOWN.withAbsolute(true));
    }
  }

  private static double value(Lines lines, int line) {
    return Units.split(
            lines.lower(line).replaceAll("^[a-z]+\\W*", "").replace(',', '.'),
            lines.file + ", line " + (line + 1))
        .value();
  }
}
