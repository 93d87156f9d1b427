package org.nearzone.pipeline;

import java.nio.file.Path;
import java.util.Set;
import org.nearzone.field.Option;
import org.nearzone.format.FileContent;

/** Hears how a library call is going, while it runs. It may be called from several threads. */
public interface Monitor {
  /** Hears nothing. The warnings still come back with the result. */
  Monitor SILENT = new Monitor() {};

  /** Hears each new warning. */
  default void warn(String warning) {}

  /** Hears of a file before it is read. */
  default void opening(Path file) {}

  /** Hears what a file held, and which options its reader asked for. */
  default void read(FileContent content, Set<Option<?>> consulted) {}

  /** Hears that one step of a long task is done, of about so many. */
  default void step(String task, long steps) {}

  /** A message with its options spelled as this front end's users know them. */
  default String spelled(String message) {
    return message;
  }

  /**
   * A text with its files named as this front end's users know them, which for an upload is not its
   * path.
   */
  default String named(String text) {
    return text;
  }
}
