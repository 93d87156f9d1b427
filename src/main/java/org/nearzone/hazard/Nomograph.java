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
  /** Whether a model's chart holds for other sizes too. */
  public static boolean isUniversal(Model model) {
    return model.size() >= 29.99 * model.wavelength() && !model.focus().isSet();
  }

  /** The chart from 0.0125 D²/λ, where x = Rλ/a² is 0.05, to D²/λ, and out to 4D. */
  public static Nomograph of(Model model, Settings settings) {
    double size = 2 * model.halfHeight();
    double unit = size * size / model.wavelength();
    double[] z =
        DoubleStream.iterate(0.0125, v -> v < 1.004, v -> v + Math.min(0.004, 0.8 * v * v))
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
