package org.nearzone.numeric;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A number of threads to share loops between. They exist only while a loop runs. */
public final class Workers {
  /** Runs everything on the calling thread. */
  public static final Workers SERIAL = new Workers(1);

  /** The shared loop that a thread is inside, if it is in one. */
  private static final ThreadLocal<Loop> LOOP = new ThreadLocal<>();

  /** A loop, which stops once the thread that started it is interrupted. */
  private static final class Loop {
    private final Thread owner = Thread.currentThread();

    /** Stands for the owner's flag, which waiting for the helpers clears. */
    private volatile boolean interrupted;

    void stopIfInterrupted() {
      if (interrupted || owner.isInterrupted()) {
        throw new CancellationException("interrupted");
      }
    }

    /** Waits for every helper, even if interrupted, so that none works on after the loop. */
    void join(Thread[] helpers) {
      for (Thread helper : helpers) {
        while (helper.isAlive()) {
          try {
            helper.join();
          } catch (InterruptedException e) {
            interrupted = true;
          }
        }
      }
      if (interrupted) {
        owner.interrupt();
      }
    }
  }

  private final int threads;

  /** Workers with so many threads, the caller's included. */
  public Workers(int threads) {
    this.threads = Math.max(1, threads);
  }

  /** One thread for each processor. */
  public static Workers all() {
    return new Workers(Runtime.getRuntime().availableProcessors());
  }

  /** How many threads there are. */
  public int threads() {
    return threads;
  }

  /**
   * Runs a task for each index below the count. A loop inside such a task stays on its thread.
   *
   * @throws CancellationException before the next task, once the calling thread is interrupted
   */
  public void forEach(int count, IntConsumer task) {
    Loop outer = LOOP.get();
    Loop loop = outer == null ? new Loop() : outer;
    if (threads == 1 || count < 2 || outer != null) {
      for (int i = 0; i < count; i++) {
        loop.stopIfInterrupted();
        task.accept(i);
      }
      return;
    }
    AtomicInteger next = new AtomicInteger();
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    Runnable drain =
        () -> {
          LOOP.set(loop);
          try {
            for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
              loop.stopIfInterrupted();
              task.accept(i);
            }
          } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
            next.set(count);
          } finally {
            LOOP.remove();
          }
        };
    Thread[] helpers = new Thread[Math.min(threads, count) - 1];
    for (int t = 0; t < helpers.length; t++) {
      helpers[t] = new Thread(drain, "nearzone-worker");
      helpers[t].setDaemon(true);
      helpers[t].start();
    }
    drain.run();
    loop.join(helpers);
    Throwable first = failure.get();
    if (first instanceof Error error) {
      throw error;
    }
    if (first instanceof RuntimeException exception) {
      throw exception;
    }
  }

  /** The results of a task for each index, in order. */
  public <T> List<T> map(int count, IntFunction<T> task) {
    AtomicReferenceArray<T> results = new AtomicReferenceArray<>(count);
    forEach(count, i -> results.set(i, task.apply(i)));
    List<T> list = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      list.add(results.get(i));
    }
    return list;
  }

  /** The size of the fewest equal parts of a total that hold no more than so many each. */
  public static int evenShare(int total, int most) {
    int parts = (total + most - 1) / most;
    return (total + parts - 1) / parts;
  }

  /** A task over the indices from one up to another. */
  public interface Chunk {
    /** Handles {@code from <= i < to}. */
    void run(int from, int to);
  }

  /** Runs a task over chunks of the indices, so that it can reuse its buffers within each. */
  public void forChunks(int count, int size, Chunk task) {
    forEach((count + size - 1) / size, c -> task.run(c * size, Math.min(count, (c + 1) * size)));
  }
}
