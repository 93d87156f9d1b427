package org.nearzone.pipeline;

import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The latest few results of dear work, for a front end that asks about the same scan again and
 * again. Threads that want the same result wait for the first of them. All is dropped if the heap
 * runs short.
 */
public final class Memory {
  /** Remembers nothing, as suits a command that runs once. */
  public static final Memory NONE = new Memory(0);

  private final int capacity;
  private SoftReference<Map<Object, Slot>> slots = new SoftReference<>(new LinkedHashMap<>());

  /** One result, which is null until its work has been finished once. */
  private static final class Slot {
    final ReentrantLock lock = new ReentrantLock();
    @Nullable Object value;
  }

  /** A memory of so many results. */
  public Memory(int capacity) {
    this.capacity = capacity;
  }

  /** The result that is remembered under a type and a key, or else that of some work. */
  public <T> T get(Class<T> type, Object key, Supplier<T> work) {
    if (capacity == 0) {
      return work.get();
    }
    Slot slot = slot(List.of(type, key));
    try {
      slot.lock.lockInterruptibly();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    }
    try {
      Object value = slot.value == null ? work.get() : slot.value;
      slot.value = value;
      return type.cast(value);
    } finally {
      slot.lock.unlock();
    }
  }

  /** A key's slot, which becomes the newest. The oldest makes room for it. */
  private synchronized Slot slot(Object key) {
    Map<Object, Slot> kept = slots.get();
    if (kept == null) {
      kept = new LinkedHashMap<>();
      slots = new SoftReference<>(kept);
    }
    Slot slot = Objects.requireNonNullElseGet(kept.remove(key), Slot::new);
    kept.put(key, slot);
    if (kept.size() > capacity) {
      kept.remove(kept.keySet().iterator().next());
    }
    return slot;
  }
}
