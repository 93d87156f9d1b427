package org.nearzone.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.nearzone.acceptance.Acceptance;
import org.nearzone.acceptance.BeamFigure;
import org.nearzone.acceptance.Envelope;
import org.nearzone.acceptance.FigureReadings;
import org.nearzone.acceptance.Finding;
import org.nearzone.acceptance.MaskCheck;
import org.nearzone.acceptance.Requirement;
import org.nearzone.farfield.BeamBands;
import org.nearzone.farfield.Gain;
import org.nearzone.farfield.GainBudget;
import org.nearzone.farfield.GainTerm;
import org.nearzone.farfield.MainBeam;
import org.nearzone.farfield.Pattern;
import org.nearzone.farfield.PatternError;
import org.nearzone.farfield.PolarParts;
import org.nearzone.farfield.Reading;
import org.nearzone.field.Check;
import org.nearzone.field.FrequencyTable;
import org.nearzone.field.InputException;
import org.nearzone.field.Physics;
import org.nearzone.pipeline.Context;
import org.nearzone.pipeline.DecibelsOrFile;
import org.nearzone.pipeline.Sweep;
import org.nearzone.scan.ErrorBudget;
import org.nearzone.spectrum.MissedPower;
import org.nearzone.spectrum.Source;

/**
 * Works out a sweep's far field, its gain, and how it stands against a specification and a mask.
 */
final class FarFieldAnalysis {
  private final Sweep sweep;
  private final FarFieldOptions options;
  private final Context context;
  private final BudgetOptions budget;
  private final Optional<FrequencyTable> acceptedShare;
  private final List<Finding> findings = new ArrayList<>();

  FarFieldAnalysis(Sweep sweep, FarFieldOptions options, Context context) {
    this.sweep = sweep;
    this.options = options;
    this.context = context;
    boolean scanned = sweep.highest().scan().isPresent();
    boolean needed =
        scanned && (options.judges() || sweep.gainIsMeasured() || !options.statedTerms.isEmpty());
    budget =
        new BudgetOptions(
            options.budget.wanted() || needed,
            options.budget.positionError(),
            options.budget.drift());
    acceptedShare = Optional.ofNullable(options.mismatch).map(port -> port.acceptedShare(context));
    if (!(sweep.highest().setup().meaning().gainPower() > 0)
        && (acceptedShare.isPresent() || !options.statedTerms.isEmpty())) {
      throw new InputException(
          "‹mismatch› and ‹term› are for a gain, and none is known. Measure it with ‹standard› or"
              + " ‹probe-gain›, or drop them.");
    }
    if (options.judges() && sweep.highest().origin() instanceof Source.Origin.Patterned) {
      context.warn(
          "A pattern file does not say how uncertain it is, so it is judged as if it were exact.");
    }
  }

  FarFieldResult run() {
    int count = sweep.sources().size();
    List<Pattern> patterns = context.workers().map(count, f -> Pattern.of(sweep.sources().get(f)));
    List<MainBeam> mainBeams = context.workers().map(count, f -> MainBeam.of(patterns.get(f)));
    List<FarFieldResult.AtFrequency> all = new ArrayList<>();
    for (int f = 0; f < count; f++) {
      all.add(
          atFrequency(
              SourceSummary.of(sweep, f, context),
              patterns.get(f),
              mainBeams.get(f),
              budget.of(sweep.sources().get(f), context)));
      context.step("far field", count);
    }
    for (Requirement limit : options.requirements) {
      if (Arrays.stream(sweep.frequencies()).noneMatch(limit::appliesAt)) {
        findings.add(limit.unmet(Double.NaN, "no frequency was scanned in its band"));
      }
    }
    Optional<Acceptance> acceptance =
        options.judges() ? Optional.of(new Acceptance(List.copyOf(findings))) : Optional.empty();
    return new FarFieldResult(
        sweep,
        List.copyOf(all),
        acceptance,
        Optional.ofNullable(options.mask),
        context.provenance());
  }

  /** The far field of one of the sweep's sources, whose error budget is known already. */
  FarFieldResult.AtFrequency of(Source source, ErrorBudget errors) {
    Pattern pattern = Pattern.of(source);
    return atFrequency(
        SourceSummary.of(sweep, sweep.sources().indexOf(source), context),
        pattern,
        MainBeam.of(pattern),
        Optional.of(errors));
  }

  private FarFieldResult.AtFrequency atFrequency(
      SourceSummary summary, Pattern pattern, MainBeam main, Optional<ErrorBudget> errors) {
    Source source = pattern.source();

    Optional<BeamBands> bands = errors.map(known -> BeamBands.of(pattern, known));
    bands.ifPresent(found -> found.warnings().forEach(context::warn));
    Optional<Gain> gain =
        source.setup().meaning().gainPower() > 0
            ? Optional.of(gain(pattern, errors))
            : Optional.empty();
    PatternError error =
        new PatternError(source, errors.map(ErrorBudget::trials).orElse(List.of()));
    Map<BeamFigure, Reading> readings = FigureReadings.of(pattern, main, bands, gain, error);
    FarFieldResult.AtFrequency done =
        new FarFieldResult.AtFrequency(summary, pattern, main, bands, gain, readings);
    judge(done, error);
    return done;
  }

  private Gain gain(Pattern pattern, Optional<ErrorBudget> errors) {
    Source source = pattern.source();
    List<Map<GainTerm, Double>> scans = new ArrayList<>();
    errors.ifPresent(known -> scans.add(GainBudget.shownBy(pattern, known)));
    if (sweep.standard().isPresent()) {
      Source standard = sweep.standard().get().at(source.frequency());
      scans.add(
          GainBudget.shownBy(
              Pattern.of(standard),
              budget.of(standard, context.about("The standard: ")).orElseThrow()));
    }
    Gain.Port port =
        new Gain.Port(
            sweep.gainIsMeasured(),
            sweep.powerIsNominal() ? Double.NaN : source.setup().meaning().gainPower(),
            acceptedShare
                .map(share -> DecibelsOrFile.mismatchLossDb(share, source.frequency()))
                .orElse(Double.NaN));
    Gain gain =
        Gain.of(
            pattern,
            port,
            GainBudget.of(scans, options.statedTerms),
            Physics.powerDb(1 + MissedPower.of(source).likelyPower()));
    if (sweep.standard().isPresent()) {
      gain.warnings().forEach(context::warn);
    }
    return gain;
  }

  private void judge(FarFieldResult.AtFrequency one, PatternError error) {
    Source source = one.pattern().source();
    List<Finding> found = new ArrayList<>();
    for (Requirement limit : options.requirements) {
      if (limit.appliesAt(source.frequency())) {
        found.add(limit.judge(source.frequency(), one.readings()));
      }
    }
    for (Envelope line :
        options.mask == null ? List.<Envelope>of() : options.mask.envelopes(source)) {
      if (line.absolute() && one.gain().isEmpty()) {
        context.warn(
            "The gain is not known, so the mask in dBi is held against the directivity. The"
                + " antenna's losses can only add to the margin.");
      }
      found.add(
          MaskCheck.of(
              one.pattern(),
              new PolarParts(one.pattern(), one.mainBeam().basis()),
              error,
              line,
              one.peakLevel(),
              context.workers()));
    }
    boolean misread =
        source.setup().checks().stream().anyMatch(check -> check.outcome() == Check.Outcome.FAILED);
    found.forEach(
        finding ->
            findings.add(
                misread
                    ? finding.doubted(
                        "a check of the file's physics has failed, so it may be misread")
                    : finding));
  }
}
