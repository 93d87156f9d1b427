package org.nearzone.hazard;

import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Internal: what FCC OET Bulletin 65 estimates for an antenna on its site.
 *
 * @param safeDistance the range past which its estimate on the axis stays within the limit, m
 * @param lowestElevation the elevation above which its estimate at head height does, in degrees;
 *     NaN if there is none
 */
public record SiteEstimate(double safeDistance, double lowestElevation) {
  /** The bulletin multiplies the density by 1.6² for a reflecting ground. */
  private static final double GROUND_FACTOR = 2.56;

  /** One diameter off the axis, it takes the near field as 20 dB weaker. */
  private static final double OFF_AXIS = 0.01;

  /** In the far field it uses the envelope 32 − 25 log θ dBi, down to this. */
  private static final double ENVELOPE_FLOOR_DBI = -10;

  /**
   * That envelope starts at 1°, which would cut into a small antenna's main lobe. So the full gain
   * is kept out to this many λ/D degrees.
   */
  private static final double MAIN_LOBE = 100;

  /** Ranges are tried this many times apart, and elevations this many degrees. */
  private static final double RANGE_STEP = 1.002;

  private static final double ELEVATION_STEP = 0.1;

  /** Places along the ground are tried this many times apart. */
  private static final double GROUND_STEP = 1.03;

  private record Beam(Oet65 estimate, double limit) {}

  static SiteEstimate of(Transmitters group) {
    double factor = group.ground.reflects() ? GROUND_FACTOR : 1;
    List<Beam> beams =
        group.members.stream()
            .map(member -> member.clauses().get(0))
            .map(
                own ->
                    new Beam(
                        Oet65.of(
                            own.source,
                            own.beam,
                            own.hazard.share(own.clause),
                            own.hazard.efficiency),
                        own.clause.limit() / factor))
            .toList();
    double distance =
        beams.stream()
            .mapToDouble(beam -> beam.estimate.safeDistance(beam.limit / beams.size()))
            .max()
            .orElseThrow();
    double least =
        beams.stream()
            .mapToDouble(beam -> beam.estimate.safeDistance(beam.limit))
            .max()
            .orElseThrow();
    while (distance > least && share(beams, distance / RANGE_STEP, 0) <= 1) {
      distance =
          distance > beams.get(0).estimate.wavelength()
              ? Math.max(least, distance / RANGE_STEP)
              : least;
    }
    return new SiteEstimate(
        distance,
        group.site.isMounted()
            ? lowestElevation(beams, group.site.height(), distance)
            : Double.NaN);
  }

  private static double lowestElevation(List<Beam> beams, double height, double reach) {
    // The part of a person that is nearest to a beam above them.
    double rise = Math.min(0, SiteAssessment.PERSON_HEIGHT - height);
    double[] grounds =
        DoubleStream.iterate(
                beams.get(0).estimate.wavelength(), z -> z < reach, z -> z * GROUND_STEP)
            .toArray();
    for (int step = 0; step * ELEVATION_STEP < 180; step++) {
      double degrees = 90 - step * ELEVATION_STEP;
      for (double z : grounds) {
        double off = Math.max(0, Math.toRadians(degrees) - Math.atan2(rise, z));
        if (off < Math.PI / 2 && share(beams, Math.hypot(z, rise), off) > 1) {
          return step == 0
              ? Double.NaN
              : Math.rint((degrees + ELEVATION_STEP) / ELEVATION_STEP) / 10;
        }
      }
    }
    return -90;
  }

  /** The estimated share of the limits at a distance, and an angle off the axis in radians. */
  private static double share(List<Beam> beams, double distance, double off) {
    double sum = 0;
    for (Beam beam : beams) {
      Oet65 own = beam.estimate;
      double density = own.density(distance);
      if (distance < own.farStart()) {
        density *= distance * Math.sin(off) >= own.diameter() ? OFF_AXIS : 1;
      } else if (Math.toDegrees(off)
          >= Math.max(1, MAIN_LOBE * own.wavelength() / own.diameter())) {
        double envelopeDbi =
            Math.max(ENVELOPE_FLOOR_DBI, 32 - 25 * Math.log10(Math.toDegrees(off)));
        density =
            Math.min(
                density,
                own.power() * Math.pow(10, envelopeDbi / 10) / (4 * Math.PI * distance * distance));
      }
      sum += density / beam.limit;
    }
    return sum;
  }
}
