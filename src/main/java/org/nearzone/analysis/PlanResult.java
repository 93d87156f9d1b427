package org.nearzone.analysis;

import static org.nearzone.field.Text.fmt;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.nearzone.aperture.Model;
import org.nearzone.field.InputException;
import org.nearzone.field.Interval;
import org.nearzone.pipeline.Context;
import org.nearzone.pipeline.Provenance;
import org.nearzone.pipeline.Result;
import org.nearzone.plan.ExpectedAccuracy;
import org.nearzone.plan.ScanPlan;
import org.nearzone.plan.ScanRequest;

/**
 * The scan that an antenna needs, and how good it will be.
 *
 * @param antenna the model, in words
 * @param plan the positions and the time
 * @param accuracy at the two ends of the band; none if the scan is too large to simulate
 * @param provenance its warnings
 */
public record PlanResult(
    String antenna, ScanPlan plan, List<ExpectedAccuracy> accuracy, Provenance provenance)
    implements Result {
  /** A simulation of more samples than this would take minutes. */
  private static final double MOST_SIMULATED = 1.5e6;

  /** A scan whose edge is stronger than this is limited by its truncation, dB. */
  private static final double SOUND_EDGE_DB = -30;

  /**
   * Internal: plans the scan of one antenna, which is given at each frequency of its band.
   *
   * @hidden
   */
  public static PlanResult of(List<Model> models, ScanRequest request, Context context) {
    if (models.isEmpty()) {
      throw new InputException("A plan needs the antenna at one frequency or more.");
    }
    Model lowest = Collections.min(models, Comparator.comparingDouble(Model::frequency));
    Model highest = Collections.max(models, Comparator.comparingDouble(Model::frequency));
    ScanPlan plan =
        ScanPlan.of(
            request, highest.size(), Interval.of(lowest.wavelength(), highest.wavelength()));
    plan.warnings().forEach(context::warn);
    List<ExpectedAccuracy> accuracy = new ArrayList<>();
    if (ExpectedAccuracy.samples(highest, plan) > MOST_SIMULATED) {
      context.warn("This scan is too large to simulate, so no accuracy is given.");
    } else {
      Stream.of(lowest, highest)
          .distinct()
          .forEach(model -> accuracy.add(ExpectedAccuracy.of(model, plan, context.threads())));
    }
    double edge =
        accuracy.stream().mapToDouble(ExpectedAccuracy::edgeLevelDb).max().orElse(SOUND_EDGE_DB);
    if (edge > SOUND_EDGE_DB) {
      context.warn(
          fmt(
              "The scan's edge will be only %.1f dB below its peak. For 30 dB, ask for a wider"
                  + " ‹angle›, or give the antenna's real ‹taper›.",
              -edge));
    }
    return new PlanResult(highest.describe(), plan, List.copyOf(accuracy), context.provenance());
  }
}
