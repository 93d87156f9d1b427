package org.nearzone.pipeline;

import java.util.List;
import org.nearzone.field.Options;
import org.nearzone.propagation.Settings;
import org.nearzone.scan.ScatterFilter;

/** Removes the waves that do not come from the antenna's own part of the aperture plane. */
record ScatterRemoval(Options given, Context context) implements Step {
  @Override
  public List<ScanState> apply(List<ScanState> sweep) {
    if (!given.has(ScanOption.FILTER_SCATTER)) {
      return sweep;
    }
    Settings settings = Settings.DEFAULT.withThreads(context.threads());
    return sweep.stream()
        .map(state -> state.after(ScatterFilter.of(state.scan(), settings), context))
        .toList();
  }
}
