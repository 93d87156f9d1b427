package org.nearzone.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.Interval;

/** One pair of labelled axes, with lines or a map on them. */
public final class Panel {
  private static final int GREY = 0x777777;

  /**
   * The edge of the valid region is placed to one part in this many, which is finer than a pixel.
   */
  private static final int SHADING_STEPS = 2000;

  private final String title;
  private final Scale x;
  private final Scale y;
  private final List<Trace> traces = new ArrayList<>();
  private @Nullable Shading map;
  private DoubleBinaryOperator valid = (a, b) -> 1;
  private boolean square;
  private boolean polar;

  private int nodesX = Integer.MAX_VALUE;
  private int nodesY = Integer.MAX_VALUE;

  private record Trace(String name, double[] x, double[] y, int colour, Stroke stroke) {
    boolean dashed() {
      return stroke != Stroke.SOLID;
    }
  }

  private record Shading(DoubleBinaryOperator value, Scale scale, Colours colours) {}

  /** Empty axes. */
  public Panel(String title, Scale x, Scale y) {
    this.title = title;
    this.x = x;
    this.y = y;
  }

  /** Adds a line in one of the standard colours; one with no name stays out of the legend. */
  public Panel line(String name, double[] xs, double[] ys, int colour, boolean dashed) {
    return add(name, xs, ys, colour, dashed ? Stroke.DASHED : Stroke.SOLID);
  }

  /** Adds a mark at each of some points. */
  public Panel dots(String name, double[] xs, double[] ys, int colour) {
    return add(name, xs, ys, colour, Stroke.DOTS);
  }

  /** Adds the band between two lines. */
  public Panel band(String name, double[] xs, double[] low, double[] high, int colour) {
    return add(name, outAndBack(xs, xs), outAndBack(high, low), colour, Stroke.BAND);
  }

  private static double[] outAndBack(double[] out, double[] back) {
    return IntStream.range(0, 2 * out.length)
        .mapToDouble(i -> i < out.length ? out[i] : back[2 * out.length - 1 - i])
        .toArray();
  }

  private Panel add(String name, double[] xs, double[] ys, int colour, Stroke stroke) {
    traces.add(new Trace(name, xs, ys, Colours.LINES[colour % Colours.LINES.length], stroke));
    return this;
  }

  /**
   * Says how many evenly spaced values the map has along each axis, so that a chart can hold just
   * those.
   */
  public Panel nodes(int alongX, int alongY) {
    nodesX = alongX;
    nodesY = alongY;
    return this;
  }

  /** The panel as data, with at most so many nodes along each axis of its map. */
  public Chart chart(int mostNodes) {
    List<Chart.Line> lines =
        traces.stream().map(t -> Chart.Line.of(t.name, t.colour, t.stroke, t.x, t.y)).toList();
    return map == null
        ? new Chart(title, x, y, square, lines, null, unsupported(SHADING_STEPS))
        : new Chart(title, x, y, square, lines, raster(map, mostNodes), List.of());
  }

  private Chart.Raster raster(Shading shading, int mostNodes) {
    int nx = Math.max(2, Math.min(nodesX, mostNodes));
    int ny = Math.max(2, Math.min(nodesY, mostNodes));
    double[] values = new double[nx * ny];
    boolean[] inside = new boolean[nx * ny];
    for (int j = 0, p = 0; j < ny; j++) {
      double b = y.value(j / (ny - 1.0));
      for (int i = 0; i < nx; i++, p++) {
        double a = x.value(i / (nx - 1.0));
        values[p] = shading.value.applyAsDouble(a, b);
        inside[p] = valid.applyAsDouble(a, b) >= 0.5;
      }
    }
    return Chart.Raster.of(shading.scale, shading.colours, nx, values, inside);
  }

  /** The intervals of x that are not valid, found in so many steps. */
  private List<Interval> unsupported(int steps) {
    List<Interval> found = new ArrayList<>();
    for (int i = 0, from = 0; i <= steps; i++) {
      if (i == steps || valid.applyAsDouble(x.value((i + 0.5) / steps), 0) >= 0.5) {
        if (i > from) {
          found.add(new Interval(x.value((double) from / steps), x.value((double) i / steps)));
        }
        from = i + 1;
      }
    }
    return found;
  }

  /** Colours the area by a function of x and y, with a colour bar. */
  public Panel map(DoubleBinaryOperator value, Scale scale, Colours colours) {
    map = new Shading(value, scale, colours);
    return this;
  }

  /** Shades or hatches wherever a function of x and y is under one half. */
  public Panel valid(DoubleBinaryOperator inside) {
    valid = inside;
    return this;
  }

  /** Gives both axes the same scale. */
  public Panel square() {
    square = true;
    return this;
  }

  /** Draws x as an angle from −90° to 90°, and y as the radius. */
  public Panel polar() {
    polar = true;
    return this;
  }

  private void drawPolar(Canvas canvas, Box box) {
    double radius = Math.min(box.width / 2 - 24, box.height - 30);
    PolarAxes axes = new PolarAxes(box.left + box.width / 2, box.top + 30 + radius, radius);
    axes.drawGrid(canvas, y);
    for (Trace trace : traces) {
      double[][] inside = clipped(trace);
      axes.line(
          canvas,
          Arrays.stream(inside[0]).map(x::value).toArray(),
          inside[1],
          trace.colour,
          1.7,
          trace.dashed());
    }
    canvas.text(
        y.label() + ", against the " + x.label(),
        axes.centreX(),
        axes.centreY() + 37,
        12.5,
        0.5,
        false);
  }

  /** A trace as shares of the two axes, with gaps where it leaves them. */
  private double[][] clipped(Trace trace) {
    return Clipping.inside(
        Arrays.stream(trace.x).map(x::fraction).toArray(),
        Arrays.stream(trace.y).map(y::fraction).toArray());
  }

  private record Box(double left, double top, double width, double height) {}

  void draw(Canvas canvas, double left, double top, double width, double height) {
    if (polar) {
      Box whole = new Box(left + 20, top + 50, width - 40, height - 100);
      drawPolar(canvas, whole);
      canvas.text(title, whole.left, top + 18, 13.5, 0, false);
      legend(canvas, whole, false);
      return;
    }
    double wide = width - 76 - (map == null ? 20 : 96);
    double high = height - 100;
    double aspect = (x.high() - x.low()) / (y.high() - y.low());
    boolean equal = square && aspect > 0.25 && aspect < 4;
    Box box =
        new Box(
            left + 76,
            top + 50,
            equal ? Math.min(wide, high * aspect) : wide,
            equal ? Math.min(high, wide / aspect) : high);
    boolean shaded = map == null ? shade(canvas, box) : paint(canvas, box, map);
    for (double tick : x.ticks((int) Math.max(3, box.width / 75))) {
      double at = box.left + x.fraction(tick) * box.width;
      canvas.line(
          at,
          box.top + (map == null ? 0 : box.height),
          at,
          box.top + box.height + 4,
          map == null ? 0xDDDDDD : GREY);
      canvas.text(Scale.format(tick), at, box.top + box.height + 18, 11.5, 0.5, false);
    }
    for (double tick : y.ticks((int) Math.max(3, box.height / 38))) {
      double at = box.top + (1 - y.fraction(tick)) * box.height;
      canvas.line(
          box.left - 4,
          at,
          box.left + (map == null ? box.width : 0),
          at,
          map == null ? 0xDDDDDD : GREY);
      canvas.text(Scale.format(tick), box.left - 7, at + 4, 11.5, 1, false);
    }
    drawTraces(canvas, box);
    frame(canvas, box);
    canvas.text(title, box.left, top + 18, 13.5, 0, false);
    canvas.text(x.label(), box.left + box.width / 2, box.top + box.height + 37, 12.5, 0.5, false);
    canvas.text(y.label(), left + 20, box.top + box.height / 2, 12.5, 0.5, true);
    legend(canvas, box, shaded);
  }

  private void drawTraces(Canvas canvas, Box box) {
    // On a map every line first gets a white edge.
    for (int i = map == null ? traces.size() : 0; i < 2 * traces.size(); i++) {
      Trace trace = traces.get(i % traces.size());
      boolean halo = i < traces.size();
      double[][] inside = clipped(trace);
      double[] xs = Arrays.stream(inside[0]).map(share -> box.left + box.width * share).toArray();
      double[] ys =
          Arrays.stream(inside[1]).map(share -> box.top + box.height * (1 - share)).toArray();
      canvas.line(
          xs, ys, halo ? 0xFFFFFF : trace.colour, halo ? 3.6 : 1.7, trace.dashed() && !halo);
      if (trace.x.length == 1 && xs.length > 0) {
        canvas.fill(xs[xs.length - 1] - 3, ys[ys.length - 1] - 3, 6, 6, trace.colour, 1);
      }
    }
  }

  private static void frame(Canvas canvas, Box b) {
    canvas.line(
        new double[] {b.left, b.left + b.width, b.left + b.width, b.left, b.left},
        new double[] {b.top, b.top, b.top + b.height, b.top + b.height, b.top},
        GREY,
        1,
        false);
  }

  private void legend(Canvas canvas, Box box, boolean shaded) {
    List<Trace> named = traces.stream().filter(trace -> !trace.name.isEmpty()).toList();
    // A long legend is drawn smaller, so that it stays over its own panel.
    double scale =
        Math.min(
            1,
            (box.width + (map == null ? 15 : 90))
                / named.stream().mapToDouble(trace -> 32 + 6.3 * trace.name.length()).sum());
    double at = box.left;
    for (Trace trace : named) {
      canvas.line(
          new double[] {at, at + 18 * scale},
          new double[] {box.top - 13, box.top - 13},
          trace.colour,
          2,
          trace.dashed());
      canvas.text(trace.name, at + 22 * scale, box.top - 9, 11 * scale, 0, false);
      at += scale * (32 + 6.3 * trace.name.length());
    }
    if (shaded) {
      canvas.text(
          map == null ? "grey: not valid" : "hatched: not supported",
          at,
          box.top - 9,
          11,
          0,
          false);
    }
  }

  private boolean shade(Canvas canvas, Box box) {
    List<Interval> parts = unsupported(SHADING_STEPS);
    for (Interval part : parts) {
      double from = x.fraction(part.low());
      canvas.fill(
          box.left + from * box.width,
          box.top,
          (x.fraction(part.high()) - from) * box.width,
          box.height,
          GREY,
          0.2);
    }
    return !parts.isEmpty();
  }

  private boolean paint(Canvas canvas, Box box, Shading shading) {
    int columns = (int) (box.width * PngCanvas.SCALE);
    int rows = (int) (box.height * PngCanvas.SCALE);
    int[] pixels = new int[columns * rows];
    boolean any = false;
    for (int j = 0; j < rows; j++) {
      double b = y.value(1 - (j + 0.5) / rows);
      for (int i = 0; i < columns; i++) {
        double a = x.value((i + 0.5) / columns);
        double value = shading.value.applyAsDouble(a, b);
        int colour = Double.isNaN(value) ? 0xFFFFFF : shading.colours.of(value, shading.scale);
        boolean outside = valid.applyAsDouble(a, b) < 0.5;
        pixels[j * columns + i] =
            !outside ? colour : (i + j) % 10 < 2 ? GREY : Colours.mix(colour, 0xDDDDDD, 0.45);
        any |= outside;
      }
    }
    canvas.image(pixels, columns, box.left, box.top, box.width, box.height);
    Box bar = new Box(box.left + box.width + 14, box.top, 14, box.height);
    canvas.image(
        IntStream.range(0, rows)
            .map(j -> shading.colours.of(shading.scale.value(1 - (j + 0.5) / rows), shading.scale))
            .toArray(),
        1,
        bar.left,
        bar.top,
        bar.width,
        bar.height);
    frame(canvas, bar);
    for (double tick : shading.scale.ticks(7)) {
      canvas.text(
          Scale.format(tick),
          bar.left + 18,
          bar.top + (1 - shading.scale.fraction(tick)) * bar.height + 4,
          11,
          0,
          false);
    }
    canvas.text(shading.scale.label(), bar.left + 68, bar.top + bar.height / 2, 12, 0.5, true);
    return any;
  }
}
