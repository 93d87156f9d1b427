package org.nearzone.format;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.nearzone.field.Units;

/** A complex number in one cell, such as 0.3-0.1i or (2e-3+4j). */
public final class ComplexCell {
  private static final String REAL = "[0-9.]+(?:[eE][-+]?\\d+)?";
  private static final Pattern COMPLEX =
      Pattern.compile(
          "\\(?([-+]?"
              + REAL
              + ")?\\s*(?:([-+])\\s*|^|(?<=\\())(?:("
              + REAL
              + ")\\s*\\*?[ij]|[ij]\\*?("
              + REAL
              + "))\\)?",
          Pattern.CASE_INSENSITIVE);

  private ComplexCell() {}

  /** The real and imaginary parts of a cell on a line, or nothing if it is no such number. */
  public static double[] of(String cell, Lines lines, int line) {
    Matcher parts = COMPLEX.matcher(cell.replace('−', '-').replace(',', '.'));
    if (!parts.matches()) {
      return new double[0];
    }
    String where = lines.file + ", line " + (line + 1);
    double re = parts.group(1) == null ? 0 : Units.split(parts.group(1), where).value();
    double im =
        Units.split(parts.group(3) == null ? parts.group(4) : parts.group(3), where).value();
    return new double[] {re, "-".equals(parts.group(2)) ? -im : im};
  }
}
