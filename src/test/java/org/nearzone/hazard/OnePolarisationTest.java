package org.nearzone.hazard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nearzone.Exact;
import org.nearzone.Nearzone;
import org.nearzone.campaign.Dipoles;
import org.nearzone.field.Grid;
import org.nearzone.field.Physics;
import org.nearzone.field.Place;
import org.nearzone.field.Scan;
import org.nearzone.field.Setup;
import org.nearzone.field.Setup.Polarisation;
import org.nearzone.propagation.Settings;
import org.nearzone.spectrum.MissedPower;
import org.nearzone.spectrum.Source;
import org.nearzone.spectrum.UvGrid;

/**
 * A scan of Ey alone in a receiver's units, whose level is set by the power or the gain. The truth
 * is the exact field of its dipoles.
 */
class OnePolarisationTest {
  private static final double L = Exact.L;
  private static final Place AHEAD = new Place(0, 0, 60 * L);

  @TempDir Path dir;

  /** An array with a beam of some strength on its axis, and one of unit strength off it. */
  private static Dipoles beams(double onAxis, double u, double v) {
    return Dipoles.panel(
        Exact.FREQUENCY,
        12,
        12,
        0.45,
        (x, y) ->
            Exact.turn(-2 * Math.PI * (u * x + v * y))
                .add(onAxis)
                .multiply(Math.exp(-(x * x + y * y) / 3)));
  }

  private static Scan scan(Dipoles array, Polarisation stated) {
    Scan both = array.scan(49, 0.45, 2);
    Grid ey = new Grid(both.grid().x(), both.grid().y(), new double[][] {both.grid().values()[1]});
    return new Scan(
        both.frequency(),
        ey.scaled(1, 0.01),
        Setup.UNKNOWN.withDistance(2 * L).withPolarisation(stated));
  }

  /** The same antenna mirrored in the diagonal, which makes a scan of Ey into one of Ex. */
  private static Scan mirrored(Scan scan) {
    Grid own = scan.grid();
    Grid turned = Grid.zeros(own.x(), own.y(), 1);
    int side = own.x().count();
    for (int p = 0; p < own.size(); p++) {
      System.arraycopy(
          own.values()[0], 2 * p, turned.values()[0], 2 * (p % side * side + p / side), 2);
    }
    return scan.with(turned);
  }

  private static double density(Source source, Limit limit, Place at) {
    Hazard hazard = Hazard.of(source, limit);
    return hazard.density(hazard.deciding().get(0), Settings.DEFAULT).at(at);
  }

  /**
   * Taken as Ex, a lobe towards x would carry more power than it does. One on the diagonal would
   * too, even as Ey, since the dipoles' Ex cancels part of its Ez.
   */
  @ParameterizedTest
  @CsvSource({"0.6,0,UNSTATED", "0.5,0.5,Y", "0.5,0.5,UNSTATED"})
  void aWideLobeDoesNotLowerTheBeamOnTheAxis(double u, double v, Polarisation stated) {
    Dipoles array = beams(0.5, u, v);
    Source source = Source.of(scan(array, stated)).withPower(array.power(1));
    double far = Physics.density(UvGrid.ofWorstCase(source).between(0, 0));
    assertThat(far).isCloseTo(array.intensity(0, 0, 1), withinPercentage(2));
    assertThat(density(source, Limit.of(1), AHEAD))
        .isCloseTo(array.density(AHEAD), withinPercentage(2));
    // ICNIRP 2020 counts E × H* near the antenna, which is summed apart.
    Place near = new Place(0, 0, 15 * L);
    assertThat(density(source, Limit.ICNIRP_PUBLIC, near))
        .isCloseTo(Math.max(array.density(near), array.poynting(near)), withinPercentage(2));
  }

  /** The searches take the far zone from the pattern, which needs the same level. */
  @Test
  @Tag("search")
  void bothSearchesUseThatLevel() {
    Dipoles array = beams(1.5, 0.6, 0);
    Place far = new Place(0, 0, 400 * L);
    Source source = Source.of(scan(array, Polarisation.UNSTATED)).withPower(array.power(1));
    Hazard hazard = Hazard.of(source, Limit.of(array.density(far)));
    Assessment found = hazard.assess();
    assertThat(found.assumptions()).anyMatch(line -> line.contains("Densities are raised"));
    assertThat(found.axisDistance()).isCloseTo(far.z(), withinPercentage(1));
    assertThat(Physics.density(found.beam().intensity()))
        .isCloseTo(array.intensity(0, 0, 1), withinPercentage(2));
    assertThat(new DensityVolume(hazard, found.clause(), 1, 1).estimate(far))
        .isCloseTo(1, withinPercentage(2));
  }

  /** A lobe on the diagonal cancels another in Ey, and the dipoles' Ex fills that null. */
  private static final Dipoles CROSSING =
      Dipoles.panel(
          Exact.FREQUENCY,
          12,
          12,
          0.45,
          (x, y) ->
              Exact.turn(-2 * Math.PI * 0.5 * (x + y))
                  .subtract(Exact.turn(-2 * Math.PI * 0.58 * y))
                  .multiply(Math.exp(-(x * x + y * y) / 3)));

  private static final List<Place> THROUGH_THE_NULL =
      IntStream.range(0, 60).mapToObj(p -> new Place(0.05 * p * L, 2 * L, 3 * L)).toList();

  /** The predicted densities of a scan at its true level, and the tops of their margins. */
  private static double[][] predictedAndBounds(Scan scan, List<Place> places) {
    Source source = Source.of(scan).scaled(100, "the truth", Double.NaN);
    Hazard hazard = Hazard.of(source, Limit.of(1));
    double[] found = hazard.density(hazard.deciding().get(0), Settings.DEFAULT).at(places);
    List<Spot> spots =
        IntStream.range(0, found.length).mapToObj(p -> new Spot(places.get(p), found[p])).toList();
    List<Margin.Bound> bounds = new Margin(source, MissedPower.of(source), false, 1).over(spots, 1);
    return new double[][] {found, bounds.stream().mapToDouble(Margin.Bound::density).toArray()};
  }

  @ParameterizedTest
  @EnumSource(names = {"X", "Y"})
  void theMarginReachesWhatDipolesAddAndLittleMore(Polarisation stated) {
    boolean ofEx = stated == Polarisation.X;
    Scan scan = scan(CROSSING, stated);
    List<Place> asked =
        THROUGH_THE_NULL.stream().map(at -> ofEx ? new Place(at.y(), at.x(), at.z()) : at).toList();
    double[][] found = predictedAndBounds(ofEx ? mirrored(scan) : scan, asked);
    int low = 0;
    for (int p = 0; p < asked.size(); p++) {
      double truth = CROSSING.density(THROUGH_THE_NULL.get(p));
      low += truth > 1.1 * found[0][p] ? 1 : 0;
      assertThat(found[1][p]).isBetween(0.98 * truth, 1.1 * Math.max(truth, found[0][p]));
    }
    assertThat(low).as("places where the prediction is low").isPositive();
  }

  @Test
  void anUnstatedPolarisationHasTheMarginOfTheWorseCase() {
    List<Place> places =
        IntStream.range(0, 144)
            .mapToObj(p -> new Place(0.3 * (p % 12) * L, 0.3 * (p / 12) * L, 3 * L))
            .toList();
    double[] asX = predictedAndBounds(scan(CROSSING, Polarisation.X), places)[1];
    double[] asY = predictedAndBounds(scan(CROSSING, Polarisation.Y), places)[1];
    double[] either = predictedAndBounds(scan(CROSSING, Polarisation.UNSTATED), places)[1];
    for (int p = 0; p < either.length; p++) {
      assertThat(either[p]).isCloseTo(Math.max(asX[p], asY[p]), withinPercentage(1));
    }
  }

  /** Each case has its own level, so the Ez of one is not added to the level of the other. */
  @ParameterizedTest
  @CsvSource({"0.5,0", "0,0.5"})
  void aSteeredBeamIsNotRaised(double u, double v) {
    Dipoles array = beams(0, u, v);
    Source source = Source.of(scan(array, Polarisation.UNSTATED)).withPower(array.power(1));
    Place at = new Place(60 * L * u, 60 * L * v, 60 * L * Math.sqrt(0.75));
    assertThat(density(source, Limit.of(1), at)).isCloseTo(array.density(at), withinPercentage(3));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aKnownGainGivesTheWeakerLobeItsLevelToo(boolean ofEx) {
    Dipoles array = beams(0.5, 0.6, 0);
    double peak = 0;
    for (double u = 0.4; u < 0.8; u += 0.001) {
      peak = Math.max(peak, array.intensity(u, 0, Math.sqrt(1 - u * u)));
    }
    double gain = Physics.powerDb(4 * Math.PI * peak);
    Scan scan = scan(array, Polarisation.UNSTATED);
    Source source = Source.of(ofEx ? mirrored(scan) : scan).withGain(1, gain);
    assertThat(Physics.density(UvGrid.ofWorstCase(source).between(0, 0)))
        .isCloseTo(array.intensity(0, 0, 1), withinPercentage(2));
    assertThat(density(source, Limit.of(1), AHEAD))
        .isCloseTo(array.density(AHEAD), withinPercentage(2));
    assertThat(density(source.withPower(4), Limit.of(1), AHEAD))
        .isCloseTo(4 * array.density(AHEAD), withinPercentage(2));
  }

  @ParameterizedTest
  @EnumSource(names = {"UNSTATED", "Y"})
  void aLevelThatDependsOnItIsWarnedOf(Polarisation stated) {
    assertThat(warnings(beams(0.5, 0.5, 0.5), stated))
        .anySatisfy(
            warning ->
                assertThat(warning)
                    .contains("dB stronger", stated == Polarisation.Y ? "Scan both" : "Say which"));
    assertThat(warnings(beams(0, 0, 0), stated)).noneMatch(text -> text.contains("dB stronger"));
  }

  private List<String> warnings(Dipoles array, Polarisation stated) {
    List<String> warnings = new ArrayList<>();
    Path file = Exact.save(dir.resolve("scan.csv"), scan(array, stated));
    Nearzone.sources(file, Map.of("power", "1W"), warnings::add);
    return warnings;
  }
}
