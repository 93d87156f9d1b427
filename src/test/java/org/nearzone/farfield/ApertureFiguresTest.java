package org.nearzone.farfield;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nearzone.Exact;
import org.nearzone.Figures;
import org.nearzone.cli.Cli;
import org.nearzone.field.Axis;
import org.nearzone.field.FarField;
import org.nearzone.field.Interval;
import org.nearzone.field.Physics;
import org.nearzone.field.Place;
import org.nearzone.field.Scan;
import org.nearzone.spectrum.Source;

/** The far-field report's figures and the hologram's, against closed forms. */
class ApertureFiguresTest {
  private static final double L = Exact.L;
  private static final Axis AXIS = Exact.axis(64, 0.48);

  @TempDir Path dir;

  private static Pattern pattern(Exact.Field... fields) {
    return Pattern.of(Source.of(Exact.scan(AXIS, AXIS, 3 * L, fields)));
  }

  @Test
  void aUniformDiscHasAirysBeamEfficiency() {
    // 1 − J0²(3.8317) of the power lies inside the first null.
    Figures.near(
        "Uniform 100λ disc: beam efficiency",
        Cli.ok("farfield --diameter 100lambda --freq 10GHz").get("beam_efficiency"),
        0.8378,
        0.003);
  }

  @ParameterizedTest
  @CsvSource({"0,0", "0.3,-0.2"})
  void aBeamsPhaseCentreIsItsWaist(double u, double v) {
    Exact.Field beam = Exact.beam(2, 1.5, -2, u, v);
    Scan scan = Exact.scan(AXIS, AXIS, 3 * L, (x, y, z) -> beam.at(x, y, z + 4 * L));
    MainBeam main =
        MainBeam.of(
            Pattern.of(Source.of(scan.with(scan.setup().withCentre(u * 5 * L, v * 5 * L)))));
    Figures.atMost(
        "Beam at u = " + u + ": distance of the phase centre from the Gaussian waist, λ",
        main.phaseCentre().distance(new Place(1.5 * L, -2 * L, -4 * L)) / L,
        0.01);
    assertThat(main.phaseRmsDegrees()).isLessThan(0.1);
    assertThat(main.efficiency()).isCloseTo(1, within(0.002));
    assertThat(main.axialRatioDb()).isNaN();
  }

  @ParameterizedTest
  @CsvSource({"-0.5,true,6.0206,LUDWIG3", "0.8,false,1.9382,CIRCULAR"})
  void theAxialRatioAndSenseAreTheEllipses(
      double minor, boolean right, double db, FarField.Basis basis) {
    // With exp(+jωt), x − jy turns from x to y, which is right-handed along z.
    Exact.Field beam = Exact.beam(3, 0, 0, 0, 0);
    Pattern pattern =
        pattern(
            (x, y, z) -> beam.at(x, y, z).multiply(Exact.turn(1)),
            (x, y, z) -> beam.at(x, y, z).multiply(Exact.turn(1)).multiply(new Complex(0, minor)));
    MainBeam main = MainBeam.of(pattern);
    Figures.near("Ey = " + minor + "j Ex: axial ratio, dB", main.axialRatioDb(), db, 0.01);
    assertThat(main.rightHanded()).isEqualTo(right);
    assertThat(main.basis()).isEqualTo(basis);
    double[][] levels = pattern.cut(0, FarField.Basis.CIRCULAR).levels();
    assertThat(Interval.of(levels[0]).high() - Interval.of(levels[1]).high())
        .isCloseTo(Physics.db((1 - minor) / (1 + minor)), within(0.02));
  }

  @Test
  void theCutsPassThroughASteeredPeak() {
    Pattern pattern = pattern(Exact.beam(3, 0, 0, 0.35, 0.25));
    double kb = Math.pow(2 * Math.PI * 3, 2) / 2;
    for (int axis = 0; axis < 2; axis++) {
      Pattern.Cut cut = pattern.cut(axis, FarField.Basis.LUDWIG3);
      for (int i = 0; i < cut.degrees().length; i++) {
        // A source at a complex position has the pattern exp(kb cosθ), and the directivity 4kb.
        if (Math.abs(cut.degrees()[i]) < 12) {
          assertThat(cut.levels()[0][i])
              .isCloseTo(
                  Physics.powerDb(
                      4 * kb * Math.exp(2 * kb * (Math.cos(Math.toRadians(cut.degrees()[i])) - 1))),
                  within(0.02));
        }
      }
    }
  }

  @Test
  void aBeamOutsideTheValidAngleGetsNoPhaseCentreOrBand() {
    Scan narrow =
        Exact.scan(
            Exact.axis(24, 0.48), Exact.axis(24, 0.48), 12 * L, Exact.beam(2, 0, 0, 0.45, 0));
    Path file = Exact.save(dir.resolve("n.csv"), narrow);
    Cli far = Cli.ok("farfield {} --diameter 8lambda --uncertainty", file);
    assertThat(far.results().get(0).get("phase_centre_z_m").isJsonNull()).isTrue();
    assertThat(far.err()).contains("no honest band");
  }

  @Test
  void flatteningFindsTiltFocusAndRipple() throws IOException {
    // A sine of amplitude a has an rms of a/√2.
    Scan dish =
        Exact.scan(
            Exact.axis(96, 0.48),
            Exact.axis(96, 0.48),
            0,
            (x, y, z) ->
                Exact.turn(
                        Exact.K * (-0.1 * x + 0.05 * y + (x * x + y * y) / (2 * 150 * L))
                            + 0.3 * Math.sin(Exact.K * (x + y) / 6))
                    .multiply(Math.exp(-Math.pow(Math.hypot(x, y) / (15 * L), 6))));
    Cli flat =
        Cli.ok(
            "hologram {} --flatten -o {} --plot {}",
            Exact.save(dir.resolve("d.csv"), dish),
            dir.resolve("h.nc"),
            dir.resolve("h.svg"));
    Figures.near(
        "Hologram: tilt in x, degrees",
        flat.get("tilt_x_deg"),
        Math.toDegrees(Math.asin(0.1)),
        0.01);
    assertThat(flat.get("tilt_y_deg")).isCloseTo(Math.toDegrees(Math.asin(-0.05)), within(0.01));
    Figures.near("Hologram: focal distance, λ", flat.get("focus_m") / L, 150, 0.5);
    Figures.near(
        "Hologram: rms surface error, λ",
        flat.get("surface_rms_m") / L,
        0.3 / Math.sqrt(2) / (4 * Math.PI),
        2e-4);
    // The ripple scales the beam's field by J0(0.3) = 0.977626.
    Figures.near(
        "Hologram: Ruze loss against the exact loss, dB",
        flat.get("ruze_loss_db"),
        -Physics.db(0.977626),
        0.005);
    assertThat(Cli.ok("farfield {}", dir.resolve("h.nc")).get("azimuth_deg"))
        .isCloseTo(0, within(0.02));
    assertThat(Files.readString(dir.resolve("h.svg"))).contains("Ruze loss 0.20 dB");
  }

  @Test
  void aSteeredRectanglesBeamEfficiencyIsTheSincs() {
    // Along each side, 90.28% of a uniform line's power lies inside its first nulls.
    Scan scan =
        Exact.scan(
            Exact.axis(120, 0.48),
            Exact.axis(80, 0.48),
            0,
            (x, y, z) -> Exact.turn(-Exact.K * (0.2 * x + 0.15 * y)));
    Figures.near(
        "Steered uniform rectangle: beam efficiency",
        MainBeam.of(Pattern.of(Source.of(scan))).efficiency(),
        0.9028 * 0.9028,
        0.006);
  }

  @Test
  void anAstigmaticBeamsPhaseCentreLiesBetweenItsWaists() {
    // Waists at z = ±δ leave the phase kδθ² cos 2φ/2, whose rms is weighted by the Gaussian's
    // amplitude out to −10 dB.
    Complex q = new Complex(2 * L, Math.PI * 9 * L);
    Complex p = new Complex(-2 * L, Math.PI * 9 * L);
    MainBeam main =
        MainBeam.of(
            Pattern.of(
                Source.of(
                    Exact.scan(
                        AXIS,
                        AXIS,
                        0,
                        (x, y, z) ->
                            q.reciprocal()
                                .multiply(x * x)
                                .add(p.reciprocal().multiply(y * y))
                                .multiply(new Complex(0, -Exact.K / 2))
                                .exp()))));
    double end = Math.log(10) / 2;
    double meanSquare = (2 - Math.exp(-end) * (end * end + 2 * end + 2)) / (1 - Math.exp(-end));
    assertThat(main.phaseCentre().z() / L).isCloseTo(0, within(0.01));
    assertThat(main.phaseRmsDegrees())
        .isCloseTo(
            Math.toDegrees(2 / (9 * Math.PI) * Math.sqrt(meanSquare / 2)), withinPercentage(3));
  }
}
