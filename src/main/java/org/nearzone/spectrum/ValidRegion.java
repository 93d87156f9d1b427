package org.nearzone.spectrum;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.field.Interval;
import org.nearzone.field.Physics;
import org.nearzone.field.Place;
import org.nearzone.field.Scan;
import org.nearzone.field.Validity;
import org.nearzone.numeric.Fft;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Workers;

/** Internal: works out the region that a scan supports. */
public final class ValidRegion {
  private ValidRegion() {}

  /** An antenna under this many wavelengths across has a strong reactive field round it. */
  private static final double SMALL = 3;

  /**
   * The cone starts this many wavelengths in front of the aperture. Rays do not describe the field
   * nearer than that, where each element's own evanescent waves still count.
   */
  private static final double MARGIN = 1;

  /** A spacing counts as λ/2 if it is over by less than this share. */
  private static final double ROUNDING = 1e-6;

  /**
   * An antenna's size is estimated as that of the circle which holds this share of the aperture's
   * power.
   */
  private static final double POWER_INSIDE = 0.98;

  /**
   * The scan is zero-filled by this factor, so that its edges do not wrap round on the way back.
   */
  private static final double ZERO_FILL = 1.25;

  /**
   * The region that a scan supports. With no distance only the scan's own shadow is supported; with
   * no diameter the antenna's size is estimated from the scan.
   */
  public static Validity of(Scan scan) {
    Axis x = scan.grid().x();
    Axis y = scan.grid().y();
    double d = scan.setup().distance();
    if (!(d > 0)) {
      double open = d == 0 ? 1 : 0;
      return new Validity(
          x.centre(),
          y.centre(),
          x.width() / 2,
          y.width() / 2,
          open * aliasAngle(x, scan),
          open * aliasAngle(y, scan));
    }
    double size = diameter(scan);
    Interval alongX = opening(x, scan.centreX(), size, scan);
    Interval alongY = opening(y, scan.centreY(), size, scan);
    double nearest =
        Evanescent.isClose(scan)
            ? new Evanescent(scan).nearest()
            : size < SMALL * scan.wavelength() ? scan.wavelength() / 2 : 0;
    return new Validity(
        scan.centreX(),
        scan.centreY(),
        size / 2,
        size / 2,
        Math.min(-alongX.low(), alongX.high()),
        Math.min(-alongY.low(), alongY.high()),
        2 * alongX.centre(),
        2 * alongY.centre(),
        nearest,
        d,
        // A close scan holds the evanescent waves, and its nearest range allows for those it lacks.
        Evanescent.isClose(scan) ? 0 : MARGIN * scan.wavelength());
  }

  /** The angles of the lines from the antenna's two edges through the scan's, radians. */
  private static Interval opening(Axis axis, double centre, double size, Scan scan) {
    double alias = aliasAngle(axis, scan);
    double offset = axis.centre() - centre;
    double margin = (axis.width() - size) / 2;
    return new Interval(
        Math.max(-alias, Math.atan2(offset - margin, scan.setup().distance())),
        Math.min(alias, Math.atan2(offset + margin, scan.setup().distance())));
  }

  /** The angle past which directions alias along an axis, radians. */
  public static double aliasAngle(Axis axis, Scan scan) {
    double sine = scan.wavelength() / (2 * axis.step());
    return sine > 1 - ROUNDING ? Math.PI / 2 : Math.asin(sine);
  }

  /** The stated diameter, or that of the circle that holds 98% of the power at the aperture. */
  public static double diameter(Scan scan) {
    if (scan.setup().diameter() > 0) {
      return scan.setup().diameter();
    }
    Grid grid = scan.grid();
    double step = Math.min(grid.x().step(), grid.y().step()) / 2;
    double[] power = aperturePower(scan);
    double[] rings =
        new double[(int) (Math.hypot(grid.x().width(), grid.y().width()) / 2 / step) + 2];
    for (int p = 0; p < grid.size(); p++) {
      double dx = grid.xOf(p) - scan.centreX();
      double dy = grid.yOf(p) - scan.centreY();
      rings[(int) Math.min(rings.length - 1, Math.sqrt(dx * dx + dy * dy) / step)] += power[p];
    }
    double wanted = POWER_INSIDE * Arrays.stream(rings).sum();
    int ring = 0;
    while (ring < rings.length && wanted > 0) {
      wanted -= rings[ring++];
    }
    return Math.min(2 * ring * step, Math.min(grid.x().width(), grid.y().width()));
  }

  /** The centre of the power in the aperture. */
  public static Place centroid(Scan scan) {
    double[] power = aperturePower(scan);
    double total = Arrays.stream(power).sum();
    return new Place(
        IntStream.range(0, power.length).mapToDouble(p -> power[p] * scan.grid().xOf(p)).sum()
            / total,
        IntStream.range(0, power.length).mapToDouble(p -> power[p] * scan.grid().yOf(p)).sum()
            / total,
        0);
  }

  /** |E|² in the aperture, at the x and y of each sample. */
  private static double[] aperturePower(Scan scan) {
    Grid grid = scan.grid();
    int columns = grid.x().count();
    double[] power = new double[grid.size()];
    for (double[] component : grid.values()) {
      double[][] b =
          ZeroFilledGrid.of(
              component,
              columns,
              Fft.goodSize(ZERO_FILL * columns),
              Fft.goodSize(ZERO_FILL * grid.y().count()));
      Fft.transform(b, 1, Workers.SERIAL);
      toAperture(b, scan);
      Fft.transform(b, -1, Workers.SERIAL);
      for (int p = 0; p < power.length; p++) {
        power[p] += Phasors.normSquared(b[p / columns], p % columns);
      }
    }
    return power;
  }

  private static void toAperture(double[][] b, Scan scan) {
    double k = Physics.wavenumber(scan.frequency());
    int nx = b[0].length / 2;
    double[] gamma = new double[nx];
    double[] cos = new double[nx];
    double[] sin = new double[nx];
    for (int j = 0; j < b.length; j++) {
      double ky = 2 * Math.PI * Fft.signed(j, b.length) / (b.length * scan.grid().y().step());
      for (int i = 0; i < nx; i++) {
        double kx = 2 * Math.PI * Fft.signed(i, nx) / (nx * scan.grid().x().step());
        gamma[i] = Math.sqrt(Math.max(0, k * k - kx * kx - ky * ky));
      }
      Phasors.ofTurns(gamma, scan.setup().plane() / (2 * Math.PI), nx, cos, sin);
      for (int i = 0; i < nx; i++) {
        Phasors.scale(b[j], i, gamma[i] > 0 ? cos[i] : 0, gamma[i] > 0 ? sin[i] : 0);
      }
    }
  }
}
