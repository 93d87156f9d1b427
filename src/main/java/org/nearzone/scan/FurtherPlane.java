package org.nearzone.scan;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.field.Physics;
import org.nearzone.field.Scan;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.SoftEdge;
import org.nearzone.propagation.Propagator;
import org.nearzone.propagation.Settings;
import org.nearzone.spectrum.Periodogram;
import org.nearzone.spectrum.Source;
import org.nearzone.spectrum.Spectrum;

/** A further scan that is carried to the first one's plane, and how the two compare there. */
final class FurtherPlane {
  /**
   * A reflection has spread further than the direct wave, so at least this share of it has another
   * shape.
   */
  static final double RESHAPED = 0.04;

  /**
   * An echo that stays in the result is taken as at most this share of the field, which is −20 dB.
   */
  static final double STRONGEST_LEFT = 0.1;

  /**
   * A real echo's shape is not known, so it is trusted to differ only half as much as a model's.
   */
  private static final double OF_MIRRORS = 0.5;

  /**
   * Gains are fitted to the samples above this share of the peak power, where noise counts least.
   */
  private static final double STRONG = 0.01;

  /** A further scan fades out over this many wavelengths inside the edge of what it supports. */
  private static final double FADE = 1.5;

  /** An error is itself an estimate, so this tolerance is enough for it, dB. */
  private static final double ROUGH_DB = -35;

  /** Its field at the first scan's samples, at its own gain. */
  final Grid field;

  /** How far it supports each of those samples, from 0 to 1. */
  final double[] trust;

  /** What brings it to the first scan's gain, as re and im. */
  final double[] gain;

  /** By how much the two then still differ, as a share of the field. */
  final double left;

  /** How much of that their noise explains. */
  final double noise;

  private final Scan first;
  private final Source source;
  private final Settings rough;

  /** The samples that the gain is fitted to, and their power in the first scan. */
  private final int[] strong;

  private final double strongPower;

  /**
   * The power of the error that the further scan's edges cause, once it has the first one's gain.
   *
   * @param share in the samples that the gain is fitted to, as a share of their power
   * @param total over all the samples, as far as each is trusted
   */
  record EdgeError(double share, double total) {}

  FurtherPlane(Scan other, Scan first, Settings settings) {
    this.first = first;
    source = Source.of(other);
    rough = settings.withTolerance(ROUGH_DB);
    Grid own = first.grid();
    field = onFirstGrid(source, first.setup().plane(), settings);
    trust = trust(source, first);
    double least = STRONG * Math.pow(own.peak(), 2);
    strong =
        IntStream.range(0, own.size())
            .filter(p -> own.intensity(p) > least && trust[p] > 0.5)
            .toArray();
    double[] wanted = picked(own, strong);
    double[] given = picked(field, strong);
    strongPower = Phasors.normSquared(wanted);
    gain = Phasors.gain(given, wanted);
    left = Math.sqrt(Phasors.mismatch(given, wanted));
    noise = new Periodogram(own).noise() * Math.sqrt(2.0 * strong.length / strongPower);
  }

  /** How far the fitted gain lies from 1. */
  double offset() {
    return Math.hypot(gain[0] - 1, gain[1]);
  }

  /** The field at the first scan's gain. */
  Grid levelled() {
    double[][] values =
        Arrays.stream(field.values())
            .map(c -> Phasors.add(new double[c.length], gain[0], gain[1], c))
            .toArray(double[][]::new);
    return new Grid(field.x(), field.y(), values);
  }

  /**
   * How strong an echo could hide in the fitted gain, as a share of the field. The gain takes up
   * the part of an echo that has the direct wave's shape, and that part is judged from the rest.
   */
  double hiddenEcho() {
    // Whatever the noise does not explain could be the part of an echo that has another shape.
    if (!(left > noise)) {
      return 0;
    }
    double inGain = Math.min(offset(), Math.sqrt(left * left - noise * noise) / reshaped());
    // An echo changes the gain by its strength times the swing of its phase between the planes.
    double apart = source.setup().distance() - first.setup().distance();
    double swing = 2 * Math.abs(Math.sin(Physics.wavenumber(first.frequency()) * apart));
    return inGain < STRONGEST_LEFT * swing ? inGain / swing : STRONGEST_LEFT;
  }

  /**
   * The least share of an echo that differs in shape from the direct wave. It is judged from an
   * echo between two mirrors, which only the longer path reshapes.
   */
  private double reshaped() {
    Grid echo = onFirstGrid(Source.of(first), 3 * first.setup().plane(), rough);
    double ofMirrors =
        Math.sqrt(Phasors.mismatch(picked(first.grid(), strong), picked(echo, strong)));
    return Math.max(RESHAPED, OF_MIRRORS * ofMirrors);
  }

  /** Estimates what the further scan's edges do to its field here. */
  EdgeError edgeError() {
    double[] power = new double[field.size()];
    for (Spectrum missing : Truncation.of(source, 1)) {
      Grid error = Propagator.of(missing, rough).plane(field.x(), field.y(), first.setup().plane());
      Arrays.setAll(power, p -> power[p] + error.intensity(p));
    }
    double inStrong = Arrays.stream(strong).mapToDouble(p -> power[p]).sum();
    double trusted =
        IntStream.range(0, power.length).mapToDouble(p -> trust[p] * trust[p] * power[p]).sum();
    double scale = Phasors.normSquared(gain);
    return new EdgeError(scale * inStrong / strongPower, scale * trusted);
  }

  /** The scanned components of a source, on the first scan's grid at some range. */
  private Grid onFirstGrid(Source from, double z, Settings settings) {
    Grid own = first.grid();
    return new Propagator(from, settings).plane(own.x(), own.y(), z).scaled(own.components(), 1);
  }

  /** How far a further scan supports each of the first one's samples: well inside its own edges. */
  private static double[] trust(Source other, Scan first) {
    Grid grid = first.grid();
    double[] trust = new double[grid.size()];
    Arrays.fill(trust, 1);
    // An edge disturbs the field over a Fresnel zone, which grows with the distance between the
    // planes.
    double fresnel =
        Math.sqrt(first.wavelength() * Math.abs(other.setup().plane() - first.setup().plane()));
    for (int axis = 0; axis < 2; axis++) {
      Axis edges = axis == 0 ? other.x() : other.y();
      double fade = Math.min(FADE * first.wavelength() + fresnel, edges.width() / 8);
      for (int p = 0; p < trust.length; p++) {
        double inside =
            edges.width() / 2 - Math.abs((axis == 0 ? grid.xOf(p) : grid.yOf(p)) - edges.centre());
        trust[p] *= SoftEdge.at(3 * (1 - inside / fade));
      }
    }
    return trust;
  }

  /** Every component of some samples, as one list of re, im pairs. */
  private static double[] picked(Grid grid, int[] points) {
    return Arrays.stream(grid.values())
        .flatMapToDouble(
            c ->
                Arrays.stream(points)
                    .boxed()
                    .flatMapToDouble(p -> DoubleStream.of(c[2 * p], c[2 * p + 1])))
        .toArray();
  }
}
