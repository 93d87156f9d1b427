package org.nearzone.format.netcdf;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.nearzone.field.Text.fmt;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nearzone.farfield.Pattern;
import org.nearzone.field.Directions;
import org.nearzone.field.FarField;
import org.nearzone.field.InputException;
import org.nearzone.field.Physics;
import org.nearzone.field.Setup;
import org.nearzone.field.Text;
import org.nearzone.format.Csv;
import org.nearzone.format.Outputs;
import org.nearzone.numeric.Phasors;

/** Writes far-field patterns as NetCDF, CSV or GRASP cuts. */
public final class PatternWriter {
  private PatternWriter() {}

  /** Writes NetCDF. */
  public static void netcdf(
      Outputs outputs, Path target, Attributes attributes, List<Pattern.Sampled> entries) {
    FarField first = entries.get(0).field();
    Directions grid = first.directions();
    Directions.Kind kind = grid.kind();
    String shape = kind.second + " " + kind.first;
    String units = first.setup().absolute() ? "V" : "m";
    int components = first.values().length;
    List<String> names =
        List.of("far_field", "far_field_theta_phi", "far_field_circular")
            .subList(0, components == 1 ? 1 : 3);
    List<String> meanings =
        List.of("scalar, or Ludwig-3 x and y", "theta and phi", "right-hand and left-hand");
    try (NetcdfOut file = new NetcdfOut(outputs, target, attributes)) {
      file.attribute("grid", kind.name().toLowerCase(Locale.ROOT));

      file.coordinate(
          "frequency",
          entries.stream().mapToDouble(e -> e.field().frequency()).toArray(),
          "Hz",
          "frequency");
      file.meaning(entries.stream().map(e -> e.field().setup()).toList());
      file.dimension("component", components);
      file.coordinate(
          kind.second, grid.second(), kind.unit.isEmpty() ? "1" : "degree", kind.second);
      file.coordinate(kind.first, grid.first(), kind.unit.isEmpty() ? "1" : "degree", kind.first);
      for (int b = 0; b < names.size(); b++) {
        file.doubles(
            names.get(b),
            "frequency component " + shape + " complex",
            units,
            "r E exp(jkr): " + meanings.get(b));
      }
      file.floats(
          "directivity",
          "frequency " + shape,
          NetcdfOut.DECIBELS,
          "directivity over isotropic, dBi");
      file.flags("valid", "frequency " + shape, "1 inside the valid angle");
      file.create();
      for (int f = 0; f < entries.size(); f++) {
        put(file, names, f, entries.get(f));
      }
    }
  }

  /** Writes one frequency's pattern in each basis, with its directivity and its valid angle. */
  private static void put(NetcdfOut file, List<String> names, int f, Pattern.Sampled entry) {
    Directions grid = entry.field().directions();
    int components = entry.field().values().length;
    for (int b = 0; b < names.size(); b++) {
      double[][] values =
          entry
              .field()
              .in(
                  List.of(FarField.Basis.LUDWIG3, FarField.Basis.THETA_PHI, FarField.Basis.CIRCULAR)
                      .get(b));
      for (int c = 0; c < components; c++) {
        file.putDoubles(names.get(b), 2L * (f * components + c) * grid.size(), values[c]);
      }
    }
    byte[] valid = new byte[grid.size()];
    for (int p = 0; p < valid.length; p++) {
      valid[p] = (byte) (entry.isValid(p) ? 1 : 0);
    }
    file.putFlags("valid", (long) f * valid.length, valid);
    file.putFloats(
        "directivity",
        (long) f * valid.length,
        IntStream.range(0, valid.length).mapToDouble(entry::directivity).toArray());
  }

  /** Writes CSV with one header row: the directions, the co-polar field, and then the rest. */
  public static void csv(Outputs outputs, Path target, List<Pattern.Sampled> entries) {
    FarField first = entries.get(0).field();
    Directions.Kind kind = first.directions().kind();
    String unit = kind.unit.isEmpty() ? "" : " [deg]";
    List<String> header = new ArrayList<>(List.of(kind.first + unit, kind.second + unit));
    for (String name :
        first.values().length == 1
            ? List.of("")
            : List.of("", "cross ", "etheta ", "ephi ", "rhcp ", "lhcp ")) {
      header.addAll(List.of(name + "amplitude [dB]", name + "phase [deg]"));
    }
    header.addAll(List.of("directivity [dBi]", "valid", "frequency [Hz]"));
    header.addAll(meaning(first).keySet());
    Csv.write(outputs, target, List.of(), header, entries.stream().flatMap(PatternWriter::rows));
  }

  private static Stream<List<Double>> rows(Pattern.Sampled entry) {
    FarField field = entry.field();
    Directions grid = field.directions();
    List<double[]> columns = new ArrayList<>(List.<double[]>of(field.values()[entry.coPolar()]));
    if (field.values().length == 2) {
      columns.add(field.values()[1 - entry.coPolar()]);
      columns.addAll(List.of(field.in(FarField.Basis.THETA_PHI)));
      columns.addAll(List.of(field.in(FarField.Basis.CIRCULAR)));
    }
    return IntStream.range(0, grid.size())
        .mapToObj(
            p -> {
              List<Double> row =
                  new ArrayList<>(
                      List.of(
                          grid.first()[p % grid.first().length],
                          grid.second()[p / grid.first().length]));
              columns.forEach(
                  c ->
                      row.addAll(
                          List.of(
                              Physics.powerDb(Phasors.normSquared(c, p)), Phasors.degrees(c, p))));
              row.addAll(
                  List.of(entry.directivity(p), entry.isValid(p) ? 1.0 : 0.0, field.frequency()));
              row.addAll(meaning(field).values());
              return row;
            });
  }

  /** Writes GRASP polar cuts, scaled as GRASP scales them, so that |F|² is the directivity. */
  public static void cuts(
      Outputs outputs, Path target, FarField.Basis basis, List<Pattern.Sampled> entries) {
    outputs.write(
        target,
        out -> {
          for (Pattern.Sampled entry : entries) {
            FarField field = entry.field();
            double[] theta = field.directions().first();
            double[] phi = field.directions().second();
            double step = (theta[theta.length - 1] - theta[0]) / Math.max(1, theta.length - 1);
            if (field.directions().kind() != Directions.Kind.THETA_PHI
                || IntStream.range(0, theta.length)
                    .anyMatch(i -> Math.abs(theta[i] - theta[0] - i * step) > 1e-3 * step)) {
              throw InputException.at(
                  target.toString(),
                  0,
                  "GRASP cuts need evenly spaced θ. Use ‹theta› from:to:count and ‹phi›, or write"
                      + " .csv or .nc.");
            }
            boolean scalar = field.values().length == 1;
            double[][] v = scalar ? new double[2][2 * field.directions().size()] : field.in(basis);
            if (scalar) {
              v[field.setup().polarisation() == Setup.Polarisation.Y ? 1 : 0] = field.values()[0];
            }
            double s = entry.isotropic() > 0 ? 1 / Math.sqrt(entry.isotropic()) : 1;
            int icomp =
                scalar || basis == FarField.Basis.LUDWIG3
                    ? 3
                    : basis == FarField.Basis.CIRCULAR ? 2 : 1;
            for (int p = 0; p < field.directions().size(); p++) {
              if (p % theta.length == 0) {
                out.write(
                    fmt(
                            "Field data in cuts, %s Hz\n %.10E %.10E %d %.10E %d 1 2\n",
                            Text.number(field.frequency(), 14),
                            theta[0],
                            step,
                            theta.length,
                            phi[p / theta.length],
                            icomp)
                        .getBytes(UTF_8));
              }
              out.write(
                  fmt(
                          " %.10E %.10E %.10E %.10E\n",
                          s * v[0][2 * p],
                          s * v[0][2 * p + 1],
                          s * v[1][2 * p],
                          s * v[1][2 * p + 1])
                      .getBytes(UTF_8));
            }
          }
        });
  }

  /**
   * What 0 dB is, the input power, and which Cartesian field one component is, where they are
   * known.
   */
  private static Map<String, Double> meaning(FarField field) {
    Setup setup = field.setup();
    Map<String, Double> columns = new LinkedHashMap<>();
    if (setup.absolute()) {
      columns.put("reference [V peak]", 1.0);
      columns.put("input power [W]", setup.inputPower());
    }
    if (setup.polarisation() != Setup.Polarisation.UNSTATED) {
      columns.put("cartesian [deg]", setup.polarisation() == Setup.Polarisation.Y ? 90.0 : 0.0);
    }
    return columns;
  }
}
