package org.nearzone.hazard;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.field.Physics;
import org.nearzone.field.Place;
import org.nearzone.field.Points;
import org.nearzone.numeric.Phasors;
import org.nearzone.propagation.Cuts;
import org.nearzone.propagation.Propagator;
import org.nearzone.propagation.Settings;
import org.nearzone.propagation.Sheet;
import org.nearzone.spectrum.CaseLevels;
import org.nearzone.spectrum.Components;
import org.nearzone.spectrum.Source;
import org.nearzone.spectrum.VectorPattern;

/**
 * A source's |E|², with Ez. Where a standard counts the Poynting vector, it is |E × H*|/Y0 if that
 * is the greater, as it can be in a focus or between crossing beams.
 */
final class Intensity {
  /** Beyond this many times D²/λ the field is a plane wave locally, and the two agree. */
  private static final double PLANE_WAVE = 2;

  final Source source;
  private final Propagator electric;

  /** E and H, for each polarisation that the scan could be. Empty if only E counts. */
  private final List<Propagator> magnetic;

  private final double magneticTo;

  Intensity(Source source, Settings settings, boolean poynting) {
    this.source = source;
    electric = propagator(source, source.complete(), settings);
    magnetic =
        poynting
            ? vectors(source).stream()
                .map(one -> propagator(one, Components.MAGNETIC, settings))
                .toList()
            : List.of();
    double size = Math.max(source.diameter(), 2 * source.wavelength());
    magneticTo = poynting ? PLANE_WAVE * size * size / source.wavelength() : -1;
  }

  /** A search, which has a loose tolerance, spends no time on the waves at the sampling limit. */
  private static Propagator propagator(Source source, Components components, Settings settings) {
    return settings.toleranceDb() > Settings.DEFAULT.toleranceDb()
        ? Propagator.rough(source, components, settings)
        : Propagator.of(source, components, settings);
  }

  /** The source as Ex and Ey, in each case that it could be. What was not scanned is zero. */
  private static List<Source> vectors(Source source) {
    CaseLevels levels = source.level().cases();
    return switch (source.complete()) {
      case FROM_X -> List.of(along(source, 0, levels.asX()));
      case FROM_Y -> List.of(along(source, 1, levels.asY()));
      case FROM_EITHER -> List.of(along(source, 0, levels.asX()), along(source, 1, levels.asY()));
      default -> List.of(source);
    };
  }

  /** A scan of one polarisation, taken along an axis, with its densities multiplied by a factor. */
  private static Source along(Source source, int axis, double factor) {
    return VectorPattern.along(
        source.scaled(Math.sqrt(factor), source.level().route(), Double.NaN), axis);
  }

  /** The intensity at each of some places. */
  double[] at(List<Place> places) {
    double[] out = new double[places.size()];
    for (boolean near : new boolean[] {true, false}) {
      int[] some =
          IntStream.range(0, out.length)
              .filter(p -> isNear(places.get(p).distance(source.centre())) == near)
              .toArray();
      if (some.length == 0) {
        continue;
      }
      Points points = Points.of(Arrays.stream(some).mapToObj(places::get).toList());
      for (Propagator propagator : near ? magnetic : List.of(electric)) {
        double[] values = of(propagator.points(points).values());
        for (int i = 0; i < some.length; i++) {
          out[some[i]] = Math.max(out[some[i]], values[i]);
        }
      }
    }
    return out;
  }

  private boolean isNear(double distance) {
    return distance <= magneticTo;
  }

  /**
   * Hands over each sheet's intensities, from several threads. A round source's sheets are one row.
   */
  void on(List<Sheet> sheets, BiConsumer<Integer, double[]> sink) {
    if (source.spectrum().isRound()) {
      onRows(sheets, sink);
      return;
    }
    for (boolean near : new boolean[] {true, false}) {
      int[] some =
          IntStream.range(0, sheets.size())
              .filter(i -> isNear(sheets.get(i).z()) == near)
              .toArray();
      List<Propagator> all = some.length == 0 ? List.of() : near ? magnetic : List.of(electric);
      double[][] earlier = new double[some.length][];
      for (Propagator propagator : all) {
        boolean last = propagator.equals(all.get(all.size() - 1));
        propagator.planes(
            Arrays.stream(some).mapToObj(sheets::get).toList(),
            (i, slice) -> {
              double[] values = of(slice.first());
              if (earlier[i] != null) {
                Phasors.keepLarger(values, earlier[i]);
              }
              if (last) {
                sink.accept(some[i], values);
              } else {
                earlier[i] = values;
              }
            });
      }
    }
  }

  /** Rows on one axis are computed together, as cuts. */
  private void onRows(List<Sheet> rows, BiConsumer<Integer, double[]> sink) {
    for (int from = 0, to = 1; from < rows.size(); from = to++) {
      while (to < rows.size() && rows.get(to).x().equals(rows.get(from).x())) {
        to++;
      }
      int first = from;
      electric.cuts(
          new Cuts(rows.get(from).x(), Axis.point(0), 0, 0),
          rows.subList(from, to).stream().mapToDouble(Sheet::z).toArray(),
          (i, slice) -> sink.accept(first + i, of(slice.first())));
    }
  }

  private double[] of(Grid field) {
    if (field.components() < Components.MAGNETIC.count()) {
      return source.complete().intensities(field, source.level().cases());
    }
    double[] out = new double[field.size()];
    Arrays.setAll(out, p -> Math.max(field.intensity(p), poynting(field, p) / Physics.Y0));
    return out;
  }

  /** |E × H*| at a point of a grid of Ex, Ey, Ez, Hx, Hy and Hz. */
  private static double poynting(Grid field, int p) {
    double sum = 0;
    for (int axis = 0; axis < 3; axis++) {
      int a = (axis + 1) % 3;
      int b = (axis + 2) % 3;
      double re =
          field.re(a, p) * field.re(3 + b, p)
              + field.im(a, p) * field.im(3 + b, p)
              - field.re(b, p) * field.re(3 + a, p)
              - field.im(b, p) * field.im(3 + a, p);
      double im =
          field.im(a, p) * field.re(3 + b, p)
              - field.re(a, p) * field.im(3 + b, p)
              - field.im(b, p) * field.re(3 + a, p)
              + field.re(b, p) * field.im(3 + a, p);
      sum += re * re + im * im;
    }
    return Math.sqrt(sum);
  }
}
