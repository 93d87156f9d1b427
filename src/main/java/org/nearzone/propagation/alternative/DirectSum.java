package org.nearzone.propagation.alternative;

import java.util.ArrayList;
import java.util.List;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.numeric.Fft;
import org.nearzone.numeric.SplitRows;
import org.nearzone.numeric.TileWaves;
import org.nearzone.numeric.Workers;
import org.nearzone.propagation.Engine;
import org.nearzone.propagation.Propagator;
import org.nearzone.propagation.RangeRequest;
import org.nearzone.propagation.RangeWindow;
import org.nearzone.propagation.Summation;
import org.nearzone.propagation.WindowDesign;
import org.nearzone.spectrum.Components;

/**
 * The Rayleigh–Sommerfeld sum E = Σ E(P) δxδy h (1/r + jk) exp(−jkr)/2πr², with Ez from the same
 * waves. For a few points it is cheaper than any spectrum. Towards the antenna it is conjugated.
 */
final class DirectSum {
  /**
   * Samples are worked on in tiles of up to so many a side. Their buffers stay in the cache, and at
   * λ/2 apart they are close enough together for {@link TileWaves}.
   */
  private static final int SIDE = 16;

  /** One sample's wave at one point takes about as long as this many points of the collapse. */
  private static final double WEIGHT = 1.5;

  private final WindowDesign design;
  private final double height;
  private final Tiles tiles;
  private final TileWaves waves;

  /**
   * For each channel, the sums over the tiles. The JIT vectorises those, and not sums along them.
   */
  private final SplitRows sums;

  private final double[] pairs = new double[2 * SIDE * SIDE];

  /** One tile: its middle, counted from the scan's, and a row of values for each channel. */
  private record Tile(double x, double y, SplitRows channels) {}

  /**
   * The samples in equal tiles, which zeros fill out. Tiles of nothing but zeros are left out.
   *
   * @param x each place in a tile, in wavelengths from its middle
   * @param y the same along y
   */
  private record Tiles(Grid samples, double[] x, double[] y, List<Tile> all) {
    static Tiles of(WindowDesign design) {
      Grid samples = design.spectrum.samples().orElseThrow();
      Axis x = samples.x();
      Axis y = samples.y();
      int wide = Workers.evenShare(x.count(), SIDE);
      int high = Workers.evenShare(y.count(), SIDE);
      Tiles tiles =
          new Tiles(samples, new double[wide * high], new double[wide * high], new ArrayList<>());
      for (int p = 0; p < wide * high; p++) {
        int row = p / wide;
        tiles.x[p] = (p % wide - (wide - 1) / 2.0) * x.step() / design.wavelength;
        tiles.y[p] = (row - (high - 1) / 2.0) * y.step() / design.wavelength;
      }
      for (int j = 0; j < y.count(); j += high) {
        for (int i = 0; i < x.count(); i += wide) {
          double[][] values = channels(design, samples, i, j, wide, high);
          if (!Fft.isZero(values[0]) || !Fft.isZero(values[samples.components() - 1])) {
            tiles.all.add(
                new Tile(
                    x.at(i) + (wide - 1) * x.step() / 2 - x.centre(),
                    y.at(j) + (high - 1) * y.step() / 2 - y.centre(),
                    design.precision.asRows(values, 1 / design.unit)));
          }
        }
      }
      return tiles;
    }

    /** A tile's samples, and for each Ez the part that depends on the sample's place. */
    private static double[][] channels(
        WindowDesign design, Grid samples, int column, int row, int wide, int high) {
      double[] first = samples.values()[0];
      double[] last = samples.values()[samples.components() - 1];
      double[][] values = new double[design.components.count()][2 * wide * high];
      for (int j = 0; j < Math.min(high, samples.y().count() - row); j++) {
        for (int i = 0; i < Math.min(wide, samples.x().count() - column); i++) {
          int from = 2 * ((row + j) * samples.x().count() + column + i);
          int to = 2 * (j * wide + i);
          double x = samples.x().centre() - samples.x().at(column + i);
          double y = samples.y().centre() - samples.y().at(row + j);
          design.components.add(x, y, first[from], last[from], values, to);
          design.components.add(x, y, first[from + 1], last[from + 1], values, to + 1);
        }
      }
      return values;
    }
  }

  private DirectSum(WindowDesign design, Tiles tiles, double height) {
    this.design = design;
    this.tiles = tiles;
    this.height = height;
    sums = design.precision.zeros(design.components.count(), tiles.x.length);
    waves = new TileWaves(tiles.x, tiles.y, design.precision);
  }

  /** The field on a request's plane or at its listed points. */
  private static Grid field(
      WindowDesign design, Tiles tiles, RangeRequest request, Workers workers) {
    boolean listed = request.sheets().isEmpty();
    Grid out =
        listed
            ? Grid.zeros(
                new Axis(0, 1, request.x().length), Axis.point(0), design.components.count())
            : Grid.zeros(
                request.sheets().get(0).x(),
                request.sheets().get(0).y(),
                design.components.count());
    workers.forChunks(
        out.size(),
        1 + (1 << 17) / tiles.samples.size(),
        (from, to) -> {
          DirectSum sum = new DirectSum(design, tiles, request.z() - design.spectrum.plane());
          for (int p = from; p < to; p++) {
            sum.add(
                listed ? request.x()[p] : out.xOf(p),
                listed ? request.y()[p] : out.yOf(p),
                out.values(),
                p);
          }
        });
    return out;
  }

  private void add(double atX, double atY, double[][] out, int point) {
    Grid samples = tiles.samples;
    double x = atX - samples.x().centre();
    double y = atY - samples.y().centre();
    double perMetre = 1 / design.wavelength;
    double z = height * perMetre;
    double weight = Math.abs(z) * (samples.x().step() * perMetre) * (samples.y().step() * perMetre);
    int length = sums.columns();
    sums.clear(0, sums.rows());
    for (Tile tile : tiles.all) {
      SplitRows wave = waves.at((x - tile.x) * perMetre, (y - tile.y) * perMetre, z, weight);
      for (int c = 0; c < out.length; c++) {
        sums.addProduct(c, tile.channels, c, wave, 0, length);
      }
    }
    int own = samples.components();
    for (int c = 0; c < out.length; c++) {
      sums.copyRow(c, length, c < own ? design.unit : design.unit / height, pairs, 0);
      total(pairs, length, out[c], point);
    }
    for (int at = 2 * point; at < 2 * point + 2; at++) {
      design.components.addNormal(x / height * out[0][at], y / height * out[own - 1][at], out, at);
    }
  }

  private static void total(double[] pairs, int count, double[] out, int at) {
    double re = 0;
    double im = 0;
    for (int i = 0; i < count; i++) {
      re += pairs[2 * i];
      im += pairs[2 * i + 1];
    }
    out[2 * at] = re;
    out[2 * at + 1] = im;
  }

  /** The requests that are summed from the samples themselves. */
  static final class Plan implements Alternative {
    private final WindowDesign design;
    private final List<RangeRequest> taken = new ArrayList<>();

    Plan(WindowDesign design) {
      this.design = design;
    }

    @Override
    public double cost(RangeRequest request, RangeWindow window, double spectrumCost) {
      boolean possible =
          !request.isCuts()
              && design.components != Components.MAGNETIC
              && design.isDirectSum(window.height());
      // Further components share each wave here, while the spectrum transforms every one.
      return possible
          ? WEIGHT
              * request.size()
              * design.spectrum.samples().orElseThrow().size()
              / Math.sqrt(design.components.count())
          : Double.POSITIVE_INFINITY;
    }

    @Override
    public void take(RangeRequest request, RangeWindow window) {
      taken.add(request);
    }

    @Override
    public void run(Engine engine, Propagator.Sink sink) {
      if (taken.isEmpty()) {
        return;
      }
      Tiles tiles = Tiles.of(design);
      engine
          .workers()
          .forEach(
              taken.size(),
              i -> {
                RangeRequest request = taken.get(i);
                Grid field = field(design, tiles, request, engine.workers());
                sink.accept(
                    request.index(), engine.slice(request, List.of(field), 0, Summation.DIRECT));
              });
    }
  }
}
