package org.nearzone.cli;

import static org.nearzone.field.Text.fmt;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nearzone.compare.Agreement;
import org.nearzone.compare.Alignment;
import org.nearzone.compare.Diagnosis;
import org.nearzone.compare.FileComparison;
import org.nearzone.compare.Pairing;
import org.nearzone.compare.PatternComparison;
import org.nearzone.field.Gridding;
import org.nearzone.field.Interval;
import org.nearzone.field.Text;
import org.nearzone.report.CompareReport;

/** A comparison's numbers and its verdict. */
final class CompareResults {
  private static final List<String> FITTED =
      List.of("dx_m", "dy_m", "dz_m", "tilt_x_deg", "tilt_y_deg", "range_stretch");

  private CompareResults() {}

  /** Records the results, and judges them against a bar, which may be NaN. */
  static CompareReport.Verdict record(
      List<FileComparison> near, List<List<PatternComparison>> far, double bar, Run run) {
    List<String> findings =
        new ArrayList<>(
            Diagnosis.rangeScale(
                near.stream().mapToDouble(FileComparison::height).toArray(),
                near.stream().map(FileComparison::alignment).toList()));
    near.forEach(c -> findings.addAll(c.suspects()));
    for (FileComparison c : near) {
      Agreement gain = c.alignment().gains().get(c.pairs().size() / 2);
      if (c.pairs().get(0).valid().length < 5) {
        findings.add(
            c.file()
                + " has so few points that the fitted gain hides any error. Judge it by the"
                + " unfitted figure.");
      } else if (Math.abs(gain.gainDb()) > 1 && gain.fitted() < -10) {
        findings.add(
            fmt(
                "%s is %.1f dB %s than the prediction, which the fitted gain takes out. Check the"
                    + " two files' calibration if that is not expected.",
                c.file(), Math.abs(gain.gainDb()), gain.gainDb() > 0 ? "stronger" : "weaker"));
      }
    }
    findings.forEach(run::warn);
    DoubleStream.Builder all = DoubleStream.builder();
    for (FileComparison c : near) {
      double[] errors =
          IntStream.range(0, c.pairs().size()).mapToDouble(f -> record(c, f, run)).toArray();
      Arrays.stream(errors).forEach(all);
      double[] inside =
          c.pairs().stream().mapToDouble(Pairing::insideBand).filter(Double::isFinite).toArray();
      double share = Arrays.stream(inside).average().orElse(Double.NaN);
      findings.add(
          Path.of(c.file()).getFileName()
              + ": error "
              + span(errors)
              + " (unfitted "
              + span(c.pairs().stream().mapToDouble(p -> p.agreement(false).unfitted()).toArray())
              + "), and "
              + span(c.alignment().gains().stream().mapToDouble(Agreement::fitted).toArray())
              + " once aligned"
              + (Double.isNaN(c.alignment().values()[2])
                  ? "."
                  : fmt(
                      ", with dz = %.2f ± %.2f mm.",
                      1e3 * c.alignment().values()[2], 1e3 * c.alignment().sigmas()[2]))
              + (Gridding.planes(c.pairs().get(0).samples()).length < 2
                  ? ""
                  : " With a gain fitted at each range it is "
                      + span(c.pairs().stream().mapToDouble(Pairing::errorByRange).toArray())
                      + ".")
              + (inside.length == 0
                  ? ""
                  : fmt(
                      " The difference lies inside the scan's error band at %.0f%% of valid points,"
                          + " so the scan %s.",
                      100 * share,
                      share >= 0.9
                          ? "explains it"
                          : "alone does not explain it (the band leaves out the measurement's own"
                              + " errors)")));
    }
    for (List<PatternComparison> file : far) {
      for (PatternComparison c : file) {
        Map<String, Object> result = start(c.file(), c.frequency(), c.all(), c.inside(), run);
        result.put("amplitude_error_db", c.amplitudeDb());
        all.add(c.all().fitted());
      }
      double[] origin = file.get(0).origin();
      findings.add(
          Path.of(file.get(0).file()).getFileName()
              + ": far-field error "
              + span(file.stream().mapToDouble(c -> c.all().fitted()).toArray())
              + "; the normalised amplitudes differ by at most "
              + span(file.stream().mapToDouble(PatternComparison::amplitudeDb).toArray())
              + ". Phase is referred to ("
              + Text.length(origin[0])
              + ", "
              + Text.length(origin[1])
              + ", "
              + Text.length(origin[2])
              + ").");
    }
    double worst = all.build().max().orElse(Double.NaN);
    String kind = Double.isNaN(bar) ? "plain" : worst <= bar ? "pass" : "fail";
    String quality =
        worst <= -30
            ? "agree closely"
            : worst <= -20 ? "agree" : worst <= -10 ? "agree only roughly" : "disagree";
    String headline =
        (Double.isNaN(bar)
            ? fmt("Prediction and measurement %s: the worst error is %.1f dB.", quality, worst)
            : fmt(
                "%s: the worst error is %.1f dB, against a limit of %.1f dB.",
                kind.toUpperCase(Locale.ROOT), worst, bar));
    run.summary.putAll(Map.of("verdict", headline, "worst_error_db", worst));
    run.summary.put("findings", findings);
    run.summary.put(
        "notes",
        near.stream()
            .flatMap(c -> c.alignment().notes().stream().map(note -> c.file() + ": " + note))
            .toList());
    run.say(headline);
    findings.forEach(finding -> run.say("- " + finding));
    return new CompareReport.Verdict(kind, headline, findings);
  }

  private static String span(double[] levels) {
    Interval range = Interval.of(levels);
    return range.width() < 0.05
        ? fmt("%.1f dB", range.high())
        : fmt("%.1f to %.1f dB", range.low(), range.high());
  }

  private static Map<String, Object> start(
      String file, double frequency, Agreement all, Agreement valid, Run run) {
    Map<String, Object> result = run.result(frequency);
    result.put("file", file);
    result.put("error_db", all.fitted());
    result.put("unfitted_error_db", all.unfitted());
    result.put("valid_error_db", valid.fitted());
    result.put("gain_db", all.gainDb());
    result.put("phase_deg", all.phaseDegrees());
    return result;
  }

  private static double record(FileComparison c, int f, Run run) {
    Pairing pair = c.pairs().get(f);
    Alignment a = c.alignment();
    Map<String, Object> result =
        start(
            c.file(), pair.samples().frequency(), pair.agreement(false), pair.agreement(true), run);
    result.put("per_range_error_db", pair.errorByRange());
    result.put("aligned_error_db", a.gains().get(f).fitted());
    result.put("fitted_gain_db", a.gains().get(f).gainDb());
    result.put("sigma_gain_db", a.gainSigmaDb());
    result.put(
        "fitted_phase_deg",
        pair.samples().hasPhase() ? a.gains().get(f).phaseDegrees() : Double.NaN);
    result.put("sigma_phase_deg", a.phaseSigmaDegrees());
    for (int i = 0; i < FITTED.size(); i++) {
      result.put(
          "fitted_" + FITTED.get(i),
          i < 3 || i == 5 ? a.values()[i] : Math.toDegrees(a.values()[i]));
      result.put(
          "sigma_" + FITTED.get(i),
          i < 3 || i == 5 ? a.sigmas()[i] : Math.toDegrees(a.sigmas()[i]));
    }
    result.put("points", pair.valid().length);
    if (pair.band().length > 0) {
      result.put("inside_band_fraction", pair.insideBand());
    }
    return pair.agreement(false).fitted();
  }
}
