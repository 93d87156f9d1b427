package org.nearzone.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nearzone.cli.Cli;
import org.nearzone.field.Text;

/** Pages and plots as a customer reads them. */
class CustomerReportTest {
  private static final String UNIT = "testdata/range/unit.csv --freq 10GHz";

  @TempDir Path dir;

  private String written(String line, String name) throws IOException {
    Cli run = Cli.run(line + " {}", dir.resolve(name));
    assertThat(run.status()).as(run.err()).isIn(0, 3);
    return Files.readString(dir.resolve(name));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "farfield " + UNIT + " --gain 23 --power 1W --spec testdata/range/spec.csv --mask itu-s465",
        "diff " + UNIT + " testdata/range/unit-with-radome.csv",
        "hazard testdata/formats/table.csv --power 1W --limit fcc-public --at 0,5m,1m",
        "compare testdata/scan.csv testdata/measured.csv --measured-conjugate"
      })
  @Tag("study")
  void theHeadingStaysTextAndFlagsWaitForTheProvenance(String line) throws IOException {
    Path logo =
        Files.writeString(dir.resolve("logo.svg"), "<svg xmlns='http://www.w3.org/2000/svg'/>");
    String page =
        written(
            line + " --title <b>Unit</b> --about Serial=<i>7=A --logo " + logo + " -o",
            "page.html");
    assertThat(page)
        .containsSubsequence(
            "<h1>&lt;b&gt;Unit",
            "Serial",
            "&lt;i&gt;7=A",
            "data:image/svg+xml;base64,",
            "id=\"verdict\"",
            "id=\"provenance\"",
            "--title");
    String body =
        page.substring(page.indexOf("<body>"), page.indexOf("id=\"provenance\""))
            .replaceAll("(?s)<script.*?</script>", "");
    assertThat(body).doesNotContainPattern("--[a-z]").doesNotContain("<b>", "<i>");
  }

  @Test
  void aBadHeadingIsRefused() {
    assertThat(
            Cli.refused(
                "farfield " + UNIT + " --logo testdata/scan.csv -o {}", dir.resolve("a.html")))
        .contains("PNG");
    assertThat(Cli.refused("farfield " + UNIT + " --about 1042 -o {}", dir.resolve("a.html")))
        .contains("KEY=VALUE");
  }

  @Test
  void keepOutDistancesRoundUp() {
    assertThat(DoubleStream.of(2.0701, 2.07, 0.12301, 0.9991, 12104).mapToObj(Text::lengthUp))
        .containsExactly("2.08 m", "2.07 m", "124 mm", "1 m", "12200 m");
    String line = "hazard --diameter 0.3m --freq 10GHz --power 13W --limit 10W/m2";
    double metres = Math.ceil(Cli.ok(line).get("safe_distance_m") * 10) / 10;
    assertThat(Cli.run(line).out()).contains("Keep out to " + Text.number(metres, 3) + " m ");
  }

  @Test
  @Tag("study")
  void cutsNameTheirPlanesAndWhatIsOverlaid() throws IOException {
    // The unit is polarised along y, so its azimuth cut is the H-plane.
    assertThat(
            written(
                "farfield testdata/range/unit.csv --mask testdata/range/mask.csv --normalised"
                    + " --cuts",
                "a.svg"))
        .containsSubsequence(
            "H-plane (azimuth)", "9.5 GHz", "10.5 GHz", "mask", "E-plane (elevation)")
        .contains("dB from the peak");
    assertThat(
            written(
                "farfield "
                    + UNIT
                    + " --overlay testdata/range/unit-with-radome.csv --polar --cuts",
                "b.svg"))
        .contains("unit-with-radome.csv, 10 GHz", "−60°", "directivity [dBi]")
        .doesNotContain("9.5 GHz");
    assertThat(written("farfield testdata/scan.csv --cuts", "c.svg"))
        .contains("Across azimuth")
        .doesNotContain("E-plane");
  }

  @Test
  void savedResultsAreDrawnWithTheirCutsAndRanges() throws IOException {
    Cli.ok("farfield " + UNIT + " -o {}", dir.resolve("far.nc"));
    assertThat(written("plot " + dir.resolve("far.nc") + " -o", "far.svg"))
        .contains("Cut at φ = 0°", "Cut at φ = 90°", "Co-polar");
    assertThat(
            written(
                "predict testdata/scan.csv --z 0.5m -o " + dir.resolve("cuts.nc") + " --plot",
                "cuts.svg"))
        .contains("z = 0.5 m");
  }
}
