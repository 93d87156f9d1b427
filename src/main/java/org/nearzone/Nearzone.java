package org.nearzone;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.nearzone.field.Gridding;
import org.nearzone.field.InputException;
import org.nearzone.field.Scan;
import org.nearzone.format.FieldWriter;
import org.nearzone.format.Outputs;
import org.nearzone.format.ReadOptions;
import org.nearzone.format.Readers;
import org.nearzone.format.ScanWriter;
import org.nearzone.propagation.Slice;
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
    return scans(file, ReadOptions.plain(warnings));
  }

  /**
   * The scans in a file that leaves things unsaid.
   *
   * @param hints any of freq, distance, diameter, length-unit, values, columns, variables,
   *     positions, plane and conjugate (as "true"), with the values that the flags of those names
   *     take
   */
  public static List<Scan> read(Path file, Map<String, String> hints, Consumer<String> warnings) {
    return scans(file, ReadOptions.of(hints, true, warnings));
  }

  private static List<Scan> scans(Path file, ReadOptions options) {
    return Readers.read(file, options).requireSamples().stream()
        .map(s -> Gridding.toScan(s, options.warn()))
        .toList();
  }

  /**
   * Writes cuts, or planes, of increasing range to NetCDF. An earlier file survives any failure.
   */
  public static void write(Path file, Source source, List<Slice> slices) {
    Slice first = slices.isEmpty() ? null : slices.get(0);
    if (first == null
        || IntStream.range(1, slices.size())
            .anyMatch(
                i ->
                    slices.get(i).z() <= slices.get(i - 1).z()
                        || !slices.get(i).first().x().equals(first.first().x())
                        || !slices.get(i).last().y().equals(first.last().y()))) {
      throw new InputException(
          file + ": the slices must share their axes and be in order of increasing range.");
    }
    List<String> kinds = first.grids().size() == 2 ? List.of("xz", "yz") : List.of("xy");
    Map<String, Object> attributes = ScanWriter.describe(source.setup());
    attributes.put("through_x", first.last().x().centre());
    attributes.put("through_y", first.first().y().centre());
    FieldWriter.Layout layout =
        new FieldWriter.Layout(
            new double[] {source.frequency()},
            new double[] {source.level().peak()},
            List.of(source.validity()),
            first.first().components(),
            source.absolute(),
            false);
    try (Outputs outputs = new Outputs(List.of())) {
      try (FieldWriter writer =
          FieldWriter.grids(
              outputs,
              file,
              attributes,
              layout,
              slices.stream().mapToDouble(Slice::z).toArray(),
              first.first().x(),
              first.last().y(),
              kinds)) {
        for (int r = 0; r < slices.size(); r++) {
          for (int g = 0; g < kinds.size(); g++) {
            writer.put(kinds.get(g), 0, r, slices.get(r).z(), slices.get(r).grids().get(g));
          }
          writer.putError(0, r, slices.get(r).errorDb(), slices.get(r).size());
        }
        writer.finish();
      }
      outputs.commit();
    }
  }
}
