package org.nearzone.acceptance;

import org.nearzone.farfield.Hologram;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.field.Physics;
import org.nearzone.field.Place;
import org.nearzone.field.Points;
import org.nearzone.numeric.Phasors;
import org.nearzone.scan.ErrorBudget;
import org.nearzone.spectrum.Source;

/**
 * Where on the aperture two scans differ, once the change that is common to all of it is taken out.
 *
 * @param before the first hologram's stronger component
 * @param after the second one's, on the same grid
 * @param place where they differ most
 * @param amplitudeDb the change of amplitude there, beyond the common one
 * @param phaseDegrees the same for the phase
 * @param difference the size of the difference there, as a share of the aperture's peak field
 */
public record ApertureChange(
    Grid before,
    Grid after,
    Place place,
    double amplitudeDb,
    double phaseDegrees,
    Change difference) {
  /**
   * Internal: compares the holograms of two scans.
   *
   * @hidden
   */
  public static ApertureChange of(
      Source first, ErrorBudget firstErrors, Source second, ErrorBudget secondErrors, int threads) {
    Axis x = Hologram.axis(first, 0);
    Axis y = Hologram.axis(first, 1);
    double[][] earlier = Hologram.of(first, x, y, threads).field().grid().values();
    int component = Phasors.stronger(earlier);
    double[] a = earlier[component];
    double[] b = Hologram.of(second, x, y, threads).field().grid().values()[component];
    double[] common = Phasors.gain(a, b);
    double[] expected = Phasors.add(new double[a.length], common[0], common[1], a);
    Grid left = new Grid(x, y, new double[][] {Phasors.add(b.clone(), -1, expected)});
    int p = left.peakPoint();
    Points there = Points.of(left.xOf(p), left.yOf(p), 0);
    double band =
        Math.hypot(
            Math.hypot(common[0], common[1])
                * firstErrors.withoutUnseenWaves().at(there).total()[0],
            secondErrors.withoutUnseenWaves().at(there).total()[0]);
    double peak = new Grid(x, y, new double[][] {expected}).peak();
    return new ApertureChange(
        new Grid(x, y, new double[][] {a}),
        new Grid(x, y, new double[][] {b}),
        new Place(left.xOf(p), left.yOf(p), 0),
        Physics.powerDb(Phasors.normSquared(b, p) / Phasors.normSquared(expected, p)),
        Math.IEEEremainder(Phasors.degrees(b, p) - Phasors.degrees(expected, p), 360),
        new Change(left.peak() / peak, EVERYWHERE * band / peak));
  }

  /**
   * The worst of the aperture's many points was picked, so it must be this much further out than
   * any one point need be.
   */
  private static final double EVERYWHERE = 1.5;
}
