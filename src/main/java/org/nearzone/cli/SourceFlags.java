package org.nearzone.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.nearzone.aperture.Model;
import org.nearzone.field.InputException;
import org.nearzone.field.Scan;
import org.nearzone.format.Content;
import org.nearzone.format.netcdf.FieldWriter;
import org.nearzone.scan.ScanChecks;
import org.nearzone.spectrum.PatternSource;
import org.nearzone.spectrum.Source;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that give a SOURCE: a scan, a far-field pattern or a model. */
final class SourceFlags {
  @Option(
      names = "--pattern",
      order = 19,
      paramLabel = "FILE",
      description = "A complex far-field pattern as the source.")
  @Nullable Path pattern;

  @Mixin FileFlags file = new FileFlags();
  @Mixin ScanFlags scanning = new ScanFlags();
  @Mixin LevelFlags level = new LevelFlags();
  @Mixin ModelFlags model = new ModelFlags();

  /** Whether the flags alone give the source, so that no scan file is expected. */
  boolean isComplete() {
    return pattern != null || model.isSet();
  }

  List<Source> load(@Nullable Path scanFile, Run run) {
    if ((scanFile != null ? 1 : 0) + (pattern != null ? 1 : 0) + (model.isSet() ? 1 : 0) > 1
        || (scanFile == null
            && (scanning.isSet(file) || level.needsScan() || !file.centre.isEmpty()))) {
      throw new InputException(
          "Give one source: a scan file, --pattern FILE, or a model's flags. Probe, calibration,"
              + " repair and --centre flags go with a scan file only.");
    }
    List<Source> sources;
    if (scanFile != null) {
      List<Scan> scans = scanning.scans(file.read(scanFile, true, run), file, run);
      ScanChecks.warn(scans, run::warn);
      sources = scans.stream().map(scan -> level.source(scan, file, run)).toList();
      run.summary.put("source", scanFile.toString());
    } else if (pattern != null) {
      Content content = file.read(pattern, true, run);
      sources =
          content.requirePatterns().stream()
              .map(
                  field ->
                      level.scaled(
                          PatternSource.of(field, content.name(), run.workers, run::warn), run))
              .toList();
      run.summary.put("source", content.name());
    } else {
      List<Model> models = model.models(file.diameter, file.freq, run);
      sources =
          models.stream()
              .map(
                  one ->
                      level.power.isEmpty() || !level.gain.isEmpty()
                          ? level.scaled(one.source(), run)
                          : one.source(level.watts()))
              .toList();
      run.summary.put("source", models.get(0).describe());
    }
    run.summary.put("field", sources.get(0).describeField());
    run.summary.put("level", sources.get(0).describeLevel());
    return sources;
  }

  /** Starts the results for one frequency. */
  Map<String, Object> result(Source source, Run run) {
    Map<String, Object> result = run.result(source.frequency());
    result.put("valid_angle_deg", source.validity().degrees());
    Double residual = scanning.residuals.get(source.frequency());
    if (residual != null) {
      result.put("residual_db", residual);
    }
    return result;
  }

  /** The attributes that say where a NetCDF file's values came from. */
  Map<String, Object> attributes(Run run) {
    Map<String, Object> attributes = run.attributes();
    attributes.put("title", run.summary.getOrDefault("source", ""));
    attributes.put("probe", level.probe);
    return attributes;
  }

  /** Those attributes, and the ones that say what a source's values are. */
  Map<String, Object> attributes(Source source, Run run) {
    Map<String, Object> attributes = attributes(run);
    attributes.putAll(FieldWriter.describe(source));
    return attributes;
  }

  /** The wavelength that lengths in lambda use: NaN if there are several. */
  static double wavelength(List<Source> sources) {
    return sources.size() == 1 ? sources.get(0).wavelength() : Double.NaN;
  }
}
