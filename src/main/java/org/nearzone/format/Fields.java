package org.nearzone.format;

import static org.nearzone.field.Text.fmt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import org.nearzone.field.Directions;
import org.nearzone.field.FarField;
import org.nearzone.field.InputException;
import org.nearzone.field.Interval;
import org.nearzone.field.Physics;
import org.nearzone.field.Points;
import org.nearzone.field.Samples;
import org.nearzone.field.Setup;
import org.nearzone.field.Text;
import org.nearzone.field.Units;
import org.nearzone.numeric.Phasors;

/** Turns a block of columns with known meanings into samples or a pattern. */
final class Fields {
  private final Block block;
  private final List<Column> columns;
  private final ReadOptions options;
  private boolean hasPhase = true;
  private boolean absolute;

  Fields(Block block, List<Column> columns, ReadOptions options) {
    this.block = block;
    this.columns = columns;
    this.options = options;
  }

  private InputException error(String message) {
    return InputException.at(block.file(), 0, message);
  }

  /** The index of the column with a role, or −1. */
  private int find(String role, String component) {
    int found = -1;
    for (int c = 0; c < columns.size(); c++) {
      if (columns.get(c).role().equals(role) && columns.get(c).component().equals(component)) {
        if (found >= 0) {
          throw error(
              fmt(
                  "columns %d and %d both look like %s. Say which to use with --columns, with - for"
                      + " one to skip.",
                  found + 1, c + 1, (component + " " + role).strip()));
        }
        found = c;
      }
    }
    return found;
  }

  /** Adds the block to a collection, split by its frequency column if it has one. */
  void addTo(Collector out, double stated, Setup setup) {
    int f = find("frequency", "");
    if (f < 0) {
      add(out, Double.isNaN(stated) ? options.statedFrequency(block.file()) : stated, setup);
      return;
    }
    String unit = columns.get(f).unit();
    double scale = unit.isEmpty() ? 1 : Units.hertzIn(unit);
    SortedMap<Double, List<Integer>> groups = new TreeMap<>();
    for (int row = 0; row < block.rows(); row++) {
      groups.computeIfAbsent(block.columns()[f][row], v -> new ArrayList<>()).add(row);
      Collector.requireFrequencies(groups.size(), block.file());
    }
    groups.forEach(
        (value, rows) -> {
          Block part = Block.allocate(block.file(), columns.size(), rows.size());
          for (int i = 0; i < rows.size(); i++) {
            part.lines()[i] = block.lines()[rows.get(i)];
            for (int c = 0; c < columns.size(); c++) {
              part.columns()[c][i] = block.columns()[c][rows.get(i)];
            }
          }
          double hertz =
              Units.plausibleFrequency(
                  value * scale, block.file() + ", line " + part.lines()[0] + ", frequency column");
          new Fields(part, columns, options).add(out, hertz, setup);
        });
  }

  private void add(Collector out, double frequency, Setup setup) {
    for (Directions.Kind kind : Directions.Kind.values()) {
      if (find("x", "") < 0 && find(kind.first, "") >= 0 && find(kind.second, "") >= 0) {
        out.add(pattern(kind, frequency, setup));
        return;
      }
    }
    Points at = points(frequency, false);
    List<double[]> values = values("ex", "ey", "ez");
    Setup.Polarisation polarisation = setup.polarisation();
    if (values.size() == 1 || (values.size() == 2 && has("ez"))) {
      polarisation =
          has("ex") ? Setup.Polarisation.X : has("ey") ? Setup.Polarisation.Y : polarisation;
      values = values.subList(0, 1);
    } else if (values.isEmpty()) {
      values = has("") ? values("") : values("co");
    }
    if (values.isEmpty()) {
      throw error(
          "no field columns were found. Name them re,im or amplitude [dB],phase [deg], or describe"
              + " them with --columns.");
    }
    Setup known = setup.withAbsolute(absolute || setup.absolute()).withPolarisation(polarisation);
    out.add(
        new Samples(
            block.file(),
            frequency,
            at.x(),
            at.y(),
            at.z(),
            values.toArray(new double[0][]),
            block.lines(),
            hasPhase,
            known));
  }

  /** The positions, in metres. A cut may leave out x or y, which is then 0. */
  Points points(double frequency, boolean needsAll) {
    double[][] at = new double[3][block.rows()];
    String unit = "";
    int found = 0;
    for (int axis = 0; axis < 3; axis++) {
      int c = find("xyz".substring(axis, axis + 1), "");
      if (c >= 0) {
        found++;
        unit = columns.get(c).unit().isEmpty() ? unit : columns.get(c).unit();
        double scale = options.metres(unit, frequency, block.file(), 0);
        for (int row = 0; row < block.rows(); row++) {
          at[axis][row] = block.columns()[c][row] * scale;
        }
      }
    }
    if (found < (needsAll ? 3 : 1)) {
      throw error(
          "the position columns were not found. Name them x [mm], y [mm] and z [mm], or describe"
              + " them with --columns.");
    }
    return new Points(at[0], at[1], at[2]);
  }

  private boolean has(String component) {
    return columns.stream().anyMatch(c -> c.isValue() && c.component().equals(component));
  }

  private List<double[]> values(String... components) {
    List<double[]> values = new ArrayList<>();
    for (String component : components) {
      if (has(component)) {
        values.add(value(component));
      }
    }
    return values;
  }

  private double[] value(String component) {
    int re = find("re", component);
    int im = find("im", component);
    int amplitude = find("amplitude", component);
    int phase = find("phase", component);
    boolean cartesian = re >= 0 && im >= 0;
    if (!cartesian && amplitude < 0) {
      throw error(
          "only half of each value is there. Export re and im, or amplitude and phase, or describe"
              + " the columns with --columns.");
    }
    if (options.primary()
        && !options.values().isEmpty()
        && (options.values().equals("re-im") ? !cartesian : amplitude < 0)) {
      throw error(
          "--values "
              + options.values()
              + " contradicts the column names. Drop the flag, or rename the columns with"
              + " --columns.");
    }
    Column first = columns.get(cartesian ? re : amplitude);
    absolute |= first.isVoltsPerMetre();
    double gain = gain(first);
    double[] a = block.columns()[cartesian ? re : amplitude];
    double[] out = new double[2 * a.length];
    if (cartesian) {
      for (int i = 0; i < a.length; i++) {
        out[2 * i] = gain * a[i];
        out[2 * i + 1] = gain * block.columns()[im][i];
      }
      return out;
    }
    hasPhase &= phase >= 0;
    boolean db = isDecibels(first, a);
    double[] angles = phase < 0 ? new double[a.length] : block.columns()[phase];
    double radians = phase < 0 || isDegrees(columns.get(phase), angles) ? Math.PI / 180 : 1;
    for (int i = 0; i < a.length; i++) {
      if (!db && a[i] < 0) {
        throw InputException.at(
            block.file(),
            block.lines()[i],
            "a magnitude is negative. If the column is in dB, use --values db-deg.");
      }
      double size = gain * (db ? Physics.ratio(a[i]) : a[i]);
      out[2 * i] = size * Math.cos(angles[i] * radians);
      out[2 * i + 1] = size * Math.sin(angles[i] * radians);
    }
    return out;
  }

  private double gain(Column column) {
    String unit = column.unit().toLowerCase(Locale.ROOT).replace(" ", "").replace("db", "");
    return switch (column.isVoltsPerMetre() ? unit : "") {
      case "", "v/m" -> 1;
      case "kv/m" -> 1e3;
      case "mv/m" -> 1e-3;
      case "uv/m", "µv/m" -> 1e-6;
      default ->
          throw error(
              "the field unit "
                  + Text.quote(column.unit())
                  + " is unknown. Use peak values in V/m.");
    };
  }

  private boolean settle(
      String unit, boolean said, boolean flagged, boolean proved, String question) {
    boolean flag = !options.values().isEmpty() && !options.values().equals("re-im");
    if (!unit.isEmpty() && flag && options.primary() && said != flagged) {
      throw error(
          "--values "
              + options.values()
              + " contradicts the column's unit, "
              + unit
              + ". Drop the flag, or rename the columns with --columns.");
    }
    if (unit.isEmpty() && !flag && !proved) {
      throw error(question + " Settle it with --values db-deg, mag-deg or mag-rad.");
    }
    return !unit.isEmpty() ? said : !flag || flagged;
  }

  /** A column's unit in lower case. One that is not among those known says nothing. */
  private static String known(Column column, String units) {
    String unit = column.unit().toLowerCase(Locale.ROOT);
    return unit.matches(units) ? unit : "";
  }

  private boolean isDecibels(Column column, double[] values) {
    String unit = known(column, "db.*|decibels?|lin|linear|[kmuµ]?v( ?/ ?m)?|volts?|a\\.?u\\.?|1");
    return settle(
        unit,
        unit.startsWith("d"),
        options.values().startsWith("db"),
        Interval.of(values).low() < 0,
        "the amplitudes could be linear or in dB.");
  }

  private boolean isDegrees(Column column, double[] values) {
    Interval range = Interval.of(values);
    boolean wrapped = range.furthest(0) <= 360 && range.width() > 300;
    String unit = known(column, "deg.*|°|º|rad.*");
    return settle(
        unit,
        !unit.startsWith("rad"),
        options.values().endsWith("deg"),
        wrapped,
        "the phases could be in degrees or radians.");
  }

  private double[] angles(String role) {
    int c = find(role, "");
    double scale =
        columns.get(c).unit().toLowerCase(Locale.ROOT).startsWith("rad") ? 180 / Math.PI : 1;
    return Arrays.stream(block.columns()[c]).map(v -> v * scale + 0.0).toArray();
  }

  private FarField pattern(Directions.Kind kind, double frequency, Setup setup) {
    double[] a = angles(kind.first);
    double[] b = angles(kind.second);
    Directions directions =
        new Directions(
            kind,
            Arrays.stream(a).sorted().distinct().toArray(),
            Arrays.stream(b).sorted().distinct().toArray());
    boolean polar = has("etheta") && has("ephi");
    List<double[]> values =
        polar
            ? values("etheta", "ephi")
            : has("ex") && has("ey") ? values("ex", "ey") : has("") ? values("") : values("co");
    if (values.isEmpty()
        || (double) directions.first().length * directions.second().length != a.length) {
      throw error(
          "its rows are not field values on a full grid of "
              + kind.first
              + " and "
              + kind.second
              + ". If the file was cut short, export it again.");
    }
    double[][] placed = new double[values.size()][2 * a.length];
    BitSet seen = new BitSet();
    for (int row = 0; row < a.length; row++) {
      int point =
          Arrays.binarySearch(directions.second(), b[row]) * directions.first().length
              + Arrays.binarySearch(directions.first(), a[row]);
      for (int c = 0; c < placed.length; c++) {
        System.arraycopy(values.get(c), 2 * row, placed[c], 2 * point, 2);
        if (seen.get(point) || !Double.isFinite(a[row] + b[row] + Phasors.norm(placed[c], point))) {
          throw InputException.at(
              block.file(),
              block.lines()[row],
              "a direction is repeated, or a value is not a finite number. Mend the row.");
        }
      }
      seen.set(point);
    }
    return polar && hasPhase
        ? FarField.from(FarField.Basis.THETA_PHI, frequency, directions, placed, setup)
        : new FarField(frequency, directions, placed, hasPhase, setup);
  }
}
