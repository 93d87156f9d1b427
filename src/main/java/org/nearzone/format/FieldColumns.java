package org.nearzone.format;

import static org.nearzone.field.Text.fmt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nearzone.field.CurvedScan;
import org.nearzone.field.Directions;
import org.nearzone.field.FarField;
import org.nearzone.field.InputException;
import org.nearzone.field.Physics;
import org.nearzone.field.Points;
import org.nearzone.field.SampleQuantity;
import org.nearzone.field.Samples;
import org.nearzone.field.Setup;
import org.nearzone.field.Text;
import org.nearzone.field.Units;

/** Turns a block of columns with known meanings into samples or a pattern. */
public final class FieldColumns {
  /** Columns whose value holds for a whole set of samples, so that the rows are split by it. */
  private static final List<String> CONDITIONS = List.of("frequency", "polarisation", "inputpower");

  private final Block block;
  private final List<Column> columns;
  private final ReadOptions options;
  private SampleQuantity.Amplitude stated = SampleQuantity.Amplitude.UNSTATED;

  /** The fields in a block. */
  public FieldColumns(Block block, List<Column> columns, ReadOptions options) {
    this.block = block;
    // A column of received power is the amplitude only if there is no other.
    boolean other =
        columns.stream()
            .anyMatch(
                c -> c.isValue() && !c.role().equals("phase") && !c.component().equals("power"));
    this.columns =
        withPolarAngle(columns).stream()
            .map(
                c ->
                    !c.component().equals("power")
                        ? c
                        : other
                            ? Column.IGNORED
                            : new Column(c.role(), "", c.unit(), c.frequency()))
            .toList();
    this.options = options;
  }

  InputException error(String message) {
    return InputException.at(block.file(), 0, message);
  }

  InputException unnamed(String message) {
    return error(message).needing("columns", LayoutGuess.columns(block, columns));
  }

  Column column(int index) {
    return columns.get(index);
  }

  /** The index of the column with a role, or −1. */
  int find(String role, String component) {
    int found = -1;
    for (int c = 0; c < columns.size(); c++) {
      if (columns.get(c).role().equals(role) && columns.get(c).component().equals(component)) {
        if (found >= 0) {
          throw unnamed(
              fmt(
                  "columns %d and %d both look like %s. Say which to use with ‹columns›, with - for"
                      + " one to skip.",
                  found + 1, c + 1, (component + " " + role).strip()));
        }
        found = c;
      }
    }
    return found;
  }

  boolean has(String component) {
    return columns.stream().anyMatch(c -> c.isValue() && c.component().equals(component));
  }

  /** Field meters read rms, so a field in dB is rms unless the file or a flag says otherwise. */
  SampleQuantity asMetered(SampleQuantity unit) {
    if (!unit.absolute()
        || unit.amplitude() != SampleQuantity.Amplitude.UNSTATED
        || stated != SampleQuantity.Amplitude.UNSTATED
        || options.amplitude() != SampleQuantity.Amplitude.UNSTATED) {
      return unit;
    }
    if (unit.scale() != 1e-6) {
      options
          .warn()
          .accept(
              block.file()
                  + ": its field in dB is taken as rms, which gives the higher density. Say which"
                  + " with ‹rms› or ‹peak›.");
    }
    return unit.withAmplitude(SampleQuantity.Amplitude.RMS);
  }

  /**
   * Adds the block to a collection, split by frequency and polarisation; {@code frequency} may be
   * NaN.
   */
  public void addTo(ContentBuilder out, double frequency, Setup setup) {
    double[] own =
        columns.stream().mapToDouble(Column::frequency).filter(f -> f > 0).distinct().toArray();
    ContentBuilder.requireFrequencies(own.length, block.file());
    for (double f : own) {
      List<Column> some =
          columns.stream()
              .map(
                  c ->
                      c.frequency() == f
                          ? new Column(c.role(), c.component(), c.unit())
                          : c.isValue() ? Column.IGNORED : c)
              .toList();
      new FieldColumns(block, some, options).addTo(out, f, setup);
    }
    if (own.length > 0) {
      return;
    }
    for (String role : CONDITIONS) {
      if (find(role, "") >= 0) {
        split(find(role, ""), out, frequency, setup);
        return;
      }
    }
    stated = setup.meaning().amplitude();
    double hertz = Double.isNaN(frequency) ? options.statedFrequency(block.file()) : frequency;
    pattern(hertz, setup).ifPresentOrElse(out::add, () -> out.add(samples(hertz, setup)));
  }

  /** The block as a pattern, if its columns are two directions. */
  public Optional<FarField> pattern(double frequency, Setup setup) {
    return Arrays.stream(Directions.Kind.values())
        .filter(
            kind -> find("x", "") < 0 && find(kind.first, "") >= 0 && find(kind.second, "") >= 0)
        .findFirst()
        .map(kind -> pattern(kind, frequency, setup));
  }

  private void split(int c, ContentBuilder out, double frequency, Setup setup) {
    Column by = columns.get(c);
    double[] keys = block.columns()[c];
    List<Column> rest = new ArrayList<>(columns);
    rest.set(c, Column.IGNORED);
    double hertz = by.unit().isEmpty() ? 1 : Units.hertzIn(by.unit());
    if (by.role().equals("frequency")
        && frequency > 0
        && Arrays.stream(keys).noneMatch(f -> Physics.sameFrequency(f * hertz, frequency))) {
      throw error(
          "its header says "
              + Text.frequency(frequency)
              + ", which its frequency column does not hold. Mend one of them, or give the column's"
              + " unit.");
    }
    block
        .groups(c)
        .forEach(
            part -> {
              double value = part.columns()[c][0];
              String where =
                  block.file()
                      + (part.lines()[0] > 0 ? ", line " + part.lines()[0] : "")
                      + ", "
                      + by.role()
                      + " column";
              FieldColumns fields = new FieldColumns(part, rest, options);
              switch (by.role()) {
                case "frequency" ->
                    fields.addTo(out, Units.plausibleFrequency(value * hertz, where), setup);
                case "inputpower" ->
                    fields.addTo(
                        out,
                        frequency,
                        Double.isNaN(value)
                            ? setup
                            : setup.withInputPower(Units.power(value + by.unit(), where)));
                default -> {
                  double degrees = by.unit().startsWith("rad") ? Math.toDegrees(value) : value;
                  // A column that never changes, and names neither axis, tells nothing.
                  boolean mute =
                      part.rows() == block.rows()
                          && !(Math.abs(degrees) < 0.5 || Math.abs(degrees - 90) < 0.5);
                  fields.addTo(
                      out,
                      frequency,
                      mute ? setup : setup.withPolarisation(polarisation(degrees, where)));
                }
              }
            });
  }

  private static Setup.Polarisation polarisation(double degrees, String where) {
    if (!(Math.abs(degrees) < 0.5 || Math.abs(degrees - 90) < 0.5)) {
      throw new InputException(
          where
              + ": "
              + Text.number(degrees, 4)
              + " is neither 0° for Ex nor 90° for Ey. Relabel the rows, turning the phase by 180°"
              + " if the probe faced the other way.");
    }
    return degrees < 45 ? Setup.Polarisation.X : Setup.Polarisation.Y;
  }

  private Samples samples(double frequency, Setup setup) {
    Points at = points(frequency, false);
    ValueColumns values = new ValueColumns(this, block, options);
    Setup.Polarisation polarisation = setup.polarisation();
    List<double[]> found;
    if (has("ex") && has("ey")) {
      found = values.of("ex", "ey", "ez");
      if (found.size() == 3 && values.meaning(setup.meaning()).absolute()) {
        found.addAll(values.magnetic());
      }
    } else if (has("ex") || has("ey")) {
      found = values.of("ex", "ey");
      polarisation = has("ex") ? Setup.Polarisation.X : Setup.Polarisation.Y;
      if (setup.polarisation() != Setup.Polarisation.UNSTATED
          && setup.polarisation() != polarisation) {
        throw error(
            "its header states one polarisation and its columns the other. Mend one of them.");
      }
    } else {
      found = coAndCross(values, setup, false);
      found = found.isEmpty() ? values.of("ez") : found;
    }
    if (found.isEmpty()) {
      (Stream.of("h", "hx", "hy", "hz").anyMatch(this::has)
              ? SampleQuantity.Quantity.MAGNETIC_FIELD
              : SampleQuantity.Quantity.PROBE_VOLTAGE)
          .requireElectric(block.file(), 0);
      throw unnamed(
          "no field columns were found. Name them re,im or amplitude [dB],phase [deg], or describe"
              + " them with ‹columns›.");
    }
    SampleQuantity meaning = values.meaning(setup.meaning());
    if (has("ez") && !has("ex") && !has("ey") && !has("") && !has("co")) {
      options
          .warn()
          .accept(
              block.file()
                  + " holds Ez alone, from which the power density does not follow, so its levels"
                  + " are taken as relative. Scan Ex and Ey.");
      meaning = meaning.withUnit(SampleQuantity.Quantity.PROBE_VOLTAGE, meaning.scale());
    }
    return new Samples(
        block.file(),
        frequency,
        at.x(),
        at.y(),
        at.z(),
        found.toArray(new double[0][]),
        block.lines(),
        values.hasPhase(),
        setup
            .withMeaning(meaning)
            .withPolarisation(found.size() == 1 ? polarisation : Setup.Polarisation.UNSTATED));
  }

  /** The one component, or co- and cross-polar ones as x and y if it is known which is which. */
  private List<double[]> coAndCross(ValueColumns values, Setup setup, boolean far) {
    String co = has("") ? "" : "co";
    if (!has(co) || !has("cross")) {
      return values.of(co);
    }
    Setup.Polarisation polarisation =
        setup.polarisation() == Setup.Polarisation.UNSTATED
            ? options.polarisation()
            : setup.polarisation();
    if (polarisation == Setup.Polarisation.UNSTATED) {
      options
          .warn()
          .accept(
              block.file()
                  + (far
                      ? ": its co-polar field is taken to lie along x."
                      : ": its cross-polar columns are left out.")
                  + " Say which way the co-polar field lies with ‹polarisation›.");
      return far ? values.of(co, "cross") : values.of(co);
    }
    return polarisation == Setup.Polarisation.Y ? values.of("cross", co) : values.of(co, "cross");
  }

  /** The positions, in metres. A cut may leave out x or y, which is then 0. */
  public Points points(double frequency, boolean needsAll) {
    double[][] at = new double[3][block.rows()];
    String angle =
        Stream.of("phi", "theta", "azimuth")
            .filter(role -> find(role, "") >= 0)
            .findFirst()
            .orElse("");
    boolean polar = find("x", "") < 0 && find("radius", "") >= 0 && !angle.isEmpty();
    if (!polar
        && !angle.isEmpty()
        && find("x", "") < 0
        && Math.max(find("y", ""), find("z", "")) >= 0) {
      throw CurvedScan.refusal(
          block.file(), 0, "cylindrical", "its positions are an angle and a height");
    }
    String unit = "";
    int found = polar ? 1 : 0;
    for (int axis = 0; axis < 3; axis++) {
      int c = find(polar && axis == 0 ? "radius" : "xyz".substring(axis, axis + 1), "");
      if (c >= 0) {
        found++;
        unit = columns.get(c).orUnit(unit).unit();
        double scale = options.metres(unit, frequency, block.file(), 0);
        for (int row = 0; row < block.rows(); row++) {
          at[axis][row] = block.columns()[c][row] * scale;
        }
      }
    }
    boolean placed = polar || find("x", "") >= 0 || find("y", "") >= 0;
    if (!needsAll && !placed && options.has(FileOption.SPACING)) {
      int value =
          IntStream.range(0, columns.size())
              .filter(c -> columns.get(c).isValue())
              .findFirst()
              .orElse(0);
      System.arraycopy(
          GridPlacement.listed(options, block.columns()[value], frequency, block.file()),
          0,
          at,
          0,
          2);
    } else if (found < (needsAll ? 3 : 1)) {
      throw noPositions();
    } else if (options.primary() && options.has(FileOption.SPACING)) {
      throw error(
          "it has its own positions, so ‹spacing› does not apply. Drop the flag, or skip those"
              + " columns with ‹columns›.");
    }
    double[] degrees = polar ? angles(angle) : new double[0];
    for (int row = 0; row < degrees.length; row++) {
      at[1][row] = at[0][row] * Math.sin(Math.toRadians(degrees[row]));
      at[0][row] *= Math.cos(Math.toRadians(degrees[row]));
    }
    return new Points(at[0], at[1], at[2]);
  }

  private InputException noPositions() {
    String guess = LayoutGuess.columns(block, columns);
    InputException missing =
        error(
            "the position columns were not found. Name them x [mm], y [mm] and z [mm], describe"
                + " them with ‹columns›, or give a grid with ‹spacing› and ‹shape›.");
    return guess.matches("(.*,)?x(,.*)?")
        ? missing.needing("columns", guess)
        : missing.needing("spacing", "0.5lambda");
  }

  private double[] angles(String role) {
    int c = find(role, "");
    double scale =
        columns.get(c).unit().toLowerCase(Locale.ROOT).startsWith("rad") ? 180 / Math.PI : 1;
    return Arrays.stream(block.columns()[c]).map(v -> v * scale + 0.0).toArray();
  }

  private FarField pattern(Directions.Kind kind, double frequency, Setup setup) {
    if (find("radius", "") >= 0) {
      throw CurvedScan.refusal(block.file(), 0, "spherical", "it has a radius and two angles");
    }
    double[] a = angles(kind.first);
    double[] b = angles(kind.second);
    PatternRows rows = new PatternRows(block, a, b);
    Directions directions = rows.directions(kind);
    ValueColumns values = new ValueColumns(this, block, options);
    boolean named = has("retheta") && has("rephi");
    boolean polar = named || (has("etheta") && has("ephi"));
    List<double[]> found =
        named
            ? values.of("retheta", "rephi")
            : polar
                ? values.of("etheta", "ephi")
                : has("ex") && has("ey") ? values.of("ex", "ey") : coAndCross(values, setup, true);
    if (found.isEmpty()
        || (double) directions.first().length * directions.second().length != a.length) {
      throw error(
          "its rows are not field values on a full grid of "
              + kind.first
              + " and "
              + kind.second
              + ". If the file was cut short, export it again.");
    }
    double[][] placed = rows.placed(directions, found);
    Setup known = patternSetup(setup, values, named);
    if (polar && !values.hasPhase()) {
      double[] total =
          IntStream.range(0, 2 * a.length)
              .mapToDouble(i -> Math.hypot(placed[0][i], placed[1][i]))
              .toArray();
      return new FarField(frequency, directions, new double[][] {total}, false, known);
    }
    return polar
        ? FarField.from(FarField.Basis.THETA_PHI, frequency, directions, placed, known)
        : new FarField(frequency, directions, placed, values.hasPhase(), known);
  }

  /** What a pattern's values mean. They are {@code named} if the columns are called rEθ and rEφ. */
  private Setup patternSetup(Setup setup, ValueColumns values, boolean named) {
    // Volts are absolute only where they are known to be r·E, and not a receiver's.
    int reference = find("reference", "");
    int cartesian = find("cartesian", "");
    SampleQuantity meaning =
        named
                && columns.stream()
                    .anyMatch(
                        c ->
                            c.component().equals("retheta")
                                && c.unit().matches("(?i)(db)?[kmuµ]?v"))
            ? SampleQuantity.PEAK_FIELD.withUnit(
                SampleQuantity.Quantity.ELECTRIC_FIELD, values.scale())
            : reference >= 0 && columns.get(reference).unit().equals("V peak")
                ? SampleQuantity.PEAK_FIELD.withUnit(
                    SampleQuantity.Quantity.ELECTRIC_FIELD, block.columns()[reference][0])
                : setup.meaning();
    return setup
        .withMeaning(meaning.withInputPower(setup.inputPower()))
        .withPolarisation(
            cartesian >= 0
                ? polarisation(block.columns()[cartesian][0], block.file())
                : Setup.Polarisation.UNSTATED);
  }

  /** An "angle" straight after a radius is a position, if another column gives the phase. */
  private static List<Column> withPolarAngle(List<Column> columns) {
    List<String> roles = columns.stream().map(Column::role).toList();
    int at = roles.indexOf("radius") + 1;
    List<Column> out = new ArrayList<>(columns);
    if (at > 0
        && roles.indexOf("phase") == at
        && !roles.contains("x")
        && (roles.lastIndexOf("phase") > at || roles.contains("im"))) {
      out.set(at, new Column("phi", "", columns.get(at).unit()));
    }
    return out;
  }

  /** The block as an array's layout: positions, and commanded weights that are 1 unless given. */
  public Samples layout(double frequency) {
    if (find("x", "") < 0 || find("y", "") < 0) {
      throw error(
          "a layout needs the columns x [mm] and y [mm], and may add amplitude [dB] and phase"
              + " [deg]. Name them so.");
    }
    if (columns.stream().anyMatch(c -> c.isValue() && !c.role().equals("phase"))) {
      return samples(frequency, Setup.UNKNOWN);
    }
    Points at = points(frequency, false);
    int phase = find("phase", "");
    double[] weights = new double[2 * at.size()];
    for (int n = 0; n < at.size(); n++) {
      double angle =
          phase < 0
              ? 0
              : block.columns()[phase][n]
                  * (columns.get(phase).unit().startsWith("rad") ? 1 : Math.PI / 180);
      weights[2 * n] = Math.cos(angle);
      weights[2 * n + 1] = Math.sin(angle);
    }
    return new Samples(
        block.file(),
        frequency,
        at.x(),
        at.y(),
        at.z(),
        new double[][] {weights},
        block.lines(),
        true,
        Setup.UNKNOWN);
  }
}
