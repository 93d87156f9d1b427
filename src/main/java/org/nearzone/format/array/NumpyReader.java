package org.nearzone.format.array;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.nearzone.field.SizeLimits;
import org.nearzone.format.ContentBuilder;
import org.nearzone.format.OpenedFile;
import org.nearzone.format.Reader;

/** NumPy's .npy arrays, alone or in an .npz archive. */
public final class NumpyReader implements Reader {

  @Override
  public boolean recognises(OpenedFile file) throws IOException {
    return file.startsWith("\u0093NUMPY") || file.startsWith("PK\3\4");
  }

  @Override
  public String read(OpenedFile file, ContentBuilder out) throws IOException {
    boolean archive = file.startsWith("PK");
    Map<String, byte[]> entries =
        archive ? file.input().entries(true) : Map.of("array", file.bytes());
    Map<String, NamedArray> arrays = new TreeMap<>();
    for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
      add(entry.getKey().replaceAll("\\.npy$", ""), entry.getValue(), arrays, out.file());
    }
    NamedArrays.read(arrays, Map.of(), out);
    return archive ? "NumPy .npz" : "NumPy .npy";
  }

  /**
   * Adds a plain array, or each field of a structured one. Text and pickled objects are skipped.
   */
  private static void add(String name, byte[] bytes, Map<String, NamedArray> arrays, String file)
      throws IOException {
    ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    if (bytes.length < 12) {
      throw new IOException("an array has no header");
    }
    int from = bytes[6] == 1 ? 10 : 12;
    int start = from + (bytes[6] == 1 ? Short.toUnsignedInt(buffer.getShort(8)) : buffer.getInt(8));
    if (start < from || start > bytes.length) {
      throw new IOException("an array's header is not whole");
    }
    String header = new String(bytes, from, start - from, ISO_8859_1);
    Matcher size = Pattern.compile("'shape':\\s*\\(([\\d,\\sL]*)\\)").matcher(header);
    if (!size.find()) {
      throw new IOException("the array has no shape");
    }
    double[] lengths =
        Pattern.compile("\\d+")
            .matcher(size.group(1))
            .results()
            .mapToDouble(m -> Double.parseDouble(m.group()))
            .toArray();
    double count = Arrays.stream(lengths).reduce(1, (a, b) -> a * b);
    SizeLimits.requireSamples(count, file);
    int[] shape = Arrays.stream(lengths).mapToInt(n -> (int) n).toArray();
    List<java.util.regex.MatchResult> types =
        Pattern.compile("'([^']*)'[:,]\\s*'([<>|=])([a-zA-Z])(\\d{1,4}|(?<=O))'")
            .matcher(header)
            .results()
            .toList();
    if (types.isEmpty() || types.stream().anyMatch(t -> !"fciu".contains(t.group(3)))) {
      return;
    }
    int stride = types.stream().mapToInt(t -> Integer.parseInt(t.group(4))).sum();
    if (start + count * stride != bytes.length || stride == 0) {
      throw new IOException("the array's data does not match its header");
    }
    for (java.util.regex.MatchResult type : types) {
      buffer.order(type.group(2).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
      boolean complex = type.group(3).equals("c");
      int width = Integer.parseInt(type.group(4)) / (complex ? 2 : 1);
      String kind = (complex ? "f" : type.group(3)) + width;
      double[] re = values(buffer, start, stride, (int) count, kind);
      double[] im = values(buffer, start + width, stride, complex ? (int) count : 0, kind);
      arrays.put(
          type.group(1).equals("descr") ? name : type.group(1),
          header.matches("(?s).*'fortran_order':\\s*True.*")
              ? NamedArray.columnMajor(shape, re, im)
              : new NamedArray(shape, re, im, "", List.of()));
      start += Integer.parseInt(type.group(4));
    }
  }

  private static double[] values(ByteBuffer buffer, int first, int stride, int count, String kind)
      throws IOException {
    double[] values = new double[count];
    for (int i = 0, at = first; i < count; i++, at += stride) {
      values[i] =
          switch (kind) {
            case "f8" -> buffer.getDouble(at);
            case "f4" -> buffer.getFloat(at);
            case "i8", "u8" -> (double) buffer.getLong(at);
            case "i4" -> buffer.getInt(at);
            case "u4" -> (double) Integer.toUnsignedLong(buffer.getInt(at));
            case "i2" -> buffer.getShort(at);
            case "u2" -> Short.toUnsignedInt(buffer.getShort(at));
            case "i1" -> buffer.get(at);
            case "u1" -> Byte.toUnsignedInt(buffer.get(at));
            default -> throw new IOException("the number type " + kind + " is not supported");
          };
    }
    return values;
  }
}
