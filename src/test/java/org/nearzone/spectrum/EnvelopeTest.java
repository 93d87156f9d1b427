package org.nearzone.spectrum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nearzone.Exact;
import org.nearzone.field.Scan;

class EnvelopeTest {
  /** A Gaussian of waist w has a spectrum that peaks at w²/2, wherever it is steered. */
  @ParameterizedTest
  @CsvSource({"0.6, 0", "-0.6, 0", "0, 0.6", "0, -0.6", "-0.36, 0.48"})
  void aSteeredBeamIsFoundAtItsOwnRadius(double u, double v) {
    double waist = 3 * Exact.L;
    Scan scan =
        Exact.scan(
            Exact.axis(53, 0.45),
            Exact.axis(150, 0.4),
            0,
            (x, y, z) ->
                Exact.turn(-Exact.K * (u * x + v * y))
                    .multiply(Math.exp(-(x * x + y * y) / (waist * waist))));
    SpectrumEnvelope envelope = new SampledSpectrum(scan).profile();
    assertThat(envelope.beyond(0.6 * Exact.K)).isCloseTo(waist * waist / 2, withinPercentage(5));
    assertThat(envelope.beyond(0.95 * Exact.K)).isLessThan(1e-3 * waist * waist / 2);
  }
}
