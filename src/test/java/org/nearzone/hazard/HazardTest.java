package org.nearzone.hazard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.nearzone.Exact.L;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nearzone.Exact;
import org.nearzone.aperture.Feed;
import org.nearzone.aperture.Model;
import org.nearzone.aperture.Taper;
import org.nearzone.cli.Cli;
import org.nearzone.field.Axis;
import org.nearzone.field.InputException;
import org.nearzone.field.Place;
import org.nearzone.field.Points;
import org.nearzone.field.Scan;
import org.nearzone.field.Setup;
import org.nearzone.field.Text;
import org.nearzone.scan.ErrorBudget;
import org.nearzone.spectrum.Sky;
import org.nearzone.spectrum.Source;

/** Levels, clauses and verdicts, against closed forms. */
class HazardTest {
  /** A beam of waist 3λ has a directivity of 2(kw)². */
  private static final double GAIN = 2 * Math.pow(6 * Math.PI, 2);

  private static final Scan BEAM = scan(40, 0.48, Exact.beam(3, 0, 0, 0, 0));
  private static final Source SOURCE = Source.of(BEAM).withPower(1000);

  private static Scan scan(int count, double step, Exact.Field field) {
    return Exact.scan(Exact.axis(count + 1, step), Exact.axis(count + 1, step), 3 * L, field);
  }

  private static double distance(double watts, double limit) {
    return Math.sqrt(watts * GAIN / (4 * Math.PI * limit));
  }

  @Test
  void dutyAndLossScaleThePowerOnce() {
    Assessment found = Hazard.of(SOURCE, Limit.FCC_PUBLIC).withDuty(0.25).withLoss(3).assess();
    double watts = 250 / Math.pow(10, 0.3);
    assertThat(found.safeDistance()).isCloseTo(distance(watts, 10), withinPercentage(0.4));
    assertThat(found.axisDistance()).isCloseTo(found.safeDistance(), withinPercentage(0.1));
    assertThat(found.peak().density())
        .isCloseTo(2 * watts / (Math.PI * 9 * L * L), withinPercentage(1));
    assertThat(found.nearest()).isEqualTo(L);
    assertThat(found.verdict()).isEqualTo(Assessment.Verdict.EXCEEDED);
    assertThat(found.headline())
        .startsWith("Keep out to " + Text.lengthUp(found.safeDistance()))
        .doesNotContain("further");
    assertThat(found.estimate().power()).isCloseTo(watts, withinPercentage(1e-6));
    assertThat(found.estimate().safeDistance(10))
        .isCloseTo(distance(watts, 10), withinPercentage(0.4));
    assertThat(
            found.at(
                List.of(
                    new Place(0, 0, 25),
                    new Place(0, 0, 27),
                    new Place(40, 0, 1),
                    new Place(0.2, 0, L / 2))))
        .extracting(Assessment.Exposure::status)
        .containsExactly(
            Assessment.Status.OVER,
            Assessment.Status.WITHIN,
            Assessment.Status.NOT_SUPPORTED,
            Assessment.Status.NOT_SUPPORTED);
    assertThat(found.at(new Place(0, 0, 50)).density())
        .isCloseTo(watts * GAIN / (4 * Math.PI * 2500), withinPercentage(0.6));
    assertThat(found.assumptions()).anyMatch(line -> line.contains("reactive near field"));
    assertThat(found.warnings()).singleElement().asString().contains("‹pol2›", "‹polarisation›");
  }

  @Test
  @Tag("search")
  void theErrorBandIsAdded() {
    Scan noisy = scan(30, 0.48, Exact.noisy(Exact.beam(3, 0, 0, 0, 0), 0.02, 1));
    Source source = Source.of(noisy).withPower(10);
    ErrorBudget errors = ErrorBudget.of(source, ErrorBudget.Stated.NONE, 2);
    Assessment plain = Hazard.of(source, Limit.of(100)).assess();
    Assessment banded = Hazard.of(source, Limit.of(100)).withBudget(errors).assess();
    for (Place place : List.of(new Place(0, 0, 2), new Place(0.75, 0, 1))) {
      double half =
          errors.at(Points.of(List.of(place))).total()[0]
              * Math.hypot(place.x(), place.z())
              / place.z();
      assertThat(banded.at(place).density())
          .isCloseTo(
              Math.pow(
                  Math.sqrt(plain.at(place).density()) + Math.sqrt(Exact.density(half * half)), 2),
              withinPercentage(0.1));
    }
    assertThat(banded.safeDistance())
        .isBetween(1.002 * plain.safeDistance(), 1.2 * plain.safeDistance());
  }

  @Test
  void oetSixtyFiveFollowsTheBulletin() {
    Oet65 dish = new Oet65(1.5, 299_792_458 / 14.25e9, 180.43, 0.65);
    double gain = 0.65 * Math.pow(Math.PI * 1.5 / dish.wavelength(), 2);
    assertThat(dish.surface())
        .isCloseTo(4 * 180.43 / (Math.PI * 0.75 * 0.75), withinPercentage(1e-6));
    assertThat(dish.density(10)).isCloseTo(265.5, within(0.1));
    assertThat(dish.density(50)).isCloseTo(265.5 * 26.74 / 50, within(0.1));
    assertThat(dish.density(100))
        .isCloseTo(180.43 * gain / (4 * Math.PI * 1e4), withinPercentage(1e-6));
    assertThat(dish.safeDistance(10))
        .isCloseTo(Math.sqrt(180.43 * gain / (40 * Math.PI)), withinPercentage(1e-6));
    assertThat(dish.safeDistance(200)).isCloseTo(265.5 * 26.74 / 200, within(0.02));
    assertThat(dish.safeDistance(300)).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "fcc-public,100,2",
    "fcc-public,900,6",
    "fcc-occupational,900,30",
    "fcc-public,100000,10",
    "icnirp-public,900,4.5",
    "ieee-occupational,1000,25",
    "icnirp-public,200000,10",
    "icnirp-local-public,30,10",
    "icnirp-local-public,400,10",
    "icnirp-local-public,1000,22.05",
    "icnirp-local-public,6000,40",
    "icnirp-local-occupational,28000,152.5",
    "icnirp-local-public,300000,20.04",
    "ieee-local-public,1000,29.14",
    "sc6-public,100,1.291",
    "canada-uncontrolled,900,2.736",
    "sc6-public,10000,10",
    "sc6-public,300000,20",
    "sc6-controlled,60,6.455",
    "sc6-occupational,900,19.365",
    "sc6-occupational,10000,50",
    "sc6-occupational,300000,100",
    "eu-public,20,2",
    "5mW/cm2,1,50"
  })
  void limits(String name, double megahertz, double density) {
    assertThat(Limit.named(name).density(megahertz * 1e6))
        .isCloseTo(density, withinPercentage(0.12));
  }

  /**
   * The last column is the density while on that meets the deciding clause, by hand from its rule.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "fcc-public|10|1|900|NaN|over 30 min|20",
        "fcc-occupational|10|1|900|NaN|over 6 min|50",
        "fcc-public|10|1e-4|Infinity|1e-6|whole body|1e5",
        "icnirp-public|10|1|360|NaN|local, over 6 min and 4 cm²|36.59",
        "icnirp-public|3|1|90|NaN|local energy, over 1.5 min|84",
        "icnirp-public|3|0.001|Infinity|0.36|local energy, over 0.36 s|3201.7",
        "icnirp-public|0.3|1|36|NaN|whole body|100",
        "icnirp1998-public|3|1e-4|Infinity|NaN|peak of a pulse|1e4",
        "sc6-public|10|0.01|Infinity|1e-6|over 6 min|1000",
        "sc6-public|60|1|34.1|NaN|1.14 min|20",
        "icnirp1998-public|60|1|27.7|NaN|55.4 s|20",
        "ieee-public|3|1e-4|Infinity|NaN|100 ms|28800",
        "ieee-public|60|0.001|Infinity|0.04|one pulse and 1 cm²|1000",
        "icnirp-local-public|60|0.001|Infinity|0.36|0.36 s and 1 cm²|2975.4"
      })
  void theDecidingClause(
      String name,
      double gigahertz,
      double duty,
      double onTime,
      double pulse,
      String words,
      double threshold) {
    List<Clause> clauses =
        Limit.named(name).clauses(gigahertz * 1e9, new Timing(duty, onTime, pulse));
    Clause strictest =
        clauses.stream()
            .filter(c -> !words.contains("1 cm²") || c.side() == 0.01)
            .min(Comparator.comparingDouble(Clause::threshold))
            .orElseThrow();
    assertThat(strictest.name()).contains(words);
    assertThat(strictest.threshold()).isCloseTo(threshold, withinPercentage(0.2));
  }

  @Test
  void aPulsesPeakCanDecide() {
    Assessment found = Hazard.of(SOURCE, Limit.named("icnirp1998-public")).withDuty(1e-4).assess();
    assertThat(found.clause().name()).isEqualTo("ICNIRP 1998 public, the peak of a pulse");
    assertThat(found.safeDistance())
        .isCloseTo(
            Math.sqrt(Math.pow(distance(1000, 1e4), 2) - Math.pow(9 * Math.PI * L, 2)),
            withinPercentage(0.6));
    assertThat(Hazard.of(SOURCE, Limit.FCC_PUBLIC).withOnTime(18).assess().safeDistance())
        .isCloseTo(distance(10, 10), withinPercentage(1));
  }

  /** A tenth of a watt at 60 GHz, as a model or as a scan. */
  private static Source spot(double waist, boolean model) {
    Axis axis = new Axis(-20 * 0.08 * L, 0.08 * L, 41);
    return model
        ? Model.circular(60e9, 6 * waist)
            .withTaper(Taper.parse("gaussian", Math.exp(-9), Double.NaN, true))
            .source(0.1)
        : Source.of(
                new Scan(
                    60e9,
                    Exact.scan(
                            axis,
                            axis,
                            0,
                            (x, y, z) -> new Complex(Math.exp(-(x * x + y * y) / (waist * waist))))
                        .grid(),
                    Setup.UNKNOWN.withDistance(0).withPolarisation(Setup.Polarisation.X)))
            .withPower(0.1);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  @Tag("search")
  @Tag("study")
  void localLimitsAverageOverTheirSquares(boolean model) {
    double wavelength = L / 6;
    double waist = 2 * wavelength;
    Source source = spot(waist, model);
    Assessment found = Hazard.of(source, Limit.named("icnirp-local-public")).assess();
    DoubleBinaryOperator mean =
        (z, side) ->
            0.1
                * Math.pow(
                    org.hipparchus.special.Erf.erf(
                            side
                                / Math.sqrt(2)
                                / (waist
                                    * Math.hypot(1, z * wavelength / (Math.PI * waist * waist))))
                        / side,
                    2);
    assertThat(found.clause().name()).endsWith("4 cm²");
    assertThat(found.clauses()).hasSize(2);
    assertThat(found.peak().density())
        .isCloseTo(mean.applyAsDouble(found.nearest(), 0.02), withinPercentage(2.5));
    assertThat(mean.applyAsDouble(found.safeDistance(), 0.02))
        .isCloseTo(55 * Math.pow(60, -0.177), withinPercentage(2));
    assertThat(found.at(new Place(0, 0, 0.05)).density())
        .isCloseTo(mean.applyAsDouble(0.05, 0.02), withinPercentage(2));
    // 8 mW in a narrower beam gives 20 W/m² over 4 cm², which is allowed, and 64 over 1 cm².
    Assessment weak =
        Hazard.of(spot(1.2 * wavelength, model), Limit.named("icnirp-local-public"))
            .withLoss(11)
            .assess();
    assertThat(weak.clause().name()).endsWith("1 cm²");
    assertThat(weak.at(new Place(0, 0, 1.1 * wavelength)).status())
        .isEqualTo(Assessment.Status.OVER);
    // Further out, 40 W/m² over 1 cm² is allowed: the 4 cm² limit of 27 meets its own mean of 19.
    Assessment.Exposure further = weak.at(new Place(0, 0, 5.5 * wavelength));
    assertThat(further.density()).isCloseTo(40, withinPercentage(3));
    assertThat(further.status()).isEqualTo(Assessment.Status.WITHIN);
  }

  @Test
  @Tag("search")
  void aDoubtIsNeverAPlainNotExceeded() {
    assertThat(Hazard.of(SOURCE, Limit.of(1e6)).assess().verdict())
        .isEqualTo(Assessment.Verdict.WITHIN);
    Scan steered = scan(50, 0.48, Exact.beam(2, 0, 0, 0, -0.7));
    Map.of(
            "outside the valid angle", steered.with(steered.setup().withDiameter(20 * L)),
            "has an alias", scan(30, 0.75, Exact.beam(3, 0, 0, 0.5, 0)),
            "alias, so", scan(30, 0.75, Exact.beam(3, 0, 0, 0, -0.5)),
            "missed it", scan(10, 0.48, Exact.beam(3, 0, 0, 0, 0)),
            "‹distance›", BEAM.with(BEAM.setup().withDistance(Double.NaN)))
        .forEach(
            (doubt, scan) -> {
              Assessment found =
                  Hazard.of(Source.of(scan).withPower(1e-3), Limit.FCC_PUBLIC).assess();
              assertThat(found.verdict()).as(doubt).isEqualTo(Assessment.Verdict.NOT_ASSESSED);
              assertThat(found.headline()).startsWith("No verdict").doesNotContain("not exceeded");
              assertThat(found.warnings()).anyMatch(line -> line.contains(doubt));
            });
    assertThat(
            Hazard.of(
                    Source.of(scan(30, 0.75, Exact.beam(3, 0, 0, 0.2, 0.2))).withPower(1e-3),
                    Limit.FCC_PUBLIC)
                .assess()
                .doubts())
        .isEmpty();
  }

  @Test
  void unknownPulsesLeaveADoubt() {
    Hazard radar = Hazard.of(SOURCE, Limit.ICNIRP_PUBLIC).withDuty(1e-3);
    Assessment unknown = radar.assess();
    assertThat(unknown.headline()).contains("may reach further", "‹pulse-width›");
    assertThat(unknown.at(new Place(0, 0, 1.3 * unknown.safeDistance())).status())
        .isEqualTo(Assessment.Status.NOT_SUPPORTED);
    assertThat(unknown.at(new Place(0, 0, 2.2 * unknown.safeDistance())).status())
        .isEqualTo(Assessment.Status.WITHIN);
    assertThat(radar.withPulseWidth(1e-6).assess().doubts()).isEmpty();
  }

  @Test
  @Tag("search")
  @Tag("study")
  void aCloseScanIsSearchedAtItsOwnRange() {
    Exact.Field spot = (x, y, z) -> new Complex(1000 * Math.exp(-(x * x + y * y) / (0.01 * L * L)));
    Scan scan = Exact.scan(Exact.axis(21, 0.05), Exact.axis(21, 0.05), 0.1 * L, spot);
    Assessment found =
        Hazard.of(Source.of(scan.with(scan.setup().withAbsolute(true))), Limit.of(1000)).assess();
    assertThat(found.verdict()).isEqualTo(Assessment.Verdict.EXCEEDED);
    assertThat(found.peak().density()).isGreaterThan(Exact.density(1e6));
  }

  @Test
  @Tag("search")
  void aGainSetsTheLevel() {
    for (String source :
        List.of(
            "--diameter 0.3m --freq 10GHz --taper parabolic:1",
            "--pattern testdata/cases/formats/far.csv")) {
      double gain = source.contains("pattern") ? 12 : 27;
      assertThat(
              Cli.ok("hazard " + source + " --power 5kW --gain {} --limit 10W/m2", gain)
                  .get("safe_distance_m"))
          .isCloseTo(
              Math.sqrt(5000 * Math.pow(10, gain / 10) / (40 * Math.PI)), withinPercentage(0.5));
    }
    assertThat(
            Cli.ok("hazard --diameter 0.3m --freq 10GHz --power 1W --gain 27dBi --limit 1")
                .get("oet65_near_density_w_m2"))
        .isCloseTo(
            16 * Math.pow(10, 2.7) * Math.pow(L / (0.3 * Math.PI), 2) / (Math.PI * 0.09),
            withinPercentage(0.1));
    assertThat(Cli.refused("hazard --diameter 0.3m --freq 10GHz --gain 27dBi --limit 1"))
        .contains("--power");
    assertThat(Cli.ok("farfield --diameter 0.3m --freq 10GHz --power 1W --gain 33dBi").err())
        .contains("above the source's own");
  }

  @Test
  void impossibleQuestionsAreRefused() {
    Hazard hazard = Hazard.of(SOURCE, Limit.FCC_PUBLIC);
    for (Runnable bad :
        List.<Runnable>of(
            () -> hazard.withDuty(0),
            () -> hazard.withDuty(1.1),
            () -> hazard.withLoss(-1),
            () -> hazard.withEfficiency(0),
            () -> hazard.withEfficiency(1.1),
            () -> hazard.withOnTime(0),
            () -> hazard.withPulseWidth(0),
            () -> hazard.withOnTime(1).withPulseWidth(2),
            () -> Limit.of(0),
            () -> Limit.named("fcc-local-public"),
            () -> Limit.named("sc6-public").density(40e6),
            () -> Hazard.of(Source.of(BEAM), Limit.FCC_PUBLIC),
            () -> SOURCE.withPower(-1),
            () -> SOURCE.withGain(1, 200))) {
      assertThatThrownBy(bad::run).isInstanceOf(InputException.class);
    }
    assertThat(hazard.withEfficiency(1).withDuty(1).assess().estimate().efficiency()).isOne();
  }

  /** A rule that starts above a frequency does not apply at it. */
  @ParameterizedTest
  @CsvSource({
    "icnirp-public,400e6,2,0",
    "icnirp-public,401e6,4,0",
    "icnirp-public,6e9,4,0",
    "icnirp-public,30e9,4,0.02",
    "icnirp-public,31e9,7,0.02",
    "ieee-public,30e9,3,0.02",
    "ieee-public,31e9,5,0.02"
  })
  void eachRuleStartsAboveItsFrequency(String name, double frequency, int count, double side) {
    List<Clause> clauses = Limit.named(name).clauses(frequency, new Timing(0.1, 60, 1e-3));
    assertThat(clauses).hasSize(count);
    assertThat(clauses.get(1).side()).isEqualTo(side);
  }

  @Test
  void edgesOfTheRules() {
    assertThat(Limit.ICNIRP_PUBLIC.clauses(40e9, new Timing(0.5, 360, 360))).hasSize(3);
    assertThat(Limit.ICNIRP_PUBLIC.clauses(3e9, new Timing(1, 60, Double.NaN)).get(2).name())
        .endsWith("over 1 min");
    assertThat(Limit.named("sc6-public").density(300e6)).isEqualTo(1.291);
    assertThat(Limit.named("sc6-public").density(150e9)).isEqualTo(10);
    assertThat(Limit.named("Canada-uncontrolled")).hasToString("sc6-public");
    assertThatThrownBy(() -> Limit.FCC_PUBLIC.density(1e6))
        .hasMessageContaining("from 30 MHz to 100 GHz");
    assertThatThrownBy(() -> Limit.of(Double.POSITIVE_INFINITY)).hasMessageContaining("above zero");
  }

  @ParameterizedTest
  @CsvSource({
    "10,0,true",
    "9,0,true",
    "11,0,false",
    "10,0.02,true",
    "9,0.01,false",
    "9,0.04,false"
  })
  void aClauseCoversOnlyALooserOneOverTheSameArea(double limit, double side, boolean covers) {
    assertThat(new Clause("", limit, 1, side).covers(new Clause("", 20, 2, 0.02)))
        .isEqualTo(covers);
  }

  @Test
  void aModelsEstimateCountsItsSpillover() {
    Model dish = Model.circular(10e9, 1).withFeed(new Feed(2, 0.4));
    Oet65 estimate = Oet65.of(dish.source(50), new Sky.Lobe(0, 0, 1), 1, Double.NaN);
    // The total efficiency of a cosⁿ(α/2) feed is 4(n + 1)(1 − cosⁿ(α0/2))²/(n² tan²(α0/2)).
    assertThat(estimate.efficiency())
        .isCloseTo(3 * Math.pow(1 - 1 / (1 + 0.625 * 0.625), 2) / (0.625 * 0.625), within(1e-3));
  }

  /**
   * The outline of the zone is drawn from these. A top between a sheet's points reads up to 10%
   * low.
   */
  @Test
  void aLayersShadowsAreTheHighestDensitiesAcrossEachAxis() {
    Scan scan = scan(30, 0.48, Exact.beam(1.5, 1, -2, 0.2, -0.1));
    Source source = Source.of(scan).withPower(100);
    double gain = source.level().peak() / scan.grid().peak();
    Layer layer =
        Hazard.of(source, Limit.FCC_PUBLIC).assess().layers().stream()
            .filter(one -> one.z() > 12 * L)
            .findFirst()
            .orElseThrow();
    double[] across = Exact.axis(61, 0.4).values();
    for (int axis = 0; axis < 2; axis++) {
      Layer.Trace shadow = layer.shadows().get(axis);
      for (int i = 0; i < shadow.at().length; i += 5) {
        double highest = 0;
        for (double other : across) {
          double x = axis == 0 ? shadow.at()[i] : other;
          double y = axis == 0 ? other : shadow.at()[i];
          highest =
              Math.max(
                  highest, Exact.density(gain * gain * Exact.intensity(scan, x, y, layer.z())));
        }
        assertThat(shadow.values()[i]).isCloseTo(highest, within(0.1 * layer.highest()));
      }
    }
  }
}
