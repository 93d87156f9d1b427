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
import org.nearzone.field.Physics;
import org.nearzone.field.Text;
import org.nearzone.numeric.Phasors;
import org.nearzone.plot.Figure;
import org.nearzone.plot.Panel;
import org.nearzone.plot.Scale;
import org.nearzone.plot.Surface;

/** Prediction and measurement on the same axes, along the lines through the measured peak. */
final class Overlay {
  private Overlay() {}

  /** One row of panels for each view, at its middle frequency, with the fitted gain taken out. */
  static Figure of(List<OverlayData> views) {
    List<Panel> panels = new ArrayList<>();
    for (OverlayData view : views.subList(0, Math.min(6, views.size()))) {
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
    Agreement gain = frame.gains().get(0);
    double[] m = frame.measured().clone();
    double[] p = frame.predicted();
    double norm = gain.re() * gain.re() + gain.im() * gain.im();
    double peak = 0;
    for (int i = 0; i < m.length / 2; i++) {
      Phasors.scale(m, i, gain.re() / norm, -gain.im() / norm);
      peak = Phasors.normSquared(m, i) > peak ? Phasors.normSquared(m, i) : peak;
    }
    double top = Math.sqrt(peak);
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
        "error signal",
        x,
        along.apply(
            i ->
                Physics.db(
                    (frame.hasPhase()
                            ? Math.hypot(p[2 * i] - m[2 * i], p[2 * i + 1] - m[2 * i + 1])
                            : Math.abs(
                                size.applyAsDouble(i) - Math.sqrt(Phasors.normSquared(m, i))))
                        / top)),
        2,
        false);
    Panel phase =
        new Panel("Phase", Scale.over(label, x), Scale.over("phase [deg]", -180, 180))
            .valid(valid::nearest);
    wrapped(phase, "predicted", x, along.apply(i -> Phasors.degrees(p, i)), 0);
    if (frame.hasPhase()) {
      wrapped(phase, "measured", x, along.apply(i -> Phasors.degrees(m, i)), 1);
    }
    panels.addAll(List.of(amplitude, phase));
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
