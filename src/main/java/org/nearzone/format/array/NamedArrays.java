package org.nearzone.format.array;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.nearzone.field.InputException;
import org.nearzone.field.Limits;
import org.nearzone.field.Setup;
import org.nearzone.field.Text;
import org.nearzone.format.Block;
import org.nearzone.format.Collector;
import org.nearzone.format.Column;
import org.nearzone.format.Fields;
import org.nearzone.format.Notes;

/** Finds a scan among named arrays, as MAT, NumPy and other people's NetCDF files hold them. */
public final class NamedArrays {
  private final Collector out;
  private final Map<String, NamedArray> arrays;
  private final Map<String, String> mapped = new TreeMap<>();

  private final Notes notes;

  private NamedArrays(Map<String, NamedArray> arrays, Notes notes, Collector out) {
    this.arrays = arrays;
    this.notes = notes;
    this.out = out;
    out.options()
        .variables()
        .forEach(
            (role, name) -> {
              if (!role.equals("rows") && !arrays.containsKey(name)) {
                throw error(
                    "--variables "
                        + Text.quote(role + "=" + name)
                        + " is not role=name for one of its arrays.");
              }
              mapped.put(role, name);
            });
  }

  public static void read(Map<String, NamedArray> arrays, Notes notes, Collector out) {
    out.header(List.of("arrays: " + Text.printable(String.join(", ", arrays.keySet()))));
    new NamedArrays(arrays, notes, out).read();
  }

  private InputException error(String cause) {
    return InputException.at(
        out.file(),
        0,
        cause
            + " It holds "
            + Text.quote(String.join(", ", arrays.keySet()))
            + ". Map them as in --variables x=xCor,y=yCor,amplitude=mag,phase=phase or field=E.");
  }

  private void read() {
    Map<String, String> roles = new TreeMap<>(mapped);
    roles.remove("rows");
    boolean valuesMapped =
        roles.keySet().stream()
            .anyMatch(r -> !Column.of(r).isCoordinate() && !r.startsWith("distance"));
    for (String name : arrays.keySet()) {
      Column column = Column.of(name);
      boolean taken =
          roles.containsValue(name)
              || (column.isCoordinate()
                  && roles.keySet().stream()
                      .anyMatch(r -> Column.of(r).role().equals(column.role())));
      if (!taken
          && (column.isCoordinate()
              || name.equalsIgnoreCase("distance")
              || (!valuesMapped && (column.isValue() || array(name).im().length > 0)))) {
        roles.put(name, name);
      }
    }
    List<String> fields =
        roles.keySet().stream()
            .filter(r -> Column.of(r).isValue() || array(roles.getOrDefault(r, "")).im().length > 0)
            .toList();
    if (arrays.size() == 1 && roles.size() <= 1) {
      table(arrays.values().iterator().next());
      return;
    }
    if (fields.isEmpty()) {
      throw error("no array looks like a field.");
    }
    NamedArray field = array(roles.getOrDefault(fields.get(0), ""));
    Limits.requireSamples((double) field.re().length * roles.size() / 2, out.file());
    List<Column> columns = new ArrayList<>();
    List<double[]> data = new ArrayList<>();
    Setup setup = notes.setup();
    for (Map.Entry<String, String> role : roles.entrySet()) {
      NamedArray a = array(role.getValue()).orderedAs(field);
      Column column = Column.of(role.getKey());
      String unit = column.unit().isEmpty() ? a.unit() : column.unit();
      if (role.getKey().equalsIgnoreCase("distance") && a.re().length == 1) {
        setup =
            setup.withDistance(a.re()[0] * out.options().metres(unit, Double.NaN, out.file(), 0));
      } else if (a.im().length > 0 && Arrays.equals(a.shape(), field.shape())) {
        String component = Column.of(role.getKey() + " re").component();
        columns.addAll(
            List.of(new Column("re", component, unit), new Column("im", component, unit)));
        data.addAll(List.of(a.re(), a.im()));
      } else {
        columns.add(new Column(column.role(), column.component(), unit));
        data.add(spread(role.getValue(), column.role(), field));
      }
    }
    if (columns.stream().filter(Column::isCoordinate).count() < 2) {
      throw error("no arrays look like x and y.");
    }
    new Fields(
            new Block(out.file(), data.toArray(new double[0][]), new int[field.re().length]),
            notes.withUnits(columns),
            out.options())
        .addTo(out, notes.frequency(), setup);
  }

  private NamedArray array(String name) {
    return Objects.requireNonNull(arrays.get(name));
  }

  /** An array's value at every point of the field, repeating it along the other dimensions. */
  private double[] spread(String name, String role, NamedArray field) {
    NamedArray a = array(name).orderedAs(field);
    int[] shape = field.squeezed();
    int[] own = a.squeezed();
    if (Arrays.equals(own, shape)) {
      return a.re();
    }
    int[] places =
        IntStream.rangeClosed(0, shape.length - own.length)
            .filter(d -> Arrays.equals(own, Arrays.copyOfRange(shape, d, d + own.length)))
            .toArray();
    int at = places.length == 0 ? -1 : places[0];
    if (places.length > 1 && own.length > 0) {
      List<String> named =
          IntStream.range(0, field.dimensions().size())
              .filter(d -> field.shape()[d] != 1)
              .mapToObj(field.dimensions()::get)
              .toList();
      String rows = mapped.getOrDefault("rows", "");
      if (a.dimensions().size() == 1 && named.contains(a.dimensions().get(0))) {
        at = named.indexOf(a.dimensions().get(0));
      } else if (places.length == 2 && (rows.equals("x") || rows.equals("y"))) {
        at = places[rows.equals(role) ? 0 : 1];
      } else {
        throw InputException.at(
            out.file(),
            0,
            "the field is square, so "
                + Text.quote(name)
                + " could run down its rows or along them. Say which with --variables rows=x or"
                + " rows=y.");
      }
    }
    if (at < 0) {
      throw error(
          "the array "
              + Text.quote(name)
              + " is "
              + Arrays.toString(a.shape())
              + ", which does not fit the field's "
              + Arrays.toString(field.shape())
              + ".");
    }
    int inner = Arrays.stream(shape, at + own.length, shape.length).reduce(1, (p, q) -> p * q);
    return IntStream.range(0, field.re().length)
        .mapToDouble(p -> a.re()[p / inner % a.re().length])
        .toArray();
  }

  /** One array: a table with a row for each sample. */
  private void table(NamedArray a) {
    int[] shape = a.squeezed();
    if (shape.length != 2 || shape[1] > 16) {
      throw InputException.at(
          out.file(),
          0,
          "its one array has no coordinates. Save x, y and the field together in an .npz or .mat"
              + " file, or a table with a row of x, y, re, im for each sample.");
    }
    boolean complex = a.im().length > 0;
    String values = complex || out.options().values().equals("re-im") ? "re,im" : "amplitude,phase";
    List<Column> columns =
        Column.list(
            out.options().text("columns").isEmpty()
                ? "x,y," + values
                : out.options().text("columns"));
    if (columns.size() != shape[1] + (complex ? 1 : 0)
        || (!complex
            && out.options().text("columns").isEmpty()
            && out.options().values().isEmpty())) {
      throw InputException.at(
          out.file(),
          0,
          "its "
              + shape[1]
              + " columns have no names. Describe them with --columns, as in --columns x,y,re,im.");
    }
    Block block = Block.allocate(out.file(), columns.size(), shape[0]);
    for (int p = 0; p < a.re().length; p++) {
      block.columns()[p % shape[1]][p / shape[1]] = a.re()[p];
      if (complex) {
        block.columns()[shape[1]][p / shape[1]] = a.im()[p];
      }
    }
    new Fields(block, columns, out.options()).addTo(out, Double.NaN, Setup.UNKNOWN);
  }
}
