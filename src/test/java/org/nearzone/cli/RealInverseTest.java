package org.nearzone.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nearzone.Figures;
import org.nearzone.Nearzone;
import org.nearzone.field.Physics;
import org.nearzone.field.Scan;
import org.nearzone.inverse.Retrieval;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Search;

/** Equivalent sources, the scanner, error bands and phase retrieval on the measured lens horns. */
@Tag("real-data")
class RealInverseTest {
  private static final String HORN = " --length-unit mm --values re-im --distance 50mm";

  @TempDir Path dir;

  private static Path horn(String band, String plane) {
    return Path.of(
        System.getProperty("real.data", ""), "lens-horns", band + "-band Plane " + plane + ".txt");
  }

  private static double quantile(Cli run, double share, ToDoubleFunction<JsonObject> figure) {
    return Search.quantile(run.results().stream().mapToDouble(figure).toArray(), share);
  }

  private static double median(Cli run, String key) {
    return quantile(run, 0.5, r -> r.get(key).getAsDouble());
  }

  /**
   * The bounds are what dense Tikhonov in NumPy reaches over the same 31 frequencies, or the aim
   * where that is met.
   */
  @ParameterizedTest
  @CsvSource({"X,10,-35.9", "X,19,-38", "Ka,10,-34"})
  void sourcesPredictBetter(String band, String plane, double bound) {
    String name = "Lens horn " + band + " " + plane + ", median aligned error, dB: ";
    Figures.record(
        name + "plain",
        median(
            Cli.ok("compare {} {}" + HORN, horn(band, "00"), horn(band, plane)),
            "aligned_error_db"),
        "–");
    Figures.atMost(
        name + "`--reconstruct`",
        median(
            Cli.ok("compare {} {} --reconstruct" + HORN, horn(band, "00"), horn(band, plane)),
            "aligned_error_db"),
        bound);
    Figures.atMost(
        name + "`--reconstruct --gate auto`",
        median(
            Cli.ok(
                "compare {} {} --reconstruct --gate auto" + HORN,
                horn(band, "00"),
                horn(band, plane)),
            "aligned_error_db"),
        Math.min(bound, band.equals("X") ? -36.5 : -34));
  }

  @ParameterizedTest
  @CsvSource({"X,05", "X,10", "X,19", "Ka,10"})
  void theBandHoldsTheMeasurement(String band, String plane) {
    Cli run =
        Cli.ok(
            "compare {} {} --reconstruct --uncertainty" + HORN,
            horn(band, "00"),
            horn(band, plane));
    String name = "Lens horn " + band + " " + plane + ", ";
    Figures.atLeast(
        name + "share inside the band: median", median(run, "aligned_inside_band_fraction"), 0.9);
    Figures.record(
        name + "share inside the band: worst frequency",
        quantile(run, 0, r -> r.get("aligned_inside_band_fraction").getAsDouble()),
        "–");
    Figures.atMost(
        name + "band over the error: median, dB",
        quantile(
            run,
            0.5,
            r -> r.get("band_db").getAsDouble() - r.get("aligned_error_db").getAsDouble()),
        9);
  }

  @ParameterizedTest
  @CsvSource({
    "X,05,''",
    "X,10,''",
    "X,19,''",
    "Ka,10,''",
    "X,05,--reconstruct",
    "X,10,--reconstruct",
    "X,19,--reconstruct",
    "Ka,10,--reconstruct"
  })
  void theBandHoldsAGatedMeasurement(String band, String plane, String fit) {
    String flags = ("--gate auto " + fit).strip();
    Cli run =
        Cli.ok("compare {} {} --uncertainty " + flags + HORN, horn(band, "00"), horn(band, plane));
    assertThat(run.results().get(0).get("gate_outcome").getAsString()).isEqualTo("applied");
    String name = "Lens horn " + band + " " + plane + " with `" + flags + "`, ";
    Figures.atLeast(
        name + "share inside the band: median", median(run, "aligned_inside_band_fraction"), 0.9);
    Figures.atLeast(
        name + "share inside the band: worst frequency",
        quantile(run, 0, r -> r.get("aligned_inside_band_fraction").getAsDouble()),
        0.75);
    Figures.record(
        name + "band over the error: median, dB",
        quantile(
            run,
            0.5,
            r -> r.get("band_db").getAsDouble() - r.get("aligned_error_db").getAsDouble()),
        "–");
  }

  @Test
  void aScannerLearnedFromTwoPlanesMendsAThird() {
    Path scanner = dir.resolve("scanner.txt");
    Cli.ok(
        "compare {} {} {} --reconstruct --learn-scanner {}" + HORN,
        horn("X", "00"),
        horn("X", "05"),
        horn("X", "10"),
        scanner);
    Figures.atMost(
        "Lens horn X 19 with the scanner learned from 05 and 10: median error with no alignment,"
            + " dB",
        median(
            Cli.ok(
                "compare {} {} --reconstruct --scanner {}" + HORN,
                horn("X", "00"),
                horn("X", "19"),
                scanner),
            "error_db"),
        -35);
  }

  @Test
  void thePhaseIsRetrieved() {
    Path found = dir.resolve("found.nc");
    Cli.ok(
        "retrieve {} {} {} --length-unit mm --values re-im --distances 50mm,125mm,200mm -o {}",
        horn("X", "00"),
        horn("X", "05"),
        horn("X", "10"),
        found);
    List<Scan> truth =
        Nearzone.read(
            horn("X", "00"),
            Map.of("length-unit", "mm", "values", "re-im", "distance", "50mm"),
            note -> {});
    List<Scan> own = Nearzone.read(found, note -> {});
    double[] errors =
        IntStream.range(0, 31)
            .mapToDouble(
                f ->
                    Physics.powerDb(
                        Phasors.mismatch(
                            own.get(f).grid().values()[0], truth.get(f).grid().values()[0])))
            .toArray();
    Figures.atMost("Lens horn X, phase from three planes: error at 10.3 GHz, dB", errors[15], -22);
    Figures.atMost(
        "Lens horn X, phase from three planes: median error over the band, dB",
        Search.quantile(errors, 0.5),
        -22);
    Figures.record(
        "Lens horn X, phase from three planes: error at the worst frequency, dB",
        Search.quantile(errors, 1),
        "–");
    for (int f = 0; f < 31; f++) {
      assertThat(errors[f] < -15 || Physics.db(own.get(f).setup().doubt()) > Retrieval.DOUBTFUL_DB)
          .as("unwarned at %d", f)
          .isTrue();
    }
  }

  @ParameterizedTest
  @CsvSource({"05", "10"})
  void twoPlanesOfOneHornShowNoChangeOfGainOrPointing(String plane) {
    Cli run = Cli.ok("diff {} {}" + HORN, horn("X", "00"), horn("X", plane));
    for (String figure : List.of("gain", "azimuth", "beamwidth_az")) {
      long held =
          run.results().stream()
              .filter(one -> !one.get(figure + "_change_significant").getAsBoolean())
              .count();
      Figures.atLeast(
          "Lens horn X 00 against "
              + plane
              + " in `diff`: frequencies at which no change of `"
              + figure
              + "` is claimed, %",
          100.0 * held / run.results().size(),
          90);
    }
  }
}
