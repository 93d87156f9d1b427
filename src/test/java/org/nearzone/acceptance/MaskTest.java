package org.nearzone.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nearzone.Exact;
import org.nearzone.Figures;
import org.nearzone.Nearzone;
import org.nearzone.RangeScans;
import org.nearzone.analysis.FarFieldOptions;
import org.nearzone.aperture.Model;
import org.nearzone.campaign.Dipoles;
import org.nearzone.cli.Cli;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.field.Physics;
import org.nearzone.field.Scan;
import org.nearzone.numeric.Bessel;
import org.nearzone.numeric.Phasors;
import org.nearzone.pipeline.Sweep;
import org.nearzone.spectrum.Source;

/** Masks, against the Airy pattern and a brute-force search of exact arrays. */
class MaskTest {
  @TempDir Path dir;

  private Path mask(String rows) throws IOException {
    return Files.writeString(dir.resolve("mask.csv"), rows.replace('~', '\n') + "\n");
  }

  private static String outcome(Cli run) {
    String outcome = run.results().get(0).get("outcome").getAsString();
    assertThat(run.status()).isEqualTo(outcome.equals("pass") ? 0 : 3);
    return outcome;
  }

  private static Envelope line(Mask mask, double gigahertz, double wavelengths) {
    return mask.envelopes(
            Model.circular(gigahertz * 1e9, wavelengths * 0.299792458 / gigahertz).source())
        .get(0);
  }

  @Test
  void theStandardsHaveTheirLevelsAndStarts() {
    assertThat(DoubleStream.of(1, 10, 47, 60).map(line(Mask.ITU_S465, 10, 200).level()).toArray())
        .containsExactly(new double[] {32, 7, -9.80, -10}, within(0.01));
    assertThat(
            DoubleStream.of(200, 80, 45, 20)
                .map(size -> line(Mask.ITU_S465, 10, size).from())
                .toArray())
        .containsExactly(new double[] {1, 1.25, 2, 4.353}, within(0.001));
    assertThat(line(Mask.ITU_S580, 10, 80).level().applyAsDouble(10)).isCloseTo(4, within(1e-9));
    assertThat(
            DoubleStream.of(2, 8, 10, 30, 60).map(line(Mask.FCC_25_209, 6, 80).level()).toArray())
        .containsExactly(new double[] {21.474, 8, 7, -4.928, -10}, within(0.001));
    assertThat(line(Mask.FCC_25_209, 14.5, 80).level().applyAsDouble(30)).isZero();
    assertThat(Cli.refused("farfield --diameter 20lambda --freq 10GHz --mask itu-s580"))
        .contains("50 wavelengths");
  }

  @Test
  void aUniformDiscHasTheAiryPatternsMargin() {
    double worst = Double.POSITIVE_INFINITY;
    for (double degrees = 100 / 60.0; degrees <= 20; degrees += 0.001) {
      double x = 60 * Math.PI * Math.sin(Math.toRadians(degrees));
      double dbi =
          20
              * Math.log10(
                  60
                      * Math.PI
                      * Math.abs(2 * Bessel.j1(x) / x)
                      * Math.cos(Math.toRadians(degrees)));
      worst = Math.min(worst, 32 - 25 * Math.log10(degrees) - dbi);
    }
    Cli run =
        Cli.run("farfield --diameter 60lambda --freq 10GHz --mask itu-s465 --mask-to 20 --json");
    Figures.near(
        "Uniform 60λ disc against ITU-R S.465: margin, dB", run.get("mask_margin_db"), worst, 0.1);
    assertThat(outcome(run)).isEqualTo(worst < 0 ? "fail" : "pass");
  }

  @Test
  void aMaskThatGoesPastTheValidAngleCannotPass() {
    String dish = "farfield --diameter 80lambda --freq 10GHz --taper parabolic:2 --json --mask ";
    assertThat(outcome(Cli.run(dish + "itu-s465"))).isEqualTo("undecided");
    assertThat(outcome(Cli.run(dish + "fcc-25.209"))).isEqualTo("undecided");
    assertThat(outcome(Cli.run(dish + "fcc-25.209 --mask-to 60"))).isEqualTo("pass");
    assertThat(outcome(Cli.run("farfield --diameter 80lambda --freq 10GHz --json --mask itu-s580")))
        .isEqualTo("fail");
  }

  /** The aperture has a ripple, which puts one narrow lobe 15° off the beam on each side. */
  private static Finding withLobe(Mask mask, double overDb) {
    double size = 100;
    Axis axis = Exact.axis(241, 0.45);
    double sine = Math.sin(Math.toRadians(15));
    double peakDbi = 20 * Math.log10(Math.PI * size) + 10 * Math.log10(7 / 16.0);
    double level =
        mask.envelopes(Model.circular(Exact.FREQUENCY, size * Exact.L).source())
            .get(0)
            .level()
            .applyAsDouble(15);
    double ripple = 2 * Physics.ratio(level + overDb - peakDbi) / Math.cos(Math.toRadians(15));
    Scan aperture =
        Exact.scan(
            axis,
            axis,
            0,
            (x, y, z) ->
                new Complex(
                    Math.pow(Math.max(0, 1 - 4 * (x * x + y * y) / Math.pow(size * Exact.L, 2)), 3)
                        * (1 + ripple * Math.cos(Exact.K * sine * x))));
    Sweep sweep =
        Sweep.of(
            "ripple",
            List.of(Source.of(aperture.with(aperture.setup().withDiameter(size * Exact.L)))));
    return Nearzone.farField(sweep, FarFieldOptions.DEFAULT.withMask(mask))
        .acceptance()
        .orElseThrow()
        .findings()
        .get(0);
  }

  @Test
  @Tag("study")
  void theFccAllowsASmallExcessOverAFewAngles() {
    Finding small = withLobe(Mask.FCC_25_209.upTo(40), 2);
    assertThat(small.margin()).isCloseTo(-2, within(0.1));
    assertThat(small.outcome()).isEqualTo(Outcome.PASS);
    assertThat(withLobe(Mask.FCC_25_209.upTo(40), 4).outcome()).isEqualTo(Outcome.FAIL);
  }

  @ParameterizedTest
  @CsvSource({"0, 0, 0.37, 0.41", "0.2, -0.15, -0.33, 0.3"})
  @Tag("study")
  void aLobeOffBothCutsIsFound(double u, double v, double lobeU, double lobeV) throws IOException {
    Dipoles array =
        RangeScans.array(
            12,
            u,
            v,
            (x, y) ->
                Exact.turn(-2 * Math.PI * ((lobeU - u) * x + (lobeV - v) * y))
                    .multiply(0.15)
                    .add(1));
    double[] peak = RangeScans.peak(array, u, v);
    double[] lobe = RangeScans.peak(array, lobeU, lobeV);
    double lobeDb =
        10 * Math.log10(RangeScans.intensity(array, lobe) / RangeScans.intensity(array, peak));
    Path scan = RangeScans.save(dir.resolve("scan.csv"), array, 45);
    Cli low =
        Cli.run("farfield {} --mask {} --json", scan, mask("angle [deg],level [dB]~22,-22~50,-22"));
    // The co-polar part of that lobe is a few hundredths of a decibel under the whole.
    assertThat(low.get("mask_margin_db")).isCloseTo(-22 - lobeDb, within(0.2));
    assertThat(outcome(low)).isEqualTo("fail");
    assertThat(
            outcome(
                Cli.run(
                    "farfield {} --mask {} --json",
                    scan,
                    mask("angle [deg],level [dB]~22,-14~50,-14"))))
        .isEqualTo("pass");
    assertThat(
            outcome(
                Cli.run(
                    "farfield {} --mask {} --json",
                    scan,
                    mask("angle [deg],level [dB]~22," + lobeDb + "~50," + lobeDb))))
        .isEqualTo("undecided");
    assertThat(
            outcome(
                Cli.run(
                    "farfield {} --mask {} --json",
                    scan,
                    mask("angle [deg],level [dB]~22,-14~85,-14"))))
        .isEqualTo("undecided");
    Cli absolute =
        Cli.run(
            "farfield {} --gain 20 --power 1W --mask {} --json",
            scan,
            mask("angle [deg],level [dBi]~22,0~50,0"));
    assertThat(absolute.get("mask_margin_db")).isCloseTo(-20 - lobeDb, within(0.2));
  }

  @Test
  void aCrossPolarMaskNeedsBothPolarisations() throws IOException {
    // Ludwig's cross-polar field of a dipole along y is uv/(1 + w) of its field, times the array's
    // factor.
    Dipoles array = RangeScans.array(6, 0, 0);
    double worst = 0;
    for (double s = 0; s < Math.sin(Math.toRadians(40)) / Math.sqrt(2); s += 0.001) {
      double share = s * s / (1 + Math.sqrt(1 - 2 * s * s));
      worst =
          Math.max(
              worst,
              RangeScans.intensity(array, s, s)
                  / (1 - s * s)
                  * share
                  * share
                  / RangeScans.intensity(array, 0, 0));
    }
    Path limit = mask("angle [deg],cross-polar [dB]~0,-25~40,-25");
    Cli run =
        Cli.run(
            "farfield {} --mask {} --json",
            RangeScans.save(dir.resolve("scan.csv"), array, 41),
            limit);
    assertThat(run.get("cross_polar_mask_margin_db"))
        .isCloseTo(-25 - 10 * Math.log10(worst), within(1.0));
    assertThat(outcome(run)).isEqualTo("pass");
    assertThat(outcome(Cli.run("farfield testdata/scan.csv --mask {} --json", limit)))
        .isEqualTo("undecided");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "angle,level~5,-20~9,-30 | [dBi] or [dB]",
        "angle,level [dB]~9,-20~5,-30 | line 3",
        "angle,level [dB]~5,-20 | two angles",
        "angle,level [dB]~#DIV/0!,-20~9,-30~20,-30 | line 2",
        "angle [rad],level [dB]~0.1,-20~1,-30 | deg"
      })
  void aBadMaskIsRefused(String rows, String cause) throws IOException {
    assertThat(Cli.refused("farfield testdata/scan.csv --mask {}", mask(rows)))
        .contains("mask.csv", cause);
  }

  @Test
  void nineInTenPeaksMustMeetS580() {
    // The brighter the edge of a parabolic taper, the more of its side lobes lie over the mask.
    for (double edge : new double[] {0.3, 0.45, 0.5, 0.55, 0.6, 0.7}) {
      List<Double> excess = new ArrayList<>();
      DoubleUnaryOperator dbi =
          degrees -> {
            double x = 60 * Math.PI * Math.sin(Math.toRadians(degrees));
            double field =
                edge * 2 * Bessel.j1(x) / x + (1 - edge) * 4 * Bessel.sequence(x, 3)[2] / (x * x);
            double power = edge * edge + edge * (1 - edge) + (1 - edge) * (1 - edge) / 3;
            return 10
                * Math.log10(
                    Math.pow(60 * Math.PI * field * Math.cos(Math.toRadians(degrees)), 2) / power);
          };
      for (double at = 100 / 60.0; at < 20; at += 0.01) {
        if (dbi.applyAsDouble(at)
            > Math.max(dbi.applyAsDouble(at - 0.01), dbi.applyAsDouble(at + 0.01))) {
          excess.add(dbi.applyAsDouble(at) - 29 + 25 * Math.log10(at));
        }
      }
      long over = excess.stream().filter(db -> db > 0).count();
      Cli run =
          Cli.run(
              "farfield --diameter 60lambda --freq 10GHz --taper parabolic:1 --edge {} --mask"
                  + " itu-s580 --json",
              20 * Math.log10(edge));
      assertThat(outcome(run))
          .as("%d of %d peaks are over", over, excess.size())
          .isEqualTo(10 * over > excess.size() ? "fail" : "pass");
    }
  }

  @Test
  void aCircularBeamsCrossPolarFieldIsItsOtherHand() throws IOException {
    // With Ey = 0.9j Ex, the two hands are as 0.1 to 1.9, which is −25.575 dB.
    Scan linear = Exact.gaussian(0);
    double[] ex = linear.grid().values()[0];
    Scan circular =
        linear.with(
            new Grid(
                linear.grid().x(),
                linear.grid().y(),
                new double[][] {ex, Phasors.add(new double[ex.length], 0, 0.9, ex)}));
    Mask limit = FarFieldOptions.readMask(mask("angle [deg],cross-polar [dB]~0,-30~5,-30"));
    Finding found =
        Nearzone.farField(
                Sweep.of("beam", List.of(Source.of(circular))),
                FarFieldOptions.DEFAULT.withMask(limit))
            .acceptance()
            .orElseThrow()
            .findings()
            .get(0);
    assertThat(found.margin()).isCloseTo(-30 + 25.575, within(0.01));
  }

  @ParameterizedTest
  @ValueSource(doubles = {3.2, 3.5, 3.8})
  void aCrestBetweenTheSamplesIsClimbed(double from) throws IOException {
    // A uniform square of 41 × 41 samples at λ/2 has the pattern sin(41ψ)/(41 sin ψ), with ψ =
    // (π/2) sin θ.
    double crest = 0;
    for (double degrees = 3; degrees < 6; degrees += 0.001) {
      double psi = Math.PI / 2 * Math.sin(Math.toRadians(degrees));
      crest =
          Math.max(
              crest,
              Math.abs(Math.sin(41 * psi) / (41 * Math.sin(psi)))
                  * Math.cos(Math.toRadians(degrees)));
    }
    Scan square = Exact.scan(Exact.axis(41, 0.5), Exact.axis(41, 0.5), 0, (x, y, z) -> Complex.ONE);
    Mask limit = FarFieldOptions.readMask(mask("angle [deg],level [dB]~" + from + ",-10~20,-10"));
    Finding found =
        Nearzone.farField(
                Sweep.of("square", List.of(Source.of(square))),
                FarFieldOptions.DEFAULT.withMask(limit))
            .acceptance()
            .orElseThrow()
            .findings()
            .get(0);
    assertThat(found.margin()).isCloseTo(-10 - 20 * Math.log10(crest), within(0.01));
  }
}
