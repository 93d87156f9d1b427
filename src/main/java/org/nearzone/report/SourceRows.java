package org.nearzone.report;

import java.util.List;
import org.nearzone.analysis.SourceSummary;
import org.nearzone.field.Correction;
import org.nearzone.field.Interval;
import org.nearzone.field.Physics;
import org.nearzone.field.Text;
import org.nearzone.inverse.Reconstruction;
import org.nearzone.pipeline.CorrectionLog;
import org.nearzone.pipeline.Sweep;
import org.nearzone.spectrum.Source;

/** The keys that every result gives for its source, and for what was corrected. */
final class SourceRows {
  private SourceRows() {}

  static Row of(Sweep sweep) {
    Source first = sweep.sources().get(0);
    return new Row()
        .put("source", sweep.name())
        .put("field", first.describeField())
        .put("level", level(sweep, first));
  }

  static Row of(SourceSummary summary) {
    Row row =
        Row.at(summary.source().frequency())
            .put("valid_angle_deg", summary.source().validity().degrees());
    if (!Double.isNaN(summary.missedShare())) {
      row.put("missed_power_fraction", summary.missedShare());
    }
    return row.putAll(of(summary.log()));
  }

  static Row of(CorrectionLog log) {
    Row row = new Row();
    if (!Double.isNaN(log.residualDb())) {
      row.put("residual_db", log.residualDb());
    }
    if (log.fit().isPresent()) {
      Reconstruction fit = log.fit().get();
      row.put("residual_db", fit.residualDb())
          .put("support", fit.support().toString())
          .put("source_spacing_m", fit.spacing())
          .put("damping_db", Physics.db(fit.damping()));
    }
    if (log.drift().isPresent()) {
      row.put("drift_db", log.drift().get().db()).put("drift_deg", log.drift().get().degrees());
    }
    if (log.gate().isPresent()) {
      Interval seconds = log.gate().get().gate().kept();
      row.put("gate_from_ns", 1e9 * seconds.low()).put("gate_to_ns", 1e9 * seconds.high());
    }
    for (Correction done : log.corrections()) {
      String name = done.name().replace('-', '_');
      row.putName(name + "_outcome", done.outcome())
          .put(name + "_assumption_held", done.assumptionHeld())
          .put(name + "_change_db", done.changeDb())
          .put(name + "_power_change_db", done.powerDb())
          .put(name + "_finding", done.finding());
    }
    return row;
  }

  /** A sweep's short name and one frequency, as the title of a picture. */
  static String title(Sweep sweep, double hertz) {
    return shortName(sweep) + ", " + Text.frequency(hertz);
  }

  /** A sweep's name without its folder. */
  static String shortName(Sweep sweep) {
    return shortName(sweep.name());
  }

  /** A file's name without its folder, or a model's description whole. */
  static String shortName(String name) {
    return name.replaceFirst("^(?!model).*[/\\\\]", "");
  }

  /** How a source's level was set, in words. */
  static String level(Sweep sweep, Source source) {
    return source.describeLevel()
        + (sweep.powerIsNominal() ? "; that power is nominal, as none was stated" : "");
  }

  /** The middle one of a sweep's results, which is the one that a picture shows. */
  static <T> T middle(List<T> all) {
    return all.get(all.size() / 2);
  }
}
