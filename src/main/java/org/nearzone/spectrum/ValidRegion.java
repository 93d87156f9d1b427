package org.nearzone.spectrum;

import java.util.Arrays;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.field.Physics;
import org.nearzone.field.Scan;
import org.nearzone.field.Validity;
import org.nearzone.numeric.Fft;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Workers;

/** Internal: works out the region that a scan supports. */
public final class ValidRegion {
  private ValidRegion() {}

  /**
   * The region for an antenna at the scan's centre. With no distance only the scan's own shadow is
   * supported; with no diameter the antenna's size is estimated from the scan.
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
    return new Validity(
        x.centre(),
        y.centre(),
        size / 2,
        size / 2,
        Math.min(aliasAngle(x, scan), Math.atan((x.width() - size) / (2 * d))),
        Math.min(aliasAngle(y, scan), Math.atan((y.width() - size) / (2 * d))));
  }

  /** The angle past which directions alias along an axis, radians. */
  public static double aliasAngle(Axis axis, Scan scan) {
    double sine = scan.wavelength() / (2 * axis.step());
    return sine > 1 - 1e-6 ? Math.PI / 2 : Math.asin(sine);
  }

  /** The stated diameter, or that of the circle that holds 98% of the power at the aperture. */
  public static double diameter(Scan scan) {
    if (scan.setup().diameter() > 0) {
      return scan.setup().diameter();
    }
    Grid grid = scan.grid();
    int nx = Fft.goodSize(1.25 * grid.x().count());
    int ny = Fft.goodSize(1.25 * grid.y().count());
    double step = Math.min(grid.x().step(), grid.y().step()) / 2;
    double[] rings =
        new double[(int) (Math.hypot(grid.x().width(), grid.y().width()) / 2 / step) + 2];
    for (double[] component : grid.values()) {
      double[][] b = Padded.of(component, grid.x().count(), nx, ny);
      Fft.transform(b, 1, Workers.SERIAL);
      toAperture(b, scan);
      Fft.transform(b, -1, Workers.SERIAL);
      for (int p = 0; p < grid.size(); p++) {
        double dx = grid.xOf(p) - grid.x().centre();
        double dy = grid.yOf(p) - grid.y().centre();
        rings[(int) (Math.sqrt(dx * dx + dy * dy) / step)] +=
            Phasors.norm(b[p / grid.x().count()], p % grid.x().count());
      }
    }
    double wanted = 0.98 * Arrays.stream(rings).sum();
    int ring = 0;
    while (ring < rings.length && wanted > 0) {
      wanted -= rings[ring++];
    }
    return Math.min(2 * ring * step, Math.min(grid.x().width(), grid.y().width()));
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
