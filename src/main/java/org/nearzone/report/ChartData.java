package org.nearzone.report;

import java.util.List;
import org.nearzone.field.Text;
import org.nearzone.plot.Chart;
import org.nearzone.plot.Figure;

/**
 * A figure as {@code charts.js} reads it.
 *
 * @param height the height that each panel has in a picture, in pixels
 */
public record ChartData(String title, int columns, int height, List<Chart> panels) {
  /** Where the chart library lies in its jar. The version is the one in the pom. */
  private static final String LIBRARY = "/META-INF/resources/webjars/uplot/1.6.30/";

  /**
   * A map is drawn about this many pixels wide, so more nodes than that show only when it is
   * zoomed.
   */
  static final int FULL_NODES = 420;

  /** A figure whose maps have at most so many nodes along each axis. */
  static ChartData of(Figure figure, int mostNodes) {
    return new ChartData(
        figure.title(),
        figure.columns(),
        figure.panelHeight(),
        figure.panels().stream().map(panel -> panel.chart(mostNodes)).toList());
  }

  /** The chart library with its licence, and then the code that draws with it. */
  public static String script() {
    return "/*\n"
        + Text.resource(ChartData.class, LIBRARY + "LICENSE")
        + "*/\n"
        + Text.resource(ChartData.class, LIBRARY + "dist/uPlot.iife.min.js")
        + Html.resource("chart-data.js")
        + Html.resource("chart-paint.js")
        + Html.resource("charts.js");
  }

  /** The styles of both. */
  public static String style() {
    return Text.resource(ChartData.class, LIBRARY + "dist/uPlot.min.css")
        + Html.resource("charts.css");
  }
}
