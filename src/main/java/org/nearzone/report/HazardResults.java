package org.nearzone.report;

import static org.nearzone.report.Results.keys;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.nearzone.field.Place;
import org.nearzone.field.Text;
import org.nearzone.hazard.Assessment;
import org.nearzone.hazard.Oet65;
import org.nearzone.hazard.SweepAssessment;

/** A hazard's values as JSON keys, and its places in words. */
public final class HazardResults {
  private HazardResults() {}

  /** A hazard at one frequency, with its listed places. */
  public static Map<String, Object> of(
      Assessment a, List<Assessment.Exposure> places, List<String> names) {
    Place peak = a.peak().place();
    Oet65 estimate = a.estimate();
    return keys(
        "outcome",
        a.verdict().name().toLowerCase(Locale.ROOT),
        "clause",
        a.clause().name(),
        "limit_w_m2",
        a.clause().limit(),
        "safe_distance_m",
        a.safeDistance(),
        "on_axis_safe_distance_m",
        a.axisDistance(),
        "distances_from",
        a.source().describeCentre(),
        "centre_x_m",
        a.source().centre().x(),
        "centre_y_m",
        a.source().centre().y(),
        "peak_density_w_m2",
        a.peak().density(),
        "peak_x_m",
        peak.x(),
        "peak_y_m",
        peak.y(),
        "peak_z_m",
        peak.z(),
        "nearest_assessed_m",
        a.nearest(),
        "oet65_safe_distance_m",
        estimate.safeDistance(a.clause().limit()),
        "oet65_surface_density_w_m2",
        estimate.surface(),
        "oet65_near_density_w_m2",
        estimate.nearDensity(),
        "oet65_near_end_m",
        estimate.nearEnd(),
        "oet65_far_start_m",
        estimate.farStart(),
        "doubts",
        a.doubts(),
        "places",
        Names.given(places.stream().map(HazardResults::of).toList(), names));
  }

  private static Map<String, Object> of(Assessment.Exposure at) {
    return keys(
        "x_m",
        at.place().x(),
        "y_m",
        at.place().y(),
        "z_m",
        at.place().z(),
        "density_w_m2",
        at.density(),
        "status",
        at.status(),
        "reason",
        at.reason());
  }

  /** A place at its worst frequency. */
  public static Map<String, Object> of(SweepAssessment.Worst worst) {
    Map<String, Object> all = keys("frequency_hz", worst.frequency());
    all.putAll(of(worst.exposure()));
    return all;
  }

  /** The same as a line for people, which names the frequency if it is one of several. */
  public static String words(SweepAssessment.Worst worst, boolean swept) {
    Assessment.Exposure at = worst.exposure();
    if (Double.isNaN(at.density())) {
      return status(at);
    }
    return Text.number(at.density(), 4)
        + " W/m²"
        + (swept ? " at " + Text.frequency(worst.frequency()) : "")
        + ", "
        + status(at);
  }

  /** A place's status, with its reason if it has one. */
  static String status(Assessment.Exposure at) {
    return at.status() + (at.reason().isEmpty() ? "" : ": " + at.reason());
  }
}
