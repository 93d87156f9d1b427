package org.nearzone.hazard;

import java.util.List;
import org.nearzone.field.Place;

/**
 * The part of a keep-out zone that one beam makes, or that several make together. Places are on the
 * site, in m.
 *
 * <pre>{@code
 * Site mast = Site.mounted(3, 5).withGround(Ground.AVERAGE);
 * ZonePart part = Hazard.of(source, Limit.FCC_PUBLIC).assessOn(mast).worst();
 * double lowest = part.lowestSafeElevation();
 * }</pre>
 *
 * @param beam the number of the beam, from 0. Of several that are on together, it is the strongest
 *     at the tip or the peak.
 * @param safeDistance the last crossing of the limit, from the antenna's centre; 0 if there is none
 * @param tip where that is, or the antenna's centre
 * @param peak the place with the highest share of the limit, and its density in W/m²
 * @param peakShare that share
 * @param personFrom a distance along the ground inside which no standing person was found over the
 *     limit; NaN if none is anywhere
 * @param personTo the last such distance at which one is
 * @param lowestSafeElevation the elevation above which none is, in degrees; NaN if there is no such
 *     elevation, or no mount
 * @param doubts why the true hazard could be greater
 */
public record ZonePart(
    int beam,
    double safeDistance,
    Place tip,
    Spot peak,
    double peakShare,
    double personFrom,
    double personTo,
    double lowestSafeElevation,
    List<String> doubts) {
  /** {@return the verdict on this part} */
  public Assessment.Verdict verdict() {
    return Assessment.verdictOn(safeDistance, !doubts.isEmpty());
  }
}
