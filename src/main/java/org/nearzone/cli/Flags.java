package org.nearzone.cli;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.Axis;
import org.nearzone.field.InputException;
import org.nearzone.field.Interval;
import org.nearzone.field.Text;
import org.nearzone.field.Units;
import org.nearzone.format.Readers;
import org.nearzone.propagation.Cuts;

/**
 * A command's files and flags. They are read here and not by picocli, whose start-up would take
 * longer than most commands' work.
 */
final class Flags {
  final String command;
  final List<Path> files = new ArrayList<>();

  /** What follows "--" in a batch. */
  final List<String> rest = new ArrayList<>();

  /** The values by key. Those of a repeated flag are joined by line ends. */
  final Map<String, String> values = new LinkedHashMap<>();

  /** The keys on the command line itself, as against those that a file of flags adds. */
  final Set<String> typed;

  private final Map<String, Catalogue.Flag> known;

  /** Reads a command line, which starts with the command. */
  Flags(List<String> args) {
    command = args.get(0);
    known = Catalogue.flags(command);
    Deque<String> words = new ArrayDeque<>(args.subList(1, args.size()));
    while (!words.isEmpty()) {
      String word = words.remove();
      if (word.equals("--")) {
        rest.addAll(words);
        words.clear();
      } else if (word.length() > 1 && word.startsWith("-")) {
        take(word, words, known, values);
      } else {
        files.add(Path.of(word));
      }
    }
    if (!command.equals("batch")) {
      rest.forEach(word -> files.add(Path.of(word)));
    }
    typed = Set.copyOf(values.keySet());
    if (has("flags")) {
      saved(Path.of(text("flags")));
    }
  }

  /** Takes the flags in a file that the command line has not given, and that this command has. */
  private void saved(Path file) {
    Map<String, Catalogue.Flag> every = new HashMap<>();
    Catalogue.commands().forEach(other -> every.putAll(Catalogue.flags(other)));
    Map<String, String> found = new LinkedHashMap<>();
    List<String> lines = Readers.lines(file);
    for (int line = 0; line < lines.size(); line++) {
      Deque<String> words = new ArrayDeque<>(Text.shellWords(lines.get(line)));
      try {
        while (!words.isEmpty()) {
          take(words.remove(), words, every, found);
        }
      } catch (InputException e) {
        throw InputException.at(file.toString(), line + 1, String.valueOf(e.getMessage()));
      }
    }
    boolean levelled = has("rms") || has("peak");
    found.forEach(
        (key, value) -> {
          if (takes(key) && !(levelled && key.matches("rms|peak"))) {
            values.putIfAbsent(key, value);
          }
        });
  }

  boolean takes(String key) {
    return known.containsKey("--" + key);
  }

  private void take(
      String word,
      Deque<String> words,
      Map<String, Catalogue.Flag> known,
      Map<String, String> into) {
    int cut =
        !word.startsWith("--") && word.length() > 2 && known.containsKey(word.substring(0, 2))
            ? 2
            : word.indexOf('=');
    String name = cut < 0 ? word : word.substring(0, cut);
    Catalogue.Flag flag = known.get(name);
    if (flag == null) {
      throw usage(
          "Unknown flag "
              + Text.quote(name)
              + ". The nearest is "
              + Collections.min(
                  known.keySet(), Comparator.comparingInt(other -> Text.edits(name, other))));
    }
    if (cut < 0
        && !flag.label().isEmpty()
        && (words.isEmpty() || known.containsKey(words.element().split("=", -1)[0]))) {
      throw usage(name + " needs its value, " + flag.label());
    }
    String value =
        cut >= 0
            ? word.substring(cut + (word.charAt(cut) == '=' ? 1 : 0))
            : flag.label().isEmpty() ? "true" : words.remove();
    if (flag.label().isEmpty()
        && !value.equalsIgnoreCase("true")
        && !value.equalsIgnoreCase("false")) {
      throw usage(name + " takes no value");
    }
    String earlier = into.get(flag.key());
    if (earlier != null && !flag.repeats()) {
      throw usage(name + " is given twice");
    }
    into.put(flag.key(), earlier == null ? value : earlier + "\n" + value);
  }

  private InputException usage(String cause) {
    return new InputException(cause + ". See 'nearzone " + command + " --help'.");
  }

  /** Refuses a line that lacks a required flag, or has the wrong number of files. */
  void requireWhole() {
    String wanted = Catalogue.section(command).head().get(1);
    if (files.size() > (wanted.isEmpty() ? 0 : wanted.contains("...") ? Integer.MAX_VALUE : 1)) {
      throw usage(
          Text.quote(files.get(files.size() - 1).toString())
              + " is not a flag, and "
              + command
              + " takes "
              + (wanted.isEmpty() ? "no file" : "one file"));
    }
    if (files.isEmpty() && !wanted.isEmpty() && !wanted.startsWith("[")) {
      throw usage("Missing " + wanted);
    }
    for (Catalogue.Flag flag : known.values()) {
      if (flag.required() && !has(flag.key())) {
        throw usage("Missing " + flag.names().get(0) + " " + flag.label());
      }
    }
  }

  boolean has(String key) {
    return !text(key).isEmpty() && !text(key).equalsIgnoreCase("false");
  }

  /** Whether any flag of a group is given. */
  boolean hasAny(String group) {
    for (Catalogue.Flag flag : Catalogue.section(":" + group).flags()) {
      if (has(flag.key())) {
        return true;
      }
    }
    return false;
  }

  String text(String key) {
    return values.getOrDefault(key, "");
  }

  String text(String key, String otherwise) {
    return has(key) ? text(key) : otherwise;
  }

  @Nullable Path path(String key) {
    return has(key) ? Path.of(text(key)) : null;
  }

  /** The one file, if there is one. */
  @Nullable Path file() {
    return files.isEmpty() ? null : files.get(0);
  }

  int whole(String key, int otherwise) {
    try {
      return has(key) ? Integer.parseInt(text(key)) : otherwise;
    } catch (NumberFormatException e) {
      throw new InputException(
          "--" + key + ": " + Text.quote(text(key)) + " is not a whole number. Give one.", e);
    }
  }

  <E extends Enum<E>> E choice(String key, E otherwise) {
    return Text.choice(text(key), "--" + key, otherwise);
  }

  /** A RANGE of lengths; the wavelength is NaN if there is no single one. */
  double[] lengths(String key, double wavelength) {
    return Units.range(text(key), "--" + key, t -> Units.length(t, wavelength, "--" + key));
  }

  /** The axes that --span, --step and --through give, with the defaults of two others. */
  Cuts across(Axis x, Axis y, double wavelength) {
    double[] centre =
        has("through")
            ? Units.position(text("through"), wavelength, "--through")
            : new double[] {x.centre(), y.centre()};
    double[] span = pair("span", wavelength);
    double[] step = pair("step", wavelength);
    return new Cuts(
        x.relaid(centre[0], span[0], step[0]),
        y.relaid(centre[1], span[1], step[1]),
        centre[0],
        centre[1]);
  }

  private double[] pair(String key, double wavelength) {
    double[] given = has(key) ? lengths(key, wavelength) : new double[] {Double.NaN};
    if (given.length > 2
        || Interval.of(given).low() < 0
        || (key.equals("step") && Interval.of(given).low() == 0)) {
      throw new InputException("--" + key + " takes one length above zero, or two for x and y.");
    }
    return new double[] {given[0], given[given.length - 1]};
  }
}
