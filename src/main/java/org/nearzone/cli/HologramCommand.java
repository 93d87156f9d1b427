package org.nearzone.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nearzone.analysis.HologramResult;
import org.nearzone.field.InputException;
import org.nearzone.format.Endings;
import org.nearzone.format.Outputs;
import org.nearzone.pipeline.Sweep;
import org.nearzone.report.HologramView;
import org.nearzone.report.ResultView;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The field in the aperture. */
@Command(
    name = "hologram",
    description = "Show the aperture's amplitude and phase, in which faulty elements stand out.",
    footer = {
      "nearzone hologram testdata/scan.csv -o aperture.png",
      "nearzone hologram testdata/scan.csv --span 0.3m --step 5mm -o aperture.nc"
    })
final class HologramCommand implements Subcommand {
  @Parameters(paramLabel = "SCAN", arity = "0..1")
  @Nullable Path scan;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "A picture (.png or .svg) or the field (.nc).")
  @Nullable Path output;

  @Option(names = "--plot", paramLabel = "FILE", description = "Draw it, as .png or .svg.")
  @Nullable Path plot;

  @Option(
      names = "--flatten",
      description = "Fit and remove tilt and defocus, which leaves the surface error.")
  boolean flatten;

  @Mixin AcrossFlags across = new AcrossFlags();
  @Mixin SourceFlags source = new SourceFlags();

  @Override
  public ResultView run(Run run) {
    Path first = output != null ? output : plot;
    if (first == null) {
      throw new InputException("Say where the hologram goes: -o FILE, or --plot FILE.");
    }
    run.stage(plot, Endings.PICTURE);
    run.stage(output, List.of(".png", ".svg", ".nc"));
    boolean keepsField = Endings.of(first).equals(".nc");
    Sweep sweep = source.load(scan, run);
    HologramResult result =
        HologramResult.of(sweep, across.options(), flatten, keepsField, run.context);
    HologramView view = new HologramView(result);
    // The picture is drawn from the NetCDF file, so one is written even if it is not kept.
    try (Outputs scratch = new Outputs(List.of())) {
      Outputs store = keepsField ? run.outputs : scratch;
      result.writeNetcdf(store, first);
      run.drawOneOf(
          sweep.sources().size(),
          keepsField ? null : output,
          () -> view.figure(store.stage(first)));
      run.drawOneOf(sweep.sources().size(), plot, () -> view.figure(store.stage(first)));
    }
    if (!keepsField) {
      run.idle.unlessPolarisationMatters();
    }
    run.idle.when(across.span == null, "it is the centre of a --span", "through");
    return view;
  }

  @Override
  public ResultView show(Run run) {
    return new HologramView(
        HologramResult.of(source.load(scan, run), across.options(), flatten, false, run.context));
  }
}
