package org.nearzone.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar that appears only on a terminal, and only once work has run for a while. */
final class Progress implements AutoCloseable {
  private static final long PATIENCE_NANOS = 1_500_000_000L;

  private final @Nullable PrintWriter err;

  private final AtomicReference<String> shown = new AtomicReference<>("");
  private String task = "";
  private long start;
  private long total;
  private long done;
  private @Nullable ProgressBar bar;

  Progress(@Nullable PrintWriter err) {

    this.err = Boolean.getBoolean("nearzone.terminal") ? err : null;
  }

  /** Counts one step of a task, of about so many. A new task gets a new bar. */
  synchronized void step(String current, long expected) {

    if (!current.equals(task)) {
      close();
      task = current;
      start = System.nanoTime();
      total = 0;
      done = 0;
    }
    total = Math.max(Math.max(total, expected), ++done);
    PrintWriter out = err;
    if (bar == null && out != null && System.nanoTime() - start > PATIENCE_NANOS && done < total) {
      bar =
          new ProgressBarBuilder()
              .setTaskName(task)
              .setInitialMax(total)
              .startsFrom(done, Duration.ofNanos(System.nanoTime() - start))
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(200)
              .setConsumer(new DelegatingProgressBarConsumer(line -> show(line, out), 78))
              .build();
    }
    if (bar != null) {
      bar.maxHint(total).stepTo(done);
    }
  }

  private void show(String line, PrintWriter out) {
    if (!line.equals(shown.getAndSet(line))) {
      out.append("\r" + line).flush();
    }
  }

  @Override
  public synchronized void close() {
    if (bar != null && err != null) {
      bar.close();
      err.append("\n").flush();
      bar = null;
    }
  }
}
