package org.nearzone.scan;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nearzone.Exact;
import org.nearzone.Nearzone;
import org.nearzone.campaign.Dipoles;
import org.nearzone.field.Grid;
import org.nearzone.field.Interval;
import org.nearzone.field.Place;
import org.nearzone.field.Points;
import org.nearzone.field.Scan;
import org.nearzone.numeric.Phasors;
import org.nearzone.propagation.Propagator;
import org.nearzone.propagation.Settings;
import org.nearzone.spectrum.Source;

/** What a correction leaves in a scan lies inside the error band, against exact dipoles. */
class LeftInTest {
  private static final double L = Exact.L;
  private static final List<Place> ON_AXIS =
      IntStream.range(0, 12).mapToObj(p -> new Place(0, 0, (10 + 3 * p) * L)).toList();

  @TempDir Path dir;

  private Dipoles array = tapered(8, 2);

  /** A square array whose field falls to 1/e at some radius, in wavelengths. */
  private static Dipoles tapered(int side, double radius) {
    return Dipoles.panel(
        Exact.FREQUENCY,
        side,
        side,
        0.55,
        (x, y) -> new Complex(Math.exp(-(x * x + y * y) / (radius * radius))));
  }

  /** A scan with another field added to it, and then multiplied by the receiver's gain. */
  private static Scan with(Scan scan, Grid added, double share, Complex gain) {
    double[][] values = new double[2][];
    for (int c = 0; c < values.length; c++) {
      double[] sum = Phasors.add(scan.grid().values()[c].clone(), share, added.values()[c]);
      values[c] = Phasors.add(new double[sum.length], gain.getReal(), gain.getImaginary(), sum);
    }
    return scan.with(new Grid(scan.grid().x(), scan.grid().y(), values));
  }

  /** A scan with an echo that has been to the probe, back to the antenna and out again. */
  private Scan echoed(double distance, double echo, Complex gain) {
    return with(
        array.scan(35, 0.45, distance), array.scan(35, 0.45, 3 * distance).grid(), echo, gain);
  }

  /** At each place on the axis: the error of Ey and its band, as shares of the true field. */
  private double[][] errorsAndBands(Source source) {
    Points points = Points.of(ON_AXIS);
    Grid field = new Propagator(source, Settings.DEFAULT).points(points).values();
    double[] band = ErrorBudget.quick(source, ErrorBudget.Stated.NONE, 1).at(points).total();
    double[] errors = new double[band.length];
    for (int p = 0; p < band.length; p++) {
      double[] exact = array.electric(0, 0, ON_AXIS.get(p).z());
      double size = Math.hypot(exact[2], exact[3]);
      errors[p] = Math.hypot(field.re(1, p) - exact[2], field.im(1, p) - exact[3]) / size;
      band[p] /= size;
    }
    return new double[][] {errors, band};
  }

  private void assertHeld(Source source, double leastError, double widestBand) {
    double[][] found = errorsAndBands(source);
    assertThat(found[0][0]).as("the error that is left").isGreaterThan(leastError);
    for (int p = 0; p < ON_AXIS.size(); p++) {
      assertThat(found[1][p]).isBetween(found[0][p], widestBand);
    }
  }

  private Source combined(double distance, double echo, Complex gain) {
    Path first = Exact.save(dir.resolve("first.csv"), echoed(distance, echo, Complex.ONE));
    Path second = Exact.save(dir.resolve("second.csv"), echoed(distance + 0.25, echo, gain));
    return Nearzone.sources(first, Map.of("combine", second.toString()), note -> {}).get(0);
  }

  /** The fitted gain takes up the part of the echo that has the direct wave's shape. */
  @ParameterizedTest
  @CsvSource({"2,0.08", "2.3,0.03", "3.1,0.08"})
  void anEchoThatHidesInAFittedGainIsInTheBand(double distance, double echo) {
    assertHeld(combined(distance, echo, Exact.turn(2)), echo / 3, 0.15);
  }

  /** A fit of sources gives the second plane a gain of its own, even where the receiver did not. */
  @Test
  void anEchoThatAFitOfSourcesAbsorbsIsInTheBand() {
    // So broad a beam keeps its shape on the way, which leaves the fit little residual.
    array = tapered(22, 3);
    Path first = Exact.save(dir.resolve("first.csv"), echoed(2, 0.08, Complex.ONE));
    Path second = Exact.save(dir.resolve("second.csv"), echoed(2.25, 0.08, Complex.ONE));
    Map<String, String> flags = Map.of("combine", second.toString(), "reconstruct", "true");
    assertHeld(Nearzone.sources(first, flags, note -> {}).get(0), 0.02, 0.15);
  }

  @Test
  void aHiddenEchoIsReported() {
    List<Scan> scans = List.of(echoed(2, 0.08, Complex.ONE), echoed(2.25, 0.08, Exact.turn(2)));
    assertThat(Combination.of(scans, List.of("a", "b"), Settings.DEFAULT).report().finding())
        .contains("may hide in that gain", "one gain and phase reference");
  }

  /** The band stays under a quarter of the echo that the other scans hold. */
  @Test
  void withNoEchoOrWithOneGainTheBandStaysNarrow() {
    assertHeld(combined(2, 0, Exact.turn(2)), 0, 0.02);
    assertThat(Interval.of(errorsAndBands(combined(2, 0.08, Complex.ONE))[1]).high())
        .isLessThan(0.02);
  }

  /**
   * The first scatterer is hard to tell from the scan's own edge, and the second is so strong that
   * it could be part of the antenna. The filter leaves both.
   */
  @ParameterizedTest
  @CsvSource({"9,0.05", "3,0.2"})
  void scatterThatTheFilterLeavesIsInTheBand(double distance, double share) {
    Scan clean = array.scan(35, 0.48, distance);
    Dipoles scatterer = new Dipoles(Exact.FREQUENCY, new ArrayList<>(), new ArrayList<>());
    scatterer.addBacked(6.5 * L, 0, 0, Complex.ZERO, Complex.ONE, 1);
    Grid scatter = scatterer.scan(35, 0.48, distance).grid();
    Scan scan = with(clean, scatter, share * clean.grid().peak() / scatter.peak(), Complex.ONE);
    scan = scan.with(scan.setup().withDiameter(4.4 * L));
    assertThat(ScatterFilter.of(scan, Settings.DEFAULT).scan()).isSameAs(scan);
    Path file = Exact.save(dir.resolve("scan.csv"), scan);
    Source source = Nearzone.sources(file, Map.of("filter-scatter", "true"), note -> {}).get(0);
    assertHeld(source, share / 10, 4 * share);
  }
}
