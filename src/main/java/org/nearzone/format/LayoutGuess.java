package org.nearzone.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nearzone.field.Interval;
import org.nearzone.field.Option;
import org.nearzone.field.Text;
import org.nearzone.field.Units;

/**
 * The likeliest meaning of numbers that a file does not explain. A guess is offered, never applied.
 */
public final class LayoutGuess {
  private LayoutGuess() {}

  private static double distinct(double[] values) {
    return (double) Arrays.stream(values).limit(200_000).distinct().count()
        / Math.min(200_000, values.length);
  }

  /** The ‹values› of a pair of columns. */
  public static String values(double[] first, double[] second) {
    Interval a = Interval.of(Arrays.stream(first).filter(Double::isFinite).toArray());
    Interval b = Interval.of(second);
    double mean = Arrays.stream(first).filter(Double::isFinite).average().orElse(0);
    boolean balanced =
        a.low() < 0
            && a.high() > 0
            && Math.abs(mean) < 0.15 * a.width()
            && b.width() < 4 * a.width()
            && a.width() < 4 * b.width();
    return balanced || b.furthest(0) > 1e4
        ? "re-im"
        : (a.low() < 0 ? "db" : "mag") + (b.furthest(0) > 6.3 ? "-deg" : "-rad");
  }

  /** The ‹columns› of a block, keeping the names that are known. */
  public static String columns(Block block, List<Column> known) {
    double[][] data = block.columns();
    List<Column> columns = new ArrayList<>(known);
    columns.addAll(Collections.nCopies(Math.max(0, data.length - known.size()), Column.IGNORED));
    Set<String> seen = new HashSet<>();
    columns.replaceAll(
        c ->
            seen.add(new Column(c.role(), c.component(), "", c.frequency()).name())
                ? c
                : Column.IGNORED);
    List<Integer> varied = new ArrayList<>();
    boolean whole = columns.stream().filter(Column::isValue).count() >= 2;
    for (int c = 0; c < data.length; c++) {
      Interval range = Interval.of(data[c]);
      boolean counter = range.width() == data[c].length - 1 && range.low() == data[c][0];
      boolean repeats = distinct(data[c]) < 0.34 && (range.width() == 0 || c < data.length - 2);
      if (columns.get(c).isValue() && !whole) {
        varied.add(c);
      } else if (columns.get(c).role().isEmpty() && range.width() >= 0 && !counter) {
        String role =
            !repeats
                ? ""
                : range.low() >= 1e6
                    ? "frequency"
                    : Stream.of(range.width() > 0 ? "x,y,z" : "z")
                        .flatMap(names -> Stream.of(names.split(",", -1)))
                        .filter(name -> columns.stream().noneMatch(k -> k.role().equals(name)))
                        .findFirst()
                        .orElse("");
        columns.set(c, Column.of(role));
        if (!repeats && !whole) {
          varied.add(c);
        }
      }
    }
    // Positions that were measured never repeat, but they come before the values.
    for (String axis : List.of("x", "y")) {
      if (varied.size() > 2 && columns.stream().noneMatch(c -> c.role().equals(axis))) {
        columns.set(varied.remove(0), Column.of(axis));
      }
    }
    nameValues(columns, varied, data);
    return columns.stream().map(Column::name).collect(Collectors.joining(","));
  }

  /** Takes the first two columns that vary from point to point as the values. */
  private static void nameValues(List<Column> columns, List<Integer> varied, double[][] data) {
    String form =
        varied.size() > 1
            ? values(data[varied.get(0)], data[varied.get(1)])
            : varied.isEmpty() ? "" : values(data[varied.get(0)], new double[] {360});
    List<String> names =
        form.equals("re-im")
            ? List.of("re", "im")
            : List.of(
                form.startsWith("db") ? "amplitude [dB]" : "amplitude [lin]",
                form.endsWith("deg") ? "phase [deg]" : "phase [rad]");
    for (int i = 0; i < Math.min(2, varied.size()); i++) {
      Column own = columns.get(varied.get(i));
      columns.set(
          varied.get(i),
          own.isValue() && own.component().isEmpty() && !own.unit().isEmpty()
              ? own
              : Column.of(names.get(i)));
    }
  }

  /** The ‹shape› of a flat list: the row length at which the list most nearly repeats. */
  public static String shape(double[] values) {
    int n = values.length;
    int across =
        IntStream.rangeClosed(3, n / 3)
            .filter(d -> n % d == 0)
            .boxed()
            .min(
                Comparator.comparingDouble(
                    d ->
                        IntStream.range(d, n)
                            .mapToDouble(i -> Math.abs(values[i] - values[i - d]))
                            .filter(Double::isFinite)
                            .average()
                            .orElse(0)))
            .orElse(n);
    return across + "," + n / across;
  }

  /** The ‹positions› for some file names: the numbers that differ between them are x, y and z. */
  public static String positions(List<String> names) {
    Pattern number = Pattern.compile("(?:(?<![0-9])[-+])?\\d+(?:[.,p]\\d+)?");
    List<List<String>> numbers =
        names.stream()
            .map(name -> number.matcher(name).results().map(MatchResult::group).toList())
            .toList();
    Iterator<String> axes = List.of("{x}", "{y}", "{z}").iterator();
    int[] place = {0};
    return number
        .matcher(names.get(0))
        .replaceAll(
            found -> {
              int i = place[0]++;
              boolean varies =
                  numbers.stream()
                      .anyMatch(own -> i < own.size() && !own.get(i).equals(found.group()));
              return !varies ? found.group() : axes.hasNext() ? axes.next() : "*";
            });
  }

  /**
   * An option that a header line seems to state.
   *
   * @param option its name
   * @param value with its unit
   * @param line the words that it was taken from
   */
  public record Offer(String option, String value, String line) {
    @Override
    public String toString() {
      return Text.quote(line) + " may mean " + Option.mention(option) + " " + value;
    }
  }

  /** The lines that look like one distance or one frequency. */
  public static List<Offer> offers(List<String> header) {
    Pattern stated =
        Pattern.compile(
            "(?i)(dist|separation|stand.?off|z.?offset|freq|(?<![a-z])f0?(?![a-z]))([^:=\\d]*?)(?:[\\[(](\\w+)[\\])])?\\s*[:=,]?\\s*\\+?(\\d+(?:[.,]\\d+)?(?:e[-+]?\\d+)?)\\s*([a-z]*)");
    List<Offer> offers = new ArrayList<>();
    for (String line : header) {
      Matcher m = stated.matcher(line);
      if (m.find() && !line.matches("(?i).*(start|stop|step|span| to \\d|\\([xyz]\\)).*")) {
        String unit = m.group(3) != null ? m.group(3) : m.group(5);
        String value = m.group(4).replace(',', '.');
        boolean hertz = m.group(1).toLowerCase(Locale.ROOT).startsWith("f");
        if (Double.parseDouble(value) > 0
            && (hertz
                ? Units.hertzIn(unit) > 0 || (unit.isEmpty() && Double.parseDouble(value) >= 1e6)
                : Units.metresIn(unit) > 0)) {
          offers.add(
              new Offer(
                  hertz ? "freq" : "distance",
                  Text.number(Double.parseDouble(value), 12) + unit,
                  line));
        }
      }
    }
    return offers;
  }
}
