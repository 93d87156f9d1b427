package org.nearzone.field;

import java.nio.file.InvalidPathException;

/** Internal: what a user is told of work that failed, by any front end. */
public final class Faults {
  private Faults() {}

  /** Whether a failure is one that the user can cure, and not a fault of Nearzone's. */
  public static boolean isRefusal(Throwable failure) {
    return failure instanceof InputException
        || failure instanceof InvalidPathException
        || failure instanceof OutOfMemoryError;
  }

  /** Its cause and its cure. */
  public static String inWords(Throwable failure) {
    if (failure instanceof OutOfMemoryError) {
      return "the work does not fit in memory. Ask for less, or raise the heap with"
          + " NEARZONE_OPTS=-Xmx8g.";
    }
    return Text.printable(
        isRefusal(failure)
            ? String.valueOf(failure.getMessage())
            : "Nearzone failed unexpectedly: "
                + failure
                + ". Set NEARZONE_DEBUG=1 to see where on the command line.");
  }
}
