package org.nearzone.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nearzone.compare.Agreement;
import org.nearzone.field.Interval;
import org.nearzone.field.Physics;
import org.nearzone.field.Text;
import org.nearzone.numeric.Phasors;
import org.nearzone.plot.Colours;
import org.nearzone.plot.Figure;
import org.nearzone.plot.Panel;
import org.nearzone.plot.Scale;
import org.nearzone.plot.Surface;

/** Prediction and measurement on the same axes, along the lines through the measured peak. */
final class Overlay {
  /** A figure has a row for each of this many files or planes. More would not fit a sheet. */
  private static final int MOST_VIEWS = 6;

  private Overlay() {}

  /** One row of panels for each view, at its middle frequency, with the fitted gain taken out. */
  static Figure of(List<OverlayData> views) {
    List<Panel> panels = new ArrayList<>();
    for (OverlayData view : views.subList(0, Math.min(MOST_VIEWS, views.size()))) {
      OverlayData.Frame frame = view.frames().get(view.frames().size() / 2);
      int nx = view.x().length;
      int peak =
          IntStream.range(0, frame.valid().length)
              .filter(i -> !Double.isNaN(frame.measured()[2 * i]))
              .boxed()
              .max(Comparator.comparingDouble(i -> Phasors.normSquared(frame.measured(), i)))
              .orElse(0);
      String title = view.title() + ", " + Text.frequency(frame.frequency());
      add(
          panels,
          title,
          view.xLabel(),
          view.x(),
          IntStream.range(0, nx).map(i -> peak / nx * nx + i).toArray(),
          frame,
          view.reference());
      if (view.y().length > 1 && views.size() == 1) {
        add(
            panels,
            title,
            view.yLabel(),
            view.y(),
            IntStream.range(0, view.y().length).map(j -> j * nx + peak % nx).toArray(),
            frame,
            view.reference());
      }
    }
    return new Figure(
        "One complex gain fitted. Error signal = 20 log(|E_pred − E_meas| / peak |E_meas|), of"
            + " magnitudes if there is no phase",
        panels,
        2,
        330);
  }

  private static void add(
      List<Panel> panels,
      String title,
      String label,
      double[] x,
      int[] line,
      OverlayData.Frame frame,
      String reference) {
    double[] m = withoutGain(frame);
    double[] p = frame.predicted();
    double top = peak(m);
    Function<IntToDoubleFunction, double[]> along =
        f -> Arrays.stream(line).mapToDouble(f).toArray();
    IntToDoubleFunction size = i -> Math.sqrt(Phasors.normSquared(p, i));
    Surface valid = new Surface(x, new double[1], along.apply(i -> frame.valid()[i]));
    Panel amplitude =
        new Panel(
                title, Scale.over(label, x), Scale.decibels(reference, 70, Physics.db(top) + 1, 0))
            .valid(valid::nearest);
    for (int side = -1; side < 2 && frame.band().length > 0; side += 2) {
      double sign = side;
      amplitude.line(
          side < 0 ? "band" : "",
          x,
          along.apply(i -> Physics.db(Math.max(0, size.applyAsDouble(i) + sign * frame.band()[i]))),
          5,
          true);
    }
    amplitude
        .line(
            "predicted", x, along.apply(i -> Physics.powerDb(Phasors.normSquared(p, i))), 0, false)
        .line("measured", x, along.apply(i -> Physics.powerDb(Phasors.normSquared(m, i))), 1, true);
    amplitude.line(
        "error signal", x, along.apply(i -> Physics.db(difference(frame, m, i) / top)), 2, false);
    Panel phase =
        new Panel("Phase", Scale.over(label, x), Scale.over("phase [deg]", -180, 180))
            .valid(valid::nearest);
    wrapped(phase, "predicted", x, along.apply(i -> Phasors.degrees(p, i)), 0);
    if (frame.hasPhase()) {
      wrapped(phase, "measured", x, along.apply(i -> Phasors.degrees(m, i)), 1);
    }
    panels.addAll(List.of(amplitude, phase));
  }

  /** The measured field with the one fitted gain taken out. */
  private static double[] withoutGain(OverlayData.Frame frame) {
    Agreement gain = frame.gains().get(0);
    double[] measured = frame.measured().clone();
    double norm = gain.re() * gain.re() + gain.im() * gain.im();
    for (int i = 0; i < measured.length / 2; i++) {
      Phasors.scale(measured, i, gain.re() / norm, -gain.im() / norm);
    }
    return measured;
  }

  private static double peak(double[] field) {
    return Math.sqrt(
        Interval.of(
                IntStream.range(0, field.length / 2)
                    .mapToDouble(i -> Phasors.normSquared(field, i))
                    .toArray())
            .high());
  }

  /** |E_pred − E_meas| at a point, of magnitudes if there is no phase. */
  private static double difference(OverlayData.Frame frame, double[] measured, int i) {
    double[] p = frame.predicted();
    return frame.hasPhase()
        ? Math.hypot(p[2 * i] - measured[2 * i], p[2 * i + 1] - measured[2 * i + 1])
        : Math.abs(
            Math.sqrt(Phasors.normSquared(p, i)) - Math.sqrt(Phasors.normSquared(measured, i)));
  }

  /**
   * Maps of the prediction, the measurement and their error signal; or lines, unless all the points
   * lie on grids.
   */
  static Figure maps(List<OverlayData> views) {
    if (views.stream().anyMatch(view -> view.y().length < 2)) {
      return of(views);
    }
    List<Panel> panels = new ArrayList<>();
    for (OverlayData view : views.subList(0, Math.min(MOST_VIEWS, views.size()))) {
      OverlayData.Frame frame = SourceRows.middle(view.frames());
      double[] measured = withoutGain(frame);
      double top = peak(measured);
      Scale level = Scale.decibels(view.reference(), 50, Physics.db(top));
      panels.add(
          map(
              view.title(),
              view,
              frame,
              level,
              i -> Physics.powerDb(Phasors.normSquared(measured, i))));
      panels.add(
          map(
              "Predicted at " + Text.frequency(frame.frequency()),
              view,
              frame,
              level,
              i -> Physics.powerDb(Phasors.normSquared(frame.predicted(), i))));
      panels.add(
          map(
              "Error signal",
              view,
              frame,
              Scale.over("dB from the measured peak", -70, -10),
              i -> Physics.db(difference(frame, measured, i) / top)));
    }
    return new Figure("One complex gain fitted", panels, 3, 400);
  }

  private static Panel map(
      String title,
      OverlayData view,
      OverlayData.Frame frame,
      Scale scale,
      IntToDoubleFunction level) {
    double[] values =
        IntStream.range(0, frame.valid().length)
            .mapToDouble(
                i -> Double.isNaN(frame.measured()[2 * i]) ? Double.NaN : level.applyAsDouble(i))
            .toArray();
    return new Panel(
            title, Scale.over(view.xLabel(), view.x()), Scale.over(view.yLabel(), view.y()))
        .square()
        .nodes(view.x().length, view.y().length)
        .map(new Surface(view.x(), view.y(), values)::nearest, scale, Colours.SMOOTH)
        .valid(new Surface(view.x(), view.y(), frame.valid())::nearest);
  }

  /** Adds a phase line that leaves by one edge and returns by the other where it wraps. */
  static void wrapped(Panel panel, String name, double[] x, double[] degrees, int colour) {
    DoubleStream.Builder xs = DoubleStream.builder();
    DoubleStream.Builder ys = DoubleStream.builder();
    for (int i = 0; i < x.length; i++) {
      if (i > 0 && Math.abs(degrees[i] - degrees[i - 1]) > 180) {
        double edge = Math.copySign(180, degrees[i - 1]);
        double at =
            x[i - 1]
                + (x[i] - x[i - 1])
                    * (edge - degrees[i - 1])
                    / (degrees[i] + 2 * edge - degrees[i - 1]);
        xs.add(at).add(at).add(at);
        ys.add(edge).add(Double.NaN).add(-edge);
      }
      xs.add(x[i]);
      ys.add(degrees[i]);
    }
    panel.line(name, xs.build().toArray(), ys.build().toArray(), colour, name.equals("measured"));
  }
}
