package org.nearzone.format.array;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.nearzone.field.SizeLimits;
import org.nearzone.format.ContentBuilder;
import org.nearzone.format.Input;
import org.nearzone.format.OpenedFile;
import org.nearzone.format.Reader;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/** MATLAB v5 to v7 files: their numeric matrices, in structures and cell arrays too. */
public final class MatReader implements Reader {
  private static final int COMPRESSED = 15;

  @Override
  public boolean recognises(OpenedFile file) throws IOException {
    return file.startsWith("MATLAB 5");
  }

  @Override
  public String read(OpenedFile opened, ContentBuilder out) throws IOException {
    Map<String, Object> texts = new TreeMap<>();
    byte[] bytes = opened.bytes();
    requireSound(bytes, out.file());
    Map<String, NamedArray> arrays = new TreeMap<>();
    try (us.hebi.matlab.mat.types.Source source = us.hebi.matlab.mat.types.Sources.wrap(bytes);
        MatFile file = Mat5.newReader(source).readMat()) {
      for (MatFile.Entry entry : file.getEntries()) {
        add(entry.getName(), entry.getValue(), arrays, texts, out.file());
      }
    }
    NamedArrays.read(arrays, texts, out);
    return "MAT v5";
  }

  /** Checks every declared length against what is there, since the library allocates on trust. */
  private static void requireSound(byte[] bytes, String file) throws IOException {
    if (bytes.length < 128) {
      throw new IOException("its header is not whole");
    }
    requireSound(
        bytes,
        bytes[126] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN,
        128,
        bytes.length,
        0,
        file);
  }

  private static void requireSound(
      byte[] bytes, ByteOrder order, int from, int to, int depth, String file) throws IOException {
    ByteBuffer buffer = ByteBuffer.wrap(bytes).order(order);
    for (int at = from; at < to; ) {
      if (to - at < 8) {
        throw new IOException("a variable runs past the end of the file");
      }
      int type = buffer.getInt(at);
      int length = type >>> 16 != 0 ? 0 : buffer.getInt(at + 4);
      if (length < 0 || length > to - at - 8 || depth > NamedArrays.DEPTH) {
        throw new IOException("a variable runs past the end of the file");
      }
      if (type == COMPRESSED) {
        Supplier<InputStream> packed = inflating(bytes, at + 8, length);
        try (InputStream counted = packed.get();
            InputStream in = packed.get()) {
          int size = (int) Input.measure(counted, 0, file);
          requireSound(in.readNBytes(size), order, 0, size, depth + 1, file);
        }
      } else if (type == 14 && length > 0) {
        double count = 1;
        for (int d = 0;
            28 + 4 * d <= length && d < buffer.getInt(at + 28) / 4 && buffer.getInt(at + 24) == 5;
            d++) {
          count *= buffer.getInt(at + 32 + 4 * d);
        }
        SizeLimits.requireSamples(count, file);
        requireSound(bytes, order, at + 8, at + 8 + length, depth + 1, file);
      }
      at += 8 + (type == COMPRESSED ? length : (length + 7) / 8 * 8);
    }
  }

  private static Supplier<InputStream> inflating(byte[] bytes, int from, int length) {
    return () ->
        new java.util.zip.InflaterInputStream(new ByteArrayInputStream(bytes, from, length));
  }

  /** Adds a matrix or a text, or all that a structure or a cell array holds. */
  private static void add(
      String name,
      Array array,
      Map<String, NamedArray> arrays,
      Map<String, Object> texts,
      String file) {
    NamedArrays.requireModest(0, arrays.size() + texts.size(), file);
    if (array instanceof us.hebi.matlab.mat.types.Char text && text.getNumElements() < 2000) {
      texts.put(name, text.asCharSequence().toString());
    } else if (array instanceof us.hebi.matlab.mat.types.Cell cells) {
      IntStream.range(0, cells.getNumElements())
          .forEach(i -> add(name + "{" + (i + 1) + "}", cells.get(i), arrays, texts, file));
    } else if (array instanceof Struct struct) {
      for (int i = 0; i < struct.getNumElements(); i++) {
        for (String field : struct.getFieldNames()) {
          add(
              name + (struct.getNumElements() > 1 ? "(" + (i + 1) + ")." : ".") + field,
              struct.get(field, i),
              arrays,
              texts,
              file);
        }
      }
    }
    if (array instanceof Matrix matrix
        && !(array instanceof Sparse)
        && matrix.getNumElements() > 0) {
      SizeLimits.requireSamples(matrix.getNumElements(), file);
      double[] re =
          IntStream.range(0, matrix.getNumElements()).mapToDouble(matrix::getDouble).toArray();
      double[] im =
          IntStream.range(0, matrix.isComplex() ? re.length : 0)
              .mapToDouble(matrix::getImaginaryDouble)
              .toArray();
      arrays.put(name, NamedArray.columnMajor(matrix.getDimensions(), re, im));
    }
  }
}
