package org.nearzone.report;

import java.util.List;

/** One value in a {@link Row}. A number that does not exist is NaN. */
public sealed interface Value {
  /** A measured or computed number, in the unit that its key ends in. */
  record Real(double number) implements Value {}

  /** A whole number. */
  record Count(long count) implements Value {}

  /** Yes or no. */
  record Truth(boolean holds) implements Value {}

  /** A word, a name or a sentence. */
  record Words(String text) implements Value {}

  /** Several values, which only JSON shows. */
  record Series(List<Value> items) implements Value {}

  /** Values under keys of their own, which only JSON shows. */
  record Nested(Row row) implements Value {}
}
