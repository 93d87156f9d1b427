package org.nearzone.compare;

import static org.nearzone.compare.AlignmentFit.COUNT;
import static org.nearzone.compare.AlignmentFit.DX;
import static org.nearzone.compare.AlignmentFit.DZ;
import static org.nearzone.compare.AlignmentFit.PHASE;
import static org.nearzone.compare.AlignmentFit.STRETCH;
import static org.nearzone.compare.AlignmentFit.TILT_X;
import static org.nearzone.compare.AlignmentFit.TILT_Y;
import static org.nearzone.field.Text.fmt;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.nearzone.field.Physics;
import org.nearzone.numeric.Phasors;

/**
 * How well the points fix each parameter of an {@link AlignmentFit}.
 *
 * @param pairs the measurement and its prediction at each frequency
 * @param phase whether the measurement has phase
 * @param free which parameters were fitted
 * @param unit each parameter's natural size
 * @param range that of the measured points, m
 * @param notes takes what the fit cannot tell
 */
record AlignmentUncertainty(
    List<Pairing> pairs,
    boolean phase,
    boolean[] free,
    double[] unit,
    double range,
    List<String> notes) {
  /** Keeps the normal matrix invertible where the points do not fix a parameter. */
  private static final double RIDGE = 1e-14;

  /**
   * The prediction itself is good only to this share of the power, which bounds every uncertainty.
   */
  private static final double LEAST_VARIANCE = 1e-7;

  /** Two parameters with a higher correlation than this are said to be hard to separate. */
  private static final double INSEPARABLE = 0.95;

  /** Neighbouring residuals count as correlated up to this, which keeps some points independent. */
  private static final double MOST_CORRELATION = 0.9;

  /** The fitted parameters with their standard uncertainties. One that is not fixed is NaN. */
  Alignment alignment(
      double[] p,
      NormalEquations fit,
      List<double[]> fitted,
      List<Agreement> gains,
      double shapeOffset) {
    double wavelength = pairs.get(pairs.size() / 2).source().wavelength();
    double independent =
        Math.max(
            1,
            fit.observations()
                    / redundancy(fitted.get(pairs.size() / 2), gains.get(pairs.size() / 2))
                - COUNT);
    double variance = Math.max(fit.cost(), LEAST_VARIANCE * pairs.size()) / independent;
    DMatrixRMaj covariance = inverse(fit);
    double[] values = new double[PHASE];
    double[] sigmas = new double[PHASE];
    for (int i = 0; i < PHASE; i++) {
      double sigma = Math.sqrt(variance * Math.abs(covariance.get(i, i)));
      boolean known = free[i] && sigma < Math.max(3, range / (4 * wavelength));
      values[i] = known ? p[i] : Double.NaN;
      sigmas[i] = known ? sigma * unit[i] : Double.NaN;
      if (!known && free[DX] && (phase || i < TILT_X) && i != STRETCH) {
        notes.add("These points do not determine the " + Alignment.Parameter.at(i) + ".");
      }
      for (int j = 0; j < i && known; j++) {
        double correlation =
            covariance.get(i, j) / Math.sqrt(covariance.get(i, i) * covariance.get(j, j));
        if (Math.abs(correlation) > INSEPARABLE) {
          notes.add(
              fmt(
                  "The data can hardly separate the %s from the %s (correlation %.2f).",
                  Alignment.Parameter.at(j), Alignment.Parameter.at(i), correlation));
        }
      }
    }
    double relative = Math.sqrt(variance);
    double phaseSigma =
        free[PHASE]
            ? Math.sqrt(variance * covariance.get(PHASE, PHASE))
            : Math.hypot(
                relative, Double.isNaN(sigmas[DZ]) ? 0 : 2 * Math.PI * sigmas[DZ] / wavelength);
    return new Alignment(
        values,
        sigmas,
        gains,
        Physics.db(1 + relative),
        phase ? Math.toDegrees(phaseSigma) : Double.NaN,
        fitted,
        pairs.size() > 1 && !Double.isNaN(values[DZ]) ? shapeOffset : Double.NaN,
        notes);
  }

  /** The inverse of the normal matrix of the free parameters. */
  private DMatrixRMaj inverse(NormalEquations normal) {
    DMatrixRMaj a = new DMatrixRMaj(COUNT, COUNT);
    for (int i = 0; i < COUNT; i++) {
      for (int j = 0; j < COUNT; j++) {
        a.set(i, j, free[i] && free[j] ? normal.sums().get(i, j) : 0);
      }
      a.add(i, i, free[i] ? RIDGE * pairs.size() : 1);
    }
    CommonOps_DDRM.invert(a);
    return a;
  }

  /**
   * Real residuals are smooth, so neighbours repeat each other: by how much, from their
   * correlation.
   */
  private double redundancy(double[] fitted, Agreement gain) {
    double[] measured = pairs.get(pairs.size() / 2).measured();
    double[] r = fitted.clone();
    double next = 0;
    for (int i = 0; i < r.length / 2; i++) {
      Phasors.scale(r, i, gain.re(), gain.im());
      r[2 * i] =
          phase
              ? r[2 * i] - measured[2 * i]
              : Math.sqrt(Phasors.normSquared(r, i)) - Math.sqrt(Phasors.normSquared(measured, i));
      r[2 * i + 1] = phase ? r[2 * i + 1] - measured[2 * i + 1] : 0;
      next += i > 0 ? r[2 * i] * r[2 * i - 2] + r[2 * i + 1] * r[2 * i - 1] : 0;
    }
    double rho =
        Math.max(
            0,
            Math.min(MOST_CORRELATION, next / Math.max(Double.MIN_NORMAL, Phasors.normSquared(r))));
    return Math.pow((1 + rho) / (1 - rho), free[TILT_X] && free[TILT_Y] ? 2 : 1);
  }
}
