package org.nearzone;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.nearzone.cli.Cli;
import org.nearzone.field.Text;

/** Every command in the manual's recipes runs, on the files that it names. */
@Tag("study")
class RecipesTest {
  @TempDir Path dir;

  static Stream<String> commands() throws IOException {
    return Files.readString(Path.of("docs", "recipes.md"))
        .replaceAll("\\\\\n +", "")
        .lines()
        .filter(line -> line.startsWith("nearzone "));
  }

  @ParameterizedTest
  @MethodSource("commands")
  void runs(String line) {
    List<String> words = new ArrayList<>(Text.shellWords(line));
    List<Path> outputs = new ArrayList<>();
    for (int i = 1; i < words.size(); i++) {
      if (words.get(i - 1).matches("-o|--plot|--cuts|--out|--csv|--sweep-plot")
          && !words.subList(0, i).contains("--")) {
        outputs.add(dir.resolve(words.get(i)));
        words.set(i, dir.resolve(words.get(i)).toString());
      }
    }
    Cli run = Cli.run("{} ".repeat(words.size() - 1).strip(), words.stream().skip(1).toArray());
    assertThat(run.status())
        .as(run.err() + run.out())
        .isEqualTo(line.endsWith("# exits 3") ? 3 : 0);
    assertThat(run.err()).doesNotContain("has no effect");
    assertThat(outputs).isNotEmpty().allMatch(Files::exists);
  }
}
