package org.nearzone.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nearzone.field.InputException;
import org.nearzone.field.Text;
import org.nearzone.format.Input;
import org.nearzone.format.Outputs;
import org.nearzone.pipeline.Provenance;

/**
 * A batch's command, run on one file at a time. A record of each success holds the fingerprint of
 * the input, the flags and the files that they name, so that only what changed is done again.
 */
final class BatchJob {
  private static final Map<String, String> ENDINGS =
      Map.of(
          "predict",
          ".nc",
          "farfield",
          ".nc",
          "convert",
          ".nc",
          "plot",
          ".png",
          "hologram",
          ".png",
          "compare",
          ".html",
          "hazard",
          ".html",
          "elements",
          ".csv",
          "inspect",
          "");

  /** The endings of the files that reports write beside themselves. */
  private static final List<String> BESIDE =
      List.of(".outline.csv", ".results.csv", ".results.json");

  private final String command;
  private final Path folder;

  /** The command's further files, and its flags but for those that name outputs. */
  private final GivenFlags flags;

  private final boolean readsFolders;

  /** The ending of the file that each output flag names. */
  private final Map<String, String> outputs = new TreeMap<>();

  private final String fingerprint;

  BatchJob(List<String> words, Path folder) {
    this.folder = folder;
    command = words.get(0);
    if (!ENDINGS.containsKey(command)) {
      throw new InputException(
          "batch cannot run "
              + Text.quote(command)
              + ". Use a command that takes a file: "
              + String.join(", ", new TreeSet<>(ENDINGS.keySet()))
              + ".");
    }
    GivenFlags all = Invocation.parse(words).given();
    if (!command.equals("inspect")) {
      outputs.put("output", ENDINGS.getOrDefault(command, ""));
    }
    for (String key : GivenFlags.OUTPUTS) {
      // Saved flags can name outputs too, but the main one's kind is the batch's to choose.
      if (all.has(key) && (all.typed().contains(key) || !key.equals("output"))) {
        outputs.put(key, ending(all.text(key)));
      }
    }
    tellApart();
    Set<String> setForEachFile = new HashSet<>(all.values().keySet());
    setForEachFile.removeAll(all.typed());
    setForEachFile.addAll(GivenFlags.OUTPUTS);
    setForEachFile.addAll(List.of("json", "quiet"));
    flags = all.without(setForEachFile);
    readsFolders = all.has("positions");
    fingerprint =
        digest(
            String.join(
                "\0",
                Provenance.program(),
                checksums(all),
                outputs.toString(),
                String.join("\0", flags.line())));
    requireSound(words);
  }

  /** Refuses a mistake in the command once, and not for every file. */
  private void requireSound(List<String> words) {
    List<Exception> mistakes =
        Invocation.parse(words).errors().stream()
            .filter(error -> !UsageErrors.isOmission(error))
            .toList();
    UsageErrors.throwPlainest(mistakes, flags.spec());
    Invocation.parse(arguments(Path.of("scan"))).requireSound();
  }

  /** The checksums of the files that a command's words name, such as a probe's pattern. */
  private static String checksums(GivenFlags given) {
    GivenFlags inputs = given.without(GivenFlags.OUTPUTS);
    return Stream.concat(
            inputs.files().stream(), inputs.values().values().stream().flatMap(List::stream))
        .map(word -> new File(word.replaceFirst("^table:", "")))
        .filter(File::isFile)
        .map(file -> new Input(file.toPath()).sha256())
        .collect(Collectors.joining());
  }

  private static String ending(String name) {
    return "." + name.substring(name.lastIndexOf('.') + 1).replaceAll("\\W", "");
  }

  /** Puts a flag's name before its ending, where that ending is an earlier output's too. */
  private void tellApart() {
    Set<String> taken = new HashSet<>(Set.of(outputs.getOrDefault("output", "")));
    outputs.replaceAll(
        (flag, ending) ->
            flag.equals("output") || taken.add(ending)
                ? ending
                : "." + flag.replace('-', '_') + ending);
  }

  boolean readsFolders() {
    return readsFolders;
  }

  private static String digest(String text) {
    return java.util.UUID.nameUUIDFromBytes(text.getBytes(UTF_8)).toString().replace("-", "");
  }

  /** The file's own name, and a tag from its whole path, so that equal names do not collide. */
  private static String stem(Path input) {
    String name =
        String.valueOf(input.getFileName())
            .replaceFirst("(?<=.)\\.[^.]*$", "")
            .replaceAll("[\\p{Cntrl}\\\\:*?\"<>|]|^\\.", "_");
    return name.substring(0, Math.min(60, name.length()))
        + "-"
        + digest(input.toAbsolutePath().normalize().toString()).substring(0, 10);
  }

  private Path record(Path input) {
    return folder.resolve(".done").resolve(stem(input) + ".done");
  }

  /** Makes the folders, and removes what a killed run left half-written for these inputs. */
  void prepare(List<Path> inputs) {
    Set<String> stems = inputs.stream().map(BatchJob::stem).collect(Collectors.toSet());
    try {
      Files.createDirectories(folder.resolve(".done"));
      for (Path place : List.of(folder, folder.resolve(".done"))) {
        Outputs.removeUnfinished(
            place,
            name ->
                stems.contains(name.replaceFirst("(-\\p{XDigit}{10})\\.[\\w.]*$", "$1"))
                    || name.equals("summary.csv"));
      }
    } catch (IOException e) {
      throw new InputException(
          folder + ": this folder cannot be made or written. Choose another --out.", e);
    }
  }

  private List<String> arguments(Path input) {
    List<String> args =
        new ArrayList<>(
            List.of(
                command,
                input.toString().startsWith("-") ? "./" + input : input.toString(),
                "--json",
                "--quiet"));
    if (!flags.has("threads")) {
      args.add("--threads=1");
    }
    outputs.forEach(
        (flag, ending) -> args.add("--" + flag + "=" + folder.resolve(stem(input) + ending)));
    List<String> line = flags.line();
    args.addAll(line.subList(1, line.size()));
    return args;
  }

  /**
   * Runs the command on a file unless that is done already, and returns its rows of the summary.
   */
  List<Map<String, String>> run(Path input, AtomicInteger skipped) {
    try {
      String key = fingerprint + new Input(input).sha256();
      Optional<JsonObject> done = earlier(input, key);
      if (done.isPresent()) {
        skipped.incrementAndGet();
        return BatchSummary.rows(input, done.get());
      }
      Files.deleteIfExists(record(input));
      StringWriter out = new StringWriter();
      StringWriter err = new StringWriter();
      int status =
          Main.run(
              arguments(input).toArray(new String[0]), new PrintWriter(out), new PrintWriter(err));
      boolean refused = status != ExitStatus.SUCCESS && status != ExitStatus.MISSED_LIMIT;
      setAsideOldOutputs(input, refused);
      if (refused) {
        String message = err.toString().strip().replaceFirst("^error: ", "");
        return BatchSummary.error(
            input, message.contains(input.toString()) ? message : input + ": " + message);
      }
      JsonObject result = JsonParser.parseString(out.toString()).getAsJsonObject();
      result.addProperty("key", key);
      result.addProperty("status", status == ExitStatus.SUCCESS ? "ok" : "fail");
      result.addProperty("sizes", sizes(result));
      try (Outputs files = new Outputs(List.of())) {
        files.write(record(input), result.toString());
        files.commit();
      }
      return BatchSummary.rows(input, result);
    } catch (InputException | IOException e) {
      setAsideOldOutputs(input, true);
      return BatchSummary.error(input, String.valueOf(e.getMessage()));
    }
  }

  /**
   * The outputs of an input that now fails would pass for its results, so they are renamed. A later
   * success removes them.
   */
  private void setAsideOldOutputs(Path input, boolean failed) {
    for (String ending : Stream.concat(outputs.values().stream(), BESIDE.stream()).toList()) {
      File old = folder.resolve(stem(input) + ending).toFile();
      File stale = new File(old + ".stale");
      if (!failed || old.exists()) {
        stale.delete();
      }
      if (failed) {
        old.renameTo(stale);
      }
    }
  }

  private String sizes(JsonObject result) {
    return result.getAsJsonArray("outputs").asList().stream()
        .map(
            name ->
                String.valueOf(
                    folder.resolve(Path.of(name.getAsString()).getFileName()).toFile().length()))
        .collect(Collectors.joining(" "));
  }

  private Optional<JsonObject> earlier(Path input, String key) {
    try {
      JsonObject done = JsonParser.parseString(Files.readString(record(input))).getAsJsonObject();
      return Optional.of(done)
          .filter(
              d ->
                  d.get("key").getAsString().equals(key)
                      && d.get("sizes").getAsString().equals(sizes(d)));
    } catch (IOException | RuntimeException e) {
      return Optional.empty();
    }
  }
}
