package org.nearzone.farfield;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nearzone.field.Grid;
import org.nearzone.field.InputException;
import org.nearzone.field.Physics;
import org.nearzone.field.Place;
import org.nearzone.field.Scan;
import org.nearzone.numeric.LeastSquares;
import org.nearzone.numeric.Phasors;
import org.nearzone.spectrum.ValidRegion;

/**
 * A hologram's tilt and defocus, and the phase that they leave, weighted by the illumination.
 *
 * <pre>{@code
 * double surfaceErrorMetres = Wavefront.of(Hologram.of(source)).surfaceRms();
 * }</pre>
 *
 * @param flattened the hologram without them
 * @param lit which of its points are the antenna's, and so were fitted
 * @param tiltX the angle that the tilt steers the beam towards x, degrees
 * @param tiltY the same towards y
 * @param curvature one over the focal range, 1/m; negative if the beam spreads
 * @param rmsDegrees the phase that is left
 */
public record Wavefront(
    Hologram flattened,
    boolean[] lit,
    double tiltX,
    double tiltY,
    double curvature,
    double rmsDegrees) {
  /** Under this share of the peak power, a hologram holds the blur of the antenna's rim. */
  private static final double LIT = 0.02;

  /**
   * Fits the stronger component. Phase slopes give the start, since they need no unwrapping.
   *
   * @param hologram the aperture field
   * @return its tilt, defocus and what they leave
   * @throws InputException if too few of its points lie on the antenna
   */
  public static Wavefront of(Hologram hologram) {
    Scan scan = hologram.field();
    Grid grid = scan.grid().scaled(scan.grid().components(), 1);
    double[] e = grid.values()[Phasors.stronger(grid.values())];
    Place centre = ValidRegion.centroid(scan);
    double least = LIT * Math.pow(grid.peak(), 2);
    boolean[] lit = new boolean[grid.size()];
    IntStream.range(0, lit.length).forEach(p -> lit[p] = Phasors.normSquared(e, p) > least);
    double k = Physics.wavenumber(scan.frequency());
    IntFunction<double[]> terms =
        p -> {
          double x = grid.xOf(p) - centre.x();
          double y = grid.yOf(p) - centre.y();
          return new double[] {-k * x, -k * y, k * (x * x + y * y) / 2, 1};
        };
    List<double[]> slopes = slopes(e, lit, grid.x().count(), terms);
    double[] fit = LeastSquares.of(slopes);
    fit[3] = 0;
    remove(grid, terms, fit);
    double[] mean = new double[2];
    IntStream.range(0, e.length).forEach(i -> mean[i % 2] += lit[i / 2] ? e[i] : 0);
    remove(grid, terms, new double[] {0, 0, 0, Math.atan2(mean[1], mean[0])});
    double[] more =
        LeastSquares.of(
            IntStream.range(0, lit.length)
                .filter(p -> lit[p])
                .mapToObj(
                    p ->
                        DoubleStream.concat(
                                Arrays.stream(terms.apply(p)),
                                DoubleStream.of(
                                    Math.toRadians(Phasors.degrees(e, p)),
                                    Math.sqrt(Phasors.normSquared(e, p))))
                            .toArray())
                .toList());
    remove(grid, terms, more);
    return new Wavefront(
        new Hologram(scan.with(grid), hologram.resolution()),
        lit,
        Math.toDegrees(Math.asin(fit[0] + more[0])),
        Math.toDegrees(Math.asin(fit[1] + more[1])),
        fit[2] + more[2],
        Math.toDegrees(more[4]));
  }

  /** Rows for a fit to the phase steps between lit neighbours, which need no unwrapping. */
  private static List<double[]> slopes(
      double[] e, boolean[] lit, int nx, IntFunction<double[]> terms) {
    List<double[]> slopes = new ArrayList<>();
    for (int p = 0; p < lit.length - nx - 1; p++) {
      for (int q : new int[] {p + 1, p + nx}) {
        if (lit[p] && lit[q] && (p + 1) % nx > 0) {
          double[] d = Phasors.add(terms.apply(q), -1, terms.apply(p));
          slopes.add(
              new double[] {
                d[0],
                d[1],
                d[2],
                Math.IEEEremainder(
                    Math.toRadians(Phasors.degrees(e, q) - Phasors.degrees(e, p)), 2 * Math.PI),
                Phasors.normSquared(e, p)
              });
        }
      }
    }
    if (slopes.size() < 20) {
      throw new InputException(
          "‹flatten› needs a hologram with several points across the antenna. Give a finer ‹step›,"
              + " or a ‹span› that holds it.");
    }
    return slopes;
  }

  private static void remove(Grid grid, IntFunction<double[]> terms, double[] factors) {
    for (int p = 0; p < grid.size(); p++) {
      double phase = Phasors.inner(terms.apply(p), factors);
      for (double[] component : grid.values()) {
        Phasors.scale(component, p, Math.cos(phase), -Math.sin(phase));
      }
    }
  }

  /**
   * The height of a reflector's bump that advances the phase so far, m. The wave travels it twice.
   *
   * @param degrees the phase
   * @return the height, m
   */
  public double surface(double degrees) {
    return degrees / 720 * flattened.field().wavelength();
  }

  /** {@return the rms surface error, m} */
  public double surfaceRms() {
    return surface(rmsDegrees);
  }

  /** Ruze's loss of gain, exp(−σ²) for an rms phase σ, as a positive number of dB. */
  public double ruzeLossDb() {
    return -Physics.powerDb(Math.exp(-Math.pow(Math.toRadians(rmsDegrees), 2)));
  }
}
