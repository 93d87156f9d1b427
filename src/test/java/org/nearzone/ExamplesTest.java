package org.nearzone;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nearzone.field.Text;

/** The examples of the manual run and print what they say, and those of the Javadoc compile. */
class ExamplesTest {
  private static final String IMPORTS =
      Stream.of(
              "acceptance",
              "plan",
              "analysis",
              "aperture",
              "compare",
              "farfield",
              "field",
              "format",
              "hazard",
              "inverse",
              "pipeline",
              "propagation",
              "report",
              "scan",
              "site",
              "coupling",
              "spectrum")
          .map(name -> "import org.nearzone." + name + ".*;")
          .collect(
              Collectors.joining(
                  "", "import java.util.*; import java.nio.file.Path; import org.nearzone.*;", ""));

  /** What a Javadoc example may use without making it. */
  private static final String GIVEN =
      "Source source; Scan scan; Scan further; Sweep sweep; Assessment assessment;"
          + " double[] reImPairs;";

  @TempDir Path dir;

  @Test
  void theManualsExamplesRun() throws Exception {
    List<String> examples = blocks("(?s)```java\n(.*?)```", Path.of("docs", "library.md"));
    assertThat(examples).hasSizeGreaterThanOrEqualTo(8);
    // Each value that an example prints is held to the figure in the comment beside it.
    String body =
        String.join("", examples)
            .replaceAll("\"(scan|measured|range/[-\\w]+)\\.csv", "\"testdata/$1.csv")
            .replaceAll("Path\\.of\\((\"\\w+\\.(nc|html|png)\")\\)", "Path.of(folder, $1)")
            .replaceAll(
                "System.out.println\\((.*)\\); +// ([^ ,:\n]+).*", "shown.put(\"$2\", $1);");
    compile("public static void run(String folder, Map<String, Object> shown) {" + body + "}");
    Map<String, Object> shown = new LinkedHashMap<>();
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {dir.toUri().toURL()}, getClass().getClassLoader())) {
      loader
          .loadClass("Examples")
          .getMethod("run", String.class, Map.class)
          .invoke(null, dir.toString(), shown);
    }
    assertThat(shown)
        .hasSizeGreaterThanOrEqualTo(8)
        .allSatisfy(
            (stated, value) ->
                assertThat(
                        value instanceof Double number ? Text.number(number, 3) : value.toString())
                    .isEqualTo(stated));
  }

  @Test
  void theJavadocsExamplesCompile() throws IOException {
    List<String> examples = new ArrayList<>();
    try (Stream<Path> files = Files.walk(Path.of("src", "main", "java"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        examples.addAll(blocks("(?s)<pre>\\{@code\n(.*?)}</pre>", file));
      }
    }
    assertThat(examples).hasSizeGreaterThan(20);
    StringBuilder members = new StringBuilder(GIVEN);
    for (int n = 0; n < examples.size(); n++) {
      String code = examples.get(n).replaceAll("(?m)^ *\\*", "");
      members.append("\nvoid example" + n + "() {\n" + code + "\n}");
    }
    compile(members.toString());
  }

  private static List<String> blocks(String regex, Path file) throws IOException {
    return Pattern.compile(regex)
        .matcher(Files.readString(file))
        .results()
        .map(found -> found.group(1))
        .toList();
  }

  private void compile(String members) throws IOException {
    Path source =
        Files.writeString(
            dir.resolve("Examples.java"), IMPORTS + "public class Examples {" + members + "}");
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    String classes = System.getProperty("java.class.path");
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                null,
                errors,
                "-proc:none",
                "-encoding",
                "UTF-8",
                "-cp",
                classes,
                source.toString());
    assertThat(status).as(errors.toString(StandardCharsets.UTF_8)).isZero();
  }
}
