package org.nearzone.hazard;

import static org.nearzone.field.Text.fmt;

import java.util.ArrayList;
import java.util.List;
import org.nearzone.field.Place;
import org.nearzone.field.Text;
import org.nearzone.spectrum.Components;
import org.nearzone.spectrum.Source;
import org.nearzone.spectrum.ValidRegion;

/** What qualifies an assessment, in words. */
final class Caveats {

  /**
   * A zone that is this much longer than on the axis is said to lie off it. Less is the search's
   * own precision.
   */
  private static final double OFF_AXIS = 1.05;

  /**
   * An antenna that is off the scan's centre by this share of the keep-out distance changes that
   * distance.
   */
  private static final double OFF_CENTRE = 0.01;

  /** Less than this does not show in a figure that is given to a hundredth of a decibel. */
  private static final double LEAST_SHOWN_DB = 0.005;

  private Caveats() {}

  static List<String> warnings(Hazard hazard, Assessment found) {
    Source source = found.source();
    List<String> warnings =
        new ArrayList<>(
            found.doubts().stream()
                .map(doubt -> "The true hazard may be greater: " + doubt)
                .toList());
    warnings.addAll(ofQuestion(hazard));
    if (found.safeDistance() > OFF_AXIS * found.axisDistance()) {
      warnings.add(
          fmt(
              "The limit is passed further out off the z axis than on it; the beam points to"
                  + " azimuth %.1f°, elevation %.1f°. The safe distance covers every direction.",
              found.beam().azimuth(), found.beam().elevation()));
    }
    if (source.origin() instanceof Source.Origin.Scanned scanned
        && Double.isNaN(source.setup().centreX())
        && source.setup().plane() > 0) {
      Place middle = ValidRegion.centroid(scanned.scan());
      if (middle.distance(source.centre())
          > Math.max(source.wavelength() / 2, OFF_CENTRE * found.safeDistance())) {
        warnings.add(
            fmt(
                "Distances count from the scan's centre, but the aperture's power is centred %s"
                    + " from it. If the antenna is there, add ‹centre›=%.4fm,%.4fm.",
                Text.length(
                    middle.distance(source.centre())), // Adding zero turns a rounded −0 into 0.
                Math.rint(1e4 * middle.x()) / 1e4 + 0.0,
                Math.rint(1e4 * middle.y()) / 1e4 + 0.0));
      }
    }
    return warnings;
  }

  /** The warnings that need no search. */
  static List<String> ofQuestion(Hazard hazard) {
    Source source = hazard.source;
    List<String> warnings = new ArrayList<>();
    if (source.complete().isDerived()) {
      warnings.add(
          "One polarisation was scanned. The other is taken as zero, and can add to the result:"
              + " scan it and give ‹pol2›."
              + (source.complete() == Components.FROM_EITHER
                  ? " At each point the scan is taken as Ex or Ey, whichever gives more; say which"
                      + " with ‹polarisation›."
                  : ""));
    }
    warnings.addAll(idleTiming(hazard));
    return warnings;
  }

  /** Statements about time that this limit cannot use. */
  private static List<String> idleTiming(Hazard hazard) {
    Timing timing = hazard.timing;
    List<String> idle = new ArrayList<>();
    if (Double.isFinite(timing.onTime()) && !hazard.limit.averages()) {
      idle.add(
          "‹on-time› has no effect: a stated density has no averaging time. Name a standard with"
              + " ‹limit›.");
    }
    if (timing.pulseWidth() > 0 && !hazard.limit.averages()) {
      idle.add(
          "‹pulse-width› has no effect: a stated density has no averaging time. Name a standard"
              + " with ‹limit›.");
    } else if (timing.pulseWidth() > 0
        && timing.duty() == 1
        && timing.pulseWidth() < timing.onTime()) {
      idle.add(
          "‹pulse-width› has no effect: at a duty cycle of 100% the pulses join up. Give ‹duty›, or"
              + " ‹on-time› for a single pulse.");
    }
    return idle;
  }

  static List<String> assumptions(Hazard hazard, Assessment found) {
    Source source = hazard.source;
    List<String> all = new ArrayList<>(ofPower(hazard, found.clause()));
    all.add(
        "Distances count from "
            + source.describeCentre()
            + ", at x = "
            + Text.length(source.centre().x())
            + ", y = "
            + Text.length(source.centre().y())
            + ".");
    all.add(
        "The antenna is in free space. Ground or wall reflections can raise the density up to"
            + " fourfold.");
    all.add(
        "Ranges from "
            + Text.length(found.nearest())
            + " out, and directions within 80° of the axis, were searched.");
    all.addAll(ofDensity(hazard));
    return all;
  }

  /** The level, the limit and the power that a clause counts. */
  static List<String> ofPower(Hazard hazard, Clause clause) {
    Source source = hazard.source;
    Timing timing = hazard.timing;
    return List.of(
        "The field is "
            + source.describeField()
            + ". Level: "
            + source.describeLevel()
            + "."
            + ofRaisedLevel(source),
        "Limit: "
            + hazard.limit
            + ". The duty cycle is "
            + Text.number(timing.duty(), 4)
            + (timing.pulseWidth() > 0
                ? ", in pulses of " + Text.number(timing.pulseWidth(), 4) + " s"
                : timing.duty() < 1 ? ", in pulses far shorter than any averaging time" : "")
            + (Double.isFinite(timing.onTime())
                ? ", for at most " + Text.number(timing.onTime(), 4) + " s in any averaging time"
                : "")
            + ", and the loss "
            + Text.number(hazard.lossDb, 4)
            + " dB, so the deciding clause counts "
            + Text.number(hazard.share(clause) * Oet65.watts(source), 5)
            + " W.");
  }

  /**
   * How far the densities stand above the source's level, or nothing if that would read as zero.
   */
  private static String ofRaisedLevel(Source source) {
    double db = source.level().cases().mostDb();
    return db < LEAST_SHOWN_DB
        ? ""
        : fmt(
            " Densities are raised by up to %.2f dB, to the highest level that one scanned"
                + " polarisation allows.",
            db);
  }

  /** What a density is, and what it leaves out. */
  static List<String> ofDensity(Hazard hazard) {
    return List.of(
        (hazard.countsPoynting()
                ? "Densities are the greater of |E × H*|/2 and the plane-wave equivalent ½Y0|E|²"
                : "Densities are the plane-wave equivalent ½Y0|E|²")
            + ". A whole-body limit is applied at every point, which errs on the safe side.",
        "Feed spillover, struts and the space between feed and reflector are not modelled.",
        "In the reactive near field, within about a wavelength ("
            + Text.length(hazard.source.wavelength())
            + ") of the antenna, power density does not show compliance: the standards ask for"
            + " absorbed power there.",
        hazard.budget == null
            ? "Densities and distances are as predicted; ‹uncertainty› adds a scan's error band to"
                + " them. A place is within the limit only if it stays so at the top of that"
                + " band."
            : "The upper edge of the scan's error band is used.");
  }
}
