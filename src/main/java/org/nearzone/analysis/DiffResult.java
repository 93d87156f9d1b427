package org.nearzone.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.nearzone.acceptance.ApertureChange;
import org.nearzone.acceptance.BeamFigure;
import org.nearzone.acceptance.Change;
import org.nearzone.farfield.Beam;
import org.nearzone.farfield.PatternError;
import org.nearzone.field.InputException;
import org.nearzone.field.Physics;
import org.nearzone.field.Text;
import org.nearzone.numeric.Phasors;
import org.nearzone.pipeline.Context;
import org.nearzone.pipeline.Provenance;
import org.nearzone.pipeline.Result;
import org.nearzone.pipeline.Sweep;
import org.nearzone.scan.ErrorBudget;
import org.nearzone.spectrum.PeakRatio;
import org.nearzone.spectrum.Sky;
import org.nearzone.spectrum.Source;

/**
 * What changed between two scans of one antenna, or between two units. Both must come from the same
 * receiver, at the same settings.
 *
 * <pre>{@code
 * Sweep after = Nearzone.load(Path.of("after.csv"), ScanOptions.DEFAULT);
 * Change gain = Nearzone.diff(sweep, after).frequencies().get(0).gain();
 * }</pre>
 *
 * @param before the first scan
 * @param after the second
 * @param frequencies the changes at each frequency that they share
 * @param provenance the files and the warnings
 */
public record DiffResult(
    Sweep before, Sweep after, List<AtFrequency> frequencies, Provenance provenance)
    implements Result {
  /** The figures whose changes are reported, besides the gain and the phase. */
  private static final List<BeamFigure> FIGURES =
      List.of(
          BeamFigure.AZIMUTH_DEG,
          BeamFigure.ELEVATION_DEG,
          BeamFigure.BEAMWIDTH_AZ_DEG,
          BeamFigure.BEAMWIDTH_EL_DEG,
          BeamFigure.HIGHEST_SIDE_LOBE_DB,
          BeamFigure.CROSS_POLAR_DB,
          BeamFigure.DIRECTIVITY_DBI);

  /**
   * The changes at one frequency, each after minus before.
   *
   * @param before the first far field
   * @param after the second
   * @param gain of the level at each beam's own peak, dB
   * @param insertionPhase of the far field's phase towards the first beam's peak, degrees. A delay
   *     makes it negative
   * @param figures of the pointing, the beamwidths, the side lobes and the directivity
   * @param aperture where the holograms differ, if both scans state their distance
   */
  public record AtFrequency(
      FarFieldResult.AtFrequency before,
      FarFieldResult.AtFrequency after,
      Change gain,
      Change insertionPhase,
      Map<BeamFigure, Change> figures,
      Optional<ApertureChange> aperture) {
    /** {@return whether anything changed by more than the scans' own errors} */
    public boolean hasChanged() {
      return Stream.of(
              Stream.of(gain, insertionPhase),
              figures.values().stream(),
              aperture.stream().map(ApertureChange::difference))
          .flatMap(changes -> changes)
          .anyMatch(Change::isSignificant);
    }

    /** {@return the frequency, Hz} */
    public double frequency() {
      return before.pattern().source().frequency();
    }
  }

  /**
   * Internal: compares two sweeps.
   *
   * @hidden
   */
  public static DiffResult of(Sweep before, Sweep after, BudgetOptions stated, Context context) {
    List<Source> shared =
        before.sources().stream().filter(source -> after.holds(source.frequency())).toList();
    if (shared.isEmpty()) {
      throw InputException.at(
          after.name(),
          0,
          "it holds "
              + Text.frequencies(after.frequencies())
              + ", but the first scan holds "
              + Text.frequencies(before.frequencies())
              + ". Scan both at the same frequencies.");
    }
    if (shared.size() < Math.max(before.sources().size(), after.sources().size())) {
      context.warn(
          "The scans share only "
              + shared.size()
              + " of their frequencies, and the others are left out.");
    }
    requireAlike(shared.get(0), after);
    BudgetOptions budget = new BudgetOptions(true, stated.positionError(), stated.drift());
    FarFieldAnalysis first = new FarFieldAnalysis(before, FarFieldOptions.DEFAULT, context);
    FarFieldAnalysis second = new FarFieldAnalysis(after, FarFieldOptions.DEFAULT, context);
    List<AtFrequency> all = new ArrayList<>();
    for (Source source : shared) {
      Source later = after.at(source.frequency());
      ErrorBudget firstErrors = budget.of(source, context).orElseThrow();
      ErrorBudget secondErrors = budget.of(later, context).orElseThrow();
      all.add(
          changes(
              new Scanned(first.of(source, firstErrors), firstErrors),
              new Scanned(second.of(later, secondErrors), secondErrors),
              after.name(),
              context));
      context.step("diff", shared.size());
    }
    return new DiffResult(before, after, List.copyOf(all), context.provenance());
  }

  private static void requireAlike(Source first, Sweep after) {
    Source second = after.highest();
    if (first.scan().isEmpty() || second.scan().isEmpty()) {
      throw new InputException("A diff needs two scans. Use compare for a pattern or a model.");
    }
    if (first.complete() != second.complete()) {
      throw InputException.at(
          after.name(),
          0,
          "the two scans do not hold the same polarisations, or only one says which. Scan and"
              + " describe both alike.");
    }
  }

  /** One scan's far field and its errors. */
  private record Scanned(FarFieldResult.AtFrequency far, ErrorBudget errors) {
    Source source() {
      return far.pattern().source();
    }

    /** The far field towards a lobe, as its two components. */
    double[] field(Sky.Lobe towards) {
      double[] f = new double[4];
      source().far(towards.u(), towards.v(), towards.w(), f);
      return f;
    }

    /** The band of that field, as a share of it; NaN outside the valid angle. */
    double share(Sky.Lobe towards) {
      return source().validity().containsDirection(towards.u(), towards.v(), towards.w())
          ? new PatternError(source(), errors.trials()).band(Beam.along(towards, 0, 0))
              / Math.sqrt(Phasors.normSquared(field(towards)))
          : Double.NaN;
    }
  }

  private static AtFrequency changes(Scanned before, Scanned after, String name, Context context) {
    Sky.Lobe peak = before.far.pattern().beam().peak();
    Change gain =
        new Change(
            PeakRatio.db(after.source(), before.source(), name),
            Physics.db(
                1
                    + Math.hypot(
                        before.share(peak), after.share(after.far.pattern().beam().peak()))));
    boolean placed =
        !Double.isNaN(before.source().setup().distance() + after.source().setup().distance());
    if (!placed) {
      context.warn(
          "Without both scans' ‹distance›, the insertion phase holds only if they lay on the same"
              + " plane, and the aperture cannot be compared.");
    }
    Change phase =
        new Change(
            Phasors.degrees(Phasors.gain(before.field(peak), after.field(peak)), 0),
            Math.toDegrees(Math.hypot(before.share(peak), after.share(peak))));
    Map<BeamFigure, Change> figures = new EnumMap<>(BeamFigure.class);
    FIGURES.forEach(
        figure ->
            figures.put(
                figure, Change.between(before.far.reading(figure), after.far.reading(figure))));
    Optional<ApertureChange> aperture =
        placed
            ? Optional.of(
                ApertureChange.of(
                    before.source(),
                    before.errors,
                    after.source(),
                    after.errors,
                    context.threads()))
            : Optional.empty();
    return new AtFrequency(
        before.far, after.far, gain, phase, Collections.unmodifiableMap(figures), aperture);
  }

  /** {@return the frequency whose gain changed most, among those at which anything did} */
  public AtFrequency mostChanged() {
    return Collections.max(
        frequencies,
        Comparator.comparing(AtFrequency::hasChanged)
            .thenComparingDouble(one -> Math.abs(one.gain.value())));
  }
}
