package org.nearzone.field;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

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

  /** A keep-out distance, which is rounded up to three digits so that it never reads short. */
  public static String lengthUp(double metres) {
    return Double.isFinite(metres)
        ? length(
            BigDecimal.valueOf(metres)
                .round(new MathContext(3, java.math.RoundingMode.CEILING))
                .doubleValue())
        : length(metres);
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

  /** A text that lies beside a class. */
  public static String resource(Class<?> beside, String name) {
    try (InputStream in = Objects.requireNonNull(beside.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The constant that a word names, in any case, or by three or more of its first letters. */
  public static <E extends Enum<E>> E choice(String word, String what, Class<E> type) {
    String key = word.toUpperCase(Locale.ROOT).replace('-', '_');
    StringJoiner known = new StringJoiner(", ");
    for (E constant : type.getEnumConstants()) {
      if (constant.name().equals(key) || (key.length() > 2 && constant.name().startsWith(key))) {
        return constant;
      }
      known.add(constant.name().toLowerCase(Locale.ROOT).replace('_', '-'));
    }

    throw new InputException(what + ": " + quote(word) + " is unknown. Use one of " + known + ".");
  }

  /** How many letters must be added, dropped or changed to turn one word into another. */
  public static int edits(String from, String to) {
    int[] row = IntStream.rangeClosed(0, to.length()).toArray();
    for (int i = 0; i < from.length(); i++) {
      int corner = row[0]++;
      for (int j = 1; j < row.length; j++) {
        int changed = corner + (from.charAt(i) == to.charAt(j - 1) ? 0 : 1);
        corner = row[j];
        row[j] = Math.min(changed, 1 + Math.min(row[j], row[j - 1]));
      }
    }
    return row[to.length()];
  }

  /** The first few of some numbers, and their range. */
  public static String values(double[] all) {
    Interval range = Interval.of(all);
    String first =
        Arrays.stream(all).limit(3).mapToObj(v -> number(v, 5)).collect(Collectors.joining(", "));
    return range.width() > 0
        ? first + ", ... from " + number(range.low(), 5) + " to " + number(range.high(), 5)
        : range.width() == 0 ? number(range.low(), 12) : "no numbers";
  }

  /** A word as a shell would read it back. */
  public static String shellWord(String word) {
    boolean plain = !word.isEmpty();
    for (int i = 0; i < word.length(); i++) {
      plain &=
          Character.isLetterOrDigit(word.charAt(i)) || "-_./:,=+%".indexOf(word.charAt(i)) >= 0;
    }
    return plain ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  /** The words of a line as a shell would split them, up to a comment. */
  public static List<String> shellWords(String line) {
    List<String> words = new ArrayList<>();
    Matcher word =
        java.util.regex.Pattern.compile("(?:'[^']*+'|\"[^\"]*+\"|\\\\'|[^\\s])++").matcher(line);
    while (word.find() && !word.group().startsWith("#")) {
      if (!word.group().equals("\\")) {
        words.add(word.group().replaceAll("\\\\(')|'([^']*)'|\"([^\"]*)\"", "$1$2$3"));
      }
    }
    return words;
  }
}
