package org.nearzone.format;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.nearzone.field.InputException;
import org.nearzone.field.Physics;
import org.nearzone.field.SampleQuantity;
import org.nearzone.field.Setup;
import org.nearzone.field.Text;
import org.nearzone.field.Units;

/** What the user says of a file. Numbers that are not given are NaN, and texts are empty. */
public final class ReadOptions {
  /** The flags that describe a file, without their dashes. */
  public static final Set<String> HINTS =
      Set.of(
          "freq",
          "distance",
          "diameter",
          "centre",
          "length-unit",
          "values",
          "columns",
          "variables",
          "positions",
          "plane",
          "conjugate",
          "irregular",
          "rms",
          "peak",
          "polarisation",
          "spacing",
          "shape",
          "order",
          "value-scale",
          "value-offset",
          "phase");

  /**
   * A hint that only Nearzone sets: the file holds the phases that go with another's amplitudes.
   */
  public static final String PHASES_ONLY = "phases only";

  /** Another: --length-unit serves a list too, so the file's own unit may differ from it. */
  public static final String SHARED_UNIT = "shared unit";

  /** Another: the flag that a message names for the length unit, if that is not --length-unit. */
  public static final String UNIT_FLAG = "unit flag";

  /** Among the hints that were consulted, this says that a file stated no length unit. */
  public static final String UNIT_WAS_NEEDED = "length-unit needed";

  private static final String AS_RECORDED = "as recorded";

  private final Map<String, String> hints;
  private final boolean primary;
  private final Consumer<String> warn;
  private final double[] frequencies;

  /** The hints that a reader has asked for. */
  private final Set<String> consulted;

  private ReadOptions(
      Map<String, String> hints, boolean primary, Consumer<String> warn, Set<String> consulted) {
    this.consulted = consulted;
    this.hints = new HashMap<>(hints);
    this.primary = primary;
    this.warn = warn;
    frequencies =
        text("freq").isEmpty()
            ? new double[0]
            : Units.range(text("freq"), "--freq", f -> Units.frequency(f, "--freq"));
    if (!Set.of(
            "",
            "re-im",
            "db-deg",
            "db-rad",
            "mag-deg",
            "mag-rad",
            "power",
            "power-deg",
            "power-rad")
        .contains(hints.getOrDefault("values", "").toLowerCase(Locale.ROOT))) {
      throw new InputException(
          "--values: "
              + Text.quote(values())
              + " is unknown. Use re-im, db-deg, db-rad, mag-deg, mag-rad, power, power-deg or"
              + " power-rad.");
    }
    if (flag("rms") && flag("peak")) {
      throw new InputException("Levels are either rms or peak. Give one of --rms and --peak.");
    }
    if (!Set.of("", "x", "y", "unstated")
        .contains(hints.getOrDefault("polarisation", "").toLowerCase(Locale.ROOT))) {
      throw new InputException(
          "--polarisation: " + Text.quote(text("polarisation")) + " is unknown. Use x or y.");
    }
  }

  /**
   * Options from the values of flags, by their names without the dashes. Empty values are ignored.
   *
   * @param primary false for a second file, whose own statements win over flags meant for the first
   */
  public static ReadOptions of(Map<String, String> hints, boolean primary, Consumer<String> warn) {
    return new ReadOptions(hints, primary, warn, ConcurrentHashMap.newKeySet());
  }

  /**
   * These options for a further file that is laid out as the first, so that --value-scale and
   * --value-offset apply to it too.
   */
  public ReadOptions asRecorded() {
    Map<String, String> own = new HashMap<>(hints);
    own.put(AS_RECORDED, "true");
    return new ReadOptions(own, primary, warn, consulted);
  }

  /** The options for the file of phases that goes with this one. */
  ReadOptions forPhases() {
    Map<String, String> own = new HashMap<>(hints);
    own.put(PHASES_ONLY, "true");
    own.remove("phase");
    return new ReadOptions(own, false, warn, consulted).asRecorded();
  }

  /** These options without some hints. */
  public ReadOptions without(String... names) {
    Map<String, String> rest = new HashMap<>(hints);
    rest.keySet().removeAll(List.of(names));
    return new ReadOptions(rest, primary, warn, consulted);
  }

  /** A hint's value, or nothing. */
  public String text(String name) {
    consulted.add(name);
    return hints.getOrDefault(name, "");
  }

  /** The hints that have been asked for. Any other has had no effect. */
  public Set<String> consulted() {
    return Set.copyOf(consulted);
  }

  /** Whether a hint that is true or false is set. */
  public boolean flag(String name) {
    if (!Set.of("", "true", "false").contains(text(name).toLowerCase(Locale.ROOT))) {
      throw new InputException(
          "The hint " + name + " must be true or false, not " + Text.quote(text(name)) + ".");
    }
    return Boolean.parseBoolean(text(name));
  }

  /** A hint that is a number for each of a value's two columns, or one for the first alone. */
  public double ofColumn(String name, int part, double otherwise) {
    double[] given =
        text(name).isEmpty()
            ? new double[0]
            : Units.range(text(name), "--" + name, word -> Units.fraction(word, "--" + name));
    if (given.length > 2) {
      throw new InputException(
          "--" + name + " takes a number for each of a value's two columns, as in 10,36.");
    }
    return part < given.length && (primary || flag(AS_RECORDED)) ? given[part] : otherwise;
  }

  /** A hint that is a length; {@code wavelength} is NaN where there is no single one. */
  public double length(String name, double wavelength) {
    return text(name).isEmpty() ? Double.NaN : Units.length(text(name), wavelength, "--" + name);
  }

  /** Whether flags that contradict the file are refused. */
  public boolean primary() {
    return primary;
  }

  /** Takes notes for the user. */
  public Consumer<String> warn() {
    return warn;
  }

  /** Those to pick from the file's frequencies, or the one that it lacks. */
  public double[] frequencies() {
    return frequencies;
  }

  /** The form of the values, such as db-deg. */
  public String values() {
    return text("values").toLowerCase(Locale.ROOT);
  }

  /**
   * What {@code --variables} says, as roles and names. Commas inside brackets belong to a slice.
   */
  public Map<String, String> variables() {
    return roles(text("variables"));
  }

  /** Whether {@code --variables} names a role. It counts as consulted only if it does. */
  public boolean hasVariable(String role) {
    return roles(hints.getOrDefault("variables", "")).containsKey(role);
  }

  /** What {@code --variables} says of one role, or a default. */
  public String variable(String role, String otherwise) {
    return hasVariable(role) ? variables().getOrDefault(role, otherwise) : otherwise;
  }

  private static Map<String, String> roles(String text) {
    Map<String, String> roles = new LinkedHashMap<>();
    for (String pair : text.isEmpty() ? new String[0] : text.split(",(?![^(\\[]*[)\\]])", -1)) {
      String[] sides = pair.split("=", 2);
      roles.put(sides.length == 2 ? sides[0].strip() : "sheet", sides[sides.length - 1].strip());
    }
    return roles;
  }

  /** How the user says that absolute levels count. */
  public SampleQuantity.Amplitude amplitude() {
    return flag("rms")
        ? SampleQuantity.Amplitude.RMS
        : flag("peak") ? SampleQuantity.Amplitude.PEAK : SampleQuantity.Amplitude.UNSTATED;
  }

  /** Which field the user says that a single component is. */
  public Setup.Polarisation polarisation() {
    return text("polarisation").isEmpty()
        ? Setup.Polarisation.UNSTATED
        : Setup.Polarisation.valueOf(text("polarisation").toUpperCase(Locale.ROOT));
  }

  /** Metres in the unit of a coordinate; {@code stated} is the file's word for it, or nothing. */
  public double metres(String stated, double frequency, String file, int line) {
    String flagged = text("length-unit");
    String flag = hints.getOrDefault(UNIT_FLAG, "length-unit");
    double own = scale(stated, frequency);
    if (Double.isNaN(own)) {
      consulted.add(UNIT_WAS_NEEDED);
    }
    double given = scale(flagged, frequency);
    if (!flagged.isEmpty() && Double.isNaN(given)) {
      throw new InputException(
          "--"
              + flag
              + ": unknown unit "
              + Text.quote(flagged)
              + ". Use m, cm, mm, um, in, ft or lambda.");
    }
    if (primary && Math.abs(own / given - 1) > 1e-9 && !flag(SHARED_UNIT)) {
      throw InputException.at(
          file,
          line,
          "the file gives lengths in "
              + stated
              + " but --"
              + flag
              + " says "
              + flagged
              + ". Drop the flag, or rename the columns with --columns.");
    }
    if (Double.isNaN(own) && Double.isNaN(given)) {
      throw InputException.at(
              file,
              line,
              (stated.isEmpty()
                      ? "the length unit is not stated"
                      : "the length unit " + Text.quote(stated) + " is unknown")
                  + ". Give it with --"
                  + flag
                  + ", as in --"
                  + flag
                  + " mm.")
          .needing(flag, "mm", "m", "cm");
    }
    return Double.isNaN(own) ? given : own;
  }

  private static double scale(String unit, double frequency) {
    return Units.isWavelengths(unit) ? Physics.C / frequency : Units.metresIn(unit);
  }

  /** The frequency of a file that states none. */
  public double statedFrequency(String file) {
    if (frequencies.length != 1) {
      throw InputException.at(
              file, 0, "the frequency is not stated. Give one with --freq, as in --freq 10GHz.")
          .needing("freq");
    }
    return frequencies[0];
  }
}
