package org.nearzone;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nearzone.compare.Measurement;
import org.nearzone.field.Grid;
import org.nearzone.field.InputException;
import org.nearzone.field.Scan;
import org.nearzone.format.FileContent;
import org.nearzone.format.Outputs;
import org.nearzone.format.ReadOptions;
import org.nearzone.format.netcdf.FieldWriter;
import org.nearzone.numeric.Workers;
import org.nearzone.propagation.Cuts;
import org.nearzone.propagation.Propagator;
import org.nearzone.propagation.Settings;
import org.nearzone.propagation.Slice;
import org.nearzone.spectrum.Components;
import org.nearzone.spectrum.Source;

/**
 * Nearzone as a library.
 *
 * <pre>{@code
 * Scan scan = Nearzone.read(Path.of("scan.csv"), System.err::println).get(0);
 * Source source = Source.of(scan);
 * List<Slice> cuts = new Propagator(source, Settings.DEFAULT).cuts(Cuts.of(source), 0.5, 1.0);
 * Nearzone.write(Path.of("cuts.nc"), source, cuts);
 * }</pre>
 *
 * <p>Values are in SI units, with time factor exp(+jωt). Bad input raises {@link InputException}.
 */
public final class Nearzone {
  private Nearzone() {}

  /** The scans in a file that states its own units and frequencies, by increasing frequency. */
  public static List<Scan> read(Path file, Consumer<String> warnings) {
    return read(file, Map.of(), warnings);
  }

  /**
   * The scans in a file that leaves things unsaid, checked as the commands check them.
   *
   * @param hints the flags that describe, join or mend a scan, without their dashes, as in {@code
   *     Map.of("freq", "10GHz", "conjugate", "true")}. One that is not known is refused.
   */
  public static List<Scan> read(Path file, Map<String, String> hints, Consumer<String> warnings) {
    Inputs inputs = inputs(hints, warnings, Set.of());
    return inputs.scans(inputs.content(file));
  }

  /**
   * The source at each frequency of a scan or a pattern file.
   *
   * @param hints those of {@link #read}, and the flags for the probe and the absolute level
   */
  public static List<Source> sources(
      Path file, Map<String, String> hints, Consumer<String> warnings) {
    Inputs inputs =
        inputs(
            hints,
            warnings,
            Set.of(
                "power",
                "gain",
                "probe",
                "probe-gain",
                "insertion-loss",
                "reference",
                "reconstruct",
                "aperture"));
    FileContent content = inputs.content(file);
    return inputs.sources(content, content.samples().isEmpty());
  }

  /** What a file holds to compare a source with: planes, cuts, points or far fields. */
  public static Measurement measurement(
      Path file, Map<String, String> hints, Consumer<String> warnings) {
    FileContent content = inputs(hints, warnings, Set.of()).content(file);
    return new Measurement(content.name(), content.samples(), content.patterns());
  }

  private static Inputs inputs(
      Map<String, String> hints, Consumer<String> warnings, Set<String> further) {
    Set<String> known =
        Stream.of(ReadOptions.HINTS, Inputs.SCAN_HINTS, further)
            .flatMap(Set::stream)
            .collect(Collectors.toCollection(TreeSet::new));
    if (!known.containsAll(hints.keySet())) {
      throw new InputException("Unknown hint among " + hints.keySet() + ". Use " + known + ".");
    }
    return new Inputs(Map.copyOf(hints), Workers.all(), warnings::accept);
  }

  /**
   * Writes cuts, or planes, of increasing range to NetCDF. An earlier file survives any failure.
   */
  public static void write(Path file, Source source, List<Slice> slices) {
    List<String> kinds = kinds(file, source, slices);
    Slice first = slices.get(0);
    Components components =
        first.first().components() == 6
            ? Components.MAGNETIC
            : source.absolute() ? source.complete() : source.stored();
    List<Slice> complete = components.isDerived() ? withNormal(source, slices) : slices;
    Map<String, Object> attributes =
        Map.of("through_x", first.last().x().centre(), "through_y", first.first().y().centre());
    try (Outputs outputs = new Outputs(List.of())) {
      try (FieldWriter writer =
          FieldWriter.grids(
              outputs,
              file,
              attributes,
              new FieldWriter.Layout(List.of(source), components, false),
              slices.stream().mapToDouble(Slice::z).toArray(),
              first.first().x(),
              first.last().y(),
              kinds)) {
        for (int r = 0; r < slices.size(); r++) {
          for (int g = 0; g < kinds.size(); g++) {
            Grid grid = complete.get(r).grids().get(g);
            grid.values()[0] = slices.get(r).grids().get(g).values()[0];
            writer.put(kinds.get(g), 0, r, slices.get(r).z(), grid);
          }
          writer.putError(0, r, slices.get(r).errorDb(), slices.get(r).size());
        }
        writer.finish();
      }
      outputs.commit();
    }
  }

  /** The kinds of grid that every slice holds. Slices that one file cannot hold are refused. */
  private static List<String> kinds(Path file, Source source, List<Slice> slices) {
    Function<Slice, List<List<Object>>> shape =
        slice ->
            slice.grids().stream().map(g -> List.<Object>of(g.x(), g.y(), g.components())).toList();
    Slice first = slices.isEmpty() ? null : slices.get(0);
    if (first == null
        || !(first.grids().size() == 1
            || (first.grids().size() == 2
                && first.first().y().count() == 1
                && first.last().x().count() == 1))
        || Math.min(3, first.first().components()) != source.stored().count()
        || IntStream.range(1, slices.size())
            .anyMatch(
                i ->
                    slices.get(i).z() <= slices.get(i - 1).z()
                        || !shape.apply(slices.get(i)).equals(shape.apply(first)))) {
      throw new InputException(
          file
              + ": the slices must be this source's, all cuts or all planes, on the same axes and"
              + " in order of increasing range. Write cuts and planes to separate files.");
    }
    return first.grids().size() == 2 ? List.of("xz", "yz") : List.of("xy");
  }

  /** The slices again, with the Ez that the power density needs. */
  private static List<Slice> withNormal(Source source, List<Slice> slices) {
    Propagator propagator = Propagator.of(source, source.complete(), Settings.DEFAULT);
    Grid first = slices.get(0).first();
    Grid last = slices.get(0).last();
    return slices.get(0).grids().size() == 2
        ? propagator.cuts(
            new Cuts(first.x(), last.y(), last.x().start(), first.y().start()),
            slices.stream().mapToDouble(Slice::z).toArray())
        : slices.stream()
            .map(
                s -> new Slice(s.z(), List.of(propagator.plane(first.x(), first.y(), s.z())), 0, 0))
            .toList();
  }
}
