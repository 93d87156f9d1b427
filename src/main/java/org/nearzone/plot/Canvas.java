package org.nearzone.plot;

/** What a figure is drawn on, in pixels from the top left. Colours are 0xRRGGBB. */
interface Canvas {
  void fill(double x, double y, double width, double height, int colour, double opacity);

  /** A line through points; a NaN breaks it. */
  void line(double[] x, double[] y, int colour, double width, boolean dashed);

  /** Text on a baseline; the anchor is 0 for its start, 0.5 for its middle and 1 for its end. */
  void text(String text, double x, double y, double size, double anchor, boolean upright);

  /** Rows of pixels, top first, stretched over a rectangle. */
  void image(int[] pixels, int columns, double x, double y, double width, double height);

  default void line(double x0, double y0, double x1, double y1, int colour) {
    line(new double[] {x0, x1}, new double[] {y0, y1}, colour, 1, false);
  }
}
