package org.nearzone.field;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.StringJoiner;

/** Internal: numbers and foreign text as messages show them, whatever the locale. */
public final class Text {
  private Text() {}

  /** {@link String#format} in the root locale. */
  @SuppressWarnings("AnnotateFormatMethod")
  public static String fmt(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }

  /** A number to so many significant digits, without trailing zeros. */
  public static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    double size = Math.abs(value);
    return size == 0 || (size >= 1e-5 && size < 1e12)
        ? rounded.toPlainString()
        : rounded.toString().toLowerCase(Locale.ROOT);
  }

  /** A length in metres, or in millimetres below one metre. */
  public static String length(double metres) {
    return Math.abs(metres) < 0.99995 && metres != 0
        ? number(Math.rint(metres * 1e12) / 1e9, 4) + " mm"
        : number(metres, 5) + " m";
  }

  /** A frequency in GHz or MHz. */
  public static String frequency(double hertz) {
    if (hertz < 1e6) {
      return number(hertz, 7) + " Hz";
    }
    return hertz >= 1e9 ? number(hertz / 1e9, 7) + " GHz" : number(hertz / 1e6, 7) + " MHz";
  }

  /** A short account of a sorted list of frequencies. */
  public static String frequencies(double[] hertz) {
    if (hertz.length > 4) {
      return hertz.length
          + " frequencies from "
          + frequency(hertz[0])
          + " to "
          + frequency(hertz[hertz.length - 1]);
    }
    StringJoiner list = new StringJoiner(", ");
    for (double f : hertz) {
      list.add(frequency(f));
    }
    return list.toString();
  }

  /** Text with control characters replaced, so that it cannot drive a terminal. */
  public static String printable(String text) {
    StringBuilder out = new StringBuilder(text);
    for (int i = 0; i < out.length(); i++) {
      char c = out.charAt(i);
      if ((Character.isISOControl(c) && c != '\n') || c >= 0xFFFE) {
        out.setCharAt(i, c == '\t' ? ' ' : '?');
      }
    }
    return out.toString();
  }

  /** A short quotation from a file. */
  public static String quote(String text) {
    String line = printable(text.strip());
    return "'" + (line.length() > 60 ? line.substring(0, 57) + "..." : line) + "'";
  }

  /** Text that stays text inside HTML or SVG. */
  public static String escaped(String text) {
    return printable(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }
}
