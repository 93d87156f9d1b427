package org.nearzone.plan;

import org.nearzone.aperture.Model;
import org.nearzone.farfield.Beam;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.field.Interval;
import org.nearzone.field.Physics;
import org.nearzone.field.Scan;
import org.nearzone.field.Setup;
import org.nearzone.numeric.Phasors;
import org.nearzone.propagation.Sheet;
import org.nearzone.scan.Resampling;
import org.nearzone.spectrum.Source;

/**
 * What a plan's truncation and sampling do to a model's far field. A real scanner's own errors come
 * on top.
 *
 * @param frequency Hz
 * @param edgeLevelDb the strongest sample on the scan's border, from its peak
 * @param patternErrorDb the worst error signal within the planned angle of the beam, from the
 *     pattern's peak
 * @param gainErrorDb the error of the level at the peak
 * @param directivityErrorDb the error of the directivity, which also misses the power that passes
 *     outside the scan
 */
public record ExpectedAccuracy(
    double frequency,
    double edgeLevelDb,
    double patternErrorDb,
    double gainErrorDb,
    double directivityErrorDb) {
  /**
   * A steered aperture is sampled this many wavelengths apart, so that steering folds none of its
   * spectrum into view.
   */
  private static final double APERTURE_STEP = 0.25;

  /** Its samples reach this many wavelengths past each edge. */
  private static final double APERTURE_MARGIN = 1;

  /** The patterns are compared on so many cuts through the beam, and at so many angles on each. */
  private static final int CUTS = 8;

  private static final int ANGLES = 400;

  /**
   * Internal: simulates a model's scan, and compares its far field with the model's own.
   *
   * @hidden
   */
  public static ExpectedAccuracy of(Model model, ScanPlan plan, int threads) {
    Source truth = steered(model, plan.request(), threads);
    Scan simulated =
        Resampling.scan(truth, new Sheet(plan.x(), plan.y(), plan.distance()), threads);
    Source scanned =
        Source.of(
            simulated.with(Setup.UNKNOWN.withDistance(plan.distance()).withDiameter(plan.size())));
    Beam wanted = Beam.of(truth);
    Beam found = Beam.of(scanned);
    double reach = Math.toRadians(Interval.of(plan.angleRoundBeam(), plan.request().angle()).low());
    double worst = 0;
    for (int n = 0; n < CUTS * ANGLES; n++) {
      int cut = n / ANGLES;
      double[] d =
          Beam.towards(
              wanted.peak(), reach * (n % ANGLES) / (ANGLES - 1), 2 * Math.PI * cut / CUTS);
      worst = Math.max(worst, Phasors.normSquared(Phasors.add(far(scanned, d), -1, far(truth, d))));
    }
    return new ExpectedAccuracy(
        model.frequency(),
        Physics.db(simulated.edgeLevel()),
        Physics.powerDb(worst / wanted.peak().intensity()),
        Physics.powerDb(found.peak().intensity() / wanted.peak().intensity()),
        found.directivity() - wanted.directivity());
  }

  /**
   * Internal: how many samples that simulation takes.
   *
   * @hidden
   */
  public static double samples(Model model, ScanPlan plan) {
    return Math.max(
        (double) plan.points(),
        isSteered(plan.request())
            ? Math.pow(model.size() / model.wavelength() / APERTURE_STEP, 2)
            : 0);
  }

  private static boolean isSteered(ScanRequest request) {
    return request.azimuth() != 0 || request.elevation() != 0;
  }

  private static double[] far(Source source, double[] direction) {
    double[] f = new double[4];
    source.far(direction[0], direction[1], direction[2], f);
    return f;
  }

  /** The model with a slope of phase across its aperture. */
  private static Source steered(Model model, ScanRequest request, int threads) {
    if (!isSteered(request)) {
      return model.source();
    }
    Axis axis =
        Axis.centred(
            0,
            model.size() + 2 * APERTURE_MARGIN * model.wavelength(),
            APERTURE_STEP * model.wavelength());
    Grid aperture = Resampling.scan(model.source(), new Sheet(axis, axis, 0), threads).grid();
    double k = Physics.wavenumber(model.frequency());
    double v = Math.sin(Math.toRadians(request.elevation()));
    double u = Math.sin(Math.toRadians(request.azimuth())) * Math.sqrt(1 - v * v);
    for (int p = 0; p < aperture.size(); p++) {
      double phase = -k * (u * aperture.xOf(p) + v * aperture.yOf(p));
      Phasors.scale(aperture.values()[0], p, Math.cos(phase), Math.sin(phase));
    }
    return Source.of(new Scan(model.frequency(), aperture, Setup.UNKNOWN.withDistance(0)));
  }
}
