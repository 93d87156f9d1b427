package org.nearzone.hazard;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nearzone.field.Axis;
import org.nearzone.field.Place;
import org.nearzone.numeric.Search;
import org.nearzone.propagation.Sheet;
import org.nearzone.spectrum.Evanescent;
import org.nearzone.spectrum.Sky;
import org.nearzone.spectrum.Source;

/** Finds the highest density and the furthest crossing of a limit, by climbing from a survey. */
final class ZoneSearch {
  /** A surveyed top can read this share of the true one, from the steps across and along z. */
  private static final double MISSED = 0.7;

  /** The most climbs for the furthest crossing. Lobes beyond these are no further than they are. */
  private static final int CLIMBS = 10;

  /** Beyond this many times D²/λ, every lobe's density falls as the square of the distance. */
  private static final double FAR_ZONE = 2;

  private final Source source;
  private final Density exact;
  private final DensitySampler sampler;
  private final Sky.Lobe beam;
  private final double limit;
  private final double nearest;
  private final List<DensitySampler.Found> found = new ArrayList<>();

  /**
   * What a search finds.
   *
   * @param distance the furthest crossing, from the antenna's centre
   * @param axisDistance the last crossing on the axis through that centre
   * @param tip where the furthest crossing lies
   * @param summits the tops of the lobes in every layer, as the survey read them
   */
  record Zone(
      Spot peak,
      double distance,
      double axisDistance,
      List<Layer> layers,
      Place tip,
      List<Spot> summits) {}

  /** A start for a climb, in one of the layers. */
  private record Seed(Spot spot, int layer) {}

  ZoneSearch(Source source, Density exact, DensitySampler sampler, Sky.Lobe beam, double limit) {
    this.source = source;
    this.exact = exact;
    this.sampler = sampler;
    this.beam = beam;
    this.limit = limit;
    nearest = nearest(source);
  }

  /**
   * The nearest range that is searched: λ, unless a scan reaches nearer. A model's search starts at
   * 0.005 D²/λ, by when its field has been through all its ripples once.
   */
  private static double nearest(Source source) {
    double wavelength = source.wavelength();
    if (source.origin() instanceof Source.Origin.Scanned scanned
        && (source.setup().plane() == 0 || Evanescent.isClose(scanned.scan()))) {
      return Math.max(0.01 * wavelength, source.validity().nearest());
    }
    return Math.max(
        wavelength,
        source.origin() instanceof Source.Origin.Modelled
            ? 0.005 * Math.pow(source.setup().diameter(), 2) / wavelength
            : 0);
  }

  /** Runs the search; {@code progress} is told how many layers there are, as each is finished. */
  Zone run(IntConsumer progress) {
    double far = Math.sqrt(exact.far(beam.intensity()) / limit);
    double last =
        Math.max(
            Math.max(1.3 * far, 0.6 * sampler.rayleigh()),
            2 * Math.max(nearest, source.setup().plane()));
    for (double first = nearest;
        found.isEmpty() || found.get(found.size() - 1).layer().highest() > MISSED * limit;
        first = last * 1.15, last *= 3) {
      add(ranges(first, last), progress);
    }
    Spot peak = peak();
    double axis = axisDistance();
    Place tip = furthest(peak, new Place(source.centre().x(), source.centre().y(), axis), limit);
    // Extra layers close the outline round the tip.
    double inside =
        found.stream()
            .map(DensitySampler.Found::layer)
            .filter(l -> l.highest() > limit)
            .mapToDouble(Layer::z)
            .max()
            .orElse(Double.NaN);
    if (tip.z() > 1.001 * inside) {
      add(
          DoubleStream.of(0.4, 0.7, 0.9, 0.995).map(t -> inside + t * (tip.z() - inside)).toArray(),
          progress);
    }
    return new Zone(
        peak,
        tip.distance(source.centre()),
        axis,
        found.stream()
            .map(DensitySampler.Found::layer)
            .sorted(Comparator.comparingDouble(Layer::z))
            .toList(),
        tip,
        seeds().map(Seed::spot).toList());
  }

  /** The furthest crossing of a lower density than the limit, once the limit's zone is found. */
  double distanceTo(Zone zone, double lower) {
    if (zone.distance() > FAR_ZONE * sampler.rayleigh()) {
      return zone.distance() * Math.sqrt(limit / lower);
    }
    return zone.peak().density() > lower
        ? furthest(zone.peak(), zone.tip(), lower).distance(source.centre())
        : 0;
  }

  private void add(double[] ranges, IntConsumer progress) {
    found.addAll(sampler.layers(ranges, () -> progress.accept(ranges.length)));
  }

  /** Ranges close enough to follow the axial ripple, whose period is 8z²/(D²/λ). */
  private double[] ranges(double first, double last) {
    double least = source.spectrum().isRound() ? 0.015 : 0.05;
    double wavelength = source.wavelength();
    return DoubleStream.iterate(
            first,
            z -> z < last * 1.1,
            z ->
                z
                    + Math.max(
                        Math.min(
                            wavelength / 2,
                            Math.max(z / 2, source.spectrum().footprint().stepX() / 2)),
                        z * Math.max(least, Math.min(0.09, z / sampler.rayleigh()))))
        .toArray();
  }

  private Stream<Seed> seeds() {
    return IntStream.range(0, found.size())
        .boxed()
        .flatMap(i -> found.get(i).summits().stream().map(spot -> new Seed(spot, i)));
  }

  private Spot peak() {
    List<Seed> seeds =
        seeds().sorted(Comparator.comparingDouble(s -> -s.spot().density())).toList();
    List<Seed> tried = new ArrayList<>();
    for (Seed seed : seeds) {
      if (tried.size() < 3
          && seed.spot().density() > 0.85 * seeds.get(0).spot().density()
          && tried.stream().noneMatch(t -> Math.abs(t.layer() - seed.layer()) < 2)) {
        tried.add(seed);
      }
    }
    return tried.stream()
        .map(seed -> climb(seed, Spot::density))
        .max(Comparator.comparingDouble(Spot::density))
        .orElseGet(() -> seeds.get(0).spot());
  }

  /** The furthest place at a limit, or {@code known} if none is further. */
  private Place furthest(Spot peak, Place known, double limit) {
    Place centre = source.centre();
    Place best =
        peak.density() > limit && peak.place().distance(centre) > known.distance(centre)
            ? outwards(peak.place(), limit)
            : known;
    // A seed promises the distance at which it would meet the limit, were it a far-field lobe.
    ToDoubleFunction<Seed> promise =
        s ->
            s.spot().place().distance(centre)
                * Math.sqrt(Math.min(1.3, s.spot().density() / limit));
    List<Place> tried = new ArrayList<>();
    for (Seed seed :
        seeds()
            .filter(s -> s.spot().density() > MISSED * limit)
            .sorted(Comparator.comparingDouble(promise).reversed())
            .toList()) {
      Place at = seed.spot().place();
      if (tried.size() == CLIMBS || 1.15 * promise.applyAsDouble(seed) < best.distance(centre)) {
        break;
      }
      if (tried.stream().noneMatch(t -> isOnRay(seed, t))) {
        Spot top =
            climb(
                seed,
                s ->
                    s.density() > limit
                        ? limit * (1 + s.place().distance(centre) / source.wavelength())
                        : s.density());
        Place end = top.density() > limit ? outwards(top.place(), limit) : centre;
        tried.add(top.density() > limit ? end : at);
        best = end.distance(centre) > best.distance(centre) ? end : best;
      }
    }
    return best;
  }

  /** Whether a seed lies on the lobe that a climb has already followed to a place. */
  private boolean isOnRay(Seed seed, Place tried) {
    Place at = seed.spot().place();
    DensitySampler.Found layer = found.get(seed.layer());
    return Math.abs(Math.log(at.z() / tried.z())) < 0.25
        && sampler.origin.towards(tried, at.z() / tried.z()).distance(at)
            < 1.5 * Math.max(layer.stepX(), layer.stepY());
  }

  /** Where the ray from the antenna's centre through a place falls to the limit. */
  private Place outwards(Place inside, double limit) {
    Place centre = source.centre();
    double multiple =
        Search.firstRoot(t -> exact.at(centre.towards(inside, t)) - limit, 1, 0.01, 0.5);
    return Double.isNaN(multiple) ? inside : centre.towards(inside, multiple);
  }

  /** Moves to the best point of three small sheets, and shrinks them once it lies inside. */
  private Spot climb(Seed seed, ToDoubleFunction<Spot> score) {
    DensitySampler.Found layer = found.get(seed.layer());
    double depth =
        Math.abs(
                found.get(seed.layer() + (seed.layer() + 1 < found.size() ? 1 : -1)).layer().z()
                    - layer.layer().z())
            / 2;
    Spot best = seed.spot();
    double scale = 1;
    for (int round = 0; round < 30 && scale > 0.05; round++) {
      Place from = best.place();
      double stepX = Math.max(exact.finest(), scale * layer.stepX() / 3);
      double stepY = Math.max(exact.finest(), scale * layer.stepY() / 3);
      double along = scale * depth;
      List<Sheet> sheets =
          DoubleStream.of(-along, 0, along)
              .map(dz -> Math.max(nearest, from.z() + dz))
              .distinct()
              .mapToObj(
                  z -> {
                    Place middle = follow(from, z);
                    return new Sheet(
                        Axis.centred(middle.x(), 8 * stepX, stepX),
                        layer.stepY() == 0
                            ? Axis.point(0)
                            : Axis.centred(middle.y(), 8 * stepY, stepY),
                        z);
                  })
              .toList();
      Spot[] tops = new Spot[sheets.size()];
      exact.on(
          sheets,
          (i, patch) ->
              tops[i] =
                  IntStream.range(0, patch.values().length)
                      .mapToObj(patch::spot)
                      .max(Comparator.comparingDouble(score))
                      .orElseThrow());
      best = Collections.max(List.of(tops), Comparator.comparingDouble(score));
      Place to = best.place();
      boolean inside =
          to.z() == from.z()
              && Math.abs(to.x() - from.x()) < 3.5 * stepX
              && Math.abs(to.y() - from.y()) <= 3.5 * stepY;
      scale *= inside ? 0.35 : 0.9;
    }
    return best;
  }

  /**
   * The place at another range on the same ray: the beam's near the antenna, and its own beyond.
   */
  private Place follow(Place from, double z) {
    if (from.z() > sampler.size && !source.spectrum().isRound()) {
      return sampler.origin.towards(from, z / from.z());
    }
    double run =
        source.spectrum().isRound()
            ? 0
            : (z - from.z()) / Math.max(DensitySampler.WIDEST, beam.w());
    return new Place(from.x() + run * beam.u(), from.y() + run * beam.v(), z);
  }

  /** The last crossing on the axis, looking between layers wherever a top comes near the limit. */
  private double axisDistance() {
    List<Layer> layers = found.stream().map(DensitySampler.Found::layer).toList();
    DoubleUnaryOperator onAxis =
        z -> exact.at(new Place(source.centre().x(), source.centre().y(), z));
    for (int i = layers.size() - 2; i >= 0; i--) {
      double here = layers.get(i).onAxis();
      double z = layers.get(i).z();
      boolean crest =
          i > 0 && here >= layers.get(i - 1).onAxis() && here >= layers.get(i + 1).onAxis();
      if (here <= limit && here > 0.85 * limit && crest) {
        z = Search.maximum(onAxis, layers.get(i - 1).z(), layers.get(i + 1).z(), 0.01);
        here = onAxis.applyAsDouble(z);
      }
      if (here > limit) {
        return Search.root(t -> onAxis.applyAsDouble(t) - limit, z, layers.get(i + 1).z());
      }
    }
    return 0;
  }
}
