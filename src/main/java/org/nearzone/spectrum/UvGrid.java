package org.nearzone.spectrum;

import java.util.Comparator;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.nearzone.field.InputException;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Search;
import org.nearzone.numeric.Stencil;
import org.nearzone.numeric.Workers;
import org.nearzone.spectrum.Sky.Lobe;

/** Internal: a source's far field on a u–v grid fine enough to catch every lobe. */
public final class UvGrid {
  /** A grid this fine can read a lobe's top as low as this share of it. */
  private static final double MISSED = 0.6;

  /** A model's beam is on its axis, so this many steps hold all its lobes that matter. */
  private static final int MODEL_STEPS = 200;

  /** Even a small antenna's grid is this fine in direction cosine, about 1°. */
  private static final double WIDEST_STEP = 0.02;

  /** A lobe's top is placed to this share of a step. */
  private static final double PRECISION = 1e-6;

  /** The peak is refined from at most this many lobes. */
  private static final int MOST_LOBES = 24;

  private final Source source;
  private final Components components;
  private final CaseLevels cases;
  private final double step;
  private final int halfU;
  private final int halfV;
  private final float[] total;
  private final float[][] ludwig;

  /** The far field of some of a source's components. */
  public UvGrid(Source source, Components components) {
    this(source, components, CaseLevels.EQUAL, WIDEST_STEP);
  }

  /** The far field that a hazard counts: every component, in the worse case of the polarisation. */
  public static UvGrid ofWorstCase(Source source) {
    return ofWorstCase(source, WIDEST_STEP);
  }

  /** The same, with a step in direction cosine that is no wider than some other. */
  public static UvGrid ofWorstCase(Source source, double widest) {
    return new UvGrid(source, source.complete(), source.level().cases(), widest);
  }

  private UvGrid(Source source, Components components, CaseLevels cases, double widest) {
    this.source = source;
    this.components = components;
    this.cases = cases;
    Footprint footprint = source.spectrum().footprint();
    double wavelength = source.wavelength();
    double usual = Math.min(WIDEST_STEP, wavelength / (2 * footprint.width()));
    step = Math.min(widest, usual);
    double most = footprint.sampled() ? 1 : Math.min(1, MODEL_STEPS * usual);
    halfU = (int) (Math.min(most, wavelength / (2 * footprint.stepX())) / step);
    halfV = (int) (Math.min(most, wavelength / (2 * footprint.stepY())) / step);
    double k = source.spectrum().k();
    Spectrum.Rows rows =
        source
            .spectrum()
            .rows(new Spectrum.Lattice(k * step, halfU, halfV, false, 0, 0), Workers.SERIAL);
    total = new float[(2 * halfU + 1) * (2 * halfV + 1)];
    ludwig = new float[components == Components.VECTOR ? 2 : 0][total.length];
    double scale = Math.pow(2 * Math.PI / (k * step * step), 2);
    double[] b = new double[4];
    for (int n = -halfV, p = 0; n <= halfV; n++) {
      double[][] row = rows.row(n, false);
      for (int m = 0; m <= 2 * halfU; m++, p++) {
        double w = w(p);
        if (w > 0) {
          Phasors.gather(row, m, b);
          total[p] = (float) (scale * components.farSquared(u(p), v(p), b, cases));
          Source.toLudwig(u(p), v(p), w, row.length, b);
          for (int c = 0; c < ludwig.length; c++) {
            ludwig[c][p] = (float) (scale * Phasors.normSquared(b, c));
          }
        }
      }
    }
  }

  /** The spacing in direction cosine. */
  public double step() {
    return step;
  }

  /** The largest direction cosine that the grid holds. */
  public double reach() {
    return step * Math.max(halfU, halfV);
  }

  /** |F|² in any direction: between the points, or from the source itself beyond them. */
  public double between(double u, double v) {
    double s = u / step + halfU;
    double t = v / step + halfV;
    if (s >= 0 && s <= 2 * halfU && t >= 0 && t <= 2 * halfV) {
      return Stencil.bilinear(p -> total[p], 2 * halfU + 1, 2 * halfV + 1, s, t);
    }
    return u * u + v * v < 1 ? source.farIntensity(u, v, components, cases) : 0;
  }

  /** How many points there are. */
  public int size() {
    return total.length;
  }

  /** A point's direction cosine along x. */
  public double u(int point) {
    return (point % (2 * halfU + 1) - halfU) * step;
  }

  /** A point's direction cosine along y. */
  public double v(int point) {
    int row = point / (2 * halfU + 1);
    return (row - halfV) * step;
  }

  /** A point's direction cosine along z; NaN outside the unit circle. */
  public double w(int point) {
    return Math.sqrt(1 - u(point) * u(point) - v(point) * v(point));
  }

  /** |F|² at a point. */
  public double intensity(int point) {
    return total[point];
  }

  /**
   * The highest |F|² of one Ludwig-3 component inside the valid angle, refined from the grid's
   * highest point.
   */
  public double strongestValid(int component) {
    double[] f = new double[4];
    DoubleBinaryOperator level =
        (u, v) -> {
          double w = Math.sqrt(1 - u * u - v * v);
          source.far(u, v, w, f);
          return source.validity().containsDirection(u, v, w)
              ? Phasors.normSquared(f, component)
              : 0;
        };
    return IntStream.range(0, size())
        .filter(p -> source.validity().containsDirection(u(p), v(p), w(p)))
        .boxed()
        .max(Comparator.comparingDouble(p -> ludwig[component][p]))
        .map(p -> Math.max(ludwig[component][p], climb(p, level).intensity()))
        .orElse(Double.NaN);
  }

  /** The pattern's peak, refined from each lobe that could be the highest. */
  public Lobe strongest() {
    double top = IntStream.range(0, size()).mapToDouble(this::intensity).max().orElse(0);
    return IntStream.range(0, size())
        .filter(p -> total[p] >= MISSED * top && isSummit(p))
        .boxed()
        .sorted(Comparator.comparingDouble(p -> -total[p]))
        .limit(MOST_LOBES)
        .map(p -> climb(p, (u, v) -> source.farIntensity(u, v, components, cases)))
        .filter(lobe -> lobe.intensity() > 0)
        .max(Comparator.comparingDouble(Lobe::intensity))
        .orElseThrow(
            () ->
                new InputException(
                    "The source radiates no far field. Check its frequency and length unit."));
  }

  private boolean isSummit(int p) {
    return IntStream.of(p - 1, p + 1, p - 2 * halfU - 1, p + 2 * halfU + 1)
        .noneMatch(q -> q >= 0 && q < total.length && total[q] > total[p]);
  }

  private Lobe climb(int point, DoubleBinaryOperator level) {
    double[] at = {u(point), v(point)};
    for (int round = 0; round < 4; round++) {
      at[0] =
          Search.maximum(u -> level.applyAsDouble(u, at[1]), at[0] - step, at[0] + step, PRECISION);
      at[1] =
          Search.maximum(v -> level.applyAsDouble(at[0], v), at[1] - step, at[1] + step, PRECISION);
    }
    return new Lobe(at[0], at[1], level.applyAsDouble(at[0], at[1]));
  }
}
