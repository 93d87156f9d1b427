package org.nearzone.cli;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.nearzone.format.FileContent;
import org.nearzone.format.ReadOptions;

/**
 * Finds the flags on a command line that had no effect, so that none is ignored in silence. Flags
 * from a file are passed over, since one such file serves all of a lab's commands.
 */
final class IdleFlags {
  /** These tell a reader how a file is laid out, so they are idle if no reader asked for them. */
  private static final String LAYOUT =
      "values value-scale value-offset phase columns variables spacing shape order positions";

  private static final String CORRECTIONS =
      "pol2 reconstruct aperture irregular combine filter-scatter backlash gate scanner";
  private static final String BUDGET = "uncertainty position-error drift";
  private static final String DIRECTIONS = "theta phi az el u v";

  private final Flags flags;
  private final Set<String> consulted = new HashSet<>();
  private final Map<String, String> reasons = new TreeMap<>();
  private boolean readScan;
  private boolean readPattern;
  private boolean hasTwoPolarisations;

  IdleFlags(Flags flags) {
    this.flags = flags;
  }

  void read(FileContent content) {
    readScan |= !content.samples().isEmpty();
    hasTwoPolarisations |=
        content.samples().stream().anyMatch(samples -> samples.values().length > 1);
    readPattern |= !content.patterns().isEmpty();
  }

  void consulted(Set<String> hints) {
    consulted.addAll(hints);
  }

  /** Notes that some flags, with spaces between them, have no effect if a condition holds. */
  void when(boolean condition, String keys, String reason) {
    for (String key : keys.split(" ", -1)) {
      if (condition && flags.typed.contains(key) && flags.has(key)) {
        reasons.putIfAbsent(key, reason);
      }
    }
  }

  private boolean is(String commands) {
    return flags.command.matches(commands);
  }

  private boolean any(String keys) {
    return Arrays.stream(keys.split(" ", -1)).anyMatch(flags::has);
  }

  private boolean writes(String endings) {
    return flags.text("output").toLowerCase(Locale.ROOT).matches(".*\\.(" + endings + ")");
  }

  /** A warning for each idle flag, once the command has run. */
  List<String> warnings() {
    checkFiles();
    checkCommand();
    return reasons.entrySet().stream()
        .map(idle -> "--" + idle.getKey() + " has no effect: " + idle.getValue() + ".")
        .toList();
  }

  private void checkFiles() {
    boolean none = !readScan && !readPattern;
    String noScan = "no scan is read";
    when(none, LAYOUT + " plane polarisation conjugate rms peak", noScan);
    when(
        !readScan && !(is("convert") && (flags.files.isEmpty() || any("span step through"))),
        "distance",
        noScan);
    when(!readScan && !flags.has("points"), "length-unit", noScan);
    when(!readScan, "centre plane spacing shape order " + CORRECTIONS + " " + BUDGET, noScan);
    for (String key : LAYOUT.split(" ", -1)) {
      when(!consulted.contains(key), key, "this kind of file needs none");
    }
    when(!flags.has("points"), "points-unit", "there is no --points");
    when(!flags.has("focus"), "focus-by", "there is no --focus");
    when(
        !consulted.contains(ReadOptions.UNIT_WAS_NEEDED),
        "measured-unit",
        "the measured files state their own unit");
    when(
        !readScan && readPattern && !consulted.contains("polarisation"),
        "polarisation",
        "a pattern's columns say which components it holds");
    when(
        !readScan && readPattern && is("farfield"),
        "diameter",
        "a pattern's figures do not depend on it");
    boolean patternAsItIs = !readScan && readPattern && !flags.files.isEmpty();
    when(
        patternAsItIs && is("inspect"),
        "diameter polarisation conjugate rms peak values",
        "it changes nothing that inspect shows of a pattern");
    when(patternAsItIs && is("convert"), "diameter", "a pattern is converted as it is");
  }

  private void checkCommand() {
    when(
        is("predict") && flags.has("points"),
        "planes span step through",
        "--points says where to predict");

    when(
        is("farfield") && !flags.has("plot") && !writes("nc|csv|cut"),
        DIRECTIONS,
        "no pattern is written or plotted; add -o FILE.csv or --plot");
    when(
        is("farfield") && !writes("cut|html?") && (!flags.has("plot") || any(DIRECTIONS)),
        "components",
        "it is for a .cut file, a report, or the plot of the whole pattern");
    boolean shapeAlone = is("plot|elements|compare") || (is("hologram") && !writes("nc"));
    when(
        shapeAlone && !any("probe power pol2 pattern") && !hasTwoPolarisations,
        "polarisation",
        "this result is the same for either");
    when(is("hologram|convert") && !flags.has("span"), "through", "it is the centre of a --span");
    when(
        is("elements") && !any("filter-scatter combine"),
        "diameter centre aperture",
        "--layout says where the antenna is");
    when(is("retrieve"), "polarisation conjugate", "only amplitudes are read");
    when(
        is("plot") && readScan,
        "depth diameter centre",
        "it is for a NetCDF result, and a scan is drawn as it is");
    when(is("plot") && !readScan && !flags.has("normalised"), "diameter", "it is for --normalised");
    when(
        is("aperture") && !any("axial plot output"),
        "method rings",
        "it is for --axial, --plot or -o");
    when(
        is("aperture") && !flags.text("method").matches("(?i)fin.*|sup.*"),
        "rings",
        "it is for the two ring methods");
    when(is("aperture") && !flags.has("focus"), "z", "it is for a focused beam");
  }
}
