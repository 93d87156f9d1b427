package org.nearzone.acceptance;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nearzone.farfield.Beam;
import org.nearzone.farfield.Pattern;
import org.nearzone.farfield.PatternError;
import org.nearzone.farfield.PolarParts;
import org.nearzone.field.Physics;
import org.nearzone.numeric.Search;
import org.nearzone.numeric.Workers;
import org.nearzone.spectrum.Sky;
import org.nearzone.spectrum.Source;

/** The strongest co-polar or cross-polar field on each cone round a beam's peak, with its error. */
final class LobeSurvey {
  /**
   * Cones and rays lie this many to a lobe's width of λ/D. A crest between them is then climbed to.
   */
  private static final double PER_LOBE = 3;

  /** A single cut is cheap, so it is sampled finely enough to miss a crest by only 0.01 dB. */
  private static final double PER_LOBE_OF_A_CUT = 32;

  /** The error varies slowly round a cone, so it is looked at on only so many rays. */
  private static final int ERROR_RAYS = 16;

  /** A model is round or rectangular, so its strongest lobes lie on so many rays. */
  private static final int MODEL_RAYS = 8;

  /** However small the antenna, samples lie no further apart than this, degrees. */
  private static final double WIDEST_STEP = 2;

  /** A crest is placed to this share of a step. */
  private static final double PRECISION = 0.01;

  /** A mask's step is looked at from this far on either side, degrees. */
  private static final double BESIDE = 1e-6;

  /**
   * One cone. Its fields are shares of the co-polar peak, and NaN if no part of it is valid.
   *
   * @param degrees its angle from the peak
   * @param roll the angle round it, from the azimuth cut, of its strongest field, radians
   * @param field that field
   * @param error the band of that field
   * @param worstError the widest band on the cone
   * @param whole whether all of it lies inside the valid angle
   */
  record Cone(
      double degrees, double roll, double field, double error, double worstError, boolean whole) {}

  private final Source source;
  private final Sky.Lobe peak;
  private final PatternError error;
  private final PolarParts parts;
  private final Envelope envelope;
  private final double step;

  LobeSurvey(Pattern pattern, PolarParts parts, PatternError error, Envelope envelope) {
    source = pattern.source();
    peak = pattern.beam().peak();
    this.error = error;
    this.parts = parts;
    this.envelope = envelope;
    double size = source.spectrum().footprint().width();
    boolean cheap = envelope.rule() != Envelope.Rule.EVERYWHERE || isModel();
    step =
        Math.min(
            WIDEST_STEP,
            Math.toDegrees(source.wavelength() / size) / (cheap ? PER_LOBE_OF_A_CUT : PER_LOBE));
  }

  private boolean isModel() {
    return source.origin() instanceof Source.Origin.Modelled;
  }

  private double[] angles() {
    int count = (int) Math.ceil((envelope.to() - envelope.from()) / step);
    DoubleStream even =
        IntStream.rangeClosed(0, count).mapToDouble(i -> envelope.from() + i * step);
    DoubleStream corners =
        Arrays.stream(envelope.corners())
            .flatMap(at -> DoubleStream.of(at - BESIDE, at, at + BESIDE));
    return DoubleStream.concat(even, corners)
        .filter(at -> at >= envelope.from() && at <= envelope.to())
        .sorted()
        .distinct()
        .toArray();
  }

  /** Every cone of the mask's range, searched all round. */
  List<Cone> allRound(Workers workers) {
    double[] angles = angles();
    return workers.map(
        angles.length,
        i -> {
          int rays =
              isModel()
                  ? MODEL_RAYS
                  : 4 * (int) Math.ceil(90 * Math.sin(Math.toRadians(angles[i])) / step + 1);
          return cone(angles[i], 0, rays);
        });
  }

  /** The same angles along one half of a cut. */
  List<Cone> along(double roll, Workers workers) {
    double[] angles = angles();
    return workers.map(angles.length, i -> cone(angles[i], roll, 1));
  }

  private Cone cone(double degrees, double firstRoll, int rays) {
    double strongest = -1;
    double where = firstRoll;
    double worstError = 0;
    boolean whole = true;
    for (int ray = 0; ray < rays; ray++) {
      double roll = firstRoll + 2 * Math.PI * ray / rays;
      double field = field(degrees, roll);
      whole &= field >= 0;
      if (field > strongest) {
        strongest = field;
        where = roll;
      }
      if (field >= 0 && ray % Math.max(1, rays / ERROR_RAYS) == 0) {
        worstError = Math.max(worstError, errorAt(degrees, roll));
      }
    }
    if (strongest < 0) {
      return new Cone(degrees, where, Double.NaN, Double.NaN, Double.NaN, false);
    }
    double there = errorAt(degrees, where);
    return new Cone(degrees, where, strongest, there, Math.max(worstError, there), whole);
  }

  /** The point near a cone's strongest at which the field comes closest to the mask. */
  Cone climbed(Cone start) {
    double degrees = start.degrees;
    double roll = start.roll;
    double turn =
        Math.toRadians(step) / Math.max(Math.toRadians(step), Math.sin(Math.toRadians(degrees)));
    for (int round = 0; round < 2; round++) {
      double fixedDegrees = degrees;
      roll = Search.maximum(r -> field(fixedDegrees, r), roll - turn, roll + turn, PRECISION);
      double fixedRoll = roll;
      degrees =
          Search.maximum(
              at -> field(at, fixedRoll) / Physics.ratio(envelope.level().applyAsDouble(at)),
              Math.max(envelope.from(), degrees - step),
              Math.min(envelope.to(), degrees + step),
              PRECISION);
    }
    Cone top = cone(degrees, roll, 1);
    return top.whole
        ? new Cone(
            degrees, roll, top.field, top.error, Math.max(top.error, start.worstError), start.whole)
        : start;
  }

  private double[] direction(double degrees, double roll) {
    return Beam.towards(peak, Math.toRadians(degrees), roll);
  }

  /** The field as a share of the co-polar peak, or −1 outside the valid angle. */
  private double field(double degrees, double roll) {
    double[] d = direction(degrees, roll);
    return source.validity().containsDirection(d[0], d[1], d[2])
        ? parts.field(d, envelope.crossPolar())
        : -1;
  }

  private double errorAt(double degrees, double roll) {
    return error.band(direction(degrees, roll)) / Math.sqrt(peak.intensity());
  }
}
