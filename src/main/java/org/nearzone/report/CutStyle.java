package org.nearzone.report;

/** How a pattern's two principal cuts are drawn. */
public enum CutStyle {
  /** The level in dBi against the angle. */
  ABSOLUTE,

  /** The level in dB from each pattern's own peak against the angle. */
  NORMALISED,

  /** The level in dBi on polar axes. */
  POLAR,

  /** The level in dB from each pattern's own peak on polar axes. */
  POLAR_NORMALISED;

  boolean isPolar() {
    return this == POLAR || this == POLAR_NORMALISED;
  }

  boolean isNormalised() {
    return this == NORMALISED || this == POLAR_NORMALISED;
  }
}
