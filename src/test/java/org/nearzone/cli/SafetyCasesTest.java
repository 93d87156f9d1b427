package org.nearzone.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Good scans of simulated arrays that once gave a false "safe". The right values are exact sums.
 */
class SafetyCasesTest {
  @TempDir Path dir;

  private static Path scan(String name) {
    return Path.of("testdata", "cases", "safety", name + ".csv.gz");
  }

  private static String text(Cli run, String key) {
    return run.results().get(0).get(key).getAsString();
  }

  private static JsonObject place(Cli run, int index) {
    return JsonParser.parseString(run.out())
        .getAsJsonObject()
        .getAsJsonArray("worst_places")
        .get(index)
        .getAsJsonObject();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " --uncertainty"})
  @Tag("study")
  void gratingLobesThatMissedTheScanLeaveNoVerdict(String flags) {
    Cli run =
        Cli.ok("hazard {} --limit 40W/m2 --at 18mm,18mm,33mm --at 0,0,5m" + flags, scan("sparse"));
    assertThat(text(run, "outcome")).isEqualTo("not_assessed");
    assertThat(place(run, 0).get("status").getAsString()).isEqualTo("not supported");
    assertThat(place(run, 1).get("reason").getAsString()).isEqualTo("the whole run is in doubt");
    // The true directivity is 22.03 dBi, and the scan alone shows 27.62.
    assertThat(run.get("missed_power_fraction")).isCloseTo(1 - Math.pow(10, -0.559), within(0.01));
    assertThat(run.err())
        .contains("72% of the stated input power", "a stronger lobe", "missed the scan");
  }

  @Test
  void aPlaceIsNoSurerThanItsRun() {
    Cli run =
        Cli.ok("hazard {} --limit 40W/m2 --at 60mm,30mm,50mm --at 0,0,3m", scan("missed_beam"));
    assertThat(text(run, "outcome")).isEqualTo("not_assessed");
    assertThat(run.out()).doesNotContain("within the limit");
  }

  @Test
  @Tag("study")
  void aSweepPrintsEachPlacesWorstFrequency() {
    Path page = dir.resolve("h.html");
    String line =
        "hazard {} --limit 10W/m2 --at 1.2975,0,1.522 --at 0,0,-1 --at 1e9,0,1 --at 0,0,9";
    assertThat(Cli.run(line + " -o {}", scan("squint"), page).out())
        .contains(
            "10.52 W/m² at 24.5 GHz, over the limit",
            "not supported: it lies behind the aperture",
            "not supported: it lies too far out",
            "within the limit");
    assertThat(page)
        .content(UTF_8)
        .contains("it lies behind the aperture")
        .doesNotContain("NaN W", "NaN%");
    JsonObject worst = place(Cli.ok(line, scan("squint")), 0);
    assertThat(worst.get("density_w_m2").getAsDouble()).isCloseTo(10.5, within(0.1));
    assertThat(worst.get("frequency_hz").getAsDouble()).isEqualTo(24.5e9);
  }

  @Test
  void oneWindowHoldsTwoBursts() {
    Cli run =
        Cli.ok(
            "hazard --freq 10GHz --diameter 0.3m --power 100W --limit fcc-occupational --duty 50%"
                + " --pulse-width 120s --at 0,0,9m");
    assertThat(run.get("safe_distance_m")).isCloseTo(10.22, within(0.02));
    assertThat(place(run, 0).get("density_w_m2").getAsDouble()).isCloseTo(64.3, within(0.1));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"--on-time 1s", "--on-time 1s --pulse-width 1s", "--pulse-width 1s --duty 0.05%"})
  void anUnbrokenRunIsAPulse(String timing) {
    assertThat(
            Cli.ok("hazard --freq 94GHz --diameter 0.1m --power 100W --limit ieee-public " + timing)
                .get("safe_distance_m"))
        .isCloseTo(19.6, within(0.1));
  }

  @Test
  void theScatterFilterFollowsTheAntenna() {
    String line = "hazard {} --diameter 0.12m --filter-scatter --limit 10W/m2";
    Cli centred = Cli.ok(line + " --centre 0,0", scan("off_centre"));
    assertThat(centred.get("safe_distance_m")).isCloseTo(3.77, withinPercentage(1));
    assertThat(text(centred, "filter_scatter_assumption_held")).isEqualTo("true");
    Cli misplaced = Cli.ok(line, scan("off_centre"));
    assertThat(misplaced.get("safe_distance_m")).isCloseTo(3.77, withinPercentage(1));
    assertThat(text(misplaced, "filter_scatter_outcome")).isEqualTo("withheld");
    assertThat(misplaced.err()).contains("--filter-scatter was not applied");
  }

  @Test
  void combinedScansShareOnePhaseReference() {
    Cli run =
        Cli.ok("hazard {} --combine {} --limit 10W/m2", scan("first_plane"), scan("second_plane"));
    assertThat(run.get("safe_distance_m")).isCloseTo(3.77, withinPercentage(1));
    assertThat(text(run, "combine_finding")).contains("-90.0°");
    assertThat(run.get("combine_change_db")).isLessThan(-50);
  }

  @Test
  void aGateSparesAFeedLinesDelay() {
    String line = "hazard {} --freq 10GHz --limit 10W/m2 --at 0,0,4.5m --gate ";
    Cli automatic = Cli.ok(line + "auto", scan("series_fed"));
    assertThat(automatic.get("safe_distance_m")).isBetween(0.95 * 5.41, 5.41 / 0.95);
    assertThat(text(automatic, "gate_outcome")).isEqualTo("withheld");
    // A gate that the user insists on is applied, but what it took out still counts against a
    // place.
    Cli stated = Cli.ok(line + "0.7ns,1.8ns", scan("series_fed"));
    assertThat(text(stated, "gate_assumption_held")).isEqualTo("false");
    assertThat(stated.get("gate_power_change_db")).isLessThan(-1);
    assertThat(stated.out()).contains("may reach further, as what the corrections took out");
    assertThat(place(stated, 0).get("density_w_m2").getAsDouble()).isLessThan(10);
    assertThat(place(stated, 0).get("status").getAsString()).isEqualTo("not supported");
  }

  @Test
  void missingPowerWidensTheDirectivitysBand() {
    Cli run = Cli.ok("farfield {} --uncertainty", scan("sparse"));
    assertThat(run.get("directivity_dbi") - 22.03)
        .isBetween(0.9 * run.get("directivity_band_db"), run.get("directivity_band_db"));
    assertThat(run.err()).contains("did not cross the scan");
  }

  @Test
  void thePointingBandHoldsARippledBeam() {
    Cli run = Cli.ok("farfield {} --uncertainty", scan("small_array"));
    assertThat(run.get("elevation_band_deg"))
        .isBetween(Math.abs(run.get("elevation_deg") - 8.57), 4.0);
  }

  @Test
  void rippleIsNoSideLobe() {
    JsonObject result = Cli.ok("farfield {} --uncertainty", scan("two_by_two")).results().get(0);
    assertThat(
            List.of(
                "highest_side_lobe_db",
                "first_side_lobe_az_db",
                "first_side_lobe_el_db",
                "side_lobe_band_db"))
        .allMatch(key -> result.get(key).isJsonNull());
  }

  @Test
  void theNeighboursOfDeadElementsAreSound() {
    Cli run = Cli.ok("elements {} --layout testdata/cases/safety/layout.csv", scan("dead_corner"));
    JsonArray elements = run.results().get(0).getAsJsonArray("elements");
    for (int n = 0; n < 64; n++) {
      JsonObject element = elements.get(n).getAsJsonObject();
      boolean dead = Set.of(1, 2, 9, 10).contains(n + 1);
      assertThat(element.get("status").getAsString()).isEqualTo(dead ? "dead" : "ok");
      assertThat(element.get("amplitude_db").getAsDouble())
          .isBetween(dead ? -300 : -0.3, dead ? -20 : 0.3);
    }
    assertThat(run.err()).doesNotContain("poorly");
  }
}
