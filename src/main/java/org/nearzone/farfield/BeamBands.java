package org.nearzone.farfield;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.nearzone.field.Physics;
import org.nearzone.scan.ErrorBudget;
import org.nearzone.spectrum.Sky;
import org.nearzone.spectrum.Source;
import org.nearzone.spectrum.Spectrum;

/**
 * Half-widths of a beam's figures, at two standard uncertainties. Each error field of the scan's
 * budget is added to the pattern at its worst phase, and the changes combine as a root sum of
 * squares. A figure whose band would mean nothing is NaN.
 *
 * @param directivityDb of the directivity
 * @param azimuthDegrees of the pointing in azimuth
 * @param elevationDegrees and in elevation
 * @param sideLobeDb how much higher the highest side lobe may be
 */
public record BeamBands(
    double directivityDb, double azimuthDegrees, double elevationDegrees, double sideLobeDb) {
  /**
   * The bands of a pattern, from its scan's budget. There are none for a beam outside the valid
   * angle.
   */
  public static BeamBands of(Pattern pattern, ErrorBudget budget) {
    Source source = pattern.source();
    Beam beam = pattern.beam();
    Sky.Lobe peak = beam.peak();
    if (!source.validity().containsDirection(peak.u(), peak.v(), peak.w())) {
      return new BeamBands(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    }
    double[] widths = {
      Math.toRadians(beam.acrossAzimuth().width()), Math.toRadians(beam.acrossElevation().width())
    };
    double[] squares = new double[5];
    double power = source.radiated().power(source.stored());
    for (Spectrum trial : budget.trials()) {
      Source error = source.with(trial, trial, 1);
      BiFunction<Integer, Double, Double> level =
          (axis, angle) -> {
            double[] d = Beam.along(peak, axis, angle);
            return d[2] > 0 && source.validity().containsDirection(d[0], d[1], d[2])
                ? error.farIntensity(d[0], d[1]) / peak.intensity()
                : 0;
          };
      squares[0] += level.apply(0, 0.0);
      squares[4] += trial.power(source.stored()) / power;
      for (int axis = 0; axis < 2; axis++) {
        // At its half-power points a Gaussian beam falls by 0.98 of its peak field for each
        // beamwidth.
        squares[1 + axis] +=
            (level.apply(axis, widths[axis] / 2) + level.apply(axis, -widths[axis] / 2))
                / 2
                * Math.pow(widths[axis] / 0.98, 2);
      }
      squares[3] +=
          IntStream.range(0, 16)
              .mapToDouble(
                  i ->
                      level.apply(
                          i % 2,
                          widths[i % 2] * (i % 4 < 2 ? 1 : -1) * (1.25 + Math.floor(i / 4.0) / 2)))
              .average()
              .orElse(0);
    }
    return new BeamBands(
        Physics.db(1 + 2 * Math.sqrt(squares[0])) + Physics.powerDb(1 + 4 * squares[4]),
        Math.toDegrees(2 * Math.sqrt(squares[1])),
        Math.toDegrees(2 * Math.sqrt(squares[2])),
        Physics.db(1 + 2 * Math.sqrt(squares[3]) / Physics.ratio(beam.highestSideLobe())));
  }

  /** What the user should know. */
  public List<String> warnings() {
    return Double.isNaN(directivityDb)
        ? List.of(
            "The beam lies outside the valid angle, so no honest band can be given for its"
                + " figures.")
        : List.of();
  }
}
