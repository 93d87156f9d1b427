package org.nearzone.cli;

import java.io.PrintWriter;
import java.util.List;
import org.nearzone.field.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** What every command has: its common flags, and a run whose files appear only if it succeeds. */
@Command(sortOptions = false, abbreviateSynopsis = true)
abstract class Task {
  @Option(names = "--json", order = 90, description = "Print the results as one JSON object.")
  boolean json;

  @Option(names = "--quiet", order = 91, description = "Print no progress, warnings or summary.")
  boolean quiet;

  @Option(
      names = "--threads",
      order = 92,
      paramLabel = "N",
      description = "Threads to use (default: all cores).")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = {"-h", "--help"},
      order = 93,
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  /** Does the work, and returns the exit status. */
  abstract int run(Run run);

  int execute(List<String> args, PrintWriter out, PrintWriter err) {
    if (threads < 1 || threads > 4096) {
      throw new InputException("--threads must be from 1 to 4096.");
    }
    try (Run run = new Run(args, threads, quiet, err)) {
      int status = run(run);
      run.finish(json, out);
      return status;
    }
  }
}
