package org.nearzone.acceptance;

import java.util.Comparator;
import java.util.stream.Stream;

/** Whether an antenna meets a requirement. */
public enum Outcome {
  /** It does, wherever in its uncertainty the truth lies. */
  PASS,

  /** The uncertainty or the valid angle leaves it open. */
  UNDECIDED,

  /** It does not, wherever in its uncertainty the truth lies. */
  FAIL;

  /**
   * The worst of some outcomes.
   *
   * @param all the outcomes
   * @return a fail if any failed, a pass if there are some and all passed, and otherwise undecided
   */
  public static Outcome worst(Stream<Outcome> all) {
    return all.max(Comparator.naturalOrder()).orElse(UNDECIDED);
  }
}
