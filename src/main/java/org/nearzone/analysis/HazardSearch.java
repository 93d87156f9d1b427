package org.nearzone.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.field.Interval;
import org.nearzone.field.Physics;
import org.nearzone.field.Points;
import org.nearzone.field.Validity;
import org.nearzone.numeric.Search;
import org.nearzone.propagation.Cuts;
import org.nearzone.propagation.Propagator;
import org.nearzone.propagation.Settings;
import org.nearzone.propagation.Sheet;
import org.nearzone.spectrum.Source;

/**
 * Searches whole planes, from the antenna to beyond its last crossing, for densities over a limit.
 * Each plane is wide enough for every direction whose far field comes within 6 dB of the limit.
 */
public final class HazardSearch {
  private final Source source;
  private final Propagator propagator;
  private final double limit;
  private final double duty;
  private final boolean round;
  private final @Nullable Uncertainty band;
  private final Validity region;
  private final double size;
  private final double rayleigh;

  /**
   * A search.
   *
   * @param duty the mean power over the source's own, from duty cycle and loss
   * @param round whether the field is the same all round the axis, so that one cut is enough
   * @param band the error band to add to the field, if any
   */
  public HazardSearch(
      Source source,
      Settings settings,
      double limit,
      double duty,
      boolean round,
      @Nullable Uncertainty band) {
    this.source = source;
    this.limit = limit;
    this.duty = duty;
    this.round = round;
    this.band = band;
    propagator = new Propagator(source, settings);
    region = source.validity();
    size = Math.max(2 * Math.max(region.halfX(), region.halfY()), source.wavelength());
    rayleigh = size * size / source.wavelength();
  }

  /** The nearest range that is searched. Nearer than this nothing is shown as safe. */
  public double nearest() {
    double floor = Double.isNaN(source.setup().distance()) ? 0.01 : 1;
    return Math.max(
        floor * source.wavelength(),
        source.spectrum().footprint().sampled() ? 0 : 0.005 * rayleigh);
  }

  /** The mean density at listed places. */
  public double[] densities(Points places) {
    Grid field = propagator.points(places).values();
    return densities(field, band == null ? new double[places.size()] : band.at(places)[0]);
  }

  private double[] densities(Grid field, double[] margin) {
    return IntStream.range(0, field.size())
        .mapToDouble(
            p -> duty * Physics.density(Math.pow(Math.sqrt(field.intensity(p)) + margin[p], 2)))
        .toArray();
  }

  private double density(double x, double y, double z) {
    return densities(Points.of(x, y, z))[0];
  }

  /** Runs the search; {@code progress} is told how many layers there are, as each is finished. */
  public Hazard run(IntConsumer progress) {
    Beam beam = Beam.of(source);
    double far = Math.sqrt(duty * Physics.density(beam.peak()) / limit);
    double last =
        Math.max(
            Math.max((band == null ? 1.3 : 2) * far, 0.6 * rayleigh),
            2 * source.spectrum().plane());
    Sky sky = new Sky(source);
    List<Hazard.Layer> layers = new ArrayList<>();
    for (double first = nearest();
        layers.isEmpty() || layers.get(layers.size() - 1).reach() > 0;
        first = last * 1.05, last *= 3) {
      layers.addAll(layers(ranges(first, last), sky, beam, progress));
    }
    double[] peak =
        layers.stream()
            .sorted(Comparator.comparingDouble(l -> -l.peak()[0]))
            .limit(3)
            .map(l -> refine(l, layers))
            .max(Comparator.comparingDouble(p -> p[3]))
            .orElseThrow();
    double axis =
        lastCrossing(
            layers, Hazard.Layer::onAxis, z -> density(region.centreX(), region.centreY(), z));
    double distance =
        Math.max(axis, layers.stream().mapToDouble(Hazard.Layer::reach).max().orElse(0));
    // The last layers bracket the tip of the zone: follow the strongest rays out to it.
    for (int i = layers.size() - 2; i >= 0; i--) {
      Hazard.Layer layer = layers.get(i);
      if (layer.peak()[0] > 0.8 * limit) {
        double[] top = summit(layer.peak()[1], layer.peak()[2], layer.z(), layer.axes()[0].step());
        double tip = top[3] > limit ? alongRay(top) : 0;
        distance = Math.max(distance, tip);
        if (tip > 0 || layer.reach() > 0) {
          break;
        }
      }
    }
    if (peak[3] > limit) {
      distance = Math.max(distance, alongRay(peak));
    }
    // Extra layers close the outline round the tip.
    double inside =
        layers.stream()
            .filter(l -> l.reach() > 0)
            .mapToDouble(Hazard.Layer::z)
            .max()
            .orElse(Double.NaN);
    double tip =
        Math.max(axis, distance * Math.sqrt(1 - beam.u() * beam.u() - beam.v() * beam.v()));
    if (tip > inside) {
      layers.addAll(
          layers(
              DoubleStream.of(0.4, 0.7, 0.9, 0.995).map(t -> inside + t * (tip - inside)).toArray(),
              sky,
              beam,
              progress));
      layers.sort(Comparator.comparingDouble(Hazard.Layer::z));
    }
    return new Hazard(limit, peak[3], Arrays.copyOf(peak, 3), axis, distance, layers, beam);
  }

  /** The distance at which the ray from the antenna's centre through a point falls to the limit. */
  private double alongRay(double[] at) {
    double dx = at[0] - region.centreX();
    double dy = at[1] - region.centreY();
    double scale =
        Search.firstRoot(
            t -> density(region.centreX() + t * dx, region.centreY() + t * dy, t * at[2]) - limit,
            1,
            0.04,
            4);
    return (Double.isNaN(scale) ? 1 : scale) * Math.sqrt(dx * dx + dy * dy + at[2] * at[2]);
  }

  /** Ranges close enough to follow the axial ripple, whose period is 8z²/(D²/λ). */
  private double[] ranges(double first, double last) {
    double least = round ? 0.015 : source.x().count() > 200 ? 0.08 : 0.04;
    return DoubleStream.iterate(
            first,
            z -> z < last * 1.1,
            z ->
                z
                    + Math.max(
                        source.wavelength() / 2,
                        z
                            * Math.max(
                                least,
                                Math.min(z > 4 * rayleigh ? 0.09 : 0.04 + least, z / rayleigh))))
        .toArray();
  }

  /** How far out the limit could be passed in each of some bins of tanθ: to −x, +x, −y and +y. */
  private double[][] spread(Sky sky, Beam beam) {
    double[][] most = new double[4][(int) (1 / sky.step()) + 2];
    for (int p = 0; p < sky.size(); p++) {
      double z = sky.w(p) * Math.sqrt(4 * duty * Physics.density(sky.intensity(p)) / limit);
      z = sky.intensity(p) > 0.1 * beam.peak() ? Double.POSITIVE_INFINITY : z;
      for (int axis = 0; axis < 2 && sky.w(p) > 0.17; axis++) {
        double own = axis == 0 ? sky.u(p) : sky.v(p);
        int bin = (int) Math.ceil(Math.abs(own) / Math.hypot(own, sky.w(p)) / sky.step());
        most[2 * axis + (own > 0 ? 1 : 0)][bin] =
            Math.max(most[2 * axis + (own > 0 ? 1 : 0)][bin], z);
      }
    }
    return most;
  }

  private Axis axis(int axis, double z, double[][] spread, double sineStep) {
    double[] half = new double[2];
    double centre = axis == 0 ? region.centreX() : region.centreY();
    Interval own =
        axis == 0 ? source.spectrum().footprint().x() : source.spectrum().footprint().y();
    double body =
        Math.min(own.furthest(centre), 1.5 * size) + 2 * Math.sqrt(source.wavelength() * z);
    for (int side = 0; side < 2; side++) {
      double[] reach = spread[2 * axis + side];
      int bin = IntStream.range(0, reach.length).filter(i -> reach[i] >= z).max().orElse(0);
      half[side] = body + z * Math.tan(Math.asin(Math.min(0.985, (bin + 1) * sineStep)));
    }
    double step =
        Math.max(
            Math.max(source.wavelength() / 2.5, source.wavelength() * z / (6 * size)),
            (half[0] + half[1]) / (round ? 3000 : 500));
    int before = (int) Math.ceil(half[0] / step);
    return new Axis(centre - before * step, step, before + (int) Math.ceil(half[1] / step) + 1);
  }

  private List<Hazard.Layer> layers(double[] ranges, Sky sky, Beam beam, IntConsumer progress) {
    double[][] spread = spread(sky, beam);
    List<Sheet> sheets =
        Arrays.stream(ranges)
            .mapToObj(
                z -> new Sheet(axis(0, z, spread, sky.step()), axis(1, z, spread, sky.step()), z))
            .toList();
    Hazard.Layer[] layers = new Hazard.Layer[ranges.length];
    double width = source.spectrum().footprint().width();
    double farZone =
        Math.max(
            source.spectrum().plane() + 10 * width,
            Math.max(4 * rayleigh, width * width / source.wavelength()));
    int near = (int) Arrays.stream(ranges).filter(z -> z < farZone).count();
    for (int i = near; i < ranges.length && !round; i++) {
      layers[i] = layer(ranges[i], farField(sheets.get(i)));
      progress.accept(ranges.length);
    }
    if (!round) {
      propagator.planes(
          sheets.subList(0, near),
          (i, slice) -> {
            layers[i] = layer(slice.z(), slice.first());
            progress.accept(ranges.length);
          });
    }
    for (int from = 0; round && from < ranges.length; from += 8) {
      int first = from;
      int to = Math.min(ranges.length, from + 8);
      double span =
          sheets.subList(from, to).stream().mapToDouble(s -> s.x().width()).max().orElse(0);
      propagator.cuts(
          Cuts.through(0, 0, span, sheets.get(from).x().step()),
          Arrays.copyOfRange(ranges, from, to),
          (i, slice) -> {
            layers[first + i] = layer(slice.z(), slice.first());
            progress.accept(ranges.length);
          });
    }
    return List.of(layers);
  }

  /**
   * |E| = |F|/r on a plane in the far zone. It guides the search; what is found is then refined
   * exactly.
   */
  private Grid farField(Sheet sheet) {
    Grid grid = Grid.zeros(sheet.x(), sheet.y(), 1);
    for (int p = 0; p < grid.size(); p++) {
      double dx = grid.xOf(p) - region.centreX();
      double dy = grid.yOf(p) - region.centreY();
      double r = Math.sqrt(dx * dx + dy * dy + sheet.z() * sheet.z());
      grid.values()[0][2 * p] = Math.sqrt(source.farIntensity(dx / r, dy / r)) / r;
    }
    return grid;
  }

  private Hazard.Layer layer(double z, Grid grid) {
    double[] d =
        densities(grid, band == null ? new double[grid.size()] : band.at(grid.x(), grid.y(), z)[0]);
    int nx = grid.x().count();
    int ny = grid.y().count();
    int column = grid.x().nearest(region.centreX());
    int row = grid.y().nearest(region.centreY());
    double[][] cut = {
      Arrays.copyOfRange(d, row * nx, (row + 1) * nx),
      IntStream.range(0, ny).mapToDouble(j -> d[j * nx + column]).toArray()
    };
    double[][] shadow = {new double[nx], new double[ny]};
    int top = row * nx + column;
    double reach = 0;
    for (int p = 0; p < d.length; p++) {
      shadow[0][p % nx] = Math.max(shadow[0][p % nx], d[p]);
      shadow[1][p / nx] = Math.max(shadow[1][p / nx], d[p]);
      top = d[p] > d[top] ? p : top;
      if (d[p] > limit) {
        reach =
            Math.max(
                reach,
                Math.hypot(
                    Math.hypot(grid.xOf(p) - region.centreX(), grid.yOf(p) - region.centreY()), z));
      }
    }
    double[] peak = {d[top], grid.xOf(top), grid.yOf(top)};
    if (!round) {
      return new Hazard.Layer(
          z, new Axis[] {grid.x(), grid.y()}, cut, shadow, cut[0][column], peak, reach);
    }
    for (int i = 1; i <= column; i++) {
      shadow[0][i] = Math.max(shadow[0][i], shadow[0][i - 1]);
      shadow[0][nx - 1 - i] = shadow[0][i];
    }
    return new Hazard.Layer(
        z,
        new Axis[] {grid.x(), grid.x()},
        new double[][] {d, d},
        new double[][] {shadow[0], shadow[0]},
        d[column],
        peak,
        reach);
  }

  /** The x, y, z and density of the highest point near one that a coarse grid found. */
  private double[] summit(double x, double y, double z, double step) {
    Axis across = Axis.centred(x, 2 * step, step / 6);
    Grid fine =
        round
            ? propagator.cuts(new Cuts(across, Axis.point(0), x, 0), z).get(0).first()
            : propagator.plane(across, Axis.centred(y, 2 * step, step / 6), z);
    int top = fine.peakPoint();
    double margin = band == null ? 0 : band.at(Points.of(fine.xOf(top), fine.yOf(top), z))[0][0];
    return new double[] {
      fine.xOf(top),
      fine.yOf(top),
      z,
      duty * Physics.density(Math.pow(Math.sqrt(fine.intensity(top)) + margin, 2))
    };
  }

  private double[] refine(Hazard.Layer layer, List<Hazard.Layer> layers) {
    int i = layers.indexOf(layer);
    DoubleFunction<double[]> at =
        z -> summit(layer.peak()[1], layer.peak()[2], z, layer.axes()[0].step());
    double[] moved =
        at.apply(
            Search.maximum(
                z -> at.apply(z)[3],
                layers.get(Math.max(0, i - 1)).z(),
                layers.get(Math.min(layers.size() - 1, i + 1)).z(),
                0.02));
    double[] unmoved = at.apply(layer.z());
    return moved[3] > unmoved[3] ? moved : unmoved;
  }

  /** The last crossing, looking between layers wherever a maximum comes close to the limit. */
  private double lastCrossing(
      List<Hazard.Layer> layers,
      ToDoubleFunction<Hazard.Layer> sampled,
      DoubleUnaryOperator exact) {
    for (int i = layers.size() - 2; i >= 0; i--) {
      double here = sampled.applyAsDouble(layers.get(i));
      double z = layers.get(i).z();
      boolean crest =
          i > 0
              && here >= sampled.applyAsDouble(layers.get(i - 1))
              && here >= sampled.applyAsDouble(layers.get(i + 1));
      if (here <= limit && here > 0.85 * limit && crest) {
        z = Search.maximum(exact, layers.get(i - 1).z(), layers.get(i + 1).z(), 0.01);
        here = exact.applyAsDouble(z);
      }
      if (here > limit) {
        return Search.root(t -> exact.applyAsDouble(t) - limit, z, layers.get(i + 1).z());
      }
    }
    return 0;
  }
}
