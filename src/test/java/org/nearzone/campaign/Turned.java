package org.nearzone.campaign;

import java.util.ArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.nearzone.Exact;
import org.nearzone.coupling.Pose;
import org.nearzone.field.Place;
import org.nearzone.field.Scan;

/**
 * Dipoles that are turned and moved, with matrices of the test's own.
 *
 * @param turn takes the array's axes to the outer ones
 * @param shift where its origin then lies
 */
public record Turned(Dipoles dipoles, double[][] turn, double[] shift) {
  /** A right-handed rotation about the x, y or z axis. */
  private static double[][] about(int axis, double degrees) {
    double[][] matrix = new double[3][3];
    int a = (axis + 1) % 3;
    int b = (axis + 2) % 3;
    matrix[axis][axis] = 1;
    matrix[a][a] = Math.cos(Math.toRadians(degrees));
    matrix[b][b] = matrix[a][a];
    matrix[b][a] = Math.sin(Math.toRadians(degrees));
    matrix[a][b] = -matrix[b][a];
    return matrix;
  }

  private static double[][] product(double[][]... all) {
    return Stream.of(all)
        .map(org.hipparchus.linear.MatrixUtils::createRealMatrix)
        .reduce(org.hipparchus.linear.RealMatrix::multiply)
        .orElseThrow()
        .getData();
  }

  /** The second antenna of a pair. */
  public static Turned facing(Dipoles dipoles, Pose pose, double z) {
    return new Turned(
        dipoles,
        product(
            about(0, 180), about(1, pose.yaw()), about(0, -pose.pitch()), about(2, pose.roll())),
        new double[] {pose.x(), pose.y(), z});
  }

  /** An antenna on a mount, with a place of its own at the top of that. */
  public static Turned mounted(Dipoles dipoles, double height, double elevation, Place pivot) {
    Turned own = new Turned(dipoles, about(0, -elevation), new double[3]);
    double[] arm = own.out(pivot.x(), pivot.y(), 0);
    return new Turned(dipoles, own.turn, new double[] {-arm[0], height - arm[1], -arm[2]});
  }

  private double[] out(double x, double y, double z) {
    return Stream.of(turn).mapToDouble(row -> row[0] * x + row[1] * y + row[2] * z).toArray();
  }

  /** An outer place, in the array's coordinates. */
  public Place in(Place at) {
    double[] own =
        IntStream.range(0, 3)
            .mapToDouble(
                c ->
                    turn[0][c] * (at.x() - shift[0])
                        + turn[1][c] * (at.y() - shift[1])
                        + turn[2][c] * (at.z() - shift[2]))
            .toArray();
    return new Place(own[0], own[1], own[2]);
  }

  /** The field at an outer place, along the outer axes. */
  public Complex[] field(Place at) {
    Place own = in(at);
    double[] e = dipoles.electric(own.x(), own.y(), own.z());
    double[] re = out(e[0], e[2], e[4]);
    double[] im = out(e[1], e[3], e[5]);
    return IntStream.range(0, 3).mapToObj(c -> new Complex(re[c], im[c])).toArray(Complex[]::new);
  }

  /** The field of the array and of its image in a perfect ground at y = 0. */
  public Complex[] overPerfectGround(Place at) {
    Complex[] direct = field(at);
    Complex[] image = field(new Place(at.x(), -at.y(), at.z()));
    return new Complex[] {
      direct[0].subtract(image[0]), direct[1].add(image[1]), direct[2].subtract(image[2])
    };
  }

  /** The density with the two fields' magnitudes added, and the image's weighted, W/m². */
  public double addedDensity(Place at, double reflection) {
    return Math.pow(
        Math.sqrt(dipoles.density(in(at)))
            + (reflection == 0
                ? 0
                : reflection * Math.sqrt(dipoles.density(in(new Place(at.x(), -at.y(), at.z()))))),
        2);
  }

  /** The reaction of another array's field on these dipoles, over −4: S21 for 1 W into each. */
  public Complex reaction(Dipoles other) {
    Complex sum = Complex.ZERO;
    for (int d = 0; d < dipoles.places().size(); d++) {
      double[] own = dipoles.places().get(d);
      double[] at = out(own[0], own[1], own[2]);
      double[] e = other.electric(at[0] + shift[0], at[1] + shift[1], at[2] + shift[2]);
      double[] p = dipoles.moments().get(d);
      double[] re = out(p[0], p[2], 0);
      double[] im = out(p[1], p[3], 0);
      for (int c = 0; c < 3; c++) {
        sum = sum.add(new Complex(e[2 * c], e[2 * c + 1]).multiply(new Complex(re[c], im[c])));
      }
    }
    return sum.divide(-4);
  }

  /** A tapered array at half-wave pitch with no back lobe, steered to some direction cosines. */
  public static Dipoles array(
      double hertz, int nx, int ny, Complex alongX, Complex alongY, double u, double v) {
    Dipoles made = new Dipoles(hertz, new ArrayList<>(), new ArrayList<>());
    for (int n = 0; n < nx * ny; n++) {
      double x = (n % nx - (nx - 1) / 2.0) / 2;
      double y = (n / nx - (ny - 1) / 2.0) / 2;
      Complex weight =
          Exact.turn(-2 * Math.PI * (u * x + v * y))
              .multiply(
                  1e-4
                      * (0.2 + 0.8 * Math.pow(Math.cos(2 * Math.PI * x / nx), 2))
                      * (0.2 + 0.8 * Math.pow(Math.cos(2 * Math.PI * y / ny), 2)));
      made.addBacked(
          x * made.wavelength(),
          y * made.wavelength(),
          0,
          alongX.multiply(weight),
          alongY.multiply(weight),
          1);
    }
    return made;
  }

  /** Such an array's scan in V/m from 3λ, with its size and its input power. */
  public static Scan scan(Dipoles array, int count) {
    double scale = array.wavelength() / Exact.L;
    Scan scan = array.scan(count, 0.5 * scale, 3 * scale);
    double radius =
        array.places().stream().mapToDouble(at -> Math.hypot(at[0], at[1])).max().orElseThrow();
    return scan.with(
        scan.setup().withDiameter(2 * radius).withInputPower(array.power(1) + array.power(-1)));
  }
}
