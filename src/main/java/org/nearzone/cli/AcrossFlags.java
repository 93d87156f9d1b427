package org.nearzone.cli;

import org.jspecify.annotations.Nullable;
import org.nearzone.analysis.AcrossOptions;
import org.nearzone.field.Lengths;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The flags that place a result's points across the beam. */
@Command(optionListHeading = "Points across the beam")
final class AcrossFlags {
  @Option(
      names = "--span",
      paramLabel = "W[,H]",
      description = "Full width of the result (default: the scan's).")
  @Nullable Lengths span;

  @Option(
      names = "--step",
      paramLabel = "S[,T]",
      description = "Its spacing (default: the scan's).")
  @Nullable Lengths step;

  @Option(
      names = "--through",
      paramLabel = "X,Y",
      description = "Its centre, where the cuts cross (default: the scan's centre).")
  @Nullable Lengths through;

  AcrossOptions options() {
    return new AcrossOptions(span, step, through);
  }
}
