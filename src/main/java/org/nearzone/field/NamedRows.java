package org.nearzone.field;

import java.util.List;

/**
 * Internal: a list from a table, with the names of its rows.
 *
 * @param value the list
 * @param names one for each row, or none if the table gives none
 */
public record NamedRows<T>(T value, List<String> names) {
  /** A row's name, or nothing. */
  public String name(int row) {
    return names.isEmpty() ? "" : names.get(row);
  }
}
