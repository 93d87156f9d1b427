package org.nearzone.plot;

import java.util.Arrays;

/**
 * Colours that colour-blind readers can tell apart: Okabe and Ito's for lines, viridis for maps.
 */
public enum Colours {
  /** A smooth scale. */
  SMOOTH,
  /** Steps of 2.5 dB, alternately light and dark, as Lewis and Newell drew them. */
  STEPS,
  /** A scale for phase, whose ends meet. */
  CYCLIC,
  /** A scale for whole numbers, which are not blended. */
  NUMBERED;

  static final int[] LINES = {0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000};
  static final int[] VIRIDIS = {
    0x440154, 0x472D7B, 0x3B528B, 0x2C728E, 0x21918C, 0x28AE80, 0x5EC962, 0xADDC30, 0xFDE725
  };
  private static final int[] WHEEL = {0x30123B, 0x3B6FB6, 0xEDEDED, 0xC8682E, 0x30123B};

  /**
   * The colours that a chart blends between. It draws steps as a smooth scale, since it has a
   * cursor.
   */
  int[] stops() {
    return this == CYCLIC
        ? WHEEL
        : this == NUMBERED ? Arrays.copyOf(LINES, LINES.length - 1) : VIRIDIS;
  }

  /** The colour of a value on a scale. */
  int of(double value, Scale scale) {
    if (this != STEPS) {
      return along(stops(), scale.fraction(value));
    }
    double step = Math.max(0, Math.floor((scale.high() - value) / 2.5));
    int colour = along(VIRIDIS, scale.fraction(scale.high() - 2.5 * (step + 0.5)));
    return value < scale.low()
        ? 0xFFFFFF
        : step % 2 == 0 ? mix(colour, 0xFFFFFF, 0.55) : mix(colour, 0, 0.15);
  }

  private static int along(int[] stops, double fraction) {
    double position = Math.max(0, Math.min(0.999999, fraction)) * (stops.length - 1);
    return mix(stops[(int) position], stops[(int) position + 1], position % 1);
  }

  static int mix(int a, int b, double part) {
    int out = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      out |=
          (int) Math.round(((a >> shift) & 255) * (1 - part) + ((b >> shift) & 255) * part)
              << shift;
    }
    return out;
  }
}
