package org.nearzone.pipeline;

import org.jspecify.annotations.Nullable;
import org.nearzone.field.InputException;
import org.nearzone.field.Interval;
import org.nearzone.field.Units;

/**
 * The time gate that is asked for.
 *
 * @param delays those to keep, s, or null if they are to be found from the sweep
 */
public record GateRequest(@Nullable Interval delays) {
  static final GateRequest AUTOMATIC = new GateRequest(null);

  /** What "auto" or two delays ask for, or null for a word that turns the gate off. */
  public static @Nullable GateRequest parse(String text, String what) {
    if (ScanOption.isOff(text)) {
      return null;
    }
    if (text.equalsIgnoreCase("auto")) {
      return AUTOMATIC;
    }
    String[] ends = text.split(",", -1);
    if (ends.length != 2) {
      throw new InputException(what + " takes auto, or two delays, as in " + what + " 0ns,2ns.");
    }
    return new GateRequest(new Interval(delay(ends[0], what), delay(ends[1], what)));
  }

  /** Unlike other times, a delay may be negative, since it counts from the reference plane. */
  private static double delay(String text, String what) {
    if (text.matches("[-+]?0+\\.?0*[a-zµ]*")) {
      return 0;
    }
    return text.startsWith("-")
        ? -Units.seconds(text.substring(1), what)
        : Units.seconds(text, what);
  }
}
