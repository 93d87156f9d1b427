package org.nearzone.plot;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The front half of a polar plot, with 0° at the top and the lowest level at the centre.
 *
 * @param centreX where the centre is drawn
 * @param centreY the same, downwards
 * @param radius of the highest level, in pixels
 */
record PolarAxes(double centreX, double centreY, double radius) {
  private static final int GRID = 0xCCCCCC;
  private static final int SPOKE_DEGREES = 15;

  /** How far outside the rim an angle's label lies, pixels. */
  private static final double LABEL_GAP = 16;

  /** The rings of a scale of levels, and the spokes. */
  void drawGrid(Canvas canvas, Scale level) {
    double[] round = IntStream.rangeClosed(-90, 90).asDoubleStream().toArray();
    for (double tick :
        DoubleStream.concat(Arrays.stream(level.ticks(6)), DoubleStream.of(level.high()))
            .toArray()) {
      double[] ring = new double[round.length];
      Arrays.fill(ring, level.fraction(tick));
      line(canvas, round, ring, GRID, 1, false);
    }
    for (double tick : level.ticks(6)) {
      canvas.text(
          Scale.format(tick),
          centreX + radius * level.fraction(tick),
          centreY + 16,
          11.5,
          0.5,
          false);
    }
    for (int degrees = -90; degrees <= 90; degrees += SPOKE_DEGREES) {
      line(canvas, new double[] {degrees, degrees}, new double[] {0, 1}, GRID, 1, false);
      double angle = Math.toRadians(degrees);
      if (degrees % (2 * SPOKE_DEGREES) == 0) {
        canvas.text(
            Scale.format(degrees) + "°",
            centreX + (radius + LABEL_GAP) * Math.sin(angle),
            centreY - (radius + LABEL_GAP) * Math.cos(angle) + 2,
            11.5,
            0.5,
            false);
      }
    }
  }

  /** A line through angles in degrees, at shares of the radius. */
  void line(
      Canvas canvas, double[] degrees, double[] shares, int colour, double width, boolean dashed) {
    double[] x = new double[degrees.length];
    double[] y = new double[degrees.length];
    Arrays.setAll(x, i -> centreX + radius * shares[i] * Math.sin(Math.toRadians(degrees[i])));
    Arrays.setAll(y, i -> centreY - radius * shares[i] * Math.cos(Math.toRadians(degrees[i])));
    canvas.line(x, y, colour, width, dashed);
  }
}
