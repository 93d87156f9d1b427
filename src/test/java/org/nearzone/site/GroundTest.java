package org.nearzone.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.hipparchus.special.BesselJ;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nearzone.Exact;
import org.nearzone.Figures;
import org.nearzone.Nearzone;
import org.nearzone.campaign.Dipoles;
import org.nearzone.campaign.Turned;
import org.nearzone.cli.Cli;
import org.nearzone.field.Grid;
import org.nearzone.field.Physics;
import org.nearzone.field.Place;
import org.nearzone.field.Points;
import org.nearzone.field.Scan;
import org.nearzone.propagation.Settings;
import org.nearzone.spectrum.Source;

/** The field of an antenna over the ground, against images and against NEC's Sommerfeld ground. */
class GroundTest {
  private static final Dipoles ARRAY =
      Turned.array(Exact.FREQUENCY, 8, 10, Complex.ONE, new Complex(0.3, 0.7), 0.15, -0.1);
  private static final Scan SCAN = Turned.scan(ARRAY, 61);

  @TempDir Path dir;

  @ParameterizedTest
  @CsvSource({"0.5,0", "0.4,-20", "0.3,12"})
  void overAPerfectGroundTheCutsAreThoseOfTheImages(double height, double elevation) {
    Path file = dir.resolve("site.nc");
    Cli.ok(
        "predict {} --z 1m,3m,20m --mount {} --ground perfect --through 0.1,0.25 --span 1.2m --step"
            + " 50mm --planes -o {}",
        Exact.save(dir.resolve("scan.csv"), SCAN),
        height + "," + elevation,
        file);
    Turned truth = Turned.mounted(ARRAY, height, elevation, new Place(0, 0, 0));
    double[] y = Cli.variable(file, "y");
    assertThat(y[0]).isCloseTo(0, within(1e-9));
    double worst = 0;
    for (int r = 0; r < 3; r++) {
      double[] valid = Cli.variable(file, "yz_valid", 0, r);
      double[] exact = new double[6 * y.length];
      double[] found = new double[exact.length];
      for (int p = 0; p < y.length; p++) {
        Complex[] field = truth.overPerfectGround(new Place(0.1, y[p], Cli.variable(file, "z")[r]));
        for (int c = 0; c < 3 && valid[p] > 0; c++) {
          System.arraycopy(Cli.variable(file, "yz_field", 0, c, r), 2 * p, found, 6 * p + 2 * c, 2);
          exact[6 * p + 2 * c] = field[c].getReal();
          exact[6 * p + 2 * c + 1] = field[c].getImaginary();
        }
      }
      worst = Math.max(worst, Physics.ratio(Cli.differenceDb(found, exact)));
    }
    Figures.atMost(
        "A simulated array "
            + height
            + " m over a perfect ground at "
            + elevation
            + "°, against its image, worst complex error of the peak [dB of level]",
        Physics.db(1 + worst),
        0.2);
  }

  @Test
  void aYagiOverRealGroundAgreesWithNec() throws IOException {
    Scan level = Nearzone.read(Path.of("testdata/nec-site/long.csv"), note -> {}).get(0);
    List<double[]> rows =
        Files.readAllLines(Path.of("testdata/nec-site/ground.csv")).stream()
            .skip(2)
            .map(line -> Stream.of(line.split(",")).mapToDouble(Double::parseDouble).toArray())
            .toList();
    double worst = 0;
    int counted = 0;
    for (int first = 0; first < rows.size(); first += 40) {
      double[] own = rows.get(first);
      Source source = Source.of(own[4] == 0 ? level : upright(level));
      Site site = Site.mounted(own[2], own[3]).withGround(new Ground(own[0], own[1]));
      List<Place> places =
          rows.subList(first, first + 40).stream()
              .map(row -> new Place(row[5], row[6], row[7]))
              .toList();
      Grid field =
          new InstalledField(source, site, Settings.DEFAULT).points(Points.of(places)).values();
      Grid alone =
          new InstalledField(source, site.withGround(Ground.NONE), Settings.DEFAULT)
              .points(Points.of(places))
              .values();
      for (int p = 0; p < 40; p++) {
        // A null that is 10 dB under the direct wave magnifies any error threefold.
        double nec = rows.get(first + p)[8];
        if (InstalledField.supports(source, site, places.get(p))
            && nec * nec > 0.1 * alone.intensity(p)) {
          worst = Math.max(worst, Math.abs(Physics.powerDb(field.intensity(p) / (nec * nec))));
          counted++;
        }
      }
    }
    assertThat(counted).isGreaterThan(340);
    Figures.atMost(
        "A Yagi over soil and water, level and upright, against NEC's Sommerfeld ground, worst"
            + " outside the nulls [dB]",
        worst,
        0.5);
  }

  @Test
  void aLowAntennaOverTheSeaLaunchesSommerfeldsSurfaceWave() {
    Path out = dir.resolve("sea.nc");
    double worst = 0;
    for (double range : new double[] {35, 60, 150}) {
      String line =
          "predict --diameter 0.5m --freq 299.792458MHz --polarisation y --mount 4m --z {}"
              + " --through 0,0.5 --span 0 --ground {} -o {}";
      Cli.ok(line, range + "m", "80,5", out);
      double found = Cli.variable(out, "xz_level")[0];
      Cli.ok(line, range + "m", "none", out);
      found -= Cli.variable(out, "xz_level")[0];
      worst = Math.max(worst, Math.abs(found - Physics.db(sommerfeld(range, 4, 0.5).norm())));
    }
    Figures.atMost(
        "An upright antenna 4 λ over the sea, near grazing, against Sommerfeld's integral [dB]",
        worst,
        0.5);
  }

  /** A vertical dipole's vertical field over the sea, over its field alone. The wavelength is 1. */
  private static Complex sommerfeld(double range, double height, double y) {
    double k = 2 * Math.PI;
    Complex epsilon = new Complex(80, -59.96 * 5);
    int count = 20_000;
    Complex sum = Complex.ZERO;
    // The path runs over the angles of real waves, and then on into the evanescent ones.
    for (int n = 0; n < 2 * count; n++) {
      double t = (n % count + 0.5) / count * Math.PI / 2;
      Complex sine = n < count ? new Complex(Math.cos(t)) : new Complex(0, -Math.sinh(t));
      double cosine = n < count ? Math.sin(t) : Math.cosh(t);
      Complex below = epsilon.subtract(cosine * cosine).sqrt();
      Complex above = epsilon.multiply(sine);
      sum =
          sum.add(
              above
                  .subtract(below)
                  .divide(above.add(below))
                  .multiply(sine.multiply(new Complex(0, -k * (height + y))).exp())
                  .multiply(BesselJ.value(0, k * range * cosine) * Math.pow(cosine, 3))
                  .multiply(n < count ? new Complex(0, -k) : new Complex(k)));
    }
    double r = Math.hypot(range, height - y);
    Complex direct = new Complex(0, -k * r).exp().multiply(range * range / (r * r * r));
    return sum.multiply(Math.PI / 2 / count).divide(direct).add(1);
  }

  /** A square scan, rolled by a quarter turn. */
  private static Scan upright(Scan scan) {
    Grid grid = scan.grid();
    Grid rolled = Grid.zeros(grid.x(), grid.y(), 2);
    int n = grid.x().count();
    for (int i = 0; i < 2 * grid.size(); i++) {
      int to = 2 * (i / 2 % n * n + n - 1 - i / 2 / n) + i % 2;
      rolled.values()[0][to] = -grid.values()[1][i];
      rolled.values()[1][to] = grid.values()[0][i];
    }
    return scan.with(rolled);
  }

  @Test
  void theCoefficientsAreFresnels() {
    Ground glass = new Ground(4, 0);
    assertThat(glass.mostReflected(1e9, 1)).isCloseTo(1.0 / 3, within(1e-12));
    assertThat(glass.overPerfect(1e9, 1 / Math.sqrt(5))[1].norm())
        .as("at Brewster's angle")
        .isCloseTo(0, within(1e-12));
    assertThat(glass.mostReflected(1e9, 1 / Math.sqrt(5))).isCloseTo(0.6, within(1e-12));
    assertThat(Ground.AVERAGE.complex(1e6).getImaginary()).isCloseTo(-89.9, within(0.1));
    assertThat(Ground.AVERAGE.mostReflected(1e7, 0.3))
        .isCloseTo(Ground.AVERAGE.overPerfect(1e7, 0.3)[0].norm(), within(1e-12));
  }

  @Test
  void aModelsTwoRaysCancelOrAddAsItsPolarisationSays() {
    String line =
        "predict --diameter 0.15m --freq 10GHz --mount 1m --ground perfect --z 300m --through 0,0"
            + " --span 0 -o {} --polarisation ";
    Cli.ok(line + "x", dir.resolve("x.nc"));
    assertThat(Cli.ok(line + "y", dir.resolve("y.nc")).err()).doesNotContain("no effect");
    double direct = Physics.db(Math.PI * 0.15 * 0.15 / 4 / (Exact.L * 300));
    assertThat(Cli.variable(dir.resolve("y.nc"), "xz_level")[0])
        .isCloseTo(direct + 6.02, within(0.02));
    assertThat(Cli.variable(dir.resolve("x.nc"), "xz_level")[0]).isLessThan(direct - 60);
  }

  @Test
  void whatCannotBeIsRefusedOrMarked() throws IOException {
    Path scan = Exact.save(dir.resolve("scan.csv"), SCAN);
    Path out = dir.resolve("out.nc");
    Path points =
        Files.writeString(
            dir.resolve("points.csv"), "x [m],y [m],z [m]\n0,2,4\n0,0.5,0.2\n0,0,0.1\n0,3,0.8\n");
    Cli.ok(
        "predict {} --points {} --mount 3m,5 --ground average --uncertainty -o {}",
        scan,
        points,
        out);
    assertThat(Cli.variable(out, "point_valid")).containsExactly(1, 0, 0, 0);
    assertThat(Cli.variable(out, "point_level")[2]).isNaN();
    assertThat(Cli.variable(out, "point_uncertainty")[0]).isPositive();
    assertThat(Cli.refused("inspect {}", out)).contains("site");
    assertThat(Cli.ok("predict {} --points {} --mount 3m -o {}", scan, points, out).err())
        .contains("ground is not stated");
    assertThat(Cli.variable(out, "point_valid")).containsExactly(1, 0, 0, 1);
    assertThat(Cli.refused("predict {} --z 1m --mount 1m --through 0,-0.1 -o {}", scan, out))
        .contains("underground");
    assertThat(Cli.refused("predict {} --z 1m --mount 20mm -o {}", scan, out))
        .contains("in the ground");
    assertThat(Cli.refused("predict {} --z 1m --mount 1m,100 -o {}", scan, out))
        .contains("--mount");
    assertThat(Cli.refused("predict {} --z 1m --ground average -o {}", scan, out))
        .contains("--mount");
    assertThat(Cli.refused("predict {} --z 1m --mount 1m --ground wet -o {}", scan, out))
        .contains("average");
    assertThat(
            Cli.refused("predict testdata/scan.csv --z 1m --mount 1m --ground average -o {}", out))
        .contains("--polarisation");
  }
}
