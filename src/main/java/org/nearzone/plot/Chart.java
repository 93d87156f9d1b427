package org.nearzone.plot;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.Interval;

/**
 * A panel as data, for the chart code in a browser. Each component is written under its name. Lists
 * of numbers are little-endian and in Base64.
 *
 * @param unsupported the intervals of x that are shaded, on a panel that has no map
 */
public record Chart(
    String title,
    Scale x,
    Scale y,
    boolean square,
    List<Line> lines,
    @Nullable Raster map,
    List<Interval> unsupported) {
  /** A line, whose coordinates are 32-bit floats. A NaN breaks it. */
  public record Line(String name, int colour, Stroke stroke, String x, String y) {
    static Line of(String name, int colour, Stroke stroke, double[] x, double[] y) {
      return new Line(name, colour, stroke, floats(x), floats(y));
    }

    private static String floats(double[] values) {
      ByteBuffer bytes = ByteBuffer.allocate(4 * values.length).order(ByteOrder.LITTLE_ENDIAN);
      for (double value : values) {
        bytes.putFloat((float) value);
      }
      return Base64.getEncoder().encodeToString(bytes.array());
    }
  }

  /**
   * A map's values at nodes that run from one end of each axis to the other, with x fastest.
   *
   * @param colours the stops of the colour scale, as 0xRRGGBB
   * @param smooth whether colours may be blended between nodes, which a phase's may not
   * @param cells 16 bits for each node: the top one if it is not supported, and then 0 for no
   *     value, or n for the value {@code first + (n − 1)·step}
   */
  public record Raster(
      Scale scale,
      int[] colours,
      boolean smooth,
      int columns,
      double first,
      double step,
      String cells) {
    private static final int UNSUPPORTED = 0x8000;
    private static final int STEPS = UNSUPPORTED - 2;

    static Raster of(Scale scale, Colours colours, int columns, double[] values, boolean[] valid) {
      Interval range = Interval.of(Arrays.stream(values).filter(Double::isFinite).toArray());
      double first = range.width() >= 0 ? range.low() : 0;
      double step = range.width() > 0 ? range.width() / STEPS : 1;
      ByteBuffer bytes = ByteBuffer.allocate(2 * values.length).order(ByteOrder.LITTLE_ENDIAN);
      for (int p = 0; p < values.length; p++) {
        long level = Double.isFinite(values[p]) ? 1 + Math.round((values[p] - first) / step) : 0;
        bytes.putShort((short) (level | (valid[p] ? 0 : UNSUPPORTED)));
      }
      return new Raster(
          scale,
          colours.stops(),
          colours != Colours.CYCLIC && colours != Colours.NUMBERED,
          columns,
          first,
          step,
          Base64.getEncoder().encodeToString(bytes.array()));
    }
  }
}
