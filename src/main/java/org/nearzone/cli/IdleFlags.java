package org.nearzone.cli;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.nearzone.field.Option;
import org.nearzone.field.Samples;
import org.nearzone.format.FileContent;

/**
 * Finds the flags on a command line that had no effect, so that none is ignored in silence. Flags
 * from a file are passed over, since one such file serves all of a lab's commands. This class knows
 * what the files needed, and each command adds its own reasons.
 */
final class IdleFlags {
  /** These tell a reader how a file is laid out, so they are idle if no reader asked for them. */
  private static final List<String> LAYOUT =
      List.of(
          "values",
          "value-scale",
          "value-offset",
          "phase",
          "columns",
          "variables",
          "spacing",
          "shape",
          "order",
          "positions");

  private static final String NO_SCAN = "no scan is read";

  private final GivenFlags flags;
  private final Set<String> consulted = new HashSet<>();
  private final Set<String> used = new HashSet<>();
  private final Map<String, String> reasons = new TreeMap<>();
  private boolean readScan;
  private boolean readPattern;
  private boolean hasTwoPolarisations;

  IdleFlags(GivenFlags flags) {
    this.flags = flags;
  }

  /** Notes what a file held, and which options its reader asked for. */
  synchronized void read(FileContent content, Set<Option<?>> asked) {
    readScan |= !content.samples().isEmpty();
    readPattern |= !content.patterns().isEmpty();
    for (Samples samples : content.samples()) {
      hasTwoPolarisations |= samples.values().length > 1;
    }
    for (Option<?> option : asked) {
      consulted.add(option.name());
    }
  }

  /** Takes over what an earlier run learned of the same files. */
  void adopt(IdleFlags earlier) {
    Set<String> asked;
    synchronized (earlier) {
      asked = Set.copyOf(earlier.consulted);
    }
    synchronized (this) {
      consulted.addAll(asked);
      readScan |= earlier.readScan;
      readPattern |= earlier.readPattern;
      hasTwoPolarisations |= earlier.hasTwoPolarisations;
    }
  }

  /** Notes that some flags have no effect, for a reason, if a condition holds. */
  void when(boolean condition, String reason, String... keys) {
    for (String key : keys) {
      if (condition && flags.typed().contains(key) && flags.has(key) && !used.contains(key)) {
        reasons.put(key, reason);
      }
    }
  }

  /** Notes that a command has its own use for a flag that is usually for a file. */
  void used(String key) {
    used.add(key);
  }

  /** For a result that depends on the field's shape alone, and not on which way it points. */
  void unlessPolarisationMatters() {
    boolean matters =
        hasTwoPolarisations
            || flags.has("probe")
            || flags.has("power")
            || flags.has("pol2")
            || flags.has("pattern");
    when(!matters, "this result is the same for either", "polarisation");
  }

  /** A warning for each idle flag, once the command has run. */
  List<String> warnings() {
    checkFiles();
    List<String> warnings = new ArrayList<>();
    for (Map.Entry<String, String> idle : reasons.entrySet()) {
      warnings.add("--" + idle.getKey() + " has no effect: " + idle.getValue() + ".");
    }
    return warnings;
  }

  /** A later reason replaces an earlier one, so the plainest come last. */
  private void checkFiles() {
    boolean readNothing = !readScan && !readPattern;
    when(
        !readScan && readPattern && !consulted.contains("polarisation"),
        "a pattern's columns say which components it holds",
        "polarisation");
    when(
        !consulted.contains("length-unit"),
        "the measured files state their own unit",
        "measured-unit");
    when(!flags.has("focus"), "there is no --focus", "focus-by");
    when(!flags.has("points"), "there is no --points", "points-unit");
    for (String key : LAYOUT) {
      when(!consulted.contains(key), readNothing ? NO_SCAN : "this kind of file needs none", key);
    }
    when(!readScan, NO_SCAN, "distance", "centre", "plane", "spacing", "shape", "order");
    when(!readScan, NO_SCAN, "pol2", "reconstruct", "aperture", "irregular", "combine");
    when(!readScan, NO_SCAN, "filter-scatter", "backlash", "gate", "scanner");
    when(!readScan, NO_SCAN, "uncertainty", "position-error", "drift");
    when(!readScan && !flags.has("points"), NO_SCAN, "length-unit");
    when(readNothing, NO_SCAN, "polarisation", "conjugate", "rms", "peak");
  }
}
