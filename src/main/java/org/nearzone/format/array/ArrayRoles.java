package org.nearzone.format.array;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.InputException;
import org.nearzone.field.Interval;
import org.nearzone.field.Text;
import org.nearzone.format.Block;
import org.nearzone.format.Column;
import org.nearzone.format.ContentBuilder;
import org.nearzone.format.FileOption;
import org.nearzone.format.LayoutGuess;
import org.nearzone.format.ReadOptions;
import org.nearzone.format.ValueForm;

/** Which array plays which part: as ‹variables› says, and otherwise by its name. */
final class ArrayRoles {
  private static final Set<String> SETTINGS = Set.of("rows", "sheet", "table", "file", "cells");

  private final Map<String, NamedArray> arrays;
  private final ContentBuilder out;

  /** Each role's array. A complex array's role is its "re" column. */
  final Map<Column, NamedArray> found = new LinkedHashMap<>();

  /** The array that each role was taken from. */
  private final Map<Column, String> names = new HashMap<>();

  /** The shape and the indices of the slice that the field was taken from, if it was. */
  private int[][] sliced = {};

  @Nullable NamedArray distance;

  ArrayRoles(Map<String, NamedArray> arrays, ContentBuilder out) {
    this.arrays = arrays;
    this.out = out;
    Map<String, String> mapped = out.options().variables();
    mapped.forEach(
        (role, name) -> {
          if (!SETTINGS.contains(role) && !take(role, name, lookup(name))) {
            throw error(
                "‹variables› "
                    + Text.quote(role + "=" + name)
                    + " names no role that Nearzone knows.");
          }
        });
    String table = mapped.getOrDefault("table", "");
    boolean records =
        !table.isEmpty() && arrays.keySet().stream().anyMatch(name -> name.startsWith(table + "."));
    if (!table.isEmpty() && !records) {
      expand(table, lookup(table));
    }
    String home =
        records
            ? table + "."
            : names.entrySet().stream()
                .filter(e -> e.getKey().isValue())
                .map(e -> e.getValue().replaceFirst("[^.]*$", ""))
                .findFirst()
                .orElse("");
    boolean valued = found.keySet().stream().anyMatch(Column::isValue);
    // The arrays beside the field are tried first, and the others only for what is still missing.
    for (boolean beside : new boolean[] {true, false}) {
      Set<String> settled = found.keySet().stream().map(Column::role).collect(Collectors.toSet());
      arrays.forEach(
          (name, array) -> {
            Column column = column(leaf(name), array);
            boolean open = column.isValue() ? beside && !valued : !settled.contains(column.role());
            if (name.startsWith(home) == beside && open && !names.containsValue(name)) {
              take(leaf(name), name, alike(array));
            }
          });
    }
    List<String> large =
        arrays.keySet().stream()
            .filter(name -> !names.containsValue(name) && lookup(name).re().length > 3)
            .toList();
    if (large.size() == 1 && found.keySet().stream().noneMatch(Column::isValue)) {
      expand(large.get(0), lookup(large.get(0)));
    } else if (found.size() == 1
        && found.values().iterator().next().isComplex()
        && isTable(found.values().iterator().next())) {
      String only = names.values().iterator().next();
      found.clear();
      expand(only, lookup(only));
    }
  }

  private static String leaf(String name) {
    return name.replaceFirst("^.*\\.(?=\\p{L})", "");
  }

  private static Column column(String role, NamedArray array) {
    Column named = Column.of(role);
    if (array.isComplex() && !named.isCoordinate()) {
      return new Column(
          "re",
          Column.of(role.replaceFirst("\\s*\\[.*", "") + " re").component(),
          role.contains("[") ? role.replaceAll(".*\\[|]", "") : array.unit());
    }
    return named.orUnit(array.unit());
  }

  private boolean take(String role, String name, NamedArray array) {
    Column column = column(role, array);
    if (role.equalsIgnoreCase("distance") && array.re().length == 1) {
      distance = distance == null ? array : distance;
      return true;
    }
    for (Column other : found.keySet()) {
      if (other.role().equals(column.role())
          && other.component().equals(column.component())
          && Double.compare(other.frequency(), column.frequency()) == 0) {
        throw error(
            Text.quote(names.getOrDefault(other, ""))
                + " and "
                + Text.quote(name)
                + " could both be "
                + (column.isValue() ? "the field." : column.role() + "."));
      }
    }
    if (!column.role().isEmpty()) {
      found.put(column, array.squeezed());
      names.put(column, name);
    }
    return !column.role().isEmpty();
  }

  /** An array by its name or the end of it, or a slice such as E(:,:,2) or E[:,:,1]. */
  private NamedArray lookup(String name) {
    List<String> matches =
        arrays.containsKey(name)
            ? List.of(name)
            : arrays.keySet().stream().filter(key -> key.endsWith("." + name)).toList();
    if (matches.size() == 1) {
      return Objects.requireNonNull(arrays.get(matches.get(0)));
    }
    Matcher parts = Pattern.compile("(.+)([(\\[])([-\\d:,\\s]{1,80})[)\\]]").matcher(name);
    if (!parts.matches()) {
      throw error(
          "‹variables› names "
              + Text.quote(name)
              + ", which is not "
              + (matches.isEmpty() ? "one of its arrays." : "just one of its arrays."));
    }
    NamedArray whole = lookup(parts.group(1));
    String[] words = parts.group(3).replace(" ", "").split(",", -1);
    int origin = parts.group(2).equals("(") ? 1 : 0;
    int[] index = new int[whole.shape().length];
    for (int d = 0; d < Math.max(index.length, words.length); d++) {
      String word = d < words.length ? words[d] : ":";
      int at = word.matches("\\d{1,9}") ? Integer.parseInt(word) - origin : -1;
      if (d >= index.length
          || (origin == 1 && d >= words.length)
          || (!word.equals(":") && (at < 0 || at >= whole.shape()[d]))) {
        throw error(
            "the slice "
                + Text.quote(name)
                + " does not fit that array's "
                + Arrays.toString(whole.shape())
                + ". Round brackets count from 1, and square ones from 0.");
      }
      index[d] = at;
    }
    sliced = new int[][] {whole.shape(), index};
    return whole.slice(index);
  }

  /** An array that runs along what the field's slice left out is sliced in the same way. */
  private NamedArray alike(NamedArray array) {
    if (sliced.length == 0) {
      return array;
    }
    int[] along =
        IntStream.range(0, sliced[0].length)
            .filter(d -> sliced[0][d] == array.re().length)
            .toArray();
    return Arrays.equals(array.shape(), sliced[0])
        ? array.slice(sliced[1])
        : along.length == 1 && sliced[1][along[0]] >= 0 && array.squeezed().shape().length == 1
            ? array.squeezed().slice(new int[] {sliced[1][along[0]]})
            : array;
  }

  private boolean isTable(NamedArray array) {
    int[] shape = array.squeezed().shape();
    return shape.length == 2
        && Math.min(shape[0], shape[1]) <= 16
        && !out.options().hasVariable("rows")
        && (!out.options().columns().isEmpty()
            || (!out.options().has(FileOption.SPACING) ? shape[1] <= 8 : shape[1] == 2));
  }

  /** Gives each column of a table its role; any other array is taken as the amplitudes. */
  private void expand(String name, NamedArray array) {
    int[] shape = array.squeezed().shape();
    boolean paired =
        out.options().variable("cells", "").equals("pairs")
            || (out.options().values() == ValueForm.RE_IM && !out.options().holdsPhasesOnly());
    boolean couldBePairs =
        !isTable(array) && !array.isComplex() && shape.length == 2 && shape[1] % 2 == 0;
    if (couldBePairs
        && out.options().values() == ValueForm.UNSTATED
        && array.unit().isEmpty()
        && LayoutGuess.values(array.re(), array.re()).equals("re-im")
        && Interval.of(array.re()).low() < 0
        && !out.options().holdsPhasesOnly()) {
      throw InputException.at(
              out.file(),
              0,
              "its values have both signs, so they could be pairs of re and im, or levels in dB."
                  + " Say which with ‹values› re-im or db-deg.")
          .needing("values", "re-im");
    }
    if (couldBePairs && paired) {
      NamedArray pairs =
          new NamedArray(
              new int[] {shape[0], shape[1] / 2, 2},
              array.re(),
              new double[0],
              array.unit(),
              List.of());
      boolean cartesian = out.options().values() == ValueForm.RE_IM;
      take(cartesian ? "re" : "amplitude", name, pairs.slice(new int[] {-1, -1, 0}));
      NamedArray second = pairs.slice(new int[] {-1, -1, 1});
      take(
          cartesian ? "im" : "phase",
          name,
          cartesian
              ? second
              : new NamedArray(second.shape(), second.re(), second.im(), "", List.of()));
      return;
    }
    if (!isTable(array)) {
      take(array.isComplex() ? "field" : "amplitude", name, array);
      return;
    }
    takeTable(name, array);
  }

  /** Takes an array whose columns are the coordinates and the values. */
  private void takeTable(String name, NamedArray array) {
    NamedArray table = array.squeezed();
    ReadOptions options = out.options();
    String pair =
        table.isComplex() || options.values() == ValueForm.RE_IM ? "re,im" : "amplitude,phase";
    List<Column> columns =
        Column.list(
            !options.columns().isEmpty()
                ? options.columns()
                : !options.has(FileOption.SPACING) ? "x,y," + pair : pair);
    int count = columns.size() - (table.isComplex() ? 1 : 0);
    int across = table.shape()[1] == count || table.shape()[0] > table.shape()[1] ? 1 : 0;
    IntFunction<NamedArray> part =
        c -> table.slice(across == 1 ? new int[] {-1, c} : new int[] {c, -1});
    Supplier<Block> block =
        () ->
            new Block(
                out.file(),
                IntStream.range(0, table.shape()[across])
                    .mapToObj(c -> part.apply(c).re())
                    .toArray(double[][]::new),
                new int[table.shape()[1 - across]]);
    out.outline(() -> block.get().outline(List.of()));
    if (count != table.shape()[across]
        || (!table.isComplex()
            && options.columns().isEmpty()
            && options.values() == ValueForm.UNSTATED)) {
      throw InputException.at(
              out.file(),
              0,
              "the "
                  + table.shape()[across]
                  + " columns of "
                  + Text.quote(name)
                  + " have no names. Describe them with ‹columns›, as in ‹columns› x,y,re,im.")
          .needing("columns", LayoutGuess.columns(block.get(), List.of()));
    }
    for (int c = 0; c < count; c++) {
      NamedArray values = part.apply(c);
      if (!columns.get(c).role().isEmpty()) {
        found.put(
            columns.get(c),
            table.isComplex() && c == count - 1
                ? values
                : NamedArray.of(values.re(), "", List.of()));
        names.put(columns.get(c), name);
      }
    }
  }

  String name(Column role) {
    return names.getOrDefault(role, "");
  }

  /** A fault that ‹variables› can cure, with the likeliest mapping. */
  InputException error(String cause) {
    return InputException.at(
            out.file(),
            0,
            cause
                + " It holds "
                + Text.quote(String.join(", ", arrays.keySet()))
                + ". Map them as in ‹variables› x=xCor,y=yCor and field=E, ex=A,ey=B,"
                + " amplitude=mag,phase=ph or table=KEY.")
        .needing("variables", guess());
  }

  /** The largest arrays hold the field, and those that could be its axes come in the order x, y. */
  private String guess() {
    int most = arrays.values().stream().mapToInt(a -> a.re().length).max().orElse(0);
    Predicate<String> axis =
        name ->
            leaf(name).matches("(?i)[xy].{0,9}|.*[_ ][xy]|.*pos.*") && !lookup(name).isComplex();
    List<String> large =
        arrays.keySet().stream()
            .filter(
                name ->
                    lookup(name).re().length == most
                        && !axis.test(name)
                        && !Column.of(leaf(name)).isCoordinate())
            .sorted(Comparator.comparing(name -> !lookup(name).isComplex()))
            .toList();
    if (large.isEmpty()) {
      return "";
    }
    NamedArray field = lookup(large.get(0));
    Optional<String> ey =
        large.stream()
            .filter(
                name ->
                    name.equals(large.get(0).replaceFirst("(?<=[Ee]_?)x", "y"))
                        && !name.equals(large.get(0)))
            .findFirst();
    String values =
        field.isComplex()
            ? ey.map(second -> "ex=" + large.get(0) + ",ey=" + second)
                .orElse("field=" + large.get(0))
            : large.size() == 1
                ? (isTable(field) ? "table=" : "amplitude=") + large.get(0)
                : pair(large.get(0), large.get(1));
    List<String> axes =
        arrays.keySet().stream()
            .filter(
                name ->
                    !large.contains(name)
                        && lookup(name).re().length > 1
                        && most % lookup(name).re().length == 0
                        && !Column.of(leaf(name)).role().matches("frequency|z"))
            .sorted(
                Comparator.comparing((String name) -> !axis.test(name))
                    .thenComparing(name -> !leaf(name).matches("(?i)x.*|.*x")))
            .toList();
    return axes.size() < 2 || values.startsWith("table")
        ? values
        : "x=" + axes.get(0) + ",y=" + axes.get(1) + "," + values;
  }

  private String pair(String a, String b) {
    boolean swapped =
        Column.of(leaf(a)).role().matches("im|phase") || Interval.of(lookup(a).re()).width() > 300;
    String first = swapped ? b : a;
    String second = swapped ? a : b;
    return LayoutGuess.values(lookup(first).re(), lookup(second).re()).equals("re-im")
        ? "re=" + first + ",im=" + second
        : "amplitude=" + first + ",phase=" + second;
  }
}
