package org.nearzone.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.nearzone.field.InputException;
import org.nearzone.format.FileOption;
import org.nearzone.pipeline.Pipeline;
import org.nearzone.pipeline.Provenance;
import org.nearzone.pipeline.ScanOption;
import org.nearzone.pipeline.ScanOptions;
import org.nearzone.pipeline.Sweep;

/**
 * Reads the files of several beams at once. A warning that many of them bring is given once, with a
 * count.
 */
final class BeamFiles {
  private BeamFiles() {}

  static List<Sweep> load(List<Path> files, SourceFlags source, ScanOptions options, Run run) {
    if (source.namesSource()
        || options
            .values()
            .hasAny(
                ScanOption.SECOND_POLARISATION, ScanOption.FURTHER_SCANS, FileOption.PHASE_FILE)) {
      throw new InputException(
          "Each of several beams is one file, a scan or a pattern. So --pattern, a model's flags,"
              + " --pol2, --combine and --phase do not apply. Use convert to make one file of"
              + " each.");
    }
    List<Sweep> sweeps =
        run.context
            .workers()
            .map(
                files.size(),
                n -> {
                  Pipeline pipeline = new Pipeline(options, run.context.apart());
                  Sweep sweep = pipeline.ofScanOrPattern(pipeline.read(files.get(n)));
                  run.step("read", files.size());
                  return sweep;
                });
    Map<String, List<String>> alike = new LinkedHashMap<>();
    for (Sweep sweep : sweeps) {
      run.context.adopt(new Provenance("", sweep.provenance().files(), List.of()));
      for (String warning : sweep.warnings()) {
        String own = warning.startsWith(sweep.name()) ? warning : sweep.name() + ": " + warning;
        alike
            .computeIfAbsent(
                warning.replace(sweep.name(), "").replaceAll("[-\\d.]", ""),
                kind -> new ArrayList<>())
            .add(own);
      }
    }
    alike
        .values()
        .forEach(
            all ->
                run.context.warn(
                    all.get(0)
                        + (all.size() > 1
                            ? " There are " + all.size() + " such warnings among the beams."
                            : "")));
    return sweeps;
  }
}
