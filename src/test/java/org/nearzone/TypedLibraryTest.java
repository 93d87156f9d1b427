package org.nearzone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.nearzone.analysis.HazardResult;
import org.nearzone.analysis.PredictOptions;
import org.nearzone.analysis.Prediction;
import org.nearzone.aperture.Model;
import org.nearzone.cli.Cli;
import org.nearzone.field.InputException;
import org.nearzone.field.Place;
import org.nearzone.field.Points;
import org.nearzone.field.Setup;
import org.nearzone.format.ValueForm;
import org.nearzone.hazard.Hazard;
import org.nearzone.hazard.Limit;
import org.nearzone.pipeline.ProbeChoice;
import org.nearzone.pipeline.ScanOptions;
import org.nearzone.pipeline.Sweep;
import org.nearzone.report.Report;
import org.nearzone.spectrum.Source;

/** The calls that take typed options, and return their warnings with their results. */
class TypedLibraryTest {
  private static final Path SCAN = Path.of("testdata", "scan.csv");
  private static final Path MEASURED = Path.of("testdata", "measured.csv");
  private static final ScanOptions PLAIN = ScanOptions.DEFAULT;

  @TempDir Path dir;

  static Stream<Arguments> options() {
    return Stream.of(
        arguments("freq=10GHz,11GHz", PLAIN.withFrequencies(10e9, 11e9)),
        arguments("distance=0.05", PLAIN.withDistance(0.05)),
        arguments("diameter=0.2", PLAIN.withDiameter(0.2)),
        arguments("aperture=0.2,0.1", PLAIN.withAperture(0.2, 0.1)),
        arguments("centre=0.01,0.02", PLAIN.withCentre(0.01, 0.02)),
        arguments("length-unit=in", PLAIN.withLengthUnit("in")),
        arguments("values=db-rad", PLAIN.withValues(ValueForm.DB_RAD)),
        arguments("columns=x,y,re,im", PLAIN.withColumns("x", "y", "re", "im")),
        arguments("variables=x=a", PLAIN.withVariables(Map.of("x", "a"))),
        arguments("plane=4", PLAIN.withPlane(4)),
        arguments("polarisation=y", PLAIN.withPolarisation(Setup.Polarisation.Y)),
        arguments("conjugate=true", PLAIN.withConjugate()),
        arguments("irregular=true", PLAIN.withIrregular()),
        arguments("pol2=b.csv", PLAIN.withSecondPolarisation(Path.of("b.csv"))),
        arguments("combine=a\nb", PLAIN.withFurtherScans(Path.of("a"), Path.of("b"))),
        arguments("filter-scatter=yes", PLAIN.withScatterFilter()),
        arguments("backlash=auto", PLAIN.withAutomaticBacklash()),
        arguments("gate=auto", PLAIN.withAutomaticGate()),
        arguments("gate=-1s,2s", PLAIN.withGate(-1, 2)),
        arguments("reconstruct=on", PLAIN.withReconstruction()),
        arguments("probe=WR90", PLAIN.withProbe(ProbeChoice.waveguide("WR90"))),
        arguments("power=40dBm", PLAIN.withPower(10)),
        arguments("gain=20dBi", PLAIN.withGain(20)),
        arguments("probe-gain=6dB", PLAIN.withProbeGain(6)),
        arguments("insertion-loss=30dB", PLAIN.withInsertionLoss(30)));
  }

  @ParameterizedTest
  @MethodSource("options")
  void eachTypedOptionIsItsSetting(String setting, ScanOptions typed) {
    String[] sides = setting.split("=", 2);
    assertThat(typed)
        .usingRecursiveComparison()
        .isEqualTo(PLAIN.withSetting(sides[0], sides[1]))
        .isNotEqualTo(PLAIN);
    assertThat(typed.withSetting(sides[0], "").values().isEmpty()).isTrue();
  }

  private static JsonElement results(String json) {
    JsonElement results = JsonParser.parseString(json).getAsJsonObject().get("results");
    results.getAsJsonArray().forEach(one -> one.getAsJsonObject().remove("compute_s"));
    return results;
  }

  @Test
  void aReportHasWhatItsCommandPrints() {
    Sweep sweep = Nearzone.load(SCAN, PLAIN.withPower(10));
    Map.of(
            "farfield {}",
            Report.of(Nearzone.farField(sweep)),
            "compare {} " + MEASURED,
            Report.of(Nearzone.compare(sweep, MEASURED)),
            "hazard {} --limit fcc-public --duty 0.1 --at 0,0,5m",
            Report.of(
                Nearzone.hazard(
                    sweep,
                    source -> Hazard.of(source, Limit.FCC_PUBLIC).withDuty(0.1),
                    new Place(0, 0, 5))),
            "predict {} --z 1m --span 1m --step 20mm --through 0,10mm -o " + dir.resolve("b.nc"),
            Report.of(
                Nearzone.predict(
                    sweep,
                    PredictOptions.atRanges(1).withSpan(1).withStep(0.02).withCentre(0, 0.01),
                    dir.resolve("a.nc"))))
        .forEach(
            (line, report) ->
                assertThat(results(report.json()))
                    .as(line)
                    .isEqualTo(results(Cli.ok(line + " --power 10W", SCAN).out())));
    assertThat(Cli.variable(dir.resolve("a.nc"), "yz_field"))
        .isEqualTo(Cli.variable(dir.resolve("b.nc"), "yz_field"));
  }

  @Test
  void aPredictionIsTheDirectSum() {
    Sweep sweep = Nearzone.load(SCAN, PLAIN);
    Prediction done =
        Nearzone.predict(
            sweep, PredictOptions.atPoints(Points.of(0.05, 0, 1)), dir.resolve("p.nc"));
    Complex truth = Exact.directSum(sweep.at(10e9).scan().orElseThrow()).at(0.05, 0, 1);
    assertThat(
            Cli.differenceDb(
                Cli.variable(done.file(), "point_field"),
                new double[] {truth.getReal(), truth.getImaginary()}))
        .isLessThan(-80);
    assertThat(done.worstErrorDb()).isLessThan(-80);
  }

  @Test
  void warningsComeBackWithEveryLaterResult() throws IOException {
    Sweep sweep = Nearzone.load(SCAN, PLAIN.withPower(10));
    assertThat(sweep.warnings()).singleElement().asString().contains("all radiated");
    HazardResult hazard = Nearzone.hazard(sweep, source -> Hazard.of(source, Limit.FCC_PUBLIC));
    assertThat(hazard.warnings())
        .containsAll(sweep.warnings())
        .containsAll(hazard.worst().warnings())
        .doesNotHaveDuplicates();
    assertThat(sweep.warnings()).hasSize(1);

    Report report = Report.of(hazard);
    report.writePage(dir.resolve("h.html"));
    report.writePlot(dir.resolve("h.svg"));
    report.writeCsv(dir.resolve("h.csv"));
    assertThat(Files.readString(dir.resolve("h.html")))
        .contains(hazard.headline(), "all radiated", "SHA-256");
    assertThat(Files.readString(dir.resolve("h.svg"))).contains("keep out");
    assertThat(Files.readString(dir.resolve("h.csv"))).contains("safe_distance_m", "exceeded");
    assertThat(report.listing()).contains("Keep out to");
  }

  @Test
  void anErrorNamesItsOption() {
    assertThatThrownBy(() -> Nearzone.load(Path.of("testdata", "formats", "cst.txt"), PLAIN))
        .isInstanceOfSatisfying(
            InputException.class, refusal -> assertThat(refusal.options()).containsExactly("freq"));
  }

  @Test
  void anOptionThatAPatternCannotUseIsWarnedOf() {
    assertThat(
            Nearzone.load(Path.of("testdata", "formats", "dipole.ffe"), PLAIN.withAutomaticGate())
                .warnings())
        .anyMatch(warning -> warning.startsWith("‹gate› has no effect"));
  }

  @Test
  void noOutputReplacesAnInputOrBeliesItsName() throws IOException {
    Path copy = Files.copy(SCAN, dir.resolve("scan.csv"));
    Sweep sweep = Nearzone.load(copy, PLAIN);
    Report report = Report.of(Nearzone.farField(sweep));
    assertThatThrownBy(() -> report.writeCsv(copy)).hasMessageContaining("also an input");
    assertThatThrownBy(
            () -> Nearzone.predict(sweep, PredictOptions.atRanges(1), dir.resolve("cuts.csv")))
        .hasMessageContaining(".nc");
    assertThatThrownBy(() -> report.writePlot(dir.resolve("p.jpg"))).hasMessageContaining(".png");
    assertThatThrownBy(() -> report.writeSweepPlot(dir.resolve("p.png")))
        .hasMessageContaining("two or more");
    assertThat(copy).hasSameBinaryContentAs(SCAN);
    assertThat(dir.toFile().list()).containsExactly("scan.csv");
  }

  @Test
  void aSweepOfModelsIsInOrder() {
    Source low = Model.circular(9e9, 0.1).source(1);
    Source high = Model.circular(10e9, 0.1).source(1);
    Sweep sweep = Sweep.of("dish", List.of(low, high));
    assertThat(sweep.at(10e9)).isSameAs(high);
    assertThatThrownBy(() -> sweep.at(11e9)).hasMessageContaining("9 GHz, 10 GHz");
    assertThatThrownBy(() -> Sweep.of("dish", List.of(high, low)))
        .hasMessageContaining("increasing");
  }
}
