package org.nearzone.cli;

import java.util.concurrent.atomic.AtomicBoolean;
import org.nearzone.numeric.Fft;

/** Loads and warms the transform code on a spare core while the flags and the scan are parsed. */
final class Preload {
  private static final AtomicBoolean STARTED = new AtomicBoolean();

  private Preload() {}

  static void start() {
    if (Runtime.getRuntime().availableProcessors() > 1 && !STARTED.getAndSet(true)) {
      Thread thread =
          new Thread(
              () -> {
                double[] line = new double[2 * 120];
                for (int i = 0; i < 1500; i++) {
                  Fft.transform(line, 120, 1);
                }
              },
              "nearzone-preload");
      thread.setDaemon(true);
      thread.start();
    }
  }
}
