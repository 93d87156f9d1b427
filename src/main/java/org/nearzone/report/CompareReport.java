package org.nearzone.report;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.nearzone.compare.Agreement;
import org.nearzone.compare.Alignment;
import org.nearzone.compare.Comparison;
import org.nearzone.compare.FileComparison;
import org.nearzone.compare.Pairing;
import org.nearzone.field.Physics;
import org.nearzone.field.Text;
import org.nearzone.numeric.Phasors;

/**
 * The comparison as one page: the verdict, overlays and maps to explore, the fits, and provenance.
 */
final class CompareReport {
  /**
   * Points that the page holds, over all files and frequencies. Beyond this its pictures are
   * thinned.
   */
  private static final int POINTS = 200_000;

  private CompareReport() {}

  /** The measured points of every file, laid out for drawing. */
  static List<OverlayData> views(Comparison comparison, int frequencies) {
    int each =
        Math.max(
            200, POINTS / (frequencies * (comparison.near().size() + comparison.far().size())));
    return Stream.concat(
            comparison.near().stream().flatMap(c -> OverlayData.of(c, each).stream()),
            comparison.far().stream().map(c -> OverlayData.of(c, each)))
        .toList();
  }

  /** The page. */
  static Html of(Comparison comparison, List<OverlayData> views) {
    List<FileComparison> near = comparison.near();

    Html page =
        new Html("Prediction against measurement")
            .verdict(outcome(comparison), comparison.headline(), comparison.findings());
    page.markup(Html.resource("compare.html"));
    if (!near.isEmpty()) {
      addFits(page, near);
    }
    page.sweep(ComparisonView.rows(comparison), false)
        .tag("h2", "Errors")
        .tag(
            "p",
            "Error = 20 log(‖g·E_pred − E_meas‖ / ‖E_meas‖) over all measured points, with one"
                + " complex gain g fitted. Unfitted has g = 1. Aligned also uses the offsets and"
                + " tilts.");
    addErrors(page, comparison);
    return page.charts(views.stream().map(CompareReport::data).toList(), "compare.js");
  }

  /** The word that colours a verdict. */
  static String outcome(Comparison comparison) {
    return comparison.verdict() == Comparison.Verdict.UNJUDGED
        ? "plain"
        : comparison.verdict().name().toLowerCase(Locale.ROOT);
  }

  /** A row for each file and frequency. */
  private static void addErrors(Html page, Comparison comparison) {
    List<List<String>> rows = new ArrayList<>();
    for (FileComparison c : comparison.near()) {
      for (int f = 0; f < c.pairs().size(); f++) {
        Pairing p = c.pairs().get(f);
        rows.add(
            row(
                c.file(),
                p.samples().frequency(),
                p.agreement(false),
                p.agreement(true),
                c.alignment().gains().get(f).fitted()));
      }
    }
    comparison.far().stream()
        .flatMap(List::stream)
        .forEach(c -> rows.add(row(c.file(), c.frequency(), c.all(), c.inside(), Double.NaN)));
    page.table(
        List.of(
            "File",
            "Frequency",
            "Error [dB]",
            "Unfitted [dB]",
            "Valid region [dB]",
            "Aligned [dB]",
            "Gain [dB]",
            "Phase [deg]"),
        rows);
  }

  private static void addFits(Html page, List<FileComparison> near) {
    page.tag("h2", "What explains the difference")
        .tag(
            "p",
            "Least-squares fits over all frequencies, with standard uncertainties. The true"
                + " positions are the labelled ones plus these offsets; tilts are the slopes"
                + " dz/dx and dz/dy. Gain and phase are those at the middle frequency.");
    page.table(fits(near));
    page.list(
        near.stream()
            .flatMap(c -> c.alignment().notes().stream().map(note -> name(c.file()) + ": " + note))
            .toList());
  }

  /** A header, and each file's fitted gain, offsets and tilts. */
  static List<List<String>> fits(List<FileComparison> near) {
    List<String> header =
        List.of(
            "File",
            "Gain [dB]",
            "Phase [deg]",
            "dx [mm]",
            "dy [mm]",
            "dz [mm]",
            "Tilt x [deg]",
            "Tilt y [deg]",
            "Range stretch [%]");
    return Stream.concat(Stream.of(header), near.stream().map(CompareReport::fit)).toList();
  }

  private static String name(String file) {
    return String.valueOf(Path.of(file).getFileName());
  }

  private static List<String> row(
      String file, double frequency, Agreement all, Agreement valid, double aligned) {
    return Stream.concat(
            Stream.of(name(file), Text.frequency(frequency)),
            DoubleStream.of(
                    all.fitted(),
                    all.unfitted(),
                    valid.fitted(),
                    aligned,
                    all.gainDb(),
                    all.phaseDegrees())
                .mapToObj(v -> Html.figure(v, 1)))
        .toList();
  }

  private static List<String> fit(FileComparison c) {
    Alignment a = c.alignment();
    Agreement gain = a.gains().get(a.gains().size() / 2);
    List<String> row =
        new ArrayList<>(
            List.of(
                name(c.file()),
                plusMinus(gain.gainDb(), a.gainSigmaDb()),
                plusMinus(gain.phaseDegrees(), a.phaseSigmaDegrees())));
    for (int i = 0; i < 6; i++) {
      double scale = i < 3 ? 1e3 : i == 5 ? 100 : 180 / Math.PI;
      row.add(plusMinus(scale * a.values()[i], scale * a.sigmas()[i]));
    }
    return row;
  }

  private static String plusMinus(double value, double sigma) {
    int decimals = (int) Math.max(1, Math.min(4, Math.ceil(-Math.log10(sigma))));
    return Double.isNaN(sigma)
        ? "not fitted"
        : Html.figure(value, decimals) + " ±\u00A0" + Html.figure(sigma, decimals);
  }

  /** One overlay as compare.js reads it. Gson writes each component under its name. */
  record PageOverlay(
      String title,
      String xLabel,
      String yLabel,
      double[] x,
      double[] y,
      String reference,
      List<PageFrame> frames) {}

  /** One frequency of it. Its points are packed as 16-bit numbers, in Base64. */
  record PageFrame(String label, boolean phase, String points, List<List<Double>> gains) {}

  private static PageOverlay data(OverlayData view) {
    List<PageFrame> frames = new ArrayList<>();
    for (OverlayData.Frame f : view.frames()) {
      ByteBuffer packed = ByteBuffer.allocate(f.valid().length * (f.band().length > 0 ? 15 : 13));
      for (int p = 0; p < f.valid().length; p++) {
        for (double[] field : List.of(f.measured(), f.predicted(), f.aligned())) {
          packed
              .putShort(hundredths(Physics.powerDb(Phasors.normSquared(field, p))))
              .putShort(hundredths(Phasors.degrees(field, p)));
        }
        packed.put((byte) f.valid()[p]);
        if (f.band().length > 0) {
          packed.putShort(hundredths(Physics.db(f.band()[p])));
        }
      }
      frames.add(
          new PageFrame(
              Text.frequency(f.frequency()),
              f.hasPhase(),
              Base64.getEncoder().encodeToString(packed.array()),
              f.gains().stream()
                  .map(g -> List.of(g.gainDb(), g.phaseDegrees(), g.fitted(), g.unfitted()))
                  .toList()));
    }
    return new PageOverlay(
        view.title(), view.xLabel(), view.yLabel(), view.x(), view.y(), view.reference(), frames);
  }

  private static short hundredths(double value) {
    return Double.isNaN(value) ? Short.MIN_VALUE : (short) Math.round(100 * Math.min(300, value));
  }
}
