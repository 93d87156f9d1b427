package org.nearzone.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nearzone.Exact;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.field.Interval;
import org.nearzone.field.SizeLimits;
import org.nearzone.format.Csv;
import org.nearzone.format.Outputs;
import org.nearzone.format.netcdf.ResultFile;

class CommandLineTest {
  private static final Path SCAN = Path.of("testdata", "scan.csv");

  @TempDir Path dir;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "(?m)^0,0,.*\\n||missing",
        "(?m)^(0,0,.*\\n)|$1$1|repeated",
        "(?m)^14,0,|18,0,|uneven",
        "(?m)^0,0,[^,]*|0,0,NaN|line 1206",
        "(?s).{12}$||cut short",
        "# frequency.*||--freq",
        " \\[mm]||--length-unit",
        "\\[mm]|[furlong]|furlong",
        "re,im|a,b|--columns",
        "re,im|amplitude [furlongs],phase|--values",
        "re,im|amplitude,phase [deg],amplitude|column"
      })
  void badFilesLeaveEarlierOutputIntact(String pattern, String replacement, String cause)
      throws IOException {
    Path bad =
        Files.writeString(
            dir.resolve("bad.csv"),
            Files.readString(SCAN).replaceAll(pattern, replacement == null ? "" : replacement));
    Path out = Files.writeString(dir.resolve("out.nc"), "earlier");
    assertThat(Cli.refused("predict {} --z 1m -o {}", bad, out)).contains("bad.csv", cause);
    assertThat(out).hasContent("earlier");
    assertThat(dir.toFile().list()).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--z -1m|negative",
        "--z 1m --freq 12GHz|12 GHz but the file holds 10 GHz",
        "--z 1parsec|unknown unit",
        "--z 10,20cm|no unit",
        "--z 1m:2m:9999999|limit",
        "--z 1m:2m:9000 --span 9m --step 1mm --planes|limit",
        "--z 1m --tolerance -200dB|tolerance",
        "--z 1m --distance 90|implausible",
        "--z 1m --nonsense|nonsense",
        "--z 1m --poynting|two polarisations"
      })
  void badRequestsAreRefused(String flags, String cause) {
    assertThat(Cli.refused("predict {} -o {} " + flags, SCAN, dir.resolve("out.nc")))
        .contains(cause);
    assertThat(dir).isEmptyDirectory();
  }

  @Test
  void anOutputCannotBeTheInputOrNowhere() throws IOException {
    Path copy = Files.copy(SCAN, dir.resolve("scan.csv"));
    assertThat(Cli.refused("predict {} --z 1m -o {}", copy, dir.resolve(".").resolve("scan.csv")))
        .contains("also an input");
    assertThat(Cli.refused("predict {} --z 1m -o {}", copy, dir.resolve("no/such.nc")))
        .contains("cannot be written");
    assertThat(copy).hasSameBinaryContentAs(SCAN);
  }

  @Test
  void inputPastTheLimitsIsRefused() throws IOException {
    assertThat(
            Cli.refused(
                "inspect {}",
                Files.writeString(dir.resolve("long.csv"), "1,".repeat(SizeLimits.LINE))))
        .contains("limit");
    Path npy =
        Files.write(
            dir.resolve("a.npy"),
            new String(Files.readAllBytes(Path.of("testdata/formats/table.npy")), ISO_8859_1)
                .replace("(35, 4), }       ", "(999999999, 4), }")
                .getBytes(ISO_8859_1));
    assertThat(Cli.refused("inspect {}", npy)).contains("limit");
  }

  @Test
  void theFileHoldsTheFieldAndItsProvenance() {
    Exact.Field beam = Exact.beam(2, 1, 0, 0.2, 0);
    Path scan =
        Exact.save(
            dir.resolve("s.csv"),
            Exact.scan(
                Exact.axis(48, 0.5),
                Exact.axis(48, 0.5),
                0.09,
                (x, y, z) -> beam.at(x, y, z).conjugate()));
    Path out = dir.resolve("o.nc");
    Cli.ok(
        "predict {} --conjugate --z 1m,25cm --through 10mm,0 --span 0.4m --step 10mm --uncertainty"
            + " -o {} --plot {}",
        scan,
        out,
        dir.resolve("o.png"));
    Grid cut =
        new Grid(
            Axis.point(0.01),
            new Axis(-0.2, 0.01, 41),
            new double[][] {Cli.variable(out, "yz_field", 0, 0, 1)});
    assertThat(Exact.errorDb(List.of(cut), 0, 1, beam)).isLessThan(-80);
    assertThat(Cli.variable(out, "xz_uncertainty_noise")).hasSize(82);
    try (ResultFile file = new ResultFile(out)) {
      assertThat(file.text("input_sha256")).hasSize(64);
      assertThat(file.number("fft_size_range"))
          .isEqualTo(Interval.of(file.values("fft_size")).low());
    }
  }

  @Test
  void aStatedCountCatchesLostRowsUnlessGapsAreAskedFor() throws IOException {
    List<String> lines = new ArrayList<>(Files.readAllLines(SCAN));
    lines.add(0, "# points: 2401");
    assertThat(
            Cli.refused(
                "inspect {}",
                Files.write(dir.resolve("short.csv"), lines.subList(0, lines.size() - 49))))
        .contains("cut short");
    lines.remove(1200);
    Path gap = Files.write(dir.resolve("gap.csv"), lines);
    assertThat(Cli.refused("inspect {}", gap)).contains("--irregular");
    assertThat(Cli.ok("compare {} testdata/measured.csv --irregular", gap).get("error_db"))
        .isLessThan(-40);
  }

  @Test
  void coarseSpacingIsAWarningWithItsAngle() {
    Path scan =
        Exact.save(
            dir.resolve("s.csv"),
            Exact.scan(Exact.axis(40, 0.75), Exact.axis(40, 0.75), 0, Exact.beam(4, 0, 0, 0, 0)));
    assertThat(Cli.ok("predict {} --z 1m -o {}", scan, dir.resolve("o.nc")).err())
        .contains("41.8°");
  }

  @Test
  void aBatchGoesOnResumesAndMerges() throws IOException {
    for (String folder : List.of("in/a", "in/b")) {
      Files.copy(
          Path.of("testdata/formats/table.csv"),
          Files.createDirectories(dir.resolve(folder)).resolve("scan.csv"));
    }
    Files.writeString(dir.resolve("in/bad.csv"), "=cmd()");
    Path out = dir.resolve("out");
    Function<String, String> batch =
        rest -> Cli.run("batch {} --json --out {} " + rest, dir.resolve("in"), out).out();
    assertThat(batch.apply("-- predict --z 1m")).contains("\"errors\": 1", "\"already_done\": 0");
    File[] written = out.toFile().listFiles((d, name) -> name.endsWith(".nc"));
    assertThat(written).hasSize(2);
    assertThat(batch.apply("-- predict --z 1m")).contains("\"already_done\": 2");
    Files.delete(written[0].toPath());
    assertThat(batch.apply("-- predict --z 1m")).contains("\"already_done\": 1");
    Files.writeString(dir.resolve("in/a/scan.csv"), "# changed\n", StandardOpenOption.APPEND);
    assertThat(batch.apply("-- predict --z 1m")).contains("\"already_done\": 1");
    assertThat(batch.apply("--shard 1/2 -- predict --z 2m")).contains("\"already_done\": 0");
    assertThat(Cli.refused("batch --merge --out {}", out)).contains("--shard 2/2");
    batch.apply("--shard 2/2 -- predict --z 2m");
    Cli.run("batch --merge --out {}", out);
    assertThat(Csv.read(out.resolve("summary.csv")).stream().map(row -> row.get(1)))
        .containsExactly("status", "ok", "ok", "error");
  }

  @Test
  void csvTextCannotBecomeAFormula() {
    try (Outputs outputs = new Outputs(List.of())) {
      Csv.write(
          outputs,
          dir.resolve("t.csv"),
          List.of(),
          List.of("a", "b", "c"),
          Stream.of(List.of("=1+1", "@x,y", -2.5)));
      outputs.commit();
    }
    assertThat(Csv.read(dir.resolve("t.csv")).get(1)).containsExactly("'=1+1", "'@x,y", "-2.5");
  }

  @Test
  void anOutputClashIsFoundBeforeTheWork() {
    assertThat(
            Cli.refused(
                "compare missing.csv also.csv -o {} --csv {}",
                dir.resolve("r.html"),
                dir.resolve("r.results.json")))
        .contains("cannot be written as .json");
    assertThat(
            Cli.refused(
                "hazard missing.csv --limit 1 -o {} --csv {}",
                dir.resolve("r.html"),
                dir.resolve("r.outline.csv")))
        .contains("two outputs");
    assertThat(
            Cli.refused(
                "hazard {} --limit 1 -o {}",
                Exact.save(dir.resolve("h.outline.csv"), Exact.gaussian(0)),
                dir.resolve("h.html")))
        .contains("also an input");
  }

  @Test
  void aFailedWriteToStandardOutputIsAnError() throws IOException {
    Writer closed = Writer.nullWriter();
    closed.close();
    StringWriter err = new StringWriter();
    assertThat(
            Main.run(
                new String[] {"inspect", SCAN.toString()},
                new PrintWriter(closed),
                new PrintWriter(err)))
        .isOne();
    assertThat(err.toString()).contains("standard output");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "predict testdata/scan.csv --z 0.2m:2m:20 -o @n.nc --plot @p.svg|x–z section;y–z section",
        "predict testdata/scan.csv --z 0.5m --uncertainty -o @n.nc --plot @p.svg|Cuts along y;error"
            + " band;>z = 0.5 m<",
        "predict testdata/scan.csv --z 0.5m --planes -o @n.nc --plot @p.svg|Amplitude at z = 500"
            + " mm;phase [deg]",
        "predict testdata/scan.csv --points testdata/nec-probe/further.csv -o @n.nc --plot"
            + " @p.svg|Listed points",
        "farfield testdata/scan.csv --az -30:30:31 --el -20:20:21 -o @n.nc --plot"
            + " @p.svg|Co-polar;azimuth [deg];directivity [dBi]",
        "hologram testdata/scan.csv -o @p.svg|Amplitude at z = 0 m",
        "hazard --diameter 0.3m --freq 10GHz --power 9W --limit fcc-public --plot @p.svg|keep out,"
            + " anywhere;OET-65;whole body",
        "aperture --diameter 1m --freq 10GHz --focus 5m --plot @p.svg|Wp/Wa;10 dB",
        "nomograph --taper parabolic:2 -o @p.svg|chart + 38.57;y / D"
      })
  void everyPlotNamesWhatItShows(String line, String words) throws IOException {
    Cli.ok(line.replace("@", dir + "/"));
    assertThat(Files.readString(dir.resolve("p.svg")).replaceAll("base64,[^\"]*", ""))
        .contains(words.split(";"))
        .doesNotContain("NaN");
  }
}
