package org.nearzone.scan;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nearzone.field.Axis;
import org.nearzone.field.InputException;
import org.nearzone.field.Interval;
import org.nearzone.field.Samples;
import org.nearzone.field.Text;

/**
 * How a scanner's labels differ from its true positions. Scales act about the middle of the scan
 * that they were learned from, whose own range is taken as true.
 *
 * @param scaleX true lengths along x over labelled ones
 * @param scaleY the same along y
 * @param scaleZ the same along z
 * @param skewX how far the probe truly moves along x for each metre along z
 * @param skewY the same along y
 * @param x the labels of that scan's columns
 * @param y those of its rows
 * @param z its range, m
 */
public record ScannerCalibration(
    double scaleX,
    double scaleY,
    double scaleZ,
    double skewX,
    double skewY,
    Axis x,
    Axis y,
    double z) {
  private static final List<String> KEYS =
      List.of(
          "x scale",
          "y scale",
          "z scale",
          "x skew",
          "y skew",
          "x start",
          "x step",
          "x count",
          "y start",
          "y step",
          "y count",
          "z origin");

  /** A scan is on the learned grid only if its number of points is within this share. */
  private static final double SAME_COUNT = 0.25;

  /** No scanner's scale or skew is off by more than this. */
  private static final double MOST_ERROR = 0.3;

  /** Samples at their true positions. */
  public Samples corrected(Samples s) {
    double[][] at = new double[3][s.size()];
    for (int p = 0; p < s.size(); p++) {
      double height = Double.isNaN(s.setup().distance()) ? s.z()[p] : s.z()[p] - z;
      at[0][p] = x.centre() + scaleX * (s.x()[p] - x.centre()) + skewX * height;
      at[1][p] = y.centre() + scaleY * (s.y()[p] - y.centre()) + skewY * height;
      at[2][p] = s.z()[p] + (scaleZ - 1) * height;
    }
    return s.at(at[0], at[1], at[2]);
  }

  /** Refuses a scan that was not taken on the grid that this was learned on. */
  public void requireGridOf(Samples s, String file) {
    Interval across = Interval.of(s.x());
    Interval down = Interval.of(s.y());
    if (Math.abs(across.low() - x.start())
                + Math.abs(across.high() - x.end())
                + Math.abs(down.low() - y.start())
                + Math.abs(down.high() - y.end())
            > 2 * x.step()
        || Math.abs(s.size() / ((double) x.count() * y.count()) - 1) > SAME_COUNT) {
      throw InputException.at(
          file,
          0,
          "it was learned on another grid ("
              + x.count()
              + " × "
              + y.count()
              + " points, "
              + Text.length(x.step())
              + " apart) than that of "
              + s.file()
              + ". Learn it on this one with compare ‹learn-scanner›.");
    }
  }

  /** The text of a scanner file. */
  public String text() {
    double[] values = {
      scaleX, scaleY, scaleZ, skewX, skewY, x.start(), x.step(), x.count(), y.start(), y.step(),
      y.count(), z
    };
    return IntStream.range(0, values.length)
        .mapToObj(i -> KEYS.get(i) + ": " + Text.number(values[i], 10) + "\n")
        .collect(
            Collectors.joining("", "# Nearzone scanner calibration. Lengths are in metres.\n", ""));
  }

  /** The scanner in the lines of such a file. */
  public static ScannerCalibration parse(List<String> lines, String file) {
    double[] v = new double[KEYS.size()];
    Arrays.fill(v, Double.NaN);
    for (int n = 0; n < lines.size(); n++) {
      String[] parts = lines.get(n).replaceFirst("#.*", "").toLowerCase(Locale.ROOT).split(":", 2);
      int key = KEYS.indexOf(parts[0].strip());
      if (!parts[0].isBlank()) {
        if (key < 0
            || parts.length < 2
            || !Double.isNaN(v[key])
            || !parts[1].strip().matches("[-+]?\\d+\\.?\\d*(e[-+]?\\d{1,2})?")) {
          throw InputException.at(
              file,
              n + 1,
              "this is not a line of a scanner file, or it is repeated. Write the file with compare"
                  + " ‹learn-scanner›.");
        }
        v[key] = Double.parseDouble(parts[1]);
      }
    }
    for (int i = 0; i < v.length; i++) {
      if (Double.isNaN(v[i])
          || (i < 5 && Math.abs(v[i] - (i < 3 ? 1 : 0)) > MOST_ERROR)
          || (KEYS.get(i).matches(".*(step|count)") && v[i] <= 0)) {
        throw InputException.at(
            file,
            0,
            "its "
                + KEYS.get(i)
                + " is missing or implausible. Write the file with compare ‹learn-scanner›.");
      }
    }
    return new ScannerCalibration(
        v[0],
        v[1],
        v[2],
        v[3],
        v[4],
        new Axis(v[5], v[6], (int) v[7]),
        new Axis(v[8], v[9], (int) v[10]),
        v[11]);
  }
}
