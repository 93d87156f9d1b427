package org.nearzone.inverse;

import static org.nearzone.field.Text.fmt;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.nearzone.field.Axis;
import org.nearzone.field.InputException;
import org.nearzone.field.Interval;
import org.nearzone.field.Samples;
import org.nearzone.field.Text;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Search;

/** How densely scattered samples cover their plane, and whether their gaps can be bridged. */
final class Coverage {
  /** No point of the plane may lie further than this from a sample, in wavelengths. */
  private static final double WIDEST = 0.75;

  /** The grid is found from up to so many of the samples. */
  private static final int SAMPLED = 4000;

  /**
   * Trial spacings differ by this many radians across the scan, a quarter of the comb's main lobe.
   */
  private static final double COMB_STEP = 1.5;

  /**
   * The grid is looked for from this share of the mean density of lines, which leaves out its half.
   */
  private static final double LOWEST_RATE = 0.55;

  /** It is looked for up to this many times that, which leaves out its double. */
  private static final double HIGHEST_RATE = 1.8;

  /** A finer grid must fit better by more than this, so that a harmonic never wins a tie. */
  private static final double CLEARLY_HIGHER = 1.001;

  /** Positions that line up with the best grid by less than this share are scattered. */
  private static final double NO_GRID = 0.15;

  /** The spacing is refined to this share of the search's step. */
  private static final double RATE_PRECISION = 1e-8;

  /**
   * This share of one line's samples is passed over at each end, so that a stray one adds no line.
   */
  private static final double OUTER_LINE_SHARE = 0.4;

  /** Past this many wavelengths a step leaves wider gaps by itself than any that are allowed. */
  private static final double COARSE_STEP = 0.58;

  /** Such a grid may have gaps of this many steps, the distance to the middle of a cell. */
  private static final double COARSE_GAP = 0.7;

  /** A hole does no harm where the power all round is under this share of the peak, −60 dB. */
  private static final double HARMLESS_LEVEL = 1e-6;

  private final Samples samples;
  private final double spacing;

  Coverage(Samples samples) {
    this.samples = samples;
    double side = Math.sqrt(samples.size()) - 1;
    spacing = Math.sqrt(Interval.of(samples.x()).width() * Interval.of(samples.y()).width()) / side;
  }

  /** The even grid that the coordinates cluster on, or one of their mean spacing if they do not. */
  Axis axis(double[] values) {
    Interval range = Interval.of(values);
    // A sample at a fixed stride could fall on every third column alone, so it is drawn at random.
    double[] some =
        values.length <= SAMPLED
            ? values
            : new Random(1).ints(SAMPLED, 0, values.length).mapToDouble(i -> values[i]).toArray();
    DoubleFunction<double[]> comb =
        rate -> {
          double[] sum = new double[2];
          for (double value : some) {
            sum[0] += Math.cos(rate * (value - range.low()));
            sum[1] += Math.sin(rate * (value - range.low()));
          }
          return sum;
        };
    double fine = COMB_STEP / range.width();
    double best = 2 * Math.PI / spacing;
    double top = 0;
    for (double rate = LOWEST_RATE * best, end = HIGHEST_RATE * best; rate < end; rate += fine) {
      double here = Phasors.normSquared(comb.apply(rate));
      best = here > CLEARLY_HIGHER * top ? rate : best;
      top = Math.max(top, here);
    }
    if (Math.sqrt(top) < NO_GRID * some.length) {
      return Axis.centred(range.centre(), range.width(), spacing);
    }
    double rate =
        Search.maximum(
            r -> Phasors.normSquared(comb.apply(r)), best - fine, best + fine, RATE_PRECISION);
    double step = 2 * Math.PI / rate;
    double start = range.low() + Math.toRadians(Phasors.degrees(comb.apply(rate), 0)) / rate;
    double edge = OUTER_LINE_SHARE * spacing / range.width();
    double first = Math.rint((Search.quantile(values, edge) - start) / step);
    return new Axis(
        start + first * step,
        step,
        (int) (Math.rint((Search.quantile(values, 1 - edge) - start) / step) - first) + 1);
  }

  /**
   * Refuses samples that are too few for the waves that they must fix, or that leave a wide hole.
   */
  void requireBridgeable(Axis x, Axis y) {
    double wavelength = samples.wavelength();
    double peak =
        IntStream.range(0, samples.size()).mapToDouble(samples::intensity).max().orElse(0);
    int nx = x.count();
    float[] nearest = new float[nx * y.count()];
    float[] level = new float[nearest.length];
    Arrays.fill(nearest, Float.MAX_VALUE);
    double allowed =
        Math.max(x.step(), y.step()) > COARSE_STEP * wavelength
            ? COARSE_GAP * Math.max(x.step(), y.step())
            : WIDEST * wavelength;
    int around = (int) Math.min(12, Math.ceil(allowed / Math.min(x.step(), y.step())) + 1);
    for (int p = 0; p < samples.size(); p++) {
      int ci = x.nearest(samples.x()[p]);
      int cj = y.nearest(samples.y()[p]);
      float own = (float) (samples.intensity(p) / peak);
      for (int j = Math.max(0, cj - around); j <= Math.min(y.count() - 1, cj + around); j++) {
        for (int i = Math.max(0, ci - around); i <= Math.min(nx - 1, ci + around); i++) {
          double dx = x.at(i) - samples.x()[p];
          double dy = y.at(j) - samples.y()[p];
          nearest[j * nx + i] = (float) Math.min(nearest[j * nx + i], dx * dx + dy * dy);
          level[j * nx + i] = Math.max(level[j * nx + i], own);
        }
      }
    }
    for (int p = 0; p < nearest.length; p++) {

      if (nearest[p] > allowed * allowed && level[p] > HARMLESS_LEVEL) {
        throw InputException.at(
            samples.file(),
            0,
            "the gap round x = "
                + Text.length(x.at(p % nx))
                + ", y = "
                + Text.length(y.at(p / nx))
                + " is too wide to bridge: no sample lies within "
                + Text.length(allowed)
                + ". Scan that part again.");
      }
    }
    double needed =
        x.width()
            * y.width()
            / (wavelength * wavelength)
            * Math.min(
                Math.PI, Math.min(2, wavelength / x.step()) * Math.min(2, wavelength / y.step()));
    if (samples.size() < needed) {
      throw InputException.at(
          samples.file(),
          0,
          fmt(
              "%d samples are too few to bridge the gaps: this area needs %.0f. Scan the missing"
                  + " points.",
              samples.size(), needed));
    }
  }
}
