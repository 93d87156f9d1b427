package org.nearzone.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.nearzone.propagation.Propagator;

/**
 * Holds this build to each release. The files in testdata/release-1 were recorded from commit
 * 9458ad0, and those in testdata/release-2 from commit 6f2e4b3: never regenerate them.
 */
class ReleaseTest {
  static Stream<Path> releases() {
    return Stream.of(Path.of("testdata", "release-1"), Path.of("testdata", "release-2"));
  }

  /** Figures that tell how the work was done, not what was found. */
  private static final Set<String> INCIDENTAL =
      Set.of("compute_s", "spectrum_points", "fft_size", "error_estimate_db");

  /**
   * The first release left Ez out of a one-polarisation hazard and the horizon out of a pattern's
   * power, and it combined a scan with a plane so truncated that it did harm. Only those commands'
   * keys must stay.
   */
  private static final String CORRECTED =
      "(hazard testdata/scan.csv|farfield --pattern|farfield .* --combine).*";

  /** The first release took the ripple from this scan's edges for its side lobes. */
  private static final String RIPPLED = "farfield testdata/nec-probe/s21.csv.*";

  /**
   * Bands that a release made too narrow: they left out the scan's residual, the measured plane's
   * share, and what a model of an array's elements does not explain. They may only grow.
   */
  private static final Set<String> WIDENED =
      Set.of("uncertainty_db", "inside_band_fraction", "sigma_deg", "side_lobe_band_db");

  /**
   * The second release averaged pulses over a mean window and not the worst, so they may only rise.
   */
  private static final String PULSED = "hazard .* --pulse-width.*";

  /**
   * It also removed drift otherwise, which moves this noiseless scan's floor of rounding errors.
   */
  private static final String DRIFTED = "inspect .*drift_references.*";

  /**
   * Its table of the near kernel put this all but flat wavefront's focus 1% short. The figure here
   * is what that same kernel gives with a tolerance of −120 dB.
   */
  private static final String FLATTENED = "hologram testdata/scan.csv --flatten.*";

  private static final double TRUE_FOCUS = 1199.2956;

  @TempDir Path dir;

  @ParameterizedTest
  @MethodSource("releases")
  void thePromisedApiIsThere(Path release) throws IOException, ClassNotFoundException {
    Set<String> members = Set.of();
    for (String line : Files.readAllLines(release.resolve("api.txt"))) {
      if (line.startsWith(" ")) {
        assertThat(members).contains(line.strip());
      } else {
        Class<?> type = Class.forName(line);
        assertThat(Modifier.isPublic(type.getModifiers())).as(line).isTrue();
        members =
            Stream.concat(
                    Stream.of(type.getMethods(), type.getConstructors())
                        .flatMap(Stream::of)
                        .map(Executable::toGenericString),
                    Stream.of(type.getFields()).map(field -> field.toGenericString()))
                .collect(Collectors.toSet());
      }
    }
    assertThat(Propagator.Sink.class.getMethods()).hasSize(1);
  }

  @ParameterizedTest
  @MethodSource("releases")
  void everyFlagIsThere(Path release) throws IOException {
    for (String line : Files.readAllLines(release.resolve("flags.txt"))) {
      List<String> words = List.of(line.split(" "));
      assertThat(Invocation.spec(words.get(0)).optionsMap().keySet())
          .containsAll(words.subList(1, words.size()));
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  @Tag("study")
  void everyCommandGivesItsKeysAndFigures(Path release) throws IOException {
    JsonObject recorded =
        JsonParser.parseString(Files.readString(release.resolve("results.json"))).getAsJsonObject();
    org.assertj.core.api.SoftAssertions.assertSoftly(
        softly ->
            recorded
                .asMap()
                .forEach(
                    (line, then) -> {
                      Cli now = Cli.run(line.replaceFirst(" ", " --json ").replace("@", dir + "/"));
                      assertThat(now.status()).as(line + now.err()).isZero();
                      compare(line, "", then, JsonParser.parseString(now.out()), softly);
                    }));
  }

  private static void compare(
      String line,
      String key,
      JsonElement then,
      JsonElement now,
      org.assertj.core.api.SoftAssertions softly) {
    assertThat(now).as(line + ": " + key).isNotNull();
    if (then.isJsonObject()) {
      then.getAsJsonObject()
          .asMap()
          .forEach(
              (k, v) -> compare(line, k, mended(line, k, v), now.getAsJsonObject().get(k), softly));
    } else if (then.isJsonArray() && !Set.of("warnings", "findings", "notes").contains(key)) {
      assertThat(now.getAsJsonArray()).as(line + ": " + key).hasSameSizeAs(then.getAsJsonArray());
      for (int i = 0; i < then.getAsJsonArray().size(); i++) {
        compare(line, key, then.getAsJsonArray().get(i), now.getAsJsonArray().get(i), softly);
      }
    } else if (then.isJsonPrimitive() && then.getAsJsonPrimitive().isNumber()) {
      if ((line.matches(RIPPLED) && key.contains("side_lobe"))
          || (line.matches(DRIFTED) && key.contains("noise"))) {
        return;
      }
      // A symmetric model has its peak on both sides.
      double value =
          key.matches("peak_[xy]_m")
              ? Math.copySign(now.getAsDouble(), then.getAsDouble())
              : now.getAsDouble();
      if (WIDENED.contains(key) || (line.matches(PULSED) && key.endsWith("density_w_m2"))) {
        softly
            .assertThat(value)
            .as(line + ": " + key)
            .isGreaterThanOrEqualTo(then.getAsDouble() - slack(key, then.getAsDouble()));
      } else if (!INCIDENTAL.contains(key) && !line.matches(CORRECTED)) {
        softly
            .assertThat(value)
            .as(line + ": " + key)
            .isCloseTo(then.getAsDouble(), within(slack(key, then.getAsDouble())));
      }
    } else if (key.equals("status") || key.equals("leading_term")) {
      softly.assertThat(now).as(line + ": " + key).isEqualTo(then);
    }
  }

  private static JsonElement mended(String line, String key, JsonElement recorded) {
    return line.matches(FLATTENED) && key.equals("focus_m")
        ? new JsonPrimitive(TRUE_FOCUS)
        : recorded;
  }

  /** What the default tolerance of −80 dB can move, or a search's own precision. */
  private static double slack(String key, double value) {
    // The first release stopped its alignment up to 0.01σ short, which is 0.03° of this phase.
    return key.equals("fitted_phase_deg")
        ? 0.03
        : key.matches(".*_(db|dbi|deg)")
            ? 0.02
            : key.matches("peak_[xyz]_m")
                ? 0.02 * Math.abs(value) + 1e-3
                : 1e-3 * Math.abs(value) + 1e-6;
  }
}
