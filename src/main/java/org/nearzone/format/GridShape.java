package org.nearzone.format;

import org.nearzone.field.InputException;

/**
 * The size of the grid that a flat list of values fills.
 *
 * @param alongX points along x
 * @param alongY points along y
 */
public record GridShape(int alongX, int alongY) {
  /** The shape that a text such as 21,17 gives. */
  public static GridShape parse(String text, String what) {
    if (!text.matches("[1-9]\\d{0,5}[,x×][1-9]\\d{0,5}")) {
      throw new InputException(
          what + " takes the number of points along x and along y, as in 21,17.");
    }
    String[] counts = text.split("[,x×]", -1);
    return new GridShape(Integer.parseInt(counts[0]), Integer.parseInt(counts[1]));
  }
}
