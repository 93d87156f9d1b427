package org.nearzone.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.nearzone.check.FileChecks;
import org.nearzone.field.Check;
import org.nearzone.field.FarField;
import org.nearzone.field.InputException;
import org.nearzone.field.Interval;
import org.nearzone.field.Physics;
import org.nearzone.field.SampleQuantity;
import org.nearzone.field.Samples;
import org.nearzone.field.Setup;
import org.nearzone.field.SizeLimits;
import org.nearzone.field.Text;
import org.nearzone.field.Units;
import org.nearzone.numeric.Phasors;

/** Gathers what a reader finds, and applies the user's options to it in one place. */
public final class ContentBuilder {

  /** Two distances within this many metres are the same. */
  private static final double SAME_DISTANCE = 1e-9;

  /** A plane is picked by any range within this many wavelengths, so that the user may round it. */
  private static final double PICKED_PLANE = 0.02;

  private final ReadOptions options;
  final Input input;
  private final SortedMap<Double, List<Samples>> samples = new TreeMap<>();
  private final SortedMap<Double, FarField> patterns = new TreeMap<>();
  private List<String> header = List.of();
  private Supplier<List<String>> outline = List::of;
  private final Map<Double, Double> radiated = new HashMap<>();
  private final List<Check> reading = new ArrayList<>();
  private boolean conjugate;
  private long total;

  /** A collector for one reading of a file. */
  public ContentBuilder(Path file, ReadOptions options) {
    input = new Input(file);
    this.options = options;
    conjugate = options.has(FileOption.CONJUGATE);
  }

  /** What the user says of the file. */
  public ReadOptions options() {
    return options;
  }

  /** The file's name. */
  public String file() {
    return input.name();
  }

  /** Passes a note to the user. */
  public void warn(String note) {
    options.warn().accept(note);
  }

  /** Records what a reader found of the rows and columns that it did not use. */
  public void check(Check found) {
    reading.add(found);
  }

  /** Records the power that the file says its pattern radiates at a frequency. */
  public void radiated(double frequency, double watts) {
    radiated.put(frequency, watts);
  }

  /** Records the file's first lines. */
  public void header(List<String> lines) {
    header = lines;
  }

  /** Records what the file holds, to be put in words only if someone asks. */
  public void outline(Supplier<List<String>> parts) {
    outline = parts;
  }

  /** What the file holds, as far as it was read. */
  public List<String> outline() {
    return outline.get();
  }

  /** The file's first lines. */
  public List<String> header() {
    return header;
  }

  /** Takes the file's own word on whether it uses exp(−iωt). */
  void timeConvention(boolean minus, String where) {
    if (!minus && options.has(FileOption.CONJUGATE) && options.primary()) {
      throw new InputException(
          where
              + ": the file states exp(+jωt), but ‹conjugate› says exp(−iωt). Drop the flag, or"
              + " mend the line.");
    }
    conjugate = minus;
  }

  /** Refuses more frequencies than the limit. */
  public static void requireFrequencies(int count, String file) {
    if (count > SizeLimits.FREQUENCIES) {
      throw InputException.at(
          file,
          0,
          "it holds more than the limit of " + SizeLimits.FREQUENCIES + " frequencies. Split it.");
    }
  }

  /** Takes a block whose columns a reader knows, named as in ‹columns›. */
  public void add(Block block, String names, double frequency, Setup setup) {
    // The format has settled the units and what the values are, so those flags do not apply.
    new FieldColumns(
            block,
            Column.list(names),
            options.without(FileOption.LENGTH_UNIT, FileOption.VALUES, FileOption.SPACING))
        .addTo(this, frequency, setup);
  }

  /** Takes samples whose z is the file's own, and whose setup has the file's distance or NaN. */
  public void add(Samples found) {
    Units.plausibleFrequency(found.frequency(), file());
    SampleQuantity meaning = settled(found.setup().meaning());
    samples
        .computeIfAbsent(found.frequency(), f -> new ArrayList<>())
        .add(
            found.with(
                meaning.toNormal() == 1
                    ? found.values()
                    : Phasors.scaled(found.values(), meaning.toNormal(), false),
                found.setup().withMeaning(meaning.normal())));
    requireFrequencies(samples.size(), file());
    total += found.size();
    if (total > SizeLimits.SAMPLES) {
      SizeLimits.requireSamples((double) total, file());
    }
  }

  /** Takes a pattern. */
  public void add(FarField found) {
    Units.plausibleFrequency(found.frequency(), file());
    SampleQuantity meaning = settled(found.setup().meaning());
    if (patterns.putIfAbsent(
            found.frequency(),
            found.with(
                Phasors.scaled(found.values(), meaning.toNormal(), false),
                found.setup().withMeaning(meaning.normal())))
        != null) {
      warn(
          file()
              + " holds more than one pattern at "
              + Text.frequency(found.frequency())
              + "; the first is used.");
    }
    requireFrequencies(patterns.size(), file());
  }

  /** What values mean, once ‹rms› or ‹peak› has had its say. */
  private SampleQuantity settled(SampleQuantity own) {
    own.quantity().requireElectric(file(), 0);
    SampleQuantity.Amplitude given = options.amplitude();
    if (given != SampleQuantity.Amplitude.UNSTATED && options.primary()) {
      if (!own.absolute()) {
        warn(
            file()
                + " is not in V/m, so ‹rms› and ‹peak› change nothing. If it is, name the unit, as"
                + " in ‹columns› 'x,y,re [V/m],im [V/m]'.");
      } else if (own.amplitude() != SampleQuantity.Amplitude.UNSTATED && own.amplitude() != given) {
        throw InputException.at(
            file(),
            0,
            "its levels are "
                + own.amplitude().name().toLowerCase(Locale.ROOT)
                + " values, but "
                + (given == SampleQuantity.Amplitude.RMS ? FileOption.RMS : FileOption.PEAK)
                + " says otherwise. Drop the flag.");
      }
    }
    return own.amplitude() == SampleQuantity.Amplitude.UNSTATED ? own.withAmplitude(given) : own;
  }

  FileContent finish(String format) {
    if (samples.isEmpty() && patterns.isEmpty()) {
      throw InputException.at(
          file(), 0, "it holds no field values. Check that it was exported whole.");
    }
    Set<Double> wanted = wanted(samples.isEmpty() ? patterns.keySet() : samples.keySet());
    double wavelength = wanted.size() == 1 ? Physics.C / wanted.iterator().next() : Double.NaN;
    List<Samples> near = new ArrayList<>();
    for (double frequency : samples.isEmpty() ? Set.<Double>of() : wanted) {
      near.add(
          placed(BlockJoiner.of(Objects.requireNonNull(samples.remove(frequency))), wavelength));
    }
    if (options.primary() && options.has(FileOption.PHASE_FILE)) {
      FileContent phases =
          Readers.read(options.get(FileOption.PHASE_FILE).orElseThrow(), options.forPhases());
      if (near.isEmpty()) {
        throw InputException.at(
            file(), 0, "‹phase› joins two files of a planar scan, and this is none. Drop it.");
      }
      near.replaceAll(amplitudes -> PhaseFile.joined(amplitudes, phases));
    }
    FileContent content =
        new FileContent(
            input,
            format,
            header,
            near,
            patterns.values().stream().filter(p -> wanted.contains(p.frequency())).toList());
    // Phases are conjugated and checked once they have their amplitudes.
    return options.holdsPhasesOnly() ? content : checked(conjugate ? content.conjugate() : content);
  }

  /** Every file passes the checks of its physics here. */
  private FileContent checked(FileContent content) {
    List<Samples> near = new ArrayList<>();
    List<FarField> far = new ArrayList<>();
    List<Check> all = new ArrayList<>();
    for (Samples checked : FileChecks.ofSamples(content.samples(), conjugate)) {
      near.add(checked.with(checked.values(), checked.setup().withChecks(reading)));
      all.addAll(near.get(near.size() - 1).setup().checks());
    }
    for (FarField pattern : content.patterns()) {
      FarField checked =
          FileChecks.ofPattern(
              pattern, radiated.getOrDefault(pattern.frequency(), Double.NaN), file());
      far.add(checked.with(checked.values(), checked.setup().withChecks(reading)));
      all.addAll(far.get(far.size() - 1).setup().checks());
    }
    for (Check check : Check.worstOfEach(all)) {
      if (check.isNotable()) {
        warn(check.finding());
      }
    }
    return new FileContent(input, content.format(), header, near, far);
  }

  private Set<Double> wanted(Set<Double> held) {
    Set<Double> wanted =
        new TreeSet<>(options.primary() && options.frequencies().length > 0 ? Set.of() : held);
    for (double f : options.primary() ? options.frequencies() : new double[0]) {
      double nearest = Collections.min(held, Comparator.comparingDouble(g -> Math.abs(g - f)));
      if (!Physics.sameFrequency(nearest, f)) {
        throw InputException.at(
            file(),
            0,
            "‹freq› asks for "
                + Text.frequency(f)
                + " but the file holds "
                + Text.frequencies(held.stream().mapToDouble(g -> g).toArray())
                + ". The nearest is "
                + Text.frequency(nearest)
                + "; leave ‹freq› out to use all.");
      }
      wanted.add(nearest);
    }
    return wanted;
  }

  /** The file's setup, with what the flags add to it or override. */
  private Setup setup(Samples s, double wavelength) {
    double own = s.setup().distance();
    double given = options.length(FileOption.DISTANCE, wavelength);
    double diameter = options.length(FileOption.DIAMETER, wavelength);
    if (given < 0 || diameter <= 0) {
      throw new InputException(
          "‹distance› cannot be negative, and ‹diameter› must be above zero. Change it.");
    }
    double distance =
        Double.isNaN(given) || (!options.primary() && !Double.isNaN(own)) ? own : given;
    if (own > 0 && Math.abs(distance - own) > SAME_DISTANCE) {
      warn(
          file()
              + " gives a distance of "
              + Text.length(own)
              + "; ‹distance› "
              + Text.length(given)
              + " is used instead.");
    }
    if (Double.isNaN(distance)
        && Interval.of(s.z()).furthest(0) > Physics.SAME_POSITION * s.wavelength()) {
      distance = 0;
      if (options.primary()) {
        warn(
            file()
                + ": its z is taken to count from the aperture. If it does not, add the offset with"
                + " ‹distance›.");
      }
    }
    Setup setup =
        s.setup()
            .withDistance(distance)
            .withDiameter(diameter > 0 ? diameter : s.setup().diameter());
    if (!options.has(FileOption.CENTRE)) {
      return setup;
    }
    double[] centre = options.get(FileOption.CENTRE).orElseThrow().pair(wavelength, "‹centre›");
    return setup.withCentre(centre[0], centre[1]);
  }

  private Samples placed(Samples s, double single) {
    double wavelength =
        options.frequencies().length == 1 ? Physics.C / options.frequencies()[0] : single;
    Setup setup = setup(s, wavelength);
    double[] z = s.z().clone();
    for (int i = 0; i < z.length; i++) {
      z[i] += setup.plane();
    }
    Samples moved = s.at(s.x(), s.y(), z).with(s.values(), setup);
    double plane = options.length(FileOption.PLANE, wavelength);
    if (Double.isNaN(plane)) {
      return moved;
    }
    double near = PICKED_PLANE * s.wavelength();
    boolean ownZ = Arrays.stream(s.z()).anyMatch(v -> Math.abs(v - plane) < near);
    Samples picked = moved.filter(i -> Math.abs((ownZ ? s.z()[i] : z[i]) - plane) < near);
    if (picked.size() == 0) {
      Interval range = Interval.of(s.z());
      throw InputException.at(
          file(),
          0,
          "it has no plane at z = "
              + Text.length(plane)
              + "; its z runs from "
              + Text.length(range.low())
              + " to "
              + Text.length(range.high())
              + ". Change ‹plane›.");
    }
    return picked;
  }
}
