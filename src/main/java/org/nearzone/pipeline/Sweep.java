package org.nearzone.pipeline;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nearzone.field.InputException;
import org.nearzone.field.Physics;
import org.nearzone.field.Text;
import org.nearzone.format.netcdf.Attributes;
import org.nearzone.spectrum.Source;

/**
 * One antenna at each frequency of a file or a model, corrected and calibrated. It is what
 * predictions, far fields, hazards and comparisons start from. A sweep is immutable, and threads
 * may share it.
 *
 * <pre>{@code
 * Sweep sweep = Nearzone.load(Path.of("scan.csv"), ScanOptions.DEFAULT);
 * sweep.warnings().forEach(System.err::println);
 * Source source = sweep.at(10e9);
 * }</pre>
 */
public final class Sweep implements Result {
  private final String name;
  private final List<Source> sources;
  private final List<CorrectionLog> logs;
  private final ScanOptions options;
  private final Optional<Sweep> standard;
  private final Provenance provenance;

  Sweep(
      String name,
      List<Source> sources,
      List<CorrectionLog> logs,
      ScanOptions options,
      Optional<Sweep> standard,
      Provenance provenance) {
    this.standard = standard;
    this.name = name;
    this.sources = List.copyOf(sources);
    this.logs = List.copyOf(logs);
    this.options = options;
    this.provenance = provenance;
  }

  /**
   * A sweep of your own sources, such as a model's.
   *
   * @param name what reports call it
   * @param sources one for each frequency, in increasing order
   * @return the sweep
   * @throws InputException if there are none, or their frequencies do not increase
   */
  public static Sweep of(String name, List<Source> sources) {
    if (sources.isEmpty()
        || IntStream.range(1, sources.size())
            .anyMatch(f -> sources.get(f).frequency() <= sources.get(f - 1).frequency())) {
      throw new InputException("A sweep needs one source for each frequency, in increasing order.");
    }
    return uncorrected(
        name, sources, ScanOptions.DEFAULT, new Provenance("", List.of(), List.of()));
  }

  static Sweep uncorrected(
      String name, List<Source> sources, ScanOptions options, Provenance provenance) {
    return new Sweep(
        name,
        sources,
        Collections.nCopies(sources.size(), CorrectionLog.EMPTY),
        options,
        Optional.empty(),
        provenance);
  }

  /** {@return the file's name, or the model in words} */
  public String name() {
    return name;
  }

  /** {@return the antenna at each frequency, in increasing order} */
  public List<Source> sources() {
    return sources;
  }

  /** {@return the frequencies in increasing order, Hz} */
  public double[] frequencies() {
    return sources.stream().mapToDouble(Source::frequency).toArray();
  }

  /**
   * The antenna at one frequency.
   *
   * @param hertz one of {@link #frequencies}
   * @return its source
   * @throws InputException if the sweep lacks that frequency
   */
  public Source at(double hertz) {
    return sources.stream()
        .filter(source -> Physics.sameFrequency(source.frequency(), hertz))
        .findFirst()
        .orElseThrow(
            () ->
                InputException.at(
                    name,
                    0,
                    "it holds "
                        + Text.frequencies(frequencies())
                        + ", not "
                        + Text.frequency(hertz)
                        + ". Pick one of those."));
  }

  @Override
  public Provenance provenance() {
    return provenance;
  }

  /**
   * Internal: what the corrections did at each frequency.
   *
   * @hidden
   */
  public List<CorrectionLog> logs() {
    return logs;
  }

  /**
   * Internal: the options that it was read with.
   *
   * @hidden
   */
  public ScanOptions options() {
    return options;
  }

  /**
   * Internal: the source at the highest frequency, whose spacing is the finest.
   *
   * @hidden
   */
  public Source highest() {
    return sources.get(sources.size() - 1);
  }

  /**
   * Internal: the wavelength that lengths in wavelengths count, m; NaN if there are several.
   *
   * @hidden
   */
  public double wavelength() {
    return sources.size() == 1 ? sources.get(0).wavelength() : Double.NaN;
  }

  /**
   * Internal: the global attributes of a NetCDF file that some work makes from this sweep.
   *
   * @hidden
   */
  public Attributes attributes(Provenance work) {
    Optional<ProbeChoice> probe = options.values().get(ScanOption.PROBE);
    return work.attributes()
        .with("title", name)
        .with("probe", probe.isPresent() ? probe.get().toString() : "none");
  }

  /**
   * Internal: the gain standard that set the level, if one did.
   *
   * @hidden
   */
  public Optional<Sweep> standard() {
    return standard;
  }

  /**
   * Internal: whether a standard or the probe gave the gain. The level then counts the incident
   * power.
   *
   * @hidden
   */
  public boolean gainIsMeasured() {
    return highest().scan().isPresent()
        && options.values().hasAny(ScanOption.STANDARD, ScanOption.PROBE_GAIN);
  }

  /**
   * Internal: whether the fields are for 1 W only because no power was stated.
   *
   * @hidden
   */
  public boolean powerIsNominal() {
    return gainIsMeasured() && !options.values().has(ScanOption.POWER);
  }

  /**
   * Internal: whether {@link #at} has a source for a frequency.
   *
   * @hidden
   */
  public boolean holds(double hertz) {
    return sources.stream().anyMatch(source -> Physics.sameFrequency(source.frequency(), hertz));
  }

  /**
   * Internal: the source at the middle frequency, which is the one that a picture shows.
   *
   * @hidden
   */
  public Source middle() {
    return sources.get(sources.size() / 2);
  }
}
