package org.nearzone.spectrum;

import static org.nearzone.field.Text.fmt;

import java.util.List;
import org.nearzone.field.Physics;
import org.nearzone.field.Place;
import org.nearzone.field.Validity;

/**
 * Internal: what may have left the antenna without crossing its scan, such as a grating lobe.
 *
 * <p>There are two kinds of evidence. A stated input power shows how much is missing, though not
 * whether it was radiated or lost. And a lobe that passes outside the scan still lights the scan's
 * edge with its side lobes.
 *
 * @param missedShare the share of the stated input power that did not cross the scan, or NaN if no
 *     such power is stated
 * @param strength how strong the unseen waves may be next to the antenna, as a share of the
 *     strongest field that the scan shows there
 * @param likelyPower what the scan's edge suggests that they carry, as a share of the power that
 *     crossed the scan
 */
public record MissedPower(double missedShare, double strength, double likelyPower) {
  /**
   * A lobe may be this many times stronger than the field that it leaves at the scan's edge. It is
   * 28 dB, the side-lobe level of a well tapered array.
   */
  private static final double LOBE_OVER_EDGE = 25;

  /**
   * An edge under this share of the peak, −30 dB, makes a sound scan. Every grating lobe in the
   * simulations lit the edge more than that, which leaves only ordinary side lobes to miss it.
   */
  private static final double SOUND_EDGE = 0.0316;

  /** Those add up to this many times the field at the edge. */
  private static final double SIDE_LOBES_OVER_EDGE = 8;

  /** The grating lobes of a pitch of 1.5λ add up to about twice the main beam's field. */
  private static final double STRONGEST = 2;

  /**
   * Those are bounds. The side lobes that do miss a scan are typically this many times its edge.
   */
  private static final double LIKELY_OVER_EDGE = 3;

  /**
   * From about this edge level, −15 dB, a grating lobe as strong as the beam is likely to lie
   * beyond the scan. The chance falls steeply with the level: in the simulations it was rare 6 dB
   * lower.
   */
  private static final double GRATING_EDGE = 0.18;

  /** More than this share of the input power is worth a warning: ordinary losses are less. */
  private static final double NOTABLE = 0.25;

  /** What a source's scan may have missed. A pattern or a model has missed nothing. */
  public static MissedPower of(Source source) {
    if (source.scan().isEmpty()) {
      return new MissedPower(Double.NaN, 0, 0);
    }
    double fed = source.setup().meaning().gainPower();
    double missed = fed > 0 ? Math.max(0, 1 - source.radiatedPower() / fed) : Double.NaN;
    double edge = source.scan().get().edgeLevel();
    double byEdge =
        Math.min(STRONGEST, edge * (edge < SOUND_EDGE ? SIDE_LOBES_OVER_EDGE : LOBE_OVER_EDGE));
    double byPower = missed > 0 ? Math.sqrt(missed / (1 - missed)) : 0;
    // The plane waves outside the valid angle are this share of all those that propagate.
    double unseenSky = Math.pow(Math.cos(Math.toRadians(source.validity().degrees())), 2);
    double sideLobes = unseenSky * Math.pow(LIKELY_OVER_EDGE * edge, 2);
    double gratingLobes = Math.min(STRONGEST * STRONGEST, Math.pow(edge / GRATING_EDGE, 6));
    return new MissedPower(
        missed, unseenSky * Math.max(byEdge, byPower), unseenSky * (sideLobes + gratingLobes));
  }

  /** The input power over the power that crossed the scan; 1 if the first is not stated. */
  public double fedOverSeen() {
    return missedShare > 0 ? 1 / (1 - missedShare) : 1;
  }

  /**
   * How strong the unseen waves may be at a place between a scan and its antenna, in the source's
   * units. They pass only where the scan supports no prediction. Beyond the scan they have parted
   * from the beam, and the field of the scan's edges stands for them.
   */
  public double fieldAt(Place place, Source source) {
    Validity region = source.validity();
    if (place.z() >= region.plane() || region.contains(place.x(), place.y(), place.z())) {
      return 0;
    }
    double radius = Math.max(region.halfX(), region.halfY());
    return strength * source.level().peak() * Math.min(1, radius / place.distance(source.centre()));
  }

  /** What the user should know. */
  public List<String> warnings() {
    return missedShare > NOTABLE
        ? List.of(
            fmt(
                "%.0f%% of the stated input power did not cross the scan. It was lost, or radiated"
                    + " backwards, past the scan's edge or in a polarisation that was not scanned."
                    + " Unless it was lost, the directivity is up to %.1f dB too high.",
                100 * missedShare, Physics.powerDb(fedOverSeen())))
        : List.of();
  }
}
