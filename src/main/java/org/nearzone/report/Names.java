package org.nearzone.report;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The names that a list gave its rows, among their results. */
public final class Names {
  private Names() {}

  /** Each row of keys, led by its name if it has one. */
  public static List<Map<String, Object>> given(
      List<Map<String, Object>> rows, List<String> names) {
    return IntStream.range(0, rows.size())
        .mapToObj(
            row -> {
              Map<String, Object> named =
                  row < names.size() && !names.get(row).isEmpty()
                      ? Results.keys("name", names.get(row))
                      : Results.keys();
              named.putAll(rows.get(row));
              return named;
            })
        .toList();
  }
}
