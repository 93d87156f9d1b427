package org.nearzone.compare;

import java.util.Arrays;
import java.util.stream.Collectors;

/**
 * Internal: the corrections that the user has made already. Advice gives a flag's final value, so
 * it has to allow for them.
 *
 * @param rangeScale what the measured ranges were multiplied by
 * @param axes how the measured axes were mirrored or swapped, as in "-x,y"
 * @param measuredConjugate whether the measured files were conjugated
 * @param conjugate whether every file was
 */
public record AppliedCorrections(
    double rangeScale, String axes, boolean measuredConjugate, boolean conjugate) {
  /** No corrections. */
  public static final AppliedCorrections NONE = new AppliedCorrections(1, "x,y", false, false);

  /** The advice that makes a further change of axes. */
  String axesAfter(String further) {
    String[] earlier = axes.replace("+", "").split(",", -1);
    String both =
        Arrays.stream(further.split(",", -1))
            .map(
                axis ->
                    ((axis.startsWith("-") ? "-" : "") + earlier[axis.endsWith("x") ? 0 : 1])
                        .replace("--", ""))
            .collect(Collectors.joining(","));
    return both.equals("x,y")
        ? "drop ‹measured-axes›"
        : axes.equals("x,y")
            ? "add ‹measured-axes›=" + both
            : "give ‹measured-axes›=" + both + " in place of " + axes;
  }

  /** The advice that conjugates the measured files once more. */
  String flipMeasured() {
    return (measuredConjugate ? "drop" : "add") + " ‹measured-conjugate›";
  }

  /** And every file. */
  String flipAll() {
    return (conjugate ? "drop" : "add") + " ‹conjugate›";
  }
}
