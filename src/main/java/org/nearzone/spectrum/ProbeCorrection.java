package org.nearzone.spectrum;

import java.util.Arrays;
import org.nearzone.field.Grid;
import org.nearzone.field.Scan;
import org.nearzone.field.Setup;
import org.nearzone.field.Validity;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Workers;

/**
 * Internal: removes a probe's pattern from a scan's spectrum.
 *
 * <p>The probe is turned half a turn about its x axis to face the antenna, and for the second
 * orientation a further quarter turn from +x to +y. By reciprocity it then answers a wave with R·b,
 * where R is its pattern back along the wave.
 */
public final class ProbeCorrection implements Waves {
  /** Tikhonov's parameter, as a fraction of the boresight response. It caps the gain at 34 dB. */
  private static final double DAMPING = 0.01;

  private final Spectrum measured;
  private final Probe probe;
  private final boolean alongY;
  private final double[] unit = new double[4];

  private ProbeCorrection(Spectrum measured, Probe probe, boolean alongY) {
    this.measured = measured;
    this.probe = probe;
    this.alongY = alongY;
    probe.pattern(0, 0, 1, unit);
    double norm = Phasors.normSquared(unit, 0);
    unit[0] /= norm;
    unit[1] /= -norm;
  }

  /** The source for a scan made with a probe. A single polarisation is taken to be the only one. */
  public static Source apply(Source raw, Probe probe, Workers workers) {
    Scan scan = raw.scan().orElseThrow();
    Grid samples = raw.spectrum().samples().orElseThrow();
    Waves corrected =
        new ProbeCorrection(
            raw.spectrum(), probe, scan.setup().polarisation() == Setup.Polarisation.Y);
    double margin = Math.max(16 * scan.wavelength(), raw.x().width() / 8);
    Grid ideal =
        ZeroFilledGrid.synthesise(
            corrected,
            scan.grid().components(),
            ZeroFilledGrid.grown(samples.x(), margin),
            ZeroFilledGrid.grown(samples.y(), margin),
            workers);
    Spectrum near = new SampledSpectrum(scan.frequency(), ideal, raw.spectrum().plane());
    // Correction keeps only the propagating waves, so a close scan no longer reaches back.
    Validity region =
        Evanescent.isClose(scan) ? raw.validity().from(scan.setup().plane()) : raw.validity();
    return raw.with(
            near,
            Radiation.of(corrected, near::power),
            raw.level().peak() * ideal.peak() / samples.peak())
        .with(region);
  }

  /** Sets cosθ times the response to b_x and to b_y, for one orientation. */
  private double[] response(double u, double v, double w, boolean turned) {
    double p = turned ? v : u;
    double q = turned ? -u : v;
    double[] f = new double[4];
    probe.pattern(-p, q, w, f);
    double[] r = new double[4];
    for (int part = 0; part < 2; part++) {
      double radial = (p * f[part] - q * f[2 + part]) / (1 + w);
      double own = w * f[part] + p * radial;
      double other = -w * f[2 + part] + q * radial;
      r[part] = turned ? -other : own;
      r[2 + part] = turned ? own : other;
    }
    Phasors.scale(r, 0, unit[0], unit[1]);
    Phasors.scale(r, 1, unit[0], unit[1]);
    return r;
  }

  @Override
  public void at(double kx, double ky, double[] out) {
    double u = kx / measured.k();
    double v = ky / measured.k();
    double w = Math.sqrt(1 - u * u - v * v);
    if (!(w > 0)) {
      Arrays.fill(out, 0);
      return;
    }
    measured.at(kx, ky, out);
    double damping = DAMPING * DAMPING;
    if (measured.components() == 1) {
      double[] r = response(u, v, w, alongY);
      int c = alongY ? 1 : 0;
      double scale = w * (1 + damping) / (Phasors.normSquared(r, c) + damping);
      Phasors.scale(out, 0, scale * r[2 * c], -scale * r[2 * c + 1]);
      return;
    }
    double[] one = response(u, v, w, false);
    double[] two = response(u, v, w, true);
    double[] right = new double[4];
    double[] cross = new double[2];
    for (int c = 0; c < 2; c++) {
      addConjugateProduct(one, c, out, 0, right, c);
      addConjugateProduct(two, c, out, 1, right, c);
    }
    addConjugateProduct(one, 0, one, 1, cross, 0);
    addConjugateProduct(two, 0, two, 1, cross, 0);
    double a = Phasors.normSquared(one, 0) + Phasors.normSquared(two, 0) + damping;
    double d = Phasors.normSquared(one, 1) + Phasors.normSquared(two, 1) + damping;
    double scale = w * (1 + damping) / (a * d - Phasors.normSquared(cross));
    out[0] = scale * (d * right[0] - cross[0] * right[2] + cross[1] * right[3]);
    out[1] = scale * (d * right[1] - cross[0] * right[3] - cross[1] * right[2]);
    out[2] = scale * (a * right[2] - cross[0] * right[0] - cross[1] * right[1]);
    out[3] = scale * (a * right[3] - cross[0] * right[1] + cross[1] * right[0]);
  }

  private static void addConjugateProduct(
      double[] a, int i, double[] b, int j, double[] out, int at) {
    out[2 * at] += a[2 * i] * b[2 * j] + a[2 * i + 1] * b[2 * j + 1];
    out[2 * at + 1] += a[2 * i] * b[2 * j + 1] - a[2 * i + 1] * b[2 * j];
  }
}
