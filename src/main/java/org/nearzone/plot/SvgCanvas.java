package org.nearzone.plot;

import static org.nearzone.field.Text.fmt;

import java.util.Base64;
import org.nearzone.field.Text;

/** Draws as SVG, in which text stays text. */
final class SvgCanvas implements Canvas {
  private final StringBuilder svg = new StringBuilder();

  SvgCanvas(int width, int height, String title) {
    svg.append(
        fmt(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\""
                + " role=\"img\" width=\"%d\" height=\"%d\" viewBox=\"0 0 %d %d\""
                + " font-family=\"DejaVu Sans, Verdana, sans-serif\"><title>%s</title>\n",
            width, height, width, height, Text.escaped(title)));
  }

  @Override
  public void fill(double x, double y, double width, double height, int colour, double opacity) {
    svg.append(
        fmt(
            "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" fill=\"#%06x\""
                + " fill-opacity=\"%.2f\"/>\n",
            x, y, width, height, colour, opacity));
  }

  @Override
  public void line(double[] x, double[] y, int colour, double width, boolean dashed) {
    svg.append("<path d=\"");
    for (int i = 0; i < x.length; i++) {
      if (!Double.isNaN(x[i] + y[i])) {
        svg.append(i == 0 || Double.isNaN(x[i - 1] + y[i - 1]) ? 'M' : 'L')
            .append(Math.round(x[i] * 10) / 10.0)
            .append(' ')
            .append(Math.round(y[i] * 10) / 10.0);
      }
    }
    svg.append(
        fmt(
            "\" fill=\"none\" stroke=\"#%06x\" stroke-width=\"%.1f\""
                + " stroke-linejoin=\"round\"%s/>\n",
            colour, width, dashed ? " stroke-dasharray=\"6 4\"" : ""));
  }

  @Override
  public void text(String text, double x, double y, double size, double anchor, boolean upright) {
    svg.append(
        fmt(
            "<text transform=\"translate(%.1f %.1f)%s\" font-size=\"%.1f\" text-anchor=\"%s\""
                + " fill=\"#222\">%s</text>\n",
            x,
            y,
            upright ? " rotate(-90)" : "",
            size,
            anchor == 0 ? "start" : anchor == 1 ? "end" : "middle",
            Text.escaped(text)));
  }

  @Override
  public void image(int[] pixels, int columns, double x, double y, double width, double height) {
    svg.append(
        fmt(
            "<image x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\""
                + " preserveAspectRatio=\"none\" xlink:href=\"data:image/png;base64,%s\"/>\n",
            x,
            y,
            width,
            height,
            Base64.getEncoder()
                .encodeToString(PngCanvas.encode(PngCanvas.raster(pixels, columns)))));
  }

  String finish() {
    return svg + "</svg>\n";
  }
}
