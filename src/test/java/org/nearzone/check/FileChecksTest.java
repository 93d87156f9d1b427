package org.nearzone.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.nearzone.field.Text.fmt;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.nearzone.Exact;
import org.nearzone.Nearzone;
import org.nearzone.campaign.Dipoles;
import org.nearzone.field.Axis;
import org.nearzone.field.Check;
import org.nearzone.field.Check.Kind;
import org.nearzone.field.Check.Outcome;
import org.nearzone.field.Directions;
import org.nearzone.field.FarField;
import org.nearzone.field.Grid;
import org.nearzone.field.Place;
import org.nearzone.field.Scan;
import org.nearzone.field.Setup;
import org.nearzone.hazard.Assessment;
import org.nearzone.hazard.Hazard;
import org.nearzone.hazard.Limit;
import org.nearzone.numeric.Phasors;
import org.nearzone.spectrum.Source;

/**
 * Random exact fields, saved rightly and wrongly. Each fault is caught if the file holds the
 * evidence.
 */
class FileChecksTest {
  private static final double L = Exact.L;
  private static final double ETA = 376.730313668;

  @TempDir Path dir;

  /** A steered, tapered array of any polarisation, and the plane that it is scanned on. */
  private record Case(Dipoles array, Axis x, Axis y, double z) {
    static Case of(int seed) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      double u = random.nextDouble(-0.3, 0.3);
      double v = random.nextDouble(-0.3, 0.3);
      Complex alongX = Exact.turn(random.nextDouble(6)).multiply(random.nextInt(3) * 0.5e-4);
      Dipoles array = new Dipoles(Exact.FREQUENCY, new ArrayList<>(), new ArrayList<>());
      int side = random.nextInt(3, 6);
      for (int n = 0; n < side * side; n++) {
        double x = 0.5 * (n % side - (side - 1) / 2.0);
        double y = 0.5 * (n / side - (side - 1) / 2.0);
        Complex weight =
            Exact.turn(-2 * Math.PI * (u * x + v * y))
                .multiply(Math.cos(4 * x / side) * Math.cos(4 * y / side));
        array.addBacked(x * L, y * L, 0, alongX.multiply(weight), weight.multiply(1e-4), 1);
      }
      return new Case(
          array,
          Exact.axis(random.nextInt(23, 30), 0.45),
          Exact.axis(random.nextInt(23, 30), 0.48),
          random.nextDouble(3, 4.5) * L);
    }

    /** H at a point, from the curl of E. */
    double[] magnetic(double x, double y) {
      double h = 1e-4 * L;
      double[][] slope = {
        Phasors.add(array.electric(x + h, y, z), -1, array.electric(x - h, y, z)),
        Phasors.add(array.electric(x, y + h, z), -1, array.electric(x, y - h, z)),
        Phasors.add(array.electric(x, y, z + h), -1, array.electric(x, y, z - h))
      };
      double[] curl = new double[6];
      Arrays.setAll(
          curl, i -> slope[(i / 2 + 1) % 3][(i + 4) % 6] - slope[(i / 2 + 2) % 3][(i + 2) % 6]);
      return Phasors.add(new double[6], 0, 1 / (2 * h * Exact.K * ETA), curl);
    }

    /** Rows of x and y, and of the re and im of E and of H. */
    List<double[]> rows() {
      return IntStream.range(0, x.count() * y.count())
          .mapToObj(p -> new double[] {x.at(p % x.count()), y.at(p / x.count())})
          .map(
              at ->
                  Stream.of(at, array.electric(at[0], at[1], z), magnetic(at[0], at[1]))
                      .flatMapToDouble(Arrays::stream)
                      .toArray())
          .collect(Collectors.toList());
    }
  }

  /** Reads the first two, three or six components of some rows. */
  private Scan read(Case drawn, List<double[]> rows, int components, String header)
      throws IOException {
    List<String> lines =
        new ArrayList<>(List.of("# frequency: 10 GHz", "# distance: " + drawn.z + " m", header));
    lines.add(
        Stream.of("ex", "ey", "ez", "hx", "hy", "hz")
            .limit(components)
            .map(c -> fmt("%s re [%s/m],%1$s im [%2$s/m]", c, c.startsWith("e") ? "V" : "A"))
            .collect(Collectors.joining(",", "x [m],y [m],", "")));
    rows.forEach(
        row ->
            lines.add(
                Arrays.stream(row, 0, 2 + 2 * components)
                    .mapToObj(Double::toString)
                    .collect(Collectors.joining(","))));
    return Nearzone.read(Files.write(dir.resolve("field.csv"), lines), note -> {}).get(0);
  }

  private static Check check(Scan scan, Kind kind) {
    return scan.setup().checks().stream()
        .filter(check -> check.kind() == kind)
        .findFirst()
        .orElseThrow();
  }

  static IntStream seeds() {
    return IntStream.range(0, 12);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aSoundFilePassesEveryCheckThatItCanTake(int seed) throws IOException {
    Case drawn = Case.of(seed);
    Scan scan =
        read(
            drawn,
            drawn.rows(),
            6,
            "# input power: " + (drawn.array.power(1) + drawn.array.power(-1)) + " W");
    assertThat(scan.setup().checks())
        .hasSize(8)
        .allMatch(
            check ->
                check.outcome()
                    == (check.kind() == Kind.POSITIVE_DELAY ? Outcome.NOT_MADE : Outcome.PASSED));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  @Tag("study")
  void everyTurnedFrameIsMendedByHOrIsCaughtWithoutIt(int seed) throws IOException {
    Case drawn = Case.of(seed);
    List<double[]> rows = drawn.rows();
    Grid truth = drawn.array.on(drawn.x, drawn.y, drawn.z);
    for (AxisMap turn :
        List.of(
            AxisMap.rotations().get(Math.max(1, 2 * seed)),
            AxisMap.rotations().get(2 * seed + 1))) {
      List<double[]> turned =
          rows.stream()
              .map(
                  row ->
                      IntStream.range(0, 14)
                          .mapToDouble(
                              i ->
                                  i < 2
                                      ? row[i]
                                      : turn.signs()[(i - 2) / 2 % 3]
                                          * row[
                                              2
                                                  + (i - 2) / 6 * 6
                                                  + 2 * turn.from()[(i - 2) / 2 % 3]
                                                  + i % 2])
                          .toArray())
              .toList();
      Scan mended = read(drawn, turned, 6, "");
      assertThat(check(mended, Kind.DIVERGENCE).outcome())
          .as(check(mended, Kind.DIVERGENCE).finding())
          .isEqualTo(Outcome.MENDED);
      assertThat(check(mended, Kind.POYNTING).outcome()).isEqualTo(Outcome.PASSED);
      assertSameButForSign(mended.grid(), truth);
      Scan electric = read(drawn, turned, 3, "");
      assertThat(check(electric, Kind.DIVERGENCE).outcome()).isIn(Outcome.MENDED, Outcome.FAILED);
      if (check(electric, Kind.DIVERGENCE).outcome() == Outcome.MENDED) {
        assertSameButForSign(electric.grid(), truth);
      }
    }
  }

  private static void assertSameButForSign(Grid found, Grid truth) {
    Function<Grid, double[]> flat =
        grid -> Arrays.stream(grid.values()).flatMapToDouble(Arrays::stream).toArray();
    assertThat(Phasors.mismatch(flat.apply(found), flat.apply(truth))).isLessThan(1e-12);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void swappedOrMirroredPositionsFail(int seed) throws IOException {
    Case drawn = Case.of(seed);
    List<double[]> rows = drawn.rows();
    for (double[] row : rows) {
      double x = row[0];
      row[0] = seed % 2 == 0 ? row[1] : x;
      row[1] = seed % 2 == 0 ? x : -row[1];
    }
    Check found = check(read(drawn, rows, 6, ""), Kind.DIVERGENCE);
    assertThat(found.outcome()).as(found.finding()).isEqualTo(Outcome.FAILED);
    assertThat(check(read(drawn, rows, 3, ""), Kind.DIVERGENCE).isNotable()).isTrue();
    assertThat(check(read(drawn, rows, 2, ""), Kind.DIVERGENCE).outcome())
        .isEqualTo(Outcome.NOT_MADE);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theOtherTimeConventionNamesItsFlag(int seed) throws IOException {
    Case drawn = Case.of(seed);
    List<double[]> rows = drawn.rows();
    rows.forEach(row -> Arrays.setAll(row, i -> i > 2 && i % 2 == 1 ? -row[i] : row[i]));
    for (int components : new int[] {3, 6}) {
      Check found = check(read(drawn, rows, components, ""), Kind.DIVERGENCE);
      assertThat(found.outcome()).isEqualTo(Outcome.FAILED);
      assertThat(found.finding()).contains("add ‹conjugate›");
    }
    Check wave = check(read(drawn, rows, 2, ""), Kind.DIVERGING_WAVE);
    assertThat(wave.outcome()).isEqualTo(Outcome.WARNING);
    assertThat(wave.finding()).contains("add ‹conjugate›");
    assertThat(read(drawn, rows, 6, "# time convention: exp(-iwt)").setup().checks())
        .noneMatch(Check::isNotable);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aScanThatWasCutOffStopsAWithin(int seed) throws IOException {
    Case drawn = Case.of(seed);
    List<double[]> rows = drawn.rows();
    int stop = (int) (rows.size() * (0.35 + 0.025 * seed));
    // The rest are zeros, or the last reading over again.
    rows.subList(stop, rows.size())
        .forEach(row -> Arrays.setAll(row, i -> i < 2 ? row[i] : seed % 2 * rows.get(stop - 1)[i]));
    Scan scan = read(drawn, rows, 2, "");
    assertThat(check(scan, Kind.NO_FILL).finding()).contains("stopped early");
    if (seed < 2) {
      Assessment found = Hazard.of(Source.of(scan), Limit.of(1e6)).assess();
      assertThat(found.verdict()).isEqualTo(Assessment.Verdict.NOT_ASSESSED);
      assertThat(found.doubts().get(0)).contains("stopped early");
      assertThat(found.at(new Place(0, 0, 10)).status()).isEqualTo(Assessment.Status.NOT_SUPPORTED);
    }
  }

  @ParameterizedTest
  @CsvSource({"0.5, FAILED", "1.1, PASSED", "10, PASSED", "100, FAILED"})
  void aStatedPowerIsHeldToTheRadiatedOne(double overRadiated, Outcome outcome) throws IOException {
    Case drawn = Case.of(1);
    Scan scan =
        read(
            drawn, drawn.rows(), 2, "# input power: " + overRadiated * drawn.array.power(1) + " W");
    assertThat(check(scan, Kind.STATED_POWER).outcome()).isEqualTo(outcome);
  }

  @Test
  void anHInOtherUnitsFails() throws IOException {
    Case drawn = Case.of(2);
    List<double[]> rows = drawn.rows();
    rows.forEach(row -> Arrays.setAll(row, i -> i < 8 ? row[i] : 2 * row[i]));
    assertThat(check(read(drawn, rows, 6, ""), Kind.POYNTING).outcome()).isEqualTo(Outcome.FAILED);
  }

  @Test
  void aWrongLengthUnitBreaksTheDivergence() throws IOException {
    Case drawn = Case.of(3);
    List<double[]> rows = drawn.rows();
    rows.forEach(row -> Arrays.setAll(row, i -> i < 2 ? row[i] / 2.54 : row[i]));
    assertThat(check(read(drawn, rows, 3, ""), Kind.DIVERGENCE).outcome())
        .isEqualTo(Outcome.FAILED);
  }

  @ParameterizedTest
  @CsvSource({
    "0.8, 0, PASSED",
    "-0.8, 0, WARNING",
    "-0.8, 2, PASSED",
    "0.8, -2, WARNING",
    "4, 0, NOT_MADE"
  })
  void aSweepComesInTheOrderOfTime(double delayNs, double echoNs, Outcome outcome) {
    Axis axis = Exact.axis(15, 0.4);
    List<Scan> sweep =
        IntStream.range(0, 21)
            .mapToDouble(f -> 9e9 + 1e8 * f)
            .mapToObj(
                f -> {
                  Complex wave =
                      Exact.turn(-2e-9 * Math.PI * f * delayNs)
                          .multiply(Exact.turn(-2e-9 * Math.PI * f * echoNs).multiply(0.1).add(1));
                  Scan flat =
                      Exact.scan(
                          axis,
                          axis,
                          L,
                          (x, y, z) -> wave.multiply(Math.exp(-(x * x + y * y) / (2 * L * L))));
                  return new Scan(f, flat.grid(), flat.setup());
                })
            .toList();
    assertThat(check(FileChecks.ofSweep(sweep, "f", false).get(0), Kind.POSITIVE_DELAY).outcome())
        .isEqualTo(outcome);
  }

  @ParameterizedTest
  @CsvSource({
    "0, false, PASSED",
    "1, false, MENDED",
    "-1, false, MENDED",
    "1, true, MENDED",
    "2, false, FAILED"
  })
  void aPatternGivesOneVectorAtItsPole(int turns, boolean atPoleAlone, Outcome outcome) {
    Directions directions =
        new Directions(
            Directions.Kind.THETA_PHI, new Axis(0, 5, 19).values(), new Axis(0, 30, 12).values());
    double[][] truth = new double[2][2 * directions.size()];
    double[][] saved = new double[2][2 * directions.size()];
    for (int p = 0; p < directions.size(); p++) {
      double level = Math.pow(directions.cosines(p)[2], 6);
      double angle = atPoleAlone && p % 19 > 0 ? 0 : turns * directions.phi(p);
      truth[0][2 * p] = level;
      truth[1][2 * p + 1] = 0.4 * level;
      for (int i = 2 * p; i < 2 * p + 2; i++) {
        saved[0][i] = Math.cos(angle) * truth[0][i] - Math.sin(angle) * truth[1][i];
        saved[1][i] = Math.sin(angle) * truth[0][i] + Math.cos(angle) * truth[1][i];
      }
    }
    FarField found =
        FileChecks.ofPattern(
            new FarField(1e10, directions, saved, true, Setup.UNKNOWN), Double.NaN, "f");
    assertThat(found.setup().checks())
        .filteredOn(check -> check.kind() == Kind.POLE)
        .singleElement()
        .extracting(Check::outcome)
        .isEqualTo(outcome);
    for (int c = 0; c < 2 && outcome != Outcome.FAILED; c++) {
      assertThat(found.values()[c]).containsExactly(truth[c], within(1e-12));
    }
  }
}
