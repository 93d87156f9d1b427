package org.nearzone.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nearzone.farfield.Wavefront;
import org.nearzone.field.Grid;
import org.nearzone.field.Physics;
import org.nearzone.field.Scan;
import org.nearzone.field.Text;
import org.nearzone.format.FileContent;
import org.nearzone.inverse.ArrayDiagnosis;
import org.nearzone.numeric.Phasors;
import org.nearzone.plot.Colours;
import org.nearzone.plot.Figure;
import org.nearzone.plot.Panel;
import org.nearzone.plot.Scale;
import org.nearzone.plot.Surface;
import org.nearzone.scan.Gate;

/** Pictures of a scan itself, and of what is found from it. */
public final class ScanPlots {
  private ScanPlots() {}

  /** One frequency of a file, under the file's name. */
  public static Figure of(FileContent file, Scan scan, boolean hasPhase, Optional<Gate> gate) {
    return of(
        Path.of(file.name()).getFileName() + ", " + Text.frequency(scan.frequency()),
        scan,
        hasPhase,
        gate);
  }

  /** A scan's amplitude, its phase if it has one, and the delays of its sweep if it was gated. */
  public static Figure of(String title, Scan scan, boolean hasPhase, Optional<Gate> gate) {
    Grid grid = scan.grid();
    double[] x = grid.x().values();
    double[] y = grid.y().values();
    double peak = Physics.db(grid.peak());
    double[] own = grid.values()[Phasors.stronger(grid.values())];
    Surface level =
        new Surface(
            x,
            y,
            IntStream.range(0, grid.size())
                .mapToDouble(p -> Physics.powerDb(grid.intensity(p)) - peak)
                .toArray());
    Surface phase =
        new Surface(
            x,
            y,
            IntStream.range(0, grid.size()).mapToDouble(p -> Phasors.degrees(own, p)).toArray());
    List<Panel> panels = new ArrayList<>();
    panels.add(
        across("Amplitude at z = " + Text.length(scan.setup().plane()), x, y)
            .nodes(x.length, y.length)
            .map(level::between, Scale.over("dB from the peak", -50, 0), Colours.SMOOTH));
    if (hasPhase) {
      panels.add(
          across("Phase", x, y)
              .nodes(x.length, y.length)
              .map(phase::nearest, Scale.over("phase [deg]", -180, 180), Colours.CYCLIC));
    }
    gate.map(ScanPlots::delays).ifPresent(panels::add);
    return new Figure(title, panels, Math.min(2, panels.size()), 470);
  }

  static Panel across(String title, double[] x, double[] y) {
    return new Panel(title, Scale.over("x [m]", x), Scale.over("y [m]", y)).square();
  }

  private static Panel delays(Gate gate) {
    double[] ns = Arrays.stream(gate.delays()).map(t -> 1e9 * t).toArray();
    return new Panel(
            "Power against delay; the gate keeps the white part",
            Scale.over("delay [ns]", ns),
            Scale.over("dB from the peak", -70, 0))
        .line("", ns, gate.levelsDb(), 0, false)
        .valid((t, level) -> gate.kept().contains(t / 1e9) ? 1 : 0);
  }

  /**
   * Each element's amplitude and phase as a tile, with a cross on the dead and a box round those
   * that are off.
   */
  public static Figure of(String title, ArrayDiagnosis array) {
    List<ArrayDiagnosis.Element> all = array.elements();
    double half = pitch(all) / 2;
    double[] x =
        all.stream()
            .flatMapToDouble(
                e -> DoubleStream.of(e.place().x() - 1.5 * half, e.place().x() + 1.5 * half))
            .toArray();
    double[] y =
        all.stream()
            .flatMapToDouble(
                e -> DoubleStream.of(e.place().y() - 1.5 * half, e.place().y() + 1.5 * half))
            .toArray();
    Function<ToDoubleFunction<ArrayDiagnosis.Element>, DoubleBinaryOperator> tiles =
        value ->
            (a, b) -> {
              for (ArrayDiagnosis.Element e : all) {
                if (apart(e, a, b) < 0.9 * half) {
                  return value.applyAsDouble(e);
                }
              }
              return Double.NaN;
            };
    DoubleBinaryOperator unresolved =
        tiles.apply(e -> e.status() == ArrayDiagnosis.Status.UNRESOLVED ? 1 : 0);
    List<Panel> panels =
        List.of(
            across("Amplitude from the command", x, y)
                .map(
                    tiles.apply(ArrayDiagnosis.Element::amplitudeDb),
                    Scale.over("dB", -10, 4),
                    Colours.SMOOTH),
            across("Phase from the command", x, y)
                .map(
                    tiles.apply(
                        e ->
                            e.status() == ArrayDiagnosis.Status.DEAD
                                ? Double.NaN
                                : e.phaseDegrees()),
                    Scale.over("deg", -90, 90),
                    Colours.CYCLIC));
    for (Panel panel : panels) {
      panel.valid((a, b) -> unresolved.applyAsDouble(a, b) > 0 ? 0 : 1);
      all.forEach(element -> mark(panel, element, half));
    }
    return new Figure(
        title + ": dead elements are crossed, those that are off boxed", panels, 2, 490);
  }

  /** The least distance between two elements, m. */
  private static double pitch(List<ArrayDiagnosis.Element> all) {
    return all.stream()
        .mapToDouble(
            a ->
                all.stream()
                    .mapToDouble(b -> apart(a, b.place().x(), b.place().y()))
                    .filter(d -> d > 0)
                    .min()
                    .orElse(1))
        .min()
        .orElse(1);
  }

  private static double apart(ArrayDiagnosis.Element e, double x, double y) {
    return Math.max(Math.abs(e.place().x() - x), Math.abs(e.place().y() - y));
  }

  /** A flattened hologram's amplitude, and its phase as a reflector's surface. */
  public static Figure of(String title, Wavefront front) {
    Scan scan = front.flattened().field();
    Grid grid = scan.grid();
    double[] own = grid.values()[Phasors.stronger(grid.values())];
    Surface surface =
        new Surface(
            grid.x().values(),
            grid.y().values(),
            IntStream.range(0, grid.size())
                .mapToDouble(
                    p -> front.lit()[p] ? 1e3 * front.surface(Phasors.degrees(own, p)) : Double.NaN)
                .toArray());
    double reach = 3e3 * front.surfaceRms();
    return new Figure(
        "Aperture of " + title + ", without tilt and defocus",
        List.of(
            of(title, scan, false, Optional.empty()).panels().get(0),
            across(
                    Text.fmt(
                        "Surface error: %s rms, Ruze loss %.2f dB",
                        Text.length(front.surfaceRms()), front.ruzeLossDb()),
                    surface.x(),
                    surface.y())
                .map(
                    surface::nearest,
                    Scale.over("towards the probe [mm]", -reach, reach),
                    Colours.SMOOTH)),
        2,
        490);
  }

  /** Crosses a dead element, and boxes one that is off. */
  private static void mark(Panel panel, ArrayDiagnosis.Element element, double half) {
    boolean dead = element.status() == ArrayDiagnosis.Status.DEAD;
    if (dead || element.status() == ArrayDiagnosis.Status.OFF) {
      DoubleStream xs = dead ? DoubleStream.of(-1, 1, 0, -1, 1) : DoubleStream.of(-1, 1, 1, -1, -1);
      DoubleStream ys = dead ? DoubleStream.of(-1, 1, 0, 1, -1) : DoubleStream.of(-1, -1, 1, 1, -1);
      panel.line(
          "",
          xs.map(v -> element.place().x() + half * v).toArray(),
          ys.map(v -> element.place().y() + half * v).toArray(),
          1,
          false);
    }
  }
}
