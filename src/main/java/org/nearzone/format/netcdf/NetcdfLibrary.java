package org.nearzone.format.netcdf;

import org.jspecify.annotations.Nullable;
import ucar.nc2.Attribute;

/**
 * Loads NetCDF-Java beside other work. Its start searches every jar for optional readers, which
 * takes about 30 ms.
 */
public final class NetcdfLibrary {
  private static volatile @Nullable Thread loader;

  private NetcdfLibrary() {}

  /** Starts to load it on another thread. */
  public static void loadInBackground() {
    Thread thread = new Thread(() -> new Attribute("name", "value").getLength(), "nearzone-netcdf");
    thread.setDaemon(true);
    thread.start();
    loader = thread;
  }

  /**
   * Waits for that. Each class that uses the library calls this first, since two threads that set
   * up its classes at once could wait for each other.
   */
  static void await() {
    Thread thread = loader;
    try {
      if (thread != null) {
        thread.join();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
