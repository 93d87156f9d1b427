package org.nearzone.propagation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nearzone.Exact.L;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nearzone.Exact;
import org.nearzone.aperture.Model;
import org.nearzone.cli.Cli;
import org.nearzone.field.Scan;
import org.nearzone.format.netcdf.ResultFile;
import org.nearzone.spectrum.Source;

/** The collapse can be had for every cut, and each range says which sum made it. */
class MethodTest {
  private static final Settings COLLAPSE = Settings.DEFAULT.withMethod(Method.COLLAPSE);
  private static final Scan SCAN =
      Exact.scan(
          Exact.axis(96, 0.48), Exact.axis(96, 0.48), 2 * L, Exact.beam(6, 1, -2, 0.1, 0.05));

  @TempDir Path dir;

  private static double[] ranges(int count) {
    return IntStream.range(0, count).mapToDouble(i -> (3 + 0.5 * i) * L).toArray();
  }

  @Test
  void everyCutIsCollapsedOnRequestAndMeetsTheTolerance() {
    Source source = Source.of(SCAN);
    Cuts cuts = Cuts.through(0, 0, 96 * L, 0.48 * L);
    List<Slice> auto = new Propagator(source, Settings.DEFAULT).cuts(cuts, ranges(400));
    List<Slice> collapsed = new Propagator(source, COLLAPSE).cuts(cuts, ranges(400));
    assertThat(auto)
        .extracting(Slice::summation)
        .contains(Summation.INTERPOLATED, Summation.COLLAPSE);
    assertThat(collapsed).extracting(Slice::summation).containsOnly(Summation.COLLAPSE);
    for (int r = 0; r < 400; r += 19) {
      Slice slice = collapsed.get(r);
      assertThat(Exact.errorDb(slice.grids(), 0, slice.z(), Exact.beam(6, 1, -2, 0.1, 0.05)))
          .as("range %d", r)
          .isLessThan(-80);
    }
  }

  @Test
  void aRoundModelGivesOneFieldByEitherSum() {
    Source dish = Model.circular(Exact.FREQUENCY, 200 * L).source();
    Cuts cuts = Cuts.through(0, 0, 1200 * L, 40 * L);
    Slice radial = new Propagator(dish, Settings.DEFAULT).cuts(cuts, 300 * L).get(0);
    Slice collapsed = new Propagator(dish, COLLAPSE).cuts(cuts, 300 * L).get(0);
    assertThat(radial.summation()).isEqualTo(Summation.RADIAL);
    assertThat(collapsed.summation()).isEqualTo(Summation.COLLAPSE);
    // Each may err by −80 dB, so they may differ by twice that.
    assertThat(Cli.differenceDb(collapsed.first().values()[0], radial.first().values()[0]))
        .isLessThan(-74);
  }

  @Test
  void theNumbersInTheFileNeverChangeTheirMeaning() {
    assertThat(Arrays.stream(Summation.values()).map(Enum::name))
        .startsWith(
            "UNRECORDED",
            "COLLAPSE",
            "WHOLE_SPECTRUM",
            "INTERPOLATED",
            "CONVOLUTION",
            "DIRECT",
            "LOCAL",
            "RADIAL");
  }

  @Test
  void theFileRecordsEachRangesSum() throws IOException {
    Path scan = Exact.save(dir.resolve("scan.csv"), SCAN);
    Path out = dir.resolve("out.nc");
    Cli.ok("predict {} --z 3lambda:200lambda:400 --span 96lambda -o {}", scan, out);
    assertThat(Cli.variable(out, "method")).hasSize(400).contains(1, 3).doesNotContain(0);

    Cli.ok("predict {} --z 3lambda,200lambda --planes --method collapse -o {}", scan, out);
    assertThat(Cli.variable(out, "method")).containsExactly(1, 1);
    assertThat(Cli.variable(out, "xy_method")).containsExactly(2, 2);
    try (ResultFile file = new ResultFile(out)) {
      assertThat(file.text("method")).isEqualTo("collapse");
    }

    Path points = Files.writeString(dir.resolve("p.csv"), "x [m],y [m],z [m]\n0,0,1\n");
    Cli.ok("predict {} --points {} -o {}", scan, points, out);
    assertThat(Cli.variable(out, "method")).containsExactly(5);
  }
}
