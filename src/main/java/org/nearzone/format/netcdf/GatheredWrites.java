package org.nearzone.format.netcdf;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes to any places in a file, from any thread. Values that follow one another are gathered into
 * runs, since many small writes are slow.
 */
final class GatheredWrites {
  /** A run holds up to so many bytes. */
  private static final int RUN = 1 << 17;

  /** So many runs may wait for each thread, which is more than a range has variables. */
  private static final int WAITING_PER_THREAD = 24;

  /** A file of fewer bytes is written piece by piece, which spares it the runs' memory. */
  private static final double SMALL_FILE = 2e6;

  /** No more than so many runs wait in all, whatever the threads. */
  private static final int MOST_WAITING = 192;

  private final FileChannel channel;
  private final boolean gathers;
  private final int most =
      Math.min(MOST_WAITING, WAITING_PER_THREAD * Runtime.getRuntime().availableProcessors());

  /** The waiting runs, by where they end, the stalest first. */
  private final Map<Long, ByteBuffer> waiting = new LinkedHashMap<>();

  private final Deque<ByteBuffer> spare = new ArrayDeque<>();

  /** Writes to a file that will hold so many bytes. */
  GatheredWrites(FileChannel channel, double bytes) {
    this.channel = channel;
    gathers = bytes > SMALL_FILE;
  }

  /**
   * Writes some bytes at a place.
   *
   * @param filler puts them at a buffer's position, and leaves that where it is
   */
  void put(long begin, int length, Consumer<ByteBuffer> filler) throws IOException {
    if (!gathers || length > RUN / 4) {
      ByteBuffer own = ByteBuffer.allocate(length);
      filler.accept(own);
      write(own.position(length), begin + length);
      return;
    }
    ByteBuffer run = endingAt(begin);
    if (run.remaining() < length) {
      write(run, begin);
    }
    filler.accept(run);
    Map.Entry<Long, ByteBuffer> displaced =
        leave(run.position(run.position() + length), begin + length);
    if (displaced != null) {
      write(displaced.getValue(), displaced.getKey());
      recycle(displaced.getValue());
    }
  }

  /** Takes the run that ends at a place, or else an empty one. */
  private synchronized ByteBuffer endingAt(long place) {
    ByteBuffer run = waiting.remove(place);
    run = run == null ? spare.poll() : run;
    return run == null ? ByteBuffer.allocate(RUN) : run;
  }

  /** Leaves a run to wait, and gives the one that must be written to make room, if any. */
  private synchronized Map.@Nullable Entry<Long, ByteBuffer> leave(ByteBuffer run, long end) {
    ByteBuffer other = waiting.put(end, run);
    if (other != null) {
      return Map.entry(end, other);
    }
    return waiting.size() > most ? stalest() : null;
  }

  private Map.Entry<Long, ByteBuffer> stalest() {
    Iterator<Map.Entry<Long, ByteBuffer>> runs = waiting.entrySet().iterator();
    Map.Entry<Long, ByteBuffer> first = Map.Entry.copyOf(runs.next());
    runs.remove();
    return first;
  }

  private synchronized void recycle(ByteBuffer run) {
    spare.push(run);
  }

  /** Writes every run that still waits. */
  synchronized void flush() throws IOException {
    while (!waiting.isEmpty()) {
      Map.Entry<Long, ByteBuffer> run = stalest();
      write(run.getValue(), run.getKey());
    }
  }

  /** Writes what a buffer holds so that it ends at a place, and empties the buffer. */
  private void write(ByteBuffer buffer, long end) throws IOException {
    buffer.flip();
    while (buffer.hasRemaining()) {
      channel.write(buffer, end - buffer.remaining());
    }
    buffer.clear();
  }
}
