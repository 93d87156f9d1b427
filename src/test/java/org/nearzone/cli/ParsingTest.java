package org.nearzone.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nearzone.field.Option;

/** How picocli reads a command line, in the forms that earlier releases took. */
class ParsingTest {
  private static final String MODEL = "aperture --diameter 0.1m --freq 10GHz";

  @TempDir Path dir;

  private static GivenFlags given(String... words) {
    Invocation invocation = Invocation.parse(List.of(words));
    invocation.requireSound();
    return invocation.given();
  }

  @ParameterizedTest
  @ValueSource(strings = {"-o x.nc", "-ox.nc", "-o=x.nc", "--output x.nc", "--output=x.nc"})
  void aValueMayBeAttached(String flag) {
    assertThat(given(("predict " + flag).split(" ")).text("output")).isEqualTo("x.nc");
  }

  @Test
  void aValueMayStartWithAMinus() {
    GivenFlags flags =
        given("compare", "a", "b", "--measured-axes", "-x,y", "--fail-above", "-30dB");
    assertThat(flags.text("measured-axes")).isEqualTo("-x,y");
    assertThat(flags.text("fail-above")).isEqualTo("-30dB");
  }

  @Test
  void aFilesNameIsTakenAsItStands() throws IOException {
    String at = "@" + Files.writeString(dir.resolve("words"), "--json");
    assertThat(given("compare", at, "${user.home}", "\"q\"", "--", "--json").files())
        .containsExactly(at, "${user.home}", "\"q\"", "--json");
  }

  @Test
  void anEmptyValueOrFalseIsNotGiven() {
    Cli plain = Cli.run(MODEL);
    assertThat(Cli.run(MODEL + " --json=false --edge {} --plot {} --threads {}", "", "", ""))
        .isEqualTo(plain);
    assertThat(Cli.run(MODEL + " --json=TRUE").out()).startsWith("{");
    assertThat(Cli.refused("convert testdata/scan.csv -o {}", "")).contains("Missing -o FILE");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "inspect|Missing SCAN",
        "inspect a b|'b' is not a flag, and inspect takes one file",
        "aperture a|takes no file",
        "hazard a|Missing --limit L",
        "inspect a --freq|--freq needs its value, F",
        "inspect a --freq --json|--freq needs its value, F",
        "inspect a --freq 1GHz --freq 2GHz|--freq is given twice",
        "inspect a --json=maybe|--json takes no value",
        "inspect a --distance 3parsec|--distance: unknown unit 'parsec'",
        "inspect a --center 3parsec|--centre: unknown unit",
        "inspect a --gate 1ns|--gate takes auto, or two delays, as in --gate 0ns,2ns",
        "inspect a --threads two|--threads: 'two' is not a whole number",
        "predict a --window round -o x|--window: 'round' is unknown. Use one of smooth",
        "hazard a --limit none|--limit",
        "inspect a --frq=1GHz|Unknown flag '--frq'. The nearest is --freq",
        "batch a --out x -- predict --zz 1m|Unknown flag '--zz'",
        "batch a --out x -- hazard|Missing --limit",
        "inspekt|There is no command 'inspekt'"
      })
  void aMistakeIsNamed(String line, String cause) {
    assertThat(Cli.refused(line)).contains(cause).doesNotContain("‹");
  }

  @Test
  void savedFlagsFillInWhatTheLineLeavesOut() throws IOException {
    Path file =
        Files.writeString(
            dir.resolve("lab"),
            "--limit fcc-public --at 0,0,1m # a door\n"
                + "--at 0,0,2m --z 1m\n"
                + "--gate auto --rms --duty=10%\n");
    GivenFlags flags = given("hazard", "--flags", file.toString(), "--gate", "none", "--peak");
    assertThat(flags.values())
        .containsEntry("at", List.of("0,0,1m", "0,0,2m"))
        .containsEntry("gate", List.of("none"))
        .containsEntry("duty", List.of("10%"))
        .doesNotContainKeys("z", "rms");
    assertThat(flags.typed()).containsOnly("flags", "gate", "peak");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--freq 1GHz;--zz 1|line 2: Unknown flag",
        "--freq 1GHz;--freq 2GHz|line 2: --freq is given twice",
        "--freq|line 1: --freq needs its value"
      })
  void aMistakeInSavedFlagsNamesItsLine(String text, String cause) throws IOException {
    assertThat(
            Cli.refused(
                "inspect a --flags {}",
                Files.writeString(dir.resolve("lab"), text.replace(';', '\n'))))
        .contains(cause);
  }

  @Test
  void everyOptionThatAMessageMentionsIsAFlag() throws IOException {
    Set<String> flags =
        Subcommand.NAMES.stream()
            .flatMap(name -> Invocation.spec(name).optionsMap().keySet().stream())
            .collect(Collectors.toSet());
    Set<String> mentioned = new TreeSet<>();
    try (Stream<Path> files = Files.walk(Path.of("src", "main", "java"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Option.mentionedIn(Files.readString(file)).forEach(name -> mentioned.add("--" + name));
      }
    }
    assertThat(mentioned).hasSizeGreaterThan(50).isSubsetOf(flags);
  }

  @Test
  void completionKnowsEveryCommandAndItsFlags() {
    assertThat(Cli.run("completion").out()).contains(Subcommand.NAMES).contains("--probe-gain");
  }
}
