package org.nearzone.propagation;

import org.nearzone.field.InputException;
import org.nearzone.field.Text;

/**
 * How a prediction is computed. Start from {@link #DEFAULT}.
 *
 * @param toleranceDb the numerical error allowed, in dB from the peak field at each range
 * @param window the window
 * @param size the FFT length along x, or 0 to choose it from the tolerance
 * @param magnetic whether a vector source also gives Hx, Hy and Hz, as components 3 to 5
 * @param threads how many threads to use
 */
public record Settings(double toleranceDb, Window window, int size, boolean magnetic, int threads) {
  /** −80 dB, the smooth window, and every processor. */
  public static final Settings DEFAULT =
      new Settings(-80, Window.SMOOTH, 0, false, Runtime.getRuntime().availableProcessors());

  /** Checks the values. */
  public Settings {
    if (!(toleranceDb >= -130 && toleranceDb <= -10)) {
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

  /** These settings with another tolerance. */
  public Settings withTolerance(double db) {
    return new Settings(db, window, size, magnetic, threads);
  }

  /** These settings with another window and FFT length; 0 leaves the length automatic. */
  public Settings withWindow(Window shape, int length) {
    return new Settings(toleranceDb, shape, length, magnetic, threads);
  }

  /** These settings with the magnetic field, or without. */
  public Settings withMagnetic(boolean wanted) {
    return new Settings(toleranceDb, window, size, wanted, threads);
  }

  /** These settings with another number of threads. */
  public Settings withThreads(int count) {
    return new Settings(toleranceDb, window, size, magnetic, count);
  }
}
