package org.nearzone.analysis;

import java.util.Locale;
import java.util.Set;
import org.nearzone.field.InputException;
import org.nearzone.field.Text;
import org.nearzone.field.Units;

/** Whole-body limits on power density. */
public final class Exposure {
  private Exposure() {}

  /** The limit in W/m² that a name such as fcc-public, or a density such as 10W/m2, means. */
  public static double limit(String text, double frequency) {
    String[] parts = text.toLowerCase(Locale.ROOT).split("-", -1);
    if (text.isEmpty() || !Character.isLetter(text.charAt(0))) {
      return Units.density(text, "--limit");
    }
    // The lowest frequency, the start of the sloping band, and the highest frequency, in MHz.
    double[] bands =
        switch (parts[0]) {
          case "fcc" -> new double[] {30, 300, 100e3};
          case "icnirp" -> new double[] {30, 400, 300e3};
          case "ieee" -> new double[] {100, 400, 300e3};
          default -> new double[0];
        };
    if (bands.length == 0
        || parts.length != 2
        || !Set.of("public", "occupational").contains(parts[1])) {
      throw new InputException(
          "--limit: "
              + Text.quote(text)
              + " is unknown. Use fcc-public, fcc-occupational, the same for icnirp and ieee, or a"
              + " density such as 10W/m2.");
    }
    double megahertz = frequency / 1e6;
    if (megahertz < bands[0] || megahertz > bands[2]) {
      throw new InputException(
          "--limit "
              + text
              + " gives a power density from "
              + Text.frequency(bands[0] * 1e6)
              + " to "
              + Text.frequency(bands[2] * 1e6)
              + ", not at "
              + Text.frequency(frequency)
              + ". State a density instead, as in --limit 10W/m2.");
    }
    return Math.max(2, Math.min(10, 2 * megahertz / bands[1]))
        * (parts[1].equals("public") ? 1 : 5);
  }
}
