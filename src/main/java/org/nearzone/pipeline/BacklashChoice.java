package org.nearzone.pipeline;

import org.jspecify.annotations.Nullable;
import org.nearzone.field.Length;

/**
 * The offset between alternate rows that is to be removed.
 *
 * @param offset as the user states it, or null if it is to be found from the scan
 */
public record BacklashChoice(@Nullable Length offset) {
  static final BacklashChoice AUTOMATIC = new BacklashChoice(null);

  /** What "auto" or a length asks for, or null for a word that turns the correction off. */
  public static @Nullable BacklashChoice parse(String text, String what) {
    if (ScanOption.isOff(text)) {
      return null;
    }
    return text.equalsIgnoreCase("auto") ? AUTOMATIC : new BacklashChoice(Length.parse(text, what));
  }
}
