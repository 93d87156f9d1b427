package org.nearzone.report;

import static org.nearzone.field.Text.fmt;

import java.util.List;
import java.util.Locale;
import org.nearzone.aperture.FocalRegion;
import org.nearzone.aperture.OnAxis;
import org.nearzone.field.Interval;
import org.nearzone.hazard.Nomograph;
import org.nearzone.plot.Colours;
import org.nearzone.plot.Figure;
import org.nearzone.plot.Panel;
import org.nearzone.plot.Scale;
import org.nearzone.plot.Surface;

/** The pictures of a model. */
final class ModelPlots {
  private ModelPlots() {}

  /** Wp/Wa along the axis. */
  static Panel axial(OnAxis.Table table) {
    Interval x = Interval.of(table.x());
    Interval ratios = Interval.of(table.ratios());
    double top = 1.5 * Math.max(1e-12, ratios.high());
    return new Panel(
            "On-axis power density, by "
                + table.method().name().toLowerCase(Locale.ROOT).replace('_', ' '),
            new Scale("x = Rλ/a²", x.low() / 1.01, x.high() * 1.01, true),
            new Scale("Wp/Wa", Math.max(top / 1e5, ratios.low() / 1.5), top, true))
        .line("", table.x(), table.ratios(), 0, false);
  }

  /** A focused beam's widths. */
  static Panel widths(FocalRegion.Widths widths) {
    return new Panel(
            "Width of the focused beam",
            Scale.over("z [m]", widths.z()),
            Scale.over("full width [m]", 0, 1.1 * Interval.of(widths.ten()).high()))
        .line("3 dB", widths.z(), widths.three(), 0, false)
        .line("10 dB", widths.z(), widths.ten(), 1, true);
  }

  /** A taper's chart. */
  static Figure nomograph(Nomograph chart, String taper) {
    Surface surface = new Surface(chart.y(), chart.z(), chart.levels());
    Panel panel =
        new Panel(
                fmt(
                    "Density for 1 W = chart + %.2f − 20 log(D in cm), in dB(mW/cm²); 2.5 dB steps",
                    chart.constant()),
                Scale.over("z / (D²/λ)", 0, 1),
                Scale.over("y / D", 0, 4))
            .map(
                (z, y) -> z < chart.z()[0] ? Double.NaN : surface.between(y, z),
                Scale.decibels("dB from the peak density", 70, 0),
                Colours.STEPS);
    return new Figure("Nomograph for the taper " + taper, List.of(panel), 1, 640);
  }
}
