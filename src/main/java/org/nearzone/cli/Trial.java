package org.nearzone.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.nearzone.field.InputException;
import org.nearzone.pipeline.Memory;
import org.nearzone.pipeline.Monitor;

/**
 * Runs a command before it is offered, with its outputs in a temporary folder, so that it touches
 * none of the user's files.
 */
final class Trial {
  /** A command that has read its files and is still computing after this long is taken to work. */
  private static final long PATIENCE_NANOS = 5_000_000_000L;

  private Trial() {}

  /** Ends a trial that has run for long enough. */
  private static final class LongEnough extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  /** Why a command line fails, or nothing if it works. */
  static Optional<String> failure(GivenFlags flags) {
    try {
      Path folder = Files.createTempDirectory("nearzone");
      try {
        return failure(flags, folder);
      } finally {
        folder.toFile().delete();
      }
    } catch (IOException e) {
      return Optional.of("it could not be tried, as there is no temporary folder.");
    }
  }

  private static Optional<String> failure(GivenFlags flags, Path folder) {
    long end = System.nanoTime() + PATIENCE_NANOS;
    Monitor check =
        new Monitor() {
          @Override
          public void step(String task, long steps) {
            if (System.nanoTime() > end) {
              throw new LongEnough();
            }
          }
        };
    GivenFlags harmless = flags;
    for (String key : GivenFlags.OUTPUTS) {
      if (flags.has(key)) {
        harmless =
            harmless.with(
                key, folder.resolve(key + "-" + Path.of(flags.text(key)).getFileName()).toString());
      }
    }
    try {
      Invocation invocation = Invocation.parse(harmless.line());
      invocation.requireSound();
      // The run is never committed, so what it stages is removed again.
      try (Run run =
          new Run(
              harmless.line(),
              invocation,
              new PrintWriter(Writer.nullWriter()),
              check,
              Memory.NONE)) {
        invocation.command().run(run);
      }
      return Optional.empty();
    } catch (LongEnough stillWorking) {
      return Optional.empty();
    } catch (InputException refusal) {
      return Optional.of(Run.asFlags(String.valueOf(refusal.getMessage())));
    }
  }
}
