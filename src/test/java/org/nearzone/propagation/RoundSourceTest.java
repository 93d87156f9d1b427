package org.nearzone.propagation;

import java.nio.file.Path;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nearzone.Exact;
import org.nearzone.Figures;
import org.nearzone.cli.Cli;
import org.nearzone.field.Text;

/**
 * A large uniform disc, whose field on its axis and at its rim's shadow is known from the edge wave
 * alone.
 */
class RoundSourceTest {
  @TempDir Path dir;

  /**
   * Maggi and Rubinowicz's form: the field is one integral round the rim, for a point inside the
   * shadow or outside it.
   */
  private static Complex exact(double radius, double rho, double z) {
    int count = 40_000;
    Complex sum = Complex.ZERO;
    for (int i = 0; i < count; i++) {
      double cos = Math.cos(Math.PI * (i + 0.5) / count);
      double flat = radius * radius + rho * rho - 2 * radius * rho * cos;
      double r = Math.sqrt(flat + z * z);
      sum =
          sum.add(
              Exact.turn(-Exact.K * z)
                  .subtract(Exact.turn(-Exact.K * r).multiply(z / r))
                  .multiply(radius * (radius - rho * cos) / flat / count));
    }
    return sum;
  }

  @ParameterizedTest
  @CsvSource({"20", "400", "3000", "80000"})
  void theCutsMeetTheTolerance(double range) {
    Path out = dir.resolve("o.nc");
    Cli run =
        Cli.ok(
            "predict --diameter 600lambda --freq 10GHz --z "
                + range
                + "lambda --span 1400lambda --step 35lambda -o {}",
            out);
    double[] truth =
        IntStream.rangeClosed(-20, 20)
            .mapToObj(i -> exact(300 * Exact.L, Math.abs(35 * i) * Exact.L, range * Exact.L))
            .flatMapToDouble(e -> DoubleStream.of(e.getReal(), e.getImaginary()))
            .toArray();
    double error = Cli.differenceDb(Cli.variable(out, "yz_field", 0, 0, 0), truth);
    Figures.atMost(
        "Uniform 600λ disc at " + Text.number(range, 5) + "λ, against the rim integral, dB",
        error,
        Math.min(-80, run.get("error_estimate_db")));
  }
}
