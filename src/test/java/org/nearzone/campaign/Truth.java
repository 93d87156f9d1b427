package org.nearzone.campaign;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.nearzone.field.Physics;
import org.nearzone.field.Place;
import org.nearzone.field.Validity;
import org.nearzone.hazard.Spot;

/** What is true of an array, by brute force on its dipoles. Nothing here uses a spectrum. */
final class Truth {
  /** The product searches out to 80° from the axis, whose cosine this is. */
  private static final double WIDEST = 0.17;

  /** Each sphere that is searched is this many times as large as the last. */
  private static final double GROWTH = 1.06;

  final Dipoles dipoles;

  /** The direction cosines of the strongest lobe, and its watts per steradian. */
  final double[] beam;

  /** The highest density on each sphere round the centre, from λ in front of the aperture. */
  final List<Spot> crests = new ArrayList<>();

  private final Place centre;
  private final double step;

  /** The truth about dipoles of some width, with distances from a centre. */
  Truth(Dipoles dipoles, double width, Place centre) {
    this.dipoles = dipoles;
    this.centre = centre;
    step = Math.min(0.1, dipoles.wavelength() / (2.5 * width));
    beam = highest(this::intensity);
    double last = Math.max(3 * width * width / dipoles.wavelength(), 12 * dipoles.wavelength());
    for (double r = 1.05 * dipoles.wavelength();
        r < last;
        r *= r < 2 * width ? GROWTH : GROWTH * GROWTH) {
      crests.add(crest(r));
    }
  }

  double intensity(double u, double v) {
    return u * u + v * v < 1 - WIDEST * WIDEST
        ? dipoles.intensity(u, v, Math.sqrt(1 - u * u - v * v))
        : 0;
  }

  Place along(double u, double v, double r) {
    return new Place(centre.x() + r * u, centre.y() + r * v, r * Math.sqrt(1 - u * u - v * v));
  }

  private Spot crest(double r) {
    double[] top =
        highest(
            (u, v) -> {
              Place at = along(u, v, r);
              return at.z() >= Math.max(dipoles.wavelength(), WIDEST * r) ? dipoles.density(at) : 0;
            });
    return new Spot(along(top[0], top[1], r), top[2]);
  }

  /** The u, v and value of a function's top, climbed from the four best points of a grid. */
  private double[] highest(DoubleBinaryOperator f) {
    int half = (int) (1 / step);
    List<double[]> grid = new ArrayList<>();
    for (int i = -half; i <= half; i++) {
      for (int j = -half; j <= half; j++) {
        grid.add(new double[] {i * step, j * step, f.applyAsDouble(i * step, j * step)});
      }
    }
    return grid.stream()
        .sorted(Comparator.comparingDouble(p -> -p[2]))
        .limit(4)
        .map(p -> climb(f, p[0], p[1]))
        .max(Comparator.comparingDouble(p -> p[2]))
        .orElseThrow();
  }

  /** The u, v and value of the top that a function rises to from a direction. */
  double[] climb(DoubleBinaryOperator f, double u, double v) {
    double[] best = {u, v, f.applyAsDouble(u, v)};
    for (double move = step / 2; move > 1e-5; ) {
      double[] from = best;
      for (int way = 0; way < 4; way++) {
        double tryU = from[0] + (way < 2 ? move * (2 * way - 1) : 0);
        double tryV = from[1] + (way < 2 ? 0 : move * (2 * way - 5));
        double value = f.applyAsDouble(tryU, tryV);
        best = value > best[2] ? new double[] {tryU, tryV, value} : best;
      }
      move /= best == from ? 3 : 1;
    }
    return best;
  }

  double peak() {
    return crests.stream().mapToDouble(Spot::density).max().orElseThrow();
  }

  /** The last crossing of a limit in any direction; 0 if there is none. */
  double safeDistance(double limit) {
    double inside =
        crests.stream()
            .filter(crest -> crest.density() > limit)
            .mapToDouble(crest -> crest.place().distance(centre))
            .max()
            .orElse(0);
    if (inside == 0) {
      return 0;
    }
    double outside = inside * GROWTH * GROWTH;
    while (crest(outside).density() > limit) {
      inside = outside;
      outside *= 1.5;
    }
    while (outside > 1.005 * inside) {
      double middle = Math.sqrt(inside * outside);
      if (crest(middle).density() > limit) {
        inside = middle;
      } else {
        outside = middle;
      }
    }
    return inside;
  }

  /**
   * The highest side lobe, dB, in the two great circles through a lobe's top that lie across
   * azimuth and across elevation, among the directions that a region holds; NaN if there is none.
   */
  double highestSideLobe(double[] top, Validity region) {
    double w = Math.sqrt(1 - top[0] * top[0] - top[1] * top[1]);
    double flat = Math.hypot(top[0], w);
    double[][] sides = {
      {w / flat, 0, -top[0] / flat}, {-top[1] * top[0] / flat, flat, -top[1] * w / flat}
    };
    double highest = 0;
    for (int way = 0; way < 4; way++) {
      double[] side = sides[way / 2];
      double before = top[2];
      boolean rising = false;
      boolean pastBeam = false;
      for (double angle = 0.002; angle < Math.PI / 2; angle += 0.002) {
        double sine = way % 2 == 0 ? Math.sin(angle) : -Math.sin(angle);
        double u = top[0] * Math.cos(angle) + side[0] * sine;
        double v = top[1] * Math.cos(angle) + side[1] * sine;
        double forward = w * Math.cos(angle) + side[2] * sine;
        if (!region.containsDirection(u, v, forward)) {
          // A lobe whose top lies outside still counts with its level at the region's edge.
          highest = pastBeam && rising ? Math.max(highest, before) : highest;
          break;
        }
        double level = dipoles.intensity(u, v, forward);
        highest = pastBeam && rising && level < before ? Math.max(highest, before) : highest;
        pastBeam |= level < top[2] / 2;
        rising = level > before;
        before = level;
      }
    }
    return highest > 0 ? Physics.powerDb(highest / top[2]) : Double.NaN;
  }
}
