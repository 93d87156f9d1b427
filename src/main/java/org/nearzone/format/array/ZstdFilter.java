package org.nearzone.format.array;

import io.airlift.compress.zstd.ZstdInputStream;
import io.jhdf.filter.Filter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.nearzone.format.Input;

/** HDF5's Zstandard filter, which jHDF lacks. */
final class ZstdFilter implements Filter {
  /** The number that the HDF Group has given it. */
  private static final int ID = 32015;

  @Override
  public int getId() {
    return ID;
  }

  @Override
  public String getName() {
    return "zstd";
  }

  @Override
  public byte[] decode(byte[] packed, int[] settings) {
    try (InputStream counted = new ZstdInputStream(new ByteArrayInputStream(packed));
        InputStream in = new ZstdInputStream(new ByteArrayInputStream(packed))) {
      return in.readNBytes((int) Input.measure(counted, 0, "A compressed chunk"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
