package org.nearzone.analysis;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nearzone.farfield.Hologram;
import org.nearzone.farfield.Wavefront;
import org.nearzone.format.Outputs;
import org.nearzone.format.netcdf.ScanWriter;
import org.nearzone.pipeline.Context;
import org.nearzone.pipeline.Provenance;
import org.nearzone.pipeline.Result;
import org.nearzone.pipeline.Sweep;
import org.nearzone.propagation.Cuts;
import org.nearzone.spectrum.Source;

/**
 * The field in an antenna's aperture, by back-projection.
 *
 * @param sweep the antenna
 * @param frequencies those that were computed, in increasing order
 * @param provenance where it came from
 */
public record HologramResult(Sweep sweep, List<AtFrequency> frequencies, Provenance provenance)
    implements Result {
  /**
   * The aperture at one frequency.
   *
   * @param summary its source
   * @param hologram the field, without its tilt and defocus if it was flattened
   * @param wavefront that tilt and defocus, and the surface error that they leave
   */
  public record AtFrequency(
      SourceSummary summary, Hologram hologram, Optional<Wavefront> wavefront) {}

  /** The holograms of a sweep: at every frequency, or only at the middle one. */
  public static HologramResult of(
      Sweep sweep, AcrossOptions across, boolean flatten, boolean everyFrequency, Context context) {
    Source highest = sweep.highest();
    Cuts axes =
        across.cuts(Hologram.axis(highest, 0), Hologram.axis(highest, 1), sweep.wavelength());
    int count = sweep.sources().size();
    List<AtFrequency> all = new ArrayList<>();
    for (int f : everyFrequency ? IntStream.range(0, count).toArray() : new int[] {count / 2}) {
      Hologram hologram =
          Hologram.of(sweep.sources().get(f), axes.x(), axes.y(), context.threads());
      SourceSummary summary = SourceSummary.of(sweep, f, context);
      Optional<Wavefront> wavefront =
          flatten ? Optional.of(Wavefront.of(hologram)) : Optional.empty();
      all.add(
          new AtFrequency(
              summary, wavefront.map(Wavefront::flattened).orElse(hologram), wavefront));
    }
    return new HologramResult(sweep, List.copyOf(all), context.provenance());
  }

  /** Stages the aperture fields as a NetCDF file. */
  public void writeNetcdf(Outputs outputs, Path file) {
    ScanWriter.netcdf(
        outputs,
        file,
        sweep.attributes(provenance).describing(sweep.highest()),
        frequencies.stream().map(one -> one.hologram.field()).toList());
  }
}
