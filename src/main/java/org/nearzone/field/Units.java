package org.nearzone.field;

import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Internal: quantities with units, as flags and file headers give them. All results are SI. */
public final class Units {
  private static final Map<String, Double> LENGTHS =
      Map.ofEntries(
          Map.entry("m", 1.0),
          Map.entry("meter", 1.0),
          Map.entry("meters", 1.0),
          Map.entry("metre", 1.0),
          Map.entry("metres", 1.0),
          Map.entry("km", 1e3),
          Map.entry("cm", 1e-2),
          Map.entry("centimeter", 1e-2),
          Map.entry("centimetre", 1e-2),
          Map.entry("centimeters", 1e-2),
          Map.entry("millimeter", 1e-3),
          Map.entry("millimetre", 1e-3),
          Map.entry("micrometer", 1e-6),
          Map.entry("micrometers", 1e-6),
          Map.entry("microns", 1e-6),
          Map.entry("foot", 0.3048),
          Map.entry("centimetres", 1e-2),
          Map.entry("mm", 1e-3),
          Map.entry("millimeters", 1e-3),
          Map.entry("millimetres", 1e-3),
          Map.entry("um", 1e-6),
          Map.entry("µm", 1e-6),
          Map.entry("μm", 1e-6),
          Map.entry("mil", 25.4e-6),
          Map.entry("in", 0.0254),
          Map.entry("inch", 0.0254),
          Map.entry("inches", 0.0254),
          Map.entry("ft", 0.3048),
          Map.entry("feet", 0.3048));
  private static final Map<String, Double> FREQUENCIES =
      Map.of(
          "hz",
          1.0,
          "hertz",
          1.0,
          "s-1",
          1.0,
          "gigahertz",
          1e9,
          "megahertz",
          1e6,
          "khz",
          1e3,
          "mhz",
          1e6,
          "ghz",
          1e9,
          "thz",
          1e12);

  private Units() {}

  /** A number and the unit that follows it, which may be empty. */
  public record Quantity(double value, String unit) {
    String key() {
      return unit.toLowerCase(Locale.ROOT);
    }
  }

  /** Splits text such as {@code 6.5GHz}; {@code what} names it in an error. */
  public static Quantity split(String text, String what) {
    String s = text.strip().replace('−', '-').replace('–', '-');
    int end = 0;
    while (end < s.length() && isNumeric(s, end)) {
      end++;
    }
    try {
      double value = Double.parseDouble(s.substring(0, end));
      if (Double.isFinite(value)) {
        return new Quantity(value, s.substring(end).strip());
      }
    } catch (NumberFormatException e) {
      throw new InputException(
          what
              + ": "
              + Text.quote(text)
              + " is not a number. Write a value such as 25cm, 6.5GHz or -80dB.",
          e);
    }
    throw new InputException(what + ": " + Text.quote(text) + " is too large. Check the exponent.");
  }

  private static boolean isNumeric(String s, int i) {
    char c = s.charAt(i);
    boolean exponent =
        (c == 'e' || c == 'E')
            && i > 0
            && i + 1 < s.length()
            && "0123456789+-".indexOf(s.charAt(i + 1)) >= 0;
    return exponent || "0123456789+-.".indexOf(c) >= 0;
  }

  /** Metres in a length unit, or NaN if the name is not one. */
  public static double metresIn(String unit) {
    return LENGTHS.getOrDefault(unit.strip().toLowerCase(Locale.ROOT), Double.NaN);
  }

  /** Hertz in a frequency unit, or NaN if the name is not one. */
  public static double hertzIn(String unit) {
    return FREQUENCIES.getOrDefault(unit.strip().toLowerCase(Locale.ROOT), Double.NaN);
  }

  /** Whether a unit's name means wavelengths. */
  public static boolean isWavelengths(String unit) {
    String key = unit.toLowerCase(Locale.ROOT);
    return key.equals("lambda")
        || key.equals("λ")
        || key.equals("wl")
        || key.startsWith("wavelength");
  }

  /** A length. The wavelength is NaN where there is no single one. */
  public static double length(String text, double wavelength, String what) {
    Quantity q = split(text, what);
    if (isWavelengths(q.unit)) {
      return q.value * requireOneWavelength(wavelength, what);
    }
    double metres = q.value * (q.unit.isEmpty() ? 1 : metresIn(q.unit));
    if (Double.isNaN(metres)) {
      throw unknown(what, q, "m, cm, mm, um, km, in, ft or lambda");
    }
    if (Math.abs(metres) > 1e9) {
      throw new InputException(what + ": " + text + " is past the limit of 1e9 m. Check the unit.");
    }
    return metres;
  }

  /**
   * The wavelength that a length in wavelengths counts. NaN, which stands for several, is refused.
   */
  static double requireOneWavelength(double wavelength, String what) {
    if (Double.isNaN(wavelength)) {
      throw new InputException(
          what
              + ": a length in wavelengths needs one frequency. Pick it with ‹freq›, or give the"
              + " length in m or mm.");
    }
    return wavelength;
  }

  /** A frequency from 1 MHz to 100 THz. */
  public static double frequency(String text, String what) {
    Quantity q = split(text, what);
    double hertz = q.value * (q.unit.isEmpty() ? 1 : hertzIn(q.unit));
    if (Double.isNaN(hertz)) {
      throw unknown(what, q, "Hz, kHz, MHz, GHz or THz");
    }
    return plausibleFrequency(hertz, what);
  }

  /** Refuses a frequency that no antenna range uses, which is usually a missing unit. */
  public static double plausibleFrequency(double hertz, String what) {
    if (!(hertz >= 1e6 && hertz <= 1e14)) {
      String hint = hertz > 0 && hertz < 1e6 ? Text.number(hertz, 7) : "10";
      throw new InputException(
          what
              + ": a frequency of "
              + Text.number(hertz, 7)
              + " Hz is implausible (the range is 1 MHz to 100 THz). Give its unit, as in "
              + hint
              + "GHz.");
    }
    return hertz;
  }

  /** A power above zero, in watts. */
  public static double power(String text, String what) {
    Quantity q = split(text, what);
    if (q.unit.equals("mw") || q.unit.equals("Mw")) {
      throw new InputException(
          what + ": '" + q.unit + "' could be milliwatts or megawatts. Write mW or MW.");
    }
    double watts =
        switch (q.key()) {
          case "", "w" -> q.value;
          case "kw" -> q.value * 1e3;
          case "mw" -> q.value * (q.unit.equals("MW") ? 1e6 : 1e-3);
          case "uw", "µw" -> q.value * 1e-6;
          case "dbm" -> 1e-3 * Math.pow(10, q.value / 10);
          case "dbw" -> Math.pow(10, q.value / 10);
          default -> throw unknown(what, q, "W, mW, kW, MW, dBm or dBW");
        };
    return plausiblePower(watts, what);
  }

  /** Refuses a power that no transmitter has. */
  public static double plausiblePower(double watts, String what) {
    if (!(watts > 0 && watts < 1e13)) {
      throw new InputException(
          what
              + ": "
              + Text.number(watts, 6)
              + " W is not a possible power. Give one above zero, such as 10W or 47dBm.");
    }
    return watts;
  }

  /** A time above zero, in seconds. */
  public static double seconds(String text, String what) {
    Quantity q = split(text, what);
    double value =
        q.value
            * switch (q.key()) {
              case "", "s" -> 1;
              case "ms" -> 1e-3;
              case "us", "µs", "μs" -> 1e-6;
              case "ns" -> 1e-9;
              case "ps" -> 1e-12;
              case "min" -> 60;
              case "h" -> 3600;
              default -> throw unknown(what, q, "ns, us, ms, s, min or h");
            };
    if (value < 0) {
      throw new InputException(what + ": a time cannot be negative. Give one such as 2us.");
    }
    return value;
  }

  /** Two lengths, x and y. */
  public static double[] position(String text, double wavelength, String what) {
    double[] values = range(text, what, t -> length(t, wavelength, what));
    if (values.length != 2) {
      throw new InputException(what + " takes x,y, as in 0,25mm.");
    }
    return values;
  }

  /** A power density above zero, in W/m². */
  public static double density(String text, String what) {
    Quantity q = split(text, what);
    double value =
        switch (q.key().replace("²", "2").replace("^", "")) {
          case "", "w/m2" -> q.value;
          case "mw/cm2" -> q.value * 10;
          case "uw/cm2", "µw/cm2" -> q.value * 1e-2;
          case "mw/m2" -> q.value * 1e-3;
          default -> throw unknown(what, q, "W/m2, mW/cm2, uW/cm2 or mW/m2");
        };
    if (!(value > 0)) {
      throw new InputException(what + ": a power density must be above zero, such as 10W/m2.");
    }
    return value;
  }

  /** A level in decibels. */
  public static double decibels(String text, String what) {
    Quantity q = split(text, what);
    if (!q.unit.isEmpty() && !q.key().equals("db") && !q.key().equals("dbi")) {
      throw unknown(what, q, "dB");
    }
    if (Math.abs(q.value) > 400) {
      throw new InputException(
          what + ": " + text + " is implausible. Give a level within 400 dB of zero.");
    }
    return q.value;
  }

  /** An angle in degrees. */
  public static double degrees(String text, String what) {
    Quantity q = split(text, what);
    return switch (q.key()) {
      case "", "deg", "°" -> q.value;
      case "rad" -> Math.toDegrees(q.value);
      default -> throw unknown(what, q, "deg or rad");
    };
  }

  /** A plain number, or a percentage. */
  public static double fraction(String text, String what) {
    Quantity q = split(text, what);
    return switch (q.unit) {
      case "" -> q.value;
      case "%" -> q.value / 100;
      default -> throw unknown(what, q, "a plain number or %");
    };
  }

  /** The values of {@code a}, {@code a,b,c}, {@code from:to:count} or {@code from:to:count:log}. */
  public static double[] range(String text, String what, ToDoubleFunction<String> one) {
    if (text.indexOf(':') < 0) {
      String[] items = text.split(",", -1);
      double[] values = new double[items.length];
      for (int i = 0; i < items.length; i++) {
        requireUnitsAlike(items[i], items[items.length - 1], what);
        values[i] = one.applyAsDouble(items[i]);
      }
      return values;
    }
    String[] parts = text.split(":", -1);
    boolean log = parts.length == 4 && parts[3].equalsIgnoreCase("log");
    if (parts.length != 3 && !log) {
      throw new InputException(
          what
              + ": "
              + Text.quote(text)
              + " is not a range. Write a, a,b,c, from:to:count or from:to:count:log.");
    }
    requireUnitsAlike(parts[0], parts[1], what);
    double from = one.applyAsDouble(parts[0]);
    double to = one.applyAsDouble(parts[1]);
    Quantity count = split(parts[2], what);
    if (!count.unit.isEmpty()
        || count.value != Math.rint(count.value)
        || count.value < (from == to ? 1 : 2)
        || count.value > SizeLimits.COUNT) {
      throw new InputException(
          what
              + ": the count in from:to:count must be a whole number from 2 to the limit of "
              + SizeLimits.COUNT
              + ", not "
              + Text.quote(parts[2])
              + ".");
    }
    if (log && !(from > 0 && to > 0)) {
      throw new InputException(what + ": a log range needs both ends above zero.");
    }
    return spaced(from, to, (int) count.value, log);
  }

  /** So many values from one end to the other, in equal steps or equal ratios. */
  static double[] spaced(double from, double to, int count, boolean log) {
    double[] values = new double[count];
    for (int i = 0; i < values.length; i++) {
      double t = i / Math.max(1.0, values.length - 1);
      values[i] = log ? from * Math.pow(to / from, t) : from + (to - from) * t;
    }
    values[values.length - 1] = to;
    return values;
  }

  /** "10,20cm" reads as 10 m and 20 cm, which is seldom what was meant. */
  private static void requireUnitsAlike(String item, String last, String what) {
    Quantity q = split(item, what);
    String unit = split(last, what).unit;
    boolean base =
        unit.isEmpty() || unit.equals("m") || unit.equals("deg") || unit.equalsIgnoreCase("hz");
    if (q.unit.isEmpty() && q.value != 0 && !base) {
      throw new InputException(
          what
              + ": '"
              + item
              + "' has no unit but '"
              + last
              + "' has one. Give each value its unit, as in "
              + item
              + unit
              + ".");
    }
  }

  private static InputException unknown(String what, Quantity q, String known) {
    return new InputException(
        what + ": unknown unit " + Text.quote(q.unit) + ". Use " + known + ".");
  }

  /** A length for each second or minute, such as 100mm/s, in m/s. A bare number is in m/s. */
  public static double speed(String text, String what) {
    String[] parts = text.split("/", 2);
    if (parts.length == 2
        ? !parts[1].strip().matches("(?i)s|sec|min")
        : !split(text, what).unit().isEmpty()) {
      throw new InputException(
          what + ": " + Text.quote(text) + " is not a speed. Write it as in 100mm/s or 6m/min.");
    }
    return length(parts[0], Double.NaN, what)
        / (parts.length == 2 && parts[1].strip().equalsIgnoreCase("min") ? 60 : 1);
  }
}
