package org.nearzone.view;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.nearzone.field.InputException;
import org.nearzone.field.Text;

/**
 * Turns a question into a command line. Nothing passes but the command's own flags, and the files
 * on the shelf.
 */
record CommandWords(Commands commands, Shelf shelf) {
  /** The words to run, with each file's true path. */
  List<String> toRun(String command, Question question, List<String> outputs) {
    return words(command, question, outputs, name -> path(name).toString());
  }

  /** The line that a user would type, in the folder that holds the files. */
  String toShow(Question question) {
    View.Save form = question.view().saves.get(0);
    UnaryOperator<String> typed = name -> name.startsWith("-") ? "./" + name : name;
    List<String> outputs = form.words(typed.apply(stem(question)));
    return words(form.command(), question, outputs, typed).stream()
        .map(Text::shellWord)
        .collect(Collectors.joining(" ", "nearzone ", ""));
  }

  /** The start of the names of a question's downloads, which is its source's name. */
  static String stem(Question question) {
    List<String> source = question.flags().getOrDefault("pattern", question.files());
    return source.isEmpty()
        ? ""
        : source.get(0).replaceAll(".*[/\\\\](?=.)|(\\.\\p{Alpha}\\w*)*$", "") + "-";
  }

  Path path(String name) {
    return shelf.find(name).orElseThrow(() -> Shelf.unknown(name));
  }

  private List<String> words(
      String command, Question question, List<String> outputs, UnaryOperator<String> file) {
    List<String> words = new ArrayList<>(List.of(command));
    question.files().stream().map(file).forEach(words::add);
    question
        .flags()
        .forEach(
            (name, texts) -> {
              Flag flag = flag(command, name);
              for (String text : texts) {
                String value = value(flag, text, file);
                if (flag.kind() == Flag.Kind.SWITCH && value.equals("true")) {
                  words.add("--" + name);
                } else if (flag.kind() == Flag.Kind.SWITCH || value.startsWith("-")) {
                  words.add("--" + name + "=" + value);
                } else {
                  words.addAll(List.of("--" + name, value));
                }
              }
            });
    words.addAll(outputs);
    return words;
  }

  Flag flag(String command, String name) {
    return commands.flags(command).stream()
        .filter(flag -> flag.name().equals(name))
        .findFirst()
        .orElseThrow(
            () -> new InputException("This view takes no setting " + Text.quote(name) + "."));
  }

  /**
   * A flag's text, in which a file is named as a function says. A text that could name any other
   * file is refused.
   */
  String value(Flag flag, String text, UnaryOperator<String> file) {
    if (flag.kind() == Flag.Kind.SWITCH || flag.kind() == Flag.Kind.VALUE) {
      return text;
    }
    if (shelf.find(text).isPresent()) {
      return file.apply(text);
    }
    if (flag.kind() == Flag.Kind.FILE
        || text.matches("(?s).*[/\\\\:].*")
        || new File(text).exists()) {
      throw new InputException("--" + flag.name() + ": " + Shelf.unknown(text).getMessage());
    }
    return text;
  }
}
