package org.nearzone.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.nearzone.field.InputException;

/**
 * Runs a command before it is offered, with its outputs in a temporary folder, so that it touches
 * none of the user's files.
 */
final class Trial {
  /** A command that has read its files and is still computing after this long is taken to work. */
  private static final long PATIENCE_NANOS = 5_000_000_000L;

  /** The flags that name a file to write. */
  static final List<String> OUTPUTS =
      List.of("output", "plot", "csv", "sweep-plot", "polygon", "learn-scanner", "save-flags");

  private Trial() {}

  /** Ends a trial that has run for long enough. */
  private static final class LongEnough extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  /** Why a command line fails, or nothing if it works. */
  static Optional<String> failure(List<String> args) {
    try {
      Path folder = Files.createTempDirectory("nearzone");
      try {
        return failure(args, folder);
      } finally {
        folder.toFile().delete();
      }
    } catch (IOException e) {
      return Optional.of("it could not be tried, as there is no temporary folder.");
    }
  }

  private static Optional<String> failure(List<String> args, Path folder) {
    long end = System.nanoTime() + PATIENCE_NANOS;
    Runnable check =
        () -> {
          if (System.nanoTime() > end) {
            throw new LongEnough();
          }
        };
    try {
      Flags flags = new Flags(args);
      flags.requireWhole();
      flags.values.replaceAll(
          (key, value) ->
              OUTPUTS.contains(key)
                  ? folder.resolve(key + "-" + Path.of(value).getFileName()).toString()
                  : value);
      // The run is never finished, so what it stages is removed again.
      try (Run run = new Run(args, flags, new PrintWriter(Writer.nullWriter()), check)) {
        Main.dispatch(run);
      }
      return Optional.empty();
    } catch (LongEnough stillWorking) {
      return Optional.empty();
    } catch (InputException refusal) {
      return Optional.of(String.valueOf(refusal.getMessage()));
    }
  }
}
