package org.nearzone;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.nearzone.analysis.PredictOptions;
import org.nearzone.pipeline.ScanOptions;

/**
 * Prints the median seconds of the benchmark's job in a warm process. The benchmark script runs it.
 */
public final class WarmBenchmark {
  private static final int WARM_UP = 10;
  private static final int TIMED = 9;

  private WarmBenchmark() {}

  /** Reads the scan that the first argument names, and writes a thousand ranges to the second. */
  public static void main(String[] files) throws IOException {
    double[] ranges = new double[1000];
    Arrays.setAll(ranges, i -> 0.6 + (300 - 0.6) * i / (ranges.length - 1));
    double[] seconds = new double[WARM_UP + TIMED];
    for (int run = 0; run < seconds.length; run++) {
      Files.deleteIfExists(Path.of(files[1]));
      long start = System.nanoTime();
      Nearzone.predict(
          Nearzone.load(Path.of(files[0]), ScanOptions.DEFAULT),
          PredictOptions.atRanges(ranges).withSpan(12),
          Path.of(files[1]));
      seconds[run] = (System.nanoTime() - start) / 1e9;
    }
    Arrays.sort(seconds, WARM_UP, seconds.length);
    System.out.println(seconds[WARM_UP + TIMED / 2]);
  }
}
