package org.nearzone.cli;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.nearzone.field.Text.fmt;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.InputException;
import org.nearzone.format.Readers;
import org.nearzone.report.ProductionView;
import org.nearzone.report.ResultView;
import org.nearzone.report.Row;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** One command over many files, in one JVM. */
@Command(
    name = "batch",
    description =
        "Run a command over many scans on all cores: batch FILES... --out DIR -- COMMAND FLAGS... A"
            + " folder stands for the files under it. Run it again to resume.",
    footer = {
      "nearzone batch testdata/scan.csv testdata/measured.csv --out results -- predict --z"
          + " 1m:10m:10",
      "nearzone batch testdata/scan.csv testdata/measured.csv --out beams --shard 1/2 -- farfield"
          + " -o x.csv"
    })
final class BatchCommand implements Subcommand {
  @Parameters(paramLabel = "FILES", arity = "0..*")
  List<Path> files = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "The folder for the results and summary.csv. Required.")
  @Nullable Path out;

  @Option(
      names = "--list",
      paramLabel = "FILE",
      description = "A file that names further scans, one on each line.")
  @Nullable Path list;

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Do only part I of N, counted from 1; 0 means N, so 0 to N-1 works too.")
  @Nullable String shard;

  @Option(
      names = "--merge",
      description = "Only merge the shards' summaries in DIR into summary.csv.")
  boolean merge;

  /** One of several parts into which the files are dealt. Its index counts from 0. */
  private record Shard(int index, int count) {
    static Shard parse(String text) {
      Matcher part = Pattern.compile("(\\d{1,6})/([1-9]\\d{0,5})").matcher(text);
      if (!part.matches() || Integer.parseInt(part.group(1)) > Integer.parseInt(part.group(2))) {
        throw new InputException("--shard takes I/N with I from 1 to N, as in --shard 2/8.");
      }
      int count = Integer.parseInt(part.group(2));
      return new Shard(Math.floorMod(Integer.parseInt(part.group(1)) - 1, count), count);
    }
  }

  @Override
  public ResultView run(Run run) {
    Path folder = requireNonNull(out);
    if (merge) {
      return report(BatchSummary.merge(folder, run), new Row(), folder, run);
    }
    BatchJob job = new BatchJob(command(run.given), folder);
    Shard part = Shard.parse(requireNonNullElse(shard, "1/1"));
    List<Path> all = inputs(folder, job.readsFolders());
    List<Path> own =
        IntStream.range(0, all.size())
            .filter(i -> i % part.count == part.index)
            .mapToObj(all::get)
            .toList();
    own.forEach(run::opening);
    job.prepare(own);
    Path summary =
        folder.resolve(
            shard == null
                ? "summary.csv"
                : fmt("summary-%d-of-%d.csv", part.index + 1, part.count));
    run.stage(summary);
    AtomicInteger skipped = new AtomicInteger();
    List<Map<String, String>> rows =
        run
            .context
            .workers()
            .map(
                own.size(),
                i -> {
                  List<Map<String, String>> result = job.run(own.get(i), skipped);
                  if (result.get(0).getOrDefault("status", "").equals("error")) {
                    run.context.warn(result.get(0).getOrDefault("message", ""));
                  }
                  run.step("batch", own.size());
                  return result;
                })
            .stream()
            .flatMap(List::stream)
            .toList();
    BatchSummary.write(summary, rows, run);
    return report(
        rows, new Row().put("already_done", skipped.get()), shard == null ? folder : null, run);
  }

  /** The command after "--". The batch's saved flags are that command's too. */
  private static List<String> command(GivenFlags given) {
    if (given.rest().isEmpty()) {
      throw new InputException(
          "batch needs a command after --, as in: nearzone batch scans/*.csv --out results --"
              + " predict --z 1m");
    }
    List<String> words = new ArrayList<>(given.rest());
    if (given.has("flags")) {
      words.add("--flags=" + given.text("flags"));
    }
    return words;
  }

  /**
   * Sums up the rows. The spread of the figures is written to a folder, unless these are only a
   * shard's.
   */
  private static ResultView report(
      List<Map<String, String>> rows, Row summary, @Nullable Path folder, Run run) {
    long errors = countFiles(rows, "error"::equals);
    long failed = countFiles(rows, "fail"::equals);
    if (errors + failed > 0) {
      run.exitWith(errors > 0 ? ExitStatus.BAD_INPUT : ExitStatus.MISSED_LIMIT);
    }
    summary
        .put("files", countFiles(rows, status -> true))
        .put("errors", errors)
        .put("failed", failed);
    ProductionView view = new ProductionView(summary, BatchSummary.production(rows));
    if (folder != null && !view.spread().isEmpty()) {
      run.stage(folder.resolve("spread.csv"));
      run.writer.csv(folder.resolve("spread.csv"), view.spread());
    }
    return view;
  }

  private static long countFiles(List<Map<String, String>> rows, Predicate<String> status) {
    return rows.stream()
        .filter(row -> status.test(row.getOrDefault("status", "")))
        .map(row -> row.get("input"))
        .distinct()
        .count();
  }

  /** The scans in a fixed order, so that every shard agrees on who does which. */
  private List<Path> inputs(Path folder, boolean keepFolders) {
    SortedMap<Path, Path> found = new TreeMap<>();
    try {
      List<Path> named = Converters.given(files);
      if (list != null) {
        Readers.lines(list).stream()
            .filter(line -> !line.isEmpty())
            .forEach(line -> named.add(Path.of(line)));
      }
      for (Path path : named) {
        try (Stream<Path> under =
            Files.isDirectory(path) && !keepFolders
                ? Files.walk(path)
                    .filter(
                        p ->
                            Files.isRegularFile(p)
                                && !String.valueOf(p.getFileName()).startsWith(".")
                                && !p.toAbsolutePath()
                                    .normalize()
                                    .startsWith(folder.toAbsolutePath().normalize()))
                : Stream.of(path)) {
          under.forEach(p -> found.putIfAbsent(p.toAbsolutePath().normalize(), p));
        }
      }
    } catch (IOException | UncheckedIOException e) {
      throw new InputException(
          "A folder of scans cannot be read: " + e.getMessage() + ". Check its permissions.", e);
    }
    if (found.isEmpty()) {
      throw new InputException(
          "batch has no files to work on. Name the scans, or their folder, before --out.");
    }
    return List.copyOf(found.values());
  }
}
