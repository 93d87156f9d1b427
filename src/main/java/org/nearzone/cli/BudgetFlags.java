package org.nearzone.cli;

import org.jspecify.annotations.Nullable;
import org.nearzone.analysis.BudgetOptions;
import org.nearzone.field.Lengths;
import org.nearzone.scan.ErrorBudget;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The flags that ask for an error budget. */
@Command(optionListHeading = "Error budget")
final class BudgetFlags {
  @Option(
      names = "--uncertainty",
      description = "Work out the scan's error budget, and use its band.")
  boolean uncertainty;

  @Option(
      names = "--position-error",
      paramLabel = "XY[,Z]",
      description = "The probe's rms position error, sideways and in z.")
  @Nullable Lengths positionError;

  @Option(
      names = "--drift",
      paramLabel = "DB,DEG",
      description = "Drift over the scan, as in 0.05dB,2deg.")
  ErrorBudget.@Nullable Stated drift;

  BudgetOptions options() {
    return new BudgetOptions(uncertainty, positionError, drift);
  }
}
