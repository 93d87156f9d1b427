package org.nearzone.spectrum;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/** Internal: the waves that leave an antenna, and the power that they carry. */
public interface Radiation extends Waves {
  /** The power radiated forwards in some components, in watts if the field is in V/m. */
  double power(Components components);

  /** These waves multiplied by a real factor. */
  Radiation scaled(double factor);

  /** Waves whose power is worked out by a function. */
  static Radiation of(Waves waves, ToDoubleFunction<Components> power) {
    return new Radiation() {
      @Override
      public void at(double kx, double ky, double[] out) {
        waves.at(kx, ky, out);
      }

      @Override
      public double power(Components components) {
        return power.applyAsDouble(components);
      }

      @Override
      public Radiation scaled(double factor) {
        return of(
            (kx, ky, out) -> {
              waves.at(kx, ky, out);
              Arrays.setAll(out, i -> factor * out[i]);
            },
            components -> factor * factor * power.applyAsDouble(components));
      }
    };
  }
}
