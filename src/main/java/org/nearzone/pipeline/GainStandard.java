package org.nearzone.pipeline;

import static org.nearzone.field.Text.fmt;

import org.nearzone.field.InputException;
import org.nearzone.field.Options;
import org.nearzone.field.Text;
import org.nearzone.format.FileOption;
import org.nearzone.spectrum.PeakRatio;
import org.nearzone.spectrum.Source;

/**
 * Gain by comparison. The antenna and a standard are scanned with the same probe and receiver, so G
 * = Gs |F|²/|Fs|² at their peaks, and neither the probe's gain nor the power is needed.
 */
final class GainStandard {
  final Sweep sweep;
  private final ReferenceGain gain;

  /**
   * Reads the standard's scan as the antenna's was read, but for what describes the antenna itself.
   */
  GainStandard(ScanOptions options, Context context) {
    Options given = options.values();
    if (!given.has(ScanOption.STANDARD) || !given.has(ScanOption.STANDARD_GAIN)) {
      throw new InputException(
          "Gain by comparison needs both the standard's scan, ‹standard›, and its gain,"
              + " ‹standard-gain›. Give the missing one.");
    }
    if (given.hasAny(
        ScanOption.GAIN,
        ScanOption.PROBE_GAIN,
        ScanOption.INSERTION_LOSS,
        ScanOption.REFERENCE,
        ScanOption.THRU,
        ScanOption.PROBE_MISMATCH)) {
      throw new InputException(
          "‹standard› sets the level by itself. Drop ‹gain›, ‹probe-gain›, ‹probe-mismatch›,"
              + " ‹insertion-loss›, ‹reference› and ‹thru›, or drop ‹standard›.");
    }
    if (given.has(FileOption.PHASE_FILE)) {
      throw new InputException(
          "‹phase› holds the antenna's phases, and not the standard's. Join each pair of files with"
              + " convert first.");
    }
    gain =
        new ReferenceGain(given, ScanOption.STANDARD_GAIN, ScanOption.STANDARD_MISMATCH, context);
    ScanOptions own =
        options.without(
            ScanOption.STANDARD,
            ScanOption.STANDARD_GAIN,
            ScanOption.STANDARD_MISMATCH,
            ScanOption.POWER,
            ScanOption.SECOND_POLARISATION,
            ScanOption.FURTHER_SCANS,
            ScanOption.FILTER_SCATTER,
            ScanOption.RECONSTRUCT,
            ScanOption.APERTURE,
            FileOption.DIAMETER,
            FileOption.CENTRE,
            FileOption.PLANE);
    sweep =
        new Pipeline(own, context.about("The standard: "))
            .ofFurtherScan(given.get(ScanOption.STANDARD).orElseThrow());
  }

  /** The antenna in V/m for some incident watts. */
  Source calibrated(Source antenna, double watts) {
    double frequency = antenna.frequency();
    if (!sweep.holds(frequency)) {
      throw InputException.at(
          sweep.name(),
          0,
          "the standard was scanned at "
              + Text.frequencies(sweep.frequencies())
              + ", and not at "
              + Text.frequency(frequency)
              + ". Scan it there, or pick shared frequencies with ‹freq›.");
    }
    Source standard = sweep.at(frequency);
    double dbi = gain.at(frequency) + PeakRatio.db(antenna, standard, sweep.name());
    double factor = antenna.withGain(watts, dbi).level().peak() / antenna.level().peak();
    return antenna.scaled(
        factor,
        fmt(
            "an input power of %s W and a comparison with a standard of known gain",
            Text.number(watts, 6)),
        watts);
  }
}
