package org.nearzone.propagation;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.nearzone.field.Axis;
import org.nearzone.numeric.Bessel;
import org.nearzone.numeric.EvenTable;
import org.nearzone.numeric.Fft;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Quadrature;
import org.nearzone.numeric.SoftEdge;
import org.nearzone.spectrum.Components;

/**
 * The transfer function close to the source, where a window in K cannot be both soft and clear of
 * the rim at γ = 0.
 *
 * <p>The window is applied in space instead: the Rayleigh–Sommerfeld kernel is faded out beyond the
 * furthest wanted point, and transformed. The result is smooth across the rim, and it carries
 * grazing and evanescent waves correctly. Towards the antenna its conjugate is used, so evanescent
 * waves decay that way too. The Hankel transform is a projection followed by one FFT; within 4λ the
 * kernel's sharp core is split off and integrated directly.
 */
final class KernelTransfer implements TransferFunction {

  /** Past this many k the fading has no effect, and the waves simply decay. */
  private final double top;

  private final RangeWindow step;
  private final FftGroup group;
  private final double k;
  private final double h;
  private final double density;
  private final double spacing;
  private final int length;
  private final EvenTable plain;
  private final EvenTable slanted;

  /** J0(Kρ) over the kernel's core, by its width in radians: it is the same at every frequency. */
  private static final Map<Long, double[][]> BESSEL = new ConcurrentHashMap<>();

  /** kh is kept this far from zero, where the kernel has no value. */
  private static final double LEAST_HEIGHT = 1e-9;

  /** Sets the samples per cycle at which cubic interpolation is good to the tolerance. */
  private static final double CUBIC_ERROR = 0.23;

  /** The table may be this much thinner, since its fastest ripple is also its weakest. */
  private static final double TABLE_THINNING = 1.5;

  /**
   * The table of the kernel along its radius is this much denser than that. Its errors ripple with
   * its own step, and the lattice can fold such a ripple on to the axis, where a whole ring of it
   * adds up.
   */
  private static final double RADIAL_DENSITY = 2.5;

  /** The kernel is sampled for waves this share of k past its highest. */
  private static final double GUARD_BAND = 0.02;

  /** The core's table has this share of the samples per cycle. */
  private static final double CORE_DENSITY = 0.75;

  private double[][] bessel(Quadrature rule, double dk) {
    if (BESSEL.size() > 8) {
      BESSEL.clear();
    }
    return BESSEL.computeIfAbsent(
        Math.round(1e6 * k * step.width()),
        key -> {
          double[][] bessel = new double[rule.nodes().length][(int) (top * k / dk) + 12];
          for (int j = 0; j < bessel.length; j++) {
            for (int i = 0; i < bessel[j].length; i++) {
              bessel[j][i] = Bessel.j0(i * dk * rule.nodes()[j]);
            }
          }
          return bessel;
        });
  }

  KernelTransfer(RangeWindow step, FftGroup group, WindowDesign design) {
    this.step = step;
    this.group = group;
    k = design.k;
    top = 1 + design.spread(step);
    h = Math.max(Math.abs(step.height()), LEAST_HEIGHT / k);

    density = 2 * Math.PI * Math.pow(CUBIC_ERROR / design.tolerance, 0.25) / TABLE_THINNING;
    spacing = Math.PI / (k * (top + GUARD_BAND));
    length = Fft.goodSize(density * (step.start() + step.width()) / spacing);
    plain = transform(false);
    slanted = design.components != Components.SCALAR ? transform(true) : plain;
  }

  /**
   * The kernel at some radii, each times a weight, as re, im pairs. It is the inverse transform of
   * the unwindowed factor.
   */
  private double[] kernel(double[] radii, double[] weights, boolean slant) {
    int count = radii.length;
    double[] r = new double[count];
    double[] cos = new double[count];
    double[] sin = new double[count];
    Phasors.distances(0, 0, h, radii, new double[count], count, r);
    Phasors.ofTurns(r, -k / (2 * Math.PI), count, cos, sin);
    double[] pairs = new double[2 * count];
    for (int i = 0; i < count; i++) {
      double size = weights[i] / (2 * Math.PI * r[i]);
      double re = slant ? 0 : size * h / (r[i] * r[i]);
      double im = slant ? size * k : size * k * h / r[i];
      pairs[2 * i] = re * cos[i] - im * sin[i];
      pairs[2 * i + 1] = re * sin[i] + im * cos[i];
    }
    return pairs;
  }

  private double core(double radius) {
    if (h >= 8 * Math.PI / k) {
      return 0;
    }
    // The kernel is unbounded at its centre, so there the core must take all of it.
    return radius < 2 / k ? 1 : SoftEdge.at((radius - step.width() / 2) / step.sigma());
  }

  private EvenTable transform(boolean slant) {
    double[] sums = project(slant);
    Fft.transform(sums, length, -1);
    double dk = 2 * Math.PI / (length * spacing);
    double[] table = Arrays.copyOf(sums, 2 * ((int) (top * k / dk) + 4));
    if (core(0) > 0) {
      EvenTable inner = coreTransform(slant);
      double[] re = new double[1];
      double[] im = new double[1];
      for (int i = 0; i < table.length / 2; i++) {
        inner.get(i * dk, re, im, 0);
        table[2 * i] += re[0];
        table[2 * i + 1] += im[0];
      }
    }
    for (int i = 1; step.height() < 0 && i < table.length; i += 2) {
      table[i] = -table[i];
    }
    return new EvenTable(dk, table);
  }

  /** The kernel summed along y, laid out evenly for the FFT. */
  private double[] project(boolean slant) {
    double end = step.start() + step.width();
    double fine = 2 * Math.PI / (k * density * RADIAL_DENSITY);
    double[] radii = new Axis(0, fine, (int) (end / fine) + 4).values();
    double[] weights = new double[radii.length];
    for (int i = 0; i < radii.length; i++) {
      weights[i] = step.weight(radii[i]) * (1 - core(radii[i])) * spacing * spacing;
    }
    EvenTable table = new EvenTable(fine, kernel(radii, weights, slant));
    int count = (int) (end / spacing) + 1;
    double[] re = new double[count];
    double[] im = new double[count];
    double[] sums = new double[2 * length];
    for (int n = 0; n < count; n++) {
      // The kernel is symmetric in x and y, so one octant is enough.
      int across =
          (int)
                  Math.min(
                      n, Math.sqrt(Math.max(0, end * end / (spacing * spacing) - (double) n * n)))
              + 1;
      table.ring(spacing, n, across, re, im);
      addOctant(re, im, n, across, sums);
    }
    for (int m = 1; m < count; m++) {
      System.arraycopy(sums, 2 * m, sums, 2 * (length - m), 2);
    }
    return sums;
  }

  private static void addOctant(double[] re, double[] im, int n, int count, double[] sums) {
    double twice = n == 0 ? 1 : 2;
    double totalRe = 0;
    double totalIm = 0;
    for (int m = 0; m < count; m++) {
      sums[2 * m] += twice * re[m];
      sums[2 * m + 1] += twice * im[m];
      totalRe += re[m];
      totalIm += im[m];
    }
    if (n > 0) {
      sums[2 * n] += 2 * totalRe - re[0] - (count > n ? 2 * re[n] : 0);
      sums[2 * n + 1] += 2 * totalIm - im[0] - (count > n ? 2 * im[n] : 0);
    }
  }

  private EvenTable coreTransform(boolean slant) {
    double[] breaks = new double[22];
    breaks[21] = step.width();
    for (int i = 20; i > 0; i--) {
      breaks[i] = i == 20 ? 2 / k : breaks[i + 1] / 4;
    }
    Quadrature rule = Quadrature.over(breaks, (1 + top) * k / (2 * Math.PI));
    double[] areas = new double[rule.nodes().length];
    for (int j = 0; j < areas.length; j++) {
      double radius = rule.nodes()[j];
      areas[j] = 2 * Math.PI * radius * core(radius) * rule.weights()[j];
    }
    double[] values = kernel(rule.nodes(), areas, slant);
    double dk = 2 * Math.PI / (step.width() * density * CORE_DENSITY);
    double[][] bessel = bessel(rule, dk);
    double[] table = new double[2 * bessel[0].length];
    double[] weights = new double[bessel.length];
    for (int part = 0; part < 2; part++) {
      for (int j = 0; j < weights.length; j++) {
        weights[j] = values[2 * j + part];
      }
      double[] sums = Phasors.combine(weights, bessel);
      for (int i = 0; i < sums.length; i++) {
        table[2 * i + part] = sums[i];
      }
    }
    return new EvenTable(dk, table);
  }

  @Override
  public int count(int n, int most) {
    return group.inside(step.limit(), n, most);
  }

  @Override
  public int row(int n, TransferRow out) {
    int count = count(n, out.most());
    int tabled = group.inside(Math.min(step.limit(), top * k), n, out.most());
    plain.ring(group.dk(), n, tabled, out.re, out.im, out.ring());
    for (int m = tabled; m < count; m++) {
      out.re[m] = Math.exp(-decay(m, n) * h);
      out.im[m] = 0;
    }
    out.factors.setRow(TransferRow.PLAIN, out.re, out.im, count);
    if (out.slanted) {
      slanted.ring(group.dk(), n, tabled, out.re, out.im, out.ring());
      for (int m = tabled; m < count; m++) {
        out.im[m] = (step.height() < 0 ? -k : k) / decay(m, n) * out.re[m];
        out.re[m] = 0;
      }
      out.factors.setRow(TransferRow.SLANTED, out.re, out.im, count);
    }
    return count;
  }

  /** How fast an evanescent wave of the lattice decays, in nepers for each metre. */
  private double decay(int m, int n) {
    return Math.sqrt(group.dk() * group.dk() * ((double) m * m + (double) n * n) - k * k);
  }
}
