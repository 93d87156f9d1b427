package org.nearzone.hazard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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

  @ParameterizedTest
  @CsvSource({"-1,UNSTATED", "1,Y", "1,UNSTATED"})
  void theGreaterOfTheTwoDensitiesCounts(int component, Setup.Polarisation polarisation) {
    Scan scan = enlarged(FOCUSED.scan(41, 0.45, 2), component);
    Source source = Source.of(scan.with(scan.setup().withPolarisation(polarisation)));
    Hazard icnirp = Hazard.of(source, Limit.ICNIRP_PUBLIC);
    Hazard fcc = Hazard.of(source, Limit.FCC_PUBLIC);
    List<Place> places =
        IntStream.range(0, 60)
            .mapToObj(p -> new Place(0.2 * (p % 5) * L, 0.2 * (p / 5 % 3) * L, (3 + p / 15) * L))
            .toList();
    List<Place> scaled =
        places.stream().map(p -> new Place(4 * p.x(), 4 * p.y(), 4 * p.z())).toList();
    double[] both = icnirp.density(icnirp.deciding().get(0), Settings.DEFAULT).at(scaled);
    double[] electric = fcc.density(fcc.deciding().get(0), Settings.DEFAULT).at(scaled);
    double top = Interval.of(electric).high();
    int raised = 0;
    for (int p = 0; p < both.length; p++) {
      double plain = FOCUSED.density(places.get(p));
      double truth = Math.max(plain, FOCUSED.poynting(places.get(p)));
      raised += truth > plain + 0.02 * top ? 1 : 0;
      if (component < 0 || polarisation == Setup.Polarisation.Y) {
        assertThat(electric[p]).isCloseTo(plain, within(0.01 * top));
        assertThat(both[p]).isCloseTo(truth, within(0.01 * top));
      } else {
        assertThat(both[p]).isGreaterThan(truth - 0.01 * top);
      }
    }
    assertThat(raised).as("places where the two differ").isGreaterThan(3);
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
