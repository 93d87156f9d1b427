package org.nearzone.hazard;

/**
 * How several beams transmit.
 *
 * <pre>{@code
 * List<Hazard> codebook = List.of(Hazard.of(source, Limit.FCC_PUBLIC));
 * SiteAssessment zone = SiteAssessment.of(codebook, Beams.WORST, Site.FREE_SPACE);
 * }</pre>
 */
public enum Beams {
  /**
   * One at a time, as in a phased array's codebook. Each place takes the beam that is worst for it.
   */
  WORST,
  /** All together. Each counts as a share of the limit at its own frequency, and the shares add. */
  SUM
}
