package org.nearzone.report;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.Directions;
import org.nearzone.field.FarField;
import org.nearzone.field.InputException;
import org.nearzone.field.Interval;
import org.nearzone.field.Length;
import org.nearzone.field.Lengths;
import org.nearzone.field.Physics;
import org.nearzone.field.Setup;
import org.nearzone.field.Text;
import org.nearzone.format.netcdf.ResultFile;
import org.nearzone.numeric.Phasors;
import org.nearzone.plot.Colours;
import org.nearzone.plot.Figure;
import org.nearzone.plot.Panel;
import org.nearzone.plot.Scale;
import org.nearzone.plot.Surface;

/** Chooses from a NetCDF result what a picture shows. */
public final class ResultPlots {
  /** What a picture shows. */
  public enum Kind {
    AUTO,
    CUTS,
    SECTION,
    PLANE
  }

  /**
   * What the user asks of a picture. What is not given is null, or NaN for a number.
   *
   * @param kind what to show
   * @param ranges the stored ranges nearest to these are drawn
   * @param frequency Hz, if not the middle one
   * @param normalised whether a section goes on z/(D²/λ) and y/D axes
   * @param diameter the D of those axes, if not the file's
   * @param depthDb how many dB to show
   */
  public record Choice(
      Kind kind,
      @Nullable Lengths ranges,
      double frequency,
      boolean normalised,
      @Nullable Length diameter,
      double depthDb) {
    /** Whatever suits the file. */
    public static final Choice DEFAULT =
        new Choice(Kind.AUTO, null, Double.NaN, false, null, Double.NaN);
  }

  /** The usual range of a picture's levels, which reaches the far side lobes, dB. */
  private static final double USUAL_DEPTH_DB = 60;

  /** A hologram shows less, since what lies lower is the scan's own ripple, dB. */
  private static final double HOLOGRAM_DEPTH_DB = 30;

  /** A scale needs at least two of the 2.5 dB steps. */
  private static final double LEAST_DEPTH_DB = 5;

  /** More cuts than this cannot be told apart on one panel. */
  private static final int MOST_CUTS = 4;

  /** From this many ranges, a section says more than a few cuts do. */
  private static final int RANGES_OF_A_SECTION = 8;

  private static final String LEVEL = "dB from the source's peak";

  private final ResultFile file;
  private final Choice choice;
  private final int f;
  private final double wavelength;
  private final double depth;
  private final String title;

  private ResultPlots(ResultFile file, Choice choice) {
    this.file = file;
    this.choice = choice;
    double[] frequencies = file.values("frequency");
    double wanted =
        Double.isNaN(choice.frequency()) ? frequencies[frequencies.length / 2] : choice.frequency();
    f =
        IntStream.range(0, frequencies.length)
            .filter(i -> Physics.sameFrequency(frequencies[i], wanted))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        "‹freq› asks for "
                            + Text.frequency(wanted)
                            + " but the file holds "
                            + Text.frequencies(frequencies)
                            + ". Pick one of those."));
    wavelength = Physics.C / wanted;
    depth =
        Double.isNaN(choice.depthDb())
            ? USUAL_DEPTH_DB
            : Math.max(LEAST_DEPTH_DB, Math.abs(choice.depthDb()));
    title = SourceRows.shortName(file.text("title")) + ", " + Text.frequency(wanted);
  }

  /** The picture of a file. */
  public static Figure of(Path path, Choice choice) {
    try (ResultFile file = new ResultFile(path)) {
      return new ResultPlots(file, choice).figure();
    }
  }

  private Figure figure() {
    if (file.has("far_field")) {
      return farField();
    }
    if (file.has("point_level")) {
      return points();
    }
    double[] z = file.values("z");
    int[] chosen = chosenRanges(z);
    Kind kind = kind(z.length);
    if (!file.has(kind == Kind.PLANE ? "xy_field" : "xz_field")
        || (kind == Kind.SECTION && z.length < 2)) {
      throw new InputException(
          "The file does not hold what this picture needs: a plane needs predict ‹planes›, and a"
              + " section needs cuts at several ranges. Change ‹kind›.");
    }
    return switch (kind) {
      case PLANE -> plane(z, chosen[choice.ranges() == null ? chosen.length - 1 : 0]);
      case SECTION -> new Figure(title, List.of(section("x", z), section("y", z)), 1, 340);
      default ->
          new Figure(
              title, Stream.of("x", "y").flatMap(axis -> cuts(axis, z, chosen)).toList(), 2, 340);
    };
  }

  private Figure farField() {
    Directions.Kind kind = Directions.Kind.valueOf(file.text("grid").toUpperCase(Locale.ROOT));
    double[][] values =
        IntStream.range(0, file.components())
            .mapToObj(c -> file.values("far_field", f, c))
            .toArray(double[][]::new);
    return PatternPlot.of(
        title,
        new FarField(
            Physics.C / wavelength,
            new Directions(kind, file.values(kind.first), file.values(kind.second)),
            values,
            true,
            Setup.UNKNOWN),
        file.values("directivity", f),
        file.values("valid", f),
        depth);
  }

  private Figure points() {
    double[] level = file.values("point_level", f);
    double[] number = IntStream.rangeClosed(1, level.length).asDoubleStream().toArray();
    return new Figure(
        title,
        List.of(
            new Panel(
                    "Listed points",
                    Scale.over("point number", number),
                    Scale.decibels(LEVEL, depth, level))
                .line("", number, level, 0, false)
                .valid(new Surface(number, new double[1], file.values("point_valid", f))::nearest)),
        1,
        420);
  }

  /** The indices of the stored ranges that are nearest to those asked for, or else of a spread. */
  private int[] chosenRanges(double[] z) {
    Lengths asked = choice.ranges();
    IntStream indices =
        asked == null
            ? IntStream.range(0, MOST_CUTS)
                .map(i -> (int) Math.round(i * (z.length - 1) / (MOST_CUTS - 1.0)))
            : Arrays.stream(asked.metres(wavelength, "‹z›")).mapToInt(range -> nearest(z, range));
    return indices.distinct().limit(MOST_CUTS).toArray();
  }

  private static int nearest(double[] z, double range) {
    return IntStream.range(0, z.length)
        .boxed()
        .min(Comparator.comparingDouble(i -> Math.abs(z[i] - range)))
        .orElse(0);
  }

  private Kind kind(int ranges) {
    if (choice.kind() != Kind.AUTO) {
      return choice.kind();
    }
    if (choice.normalised()) {
      return Kind.SECTION;
    }
    if (file.has("xy_field")) {
      return Kind.PLANE;
    }
    return ranges >= RANGES_OF_A_SECTION && choice.ranges() == null ? Kind.SECTION : Kind.CUTS;
  }

  private String origin() {
    return "z from the " + file.text("z_origin");
  }

  private Panel section(String axis, double[] z) {
    Length stated = choice.diameter();
    double size =
        stated == null ? file.number("antenna_size") : stated.metres(wavelength, "‹diameter›");
    if (choice.normalised() && !(size > 0)) {
      throw new InputException("‹normalised› needs the antenna's size. Give ‹diameter›.");
    }
    double[] across =
        Arrays.stream(file.values(axis))
            .map(v -> choice.normalised() ? (v - file.number("through_" + axis)) / size : v)
            .toArray();
    double[] along =
        Arrays.stream(z)
            .map(v -> choice.normalised() ? v * wavelength / (size * size) : v)
            .toArray();
    Surface level = new Surface(across, along, file.values(axis + "z_level", f));
    Surface valid = new Surface(across, along, file.values(axis + "z_valid", f));
    boolean log =
        z.length > 3
            && z[0] > 0
            && z[z.length - 1] > 50 * z[0]
            && Math.abs(z[2] / z[1] - z[1] / z[0]) < 1e-6
            && !choice.normalised();
    Scale range =
        new Scale(
            choice.normalised() ? "z / (D²/λ)" : origin() + " [m]",
            along[0],
            along[along.length - 1],
            log);
    return new Panel(
            axis + "–z section, in 2.5 dB steps",
            range,
            Scale.over(choice.normalised() ? axis + " / D" : axis + " [m]", across))
        .map(
            (a, b) -> level.between(b, a),
            Scale.decibels(LEVEL, depth, level.values()),
            Colours.STEPS)
        .valid((a, b) -> valid.between(b, a));
  }

  private double[] strongest(String variable, int range) {
    return IntStream.range(0, file.components())
        .mapToObj(c -> file.values(variable, f, c, range))
        .max(Comparator.comparingDouble(Phasors::normSquared))
        .orElseThrow();
  }

  static double[] phases(double[] field) {
    return IntStream.range(0, field.length / 2)
        .mapToDouble(i -> Phasors.degrees(field, i))
        .toArray();
  }

  private Stream<Panel> cuts(String axis, double[] z, int[] chosen) {
    double[] x = file.values(axis);
    double top =
        Arrays.stream(chosen)
            .mapToDouble(r -> Interval.of(file.values(axis + "z_level", f, r)).high())
            .max()
            .orElse(0);
    boolean banded = file.has(axis + "z_uncertainty");
    Panel amplitude =
        new Panel(
            "Cuts along " + axis + (banded ? "; dashed: the error band" : ""),
            Scale.over(axis + " [m]", x),
            Scale.decibels(LEVEL, depth, top));
    Panel phase =
        new Panel(
            "Phase along " + axis,
            Scale.over(axis + " [m]", x),
            Scale.over("phase [deg]", -180, 180));
    Surface valid = new Surface(x, new double[1], file.values(axis + "z_valid", f, chosen[0]));
    for (int i = 0; i < chosen.length; i++) {
      double[] level = file.values(axis + "z_level", f, chosen[i]);
      amplitude.line("z = " + Text.number(z[chosen[i]], 3) + " m", x, level, i, false);
      for (int side = -1; side < 2 && banded; side += 2) {
        double[] band = file.values(axis + "z_uncertainty", f, chosen[i]);
        double scale = side / file.values("reference_peak")[f];
        amplitude.line(
            "",
            x,
            IntStream.range(0, x.length)
                .mapToDouble(
                    p -> Physics.db(Math.max(0, Physics.ratio(level[p]) + scale * band[p])))
                .toArray(),
            i,
            true);
      }
      Overlay.wrapped(
          phase,
          "z = " + Text.number(z[chosen[i]], 3) + " m",
          x,
          phases(strongest(axis + "z_field", chosen[i])),
          i);
    }
    return Stream.of(amplitude.valid(valid::nearest), phase.valid(valid::nearest));
  }

  private Figure plane(double[] z, int range) {
    double[] x = file.values("x");
    double[] y = file.values("y");
    double[] field = strongest("xy_field", range);
    boolean predicted = file.has("xy_level");
    double[] own =
        IntStream.range(0, field.length / 2)
            .mapToDouble(i -> Physics.powerDb(Phasors.normSquared(field, i)))
            .toArray();
    double peak = Interval.of(own).high();
    Surface level =
        new Surface(
            x,
            y,
            predicted
                ? file.values("xy_level", f, range)
                : Arrays.stream(own).map(v -> v - peak).toArray());
    DoubleBinaryOperator valid =
        predicted ? new Surface(x, y, file.values("xy_valid", f, range))::nearest : (a, b) -> 1;
    Surface phase = new Surface(x, y, phases(field));
    Surface strength = new Surface(x, y, own);
    String where = " at z = " + Text.length(z[range]);
    double shown = z[range] == 0 && Double.isNaN(choice.depthDb()) ? HOLOGRAM_DEPTH_DB : depth;
    return new Figure(
        title,
        List.of(
            new Panel("Amplitude" + where, Scale.over("x [m]", x), Scale.over("y [m]", y))
                .square()
                .map(level::between, Scale.decibels(LEVEL, shown, level.values()), Colours.SMOOTH)
                .valid(valid),
            new Panel(
                    "Phase, where within " + Text.number(shown, 3) + " dB of the peak",
                    Scale.over("x [m]", x),
                    Scale.over("y [m]", y))
                .square()
                .map(
                    (a, b) ->
                        strength.between(a, b) < peak - shown ? Double.NaN : phase.nearest(a, b),
                    Scale.over("phase [deg]", -180, 180),
                    Colours.CYCLIC)
                .valid(valid)),
        2,
        490);
  }
}
