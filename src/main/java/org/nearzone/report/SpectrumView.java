package org.nearzone.report;

import java.util.List;
import org.nearzone.analysis.SpectrumResult;
import org.nearzone.field.Text;
import org.nearzone.plot.Colours;
import org.nearzone.plot.Figure;
import org.nearzone.plot.Panel;
import org.nearzone.plot.Scale;
import org.nearzone.plot.Surface;
import org.nearzone.propagation.RangeWindow;
import org.nearzone.propagation.WindowOutline;
import org.nearzone.spectrum.SpectrumMap;

/** A plane-wave spectrum under its window. */
public record SpectrumView(SpectrumResult result) implements ResultView {
  /** The map reaches down to the usual tolerance, dB. */
  private static final double DEPTH_DB = 80;

  @Override
  public Row summary() {
    return SourceRows.of(result.sweep());
  }

  @Override
  public List<Row> rows() {
    return List.of(Row.at(result.source().frequency()).put("z_m", result.z()));
  }

  @Override
  public Figure figure() {
    SpectrumMap map = result.map();
    Surface level = new Surface(map.u().values(), map.v().values(), map.levelDb());
    WindowOutline window = result.window();
    Panel panel =
        new Panel(
                "For z = " + Text.length(result.z()) + ": " + name(window),
                Scale.over("u = kx/k", level.x()),
                Scale.over("v = ky/k", level.y()))
            .square()
            .nodes(map.u().count(), map.v().count())
            .map(level::between, Scale.over("dB from the peak", -DEPTH_DB, 0), Colours.SMOOTH)
            .line("diamond", window.diamond().u(), window.diamond().v(), 1, false);
    if (window.kind() != RangeWindow.Kind.DIAMOND) {
      panel.line("passed inside", window.inner().u(), window.inner().v(), 5, false);
    }
    panel.line("dropped outside", window.outer().u(), window.outer().v(), 6, true);
    return new Figure(
        "Spectrum of " + SourceRows.title(result.sweep(), result.source().frequency()),
        List.of(panel),
        1,
        620);
  }

  private static String name(WindowOutline window) {
    return switch (window.kind()) {
      case DIAMOND -> "the diamond window";
      case KERNEL -> "a round window, outside the diamond";
      case CLASSIC -> "the classic diamond";
      case NONE -> "no window";
    };
  }
}
