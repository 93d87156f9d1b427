package org.nearzone.spectrum;

import org.nearzone.numeric.SoftEdge;

/**
 * Internal: the fading of waves that graze the aperture's plane, where b = F/(jk cosθ) grows
 * without bound.
 */
public final class Horizon {
  /** The fade is half way at this cosθ. */
  private static final double MIDDLE = 0.12;

  /** From this cosθ up, waves keep their strength to 0.1%. */
  public static final double CLEAR = 2 * MIDDLE;

  /**
   * A field whose waves were faded spreads this many wavelengths further, which is four times the
   * fade's own blur.
   */
  public static final double SPREAD = 16;

  private Horizon() {}

  /**
   * What is left of a wave with some cosθ. The fade's tail is cut, or a wave on the horizon itself
   * would swamp the rest.
   */
  public static double weight(double w) {
    return w >= MIDDLE / 10 ? 1 - SoftEdge.at((w - MIDDLE) / (MIDDLE / 3)) : 0;
  }
}
