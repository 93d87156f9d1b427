package org.nearzone.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.nearzone.field.Place;
import org.nearzone.hazard.Assessment;
import org.nearzone.hazard.Oet65;

/** The named values as JSON keys, which end in their unit. A figure that does not exist is NaN. */
public final class Results {
  private Results() {}

  /** Keys and values in turn, in their order. */
  private static Map<String, Object> keys(Object... pairs) {
    Map<String, Object> map = new LinkedHashMap<>();
    for (int i = 0; i < pairs.length; i += 2) {
      map.put((String) pairs[i], pairs[i + 1]);
    }
    return map;
  }

  /** A hazard at one frequency, with its listed places. */
  public static Map<String, Object> of(Assessment a, List<Assessment.Exposure> places) {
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
        places.stream()
            .map(
                at ->
                    keys(
                        "x_m",
                        at.place().x(),
                        "y_m",
                        at.place().y(),
                        "z_m",
                        at.place().z(),
                        "density_w_m2",
                        at.density(),
                        "status",
                        at.status()))
            .toList());
  }
}
