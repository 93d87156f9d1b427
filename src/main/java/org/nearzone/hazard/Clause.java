package org.nearzone.hazard;

/**
 * One rule of a limit.
 *
 * <pre>{@code
 * Clause deciding = assessment.clause();
 * double shareOfLimit = assessment.peak().density() / deciding.limit();
 * }</pre>
 *
 * @param name the rule in words
 * @param limit the density that it allows, W/m²
 * @param share the density that it counts, as a share of that while the transmitter is on
 * @param side the side of the square that it averages over, m, or 0 to apply it at every point
 */
public record Clause(String name, double limit, double share, double side) {
  /** The density while the transmitter is on that just meets the rule. */
  double threshold() {
    return limit / share;
  }

  /** Whether meeting this rule everywhere means meeting another. */
  boolean covers(Clause other) {
    return threshold() <= other.threshold() && (side == 0 || side == other.side);
  }
}
