package org.nearzone.propagation.alternative;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.nearzone.field.Grid;
import org.nearzone.field.SizeLimits;
import org.nearzone.numeric.BatchedFft;
import org.nearzone.numeric.DoubleRows;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Workers;
import org.nearzone.propagation.Cuts;
import org.nearzone.propagation.Engine;
import org.nearzone.propagation.Pass;
import org.nearzone.propagation.Propagator;
import org.nearzone.propagation.RangeRequest;
import org.nearzone.propagation.Sheet;
import org.nearzone.propagation.Summation;
import org.nearzone.propagation.WindowDesign;
import org.nearzone.spectrum.Components;

/**
 * The {@link DirectSum} on two cuts that have the scan's own spacing. Along a cut it is a
 * convolution, done by FFT for each of the {@link Strips}, so it needs no window and no spectrum.
 */
public final class StripSum implements Pass {
  /** A point of a strip's convolution takes about as long as this many points of the collapse. */
  private static final double WEIGHT = 2;

  /** Ranges share their strips while they need no less than this part of them. */
  private static final double SHARING = 0.6;

  /** Ranges are transformed together up to this many strips, which makes the loops long enough. */
  private static final int WIDTH = 128;

  /**
   * The sums of up to so many ranges and channels are transformed back together, for the same
   * reason.
   */
  private static final int TOGETHER = 24;

  /** Thinning the strips may take this share of the allowed error. */
  private static final double THINNING_SHARE = 0.1;

  /** It is never asked for less error than this, which is rounding. */
  private static final double FINEST_THINNING = 1e-14;

  /** Nor is it allowed more than this. */
  private static final double COARSEST_THINNING = 1e-3;

  /** This sum serves only if it takes under this many bytes. */
  private static final double MOST_BYTES = 4e8;

  /** It must also take under this share of the free memory. */
  private static final double SHARE_OF_MEMORY = 0.3;

  private final WindowDesign design;
  private final Grid samples;
  private final Cuts cuts;
  private final Strips[] strips;
  private final boolean alike;
  private final List<RangeRequest> taken = new ArrayList<>();

  /** Σ|E| δxδy k/2π, which over the height bounds the sum of every wave's size. */
  private final double bound;

  private StripSum(WindowDesign design, Grid samples, Cuts cuts, Strips... strips) {
    this.design = design;
    this.samples = samples;
    this.cuts = cuts;
    this.strips = strips;
    alike = strips[0].isLike(strips[1]);
    double energy = 0;
    for (double[] component : samples.values()) {
      energy += Phasors.normSquared(component);
    }
    bound = Math.sqrt(energy * samples.size()) * cell() * design.k / (2 * Math.PI);
  }

  /** The sum for a request's cuts, if the source is a scan with their spacing. */
  public static Optional<StripSum> of(WindowDesign design, RangeRequest request) {
    Grid samples = design.spectrum.samples().orElse(null);
    if (samples == null || !request.isCuts() || design.components == Components.MAGNETIC) {
      return Optional.empty();
    }
    Strips x = Strips.of(samples, design.spectrum.footprint(), request.cuts(), 0);
    Strips y = Strips.of(samples, design.spectrum.footprint(), request.cuts(), 1);
    return x.isOnLattice() && y.isOnLattice()
        ? Optional.of(new StripSum(design, samples, request.cuts(), x, y))
        : Optional.empty();
  }

  private double cell() {
    return samples.x().step() * samples.y().step();
  }

  private int needed(int cut, double z) {
    double height = z - design.spectrum.plane();
    double error =
        Math.max(FINEST_THINNING, THINNING_SHARE * design.allowed(height) * height / bound);
    return strips[cut].needed(
        design.k, height, bound > 0 ? Math.min(COARSEST_THINNING, error) : COARSEST_THINNING);
  }

  /**
   * The work for some requests, in points of the collapse; infinite where this sum cannot serve.
   */
  public double cost(List<RangeRequest> requests, int threads) {
    double cost = 0;
    for (RangeRequest request : requests) {
      cost += cost(request, threads);
    }
    return cost;
  }

  /** Takes some requests, to compute when the plan is run. */
  public void take(List<RangeRequest> requests) {
    taken.addAll(requests);
  }

  private double cost(RangeRequest request, int threads) {
    double height = request.z() - design.spectrum.plane();
    if (height <= 0 || !design.isDirectSum(height)) {
      return Double.POSITIVE_INFINITY;
    }
    double points = 0;
    for (int cut = 0; cut < (alike ? 1 : 2); cut++) {
      points += (needed(cut, request.z()) + 2.0) * strips[cut].length();
    }
    double bytes = 16 * points * (2 * design.components.count() + threads);
    return bytes < Math.min(MOST_BYTES, SHARE_OF_MEMORY * SizeLimits.freeMemory())
        ? WEIGHT * points
        : Double.POSITIVE_INFINITY;
  }

  @Override
  public void run(Engine engine, Propagator.Sink sink) {
    if (taken.isEmpty()) {
      return;
    }
    List<RangeRequest> requests = new ArrayList<>(taken);
    requests.sort(Comparator.comparingDouble(RangeRequest::z));
    int channels = design.components.count();
    Grid all = channels();
    List<double[][]> folded =
        engine
            .workers()
            .map(
                2 * channels,
                i ->
                    strips[i % 2].fold(
                        all, i / 2, i % 2, i % 2 == 0 ? cuts.throughY() : cuts.throughX()));
    for (int from = 0, to = 0; from < requests.size(); from = to) {
      double z = requests.get(from).z();
      int[] counts = {needed(0, z), needed(1, z)};
      do {
        to++;
      } while (to < requests.size() && serves(counts, requests.get(to).z()));
      List<DoubleRows> spectra =
          engine
              .workers()
              .map(2 * channels, i -> strips[i % 2].spectra(folded.get(i), counts[i % 2]));
      run(
          requests.subList(from, to),
          new Strips[] {strips[0].thinned(counts[0]), strips[1].thinned(counts[1])},
          spectra,
          engine,
          sink);
    }
  }

  private boolean serves(int[] counts, double z) {
    int x = needed(0, z);
    int y = alike ? x : needed(1, z);
    return x <= counts[0] && y <= counts[1] && x + y >= SHARING * (counts[0] + counts[1]);
  }

  private void run(
      List<RangeRequest> requests,
      Strips[] thin,
      List<DoubleRows> spectra,
      Engine engine,
      Propagator.Sink sink) {
    int threads = engine.workers().threads();
    int most = Math.max(thin[0].squares().length, thin[1].squares().length);
    int room = Math.min(WIDTH, (1 << 18) / Math.max(thin[0].length(), thin[1].length()));
    int share = (requests.size() + threads - 1) / threads;
    int batch = Math.max(1, Math.min(room / most, share));
    int together =
        batch * Math.max(1, Math.min(share, TOGETHER / design.components.count()) / batch);
    AtomicInteger next = new AtomicInteger();
    engine
        .workers()
        .forEach(
            Math.min(threads, (requests.size() + together - 1) / together),
            thread -> {
              DoubleRows x = DoubleRows.zeros(thin[0].length(), batch * thin[0].squares().length);
              DoubleRows y =
                  alike ? x : DoubleRows.zeros(thin[1].length(), batch * thin[1].squares().length);
              for (int i = next.getAndAdd(together);
                  i < requests.size();
                  i = next.getAndAdd(together)) {
                List<RangeRequest> some =
                    requests.subList(i, Math.min(requests.size(), i + together));
                finish(some, convolved(some, thin, new DoubleRows[] {x, y}, spectra), engine, sink);
                engine.visited().add((long) some.size() * most * thin[0].length());
              }
            });
  }

  /**
   * The samples, and for each Ez the part that depends on the sample's place. Ez is linear in the
   * slope from a sample to a point, so the point's part can be added after the sum.
   */
  private Grid channels() {
    if (design.components == Components.SCALAR) {
      return samples;
    }
    Grid all = Grid.zeros(samples.x(), samples.y(), design.components.count());
    double[] a = samples.values()[0];
    double[] b = samples.values()[samples.components() - 1];
    for (int i = 0; i < a.length; i++) {
      design.components.add(
          cuts.throughX() - samples.xOf(i / 2),
          cuts.throughY() - samples.yOf(i / 2),
          a[i],
          b[i],
          all.values(),
          i);
    }
    return all;
  }

  /**
   * Fills a batched FFT with the spectra of the waves of each request's strips, one after another.
   */
  private void waves(Strips own, List<RangeRequest> requests, DoubleRows batch) {
    int count = own.squares().length;
    double[] across = new double[batch.re()[0].length];
    for (int i = 0; i < across.length; i++) {
      double height =
          requests.get(Math.min(requests.size() - 1, i / count)).z() - design.spectrum.plane();
      across[i] = height * height + own.squares()[i % count];
    }
    int length = own.length();
    int lowest = own.wanted().count() - length;
    double lead = own.lead();
    boolean even = Math.abs(2 * lead - Math.rint(2 * lead)) < Strips.SAME;
    double[] r = new double[across.length];
    for (int lag = lowest; lag < lowest + length; lag++) {
      int row = Math.floorMod(lag, length);
      double mirror = -Math.rint(2 * lead) - lag;
      if (even && mirror >= lowest && mirror < lag) {
        int known = Math.floorMod((int) mirror, length);
        System.arraycopy(batch.re()[known], 0, batch.re()[row], 0, r.length);
        System.arraycopy(batch.im()[known], 0, batch.im()[row], 0, r.length);
      } else {
        double along = (lead + lag) * own.along().step();
        distances(across, along * along, r);
        Phasors.sphericalWaves(
            r, r.length, design.k, cell() / length, batch.re()[row], batch.im()[row]);
      }
    }
    BatchedFft.forward(batch, Workers.SERIAL);
  }

  private static void distances(double[] across, double along, double[] r) {
    for (int i = 0; i < r.length; i++) {
      r[i] = Math.sqrt(across[i] + along);
    }
  }

  /**
   * Each cut's sums over its strips, with a column for each request and channel.
   *
   * @param waves room for the waves of one batch of requests, for each cut
   */
  private DoubleRows[] convolved(
      List<RangeRequest> requests, Strips[] thin, DoubleRows[] waves, List<DoubleRows> spectra) {
    int channels = design.components.count();
    int batch = waves[0].columns() / thin[0].squares().length;
    DoubleRows[] sums = new DoubleRows[2];
    Arrays.setAll(sums, cut -> DoubleRows.zeros(waves[cut].rows(), requests.size() * channels));
    for (int first = 0; first < requests.size(); first += batch) {
      List<RangeRequest> some = requests.subList(first, Math.min(requests.size(), first + batch));
      for (int cut = 0; cut < 2; cut++) {
        if (cut == 0 || !alike) {
          waves(thin[cut], some, waves[cut]);
        }
        for (int c = 0; c < channels; c++) {
          DoubleRows own = spectra.get(2 * c + cut);
          for (int row = 0; row < own.rows(); row++) {
            addStrips(own, waves[cut], row, some.size(), sums[cut], first * channels + c, channels);
          }
        }
      }
    }
    BatchedFft.backward(sums[0], Workers.SERIAL);
    BatchedFft.backward(sums[1], Workers.SERIAL);
    return sums;
  }

  /**
   * For one row, sets each request's sum of the strips times its waves, in columns a stride apart.
   */
  private static void addStrips(
      DoubleRows strips,
      DoubleRows waves,
      int row,
      int requests,
      DoubleRows out,
      int column,
      int stride) {
    double[] a = strips.re()[row];
    double[] b = strips.im()[row];
    double[] c = waves.re()[row];
    double[] d = waves.im()[row];
    for (int r = 0, j = 0; r < requests; r++) {
      double re = 0;
      double im = 0;
      for (int i = 0; i < a.length; i++, j++) {
        re += a[i] * c[j] - b[i] * d[j];
        im += a[i] * d[j] + b[i] * c[j];
      }
      out.re()[row][column + r * stride] = re;
      out.im()[row][column + r * stride] = im;
    }
  }

  private void finish(
      List<RangeRequest> requests, DoubleRows[] sums, Engine engine, Propagator.Sink sink) {
    for (int j = 0; j < requests.size(); j++) {
      RangeRequest request = requests.get(j);
      double height = request.z() - design.spectrum.plane();
      List<Grid> grids =
          List.of(
              field(request.sheets().get(0), sums[0], j, height),
              field(request.sheets().get(1), sums[1], j, height));
      sink.accept(
          request.index(), engine.slice(request, grids, sums[0].rows(), Summation.CONVOLUTION));
    }
  }

  private Grid field(Sheet sheet, DoubleRows sums, int request, double height) {
    Components kinds = design.components;
    Grid grid = Grid.zeros(sheet.x(), sheet.y(), kinds.count());
    double[][] e = grid.values();
    int own = samples.components();
    for (int c = 0; c < e.length; c++) {
      copyColumn(sums, request * e.length + c, c < own ? height : 1, e[c]);
    }
    for (int i = 0; e.length > own && i < e[0].length; i++) {
      kinds.addNormal(
          (grid.xOf(i / 2) - cuts.throughX()) / height * e[0][i],
          (grid.yOf(i / 2) - cuts.throughY()) / height * e[own - 1][i],
          e,
          i);
    }
    return grid;
  }

  private static void copyColumn(DoubleRows rows, int column, double factor, double[] pairs) {
    double[][] re = rows.re();
    double[][] im = rows.im();
    for (int j = 0; j < pairs.length / 2; j++) {
      pairs[2 * j] = factor * re[j][column];
      pairs[2 * j + 1] = factor * im[j][column];
    }
  }
}
