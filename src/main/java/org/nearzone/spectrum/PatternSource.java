package org.nearzone.spectrum;

import static org.nearzone.field.Text.fmt;

import java.util.Arrays;
import java.util.function.Consumer;
import org.nearzone.field.Axis;
import org.nearzone.field.FarField;
import org.nearzone.field.Grid;
import org.nearzone.field.InputException;
import org.nearzone.field.Physics;
import org.nearzone.field.Scan;
import org.nearzone.field.Validity;
import org.nearzone.numeric.Fft;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Quadrature;
import org.nearzone.numeric.SoftEdge;
import org.nearzone.numeric.Workers;

/**
 * Internal: a complex far-field pattern as a source, through the aperture field that radiates it.
 */
public final class PatternSource {
  /** b = F/(jk cosθ) is singular at the horizon, so waves are faded out below this cosθ. */
  private static final double HORIZON = 0.12;

  private PatternSource() {}

  /** The source for a pattern whose phase is referred to the middle of the aperture. */
  public static Source of(FarField pattern, String file, Workers workers, Consumer<String> warn) {
    PatternSampler sampler = new PatternSampler(Symmetry.completed(pattern, file, warn), file);
    double k = Physics.wavenumber(pattern.frequency());
    double wavelength = 2 * Math.PI / k;
    int components = pattern.values().length;
    Waves waves = (kx, ky, out) -> spectrum(sampler, components, kx / k, ky / k, k, out);
    double step = 0.45 * wavelength / Math.max(sampler.reach(false), 1e-6);
    int count =
        Fft.goodSize(Math.min(1e5, Math.max(32, 1.25 * wavelength / sampler.resolution() / step)));
    Axis axis = new Axis(-count / 2.0 * step, step, count);
    Waves faded =
        (kx, ky, out) -> {
          waves.at(kx, ky, out);
          double w = Math.sqrt(Math.max(0, 1 - (kx * kx + ky * ky) / (k * k)));
          // The fade's tail is cut, or a wave that falls on the horizon itself would swamp the
          // rest.
          double weight = w < HORIZON / 10 ? 0 : 1 - SoftEdge.at((w - HORIZON) / (HORIZON / 3));
          for (int c = 0; c < components; c++) {
            Phasors.scale(out, c, weight, 0);
          }
        };
    Grid aperture = ZeroFilledGrid.synthesise(faded, components, axis, axis, workers);
    if (!(aperture.peak() > 0)) {
      throw InputException.at(
          file, 0, "the pattern is zero in every forward direction. The antenna must face +z.");
    }
    Scan scan =
        new Scan(
            pattern.frequency(),
            aperture,
            pattern.setup().withDistance(0).withCentre(Double.NaN, Double.NaN));
    double size = ValidRegion.diameter(scan);
    if (size > 0.7 * wavelength / sampler.resolution()) {
      warn.accept(
          file
              + " is too coarsely sampled for this antenna, or its phase centre is far from the"
              + " aperture: the near zone may be aliased. Export it with a finer step.");
    }
    if (sampler.hasFewCuts()) {
      warn.accept(
          file
              + " has only a few cuts, which describe the field between them only if the antenna is"
              + " nearly round. Export more values of φ if it is not.");
    }
    double angle = Math.min(Math.asin(sampler.reach(true)), Math.acos(2 * HORIZON));
    if (sampler.reach(true) < 0.9) {
      warn.accept(
          fmt(
              "%s covers %.1f° round the axis; waves outside the pattern are taken as zero, so"
                  + " fields close to the antenna lack them.",
              file, Math.toDegrees(angle)));
    }

    Axis shown =
        Axis.centred(
            0,
            Math.min(3 * size, axis.width()),
            wavelength / 2 > step / 4 ? wavelength / 2 : step / 4);
    return new Source(
        new SampledSpectrum(scan),
        Radiation.of(waves, parts -> power(waves, parts, sampler, k)),
        shown,
        shown,
        new Validity(0, 0, size / 2, size / 2, angle, angle),
        new Source.Level(aperture.peak(), pattern.setup().absolute() ? "a pattern in volts" : ""),
        scan.setup().withDiameter(size),
        new Source.Origin.Patterned());
  }

  /**
   * ½ Y0 ∮ |F|² dΩ over the forward half, from the pattern itself, since the aperture's is faded.
   */
  private static double power(
      Waves waves, Components components, PatternSampler sampler, double k) {
    double widest = sampler.widest();
    Quadrature rule =
        Quadrature.over(new double[] {0, widest}, Math.min(300, 0.25 / sampler.resolution()));
    double[] b = new double[4];
    return Physics.density(
        k
            * k
            * rule.of(
                theta -> {
                  int count =
                      (int)
                          Math.min(720, 24 + 2 * Math.PI * Math.sin(theta) / sampler.resolution());
                  double sum = 0;
                  for (int i = 0; i < count; i++) {
                    double u = Math.sin(theta) * Math.cos(2 * Math.PI * (i + 0.5) / count);
                    double v = Math.sin(theta) * Math.sin(2 * Math.PI * (i + 0.5) / count);
                    waves.at(k * u, k * v, b);
                    sum += components.farSquared(u, v, b);
                  }
                  return 2 * Math.PI * Math.sin(theta) * sum / count;
                }));
  }

  /** The inverse of {@link Source#far}. */
  private static void spectrum(
      PatternSampler sampler, int components, double u, double v, double k, double[] out) {
    double w = Math.sqrt(1 - u * u - v * v);
    if (!(w > 1e-9)) {
      Arrays.fill(out, 0);
      return;
    }
    sampler.at(u, v, w, out);
    for (int part = 0; components == 2 && part < 2; part++) {
      double radial = (u * out[part] + v * out[2 + part]) / (1 + w);
      out[part] -= u * radial;
      out[2 + part] -= v * radial;
    }
    for (int c = 0; c < components; c++) {
      Phasors.scale(out, c, 0, -1 / (k * w));
    }
  }
}
