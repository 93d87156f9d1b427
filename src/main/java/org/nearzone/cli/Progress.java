package org.nearzone.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/**
 * A progress bar that appears only on a terminal, and only once work has run for a while. Work that
 * counts no steps, such as reading a large file, shows the seconds that have passed.
 */
final class Progress implements AutoCloseable {
  private static final long PATIENCE_NANOS = 1_500_000_000L;

  /** The seconds are brought up to date this often, ms. */
  private static final long TICK_MILLIS = 250;

  private final @Nullable PrintWriter err;

  private final AtomicReference<String> shown = new AtomicReference<>("");
  private String task = "";
  private long start;
  private long total;
  private long done;
  private @Nullable ProgressBar bar;

  private final long began = System.nanoTime();
  private boolean closed;

  /** The seconds that are on the screen, as they are written there. */
  private String clock = "";

  /** Progress on a terminal, or nowhere for null. */
  Progress(@Nullable PrintWriter terminal) {
    err = terminal;
    if (terminal != null) {
      Thread ticker = new Thread(() -> tick(terminal), "nearzone-progress");
      ticker.setDaemon(true);
      ticker.start();
    }
  }

  private synchronized void tick(PrintWriter out) {
    try {
      while (!closed) {
        long passed = System.nanoTime() - began;
        if (bar == null && passed > PATIENCE_NANOS) {
          clock = "working, " + Duration.ofNanos(passed).toSeconds() + " s";
          show(clock, out);
        }
        wait(TICK_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Counts one step of a task, of about so many. A new task gets a new bar. */
  synchronized void step(String current, long expected) {

    if (!current.equals(task)) {
      clear();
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

  /** Prints a line of its own, which no progress runs into. */
  synchronized void interject(String line, PrintWriter out) {
    clear();
    out.println(line);
  }

  private void clear() {
    if (bar != null && err != null) {
      bar.close();
      err.append("\n").flush();
    } else if (!clock.isEmpty() && err != null) {
      err.append("\r" + " ".repeat(clock.length()) + "\r").flush();
    }
    bar = null;
    clock = "";
    shown.set("");
  }

  @Override
  public synchronized void close() {
    closed = true;
    clear();
  }
}
