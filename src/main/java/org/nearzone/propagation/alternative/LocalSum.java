package org.nearzone.propagation.alternative;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.field.Interval;
import org.nearzone.numeric.LineTransform;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.SoftEdge;
import org.nearzone.numeric.Workers;
import org.nearzone.propagation.Engine;
import org.nearzone.propagation.Propagator;
import org.nearzone.propagation.RangeRequest;
import org.nearzone.propagation.RangeWindow;
import org.nearzone.propagation.Reach;
import org.nearzone.propagation.Summation;
import org.nearzone.propagation.WindowDesign;

/**
 * Fields far out and far off the axis, from just the patch of the spectrum that travels there.
 *
 * <p>The window is centred on the wanted points instead of on the axis, so the lattice does not
 * grow with their distance from it. Wide requests are cut into tiles.
 */
final class LocalSum {
  /** A point of a patch costs about this many points of the collapse. */
  private static final double WEIGHT = 150;

  /** The edge's width has settled once a round widens it by less than this factor. */
  private static final double SETTLED = 1.02;

  private final WindowDesign design;
  private final int components;
  private final Interval sourceX;
  private final Interval sourceY;
  private final double height;
  private final double sigma;
  private final double edge;
  private final double tile;

  private LocalSum(WindowDesign design, double height, double sigma, double edge) {
    this.design = design;
    components = design.components.count();
    this.height = height;
    this.sigma = sigma;
    this.edge = edge;
    sourceX = design.spectrum.footprint().x();
    sourceY = design.spectrum.footprint().y();
    tile = edge + design.spectrum.footprint().width();
  }

  /** A local sum that meets the tolerance, if the points are far enough out for one. */
  static Optional<LocalSum> at(WindowDesign design, double height, Reach reach) {
    double carried = design.spectrum.profile().beyond(0) * design.k / height;
    double depth = Math.max(6, Math.log(4 * carried / design.allowed(height)));
    double edge = 0;
    for (int i = 0; i < 8 && height > 0; i++) {
      double r = Math.hypot(height, reach.radial() + edge);
      double f = r * r * r / (design.k * height * height);
      double next = 4 * Math.sqrt(f * depth);
      if (next < SETTLED * edge) {
        return Optional.of(new LocalSum(design, height, Math.sqrt(f), next));
      }
      edge = next;
    }
    return Optional.empty();
  }

  private int perTile(Axis axis) {
    return (int) Math.min(axis.count(), tile / axis.step() + 1);
  }

  /** The work for a request, in points of the collapse. */
  double cost(RangeRequest request) {
    return WEIGHT
        * (request.x().length * Math.pow(cost(Axis.point(0)), 2)
            + request.sheets().stream()
                .mapToDouble(sheet -> cost(sheet.x()) * cost(sheet.y()))
                .sum());
  }

  /** The fields that a request asks for. */
  List<Grid> fields(RangeRequest request, Workers workers) {
    if (!request.sheets().isEmpty()) {
      return request.sheets().stream().map(sheet -> plane(sheet.x(), sheet.y(), workers)).toList();
    }
    Grid grid = Grid.zeros(new Axis(0, 1, request.x().length), Axis.point(0), components);
    workers.forEach(
        grid.size(),
        p -> {
          Grid one = plane(Axis.point(request.x()[p]), Axis.point(request.y()[p]), Workers.SERIAL);
          for (int c = 0; c < components; c++) {
            System.arraycopy(one.values()[c], 0, grid.values()[c], 2 * p, 2);
          }
        });
    return List.of(grid);
  }

  private double cost(Axis axis) {
    double period = tile + (perTile(axis) - 1) * axis.step();
    return Math.ceil((double) axis.count() / perTile(axis))
        * period
        * (period + edge)
        * design.k
        / (2 * Math.PI * height);
  }

  private Grid plane(Axis x, Axis y, Workers workers) {
    Grid grid = Grid.zeros(x, y, components);
    int wide = perTile(x);
    int high = perTile(y);
    int across = (x.count() + wide - 1) / wide;
    workers.forEach(
        across * ((y.count() + high - 1) / high),
        t -> {
          int i = t % across * wide;
          int j = t / across * high;
          patch(
              new Axis(x.at(i), x.step(), Math.min(wide, x.count() - i)),
              new Axis(y.at(j), y.step(), Math.min(high, y.count() - j)),
              grid,
              j * x.count() + i);
        });
    return grid;
  }

  private static Interval walkOff(Axis wanted, Interval source) {
    return new Interval(wanted.start() - source.high(), wanted.end() - source.low());
  }

  /** The lattice along one axis that covers every wave whose walk-off is inside the window. */
  private Axis lattice(Interval own, Interval other, double period) {
    double nearest = Math.max(0, Math.max(other.low(), -other.high()) - edge);
    double furthest = other.furthest(0) + edge;
    double low = own.low() - edge;
    double high = own.high() + edge;
    double from =
        Math.max(
            -period,
            design.k * low / Math.hypot(Math.hypot(low, low < 0 ? nearest : furthest), height));
    double to =
        Math.min(
            period,
            design.k * high / Math.hypot(Math.hypot(high, high > 0 ? nearest : furthest), height));
    double dk = 2 * Math.PI / (own.width() + edge);
    return new Axis(from + dk / 2, dk, (int) Math.max(1, Math.rint((to - from) / dk)));
  }

  private double weight(double walk, Interval wanted) {
    return SoftEdge.at((walk - wanted.high() - edge / 2) / sigma)
        * SoftEdge.at((wanted.low() - edge / 2 - walk) / sigma);
  }

  private void patch(Axis x, Axis y, Grid grid, int corner) {
    Interval walkX = walkOff(x, sourceX);
    Interval walkY = walkOff(y, sourceY);
    Axis kx = lattice(walkX, walkY, design.cutoffX);
    Axis ky = lattice(walkY, walkX, design.cutoffY);
    if (kx.start() > design.cutoffX || ky.start() > design.cutoffY) {
      return;
    }
    LineTransform alongX =
        new LineTransform(-kx.start(), -kx.step(), kx.count(), x.start(), x.step(), x.count());
    LineTransform alongY =
        new LineTransform(-ky.start(), -ky.step(), ky.count(), y.start(), y.step(), y.count());
    double[][][] columns = new double[components][x.count()][2 * ky.count()];
    double[] out = new double[2 * Math.max(x.count(), y.count())];
    for (int n = 0; n < ky.count(); n++) {
      double[][] row = row(kx, ky.at(n), kx.step() * ky.step() / (2 * Math.PI), walkX, walkY);
      for (int c = 0; c < components; c++) {
        alongX.apply(row[c], out, alongX.newBuffer());
        for (int i = 0; i < x.count(); i++) {
          System.arraycopy(out, 2 * i, columns[c][i], 2 * n, 2);
        }
      }
    }
    for (int c = 0; c < components; c++) {
      for (int i = 0; i < x.count(); i++) {
        alongY.apply(columns[c][i], out, alongY.newBuffer());
        for (int j = 0; j < y.count(); j++) {
          System.arraycopy(
              out, 2 * j, grid.values()[c], 2 * (corner + j * grid.x().count() + i), 2);
        }
      }
    }
  }

  private double[][] row(Axis kx, double ky, double cell, Interval walkX, Interval walkY) {
    double k = design.k;
    double[][] row = new double[components][2 * kx.count()];
    double[] b = new double[4];
    for (int m = 0; m < kx.count(); m++) {
      double u = kx.at(m) / k;
      double v = ky / k;
      double w = Math.sqrt(1 - u * u - v * v);
      double weight =
          w > 0 ? cell * weight(height * u / w, walkX) * weight(height * v / w, walkY) : 0;
      if (weight > 0) {
        design.spectrum.at(kx.at(m), ky, b);
        for (int part = 0; part < 2; part++) {
          design.components.add(u, v, b[part], b[2 + part], row, 2 * m + part);
        }
        double cos = weight * Math.cos(k * w * height);
        double sin = -weight * Math.sin(k * w * height);
        for (int c = 0; c < components; c++) {
          double over = design.components.isSlanted(c) ? 1 / w : 1;
          Phasors.scale(row[c], m, over * cos, over * sin);
        }
      }
    }
    return row;
  }

  /** The requests that are summed from a patch of the spectrum each. */
  static final class Plan implements Alternative {
    private final WindowDesign design;
    private final List<RangeRequest> taken = new ArrayList<>();

    Plan(WindowDesign design) {
      this.design = design;
    }

    @Override
    public double cost(RangeRequest request, RangeWindow window, double spectrumCost) {
      Optional<LocalSum> sum =
          spectrumCost > SMALL_WORK
              ? at(design, window.height(), request.reach())
              : Optional.empty();
      return sum.isPresent() ? SETUP_COST + sum.get().cost(request) : Double.POSITIVE_INFINITY;
    }

    @Override
    public void take(RangeRequest request, RangeWindow window) {
      taken.add(request);
    }

    @Override
    public void run(Engine engine, Propagator.Sink sink) {
      for (RangeRequest request : taken) {
        LocalSum sum = at(design, design.heightOf(request), request.reach()).orElseThrow();
        sink.accept(
            request.index(),
            engine.slice(request, sum.fields(request, engine.workers()), 0, Summation.LOCAL));
      }
    }
  }
}
