package org.nearzone.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.nearzone.Findings;
import org.nearzone.Inputs;
import org.nearzone.field.InputException;
import org.nearzone.field.Text;
import org.nearzone.format.Csv;
import org.nearzone.format.FileContent;
import org.nearzone.format.Outputs;
import org.nearzone.numeric.Workers;
import org.nearzone.plot.Figure;
import org.nearzone.report.Json;
import org.nearzone.report.Listing;
import org.nearzone.report.Provenance;
import org.nearzone.report.Results;
import org.nearzone.report.SweepPlot;
import org.nearzone.scan.ErrorBudget;
import org.nearzone.spectrum.MissedPower;
import org.nearzone.spectrum.Source;

/** One run of a command: its inputs, outputs, warnings and results. */
final class Run implements Inputs.Listener, AutoCloseable {
  final Flags flags;
  final Inputs inputs;
  final int threads;
  private final List<String> args;
  final Workers workers;
  final Outputs outputs;
  final IdleFlags idle;
  final Map<String, Object> summary = new LinkedHashMap<>();

  private final boolean quiet;
  private final Runnable atEachStep;
  private final PrintWriter err;
  private final Progress fitting;
  private final List<Path> sources = new ArrayList<>();
  private final List<FileContent> contents = new ArrayList<>();
  private final List<Path> targets = new ArrayList<>();
  private final Set<Path> staged = new HashSet<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final List<Map<String, Object>> results = new ArrayList<>();
  private final List<String> lines = new ArrayList<>();

  /** A run, which calls {@code atEachStep} as its long work goes on. */
  Run(List<String> args, Flags flags, PrintWriter err, Runnable atEachStep) {
    this.atEachStep = atEachStep;
    this.args = args;
    this.flags = flags;
    idle = new IdleFlags(flags);
    this.err = err;
    quiet = flags.has("quiet");
    threads = flags.whole("threads", Runtime.getRuntime().availableProcessors());
    if (threads < 1 || threads > 4096) {
      throw new InputException("--threads must be from 1 to 4096.");
    }
    workers = new Workers(threads);
    fitting = progress("fit", 0);
    outputs = new Outputs(sources);
    inputs = new Inputs(flags.values, workers, this);
    if (flags.has("flags")) {
      sources.add(Path.of(flags.text("flags")));
    }
  }

  @Override
  public synchronized void warn(String warning) {
    if (warnings.add(warning) && !quiet) {
      err.println("warning: " + Text.printable(warning));
    }
  }

  Progress progress(String task, long total) {
    return new Progress(task, total, quiet ? null : err, atEachStep);
  }

  /** Notes an input, which no output may replace. */
  @Override
  public synchronized void opening(Path path) {
    sources.add(path);
    targets.forEach(outputs::requireNotInput);
  }

  @Override
  public synchronized void consulted(Set<String> hints) {
    idle.consulted(hints);
  }

  @Override
  public synchronized void read(FileContent content) {
    idle.read(content);
    contents.add(
        new FileContent(content.input(), content.format(), content.header(), List.of(), List.of()));
  }

  /** The source at each frequency: a scan file, --pattern or a model. The summary says which. */
  List<Source> sources(@Nullable Path scan) {
    Inputs.Loaded loaded = inputs.sources(scan);
    fitting.close();
    summary.put("source", loaded.name());
    summary.put("field", loaded.sources().get(0).describeField());
    summary.put("level", loaded.sources().get(0).describeLevel());
    return loaded.sources();
  }

  /** A source's error budget, or null if no flag asks for one. */
  @Nullable ErrorBudget budget(Source source) {
    if (!flags.hasAny("budget")) {
      return null;
    }
    ErrorBudget budget = ErrorBudget.of(source, inputs.statedErrors(source.wavelength()), threads);
    if (!budget.hasResidual()) {
      warn(
          "No sources could be fitted, so the band leaves out the scanner's own errors and may be"
              + " far too narrow for a real scan. A fit needs a --distance of λ/2 or more, and a"
              + " spacing under λ.");
    }

    return budget;
  }

  /** The source's short name and its frequency, as the title of a picture. */
  String title(Source source) {
    return String.valueOf(summary.get("source")).replaceFirst("^(?!model).*[/\\\\]", "")
        + ", "
        + Text.frequency(source.frequency());
  }

  /** The wavelength that lengths in lambda use: NaN if there are several. */
  static double wavelength(List<Source> sources) {
    return sources.size() == 1 ? sources.get(0).wavelength() : Double.NaN;
  }

  /**
   * The file that a flag names, once it is known to be writable and to have one of some endings.
   */
  @Nullable Path output(String key, String... endings) {
    Path target = flags.path(key);
    output(target, endings);
    return target;
  }

  /** The same for a name that may end in anything but another format's ending. */
  @Nullable Path anyOutput(String key, List<String> suited) {
    Path target = flags.path(key);
    if (target != null) {
      Endings.requireNoOther(target, suited);
    }
    output(target);
    return target;
  }

  /** The same for a flag that is required. */
  Path required(String key, String... endings) {
    return Objects.requireNonNull(output(key, endings));
  }

  static boolean endsWith(@Nullable Path target, String ending) {
    return target != null && target.toString().toLowerCase(Locale.ROOT).endsWith(ending);
  }

  /** Starts the results for a source's frequency. */
  Map<String, Object> result(Source source) {
    Map<String, Object> result = result(source.frequency());
    result.put("valid_angle_deg", source.validity().degrees());
    MissedPower unseen = MissedPower.of(source);
    unseen.warnings().forEach(this::warn);
    if (!Double.isNaN(unseen.missedShare())) {
      result.put("missed_power_fraction", unseen.missedShare());
    }
    result.putAll(findings(source.frequency()));
    return result;
  }

  /** What mending found at a frequency. */
  Map<String, Object> findings(double frequency) {
    Findings found = inputs.findings(frequency);
    Map<String, Object> keys = new LinkedHashMap<>();
    if (!Double.isNaN(found.residualDb())) {
      keys.put("residual_db", found.residualDb());
    }
    found.fit().map(Results::of).ifPresent(keys::putAll);
    found.drift().map(Results::of).ifPresent(keys::putAll);
    found.gate().map(Results::of).ifPresent(keys::putAll);
    found.corrections().stream().map(Results::of).forEach(keys::putAll);
    return keys;
  }

  @Override
  public void fitting(long steps) {
    fitting.step(steps);
  }

  /** Checks early that a file can be written and has one of some endings. */
  void output(@Nullable Path target, String... endings) {
    if (target == null) {
      return;
    }
    if (endings.length > 0) {
      Endings.requireOneOf(target, List.of(endings));
    }
    if (!staged.add(outputs.stage(target))) {
      throw InputException.at(
          target.toString(), 0, "two outputs have this name. Give each its own.");
    }
    targets.add(target);
  }

  /** A further output, named after one but with another ending. */
  Path beside(Path output, String ending) {
    String stem = String.valueOf(output.getFileName()).replaceFirst("\\.[^.]*$", "");
    Path path = output.resolveSibling(stem + ending);
    output(path);
    return path;
  }

  /** Draws one of several frequencies, and says so. */
  void plotOneOf(int frequencies, @Nullable Path target, Supplier<Figure> figure) {
    if (target != null) {
      drawsOneOf(frequencies);
    }
    plot(target, figure);
  }

  /** Says that a picture leaves out frequencies, if it does. */
  void drawsOneOf(int frequencies) {
    if (frequencies > 1) {
      warn(
          "The picture shows only one of the "
              + frequencies
              + " frequencies, which its title names. Pick another with --freq.");
    }
  }

  void plot(@Nullable Path target, Supplier<Figure> figure) {
    if (target != null) {
      boolean svg = endsWith(target, ".svg");
      byte[] bytes = svg ? figure.get().svg().getBytes(UTF_8) : figure.get().png();
      outputs.write(target, out -> out.write(bytes));
    }
  }

  /** The command line, quoted so that a shell would read it back as it was. */
  String command() {
    StringJoiner line = new StringJoiner(" ", "nearzone ", "");
    for (String arg : args) {
      line.add(Text.shellWord(arg));
    }
    return line.toString();
  }

  /** The global attributes that say where a NetCDF file came from. */
  Map<String, Object> attributes() {
    Map<String, Object> attributes = new LinkedHashMap<>();
    StringJoiner names = new StringJoiner("; ").setEmptyValue("model");
    StringJoiner sums = new StringJoiner("; ").setEmptyValue("none");
    for (FileContent content : contents) {
      names.add(content.name());
      sums.add(content.input().sha256());
    }
    attributes.put("source", Main.program());
    attributes.put("history", command());
    attributes.put("input_name", names.toString());
    attributes.put("input_sha256", sums.toString());
    if (summary.containsKey("source")) {
      attributes.put("title", summary.get("source"));
      attributes.put("probe", flags.text("probe", "none"));
    }
    if (!warnings.isEmpty()) {
      attributes.put("warnings", String.join("\n", warnings));
    }
    return attributes;
  }

  Provenance provenance() {
    return new Provenance(
        Main.program(),
        command(),
        contents.stream()
            .map(c -> new Provenance.File(c.name(), c.format(), c.input().sha256(), c.header()))
            .toList(),
        List.copyOf(warnings));
  }

  /** Starts an entry of the results. */
  Map<String, Object> result(double frequency) {
    Map<String, Object> result = new LinkedHashMap<>();
    result.put("frequency_hz", frequency);
    results.add(result);
    return result;
  }

  /** Adds a line for people to read. Without any, the results are listed as they are. */
  void say(String line) {
    lines.add(line);
  }

  /** Adds the listing of the results so far to those lines. */
  void list() {
    lines.addAll(Listing.of(summary, results));
  }

  /** The results as CSV, one row each. */
  void writeResults(Path target) {
    writeRows(target, results);
  }

  /** Rows of keys as CSV. Lists are left out. */
  void writeRows(Path target, List<Map<String, Object>> rows) {
    List<String> keys =
        rows.stream()
            .flatMap(r -> r.entrySet().stream())
            .filter(e -> !(e.getValue() instanceof List<?>))
            .map(Map.Entry::getKey)
            .distinct()
            .toList();
    Csv.write(
        outputs,
        target,
        List.of(),
        keys,
        rows.stream().map(r -> keys.stream().map(k -> r.getOrDefault(k, "")).toList()));
  }

  /** Writes --csv, and --sweep-plot: the results' figures against frequency. */
  private void sweep() {
    Path table = flags.command.equals("compare") ? null : flags.path("csv");
    if (table != null) {
      writeResults(table);
    }
    plot(flags.path("sweep-plot"), () -> SweepPlot.of(results));
  }

  /** Checks early that those can be written. */
  void stageSweep() {
    if (!flags.command.equals("compare")) {
      anyOutput("csv", Endings.TABLE);
    }
    output("sweep-plot", ".png", ".svg");
  }

  List<Map<String, Object>> results() {
    return results;
  }

  String json() {
    Map<String, Object> all = new LinkedHashMap<>(summary);
    all.put("results", results);
    all.put("warnings", List.copyOf(warnings));
    return Json.write(all);
  }

  void finish(PrintWriter out) {
    fitting.close();
    sweep();
    commit(out);
  }

  /** Forgets every output of a run that was refused, so that none replaces an earlier file. */
  void abandonOutputs() {
    outputs.abandon();
    targets.clear();
    staged.clear();
  }

  /** Gives the outputs their names, and prints the results. */
  void commit(PrintWriter out) {
    outputs.commit();
    if (flags.has("json")) {
      summary.put("outputs", targets.stream().map(Path::toString).toList());
      out.println(json());
    } else if (!quiet || targets.isEmpty()) {
      for (String line : lines.isEmpty() ? Listing.of(summary, results) : lines) {
        out.println(Text.printable(line));
      }
      for (Path target : targets) {
        out.println("wrote " + Text.printable(target.toString()));
      }
    }
  }

  @Override
  public void close() {
    fitting.close();
    outputs.close();
  }
}
