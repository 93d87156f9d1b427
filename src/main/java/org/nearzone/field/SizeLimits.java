package org.nearzone.field;

import static org.nearzone.field.Text.fmt;

/** Internal: the stated limits on input and output, checked before anything is allocated. */
public final class SizeLimits {
  /** Complex samples in one file, over all frequencies. */
  public static final long SAMPLES = 50_000_000;

  /** Frequencies in one file. */
  public static final int FREQUENCIES = 10_000;

  /** Bytes in one line of text. */
  public static final int LINE = 1 << 20;

  /** Bytes in one input file, unpacked. */
  public static final long FILE = 2_000_000_000L;

  /** Bytes in one NetCDF variable, which is the limit of the classic format. */
  public static final long VARIABLE = 4_294_967_292L;

  /** Values in one RANGE, or points along one output axis. */
  public static final int COUNT = 1_000_000;

  /**
   * One piece of work may fill this share of the heap. The rest is for the program and its garbage.
   */
  private static final double USABLE = 0.75;

  private SizeLimits() {}

  /** Heap that is not in use, in bytes. */
  public static long freeMemory() {
    Runtime runtime = Runtime.getRuntime();
    return runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory();
  }

  /** Refuses work that would not fit in the heap. */
  public static void requireMemory(double bytes, String what) {
    // What is in use may be garbage, so only the heap's whole size can refuse work in advance.
    long heap = Runtime.getRuntime().maxMemory();
    if (bytes > USABLE * heap) {
      throw new InputException(
          fmt(
              "%s needs about %.0f MB of memory, and the heap holds %.0f MB. Ask for less, or raise"
                  + " the heap with NEARZONE_OPTS=-Xmx%.0fg.",
              what, bytes / USABLE / 1e6, heap / 1e6, Math.ceil(bytes / 4e8)));
    }
  }

  /** Refuses a file that declares more samples than the limit or the heap allows. */
  public static void requireSamples(double count, String file) {
    if (!(count >= 0 && count <= SAMPLES)) {
      throw InputException.at(
          file,
          0,
          fmt(
              "it declares %.0f samples, past the limit of %d. Split it, or export it again if it"
                  + " is damaged.",
              count, SAMPLES));
    }
    requireMemory(count * 64, file);
  }
}
