package org.nearzone.cli;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.nearzone.aperture.Feed;
import org.nearzone.aperture.Focus;
import org.nearzone.aperture.Model;
import org.nearzone.aperture.Taper;
import org.nearzone.field.InputException;
import org.nearzone.field.Physics;
import org.nearzone.field.Units;
import org.nearzone.format.Readers;
import picocli.CommandLine.Option;

/** The flags that describe a model antenna. */
final class ModelFlags {
  @Option(
      names = "--width",
      order = 50,
      paramLabel = "W",
      description = "Model: a rectangle's size along x.")
  String width = "";

  @Option(
      names = "--height",
      order = 51,
      paramLabel = "H",
      description = "Model: a rectangle's size along y.")
  String height = "";

  @Option(
      names = "--taper",
      order = 52,
      paramLabel = "T",
      description =
          "Model: uniform, linear, parabolic:N, cosine:N, gaussian, taylor:SLL:NBAR or table:FILE.")
  String taper = "";

  @Option(
      names = "--edge",
      order = 53,
      paramLabel = "DB",
      description = "Model: the edge level a in a + (1-a)F.")
  String edge = "";

  @Option(
      names = "--pedestal",
      order = 54,
      paramLabel = "P",
      description = "Model: a constant added to F.")
  String pedestal = "";

  @Option(
      names = "--blockage",
      order = 55,
      paramLabel = "B",
      description = "Model: the blocked fraction of the radius.")
  String blockage = "";

  @Option(
      names = "--feed",
      order = 56,
      paramLabel = "N",
      description = "Model: a paraboloid's cos^N(a/2) feed.")
  String feed = "";

  @Option(
      names = "--f-over-d",
      order = 57,
      paramLabel = "R",
      description = "Model: that paraboloid's f/D.")
  String ratio = "";

  @Option(names = "--focus", order = 58, paramLabel = "R", description = "Model: the focal range.")
  String focus = "";

  @Option(
      names = "--focus-by",
      order = 59,
      paramLabel = "HOW",
      description = "Model: phase (default), ellipsoid or defocus.")
  Focus.Method method = Focus.Method.PHASE;

  /** Whether any flag is set that only a model takes. */
  boolean isSet() {
    return !(width + height + taper + edge + pedestal + blockage + feed + ratio + focus).isEmpty();
  }

  private static double number(String text, String flag, double otherwise) {
    return text.isEmpty() ? otherwise : Units.fraction(text, flag);
  }

  /** The model at each frequency. */
  List<Model> models(String diameter, String freq, Run run) {
    if (freq.isEmpty()
        || diameter.isEmpty() == (width.isEmpty() && height.isEmpty())
        || width.isEmpty() != height.isEmpty()) {
      throw new InputException(
          "There is no source. Give a scan file, --pattern FILE, or a model: --freq with either"
              + " --diameter, or --width and --height.");
    }
    boolean fed = !(feed + ratio).isEmpty();
    if ((fed && !(taper + edge + pedestal).isEmpty())
        || (focus.isEmpty() && method != Focus.Method.PHASE)) {
      throw new InputException(
          "A feed sets the illumination, so it cannot go with --taper, --edge or --pedestal; and"
              + " --focus-by needs --focus. Drop one.");
    }
    double[] frequencies =
        Arrays.stream(Units.range(freq, "--freq", f -> Units.frequency(f, "--freq")))
            .sorted()
            .distinct()
            .toArray();
    double wavelength = frequencies.length == 1 ? Physics.C / frequencies[0] : Double.NaN;
    boolean circular = width.isEmpty();
    double wide =
        Units.length(circular ? diameter : width, wavelength, circular ? "--diameter" : "--width");
    double high = circular ? Double.NaN : Units.length(height, wavelength, "--height");
    Taper shape = taper(circular, run);
    Focus focusing =
        focus.isEmpty()
            ? Focus.NONE
            : new Focus(Units.length(focus, wavelength, "--focus"), method);
    Feed horn =
        fed
            ? new Feed(number(feed, "--feed", Double.NaN), number(ratio, "--f-over-d", Double.NaN))
            : null;
    List<Model> models =
        Arrays.stream(frequencies)
            .mapToObj(
                f ->
                    new Model(
                        f, wide, high, shape, number(blockage, "--blockage", 0), focusing, horn))
            .toList();
    Model last = models.get(models.size() - 1);
    if (!circular
        && Physics.wavenumber(last.frequency())
                * Math.pow(wide * high, 2)
                / (64 * Math.pow(focusing.range(), 3))
            > 0.2) {
      run.warn(
          "A rectangle is focused separately in x and y, a Fresnel approximation that fails at its"
              + " corners for so short a --focus.");
    }
    if (models.get(0).size() < 3 * models.get(0).wavelength()) {
      run.warn(
          "The aperture is under 3 wavelengths across, where a scalar aperture model is only"
              + " rough.");
    }
    return models;
  }

  private Taper taper(boolean circular, Run run) {
    double level = edge.isEmpty() ? Double.NaN : Physics.ratio(Units.decibels(edge, "--edge"));
    double added = number(pedestal, "--pedestal", Double.NaN);
    if (taper.regionMatches(true, 0, "table:", 0, 6)) {
      double[][] columns = Readers.columns(run.input(Path.of(taper.substring(6))), run::warn);
      return Taper.table(taper.substring(6), columns[0], columns[1]).raised(level, added);
    }
    if (!edge.isEmpty() && (taper.isEmpty() || taper.equalsIgnoreCase("uniform"))) {
      throw new InputException(
          "--edge needs a taper to fall along. Add one, as in --taper parabolic:1.");
    }
    return Taper.parse(taper.isEmpty() ? "uniform" : taper, level, added, circular);
  }
}
