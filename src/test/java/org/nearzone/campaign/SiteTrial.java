package org.nearzone.campaign;

import static org.nearzone.field.Text.fmt;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nearzone.Exact;
import org.nearzone.campaign.Tally.Count;
import org.nearzone.field.InputException;
import org.nearzone.field.Place;
import org.nearzone.field.Placement;
import org.nearzone.hazard.Assessment;
import org.nearzone.hazard.Beams;
import org.nearzone.hazard.Hazard;
import org.nearzone.hazard.Limit;
import org.nearzone.hazard.SiteAssessment;
import org.nearzone.numeric.Workers;
import org.nearzone.site.Ground;
import org.nearzone.site.Site;
import org.nearzone.spectrum.Source;
import org.nearzone.spectrum.VectorPattern;

/**
 * One seed's antenna on a random mount over a random ground, alone or with a second one, judged
 * against the truth.
 */
final class SiteTrial {
  private static final double L = Exact.L;
  private static final double ONE_DB = Math.pow(10, 0.1);

  /** So many places are drawn near the beams' crests, and as many anywhere. */
  private static final int PLACES = 40;

  private final Random random;
  private final Tally tally;
  private final List<Source> sources = new ArrayList<>();
  private final List<Truth> truths = new ArrayList<>();
  private final Beams beams;
  private final double height;
  private final double elevation;
  private final Ground ground;
  private final String name;

  final List<String> faults = new ArrayList<>();

  SiteTrial(long seed, Tally tally) {
    this.tally = tally;
    random = new Random(new SplittableRandom(~seed).nextLong());
    beams = random.nextBoolean() ? Beams.SUM : Beams.WORST;
    height = random.nextDouble(9, 30) * L;
    elevation = random.nextDouble(-50, 20);
    ground =
        List.of(Ground.PERFECT, Ground.PERFECT, Ground.AVERAGE, Ground.NONE).get(random.nextInt(4));
    name = fmt("seed %d (%s, %.1fλ over %s at %.0f°)", seed, beams, height / L, ground, elevation);
  }

  void add(List<Source> own, List<Truth> known) {
    sources.addAll(own);
    truths.addAll(known);
  }

  /**
   * Runs the trial on the antenna that was added, and for two seeds in three on a second one too.
   */
  void run(Path folder) {
    if (random.nextInt(3) > 0) {
      RandomArray array = RandomArray.draw(random);
      List<Source> own = read(new RandomScan(array, random), folder);
      add(
          own,
          own.stream()
              .map(one -> new Truth(array.at(one.frequency()), array.width() * L, one.centre()))
              .toList());
    }
    double scale = Math.pow(10, random.nextDouble(-3, 0.9));
    double[] limits =
        truths.stream()
            .mapToDouble(truth -> truth.peak() * scale * random.nextDouble(0.7, 1.4))
            .toArray();
    Site site = Site.mounted(height, elevation).withGround(ground);
    if (sources.stream().anyMatch(source -> source.validity().halfY() > height)) {
      return;
    }
    SiteAssessment found =
        SiteAssessment.of(
            IntStream.range(0, limits.length)
                .mapToObj(n -> Hazard.of(sources.get(n), Limit.of(limits[n])))
                .toList(),
            beams,
            site,
            Workers.SERIAL,
            () -> {});
    ToDoubleFunction<Place> share = at -> share(at, limits);
    List<Place> places = places();
    for (SiteAssessment.AtPlace at : found.at(places)) {
      double truth = share.applyAsDouble(at.exposure().place());
      if (truth > ONE_DB) {
        fault(
            Count.SITE_FALSE_WITHIN,
            at.exposure().status() == Assessment.Status.WITHIN,
            "%.2f for %.2f at %s",
            at.share(),
            truth,
            at.exposure().place());
      } else if (truth < 0.5 && at.exposure().status() != Assessment.Status.NOT_SUPPORTED) {
        tally.add(Count.SITE_FALSE_OVER, at.exposure().status() == Assessment.Status.OVER);
      }
    }
    judgeZone(
        found, places.stream().filter(at -> share.applyAsDouble(at) > ONE_DB).toList(), share);
  }

  /**
   * Every place that is truly over the limit must lie inside the keep-out distance, unless the run
   * states a doubt.
   */
  private void judgeZone(SiteAssessment found, List<Place> over, ToDoubleFunction<Place> share) {
    Place centre = new Place(0, height, 0);
    double reach = 0;
    for (Place at : over) {
      double multiple = 1;
      while (centre.towards(at, 1.01 * multiple).y() >= 0
          && share.applyAsDouble(centre.towards(at, 1.01 * multiple)) > 1) {
        multiple *= 1.01;
      }
      reach = Math.max(reach, multiple * at.distance(centre));
    }
    if (reach > 0) {
      fault(
          Count.SITE_SILENTLY_SHORT,
          found.safeDistance() < 0.95 * reach && found.worst().doubts().isEmpty(),
          "%.2fλ for %.2fλ",
          found.safeDistance() / L,
          reach / L);
    }
  }

  private void fault(Count count, boolean happened, String format, Object... values) {
    tally.add(count, happened);
    if (happened) {
      faults.add(name + ": " + count + ", " + fmt(format, values));
    }
  }

  private Turned mounted(Truth truth) {
    return Turned.mounted(truth.dipoles, height, elevation, VectorPattern.pivot(sources.get(0)));
  }

  /**
   * The true share of the limits, with the magnitudes added and the TE coefficient of the ray from
   * the centre.
   */
  private double share(Place at, double[] limits) {
    double sine = (at.y() + height) / at.distance(new Place(0, -height, 0));
    double root = Math.sqrt(12 + sine * sine);
    double reflection =
        ground.equals(Ground.AVERAGE) ? (root - sine) / (root + sine) : ground.reflects() ? 1 : 0;
    DoubleStream shares =
        IntStream.range(0, limits.length)
            .mapToDouble(n -> mounted(truths.get(n)).addedDensity(at, reflection) / limits[n]);
    return beams == Beams.SUM ? shares.sum() : shares.max().orElseThrow();
  }

  /**
   * Places on the beams' crests and rays, and in any direction, each folded over the ground and in
   * front of the antenna.
   */
  private List<Place> places() {
    List<Place> places = new ArrayList<>();
    Placement onSite =
        Site.mounted(height, elevation).placement(VectorPattern.pivot(sources.get(0)), elevation);
    for (int n = 0; n < 2 * PLACES; n++) {
      Truth truth = truths.get(n / 2 % truths.size());
      Place crest = truth.crests.get(random.nextInt(truth.crests.size())).place();
      double r = L * Math.pow(10, random.nextDouble(0.5, 2.7));
      Place own =
          n % 2 == 1
              ? truth.along(random.nextDouble(-0.65, 0.65), random.nextDouble(-0.65, 0.65), r)
              : n % 8 == 0 ? crest : truth.along(truth.beam[0], truth.beam[1], r);
      Place at = onSite.out(own);
      at = new Place(at.x(), n % 3 == 0 ? Math.abs(at.y()) : Math.max(0, at.y()), at.z());
      Place inFront = mounted(truth).in(at);
      if (inFront.z() >= Math.max(L, 0.17 * inFront.distance(truth.along(0, 0, 0)))) {
        places.add(at);
      }
    }
    return places;
  }

  private static List<Source> read(RandomScan scan, Path folder) {
    try {
      return scan.read(folder).corrected();
    } catch (InputException refused) {
      return List.of();
    }
  }
}
