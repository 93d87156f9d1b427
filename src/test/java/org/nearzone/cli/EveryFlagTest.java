package org.nearzone.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.nearzone.Antenna;
import org.nearzone.Exact;
import org.nearzone.numeric.Workers;
import picocli.CommandLine.Model.OptionSpec;

/** Every flag of every command changes the result, is refused, or draws a warning that names it. */
class EveryFlagTest {
  /**
   * A value for each flag that takes one. An @ stands for the folder of inputs, and a % for that of
   * outputs.
   */
  private static final String VALUES =
      """
      plot %p.svg|csv %r.csv|save-flags %f.txt|z 0.4m|output %o.csv|points @other-points.csv|tolerance -40dB|window none|size 256
      kind section|depth 30|learn-scanner %s.txt|fail-above -200dB|theta 0:20:3|phi 10|az 5|el 5|u 0.1|v 0.1|components circular
      polygon %z.csv|duty 50%|pulse-width 1s|on-time 10s|loss 1dB|at 0,0,1m|efficiency 0.3|limit 5W/m2|diameter 0.06m|freq 11GHz
      axial 1,2|method exact|rings 7|layout @other-layout.csv|distances 65mm,130mm|aperture 0.06m,0.05m|span 0.1m|step 20mm
      through 10mm,0|measured-x 5mm|measured-y 5mm|measured-z 0.2m|measured-z-scale 0.9|measured-axes -x,y|measured-unit in
      measured-plane 0.3m|pattern @other-far.csv|distance 70mm|centre 15mm,0|length-unit in|values mag-rad|columns y,x,re,im
      variables x=a|spacing 10mm|shape 3,3|order y,x|positions x{x}_y{y}.s2p|plane 0.3m|polarisation y|pol2 @cross.csv
      combine @quarter.csv|backlash auto|gate auto|scanner @scanner.txt|power 2W|gain 10dBi|probe-gain 5dB|insertion-loss 20dB
      value-scale 2,-1|value-offset 1|phase @cross.csv|points-unit mm|layout-unit in|reference 0,0|probe dipole|width 0.1m|height 0.1m|taper cosine:1|edge -10dB|pedestal 0.2|blockage 0.1|feed 2|f-over-d 0.4
      focus 1m|focus-by ellipsoid|position-error 0.5mm|drift 0.5dB,5deg|sweep-plot %w.svg
      standard @further.csv|standard-gain 12|standard-mismatch 10dB|probe-mismatch 10dB|thru 20dB|mismatch 10dB|term 3=0.2dB
      spec @spec.csv|mask fcc-25.209|mask-to 30|cuts %c.svg|overlay @cross.csv|title A|about B=C|logo @logo.svg
      angle 30|steer 10|travel 0.3m|speed 1|dwell 1s|after-pol2 @cross.csv|spectrum %k.svg
      mount 1m,5|ground average|beams sum|offset 0.01,0|turn 5,0,0|first power=2W|second gain=3dBi
      """;

  /** These say how a command runs and prints, and not what it finds. CommandLineTest has them. */
  private static final Set<String> COMMON = Set.of("flags", "json", "quiet", "threads", "help");

  private static final String MODEL = "--diameter 0.09m --freq 10GHz";

  @TempDir static Path inputs;
  @TempDir Path outputs;

  @BeforeAll
  static void writeInputs() throws IOException {
    Antenna array =
        Antenna.square(3, 0.6, (x, y) -> Exact.turn(-x - 0.5 * y).multiply(1 + 0.3 * x));
    Exact.save(inputs.resolve("scan.csv"), array.scan(13, 0.48, 2, -50));
    Exact.save(inputs.resolve("quarter.csv"), array.scan(13, 0.48, 2.25, -50));
    Exact.save(inputs.resolve("further.csv"), array.scan(23, 0.48, 4, -50));
    Exact.save(inputs.resolve("cross.csv"), Antenna.steered(0.1, 0).scan(13, 0.48, 2, -50));
    Files.writeString(inputs.resolve("points.csv"), "x [m],y [m],z [m]\n0,0,0.3\n0.01,0,0.4\n");
    Files.writeString(inputs.resolve("other-points.csv"), "x [m],y [m],z [m]\n0,0,0.2\n");
    Files.writeString(inputs.resolve("layout.csv"), "x [mm],y [mm]\n-18,0\n0,0\n18,0\n");
    Files.writeString(inputs.resolve("other-layout.csv"), "x [mm],y [mm]\n0,-18\n0,0\n0,18\n");
    Cli.ok(
        "farfield {} --theta 0:90:16 --phi 0:330:12 -o {}",
        inputs.resolve("scan.csv"),
        inputs.resolve("far.csv"));
    Cli.ok(
        "farfield {} --theta 0:90:16 --phi 0:330:12 -o {}",
        inputs.resolve("cross.csv"),
        inputs.resolve("other-far.csv"));
    Cli.ok(
        "predict {} --z 0.1m:0.5m:5 -o {}", inputs.resolve("scan.csv"), inputs.resolve("cuts.nc"));
    Files.writeString(inputs.resolve("spec.csv"), "directivity_dbi,5\n");
    Files.writeString(inputs.resolve("logo.svg"), "<svg/>");
    Path further = inputs.resolve("further.csv");
    Cli.ok(
        "compare {} {} --learn-scanner {}",
        inputs.resolve("scan.csv"),
        further,
        inputs.resolve("scanner.txt"));
  }

  /**
   * A line for each command with each kind of source. Their outputs hold no copy of the command
   * line.
   */
  static Stream<String> lines() {
    return Stream.of(
        "inspect @scan.csv",
        "inspect @far.csv",
        "predict @scan.csv --z 0.3m -o %o.csv",
        "predict @scan.csv --points @points.csv -o %o.csv",
        "predict --z 0.3m -o %o.csv " + MODEL,
        "plot @scan.csv -o %o.svg",
        "plot @cuts.nc -o %o.svg",
        "compare @scan.csv @further.csv",
        "farfield @scan.csv",
        "farfield @scan.csv -o %o.csv --theta 0:40:3",
        "farfield --pattern @far.csv",
        "farfield " + MODEL,
        "hologram @scan.csv -o %o.svg",
        "hazard @scan.csv --power 1W --limit 300W/m2",
        "hazard --power 1W --limit fcc-public " + MODEL,
        "hazard @scan.csv @cross.csv --beams worst --power 1W --limit 30W/m2",
        "couple @scan.csv @cross.csv --z 0.5m",
        "aperture " + MODEL,
        "plan " + MODEL,
        "diff @scan.csv @further.csv",
        "nomograph --diameter 3lambda",
        "convert @scan.csv -o %o.csv",
        "convert @far.csv -o %o.csv",
        "elements @scan.csv --layout @layout.csv",
        "retrieve @scan.csv @further.csv -o %o.csv");
  }

  /**
   * What a line gives: its status, its figures and its files, and apart from those its warnings.
   */
  private record Outcome(int status, List<Object> result, String warnings) {}

  private Outcome run(String line, String name) {
    try {
      Path folder = Files.createDirectory(outputs.resolve(name));
      Cli done =
          Cli.run(
              (line + " --json --threads 1")
                  .replace("@", inputs + "/")
                  .replaceAll("%(?=\\w\\.)", folder + "/"));
      List<Object> result = new ArrayList<>(List.of(done.status()));
      if (done.status() != 2) {
        JsonObject json = JsonParser.parseString(done.out()).getAsJsonObject();
        List.of("warnings", "outputs").forEach(json::remove);
        json.getAsJsonArray("results").forEach(one -> one.getAsJsonObject().remove("compute_s"));
        result.add(json);
      }
      try (Stream<Path> files = Files.list(folder)) {
        for (Path file : files.sorted().toList()) {
          result.add(new String(Files.readAllBytes(file), UTF_8));
        }
      }
      return new Outcome(done.status(), result, done.err());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  void everyCommandIsTried() {
    assertThat(
            Stream.concat(lines().map(line -> line.split(" ")[0]), Stream.of("batch", "view"))
                .distinct())
        .containsExactlyInAnyOrderElementsOf(Subcommand.NAMES);
  }

  @ParameterizedTest
  @MethodSource("lines")
  @Tag("search")
  @Tag("study")
  void noFlagIsIgnored(String line) {
    Map<String, String> values =
        Arrays.stream(VALUES.split("[|\n]"))
            .map(pair -> pair.split(" "))
            .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
    if (line.startsWith("predict")) {
      values.put("method", "collapse");
    }
    Outcome plain = run(line, "plain");
    assertThat(plain.status()).as(plain.warnings()).isZero();
    // A few small cuts take the collapse anyway. MethodTest has --method where it matters.
    List<OptionSpec> flags =
        Invocation.spec(line.split(" ")[0]).options().stream()
            .filter(
                flag ->
                    !COMMON.contains(GivenFlags.key(flag))
                        && !(GivenFlags.key(flag).equals("method")
                            && line.matches("predict.* --z .*"))
                        && !(GivenFlags.key(flag).equals("output") && line.contains(" -o ")))
            .toList();
    List<String> ignored =
        Workers.all()
            .map(
                flags.size(),
                f -> {
                  String key = GivenFlags.key(flags.get(f));
                  String word =
                      "--"
                          + key
                          + (flags.get(f).typeInfo().isBoolean()
                              ? ""
                              : "=" + Objects.requireNonNull(values.get(key), key));
                  Outcome flagged =
                      run(line.replaceFirst(" --" + key + " \\S+", "") + " " + word, key);
                  assertThat(flagged.status()).as(word + ": " + flagged.warnings()).isNotEqualTo(1);
                  boolean warned =
                      flagged
                          .warnings()
                          .lines()
                          .anyMatch(
                              warning ->
                                  !plain.warnings().contains(warning) && warning.contains(key));
                  return warned || !flagged.result().equals(plain.result()) ? "" : key;
                });
    assertThat(String.join(" ", ignored).strip().replaceAll(" +", " ")).as(line).isEmpty();
  }
}
