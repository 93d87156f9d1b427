package org.nearzone.hazard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nearzone.Exact;
import org.nearzone.Figures;
import org.nearzone.aperture.Model;
import org.nearzone.aperture.Taper;
import org.nearzone.campaign.Dipoles;
import org.nearzone.campaign.Turned;
import org.nearzone.cli.Cli;
import org.nearzone.field.Physics;
import org.nearzone.field.Place;
import org.nearzone.site.Ground;
import org.nearzone.site.Site;
import org.nearzone.spectrum.Source;

/**
 * Keep-out zones over the ground and of several beams, against brute force on simulated dipoles.
 */
class SiteHazardTest {
  private static final Place ORIGIN = new Place(0, 0, 0);

  @TempDir Path dir;

  private static Dipoles beam(double hertz, double u, double v) {
    return Turned.array(hertz, 8, 8, Complex.ZERO, Complex.ONE, u, v);
  }

  private static Hazard hazard(Dipoles array, double limit) {
    return Hazard.of(Source.of(Turned.scan(array, 45)), Limit.of(limit));
  }

  /** The limit that a beam meets at some distance in free space. */
  private static double limitAt(Dipoles array, double distance) {
    return array.density(new Place(0, 0, distance));
  }

  /**
   * The furthest that a share passes 1, along rays that are 0.5° apart from a centre, above a
   * floor.
   */
  private static double furthest(
      ToDoubleFunction<Place> share, Place centre, double floor, double from) {
    double best = from;
    for (double az = -30; az <= 30; az += 1) {
      for (double el = -30; el <= 30; el += 0.5) {
        double[] angles = {Math.toRadians(az), Math.toRadians(el)};
        DoubleFunction<Place> ray =
            r -> {
              double y = Math.max(floor, centre.y() + r * Math.sin(angles[1]));
              double run = Math.sqrt(r * r - Math.pow(y - centre.y(), 2));
              return new Place(run * Math.sin(angles[0]), y, run * Math.cos(angles[0]));
            };
        while (share.applyAsDouble(ray.apply(1.002 * best)) > 1) {
          best *= 1.002;
        }
      }
    }
    assertThat(best).isGreaterThan(from);
    return best;
  }

  /**
   * The last range at which a standing person in the middle plane is over a limit; 0 if there is
   * none.
   */
  private static double overAPerson(Turned antenna, double limit, double reflection) {
    double last = 0;
    for (double z = 0.5; z < 60; z *= 1.004) {
      for (double y = 0; y <= 2; y += 0.25) {
        last = antenna.addedDensity(new Place(0, y, z), reflection) > limit ? z : last;
      }
    }
    return last;
  }

  @ParameterizedTest
  @CsvSource({"3,0,20", "4,-10,12", "2.5,15,25"})
  void overAPerfectGroundMagnitudesAdd(double height, double elevation, double free) {
    Dipoles array = beam(Exact.FREQUENCY, 0, 0);
    double limit = limitAt(array, free);
    SiteAssessment found =
        hazard(array, limit).assessOn(Site.mounted(height, elevation).withGround(Ground.PERFECT));
    Turned truth = Turned.mounted(array, height, elevation, ORIGIN);
    double distance =
        furthest(at -> truth.addedDensity(at, 1) / limit, new Place(0, height, 0), 0, 0.9 * free);

    String where =
        "A simulated array " + height + " m over a perfect ground at " + elevation + "°, ";
    Figures.near(
        where + "keep-out distance over the true one", found.safeDistance() / distance, 1, 0.015);
    double reach = overAPerson(truth, limit, 1);
    if (reach > 0) {
      Figures.near(
          where + "reach over a person, over the true one",
          found.worst().personTo() / reach,
          1,
          0.03);
    } else {
      assertThat(found.worst().personTo()).isNaN();
    }
    double lowest = found.worst().lowestSafeElevation();
    assertThat(overAPerson(Turned.mounted(array, height, lowest, ORIGIN), limit, 1))
        .as("at " + lowest)
        .isZero();
    assertThat(overAPerson(Turned.mounted(array, height, lowest - 1, ORIGIN), limit, 1))
        .isPositive();
    for (SiteMap.View view : SiteMap.View.values()) {
      if (view == SiteMap.View.PERSON && reach == 0) {
        assertThat(found.map(view).loops()).isEmpty();
        continue;
      }
      assertThat(
              found.map(view).loops().stream()
                  .flatMapToDouble(loop -> Arrays.stream(loop.z()))
                  .max()
                  .orElseThrow())
          .as(view.name())
          .isCloseTo(
              view == SiteMap.View.PERSON ? found.worst().personTo() : found.worst().tip().z(),
              withinPercentage(4));
    }
  }

  @Test
  void realGroundCountsItsLargerCoefficientAndAnUnstatedOneIsPerfect() {
    Dipoles array = beam(Exact.FREQUENCY, 0, 0);
    Hazard hazard = hazard(array, limitAt(array, 20));
    Turned truth = Turned.mounted(array, 3, -10, ORIGIN);
    Place head = new Place(0.5, 1, 12);
    double sine = 4 / Math.hypot(4, Math.hypot(0.5, 12));
    double root = Math.sqrt(13 - 1 + sine * sine);
    Site site = Site.mounted(3, -10);
    Map<Site, Double> reflections =
        Map.of(
            site,
            1.0,
            site.withGround(Ground.NONE),
            0.0,
            site.withGround(Ground.AVERAGE),
            (root - sine) / (root + sine));
    reflections.forEach(
        (own, reflection) ->
            assertThat(hazard.assessOn(own).at(List.of(head)).get(0).exposure().density())
                .isCloseTo(truth.addedDensity(head, reflection), withinPercentage(1.5)));
    assertThat(hazard.assessOn(site).warnings().toString()).contains("taken as perfect");
  }

  @Test
  void aPlaceIsNotWithinWhereOnlyItsDirectWaveIsSupported() {
    Dipoles array = beam(Exact.FREQUENCY, 0, 0);
    Hazard hazard = hazard(array, limitAt(array, 0.5));
    List<Place> places =
        List.of(new Place(0, 5, 2), new Place(0, 1, 30), new Place(0, 1, -3), new Place(0, 5, 0.3));
    assertThat(
            hazard.assessOn(Site.mounted(5, 0)).at(places).stream()
                .map(at -> at.exposure().status()))
        .containsExactly(
            Assessment.Status.NOT_SUPPORTED,
            Assessment.Status.WITHIN,
            Assessment.Status.NOT_SUPPORTED,
            Assessment.Status.OVER);
    SiteAssessment free = hazard.assessOn(Site.mounted(5, 0).withGround(Ground.NONE));
    assertThat(free.at(places).get(0).exposure().status()).isEqualTo(Assessment.Status.WITHIN);
    assertThat(free.worst().lowestSafeElevation()).isEqualTo(-90);
    assertThat(hazard.assessOn(Site.mounted(1.5, 0)).worst().lowestSafeElevation()).isNaN();
    assertThatThrownBy(() -> free.at(List.of(new Place(0, -0.1, 5))))
        .hasMessageContaining("underground");
  }

  @Test
  void beamsInTurnTakeTheWorstAndBeamsTogetherAddTheirShares() {
    List<Dipoles> arrays =
        List.of(beam(10e9, -0.1, 0), beam(6e9, 0.1, 0.05), beam(10e9, 0.4, -0.2));
    double[] limits = {
      limitAt(arrays.get(0), 3), limitAt(arrays.get(1), 4), 2 * limitAt(arrays.get(0), 3)
    };
    List<Hazard> hazards =
        IntStream.range(0, 3).mapToObj(n -> hazard(arrays.get(n), limits[n])).toList();
    Function<Place, DoubleStream> shares =
        at -> IntStream.range(0, 3).mapToDouble(n -> arrays.get(n).density(at) / limits[n]);
    SiteAssessment worst = SiteAssessment.of(hazards, Beams.WORST, Site.FREE_SPACE);
    SiteAssessment sum = SiteAssessment.of(hazards, Beams.SUM, Site.FREE_SPACE);
    Figures.near(
        "Three simulated beams in turn, keep-out distance over the true one",
        worst.safeDistance()
            / furthest(at -> shares.apply(at).max().orElseThrow(), ORIGIN, -1e9, 3),
        1,
        0.01);
    Figures.near(
        "The same together, at two frequencies",
        sum.safeDistance() / furthest(at -> shares.apply(at).sum(), ORIGIN, -1e9, 3),
        1,
        0.01);
    for (int n = 0; n < 3; n++) {
      Assessment alone = hazards.get(n).assess();
      assertThat(worst.parts().get(n).safeDistance())
          .isCloseTo(alone.safeDistance(), withinPercentage(1));
      assertThat(worst.worst().peakShare())
          .isGreaterThan(0.98 * alone.peak().density() / limits[n]);
    }
    List<Place> places =
        List.of(
            new Place(-0.3, 0, 2),
            new Place(0.4, 0.2, 3),
            new Place(0.7, -0.35, 1.6),
            new Place(0, 0, 4.5));
    assertThat(worst.at(places).stream().map(SiteAssessment.AtPlace::beam))
        .containsExactly(0, 1, 2, 1);
    assertThat(worst.at(places).get(3).exposure().status()).isEqualTo(Assessment.Status.WITHIN);
    assertThat(sum.at(places).get(3).exposure().status()).isEqualTo(Assessment.Status.OVER);
    sum.at(places)
        .forEach(
            at ->
                assertThat(at.share())
                    .isCloseTo(shares.apply(at.exposure().place()).sum(), withinPercentage(1.5)));
    assertThat(sum.worst().peakShare())
        .isCloseTo(shares.apply(sum.worst().peak().place()).sum(), withinPercentage(5));
    SiteMap top = worst.map(SiteMap.View.TOP);
    assertThat(
            places.stream()
                .limit(3)
                .map(
                    at ->
                        top.beams()[
                            top.across().nearest(at.x()) * top.z().count()
                                + top.z().nearest(at.z())]))
        .containsExactly(0, 1, 2);
  }

  @Test
  void aDishClearsAPersonOnceItsBeamDoesAndTheBulletinIsBesideIt() {
    Source dish =
        Model.circular(14e9, 1.2)
            .withTaper(Taper.parse("parabolic:1", Double.NaN, Double.NaN, true))
            .source(100);
    SiteAssessment found =
        Hazard.of(dish, Limit.FCC_PUBLIC).assessOn(Site.mounted(4, 5).withGround(Ground.AVERAGE));
    // The gain is 0.75(πD/λ)², and so far out the ground adds nothing to a beam that rises.
    double gain = 0.75 * Math.pow(Math.PI * 1.2 * 14e9 / Physics.C, 2);
    double far = Math.sqrt(100 * gain / (4 * Math.PI * 10));
    assertThat(found.safeDistance()).isCloseTo(far, withinPercentage(1));
    assertThat(found.estimate(0).safeDistance()).isCloseTo(1.6 * far, withinPercentage(0.5));
    assertThat(found.worst().personTo()).isNaN();
    assertThat(found.worst().lowestSafeElevation()).isBetween(-1.0, 0.5);
    // The estimate takes the full gain out to 100λ/D, which is 1.78°. Beyond that its envelope is
    // safe.
    assertThat(found.estimate(0).lowestElevation())
        .isCloseTo(1.78 - Math.toDegrees(2 / (1.6 * far)), within(0.15));
  }

  @Test
  void theCommandNamesTheBeamsAndWritesTheirZone() throws IOException {
    Path a = Exact.save(dir.resolve("left.csv"), Turned.scan(beam(10e9, -0.3, 0), 45));
    Path b = Exact.save(dir.resolve("<right>.csv"), Turned.scan(beam(10e9, 0.3, 0), 45));
    String line = "hazard {} {} --power 100W --limit fcc-public ";
    Cli done =
        Cli.ok(
            line + "--beams worst --mount 3m,-5 --ground average --at 3,1.8,9 -o {}",
            a,
            b,
            dir.resolve("site.html"));
    assertThat(done.results()).hasSize(1);
    assertThat(done.results().get(0).getAsJsonArray("places").get(0).toString())
        .contains("over the limit", "<right>.csv");
    assertThat(Files.readString(dir.resolve("site.html")))
        .contains("Side view", "standing person", "OET-65", "&lt;right&gt;")
        .doesNotContain("<right>");
    assertThat(Files.readString(dir.resolve("site.outline.csv")))
        .contains("person", "left.csv", "<right>.csv");
    assertThat(Cli.refused(line.strip(), a, b)).contains("--beams worst");
    assertThat(Cli.refused(line + "--beams sum --mount 3m --at 0,-1,5", a, b))
        .contains("underground");
    assertThat(
            Cli.ok("hazard testdata/range/unit.csv --power 10W --limit fcc-public --mount 3m")
                .results())
        .hasSize(3);
  }
}
