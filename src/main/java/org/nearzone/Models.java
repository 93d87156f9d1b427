package org.nearzone;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.nearzone.aperture.Feed;
import org.nearzone.aperture.Focus;
import org.nearzone.aperture.Model;
import org.nearzone.aperture.Taper;
import org.nearzone.field.InputException;
import org.nearzone.field.Physics;
import org.nearzone.field.SizeLimits;
import org.nearzone.field.Text;
import org.nearzone.field.Units;
import org.nearzone.format.text.TaperTable;

/** The hints that describe a model antenna. */
final class Models {
  /** The hints that only a model takes. */
  static final Set<String> HINTS =
      Set.of(
          "width", "height", "taper", "edge", "pedestal", "blockage", "feed", "f-over-d", "focus");

  private Models() {}

  private static double number(Inputs in, String name, double otherwise) {
    return in.text(name).isEmpty() ? otherwise : Units.fraction(in.text(name), "--" + name);
  }

  /** The model at each frequency. */
  static List<Model> of(Inputs in) {
    boolean circular = in.text("width").isEmpty();
    if (in.text("freq").isEmpty()
        || in.text("diameter").isEmpty() == circular
        || circular != in.text("height").isEmpty()) {
      throw new InputException(
          "There is no source. Give a scan file, --pattern FILE, or a model: --freq with either"
              + " --diameter, or --width and --height.");
    }
    boolean fed = in.any(List.of("feed", "f-over-d"));
    Focus.Method method = Text.choice(in.text("focus-by"), "--focus-by", Focus.Method.PHASE);
    if ((fed && in.any(List.of("taper", "edge", "pedestal")))
        || (in.text("focus").isEmpty() && method != Focus.Method.PHASE)) {
      throw new InputException(
          "A feed sets the illumination, so it cannot go with --taper, --edge or --pedestal; and"
              + " --focus-by needs --focus. Drop one.");
    }
    double[] frequencies =
        Arrays.stream(Units.range(in.text("freq"), "--freq", f -> Units.frequency(f, "--freq")))
            .sorted()
            .distinct()
            .toArray();
    if (frequencies.length > SizeLimits.FREQUENCIES) {
      throw new InputException(
          "--freq gives "
              + frequencies.length
              + " frequencies, past the limit of "
              + SizeLimits.FREQUENCIES
              + ". Ask for fewer.");
    }
    ToDoubleFunction<String> length =
        name ->
            Units.length(
                in.text(name),
                frequencies.length == 1 ? Physics.C / frequencies[0] : Double.NaN,
                "--" + name);
    Taper taper = taper(in, circular);
    List<Model> models =
        Arrays.stream(frequencies)
            .mapToObj(
                f -> {
                  Model model =
                      (circular
                              ? Model.circular(f, length.applyAsDouble("diameter"))
                              : Model.rectangular(
                                  f, length.applyAsDouble("width"), length.applyAsDouble("height")))
                          .withTaper(taper)
                          .withBlockage(number(in, "blockage", 0));
                  model =
                      fed
                          ? model.withFeed(
                              new Feed(
                                  number(in, "feed", Double.NaN),
                                  number(in, "f-over-d", Double.NaN)))
                          : model;
                  return in.text("focus").isEmpty()
                      ? model
                      : model.withFocus(new Focus(length.applyAsDouble("focus"), method));
                })
            .toList();
    SizeLimits.requireMemory(
        models.stream().mapToDouble(Model::bytes).sum(),
        "A model at " + models.size() + " frequencies");
    models.forEach(model -> model.warnings().forEach(in::warn));
    return models;
  }

  private static Taper taper(Inputs in, boolean circular) {
    String name = in.text("taper").isEmpty() ? "uniform" : in.text("taper");
    double edge =
        in.text("edge").isEmpty()
            ? Double.NaN
            : Physics.ratio(Units.decibels(in.text("edge"), "--edge"));
    double pedestal = number(in, "pedestal", Double.NaN);
    if (name.regionMatches(true, 0, "table:", 0, 6)) {
      TaperTable table = in.taper(Path.of(name.substring(6)));
      return Taper.table(name.substring(6), table.radii(), table.amplitudes())
          .raised(edge, pedestal);
    }
    if (edge >= 0 && name.equalsIgnoreCase("uniform")) {
      throw new InputException(
          "--edge needs a taper to fall along. Add one, as in --taper parabolic:1.");
    }
    return Taper.parse(name, edge, pedestal, circular);
  }
}
