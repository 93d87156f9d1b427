package org.nearzone.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nearzone.farfield.Beam;
import org.nearzone.field.Directions;
import org.nearzone.field.FarField;
import org.nearzone.field.InputException;
import org.nearzone.field.Interval;
import org.nearzone.field.Limits;
import org.nearzone.field.Physics;
import org.nearzone.field.Text;
import org.nearzone.field.Units;
import org.nearzone.format.netcdf.PatternWriter;
import org.nearzone.report.PatternPlot;
import org.nearzone.spectrum.Source;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The far field and its figures. */
@Command(
    description =
        "Compute the far field: cuts or a grid, directivity, pointing, beamwidths and side lobes.")
final class FarfieldCommand extends Task {
  @Parameters(
      arity = "0..1",
      paramLabel = "SCAN",
      description = "The scan, unless the source is a pattern or a model.")
  @Nullable Path scan;

  @Option(
      names = {"-o", "--output"},
      order = 1,
      paramLabel = "FILE",
      description = "The pattern: .nc, .csv or GRASP .cut.")
  @Nullable Path output;

  @Option(
      names = "--plot",
      order = 2,
      paramLabel = "FILE",
      description = "Draw it, as .png or .svg.")
  @Nullable Path plot;

  @Option(
      names = "--theta",
      order = 3,
      paramLabel = "RANGE",
      description = "Polar angles (default: -90 to 90, fine enough for the beam).")
  String theta = "";

  @Option(
      names = "--phi",
      order = 4,
      paramLabel = "RANGE",
      description = "The cuts' planes (default: 0,45,90,135; all round for .nc).")
  String phi = "";

  @Option(
      names = "--az",
      order = 5,
      paramLabel = "RANGE",
      description = "Azimuths of an az/el grid.")
  String azimuth = "";

  @Option(names = "--el", order = 6, paramLabel = "RANGE", description = "Its elevations.")
  String elevation = "";

  @Option(
      names = "--u",
      order = 7,
      paramLabel = "RANGE",
      description = "Direction cosines of a u-v grid.")
  String cosineU = "";

  @Option(
      names = "--v",
      order = 8,
      paramLabel = "RANGE",
      description = "Its other direction cosines.")
  String cosineV = "";

  @Option(
      names = "--components",
      order = 9,
      paramLabel = "BASIS",
      description =
          "For .cut: ludwig3 (default), theta_phi or circular. The others hold all three.")
  FarField.Basis basis = FarField.Basis.LUDWIG3;

  @Mixin SourceFlags source = new SourceFlags();

  private static double[] values(String text, String flag, double most) {
    double[] values =
        Arrays.stream(
                Units.range(
                    text.isEmpty() ? "0" : text,
                    flag,
                    t -> most == 1 ? Units.fraction(t, flag) : Units.degrees(t, flag)))
            .sorted()
            .distinct()
            .toArray();
    if (Interval.of(values).furthest(0) > most) {
      throw new InputException(
          flag
              + " must lie within ±"
              + Text.number(most, 3)
              + ": a planar scan sees only the forward half of space.");
    }
    return values;
  }

  private Directions directions(Source top, boolean allRound) {
    if (Stream.of(theta + phi, azimuth + elevation, cosineU + cosineV)
            .filter(s -> !s.isEmpty())
            .count()
        > 1) {
      throw new InputException("Give one grid: --theta and --phi, --az and --el, or --u and --v.");
    }
    if (!(azimuth + elevation).isEmpty()) {
      return new Directions(
          Directions.Kind.AZ_EL, values(azimuth, "--az", 90), values(elevation, "--el", 90));
    }
    if (!(cosineU + cosineV).isEmpty()) {
      return new Directions(
          Directions.Kind.U_V, values(cosineU, "--u", 1), values(cosineV, "--v", 1));
    }
    double size = top.spectrum().footprint().width() / top.wavelength();
    double perDegree = Math.ceil(Math.max(2, size / (allRound ? 20 : 8)));
    int reach = (int) Math.min(90, Math.max(2, 2000 / perDegree));
    int cuts = allRound && theta.isEmpty() ? 6 * (int) Math.min(60, Math.max(6, size)) : 4;
    return new Directions(
        Directions.Kind.THETA_PHI,
        values(
            theta.isEmpty()
                ? -reach + ":" + reach + ":" + (int) (2 * reach * perDegree + 1)
                : theta,
            "--theta",
            90),
        phi.isEmpty()
            ? IntStream.range(0, cuts).mapToDouble(i -> 180.0 * i / cuts).toArray()
            : values(phi, "--phi", 360));
  }

  @Override
  int run(Run run) {
    String ending = run.output(output, ".nc", ".csv", ".cut");
    run.output(plot, ".png", ".svg");
    List<Source> sources = source.load(scan, run);
    Directions directions = directions(sources.get(sources.size() - 1), ending.equals(".nc"));
    Limits.requireSamples(
        (double) directions.first().length * directions.second().length * sources.size(),
        "The far-field grid");
    List<Beam> beams = run.workers.map(sources.size(), f -> Beam.of(sources.get(f)));
    List<PatternWriter.Entry> entries = new ArrayList<>();
    for (int f = 0; f < sources.size(); f++) {
      Source one = sources.get(f);
      Beam beam = beams.get(f);
      entries.add(
          new PatternWriter.Entry(
              Beam.pattern(one, directions, run.workers),
              beam.coPolar(),
              beam.isotropic(),
              one.validity()));
      Map<String, Object> result = source.result(one, run);
      result.put("directivity_dbi", beam.directivity());
      result.put("gain_dbi", beam.gain(one));
      result.put("radiated_power_w", one.absolute() ? one.radiatedPower() : Double.NaN);
      result.put("azimuth_deg", beam.azimuth());
      result.put("elevation_deg", beam.elevation());
      describe(beam, result);
      result.put("cross_polar_db", beam.crossPolar());
    }
    if (output != null) {
      switch (ending) {
        case ".nc" ->
            PatternWriter.netcdf(
                run.outputs, output, source.attributes(sources.get(0), run), entries);
        case ".csv" -> PatternWriter.csv(run.outputs, output, entries);
        default -> PatternWriter.cuts(run.outputs, output, basis, entries);
      }
    }
    run.plot(
        plot,
        () -> {
          int f = sources.size() / 2;
          Source one = sources.get(f);
          Directions shown = directions(one, false);
          FarField field = Beam.pattern(one, shown, run.workers);
          double[] valid =
              IntStream.range(0, shown.size())
                  .mapToObj(shown::cosines)
                  .mapToDouble(d -> one.validity().containsDirection(d[0], d[1], d[2]) ? 1 : 0)
                  .toArray();
          double peak =
              IntStream.range(0, shown.size()).mapToDouble(field::intensity).max().orElse(0);
          return PatternPlot.of(
              (scan == null ? run.summary.get("source") : scan.getFileName())
                  + ", "
                  + Text.frequency(one.frequency()),
              field,
              Physics.powerDb(peak / beams.get(f).isotropic()),
              valid,
              70);
        });
    return 0;
  }

  static void describe(Beam beam, Map<String, Object> result) {
    result.put("beamwidth_az_deg", beam.widths()[0]);
    result.put("beamwidth_el_deg", beam.widths()[1]);
    result.put("first_side_lobe_az_db", beam.firstSideLobes()[0]);
    result.put("first_side_lobe_el_db", beam.firstSideLobes()[1]);
    result.put("highest_side_lobe_db", beam.highestSideLobe());
  }
}
