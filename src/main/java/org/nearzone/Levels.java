package org.nearzone;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.nearzone.aperture.Model;
import org.nearzone.field.InputException;
import org.nearzone.field.Physics;
import org.nearzone.field.Place;
import org.nearzone.field.Scan;
import org.nearzone.field.Setup;
import org.nearzone.field.Text;
import org.nearzone.field.Units;
import org.nearzone.format.FileContent;
import org.nearzone.numeric.Workers;
import org.nearzone.spectrum.Calibration;
import org.nearzone.spectrum.Probe;
import org.nearzone.spectrum.ProbeCorrection;
import org.nearzone.spectrum.Source;

/** The hints for probe correction and absolute level, applied to a source. */
final class Levels {
  /** The hints that only a scan takes. */
  static final Set<String> PROBE_HINTS =
      Set.of("probe-gain", "insertion-loss", "reference", "probe");

  private final Inputs inputs;
  private @Nullable FileContent measured;

  Levels(Inputs inputs) {
    this.inputs = inputs;
  }

  private boolean has(String name) {
    return !inputs.text(name).isEmpty();
  }

  private double watts() {
    return Units.power(inputs.text("power"), "--power");
  }

  Source of(Model model) {
    return has("power") && !has("gain") ? model.source(watts()) : scaled(model.source());
  }

  /** The source that a scan describes, corrected and calibrated. */
  Source of(Source raw, Workers workers) {
    Scan scan = raw.scan().orElseThrow();
    boolean ideal = !inputs.any(List.of("probe"));
    if (!ideal && scan.grid().components() == 1) {
      inputs.warn(
          "One polarisation was scanned, so the probe correction takes the field as "
              + (scan.setup().polarisation() == Setup.Polarisation.Y
                  ? "Ey, with no Ex"
                  : "Ex, with no Ey")
              + (scan.setup().polarisation() == Setup.Polarisation.UNSTATED
                  ? ". Say which it is with --polarisation."
                  : ". Scan the other too, and give --pol2."));
    }
    Source source = ideal ? raw : ProbeCorrection.apply(raw, probe(scan.frequency()), workers);
    if (!has("probe-gain") && !has("insertion-loss") && !has("reference")) {
      return scaled(source);
    }
    if (scan.setup().absolute()) {
      throw new InputException(
          "The scan is in V/m already, so it takes no probe calibration. Drop --probe-gain and"
              + " --insertion-loss.");
    }
    if (!has("power") || !has("probe-gain") || !has("insertion-loss") || has("gain")) {
      throw new InputException(
          "The calibration is partial: it needs --power, --probe-gain and --insertion-loss"
              + " together. Give the missing one (--insertion-loss s21 if the samples are"
              + " calibrated S21), or --power alone or with --gain.");
    }
    double[] at =
        has("reference")
            ? Units.position(inputs.text("reference"), scan.wavelength(), "--reference")
            : null;
    String loss = inputs.text("insertion-loss");
    return new Calibration(
            watts(),
            Units.decibels(inputs.text("probe-gain"), "--probe-gain"),
            loss.equalsIgnoreCase("s21") ? Double.NaN : Units.decibels(loss, "--insertion-loss"),
            at == null ? null : new Place(at[0], at[1], 0))
        .apply(source, scan.grid(), inputs::warn);
  }

  /** A source at the stated power and gain, if there are any. */
  Source scaled(Source source) {
    boolean known = source.setup().meaning().gainPower() > 0;
    if (has("gain")) {
      if (!has("power") || known) {
        throw new InputException(
            "--gain sets the level together with --power, for a source whose own gain is not known."
                + " Add --power, or drop --gain if the file is absolute and states its input"
                + " power.");
      }
      Source set = source.withGain(watts(), Units.decibels(inputs.text("gain"), "--gain"));
      if (Calibration.radiatesTooMuch(set)) {
        inputs.warn(
            "--gain is above the source's own directivity, so more power is radiated than was fed"
                + " in. Check it.");
      }
      return set;
    }
    if (has("power") && !known) {
      inputs.warn(
          (source.absolute() ? "The file is in V/m, but --power rescales it. " : "")
              + "The power is taken as all radiated through the scan, which ignores losses and"
              + " power that missed it.");
    }
    return has("power") ? source.withPower(watts()) : source;
  }

  private Probe probe(double frequency) {
    String name = inputs.text("probe");
    Optional<Probe> named = Probe.named(name, frequency, inputs::warn);
    if (named.isPresent()) {
      return named.get();
    }
    if (!Files.exists(Path.of(name))) {
      throw new InputException(
          "--probe: "
              + Text.quote(name)
              + " is neither a file nor a known probe. Use none, dipole, half-wave, a WR name such"
              + " as WR90, a size such as 22.86mmx10.16mm, or a pattern file.");
    }
    FileContent content =
        measured != null
            ? measured
            : inputs.read(Path.of(name), Map.of("freq", inputs.text("freq")), false);
    measured = content;
    return Probe.measured(
        content.requirePatterns().stream()
            .filter(p -> Physics.sameFrequency(p.frequency(), frequency))
            .findFirst()
            .orElseThrow(
                () ->
                    InputException.at(
                        name,
                        0,
                        "the probe's pattern holds "
                            + Text.frequencies(content.frequencies())
                            + ", not "
                            + Text.frequency(frequency)
                            + ". Measure it there, or pick a shared frequency with --freq.")),
        name);
  }
}
