package org.nearzone.spectrum;

import static org.nearzone.field.Text.fmt;

import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.Grid;
import org.nearzone.field.InputException;
import org.nearzone.field.Physics;
import org.nearzone.field.Place;
import org.nearzone.field.Text;
import org.nearzone.numeric.Phasors;

/**
 * Internal: an absolute level from a probe of known gain.
 *
 * @param watts the power fed to the antenna
 * @param probeGainDb the probe's gain, dBi
 * @param lossDb the insertion loss at the reference sample, or NaN if the samples are calibrated
 *     S21
 * @param thruDb what a path with no loss reads, if the samples give the loss
 * @param reference where that loss was measured, or null for the strongest sample
 */
public record Calibration(
    double watts, double probeGainDb, double lossDb, double thruDb, @Nullable Place reference) {
  /** A level can be 1 dB high from a scan's ordinary errors. */
  private static final double SLACK = 1.26;

  /** Whether clearly more power leaves a source than is fed to it. */
  public static boolean radiatesTooMuch(Source source) {
    return source.radiatedPower() > SLACK * source.setup().inputPower();
  }

  /**
   * A source in V/m, from |E| = (1/λ) sqrt(8π P0 / (A0 Y0 Gr)) at the reference among its samples.
   */
  public Source apply(Source source, Grid samples, Consumer<String> warn) {
    int point =
        reference == null
            ? samples.peakPoint()
            : samples.y().nearest(reference.y()) * samples.x().count()
                + samples.x().nearest(reference.x());
    double sample =
        Math.sqrt(
            Arrays.stream(samples.values())
                .mapToDouble(c -> Phasors.normSquared(c, point))
                .max()
                .orElse(0));
    // Labs quote the loss with either sign, and a passive path cannot gain.
    double loss = Double.isNaN(lossDb) ? thruDb - Physics.db(sample) : Math.abs(lossDb);
    if (!(loss >= 0 && sample > 0)) {
      throw new InputException(
          "The reference sample is zero, or above 0 dB or any ‹thru›, so it is not a calibrated"
              + " S21. Give the measured ‹insertion-loss› in dB.");
    }
    double field =
        Math.sqrt(8 * Math.PI * watts / Physics.Y0)
            / source.wavelength()
            / Physics.ratio(loss + probeGainDb);
    Source absolute =
        source.scaled(
            field / sample,
            fmt(
                "an input power of %s W, a probe gain of %.2f dBi and an insertion loss of %.2f dB",
                Text.number(watts, 6), probeGainDb, loss),
            watts);
    if (radiatesTooMuch(absolute)) {
      warn.accept(
          "With this calibration more power crosses the scan than was fed in. Check ‹probe-gain›"
              + " and ‹insertion-loss›.");
    }
    return absolute;
  }
}
