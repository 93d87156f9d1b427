package org.nearzone.report;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonNull;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import java.util.function.UnaryOperator;

/** Records as JSON for a script, with each component under its name. */
public final class DataJson {
  private DataJson() {}

  /** The JSON of some data, with each text respelled. A number that is not finite is null. */
  public static String of(Object data, UnaryOperator<String> spelling) {
    JsonSerializer<Double> number =
        (value, type, all) -> Double.isFinite(value) ? new JsonPrimitive(value) : JsonNull.INSTANCE;
    JsonSerializer<String> text = (value, type, all) -> new JsonPrimitive(spelling.apply(value));
    return new GsonBuilder()
        .serializeNulls()
        .registerTypeAdapter(double.class, number)
        .registerTypeAdapter(Double.class, number)
        .registerTypeAdapter(String.class, text)
        .create()
        .toJson(data);
  }
}
