package org.nearzone.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nearzone.Nearzone;
import org.nearzone.cli.Cli;
import org.nearzone.field.Grid;
import org.nearzone.field.Scan;
import org.nearzone.format.text.TaperTable;

/** The small tables that go beside a scan or a model, as people save them. */
class SideTablesTest {
  private static final Path FORMATS = Path.of("testdata", "formats");

  @TempDir Path dir;

  private Path saved(String text) throws IOException {
    return Files.writeString(dir.resolve("table.csv"), text.replace("/", "\n") + "\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0,1/0.5,0.1/1,0.01",
        "r,amplitude/0,1/0.5,0.1/1,0.01",
        "amplitude,r/1,0/0.1,0.5/0.01,1",
        "r;amplitude [dB]/0;0/0,5;-20/1;-40",
        "weight,radius/1,0/0.1,0.5/0.01,1"
      })
  void aTaperTableFollowsItsHeader(String text) throws IOException {
    TaperTable table = Readers.taper(saved(text), note -> {});
    assertThat(table.radii()).containsExactly(0, 0.5, 1);
    assertThat(table.amplitudes()).containsExactly(new double[] {1, 0.1, 0.01}, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"r/0/0.5/1|two columns", "r,amplitude/0,1/0.5,1/0.7,NaN/1,0|line 4"})
  void aBadTaperTableNamesItsFault(String text, String cause) throws IOException {
    assertThat(
            Cli.refused("aperture --diameter 1m --freq 10GHz --taper {}", "table:" + saved(text)))
        .contains(cause);
  }

  private Scan placedBy(String list) throws IOException {
    Path file = Files.writeString(dir.resolve("positions.csv"), list);
    return Nearzone.read(
            FORMATS.resolve("touchstone"), Map.of("positions", file.toString()), note -> {})
        .get(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"$1,$3,$2", "$3,$2,$1", "$1,$2,$3,note", "note,$2,$1,$3"})
  void aListOfPositionsFollowsItsHeader(String order) throws IOException {
    String list = Files.readString(FORMATS.resolve("positions.csv"));
    Grid named =
        Nearzone.read(
                FORMATS.resolve("touchstone"),
                Map.of("positions", "x{x}_y{y}", "length-unit", "mm"),
                note -> {})
            .get(0)
            .grid();
    Grid listed = placedBy(list.replaceAll("(?m)^(.*),(.*),(.*)$", order)).grid();
    assertThat(listed.x()).isEqualTo(named.x());
    assertThat(listed.values()).isDeepEqualTo(named.values());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "s2p,-18,-28|s2p,-18,n/a|line 3: its y",
        "x-18_y-28|other|line 3: the row",
        "x-18_y-28|x-30_y-28|two positions"
      })
  void aBadListOfPositionsNamesItsLine(String from, String to, String cause) throws IOException {
    String list = Files.readString(FORMATS.resolve("positions.csv")).replace(from, to);
    assertThatThrownBy(() -> placedBy(list)).hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource({"formats/far.csv,line 3: an angle", "lab/pol_column.csv,line 4: a position"})
  void aCoordinateThatIsNoNumberIsNamed(String name, String cause) throws IOException {
    String text =
        Files.readString(Path.of("testdata", "cases", name)).replaceFirst("(?m)^[-\\d]+,", "NaN,");
    assertThat(Cli.refused("inspect {}", Files.writeString(dir.resolve("bad.csv"), text)))
        .contains(cause);
  }
}
