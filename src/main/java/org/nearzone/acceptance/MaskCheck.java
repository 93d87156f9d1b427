package org.nearzone.acceptance;

import static org.nearzone.field.Text.fmt;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.nearzone.farfield.Beam;
import org.nearzone.farfield.Pattern;
import org.nearzone.farfield.PatternError;
import org.nearzone.farfield.PolarParts;
import org.nearzone.farfield.Reading;
import org.nearzone.field.Physics;
import org.nearzone.field.Text;
import org.nearzone.numeric.Workers;
import org.nearzone.spectrum.Sky;

/** Internal: holds a pattern to one line of a mask. */
public final class MaskCheck {
  /** So many of the cones that come closest to the mask are climbed to their crests. */
  private static final int CLIMBED = 40;

  /** The share of the peaks, or of the angles, that a standard lets pass its line. */
  private static final double ALLOWED_SHARE = 0.1;

  /** The FCC allows an excess from this angle out to 180°, and of this many dB at most. */
  private static final double FCC_FROM = 7;

  private static final double FCC_EXCESS_DB = 3;

  /**
   * A field over this share of the peak, −14 dB, is a broad main beam or a grating lobe. No
   * allowance for side lobes covers it.
   */
  private static final double MAIN_BEAM = 0.2;

  private final Envelope envelope;

  /** The level that the co-polar peak has on the mask's own scale. */
  private final Reading peak;

  private MaskCheck(Envelope envelope, Reading peak) {
    this.envelope = envelope;
    this.peak = peak;
  }

  /**
   * The finding, whose value is the margin: how far the pattern stays under the mask, dB.
   *
   * @param peakDbi the level of the whole field at the peak, which a mask in dBi counts from
   */
  public static Finding of(
      Pattern pattern,
      PolarParts parts,
      PatternError error,
      Envelope envelope,
      Reading peakDbi,
      Workers workers) {
    double hertz = pattern.source().frequency();
    Sky.Lobe top = pattern.beam().peak();
    double atPeak = error.band(Beam.along(top, 0, 0)) / Math.sqrt(top.intensity());
    double co = parts.coPolarDb();
    MaskCheck check =
        new MaskCheck(
            envelope,
            envelope.absolute()
                ? new Reading(peakDbi.value() + co, peakDbi.low() + co, peakDbi.high() + co)
                : Reading.within(0, -Physics.db(1 - atPeak)));
    if (envelope.crossPolar() && !parts.hasCrossPolar()) {
      return check.unjudged(hertz, "only one polarisation was scanned");
    }
    if (!pattern.source().validity().containsDirection(top.u(), top.v(), top.w())) {
      return check.unjudged(hertz, "the beam lies outside the valid angle");
    }
    LobeSurvey survey = new LobeSurvey(pattern, parts, error, envelope);
    if (envelope.rule() != Envelope.Rule.EVERYWHERE) {
      return check.judge(hertz, List.of(survey.along(0, workers), survey.along(Math.PI, workers)));
    }
    List<LobeSurvey.Cone> cones = new ArrayList<>(survey.allRound(workers));
    cones.addAll(
        cones.stream()
            .filter(cone -> cone.field() >= 0)
            .sorted(Comparator.comparingDouble(cone -> -check.excess(cone)))
            .limit(CLIMBED)
            .map(survey::climbed)
            .toList());
    return check.judge(hertz, List.of(cones));
  }

  private Finding finding(double hertz, Reading margin, Outcome outcome, String reason) {
    String key = envelope.crossPolar() ? "cross_polar_mask_margin_db" : "mask_margin_db";
    return new Finding(
        key, hertz, margin, 0, Double.POSITIVE_INFINITY, margin.value(), outcome, reason);
  }

  private Finding unjudged(double hertz, String reason) {
    return finding(hertz, Reading.within(Double.NaN, 0), Outcome.UNDECIDED, reason);
  }

  private double over(LobeSurvey.Cone cone, double peakLevel, double field) {
    return peakLevel
        + Physics.db(Math.max(0, field))
        - envelope.level().applyAsDouble(cone.degrees());
  }

  /** How far a cone's field passes the mask, dB. */
  private double excess(LobeSurvey.Cone cone) {
    return over(cone, peak.value(), cone.field());
  }

  private double mostExcess(LobeSurvey.Cone cone) {
    return over(cone, peak.high(), cone.field() + cone.worstError());
  }

  private double leastExcess(LobeSurvey.Cone cone) {
    return over(cone, peak.low(), cone.field() - cone.error());
  }

  private Finding judge(double hertz, List<List<LobeSurvey.Cone>> sides) {
    List<LobeSurvey.Cone> valid =
        sides.stream().flatMap(List::stream).filter(cone -> cone.field() >= 0).toList();
    if (valid.isEmpty()) {
      return unjudged(hertz, "the mask starts outside the valid angle");
    }
    LobeSurvey.Cone tightest = Collections.max(valid, Comparator.comparingDouble(this::excess));
    Reading margin =
        new Reading(
            -excess(tightest),
            -valid.stream().mapToDouble(this::mostExcess).max().orElseThrow(),
            -valid.stream().mapToDouble(this::leastExcess).max().orElseThrow());
    String where = fmt("it is tightest %.1f° from the peak", tightest.degrees());
    OptionalDouble unseen =
        sides.stream()
            .flatMap(List::stream)
            .filter(cone -> !cone.whole())
            .mapToDouble(LobeSurvey.Cone::degrees)
            .min();
    // Peaks that were not seen could bring the share of those that are over back under a tenth.
    boolean mayBeDiluted = unseen.isPresent() && envelope.rule() == Envelope.Rule.MOST_PEAKS;
    if (breaks(sides, this::leastExcess) && !mayBeDiluted) {
      return finding(hertz, margin, Outcome.FAIL, where);
    }
    if (Double.isNaN(margin.low()) || breaks(sides, this::mostExcess)) {
      return finding(
          hertz,
          margin,
          Outcome.UNDECIDED,
          mayBeDiluted
              ? "the valid angle does not hold all the side lobes that count"
              : where + ", and the mask lies inside the uncertainty");
    }
    if (unseen.isPresent()) {
      return finding(
          hertz,
          margin,
          Outcome.UNDECIDED,
          fmt(
              "it is met as far as the scan is valid, which is %.1f° from the peak, but it goes on"
                  + " to %s°",
              unseen.getAsDouble(), Text.number(envelope.to(), 4)));
    }
    return finding(
        hertz,
        margin,
        Outcome.PASS,
        margin.value() < 0 ? where + ", by an excess that the standard allows" : where);
  }

  /** Whether some excesses break the mask's rule. Cones outside the valid angle have none. */
  private boolean breaks(
      List<List<LobeSurvey.Cone>> sides, ToDoubleFunction<LobeSurvey.Cone> excess) {
    double over = 0;
    double all = 0;
    for (List<LobeSurvey.Cone> side : sides) {
      for (int i = 0; i < side.size(); i++) {
        LobeSurvey.Cone cone = side.get(i);
        double db = excess.applyAsDouble(cone);
        if (envelope.rule() == Envelope.Rule.MOST_PEAKS && !(cone.field() > MAIN_BEAM)) {
          boolean crest =
              i > 0
                  && i + 1 < side.size()
                  && cone.field() >= side.get(i - 1).field()
                  && cone.field() > side.get(i + 1).field();
          all += crest ? 1 : 0;
          over += crest && db > 0 ? 1 : 0;
        } else if (envelope.rule() == Envelope.Rule.MOST_ANGLES
            && cone.degrees() > FCC_FROM
            && !(db > FCC_EXCESS_DB)) {
          all = sides.size() * (Math.max(FCC_FROM, envelope.to()) - FCC_FROM);
          over += db > 0 && i > 0 ? cone.degrees() - side.get(i - 1).degrees() : 0;
        } else if (db > 0) {
          return true;
        }
      }
    }
    return over > ALLOWED_SHARE * all;
  }
}
