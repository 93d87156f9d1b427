package org.nearzone.hazard;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.Grid;
import org.nearzone.field.Physics;
import org.nearzone.field.Points;
import org.nearzone.field.Scan;
import org.nearzone.propagation.Propagator;
import org.nearzone.propagation.Settings;
import org.nearzone.scan.ErrorBudget;
import org.nearzone.spectrum.MissedPower;
import org.nearzone.spectrum.SampledSpectrum;
import org.nearzone.spectrum.Source;

/**
 * How much higher than predicted a scan's density could be, at places that it supports. A verdict
 * allows for this whether or not the error band was asked for.
 */
final class Margin {
  /** The margin is itself an estimate, so 2% of it is close enough. */
  private static final Settings ROUGH = Settings.DEFAULT.withTolerance(-35);

  private final Source source;
  private final @Nullable ErrorBudget budget;
  private final @Nullable Propagator removed;
  private final @Nullable CrossPolarisation cross;
  private final double otherPolarisation;

  /** What could raise the density, in words with a cure. */
  enum Cause {
    ERRORS("the scan's own errors", "Run inspect to see which leads, or add ‹uncertainty›."),
    CORRECTIONS(
        "what the corrections took out of the scan, if it is the antenna's own,",
        "Check the result without ‹gate›, ‹filter-scatter› and ‹combine›."),
    REFLECTION(
        "the wave that the ground reflects, which leaves in a direction that the scan does not"
            + " support,",
        "Scan a wider plane, or from nearer."),
    CROSS_POLARISATION(
        "the polarisation that was not scanned, if the antenna has as much of it as a dipole,",
        "Scan that too, and give ‹pol2›."),
    POLARISATION(
        "the input power that did not cross the scan, if it is in the other polarisation,",
        "Scan that too, and give ‹pol2›.");

    final String words;
    final String cure;

    Cause(String words, String cure) {
      this.words = words;
      this.cure = cure;
    }
  }

  /**
   * The margin at one place.
   *
   * @param density the highest that the density could be, W/m²
   * @param leading what adds most to it
   */
  record Bound(double density, Cause leading) {}

  /** The margin of a source. If its densities are {@code banded}, they hold its errors already. */
  Margin(Source source, MissedPower missed, boolean banded, int threads) {
    this.source = source;
    budget =
        banded || source.scan().isEmpty()
            ? null
            : ErrorBudget.quick(source, ErrorBudget.Stated.NONE, threads).withoutUnseenWaves();
    removed = source.uncorrected().map(before -> removed(before.scan(), threads)).orElse(null);
    cross =
        source.scan().isPresent() && source.complete().isDerived()
            ? new CrossPolarisation(source, ROUGH.withThreads(threads))
            : null;
    otherPolarisation = source.complete().isDerived() ? missed.fedOverSeen() : 1;
  }

  /** The waves that the corrections took out, at the source's level. */
  private Propagator removed(Scan before, int threads) {
    Grid after = source.scan().orElseThrow().grid();
    double gain = source.level().peak() / after.peak();
    Grid difference = before.grid().minus(after).scaled(after.components(), gain);
    return Propagator.rough(
        new SampledSpectrum(before.with(difference)), ROUGH.withThreads(threads));
  }

  /** The bounds on some predicted densities, which count a share of the transmitter's power. */
  List<Bound> over(List<Spot> spots, double share) {
    if (spots.isEmpty()) {
      return List.of();
    }
    Points points = Points.of(spots.stream().map(Spot::place).toList());
    double[] band = budget == null ? new double[spots.size()] : budget.at(points).total();
    Grid taken = removed == null ? null : removed.points(points).values();
    double[] rise = cross == null ? new double[spots.size()] : cross.rise(points);
    List<Bound> bounds = new ArrayList<>();
    for (int p = 0; p < band.length; p++) {
      // The parts are square roots of densities, which add as fields do.
      double scale = Math.sqrt(Physics.density(share)) * Density.slant(source, points.place(p));
      double errors = scale * band[p];
      double corrections = taken == null ? 0 : scale * Math.sqrt(taken.intensity(p));
      double crossed = Math.sqrt(Physics.density(share)) * rise[p];
      double field = Math.sqrt(spots.get(p).density()) + errors + corrections + crossed;
      double polarisation = field * (Math.sqrt(otherPolarisation) - 1);
      Cause leading = corrections > errors ? Cause.CORRECTIONS : Cause.ERRORS;
      if (Math.max(polarisation, crossed) > Math.max(errors, corrections)) {
        leading = polarisation > crossed ? Cause.POLARISATION : Cause.CROSS_POLARISATION;
      }
      bounds.add(new Bound(Math.pow(field + polarisation, 2), leading));
    }
    return bounds;
  }
}
