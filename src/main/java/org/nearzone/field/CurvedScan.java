package org.nearzone.field;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Internal: tells a cylindrical or a spherical scan, so that it is refused by its name. */
public final class CurvedScan {
  /**
   * Points lie on a surface if their rms distance from it is under this share of their own depth.
   */
  private static final double ON_SURFACE = 0.02;

  private CurvedScan() {}

  /** The refusal of a scan of some shape: "cylindrical" or "spherical". */
  public static InputException refusal(String file, int line, String shape, String evidence) {
    return InputException.at(
        file,
        line,
        evidence
            + ", so it is a "
            + shape
            + " near-field scan, and not a planar one. Nearzone cannot transform it: use a program"
            + " for "
            + shape
            + " scans.");
  }

  /** Refuses samples that lie on a sphere, or on a cylinder along one of the axes. */
  public static void requireNot(Samples s) {
    double[][] at = {s.x(), s.y(), s.z()};
    double depth = Arrays.stream(at).mapToDouble(axis -> Interval.of(axis).width()).min().orElse(0);
    if (!(depth > s.wavelength() / 2) || s.size() < 20) {
      return;
    }
    for (int along = -1; along < 3; along++) {
      int skipped = along;
      double[][] across =
          IntStream.range(0, 3)
              .filter(axis -> axis != skipped)
              .mapToObj(axis -> at[axis])
              .toArray(double[][]::new);
      double radius = radius(across, ON_SURFACE * depth);
      if (radius > 0) {
        throw refusal(
            s.file(),
            0,
            along < 0 ? "spherical" : "cylindrical",
            "its points lie on a "
                + (along < 0 ? "sphere" : "cylinder")
                + " of radius "
                + Text.length(radius));
      }
    }
  }

  /**
   * The radius of the circle or sphere that fits some points within a distance, or NaN. Its
   * equation |p|² = 2p·c + q is linear.
   */
  private static double radius(double[][] axes, double within) {
    int count = axes[0].length;
    double[][] centred =
        Arrays.stream(axes)
            .map(
                axis -> {
                  double mean = Arrays.stream(axis).average().orElse(0);
                  return Arrays.stream(axis).map(v -> v - mean).toArray();
                })
            .toArray(double[][]::new);
    double[] squares =
        IntStream.range(0, count)
            .mapToDouble(p -> Arrays.stream(centred).mapToDouble(axis -> axis[p] * axis[p]).sum())
            .toArray();
    DMatrixRMaj twiceCentre = new DMatrixRMaj(axes.length, 1);
    if (!CommonOps_DDRM.solve(
        CommonOps_DDRM.transpose(new DMatrixRMaj(centred), null),
        new DMatrixRMaj(squares),
        twiceCentre)) {
      return Double.NaN;
    }
    double[] radii =
        IntStream.range(0, count)
            .mapToDouble(
                p ->
                    Math.sqrt(
                        IntStream.range(0, axes.length)
                            .mapToDouble(a -> Math.pow(centred[a][p] - twiceCentre.get(a) / 2, 2))
                            .sum()))
            .toArray();
    double radius = Arrays.stream(radii).average().orElse(0);
    double miss =
        Math.sqrt(Arrays.stream(radii).map(r -> (r - radius) * (r - radius)).average().orElse(0));
    return miss < within ? radius : Double.NaN;
  }
}
