package org.nearzone.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nearzone.analysis.ArrayResult;
import org.nearzone.format.Endings;
import org.nearzone.format.LengthUnit;
import org.nearzone.pipeline.ListFile;
import org.nearzone.pipeline.Pipeline;
import org.nearzone.pipeline.ScanOption;
import org.nearzone.pipeline.ScanOptions;
import org.nearzone.pipeline.Sweep;
import org.nearzone.report.ArrayView;
import org.nearzone.report.ResultView;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The elements of an array, from its scan. */
@Command(
    name = "elements",
    description =
        "Give each element of an array against its commanded weight, and find the faulty ones.",
    footer = {
      "nearzone elements testdata/nec-array/scan.csv --layout testdata/nec-array/layout.csv",
      "nearzone elements testdata/nec-array/scan.csv --layout testdata/nec-array/layout.csv -o"
          + " elements.csv --plot map.png"
    })
final class ElementsCommand implements Subcommand {
  @Parameters(paramLabel = "SCAN")
  @Nullable Path scan;

  @Option(
      names = "--layout",
      paramLabel = "FILE",
      required = true,
      description =
          "A table of x, y and, unless uniform, the commanded amplitude and phase. Required.")
  @Nullable Path layout;

  @Option(
      names = "--layout-unit",
      paramLabel = "UNIT",
      description = "Its length unit, if it states none (default: --length-unit).")
  @Nullable LengthUnit layoutUnit;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "The table as .csv, or the map as .png or .svg.")
  @Nullable Path output;

  @Option(names = "--plot", paramLabel = "FILE", description = "Draw the map, as .png or .svg.")
  @Nullable Path plot;

  @Mixin FileFlags file = new FileFlags();
  @Mixin CorrectionFlags corrections = new CorrectionFlags();

  @Override
  public ResultView run(Run run) {
    run.stage(output, List.of(".csv", ".png", ".svg"));
    run.stage(plot, Endings.PICTURE);
    ListFile list =
        new ListFile(ListFile.Kind.LAYOUT, requireNonNull(layout), layoutUnit, file.lengthUnit);
    ScanOptions options =
        list.forScan(corrections.addTo(file.options())).with(ScanOption.RECONSTRUCT, false);
    Sweep sweep =
        new Pipeline(options, run.context).ofScan(run.readMain(requireNonNull(scan), options));
    ArrayView view = new ArrayView(ArrayResult.of(sweep, list, run.context));
    run.drawOneOf(sweep.sources().size(), plot, view::figure);
    if (output != null && Endings.of(output).equals(".csv")) {
      run.writer.csv(output, view.table());
    } else {
      run.drawOneOf(sweep.sources().size(), output, view::figure);
    }
    run.idle.unlessPolarisationMatters();
    run.idle.when(true, "elements fits its own sources, on the layout", "reconstruct");
    run.idle.when(
        !options.values().hasAny(ScanOption.FILTER_SCATTER, ScanOption.FURTHER_SCANS),
        "--layout says where the antenna is",
        "diameter",
        "centre",
        "aperture");
    return view;
  }
}
