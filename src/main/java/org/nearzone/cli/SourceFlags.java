package org.nearzone.cli;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.InputException;
import org.nearzone.pipeline.Memory;
import org.nearzone.pipeline.Pipeline;
import org.nearzone.pipeline.ScanOption;
import org.nearzone.pipeline.ScanOptions;
import org.nearzone.pipeline.Sweep;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of a command whose source is a scan, a far-field pattern or a model. */
@Command(optionListHeading = "A pattern in place of the scan")
final class SourceFlags {
  @Option(
      names = "--pattern",
      paramLabel = "FILE",
      description = "A complex far-field pattern as the source.")
  @Nullable Path pattern;

  @Mixin LevelFlags level = new LevelFlags();
  @Mixin FileFlags file = new FileFlags();
  @Mixin CorrectionFlags corrections = new CorrectionFlags();
  @Mixin ModelFlags model = new ModelFlags();

  ScanOptions options() {
    return level.addTo(corrections.addTo(file.options()));
  }

  /** Whether the flags alone give the source, so that no scan file is expected. */
  boolean namesSource() {
    return pattern != null || model.isGiven();
  }

  /** The sweep of a scan file if one is given, or else of the pattern or the model. */
  Sweep load(@Nullable Path scan, Run run) {
    return load(scan, options(), run);
  }

  /** The same with options that a command has added to. */
  Sweep load(@Nullable Path scan, ScanOptions options, Run run) {
    boolean twoSources = scan != null ? namesSource() : pattern != null && model.isGiven();
    if (twoSources || (scan == null && !ScanOption.onlyForScans(options.values()).isEmpty())) {
      throw new InputException(
          "Give one source: a scan file, --pattern FILE, or a model's flags. Probe, calibration,"
              + " repair and --centre flags go with a scan file only.");
    }
    if (run.context.memory() == Memory.NONE) {
      return read(scan, options, run);
    }
    Loaded loaded =
        run.context
            .memory()
            .get(
                Loaded.class,
                key(scan, options, run.given),
                () -> new Loaded(read(scan, options, run), run.idle));
    run.context.adopt(loaded.sweep.provenance());
    run.idle.adopt(loaded.idle);
    return loaded.sweep;
  }

  /** A sweep, with what its files showed of the flags that they need. */
  private record Loaded(Sweep sweep, IdleFlags idle) {}

  /**
   * All that a sweep depends on: its flags, what the command added to them, and when each file last
   * changed.
   */
  private static List<Object> key(@Nullable Path scan, ScanOptions options, GivenFlags given) {
    List<String> own =
        Objects.requireNonNull(given.spec().mixins().get("source")).options().stream()
            .map(GivenFlags::key)
            .toList();
    List<String> texts = new ArrayList<>(List.of(String.valueOf(scan)));
    for (String flag : own) {
      texts.add(flag);
      texts.addAll(given.values().getOrDefault(flag, List.of()));
    }
    return List.of(
        texts,
        options.values().names(),
        texts.stream().map(text -> new File(text).lastModified()).toList());
  }

  private Sweep read(@Nullable Path scan, ScanOptions options, Run run) {
    Pipeline pipeline = new Pipeline(options, run.context);
    if (scan != null) {
      return pipeline.ofScan(run.readMain(scan, options));
    }
    return pattern != null
        ? pipeline.ofPattern(run.readMain(pattern, options))
        : pipeline.ofModel(model.options(file.frequencies, file.diameter));
  }
}
