package org.nearzone.scan;

import static org.nearzone.field.Text.fmt;

import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.nearzone.field.Correction;
import org.nearzone.field.Grid;
import org.nearzone.field.InputException;
import org.nearzone.field.Physics;
import org.nearzone.field.Scan;
import org.nearzone.field.Text;
import org.nearzone.numeric.Phasors;
import org.nearzone.propagation.Settings;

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
   * The estimate of a further scan's truncation can be low by this factor in power, which is 6 dB.
   */
  private static final double TRUNCATION_SLACK = 4;

  /** A truncation under this share of the power, −50 dB, harms no scan. */
  private static final double HARMLESS = 1e-5;

  /**
   * Under this spread of the reflection's phases, the distances hardly tell it from the direct
   * wave.
   */
  private static final double LEAST_SPREAD = 0.1;

  /** An echo that is left under this share of the field, 0.05 dB, is not worth a remark. */
  private static final double NOTABLE_ECHO = 0.006;

  /** This keeps the weights finite at such distances. */
  private static final double DAMPING = 0.05;

  /** The noise is itself an estimate, so this many times it counts as explained. */
  private static final double NOISE_MARGIN = 1.5;

  /**
   * A further scan on the first one's plane.
   *
   * @param field at the first one's gain
   * @param trust how far each sample is supported, from 0 to 1
   * @param gain what it was multiplied by, as re and im
   * @param truncation the power of the error that its own edges cause there, as it is trusted
   * @param hidden how strong an echo could hide in that gain, as a share of the field
   */
  private record Carried(
      Grid field, double[] trust, double[] gain, double truncation, double hidden) {}

  private Combination() {}

  /** Combines scans, which are named after their files. */
  public static Corrected of(List<Scan> scans, List<String> files, Settings settings) {
    Scan first = scans.get(0);
    if (!areComparable(scans)) {
      throw new InputException(
          "‹combine› needs each scan's distance, and the same polarisations in all. State the"
              + " distance in each file's header or z column.");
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
      double power = Arrays.stream(first.grid().values()).mapToDouble(Phasors::normSquared).sum();
      if (differing < TRUNCATION_SLACK * other.truncation && differing > HARMLESS * power) {
        return withheld(first, files.get(i), Math.max(other.hidden, Math.sqrt(differing / power)));
      }
      echoLeft = Math.max(echoLeft, other.hidden);
      finding.add(describe(other.gain, other.hidden, files.get(i)));
    }
    return applied(first, sum, spread, finding.toString()).withDoubt(echoLeft);
  }

  /**
   * The echo that may stay in the level, as a share of the field, if sources are fitted to the
   * scans in place of this sum. That fit gives each further scan a gain of its own.
   */
  public static double echoLeftByFit(List<Scan> scans, Settings settings) {
    return scans.stream()
        .skip(1)
        .filter(other -> areComparable(List.of(scans.get(0), other)))
        .mapToDouble(other -> new FurtherPlane(other, scans.get(0), settings).hiddenEcho())
        .max()
        .orElse(0);
  }

  private static boolean areComparable(List<Scan> scans) {
    int components = scans.get(0).grid().components();
    return scans.stream()
        .allMatch(
            scan ->
                !Double.isNaN(scan.setup().distance()) && scan.grid().components() == components);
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
        .withDoubt(Math.min(FurtherPlane.STRONGEST_LEFT, difference));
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

  /** A further scan with its gain taken out, unless that gain is the echo's doing. */
  private static Carried carried(Scan other, String file, Scan first, Settings settings) {
    FurtherPlane plane = new FurtherPlane(other, first, settings);
    FurtherPlane.EdgeError edges = plane.edgeError();
    double truncated = Math.sqrt(TRUNCATION_SLACK * edges.share());
    if (!(plane.left < Math.min(2 * UNRELATED, UNRELATED + truncated))) {
      throw InputException.at(
          file,
          0,
          "at "
              + Text.frequency(first.frequency())
              + " it does not show the same field as the scan, even with a gain fitted, so the two"
              + " cannot be combined. Check its distance, its axes and its time convention, or drop"
              + " ‹combine›.");
    }
    double explained = Math.hypot(NOISE_MARGIN * plane.noise, truncated);
    boolean echoes =
        plane.offset() < STRONGEST_ECHO
            && plane.left > Math.max(FurtherPlane.RESHAPED * plane.offset(), explained);
    return echoes
        ? new Carried(plane.field, plane.trust, new double[] {1, 0}, edges.total(), 0)
        : new Carried(plane.levelled(), plane.trust, plane.gain, edges.total(), plane.hiddenEcho());
  }
}
