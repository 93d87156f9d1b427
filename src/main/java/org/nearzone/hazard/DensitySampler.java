package org.nearzone.hazard;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nearzone.field.Axis;
import org.nearzone.field.Interval;
import org.nearzone.field.Place;
import org.nearzone.field.Scan;
import org.nearzone.numeric.Phasors;
import org.nearzone.propagation.Sheet;
import org.nearzone.propagation.WholeSteps;
import org.nearzone.spectrum.Footprint;
import org.nearzone.spectrum.Sky;
import org.nearzone.spectrum.Source;
import org.nearzone.spectrum.UvGrid;
import org.nearzone.spectrum.ValidRegion;

/**
 * Samples the density over planes. Each has a fine sheet round the strong lobes. Other directions
 * whose far field comes within 6 dB of the limit are sampled at their lobes' tops.
 */
final class DensitySampler {
  /** Directions are searched out to 80° from the axis, whose cosine this is. */
  static final double WIDEST = 0.17;

  /** A direction is left out where its far field is under this share of the limit. */
  private static final double MARGIN = 0.25;

  /** Lobes above this share of the peak are always in the fine sheet, even if under the limit. */
  private static final double MAIN = 0.1;

  /** Lobes above this share are in it where they can pass the limit. */
  private static final double STRONG = 0.01;

  /** In the far zone the fine sheet keeps to this much direction cosine round the beam. */
  private static final double FAR_CONE = 0.3;

  /** Steps in the field's finest period λz/D. A top between them reads at most 10% low. */
  private static final double PER_LOBE = 4;

  /** The most points along a sheet, and along the one row of a round source. */
  private static final int SHEET = 500;

  private static final int ROW = 3000;

  /** The strips of each axis in which the strongest outlying lobe is sampled. */
  private static final int STRIPS = 24;

  /**
   * Samples are at most this share of the range apart, which resolves a small antenna's wide beam.
   */
  private static final double WIDEST_STEP = 1.0 / 12;

  /**
   * A round source's cuts share one axis for this many ranges, so that they are computed together.
   */
  private static final int RANGES_TOGETHER = 8;

  /** A lobe under this share of both the layer's top and the limit cannot be climbed to either. */
  private static final double WORTH_CLIMBING = 0.5;

  /** So many of a layer's lobes are kept as starts, which is more than are ever climbed. */
  private static final int MOST_SUMMITS = 12;

  /** Layers go on to this much past their last range, so that one lies beyond it. */
  private static final double PAST_LAST_RANGE = 1.1;

  /**
   * Layers are at least this share of their range apart for a round source, whose axial ripple is
   * deep.
   */
  private static final double LEAST_ROUND_STEP = 0.015;

  /** The same for any other source, whose layers cost whole planes. */
  private static final double LEAST_STEP = 0.05;

  /** They are at most this share apart, over which the far field falls by 16%. */
  private static final double MOST_STEP = 0.09;

  private final Source source;
  private final Density density;
  private final double limit;
  private final UvGrid uvGrid;
  private final Sky.Lobe beam;
  private final boolean round;

  /** The points of the sky that are within the widest angle, by falling reach along z. */
  private final int[] directions;

  /** Where rays start, and the size of what they start from. */
  final Place origin;

  final double size;

  /** A layer, with the places from which a higher or a further point might be found. */
  record Found(Layer layer, List<Spot> summits, double stepX, double stepY) {}

  DensitySampler(Source source, Density density, double limit, UvGrid uvGrid, Sky.Lobe beam) {
    this.source = source;
    this.density = density;
    this.limit = limit;
    this.uvGrid = uvGrid;
    this.beam = beam;
    round = source.spectrum().isRound();
    Scan scan = source.origin() instanceof Source.Origin.Scanned scanned ? scanned.scan() : null;
    // The field itself says where it comes from, whatever size and centre were stated.
    origin = scan == null ? source.centre() : ValidRegion.centroid(scan);
    size =
        Math.max(
            source.wavelength(),
            scan == null
                ? source.setup().diameter()
                : ValidRegion.diameter(
                    scan.with(
                        scan.setup().withDiameter(Double.NaN).withCentre(origin.x(), origin.y()))));
    double least = MARGIN * limit * Math.pow(source.wavelength(), 2) / density.far(1);
    directions =
        IntStream.range(0, uvGrid.size())
            .filter(
                p ->
                    uvGrid.w(p) > WIDEST
                        && uvGrid.intensity(p) > Math.min(least, MAIN * beam.intensity()))
            .mapToLong(p -> (long) ~Float.floatToIntBits((float) reach(p)) << 32 | p)
            .sorted()
            .mapToInt(key -> (int) key)
            .toArray();
  }

  /** D²/λ. */
  double rayleigh() {
    return size * size / source.wavelength();
  }

  /** The z out to which a direction could pass the limit. */
  private double reach(int p) {
    return uvGrid.intensity(p) > MAIN * beam.intensity()
        ? Float.MAX_VALUE
        : uvGrid.w(p) * Math.sqrt(density.far(uvGrid.intensity(p)) / (MARGIN * limit));
  }

  private IntStream live(double z) {
    return Arrays.stream(directions).takeWhile(p -> reach(p) >= z);
  }

  private double slope(int axis, int p) {
    return (axis == 0 ? uvGrid.u(p) : uvGrid.v(p)) / uvGrid.w(p);
  }

  private Sheet sheet(double z) {
    // A wide-angle lobe is in its far zone at a smaller z, as it is the distance that counts.
    double farZone = Math.max(rayleigh() / 2, source.setup().plane() + 2 * size);
    int[] strong =
        live(z)
            .filter(
                p ->
                    round
                        || (uvGrid.intensity(p) > STRONG * beam.intensity()
                            && (z <= farZone * uvGrid.w(p)
                                || Math.hypot(uvGrid.u(p) - beam.u(), uvGrid.v(p) - beam.v())
                                    < FAR_CONE)))
            .toArray();
    Interval[] slopes = new Interval[2];
    Arrays.setAll(
        slopes,
        axis ->
            Interval.of(
                DoubleStream.concat(
                        Arrays.stream(strong).mapToDouble(p -> slope(axis, p)),
                        strong.length == 0 || z < source.setup().plane() + size
                            ? DoubleStream.of(0)
                            : DoubleStream.empty())
                    .toArray()));
    return new Sheet(axis(0, z, slopes[0]), round ? Axis.point(0) : axis(1, z, slopes[1]), z);
  }

  private Axis axis(int axis, double z, Interval slopes) {
    Footprint footprint = source.spectrum().footprint();
    double wavelength = source.wavelength();
    Interval lit = axis == 0 ? footprint.x() : footprint.y();
    double from = axis == 0 ? origin.x() : origin.y();
    double body =
        Math.min(lit.furthest(from), size)
            + (z > rayleigh() ? 1 : 2) * Math.sqrt(wavelength * z)
            + wavelength;
    double low =
        from - body + z * (slopes.low() - uvGrid.step() * (1 + slopes.low() * slopes.low()));
    double high =
        from + body + z * (slopes.high() + uvGrid.step() * (1 + slopes.high() * slopes.high()));
    if (source.origin() instanceof Source.Origin.Scanned && z < source.setup().plane() + size) {
      low = Math.min(low, lit.low());
      high = Math.max(high, lit.high());
    }
    double least =
        slopes.contains(0) ? 0 : Math.min(Math.abs(slopes.low()), Math.abs(slopes.high()));
    double near =
        Math.min(
            wavelength / 3, Math.max(axis == 0 ? footprint.stepX() : footprint.stepY(), z / 2));
    double step =
        Math.max(
            Math.max(
                near,
                z * Math.min(WIDEST_STEP, wavelength / (PER_LOBE * size)) * (1 + least * least)),
            (high - low) / (round ? ROW : SHEET));
    step = round ? step : WholeSteps.atMost(step, source.spectrum());
    // The antenna's centre is a point of the grid.
    double centre = axis == 0 ? source.centre().x() : source.centre().y();
    double first = Math.floor((low - centre) / step);
    return new Axis(
        centre + first * step, step, (int) (Math.ceil((high - centre) / step) - first) + 1);
  }

  /**
   * The axis, and in each strip outside a sheet the strongest direction: anywhere, and in the two
   * planes.
   */
  private List<Place> outliers(Sheet sheet) {
    Place centre = source.centre();
    double z = sheet.z();
    Map<Integer, Integer> best = new TreeMap<>();
    live(round ? Double.POSITIVE_INFINITY : z)
        .filter(p -> !holds(sheet, ray(p, z)))
        .forEach(
            p -> {
              for (int axis = 0; axis < 2; axis++) {
                int strip = (int) (STRIPS * (0.5 + Math.atan(slope(axis, p)) / Math.PI));
                for (int kind = 0; kind < (slope(1 - axis, p) == 0 ? 2 : 1); kind++) {
                  best.merge(
                      (2 * kind + axis) * STRIPS + strip,
                      p,
                      (a, b) ->
                          uvGrid.intensity(a) * uvGrid.w(a) * uvGrid.w(a)
                                  >= uvGrid.intensity(b) * uvGrid.w(b) * uvGrid.w(b)
                              ? a
                              : b);
                }
              }
            });
    Stream<Place> lobes =
        best.entrySet().stream()
            .map(
                entry -> {
                  Place place = ray(entry.getValue(), z);
                  int kind = entry.getKey() / STRIPS;
                  return new Place(
                      kind == 3 ? centre.x() : place.x(), kind == 2 ? centre.y() : place.y(), z);
                });
    return Stream.concat(Stream.of(new Place(centre.x(), centre.y(), z)), lobes)
        .filter(place -> !holds(sheet, place))
        .distinct()
        .toList();
  }

  private Place ray(int p, double z) {
    return new Place(origin.x() + z * slope(0, p), origin.y() + z * slope(1, p), z);
  }

  private static boolean holds(Sheet sheet, Place place) {
    return Interval.of(sheet.x()).contains(place.x()) && Interval.of(sheet.y()).contains(place.y());
  }

  /** Samples some increasing ranges, and calls {@code progress} as each is finished. */
  List<Found> layers(double[] ranges, Runnable progress) {
    return layers(ranges, sheets(ranges), progress);
  }

  /** The fine sheets at some increasing ranges. */
  List<Sheet> sheets(double[] ranges) {
    List<Sheet> sheets = new ArrayList<>(Arrays.stream(ranges).mapToObj(this::sheet).toList());
    // A round source's cuts are computed eight ranges at a time, on one axis.
    for (int i = 0; round && i < sheets.size(); i += RANGES_TOGETHER) {
      List<Sheet> some = sheets.subList(i, Math.min(sheets.size(), i + RANGES_TOGETHER));
      Axis common =
          Axis.centred(
              0,
              some.stream().mapToDouble(s -> s.x().width()).max().orElse(0),
              some.get(0).x().step());
      some.replaceAll(s -> new Sheet(common, s.y(), s.z()));
    }
    return sheets;
  }

  private List<Found> layers(double[] ranges, List<Sheet> sheets, Runnable progress) {
    List<List<Place>> outliers = sheets.stream().map(this::outliers).toList();
    List<Place> all = outliers.stream().flatMap(List::stream).toList();
    double[] values = density.at(all);
    Map<Double, List<Spot>> spots =
        IntStream.range(0, values.length)
            .mapToObj(i -> new Spot(all.get(i), values[i]))
            .collect(Collectors.groupingBy(s -> s.place().z()));
    Found[] found = new Found[ranges.length];
    density.on(
        sheets,
        (i, patch) -> {
          found[i] = found(patch, spots.getOrDefault(ranges[i], List.of()));
          progress.run();
        });
    return List.of(found);
  }

  private Found found(Density.Patch patch, List<Spot> outliers) {
    Sheet sheet = patch.sheet();
    double[] d = patch.values();
    int nx = sheet.x().count();
    Place axis = new Place(source.centre().x(), source.centre().y(), sheet.z());
    double[][] shadow = {new double[nx], new double[sheet.y().count()]};
    for (int j = 0; j < shadow[1].length; j++) {
      double[] line = Arrays.copyOfRange(d, j * nx, (j + 1) * nx);
      Phasors.keepLarger(shadow[0], line);
      shadow[1][j] = Interval.of(line).high();
    }
    List<Spot> summits = new ArrayList<>(outliers);
    summits.addAll(summits(patch, Interval.of(shadow[0]).high(), axis));
    int column = sheet.x().nearest(axis.x());
    int row = sheet.y().nearest(axis.y());
    for (int i = 1; round && i <= column; i++) {
      shadow[0][i] = Math.max(shadow[0][i], shadow[0][i - 1]);
      shadow[0][nx - 1 - i] = shadow[0][i];
    }
    Layer.Trace cutX =
        trace(
            sheet.x(),
            Interval.of(sheet.y()).contains(axis.y())
                ? Arrays.copyOfRange(d, row * nx, (row + 1) * nx)
                : new double[0],
            outliers.stream().filter(s -> s.place().y() == axis.y()),
            Place::x);
    Layer.Trace cutY =
        round
            ? cutX
            : trace(
                sheet.y(),
                IntStream.range(
                        0, Interval.of(sheet.x()).contains(axis.x()) ? sheet.y().count() : 0)
                    .mapToDouble(j -> d[j * nx + column])
                    .toArray(),
                outliers.stream().filter(s -> s.place().x() == axis.x()),
                Place::y);
    Layer.Trace shadowX = trace(sheet.x(), shadow[0], outliers.stream(), Place::x);
    Layer.Trace shadowY =
        round ? shadowX : trace(sheet.y(), shadow[1], outliers.stream(), Place::y);
    double onAxis = holds(sheet, axis) ? d[row * nx + column] : outliers.get(0).density();
    return new Found(
        new Layer(
            sheet.z(),
            List.of(cutX, cutY),
            List.of(shadowX, shadowY),
            onAxis,
            Interval.of(shadowX.values()).high()),
        summits,
        sheet.x().step(),
        round ? 0 : sheet.y().step());
  }

  /**
   * The tops of a patch's highest lobes, and its point over the limit that is furthest from the
   * axis.
   */
  private List<Spot> summits(Density.Patch patch, double top, Place axis) {
    double[] d = patch.values();
    int nx = patch.sheet().x().count();
    Axis x = patch.sheet().x();
    double least = WORTH_CLIMBING * Math.min(top, limit);
    List<Integer> tops = new ArrayList<>();
    int furthest = -1;
    double widest = -1;
    for (int p = 0, j = 0; p < d.length; j++) {
      double across = patch.sheet().y().at(j) - axis.y();
      for (int i = 0; i < nx; i++, p++) {
        if (d[p] >= least && isSummit(d, p, nx)) {
          tops.add(p);
        }
        double along = x.at(i) - axis.x();
        if (d[p] > limit && along * along + across * across > widest) {
          widest = along * along + across * across;
          furthest = p;
        }
      }
    }
    tops.sort(Comparator.comparingDouble(p -> -d[p]));
    List<Integer> starts = new ArrayList<>(tops.subList(0, Math.min(MOST_SUMMITS, tops.size())));
    if (furthest >= 0) {
      starts.add(furthest);
    }
    return starts.stream().map(patch::spot).toList();
  }

  private static boolean isSummit(double[] d, int p, int nx) {
    return !isHigher(d, p - 1, p)
        && !isHigher(d, p + 1, p)
        && !isHigher(d, p - nx, p)
        && !isHigher(d, p + nx, p);
  }

  private static boolean isHigher(double[] d, int q, int p) {
    return q >= 0 && q < d.length && d[q] > d[p];
  }

  /** Values on an axis, with outlying spots beside them, or raising the nearest of them. */
  private static Layer.Trace trace(
      Axis axis, double[] values, Stream<Spot> outliers, ToDoubleFunction<Place> coordinate) {
    SortedMap<Double, Double> all = new TreeMap<>();
    for (int i = 0; i < values.length; i++) {
      all.put(axis.at(i), values[i]);
    }
    outliers.forEach(
        spot -> {
          double at = coordinate.applyAsDouble(spot.place());
          all.merge(
              values.length > 0 && Interval.of(axis).contains(at) ? axis.at(axis.nearest(at)) : at,
              spot.density(),
              Math::max);
        });
    return new Layer.Trace(
        all.keySet().stream().mapToDouble(v -> v).toArray(),
        all.values().stream().mapToDouble(v -> v).toArray());
  }

  /** Ranges close enough to follow the axial ripple, whose period is 8z²/(D²/λ). */
  double[] ranges(double first, double last) {
    double least = source.spectrum().isRound() ? LEAST_ROUND_STEP : LEAST_STEP;
    double wavelength = source.wavelength();
    return DoubleStream.iterate(
            first,
            z -> z < last * PAST_LAST_RANGE,
            z ->
                z
                    + Math.max(
                        Math.min(
                            wavelength / 2,
                            Math.max(z / 2, source.spectrum().footprint().stepX() / 2)),
                        z * Math.max(least, Math.min(MOST_STEP, z / rayleigh()))))
        .toArray();
  }
}
