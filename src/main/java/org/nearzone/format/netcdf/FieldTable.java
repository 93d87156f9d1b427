package org.nearzone.format.netcdf;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nearzone.format.Csv;
import org.nearzone.format.Outputs;

/** A predicted field's NetCDF file as a CSV table, with one row for each point. */
public final class FieldTable {
  private final ResultFile file;
  private final double[] frequencies;
  private final int components;

  /** The kinds of grid that give rows: listed points, whole planes, or else the two cuts. */
  private final List<String> kinds;

  /**
   * Some columns, which one variable fills.
   *
   * @param variable its name, after the kind of grid
   * @param component which of its components, or −1 if it has none
   * @param names the columns' headings: two for a complex value
   */
  private record Column(String variable, int component, List<String> names) {}

  private FieldTable(ResultFile file) {
    this.file = file;
    frequencies = file.values("frequency");
    components = file.components();
    kinds =
        file.has("point_field")
            ? List.of("point")
            : file.has("xy_field") ? List.of("xy") : List.of("xz", "yz");
  }

  /**
   * Writes the table of a file that {@link FieldWriter} made, with the names of any listed points.
   */
  public static void write(Path netcdf, List<String> names, Outputs outputs, Path target) {
    try (ResultFile file = new ResultFile(netcdf)) {
      FieldTable table = new FieldTable(file);
      List<Column> columns = table.columns();
      List<String> header = new ArrayList<>(List.of("frequency [Hz]", "x [m]", "y [m]", "z [m]"));
      columns.forEach(column -> header.addAll(column.names()));
      List<String> comments =
          new ArrayList<>(
              List.of(
                  "Predicted by " + file.text("source"),
                  "The field is " + file.text("field"),
                  "Its values are in " + file.text("calibration")));
      if (file.text("polarisation").matches("[xy]")) {
        comments.add("polarisation: " + file.text("polarisation"));
      }
      if (!names.isEmpty()) {
        header.add("name");
      }
      AtomicLong row = new AtomicLong();
      Csv.write(
          outputs,
          target,
          comments,
          header,
          table
              .rows(columns)
              .map(
                  values ->
                      names.isEmpty()
                          ? values
                          : Stream.<Object>concat(
                                  values.stream(),
                                  Stream.of(
                                      names.get((int) (row.getAndIncrement() % names.size()))))
                              .toList()));
    }
  }

  private List<Column> columns() {
    boolean absolute = file.has(kinds.get(0) + "_power_density");
    String volts = absolute ? " [V/m]" : "";
    List<Column> all = new ArrayList<>();
    for (int c = 0; c < components; c++) {
      String name = components == 1 ? "" : "e" + "xyz".charAt(c) + " ";
      all.add(new Column("_field", c, List.of(name + "re" + volts, name + "im" + volts)));
    }
    for (int c = 0; c < 3; c++) {
      String name = "h" + "xyz".charAt(c);
      String amperes = absolute ? " [A/m]" : "";
      all.add(
          new Column(
              "_magnetic_field", c, List.of(name + " re" + amperes, name + " im" + amperes)));
    }
    for (int c = 0; c < 3; c++) {
      all.add(
          new Column(
              "_poynting",
              c,
              List.of("poynting " + "xyz".charAt(c) + (absolute ? " [W/m2]" : ""))));
    }
    all.add(new Column("_power_density", -1, List.of("power density [W/m2]")));
    all.add(new Column("_uncertainty", -1, List.of("uncertainty" + volts)));
    all.add(new Column("_valid", -1, List.of("valid")));
    return all.stream().filter(column -> file.has(kinds.get(0) + column.variable())).toList();
  }

  /** The rows, read one grid at a time so that the memory stays small. */
  private Stream<List<Double>> rows(List<Column> columns) {
    double[] ranges = file.has("point_field") ? new double[1] : file.values("z");
    return IntStream.range(0, frequencies.length * ranges.length * kinds.size())
        .boxed()
        .flatMap(
            i -> {
              int range = i / kinds.size() % ranges.length;
              return rows(
                  columns,
                  kinds.get(i % kinds.size()),
                  i / kinds.size() / ranges.length,
                  range,
                  ranges[range]);
            });
  }

  private Stream<List<Double>> rows(
      List<Column> columns, String kind, int frequency, int range, double z) {
    boolean listed = kind.equals("point");
    double[] x =
        listed
            ? file.values("point_x")
            : kind.equals("yz") ? new double[] {file.number("through_x")} : file.values("x");
    double[] y =
        listed
            ? file.values("point_y")
            : kind.equals("xz") ? new double[] {file.number("through_y")} : file.values("y");
    double[] zs = listed ? file.values("point_z") : new double[0];
    List<double[]> values =
        columns.stream()
            .map(
                column ->
                    file.values(
                        kind + column.variable(),
                        IntStream.of(frequency, column.component(), listed ? -1 : range)
                            .filter(i -> i >= 0)
                            .toArray()))
            .toList();
    return IntStream.range(0, listed ? x.length : x.length * y.length)
        .mapToObj(
            p -> {
              List<Double> row =
                  new ArrayList<>(
                      List.of(
                          frequencies[frequency],
                          x[p % x.length],
                          y[listed ? p : p / x.length],
                          listed ? zs[p] : z));
              for (int c = 0; c < columns.size(); c++) {
                int parts = columns.get(c).names().size();
                for (int part = 0; part < parts; part++) {
                  // The file holds single precision, and its shortest decimal has no false digits.
                  row.add(Double.valueOf(Float.toString((float) values.get(c)[parts * p + part])));
                }
              }
              return row;
            });
  }
}
