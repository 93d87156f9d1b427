package org.nearzone.pipeline;

import static org.nearzone.field.Text.fmt;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nearzone.aperture.Model;
import org.nearzone.field.FarField;
import org.nearzone.field.FrequencyTable;
import org.nearzone.field.InputException;
import org.nearzone.field.Options;
import org.nearzone.field.Physics;
import org.nearzone.field.Place;
import org.nearzone.field.Scan;
import org.nearzone.field.Setup;
import org.nearzone.field.Text;
import org.nearzone.format.FileContent;
import org.nearzone.format.text.DecibelTable;
import org.nearzone.spectrum.Calibration;
import org.nearzone.spectrum.Components;
import org.nearzone.spectrum.Probe;
import org.nearzone.spectrum.ProbeCorrection;
import org.nearzone.spectrum.Source;

/** The last step: probe correction, and then the absolute level. */
final class LevelCalibration {
  /** A doubt of the level under this, dB, is less than a power meter's own. */
  private static final double NOTABLE_DB = 0.1;

  private final Options given;
  private final FileLoader files;
  private final Context context;

  /** A measured probe's file, which is read once for all frequencies. */
  private @Nullable FileContent probePatterns;

  /** These are read once for all frequencies too. */
  private @Nullable GainStandard standard;

  private @Nullable ReferenceGain probeGain;
  private @Nullable FrequencyTable thru;

  private final ScanOptions options;

  LevelCalibration(ScanOptions options, FileLoader files, Context context) {
    this.options = options;
    given = options.values();
    this.files = files;
    this.context = context;
  }

  /** The stated power. A gain is the same at any, so one watt serves where only that is wanted. */
  private double watts() {
    return given.get(ScanOption.POWER).orElse(1.0);
  }

  private boolean needsPower() {
    return !given.hasAny(ScanOption.POWER, ScanOption.GAIN_ONLY);
  }

  /** The standard that the scans so far were compared with. */
  Optional<Sweep> standard() {
    return Optional.ofNullable(standard).map(known -> known.sweep);
  }

  /** A model knows its own losses, so the power alone sets its level. */
  Source ofModel(Model model) {
    return given.has(ScanOption.POWER) && !given.has(ScanOption.GAIN)
        ? model.source(watts())
        : scaled(model.source());
  }

  /** The source that a scan describes, corrected and calibrated. */
  Source ofScan(Source raw) {
    Scan scan = raw.scan().orElseThrow();
    Optional<ProbeChoice> probe = given.get(ScanOption.PROBE);
    Source source = raw;
    if (probe.isPresent()) {
      warnOfOnePolarisation(scan);
      source =
          ProbeCorrection.apply(raw, pattern(probe.get(), scan.frequency()), context.workers());
    }
    if (given.hasAny(ScanOption.STANDARD, ScanOption.STANDARD_GAIN, ScanOption.STANDARD_MISMATCH)) {
      return byComparison(source);
    }
    return given.hasAny(
            ScanOption.PROBE_GAIN,
            ScanOption.INSERTION_LOSS,
            ScanOption.REFERENCE,
            ScanOption.THRU,
            ScanOption.PROBE_MISMATCH)
        ? byProbeGain(scan).apply(source, scan.grid(), context::warn)
        : scaled(source);
  }

  private Source byComparison(Source source) {
    if (standard == null) {
      standard = new GainStandard(options, context);
    }
    if (needsPower()) {
      throw new InputException(
          "‹standard› gives the gain, and an absolute field needs the power too. Give ‹power›.");
    }
    return standard.calibrated(source, watts());
  }

  private void warnOfOnePolarisation(Scan scan) {
    Setup.Polarisation stated = scan.setup().polarisation();
    if (scan.grid().components() == 1) {
      context.warn(
          "One polarisation was scanned, so the probe correction takes the field as "
              + (stated == Setup.Polarisation.Y ? "Ey, with no Ex" : "Ex, with no Ey")
              + (stated == Setup.Polarisation.UNSTATED
                  ? ". Say which it is with ‹polarisation›."
                  : ". Scan the other too, and give ‹pol2›."));
    }
  }

  private Calibration byProbeGain(Scan scan) {
    if (scan.setup().absolute()) {
      throw new InputException(
          "The scan is in V/m already, so it takes no probe calibration. Drop ‹probe-gain› and"
              + " ‹insertion-loss›.");
    }
    if (given.has(ScanOption.THRU)
        && Double.isFinite(given.get(ScanOption.INSERTION_LOSS).orElse(Double.NaN))) {
      throw new InputException(
          "‹thru› and ‹insertion-loss› each fix the loss from the antenna to the probe. Give one of"
              + " them.");
    }
    if (needsPower()
        || !given.has(ScanOption.PROBE_GAIN)
        || !given.hasAny(ScanOption.INSERTION_LOSS, ScanOption.THRU)
        || given.has(ScanOption.GAIN)) {
      throw new InputException(
          "The calibration is partial: it needs ‹power›, ‹probe-gain› and ‹insertion-loss›"
              + " together, though a far field's gain needs no power. Give the missing one"
              + " (‹insertion-loss› s21 if the samples are calibrated S21, or else ‹thru›), or"
              + " ‹power› alone or with ‹gain›.");
    }
    if (probeGain == null || thru == null) {
      probeGain =
          new ReferenceGain(given, ScanOption.PROBE_GAIN, ScanOption.PROBE_MISMATCH, context);
      thru =
          given.get(ScanOption.THRU).orElse(DecibelsOrFile.of(0)).table(DecibelTable.THRU, context);
    }
    Place reference =
        given
            .get(ScanOption.REFERENCE)
            .map(at -> at.pair(scan.wavelength(), "‹reference›"))
            .map(at -> new Place(at[0], at[1], 0))
            .orElse(null);
    return new Calibration(
        watts(),
        probeGain.at(scan.frequency()),
        given.get(ScanOption.INSERTION_LOSS).orElse(Double.NaN),
        thru.at(scan.frequency()),
        reference);
  }

  /** A source at the stated power and gain, if there are any. */
  Source scaled(Source source) {
    boolean gainIsKnown = source.setup().meaning().gainPower() > 0;
    if (given.has(ScanOption.GAIN)) {
      if (!given.has(ScanOption.POWER) || gainIsKnown) {
        throw new InputException(
            "‹gain› sets the level together with ‹power›, for a source whose own gain is not known."
                + " Add ‹power›, or drop ‹gain› if the file is absolute and states its input"
                + " power.");
      }
      Source set = source.withGain(watts(), given.get(ScanOption.GAIN).orElseThrow());
      if (Calibration.radiatesTooMuch(set)) {
        context.warn(
            "‹gain› is above the source's own directivity, so more power is radiated than was fed"
                + " in. Check it.");
      }
      return warnedOfCases(set);
    }
    if (!given.has(ScanOption.POWER)) {
      return source;
    }
    if (!gainIsKnown) {
      context.warn(
          (source.absolute() ? "The file is in V/m, but ‹power› rescales it. " : "")
              + "The power is taken as all radiated through the scan, which ignores losses and"
              + " power that missed it.");
    }
    return warnedOfCases(source.withPower(watts()));
  }

  /** Warns if a source's level depends on components that were not scanned. */
  private Source warnedOfCases(Source source) {
    double higherDb = source.level().cases().mostDb();
    if (higherDb > NOTABLE_DB) {
      context.warn(
          fmt(
              "The level depends on the polarisation that was not scanned, so the fields could be"
                  + " up to %.1f dB stronger. Hazard results allow for that, and others do not. %s",
              higherDb,
              source.complete() == Components.FROM_EITHER
                  ? "Say which was scanned with ‹polarisation›, or scan both and give ‹pol2›."
                  : "Scan both, and give ‹pol2›."));
    }
    return source;
  }

  private Probe pattern(ProbeChoice probe, double frequency) {
    Optional<Path> file = probe.patternFile();
    if (file.isEmpty()) {
      return Probe.named(probe.toString(), frequency, context::warn);
    }
    if (probePatterns == null) {
      probePatterns = files.probe(file.get());
    }
    for (FarField pattern : probePatterns.requirePatterns()) {
      if (Physics.sameFrequency(pattern.frequency(), frequency)) {
        return Probe.measured(pattern, probe.toString());
      }
    }
    throw InputException.at(
        probe.toString(),
        0,
        "the probe's pattern holds "
            + Text.frequencies(probePatterns.frequencies())
            + ", not "
            + Text.frequency(frequency)
            + ". Measure it there, or pick a shared frequency with ‹freq›.");
  }
}
