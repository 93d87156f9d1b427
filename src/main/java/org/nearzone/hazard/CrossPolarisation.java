package org.nearzone.hazard;

import java.util.ArrayList;
import java.util.List;
import org.nearzone.field.Grid;
import org.nearzone.field.Points;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Workers;
import org.nearzone.propagation.Propagator;
import org.nearzone.propagation.Settings;
import org.nearzone.spectrum.CaseLevels;
import org.nearzone.spectrum.Components;
import org.nearzone.spectrum.Source;
import org.nearzone.spectrum.Spectrum;
import org.nearzone.spectrum.VectorPattern;
import org.nearzone.spectrum.Waves;
import org.nearzone.spectrum.ZeroFilledGrid;

/**
 * What the polarisation that was not scanned could add, for an ordinary linearly polarised antenna.
 *
 * <p>A prediction takes it as zero, which is true of slots. Dipoles along x also radiate Ey = −Ex
 * uv/(1 − u²), and horns lie between the two. That wave changes Ez as well, which can fill a null
 * between lobes that lie off the principal planes.
 */
final class CrossPolarisation {
  /**
   * The factor has a pole along the dipole's axis, which is rounded off over this much of 1 − u².
   */
  private static final double POLE_WIDTH = 0.05;

  /** The other polarisation spreads past the samples, so it is given this many wavelengths more. */
  private static final double SPREAD = 8;

  private final Propagator predicted;
  private final List<Case> cases = new ArrayList<>();

  /**
   * One polarisation that the scan could be of.
   *
   * @param other the field of the other polarisation, with its Ez
   * @param level what multiplies a density in this case
   */
  private record Case(Propagator other, double level) {}

  /** For a scan of one polarisation. Its fields are worked out as closely as some settings say. */
  CrossPolarisation(Source source, Settings settings) {
    Components components = source.complete();
    predicted = Propagator.rough(source, components, settings);
    Grid both = ofDipoles(source, new Workers(settings.threads()));
    CaseLevels levels = source.level().cases();
    if (components != Components.FROM_Y) {
      cases.add(new Case(alone(source, both, 1, settings), levels.asX()));
    }
    if (components != Components.FROM_X) {
      cases.add(new Case(alone(source, both, 0, settings), levels.asY()));
    }
  }

  /** The Ex that goes with a scan of Ey, and the Ey that goes with a scan of Ex. */
  private static Grid ofDipoles(Source source, Workers workers) {
    Spectrum scanned = source.spectrum();
    Waves waves =
        (kx, ky, out) -> {
          double u = kx / scanned.k();
          double v = ky / scanned.k();
          scanned.at(kx, ky, out);
          System.arraycopy(out, 0, out, 2, 2);
          Phasors.scale(out, 0, share(v, u), 0);
          Phasors.scale(out, 1, share(u, v), 0);
        };
    Grid samples = scanned.samples().orElseThrow();
    double margin = SPREAD * source.wavelength();
    return ZeroFilledGrid.synthesise(
        waves,
        2,
        ZeroFilledGrid.grown(samples.x(), margin),
        ZeroFilledGrid.grown(samples.y(), margin),
        workers);
  }

  /** A dipole's other component over its own, by the direction cosines along it and across it. */
  private static double share(double along, double across) {
    double rest = 1 - along * along;
    return -along * across * rest / (rest * rest + POLE_WIDTH * POLE_WIDTH);
  }

  /** The field of one of two components, without the other. */
  private static Propagator alone(Source source, Grid both, int component, Settings settings) {
    Grid one = new Grid(both.x(), both.y(), new double[][] {both.values()[component]});
    return Propagator.rough(
        VectorPattern.along(source, one, component), Components.VECTOR, settings);
  }

  /** By how much |E| is higher than predicted at some points, if the antenna is of dipoles. */
  double[] rise(Points points) {
    Grid own = predicted.points(points).values();
    double[] without = new double[points.size()];
    double[] with = new double[points.size()];
    for (int c = 0; c < cases.size(); c++) {
      Grid other = cases.get(c).other.points(points).values();
      double level = cases.get(c).level;
      // The prediction holds the scanned component, and then the Ez of each case.
      int normal = 1 + c;
      for (int p = 0; p < with.length; p++) {
        double plain =
            Phasors.normSquared(own.values()[0], p) + Phasors.normSquared(own.values()[normal], p);
        double beat = 2 * (own.re(normal, p) * other.re(2, p) + own.im(normal, p) * other.im(2, p));
        without[p] = Math.max(without[p], level * plain);
        with[p] = Math.max(with[p], level * (plain + other.intensity(p) + beat));
      }
    }
    double[] rise = new double[with.length];
    for (int p = 0; p < rise.length; p++) {
      rise[p] = Math.max(0, Math.sqrt(with[p]) - Math.sqrt(without[p]));
    }
    return rise;
  }
}
