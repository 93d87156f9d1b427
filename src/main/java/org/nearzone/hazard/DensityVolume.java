package org.nearzone.hazard;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.Interval;
import org.nearzone.field.Place;
import org.nearzone.numeric.Search;
import org.nearzone.propagation.Settings;
import org.nearzone.propagation.Sheet;
import org.nearzone.spectrum.MissedPower;
import org.nearzone.spectrum.Sky;
import org.nearzone.spectrum.Source;
import org.nearzone.spectrum.UvGrid;

/**
 * One source's share of one clause's limit, anywhere in front of it. It gives that exactly, and
 * also as a quick estimate for searches that ask millions of times. The estimate comes from a
 * survey of the near zone, and from the far field beyond it and beside it. Places are in the
 * source's own coordinates.
 */
final class DensityVolume {
  /** From this many D²/λ the far field gives the density to 0.1 dB, so the survey ends there. */
  private static final double FAR_ZONE = 1.5;

  /** The far field is tabulated with this many points to a lobe. */
  private static final double PER_LOBE = 5;

  /**
   * The points that are handed over lie this many to a lobe, and no more than this far apart in
   * direction cosine.
   */
  private static final double VISITS_PER_LOBE = 3;

  private static final double WIDEST_VISIT = 0.05;

  /** A layer hands over at most this many points along each axis. */
  private static final int MOST_ACROSS = 80;

  /** Along a far-field ray they are this many times apart. */
  private static final double RAY_STEP = 1.08;

  /** Hears of a place, and how far it is from its neighbours, m. */
  interface Visitor {
    void at(Place place, double spacing);
  }

  final Hazard hazard;
  final Clause clause;
  final Source source;
  final Sky.Lobe beam;
  final MissedPower missed;
  final UvGrid far;
  final double nearest;

  /** Where its rays start, and the size of what they start from. */
  final Place origin;

  final double size;

  private final Settings settings;
  private final Density exact;
  private final double[] ranges;
  private final Density.Patch[] layers;
  private final boolean round;

  /** The share of the limit for each unit of |F|²/r². */
  private final double perIntensity;

  private @Nullable Margin margin;

  /** Surveys a source wherever it could reach some share of the limit. */
  DensityVolume(Hazard question, Clause clause, double leastShare, int threads) {
    settings = Settings.DEFAULT.withThreads(threads);
    hazard = question.trimmed(threads);
    this.clause = clause;
    source = hazard.source;
    round = source.spectrum().isRound();
    far = UvGrid.ofWorstCase(source, source.wavelength() / (PER_LOBE * source.diameter()));
    beam = far.strongest();
    missed = MissedPower.of(source);
    exact = hazard.density(clause, settings.withTolerance(Hazard.CLIMB_DB));
    perIntensity = exact.far(1) / clause.limit();
    Density rough = hazard.density(clause, settings.withTolerance(Hazard.SURVEY_DB));
    DensitySampler sampler =
        new DensitySampler(source, rough, leastShare * clause.limit(), far, beam);
    origin = sampler.origin;
    size = sampler.size;
    nearest = ZoneSearch.nearest(source);
    ranges =
        sampler.ranges(
            nearest, Math.max(FAR_ZONE * sampler.rayleigh(), source.setup().plane() + 2 * size));
    layers = new Density.Patch[ranges.length];
    rough.on(sampler.sheets(ranges), (i, patch) -> layers[i] = patch);
  }

  /** The angle that one lobe fills, in radians. */
  double lobe() {
    return Math.min(1, source.wavelength() / size);
  }

  /**
   * The estimated share at a place. Nearer than the survey it is that of the first layer, and
   * behind the aperture 0.
   */
  double estimate(Place at) {
    if (at.z() < 0) {
      return 0;
    }
    if (at.z() >= ranges[ranges.length - 1]) {
      return byFarField(at);
    }
    double index = Search.index(ranges, at.z());
    int before = Math.min((int) index, ranges.length - 2);
    double share =
        (1 - (index - before)) * onLayer(before, at) + (index - before) * onLayer(before + 1, at);
    return Double.isNaN(share) ? byFarField(at) : share;
  }

  private double byFarField(Place at) {
    double r = Math.max(at.distance(origin), size / 2);
    return perIntensity
        * far.between((at.x() - origin.x()) / r, (at.y() - origin.y()) / r)
        / (r * r);
  }

  /**
   * The share where a place's ray meets a layer, or NaN if that is off its sheet. Near the antenna
   * rays follow the beam.
   */
  private double onLayer(int index, Place at) {
    double z = ranges[index];
    double run = round ? 0 : (z - at.z()) / Math.max(DensitySampler.WIDEST, beam.w());
    double x =
        at.z() > size ? origin.x() + (at.x() - origin.x()) * z / at.z() : at.x() + run * beam.u();
    double y =
        at.z() > size ? origin.y() + (at.y() - origin.y()) * z / at.z() : at.y() + run * beam.v();
    return (round
            ? layers[index].between(Math.sqrt(x * x + y * y), 0)
            : layers[index].between(x, y))
        / clause.limit();
  }

  /**
   * The exact share at some places. Those beyond the widest angle get the estimate, and those
   * behind the aperture 0.
   */
  double[] exact(List<Place> places) {
    int[] wanted =
        IntStream.range(0, places.size()).filter(p -> isSearched(places.get(p))).toArray();
    double[] shares = places.stream().mapToDouble(this::estimate).toArray();
    double[] found = exact.at(Arrays.stream(wanted).mapToObj(places::get).toList());
    for (int i = 0; i < wanted.length; i++) {
      shares[wanted[i]] = found[i] / clause.limit();
    }
    return shares;
  }

  private boolean isSearched(Place at) {
    return at.z() >= nearest && at.z() >= DensitySampler.WIDEST * (at.distance(origin) - size);
  }

  /** Whether the source supports a place, and it was searched. */
  boolean supports(Place at) {
    return isSearched(at) && source.validity().contains(at.x(), at.y(), at.z());
  }

  /**
   * How strong the waves that missed the scan could be at a place in front of the aperture, as the
   * square root of a share. They may form a lobe of their own, which is a part of the beam's field
   * at the same distance. It is zero where the source supports the place.
   */
  double unseen(Place at) {
    if (at.z() <= 0 || supports(at)) {
      return 0;
    }
    double r = at.distance(origin);
    return missed.strength()
        * Math.sqrt(
            estimate(
                new Place(origin.x() + r * beam.u(), origin.y() + r * beam.v(), r * beam.w())));
  }

  /** How high some shares could be, given the scan's errors. */
  List<Margin.Bound> bounds(List<Place> places, double[] shares) {
    List<Spot> spots =
        IntStream.range(0, shares.length)
            .mapToObj(p -> new Spot(places.get(p), shares[p] * clause.limit()))
            .toList();
    return margin().over(spots, hazard.share(clause)).stream()
        .map(bound -> new Margin.Bound(bound.density() / clause.limit(), bound.leading()))
        .toList();
  }

  private synchronized Margin margin() {
    if (margin == null) {
      margin = new Margin(source, missed, hazard.budget != null, settings.threads());
    }
    return margin;
  }

  /** The highest density on each layer of the survey. */
  List<Layer> tops() {
    return Arrays.stream(layers)
        .map(
            layer ->
                new Layer(
                    layer.sheet().z(),
                    List.of(),
                    List.of(),
                    Double.NaN,
                    Interval.of(layer.values()).high()))
        .toList();
  }

  /**
   * Visits places throughout the region that passes some share of the limit, and the top of each
   * layer.
   */
  void visit(double least, Visitor visitor) {
    for (Density.Patch layer : layers) {
      visit(layer, least * clause.limit(), visitor);
    }
    double step = Math.min(WIDEST_VISIT, lobe() / VISITS_PER_LOBE);
    int most = (int) ((1 + Math.max(Math.abs(beam.u()), Math.abs(beam.v()))) / step);
    most = Math.min(most, (int) (2 * far.reach() / step));
    for (int j = -most; j <= most; j++) {
      for (int i = -most; i <= most; i++) {
        // The directions are laid out from the beam's own.
        visitRay(beam.u() + i * step, beam.v() + j * step, step, least, visitor);
      }
    }
  }

  private void visitRay(double u, double v, double step, double least, Visitor visitor) {
    double w = Math.sqrt(1 - u * u - v * v);
    if (w > DensitySampler.WIDEST) {
      for (double r = Math.sqrt(perIntensity * far.between(u, v) / least);
          r > size;
          r /= RAY_STEP) {
        visitor.at(new Place(origin.x() + r * u, origin.y() + r * v, r * w), r * step / w);
      }
    }
  }

  private void visit(Density.Patch layer, double least, Visitor visitor) {
    Sheet sheet = layer.sheet();
    double[] values = layer.values();
    int top = 0;
    Interval x = Interval.of();
    Interval y = Interval.of();
    for (int p = 0; p < values.length; p++) {
      top = values[p] > values[top] ? p : top;
      if (values[p] > least) {
        x = x.with(sheet.x().at(p % sheet.x().count()));
        y = y.with(sheet.y().at(p / sheet.x().count()));
      }
    }
    visitor.at(layer.spot(top).place(), sheet.x().step());
    y = round ? x : y;
    double step =
        Math.max(
            Math.max(x.width(), y.width()) / MOST_ACROSS,
            Math.min(sheet.x().step(), sheet.y().step()));
    for (double down = y.low(); down <= y.high(); down += step) {
      for (double along = x.low(); along <= x.high(); along += step) {
        if ((round
                ? layer.between(Math.sqrt(along * along + down * down), 0)
                : layer.between(along, down))
            > least) {
          visitor.at(new Place(along, down, sheet.z()), step);
        }
      }
    }
  }
}
