package org.nearzone.hazard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.nearzone.Exact.L;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nearzone.Exact;
import org.nearzone.aperture.Model;
import org.nearzone.field.Axis;
import org.nearzone.field.Place;
import org.nearzone.field.Scan;
import org.nearzone.spectrum.Source;

/** Where a hazard's distances count from, and where they end, against closed forms. */
class DistancesTest {
  private static Assessment assess(Scan scan) {
    return Hazard.of(Source.of(scan).withPower(10), Limit.FCC_PUBLIC).assess();
  }

  @Test
  void anAntennaOffTheScansCentreIsPointedOut() {
    Axis axis = Exact.axis(49, 0.48);
    Scan scan = Exact.scan(axis, axis, 3 * L, Exact.beam(2, 3, -2, 0, 0));
    assertThat(assess(scan).warnings()).anyMatch(w -> w.contains("‹centre›=0.0899m,-0.0600m"));
    assertThat(assess(scan.with(scan.setup().withCentre(3 * L, -2 * L))).warnings())
        .noneMatch(w -> w.contains("‹centre›"));
  }

  /** The limit cuts the very top off a uniform disc's last maximum on its axis. */
  @ParameterizedTest
  @ValueSource(doubles = {4, 5, 6.3})
  void aCrossingBetweenLayersIsFound(double wavelengths) {
    double radius = wavelengths * L;
    DoubleUnaryOperator onAxis =
        z -> {
          double rim = Math.hypot(radius, z);
          return 1 + Math.pow(z / rim, 2) - 2 * z / rim * Math.cos(Exact.K * (rim - z));
        };
    double crest = radius * radius / L - L / 4;
    double last =
        DoubleStream.iterate(crest, z -> z * 1.00001)
            .filter(z -> onAxis.applyAsDouble(z) < 0.9995 * onAxis.applyAsDouble(crest))
            .findFirst()
            .orElseThrow();
    Source disc = Model.circular(Exact.FREQUENCY, 2 * radius).source(1);
    double top = Hazard.of(disc, Limit.of(1e6)).assess().at(new Place(0, 0, crest)).density();
    Assessment found = Hazard.of(disc, Limit.of(0.9995 * top)).assess();
    assertThat(found.axisDistance()).isCloseTo(last, withinPercentage(0.3));
    assertThat(found.safeDistance()).isGreaterThanOrEqualTo(found.axisDistance());
  }

  @Test
  void aRetrievedPhasesDoubtLengthensTheDistanceUnasked() {
    Axis axis = Exact.axis(31, 0.48);
    Scan scan = Exact.scan(axis, axis, 3 * L, Exact.beam(2, 0, 0, 0, 0));
    assertThat(assess(scan.with(scan.setup().withDoubt(0.1))).safeDistance())
        .isGreaterThan(1.01 * assess(scan).safeDistance());
  }
}
