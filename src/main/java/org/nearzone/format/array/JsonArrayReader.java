package org.nearzone.format.array;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.stream.JsonToken;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.InputException;
import org.nearzone.field.SizeLimits;
import org.nearzone.format.ContentBuilder;
import org.nearzone.format.Lines;
import org.nearzone.format.OpenedFile;
import org.nearzone.format.Reader;

/**
 * JSON, read as a stream. The numbers under each path of keys become one array, with a dimension
 * for each list on the way, so that a list of records gives an array for each of their keys.
 */
public final class JsonArrayReader implements Reader {
  /** All that has been seen under one path. */
  private static final class Branch {
    final Map<String, Branch> keys = new LinkedHashMap<>();
    @Nullable Branch items;
    double[] numbers = new double[0];
    int count;
    int length = -1;
    boolean ragged;
    String text = "";
  }

  private int branches;

  @Override
  public boolean recognises(OpenedFile file) throws IOException {
    byte[] start = Lines.narrow(Arrays.copyOf(file.bytes(), Math.min(400, file.bytes().length)));
    int first = start.length == 0 ? 0 : start[0] & 0xFF;
    return (first == '{' || first == '[' || first == 0xEF || first <= ' ')
        && new String(start, UTF_8).matches("(?s)\uFEFF?\\s*(\\{\\s*\"|\\[\\s*[\\[{]).*");
  }

  @Override
  public String read(OpenedFile file, ContentBuilder out) throws IOException {
    Branch root = new Branch();
    com.google.gson.stream.JsonReader in =
        new com.google.gson.stream.JsonReader(
            new InputStreamReader(new ByteArrayInputStream(Lines.narrow(file.bytes())), UTF_8));
    // Python writes NaN and Infinity, which strict JSON lacks.
    in.setStrictness(com.google.gson.Strictness.LENIENT);
    try {
      take(in, root, 0, out.file());
      if (in.peek() != JsonToken.END_DOCUMENT) {
        throw new com.google.gson.stream.MalformedJsonException("more follows " + in);
      }
    } catch (java.io.EOFException | com.google.gson.stream.MalformedJsonException e) {
      Matcher line = Pattern.compile("line (\\d+)").matcher(String.valueOf(e.getMessage()));
      throw InputException.at(
          out.file(),
          line.find() ? Integer.parseInt(line.group(1)) : 0,
          "it is not one whole JSON value: it is damaged or was cut short. Export it again.");
    }
    Map<String, NamedArray> arrays = new LinkedHashMap<>();
    Map<String, Object> texts = new LinkedHashMap<>();
    collect(root, "", new LinkedHashMap<>(), arrays, texts);
    NamedArrays.read(arrays, texts, out);
    return "JSON";
  }

  private Branch branch(String file) {
    NamedArrays.requireModest(0, branches++, file);
    return new Branch();
  }

  private void take(com.google.gson.stream.JsonReader in, Branch into, int depth, String file)
      throws IOException {
    NamedArrays.requireModest(depth, 0, file);
    switch (in.peek()) {
      case BEGIN_OBJECT -> {
        for (in.beginObject(); in.hasNext(); ) {
          take(in, into.keys.computeIfAbsent(in.nextName(), key -> branch(file)), depth + 1, file);
        }
        in.endObject();
      }
      case BEGIN_ARRAY -> {
        Branch items = into.items == null ? branch(file) : into.items;
        int length = 0;
        for (in.beginArray(); in.hasNext(); length++) {
          take(in, items, depth + 1, file);
        }
        in.endArray();
        into.items = items;
        into.ragged |= into.length >= 0 && into.length != length;
        into.length = length;
      }
      case NUMBER -> add(into, in.nextDouble(), file);
      case STRING -> {
        String text = in.nextString();
        boolean number =
            text.length() < 40 && text.matches("[-+]?(\\d+\\.?\\d*([eE][-+]?\\d+)?|Infinity)");
        add(into, number ? Double.parseDouble(text) : Double.NaN, file);
        into.text = number || text.equals("NaN") || text.length() > 2000 ? into.text : text;
      }
      default -> {
        in.skipValue();
        add(into, Double.NaN, file);
      }
    }
  }

  private static void add(Branch into, double value, String file) {
    if (into.count == into.numbers.length) {
      SizeLimits.requireSamples(into.count / 4.0, file);
      into.numbers = Arrays.copyOf(into.numbers, into.count + into.count / 2 + 1);
    }
    into.numbers[into.count++] = value;
  }

  /** Gathers the arrays under a branch, given the name and length of each list on the way to it. */
  private static void collect(
      Branch branch,
      String path,
      Map<String, Integer> lists,
      Map<String, NamedArray> arrays,
      Map<String, Object> texts) {
    String name = path.isEmpty() ? "array" : path;
    if (branch.count > 0
        && branch.count != lists.values().stream().mapToDouble(n -> n).reduce(1, (a, b) -> a * b)) {
      texts.put(name + " (unused)", "some of its entries are missing");
    } else if (branch.count == 1 && !branch.text.isEmpty()) {
      texts.put(name, branch.text);
    } else if (branch.count > 0
        && Arrays.stream(branch.numbers, 0, branch.count).anyMatch(v -> !Double.isNaN(v))) {

      arrays.put(
          name,
          new NamedArray(
              lists.values().stream().mapToInt(n -> n).toArray(),
              Arrays.copyOf(branch.numbers, branch.count),
              new double[0],
              "",
              List.copyOf(lists.keySet())));
    }
    branch.numbers = new double[0];
    branch.keys.forEach(
        (key, inner) ->
            collect(inner, path.isEmpty() ? key : path + "." + key, lists, arrays, texts));
    if (branch.ragged) {
      texts.put(name + " (unused)", "its lists differ in length");
    } else if (branch.items != null) {
      Map<String, Integer> deeper = new LinkedHashMap<>(lists);
      deeper.put(name + "#" + lists.size(), branch.length);
      collect(branch.items, path, deeper, arrays, texts);
    }
  }
}
