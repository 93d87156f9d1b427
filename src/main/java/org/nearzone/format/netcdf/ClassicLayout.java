package org.nearzone.format.netcdf;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.nearzone.field.Text.fmt;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.HashMap;
import java.util.Map;

/**
 * Where a classic NetCDF file keeps each variable. NetCDF-Java does not say, and it reads a file
 * that was cut short without complaint.
 *
 * @param begins each variable's offset, by name
 * @param length the least length of the whole file
 */
record ClassicLayout(Map<String, Long> begins, double length) {
  private static final int[] SIZES = {0, 1, 1, 2, 4, 4, 8};

  static ClassicLayout of(FileChannel channel) throws IOException {
    ByteBuffer header = ByteBuffer.allocate((int) Math.min(channel.size(), 1 << 22));
    channel.read(header, 0);
    return of(header.flip());
  }

  static ClassicLayout of(ByteBuffer b) throws IOException {
    try {
      return read(b);
    } catch (java.nio.BufferUnderflowException e) {
      throw new IOException("its header is not whole", e);
    }
  }

  private static int below(int limit, int value) throws IOException {
    if (value < 0 || value >= limit) {
      throw new IOException("its header is broken");
    }
    return value;
  }

  private static ClassicLayout read(ByteBuffer b) throws IOException {
    int magic = b.getInt();
    if (magic != 0x43444601 && magic != 0x43444602) {
      throw new IOException("it is not a classic NetCDF file");
    }
    int records = Math.max(0, b.getInt());
    double[] dimensions = new double[list(b)];
    for (int d = 0; d < dimensions.length; d++) {
      name(b);
      dimensions[d] = (double) Integer.toUnsignedLong(b.getInt());
    }
    skipAttributes(b);
    Map<String, Long> begins = new HashMap<>();
    double length = 0;
    double record = 0;
    double recordEnd = 0;
    for (int v = list(b); v > 0; v--) {
      String name = name(b);
      double size = 1;
      boolean repeats = false;
      for (int d = count(b); d > 0; d--) {
        double n = dimensions[below(dimensions.length, b.getInt())];
        repeats |= n == 0;
        size *= Math.max(1, n);
      }
      skipAttributes(b);
      size *= SIZES[below(SIZES.length, b.getInt())];
      b.getInt();
      long begin = magic == 0x43444602 ? b.getLong() : b.getInt();
      begins.put(name, begin);
      record += repeats ? size : 0;
      recordEnd = Math.max(recordEnd, repeats ? begin + size : 0);
      length = Math.max(length, repeats ? 0 : begin + size);
    }
    return new ClassicLayout(begins, Math.max(length, recordEnd + (records - 1) * record));
  }

  void requireLength(long actual) throws IOException {
    if (actual < length) {
      throw new IOException(fmt("it has %d of %.0f bytes", actual, length));
    }
  }

  private static int count(ByteBuffer b) throws IOException {
    int count = b.getInt();
    return below(b.remaining() + 1, count);
  }

  private static int list(ByteBuffer b) throws IOException {
    b.getInt();
    return count(b);
  }

  private static String name(ByteBuffer b) throws IOException {
    byte[] name = new byte[count(b)];
    b.get(name).position(below(b.limit() + 1, (b.position() + 3) / 4 * 4));
    return new String(name, UTF_8);
  }

  private static void skipAttributes(ByteBuffer b) throws IOException {
    for (int a = list(b); a > 0; a--) {
      name(b);
      int bytes = SIZES[below(SIZES.length, b.getInt())] * count(b);
      b.position(below(b.limit() + 1, b.position() + (bytes + 3) / 4 * 4));
    }
  }
}
