package org.nearzone.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.InputException;
import org.nearzone.field.Option;
import org.nearzone.field.Text;
import org.nearzone.format.Endings;
import org.nearzone.format.FileContent;
import org.nearzone.format.Outputs;
import org.nearzone.pipeline.Context;
import org.nearzone.pipeline.Memory;
import org.nearzone.pipeline.Monitor;
import org.nearzone.pipeline.Pipeline;
import org.nearzone.pipeline.ScanOptions;
import org.nearzone.plot.Figure;
import org.nearzone.report.ReportWriter;
import org.nearzone.report.ResultView;
import org.nearzone.report.Row;

/** One run of a command: its output files, its warnings and progress, and what it prints. */
final class Run implements Monitor, AutoCloseable {
  /** More threads than any machine has cores would only be a mistake in the flag. */
  private static final int MOST_THREADS = 4096;

  final GivenFlags given;
  final Context context;
  final Outputs outputs;
  final ReportWriter writer;
  final IdleFlags idle;

  private final CommonFlags common;
  private final PrintWriter err;
  private final Monitor listener;
  private final Progress progress;
  private final List<Path> inputs = new ArrayList<>();
  private final List<Path> targets = new ArrayList<>();
  private final Set<Path> staged = new HashSet<>();
  private @Nullable MainFile mainFile;
  private int status = ExitStatus.SUCCESS;

  /** The scan or pattern that the command is about, and the options that it was read with. */
  record MainFile(Path path, ScanOptions options) {}

  /** A run of a command line, with someone else who listens to it and a memory of earlier runs. */
  Run(List<String> args, Invocation invocation, PrintWriter err, Monitor listener, Memory memory) {
    this.listener = listener;
    common = invocation.common();
    given = invocation.given();
    this.err = err;
    int threads = requireNonNullElse(common.threads, Runtime.getRuntime().availableProcessors());
    if (threads < 1 || threads > MOST_THREADS) {
      throw new InputException("--threads must be from 1 to " + MOST_THREADS + ".");
    }
    idle = new IdleFlags(given);
    progress = new Progress(!common.quiet && Boolean.getBoolean("nearzone.terminal") ? err : null);
    outputs = new Outputs(inputs);
    writer = new ReportWriter(outputs, this::spelled);
    context = new Context(threads, named("nearzone " + GivenFlags.quoted(args)), this, memory);
    if (common.saved != null) {
      inputs.add(common.saved);
    }
  }

  /** A message of the library's, with each option that it mentions spelled as a flag. */
  static String asFlags(String message) {
    return Option.respell(message, name -> "--" + name);
  }

  @Override
  public String spelled(String message) {
    return named(asFlags(message));
  }

  @Override
  public String named(String text) {
    return listener.named(text);
  }

  @Override
  public void warn(String warning) {
    if (!common.quiet) {
      progress.interject("warning: " + Text.printable(warning), err);
    }
  }

  @Override
  public void step(String task, long steps) {
    listener.step(task, steps);
    progress.step(task, steps);
  }

  /** Notes an input, which no output may replace. */
  @Override
  public synchronized void opening(Path file) {
    listener.opening(file);
    inputs.add(file);
    targets.forEach(outputs::requireNotInput);
  }

  @Override
  public void read(FileContent content, Set<Option<?>> consulted) {
    idle.read(content, consulted);
  }

  /**
   * Reads the main file. It is remembered, so that flags which read it can be offered if it is
   * refused.
   */
  FileContent readMain(Path file, ScanOptions options) {
    mainFile = new MainFile(file, options);
    return new Pipeline(options, context).read(file);
  }

  Optional<MainFile> mainFile() {
    return Optional.ofNullable(mainFile);
  }

  /** Checks early that a file, if one is named, has one of some endings and can be written. */
  void stage(@Nullable Path target, List<String> endings) {
    if (target != null) {
      Endings.requireOneOf(target, endings);
      stage(target);
    }
  }

  /** The same for a name that may end in anything but another format's ending. */
  void stageAny(@Nullable Path target, List<String> suited) {
    if (target != null) {
      Endings.requireNoOther(target, suited);
      stage(target);
    }
  }

  /** Stages a further output, named after one but with another ending. */
  @Nullable Path stageBeside(@Nullable Path output, String ending) {
    if (output == null) {
      return null;
    }
    Path beside =
        output.resolveSibling(
            String.valueOf(output.getFileName()).replaceFirst("\\.[^.]*$", "") + ending);
    stage(beside);
    return beside;
  }

  void stage(Path target) {
    if (!staged.add(outputs.stage(target))) {
      throw InputException.at(
          target.toString(), 0, "two outputs have this name. Give each its own.");
    }
    targets.add(target);
  }

  /**
   * Draws a picture if a file is named for it, and says so if it shows one of several frequencies.
   */
  void drawOneOf(int frequencies, @Nullable Path target, Supplier<Figure> figure) {
    if (target == null) {
      return;
    }
    if (frequencies > 1) {
      context.warn(
          "The picture shows only one of the "
              + frequencies
              + " frequencies, which its title names. Pick another with --freq.");
    }
    writer.picture(target, figure.get());
  }

  /** A result as JSON, with the warnings so far. */
  String json(ResultView view, Row further) {
    return writer.json(view, further, context.provenance().warnings());
  }

  /** Sets the status that the command ends with, if nothing is refused. */
  void exitWith(int chosen) {
    status = chosen;
  }

  int status() {
    return status;
  }

  /** Forgets every output of a run that was refused, so that none replaces an earlier file. */
  void abandonOutputs() {
    outputs.abandon();
    targets.clear();
    staged.clear();
  }

  /** Gives the outputs their names, and prints the result. */
  void commit(ResultView view, PrintWriter out) {
    progress.close();
    List<String> written = targets.stream().map(Path::toString).toList();
    // The text is made first, so that a fault in it replaces no file.
    List<String> lines = new ArrayList<>();
    if (common.json) {
      lines.add(json(view, new Row().putTexts("outputs", written)));
    } else if (!common.quiet || targets.isEmpty()) {
      view.listing().forEach(line -> lines.add(Text.printable(asFlags(line))));
      written.forEach(name -> lines.add("wrote " + Text.printable(name)));
    }
    outputs.commit();
    lines.forEach(out::println);
  }

  @Override
  public void close() {
    progress.close();
    outputs.close();
  }
}
