package org.nearzone.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The flags that say how any command runs and prints. */
@Command(optionListHeading = "For every command")
final class CommonFlags {
  @Option(
      names = "--flags",
      paramLabel = "FILE",
      description =
          "Flags saved in a file, such as a lab's layout; the command line overrides them.")
  @Nullable Path saved;

  @Option(names = "--json", description = "Print the results as one JSON object.")
  boolean json;

  @Option(names = "--quiet", description = "Print no progress, warnings or summary.")
  boolean quiet;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads to use (default: all cores).")
  @Nullable Integer threads;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;
}
