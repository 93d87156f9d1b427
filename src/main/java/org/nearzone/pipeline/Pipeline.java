package org.nearzone.pipeline;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.nearzone.aperture.Model;
import org.nearzone.field.FarField;
import org.nearzone.field.Gridding;
import org.nearzone.field.InputException;
import org.nearzone.field.Option;
import org.nearzone.field.Options;
import org.nearzone.field.Samples;
import org.nearzone.field.Scan;
import org.nearzone.format.FileContent;
import org.nearzone.format.FileOption;
import org.nearzone.inverse.IrregularSolver;
import org.nearzone.spectrum.PatternSource;
import org.nearzone.spectrum.Source;

/**
 * From a file to a {@link Sweep}: read, check, correct, calibrate. The commands and the library
 * both go through this, so they treat a scan alike.
 */
public final class Pipeline {
  /** A fit of equivalent sources takes about this many steps, which scales its progress bar. */
  private static final long STEPS_OF_A_FIT = 12;

  private final ScanOptions options;
  private final Options given;
  private final Context context;
  private final FileLoader files;

  /** A pipeline that does what some options ask. */
  public Pipeline(ScanOptions options, Context context) {
    this.options = options;
    this.context = context;
    given = options.values();
    files = new FileLoader(given, context);
  }

  /** Reads the main file. Its reader also checks the file's physics. */
  public FileContent read(Path file) {
    return files.main(file);
  }

  /** The sweep of a file, whether it holds a planar scan or a far-field pattern. */
  public Sweep ofScanOrPattern(FileContent content) {
    return content.samples().isEmpty() ? ofPattern(content) : ofScan(content);
  }

  /** The sweep of a planar scan. */
  public Sweep ofScan(FileContent content) {
    List<ScanState> scans = corrected(content);
    long steps = STEPS_OF_A_FIT * scans.size();
    List<SourceFitting.Fitted> fitted =
        context
            .workers()
            .map(scans.size(), f -> fitted(scans.get(f), () -> context.step("fit", steps)));
    LevelCalibration calibration = new LevelCalibration(options, files, context);
    List<Source> sources = new ArrayList<>();
    List<CorrectionLog> logs = new ArrayList<>();
    for (SourceFitting.Fitted one : fitted) {
      sources.add(calibration.ofScan(one.source()));
      logs.add(one.log());
    }
    return new Sweep(
        context.named(content.name()),
        sources,
        logs,
        options,
        calibration.standard(),
        context.provenance());
  }

  /**
   * The sweep of a scan that goes beside the main one. What its file states wins over the options.
   */
  public Sweep ofFurtherScan(Path file) {
    return ofScan(files.further(file, given));
  }

  /** A file's scans, with every correction that is asked for, in the order that they apply. */
  public List<ScanState> corrected(FileContent content) {
    List<Step> steps =
        List.of(
            new TimeGating(given, context),
            new SecondPolarisation(this, given, files),
            new PlaneCombination(this, given, files, context),
            new PlausibilityCheck(),
            new ScatterRemoval(given, context),
            new FinalCheck(given, content.header(), context));
    List<ScanState> sweep = onGrid(content, true);
    for (Step step : steps) {
      sweep = step.apply(sweep);
    }
    return sweep;
  }

  /**
   * The first steps, which each file takes alone: its samples are freed of drift and laid on a
   * grid, its time convention is checked, and the scanner's backlash is taken out.
   */
  List<ScanState> onGrid(FileContent content, boolean main) {
    List<ScanState> sweep = new Gridder(given, context, main).checkedSweep(content);
    return new BacklashRemoval(given, context).apply(sweep);
  }

  /** A corrected scan as a source, through equivalent sources if those are asked for. */
  public SourceFitting.Fitted fitted(ScanState scan, Runnable progress) {
    return new SourceFitting(given, context).apply(scan, progress);
  }

  /** The sweep of a complex far-field pattern. */
  public Sweep ofPattern(FileContent content) {
    if (content.seemsSphericalScan()) {
      context.warn(
          content.name()
              + ": its header speaks of a near field or a range, but it is taken as a far field. If"
              + " it is a spherical near-field scan, the results are wrong.");
    }
    for (Option<?> idle : ScanOption.onlyForScans(given)) {
      context.warn(idle + " has no effect: " + content.name() + " is a pattern, and not a scan.");
    }
    LevelCalibration calibration = new LevelCalibration(options, files, context);
    List<Source> sources = new ArrayList<>();
    for (FarField field : content.requirePatterns()) {
      sources.add(
          calibration.scaled(
              PatternSource.of(field, content.name(), context.workers(), context::warn)));
    }
    return Sweep.uncorrected(context.named(content.name()), sources, options, context.provenance());
  }

  /** The sweep of a model antenna. */
  public Sweep ofModel(ModelOptions model) {
    List<Model> models = model.models(context);
    LevelCalibration calibration = new LevelCalibration(options, files, context);
    List<Source> sources = models.stream().map(calibration::ofModel).map(this::polarised).toList();
    return Sweep.uncorrected(models.get(0).describe(), sources, options, context.provenance());
  }

  /**
   * A plane of amplitudes as a scan to show. Irregular ones are laid on a grid if that is asked.
   */
  public Scan amplitudes(Samples samples) {
    return given.has(FileOption.IRREGULAR)
        ? IrregularSolver.solve(samples.phased(), context.workers()).scan()
        : Gridding.amplitudes(samples, context::warn);
  }

  /** The sweep of another unit's scan, which is treated as the main one is. */
  public Sweep ofOtherUnit(Path file) {
    if (given.hasAny(
        ScanOption.SECOND_POLARISATION, ScanOption.FURTHER_SCANS, FileOption.PHASE_FILE)) {
      throw InputException.at(
          file.toString(),
          0,
          "‹pol2›, ‹combine› and ‹phase› name the first unit's files, and not this one's. Join each"
              + " unit's files with convert first.");
    }
    return ofNextScan(file);
  }

  /**
   * The sweep of a second scan that counts as much as the first, so that every option holds for it
   * too.
   */
  public Sweep ofNextScan(Path file) {
    return ofScan(read(file));
  }

  /**
   * A model is a scalar, so its polarisation counts only where it is turned: in a pair, or over the
   * ground.
   */
  private Source polarised(Source model) {
    return given.get(FileOption.POLARISATION).map(model::polarised).orElse(model);
  }
}
