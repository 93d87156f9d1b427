package org.nearzone.pipeline;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.InputException;
import org.nearzone.field.Lengths;
import org.nearzone.field.Option;
import org.nearzone.field.Options;
import org.nearzone.field.Text;
import org.nearzone.field.Units;
import org.nearzone.format.FileOption;

/** The options that say how a scan is joined, corrected and calibrated. */
public final class ScanOption {
  public static final Option<Path> SECOND_POLARISATION =
      new Option<>("pol2", ScanOption::parseFileOrOff);
  public static final Option<List<Path>> FURTHER_SCANS =
      new Option<>(
          "combine", (text, what) -> isOff(text) ? null : text.lines().map(Path::of).toList());
  public static final Option<Boolean> FILTER_SCATTER =
      new Option<>("filter-scatter", ScanOption::parseSwitch);
  public static final Option<BacklashChoice> BACKLASH =
      new Option<>("backlash", BacklashChoice::parse);
  public static final Option<GateRequest> GATE = new Option<>("gate", GateRequest::parse);
  public static final Option<Path> SCANNER = new Option<>("scanner", ScanOption::parseFileOrOff);
  public static final Option<Boolean> RECONSTRUCT =
      new Option<>("reconstruct", ScanOption::parseSwitch);
  public static final Option<Lengths> APERTURE = new Option<>("aperture", Lengths::parse);
  public static final Option<ProbeChoice> PROBE = new Option<>("probe", ProbeChoice::parse);

  /** Watts. */
  public static final Option<Double> POWER = new Option<>("power", Units::power);

  /** dBi. */
  public static final Option<Double> GAIN = new Option<>("gain", Units::decibels);

  /** dBi. */
  public static final Option<DecibelsOrFile> PROBE_GAIN =
      new Option<>("probe-gain", DecibelsOrFile::parse);

  /** The probe's reflection, dB. */
  public static final Option<DecibelsOrFile> PROBE_MISMATCH =
      new Option<>("probe-mismatch", DecibelsOrFile::parse);

  /** What the receiver reads with the two cables joined, dB. */
  public static final Option<DecibelsOrFile> THRU = new Option<>("thru", DecibelsOrFile::parse);

  /** The scan of a gain standard. */
  public static final Option<Path> STANDARD = new Option<>("standard", ScanOption::parseFileOrOff);

  /** dBi. */
  public static final Option<DecibelsOrFile> STANDARD_GAIN =
      new Option<>("standard-gain", DecibelsOrFile::parse);

  /** The standard's reflection, dB. */
  public static final Option<DecibelsOrFile> STANDARD_MISMATCH =
      new Option<>("standard-mismatch", DecibelsOrFile::parse);

  /** Whether only the gain is wanted, so that a calibration needs no power. */
  public static final Option<Boolean> GAIN_ONLY =
      new Option<>("gain-only", ScanOption::parseSwitch);

  /** dB, or NaN if the samples are calibrated S21. */
  public static final Option<Double> INSERTION_LOSS =
      new Option<>("insertion-loss", ScanOption::parseInsertionLoss);

  /** Where the insertion loss was measured. */
  public static final Option<Lengths> REFERENCE = new Option<>("reference", Lengths::parse);

  /** The options that change a scan's samples. */
  public static final List<Option<?>> CORRECTIONS =
      List.of(SECOND_POLARISATION, FURTHER_SCANS, FILTER_SCATTER, BACKLASH, GATE, SCANNER);

  /** The options that apply as a scan becomes a source. */
  private static final List<Option<?>> OF_SOURCES =
      List.of(
          RECONSTRUCT,
          APERTURE,
          PROBE,
          POWER,
          GAIN,
          PROBE_GAIN,
          INSERTION_LOSS,
          REFERENCE,
          PROBE_MISMATCH,
          THRU,
          STANDARD,
          STANDARD_GAIN,
          STANDARD_MISMATCH);

  private ScanOption() {}

  /** The option with a name, among these and those of a file. An unknown name is refused. */
  static Option<?> named(String name) {
    List<Option<?>> all =
        Stream.of(FileOption.ALL, CORRECTIONS, OF_SOURCES).flatMap(List::stream).toList();
    return all.stream()
        .filter(option -> option.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "Unknown hint "
                        + Text.quote(name)
                        + ". Use "
                        + all.stream().map(Option::name).sorted().toList()
                        + "."));
  }

  /** Those of the given options that only a scan can use, and not a pattern or a model. */
  public static List<Option<?>> onlyForScans(Options given) {
    return Stream.of(
            CORRECTIONS, OF_SOURCES, List.<Option<?>>of(FileOption.IRREGULAR, FileOption.CENTRE))
        .flatMap(List::stream)
        .filter(option -> given.has(option) && !option.equals(POWER) && !option.equals(GAIN))
        .toList();
  }

  /** Whether a word turns a correction off, as one may have to where saved options turn it on. */
  public static boolean isOff(String word) {
    return Set.of("false", "no", "off", "none", "0").contains(word.toLowerCase(Locale.ROOT));
  }

  /** A loss in dB, or NaN for the word s21. */
  public static double parseInsertionLoss(String text, String what) {
    return text.equalsIgnoreCase("s21") ? Double.NaN : Units.decibels(text, what);
  }

  @SuppressWarnings("UnusedVariable") // Any name will do, so there is no error to name it in.
  private static @Nullable Path parseFileOrOff(String text, String what) {
    return isOff(text) ? null : Path.of(text);
  }

  private static boolean parseSwitch(String text, String what) {
    if (!isOff(text) && !text.matches("(?i)true|yes|on|1")) {
      throw new InputException(what + " must be true or false, not " + Text.quote(text) + ".");
    }
    return !isOff(text);
  }
}
