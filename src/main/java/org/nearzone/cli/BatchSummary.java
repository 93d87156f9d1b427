package org.nearzone.cli;

import static org.nearzone.field.Text.fmt;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nearzone.acceptance.BeamFigure;
import org.nearzone.acceptance.Outcome;
import org.nearzone.acceptance.ProductionRun;
import org.nearzone.field.InputException;
import org.nearzone.field.Text;
import org.nearzone.format.Csv;

/** A batch's summary: one row for each file and frequency. */
final class BatchSummary {
  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?");
  private static final Set<String> TEXTS = Set.of("input", "status", "message", "output", "file");

  private BatchSummary() {}

  private static Map<String, String> row(Path input, String status, String output, String message) {
    Map<String, String> row = new LinkedHashMap<>();
    row.put("input", input.toString());
    row.put("status", status);
    row.put("output", output);
    row.put("message", message.intern());
    return row;
  }

  static List<Map<String, String>> error(Path input, String message) {
    return List.of(row(input, "error", "", message));
  }

  static List<Map<String, String>> rows(Path input, JsonObject done) {
    JsonArray outputs = done.getAsJsonArray("outputs");
    String warnings =
        done.getAsJsonArray("warnings").asList().stream()
            .map(JsonElement::getAsString)
            .collect(Collectors.joining(" "));
    List<JsonElement> results = done.getAsJsonArray("results").asList();
    return (results.isEmpty() ? List.<JsonElement>of(new JsonObject()) : results)
        .stream()
            .map(
                result -> {
                  Map<String, String> row =
                      row(
                          input,
                          done.get("status").getAsString(),
                          outputs.isEmpty()
                              ? ""
                              : String.valueOf(Path.of(outputs.get(0).getAsString()).getFileName()),
                          warnings);
                  if (done.has("outcome")) {
                    row.put("unit_outcome", done.get("outcome").getAsString());
                  }
                  result
                      .getAsJsonObject()
                      .asMap()
                      .forEach(
                          (key, value) -> {
                            if (value.isJsonPrimitive() && !key.equals("compute_s")) {
                              row.put(key.intern(), value.getAsString());
                            }
                          });
                  return row;
                })
            .toList();
  }

  static void write(Path target, List<Map<String, String>> rows, Run run) {
    List<String> keys =
        Stream.concat(
                Stream.of("input", "status", "output", "message"),
                rows.stream().flatMap(r -> r.keySet().stream()))
            .distinct()
            .toList();
    Csv.write(
        run.outputs,
        target,
        List.of(),
        keys,
        rows.stream()
            .map(row -> keys.stream().map(key -> cell(key, row.getOrDefault(key, ""))).toList()));
  }

  private static Object cell(String key, String text) {
    return !TEXTS.contains(key) && NUMBER.matcher(text).matches() ? Double.valueOf(text) : text;
  }

  /** Joins the summaries of the latest set of shards, all of which must be there. */
  static List<Map<String, String>> merge(Path folder, Run run) {
    File[] found =
        Objects.requireNonNullElse(
            folder
                .toFile()
                .listFiles((dir, name) -> name.matches("summary-\\d+-of-\\d{1,6}\\.csv")),
            new File[0]);
    int shards =
        Arrays.stream(found)
            .max(Comparator.comparingLong(File::lastModified))
            .map(f -> Integer.parseInt(f.getName().replaceAll(".*-|\\.csv", "")))
            .orElse(1);
    List<Map<String, String>> rows = new ArrayList<>();
    for (int i = 1; i <= shards; i++) {
      Path part = folder.resolve(fmt("summary-%d-of-%d.csv", i, shards));
      if (!Files.exists(part)) {
        throw InputException.at(
            part.toString(),
            0,
            "this shard has not finished. Run it with --shard "
                + i
                + "/"
                + shards
                + ", then merge.");
      }
      List<List<String>> table = Csv.read(part);
      for (List<String> line : table.stream().skip(1).toList()) {
        Map<String, String> row = new LinkedHashMap<>();
        IntStream.range(0, line.size()).forEach(c -> row.put(table.get(0).get(c), line.get(c)));
        rows.add(row);
      }
    }
    rows.sort(Comparator.comparing(row -> row.getOrDefault("input", "")));
    run.stage(folder.resolve("summary.csv"));
    write(folder.resolve("summary.csv"), rows, run);
    return rows;
  }

  /** The units and the figures among the rows of far fields. */
  static ProductionRun production(List<Map<String, String>> rows) {
    List<String> keys =
        Stream.concat(
                Arrays.stream(BeamFigure.values()).map(BeamFigure::key),
                Stream.of("mask_margin_db", "cross_polar_mask_margin_db"))
            .toList();
    Map<String, Outcome> units = new HashMap<>();
    List<ProductionRun.Sample> samples = new ArrayList<>();
    for (Map<String, String> row : rows) {
      if (row.getOrDefault("directivity_dbi", "").isEmpty()) {
        continue;
      }
      String outcome = row.getOrDefault("unit_outcome", "");
      if (!outcome.isEmpty()) {
        units.put(row.getOrDefault("input", ""), Text.choice(outcome, "An outcome", Outcome.class));
      }
      for (String key : keys) {
        if (NUMBER.matcher(row.getOrDefault(key, "")).matches()) {
          samples.add(
              new ProductionRun.Sample(
                  key,
                  Double.parseDouble(row.getOrDefault("frequency_hz", "")),
                  Double.parseDouble(row.getOrDefault(key, ""))));
        }
      }
    }
    return ProductionRun.of(List.copyOf(units.values()), samples);
  }
}
