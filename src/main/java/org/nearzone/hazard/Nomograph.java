package org.nearzone.hazard;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nearzone.aperture.Model;
import org.nearzone.field.Axis;
import org.nearzone.field.Physics;
import org.nearzone.propagation.Cuts;
import org.nearzone.propagation.Propagator;
import org.nearzone.propagation.Settings;
import org.nearzone.propagation.Slice;

/**
 * Lewis and Newell's chart: power density over the y–z plane on axes that suit any size.
 *
 * @param z z/(D²/λ)
 * @param y y/D
 * @param levels dB from the peak, with y running fastest
 * @param constant C, such that the peak density for 1 W is C − 20 log(D in cm) dB(mW/cm²)
 * @param peakAt the z/(D²/λ) of the peak
 */
public record Nomograph(double[] z, double[] y, double[] levels, double constant, double peakAt) {

  /** From 30 wavelengths across, less rounding, the chart no longer depends on the size. */
  private static final double UNIVERSAL_SIZE = 29.99;

  /** The chart starts at this many D²/λ, where x = Rλ/a² is 0.05. */
  private static final double NEAREST = 0.0125;

  /** Its ranges are at most this many D²/λ apart, which is finer than it is drawn. */
  private static final double WIDEST_STEP = 0.004;

  /**
   * The axial ripple has a period of 8z² in these units, so this times z² gives ten steps in each.
   */
  private static final double RIPPLE_STEP = 0.8;

  /** Whether a model's chart holds for other sizes too. */
  public static boolean isUniversal(Model model) {
    return model.size() >= UNIVERSAL_SIZE * model.wavelength() && !model.focus().isSet();
  }

  /** The chart from 0.0125 D²/λ, where x = Rλ/a² is 0.05, to D²/λ, and out to 4D. */
  public static Nomograph of(Model model, Settings settings) {
    double size = 2 * model.halfHeight();
    double unit = size * size / model.wavelength();
    double[] z =
        DoubleStream.iterate(
                NEAREST,
                v -> v < 1 + WIDEST_STEP,
                v -> v + Math.min(WIDEST_STEP, RIPPLE_STEP * v * v))
            .toArray();
    Axis across = new Axis(0, size / 80, 321);
    List<Slice> slices =
        new Propagator(model.source(1), settings)
            .cuts(
                new Cuts(Axis.point(0), across, 0, 0),
                Arrays.stream(z).map(v -> v * unit).toArray());
    double[] density =
        slices.stream()
            .flatMapToDouble(
                s ->
                    IntStream.range(0, across.count())
                        .mapToDouble(p -> Physics.density(s.last().intensity(p))))
            .toArray();
    int top =
        IntStream.range(0, density.length)
            .boxed()
            .max(Comparator.comparingDouble(i -> density[i]))
            .orElse(0);
    return new Nomograph(
        z,
        Arrays.stream(across.values()).map(v -> v / size).toArray(),
        Arrays.stream(density).map(v -> Physics.powerDb(v / density[top])).toArray(),
        Physics.powerDb(density[top] / 10 * Math.pow(100 * size, 2)),
        z[top / across.count()]);
  }
}
