package org.nearzone.spectrum;

import org.nearzone.field.InputException;
import org.nearzone.field.Physics;

/** Internal: how much stronger one scan's beam is than another's, from the same receiver. */
public final class PeakRatio {
  private PeakRatio() {}

  /**
   * The ratio of |F|² at each one's own peak, dB. Fields that state their input powers are compared
   * watt for watt.
   *
   * @param referenceName what an error calls the reference
   */
  public static double db(Source source, Source reference, String referenceName) {
    boolean perWatt = source.setup().meaning().gainPower() > 0;
    if (source.absolute() != reference.absolute()
        || perWatt != (reference.setup().meaning().gainPower() > 0)) {
      throw InputException.at(
          referenceName,
          0,
          "only one of the two scans is in V/m, or only one states its input power, so their levels"
              + " cannot be compared. Save both in the same way.");
    }
    double powers =
        perWatt
            ? source.setup().meaning().gainPower() / reference.setup().meaning().gainPower()
            : 1;
    return Physics.powerDb(peak(source) / peak(reference) / powers);
  }

  private static double peak(Source source) {
    return new UvGrid(source, source.complete()).strongest().intensity();
  }
}
