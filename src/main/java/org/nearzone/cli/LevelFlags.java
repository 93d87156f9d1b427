package org.nearzone.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.Grid;
import org.nearzone.field.InputException;
import org.nearzone.field.Physics;
import org.nearzone.field.Scan;
import org.nearzone.field.Setup;
import org.nearzone.field.Text;
import org.nearzone.field.Units;
import org.nearzone.format.Content;
import org.nearzone.format.ReadOptions;
import org.nearzone.numeric.Phasors;
import org.nearzone.spectrum.Probe;
import org.nearzone.spectrum.ProbeCorrection;
import org.nearzone.spectrum.Source;
import picocli.CommandLine.Option;

/** The flags for probe correction and absolute level. */
final class LevelFlags {
  /** Inner sizes of standard waveguides, as WR number, broad wall and narrow wall in inches. */
  private static final String WAVEGUIDES =
      "2300 23 11.5,2100 21 10.5,1800 18 9,1500 15 7.5,1150 11.5 5.75,975 9.75 4.875,770 7.7"
          + " 3.85,650 6.5 3.25,510 5.1 2.55,430 4.3 2.15,340 3.4 1.7,284 2.84 1.34,229 2.29"
          + " 1.145,187 1.872 0.872,159 1.59 0.795,137 1.372 0.622,112 1.122 0.497,90 0.9 0.4,75"
          + " 0.75 0.375,62 0.622 0.311,51 0.51 0.255,42 0.42 0.17,34 0.34 0.17,28 0.28 0.14,22"
          + " 0.224 0.112,19 0.188 0.094,15 0.148 0.074,12 0.122 0.061,10 0.1 0.05,8 0.08 0.04,6"
          + " 0.065 0.0325,5 0.051 0.0255,4 0.043 0.0215,3 0.034 0.017";

  @Option(
      names = "--power",
      order = 40,
      paramLabel = "P",
      description = "Input power; without a probe calibration, the total radiated power.")
  String power = "";

  @Option(
      names = "--gain",
      order = 40,
      paramLabel = "DBI",
      description = "The antenna's gain, which with --power sets the level.")
  String gain = "";

  @Option(
      names = "--probe-gain",
      order = 41,
      paramLabel = "DB",
      description = "The probe's gain, dBi.")
  String probeGain = "";

  @Option(
      names = "--insertion-loss",
      order = 42,
      paramLabel = "DB|s21",
      description =
          "Antenna-to-probe loss at the strongest sample, or s21 if the samples are calibrated.")
  String loss = "";

  @Option(
      names = "--reference",
      order = 43,
      paramLabel = "X,Y",
      description = "Where the insertion loss was measured, if not at the strongest sample.")
  String reference = "";

  @Option(
      names = "--probe",
      order = 44,
      paramLabel = "PROBE",
      description =
          "none, dipole, half-wave, a waveguide (WR90 or 22.86mmx10.16mm), or a pattern file.")
  String probe = "none";

  private @Nullable Content measured;

  double watts() {
    return power.isEmpty() ? Double.NaN : Units.power(power, "--power");
  }

  boolean needsScan() {
    return !(probeGain + loss + reference).isEmpty() || !probe.equalsIgnoreCase("none");
  }

  /** The source that a scan describes, corrected and calibrated as the flags say. */
  Source source(Scan scan, FileFlags flags, Run run) {
    boolean calibrated = !(probeGain + loss + reference).isEmpty();
    if (calibrated
        && (power.isEmpty()
            || probeGain.isEmpty()
            || loss.isEmpty()
            || !gain.isEmpty()
            || scan.setup().absolute())) {
      throw new InputException(
          scan.setup().absolute()
              ? "The scan is in V/m already, so it takes no probe calibration. Drop --probe-gain"
                  + " and --insertion-loss."
              : "The calibration is partial: it needs --power, --probe-gain and --insertion-loss"
                  + " together. Give the missing one (--insertion-loss s21 if the samples are"
                  + " calibrated S21), or --power alone or with --gain.");
    }
    boolean ideal = probe.equalsIgnoreCase("none");
    if (!ideal && scan.grid().components() == 1) {
      run.warn(
          "One polarisation was scanned, so the probe correction takes the field as "
              + (scan.setup().polarisation() == Setup.Polarisation.Y
                  ? "Ey, with no Ex"
                  : "Ex, with no Ey")
              + ". Say which it is with --polarisation.");
    }
    Source source =
        ideal
            ? Source.of(scan)
            : ProbeCorrection.apply(scan, probe(scan.frequency(), flags, run), run.workers);
    if (!calibrated) {
      return scaled(source, run);
    }
    Grid grid = scan.grid();
    double[] at =
        reference.isEmpty()
            ? new double[0]
            : RangeFlags.pair(reference, scan.wavelength(), "--reference");
    int point =
        at.length == 0
            ? grid.peakPoint()
            : grid.y().nearest(at[1]) * grid.x().count() + grid.x().nearest(at[0]);
    double sample =
        Math.sqrt(
            Arrays.stream(grid.values()).mapToDouble(c -> Phasors.norm(c, point)).max().orElse(0));
    // Labs quote the loss with either sign, and a passive path cannot gain.
    double ratio =
        loss.equalsIgnoreCase("s21")
            ? 1 / (sample * sample)
            : Math.pow(10, Math.abs(Units.decibels(loss, "--insertion-loss")) / 10);
    if (!(ratio >= 1 && sample > 0)) {
      throw new InputException(
          "The reference sample is zero or above 0 dB, so it is not a calibrated S21. Give the"
              + " measured --insertion-loss in dB.");
    }
    Source absolute =
        source.calibrated(
            watts(), Math.pow(10, Units.decibels(probeGain, "--probe-gain") / 10), ratio, sample);
    if (absolute.radiatedPower() > 1.26 * watts()) {
      run.warn(
          "With this calibration more power crosses the scan than was fed in. Check --probe-gain"
              + " and --insertion-loss.");
    }
    return absolute;
  }

  /** A source at the stated power, if there is one. */
  Source scaled(Source source, Run run) {
    if (!gain.isEmpty()) {
      if (power.isEmpty() || source.setup().meaning().gainPower() > 0) {
        throw new InputException(
            "--gain sets the level together with --power, for a source whose own gain is not known."
                + " Add --power, or drop --gain if the file is absolute and states its input"
                + " power.");
      }
      Source set = source.withGain(watts(), Units.decibels(gain, "--gain"));
      if (set.radiatedPower() > 1.12 * watts()) {
        run.warn(
            "--gain is above the source's own directivity, so more power is radiated than was fed"
                + " in. Check it.");
      }
      return set;
    }
    if (!power.isEmpty() && !(source.setup().meaning().gainPower() > 0)) {
      run.warn(
          (source.absolute() ? "The file is in V/m, but --power rescales it. " : "")
              + "The power is taken as all radiated through the scan, which ignores losses and"
              + " power that missed it.");
    }
    return power.isEmpty() ? source : source.withPower(watts());
  }

  private Probe probe(double frequency, FileFlags flags, Run run) {
    String name = probe.toLowerCase(Locale.ROOT).replaceFirst("^(oewg|waveguide):", "");
    if (name.equals("dipole") || name.equals("half-wave")) {
      return Probe.dipole(name.equals("dipole") ? 0 : Math.PI / 2);
    }
    for (String guide : WAVEGUIDES.split(",", -1)) {
      String[] size = guide.split(" ", -1);
      if (name.replace("-", "").equals("wr" + size[0])) {
        return waveguide(
            0.0254 * Double.parseDouble(size[1]),
            0.0254 * Double.parseDouble(size[2]),
            frequency,
            run);
      }
    }
    if (name.matches("[0-9.]+[a-z]*x[0-9.]+[a-z]*")) {
      double[] size =
          Units.range(
              name.replace('x', ','),
              "--probe",
              t -> Units.length(t, Physics.C / frequency, "--probe"));
      return waveguide(size[0], size[1], frequency, run);
    }
    if (!Files.exists(Path.of(probe))) {
      throw new InputException(
          "--probe: "
              + Text.quote(probe)
              + " is neither a file nor a known probe. Use none, dipole, half-wave, a WR name such"
              + " as WR90, a size such as 22.86mmx10.16mm, or a pattern file.");
    }
    if (measured == null) {
      measured =
          run.read(
              Path.of(probe),
              ReadOptions.of(
                  Map.of("freq", flags.freq, "conjugate", String.valueOf(flags.conjugate)),
                  false,
                  run::warn));
    }
    Content content = measured;
    return Probe.measured(
        content.requirePatterns().stream()
            .filter(p -> Physics.sameFrequency(p.frequency(), frequency))
            .findFirst()
            .orElseThrow(
                () ->
                    InputException.at(
                        probe,
                        0,
                        "the probe's pattern holds "
                            + Text.frequencies(content.frequencies())
                            + ", not "
                            + Text.frequency(frequency)
                            + ". Measure it there, or pick a shared frequency with --freq.")),
        probe);
  }

  private static Probe waveguide(double a, double b, double frequency, Run run) {
    if (a > Physics.C / frequency) {
      run.warn(
          "The probe's waveguide is overmoded at some of these frequencies, where its model does"
              + " not hold.");
    }
    return Probe.waveguide(a, b, frequency);
  }
}
