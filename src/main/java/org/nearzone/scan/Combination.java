package org.nearzone.scan;

import static org.nearzone.field.Text.fmt;

import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nearzone.field.Axis;
import org.nearzone.field.Correction;
import org.nearzone.field.Grid;
import org.nearzone.field.InputException;
import org.nearzone.field.Physics;
import org.nearzone.field.Scan;
import org.nearzone.field.Text;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.SoftEdge;
import org.nearzone.propagation.Propagator;
import org.nearzone.propagation.Settings;
import org.nearzone.spectrum.Periodogram;
import org.nearzone.spectrum.Source;
import org.nearzone.spectrum.Spectrum;

/**
 * Internal: one scan, on the first's plane, from scans of one antenna at several distances.
 *
 * <p>Once all are carried to one plane they agree in the direct wave, while a wave that has been to
 * the probe and back differs by exp(−2jkd). The weights sum to 1 and cancel that wave, damped where
 * the distances are too near a multiple of λ/2 to tell the two apart. That assumes that the scans
 * share one gain and phase reference, so any other gain between them is fitted and taken out first.
 * Such a fit also takes up the part of an echo that has the direct wave's shape. That part stays in
 * the result's level, and is reported as its doubt.
 */
public final class Combination {
  private static final String NAME = "combine";

  /**
   * Scans that differ by more than this share of their field after the fit, −10 dB, are of
   * different fields.
   */
  private static final double UNRELATED = 0.316;

  /**
   * A reflection of −17 dB changes the gain between scans λ/4 apart by this much. More is the
   * receiver's.
   */
  private static final double STRONGEST_ECHO = 0.28;

  /**
   * A reflection has spread further than the direct wave, so at least this share of it has another
   * shape.
   */
  private static final double RESHAPED = 0.04;

  /**
   * A real echo's shape is not known, so it is trusted to differ only half as much as a model's.
   */
  private static final double OF_MIRRORS = 0.5;

  /**
   * Gains are fitted to the samples above this share of the peak power, where noise counts least.
   */
  private static final double STRONG = 0.01;

  /**
   * The estimate of a further scan's truncation can be low by this factor in power, which is 6 dB.
   */
  private static final double TRUNCATION_SLACK = 4;

  /** A truncation under this share of the power, −50 dB, harms no scan. */
  private static final double HARMLESS = 1e-5;

  /** A further scan fades out over this many wavelengths inside the edge of what it supports. */
  private static final double FADE = 1.5;

  /**
   * Under this spread of the reflection's phases, the distances hardly tell it from the direct
   * wave.
   */
  private static final double LEAST_SPREAD = 0.1;

  /**
   * An echo that stays in the result is taken as at most this share of the field, which is −20 dB.
   */
  private static final double STRONGEST_LEFT = 0.1;

  /** An echo that is left under this share of the field, 0.05 dB, is not worth a remark. */
  private static final double NOTABLE_ECHO = 0.006;

  /** This keeps the weights finite at such distances. */
  private static final double DAMPING = 0.05;

  /** An error is itself an estimate, so this tolerance is enough for it, dB. */
  private static final double ROUGH_DB = -35;

  /** The noise is itself an estimate, so this many times it counts as explained. */
  private static final double NOISE_MARGIN = 1.5;

  /**
   * A further scan on the first one's plane.
   *
   * @param field at the first one's gain
   * @param trust how far each sample is supported, from 0 to 1
   * @param gain what it was multiplied by, as re and im
   * @param truncation the power of the error that its own edges cause there, as it is trusted
   * @param hidden how much of the fitted gain could be an echo's doing, as a share of the field
   */
  private record Carried(
      Grid field, double[] trust, double[] gain, double truncation, double hidden) {}

  private Combination() {}

  /** Combines scans, which are named after their files. */
  public static Corrected of(List<Scan> scans, List<String> files, Settings settings) {
    Scan first = scans.get(0);
    for (Scan scan : scans) {
      if (Double.isNaN(scan.setup().distance())
          || scan.grid().components() != first.grid().components()) {
        throw new InputException(
            "‹combine› needs each scan's distance, and the same polarisations in all. State the"
                + " distance in each file's header or z column.");
      }
    }
    int n = scans.size();
    double k = Physics.wavenumber(first.frequency());
    double[] echo = new double[2 * n];
    double[] mean = new double[2];
    for (int i = 0; i < echo.length; i++) {
      echo[i] = Math.cos(2 * k * scans.get(i / 2).setup().distance() + i % 2 * Math.PI / 2);
      mean[i % 2] += echo[i] / n;
    }
    double spread = n * (1 - Phasors.normSquared(mean));
    Grid sum = first.grid().scaled(first.grid().components(), 1);
    StringJoiner finding = new StringJoiner(" ");
    double echoLeft = 0;
    for (int i = 1; i < n; i++) {
      Carried other = carried(scans.get(i), files.get(i), first, settings);
      double[] weight = {mean[0] - echo[2 * i], echo[2 * i + 1] - mean[1]};
      Phasors.scale(weight, 0, mean[0] / (spread + DAMPING), mean[1] / (spread + DAMPING));
      double differing = 0;
      for (int c = 0; c < sum.components(); c++) {
        double[] difference = Phasors.add(other.field.values()[c], -1, first.grid().values()[c]);
        IntStream.range(0, sum.size())
            .forEach(p -> Phasors.scale(difference, p, other.trust[p], 0));
        differing += Phasors.normSquared(difference);
        Phasors.add(sum.values()[c], weight[0] + 1.0 / n, weight[1], difference);
      }
      // An echo changes the gain between two scans by its strength times the swing of its phase.
      double swing = Math.hypot(echo[2 * i] - echo[0], echo[2 * i + 1] - echo[1]);
      double hidden = other.hidden > 0 ? Math.min(STRONGEST_LEFT, other.hidden / swing) : 0;
      double power = Arrays.stream(first.grid().values()).mapToDouble(Phasors::normSquared).sum();
      if (differing < TRUNCATION_SLACK * other.truncation && differing > HARMLESS * power) {
        return withheld(first, files.get(i), Math.max(hidden, Math.sqrt(differing / power)));
      }
      echoLeft = Math.max(echoLeft, hidden);
      finding.add(describe(other.gain, hidden, files.get(i)));
    }
    return applied(first, sum, spread, finding.toString()).withDoubt(echoLeft);
  }

  /** The combined scan, which is doubtful if the distances hardly spread an echo's phases. */
  private static Corrected applied(Scan first, Grid sum, double spread, String finding) {
    return spread < LEAST_SPREAD
        ? Corrected.changed(
            NAME,
            Correction.Outcome.DOUBTFUL,
            first,
            first.with(sum),
            "At "
                + Text.frequency(first.frequency())
                + " the scans lie nearly a multiple of λ/2 apart, so combining them lowers noise"
                + " but hardly reflections. Space them by λ/4.")
        : Corrected.changed(NAME, Correction.Outcome.APPLIED, first, first.with(sum), finding);
  }

  /** The first scan alone. The echo that may be left in it is at most a share of its field. */
  private static Corrected withheld(Scan first, String file, double difference) {
    return Corrected.unchanged(
            NAME,
            Correction.Outcome.WITHHELD,
            first,
            "‹combine› was not applied: "
                + file
                + " differs from the scan by little more than its own edges explain, so it"
                + " would add more error than it removes. Scan it more widely or nearer to the"
                + " first, or add ‹reconstruct›.")
        .withDoubt(Math.min(STRONGEST_LEFT, difference));
  }

  /** What was found of a further scan, from its complex gain and the echo that could hide in it. */
  private static String describe(double[] gain, double hidden, String file) {
    if (gain[0] == 1 && gain[1] == 0) {
      return file + " differs from the scan as a reflection would.";
    }
    return fmt(
            "%s was brought to the scan's gain, by %.2f dB and %.1f°.",
            file, Physics.powerDb(Phasors.normSquared(gain)), Phasors.degrees(gain, 0))
        + (hidden > NOTABLE_ECHO
            ? fmt(
                " Part of a reflection may hide in that gain, and leave the level wrong by up to"
                    + " %.2f dB. To cancel it, measure both planes with one gain and phase"
                    + " reference.",
                -Physics.db(1 - hidden))
            : "");
  }

  private static Carried carried(Scan other, String file, Scan first, Settings settings) {
    Grid own = first.grid();
    Source source = Source.of(other);
    Grid field =
        new Propagator(source, settings)
            .plane(own.x(), own.y(), first.setup().plane())
            .scaled(own.components(), 1);
    double[] trust = trust(source, first);
    double least = STRONG * Math.pow(own.peak(), 2);
    int[] strong =
        IntStream.range(0, own.size())
            .filter(p -> own.intensity(p) > least && trust[p] > 0.5)
            .toArray();
    double[] wanted = picked(own, strong);
    double[] given = picked(field, strong);
    double[] gain = Phasors.gain(given, wanted);
    double left = Math.sqrt(Phasors.mismatch(given, wanted));
    double[] cutOff = truncation(source, first, settings);
    double truncated =
        TRUNCATION_SLACK
            * Phasors.normSquared(gain)
            * Arrays.stream(strong).mapToDouble(p -> cutOff[p]).sum()
            / Phasors.normSquared(wanted);
    double truncation =
        Phasors.normSquared(gain)
            * IntStream.range(0, own.size())
                .mapToDouble(p -> trust[p] * trust[p] * cutOff[p])
                .sum();
    if (!(left < Math.min(2 * UNRELATED, UNRELATED + Math.sqrt(truncated)))) {
      throw InputException.at(
          file,
          0,
          "at "
              + Text.frequency(first.frequency())
              + " it does not show the same field as the scan, even with a gain fitted, so the two"
              + " cannot be combined. Check its distance, its axes and its time convention, or drop"
              + " ‹combine›.");
    }
    double offset = Math.hypot(gain[0] - 1, gain[1]);
    double noise =
        new Periodogram(own).noise() * Math.sqrt(2.0 * strong.length / Phasors.normSquared(wanted));
    double explained = Math.hypot(NOISE_MARGIN * noise, Math.sqrt(truncated));
    if (offset < STRONGEST_ECHO && left > Math.max(RESHAPED * offset, explained)) {
      return new Carried(field, trust, new double[] {1, 0}, truncation, 0);
    }
    double[][] levelled =
        Arrays.stream(field.values())
            .map(c -> Phasors.add(new double[c.length], gain[0], gain[1], c))
            .toArray(double[][]::new);
    // Whatever the noise does not explain could be the part of an echo that has another shape.
    double unexplained = Math.sqrt(Math.max(0, left * left - noise * noise));
    double hidden = Math.min(offset, unexplained / reshaped(first, strong, settings));
    return new Carried(new Grid(own.x(), own.y(), levelled), trust, gain, truncation, hidden);
  }

  /**
   * The least share of an echo that differs in shape from the direct wave, at some samples. It is
   * judged from an echo between two mirrors, which only the longer path reshapes.
   */
  private static double reshaped(Scan scan, int[] samples, Settings settings) {
    Grid own = scan.grid();
    Grid echo =
        new Propagator(Source.of(scan), settings.withTolerance(ROUGH_DB))
            .plane(own.x(), own.y(), 3 * scan.setup().plane())
            .scaled(own.components(), 1);
    double ofMirrors = Math.sqrt(Phasors.mismatch(picked(own, samples), picked(echo, samples)));
    return Math.max(RESHAPED, OF_MIRRORS * ofMirrors);
  }

  /**
   * The power of the error that a further scan's edges cause at each of the first one's samples.
   */
  private static double[] truncation(Source other, Scan first, Settings settings) {
    double[] power = new double[first.grid().size()];
    for (Spectrum missing : Truncation.of(other, 1)) {
      Grid error =
          Propagator.of(missing, settings.withTolerance(ROUGH_DB))
              .plane(first.grid().x(), first.grid().y(), first.setup().plane());
      Arrays.setAll(power, p -> power[p] + error.intensity(p));
    }
    return power;
  }

  /** How far a further scan supports each of the first one's samples: well inside its own edges. */
  private static double[] trust(Source other, Scan first) {
    Grid grid = first.grid();
    double[] trust = new double[grid.size()];
    Arrays.fill(trust, 1);
    // An edge disturbs the field over a Fresnel zone, which grows with the distance between the
    // planes.
    double fresnel =
        Math.sqrt(first.wavelength() * Math.abs(other.setup().plane() - first.setup().plane()));
    for (int axis = 0; axis < 2; axis++) {
      Axis edges = axis == 0 ? other.x() : other.y();
      double fade = Math.min(FADE * first.wavelength() + fresnel, edges.width() / 8);
      for (int p = 0; p < trust.length; p++) {
        double inside =
            edges.width() / 2 - Math.abs((axis == 0 ? grid.xOf(p) : grid.yOf(p)) - edges.centre());
        trust[p] *= SoftEdge.at(3 * (1 - inside / fade));
      }
    }
    return trust;
  }

  /** Every component of some samples, as one list of re, im pairs. */
  private static double[] picked(Grid grid, int[] points) {
    return Arrays.stream(grid.values())
        .flatMapToDouble(
            c ->
                Arrays.stream(points)
                    .boxed()
                    .flatMapToDouble(p -> DoubleStream.of(c[2 * p], c[2 * p + 1])))
        .toArray();
  }
}
