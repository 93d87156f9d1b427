package org.nearzone.spectrum;

import org.nearzone.field.Physics;

/**
 * Internal: how much stronger a scan of one polarisation could be than the level that it was given.
 *
 * <p>A level that is set by the power or the gain depends on components that were not scanned. The
 * source takes the other polarisation as zero and, if its own is not stated, takes whichever of Ex
 * and Ey radiates more. Any other reading radiates less, and so needs a higher level for the same
 * power. A hazard raises its densities by these factors.
 *
 * @param asX what multiplies a power density if the scan is of Ex; at least 1
 * @param asY the same for Ey
 */
public record CaseLevels(double asX, double asY) {
  /** The level does not depend on what was not scanned. */
  public static final CaseLevels EQUAL = new CaseLevels(1, 1);

  /** The levels at which each case would radiate the source's power, were it to radiate least. */
  static CaseLevels byPower(Source source) {
    Components components = source.complete();
    if (!components.isDerived()) {
      return EQUAL;
    }
    double[] over = SpectrumPower.overLeast(source.spectrum(), components);
    return new CaseLevels(over[0], over[over.length - 1]);
  }

  /** The levels at which each case of an unstated polarisation has the source's gain. */
  static CaseLevels byGain(Source source) {
    if (source.complete() != Components.FROM_EITHER) {
      return EQUAL;
    }
    double ofX = new UvGrid(source, Components.FROM_X).strongest().intensity();
    double ofY = new UvGrid(source, Components.FROM_Y).strongest().intensity();
    return new CaseLevels(Math.max(1, ofY / ofX), Math.max(1, ofX / ofY));
  }

  /** The greater of the two factors. They are equal unless the polarisation is unstated. */
  public double most() {
    return Math.max(asX, asY);
  }

  /** The same in decibels. */
  public double mostDb() {
    return Physics.powerDb(most());
  }
}
