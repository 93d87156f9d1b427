package org.nearzone.report;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Results as JSON. A figure that does not exist is null. */
public final class Json {
  private Json() {}

  public static String write(Object value) {
    StringWriter text = new StringWriter();
    try (JsonWriter out = new JsonWriter(text)) {
      out.setIndent("  ");
      write(value, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static void write(Object value, JsonWriter out) throws IOException {
    if (value instanceof Map<?, ?> map) {
      out.beginObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        write(entry.getValue(), out.name(entry.getKey().toString()));
      }
      out.endObject();
    } else if (value instanceof double[] numbers) {
      write(Arrays.stream(numbers).boxed().toList(), out);
    } else if (value instanceof List<?> list) {
      out.beginArray();
      for (Object item : list) {
        write(item, out);
      }
      out.endArray();
    } else if (value instanceof Number number) {
      out.value(Double.isFinite(number.doubleValue()) ? number : null);
    } else if (value instanceof Boolean flag) {
      out.value(flag.booleanValue());
    } else {
      out.value(value.toString());
    }
  }
}
