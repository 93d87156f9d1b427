package org.nearzone.acceptance;

import static org.nearzone.field.Text.fmt;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.nearzone.field.InputException;
import org.nearzone.field.Interval;
import org.nearzone.field.Text;
import org.nearzone.spectrum.Source;

/**
 * A limit on a pattern's level against the angle from its peak.
 *
 * <pre>{@code
 * Mask mask = Mask.ITU_S465.upTo(40);
 * }</pre>
 */
public final class Mask {
  /** ITU-R S.465-6, in every direction from the first side lobe outwards. */
  public static final Mask ITU_S465 =
      new Mask("ITU-R S.465-6", source -> List.of(s465(size(source))));

  /** ITU-R S.580-6, in the azimuth cut out to 20°, for antennas of 50 wavelengths or more. */
  public static final Mask ITU_S580 =
      new Mask("ITU-R S.580-6", source -> List.of(s580(size(source))));

  /**
   * The co-polar envelope of 47 CFR 25.209(a), with the azimuth cut taken as tangent to the
   * geostationary arc.
   */
  public static final Mask FCC_25_209 =
      new Mask("FCC 25.209", source -> List.of(fcc(source.frequency())));

  /** The ITU's envelopes change at an antenna of this many wavelengths. */
  private static final double LARGE = 50;

  private final String name;
  private final Function<Source, List<Envelope>> envelopes;

  private Mask(String name, Function<Source, List<Envelope>> envelopes) {
    this.name = name;
    this.envelopes = envelopes;
  }

  /**
   * Internal: a mask whose lines are the same at every frequency.
   *
   * @hidden
   */
  public static Mask of(String name, List<Envelope> lines) {
    return new Mask(name, source -> lines);
  }

  /**
   * Internal: the standard's mask that a word names, if it names one.
   *
   * @hidden
   */
  public static Optional<Mask> named(String word) {
    return Optional.ofNullable(
        Map.of("itu-s465", ITU_S465, "itu-s580", ITU_S580, "fcc-25.209", FCC_25_209)
            .get(word.toLowerCase(Locale.ROOT)));
  }

  /**
   * This mask over fewer angles. No planar scan reaches 180°, so a mask that does can never pass
   * whole.
   *
   * @param degrees the furthest angle from the peak that is judged
   * @return the shorter mask
   */
  public Mask upTo(double degrees) {
    return new Mask(
        name + " to " + Text.number(degrees, 4) + "°",
        source -> envelopes(source).stream().map(line -> line.upTo(degrees)).toList());
  }

  /** {@return the standard's or the file's name} */
  public String name() {
    return name;
  }

  /**
   * Internal: its lines for an antenna at one frequency.
   *
   * @hidden
   */
  public List<Envelope> envelopes(Source source) {
    return envelopes.apply(source);
  }

  /**
   * The antenna's diameter in wavelengths. An estimate would move the mask's start, so it must be
   * stated.
   */
  private static double size(Source source) {
    boolean stated = source.scan().isEmpty() || source.setup().diameter() > 0;
    if (!stated || !(source.diameter() > 0)) {
      throw new InputException(
          "The ITU's masks start at an angle that depends on the antenna's size. Give ‹diameter›.");
    }
    return source.diameter() / source.wavelength();
  }

  private static Envelope s465(double size) {
    double from =
        size >= LARGE ? Math.max(1, 100 / size) : Math.max(2, 114 * Math.pow(size, -1.09));
    return new Envelope(
        new double[] {Math.min(from, 180), Math.max(Math.min(from, 180), 48), 180},
        angle -> angle < 48 ? 32 - 25 * Math.log10(angle) : -10,
        true,
        false,
        Envelope.Rule.EVERYWHERE);
  }

  private static Envelope s580(double size) {
    if (size < LARGE) {
      throw new InputException(
          fmt(
              "ITU-R S.580 is for antennas of 50 wavelengths or more, and this one has %.1f. Use"
                  + " ‹mask› itu-s465.",
              size));
    }
    return new Envelope(
        new double[] {Math.max(1, 100 / size), 20},
        angle -> 29 - 25 * Math.log10(angle),
        true,
        false,
        Envelope.Rule.MOST_PEAKS);
  }

  private static Envelope fcc(double hertz) {
    double gigahertz = Math.rint(hertz / 1e3) / 1e6;
    boolean ku =
        new Interval(11.7, 12.2).contains(gigahertz) || new Interval(14, 14.5).contains(gigahertz);
    boolean ka =
        new Interval(24.75, 25.25).contains(gigahertz)
            || new Interval(27.5, 30).contains(gigahertz);
    double floorFrom = ku || ka ? 19.1 : 48;
    DoubleUnaryOperator level =
        angle -> {
          if (angle <= 9.2) {
            return angle <= 7 ? 29 - 25 * Math.log10(angle) : 8;
          }
          return angle <= floorFrom ? 32 - 25 * Math.log10(angle) : ku || ka ? 0 : -10;
        };
    return new Envelope(
        new double[] {ka ? 2 : 1.5, 7, 9.2, floorFrom, 180},
        level,
        true,
        false,
        Envelope.Rule.MOST_ANGLES);
  }
}
