package org.nearzone.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.Lengths;
import org.nearzone.format.FileOption;
import org.nearzone.pipeline.BacklashChoice;
import org.nearzone.pipeline.GateRequest;
import org.nearzone.pipeline.ScanOption;
import org.nearzone.pipeline.ScanOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The flags that join and correct scans. */
@Command(optionListHeading = "Joining and mending scans")
final class CorrectionFlags {
  @Option(
      names = {"--pol2", "--ey"},
      paramLabel = "FILE",
      converter = Converters.FileOrOff.class,
      description = "The second polarisation (Ey), if it is in its own file.")
  @Nullable Path secondPolarisation;

  @Option(
      names = "--reconstruct",
      description = "Fit sources on the aperture, which restores some of what missed the scan.")
  boolean reconstruct;

  @Option(
      names = "--aperture",
      paramLabel = "W,H",
      description = "A rectangular antenna's size, in place of --diameter.")
  @Nullable Lengths aperture;

  @Option(
      names = "--irregular",
      description = "Solve for the spectrum from off-grid, missing or spoiled samples.")
  boolean irregular;

  @Option(
      names = "--combine",
      paramLabel = "FILE",
      converter = Converters.FileOrOff.class,
      description = "Another scan of the antenna at another distance; may be repeated.")
  List<Path> furtherScans = new ArrayList<>();

  @Option(
      names = "--filter-scatter",
      description = "Remove waves that do not come from the aperture; needs --diameter.")
  boolean filterScatter;

  @Option(
      names = "--backlash",
      paramLabel = "B",
      description = "Remove an offset between alternate rows or columns: auto, or its length.")
  @Nullable BacklashChoice backlash;

  @Option(
      names = "--gate",
      paramLabel = "G",
      description = "Keep only some delays of a sweep: auto, or FROM,TO as in 0ns,2ns.")
  @Nullable GateRequest gate;

  @Option(
      names = "--scanner",
      paramLabel = "FILE",
      converter = Converters.FileOrOff.class,
      description = "Apply the axis scales and skew that compare --learn-scanner saved.")
  @Nullable Path scanner;

  ScanOptions addTo(ScanOptions options) {
    List<Path> further = Converters.given(furtherScans);
    return options
        .with(ScanOption.SECOND_POLARISATION, secondPolarisation)
        .with(ScanOption.RECONSTRUCT, reconstruct)
        .with(ScanOption.APERTURE, aperture)
        .with(FileOption.IRREGULAR, irregular)
        .with(ScanOption.FURTHER_SCANS, further.isEmpty() ? null : further)
        .with(ScanOption.FILTER_SCATTER, filterScatter)
        .with(ScanOption.BACKLASH, backlash)
        .with(ScanOption.GATE, gate)
        .with(ScanOption.SCANNER, scanner);
  }
}
