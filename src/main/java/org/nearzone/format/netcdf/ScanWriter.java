package org.nearzone.format.netcdf;

import static org.nearzone.field.Text.fmt;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.nearzone.field.Grid;
import org.nearzone.field.InputException;
import org.nearzone.field.Interval;
import org.nearzone.field.Physics;
import org.nearzone.field.Samples;
import org.nearzone.field.Scan;
import org.nearzone.field.Setup;
import org.nearzone.field.Text;
import org.nearzone.format.Csv;
import org.nearzone.format.Outputs;

/** Writes scans as the table or as NetCDF, both of which read back as the same scans. */
public final class ScanWriter {
  private ScanWriter() {}

  /** Writes the table. */
  public static void table(Outputs outputs, Path target, String title, List<Samples> all) {
    Samples first = all.get(0);
    Setup setup = first.setup();
    Interval z = Interval.of(first.z());
    boolean sweep = all.size() > 1;
    boolean flat = z.width() == 0 && all.stream().allMatch(s -> Interval.of(s.z()).equals(z));
    boolean powers = all.stream().mapToDouble(s -> s.setup().inputPower()).distinct().count() > 1;
    List<String> comments = headerLines(title, all, flat ? z.low() : 0, powers);
    List<String> header =
        new ArrayList<>(flat ? List.of("x [m]", "y [m]") : List.of("x [m]", "y [m]", "z [m]"));
    if (sweep) {
      header.add("frequency [Hz]");
    }
    if (powers) {
      header.add("input power [W]");
    }
    for (int c = 0; c < first.values().length; c++) {
      String name = first.values().length == 1 ? "" : "e" + "xyz".charAt(c) + " ";
      String unit = setup.absolute() ? " [V/m]" : "";
      header.addAll(
          first.hasPhase()
              ? List.of(name + "re" + unit, name + "im" + unit)
              : List.of(name + "amplitude" + (setup.absolute() ? unit : " [lin]")));
    }
    Csv.write(
        outputs,
        target,
        comments,
        header,
        all.stream()
            .flatMap(
                s -> IntStream.range(0, s.size()).mapToObj(i -> row(s, i, flat, sweep, powers))));
  }

  /** The lines above the table. An input power that varies has a column instead. */
  private static List<String> headerLines(
      String title, List<Samples> all, double distance, boolean powers) {
    Samples first = all.get(0);
    Setup setup = first.setup();
    List<String> comments = new ArrayList<>(List.of(title));
    if (all.size() == 1) {
      comments.add("frequency: " + Text.number(first.frequency(), 14) + " Hz");
    }
    if (!Double.isNaN(setup.distance())) {
      comments.add("distance: " + Text.number(distance, 12) + " m");
    }
    if (setup.diameter() > 0) {
      comments.add("diameter: " + Text.number(setup.diameter(), 12) + " m");
    }
    if (!Double.isNaN(setup.centreX())) {
      comments.add(
          "antenna centre: "
              + Text.number(setup.centreX(), 12)
              + "m "
              + Text.number(setup.centreY(), 12)
              + "m");
    }
    if (setup.absolute()) {
      comments.add("levels: peak");
    }
    double doubt = all.stream().mapToDouble(s -> s.setup().doubt()).max().orElse(0);
    if (doubt > 0) {
      comments.add(fmt("retrieved phase doubt: %.1f dB", Physics.db(doubt)));
    }

    if (setup.inputPower() > 0 && !powers) {
      comments.add("input power: " + Text.number(setup.inputPower(), 12) + " W");
    }
    if (setup.polarisation() != Setup.Polarisation.UNSTATED) {
      comments.add("polarisation: " + setup.polarisation().name().toLowerCase(Locale.ROOT));
    }
    comments.add("points: " + all.stream().mapToLong(Samples::size).sum());
    return comments;
  }

  private static List<Double> row(Samples s, int i, boolean flat, boolean sweep, boolean powers) {
    List<Double> row =
        new ArrayList<>(
            List.of(Math.rint(s.x()[i] * 1e13) / 1e13, Math.rint(s.y()[i] * 1e13) / 1e13));
    if (!flat) {
      row.add(s.z()[i]);
    }
    if (sweep) {
      row.add(s.frequency());
    }
    if (powers) {
      row.add(s.setup().inputPower());
    }
    for (double[] component : s.values()) {
      row.addAll(
          s.hasPhase()
              ? List.of(component[2 * i], component[2 * i + 1])
              : List.of(component[2 * i]));
    }
    return row;
  }

  /** Writes scans that share a grid as one plane of {@code xy_field}, in double precision. */
  public static void netcdf(Outputs outputs, Path target, Attributes attributes, List<Scan> scans) {
    Scan first = scans.get(0);
    Grid grid = first.grid();
    try (NetcdfOut file = new NetcdfOut(outputs, target, attributes)) {

      file.coordinate(
          "frequency", scans.stream().mapToDouble(Scan::frequency).toArray(), "Hz", "frequency");
      file.setup(scans.stream().map(Scan::setup).toList());
      file.dimension("component", grid.components());
      file.coordinate("z", new double[] {first.setup().plane()}, "m", "range");
      file.coordinate("y", grid.y().values(), "m", "y");
      file.coordinate("x", grid.x().values(), "m", "x");
      file.doubles(
          "xy_field",
          "frequency component z y x complex",
          first.setup().absolute() ? "V m-1" : "1",
          "scanned field");
      file.create();
      for (int f = 0; f < scans.size(); f++) {
        Grid here = scans.get(f).grid();
        if (here.size() != grid.size()
            || Math.abs(here.x().end() - grid.x().end())
                    + Math.abs(here.y().end() - grid.y().end())
                    + Math.abs(scans.get(f).setup().plane() - first.setup().plane())
                > 1e-3 * grid.x().step()) {
          throw InputException.at(
              target.toString(),
              0,
              "the frequencies are on different grids, which one NetCDF file cannot hold. Pick one"
                  + " with ‹freq›, or write a .csv.");
        }
        for (int c = 0; c < grid.components(); c++) {
          file.putDoubles(
              "xy_field", 2L * (f * grid.components() + c) * grid.size(), here.values()[c]);
        }
      }
    }
  }
}
