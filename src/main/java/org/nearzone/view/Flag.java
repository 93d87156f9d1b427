package org.nearzone.view;

/**
 * One flag of a command, as the command line defines it.
 *
 * @param name its first long name, without the dashes
 * @param label how the help shows its value, such as RANGE
 * @param group the class that declares it, which other commands may share
 */
public record Flag(
    String name, String label, String description, Kind kind, boolean repeatable, String group) {
  /** What a flag takes. */
  public enum Kind {
    SWITCH,
    VALUE,
    /** A file to read. */
    FILE,
    /** A value, or else a file to read. */
    VALUE_OR_FILE,
    /** A file to write. */
    OUTPUT
  }
}
