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
import org.nearzone.numeric.Workers;

/**
 * Internal: a complex far-field pattern as a source, through the aperture field that radiates it.
 */
public final class PatternSource {

  /**
   * The aperture is sampled this many wavelengths apart for waves at the horizon, which leaves a
   * guard band.
   */
  private static final double SPACING = 0.45;

  /** Keeps that spacing finite for a pattern of almost no width. */
  private static final double LEAST_REACH = 1e-6;

  /** The aperture has at most this many points a side. The memory check refuses far fewer. */
  private static final double MOST_POINTS = 1e5;

  /** It is this much wider than the largest antenna that the pattern's step can resolve. */
  private static final double WIDTH_MARGIN = 1.25;

  /** An antenna over this share of that largest one may be aliased by the pattern's step. */
  private static final double RESOLVED_SIZE = 0.7;

  /** A pattern that stops short of this sine, 64°, leaves out waves that matter. */
  private static final double WIDE_ENOUGH = 0.9;

  /** A cosine under this is the horizon's. */
  private static final double AT_THE_HORIZON = 1e-9;

  private PatternSource() {}

  /** The source for a pattern whose phase is referred to the middle of the aperture. */
  public static Source of(FarField pattern, String file, Workers workers, Consumer<String> warn) {
    PatternSampler sampler = new PatternSampler(Symmetry.completed(pattern, file, warn), file);
    double k = Physics.wavenumber(pattern.frequency());
    double wavelength = 2 * Math.PI / k;
    int components = pattern.values().length;
    Waves waves = (kx, ky, out) -> spectrum(sampler, components, kx / k, ky / k, k, out);
    double step = SPACING * wavelength / Math.max(sampler.reach(false), LEAST_REACH);
    int count =
        Fft.goodSize(
            Math.min(
                MOST_POINTS,
                Math.max(32, WIDTH_MARGIN * wavelength / sampler.resolution() / step)));
    Axis axis = new Axis(-count / 2.0 * step, step, count);
    Waves faded = faded(waves, components, k);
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
    warnOfSampling(sampler, size / wavelength, file, warn);
    double angle = Math.min(Math.asin(sampler.reach(true)), Math.acos(Horizon.CLEAR));
    if (sampler.reach(true) < WIDE_ENOUGH) {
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

  /** Warns if the pattern's directions are too few for an antenna so many wavelengths across. */
  private static void warnOfSampling(
      PatternSampler sampler, double size, String file, Consumer<String> warn) {
    if (size > RESOLVED_SIZE / sampler.resolution()) {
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
  }

  /**
   * The waves, faded out towards the horizon, where the spectrum of a pattern grows without bound.
   */
  private static Waves faded(Waves waves, int components, double k) {
    return (kx, ky, out) -> {
      waves.at(kx, ky, out);
      double w = Math.sqrt(Math.max(0, 1 - (kx * kx + ky * ky) / (k * k)));
      double weight = Horizon.weight(w);
      for (int c = 0; c < components; c++) {
        Phasors.scale(out, c, weight, 0);
      }
    };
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
    if (!(w > AT_THE_HORIZON)) {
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
