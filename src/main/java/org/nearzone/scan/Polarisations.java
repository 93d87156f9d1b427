package org.nearzone.scan;

import org.nearzone.field.Grid;
import org.nearzone.field.InputException;
import org.nearzone.field.Scan;
import org.nearzone.field.Setup;

/** Internal: joins the scans of two polarisations. */
public final class Polarisations {

  /** Two grids are the same if their corners differ by under this share of a step. */
  private static final double SAME_GRID = 0.01;

  private Polarisations() {}

  /** Ex and Ey, from a scan of each on one grid. {@code file} is the second's name. */
  public static Scan paired(Scan one, Scan other, String file) {
    Scan two = other.atLevelOf(one, file);
    Grid a = one.grid();
    Grid b = two.grid();
    if (a.components() + b.components() != 2) {
      throw InputException.at(
          file,
          0,
          "‹pol2› needs two files of one polarisation each. Drop it if the scan holds both.");
    }
    double miss =
        Math.abs(a.x().start() - b.x().start())
            + Math.abs(a.x().end() - b.x().end())
            + Math.abs(a.y().start() - b.y().start())
            + Math.abs(a.y().end() - b.y().end())
            + Math.abs(one.setup().plane() - two.setup().plane());
    if (a.x().count() != b.x().count() || a.size() != b.size() || miss > SAME_GRID * a.x().step()) {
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
          file, 0, "both files hold the same polarisation. Give the other one as ‹pol2›.");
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
        one.setup().withPolarisation(Setup.Polarisation.UNSTATED).withChecks(two.setup().checks()));
  }
}
