package org.nearzone.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.nearzone.analysis.CouplingResult;
import org.nearzone.coupling.Pose;
import org.nearzone.field.InputException;
import org.nearzone.field.Interval;
import org.nearzone.field.Lengths;
import org.nearzone.field.Units;
import org.nearzone.format.Endings;
import org.nearzone.pipeline.Sweep;
import org.nearzone.report.CouplingView;
import org.nearzone.report.ResultView;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** S21 between two antennas. */
@Command(
    name = "couple",
    description =
        "Compute S21 between two antennas at any separation. Each is a scan, a pattern or the word"
            + " model. The flags for a source describe both.",
    footer = {
      "nearzone couple testdata/range/unit.csv testdata/range/standard.csv --z 0.3m:30m:100:log"
          + " --plot s21.png",
      "nearzone couple testdata/scan.csv model --second diameter=0.1m --z 1m --turn -20:20:9,0,0 -o"
          + " s21.csv"
    })
final class CoupleCommand implements Subcommand {
  @Parameters(paramLabel = "FIRST SECOND", arity = "0..*")
  List<String> antennas = new ArrayList<>();

  @Option(
      names = "--z",
      paramLabel = "RANGE",
      required = true,
      description = "Ranges between the two apertures. Required.")
  @Nullable Lengths ranges;

  @Option(
      names = "--offset",
      paramLabel = "X,Y",
      description =
          "The second antenna's centre, from the first one's axis. Each may be from:to:count.")
  @Nullable String offset;

  @Option(
      names = "--turn",
      paramLabel = "YAW,PITCH,ROLL",
      description =
          "How the second antenna is turned from facing the first. Each may be from:to:count.")
  @Nullable String turn;

  @Option(
      names = "--first",
      paramLabel = "FLAG=VALUE",
      description = "A flag for the first antenna alone, as in distance=90mm; may be repeated.")
  List<String> firstFlags = new ArrayList<>();

  @Option(names = "--second", paramLabel = "FLAG=VALUE", description = "The same for the second.")
  List<String> secondFlags = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "F.csv",
      description = "Write a row for each frequency and position.")
  @Nullable Path output;

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Draw S21 beside Friis's formula, as .png or .svg.")
  @Nullable Path plot;

  @Mixin SourceFlags source = new SourceFlags();

  @Override
  public ResultView run(Run run) {
    run.stage(output, List.of(".csv"));
    run.stage(plot, Endings.PICTURE);
    List<Sweep> pair =
        new AntennaPair(Converters.given(antennas), source, run).load(firstFlags, secondFlags);
    double wavelength = Interval.of(pair.get(0).wavelength(), pair.get(1).wavelength()).low();
    wavelength = Double.isFinite(wavelength) ? wavelength : Double.NaN;
    double[] z = Objects.requireNonNull(ranges).metres(wavelength, "--z");
    CouplingView view =
        new CouplingView(
            CouplingResult.of(
                pair.get(0), pair.get(1), poses(wavelength, z.length), z, run.context));
    if (output != null) {
      run.writer.csv(output, view.table());
    }
    run.drawOneOf(1, plot, view::figure);
    return view;
  }

  /** Every turn with every offset. */
  private List<Pose> poses(double wavelength, int rangeCount) {
    List<double[]> at =
        parts(
            offset,
            2,
            "--offset",
            "X,Y, as in 0.1m,0 or -1m:1m:41,0",
            text -> Units.length(text, wavelength, "--offset"));
    List<double[]> by =
        parts(
            turn,
            3,
            "--turn",
            "YAW,PITCH,ROLL, as in 10,0,0 or -30:30:61,0,0",
            text -> Units.degrees(text, "--turn"));
    CouplingResult.requireFew(
        (double) by.get(0).length * by.get(1).length * by.get(2).length,
        (double) at.get(0).length * at.get(1).length,
        rangeCount,
        1);
    List<Pose> poses = new ArrayList<>();
    for (double roll : by.get(2)) {
      for (double pitch : by.get(1)) {
        for (double yaw : by.get(0)) {
          for (double y : at.get(1)) {
            Arrays.stream(at.get(0)).forEach(x -> poses.add(new Pose(x, y, yaw, pitch, roll)));
          }
        }
      }
    }
    return poses;
  }

  /** The values of each of a flag's parts, which are all zero if it is not given. */
  private static List<double[]> parts(
      @Nullable String text, int count, String flag, String form, ToDoubleFunction<String> one) {
    List<String> parts =
        text == null ? Collections.nCopies(count, "0") : List.of(text.split(",", -1));
    if (parts.size() != count) {
      throw new InputException(flag + " takes " + form + ".");
    }
    return parts.stream().map(part -> Units.range(part, flag, one)).toList();
  }
}
