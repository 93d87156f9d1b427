package org.nearzone.hazard;

import static org.nearzone.field.Text.fmt;

import java.util.ArrayList;
import java.util.List;
import org.nearzone.field.Text;
import org.nearzone.site.Ground;
import org.nearzone.site.Site;

/** A site's verdict, and what qualifies it, in words. */
final class SiteWords {
  /** So many doubts are warned of one by one. A codebook can bring the same one for every beam. */
  private static final int MOST_DOUBTS = 3;

  private SiteWords() {}

  static String headline(SiteAssessment found) {
    ZonePart worst = found.worst();
    int count = found.hazards().size();
    String own =
        "limit of "
            + Text.number(found.clause(worst.beam()).limit(), 4)
            + " W/m² at "
            + Text.frequency(found.source(worst.beam()).frequency());
    String limit =
        count > 1 && found.beams() == Beams.SUM ? "combined limit of the " + count + " beams" : own;
    String doubt = worst.doubts().isEmpty() ? "" : worst.doubts().get(0);
    return switch (worst.verdict()) {
          case EXCEEDED ->
              "Keep out to "
                  + Text.lengthUp(worst.safeDistance())
                  + " from the antenna: the "
                  + limit
                  + " is exceeded."
                  + person(found, worst)
                  + (doubt.isEmpty() ? "" : " The hazard may reach further, as " + doubt);
          case WITHIN -> "The " + limit + " is not exceeded in the region that could be assessed.";
          case NOT_ASSESSED ->
              "No verdict on the " + limit + ". No crossing was found, but " + doubt;
        }
        + (hasUnscanned(found) ? " An unscanned polarisation can add to this." : "");
  }

  private static String person(SiteAssessment found, ZonePart worst) {
    if (!found.site().isMounted()) {
      return "";
    }
    return Double.isNaN(worst.personTo())
        ? " No standing person is over it in the region that could be assessed."
        : " A standing person is over it out to "
            + Text.lengthUp(worst.personTo())
            + " along the ground.";
  }

  private static boolean hasUnscanned(SiteAssessment found) {
    return found.hazards().stream().anyMatch(hazard -> hazard.source.complete().isDerived());
  }

  static List<String> warnings(SiteAssessment found) {
    List<String> doubts = found.worst().doubts();
    List<String> warnings =
        new ArrayList<>(
            doubts.stream()
                .limit(MOST_DOUBTS)
                .map(doubt -> "The true hazard may be greater: " + doubt)
                .toList());
    if (doubts.size() > MOST_DOUBTS) {
      warnings.add(
          "There are "
              + (doubts.size() - MOST_DOUBTS)
              + " more such doubts, which ‹json› and the report list.");
    }
    if (found.site().ground().isEmpty()) {
      warnings.add(
          "The ground is not stated, so it is taken as perfect, which errs on the safe side. Give"
              + " ‹ground›.");
    }
    found.hazards().forEach(hazard -> warnings.addAll(Caveats.ofQuestion(hazard)));
    return warnings.stream().distinct().toList();
  }

  static List<String> assumptions(SiteAssessment found) {
    Hazard first = found.hazards().get(found.worst().beam());
    Site site = found.site();
    Ground ground = site.ground().orElse(Ground.PERFECT);
    List<String> all = new ArrayList<>(Caveats.ofPower(first, found.clause(found.worst().beam())));
    if (site.isMounted()) {
      all.add(
          fmt(
              "The aperture's centre is %s over flat, open ground, at an elevation of %s°. A"
                  + " standing person fills every height up to %s.",
              Text.length(site.height()),
              Text.number(site.elevation(), 4),
              Text.length(SiteAssessment.PERSON_HEIGHT)));
    }
    all.add(
        ground.reflects()
            ? "The ground is "
                + ground
                + ". The magnitudes of the direct and the reflected field are added, with the"
                + " larger of the two polarisations' coefficients. Walls can add more."
            : "Nothing reflects. Ground or wall reflections can raise the density up to fourfold.");
    if (found.hazards().size() > 1) {
      all.add(
          found.beams() == Beams.SUM
              ? "The beams are on together, from the same mount. They are taken as incoherent, so"
                  + " their shares of their own limits add."
              : "One beam is on at a time, and any may stay on for the whole averaging time.");
    }
    all.add(
        "Directions within 80° of the antenna's axis were searched. The maps and the lowest safe"
            + " elevation rest on a survey that is good to about 0.5 dB, and say nothing of the"
            + " regions that the source does not support.");
    all.addAll(Caveats.ofDensity(first));
    return all;
  }
}
