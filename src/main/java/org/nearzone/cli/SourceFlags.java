package org.nearzone.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.nearzone.analysis.ScanChecks;
import org.nearzone.aperture.Model;
import org.nearzone.field.FarField;
import org.nearzone.field.InputException;
import org.nearzone.field.Scan;
import org.nearzone.format.Content;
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

  /** A source at one frequency, with the scan or model that it came from. */
  record Loaded(Source source, @Nullable Scan scan, @Nullable Model model) {}

  /** Whether the flags alone give the source, so that no scan file is expected. */
  boolean isComplete() {
    return pattern != null || model.isSet();
  }

  List<Loaded> load(@Nullable Path scanFile, Run run) {
    if ((scanFile != null ? 1 : 0) + (pattern != null ? 1 : 0) + (model.isSet() ? 1 : 0) > 1
        || (scanFile == null && (scanning.isSet(file) || level.needsScan()))) {
      throw new InputException(
          "Give one source: a scan file, --pattern FILE, or a model's flags. Probe, calibration and"
              + " repair flags go with a scan file only.");
    }
    List<Loaded> loaded = new ArrayList<>();
    if (scanFile != null) {
      List<Scan> scans = scanning.scans(file.read(scanFile, true, run), file, run);
      ScanChecks.warn(scans, run::warn);
      for (Scan scan : scans) {
        loaded.add(new Loaded(level.source(scan, file, run), scan, null));
      }
    } else if (pattern != null) {
      Content content = file.read(pattern, true, run);
      for (FarField field : content.requirePatterns()) {
        loaded.add(
            new Loaded(
                level.scaled(PatternSource.of(field, content.name(), run.workers, run::warn), run),
                null,
                null));
      }
    } else {
      for (Model one : model.models(file.diameter, file.freq, run)) {
        loaded.add(
            new Loaded(
                level.power.isEmpty() ? one.source() : one.source(level.watts()), null, one));
      }
    }
    Source first = loaded.get(0).source();
    Model named = loaded.get(0).model();
    run.summary.put(
        "source",
        named != null ? named.describe() : String.valueOf(scanFile != null ? scanFile : pattern));
    run.summary.put(
        "field",
        first.spectrum().components() == 2
            ? "vector, from two polarisations"
            : "scalar: one polarisation is taken as the whole field, with no cross-polar or z"
                + " component");
    run.summary.put(
        "level",
        first.absolute()
            ? "peak V/m, from " + first.level().route().replace("the file is", "a file")
            : "the source's own units");
    return loaded;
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

  /** The attributes that say what a NetCDF file's values are. */
  Map<String, Object> attributes(Source source, Run run) {
    Map<String, Object> attributes = run.attributes();
    attributes.put("title", run.summary.getOrDefault("source", ""));
    attributes.put("field", run.summary.getOrDefault("field", ""));
    attributes.put("calibration", run.summary.getOrDefault("level", ""));
    attributes.put("probe", level.probe);
    attributes.put(
        "antenna_size", 2 * Math.max(source.validity().halfX(), source.validity().halfY()));
    return attributes;
  }

  /** The wavelength that lengths in lambda use: NaN if there are several. */
  static double wavelength(List<Loaded> loaded) {
    return loaded.size() == 1 ? loaded.get(0).source().wavelength() : Double.NaN;
  }
}
