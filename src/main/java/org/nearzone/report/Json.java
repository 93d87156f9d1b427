package org.nearzone.report;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;

/** A {@link Row} as JSON. A figure that does not exist is null. */
final class Json {
  private Json() {}

  static String of(Row row) {
    StringWriter text = new StringWriter();
    try (JsonWriter out = new JsonWriter(text)) {
      out.setIndent("  ");
      write(row, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static void write(Row row, JsonWriter out) throws IOException {
    out.beginObject();
    for (String key : row.keys()) {
      write(row.get(key), out.name(key));
    }
    out.endObject();
  }

  private static void write(Value value, JsonWriter out) throws IOException {
    if (value instanceof Value.Real real) {
      out.value(Double.isFinite(real.number()) ? Double.valueOf(real.number()) : null);
    } else if (value instanceof Value.Count count) {
      out.value(count.count());
    } else if (value instanceof Value.Truth truth) {
      out.value(truth.holds());
    } else if (value instanceof Value.Words words) {
      out.value(words.text());
    } else if (value instanceof Value.Nested nested) {
      write(nested.row(), out);
    } else if (value instanceof Value.Series series) {
      out.beginArray();
      for (Value item : series.items()) {
        write(item, out);
      }
      out.endArray();
    }
  }
}
