package org.nearzone.format.array;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.nearzone.field.InputException;
import org.nearzone.field.SizeLimits;
import org.nearzone.field.Text;
import org.nearzone.format.ContentBuilder;
import org.nearzone.format.Lines;
import org.nearzone.format.OpenedFile;
import org.nearzone.format.Reader;

/** The text that Octave's save writes by default, whatever the file is called. */
public final class OctaveReader implements Reader {
  private static final Pattern KEY =
      Pattern.compile("[#%] (name|type|rows|columns|ndims|length): *(.*)");

  @Override
  public boolean recognises(OpenedFile file) throws IOException {
    int name = file.lines().find("# name: ", 0, 3);
    return name >= 0 && file.lines().find("# type: ", name + 1, name + 2) >= 0;
  }

  @Override
  public String read(OpenedFile file, ContentBuilder out) throws IOException {
    Lines lines = file.lines();
    Map<String, NamedArray> arrays = new TreeMap<>();
    Map<String, Object> texts = new TreeMap<>();
    // The structures that the next variable lies in, each with how many fields it still lacks.
    Deque<Map.Entry<String, Integer>> open = new ArrayDeque<>();
    for (int from = lines.find("# name: ", 0, 3); from >= 0; ) {
      int next = lines.find("# name: ", from + 1, lines.count());
      Variable variable = new Variable(lines, from, next < 0 ? lines.count() : next);
      while (!open.isEmpty() && open.element().getValue() == 0) {
        open.pop();
      }
      String name = (open.isEmpty() ? "" : open.element().getKey() + ".") + variable.key("name");
      if (!open.isEmpty()) {
        open.push(Map.entry(open.element().getKey(), open.pop().getValue() - 1));
      }
      String type = variable.key("type").replace("global ", "");
      if (type.equals("scalar struct")) {
        open.push(Map.entry(name, variable.count("length")));
      } else if (type.endsWith("string") && !variable.body.isEmpty()) {
        texts.put(name, variable.body.get(0));
      } else if (type.matches("(float |complex |u?int\\d+ )*(scalar|matrix)|(double_)?range")) {
        arrays.put(name, variable.array(type));
      }
      NamedArrays.requireModest(open.size(), arrays.size() + texts.size(), lines.file);
      from = next;
    }
    NamedArrays.read(arrays, texts, out);
    return "Octave text";
  }

  /** One variable's keys, and its other lines. */
  private static final class Variable {
    final Map<String, String> keys = new HashMap<>();
    final List<String> body = new ArrayList<>();
    private final Lines lines;
    private final int first;

    Variable(Lines lines, int from, int to) {
      this.lines = lines;
      first = from;
      for (int line = from; line < to; line++) {
        String text = lines.text(line);
        Matcher key = KEY.matcher(text);
        if (key.matches()) {
          keys.put(key.group(1), key.group(2));
        } else if (!text.isEmpty() && !text.startsWith("#")) {
          body.add(text);
        }
      }
    }

    String key(String name) {
      return keys.getOrDefault(name, "");
    }

    int count(String name) {
      return key(name).matches("\\d{1,9}") ? Integer.parseInt(key(name)) : 1;
    }

    private InputException broken() {
      return lines.error(
          first,
          "the variable "
              + Text.quote(key("name"))
              + " does not hold the numbers that its size promises. The file was cut short: save it"
              + " again.");
    }

    private double number(String word) {
      try {
        return word.matches("NA|NaN")
            ? Double.NaN
            : Double.parseDouble(word.replace("Inf", "Infinity"));
      } catch (NumberFormatException e) {
        throw broken();
      }
    }

    NamedArray array(String type) {
      double[] all =
          body.stream()
              .flatMap(Pattern.compile("[\\s(),]+")::splitAsStream)
              .filter(word -> !word.isEmpty())
              .mapToDouble(this::number)
              .toArray();
      if (type.endsWith("range")) {
        return range(all);
      }
      // An array of more dimensions lists their lengths first, and then its values by columns.
      int rank = keys.containsKey("ndims") ? Math.min(all.length, count("ndims")) : 0;
      int[] shape =
          rank > 0
              ? Arrays.stream(all, 0, rank).mapToInt(length -> (int) length).toArray()
              : new int[] {count("rows"), count("columns")};
      int parts = type.contains("complex") ? 2 : 1;
      if (Arrays.stream(shape).asDoubleStream().reduce(parts, (a, b) -> a * b) != all.length - rank
          || lines.isUnfinished(first + keys.size() + body.size() - 1)) {
        throw broken();
      }
      IntFunction<double[]> part =
          k ->
              IntStream.range(0, k < parts ? (all.length - rank) / parts : 0)
                  .mapToDouble(i -> all[rank + parts * i + k])
                  .toArray();
      return rank > 0
          ? NamedArray.columnMajor(shape, part.apply(0), part.apply(1))
          : new NamedArray(shape, part.apply(0), part.apply(1), "", List.of());
    }

    /** A range is saved as its first value, its limit and its step. */
    private NamedArray range(double[] ends) {
      if (ends.length != 3) {
        throw broken();
      }
      double count = Math.max(0, Math.floor((ends[1] - ends[0]) / ends[2] + 1e-9) + 1);
      SizeLimits.requireSamples(count, lines.file);
      return NamedArray.of(
          IntStream.range(0, (int) count).mapToDouble(i -> ends[0] + i * ends[2]).toArray(),
          "",
          List.of());
    }
  }
}
