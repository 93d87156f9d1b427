package org.nearzone;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.nearzone.aperture.Model;
import org.nearzone.compare.Measurement;
import org.nearzone.field.Gridding;
import org.nearzone.field.InputException;
import org.nearzone.field.Physics;
import org.nearzone.field.Points;
import org.nearzone.field.Samples;
import org.nearzone.field.Scan;
import org.nearzone.field.Setup;
import org.nearzone.field.Text;
import org.nearzone.field.Units;
import org.nearzone.format.Content;
import org.nearzone.format.Guess;
import org.nearzone.format.ReadOptions;
import org.nearzone.format.Readers;
import org.nearzone.inverse.IrregularSolver;
import org.nearzone.numeric.Workers;
import org.nearzone.propagation.Settings;
import org.nearzone.scan.ErrorBudget;
import org.nearzone.scan.ScanChecks;
import org.nearzone.scan.ScanRepair;
import org.nearzone.spectrum.PatternSource;
import org.nearzone.spectrum.Source;

/**
 * Internal: files and flags as scans and sources. The commands and the library both read through
 * this, so both check and mend a scan in the same way.
 */
public final class Inputs {
  /** The hints, beyond those of a file, that say how its scan is joined and mended. */
  static final Set<String> SCAN_HINTS = Set.of("pol2", "combine", "filter-scatter");

  private final Map<String, String> hints;
  private final Workers workers;
  private final Listener listener;
  private final Map<Double, Double> residuals = new ConcurrentHashMap<>();

  /** Hears what is read, and what the user should know. */
  public interface Listener {
    /** Takes a warning. */
    void warn(String warning);

    /** Hears of a file before it is read. */
    default void opening(Path file) {}

    /** Hears what a file held. */
    default void read(Content content) {}
  }

  /**
   * A source at each frequency.
   *
   * @param name the file, or the model in words
   * @param sources by increasing frequency
   */
  public record Loaded(String name, List<Source> sources) {}

  /** Inputs for the values of flags, by their names without the dashes. */
  public Inputs(Map<String, String> hints, Workers workers, Listener listener) {
    this.hints = hints;
    this.workers = workers;
    this.listener = listener;
  }

  String text(String name) {
    return hints.getOrDefault(name, "");
  }

  /** Whether any of some hints is given. */
  public boolean any(Collection<String> names) {
    for (String name : names) {
      if (!text(name).isEmpty()
          && !text(name).equalsIgnoreCase("false")
          && !text(name).equalsIgnoreCase("none")) {
        return true;
      }
    }
    return false;
  }

  void warn(String warning) {
    listener.warn(warning);
  }

  Content read(Path file, Map<String, String> some, boolean primary) {
    listener.opening(file);
    Content content = Readers.read(file, ReadOptions.of(some, primary, listener::warn));
    listener.read(content);
    return content;
  }

  /** What the main file holds. */
  public Content content(Path file) {
    return read(file, hints, true);
  }

  /** A table of x, y and z. The wavelength is NaN if there is no single one. */
  public Points points(Path table, double wavelength) {
    listener.opening(table);
    return Readers.points(
        table,
        ReadOptions.of(Map.of("length-unit", text("length-unit")), false, listener::warn),
        Physics.C / wavelength);
  }

  double[][] columns(Path table) {
    listener.opening(table);
    return Readers.columns(table, listener::warn);
  }

  /** A file to compare some sources with, as the "measured-" hints correct it. */
  public Measurement measurement(Path file, List<Source> sources) {
    Map<String, String> own = new HashMap<>(hints);
    own.put("plane", text("measured-plane"));
    own.put("length-unit", text(text("measured-unit").isEmpty() ? "length-unit" : "measured-unit"));
    if (sources.size() == 1) {
      own.put("freq", sources.get(0).frequency() + "Hz");
    }
    Content read = read(file, own, false);
    Content content = any(List.of("measured-conjugate")) ? read.conjugate() : read;
    Source source = sources.get(0);
    Measurement measured =
        new Measurement(content.name(), content.samples(), content.patterns())
            .withAxes(hints.getOrDefault("measured-axes", "x,y"), source)
            .withRangeScale(
                Units.fraction(hints.getOrDefault("measured-z-scale", "1"), "--measured-z-scale"),
                source);
    for (int axis = 0; axis < 3; axis++) {
      String name = "measured-" + "xyz".charAt(axis);
      if (!text(name).isEmpty()) {
        measured =
            measured.withCoordinate(
                axis,
                wavelength -> Units.length(text(name), wavelength, "--" + name),
                listener::warn);
      }
    }
    return measured;
  }

  /** The scans in a file, with all that the hints ask for done to them, and checked. */
  public List<Scan> scans(Content content) {
    List<Samples> second =
        text("pol2").isEmpty() ? List.of() : content(Path.of(text("pol2"))).requireSamples();
    Map<String, String> unpicked = new HashMap<>(hints);
    unpicked.remove("plane");
    List<List<Samples>> others =
        text("combine")
            .lines()
            .map(other -> read(Path.of(other), unpicked, false).requireSamples())
            .toList();
    Setup.Polarisation stated = ReadOptions.of(hints, true, listener::warn).polarisation();
    Settings settings = Settings.DEFAULT.withThreads(workers.threads());
    List<Scan> scans = new ArrayList<>();
    for (Samples samples : content.requireSamples()) {
      Scan scan = regular(samples);
      scan =
          stated == Setup.Polarisation.UNSTATED
              ? scan
              : scan.with(scan.setup().withPolarisation(stated));
      scan =
          second.isEmpty()
              ? scan
              : ScanRepair.paired(scan, regular(at(second, samples)), second.get(0).file());
      List<Scan> all = new ArrayList<>(List.of(scan));
      others.forEach(
          other -> all.add(regular(at(other, samples)).atLevelOf(all.get(0), other.get(0).file())));
      scan = others.isEmpty() ? scan : ScanRepair.combine(all, settings, listener::warn);
      ScanChecks.requirePlausible(scan, content.name());
      scans.add(any(List.of("filter-scatter")) ? ScanRepair.filter(scan, settings) : scan);
    }
    ScanChecks.warn(scans, listener::warn);
    if (text("distance").isEmpty() && !(scans.get(0).setup().distance() > 0)) {
      Guess.offers(content.header()).stream()
          .filter(offer -> offer.flag().equals("distance"))
          .forEach(
              offer ->
                  warn(
                      content.name()
                          + ": "
                          + offer
                          + ", but it is not used unless you give that flag."));
    }
    return scans;
  }

  private Scan regular(Samples samples) {
    if (!ReadOptions.of(hints, true, listener::warn).flag("irregular")) {
      return Gridding.toScan(samples, listener::warn);
    }
    IrregularSolver.Solution solution = IrregularSolver.solve(samples, workers);
    residuals.merge(samples.frequency(), solution.residualDb(), Math::max);
    solution.warnings(samples).forEach(listener::warn);
    return solution.scan();
  }

  private static Samples at(List<Samples> all, Samples like) {
    return all.stream()
        .filter(s -> Physics.sameFrequency(s.frequency(), like.frequency()))
        .findFirst()
        .orElseThrow(
            () ->
                InputException.at(
                    all.get(0).file(),
                    0,
                    "it lacks "
                        + Text.frequency(like.frequency())
                        + ", which "
                        + like.file()
                        + " holds. Pick shared frequencies with --freq."));
  }

  /** What a fit left of the samples at a frequency, dB, if there was one. */
  public Optional<Double> residualDb(double frequency) {
    return Optional.ofNullable(residuals.get(frequency));
  }

  /** Whether the hints alone give the source, so that no scan file is expected. */
  public boolean namesSource() {
    return !text("pattern").isEmpty() || any(Models.HINTS);
  }

  /** The source at each frequency: a scan file if one is given, or else a pattern or a model. */
  public Loaded sources(@Nullable Path scan) {
    boolean patterned = !text("pattern").isEmpty();
    if ((scan != null ? 1 : 0) + (patterned ? 1 : 0) + (any(Models.HINTS) ? 1 : 0) > 1
        || (scan == null
            && (any(SCAN_HINTS)
                || any(Levels.PROBE_HINTS)
                || any(List.of("irregular", "centre"))))) {
      throw new InputException(
          "Give one source: a scan file, --pattern FILE, or a model's flags. Probe, calibration,"
              + " repair and --centre flags go with a scan file only.");
    }
    if (scan != null || patterned) {
      Content content = content(scan != null ? scan : Path.of(text("pattern")));
      return new Loaded(content.name(), sources(content, patterned));
    }
    List<Model> models = models();
    return new Loaded(models.get(0).describe(), models.stream().map(new Levels(this)::of).toList());
  }

  List<Source> sources(Content content, boolean patterns) {
    Levels levels = new Levels(this);
    List<Source> sources = new ArrayList<>();
    if (patterns) {
      content
          .requirePatterns()
          .forEach(
              field ->
                  sources.add(
                      levels.scaled(
                          PatternSource.of(field, content.name(), workers, listener::warn))));
    } else {
      for (Scan scan : scans(content)) {
        sources.add(levels.of(scan, workers));
      }
    }
    return sources;
  }

  /** The model that the hints describe, at each frequency. */
  public List<Model> models() {
    return Models.of(this);
  }

  /** The errors that the hints state. */
  public ErrorBudget.Stated statedErrors(double wavelength) {
    return ErrorBudget.Stated.parse(text("position-error"), text("drift"), wavelength);
  }
}
