package org.nearzone.format;

import java.util.Locale;
import org.nearzone.field.InputException;

/**
 * The order in which a flat list of values runs over its grid.
 *
 * @param fastAxis 0 if x changes from one value to the next, and 1 if y does
 * @param xFalls whether x runs from high to low
 * @param yFalls whether y does
 * @param serpentine whether every second line runs backwards
 */
public record ScanOrder(int fastAxis, boolean xFalls, boolean yFalls, boolean serpentine) {
  /** x runs fastest, and both increase. */
  static final ScanOrder USUAL = new ScanOrder(0, false, false, false);

  /** The order that a text such as y,-x or x,y,serpentine gives. */
  public static ScanOrder parse(String text, String what) {
    String order = text.toLowerCase(Locale.ROOT);
    if (!order.matches("([-+]?x,[-+]?y|[-+]?y,[-+]?x)(,serpentine)?")) {
      throw new InputException(
          what
              + " names the faster axis and then the slower, each with a minus if it falls, as in"
              + " y,-x or x,y,serpentine.");
    }
    return new ScanOrder(
        order.indexOf('x') < order.indexOf('y') ? 0 : 1,
        order.contains("-x"),
        order.contains("-y"),
        order.endsWith("serpentine"));
  }
}
