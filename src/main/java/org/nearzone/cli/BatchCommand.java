package org.nearzone.cli;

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
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nearzone.field.InputException;
import org.nearzone.format.Readers;

/** One command over many files, in one JVM. */
final class BatchCommand {
  private BatchCommand() {}

  static int run(Run run) {
    Path folder = Path.of(run.flags.text("out"));
    String shard = run.flags.text("shard");
    if (run.flags.has("merge")) {
      return report(BatchSummary.merge(folder, run), run);
    }
    if (run.flags.rest.isEmpty()) {
      throw new InputException(
          "batch needs a command after --, as in: nearzone batch scans/*.csv --out results --"
              + " predict --z 1m");
    }
    Matcher part =
        Pattern.compile("(\\d{1,6})/([1-9]\\d{0,5})").matcher(shard.isEmpty() ? "1/1" : shard);
    if (!part.matches() || Integer.parseInt(part.group(1)) > Integer.parseInt(part.group(2))) {
      throw new InputException("--shard takes I/N with I from 1 to N, as in --shard 2/8.");
    }
    int shards = Integer.parseInt(part.group(2));
    int mine = Math.floorMod(Integer.parseInt(part.group(1)) - 1, shards);
    BatchJob job =
        new BatchJob(
            Stream.concat(
                    run.flags.rest.stream(),
                    Stream.ofNullable(run.flags.path("flags")).map(saved -> "--flags=" + saved))
                .toList(),
            folder);
    List<Path> all = inputs(run.flags, folder, job.readsFolders());
    List<Path> own =
        IntStream.range(0, all.size()).filter(i -> i % shards == mine).mapToObj(all::get).toList();
    own.forEach(run::opening);
    job.prepare(own);
    Path summary =
        folder.resolve(
            shard.isEmpty() ? "summary.csv" : fmt("summary-%d-of-%d.csv", mine + 1, shards));
    run.output(summary);
    AtomicInteger skipped = new AtomicInteger();
    List<List<Map<String, String>>> rows;
    try (Progress progress = run.progress("batch", own.size())) {
      rows =
          run.workers.map(
              own.size(),
              i -> {
                List<Map<String, String>> result = job.run(own.get(i), skipped);
                if (result.get(0).getOrDefault("status", "").equals("error")) {
                  run.warn(result.get(0).getOrDefault("message", ""));
                }
                progress.step(0);
                return result;
              });
    }
    List<Map<String, String>> flat = rows.stream().flatMap(List::stream).toList();
    BatchSummary.write(summary, flat, run);
    run.summary.put("already_done", skipped.get());
    return report(flat, run);
  }

  private static int report(List<Map<String, String>> rows, Run run) {
    Function<String, Long> count =
        status ->
            rows.stream()
                .filter(r -> status.isEmpty() || status.equals(r.get("status")))
                .map(r -> r.get("input"))
                .distinct()
                .count();
    run.summary.put("files", count.apply(""));
    run.summary.put("errors", count.apply("error"));
    run.summary.put("failed", count.apply("fail"));
    return count.apply("error") > 0 ? 2 : count.apply("fail") > 0 ? 3 : 0;
  }

  /** The scans in a fixed order, so that every shard agrees on who does which. */
  private static List<Path> inputs(Flags flags, Path folder, boolean keepFolders) {
    SortedMap<Path, Path> found = new TreeMap<>();
    try {
      List<Path> named = new ArrayList<>(flags.files);
      Path list = flags.path("list");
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
