package org.nearzone.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The help pages, and what is said of a mistyped flag. */
class HelpTest {
  @TempDir Path dir;

  static List<String> commands() {
    // The workbench runs until it is stopped, so the browser test runs its examples.
    return Subcommand.NAMES.stream().filter(name -> !name.equals("view")).toList();
  }

  @ParameterizedTest
  @MethodSource("commands")
  @Tag("study")
  void theHelpEndsWithTwoExamplesThatRun(String command) {
    List<String> lines = Cli.run(command + " --help").out().lines().toList();
    assertThat(lines.get(lines.size() - 3)).isEqualTo("Examples:");
    for (String example : lines.subList(lines.size() - 2, lines.size())) {
      String line = example.strip().replaceFirst("^nearzone ", "");
      Cli done =
          Cli.run(
              line.replaceAll(
                  command.equals("batch") ? "(--out) " : "(-o|--plot) ", "$1 " + dir + "/"));
      assertThat(done.status()).as(line + ": " + done.err()).isZero();
      assertThat(done.err()).as("progress outside a terminal").doesNotContain("%|", "% [", "\r");
    }
  }

  @Test
  void aMistypedFlagComesBeforeAMissingOne() {
    assertThat(Cli.refused("predict testdata/scan.csv --tolerence -60dB"))
        .contains("--tolerence", "--tolerance")
        .doesNotContain("--output");
  }

  @Test
  void aSweepHasARowAndAPlotForEachFrequency() throws IOException {
    Path scan = dir.resolve("sweep.csv");
    Cli.ok(
        "convert --diameter 0.1m --taper parabolic:1 --freq 9GHz:10GHz:5 --distance 0.1m --span"
            + " 0.4m -o {}",
        scan);
    for (String line :
        List.of(
            "inspect @",
            "farfield @ -o #",
            "compare @ @ -o #",
            "hazard @ --power 1W --limit fcc-public -o #")) {
      Path page = dir.resolve(line.substring(0, 4) + ".html");
      Cli done =
          Cli.run(
              line.replace("@", scan.toString()).replace("#", page.toString())
                  + " --csv {} --sweep-plot {}",
              dir.resolve("rows.csv"),
              dir.resolve("s.svg"));
      assertThat(done.out().lines().filter(row -> row.matches(" *[0-9.]+ GHz  .*")))
          .as(line + done.err())
          .hasSize(5);
      assertThat(Files.readAllLines(dir.resolve("rows.csv"))).hasSize(6);
      assertThat(Files.readString(line.contains("#") ? page : dir.resolve("s.svg")))
          .contains("frequency [GHz]");
    }
  }

  @Test
  void aHologramTakesPlotAlone() throws IOException {
    Cli.ok("hologram testdata/scan.csv --plot {}", dir.resolve("h.svg"));
    assertThat(Files.readString(dir.resolve("h.svg"))).contains("Amplitude");
    assertThat(Cli.refused("hologram testdata/scan.csv")).contains("-o FILE", "--plot");
  }

  @Test
  void aNomographTakesPlot() throws IOException {
    Cli.ok("nomograph --diameter 30lambda --plot {}", dir.resolve("n.svg"));
    assertThat(Files.readString(dir.resolve("n.svg"))).contains("uniform");
  }
}
