package org.nearzone.format.array;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nearzone.field.InputException;
import org.nearzone.field.Interval;
import org.nearzone.field.Lengths;
import org.nearzone.field.Setup;
import org.nearzone.field.SizeLimits;
import org.nearzone.field.Text;
import org.nearzone.field.Units;
import org.nearzone.format.Block;
import org.nearzone.format.Column;
import org.nearzone.format.ContentBuilder;
import org.nearzone.format.FieldColumns;
import org.nearzone.format.FileOption;
import org.nearzone.format.GridPlacement;
import org.nearzone.format.Header;
import org.nearzone.format.ReadOptions;

/**
 * Finds a scan among named arrays, as MAT, NumPy, HDF5, JSON and other people's NetCDF files hold
 * them.
 */
public final class NamedArrays {
  /** The deepest that groups, structures or brackets may nest. */
  static final int DEPTH = 32;

  /** The most arrays that a file may hold. */
  static final int MOST = 10_000;

  private final ArrayRoles roles;
  private final ContentBuilder out;
  private final NamedArray field;
  private final String fieldName;

  /** The dimensions of the field that an axis has been found for. */
  private final BitSet spanned = new BitSet();

  private NamedArrays(ArrayRoles roles, ContentBuilder out) {
    this.roles = roles;
    this.out = out;
    Map.Entry<Column, NamedArray> value =
        roles.found.entrySet().stream()
            .filter(e -> e.getKey().isValue())
            .findFirst()
            .orElseThrow(() -> roles.error("no array looks like a field."));
    field = value.getValue();
    fieldName = roles.name(value.getKey());
  }

  /** Refuses nesting or a count of arrays past the limits. */
  public static void requireModest(int depth, int arrays, String file) {
    if (depth > DEPTH || arrays > MOST) {
      throw InputException.at(
          file,
          0,
          "it is past the limit of "
              + DEPTH
              + " levels of nesting or "
              + MOST
              + " arrays. Save the scan as a few plain arrays.");
    }
  }

  /** Reads the scan among some arrays, beside which a file has some texts and numbers. */
  public static void read(
      Map<String, NamedArray> arrays, Map<String, Object> attributes, ContentBuilder out) {
    Map<String, NamedArray> all = new LinkedHashMap<>(arrays);
    List<String> header =
        new ArrayList<>(List.of("arrays: " + Text.printable(String.join(", ", arrays.keySet()))));
    Header notes = new Header(out);
    attributes.forEach((name, value) -> header.add(Text.printable(name + ": " + value)));
    arrays.forEach(
        (name, array) ->
            header.addAll(
                array.re().length == 1
                    ? List.of(
                        Text.printable(name) + ": " + array.describe().replaceFirst(".*: ", ""))
                    : List.of()));
    out.header(
        header.stream()
            .limit(60)
            .map(line -> line.substring(0, Math.min(160, line.length())))
            .toList());
    out.outline(
        () ->
            Stream.concat(
                    arrays.entrySet().stream()
                        .map(e -> Text.quote(e.getKey()) + " " + e.getValue().describe()),
                    attributes.entrySet().stream()
                        .map(
                            e ->
                                Text.quote(e.getKey()) + " " + Text.quote(e.getValue().toString())))
                .limit(60)
                .toList());
    attributes.forEach(
        (name, value) -> {
          if (value instanceof Double number && name.matches("(?i)frequency|distance")) {
            all.putIfAbsent(
                name.toLowerCase(Locale.ROOT), NamedArray.of(new double[] {number}, "", List.of()));
          } else if (!(value instanceof Double) || name.matches("(?i)input.power")) {
            notes.read(
                name.isEmpty() || name.startsWith("line ")
                    ? value.toString()
                    : name.replaceFirst(".*\\.", "") + ": " + value,
                0);
          }
        });
    new NamedArrays(new ArrayRoles(all, out), out).read(notes);
  }

  private void read(Header notes) {
    SizeLimits.requireSamples((double) field.re().length * roles.found.size() / 4, out.file());
    List<Column> columns = new ArrayList<>();
    List<double[]> data = new ArrayList<>();
    roles.found.forEach(
        (column, array) -> {
          NamedArray own = array.orderedAs(field);
          int[] places = places(own);
          // A stray array that merely has a coordinate's name is no reason to refuse the file.
          if (places.length > 0 || column.isValue() || column.role().matches("[xyz]|frequency")) {
            NamedArray spread = spread(column, own, places);
            columns.add(column);
            data.add(spread.re());
            if (column.isValue() && spread.isComplex()) {
              columns.add(new Column("im", column.component(), column.unit()));
              data.add(spread.im());
            }
          }
        });
    ReadOptions options = out.options();
    if (columns.stream()
                .filter(c -> c.role().matches("x|y|radius|theta|phi|azimuth|elevation|u|v"))
                .count()
            < 2
        && field.shape().length > 1) {
      data.addAll(placed(notes, columns, data));
      columns.addAll(Column.list("x [m],y [m]"));
      options = options.without(FileOption.SPACING, FileOption.LENGTH_UNIT);
    }
    NamedArray distance = roles.distance;
    Setup setup =
        distance == null
            ? notes.setup()
            : notes
                .setup()
                .withDistance(
                    distance.re()[0]
                        * out.options()
                            .metres(
                                distance.unit().isEmpty() && isInMetres(columns)
                                    ? "m"
                                    : distance.unit(),
                                Double.NaN,
                                out.file(),
                                0));
    new FieldColumns(
            new Block(out.file(), data.toArray(new double[0][]), new int[field.re().length]),
            notes.withUnits(columns),
            options)
        .addTo(out, notes.frequency(), setup);
  }

  /** If the file's own x is in metres, a bare distance is too, whether it follows x or SI. */
  private boolean isInMetres(List<Column> columns) {
    return columns.stream()
        .anyMatch(
            column ->
                column.role().equals("x")
                    && roles.found.containsKey(column)
                    && Units.metresIn(column.unit()) == 1);
  }

  /** The dimensions of the field at which an array's own could start. */
  private int[] places(NamedArray a) {
    int[] own = a.shape();
    return IntStream.rangeClosed(0, field.shape().length - own.length)
        .filter(d -> Arrays.equals(own, Arrays.copyOfRange(field.shape(), d, d + own.length)))
        .toArray();
  }

  /** An array's value at every point of the field, repeating it along the other dimensions. */
  private NamedArray spread(Column role, NamedArray a, int[] places) {
    if (places.length == 0) {
      throw roles.error(
          "the array "
              + Text.quote(roles.name(role))
              + " is "
              + Arrays.toString(a.shape())
              + ", which does not fit the field's "
              + Arrays.toString(field.shape())
              + ".");
    }
    int at = places[0];
    if (places.length > 1 && a.shape().length > 0) {
      String rows = out.options().variable("rows", "");
      if (!a.dimensions().isEmpty() && field.dimensions().contains(a.dimensions().get(0))) {
        at = field.dimensions().indexOf(a.dimensions().get(0));
      } else if (places.length == 2 && rows.matches("[xy]") && role.role().matches("[xy]")) {
        at = places[rows.equals(role.role()) ? 0 : 1];
      } else {
        throw InputException.at(
                out.file(),
                0,
                "the field is square, so "
                    + Text.quote(roles.name(role))
                    + " could run down its rows or along them. Say which with ‹variables› rows=x or"
                    + " rows=y, or take a slice.")
            .needing("variables", "+rows=y");
      }
    }
    return along(a, at);
  }

  private NamedArray along(NamedArray a, int at) {
    int rank = a.shape().length;
    if (at + rank > field.shape().length
        || !Arrays.equals(a.shape(), Arrays.copyOfRange(field.shape(), at, at + rank))) {
      throw roles.error("its arrays name the same dimension with different lengths.");
    }
    if (rank == field.shape().length) {
      return a;
    }
    spanned.set(at, at + rank);
    return a.gathered(
        field.shape(),
        IntStream.range(0, field.shape().length)
            .map(
                d -> d < at || d >= at + rank ? 0 : NamedArray.product(a.shape(), d - at + 1, rank))
            .toArray(),
        0,
        List.of());
  }

  /** The x and y of a grid that has none, from ‹spacing›. */
  private List<double[]> placed(Header notes, List<Column> columns, List<double[]> data) {
    ReadOptions options = out.options();
    int[] free = IntStream.range(0, field.shape().length).filter(d -> !spanned.get(d)).toArray();
    if (free.length > 2 && !fieldName.matches(".*[)\\]]")) {
      throw moreThanOnePlane();
    }
    if (!options.has(FileOption.SPACING) || free.length != 2) {
      InputException unplaced =
          roles.error("no arrays look like x and y. Without them, give the grid's ‹spacing›.");
      throw unplaced.guesses().get(0).startsWith("x=")
          ? unplaced
          : unplaced.needing("spacing", "0.5lambda");
    }
    int[] shape = GridPlacement.shape(options);
    String rows =
        options
            .variables()
            .getOrDefault(
                "rows",
                shape.length == 2 && shape[0] != shape[1]
                    ? field.shape()[free[0]] == shape[0] ? "x" : "y"
                    : "");
    int alongX = free[rows.equals("x") ? 0 : 1];
    int alongY = free[rows.equals("x") ? 1 : 0];
    if (!rows.matches("[xy]")
        || (shape.length == 2
            && !Arrays.equals(shape, new int[] {field.shape()[alongX], field.shape()[alongY]}))) {
      throw InputException.at(
              out.file(),
              0,
              "the grid is "
                  + Arrays.toString(field.shape())
                  + ", and nothing says which way it lies. Give ‹variables› rows=y if each row is"
                  + " one y, or rows=x; ‹shape› is not needed.")
          .needing("variables", "+rows=y");
    }
    double frequency = spacingFrequency(notes, columns, data);
    return Stream.of(alongX, alongY)
        .map(
            d ->
                along(
                        NamedArray.of(
                            GridPlacement.axis(
                                options, d == alongX ? 0 : 1, field.shape()[d], frequency),
                            "",
                            List.of()),
                        d)
                    .re())
        .toList();
  }

  /** The frequency for a spacing in wavelengths; NaN if none is known and none is needed. */
  private double spacingFrequency(Header notes, List<Column> columns, List<double[]> data) {
    ReadOptions options = out.options();
    int hertz =
        IntStream.range(0, columns.size())
            .filter(
                c ->
                    columns.get(c).role().equals("frequency")
                        && Interval.of(data.get(c)).width() == 0
                        && columns.get(c).unit().isEmpty())
            .findFirst()
            .orElse(-1);
    return hertz >= 0
        ? data.get(hertz)[0]
        : notes.frequency() > 0
            ? notes.frequency()
            : options.get(FileOption.SPACING).filter(Lengths::needsWavelength).isPresent()
                ? options.statedFrequency(out.file())
                : Double.NaN;
  }

  private InputException moreThanOnePlane() {
    int shortest =
        IntStream.range(0, field.shape().length)
            .boxed()
            .min(Comparator.comparingInt(d -> field.shape()[d]))
            .orElse(0);
    String slice =
        IntStream.range(0, field.shape().length)
            .mapToObj(d -> d == shortest ? "1" : ":")
            .collect(Collectors.joining(",", fieldName + "(", ")"));
    return InputException.at(
            out.file(),
            0,
            Text.quote(fieldName)
                + " is "
                + Arrays.toString(field.shape())
                + ", which is more than one plane. Take a slice, as in ‹variables› 'field="
                + slice
                + "'.")
        .needing("variables", "+field=" + slice);
  }
}
