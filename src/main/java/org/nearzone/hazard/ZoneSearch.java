package org.nearzone.hazard;

import java.util.ArrayList;
import java.util.Arrays;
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

  /**
   * The highest density is climbed to from at most this many seeds, since its ripples are alike.
   */
  private static final int MOST_PEAK_CLIMBS = 3;

  /**
   * A top between samples can be higher than one that was sampled, if it reads over this share of
   * it.
   */
  private static final double COULD_BE_HIGHER = 0.85;

  /**
   * Extra layers lie these shares of the way to the zone's tip, closer as its outline curves
   * faster.
   */
  private static final double[] TOWARDS_THE_TIP = {0.4, 0.7, 0.9, 0.995};

  /** A close scan is searched from this many wavelengths, since z = 0 itself has no finite sum. */
  private static final double NEAREST_OF_CLOSE_SCAN = 0.01;

  /**
   * A model is searched from this many D²/λ, by when its field has been through all its ripples
   * once.
   */
  private static final double NEAREST_OF_MODEL = 0.005;

  /**
   * The first layers reach this many times the range at which the far field alone meets the limit.
   */
  private static final double PAST_FAR_ESTIMATE = 1.3;

  /** They also reach this many D²/λ, where the near field's last peak is well past. */
  private static final double FAR_FIELD_START = 0.6;

  /** If the last layer is still near the limit, more start this much further out, just past it. */
  private static final double FIRST_OF_NEXT_LAYERS = 1.15;

  /** Those reach this many times as far, over which the density falls ninefold. */
  private static final double NEXT_LAYERS_REACH = 3;

  /**
   * A tip that is further than the last layer over the limit by less than this needs no layers of
   * its own.
   */
  private static final double SAME_RANGE = 1.001;

  /**
   * In the near field a seed does not fall as 1/r², so it is credited with at most this many times
   * the limit.
   */
  private static final double MOST_PROMISE = 1.3;

  /** A lobe can reach this much further than its seed promises, since the seed lies off its top. */
  private static final double PROMISE_SLACK = 1.15;

  /**
   * A seed is on a climbed lobe only if the logarithm of their ranges differs by less than this.
   */
  private static final double SAME_LOBE_RANGE = 0.25;

  /** It must also lie within this many samples of that lobe's ray. */
  private static final double SAME_LOBE_STEPS = 1.5;

  /** A ray is followed outwards in steps of this share of its length. */
  private static final double RAY_STEP = 0.01;

  /** It is followed for at most this share more, since a climb has brought it near the crossing. */
  private static final double RAY_REACH = 0.5;

  /** A climb ends after this many moves, even on a ridge that it could follow further. */
  private static final int MOST_ROUNDS = 30;

  /**
   * It also ends once its steps are this share of the layer's, by when a top is read to 0.01 dB.
   */
  private static final double FINEST_SCALE = 0.05;

  /** Each of a climb's sheets is this many steps wide. */
  private static final int SHEET_STEPS = 8;

  /** A best point within this many steps of the middle is not on the sheet's rim. */
  private static final double INSIDE_STEPS = 3.5;

  /** The steps shrink by this once the top lies inside the sheets. */
  private static final double SHRINK_AT_TOP = 0.35;

  /** They shrink only by this while the climb is still moving. */
  private static final double SHRINK_ON_SLOPE = 0.9;

  /**
   * A crest on the axis is flat, so its range is needed only to this share of the gap between
   * layers.
   */
  private static final double CREST_PRECISION = 0.01;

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

  /** The nearest range that is searched: λ, unless a scan reaches nearer or a model is large. */
  static double nearest(Source source) {
    double wavelength = source.wavelength();
    if (source.origin() instanceof Source.Origin.Scanned scanned
        && (source.setup().plane() == 0 || Evanescent.isClose(scanned.scan()))) {
      return Math.max(NEAREST_OF_CLOSE_SCAN * wavelength, source.validity().nearest());
    }
    return Math.max(
        wavelength,
        source.origin() instanceof Source.Origin.Modelled
            ? NEAREST_OF_MODEL * Math.pow(source.setup().diameter(), 2) / wavelength
            : 0);
  }

  /** Runs the search; {@code progress} is told how many layers there are, as each is finished. */
  Zone run(IntConsumer progress) {
    double far = Math.sqrt(exact.far(beam.intensity()) / limit);
    double last =
        Math.max(
            Math.max(PAST_FAR_ESTIMATE * far, FAR_FIELD_START * sampler.rayleigh()),
            2 * Math.max(nearest, source.setup().plane()));
    for (double first = nearest;
        found.isEmpty() || found.get(found.size() - 1).layer().highest() > MISSED * limit;
        first = last * FIRST_OF_NEXT_LAYERS, last *= NEXT_LAYERS_REACH) {
      add(sampler.ranges(first, last), progress);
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
    if (tip.z() > SAME_RANGE * inside) {
      add(
          Arrays.stream(TOWARDS_THE_TIP).map(t -> inside + t * (tip.z() - inside)).toArray(),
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
      if (tried.size() < MOST_PEAK_CLIMBS
          && couldBeGlobalPeak(seed, seeds.get(0))
          && !isNextToClimbedLayer(seed, tried)) {
        tried.add(seed);
      }
    }
    return tried.stream()
        .map(seed -> climb(seed, Spot::density))
        .max(Comparator.comparingDouble(Spot::density))
        .orElseGet(() -> seeds.get(0).spot());
  }

  private static boolean couldBeGlobalPeak(Seed seed, Seed highest) {
    return seed.spot().density() > COULD_BE_HIGHER * highest.spot().density();
  }

  /** A climb moves between neighbouring layers, so it covers a seed in the next one too. */
  private static boolean isNextToClimbedLayer(Seed seed, List<Seed> climbed) {
    return climbed.stream().anyMatch(other -> Math.abs(other.layer() - seed.layer()) <= 1);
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
                * Math.sqrt(Math.min(MOST_PROMISE, s.spot().density() / limit));
    List<Place> tried = new ArrayList<>();
    for (Seed seed :
        seeds()
            .filter(s -> s.spot().density() > MISSED * limit)
            .sorted(Comparator.comparingDouble(promise).reversed())
            .toList()) {
      Place at = seed.spot().place();
      if (tried.size() == CLIMBS
          || PROMISE_SLACK * promise.applyAsDouble(seed) < best.distance(centre)) {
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
    return Math.abs(Math.log(at.z() / tried.z())) < SAME_LOBE_RANGE
        && sampler.origin.towards(tried, at.z() / tried.z()).distance(at)
            < SAME_LOBE_STEPS * Math.max(layer.stepX(), layer.stepY());
  }

  /** Where the ray from the antenna's centre through a place falls to the limit. */
  private Place outwards(Place inside, double limit) {
    Place centre = source.centre();
    double multiple =
        Search.firstRoot(t -> exact.at(centre.towards(inside, t)) - limit, 1, RAY_STEP, RAY_REACH);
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
    for (int round = 0; round < MOST_ROUNDS && scale > FINEST_SCALE; round++) {
      Place from = best.place();
      double stepX = Math.max(exact.finest(), scale * layer.stepX() / 3);
      double stepY = Math.max(exact.finest(), scale * layer.stepY() / 3);
      double along = scale * depth;
      best = bestOn(sheetsRound(from, along, stepX, layer.stepY() == 0 ? 0 : stepY), score);
      Place to = best.place();
      boolean inside =
          to.z() == from.z()
              && Math.abs(to.x() - from.x()) < INSIDE_STEPS * stepX
              && Math.abs(to.y() - from.y()) <= INSIDE_STEPS * stepY;
      scale *= inside ? SHRINK_AT_TOP : SHRINK_ON_SLOPE;
    }
    return best;
  }

  /**
   * Small sheets at a place's range, and nearer and further. With no step in y, each is one row.
   */
  private List<Sheet> sheetsRound(Place from, double along, double stepX, double stepY) {
    List<Sheet> sheets = new ArrayList<>();
    for (double z :
        DoubleStream.of(-along, 0, along)
            .map(dz -> Math.max(nearest, from.z() + dz))
            .distinct()
            .toArray()) {
      Place middle = follow(from, z);
      Axis y = stepY == 0 ? Axis.point(0) : Axis.centred(middle.y(), SHEET_STEPS * stepY, stepY);
      sheets.add(new Sheet(Axis.centred(middle.x(), SHEET_STEPS * stepX, stepX), y, z));
    }
    return sheets;
  }

  private Spot bestOn(List<Sheet> sheets, ToDoubleFunction<Spot> score) {
    Spot[] tops = new Spot[sheets.size()];
    exact.on(
        sheets,
        (i, patch) ->
            tops[i] =
                IntStream.range(0, patch.values().length)
                    .mapToObj(patch::spot)
                    .max(Comparator.comparingDouble(score))
                    .orElseThrow());
    return Collections.max(List.of(tops), Comparator.comparingDouble(score));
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
      if (here <= limit && here > COULD_BE_HIGHER * limit && crest) {
        z = Search.maximum(onAxis, layers.get(i - 1).z(), layers.get(i + 1).z(), CREST_PRECISION);
        here = onAxis.applyAsDouble(z);
      }
      if (here > limit) {
        return Search.root(t -> onAxis.applyAsDouble(t) - limit, z, layers.get(i + 1).z());
      }
    }
    return 0;
  }
}
