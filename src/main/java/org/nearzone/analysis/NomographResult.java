package org.nearzone.analysis;

import java.util.List;
import org.nearzone.aperture.Model;
import org.nearzone.field.InputException;
import org.nearzone.hazard.Nomograph;
import org.nearzone.pipeline.Context;
import org.nearzone.pipeline.ModelOptions;
import org.nearzone.pipeline.Provenance;
import org.nearzone.pipeline.Result;
import org.nearzone.propagation.Settings;

/**
 * A taper's chart of power density, on axes that suit any size.
 *
 * @param model the model that it was computed for
 * @param chart the chart
 * @param provenance its warnings
 */
public record NomographResult(Model model, Nomograph chart, Provenance provenance)
    implements Result {
  /** The chart of a model at one frequency. */
  public static NomographResult of(ModelOptions options, Context context) {
    List<Model> models = options.withChartDefaults().models(context);
    if (models.size() > 1) {
      throw new InputException("A nomograph is drawn for one frequency. Give one ‹freq›.");
    }
    Model model = models.get(0);
    if (!Nomograph.isUniversal(model)) {
      context.warn(
          "The chart holds for other sizes only if the aperture is unfocused and 30 wavelengths or"
              + " more across.");
    }
    return new NomographResult(
        model,
        Nomograph.of(model, Settings.DEFAULT.withThreads(context.threads())),
        context.provenance());
  }
}
