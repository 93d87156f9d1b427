package org.nearzone.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.nearzone.pipeline.Memory;
import org.nearzone.pipeline.Monitor;
import org.nearzone.report.ResultView;
import org.nearzone.view.Commands;
import org.nearzone.view.Flag;

/** Runs the workbench's command lines in this process. */
final class WorkbenchCommands implements Commands {
  /** Enough for a scan, its uncorrected form, its budget and its spectrum, at a few frequencies. */
  private static final int REMEMBERED = 16;

  /** The page has no controls for these. Some name files in ways that it could not check. */
  private static final List<String> WITHHELD = List.of("CommonFlags", "ModelFlags", "CutFlags");

  private final Memory memory = new Memory(REMEMBERED);
  private final Map<String, List<Flag>> flags = new ConcurrentHashMap<>();
  private final @Nullable Integer threads;

  WorkbenchCommands(@Nullable Integer threads) {
    this.threads = threads;
  }

  @Override
  public List<Flag> flags(String command) {
    return flags.computeIfAbsent(
        command,
        name ->
            FlagCatalogue.of(name).stream()
                .filter(flag -> flag.kind() != Flag.Kind.OUTPUT && !WITHHELD.contains(flag.group()))
                .toList());
  }

  @Override
  public Shown show(List<String> words, Monitor monitor) {
    Invocation invocation = parse(words);
    invocation.requireSoundWithout(GivenFlags.OUTPUTS);
    try (Run run = new Run(words, invocation, silent(), monitor, memory)) {
      ResultView view = invocation.command().show(run);
      run.idle.warnings().forEach(run.context::warn);
      return new Shown(view, run.context.provenance().warnings());
    }
  }

  @Override
  public void write(List<String> words, Monitor monitor) {
    Invocation invocation = parse(words);
    invocation.requireSound();
    try (Run run = new Run(words, invocation, silent(), monitor, Memory.NONE)) {
      run.commit(invocation.command().run(run), silent());
    }
  }

  private Invocation parse(List<String> words) {
    Invocation invocation = Invocation.parse(words);
    invocation.common().threads = threads;
    return invocation;
  }

  private static PrintWriter silent() {
    return new PrintWriter(Writer.nullWriter());
  }
}
