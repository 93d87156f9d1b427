package org.nearzone.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nearzone.aperture.FocalRegion;
import org.nearzone.aperture.Model;
import org.nearzone.aperture.OnAxis;
import org.nearzone.farfield.ModelFigures;
import org.nearzone.field.Lengths;
import org.nearzone.field.Numbers;
import org.nearzone.pipeline.Context;
import org.nearzone.pipeline.ModelOptions;
import org.nearzone.pipeline.Provenance;
import org.nearzone.pipeline.Result;

/**
 * The figures of a model antenna at each frequency.
 *
 * @param frequencies in increasing order
 * @param provenance its warnings
 */
public record ModelResult(List<AtFrequency> frequencies, Provenance provenance) implements Result {
  /**
   * The model at one frequency.
   *
   * @param figures its efficiencies, directivity and beam
   * @param axial the power density along its axis, if that was asked for
   * @param widths the width of its beam against range, if it is focused
   */
  public record AtFrequency(
      ModelFigures figures, Optional<OnAxis.Table> axial, Optional<FocalRegion.Widths> widths) {}

  /**
   * The table of on-axis density that is wanted.
   *
   * @param x the values of Rλ/a², or null for the usual ones
   * @param method how it is computed
   * @param rings how many rings the two ring methods use
   */
  public record Axial(@Nullable Numbers x, OnAxis method, int rings) {
    /** From deep in the near field to well into the far field, finely enough to show every null. */
    private static final String USUAL_X = "0.05:100:600:log";

    OnAxis.Table table(Model model) {
      return method.table(
          model, (x == null ? Numbers.parsePlain(USUAL_X, "‹axial›") : x).values(), rings);
    }
  }

  /** The figures of a model. Null leaves out the axial table, or takes ranges round the focus. */
  public static ModelResult of(
      ModelOptions options, @Nullable Axial axial, @Nullable Lengths widthRanges, Context context) {
    List<AtFrequency> all = new ArrayList<>();
    for (Model model : options.models(context)) {
      ModelFigures figures = ModelFigures.of(model);
      figures.warnings().forEach(context::warn);
      Optional<OnAxis.Table> table = Optional.ofNullable(axial).map(wanted -> wanted.table(model));
      table.ifPresent(made -> made.warnings().forEach(context::warn));
      double[] ranges =
          widthRanges == null ? new double[0] : widthRanges.metres(model.wavelength(), "‹z›");
      all.add(
          new AtFrequency(
              figures, table, figures.focalRegion().map(region -> region.widths(ranges))));
    }
    return new ModelResult(List.copyOf(all), context.provenance());
  }
}
