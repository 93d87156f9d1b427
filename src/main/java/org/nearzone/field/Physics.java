package org.nearzone.field;

/** Internal: constants of free space, and decibels. */
public final class Physics {
  /** The speed of light, m/s. */
  public static final double C = 299_792_458.0;

  /** The admittance of free space, S. */
  public static final double Y0 = 1 / 376.730_313_668;

  /** The level that stands for no field at all. */
  public static final double FLOOR_DB = -300;

  /** Positions within this many wavelengths are the same: they differ by a file's rounding. */
  public static final double SAME_POSITION = 1e-3;

  /**
   * The usual spacing of a scan, in wavelengths. It is a little under λ/2, to leave a guard band.
   */
  public static final double USUAL_SPACING = 0.48;

  private Physics() {}

  /** k = 2π/λ. */
  public static double wavenumber(double frequency) {
    return 2 * Math.PI * frequency / C;
  }

  /** 20 log of a field ratio, no lower than {@link #FLOOR_DB}. */
  public static double db(double ratio) {
    return Math.max(FLOOR_DB, 20 * Math.log10(ratio));
  }

  /** 10 log of a power ratio, no lower than {@link #FLOOR_DB}. */
  public static double powerDb(double ratio) {
    return Math.max(FLOOR_DB, 10 * Math.log10(ratio));
  }

  /** The field ratio of a level in dB. */
  public static double ratio(double db) {
    return Math.pow(10, db / 20);
  }

  /** The plane-wave equivalent power density ½ Y0 |E|² of a peak field, W/m². */
  public static double density(double fieldSquared) {
    return 0.5 * Y0 * fieldSquared;
  }

  /** Whether two frequencies are the same but for the rounding of a file or a flag. */
  public static boolean sameFrequency(double a, double b) {
    return Math.abs(a - b) <= 2e-5 * Math.max(a, b);
  }
}
