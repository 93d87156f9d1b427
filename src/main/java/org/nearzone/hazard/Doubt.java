package org.nearzone.hazard;

/**
 * A reason why the true hazard could be greater than the one found.
 *
 * @param reason in words, with its cure
 * @param unbounded whether nothing limits the error, so that no place can be shown to be safe. A
 *     bounded doubt is allowed for at each place, or concerns only unsupported places.
 */
record Doubt(String reason, boolean unbounded) {
  static Doubt unbounded(String reason) {
    return new Doubt(reason, true);
  }

  static Doubt bounded(String reason) {
    return new Doubt(reason, false);
  }
}
