package org.nearzone.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.nearzone.acceptance.ApertureChange;
import org.nearzone.acceptance.Change;
import org.nearzone.analysis.DiffResult;
import org.nearzone.analysis.FarFieldResult;
import org.nearzone.farfield.PolarParts;
import org.nearzone.field.Grid;
import org.nearzone.field.Interval;
import org.nearzone.field.Physics;
import org.nearzone.field.Text;
import org.nearzone.numeric.Phasors;
import org.nearzone.plot.Colours;
import org.nearzone.plot.Figure;
import org.nearzone.plot.Panel;
import org.nearzone.plot.Scale;
import org.nearzone.plot.Surface;

/** What changed between two scans, with the changes first. */
public record DiffView(DiffResult result) implements ResultView {
  /**
   * The aperture's maps show only where both fields are within this share of their peaks, −20 dB.
   */
  private static final double LIT = 0.1;

  /** Each change under the key of its figure, in the order that they are reported. */
  private static Map<String, Change> changes(DiffResult.AtFrequency one) {
    Map<String, Change> all = new LinkedHashMap<>();
    all.put("gain_db", one.gain());
    one.figures().forEach((figure, change) -> all.put(figure.key().replace("_dbi", "_db"), change));
    all.put("insertion_phase_deg", one.insertionPhase());
    return all;
  }

  @Override
  public Row summary() {
    return new Row()
        .put("before", result.before().name())
        .put("after", result.after().name())
        .put("changed", result.mostChanged().hasChanged())
        .put("verdict", headline());
  }

  @Override
  public List<Row> rows() {
    return result.frequencies().stream().map(DiffView::row).toList();
  }

  private static Row row(DiffResult.AtFrequency one) {
    Row row = Row.at(one.frequency()).put("changed", one.hasChanged());
    changes(one)
        .forEach(
            (key, change) -> {
              String unit = key.substring(key.lastIndexOf('_'));
              String stem =
                  key.substring(0, key.lastIndexOf('_'))
                      + (key.startsWith("insertion") ? "" : "_change");
              row.put(stem + unit, change.value())
                  .put(stem + "_band" + unit, change.band())
                  .put(stem + "_significant", change.isSignificant());
            });
    one.aperture()
        .ifPresent(
            found ->
                row.put("aperture_change_x_m", found.place().x())
                    .put("aperture_change_y_m", found.place().y())
                    .put("aperture_change_db", found.amplitudeDb())
                    .put("aperture_change_deg", found.phaseDegrees())
                    .put("aperture_difference_db", Physics.db(found.difference().value()))
                    .put("aperture_change_significant", found.difference().isSignificant()));
    return row;
  }

  private static String signed(String key, double value) {
    String text = FigureText.value(key, value);
    return value > 0 ? "+" + text : text;
  }

  private String headline() {
    DiffResult.AtFrequency one = result.mostChanged();
    if (!one.hasChanged()) {
      return Double.isNaN(one.gain().band())
          ? "The beam lies outside the valid angle, so these scans cannot say what changed."
          : "Nothing changed by more than the scans' own errors.";
    }
    List<String> parts = new ArrayList<>();
    changes(one)
        .forEach(
            (key, change) -> {
              if (change.isSignificant()) {
                parts.add(
                    FigureText.name(key).toLowerCase(Locale.ROOT)
                        + " "
                        + signed(key, change.value()));
              }
            });
    return "Changed at "
        + Text.frequency(one.frequency())
        + ": "
        + (parts.isEmpty() ? "the field on part of the aperture" : String.join(", ", parts))
        + ".";
  }

  private List<String> findings() {
    List<String> findings = new ArrayList<>();
    result
        .mostChanged()
        .aperture()
        .ifPresent(
            found ->
                findings.add(
                    found.difference().isSignificant()
                        ? "The aperture differs most at x = "
                            + FigureText.value("x_m", found.place().x())
                            + ", y = "
                            + FigureText.value("y_m", found.place().y())
                            + ", by "
                            + signed("_db", found.amplitudeDb())
                            + " and "
                            + signed("_deg", found.phaseDegrees())
                            + " beyond the change that is common to all of it."
                        : "No part of the aperture changed more than the rest, within the scans'"
                            + " errors."));
    findings.add(
        "The gain and the insertion phase assume that the receiver and its cables did not change"
            + " between the scans.");
    return findings;
  }

  private List<List<String>> cells() {
    List<List<String>> cells = new ArrayList<>();
    cells.add(
        List.of(
            "At " + Text.frequency(result.mostChanged().frequency()),
            "After − before",
            "Scans' errors",
            "More than those?"));
    changes(result.mostChanged())
        .forEach(
            (key, change) -> {
              if (Double.isFinite(change.value())) {
                boolean known = Double.isFinite(change.band());
                cells.add(
                    List.of(
                        FigureText.name(key),
                        signed(key, change.value()),
                        known ? "± " + FigureText.value(key, change.band()) : "–",
                        known ? change.isSignificant() ? "yes" : "no" : "not known"));
              }
            });
    return cells;
  }

  @Override
  public List<String> listing() {
    List<String> lines = new ArrayList<>(List.of(headline().replace('\u00A0', ' ')));
    findings().forEach(finding -> lines.add("- " + finding.replace('\u00A0', ' ')));
    lines.add("");
    lines.addAll(Listing.aligned(cells()));
    if (result.frequencies().size() > 1) {
      lines.add("");
      lines.addAll(Listing.table(Listing.sweep(rows())));
    }
    return lines;
  }

  @Override
  public Figure figure() {
    DiffResult.AtFrequency one = result.mostChanged();
    List<CutPlot.Trace> traces =
        List.of(trace("before", one.before(), 0), trace("after", one.after(), one.gain().value()));
    List<Panel> panels =
        new ArrayList<>(
            new CutPlot(traces, CutStyle.ABSOLUTE, "dB from the first peak", Optional.empty())
                .panels());
    one.aperture()
        .ifPresent(
            found -> {
              double[] a = found.before().values()[0];
              double[] b = found.after().values()[0];
              double common = one.insertionPhase().value();
              panels.add(
                  map(
                      found,
                      "Aperture: change of amplitude",
                      "dB",
                      p -> Physics.powerDb(Phasors.normSquared(b, p) / Phasors.normSquared(a, p))));
              panels.add(
                  map(
                      found,
                      "Aperture: change of phase",
                      "deg",
                      p ->
                          common
                              + Math.IEEEremainder(
                                  Phasors.degrees(b, p) - Phasors.degrees(a, p) - common, 360)));
            });
    return new Figure(
        "From "
            + SourceRows.shortName(result.before())
            + " to "
            + SourceRows.title(result.after(), one.frequency()),
        panels,
        2,
        440);
  }

  private static CutPlot.Trace trace(String name, FarFieldResult.AtFrequency far, double peakDb) {
    return new CutPlot.Trace(
        name, far.pattern(), new PolarParts(far.pattern(), far.mainBeam().basis()), peakDb);
  }

  private static Panel map(
      ApertureChange found, String title, String unit, IntToDoubleFunction change) {
    Grid before = found.before();
    double firstFloor = Math.pow(LIT * before.peak(), 2);
    double secondFloor = Math.pow(LIT * found.after().peak(), 2);
    double[] values =
        IntStream.range(0, before.size())
            .mapToDouble(
                p ->
                    before.intensity(p) > firstFloor || found.after().intensity(p) > secondFloor
                        ? change.applyAsDouble(p)
                        : Double.NaN)
            .toArray();
    Interval range = Interval.of(values);
    // The scale is at least 1 dB or 1° wide, so that noise does not look like a fault.
    double half = Math.max(0.5, range.width() / 2);
    Surface surface = new Surface(before.x().values(), before.y().values(), values);
    return new Panel(title, Scale.over("x [m]", surface.x()), Scale.over("y [m]", surface.y()))
        .square()
        .map(
            surface::nearest,
            Scale.over(
                "after − before [" + unit + "]", range.centre() - half, range.centre() + half),
            Colours.SMOOTH);
  }

  @Override
  public Html page() {
    Html page =
        new Html("What changed")
            .verdict(
                result.mostChanged().hasChanged() ? "undecided" : "plain", headline(), findings())
            .table(cells());
    SetupSection.add(page, "Before", result.mostChanged().before().summary(), result.before());
    SetupSection.add(page, "After", result.mostChanged().after().summary(), result.after());
    return page.markup(figure().svg())
        .tag("p", "The aperture is shown where either field is within 20 dB of its peak.")
        .sweep(rows(), true);
  }
}
