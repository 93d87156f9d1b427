package org.nearzone.scan;

import java.util.List;
import org.nearzone.field.Grid;
import org.nearzone.field.Scan;
import org.nearzone.spectrum.SampledSpectrum;
import org.nearzone.spectrum.Source;
import org.nearzone.spectrum.Spectrum;

/** Internal: what a scan's edges cut off, as fields whose effects add as a root sum of squares. */
public final class Truncation {
  /** A field under this share of the peak is rounding, and is left out. */
  private static final double LEAST = 1e-12;

  private Truncation() {}

  /**
   * The fields, in a source's units and multiplied by a scale. They are the scan's edges continued
   * outwards, or how fitted sources change without the outer ring. A pattern or a model has none.
   */
  public static List<Spectrum> of(Source source, double scale) {
    if (source.scan().isEmpty()) {
      return List.of();
    }
    Scan scan = source.scan().get();
    double gain = scale * source.level().peak() / scan.grid().peak();
    List<Grid> grids =
        source
            .fit()
            .map(fit -> List.of(fit.doubt().scaled(fit.doubt().components(), gain)))
            .orElseGet(() -> new ScanErrors(scan).missing(gain));
    double plane = source.fit().isPresent() ? 0 : scan.setup().plane();
    return grids.stream()
        .filter(grid -> grid.peak() > LEAST * source.level().peak())
        .<Spectrum>map(grid -> new SampledSpectrum(scan.frequency(), grid, plane))
        .toList();
  }
}
