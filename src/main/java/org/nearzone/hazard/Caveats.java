package org.nearzone.hazard;

import static org.nearzone.field.Text.fmt;

import java.util.ArrayList;
import java.util.List;
import org.nearzone.field.Grid;
import org.nearzone.field.Physics;
import org.nearzone.field.Place;
import org.nearzone.field.Text;
import org.nearzone.spectrum.Components;
import org.nearzone.spectrum.Sky;
import org.nearzone.spectrum.Source;
import org.nearzone.spectrum.ValidRegion;

/** What qualifies an assessment, in words. */
final class Caveats {
  /** With an edge above this share of the peak field, the beam itself may have missed the scan. */
  private static final double CUT_BEAM = 0.25;

  private Caveats() {}

  static List<String> doubts(Hazard hazard, Sky.Lobe beam) {
    Source source = hazard.source;
    List<String> doubts = new ArrayList<>();
    if (Double.isNaN(source.setup().distance())) {
      doubts.add(
          "the scan's distance is not known, so nothing between the antenna and the scan, or beside"
              + " the scan, was assessed. Give --distance.");
    } else if (!source.validity().containsDirection(beam.u(), beam.v(), beam.w())
        || beam.w() < Survey.WIDEST) {
      doubts.add(
          "the strongest lobe points outside the valid angle. Scan a wider plane, and state"
              + " --diameter and --centre.");
    }
    if (source.origin() instanceof Source.Origin.Scanned scanned) {
      Grid grid = scanned.scan().grid();
      double aliasU = source.wavelength() / grid.x().step() - Math.abs(beam.u());
      double aliasV = source.wavelength() / grid.y().step() - Math.abs(beam.v());
      if (Math.min(Math.hypot(aliasU, beam.v()), Math.hypot(beam.u(), aliasV)) < 1) {
        doubts.add(
            "the spacing is over λ/2 and the strongest lobe has an alias, so it may point"
                + " elsewhere. Scan with a finer spacing.");
      }
      if (scanned.scan().edgeLevel() > CUT_BEAM) {
        doubts.add(
            fmt(
                "the scan's edge is only %.1f dB below its peak, so part of the beam missed it."
                    + " Scan a wider plane.",
                -Physics.db(scanned.scan().edgeLevel())));
      }
    }
    if (source.setup().doubt() > 0) {
      doubts.add(
          fmt(
              "the phase was retrieved from amplitudes, to about %.0f dB. The error band covers"
                  + " that, but not a false solution. Measure the phase, or confirm the result on a"
                  + " further plane.",
              Physics.db(source.setup().doubt())));
    }
    if (hazard.pulseDoubt() > 1) {
      doubts.add(
          "long pulses at this duty cycle would break the rule on a pulse's energy sooner. Give"
              + " --pulse-width.");
    }
    return List.copyOf(doubts);
  }

  static List<String> warnings(Assessment found) {
    Source source = found.source();
    List<String> warnings =
        new ArrayList<>(
            found.doubts().stream()
                .map(doubt -> "The true hazard may be greater: " + doubt)
                .toList());
    if (source.complete().isDerived()) {
      warnings.add(
          "One polarisation was scanned. The other is taken as zero, and can add to the result:"
              + " scan it and give --pol2."
              + (source.complete() == Components.FROM_EITHER
                  ? " At each point the scan is taken as Ex or Ey, whichever gives more; say which"
                      + " with --polarisation."
                  : ""));
    }
    if (found.safeDistance() > 1.05 * found.axisDistance()) {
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
          > Math.max(source.wavelength() / 2, 0.01 * found.safeDistance())) {
        warnings.add(
            fmt(
                "Distances count from the scan's centre, but the aperture's power is centred %s"
                    + " from it. If the antenna is there, add --centre=%.4fm,%.4fm.",
                Text.length(
                    middle.distance(source.centre())), // Adding zero turns a rounded −0 into 0.
                Math.rint(1e4 * middle.x()) / 1e4 + 0.0,
                Math.rint(1e4 * middle.y()) / 1e4 + 0.0));
      }
    }
    return warnings;
  }

  static List<String> assumptions(Hazard hazard, Assessment found) {
    Source source = hazard.source;
    Timing timing = hazard.timing;
    return List.of(
        "The field is " + source.describeField() + ". Level: " + source.describeLevel() + ".",
        "Distances count from "
            + source.describeCentre()
            + ", at x = "
            + Text.length(source.centre().x())
            + ", y = "
            + Text.length(source.centre().y())
            + ".",
        "Limit: "
            + hazard.limit
            + ". The duty cycle is "
            + Text.number(timing.duty(), 4)
            + (timing.pulseWidth() > 0
                ? ", in pulses of " + Text.number(timing.pulseWidth(), 4) + " s"
                : "")
            + (Double.isFinite(timing.onTime())
                ? ", for at most " + Text.number(timing.onTime(), 4) + " s in any averaging time"
                : "")
            + ", and the loss "
            + Text.number(hazard.lossDb, 4)
            + " dB, so the deciding clause counts "
            + Text.number(found.estimate().power(), 5)
            + " W.",
        "Densities are the plane-wave equivalent ½Y0|E|², in free space. A whole-body limit is"
            + " applied at every point, which errs on the safe side. Ground or wall reflections can"
            + " raise the density up to fourfold.",
        "Ranges from "
            + Text.length(found.nearest())
            + " out, and directions within 80° of the axis, were searched. Feed spillover, struts"
            + " and the space between feed and reflector are not modelled.",
        "In the reactive near field, within about a wavelength ("
            + Text.length(source.wavelength())
            + ") of the antenna, power density does not show compliance: the standards ask for"
            + " absorbed power there.",
        hazard.budget == null
            ? "The prediction is used as it stands; --uncertainty adds a scan's error band."
            : "The upper edge of the scan's error band is used.");
  }
}
