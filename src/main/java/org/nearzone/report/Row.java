package org.nearzone.report;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * Named values in their order: one object of the JSON, one line of a CSV file, or one block of a
 * listing. A key is in snake case, and ends in its value's unit, as in {@code safe_distance_m}.
 * Putting a key again replaces its value and keeps its place.
 */
public final class Row {
  /** The key that every result for one frequency starts with. */
  static final String FREQUENCY = "frequency_hz";

  private final Map<String, Value> values = new LinkedHashMap<>();

  /** A row for the results at one frequency. */
  public static Row at(double hertz) {
    return new Row().put(FREQUENCY, hertz);
  }

  Row put(String key, Value value) {
    values.put(key, value);
    return this;
  }

  /** Adds a number, and returns this row. */
  public Row put(String key, double number) {
    return put(key, new Value.Real(number));
  }

  /** Adds a count. */
  public Row put(String key, long count) {
    return put(key, new Value.Count(count));
  }

  /** Adds a yes or no. */
  public Row put(String key, boolean holds) {
    return put(key, new Value.Truth(holds));
  }

  /** Adds a text. */
  public Row put(String key, String text) {
    return put(key, new Value.Words(text));
  }

  /** Adds a constant by its name in lower case. */
  Row putName(String key, Enum<?> constant) {
    return put(key, constant.name().toLowerCase(Locale.ROOT));
  }

  Row putNumbers(String key, double[] numbers) {
    return put(
        key, new Value.Series(Arrays.stream(numbers).<Value>mapToObj(Value.Real::new).toList()));
  }

  /** Adds a list of texts. */
  public Row putTexts(String key, List<String> texts) {
    return put(key, new Value.Series(texts.stream().<Value>map(Value.Words::new).toList()));
  }

  Row putRows(String key, List<Row> rows) {
    return put(key, new Value.Series(rows.stream().<Value>map(Value.Nested::new).toList()));
  }

  /** Adds all of another row's values. */
  public Row putAll(Row other) {
    values.putAll(other.values);
    return this;
  }

  /** A row that starts with a name, if the name is not empty. */
  static Row named(String name) {
    return name.isEmpty() ? new Row() : new Row().put("name", name);
  }

  Set<String> keys() {
    return Collections.unmodifiableSet(values.keySet());
  }

  /** The value under a key; an empty text if there is none. */
  Value get(String key) {
    return values.getOrDefault(key, new Value.Words(""));
  }

  /** The number under a key, or NaN. */
  double number(String key) {
    return get(key) instanceof Value.Real real ? real.number() : Double.NaN;
  }

  /** The text under a key, or nothing. */
  String text(String key) {
    return get(key) instanceof Value.Words words ? words.text() : "";
  }

  /** A copy with just some keys, in their order. */
  Row only(List<String> keys) {
    Row some = new Row();
    keys.forEach(key -> some.put(key, get(key)));
    return some;
  }

  /** A copy without some keys. */
  Row without(String... keys) {
    Row rest = new Row().putAll(this);
    rest.values.keySet().removeAll(List.of(keys));
    return rest;
  }
}
