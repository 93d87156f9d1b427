package org.nearzone.hazard;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.Axis;
import org.nearzone.field.Physics;
import org.nearzone.field.Place;
import org.nearzone.field.Points;
import org.nearzone.numeric.Stencil;
import org.nearzone.propagation.Sheet;
import org.nearzone.scan.ErrorBudget;
import org.nearzone.spectrum.Source;

/** A source's power density, as one clause counts it. */
final class Density {
  /**
   * An error of the scanned component brings one in Ez too, which is taken as at most this large.
   */
  private static final double WIDEST_SLANT = 3;

  /** A square reaches this share of its side from its centre, rounded up. */
  private static final double HALF_DIAGONAL = 0.71;

  /** Keeps a division by the range finite in the aperture itself, m. */
  private static final double LEAST_RANGE = 1e-30;

  /** Samples closer than the square's side over this add nothing to its mean. */
  private static final double FINEST_PARTS = 40;

  private final Source source;
  private final Intensity intensity;
  private final double share;
  private final double side;
  private final @Nullable ErrorBudget budget;

  /** The densities on a sheet, with x running fastest. */
  record Patch(Sheet sheet, double[] values) {
    /**
     * The density between the points, or NaN off the sheet. A sheet of one row is the same at any
     * y.
     */
    double between(double x, double y) {
      int columns = sheet.x().count();
      int rows = sheet.y().count();
      double s = (x - sheet.x().start()) / sheet.x().step();
      double t = rows == 1 ? 0 : (y - sheet.y().start()) / sheet.y().step();
      return s >= 0 && s <= columns - 1 && t >= 0 && t <= rows - 1
          ? Stencil.bilinear(p -> values[p], columns, rows, s, t)
          : Double.NaN;
    }

    Spot spot(int point) {
      int columns = sheet.x().count();
      return new Spot(
          new Place(sheet.x().at(point % columns), sheet.y().at(point / columns), sheet.z()),
          values[point]);
    }
  }

  /** The density times a share, averaged over a square, at the upper edge of a budget's band. */
  Density(Intensity intensity, double share, double side, @Nullable ErrorBudget budget) {
    this.intensity = intensity;
    this.share = share;
    this.side = side;
    this.budget = budget;
    source = intensity.source;
  }

  /** The density of a far-field intensity |F|² at 1 m. */
  double far(double intensity) {
    return share * Physics.density(intensity);
  }

  /** The finest spacing worth asking for, since each sheet is widened by the square. */
  double finest() {
    return side / FINEST_PARTS;
  }

  double at(Place place) {
    return at(List.of(place))[0];
  }

  double[] at(List<Place> places) {
    if (places.isEmpty()) {
      return new double[0];
    }
    if (side == 0) {
      Points points = Points.of(places);
      return densities(
          intensity.at(places), budget == null ? null : budget.at(points).total(), points::place);
    }
    double[] out = new double[places.size()];
    boolean round = source.spectrum().isRound();
    on(
        places.stream()
            .map(
                p -> {
                  double step = Math.min(side / 6, Math.max(source.wavelength() / 4, finest()));
                  return new Sheet(
                      new Axis(round ? Math.hypot(p.x(), p.y()) : p.x(), step, 1),
                      new Axis(round ? 0 : p.y(), step, 1),
                      p.z());
                })
            .toList(),
        (i, patch) -> out[i] = patch.values()[0]);
    return out;
  }

  /**
   * Hands over each sheet's densities, from several threads. A round source's sheets are one row.
   */
  void on(List<Sheet> sheets, BiConsumer<Integer, Patch> sink) {
    boolean round = source.spectrum().isRound();
    List<Sheet> wide =
        sheets.stream()
            .map(s -> new Sheet(widened(s.x()), round ? s.y() : widened(s.y()), s.z()))
            .toList();
    intensity.on(
        wide,
        (i, intensities) -> {
          Sheet sheet = wide.get(i);
          Patch places = new Patch(sheet, intensities);
          double[] values =
              densities(
                  intensities,
                  budget == null ? null : budget.at(sheet.x(), sheet.y(), sheet.z()).total(),
                  p -> places.spot(p).place());
          sink.accept(
              i,
              new Patch(
                  sheets.get(i),
                  side == 0 ? values : averaged(new Patch(sheet, values), sheets.get(i))));
        });
  }

  private Axis widened(Axis axis) {
    int more = (int) Math.ceil(HALF_DIAGONAL * side / axis.step());
    return new Axis(axis.start() - more * axis.step(), axis.step(), axis.count() + 2 * more);
  }

  /** Turns intensities into densities, in place. */
  private double[] densities(
      double[] intensities, double @Nullable [] band, IntFunction<Place> place) {
    for (int p = 0; band != null && p < intensities.length; p++) {
      intensities[p] =
          Math.pow(Math.sqrt(intensities[p]) + slant(source, place.apply(p)) * band[p], 2);
    }
    double factor = far(1);
    for (int p = 0; p < intensities.length; p++) {
      intensities[p] *= factor;
    }
    return intensities;
  }

  /**
   * How much an error of the scanned component grows at a place, by the Ez that follows from it and
   * by the level of the worse case.
   */
  static double slant(Source source, Place at) {
    double overCosine = at.distance(source.centre()) / Math.max(at.z(), LEAST_RANGE);
    return source.complete().isDerived()
        ? Math.max(1, Math.min(WIDEST_SLANT, overCosine)) * Math.sqrt(source.level().cases().most())
        : 1;
  }

  /** The mean over the square round each point, by the midpoint rule, from a wider patch. */
  private double[] averaged(Patch wide, Sheet sheet) {
    Axis x = wide.sheet().x();
    Axis y = wide.sheet().y();
    int parts = (int) Math.max(4, Math.min(24, 2 * side / x.step()));
    double[] offsets = new Axis((0.5 / parts - 0.5) * side, side / parts, parts).values();
    int columns = sheet.x().count();
    if (source.spectrum().isRound()) {
      return Arrays.stream(sheet.x().values())
          .map(
              at ->
                  mean(
                      offsets,
                      dx ->
                          mean(
                              offsets,
                              dy ->
                                  between(
                                      wide.values(),
                                      0,
                                      1,
                                      x,
                                      Math.copySign(Math.hypot(at + dx, dy), at)))))
          .toArray();
    }
    double[] rows =
        IntStream.range(0, columns * y.count())
            .mapToDouble(
                p ->
                    mean(
                        offsets,
                        dx ->
                            between(
                                wide.values(),
                                p / columns * x.count(),
                                1,
                                x,
                                sheet.x().at(p % columns) + dx)))
            .toArray();
    return IntStream.range(0, columns * sheet.y().count())
        .mapToDouble(
            p ->
                mean(
                    offsets,
                    dy -> between(rows, p % columns, columns, y, sheet.y().at(p / columns) + dy)))
        .toArray();
  }

  private static double mean(double[] offsets, DoubleUnaryOperator f) {
    double sum = 0;
    for (double offset : offsets) {
      sum += f.applyAsDouble(offset);
    }
    return sum / offsets.length;
  }

  private static double between(double[] values, int first, int stride, Axis axis, double at) {
    double t = (at - axis.start()) / axis.step();
    int i = (int) Math.max(0, Math.min(axis.count() - 2, t));
    return (i + 1 - t) * values[first + i * stride] + (t - i) * values[first + (i + 1) * stride];
  }
}
