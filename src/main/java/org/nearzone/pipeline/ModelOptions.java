package org.nearzone.pipeline;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nearzone.aperture.Feed;
import org.nearzone.aperture.Focus;
import org.nearzone.aperture.Model;
import org.nearzone.aperture.Taper;
import org.nearzone.field.InputException;
import org.nearzone.field.Length;
import org.nearzone.field.Numbers;
import org.nearzone.field.Physics;
import org.nearzone.field.SizeLimits;
import org.nearzone.format.Readers;
import org.nearzone.format.text.TaperTable;

/**
 * A model antenna as a user describes it. What is not given is null.
 *
 * @param frequencies Hz
 * @param size its outline
 * @param illumination the field across it
 * @param blockage the blocked fraction of the radius
 * @param focus its focal range
 * @param focusBy how it is focused
 */
public record ModelOptions(
    @Nullable Numbers frequencies,
    Size size,
    Illumination illumination,
    double blockage,
    @Nullable Length focus,
    Focus.Method focusBy) {
  /** A nomograph's size if none is given: large enough for the chart to hold for any larger one. */
  private static final Length CHART_DIAMETER = new Length(100, true);

  /** Any frequency will do for a model whose every length is in wavelengths. */
  private static final double ANY_FREQUENCY = 10e9;

  /** A circle's diameter, or a rectangle's width along x and height along y. */
  public record Size(@Nullable Length diameter, @Nullable Length width, @Nullable Length height) {}

  /**
   * A taper, or a paraboloid's feed. Numbers that are not given are NaN.
   *
   * @param taper as {@link Taper#parse} takes it, or table:FILE, or nothing
   * @param edgeDb the level at the edge
   * @param pedestal a constant that is added to the taper
   * @param feedExponent n in the feed's cosⁿ(α/2)
   * @param fOverD the paraboloid's focal length over its diameter
   */
  public record Illumination(
      String taper, double edgeDb, double pedestal, double feedExponent, double fOverD) {
    private static final String TABLE = "table:";

    boolean hasFeed() {
      return !Double.isNaN(feedExponent) || !Double.isNaN(fOverD);
    }

    boolean hasTaper() {
      return !taper.isEmpty() || !Double.isNaN(edgeDb) || !Double.isNaN(pedestal);
    }

    Taper toTaper(boolean circular, Context context) {
      String name = taper.isEmpty() ? "uniform" : taper;
      double edge = Physics.ratio(edgeDb);
      if (name.regionMatches(true, 0, TABLE, 0, TABLE.length())) {
        String file = name.substring(TABLE.length());
        context.opening(Path.of(file));
        TaperTable table = Readers.taper(Path.of(file), context::warn);
        return Taper.table(file, table.radii(), table.amplitudes()).raised(edge, pedestal);
      }
      if (edge >= 0 && name.equalsIgnoreCase("uniform")) {
        throw new InputException(
            "‹edge› needs a taper to fall along. Add one, as in ‹taper› parabolic:1.");
      }
      return Taper.parse(name, edge, pedestal, circular);
    }
  }

  /** These options with the size and frequency that a nomograph takes if none are given. */
  public ModelOptions withChartDefaults() {
    Size chosen =
        size.diameter == null && size.width == null
            ? new Size(CHART_DIAMETER, null, size.height)
            : size;
    boolean allInWavelengths =
        Stream.of(chosen.diameter, chosen.width, focus)
            .allMatch(length -> length == null || length.inWavelengths());
    Numbers hertz =
        frequencies == null && allInWavelengths
            ? new Numbers(new double[] {ANY_FREQUENCY})
            : frequencies;
    return new ModelOptions(hertz, chosen, illumination, blockage, focus, focusBy);
  }

  /** The model at each frequency, in increasing order. */
  public List<Model> models(Context context) {
    boolean circular = size.width == null;
    if (frequencies == null
        || (size.diameter == null) == circular
        || circular != (size.height == null)) {
      throw new InputException(
          "There is no source. Give a scan file, ‹pattern› FILE, or a model: ‹freq› with either"
              + " ‹diameter›, or ‹width› and ‹height›.");
    }
    if ((illumination.hasFeed() && illumination.hasTaper())
        || (focus == null && focusBy != Focus.Method.PHASE)) {
      throw new InputException(
          "A feed sets the illumination, so it cannot go with ‹taper›, ‹edge› or ‹pedestal›; and"
              + " ‹focus-by› needs ‹focus›. Drop one.");
    }
    double[] hertz = frequencies.increasing();
    if (hertz.length > SizeLimits.FREQUENCIES) {
      throw new InputException(
          "‹freq› gives "
              + hertz.length
              + " frequencies, past the limit of "
              + SizeLimits.FREQUENCIES
              + ". Ask for fewer.");
    }
    double wavelength = hertz.length == 1 ? Physics.C / hertz[0] : Double.NaN;
    Taper taper = illumination.toTaper(circular, context);
    List<Model> models = Arrays.stream(hertz).mapToObj(f -> model(f, wavelength, taper)).toList();
    SizeLimits.requireMemory(
        models.stream().mapToDouble(Model::bytes).sum(),
        "A model at " + models.size() + " frequencies");
    models.forEach(model -> model.warnings().forEach(context::warn));
    return models;
  }

  private Model model(double frequency, double wavelength, Taper taper) {
    Model outline =
        size.diameter != null
            ? Model.circular(frequency, size.diameter.metres(wavelength, "‹diameter›"))
            : Model.rectangular(
                frequency,
                Objects.requireNonNull(size.width).metres(wavelength, "‹width›"),
                Objects.requireNonNull(size.height).metres(wavelength, "‹height›"));
    Model model = outline.withTaper(taper).withBlockage(blockage);
    if (illumination.hasFeed()) {
      model = model.withFeed(new Feed(illumination.feedExponent, illumination.fOverD));
    }
    return focus == null
        ? model
        : model.withFocus(new Focus(focus.metres(wavelength, "‹focus›"), focusBy));
  }
}
