package org.nearzone.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the workbench's server refuses, and how it stops work. */
class WorkbenchGuardTest {
  private static final Path SCAN = Path.of("testdata/scan.csv");
  private static final String LONG_WORK = "z=0.2m:90m:900 span=100m step=0.1m method=collapse";

  private final Bench bench = new Bench(SCAN);

  @AfterEach
  void stop() {
    bench.close();
  }

  @Test
  void onlyTheOwnPageWithTheTokenIsAnswered() throws Exception {
    String root = bench.address.getPath();
    String host = "Host: " + bench.address.getAuthority();
    assertThat(bench.address.toString()).matches("http://127\\.0\\.0\\.1:\\d+/[0-9a-f]{48}/");
    assertThat(bench.status("GET " + root, host)).isEqualTo(200);
    assertThat(bench.status("GET " + root, "Host: localhost:" + bench.address.getPort()))
        .isEqualTo(200);
    assertThat(
            bench.status(
                "GET " + root + "start", host, "Origin: http://" + bench.address.getAuthority()))
        .isEqualTo(200);
    for (String path :
        List.of("/", "/start", root.substring(0, 48) + "/", root.substring(0, 48) + "g/start")) {
      assertThat(bench.status("GET " + path, host)).as(path).isEqualTo(403);
    }
    assertThat(bench.status("GET " + root, "Host: other.example:" + bench.address.getPort()))
        .isEqualTo(403);
    for (String origin : List.of("http://other.example", "null", "http://127.0.0.1:1")) {
      assertThat(
              bench.status("POST " + root + "ask", host, "Origin: " + origin, "Content-Length: 0"))
          .as(origin)
          .isEqualTo(403);
    }
    for (String name :
        List.of(
            "Routes.class",
            "../report/report.css",
            "%2e%2e/report/report.css",
            "download?key=..")) {
      assertThat(bench.status("GET " + root + name, host)).as(name).isIn(400, 403, 404);
    }
    try (Bench other = new Bench()) {
      assertThat(other.address.getPath()).isNotEqualTo(root);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "pol2=testdata/measured.csv",
        "probe=testdata/measured.csv",
        "probe=pom.xml",
        "positions=pom.xml",
        "probe-gain=../x.csv",
        "scanner=absent",
        "points=pom.xml",
        "pattern=pom.xml"
      })
  void noSettingReachesAnotherFile(String flag) throws Exception {
    assertThat(bench.error(bench.question("CUTS", "z=1m " + flag, SCAN)))
        .contains("is not one of the open files");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "output=x.nc",
        "plot=x.png",
        "flags=pom.xml",
        "taper=table:pom.xml",
        "threads=999",
        "z\u00A0--plot=x.png"
      })
  void noSettingWritesOrLeavesTheList(String flag) throws Exception {
    assertThat(bench.error(bench.question("CUTS", flag, SCAN))).contains("takes no setting");
  }

  @Test
  void aValueOrAFileNameCannotBecomeAFlag() throws Exception {
    assertThat(bench.error(bench.question("SCAN", "", "testdata/measured.csv")))
        .contains("not one of the open files");
    assertThat(bench.error(bench.question("CUTS", "z=1m span=--plot=x.png", SCAN)))
        .contains("--span");
    assertThat(bench.upload("--plot=x.csv", Files.readAllBytes(SCAN)).body())
        .isEqualTo("--plot=x.csv");
    assertThat(
            bench
                .answer(bench.question("CUTS", "z=1m", "--plot=x.csv"))
                .get("command")
                .getAsString())
        .isEqualTo("nearzone predict ./--plot=x.csv --z 1m -o ./--plot=x-cuts.nc");
  }

  @Test
  void anUploadStaysInItsFolderAndReplacesNothing() throws Exception {
    assertThat(bench.upload("../../a.csv", new byte[] {1}).body()).isEqualTo("a.csv");
    assertThat(bench.upload("..\\a.csv", new byte[] {1}).body()).isEqualTo("a.csv");
    assertThat(bench.upload("a.csv", new byte[] {2}).body()).isEqualTo("a (2).csv");
    assertThat(bench.upload("horn 9.5GHz.csv.gz", new byte[] {2}).body())
        .isEqualTo("horn 9.5GHz.csv.gz");
    assertThat(bench.upload("..", new byte[] {2}).statusCode()).isEqualTo(400);
    assertThat(bench.error(bench.question("SCAN", "", "a (2).csv")))
        .startsWith("a (2).csv")
        .doesNotContain("nearzone-view");
  }

  @Test
  void tooMuchIsRefusedBeforeItIsStored() throws Exception {
    String host = "Host: " + bench.address.getAuthority();
    String upload = "POST " + bench.address.getPath() + "upload?name=a.csv";
    assertThat(bench.status(upload, host, "Content-Length: 2000000001")).isEqualTo(400);
    assertThat(bench.status(upload, host, "Transfer-Encoding: chunked")).isEqualTo(400);
    for (String body :
        List.of(
            " ".repeat(70_000),
            "",
            "{",
            "{\"view\":\"CUTS\"}",
            "{\"view\":\"x\",\"files\":[],\"flags\":{}}")) {
      assertThat(
              bench
                  .send("ask", body.getBytes(UTF_8), HttpResponse.BodyHandlers.ofString())
                  .statusCode())
          .isEqualTo(400);
    }
    assertThat(bench.error(bench.question("SECTION", "z=1m:2m:9000 step=1mm", SCAN)))
        .contains("points that a screen holds");
  }

  @Test
  void aNewerQuestionStopsTheOlderAndALateOneIsDropped() throws Exception {
    Map<String, Object> late = bench.question("SECTION", "z=1m,2m", SCAN);
    Iterator<JsonObject> older = bench.lines(bench.question("SECTION", LONG_WORK, SCAN)).iterator();
    assertThat(older.next().get("kind").getAsString()).isEqualTo("progress");
    assertThat(bench.last(late).get("kind").getAsString()).isEqualTo("replaced");
    bench.answer(bench.question("SECTION", "z=1m,2m", SCAN));
    List<String> kinds = new ArrayList<>();
    older.forEachRemaining(line -> kinds.add(line.get("kind").getAsString()));
    assertThat(kinds).endsWith("replaced");
    awaitIdle();
  }

  @Test
  void workStopsOnceThePageHangsUp() throws Exception {
    try (Stream<JsonObject> lines = bench.lines(bench.question("SECTION", LONG_WORK, SCAN))) {
      assertThat(lines.iterator().next().get("kind").getAsString()).isEqualTo("progress");
    }
    awaitIdle();
  }

  /** The long work would take many minutes, so it was stopped if its threads come to rest. */
  private static void awaitIdle() throws InterruptedException {
    for (int tries = 0; isBusy(); tries++) {
      assertThat(tries).as("the work goes on").isLessThan(600);
      Thread.sleep(50);
    }
  }

  private static boolean isBusy() {
    return Thread.getAllStackTraces().values().stream()
        .flatMap(Arrays::stream)
        .anyMatch(frame -> frame.getClassName().endsWith("CutsResult"));
  }

  @Test
  void aNamedFileThatChangesIsReadAgain(@TempDir Path dir) throws Exception {
    Path file = Files.copy(SCAN, dir.resolve("scan.csv"));
    try (Bench own = new Bench(file)) {
      JsonObject before = own.answer(own.question("CUTS", "z=1m", file));
      Files.writeString(file, Files.readString(Path.of("testdata/measured.csv")));
      Files.setLastModifiedTime(file, FileTime.fromMillis(file.toFile().lastModified() + 5000));
      assertThat(own.answer(own.question("CUTS", "z=1m", file))).isNotEqualTo(before);
    }
  }

  @Test
  void aPortInUseOrAMissingFileIsRefused() {
    assertThat(Cli.refused("view --no-open --port " + bench.address.getPort()))
        .contains("in use", "--port");
    assertThat(Cli.refused("view --no-open --port 70000")).contains("--port");
    assertThat(Cli.refused("view --no-open absent.csv")).contains("absent.csv", "no such file");
  }
}
