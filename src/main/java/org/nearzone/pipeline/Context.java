package org.nearzone.pipeline;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.nearzone.field.Option;
import org.nearzone.format.FileContent;
import org.nearzone.format.Input;
import org.nearzone.format.Lines;
import org.nearzone.format.Readers;
import org.nearzone.numeric.Workers;

/** What one piece of work runs with: its threads, and the record of its files and warnings. */
public final class Context {
  private final Workers workers;
  private final String command;
  private final Monitor monitor;
  private final Memory memory;
  private final List<Provenance.File> files = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();

  /** A context for the work of a command, which results record in their provenance. */
  public Context(int threads, String command, Monitor monitor) {
    this(threads, command, monitor, Memory.NONE);
  }

  /** The same, with a memory of earlier work. */
  public Context(int threads, String command, Monitor monitor, Memory memory) {
    this.memory = memory;
    workers = new Workers(threads);
    this.command = command;
    this.monitor = monitor;
  }

  /** A context for a library call, on every processor. */
  public static Context ofLibrary(Monitor monitor) {
    return new Context(Workers.all().threads(), "", monitor);
  }

  /** The same for a call that goes on from an earlier result, whose files and warnings it keeps. */
  public static Context after(Provenance... earlier) {
    Context context = ofLibrary(Monitor.SILENT);
    for (Provenance one : earlier) {
      context.files.addAll(one.files());
      context.warnings.addAll(one.warnings());
    }
    return context;
  }

  /**
   * A context for work on a further file, whose warnings come to this one with some words before
   * them.
   */
  public Context about(String prefix) {
    return forwarding(warning -> warn(prefix + warning));
  }

  /** A context for work on one of many files, whose warnings stay with its own result. */
  public Context apart() {
    return forwarding(warning -> {});
  }

  private Context forwarding(Consumer<String> warn) {
    Context whole = this;
    Monitor forwarding =
        new Monitor() {
          @Override
          public void warn(String warning) {
            warn.accept(warning);
          }

          @Override
          public String named(String text) {
            return whole.named(text);
          }

          @Override
          public void opening(Path file) {
            whole.opening(file);
          }

          @Override
          public void read(FileContent content, Set<Option<?>> consulted) {
            whole.read(content, consulted);
          }

          @Override
          public void step(String task, long steps) {
            whole.step(task, steps);
          }
        };
    return new Context(threads(), command, forwarding, memory);
  }

  /** Says that a small table is about to be read, and records it among the files. */
  public synchronized void readingTable(Path file) {
    opening(file);
    Lines lines = Readers.table(file);
    files.add(
        new Provenance.File(
            named(file.toString()),
            "table",
            new Input(file).sha256(),
            lines.header(lines.count())));
  }

  /** The threads to share loops between. */
  public Workers workers() {
    return workers;
  }

  /** What is remembered of earlier work. */
  public Memory memory() {
    return memory;
  }

  /** Takes over the files and the warnings of earlier work whose result is used again. */
  public synchronized void adopt(Provenance earlier) {
    earlier.files().stream().filter(file -> !files.contains(file)).forEach(files::add);
    earlier.warnings().forEach(this::warn);
  }

  /** A file's name as results record it. */
  String named(String file) {
    return monitor.named(file);
  }

  /** How many threads there are. */
  public int threads() {
    return workers.threads();
  }

  /** Records a warning, once. */
  public synchronized void warn(String warning) {
    String spelled = monitor.spelled(warning);
    if (warnings.add(spelled)) {
      monitor.warn(spelled);
    }
  }

  /** Says that one step of a long task is done, of about so many. */
  public void step(String task, long steps) {
    monitor.step(task, steps);
  }

  /** Says that a file is about to be read. */
  public void opening(Path file) {
    monitor.opening(file);
  }

  void read(FileContent content, Set<Option<?>> consulted) {
    Provenance.File file =
        new Provenance.File(
            named(content.name()), content.format(), content.input().sha256(), content.header());
    synchronized (this) {
      files.add(file);
    }
    monitor.read(content, consulted);
  }

  /** The files that were read and the warnings that were given, so far. */
  public synchronized Provenance provenance() {
    return new Provenance(command, List.copyOf(files), List.copyOf(warnings));
  }
}
