package org.nearzone.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.Lengths;
import org.nearzone.pipeline.DecibelsOrFile;
import org.nearzone.pipeline.ProbeChoice;
import org.nearzone.pipeline.ScanOption;
import org.nearzone.pipeline.ScanOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The flags for the probe and the absolute level. */
@Command(optionListHeading = "Absolute level and probe")
final class LevelFlags {
  @Option(
      names = "--power",
      paramLabel = "P",
      converter = Converters.Watts.class,
      description = "Input power; without a gain or a probe calibration, the total radiated power.")
  @Nullable Double power;

  @Option(
      names = "--gain",
      paramLabel = "DBI",
      converter = Converters.Decibels.class,
      description = "The antenna's gain, which with --power sets the level.")
  @Nullable Double gain;

  @Option(
      names = "--standard",
      paramLabel = "SCAN",
      description = "A gain standard's scan, with the same probe and receiver.")
  @Nullable Path standard;

  @Option(
      names = "--standard-gain",
      paramLabel = "DBI|FILE",
      description = "Its gain, or a table of frequency and gain [dBi].")
  @Nullable DecibelsOrFile standardGain;

  @Option(
      names = "--standard-mismatch",
      paramLabel = "FILE|DB",
      description = "Its S11, which makes that gain a realised gain.")
  @Nullable DecibelsOrFile standardMismatch;

  @Option(
      names = "--probe-gain",
      paramLabel = "DBI|FILE",
      description = "The probe's gain, or a table of frequency and gain [dBi].")
  @Nullable DecibelsOrFile probeGain;

  @Option(
      names = "--probe-mismatch",
      paramLabel = "FILE|DB",
      description = "The probe's S11, which makes that gain a realised gain.")
  @Nullable DecibelsOrFile probeMismatch;

  @Option(
      names = "--thru",
      paramLabel = "FILE|DB",
      description =
          "What the receiver reads with the two cables joined, in place of --insertion-loss.")
  @Nullable DecibelsOrFile thru;

  @Option(
      names = "--insertion-loss",
      paramLabel = "DB",
      converter = Converters.InsertionLoss.class,
      description =
          "Antenna-to-probe loss at the strongest sample, or s21 if the samples are calibrated.")
  @Nullable Double insertionLoss;

  @Option(
      names = "--reference",
      paramLabel = "X,Y",
      description = "Where the insertion loss was measured, if not at the strongest sample.")
  @Nullable Lengths reference;

  @Option(
      names = "--probe",
      paramLabel = "PROBE",
      description =
          "none, dipole, half-wave, a waveguide (WR90 or 22.86mmx10.16mm), or a pattern file.")
  @Nullable ProbeChoice probe;

  ScanOptions addTo(ScanOptions options) {
    return options
        .with(ScanOption.POWER, power)
        .with(ScanOption.GAIN, gain)
        .with(ScanOption.STANDARD, standard)
        .with(ScanOption.STANDARD_GAIN, standardGain)
        .with(ScanOption.STANDARD_MISMATCH, standardMismatch)
        .with(ScanOption.PROBE_GAIN, probeGain)
        .with(ScanOption.PROBE_MISMATCH, probeMismatch)
        .with(ScanOption.THRU, thru)
        .with(ScanOption.INSERTION_LOSS, insertionLoss)
        .with(ScanOption.REFERENCE, reference)
        .with(ScanOption.PROBE, probe);
  }
}
