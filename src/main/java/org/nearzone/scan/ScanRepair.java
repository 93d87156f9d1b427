package org.nearzone.scan;

import java.util.List;
import java.util.function.Consumer;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.field.InputException;
import org.nearzone.field.Physics;
import org.nearzone.field.Scan;
import org.nearzone.field.Setup;
import org.nearzone.field.Text;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.SoftEdge;
import org.nearzone.propagation.Propagator;
import org.nearzone.propagation.Settings;
import org.nearzone.spectrum.Source;

/** Wins back accuracy from imperfect scans: probe reflections and room scatter. */
public final class ScanRepair {
  private ScanRepair() {}

  /**
   * One scan, on the first's plane, from scans of one antenna at several distances.
   *
   * <p>Once all are carried to one plane they agree in the direct wave, while a wave that has been
   * to the probe and back differs by exp(−2jkd). The weights sum to 1 and cancel that wave, damped
   * where the distances are too near a multiple of λ/2 to tell the two apart.
   */
  public static Scan combine(List<Scan> scans, Settings settings, Consumer<String> warn) {
    Scan first = scans.get(0);
    int n = scans.size();
    double k = Physics.wavenumber(first.frequency());
    double[] echo = new double[2 * n];
    double[] mean = new double[2];
    for (int i = 0; i < n; i++) {
      Scan scan = scans.get(i);
      if (Double.isNaN(scan.setup().distance())
          || scan.grid().components() != first.grid().components()) {
        throw new InputException(
            "--combine needs each scan's distance, and the same polarisations in all. State the"
                + " distance in each file's header or z column.");
      }
      for (int part = 0; part < 2; part++) {
        echo[2 * i + part] = Math.cos(2 * k * scan.setup().distance() + part * Math.PI / 2);
        mean[part] += echo[2 * i + part] / n;
      }
    }
    double spread = n * (1 - Phasors.norm(mean));
    if (spread < 0.1) {
      warn.accept(
          "At "
              + Text.frequency(first.frequency())
              + " the scans lie nearly a multiple of λ/2 apart, so combining them lowers noise but"
              + " hardly reflections. Space them by λ/4.");
    }
    Grid sum = Grid.zeros(first.grid().x(), first.grid().y(), first.grid().components());
    for (int i = 0; i < n; i++) {
      double[] weight = {mean[0] - echo[2 * i], echo[2 * i + 1] - mean[1]};
      Phasors.scale(weight, 0, mean[0] / (spread + 0.05), mean[1] / (spread + 0.05));
      Grid here =
          i == 0
              ? first.grid()
              : new Propagator(Source.of(scans.get(i)), settings)
                  .plane(sum.x(), sum.y(), first.setup().plane());
      for (int c = 0; c < sum.components(); c++) {
        for (int p = 0; p < sum.size(); p++) {
          sum.values()[c][2 * p] +=
              (weight[0] + 1.0 / n) * here.re(c, p) - weight[1] * here.im(c, p);
          sum.values()[c][2 * p + 1] +=
              (weight[0] + 1.0 / n) * here.im(c, p) + weight[1] * here.re(c, p);
        }
      }
    }
    return first.with(sum);
  }

  /**
   * The scan with only what comes from a square of the antenna's size, and λ more, in its aperture.
   */
  public static Scan filter(Scan scan, Settings settings) {
    if (!(scan.setup().diameter() > 0) || Double.isNaN(scan.setup().distance())) {
      throw new InputException(
          "--filter-scatter needs the antenna's size and the scan's distance. Give --diameter and"
              + " --distance.");
    }
    Axis x = scan.grid().x();
    Axis y = scan.grid().y();
    double half = scan.setup().diameter() / 2 + 1.5 * scan.wavelength();
    double soft = scan.wavelength() / 3;
    Grid aperture =
        new Propagator(Source.of(scan), settings)
            .plane(x, y, 0)
            .scaled(scan.grid().components(), 1);
    for (int p = 0; p < aperture.size(); p++) {
      double weight =
          SoftEdge.at((Math.abs(aperture.xOf(p) - x.centre()) - half) / soft)
              * SoftEdge.at((Math.abs(aperture.yOf(p) - y.centre()) - half) / soft);
      for (double[] component : aperture.values()) {
        Phasors.scale(component, p, weight, 0);
      }
    }
    Source kept = Source.of(new Scan(scan.frequency(), aperture, scan.setup().withDistance(0)));
    return scan.with(
        new Propagator(kept, settings)
            .plane(x, y, scan.setup().plane())
            .scaled(aperture.components(), 1));
  }

  /** Ex and Ey, from a scan of each on one grid. {@code file} is the second's name. */
  public static Scan paired(Scan one, Scan other, String file) {
    Scan two = other.atLevelOf(one, file);
    Grid a = one.grid();
    Grid b = two.grid();
    if (a.components() + b.components() != 2) {
      throw InputException.at(
          file,
          0,
          "--pol2 needs two files of one polarisation each. Drop it if the scan holds both.");
    }
    double miss =
        Math.abs(a.x().start() - b.x().start())
            + Math.abs(a.x().end() - b.x().end())
            + Math.abs(a.y().start() - b.y().start())
            + Math.abs(a.y().end() - b.y().end())
            + Math.abs(one.setup().plane() - two.setup().plane());
    if (a.x().count() != b.x().count() || a.size() != b.size() || miss > 0.01 * a.x().step()) {
      throw InputException.at(
          file,
          0,
          "the two polarisations are on different grids: "
              + ScanChecks.describe(two)
              + " here, and "
              + ScanChecks.describe(one)
              + " in the scan. Scan both on one grid.");
    }
    if (one.setup().polarisation() == two.setup().polarisation()
        && one.setup().polarisation() != Setup.Polarisation.UNSTATED) {
      throw InputException.at(
          file, 0, "both files hold the same polarisation. Give the other one as --pol2.");
    }
    boolean swapped =
        one.setup().polarisation() == Setup.Polarisation.Y
            || two.setup().polarisation() == Setup.Polarisation.X;
    return new Scan(
        one.frequency(),
        new Grid(
            a.x(),
            a.y(),
            new double[][] {(swapped ? b : a).values()[0], (swapped ? a : b).values()[0]}),
        one.setup().withPolarisation(Setup.Polarisation.UNSTATED));
  }
}
