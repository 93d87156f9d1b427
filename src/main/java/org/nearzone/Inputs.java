package org.nearzone;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nearzone.aperture.Model;
import org.nearzone.compare.Measurement;
import org.nearzone.field.Gridding;
import org.nearzone.field.InputException;
import org.nearzone.field.NamedRows;
import org.nearzone.field.Physics;
import org.nearzone.field.Points;
import org.nearzone.field.Samples;
import org.nearzone.field.Scan;
import org.nearzone.field.Text;
import org.nearzone.field.Units;
import org.nearzone.format.FileContent;
import org.nearzone.format.LayoutGuess;
import org.nearzone.format.ReadOptions;
import org.nearzone.format.Readers;
import org.nearzone.format.text.TaperTable;
import org.nearzone.inverse.IrregularSolver;
import org.nearzone.inverse.Retrieval;
import org.nearzone.inverse.Support;
import org.nearzone.numeric.Workers;
import org.nearzone.scan.ErrorBudget;
import org.nearzone.scan.ScannerCalibration;
import org.nearzone.spectrum.PatternSource;
import org.nearzone.spectrum.Source;

/**
 * Internal: files and flags as scans and sources. The commands and the library both read through
 * this, so both check and mend a scan in the same way.
 */
public final class Inputs {
  /** The hints, beyond those of a file, that say how its scan is joined and mended. */
  static final Set<String> SCAN_HINTS =
      Set.of("pol2", "combine", "filter-scatter", "backlash", "gate", "scanner");

  /** The corrections that are only on or off, and the words for each. */
  private static final Set<String> SWITCHES = Set.of("reconstruct", "filter-scatter");

  private static final Set<String> ON = Set.of("true", "yes", "on", "1");
  private static final Set<String> OFF = Set.of("false", "no", "off", "none", "0");

  private final Map<String, String> hints;
  private final Workers workers;
  private final Listener listener;
  private final Mending mending;

  /** Hears what is read, and what the user should know. */
  public interface Listener {
    /** Takes a warning. */
    void warn(String warning);

    /** Hears of a file before it is read. */
    default void opening(Path file) {}

    /** Hears what a file held. */
    default void read(FileContent content) {}

    /** Hears which hints the reader of a file asked for. */
    default void consulted(Set<String> hints) {}

    /** Hears that a step of a long fit is done, of about so many. */
    default void fitting(long steps) {}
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
    mending = new Mending(this, workers);
  }

  /** A hint's value; nothing if it is absent, or is a correction that is turned off. */
  String text(String name) {
    String value = hints.getOrDefault(name, "");
    boolean correction = SCAN_HINTS.contains(name) || SWITCHES.contains(name);
    if (correction && OFF.contains(value.toLowerCase(Locale.ROOT))) {
      return "";
    }
    if (SWITCHES.contains(name)
        && !value.isEmpty()
        && !ON.contains(value.toLowerCase(Locale.ROOT))) {
      throw new InputException(
          "The hint " + name + " must be true or false, not " + Text.quote(value) + ".");
    }
    return value;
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

  FileContent read(Path file, Map<String, String> some, boolean primary) {
    listener.opening(file);
    ReadOptions options = ReadOptions.of(some, primary, listener::warn);
    FileContent content = Readers.read(file, options);
    listener.read(content);
    listener.consulted(options.consulted());
    if (text("scanner").isEmpty() || content.samples().isEmpty()) {
      return content;
    }
    listener.opening(Path.of(text("scanner")));
    ScannerCalibration scanner =
        ScannerCalibration.parse(Readers.lines(Path.of(text("scanner"))), text("scanner"));
    if (primary) {
      scanner.requireGridOf(content.samples().get(0), text("scanner"));
    }
    return new FileContent(
        content.input(),
        content.format(),
        content.header(),
        content.samples().stream().map(scanner::corrected).toList(),
        content.patterns());
  }

  /** A gate needs the whole sweep, so --freq picks from it afterwards. */
  private Map<String, String> forGate(Map<String, String> own) {
    if (!text("gate").isEmpty()) {
      own.remove("freq");
    }
    return own;
  }

  /** What the main file holds. */
  public FileContent content(Path file) {
    Map<String, String> own = new HashMap<>(hints);
    if (!text("aperture").isEmpty() && text("diameter").isEmpty()) {
      String[] sides = text("aperture").split(",", -1);
      own.put(
          "diameter",
          Collections.max(
              List.of(sides),
              Comparator.comparingDouble(side -> Units.length(side, 1, "--aperture"))));
    }
    if (listTakesLengthUnit()) {
      own.put(ReadOptions.SHARED_UNIT, "true");
    }
    if (!text("phase").isEmpty()) {
      listener.opening(Path.of(text("phase")));
    }
    return read(file, forGate(own), true);
  }

  /** What the file of the second polarisation holds. */
  FileContent secondPolarisation() {
    if (!text("phase").isEmpty()) {
      throw new InputException(
          "--phase goes with one file, so it cannot go with --pol2. Join each polarisation first,"
              + " with: nearzone convert AMPLITUDES --phase PHASES -o joined.csv");
    }
    return content(Path.of(text("pol2")));
  }

  /**
   * A plane of amplitudes as a scan to show. Scattered ones are laid on a grid if the hints ask for
   * that.
   */
  public Scan amplitudes(Samples s) {
    if (!options().flag("irregular")) {
      return Gridding.amplitudes(s, listener::warn);
    }
    return IrregularSolver.solve(s.phased(), workers).scan();
  }

  /** A further scan, whose own statements win over flags that are meant for the first. */
  FileContent further(Path file) {
    Map<String, String> unpicked = new HashMap<>(hints);
    unpicked.remove("plane");
    return read(file, forGate(unpicked), false);
  }

  ReadOptions options() {
    return ReadOptions.of(hints, true, listener::warn);
  }

  /** Where the hints and the file put the antenna. */
  Support support(Samples s) {
    if (text("aperture").isEmpty()) {
      return Support.of(s);
    }
    double[] size = Units.position(text("aperture"), s.wavelength(), "--aperture");
    return Support.of(s).rectangle(size[0], size[1]);
  }

  /** An array's layout at a frequency. */
  public NamedRows<Samples> layout(Path table, double frequency) {
    listener.opening(table);
    return Readers.layout(table, forList("layout-unit"), frequency);
  }

  /** The options for a list beside the scan, whose length unit has a flag of its own. */
  private ReadOptions forList(String unitFlag) {
    boolean own = !text(unitFlag).isEmpty();
    return ReadOptions.of(
        Map.of(
            "length-unit", text(own ? unitFlag : "length-unit"), ReadOptions.UNIT_FLAG, unitFlag),
        own,
        listener::warn);
  }

  /**
   * Whether --length-unit is for a list that states no unit, which leaves the scan free to state
   * another.
   */
  private boolean listTakesLengthUnit() {
    String list = text("points").isEmpty() ? "layout" : "points";
    if (text("length-unit").isEmpty() || text(list).isEmpty() || !text(list + "-unit").isEmpty()) {
      return false;
    }
    ReadOptions none = ReadOptions.of(Map.of(), false, note -> {});
    try {
      if (list.equals("points")) {
        Readers.points(Path.of(text(list)), none, Physics.C);
      } else {
        Readers.layout(Path.of(text(list)), none, Physics.C);
      }
      return false;
    } catch (InputException refusal) {
      return refusal.needs().equals("length-unit");
    }
  }

  /** The phase of the planes in some files, at each frequency of the first. */
  public List<Retrieval> retrieve(List<Path> files) {
    String[] ranges =
        text("distances").isEmpty() ? new String[0] : text("distances").split(",", -1);
    if (ranges.length > 0 && ranges.length != files.size()) {
      throw new InputException(
          "--distances takes one range for each of the "
              + files.size()
              + " files, as in 50mm,125mm,200mm.");
    }
    List<FileContent> all =
        IntStream.range(0, files.size())
            .mapToObj(i -> i == 0 ? content(files.get(0)) : further(files.get(i)))
            .toList();
    List<Samples> first = all.get(0).requireSamples();
    return workers.map(
        first.size(),
        f -> {
          List<Samples> planes = new ArrayList<>();
          for (int i = 0; i < all.size(); i++) {
            FileContent file = all.get(i);
            Samples s =
                file.requireSamples().stream()
                    .filter(one -> Physics.sameFrequency(one.frequency(), first.get(f).frequency()))
                    .findFirst()
                    .orElseThrow(
                        () ->
                            InputException.at(
                                file.name(),
                                0,
                                "it lacks "
                                    + Text.frequency(first.get(f).frequency())
                                    + ". Pick shared frequencies with --freq."));
            double[] stack = Gridding.planes(s);
            if (ranges.length > 0) {
              double z = Units.length(ranges[i], s.wavelength(), "--distances");
              planes.add(
                  s.at(s.x(), s.y(), Arrays.stream(s.z()).map(own -> own - s.z()[0] + z).toArray())
                      .with(s.values(), s.setup().withDistance(z)));
            } else if (stack.length > 1) {
              Arrays.stream(stack)
                  .forEach(
                      z ->
                          planes.add(
                              s.filter(p -> Math.abs(s.z()[p] - z) < 0.01 * s.wavelength())));
            } else {
              planes.add(s);
            }
          }
          return Retrieval.of(
              planes,
              support(planes.get(0)),
              workers,
              () -> listener.fitting(28L * first.size()),
              listener::warn);
        });
  }

  /** The source that a scan from {@link #scans} describes, before any probe correction. */
  public Source source(Scan scan) {
    return mending.source(scan, () -> {});
  }

  /** A table of x, y and z. The wavelength is NaN if there is no single one. */
  public NamedRows<Points> points(Path table, double wavelength) {
    listener.opening(table);
    return Readers.points(table, forList("points-unit"), Physics.C / wavelength);
  }

  TaperTable taper(Path table) {
    listener.opening(table);
    return Readers.taper(table, listener::warn);
  }

  /** A file to compare some sources with, as the "measured-" hints correct it. */
  public Measurement measurement(Path file, List<Source> sources) {
    Map<String, String> own = new HashMap<>(hints);
    own.put("plane", text("measured-plane"));
    own.put("length-unit", text(text("measured-unit").isEmpty() ? "length-unit" : "measured-unit"));
    if (sources.size() == 1) {
      own.put("freq", sources.get(0).frequency() + "Hz");
    }
    FileContent read = read(file, forGate(own), false);
    FileContent content = any(List.of("measured-conjugate")) ? read.conjugate() : read;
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
    return mending.gated(measured);
  }

  /** The scans in a file, with all that the hints ask for done to them, and checked. */
  public List<Scan> scans(FileContent content) {
    List<Scan> scans = mending.scans(content);
    if (text("distance").isEmpty() && !(scans.get(0).setup().distance() > 0)) {
      LayoutGuess.offers(content.header()).stream()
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

  /** What mending found at a frequency. */
  public Findings findings(double frequency) {
    return mending.findings(frequency);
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
                || any(List.of("irregular", "centre", "reconstruct", "aperture"))))) {
      throw new InputException(
          "Give one source: a scan file, --pattern FILE, or a model's flags. Probe, calibration,"
              + " repair and --centre flags go with a scan file only.");
    }
    if (scan != null || patterned) {
      FileContent content = content(scan != null ? scan : Path.of(text("pattern")));
      return new Loaded(content.name(), sources(content, patterned));
    }
    List<Model> models = models();
    return new Loaded(models.get(0).describe(), models.stream().map(new Levels(this)::of).toList());
  }

  List<Source> sources(FileContent content, boolean patterns) {
    Levels levels = new Levels(this);
    List<Source> sources = new ArrayList<>();
    if (content.seemsSphericalScan() && patterns) {
      warn(
          content.name()
              + ": its header speaks of a near field or a range, but it is taken as a far field. If"
              + " it is a spherical near-field scan, the results are wrong.");
    }
    if (patterns) {
      content
          .requirePatterns()
          .forEach(
              field ->
                  sources.add(
                      levels.scaled(
                          PatternSource.of(field, content.name(), workers, listener::warn))));
    } else {
      List<Scan> scans = scans(content);
      workers
          .map(
              scans.size(),
              f -> mending.source(scans.get(f), () -> listener.fitting(12L * scans.size())))
          .forEach(raw -> sources.add(levels.of(raw, workers)));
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
