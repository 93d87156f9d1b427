package org.nearzone.hazard;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.nearzone.Exact;
import org.nearzone.field.Interval;
import org.nearzone.field.Physics;
import org.nearzone.field.Setup;
import org.nearzone.spectrum.Source;

/** The keep-out loops of a beam whose field is known in closed form. */
class OutlineTest {
  @Test
  void theLoopIsClosedAndFollowsTheLimit() {
    Exact.Field beam = Exact.beam(3, 0, 0, 0, 0.3);
    Source source =
        Source.of(
            Exact.scan(Exact.axis(48, 0.48), Exact.axis(48, 0.48), 0, beam)
                .with(
                    Setup.UNKNOWN
                        .withDistance(0)
                        .withAbsolute(true)
                        .withPolarisation(Setup.Polarisation.X)));
    double limit = Exact.density(0.01);
    Assessment found = Hazard.of(source, Limit.named(limit + "W/m2")).assess();
    for (boolean inPlane : new boolean[] {false, true}) {
      List<Outline> loops = Outline.of(found, 1, inPlane);
      assertThat(loops).hasSize(1);
      Outline loop = loops.get(0);
      int last = loop.z().length - 1;
      assertThat(new double[] {loop.z()[last], loop.across()[last]})
          .containsExactly(0, loop.across()[0]);
      assertThat(Interval.of(loop.z()).high()).isGreaterThan(0.93 * found.safeDistance());
      for (int p = 0; p < last; p++) {
        // In the plane x = 0 there is no Ez. Edges are tested at their middles, where a chord would
        // cut in.
        double z = (loop.z()[p] + loop.z()[p + 1]) / 2;
        if (z > 1) {
          assertThat(
                  Physics.db(
                      beam.at(0, (loop.across()[p] + loop.across()[p + 1]) / 2, z).norm() / 0.1))
              .as("z = %f", z)
              .isBetween(-0.6, 0.15);
        }
      }
    }
  }
}
