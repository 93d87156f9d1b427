package org.nearzone.report;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.nearzone.acceptance.Envelope;
import org.nearzone.acceptance.Mask;
import org.nearzone.analysis.FarFieldResult;
import org.nearzone.farfield.Beam;
import org.nearzone.farfield.Pattern;
import org.nearzone.farfield.PolarParts;
import org.nearzone.farfield.PrincipalCut;
import org.nearzone.field.Interval;
import org.nearzone.plot.Panel;
import org.nearzone.plot.Scale;

/**
 * The E-plane and H-plane cuts of one or more patterns, inside their valid angles, with any mask.
 */
final class CutPlot {
  /** There are so many colours that can be told apart, besides the mask's black. */
  static final int MOST_TRACES = 6;

  private static final double DEPTH_DB = 60;

  /** A narrow beam is shown out to so many beamwidths, unless a mask goes further. */
  private static final double BEAMWIDTHS = 15;

  /**
   * One pattern in the plot.
   *
   * @param name what the legend calls it
   * @param peakDb the level of its whole field at the peak, on the plot's absolute scale
   */
  record Trace(String name, Pattern pattern, PolarParts parts, double peakDb) {
    static Trace of(String name, FarFieldResult.AtFrequency one) {
      return new Trace(
          name,
          one.pattern(),
          new PolarParts(one.pattern(), one.mainBeam().basis()),
          one.peakLevel().value());
    }

    double coPolarPeakDb() {
      return peakDb + parts.coPolarDb();
    }
  }

  private final List<Trace> traces;
  private final CutStyle style;
  private final List<Envelope> mask;
  private final Scale level;

  /**
   * A plot whose absolute scale has a label. The mask is drawn as it stands for the first trace.
   */
  CutPlot(List<Trace> traces, CutStyle style, String absoluteLabel, Optional<Mask> mask) {
    this.traces = traces;
    this.style = style;
    this.mask =
        mask.map(limit -> limit.envelopes(traces.get(0).pattern.source())).orElse(List.of());
    level =
        style.isNormalised()
            ? Scale.decibels("dB from the peak", DEPTH_DB, 0)
            : Scale.decibels(
                absoluteLabel, DEPTH_DB, traces.stream().mapToDouble(Trace::peakDb).toArray());
  }

  /** The two cuts, side by side. */
  List<Panel> panels() {
    return List.of(panel(0), panel(1));
  }

  private double reach() {
    Beam beam = traces.get(0).pattern.beam();
    double wanted =
        BEAMWIDTHS
            * Interval.of(beam.acrossAzimuth().width(), beam.acrossElevation().width()).high();
    double masked = mask.stream().mapToDouble(Envelope::to).max().orElse(0);
    return style.isPolar() || !(wanted > 0) ? 90 : Math.min(180, Math.max(wanted, masked));
  }

  private Panel panel(int axis) {
    List<PrincipalCut> cuts =
        traces.stream()
            .map(trace -> PrincipalCut.of(trace.pattern, trace.parts, axis, reach()))
            .toList();
    double[] valid =
        cuts.stream().flatMapToDouble(cut -> Arrays.stream(cut.validDegrees())).toArray();
    boolean crossed =
        traces.size() > 1 && cuts.stream().anyMatch(cut -> cut.crossPolar().length > 0);
    String title =
        cuts.get(0).plane()
            + (valid.length == 0
                ? ": outside the valid angle"
                : crossed ? "; dashed: cross-polar" : "");
    Panel panel =
        new Panel(
            title,
            Scale.over(
                "angle from the peak [deg]",
                style.isPolar() || valid.length == 0 ? new double[] {-90, 90} : valid),
            level);
    for (int t = 0; t < traces.size(); t++) {
      Trace trace = traces.get(t);
      PrincipalCut cut = cuts.get(t);
      double top = style.isNormalised() ? 0 : trace.coPolarPeakDb();
      boolean two = cut.crossPolar().length > 0;
      panel.line(
          traces.size() > 1 ? trace.name : two ? "co-polar" : "",
          cut.degrees(),
          raised(cut.coPolar(), top),
          t,
          false);
      if (two) {
        panel.line(
            traces.size() > 1 ? "" : "cross-polar",
            cut.degrees(),
            raised(cut.crossPolar(), top),
            traces.size() > 1 ? t : 1,
            true);
      }
    }
    mask.stream()
        .filter(line -> axis == 0 || line.rule() == Envelope.Rule.EVERYWHERE)
        .forEach(line -> addMask(panel, line, cuts.get(0).degrees()));
    return style.isPolar() ? panel.polar() : panel;
  }

  private static double[] raised(double[] levels, double db) {
    return Arrays.stream(levels).map(value -> value + db).toArray();
  }

  private void addMask(Panel panel, Envelope line, double[] degrees) {
    double peak = traces.get(0).coPolarPeakDb();
    double shift = (style.isNormalised() ? -peak : 0) + (line.absolute() ? 0 : peak);
    double[] levels =
        Arrays.stream(degrees)
            .map(Math::abs)
            .map(
                angle ->
                    angle < line.from() || angle > line.to()
                        ? Double.NaN
                        : line.level().applyAsDouble(angle) + shift)
            .toArray();
    String whose = traces.size() > 1 && shift != 0 ? " for " + traces.get(0).name : "";
    panel.line(
        (line.crossPolar() ? "cross-polar mask" : "mask") + whose,
        degrees,
        levels,
        MOST_TRACES,
        line.crossPolar());
  }
}
