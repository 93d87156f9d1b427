package org.nearzone.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.nearzone.analysis.ComparisonResult;
import org.nearzone.compare.Agreement;
import org.nearzone.compare.Alignment;
import org.nearzone.compare.Comparison;
import org.nearzone.compare.FileComparison;
import org.nearzone.compare.Pairing;
import org.nearzone.compare.PatternComparison;
import org.nearzone.compare.ScannerFit;
import org.nearzone.pipeline.Sweep;
import org.nearzone.plot.Figure;
import org.nearzone.scan.ScannerCalibration;

/** A comparison's verdict, and its errors and fits for each file and frequency. */
public record ComparisonView(ComparisonResult result) implements ResultView {
  @Override
  public Row summary() {
    Comparison comparison = result.comparison();
    return SourceRows.of(result.sweep())
        .put("verdict", comparison.headline())
        .put("worst_error_db", comparison.worstErrorDb())
        .putTexts("findings", comparison.findings())
        .putTexts("notes", comparison.notes())
        .putAll(scanner());
  }

  private Row scanner() {
    if (result.scanner().isEmpty()) {
      return new Row();
    }
    ScannerFit fit = result.scanner().get();
    ScannerCalibration found = fit.scanner();
    return new Row()
        .put("scanner_x_scale", found.scaleX())
        .put("scanner_y_scale", found.scaleY())
        .put("scanner_z_scale", found.scaleZ())
        .put("scanner_x_skew", found.skewX())
        .put("scanner_y_skew", found.skewY())
        .put("scanner_error_before_db", fit.beforeDb())
        .put("scanner_error_after_db", fit.afterDb());
  }

  @Override
  public List<Row> rows() {
    List<Row> rows = rows(result.comparison());
    Sweep sweep = result.sweep();
    for (Row row : rows) {
      for (int f = 0; f < sweep.sources().size(); f++) {
        if (sweep.sources().get(f).frequency() == row.number(Row.FREQUENCY)) {
          row.putAll(SourceRows.of(sweep.logs().get(f)));
        }
      }
    }
    return rows;
  }

  /** A row for each file and frequency. */
  static List<Row> rows(Comparison comparison) {
    List<Row> rows = new ArrayList<>();
    for (FileComparison file : comparison.near()) {
      for (int f = 0; f < file.pairs().size(); f++) {
        rows.add(row(file, f));
      }
    }
    for (List<PatternComparison> file : comparison.far()) {
      for (PatternComparison one : file) {
        rows.add(
            agreement(one.file(), one.frequency(), one.all(), one.inside())
                .put("amplitude_error_db", one.amplitudeDb()));
      }
    }
    return rows;
  }

  private static Row agreement(String file, double frequency, Agreement all, Agreement valid) {
    return Row.at(frequency)
        .put("file", file)
        .put("error_db", all.fitted())
        .put("unfitted_error_db", all.unfitted())
        .put("valid_error_db", valid.fitted())
        .put("gain_db", all.gainDb())
        .put("phase_deg", all.phaseDegrees());
  }

  private static Row row(FileComparison file, int frequency) {
    Pairing pair = file.pairs().get(frequency);
    Alignment fit = file.alignment();
    Agreement aligned = fit.gains().get(frequency);
    Row row =
        agreement(
                file.file(),
                pair.samples().frequency(),
                pair.agreement(false),
                pair.agreement(true))
            .put("per_range_error_db", pair.errorByRange())
            .put("aligned_error_db", aligned.fitted())
            .put("fitted_gain_db", aligned.gainDb())
            .put("sigma_gain_db", fit.gainSigmaDb())
            .put(
                "fitted_phase_deg", pair.samples().hasPhase() ? aligned.phaseDegrees() : Double.NaN)
            .put("sigma_phase_deg", fit.phaseSigmaDegrees())
            .putAll(offsets(fit))
            .put("points", pair.valid().length);
    if (pair.band().length > 0) {
      row.put("inside_band_fraction", pair.insideBand())
          .put("aligned_inside_band_fraction", file.alignedInsideBand(frequency))
          .put("band_db", pair.bandDb(aligned));
    }
    return row.put("shape_dz_m", fit.shapeOffset());
  }

  /** Each fitted offset and tilt, with its standard uncertainty. */
  private static Row offsets(Alignment fit) {
    Row row = new Row();
    for (Alignment.Parameter parameter : Alignment.Parameter.values()) {
      String name = parameter.name().toLowerCase(Locale.ROOT);
      Alignment.Estimate found = fit.of(parameter);
      if (name.startsWith("tilt")) {
        row.put("fitted_" + name + "_deg", Math.toDegrees(found.value()))
            .put("sigma_" + name + "_deg", Math.toDegrees(found.sigma()));
      } else {
        String key = name.startsWith("d") ? name + "_m" : name;
        row.put("fitted_" + key, found.value()).put("sigma_" + key, found.sigma());
      }
    }
    return row;
  }

  @Override
  public List<String> listing() {
    List<String> lines = new ArrayList<>(List.of(result.comparison().headline()));
    result.comparison().findings().forEach(finding -> lines.add("- " + finding));
    if (result.sweep().sources().size() > 1) {
      lines.add("");
      lines.addAll(Listing.table(Listing.sweep(rows())));
    }
    lines.addAll(Listing.of(scanner(), List.of()));
    return lines;
  }

  List<OverlayData> overlays() {
    return CompareReport.views(result.comparison(), result.sweep().sources().size());
  }

  @Override
  public Figure figure() {
    return Overlay.of(overlays());
  }

  @Override
  public Html page() {
    return CompareReport.of(result.comparison(), overlays());
  }
}
