package org.nearzone.spectrum;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.field.Interval;
import org.nearzone.field.Physics;
import org.nearzone.field.Scan;
import org.nearzone.numeric.Fft;
import org.nearzone.numeric.LinearSystem;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Workers;

/**
 * Internal: the field between a close scan and its antenna, with the evanescent waves restored.
 *
 * <p>The aperture is taken to hold every wave at one mean strength, so that the scan holds those
 * with decay α at the power T = exp(−2αd). The likeliest field follows from (T + μ) y = scan, where
 * μ is the scan's noise over that strength. Nothing is assumed of the field beyond the scan's edge,
 * so the edge is not amplified.
 */
public final class Evanescent {
  /** Further out than this many wavelengths, a scan holds no evanescent waves worth restoring. */
  private static final double CLOSE = 1.5;

  /** The least damping, which caps a wave's gain at 74 dB. */
  private static final double LEAST_DAMPING = 1e-8;

  /** Past αz = 2.5, the waves beyond α hold under −10 dB of a point source's field. */
  private static final double SAFE_DECAY = 2.5;

  /**
   * The restored waves above this fraction of the last one show the trend of those that are lost.
   */
  private static final double SHELL = 0.8;

  private static final int ROUNDS = 300;

  /** The noise is at least this share of the peak, which bounds the gain for a noiseless scan. */
  private static final double LEAST_NOISE = 1e-6;

  /** The solve need only be good to this share of the noise that it lets through. */
  private static final double SOLVE_PRECISION = 0.1;

  /**
   * Each further shell of waves is taken as at most this share of the last, so that their sum ends.
   */
  private static final double SLOWEST_FALL = 0.9;

  private final Scan scan;
  private final double k;
  private final Axis x;
  private final Axis y;
  private final double damping;

  /** The largest |K| that the scan holds above its noise. */
  private final double held;

  private final List<double[][]> solved = new ArrayList<>();

  /**
   * The field on a plane.
   *
   * @param spectrum the field, a little wider than the scan
   * @param error an estimate of what is lost or is amplified noise, in the field's units
   */
  public record Restored(Spectrum spectrum, double error) {}

  /** Whether a scan lies close enough to its antenna for evanescent waves to reach it. */
  public static boolean isClose(Scan scan) {
    return scan.setup().distance() > 0 && scan.setup().distance() <= CLOSE * scan.wavelength();
  }

  /** Surveys a close scan. The solving waits until a plane is asked for. */
  public Evanescent(Scan scan) {
    this.scan = scan;
    k = Physics.wavenumber(scan.frequency());
    Grid grid = scan.grid();
    x = ZeroFilledGrid.grown(grid.x(), grid.x().width() / 2);
    y = ZeroFilledGrid.grown(grid.y(), grid.y().width() / 2);
    Periodogram survey = new Periodogram(grid);
    double noise = Math.max(survey.noise(), LEAST_NOISE * grid.peak());
    // The field is uneven, so its strength is taken between its mean and its peak.
    double strength =
        Math.sqrt(
            IntStream.range(0, grid.size())
                .mapToDouble(p -> Math.pow(grid.intensity(p), 2))
                .average()
                .orElse(0));
    double passed =
        IntStream.range(0, x.count() * y.count())
            .mapToDouble(p -> passed(radius(p)))
            .average()
            .orElse(1);
    damping = Math.max(LEAST_DAMPING, noise * noise * passed / strength);
    held =
        Math.min(
            survey.reach(noise), Math.hypot(k, -Math.log(damping) / (2 * scan.setup().distance())));
  }

  private double radius(int p) {
    return 2
        * Math.PI
        * Math.hypot(
            Fft.signed(p % x.count(), x.count()) / (x.count() * x.step()),
            Fft.signed(p / x.count(), y.count()) / (y.count() * y.step()));
  }

  private double decay(double radius) {
    return Math.sqrt(Math.max(0, radius * radius - k * k));
  }

  private double passed(double radius) {
    return Math.exp(-2 * decay(radius) * scan.setup().distance());
  }

  /** The largest |K| that is restored all the way round. */
  private double last() {
    return Math.min(Math.max(k, held), Math.PI / Math.max(x.step(), y.step()));
  }

  /** The least range at which the waves that cannot be restored have died away. */
  double nearest() {
    return Math.min(
        Math.min(scan.setup().distance(), scan.wavelength() / 2), SAFE_DECAY / decay(last()));
  }

  /** Whether the scan holds anything above its noise at the rim of the propagating waves. */
  public boolean isPresent() {
    return held > SHELL * last();
  }

  /** T for each wave. It is lowered where the scan falls into its noise sooner than T says. */
  private double[] prior() {
    double weaker = Math.min(1, damping / passed(held));
    return IntStream.range(0, x.count() * y.count())
        .mapToDouble(this::radius)
        .map(r -> r > k ? weaker * passed(r) : 1)
        .toArray();
  }

  private double[][] spectrum(double[] samples) {
    double[][] b = ZeroFilledGrid.of(samples, scan.grid().x().count(), x.count(), y.count());
    Fft.transform(b, 1, Workers.SERIAL);
    return b;
  }

  private double[] filter(double[] samples, IntToDoubleFunction gain) {
    double[][] b = spectrum(samples);
    int size = x.count() * y.count();
    for (int p = 0; p < size; p++) {
      Phasors.scale(b[p / x.count()], p % x.count(), gain.applyAsDouble(p) / size, 0);
    }
    Fft.transform(b, -1, Workers.SERIAL);
    return ZeroFilledGrid.corner(b, scan.grid().x().count(), scan.grid().y().count());
  }

  private synchronized List<double[][]> solved() {
    for (int c = solved.size(); c < scan.grid().components(); c++) {
      double[] t = prior();
      double[][] b =
          spectrum(
              LinearSystem.solve(
                  v -> filter(v, p -> t[p] + damping),
                  v -> filter(v, p -> 1 / (t[p] + damping)),
                  scan.grid().values()[c],
                  SOLVE_PRECISION * Math.sqrt(damping),
                  ROUNDS));
      for (int p = 0; p < t.length; p++) {
        Phasors.scale(b[p / x.count()], p % x.count(), t[p] / t.length, 0);
      }
      solved.add(b);
    }
    return solved;
  }

  /**
   * The field at a range between the aperture and the scan. The outermost two shells of waves are
   * continued as a geometric series, for those that are lost.
   */
  public Restored at(double z) {
    double outer = field(z, new Interval(SHELL * last(), Double.POSITIVE_INFINITY)).peak();
    double inner = field(z, new Interval((2 * SHELL - 1) * last(), SHELL * last())).peak();
    // A point source's shells fall slowest, and in the aperture itself they do not fall at all.
    double slowest =
        Math.min(SLOWEST_FALL, Math.exp((decay(SHELL * last()) - decay(last())) * z) / SHELL);
    double ratio = Math.min(slowest, outer / inner);
    double error = outer * Math.max(1, ratio / (1 - ratio));
    return new Restored(
        new SampledSpectrum(
            scan.frequency(), field(z, new Interval(0, Double.POSITIVE_INFINITY)), z),
        error);
  }

  /** The field of the waves with some |K|. */
  private Grid field(double z, Interval radii) {
    double back = scan.setup().distance() - z;
    Grid out = Grid.zeros(x, y, scan.grid().components());
    for (int c = 0; c < out.components(); c++) {
      double[][] b = Phasors.scaled(solved().get(c), 1, false);
      for (int p = 0; p < out.size(); p++) {
        double r = radius(p);
        double size = !radii.contains(r) ? 0 : Math.exp(Math.min(300, decay(r) * back));
        // The second and third terms move the origin from the scan's corner to the wider grid's.
        double phase =
            Math.sqrt(Math.max(0, k * k - r * r)) * back
                + shift(p % x.count(), x, scan.grid().x())
                + shift(p / x.count(), y, scan.grid().y());
        Phasors.scale(
            b[p / x.count()], p % x.count(), size * Math.cos(phase), size * Math.sin(phase));
      }
      Fft.transform(b, -1, Workers.SERIAL);
      out.values()[c] = ZeroFilledGrid.corner(b, x.count(), y.count());
    }
    return out;
  }

  private static double shift(int index, Axis wide, Axis own) {
    return 2
        * Math.PI
        * index
        * Math.rint((own.start() - wide.start()) / own.step())
        / wide.count();
  }
}
