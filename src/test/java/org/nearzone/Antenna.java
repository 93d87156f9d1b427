package org.nearzone;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.hipparchus.complex.Complex;
import org.nearzone.field.Physics;
import org.nearzone.field.Place;
import org.nearzone.field.Scan;
import org.nearzone.numeric.Phasors;

/**
 * Simulated short dipoles along x in the plane z = 0, whose fields are known in closed form.
 *
 * @param places where they are
 * @param weights their currents
 */
public record Antenna(List<Place> places, List<Complex> weights) implements Exact.Field {
  /** A weight as a function of position in wavelengths. */
  public interface Weights {
    Complex at(double x, double y);
  }

  /** A square array with a pitch in wavelengths. Elements of no weight are left out. */
  public static Antenna square(int side, double pitch, Weights weights) {
    Antenna made = new Antenna(new ArrayList<>(), new ArrayList<>());
    for (int j = 0; j < side; j++) {
      for (int i = 0; i < side; i++) {
        double x = pitch * (i - (side - 1) / 2.0);
        double y = pitch * (j - (side - 1) / 2.0);
        if (weights.at(x, y).norm() > 0) {
          made.places.add(new Place(x * Exact.L, y * Exact.L, 0));
          made.weights.add(weights.at(x, y));
        }
      }
    }
    return made;
  }

  /** A 12 × 12 array at λ/2, tapered and steered. */
  public static Antenna steered(double u, double v) {
    return square(
        12,
        0.5,
        (x, y) ->
            Exact.turn(-2 * Math.PI * (u * x + v * y))
                .multiply((1 - x * x / 14) * (1 - y * y / 14)));
  }

  @Override
  public Complex at(double x, double y, double z) {
    double re = 0;
    double im = 0;
    for (int n = 0; n < places.size(); n++) {
      double dx = x - places.get(n).x();
      double dy = y - places.get(n).y();
      double r = Math.sqrt(dx * dx + dy * dy + z * z);
      double along = dx * dx / (r * r);
      double q = 1 / (Exact.K * r);
      double a = (1 - along + (3 * along - 1) * q * q) / r;
      double b = (3 * along - 1) * q / r;
      double c = Math.cos(Exact.K * r);
      double s = -Math.sin(Exact.K * r);
      Complex w = weights.get(n);
      re += (a * c - b * s) * w.getReal() - (a * s + b * c) * w.getImaginary();
      im += (a * c - b * s) * w.getImaginary() + (a * s + b * c) * w.getReal();
    }
    return new Complex(re, im);
  }

  /** The far field r·Ex·exp(jkr). */
  public Complex far(double u, double v) {
    Complex sum = Complex.ZERO;
    for (int n = 0; n < places.size(); n++) {
      sum =
          sum.add(
              weights
                  .get(n)
                  .multiply(Exact.turn(Exact.K * (u * places.get(n).x() + v * places.get(n).y()))));
    }
    return sum.multiply(1 - u * u);
  }

  /** A square scan at a step and a range in wavelengths, with noise in dB from its peak. */
  public Scan scan(int count, double step, double range, double noiseDb) {
    Scan clean =
        Exact.scan(Exact.axis(count, step), Exact.axis(count, step), range * Exact.L, this);
    Phasors.add(
        clean.grid().values()[0],
        1,
        Phasors.noise(
            count * count,
            clean.grid().peak() * Physics.ratio(noiseDb),
            new Random(count + (long) (100 * range))));
    return clean;
  }
}
