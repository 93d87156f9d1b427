package org.nearzone.cli;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.nearzone.field.Text;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/**
 * A command's files and flags as they were written. It serves the work that is about the command
 * line itself: saving flags, offering a better line, and running one line over many files.
 *
 * @param spec picocli's model of the command
 * @param files the words that are not flags
 * @param values each flag's texts, by its first long name without the dashes
 * @param typed the flags on the command line itself, as against those that a file of flags adds
 * @param rest what follows "--" in a batch
 */
record GivenFlags(
    CommandSpec spec,
    List<String> files,
    Map<String, List<String>> values,
    Set<String> typed,
    List<String> rest) {
  /** The flags that name a file to write. */
  static final List<String> OUTPUTS =
      List.of(
          "output",
          "plot",
          "cuts",
          "csv",
          "sweep-plot",
          "polygon",
          "learn-scanner",
          "save-flags",
          "spectrum");

  static GivenFlags of(ParseResult parsed, List<String> rest) {
    Map<String, List<String>> values = new LinkedHashMap<>();
    for (OptionSpec option : parsed.matchedOptions()) {
      values.put(
          key(option),
          option.typeInfo().isBoolean()
              ? List.of(String.valueOf(option.<Object>getValue()))
              : option.originalStringValues());
    }
    List<String> files = new ArrayList<>();
    for (ArgSpec file : parsed.matchedPositionalsSet()) {
      files.addAll(file.originalStringValues());
    }
    return new GivenFlags(parsed.commandSpec(), files, values, values.keySet(), rest);
  }

  /** A flag's first long name, without the dashes. */
  static String key(OptionSpec option) {
    return option.names()[option.names()[0].startsWith("--") ? 0 : 1].substring(2);
  }

  /** These flags, of which only those of another line count as typed. */
  GivenFlags typedAs(GivenFlags line) {
    return new GivenFlags(spec, files, values, line.typed, rest);
  }

  /** Whether a flag is given, and not as an empty text or as false. */
  boolean has(String key) {
    return !text(key).isEmpty() && !text(key).equalsIgnoreCase("false");
  }

  /** A flag's first text, or nothing. */
  String text(String key) {
    List<String> texts = values.getOrDefault(key, List.of());
    return texts.isEmpty() ? "" : texts.get(0);
  }

  /** These flags with one set to a text. */
  GivenFlags with(String key, String text) {
    Map<String, List<String>> more = new LinkedHashMap<>(values);
    more.put(key, List.of(text));
    return new GivenFlags(spec, files, more, typed, rest);
  }

  /** These flags without some. */
  GivenFlags without(Collection<String> keys) {
    Map<String, List<String>> fewer = new LinkedHashMap<>(values);
    fewer.keySet().removeAll(keys);
    return new GivenFlags(spec, files, fewer, typed, rest);
  }

  /** The words that give the flags. */
  List<String> flagWords() {
    List<String> words = new ArrayList<>();
    values.forEach((key, texts) -> texts.forEach(text -> words.addAll(words(key, text))));
    return words;
  }

  /** The words of the whole line: the command, its files and its flags. */
  List<String> line() {
    List<String> words = new ArrayList<>(List.of(spec.name()));
    files.forEach(file -> words.add(file.startsWith("-") ? "./" + file : file));
    words.addAll(flagWords());
    return words;
  }

  /** The words that give one flag a text. */
  List<String> words(String key, String text) {
    OptionSpec option = spec.findOption("--" + key);
    if (option == null ? text.equals("true") : option.typeInfo().isBoolean()) {
      return List.of(text.equals("true") ? "--" + key : "--" + key + "=" + text);
    }
    return text.startsWith("-") ? List.of("--" + key + "=" + text) : List.of("--" + key, text);
  }

  /** Words quoted so that a shell would read them back as they are. */
  static String quoted(List<String> words) {
    StringJoiner line = new StringJoiner(" ");
    for (String word : words) {
      line.add(Text.shellWord(word));
    }
    return line.toString();
  }
}
