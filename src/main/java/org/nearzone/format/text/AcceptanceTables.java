package org.nearzone.format.text;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.nearzone.acceptance.BeamFigure;
import org.nearzone.acceptance.Envelope;
import org.nearzone.acceptance.Mask;
import org.nearzone.acceptance.Requirement;
import org.nearzone.field.InputException;
import org.nearzone.field.Text;
import org.nearzone.field.Units;
import org.nearzone.format.Lines;
import org.nearzone.format.Readers;

/** Reads a specification and a mask. */
public final class AcceptanceTables {
  private static final String FIGURE = "figure|parameter|key|quantity";
  private static final String MIN = "min(imum)?|lower";
  private static final String MAX = "max(imum)?|upper";
  private static final String FROM = "from(frequency)?|start|fmin";
  private static final String TO = "to(frequency)?|stop|fmax";
  private static final String NOTE = "|notes?|comments?|remarks?|description|id|ref(erence)?";
  private static final String ANGLE = "angle|theta|offaxisangle";
  private static final String CO = "level|mask|gain|co(pol(ar)?)?(level)?";
  private static final String CROSS = "(cross|xpol)(pol(ar)?)?(level)?";

  private AcceptanceTables() {}

  /** The requirements in rows of figure, min, max and perhaps from and to. */
  public static List<Requirement> specification(Path file) {
    Lines lines = Readers.table(file);
    KeyedTable table =
        KeyedTable.headed(lines, FIGURE, MIN + "|" + MAX)
            .orElseGet(() -> KeyedTable.unheaded(lines, "figure", "min", "max", "from", "to"));
    requireKnown(
        table, String.join("|", FIGURE, MIN, MAX, FROM, TO), "figure, min, max, from, to and note");
    List<Requirement> all = new ArrayList<>();
    for (int line : table.rows()) {
      BeamFigure figure = figure(table.text(line, table.column(FIGURE)), lines, line);
      double min = limit(table, line, table.column(MIN), figure).orElse(Double.NEGATIVE_INFINITY);
      double max = limit(table, line, table.column(MAX), figure).orElse(Double.POSITIVE_INFINITY);
      double from =
          isBlank(table, line, table.column(FROM)) ? 0 : table.frequency(line, table.column(FROM));
      double to =
          isBlank(table, line, table.column(TO))
              ? Double.POSITIVE_INFINITY
              : table.frequency(line, table.column(TO));
      if (Double.isInfinite(min) && Double.isInfinite(max)) {
        throw lines.error(line, "this row has no limit. Give a min, a max or both.");
      }
      if (min > max || from > to) {
        throw lines.error(
            line,
            (min > max ? "its min is above its max" : "its band ends before it starts")
                + ". Swap them.");
      }
      all.add(new Requirement(figure, min, max, from, to));
    }
    return all;
  }

  /** A column that is passed over might hold a limit. */
  private static void requireKnown(KeyedTable table, String known, String inWords) {
    for (String name : table.names()) {
      if (!name.matches(known + "|" + NOTE)) {
        throw table.headerError(
            "the column " + Text.quote(name) + " is not known. Use " + inWords + ".");
      }
    }
  }

  private static boolean isBlank(KeyedTable table, int line, int column) {
    return table.text(line, column).matches("[-–—]?");
  }

  private static BeamFigure figure(String word, Lines lines, int line) {
    String key =
        word.toLowerCase(Locale.ROOT).replace("realized", "realised").replace("center", "centre");
    BeamFigure nearest =
        Collections.min(
            List.of(BeamFigure.values()),
            Comparator.comparingInt(figure -> Text.edits(key, figure.key())));
    if (!nearest.key().equals(key)) {
      throw lines.error(
          line,
          Text.quote(word)
              + " is not a figure of the far field. The nearest is "
              + nearest.key()
              + ", and docs/acceptance.md lists them all.");
    }
    return nearest;
  }

  /**
   * A limit is in the unit that its figure's key ends in, though a length or a share may name
   * another.
   */
  private static OptionalDouble limit(KeyedTable table, int line, int column, BeamFigure figure) {
    if (isBlank(table, line, column)) {
      return OptionalDouble.empty();
    }
    Units.Quantity stated = table.quantity(line, column);
    String text = stated.value() + stated.unit();
    return OptionalDouble.of(
        switch (figure.key().substring(figure.key().lastIndexOf('_') + 1)) {
          case "m" -> Units.length(text, Double.NaN, table.where(line));
          case "efficiency" -> Units.fraction(text, table.where(line));
          case "deg" -> Units.degrees(text, table.where(line));
          case "w" -> table.number(line, column, "W");
          case "dbw" -> table.number(line, column, "dBW");
          case "dbi" -> table.number(line, column, "dBi|dB");
          default -> table.number(line, column, "dB");
        });
  }

  /**
   * The mask in rows of the angle from the peak, and a co-polar level, a cross-polar one or both.
   */
  public static Mask mask(Path file) {
    Lines lines = Readers.table(file);
    KeyedTable table =
        KeyedTable.headed(lines, ANGLE, CO + "|" + CROSS)
            .orElseThrow(
                () ->
                    InputException.at(
                        lines.file,
                        0,
                        "no line names its columns. Head them angle [deg] and level [dBi], or level"
                            + " [dB] to count from the peak."));
    requireKnown(table, String.join("|", ANGLE, CO, CROSS), "angle, level, cross-polar and note");
    List<Envelope> envelopes = new ArrayList<>();
    for (String name : List.of(CO, CROSS)) {
      if (table.column(name) >= 0) {
        envelopes.add(envelope(lines, table, table.column(name), name.equals(CROSS)));
      }
    }
    return Mask.of(String.valueOf(file.getFileName()), envelopes);
  }

  private static Envelope envelope(Lines lines, KeyedTable table, int column, boolean crossPolar) {
    if (!table.unit(column).matches("db[ic]?")) {
      throw table.headerError("a level could be absolute or from the peak. Head it [dBi] or [dB].");
    }
    int[] rows =
        Arrays.stream(table.rows())
            .filter(
                line ->
                    !isBlank(table, line, column)
                        || table.column(CO) < 0
                        || table.column(CROSS) < 0)
            .toArray();
    double[] degrees = new double[rows.length];
    double[] levels = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      degrees[i] = table.number(rows[i], table.column(ANGLE), "deg|degrees|°");
      levels[i] = table.number(rows[i], column, table.unit(column));
      if (degrees[i] < (i > 0 ? degrees[i - 1] : 0) || degrees[i] > 180) {
        throw lines.error(
            rows[i],
            "angles count from the peak, and must rise from 0 to 180°. Sort the rows, and give one"
                + " side of a mask that has two.");
      }
    }
    if (rows.length < 2 || degrees[0] == degrees[rows.length - 1]) {
      throw table.headerError(
          "a mask needs levels at two angles or more. Add the row where it ends.");
    }
    return Envelope.through(degrees, levels, table.unit(column).equals("dbi"), crossPolar);
  }
}
