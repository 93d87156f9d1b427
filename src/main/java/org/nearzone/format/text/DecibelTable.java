package org.nearzone.format.text;

import java.nio.file.Path;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.nearzone.field.FrequencyTable;
import org.nearzone.field.InputException;
import org.nearzone.field.Options;
import org.nearzone.field.Physics;
import org.nearzone.field.Text;
import org.nearzone.format.ContentBuilder;
import org.nearzone.format.FileOption;
import org.nearzone.format.Lines;
import org.nearzone.format.ReadOptions;
import org.nearzone.format.Readers;
import org.nearzone.format.vendor.Touchstone;

/** Reads a level in dB against frequency, from a table or a Touchstone file. */
public enum DecibelTable {
  /** An antenna's gain. */
  GAIN("(reali[sz]ed)?gain|g", "gain [dBi]", "dBi|dB", ""),

  /** What the receiver reads with the antenna's and the probe's cables joined. */
  THRU("level|thru|through|s21|amplitude|mag(nitude)?", "level [dB]", "dB|dBm", "21"),

  /** A port's reflection. */
  REFLECTION("s11|returnloss|reflection", "s11 [dB]", "dB", "11");

  private static final String FREQUENCY = "f|freq|frequency";

  /** No antenna's gain is this far from 0 dBi. */
  private static final double MOST_GAIN_DB = 100;

  private final String names;
  private final String heading;
  private final String units;
  private final String parameter;

  DecibelTable(String names, String heading, String units, String parameter) {
    this.names = names;
    this.heading = heading;
    this.units = units;
    this.parameter = parameter;
  }

  /** The levels in a file, dB. */
  public FrequencyTable read(Path file, Consumer<String> warn) {
    Lines lines = Readers.table(file);
    boolean touchstone = !parameter.isEmpty() && isTouchstone(file.toString());
    SortedMap<Double, Double> levels =
        touchstone ? ofTouchstone(file, lines, warn) : ofTable(lines);
    return new FrequencyTable(
        file.toString(),
        levels.keySet().stream().mapToDouble(hertz -> hertz).toArray(),
        levels.values().stream().mapToDouble(db -> db).toArray());
  }

  /** Whether a file's name ends as a Touchstone file's does. */
  public static boolean isTouchstone(String name) {
    return name.matches("(?i).*\\.(s\\d+p|ts)(\\.gz)?");
  }

  /** Whether a table of gains is headed as realised gain, which has its mismatch in it already. */
  public static boolean isRealised(Path file) {
    return KeyedTable.headed(Readers.table(file), FREQUENCY, "reali[sz]edgain").isPresent();
  }

  private SortedMap<Double, Double> ofTouchstone(Path file, Lines lines, Consumer<String> warn) {
    ReadOptions options =
        new ReadOptions(
            Options.NONE.withText(FileOption.VARIABLES, "s=" + parameter),
            ReadOptions.Role.MAIN,
            warn);
    SortedMap<Double, Double> levels = new TreeMap<>();
    for (double[] row : new Touchstone(lines, new ContentBuilder(file, options)).sweep()) {
      levels.put(row[0], Physics.db(Math.hypot(row[1], row[2])));
    }
    return levels;
  }

  private SortedMap<Double, Double> ofTable(Lines lines) {
    KeyedTable table =
        KeyedTable.headed(lines, FREQUENCY, names)
            .orElseThrow(
                () ->
                    InputException.at(
                        lines.file,
                        0,
                        "no line names its columns. Head them as in: frequency [GHz]," + heading));
    SortedMap<Double, Double> levels = new TreeMap<>();
    for (int line : table.rows()) {
      double db = table.number(line, table.column(names), units);
      if (this == GAIN && Math.abs(db) > MOST_GAIN_DB) {
        throw lines.error(
            line, "a gain of " + Text.number(db, 4) + " dBi is implausible. Give it in dBi.");
      }
      Double earlier = levels.put(table.frequency(line, table.column(FREQUENCY)), db);
      if (earlier != null && earlier != db) {
        throw lines.error(
            line, "this frequency comes twice, with two values. Remove the wrong row.");
      }
    }
    return levels;
  }
}
