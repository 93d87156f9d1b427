package org.nearzone.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nearzone.Exact;
import org.nearzone.Figures;
import org.nearzone.Nearzone;
import org.nearzone.RangeScans;
import org.nearzone.analysis.FarFieldOptions;
import org.nearzone.analysis.FarFieldResult;
import org.nearzone.campaign.Dipoles;
import org.nearzone.cli.Cli;
import org.nearzone.farfield.Reading;
import org.nearzone.field.Scan;
import org.nearzone.pipeline.Sweep;
import org.nearzone.spectrum.Source;

/** Limits on figures, against the exact figures of arrays. */
class SpecificationTest {
  private static final Dipoles ARRAY = RangeScans.array(10, 0, 0);

  @TempDir static Path dir;
  private static Path scan;

  @BeforeAll
  static void scanTheArray() {
    scan = RangeScans.save(dir.resolve("scan.csv"), ARRAY, 33);
  }

  private static Cli judged(String rows) throws IOException {
    return Cli.run(
        "farfield {} --spec {} --json",
        scan,
        Files.writeString(dir.resolve("spec.csv"), rows.replace('~', '\n') + "\n"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "directivity_dbi,21,24 | pass",
        "directivity_dbi,,21 | fail",
        "directivity_dbi,24, | fail",
        "azimuth_deg,0,5 | undecided",
        "gain_dbi,10, | undecided",
        "azimuth_deg,-1,1~directivity_dbi,24,,11GHz,12GHz | undecided",
        "azimuth_deg,0,5~directivity_dbi,24,,9GHz,10GHz | fail",
        "Spec 12;;~Max;Figure;Note~−0,1;Highest_Side_Lobe_dB;per contract | pass",
        "beam_efficiency,90% | pass",
        "phase_centre_z_m,-30mm,30mm | pass"
      })
  void onlyAPassExitsZero(String rows, String outcome) throws IOException {
    Cli run = judged(rows);
    assertThat(run.status()).as(run.err()).isEqualTo(outcome.equals("pass") ? 0 : 3);
    assertThat(JsonParser.parseString(run.out()).getAsJsonObject().get("outcome").getAsString())
        .isEqualTo(outcome);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "figure,min,max~gain_db,1,2 | line 2: 'gain_db' is not a figure",
        "gain_dbi,3,2 | min is above",
        "gain_dbi,,,9GHz | no limit",
        "figure,min,maxx~gain_dbi,1,2 | is not known",
        "figure,min,max | no rows",
        "eirp_dbw,30dBm | dBW",
        "gain_dbi,abc | line 1"
      })
  void aBadSpecificationIsRefused(String rows, String cause) throws IOException {
    Cli run = judged(rows);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err().replace('"', '\'')).contains("spec.csv", cause);
  }

  @Test
  void theMarginIsToTheNearerLimit() throws IOException {
    double truth = 10 * Math.log10(4 * Math.PI * ARRAY.intensity(0, 0, 1) / ARRAY.power(1));
    JsonObject check =
        judged("directivity_dbi,15,23")
            .results()
            .get(0)
            .getAsJsonArray("checks")
            .get(0)
            .getAsJsonObject();
    assertThat(check.get("margin").getAsDouble()).isCloseTo(23 - truth, within(0.05));
  }

  @Test
  void everyFigureIsJudgedAtTheValueOfItsKey() throws IOException {
    String rows =
        Arrays.stream(BeamFigure.values())
            .map(figure -> figure.key() + ",-900")
            .collect(Collectors.joining("\n"));
    JsonObject result =
        Cli.run(
                "farfield {} --gain 21 --power 2W --mismatch 15dB --spec {} --json",
                scan,
                Files.writeString(dir.resolve("all.csv"), rows))
            .results()
            .get(0);
    assertThat(result.getAsJsonArray("checks"))
        .hasSize(BeamFigure.values().length)
        .allSatisfy(
            check ->
                assertThat(check.getAsJsonObject().get("value"))
                    .isEqualTo(result.get(check.getAsJsonObject().get("figure").getAsString())));
  }

  /** A limit gives a false verdict only if the truth lies outside the figure's interval. */
  @Test
  @Tag("study")
  void theIntervalsHoldTheTruth() {
    Random random = new Random(21);
    Map<BeamFigure, Integer> held = new EnumMap<>(BeamFigure.class);
    int trials = 40;
    for (int trial = 0; trial < trials; trial++) {
      double u = random.nextDouble(-0.3, 0.3);
      Dipoles array = RangeScans.array(6 + random.nextInt(7), u, 0);
      Scan noisy =
          RangeScans.scan(
              array, 21 + 2 * random.nextInt(8), Complex.ONE, random.nextDouble(-65, -40), trial);
      FarFieldResult.AtFrequency found =
          Nearzone.farField(
                  Sweep.of("array", List.of(Source.of(noisy))),
                  FarFieldOptions.DEFAULT.withUncertainty())
              .frequencies()
              .get(0);
      truths(array, u)
          .forEach(
              (figure, truth) -> {
                Reading reading = found.reading(figure);
                held.merge(
                    figure, truth < reading.low() || truth > reading.high() ? 0 : 1, Integer::sum);
              });
    }
    held.forEach(
        (figure, count) ->
            Figures.atLeast(
                "40 noisy, truncated arrays: intervals of `"
                    + figure.key()
                    + "` that hold the truth, %",
                100.0 * count / trials,
                90));
  }

  private static Map<BeamFigure, Double> truths(Dipoles array, double u) {
    double[] peak = RangeScans.peak(array, u, 0);
    double azimuth = Math.asin(peak[0]);
    double top = RangeScans.intensity(array, peak);
    double width = 0;
    for (int side = -1; side < 2; side += 2) {
      double angle = 0;
      while (RangeScans.intensity(array, Math.sin(azimuth + side * angle), 0) > top / 2) {
        angle += 1e-4;
      }
      width += Math.toDegrees(angle - 5e-5);
    }
    // Dipoles along y have no cross-polar field in the xz plane, so the axial ratio there is
    // infinite.
    return Map.of(
        BeamFigure.AZIMUTH_DEG,
        Math.toDegrees(azimuth),
        BeamFigure.BEAMWIDTH_AZ_DEG,
        width,
        BeamFigure.DIRECTIVITY_DBI,
        10 * Math.log10(4 * Math.PI * top / array.power(1)),
        BeamFigure.AXIAL_RATIO_DB,
        100.0);
  }

  @Test
  void aBatchGivesTheYieldAndTheSpread() throws IOException {
    Path units = Files.createDirectory(dir.resolve("units"));
    double[] azimuths = {0.2, -0.4, 0.1, 3, 1};
    for (int n = 0; n < azimuths.length; n++) {
      Dipoles unit = RangeScans.array(8, Math.sin(Math.toRadians(azimuths[n])), 0);
      azimuths[n] =
          Cli.ok("farfield {}", RangeScans.save(units.resolve(n + ".csv"), unit, 31))
              .get("azimuth_deg");
    }
    Path spec =
        Files.writeString(dir.resolve("pointing.csv"), "azimuth_deg,-1," + azimuths[4] + "\n");
    Cli run =
        Cli.run(
            "batch {} --out {} --json -- farfield --spec {} -o x.html",
            units,
            dir.resolve("out"),
            spec);
    JsonObject all = JsonParser.parseString(run.out()).getAsJsonObject();
    assertThat(run.status()).isEqualTo(3);
    assertThat(
            Stream.of("units_passed", "units_undecided", "units_failed", "yield_fraction")
                .map(key -> all.get(key).getAsDouble()))
        .containsExactly(3.0, 1.0, 1.0, 0.6);
    JsonObject spread =
        all.getAsJsonArray("spread").asList().stream()
            .map(JsonElement::getAsJsonObject)
            .filter(row -> row.get("figure").getAsString().equals("azimuth_deg"))
            .findFirst()
            .orElseThrow();
    double mean = Arrays.stream(azimuths).sum() / 5;
    assertThat(spread.get("mean").getAsDouble()).isCloseTo(mean, within(1e-4));
    assertThat(spread.get("standard_deviation").getAsDouble())
        .isCloseTo(
            Math.sqrt(Arrays.stream(azimuths).map(a -> (a - mean) * (a - mean)).sum() / 4),
            within(1e-4));
    assertThat(dir.resolve("out/spread.csv")).content().contains("azimuth_deg");
  }

  @Test
  void aGratingLobeThatMissesTheScanIsNeverAPass() throws IOException {
    // At a pitch of 1.2λ the grating lobes lie 56° out, past this scan's valid angle, and are as
    // strong as the beam.
    Dipoles sparse = Dipoles.panel(Exact.FREQUENCY, 8, 8, 1.2, (x, y) -> Complex.ONE);
    Scan exact = sparse.scan(43, 0.48, 6);
    Path file =
        Exact.save(
            dir.resolve("sparse.csv"), exact.with(exact.setup().withDiameter(9.6 * Exact.L)));
    Cli run =
        Cli.run(
            "farfield {} --spec {} --json",
            file,
            Files.writeString(dir.resolve("lobes.csv"), "highest_side_lobe_db,,-2\n"));
    assertThat(run.get("highest_side_lobe_db")).as("inside the valid angle").isLessThan(-10);
    assertThat(run.results().get(0).get("outcome").getAsString()).isEqualTo("undecided");
  }

  @Test
  void noiseAsStrongAsACrossPolarLimitLeavesItOpen() throws IOException {
    // This beam has no cross-polar field but its noise, so a limit just over what is found is not
    // settled.
    Path noisy =
        Exact.save(dir.resolve("noisy.csv"), RangeScans.scan(ARRAY, 33, Complex.ONE, -35, 4));
    double found = Cli.ok("farfield {}", noisy).get("cross_polar_db");
    Cli run =
        Cli.run(
            "farfield {} --spec {} --json",
            noisy,
            Files.writeString(dir.resolve("cross.csv"), "cross_polar_db,," + (found + 1) + "\n"));
    assertThat(run.results().get(0).get("outcome").getAsString()).isEqualTo("undecided");
  }
}
