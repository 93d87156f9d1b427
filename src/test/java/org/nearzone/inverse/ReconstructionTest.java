package org.nearzone.inverse;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nearzone.Antenna;
import org.nearzone.Exact;
import org.nearzone.Figures;
import org.nearzone.Nearzone;
import org.nearzone.cli.Cli;
import org.nearzone.farfield.Beam;
import org.nearzone.farfield.BeamBands;
import org.nearzone.farfield.Pattern;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.field.Physics;
import org.nearzone.field.Scan;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Search;
import org.nearzone.propagation.Propagator;
import org.nearzone.propagation.Settings;
import org.nearzone.scan.ErrorBudget;
import org.nearzone.spectrum.Source;

/** Equivalent sources and array diagnosis, against dipoles in closed form and against NEC. */
@Tag("study")
class ReconstructionTest {
  private static final double L = Exact.L;
  private static final Path NEC = Path.of("testdata", "nec-array");
  private static final Antenna ARRAY = Antenna.steered(0.2, -0.1);

  /** The array is 5.5λ wide, so this has a valid angle of 35°. */
  private static final Scan SCAN = ARRAY.scan(27, 0.48, 5, -60);

  @TempDir Path dir;

  /** The worst error of the pattern out to 50°, dB from its peak. */
  private static double patternDb(Source source, Antenna truth) {
    double worst = 0;
    double peak = 0;
    double[] f = new double[4];
    for (int theta = 0; theta <= 50; theta++) {
      for (int phi = 0; phi < 360; phi += 15) {
        double u = Math.sin(Math.toRadians(theta)) * Math.cos(Math.toRadians(phi));
        double v = Math.sin(Math.toRadians(theta)) * Math.sin(Math.toRadians(phi));
        source.far(u, v, Math.cos(Math.toRadians(theta)), f);
        worst = Math.max(worst, truth.far(u, v).subtract(new Complex(f[0], f[1])).norm());
        peak = Math.max(peak, truth.far(u, v).norm());
      }
    }
    return Physics.db(worst / peak);
  }

  private Source source(Scan scan, String... hints) {
    Map<String, String> all = new HashMap<>(Map.of("reconstruct", "true"));
    for (int i = 0; i < hints.length; i += 2) {
      all.put(hints[i], hints[i + 1]);
    }
    return Nearzone.sources(Exact.save(dir.resolve("s.csv"), scan), all, note -> {}).get(0);
  }

  @Test
  void thePatternReachesPastTheValidAngle() {
    Reconstruction fit = Reconstruction.of(SCAN, Support.of(SCAN).rectangle(6 * L, 6 * L));
    Figures.record(
        "12 × 12 dipoles, 35° valid angle, −60 dB noise, plain transform: pattern error to 50°, dB",
        patternDb(Source.of(SCAN), ARRAY),
        "–");
    Figures.atMost(
        "12 × 12 dipoles, equivalent sources on the array's rectangle: pattern error to 50°, dB",
        patternDb(fit.source(), ARRAY),
        -45);
    Figures.near(
        "12 × 12 dipoles: the sources' residual, which should be the noise that was added, dB",
        fit.residualDb(),
        Physics.powerDb(
            1e-6
                * SCAN.grid().size()
                * Math.pow(SCAN.grid().peak(), 2)
                / Phasors.normSquared(SCAN.grid().values()[0])),
        2);
    assertThat(fit.source().validity().degrees()).isBetween(42.0, 63.0);
    assertThat(fit.warnings()).isEmpty();
    assertThat(Reconstruction.of(SCAN).source().validity().degrees())
        .isEqualTo(Source.of(SCAN).validity().degrees());
  }

  @Test
  void necAgrees() {
    double[] errors =
        Stream.of("", " --reconstruct --aperture 6.6m,6m")
            .mapToDouble(
                flags -> {
                  Cli.ok(
                      "farfield {} --theta 0:50:26 --phi 0:330:12 -o {}" + flags,
                      NEC.resolve("scan.csv"),
                      dir.resolve("far.csv"));
                  Function<Path, double[]> read =
                      file ->
                          Nearzone.measurement(file, Map.of(), note -> {})
                              .patterns()
                              .get(0)
                              .values()[0];
                  double[] truth = read.apply(NEC.resolve("far.csv"));
                  double[] own = read.apply(dir.resolve("far.csv"));
                  double[] g = Phasors.gain(own, truth);
                  return Cli.differenceDb(
                      Phasors.add(new double[own.length], g[0], g[1], own), truth);
                })
            .toArray();
    Figures.record(
        "NEC, 110 coupled dipoles, plain transform: pattern error to 50°, dB", errors[0], "–");
    Figures.atMost(
        "NEC, 110 coupled dipoles, equivalent sources: pattern error to 50°, dB", errors[1], -45);
  }

  @Test
  void tooSmallASupportIsFoundAndReplaced() {
    Reconstruction fit = Reconstruction.of(SCAN, Support.of(SCAN).rectangle(3 * L, 6 * L));
    assertThat(fit.warnings()).singleElement().asString().contains("too small");
    assertThat(fit.residualDb()).isLessThan(-45);
  }

  @Test
  void offGridSamplesTwoPolarisationsAndFurtherPlanes() throws IOException {
    Random random = new Random(2);
    StringBuilder table =
        new StringBuilder("# frequency: 10 GHz\n# distance: 0 m\nx [m],y [m],z [m],re,im\n");
    for (int p = 0; p < SCAN.grid().size(); p++) {
      double[] at = {
        SCAN.grid().xOf(p) + 0.1 * L * random.nextDouble(),
        SCAN.grid().yOf(p) + 0.1 * L * random.nextDouble(),
        L * (5 + 0.2 * random.nextDouble())
      };
      Complex e = ARRAY.at(at[0], at[1], at[2]);
      table.append(
          at[0] + "," + at[1] + "," + at[2] + "," + e.getReal() + "," + e.getImaginary() + "\n");
    }
    Source rough =
        Nearzone.sources(
                Files.writeString(dir.resolve("r.csv"), table),
                Map.of("reconstruct", "true", "aperture", "6lambda,6lambda"),
                note -> {})
            .get(0);
    Figures.atMost(
        "Equivalent sources from off-grid samples: pattern error, dB",
        patternDb(rough, ARRAY),
        -45);
    Antenna other = Antenna.steered(-0.3, 0.2);
    Scan both =
        SCAN.with(
            new Grid(
                SCAN.grid().x(),
                SCAN.grid().y(),
                new double[][] {
                  SCAN.grid().values()[0], other.scan(27, 0.48, 5, -60).grid().values()[0]
                }));
    Grid field =
        new Propagator(source(both, "aperture", "6lambda,6lambda"), Settings.DEFAULT)
            .plane(Exact.axis(21, 2), Exact.axis(21, 2), 25 * L);
    assertThat(Exact.errorDb(List.of(field), 0, 25 * L, ARRAY)).isLessThan(-45);
    assertThat(Exact.errorDb(List.of(field), 1, 25 * L, other)).isLessThan(-45);
    Scan narrow = ARRAY.scan(19, 0.48, 8, -60);
    Scan wide = ARRAY.scan(41, 0.41, 3, -60);
    Phasors.rotate(wide.grid().values()[0], 0.5);
    assertThat(patternDb(source(narrow, "aperture", "6lambda,6lambda"), ARRAY)).isGreaterThan(-40);
    Figures.atMost(
        "A narrow scan, combined with one on another grid and at another phase, dB",
        patternDb(
            source(
                narrow,
                "aperture",
                "6lambda,6lambda",
                "combine",
                Exact.save(dir.resolve("w.csv"), wide).toString()),
            ARRAY),
        -45);
  }

  @Test
  void throughAProbe() {
    Path probe = Path.of("testdata", "nec-probe");
    Figures.atMost(
        "NEC probe scan, sources and probe correction: pattern, dB",
        Cli.ok(
                "compare {} {} --probe {} --reconstruct --diameter 4m",
                probe.resolve("s21.csv"),
                probe.resolve("far.csv"),
                probe.resolve("probe.csv"))
            .get("error_db"),
        -40);
  }

  @Test
  void theBandHoldsAndIsNotFarTooWide() {
    Source source = source(SCAN, "aperture", "6lambda,6lambda");
    Axis wide = Exact.axis(31, 1.5);
    Grid field = new Propagator(source, Settings.DEFAULT).plane(wide, wide, 25 * L);
    double[] band = ErrorBudget.of(source).at(wide, wide, 25 * L).total();
    double[] ratio =
        IntStream.range(0, band.length)
            .mapToDouble(
                p ->
                    Exact.value(field, 0, p)
                            .subtract(ARRAY.at(field.xOf(p), field.yOf(p), 25 * L))
                            .norm()
                        / band[p])
            .toArray();
    Figures.atLeast(
        "Share of simulated points inside the band of fitted sources",
        Arrays.stream(ratio).filter(r -> r <= 1).count() / (double) ratio.length,
        0.9);
    assertThat(Search.quantile(ratio, 0.5)).isGreaterThan(0.1);
  }

  @Test
  void theBeamsBandsHoldItsFigures() {
    Beam truth = Beam.of(Reconstruction.of(ARRAY.scan(61, 0.48, 2, -200)).source());
    int held = 0;
    for (int seed = 0; seed < 10; seed++) {
      Source source = Source.of(ARRAY.scan(27, 0.48, 3 + 0.1 * seed, -40));
      Pattern pattern = Pattern.of(source);
      BeamBands bands = BeamBands.of(pattern, ErrorBudget.of(source));
      held +=
          (Math.abs(pattern.beam().directivity() - truth.directivity()) < bands.directivityDb()
                  ? 1
                  : 0)
              + (Math.abs(pattern.beam().azimuth() - truth.azimuth()) < bands.azimuthDegrees()
                  ? 1
                  : 0)
              + (Math.abs(pattern.beam().elevation() - truth.elevation()) < bands.elevationDegrees()
                  ? 1
                  : 0)
              + (truth.highestSideLobe() - pattern.beam().highestSideLobe() < bands.sideLobeDb()
                  ? 1
                  : 0);
      assertThat(bands.directivityDb()).isLessThan(0.4);
      assertThat(bands.azimuthDegrees()).isLessThan(0.3);
      assertThat(bands.sideLobeDb()).isLessThan(2.5);
    }
    Figures.atLeast("Share of 40 far-field figures inside their bands", held / 40.0, 0.9);
  }

  @Test
  void aDeadAndAMisphasedElementAreFound() {
    Antenna faulty = new Antenna(ARRAY.places(), new ArrayList<>(ARRAY.weights()));
    faulty.weights().set(40, Complex.ZERO);
    faulty.weights().set(91, ARRAY.weights().get(91).multiply(Exact.turn(Math.toRadians(-35))));
    ArrayDiagnosis found =
        ArrayDiagnosis.of(
            faulty.scan(27, 0.48, 5, -50),
            ARRAY.places(),
            ARRAY.weights().stream()
                .flatMapToDouble(w -> DoubleStream.of(w.getReal(), w.getImaginary()))
                .toArray());
    assertThat(found.elements().get(40).status()).isEqualTo(ArrayDiagnosis.Status.DEAD);
    assertThat(found.elements().get(91).status()).isEqualTo(ArrayDiagnosis.Status.OFF);
    Figures.near(
        "144 dipoles at λ/2, −50 dB noise: an element's phase fault, degrees",
        found.elements().get(91).phaseDegrees(),
        -35,
        3);
    assertThat(found.count(ArrayDiagnosis.Status.OK)).isEqualTo(142);
  }

  @Test
  void necsCoupledArrayIsDiagnosed() {
    List<JsonObject> found =
        Cli.ok("elements {} --layout {}", NEC.resolve("scan.csv"), NEC.resolve("layout.csv"))
            .results()
            .get(0)
            .getAsJsonArray("elements")
            .asList()
            .stream()
            .map(JsonElement::getAsJsonObject)
            .toList();
    assertThat(
            IntStream.range(0, 110)
                .mapToObj(n -> n + found.get(n).get("status").getAsString())
                .filter(s -> !s.endsWith("ok")))
        .containsExactly("37dead", "72off");
    Function<String, double[]> read =
        name ->
            Nearzone.measurement(NEC.resolve(name), Map.of(), note -> {})
                .samples()
                .get(0)
                .values()[0];
    double[] current = read.apply("currents.csv");
    double[] commanded = read.apply("layout.csv");
    double[] phase =
        IntStream.range(0, 110)
            .mapToDouble(
                n ->
                    Math.IEEEremainder(
                        Phasors.degrees(current, n) - Phasors.degrees(commanded, n), 360))
            .toArray();
    Figures.near(
        "NEC with coupling: the faulty element's phase against its feed current's, degrees",
        found.get(72).get("phase_deg").getAsDouble(),
        phase[72] - Search.quantile(phase, 0.5),
        3);
  }

  @Test
  void badInputIsRefused() throws IOException {
    Path scan = NEC.resolve("scan.csv");
    assertThat(Cli.refused("farfield {} --reconstruct --centre 20m,0 --diameter 2m", scan))
        .contains("behind no samples");
    assertThat(
            Cli.refused(
                "farfield {} --reconstruct", Exact.save(dir.resolve("z.csv"), Exact.gaussian(0))))
        .contains("--distance");
    assertThat(
            Cli.refused(
                "elements {} --layout {}",
                scan,
                Files.writeString(dir.resolve("l.csv"), "x [m],y [m]\n0,0\n1,0\n30,0\n")))
        .contains("l.csv, line 4", "outside the scan");
  }
}
