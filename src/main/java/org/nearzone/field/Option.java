package org.nearzone.field;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;

/**
 * Internal: one thing that a user can say, with its name and the type of its value.
 *
 * <p>A message mentions an option by its name in angle quotes, as in "Give it with ‹distance›".
 * Each front end then spells that in its own way, as a flag, a keyword or a control.
 *
 * @param <T> the type of the value
 */
public final class Option<T> {
  private static final char OPENING_QUOTE = '‹';

  private final String name;
  private final Parser<T> parser;

  /** Turns what a user typed into a value. */
  public interface Parser<T> {
    /**
     * The value, or null if the text turns the option off.
     *
     * @param what names the option in an error
     */
    @Nullable T parse(String text, String what);
  }

  /** An option whose name is lower-case words joined by hyphens. */
  public Option(String name, Parser<T> parser) {
    this.name = name;
    this.parser = parser;
  }

  /** An option's name as a message mentions it. */
  public static String mention(String name) {
    return OPENING_QUOTE + name + "›";
  }

  private static Matcher mentions(String message) {
    return java.util.regex.Pattern.compile("‹([a-z][-a-z0-9]*)›").matcher(message);
  }

  /** The names of the options that a message mentions, in their order. */
  public static List<String> mentionedIn(String message) {
    return mentions(message).results().map(found -> found.group(1)).distinct().toList();
  }

  /** A message in which each option is spelled as a function of its name says. */
  public static String respell(String message, UnaryOperator<String> spelling) {
    return message.indexOf(OPENING_QUOTE) < 0
        ? message
        : mentions(message)
            .replaceAll(found -> Matcher.quoteReplacement(spelling.apply(found.group(1))));
  }

  /** The name, such as "length-unit". */
  public String name() {
    return name;
  }

  /** The value that a text gives. An empty text gives none. */
  public @Nullable T parse(String text) {
    return text.isEmpty() ? null : parser.parse(text, toString());
  }

  /** The option as a message mentions it. */
  @Override
  public String toString() {
    return mention(name);
  }
}
