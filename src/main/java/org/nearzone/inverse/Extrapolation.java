package org.nearzone.inverse;

import java.util.List;
import org.nearzone.field.Grid;
import org.nearzone.field.Samples;
import org.nearzone.field.Validity;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Workers;
import org.nearzone.spectrum.Components;
import org.nearzone.spectrum.SampledSpectrum;
import org.nearzone.spectrum.Source;
import org.nearzone.spectrum.Spectrum;
import org.nearzone.spectrum.UvGrid;

/**
 * How far a fit on a stated support can be trusted past the scan's own valid angle.
 *
 * <p>Sources on the wrong support, such as in front of the true radiators, can still match a narrow
 * scan. They do so with large currents that cancel there and radiate elsewhere. So a second fit is
 * made on a looser support, and the first is trusted only where the two agree.
 */
final class Extrapolation {
  /**
   * The looser support is wider by so many wavelengths on each side. It holds radiators as deep.
   */
  private static final double LOOSER = 1.5;

  /**
   * A direction is supported while the fit recovers nine tenths of a random source's power there.
   */
  private static final double BLIND = 0.1;

  /**
   * The two fits agree while they differ by under this share of the peak intensity, which is −26
   * dB.
   */
  private static final double AGREED = 0.0025;

  /** A fit that radiates this many times the power of the looser one has invented some of it. */
  private static final double INVENTED = 1.25;

  /**
   * The region never grows past this angle, in degrees, where the kernel's obliquity leaves too
   * little.
   */
  private static final double WIDEST = 80;

  /** Each new edge of the region is tried in this many directions. */
  private static final int DIRECTIONS = 64;

  private final SourceFit fit;
  private final Spectrum stated;
  private final Spectrum loose;

  /** Checks a fit, whose sources have a spectrum, against the planes that it was made from. */
  Extrapolation(
      SourceFit fit,
      Spectrum stated,
      List<Samples> planes,
      double[] steps,
      Workers workers,
      Runnable progress) {
    this.fit = fit;
    this.stated = stated;
    SourceFit second =
        new SourceFit(
            planes,
            fit.support.grown(LOOSER * planes.get(0).wavelength()),
            steps,
            workers,
            progress);
    loose = new SampledSpectrum(stated.frequency(), second.lattice.grid(second.sources()), 0);
  }

  private Components components() {
    return stated.components() == 2 ? Components.VECTOR : Components.SCALAR;
  }

  /** Whether the scan bears the support out. */
  boolean holds() {
    return stated.power(components()) < INVENTED * loose.power(components());
  }

  /** Widens a region degree by degree, while what is added is both recoverable and agreed. */
  Validity grown(Source plain, Validity region) {
    Grid error = fit.lattice.grid(new double[][] {fit.blindness()});
    Spectrum blind = new SampledSpectrum(stated.frequency(), error, 0);
    double whole =
        fit.lattice.size() * Math.pow(error.x().step() * error.y().step() / (2 * Math.PI), 2);
    double k = stated.k();
    double peak =
        new UvGrid(plain.with(loose, loose, 1), components()).strongest().intensity() / (k * k);
    double[] angles = {Math.max(0, region.angleX()), Math.max(0, region.angleY())};
    double[] extras = {region.extraX(), region.extraY()};
    boolean[] open = {true, true};
    for (int turn = 0; open[0] || open[1]; turn++) {
      int axis = turn % 2;
      double edge = angles[axis] + Math.toRadians(1);
      double outer = edge + Math.abs(extras[axis]);
      double unrecovered = 0;
      double disagreement = 0;
      for (int i = 0; i < DIRECTIONS; i++) {
        double along = Math.tan(outer) * (i % 2 == 0 ? 1 : -1);
        double across = Math.tan(angles[1 - axis] * (2 * i + 1 - DIRECTIONS) / DIRECTIONS);
        double w = 1 / Math.sqrt(1 + along * along + across * across);
        double u = w * (axis == 0 ? along : across);
        double v = w * (axis == 0 ? across : along);
        unrecovered += Phasors.normSquared(wave(blind, u, v)) / DIRECTIONS;
        double[] difference = Phasors.add(wave(stated, u, v), -1, wave(loose, u, v));
        disagreement = Math.max(disagreement, components().farSquared(u, v, difference));
      }
      open[axis] &=
          unrecovered < BLIND * whole
              && disagreement < AGREED * peak
              && outer < Math.toRadians(WIDEST);
      angles[axis] = open[axis] ? edge : angles[axis];
    }
    return region.opening(
        angles[0] > 0 ? angles[0] : region.angleX(), angles[1] > 0 ? angles[1] : region.angleY());
  }

  private static double[] wave(Spectrum spectrum, double u, double v) {
    double[] b = new double[4];
    spectrum.at(spectrum.k() * u, spectrum.k() * v, b);
    return b;
  }
}
