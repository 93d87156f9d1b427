package org.nearzone.cli;

import org.jspecify.annotations.Nullable;
import org.nearzone.field.InputException;
import org.nearzone.field.Interval;
import org.nearzone.field.Units;
import org.nearzone.scan.ErrorBudget;
import org.nearzone.spectrum.Source;
import picocli.CommandLine.Option;

/** The flags for the error budget. */
final class BudgetFlags {
  @Option(
      names = "--uncertainty",
      order = 60,
      description = "Work out the scan's error budget, and use its band.")
  boolean wanted;

  @Option(
      names = "--position-error",
      order = 61,
      paramLabel = "XY[,Z]",
      description = "The probe's rms position error, sideways and in z.")
  String position = "";

  @Option(
      names = "--drift",
      order = 62,
      paramLabel = "DB,DEG",
      description = "Drift over the scan, as in 0.05dB,2deg.")
  String drift = "";

  boolean isWanted() {
    return wanted || !(position + drift).isEmpty();
  }

  ErrorBudget.Stated stated(double wavelength) {
    double[] at =
        position.isEmpty()
            ? new double[1]
            : Units.range(
                position, "--position-error", t -> Units.length(t, wavelength, "--position-error"));
    if (at.length > 2 || Interval.of(at).low() < 0 || Interval.of(at).high() > wavelength / 2) {
      throw new InputException(
          "--position-error takes one or two rms lengths under half a wavelength, as in"
              + " 0.1mm,0.05mm. A bare number is in metres.");
    }
    double db = 0;
    double degrees = 0;
    String[] parts = drift.isEmpty() ? new String[0] : drift.split(",", -1);
    for (String part : parts) {
      boolean level = Units.split(part, "--drift").unit().equalsIgnoreCase("db");
      db += level ? Units.decibels(part, "--drift") : 0;
      degrees += level ? 0 : Units.degrees(part, "--drift");
    }
    return new ErrorBudget.Stated(at[0], at[at.length - 1], db, degrees);
  }

  /** The budget, in the source's units, or null if none is wanted. */
  @Nullable ErrorBudget of(Source source, Run run) {
    return isWanted() ? ErrorBudget.of(source, stated(source.wavelength()), run.threads) : null;
  }
}
