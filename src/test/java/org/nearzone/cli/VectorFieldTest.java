package org.nearzone.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.nearzone.Exact.K;
import static org.nearzone.Exact.L;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nearzone.Exact;
import org.nearzone.Figures;
import org.nearzone.farfield.Beam;
import org.nearzone.farfield.Pattern;
import org.nearzone.field.Axis;
import org.nearzone.field.Directions;
import org.nearzone.field.FarField;
import org.nearzone.field.Physics;
import org.nearzone.field.Samples;
import org.nearzone.field.Scan;
import org.nearzone.field.Setup;
import org.nearzone.format.Readers;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Search;
import org.nearzone.numeric.Workers;
import org.nearzone.propagation.Cuts;
import org.nearzone.propagation.Propagator;
import org.nearzone.propagation.Settings;
import org.nearzone.propagation.Slice;
import org.nearzone.spectrum.Probe;
import org.nearzone.spectrum.ProbeCorrection;
import org.nearzone.spectrum.Source;

class VectorFieldTest {
  private static final Exact.Field A = Exact.beam(2.5, 1, -1, 0.2, -0.1);
  private static final Exact.Field B = Exact.beam(2, -1, 0.5, -0.1, 0.15);

  /** The curl of (B, A, 0), which solves Maxwell's equations exactly. */
  private static final Exact.Field[] E = {
    A.derivative(2, -1 / K),
    B.derivative(2, 1 / K),
    A.derivative(0, 1 / K).plus(B.derivative(1, -1 / K), Complex.ONE)
  };

  private static final Scan SCAN =
      Exact.scan(Exact.axis(64, 0.5), Exact.axis(64, 0.5), 3 * L, E[0], E[1]);
  private static final Path NEC = Path.of("testdata", "nec-probe");

  @TempDir Path dir;

  @Test
  void ezAndHMatchAnExactField() {
    double ez = -400;
    double h = -400;
    for (Slice slice :
        new Propagator(Source.of(SCAN), Settings.DEFAULT.withMagnetic(true))
            .cuts(Cuts.of(Source.of(SCAN)), 0, 3 * L, 4 * L, 20 * L, 500 * L)) {
      ez = Math.max(ez, Exact.errorDb(slice.grids(), 2, slice.z(), E[2]));
      for (int c = 0; c < 3; c++) {
        Exact.Field curl =
            E[(c + 2) % 3]
                .derivative((c + 1) % 3, 1)
                .plus(E[(c + 1) % 3].derivative((c + 2) % 3, 1), Complex.MINUS_ONE);
        h =
            Math.max(
                h,
                Exact.errorDb(
                    slice.grids(),
                    3 + c,
                    slice.z(),
                    (x, y, z) -> curl.at(x, y, z).multiply(new Complex(0, Physics.Y0 / K))));
      }
    }
    Figures.atMost("Ez against an exact vector field, step exactly λ/2: worst error, dB", ez, -70);
    Figures.atMost("H against an exact vector field, step exactly λ/2: worst error, dB", h, -70);
  }

  @Test
  void powerThroughEveryPlaneIsThePowerStated() {
    Path out = dir.resolve("p.nc");
    Cli.ok(
        "predict {} --z 0,5lambda,30lambda --span 70lambda --planes --poynting --power 2W -o {}",
        Exact.save(dir.resolve("s.csv"), SCAN),
        out);
    Figures.atMost(
        "Poynting flux through three planes against the stated power: worst difference, dB",
        IntStream.range(0, 3)
            .mapToDouble(
                r ->
                    Math.abs(
                        Physics.powerDb(
                            Arrays.stream(Cli.variable(out, "xy_poynting", 0, 2, r)).sum()
                                * L
                                * L
                                / 4
                                / 2)))
            .max()
            .orElseThrow(),
        0.01);
  }

  @Test
  void twoFilesMustShareTheirGrid() {
    Path x =
        Exact.save(dir.resolve("x.csv"), Exact.scan(SCAN.grid().x(), SCAN.grid().y(), 3 * L, E[0]));
    Path y =
        Exact.save(dir.resolve("y.csv"), Exact.scan(SCAN.grid().x(), SCAN.grid().y(), 3 * L, E[1]));
    Cli.ok("predict {} --pol2 {} --z 1m -o {}", x, y, dir.resolve("two.nc"));
    Cli.ok(
        "predict {} --z 1m -o {}", Exact.save(dir.resolve("s.csv"), SCAN), dir.resolve("one.nc"));
    assertThat(
            Cli.differenceDb(
                Cli.variable(dir.resolve("two.nc"), "xz_field"),
                Cli.variable(dir.resolve("one.nc"), "xz_field")))
        .isLessThan(-120);
    assertThat(Cli.refused("farfield {} --pol2 testdata/scan.csv", x)).contains("different grids");
    assertThat(Cli.refused("farfield {} --power 1W --probe-gain 6dB", x)).contains("partial");
    assertThat(Cli.refused("farfield {} --probe {}", x, NEC.resolve("probe.csv")))
        .contains("10 GHz", "299.79");
  }

  @Test
  void farFieldFiguresMatchClosedForms() {
    Figures.near(
        "Directivity of a Gaussian of waist 4λ, dBi",
        Beam.of(Source.of(Exact.gaussian(0))).directivity(),
        31.02,
        0.01);
    assertThat(Beam.of(Source.of(Exact.gaussian(20))).azimuth()).isCloseTo(20, within(0.1));
    for (double frequency : new double[] {1e9, 10e9}) {
      Axis axis = new Axis(0, Physics.C / frequency / 2, 20);
      Source square =
          Source.of(
              new Scan(
                  frequency,
                  Exact.scan(axis, axis, 0, (x, y, z) -> Complex.ONE).grid(),
                  Setup.UNKNOWN));
      assertThat(
              Math.toDegrees(
                  Math.asin(Search.firstMaximum(u -> -square.farIntensity(u, 0), 0, 0.004, 1))))
          .isCloseTo(5.74, within(0.005));
    }
  }

  @Test
  void aCircularlyPolarisedScanHasTheRightHand() {
    Exact.Field x = Exact.beam(2, 0, 0, 0, 0);
    Source source =
        Source.of(
            Exact.scan(
                Exact.axis(32, 0.5),
                Exact.axis(32, 0.5),
                0,
                x,
                (a, b, c) -> x.at(a, b, c).multiply(Complex.MINUS_I)));
    double[][] hands =
        Pattern.field(
                source,
                new Directions(Directions.Kind.U_V, new double[1], new double[1]),
                Workers.SERIAL)
            .in(FarField.Basis.CIRCULAR);
    assertThat(Phasors.normSquared(hands[1]) / Phasors.normSquared(hands[0])).isLessThan(1e-12);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "p.nc|--quiet",
        "p.cut|--theta -60:60:241 --phi 0:175:36 --components theta_phi",
        "p.csv|--az -50:50:101 --el -50:50:101",
        "q.nc|--u -0.8:0.8:81 --v -0.8:0.8:81"
      })
  void scanToPatternToNearZone(String name, String grid) {
    Path scan =
        Exact.save(
            dir.resolve("s.csv"),
            name.endsWith("csv")
                ? Exact.scan(SCAN.grid().x(), SCAN.grid().y(), 3 * L, Exact.lopsided())
                : SCAN);
    String where =
        " --z 5lambda,60lambda --span 30lambda --step 0.5lambda --through 0,0 --power 1W -o {}";
    Cli.ok("farfield {} -o {} " + grid, scan, dir.resolve(name));
    Cli.ok("predict --pattern {}" + where, dir.resolve(name), dir.resolve("a.nc"));
    Cli.ok("predict {}" + where, scan, dir.resolve("b.nc"));
    Figures.atMost(
        "Scan to pattern (" + name + ") to near zone, against direct prediction, dB",
        Cli.differenceDb(
            Cli.variable(dir.resolve("a.nc"), "xz_field"),
            Cli.variable(dir.resolve("b.nc"), "xz_field")),
        -60);
  }

  private static String stated(String file, String label) throws IOException {
    return Files.readAllLines(NEC.resolve(file)).stream()
        .filter(l -> l.contains(label))
        .findFirst()
        .orElseThrow()
        .replaceAll(".*= ", "");
  }

  @Test
  void aMeasurementSimulatedInNec() throws IOException {
    Path out = dir.resolve("n.nc");
    Path scan = NEC.resolve("s21.csv");
    Cli.ok(
        "predict {} --probe {} --power {} --probe-gain {} --insertion-loss s21 --points {} -o {}",
        scan,
        NEC.resolve("probe.csv"),
        stated("s21.csv", "power fed"),
        stated("probe.csv", "gain into"),
        NEC.resolve("further.csv"),
        out);
    Samples truth =
        Readers.read(NEC.resolve("further.csv"), Exact.reading(Map.of())).samples().get(0);
    double peak =
        IntStream.range(0, truth.size()).mapToDouble(truth::intensity).max().orElseThrow();
    double[] density = Cli.variable(out, "point_power_density");
    Figures.atMost(
        "Measurement simulated in NEC: power density from S21, within 10 dB of the beam's peak,"
            + " worst difference, dB",
        IntStream.range(0, truth.size())
            .filter(p -> truth.intensity(p) > peak / 10)
            .mapToDouble(
                p -> Math.abs(Physics.powerDb(density[p] / Physics.density(truth.intensity(p)))))
            .max()
            .orElseThrow(),
        0.3);
    double raw = Cli.ok("compare {} {}", scan, NEC.resolve("far.csv")).get("error_db");
    Figures.record(
        "Measurement simulated in NEC, without probe correction: far-field error to 50°, dB",
        raw,
        "");
    Figures.atMost(
        "Measurement simulated in NEC, with probe correction: far-field error to 50°, dB",
        Cli.ok("compare {} {} --probe {}", scan, NEC.resolve("far.csv"), NEC.resolve("probe.csv"))
            .get("error_db"),
        Math.rint(raw - 10));
  }

  @Test
  void aShortDipoleIsAnIdealProbeAndAWaveguideIsNot() {
    Source ideal = Source.of(SCAN);
    assertThat(
            ProbeCorrection.apply(Source.of(SCAN), Probe.dipole(0), Workers.SERIAL)
                    .farIntensity(0.3, -0.2)
                / ideal.farIntensity(0.3, -0.2))
        .isCloseTo(1, within(1e-3));
    // In the H-plane a TE10 aperture weights the spectrum by cosθ cos(πq/2)/(1 − q²), with q = 2a
    // sinθ/λ.
    Scan single = Exact.scan(SCAN.grid().x(), SCAN.grid().y(), 3 * L, B);
    double q = 2 * 0.02286 * 0.4 / L;
    assertThat(
            Source.of(single).farIntensity(0, 0.4)
                / ProbeCorrection.apply(
                        Source.of(single), Probe.waveguide(0.02286, 0.01016, 10e9), Workers.SERIAL)
                    .farIntensity(0, 0.4))
        .isCloseTo(
            (1 - 0.4 * 0.4) * Math.pow(Math.cos(Math.PI * q / 2) / (1 - q * q), 2), within(1e-3));
  }

  @Test
  void aDeadElementShowsInTheHologram() {
    Exact.Field array = (x, y, z) -> Complex.ZERO;
    for (int e = 0; e < 16; e++) {
      array =
          array.plus(
              Exact.beam(0.7, 1.5 * (e % 4) - 2.25, 1.5 * (e / 4) - 2.25, 0, 0),
              new Complex(e == 6 ? 0 : 1));
    }
    Path out = dir.resolve("h.nc");
    Cli.ok(
        "hologram {} --span 4.5lambda --step 0.75lambda -o {}",
        Exact.save(
            dir.resolve("s.csv"),
            Exact.scan(Exact.axis(61, 0.48), Exact.axis(61, 0.48), 4 * L, array)),
        out);
    double[] field = Cli.variable(out, "xy_field");
    Figures.atMost(
        "Hologram of a 4 × 4 array: its dead element against the live one opposite, dB",
        Physics.powerDb(
            Phasors.normSquared(field, 2 * 7 + 4) / Phasors.normSquared(field, 4 * 7 + 2)),
        -15);
  }

  @Test
  void beamFiguresMatchARectanglesClosedForm() {
    // Half-wave samples of a 20λ by 10λ rectangle, steered to elevation −12° at azimuth 0.
    double v = Math.sin(Math.toRadians(-12));
    Beam beam =
        Beam.of(
            Source.of(
                Exact.scan(
                    Exact.axis(40, 0.5),
                    Exact.axis(20, 0.5),
                    0,
                    (x, y, z) -> Exact.turn(-K * v * y))));
    assertThat(beam.elevation()).isCloseTo(-12, within(0.05));
    assertThat(beam.acrossAzimuth().width()).isCloseTo(Math.toDegrees(0.886 / 20), within(0.01));
    assertThat(beam.acrossElevation().width())
        .isCloseTo(Math.toDegrees(0.886 / 10 / Math.cos(Math.toRadians(12))), within(0.02));
    assertThat(beam.acrossAzimuth().firstSideLobe()).isCloseTo(-13.26, within(0.05));
    assertThat(beam.highestSideLobe())
        .isEqualTo(beam.acrossElevation().firstSideLobe())
        .isCloseTo(-13.03, within(0.06));
    Beam oblique =
        Beam.of(
            Source.of(
                Exact.scan(
                    Exact.axis(81, 0.45),
                    Exact.axis(81, 0.45),
                    0,
                    Exact.beam(4, 0, 0, -0.4, 0.5))));
    assertThat(oblique.azimuth())
        .isCloseTo(Math.toDegrees(Math.asin(-0.4 / Math.sqrt(0.75))), within(0.01));
    assertThat(oblique.elevation()).isCloseTo(30, within(0.01));
    for (double width :
        new double[] {oblique.acrossAzimuth().width(), oblique.acrossElevation().width()}) {
      assertThat(width)
          .isCloseTo(Math.toDegrees(Math.sqrt(2 * Math.log(2)) / (4 * Math.PI)), within(0.01));
    }
  }
}
