package org.nearzone.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.nearzone.analysis.PlanResult;
import org.nearzone.aperture.Model;
import org.nearzone.field.InputException;
import org.nearzone.field.Length;
import org.nearzone.field.Lengths;
import org.nearzone.field.Numbers;
import org.nearzone.format.Endings;
import org.nearzone.plan.ScanRequest;
import org.nearzone.report.PlanView;
import org.nearzone.report.ResultView;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The scan that an antenna needs. */
@Command(
    name = "plan",
    description =
        "Plan a scan: its distance, span, step, points and time, and the accuracy to expect.",
    footer = {
      "nearzone plan --diameter 0.3m --freq 8GHz,12GHz --angle 60 --speed 100mm/s --dwell 50ms -o"
          + " positions.csv",
      "nearzone plan --width 0.4m --height 0.2m --freq 10GHz --taper cosine:1 --steer 20,0 --travel"
          + " 1m,0.8m --plot plan.png"
    })
final class PlanCommand implements Subcommand {
  @Option(names = "--diameter", paramLabel = "D", description = "A round antenna's diameter.")
  @Nullable Length diameter;

  @Option(
      names = "--freq",
      paramLabel = "F",
      converter = Converters.Frequencies.class,
      description = "The frequency, or the ends of the band.")
  @Nullable Numbers frequencies;

  @Option(
      names = "--angle",
      paramLabel = "A",
      converter = Converters.Degrees.class,
      description =
          "How far from the beam the pattern must be valid (default: 60, or all that --travel"
              + " allows).")
  @Nullable Double angle;

  @Option(
      names = "--steer",
      paramLabel = "AZ[,EL]",
      converter = Converters.Angles.class,
      description = "Where the beam points.")
  @Nullable Numbers steering;

  @Option(
      names = "--distance",
      paramLabel = "D",
      description = "From the aperture to the probe (default: 3 of the longest wavelength).")
  @Nullable Length distance;

  @Option(
      names = "--step",
      paramLabel = "S",
      description = "Between samples (default: 0.48 of the shortest wavelength).")
  @Nullable Length step;

  @Option(names = "--travel", paramLabel = "X[,Y]", description = "The scanner's whole travel.")
  @Nullable Lengths travel;

  @Option(
      names = "--speed",
      paramLabel = "V",
      converter = Converters.Speed.class,
      description = "The probe's speed, as in 100mm/s.")
  @Nullable Double speed;

  @Option(
      names = "--dwell",
      paramLabel = "T",
      converter = Converters.Seconds.class,
      description = "The time at each point, for all frequencies together.")
  @Nullable Double dwell;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "F.csv",
      description = "Write the positions in the order of the scan.")
  @Nullable Path output;

  @Option(names = "--plot", paramLabel = "FILE", description = "Draw the scan, as .png or .svg.")
  @Nullable Path plot;

  @Mixin ModelFlags model = new ModelFlags();

  @Override
  public ResultView run(Run run) {
    run.stageAny(output, Endings.TABLE);
    run.stage(plot, Endings.PICTURE);
    if (frequencies == null || (diameter == null && model.width == null)) {
      throw new InputException(
          "A plan needs the antenna's band and size. Give --freq, with --diameter or with --width"
              + " and --height.");
    }
    List<Model> models = model.options(frequencies, diameter).models(run.context);
    PlanView view =
        new PlanView(
            PlanResult.of(
                models,
                request(models.size() == 1 ? models.get(0).wavelength() : Double.NaN),
                run.context));
    if (output != null) {
      view.writePositions(run.outputs, output);
    }
    run.drawOneOf(1, plot, view::figure);
    run.idle.used("distance");
    run.idle.when(speed == null, "the time also needs --speed", "dwell");
    return view;
  }

  private ScanRequest request(double wavelength) {
    double[] beam = steering == null ? new double[1] : steering.values();
    double[] reach =
        travel == null
            ? new double[] {Double.POSITIVE_INFINITY}
            : travel.metres(wavelength, "--travel");
    if (beam.length > 2 || reach.length > 2) {
      throw new InputException(
          "--steer and --travel each take one value or two, as in --steer 20,0 and --travel"
              + " 1m,0.8m.");
    }
    return ScanRequest.DEFAULT
        .withAngle(Objects.requireNonNullElse(angle, Double.NaN))
        .withSteering(beam[0], beam.length > 1 ? beam[1] : 0)
        .withSampling(
            distance == null ? Double.NaN : distance.metres(wavelength, "--distance"),
            step == null ? Double.NaN : step.metres(wavelength, "--step"))
        .withTravel(reach[0], reach[reach.length - 1])
        .withPace(
            Objects.requireNonNullElse(speed, Double.NaN), Objects.requireNonNullElse(dwell, 0.0));
  }
}
