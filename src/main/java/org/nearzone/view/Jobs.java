package org.nearzone.view;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.nearzone.field.Faults;
import org.nearzone.pipeline.Monitor;

/** Runs the page's questions. Each view has one at a time, and a newer one stops the older. */
final class Jobs implements AutoCloseable {
  /** No more than this many run at once, which is all that one screen asks for. */
  private static final int MOST_AT_ONCE = 6;

  /**
   * Progress is sent this often, in ms. That is also how soon it shows that the page has given up.
   */
  private static final long HEARTBEAT = 100;

  private final Answers answers;
  private final Shelf shelf;
  private final Map<String, Job> running = new HashMap<>();
  private final ExecutorService threads = Executors.newFixedThreadPool(MOST_AT_ONCE, Jobs::daemon);

  /**
   * One line of a reply. Its kind is progress, answer, error or replaced, and only the first is
   * followed by more.
   */
  record Message(String kind, Object content) {}

  /** How far a task has come. The share is NaN until the work counts its steps. */
  record Advance(String task, double share) {}

  /** Takes the lines of a reply. */
  interface Reply {
    /** Sends one, and fails once the page no longer listens. */
    void send(Message message) throws IOException;
  }

  /** One question, which also hears how its work is going. */
  private final class Job implements Monitor {
    private final long serial;
    private final FutureTask<Object> work;
    private String task = "";
    private long done;
    private long total;

    Job(Question question) {
      serial = question.serial();
      work = new FutureTask<>(() -> answers.to(question, this));
    }

    @Override
    public synchronized void step(String current, long steps) {
      if (work.isCancelled()) {
        throw new CancellationException();
      }
      done = current.equals(task) ? done + 1 : 1;
      total = Math.max(steps, done);
      task = current;
    }

    synchronized Advance advance() {
      return new Advance(task, done < total ? (double) done / total : Double.NaN);
    }

    @Override
    public void opening(Path file) {
      shelf.requireHeld(file);
    }

    @Override
    public String named(String text) {
      return shelf.withoutFolders(text);
    }
  }

  Jobs(Answers answers, Shelf shelf) {
    this.answers = answers;
    this.shelf = shelf;
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "nearzone-view");
    thread.setDaemon(true);
    return thread;
  }

  /** Answers a question, and returns once the last line of the reply is sent. */
  void answer(Question question, Reply reply) throws IOException {
    String slot = question.view() + (question.save() == null ? "" : " saved");
    Job job = new Job(question);
    start(slot, job);
    try {
      Message message;
      do {
        message = next(job);
        reply.send(message);
      } while (message.kind().equals("progress"));
    } finally {
      job.work.cancel(true);
      end(slot, job);
    }
  }

  private synchronized void start(String slot, Job job) {
    Job other = running.get(slot);
    if (other != null && other.serial > job.serial) {
      job.work.cancel(false);
      return;
    }
    if (other != null) {
      other.work.cancel(true);
    }
    running.put(slot, job);
    threads.execute(job.work);
  }

  private synchronized void end(String slot, Job job) {
    running.remove(slot, job);
  }

  private static Message next(Job job) {
    try {
      return new Message("answer", job.work.get(HEARTBEAT, TimeUnit.MILLISECONDS));
    } catch (TimeoutException stillWorking) {
      return new Message("progress", job.advance());
    } catch (CancellationException | InterruptedException stopped) {
      return new Message("replaced", "");
    } catch (ExecutionException failed) {
      return new Message("error", Faults.inWords(Objects.requireNonNull(failed.getCause())));
    }
  }

  @Override
  public void close() {
    threads.shutdownNow();
  }
}
