package org.nearzone.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.nearzone.acceptance.Acceptance;
import org.nearzone.analysis.FarFieldResult;
import org.nearzone.farfield.Gain;
import org.nearzone.field.Text;

/**
 * A far field as a page for a customer: the verdict, the set-up, the corrections and the
 * uncertainty, and then the figures.
 */
final class FarFieldReport {
  private FarFieldReport() {}

  static Html of(FarFieldView view) {
    FarFieldResult result = view.result();
    FarFieldResult.AtFrequency shown = view.shown();
    String frequency = Text.frequency(shown.pattern().source().frequency());
    Html page = new Html("Far field");
    if (result.acceptance().isPresent()) {
      Acceptance verdict = result.acceptance().get();
      page.verdict(
              verdict.outcome().name().toLowerCase(Locale.ROOT), verdict.headline(), notes(view))
          .table(AcceptanceRows.cells(verdict.findings()));
    } else {
      page.verdict("plain", beam(shown), List.of());
    }
    SetupSection.add(page, "Set-up", shown.summary(), result.sweep());
    shown.gain().ifPresent(gain -> addUncertainty(page, gain, frequency));
    page.tag("h2", "Figures at " + frequency)
        .table(figures(shown))
        .tag(
            "p",
            "Directivity and beam efficiency count the power that the antenna sends forwards, so"
                + " power that missed a scan makes both read high. The beam efficiency is the share"
                + " inside the first nulls. The phase centre is fitted down to 10 dB under the"
                + " peak. An uncertainty is given at two standard uncertainties, and holds only the"
                + " errors that the scan shows or that were stated.");
    List<FarFieldResult.AtFrequency> all = result.frequencies();
    return FrequencyFigures.add(
            page,
            result.sweep().frequencies(),
            all.indexOf(shown),
            f -> view.figure(all.get(f)),
            f -> beam(all.get(f)))
        .sweep(view.rows(), true);
  }

  /** A header, and each figure's name and its value, with its uncertainty. */
  static List<List<String>> figures(FarFieldResult.AtFrequency one) {
    List<List<String>> figures = new ArrayList<>(List.of(List.of("Figure", "Value")));
    one.readings()
        .forEach(
            (figure, reading) -> {
              if (Double.isFinite(reading.value())) {
                figures.add(
                    List.of(
                        FigureText.name(figure.key()), FigureText.reading(figure.key(), reading)));
              }
            });
    return figures;
  }

  /** What goes under a verdict. */
  static List<String> notes(FarFieldView view) {
    FarFieldResult result = view.result();
    FarFieldResult.AtFrequency shown = view.shown();
    List<String> notes = new ArrayList<>(List.of(beam(shown)));
    result.mask().ifPresent(mask -> notes.add("The mask is " + mask.name() + "."));
    shown
        .gain()
        .map(gain -> gain.budget().notAssessed())
        .filter(count -> count > 0)
        .ifPresent(
            count ->
                notes.add(
                    "The gain's uncertainty leaves out "
                        + count
                        + " of the 18 terms, which were not assessed."));
    return notes;
  }

  static String beam(FarFieldResult.AtFrequency one) {
    return (one.gain().isPresent() ? "Gain " : "Directivity ")
        + FigureText.reading("gain_dbi", one.peakLevel())
        + " at "
        + Text.frequency(one.pattern().source().frequency())
        + ", towards azimuth "
        + FigureText.value("azimuth_deg", one.pattern().beam().azimuth())
        + " and elevation "
        + FigureText.value("elevation_deg", one.pattern().beam().elevation())
        + ".";
  }

  private static void addUncertainty(Html page, Gain gain, String frequency) {
    if (gain.budget().notAssessed() == gain.budget().lines().size()) {
      return;
    }
    page.tag("h2", "Uncertainty of the gain at " + frequency)
        .tag(
            "p",
            "The headings are those of NIST's 18-term budget. The same terms apply to the realised"
                + " gain, the efficiency and the EIRP, which also takes the error of the stated"
                + " power. The true uncertainty is greater by whatever was not assessed."
                + (Double.isNaN(gain.mismatchLossDb())
                    ? " The antenna's reflection was not given, so it is taken as matched: a"
                        + " measured gain is then the realised gain."
                    : ""))
        .table(AcceptanceRows.cells(gain.budget()));
  }
}
