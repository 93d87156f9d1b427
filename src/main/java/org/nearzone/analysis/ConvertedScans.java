package org.nearzone.analysis;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.Axis;
import org.nearzone.field.Length;
import org.nearzone.field.Samples;
import org.nearzone.field.Scan;
import org.nearzone.format.FileContent;
import org.nearzone.format.Outputs;
import org.nearzone.format.netcdf.Attributes;
import org.nearzone.format.netcdf.ScanWriter;
import org.nearzone.pipeline.Context;
import org.nearzone.pipeline.CorrectionLog;
import org.nearzone.pipeline.Pipeline;
import org.nearzone.pipeline.Provenance;
import org.nearzone.pipeline.Result;
import org.nearzone.pipeline.ScanState;
import org.nearzone.pipeline.Sweep;
import org.nearzone.propagation.Cuts;
import org.nearzone.propagation.Sheet;
import org.nearzone.scan.Resampling;

/**
 * Scans that are ready to be saved as the table or as NetCDF.
 *
 * @param label how they were made, in a word or two
 * @param title the same, with what they were made from
 * @param scans one for each frequency
 * @param logs what the corrections did to each
 * @param sweep the sources that they were sampled from, if they were
 * @param provenance where they came from
 */
public record ConvertedScans(
    String label,
    String title,
    List<Scan> scans,
    List<CorrectionLog> logs,
    Optional<Sweep> sweep,
    Provenance provenance)
    implements Result {
  /** A file's own scans, after their corrections. */
  public static ConvertedScans of(FileContent content, Pipeline pipeline, Context context) {
    List<ScanState> states = pipeline.corrected(content);
    return new ConvertedScans(
        "converted",
        "converted from " + content.name(),
        ScanState.scans(states),
        states.stream().map(ScanState::log).toList(),
        Optional.empty(),
        context.provenance());
  }

  /** A scanned sweep on its own plane, as its fit, its probe correction and its level leave it. */
  public static ConvertedScans processed(Sweep sweep, AcrossOptions across, Context context) {
    Cuts axes = across.cuts(sweep.highest().x(), sweep.highest().y(), sweep.wavelength());
    List<Scan> scans =
        sweep.sources().stream()
            .map(
                source ->
                    Resampling.scan(
                        source,
                        new Sheet(axes.x(), axes.y(), source.setup().plane()),
                        context.threads()))
            .toList();
    return new ConvertedScans(
        "processed",
        "processed from " + sweep.name(),
        scans,
        sweep.logs(),
        Optional.of(sweep),
        context.provenance());
  }

  /** The scan that a pattern or a model would give, at a distance or at the usual one for null. */
  public static ConvertedScans simulated(
      Sweep sweep, @Nullable Length distance, AcrossOptions across, Context context) {
    double z =
        distance == null
            ? Resampling.distance(sweep.highest())
            : distance.metres(sweep.wavelength(), "‹distance›");
    Axis usual = Resampling.axis(sweep.highest(), z);
    Cuts axes = across.cuts(usual, usual, sweep.wavelength());
    List<Scan> scans =
        sweep.sources().stream()
            .map(
                source ->
                    Resampling.scan(source, new Sheet(axes.x(), axes.y(), z), context.threads()))
            .toList();
    return new ConvertedScans(
        "simulated scan",
        "simulated scan of " + sweep.name(),
        scans,
        sweep.logs(),
        Optional.of(sweep),
        context.provenance());
  }

  /** Stages the scans as the table. */
  public void writeTable(Outputs outputs, Path file) {
    ScanWriter.table(
        outputs, file, title, scans.stream().map(scan -> Samples.of("", scan)).toList());
  }

  /** Stages them as NetCDF. */
  public void writeNetcdf(Outputs outputs, Path file) {
    Attributes attributes =
        sweep.isPresent() ? sweep.get().attributes(provenance) : provenance.attributes();
    ScanWriter.netcdf(outputs, file, attributes.with("title", title), scans);
  }
}
