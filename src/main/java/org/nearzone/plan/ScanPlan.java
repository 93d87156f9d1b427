package org.nearzone.plan;

import static org.nearzone.field.Text.fmt;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.nearzone.field.Axis;
import org.nearzone.field.InputException;
import org.nearzone.field.Interval;
import org.nearzone.field.Physics;
import org.nearzone.field.Place;
import org.nearzone.field.SizeLimits;
import org.nearzone.field.Text;

/**
 * A planar scan to be made, centred on the antenna. Its rows run along x, in alternate directions.
 *
 * @param request what was asked
 * @param size the antenna's larger extent D, m
 * @param distance from the aperture to the probe, m
 * @param x the probe's positions, m
 * @param y the same
 * @param shortestWavelength that of the highest frequency, m
 */
public record ScanPlan(
    ScanRequest request, double size, double distance, Axis x, Axis y, double shortestWavelength) {
  /**
   * At this many wavelengths, evanescent waves have died away and multiple reflections are small.
   */
  private static final double USUAL_DISTANCE = 3;

  /**
   * A wider angle needs a scan that grows as its tangent, and the probe's own pattern fades there.
   */
  private static final double USUAL_ANGLE = 60;

  /**
   * Past this angle from the axis a plane would have to be over 23 times its distance wider than
   * the antenna.
   */
  private static final double WIDEST_ANGLE = 85;

  /** A step is rounded down to two digits, so that it can be typed into a scanner. */
  private static final MathContext STEP_DIGITS = new MathContext(2, java.math.RoundingMode.FLOOR);

  /** A length within this share of a whole number of steps is that number. */
  private static final double ROUNDING = 1e-9;

  /**
   * Internal: the least scan that meets a request, or the widest that the travel allows.
   *
   * @hidden
   */
  public static ScanPlan of(ScanRequest request, double size, Interval wavelengths) {
    double distance =
        Double.isNaN(request.distance()) ? USUAL_DISTANCE * wavelengths.high() : request.distance();
    double step =
        Double.isNaN(request.step())
            ? BigDecimal.valueOf(Physics.USUAL_SPACING * wavelengths.low())
                .round(STEP_DIGITS)
                .doubleValue()
            : request.step();
    ScanPlan plan =
        new ScanPlan(
            request,
            size,
            distance,
            axis(request, 0, size, distance, step),
            axis(request, 1, size, distance, step),
            wavelengths.low());
    requireReadable((double) plan.points());
    if (!(plan.angleRoundBeam() > 0)) {
      throw new InputException(
          "No scan within this ‹travel› and ‹step› holds the antenna's main beam. The travel must"
              + " be wider than the antenna, which is "
              + Text.length(size)
              + ", and more so for a steered beam.");
    }
    return plan;
  }

  private static void requireReadable(double points) {
    if (points > SizeLimits.SAMPLES) {
      throw new InputException(
          fmt(
              "The planned scan would have %.0f points or more, and a file may hold 50 million. Ask"
                  + " for a smaller ‹angle›, or check the antenna's size and the ‹step›.",
              points));
    }
  }

  /**
   * The beam's angle from the axis, as it is seen in the xz plane (axis 0) or the yz plane (axis
   * 1), radians.
   */
  private static double steering(ScanRequest request, int axis) {
    double azimuth = Math.toRadians(request.azimuth());
    double elevation = Math.toRadians(request.elevation());
    return Math.abs(
        axis == 0
            ? azimuth
            : Math.atan2(Math.sin(elevation), Math.cos(azimuth) * Math.cos(elevation)));
  }

  /**
   * The cosine of the beam's angle out of that plane. A cone round the beam looks wider there by
   * its inverse.
   */
  private static double foreshortening(ScanRequest request, int axis) {
    double elevation = Math.toRadians(request.elevation());
    double across =
        axis == 0
            ? Math.sin(elevation)
            : Math.sin(Math.toRadians(request.azimuth())) * Math.cos(elevation);
    return Math.sqrt(1 - across * across);
  }

  /** The span is L = D + 2d tan θ, where θ reaches the far side of the cone round the beam. */
  private static Axis axis(
      ScanRequest request, int axis, double size, double distance, double step) {
    double travel = axis == 0 ? request.travel().x() : request.travel().y();
    double steps = Math.floor(travel / step + ROUNDING);
    if (!Double.isNaN(request.angle()) || Double.isInfinite(travel)) {
      double cone = Math.toRadians(Double.isNaN(request.angle()) ? USUAL_ANGLE : request.angle());
      double reach =
          steering(request, axis)
              + Math.asin(Math.min(1, Math.sin(cone) / foreshortening(request, axis)));
      if (reach > Math.toRadians(WIDEST_ANGLE) && Double.isInfinite(travel)) {
        throw new InputException(
            fmt(
                "%.0f° round this beam reaches %.0f° from the axis, and a planar scan cannot go"
                    + " past 85°. Ask for a smaller ‹angle›.",
                Math.toDegrees(cone), Math.toDegrees(reach)));
      }
      double span = size + 2 * distance * Math.tan(Math.min(reach, Math.toRadians(WIDEST_ANGLE)));
      // An even number of steps puts a sample on the axis.
      steps = Math.min(steps, 2 * Math.ceil(span / step / 2 - ROUNDING));
    }
    requireReadable(steps + 1);
    return new Axis(-steps * step / 2, step, (int) steps + 1);
  }

  /**
   * The valid angle from the z axis in one plane, which the span and the step both limit.
   *
   * @param axis 0 for the xz plane, and 1 for the yz plane
   * @return degrees
   */
  public double validAngle(int axis) {
    Axis along = axis == 0 ? x : y;
    double bySpan = Math.atan2((along.width() - size) / 2, distance);
    return Math.toDegrees(
        Math.min(bySpan, Math.asin(Math.min(1, shortestWavelength / (2 * along.step())))));
  }

  /** {@return how far from the beam the pattern is valid on every side, degrees} */
  public double angleRoundBeam() {
    return IntStream.range(0, 2)
        .mapToDouble(
            axis ->
                Math.toDegrees(
                    Math.asin(
                        foreshortening(request, axis)
                            * Math.sin(
                                Math.max(
                                    0,
                                    Math.toRadians(validAngle(axis)) - steering(request, axis))))))
        .min()
        .orElseThrow();
  }

  /** {@return the number of positions} */
  public long points() {
    return (long) x.count() * y.count();
  }

  /**
   * One position.
   *
   * @param index its place in the order of the scan, from 0
   * @return where the probe is, m
   */
  public Place position(int index) {
    int row = index / x.count();
    int column = index % x.count();
    return new Place(x.at(row % 2 == 0 ? column : x.count() - 1 - column), y.at(row), distance);
  }

  /**
   * {@return the time for one polarisation, s; NaN if the speed is not known} It leaves out the
   * time to speed up and slow down.
   */
  public double seconds() {
    return (y.count() * x.width() + y.width()) / request.pace().speed()
        + points() * request.pace().dwell();
  }

  /** {@return what the user should know} */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (angleRoundBeam() < request.angle() * (1 - ROUNDING)) {
      warnings.add(
          fmt(
              "This scan is valid to only %.1f° from the beam, and not to the %s° that was asked"
                  + " for. It needs more ‹travel›, a shorter ‹distance› or a finer ‹step›.",
              angleRoundBeam(), Text.number(request.angle(), 4)));
    }
    if (x.step() > shortestWavelength / 2 * (1 + ROUNDING)) {
      warnings.add(
          "The step is over half a wavelength at the highest frequency, so waves at wide angles"
              + " will alias.");
    }
    if (distance < shortestWavelength) {
      warnings.add(
          "Within a wavelength of the antenna, evanescent waves alias and the probe disturbs the"
              + " field. Give a longer ‹distance›.");
    }
    return warnings;
  }
}
