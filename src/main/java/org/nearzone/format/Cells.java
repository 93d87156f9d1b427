package org.nearzone.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import org.nearzone.field.Text;

/** Splits lines into cells and reads them as numbers, without making strings. */
public final class Cells {
  private static final double[] POWERS = new double[23];

  static {
    POWERS[0] = 1;
    for (int i = 1; i < POWERS.length; i++) {
      POWERS[i] = 10 * POWERS[i - 1];
    }
  }

  public final Lines lines;
  public final char separator;

  /** The last line's cells: NaN where one is not a number. Empty cells at its end are dropped. */
  public double[] value = new double[16];

  public int count;
  public int numbers;

  /** Whether a number has used a decimal point, or a decimal comma. */
  public boolean sawPoint;

  public boolean sawComma;

  /** The table's columns, once they are known. */
  public int width = Integer.MAX_VALUE;

  private int[] from = new int[16];
  private int[] to = new int[16];

  /** A separator of ' ' stands for any run of spaces and tabs. */
  public Cells(Lines lines, char separator) {
    this.lines = lines;
    this.separator = separator;
  }

  /** Cells with the separator that finds the most numbers in a sample of some lines. */
  public static Cells detect(Lines lines, int first, int end) {
    char best = ',';
    long most = -1;
    for (char separator : new char[] {';', '\t', ',', ' ', '|'}) {
      Cells cells = new Cells(lines, separator);
      long score = 0;
      for (int i = end - 1; i >= first; i -= 1 + (end - first) / 40) {
        score += cells.split(i).numbers > 1 && !cells.isComment(i) ? cells.numbers : 0;
      }
      // Spaces also part the words of a cell, so they must win clearly.
      if (score > (separator == ' ' ? 1.1 : 1) * most) {
        most = score;
        best = separator;
      }
    }
    return new Cells(lines, best);
  }

  public boolean isComment(int line) {
    int i = lines.start(line);
    byte[] b = lines.bytes;
    while (i < b.length - 1 && (b[i] == ' ' || b[i] == '"')) {
      i++;
    }
    return b[i] == '#' || b[i] == '%' || b[i] == '!' || b[i] == '*' || b[i] == '/';
  }

  public Cells split(int line) {
    byte[] b = lines.bytes;
    int end = lines.end(line);
    int i = lines.start(line);
    int filled = 0;
    count = 0;
    numbers = 0;
    while (i < end) {
      while (i < end && (b[i] == ' ' || (b[i] == '\t' && separator != '\t'))) {
        i++;
      }
      int first = i;
      i = endOfCell(b, i, end);
      int last = i++;
      while (last > first && (b[last - 1] == ' ' || b[last - 1] == '\t' || b[last - 1] == '"')) {
        last--;
      }
      while (first < last && (b[first] == '"' || b[first] == ' ')) {
        first++;
      }
      if (count >= width && last == first) {
        // Whatever lies past an empty column is a note beside the table.
        break;
      }
      add(first, last);
      filled = last > first ? count : filled;
    }
    count = filled;
    return this;
  }

  private int endOfCell(byte[] b, int first, int end) {
    int i = first;
    if (i < end && b[i] == '"') {
      do {
        i++;
      } while (i < end && b[i] != '"');
    }
    byte other = (byte) (separator == ' ' ? '\t' : separator);
    while (i < end && b[i] != separator && b[i] != other) {
      i++;
    }
    return i;
  }

  private void add(int first, int last) {
    if (count == value.length) {
      value = Arrays.copyOf(value, 2 * count);
      from = Arrays.copyOf(from, 2 * count);
      to = Arrays.copyOf(to, 2 * count);
    }
    from[count] = first;
    to[count] = last;
    value[count] = last > first ? number(lines.bytes, first, last) : Double.NaN;
    if (Double.isNaN(value[count]) && last > first) {
      value[count] = padded(lines.bytes, first, last);
    }
    numbers += Double.isNaN(value[count++]) ? 0 : 1;
  }

  /**
   * A number with no-break spaces round it, as a copy from a web page has, in UTF-8 or Latin-1;
   * otherwise NaN.
   */
  private double padded(byte[] b, int first, int last) {
    if (b[first] >= 0 && b[last - 1] >= 0) {
      return Double.NaN;
    }
    byte[] bare = lines.decode(first, last).strip().getBytes(UTF_8);
    return bare.length > 0 && bare.length < last - first && bare[bare.length - 1] >= 0
        ? number(bare, 0, bare.length)
        : Double.NaN;
  }

  public String text(int cell) {
    return cell < count ? lines.decode(from[cell], to[cell]).strip() : "";
  }

  /** The line's cells, all of which must be finite numbers, and at least so many. */
  public double[] numbers(int line, int least) {
    String text = lines.text(line);
    split(line);
    if (count < least
        || numbers < count
        || !Double.isFinite(Arrays.stream(value, 0, count).sum())) {
      throw lines.error(
          line,
          "expected "
              + least
              + " numbers but found "
              + Text.quote(text)
              + ". The file is damaged or was cut short: export it again.");
    }
    return Arrays.copyOf(value, count);
  }

  /** Decimal notation with a point or a comma, and C or Fortran exponents; otherwise NaN. */
  private double number(byte[] b, int first, int end) {
    int i = first;
    int dash = minus(b, i, end);
    boolean negative = dash > 0;
    i += negative ? dash : b[i] == '+' ? 1 : 0;
    long mantissa = 0;
    int exponent = 0;
    int digits = 0;
    byte mark = 0;
    for (; i < end; i++) {
      int digit = b[i] - '0';
      if (digit >= 0 && digit <= 9) {
        digits++;
        if (mantissa < 100_000_000_000_000_000L) {
          mantissa = 10 * mantissa + digit;
          exponent -= mark == 0 ? 0 : 1;
        } else {
          exponent += mark == 0 ? 1 : 0;
        }
      } else if (mark == 0 && (b[i] == '.' || (b[i] == ',' && i + 1 < end))) {
        mark = b[i];
      } else {
        break;
      }
    }
    if (digits == 0) {
      return negative && end - i >= 3 && lines.decode(i, end).matches("(?i)inf(inity)?|∞")
          ? Double.NEGATIVE_INFINITY
          : Double.NaN;
    }
    double power = i < end ? exponent + exponent(b, i, end, mark != 0) : exponent;
    if (Double.isNaN(power)) {
      return Double.NaN;
    }
    sawPoint |= mark == '.';
    sawComma |= mark == ',';
    double size =
        Math.abs(power) > 22
            ? mantissa * Math.pow(10, power)
            : power < 0 ? mantissa / POWERS[(int) -power] : mantissa * POWERS[(int) power];
    return negative ? -size : size;
  }

  /** Fortran drops the letter from an exponent of three digits, as in 0.1234-100. */
  private static double exponent(byte[] b, int first, int end, boolean fractional) {
    int i = first;
    if ((b[i] | 32) == 'e' || (b[i] | 32) == 'd') {
      i++;
    } else if (!fractional || end - i != 4 || (b[i] != '-' && b[i] != '+')) {
      return Double.NaN;
    }
    int dash = i < end ? minus(b, i, end) : 0;
    boolean negative = dash > 0;
    i += negative ? dash : i < end && b[i] == '+' ? 1 : 0;
    double value = i < end ? 0 : Double.NaN;
    for (; i < end; i++) {
      value = b[i] >= '0' && b[i] <= '9' ? 10 * value + (b[i] - '0') : Double.NaN;
    }
    return negative ? -value : value;
  }

  /** The bytes in a minus sign here: a hyphen, U+2212, or an en dash in UTF-8 or Windows-1252. */
  private static int minus(byte[] b, int i, int end) {
    if (b[i] >= 0) {
      return b[i] == '-' ? 1 : 0;
    }
    boolean wide =
        b[i] == (byte) 0xE2
            && i + 2 < end
            && ((b[i + 1] == (byte) 0x88 && b[i + 2] == (byte) 0x92)
                || (b[i + 1] == (byte) 0x80 && b[i + 2] == (byte) 0x93));
    return wide ? 3 : b[i] == (byte) 0x96 ? 1 : 0;
  }
}
