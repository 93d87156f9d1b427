package org.nearzone.propagation;

import org.nearzone.field.InputException;
import org.nearzone.field.Text;

/**
 * How a prediction is computed. Start from {@link #DEFAULT}. Settings are immutable.
 *
 * <pre>{@code
 * Settings exact = Settings.DEFAULT.withTolerance(-120).withMethod(Method.COLLAPSE);
 * }</pre>
 *
 * @param toleranceDb the numerical error allowed, in dB from the peak field at each range
 * @param window the window
 * @param size the FFT length along x, or 0 to choose it from the tolerance
 * @param magnetic whether a vector source also gives Hx, Hy and Hz, as components 3 to 5
 * @param threads how many threads to use
 * @param method which sums may be used
 */
public record Settings(
    double toleranceDb, Window window, int size, boolean magnetic, int threads, Method method) {
  /** −80 dB, the smooth window, the cheapest sum for each range, and every processor. */
  public static final Settings DEFAULT =
      new Settings(-80, Window.SMOOTH, 0, false, Runtime.getRuntime().availableProcessors());

  /** Results are stored in single precision, which is good to about −140 dB. */
  private static final double TIGHTEST_DB = -130;

  /** With a looser tolerance than this, the error would rival the field. */
  private static final double LOOSEST_DB = -10;

  /**
   * Checks the values.
   *
   * @throws InputException unless the tolerance is from −130 dB to −10 dB, the size is zero or
   *     more, and there is a thread
   */
  public Settings {
    if (!(toleranceDb >= TIGHTEST_DB && toleranceDb <= LOOSEST_DB)) {
      throw new InputException(
          "A tolerance of "
              + Text.number(toleranceDb, 4)
              + " dB cannot be used: results are stored in single precision, good to about -140 dB."
              + " Give a ‹tolerance› from -130dB to -10dB.");
    }
    if (size < 0 || threads < 1) {
      throw new InputException("‹size› and ‹threads› must be above zero.");
    }
  }

  /**
   * Settings that take the cheapest sum for each range.
   *
   * @param toleranceDb the numerical error allowed, dB
   * @param window the window
   * @param size the FFT length along x, or 0 to choose it
   * @param magnetic whether a vector source also gives H
   * @param threads how many threads to use
   */
  public Settings(double toleranceDb, Window window, int size, boolean magnetic, int threads) {
    this(toleranceDb, window, size, magnetic, threads, Method.AUTO);
  }

  /**
   * Sets the tolerance.
   *
   * @param db the error allowed, from −130 to −10 dB below the peak field at each range
   * @return the new settings
   */
  public Settings withTolerance(double db) {
    return new Settings(db, window, size, magnetic, threads, method);
  }

  /**
   * Sets the window and the zero-fill.
   *
   * @param shape the window
   * @param length the FFT length along x, or 0 to choose it from the tolerance
   * @return the new settings
   */
  public Settings withWindow(Window shape, int length) {
    return new Settings(toleranceDb, shape, length, magnetic, threads, method);
  }

  /**
   * Asks for the magnetic field, which only a source of two polarisations gives.
   *
   * @param wanted whether Hx, Hy and Hz follow Ex, Ey and Ez, in A/m
   * @return the new settings
   */
  public Settings withMagnetic(boolean wanted) {
    return new Settings(toleranceDb, window, size, wanted, threads, method);
  }

  /**
   * Sets the number of threads.
   *
   * @param count one or more
   * @return the new settings
   */
  public Settings withThreads(int count) {
    return new Settings(toleranceDb, window, size, magnetic, count, method);
  }

  /**
   * Sets which sums may be used.
   *
   * @param chosen the cheapest for each range, or the collapse for all
   * @return the new settings
   */
  public Settings withMethod(Method chosen) {
    return new Settings(toleranceDb, window, size, magnetic, threads, chosen);
  }

  /** Whether the window and the FFT length are left to the plan. */
  boolean leavesWindowFree() {
    return size == 0 && window == Window.SMOOTH;
  }

  /** Whether the plan may use other sums than the windowed spectrum's. */
  boolean allowsAlternatives() {
    return leavesWindowFree() && method == Method.AUTO;
  }
}
