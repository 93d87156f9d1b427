package org.nearzone.field;

/**
 * A planar scan at one frequency.
 *
 * <pre>{@code
 * Axis axis = Axis.centred(0, 0.6, 0.014);
 * Grid samples = new Grid(axis, axis, new double[][] {reImPairs});
 * Scan own = new Scan(10e9, samples, Setup.UNKNOWN.withDistance(0.09));
 * }</pre>
 *
 * @param frequency Hz
 * @param grid one component for a scalar scan, or Ex and Ey
 * @param setup what is known of the measurement
 */
public record Scan(double frequency, Grid grid, Setup setup) {

  /** No field is this large, and its square would not fit in single precision. */
  private static final double LARGEST_VALUE = 1e18;

  /**
   * Checks that the scan is a plane of one or two components, finite and not all zero.
   *
   * @throws InputException if it is not
   */
  public Scan {
    Units.plausibleFrequency(frequency, "scan");
    if (grid.x().count() < 2
        || grid.y().count() < 2
        || grid.components() < 1
        || grid.components() > 2) {
      throw new InputException("A scan needs at least 2 × 2 points, and one or two components.");
    }
    for (double[] component : grid.values()) {
      for (double value : component) {
        if (!(Math.abs(value) < LARGEST_VALUE)) {
          throw new InputException(
              "The scan holds the value "
                  + value
                  + ", which no field has. Check the file and its ‹values›.");
        }
      }
    }
  }

  /** {@return the wavelength, m} */
  public double wavelength() {
    return Physics.C / frequency;
  }

  /**
   * This scan with other samples.
   *
   * @param samples one or two components on a plane
   * @return the new scan
   */
  public Scan with(Grid samples) {
    return new Scan(frequency, samples, setup);
  }

  /**
   * This scan with another setup.
   *
   * @param other what is known of the measurement
   * @return the new scan
   */
  public Scan with(Setup other) {
    return new Scan(frequency, grid, other);
  }

  /** {@return the strongest sample on the scan's border, as a fraction of the peak field} */
  public double edgeLevel() {
    int nx = grid.x().count();
    int ny = grid.y().count();
    double most = 0;
    for (int j = 0; j < ny; j++) {
      for (int i = 0; i < nx; i += j == 0 || j == ny - 1 ? 1 : nx - 1) {
        most = Math.max(most, grid.intensity(j * nx + i));
      }
    }
    return Math.sqrt(most) / grid.peak();
  }

  /**
   * Internal: the x of the antenna's centre, which is the scan's unless the setup states it.
   *
   * @hidden
   */
  public double centreX() {
    return Double.isNaN(setup.centreX()) ? grid.x().centre() : setup.centreX();
  }

  /**
   * Internal: the y of the antenna's centre.
   *
   * @hidden
   */
  public double centreY() {
    return Double.isNaN(setup.centreY()) ? grid.y().centre() : setup.centreY();
  }

  /**
   * Internal: this scan at the level of another of the same antenna, whose input power may differ.
   *
   * @hidden
   */
  public Scan atLevelOf(Scan other, String file) {
    if (setup.absolute() != other.setup.absolute()) {
      throw InputException.at(
          file,
          0,
          "one of the scans is in V/m and the other is not, so they cannot be joined. Export both"
              + " in the same units.");
    }
    return new Scan(
        frequency,
        grid.scaled(grid.components(), setup.meaning().toPower(other.setup.inputPower())),
        setup.withMeaning(other.setup.meaning()));
  }
}
