package org.nearzone.analysis;

import org.nearzone.field.InputException;
import org.nearzone.field.Interval;
import org.nearzone.pipeline.Context;
import org.nearzone.pipeline.Sweep;
import org.nearzone.propagation.Propagator;
import org.nearzone.propagation.WindowOutline;
import org.nearzone.spectrum.Source;
import org.nearzone.spectrum.SpectrumMap;

/**
 * A source's plane-wave spectrum, with the window that carries it to a range.
 *
 * @param z that range, m
 */
public record SpectrumResult(
    Sweep sweep, Source source, SpectrumMap map, double z, WindowOutline window) {
  /**
   * The spectrum at a sweep's middle frequency, with the window for the cuts at the furthest range.
   */
  public static SpectrumResult of(Sweep sweep, PredictOptions options, Context context) {
    if (!(options.target instanceof PredictOptions.AtRanges wanted)) {
      throw new InputException(
          "‹spectrum› shows the window for the cuts at a range. Give ‹z› in place of ‹points›.");
    }
    if (options.site.isMounted()) {
      throw new InputException(
          "‹spectrum› is in the antenna's own coordinates. Drop it, or ‹mount›.");
    }
    Source source = sweep.middle();
    double z = Interval.of(wanted.ranges().metres(sweep.wavelength(), "‹z›")).high();
    return new SpectrumResult(
        sweep,
        source,
        context
            .memory()
            .get(SpectrumMap.class, source, () -> SpectrumMap.of(source, context.workers())),
        z,
        new Propagator(source, options.settings).window(wanted.across().cuts(sweep), z));
  }
}
