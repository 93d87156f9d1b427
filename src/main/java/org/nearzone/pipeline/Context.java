package org.nearzone.pipeline;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.nearzone.field.Option;
import org.nearzone.format.FileContent;
import org.nearzone.numeric.Workers;

/** What one piece of work runs with: its threads, and the record of its files and warnings. */
public final class Context {
  private final Workers workers;
  private final String command;
  private final Monitor monitor;
  private final List<Provenance.File> files = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();

  /** A context for the work of a command, which results record in their provenance. */
  public Context(int threads, String command, Monitor monitor) {
    workers = new Workers(threads);
    this.command = command;
    this.monitor = monitor;
  }

  /** A context for a library call, on every processor. */
  public static Context ofLibrary(Monitor monitor) {
    return new Context(Workers.all().threads(), "", monitor);
  }

  /** The same for a call that goes on from an earlier result, whose files and warnings it keeps. */
  public static Context after(Provenance earlier) {
    Context context = ofLibrary(Monitor.SILENT);
    context.files.addAll(earlier.files());
    context.warnings.addAll(earlier.warnings());
    return context;
  }

  /** The threads to share loops between. */
  public Workers workers() {
    return workers;
  }

  /** How many those are. */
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

  synchronized void read(FileContent content, Set<Option<?>> consulted) {
    files.add(
        new Provenance.File(
            content.name(), content.format(), content.input().sha256(), content.header()));
    monitor.read(content, consulted);
  }

  /** The files that were read and the warnings that were given, so far. */
  public synchronized Provenance provenance() {
    return new Provenance(command, List.copyOf(files), List.copyOf(warnings));
  }
}
