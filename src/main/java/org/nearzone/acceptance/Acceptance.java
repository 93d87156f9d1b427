package org.nearzone.acceptance;

import java.util.List;

/**
 * How an antenna stands against a specification and a mask, over a whole sweep.
 *
 * @param findings one for each requirement and mask line at each frequency where it applies
 */
public record Acceptance(List<Finding> findings) {
  /** {@return the worst outcome of all} */
  public Outcome outcome() {
    return Outcome.worst(findings.stream().map(Finding::outcome));
  }

  /**
   * The findings at one frequency.
   *
   * @param hertz the frequency
   * @return none if nothing is required there
   */
  public List<Finding> at(double hertz) {
    return findings.stream().filter(finding -> finding.hertz() == hertz).toList();
  }

  /** {@return the verdict in one sentence} */
  public String headline() {
    long failed = count(Outcome.FAIL);
    long open = count(Outcome.UNDECIDED);
    int all = findings.size();
    return switch (outcome()) {
      case PASS ->
          "PASS: the antenna passes " + (all == 1 ? "its one check." : "all " + all + " checks.");
      case FAIL ->
          "FAIL: the antenna fails "
              + some(failed)
              + (open > 0 ? ", and " + open + " more cannot be decided." : ".");
      case UNDECIDED ->
          "UNDECIDED: nothing fails, but this measurement cannot decide " + some(open) + ".";
    };
  }

  private String some(long count) {
    return findings.size() == 1
        ? "its one check"
        : count + " of its " + findings.size() + " checks";
  }

  private long count(Outcome outcome) {
    return findings.stream().filter(finding -> finding.outcome() == outcome).count();
  }
}
