package org.nearzone.compare;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.Grid;
import org.nearzone.field.Gridding;
import org.nearzone.field.Physics;
import org.nearzone.field.Points;
import org.nearzone.field.Samples;
import org.nearzone.field.Setup;
import org.nearzone.numeric.Phasors;
import org.nearzone.propagation.Propagator;
import org.nearzone.propagation.Settings;
import org.nearzone.scan.ErrorBudget;
import org.nearzone.spectrum.Source;

/**
 * A measurement beside its prediction at one frequency. Values run over components, then points.
 *
 * @param source the antenna
 * @param samples the measurement
 * @param components which predicted component matches each measured one
 * @param measured re, im pairs
 * @param predicted re, im pairs
 * @param valid whether the source supports each point
 * @param band the half-width of the difference's error band at each point, or nothing
 */
public record Pairing(
    Source source,
    Samples samples,
    int[] components,
    double[] measured,
    double[] predicted,
    boolean[] valid,
    double[] band) {

  /** Points within this many wavelengths of a range lie on its plane. */
  private static final double SAME_PLANE = 2e-3;

  /** Predicts the field at a measurement's points. */
  public static Pairing of(
      Source source, Samples samples, Settings settings, @Nullable ErrorBudget budget) {
    int n = samples.size();
    Points at = new Points(samples.x(), samples.y(), samples.z());
    Grid field = new Propagator(source, settings).points(at).values();
    int[] own = IntStream.range(0, samples.values().length).toArray();
    int[] components = own;
    if (field.components() == 1) {
      own = new int[] {own.length == 1 ? 0 : choose(source.setup(), samples.values())};
      components = new int[1];
    } else if (own.length == 1) {
      components = new int[] {choose(samples.setup(), field.values())};
    }
    boolean[] valid = new boolean[n];
    for (int p = 0; p < n; p++) {
      valid[p] = source.validity().contains(at.x()[p], at.y()[p], at.z()[p]);
    }
    return new Pairing(
        source,
        samples,
        components,
        joined(samples.values(), own),
        joined(field.values(), components),
        valid,
        budget == null ? new double[0] : band(budget, at, field));
  }

  /** The stated polarisation of the side that has only one, or else the stronger of the other's. */
  private static int choose(Setup single, double[][] pair) {
    return single.polarisation() == Setup.Polarisation.UNSTATED
        ? Phasors.stronger(pair)
        : single.polarisation() == Setup.Polarisation.Y ? 1 : 0;
  }

  static double[] joined(double[][] values, int[] which) {
    return Arrays.stream(which).mapToObj(c -> values[c]).flatMapToDouble(Arrays::stream).toArray();
  }

  /** The agreement over all points, or over those that the source supports. */
  public Agreement agreement(boolean validOnly) {
    return Agreement.of(
        predicted, measured, samples.hasPhase(), i -> !validOnly || valid[i % valid.length]);
  }

  /** The error, dB, with a gain fitted at each range, for a section or a stack of planes. */
  public double errorByRange() {
    double[] planes = Gridding.planes(samples);
    double left = 0;
    for (double z : planes) {
      IntPredicate here =
          i -> Math.abs(samples.z()[i % valid.length] - z) <= SAME_PLANE * samples.wavelength();
      double energy =
          IntStream.range(0, measured.length / 2)
              .filter(here)
              .mapToDouble(i -> Phasors.normSquared(measured, i))
              .sum();
      left +=
          energy > 0
              ? energy
                  * Math.pow(
                      10, Agreement.of(predicted, measured, samples.hasPhase(), here).fitted() / 10)
              : 0;
    }
    return planes.length < 2
        ? agreement(false).fitted()
        : Physics.powerDb(left / Phasors.normSquared(measured));
  }

  /** The index of the strongest measured component. */
  public int strongest() {
    int n = 2 * valid.length;
    return IntStream.range(0, components.length)
        .boxed()
        .max(
            Comparator.comparingDouble(
                c -> Phasors.normSquared(Arrays.copyOfRange(measured, c * n, (c + 1) * n))))
        .orElse(0);
  }

  /** The fraction of valid points whose difference, after the fitted gain, lies inside the band. */
  public double insideBand() {
    return insideBand(predicted, agreement(false), true);
  }

  /** The prediction's band, and the measurement's own if it came from the same scanner. */
  private static double[] band(ErrorBudget budget, Points at, Grid field) {
    double[] own = budget.at(at).total();
    return IntStream.range(0, own.length)
        .mapToDouble(p -> Math.hypot(own[p], budget.ofMeasurement(field.intensity(p))))
        .toArray();
  }

  /** The band's norm over the measurement's, dB, with a gain applied to the prediction. */
  public double bandDb(Agreement gain) {
    return gain.gainDb()
        + Physics.powerDb(
            Arrays.stream(band).map(b -> b * b).sum() / Phasors.normSquared(measured));
  }

  /** The same fraction for another prediction and gain, over valid points or all. */
  public double insideBand(double[] field, Agreement gain, boolean validOnly) {
    double size = Math.hypot(gain.re(), gain.im());
    return IntStream.range(0, band.length)
        .filter(p -> valid[p] || !validOnly)
        .mapToDouble(
            p -> {
              int i = strongestOffset(p);
              double[] value = {field[2 * i], field[2 * i + 1]};
              Phasors.scale(value, 0, gain.re(), gain.im());
              double miss =
                  samples.hasPhase()
                      ? Math.hypot(value[0] - measured[2 * i], value[1] - measured[2 * i + 1])
                      : Math.abs(
                          Math.sqrt(Phasors.normSquared(value))
                              - Math.sqrt(Phasors.normSquared(measured, i)));
              return miss <= size * band[p] ? 1 : 0;
            })
        .average()
        .orElse(Double.NaN);
  }

  private int strongestOffset(int point) {
    return IntStream.range(0, components.length)
        .map(c -> c * valid.length + point)
        .boxed()
        .max(Comparator.comparingDouble(i -> Phasors.normSquared(measured, i)))
        .orElse(point);
  }
}
