package org.nearzone.field;

import java.util.List;

/**
 * Bad input, or a request that cannot be met. The message gives the cause and the cure.
 *
 * <pre>{@code
 * try {
 *   Nearzone.load(Path.of("scan.csv"), ScanOptions.DEFAULT);
 * } catch (InputException refusal) {
 *   System.err.println(refusal.getMessage());
 * }
 * }</pre>
 */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private String needed = "";
  private String[] guesses = {};

  /** A fault that belongs to no file. */
  public InputException(String message) {
    super(message);
  }

  /** A fault found through another exception. */
  public InputException(String message, Throwable cause) {
    super(message, cause);
  }

  /**
   * A fault in a file, at a line counted from 1, or at no particular line if that is 0.
   *
   * @param file its name
   * @param line counted from 1, or 0
   * @param message the cause and the cure
   * @return the exception, whose message starts with the file and the line
   */
  public static InputException at(String file, int line, String message) {
    return new InputException(file + (line > 0 ? ", line " + line : "") + ": " + message);
  }

  /**
   * The options that the message mentions, such as "distance". The message has each in angle
   * quotes, as in "Give it with ‹distance›", so that a program can show it in its own way.
   *
   * @return their names, in the message's order
   */
  public List<String> options() {
    return Option.mentionedIn(String.valueOf(getMessage()));
  }

  /**
   * Internal: notes the option that would cure the fault, and its likeliest values, best first.
   *
   * @hidden
   */
  public InputException needing(String option, String... likely) {
    needed = option;
    guesses = likely;
    return this;
  }

  /**
   * Internal: that option's name, or nothing.
   *
   * @hidden
   */
  public String needs() {
    return needed;
  }

  /**
   * Internal: its likeliest values.
   *
   * @hidden
   */
  public List<String> guesses() {
    return List.of(guesses);
  }
}
