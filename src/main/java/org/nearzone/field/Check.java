package org.nearzone.field;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * Internal: what one check of a file's physics found. Most files say the same thing twice, and a
 * misreading breaks that.
 *
 * @param kind what was checked
 * @param outcome what came of it
 * @param finding in a sentence; for anything but a pass, with the cause and the cure
 */
public record Check(Kind kind, Outcome outcome, String finding) {
  /** What is checked, in the order that results list it. */
  public enum Kind {
    /** Every row and column of numbers was used. */
    ALL_USED,
    /** No block of samples holds zeros or one repeated value. */
    NO_FILL,
    /** The values have both a real and an imaginary part. */
    COMPLEX_VALUES,
    /** Ez is what the divergence of Ex and Ey requires. */
    DIVERGENCE,
    /** E × H leaves the plane forwards, with the power that E alone radiates. */
    POYNTING,
    /** The field radiates no more than the power that the file states, and not far less. */
    STATED_POWER,
    /** A pattern's field at θ = 0 is one vector, whatever φ is. */
    POLE,
    /** The wave spreads as it leaves the antenna. */
    DIVERGING_WAVE,
    /** A sweep's wave arrives after it was sent. */
    POSITIVE_DELAY
  }

  /** What comes of a check, from the best to the worst. */
  public enum Outcome {
    /** The file does not hold the evidence. */
    NOT_MADE,
    PASSED,
    /** The check failed, and the reading was changed so that it passes. */
    MENDED,
    /** The file may be misread, but a real antenna could give it too. */
    WARNING,
    /** The check failed, and nothing can be shown to be safe from this file. */
    FAILED
  }

  /** Whether the user should be told without asking. */
  public boolean isNotable() {
    return outcome != Outcome.PASSED && outcome != Outcome.NOT_MADE;
  }

  /** The worst check of each kind, in the kinds' order. */
  public static List<Check> worstOfEach(List<Check> checks) {
    Map<Kind, Check> worst = new EnumMap<>(Kind.class);
    for (Check check : checks) {
      Check earlier = worst.get(check.kind);
      worst.put(
          check.kind,
          earlier == null || check.outcome.compareTo(earlier.outcome) > 0 ? check : earlier);
    }
    return List.copyOf(worst.values());
  }
}
