package org.nearzone.hazard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.nearzone.Exact;
import org.nearzone.campaign.Dipoles;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.field.Interval;
import org.nearzone.field.Place;
import org.nearzone.field.Scan;
import org.nearzone.field.Setup;
import org.nearzone.propagation.Settings;
import org.nearzone.spectrum.Source;

/** ICNIRP 2020's |E × H*|, against the exact fields of a focused array. */
class PoyntingTest {
  private static final double L = Exact.L;
  private static final Dipoles FOCUSED =
      Dipoles.panel(
          Exact.FREQUENCY,
          12,
          12,
          0.5,
          (x, y) ->
              Exact.turn(2 * Math.PI * Math.sqrt(x * x + y * y + 16))
                  .multiply(0.1 * (1 - x * x / 10) * (1 - y * y / 10)));

  /**
   * Below 6 GHz no clause averages over a square, so the scan is relabelled at a quarter of the
   * frequency.
   */
  private static Scan enlarged(Scan scan, int component) {
    Axis axis = Exact.axis(scan.grid().x().count(), 4 * 0.45);
    double[][] values =
        component < 0 ? scan.grid().values() : new double[][] {scan.grid().values()[component]};
    return new Scan(
        scan.frequency() / 4,
        new Grid(axis, axis, values),
        scan.setup().withDistance(4 * scan.setup().distance()));
  }

  private static final List<Place> PLACES =
      IntStream.range(0, 60)
          .mapToObj(p -> new Place(0.2 * (p % 5) * L, 0.2 * (p / 5 % 3) * L, (3 + p / 15) * L))
          .toList();

  private static double[] densities(Scan enlarged, Limit limit) {
    Hazard hazard = Hazard.of(Source.of(enlarged), limit);
    List<Place> scaled =
        PLACES.stream().map(p -> new Place(4 * p.x(), 4 * p.y(), 4 * p.z())).toList();
    return hazard.density(hazard.deciding().get(0), Settings.DEFAULT).at(scaled);
  }

  @Test
  void theGreaterOfTheTwoDensitiesCounts() {
    Scan scan = enlarged(FOCUSED.scan(41, 0.45, 2), -1);
    double[] both = densities(scan, Limit.ICNIRP_PUBLIC);
    double[] electric = densities(scan, Limit.FCC_PUBLIC);
    double top = Interval.of(electric).high();
    int raised = 0;
    for (int p = 0; p < both.length; p++) {
      double plain = FOCUSED.density(PLACES.get(p));
      double truth = Math.max(plain, FOCUSED.poynting(PLACES.get(p)));
      raised += truth > plain + 0.02 * top ? 1 : 0;
      assertThat(electric[p]).isCloseTo(plain, within(0.01 * top));
      assertThat(both[p]).isCloseTo(truth, within(0.01 * top));
    }
    assertThat(raised).as("places where the two differ").isGreaterThan(3);
  }

  /** These dipoles have some Ex too, so the truth for Ey alone is the pair with Ex set to zero. */
  @Test
  void onePolarisationCountsAsAPairWhoseOtherIsZero() {
    Scan pair = enlarged(FOCUSED.scan(41, 0.45, 2), -1);
    Arrays.fill(pair.grid().values()[0], 0);
    double[] wanted = densities(pair, Limit.ICNIRP_PUBLIC);
    Scan one = enlarged(FOCUSED.scan(41, 0.45, 2), 1);
    double[] stated =
        densities(
            one.with(one.setup().withPolarisation(Setup.Polarisation.Y)), Limit.ICNIRP_PUBLIC);
    double[] unstated = densities(one, Limit.ICNIRP_PUBLIC);
    double slack = 0.001 * Interval.of(wanted).high();
    assertThat(stated).containsExactly(wanted, within(slack));
    IntStream.range(0, wanted.length)
        .forEach(p -> assertThat(unstated[p]).isGreaterThan(wanted[p] - slack));
  }

  @Test
  @Tag("search")
  void theSearchCountsItToo() {
    Assessment found =
        Hazard.of(Source.of(enlarged(FOCUSED.scan(33, 0.45, 2), -1)), Limit.ICNIRP_PUBLIC).assess();
    Place peak = found.peak().place();
    Place small = new Place(peak.x() / 4, peak.y() / 4, peak.z() / 4);
    assertThat(found.peak().density())
        .isCloseTo(Math.max(FOCUSED.density(small), FOCUSED.poynting(small)), withinPercentage(2));
    assertThat(found.assumptions()).anyMatch(line -> line.contains("|E × H*|"));
  }
}
