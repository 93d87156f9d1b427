package org.nearzone.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nearzone.Exact;
import org.nearzone.Nearzone;
import org.nearzone.cli.Cli;
import org.nearzone.field.FarField;
import org.nearzone.field.InputException;
import org.nearzone.field.Scan;

/** Every reader is given the same asymmetric field, whole and damaged. */
class ReaderContractTest {
  private static final Path FORMATS = Path.of("testdata", "formats");

  @TempDir Path dir;

  static Stream<String> files() {
    return Stream.of(
        "table.csv",
        "table.csv.gz",
        "table.xlsx",
        "nsi.txt",
        "feko.efe",
        "nec.out",
        "plain.txt length-unit=m values=db-deg freq=10GHz distance=30mm",
        "sweep.txt freq=10GHz",
        "grasp.grd length-unit=m distance=30mm",
        "cst.txt freq=10GHz",
        "hfss.fld freq=10GHz",
        "hfss.nfd freq=10GHz",
        "arrays.mat variables=x=px,y=py length-unit=cm values=db-deg distance=3cm",
        "plain.mat length-unit=m distance=3cm",
        "table.npy values=re-im length-unit=m freq=10GHz distance=3cm",
        "arrays.npz length-unit=m distance=3cm",
        "classic.nc distance=3cm",
        "hdf5.nc distance=3cm",
        "touchstone positions=x{x}_y{y} length-unit=mm distance=3cm",
        "touchstone positions=testdata/formats/positions.csv distance=3cm");
  }

  static Stream<String> texts() {
    return files().filter(f -> f.matches("\\w+\\.(csv|txt|efe|out|grd|fld|nfd)( .*)?"));
  }

  private static Path path(String line) {
    return FORMATS.resolve(line.split(" ")[0]);
  }

  private static Scan read(Path file, String line) {
    return Nearzone.read(
            file,
            Arrays.stream(line.split(" "))
                .skip(1)
                .map(w -> w.split("=", 2))
                .collect(Collectors.toMap(w -> w[0], w -> w[1])),
            note -> {})
        .get(0);
  }

  private static void assertIsTheField(Scan scan, String what) {
    assertThat(scan.frequency()).as(what).isEqualTo(10e9);
    assertThat(scan.grid().size()).as(what).isEqualTo(35);
    assertThat(
            Exact.errorDb(
                List.of(scan.grid()),
                0,
                scan.setup().distance(),
                Exact.beam(1, 0.01 / Exact.L, -0.005 / Exact.L, 0.2, -0.1)))
        .as(what)
        .isLessThan(-130);
  }

  @ParameterizedTest
  @MethodSource("files")
  void givesTheSamePrediction(String line) {
    Scan scan = read(path(line), line);
    assertIsTheField(scan, line);
    assertThat(Exact.errorDb(scan, 0.4, Exact.directSum(read(FORMATS.resolve("table.csv"), ""))))
        .isLessThan(-80);
  }

  @ParameterizedTest
  @MethodSource("texts")
  void encodingsAndLineEndsDoNotMatter(String line) throws IOException {
    String text = Files.readString(path(line));
    for (byte[] bytes :
        List.of(
            ("\uFEFF" + text).getBytes(UTF_8),
            text.getBytes(StandardCharsets.UTF_16),
            text.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_16LE),
            text.replace("\n", "\r").getBytes(ISO_8859_1),
            text.toUpperCase(Locale.ROOT).getBytes(UTF_8),
            (text + "\n \n").getBytes(UTF_8),
            text.stripTrailing().getBytes(UTF_8))) {
      assertIsTheField(read(Files.write(dir.resolve("f"), bytes), line), line);
    }
  }

  @Test
  void tablesAsPeopleSaveThem() throws IOException {
    String text = Files.readString(FORMATS.resolve("table.csv"));
    List<String> lines = new ArrayList<>(text.lines().toList());
    Collections.shuffle(lines.subList(3, lines.size()), new Random(1));
    for (String variant :
        List.of(
            String.join("\n", lines) + "\n",
            text.replace(',', ';').replace('.', ','),
            text.replace(',', '\t').replace('.', ','),
            text.replace(',', ' '),
            "Frequency 8 to 12 GHz\n" + text.replace(" [mm]", " in mm"),
            text.replace(',', '\t').replaceAll("(?m)^(?!#)(?=.)", "\t"),
            text.replaceAll("E([-+])", "D$1"),
            text.replaceAll("(?m)^(?!#)(.*)$", "\"$1\"").replace(",", "\",\""),
            "Café range, run 3\n\n" + text.replace("\n", ",,\n\n") + "End of file\n",
            text.replace(" [mm]", "").replace("im\n", "im\nmm,mm,,\n"))) {
      assertIsTheField(
          read(Files.write(dir.resolve("f"), variant.getBytes(ISO_8859_1)), ""), variant);
    }
    Scan rounded =
        read(
            Files.writeString(
                dir.resolve("f"), text.replace("-3.000000000E+01,-2.800000000E+01", "-30.1,-27.9")),
            "");
    assertIsTheField(rounded, "jittered");
  }

  @ParameterizedTest
  @MethodSource("files")
  void damageGivesAResultOrAClearError(String line) throws IOException {
    boolean folder = Files.isDirectory(path(line));
    Path target = dir.resolve(folder ? "x6_y0.s2p" : "f");
    try (Stream<Path> members = folder ? Files.list(path(line)) : Stream.empty()) {
      for (Path member : members.toList()) {
        Files.copy(member, dir.resolve(member.getFileName()));
      }
    }
    byte[] whole = Files.readAllBytes(folder ? target : path(line));
    Random random = new Random(line.hashCode());
    for (int trial = 0; trial < 120; trial++) {
      byte[] bytes =
          trial % 2 == 0
              ? Arrays.copyOf(
                  whole, trial < 30 ? whole.length - 1 - trial / 2 : random.nextInt(whole.length))
              : whole.clone();
      for (int i = 0; trial % 2 == 1 && i < 1 + trial % 5; i++) {
        bytes[random.nextInt(bytes.length)] =
            (byte)
                (random.nextBoolean()
                    ? random.nextInt(256)
                    : "0123456789-.e, \n".charAt(random.nextInt(16)));
      }
      Files.write(target, bytes);
      Scan scan;
      try {
        scan =
            org.junit.jupiter.api.Assertions.assertTimeoutPreemptively(
                Duration.ofSeconds(60), () -> read(folder ? dir : target, line));
      } catch (InputException e) {
        assertThat(e.getMessage()).doesNotContain("Exception");
        continue;
      }
      // A text that is cut exactly after a row of the grid, and declares no count, is a smaller
      // whole file.
      if (trial % 2 == 0
          && !(scan.grid().size() < 35
              && (whole[bytes.length - 1] <= ' ' || whole[bytes.length] <= ' '))) {
        assertIsTheField(scan, line + " cut to " + bytes.length);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"dipole.ffe", "dipole.cut", "dipole.grd"})
  void patternsReadAsTheDipoleTheyHold(String name) throws IOException {
    ReadOptions options = Exact.reading(Map.of("freq", "10GHz"));
    FarField field = Readers.read(FORMATS.resolve(name), options).patterns().get(0);
    for (int p = 0; p < field.directions().size(); p++) {
      double[] d = field.directions().cosines(p);
      assertThat(field.values()[0][2 * p + 1])
          .isCloseTo((1 - d[0] * d[0] / (1 + d[2])) * Math.sin(Math.PI / 2 * d[1]), within(1e-8));
    }
    byte[] whole = Files.readAllBytes(FORMATS.resolve(name));
    for (int length = 50; length < whole.length - 1; length += 97) {
      Path cut = Files.write(dir.resolve("f"), Arrays.copyOf(whole, length));
      Cli.refused("farfield --pattern {} --freq 10GHz", cut);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"dipole.ffe", "dipole.cut", "dipole.grd"})
  void mutatedPatternsGiveAResultOrAClearError(String name) throws IOException {
    Random random = new Random(name.hashCode());
    for (int trial = 0; trial < 100; trial++) {
      byte[] bytes = Files.readAllBytes(FORMATS.resolve(name));
      bytes[random.nextInt(trial % 2 == 0 ? 200 : bytes.length)] =
          (byte) "0123456789-.e, \n".charAt(random.nextInt(16));
      Cli result = Cli.run("inspect {} --freq 10GHz", Files.write(dir.resolve("f"), bytes));
      assertThat(result.status()).as(result.err()).isIn(0, 2);
    }
  }

  @Test
  void formatVersionOneStillOpens() {
    Path old = Path.of("testdata", "format-1.nc");
    Scan plane = Nearzone.read(old, Map.of("plane", "0.2m"), note -> {}).get(0);
    assertThat(
            Exact.errorDb(
                List.of(plane.grid()),
                0,
                0.2,
                Exact.directSum(read(FORMATS.resolve("table.csv"), ""))))
        .isLessThan(-80);
    Cli.ok("plot {} --kind cuts -o {}", old, dir.resolve("p.svg"));
  }
}
