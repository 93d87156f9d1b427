package org.nearzone.campaign;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.hipparchus.complex.Complex;
import org.nearzone.Antenna;
import org.nearzone.Exact;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.field.Place;
import org.nearzone.field.Scan;
import org.nearzone.field.Setup;
import org.nearzone.numeric.Phasors;

/**
 * A simulated array of short dipoles at one frequency, whose vector field is known in closed form.
 *
 * @param frequency Hz
 * @param places each dipole's x, y and z, m
 * @param moments each dipole's current times length along x and y, as re, im pairs
 */
public record Dipoles(double frequency, List<double[]> places, List<double[]> moments) {
  private static final double ETA = 376.730313668;
  private static final double C = 299_792_458;

  public double wavelength() {
    return C / frequency;
  }

  private double k() {
    return 2 * Math.PI / wavelength();
  }

  /** Ex, Ey and Ez at a point, as re, im pairs. */
  public double[] electric(double x, double y, double z) {
    double k = k();
    double[] e = new double[6];
    for (int d = 0; d < places.size(); d++) {
      double[] at = places.get(d);
      double[] p = moments.get(d);
      double nx = x - at[0];
      double ny = y - at[1];
      double nz = z - at[2];
      double r = Math.sqrt(nx * nx + ny * ny + nz * nz);
      nx /= r;
      ny /= r;
      nz /= r;
      // The wave is −jkη exp(−jkr)/4πr, and q = 1/jkr gives the terms 1 + q + q² and 1 + 3q + 3q².
      double q = 1 / (k * r);
      double waveRe = -k * ETA / (4 * Math.PI * r) * Math.sin(k * r);
      double waveIm = -k * ETA / (4 * Math.PI * r) * Math.cos(k * r);
      double aRe = waveRe * (1 - q * q) + waveIm * q;
      double aIm = waveIm * (1 - q * q) - waveRe * q;
      double bRe = waveRe * (1 - 3 * q * q) + 3 * waveIm * q;
      double bIm = waveIm * (1 - 3 * q * q) - 3 * waveRe * q;
      double alongRe = nx * p[0] + ny * p[2];
      double alongIm = nx * p[1] + ny * p[3];
      double radialRe = bRe * alongRe - bIm * alongIm;
      double radialIm = bRe * alongIm + bIm * alongRe;
      e[0] += aRe * p[0] - aIm * p[1] - nx * radialRe;
      e[1] += aRe * p[1] + aIm * p[0] - nx * radialIm;
      e[2] += aRe * p[2] - aIm * p[3] - ny * radialRe;
      e[3] += aRe * p[3] + aIm * p[2] - ny * radialIm;
      e[4] -= nz * radialRe;
      e[5] -= nz * radialIm;
    }
    return e;
  }

  /** The plane-wave equivalent density at a place, W/m². */
  public double density(Place at) {
    return Phasors.normSquared(electric(at.x(), at.y(), at.z())) / (2 * ETA);
  }

  /** |E × H*|/2 at a place, W/m², with H from the curl of E by central differences. */
  public double poynting(Place at) {
    double h = 1e-4 * wavelength();
    Complex[][] slope = new Complex[3][3];
    for (int axis = 0; axis < 3; axis++) {
      double[] step = new double[3];
      step[axis] = h;
      double[] ahead = electric(at.x() + step[0], at.y() + step[1], at.z() + step[2]);
      double[] back = electric(at.x() - step[0], at.y() - step[1], at.z() - step[2]);
      for (int c = 0; c < 3; c++) {
        slope[axis][c] = part(ahead, c).subtract(part(back, c)).divide(2 * h * k() * ETA);
      }
    }
    IntFunction<Complex> magnetic =
        c -> slope[(c + 1) % 3][(c + 2) % 3].subtract(slope[(c + 2) % 3][(c + 1) % 3]).conjugate();
    double[] e = electric(at.x(), at.y(), at.z());
    double sum = 0;
    for (int c = 0; c < 3; c++) {
      int a = (c + 1) % 3;
      int b = (c + 2) % 3;
      sum +=
          Math.pow(
              part(e, a)
                  .multiply(magnetic.apply(b))
                  .subtract(part(e, b).multiply(magnetic.apply(a)))
                  .norm(),
              2);
    }
    return Math.sqrt(sum) / 2;
  }

  private static Complex part(double[] pairs, int c) {
    return new Complex(pairs[2 * c], pairs[2 * c + 1]);
  }

  /** Watts per steradian along a unit vector. */
  public double intensity(double u, double v, double w) {
    double k = k();
    double[] sum = new double[4];
    for (int d = 0; d < places.size(); d++) {
      double[] at = places.get(d);
      double phase = k * (u * at[0] + v * at[1] + w * at[2]);
      Phasors.add(sum, Math.cos(phase), Math.sin(phase), moments.get(d));
    }
    double radial = Math.pow(u * sum[0] + v * sum[2], 2) + Math.pow(u * sum[1] + v * sum[3], 2);
    return ETA * k * k / (32 * Math.PI * Math.PI) * (Phasors.normSquared(sum) - radial);
  }

  /** The power radiated forwards (side 1) or backwards (side −1), W. */
  public double power(int side) {
    int rings = 60;
    double sum = 0;
    for (int i = 0; i < rings; i++) {
      double theta = (i + 0.5) * Math.PI / 2 / rings;
      int around = 8 + (int) (2 * rings * Math.sin(theta));
      for (int j = 0; j < around; j++) {
        double phi = 2 * Math.PI * (j + 0.3) / around;
        double radius = Math.sin(theta);
        sum +=
            intensity(radius * Math.cos(phi), radius * Math.sin(phi), side * Math.cos(theta))
                * radius
                / around;
      }
    }
    return sum * Math.PI * Math.PI / rings;
  }

  /** Ex and Ey on a grid, in V/m. */
  public Grid on(Axis x, Axis y, double z) {
    Grid grid = Grid.zeros(x, y, 2);
    for (int p = 0; p < grid.size(); p++) {
      double[] e = electric(grid.xOf(p), grid.yOf(p), z);
      System.arraycopy(e, 0, grid.values()[0], 2 * p, 2);
      System.arraycopy(e, 2, grid.values()[1], 2 * p, 2);
    }
    return grid;
  }

  /** A square scan in V/m, with its step and distance in wavelengths of 10 GHz. */
  public Scan scan(int count, double step, double distance) {
    Axis axis = Exact.axis(count, step);
    return new Scan(
        frequency,
        on(axis, axis, distance * Exact.L),
        Setup.UNKNOWN.withAbsolute(true).withDistance(distance * Exact.L));
  }

  /**
   * An array that radiates forwards, polarised along y, with positions in wavelengths of 10 GHz.
   * Each element is a dipole with a second one a quarter of a wavelength behind, which cancels its
   * back lobe.
   */
  public static Dipoles panel(
      double frequency, int columns, int rows, double pitch, Antenna.Weights weights) {
    Dipoles made = new Dipoles(frequency, new ArrayList<>(), new ArrayList<>());
    for (int n = 0; n < columns * rows; n++) {
      double x = pitch * (n % columns - (columns - 1) / 2.0);
      double y = pitch * (n / columns - (rows - 1) / 2.0);
      made.addBacked(x * Exact.L, y * Exact.L, 0, Complex.ZERO, weights.at(x, y).multiply(1e-4), 1);
    }
    return made;
  }

  /** Adds a dipole, and behind it one of some strength that cancels its back lobe. */
  public void addBacked(
      double x, double y, double z, Complex alongX, Complex alongY, double backing) {
    double[] moment = {
      alongX.getReal(), alongX.getImaginary(), alongY.getReal(), alongY.getImaginary()
    };
    places.add(new double[] {x, y, z});
    moments.add(moment);
    if (backing > 0) {
      places.add(new double[] {x, y, z - wavelength() / 4});
      moments.add(Phasors.add(new double[4], 0, backing, moment));
    }
  }
}
