package org.nearzone.plot;

import java.util.List;

/**
 * Panels in a grid under a title.
 *
 * @param title what the figure shows
 * @param panels row by row
 * @param columns how many stand side by side
 * @param panelHeight in pixels
 */
public record Figure(String title, List<Panel> panels, int columns, int panelHeight) {
  private int width() {
    return columns == 1 ? 900 : 560 * columns;
  }

  private int height() {
    return 34 + panelHeight * ((panels.size() + columns - 1) / columns);
  }

  private void draw(Canvas canvas) {
    canvas.fill(0, 0, width(), height(), 0xFFFFFF, 1);
    canvas.text(
        title.length() > 150 ? "…" + title.substring(title.length() - 149) : title,
        width() / 2.0,
        22,
        Math.max(10, Math.min(15, 1.7 * width() / title.length())),
        0.5,
        false);
    for (int i = 0; i < panels.size(); i++) {
      int row = i / columns;
      panels
          .get(i)
          .draw(
              canvas,
              i % columns * (double) width() / columns,
              32 + row * panelHeight,
              (double) width() / columns,
              panelHeight);
    }
  }

  /** The figure as SVG. */
  public String svg() {
    SvgCanvas canvas = new SvgCanvas(width(), height(), title);
    draw(canvas);
    return canvas.finish();
  }

  /** The figure as PNG. */
  public byte[] png() {
    PngCanvas canvas = new PngCanvas(width(), height());
    draw(canvas);
    return canvas.finish();
  }
}
