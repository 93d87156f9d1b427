package org.nearzone.format.netcdf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.InputException;
import org.nearzone.field.SizeLimits;
import ucar.ma2.DataType;
import ucar.nc2.Attribute;
import ucar.nc2.NetcdfFile;
import ucar.nc2.Variable;
import ucar.nc2.iosp.IOServiceProvider;
import ucar.nc2.iosp.netcdf3.N3raf;
import ucar.unidata.io.InMemoryRandomAccessFile;
import ucar.unidata.io.RandomAccessFile;

/** Opens local NetCDF data with NetCDF-Java, once it is known to be whole. */
final class NetcdfIn {
  private NetcdfIn() {}

  /** NetCDF-Java's own open would try every format, and treat some names as addresses. */
  private static final class OpenedFile extends NetcdfFile {
    OpenedFile(IOServiceProvider reader, RandomAccessFile data) throws IOException {
      super(reader, data, "input", null);
    }
  }

  static NetcdfFile open(byte[] bytes) throws IOException {
    ClassicLayout.of(ByteBuffer.wrap(bytes)).requireLength(bytes.length);
    return new OpenedFile(new N3raf(), new InMemoryRandomAccessFile("input", bytes));
  }

  static NetcdfFile open(Path path) throws IOException {
    try (FileChannel channel = FileChannel.open(path)) {
      ByteBuffer magic = ByteBuffer.allocate(3);
      channel.read(magic, 0);
      if (!magic.flip().equals(ByteBuffer.wrap("CDF".getBytes(UTF_8)))) {
        throw InputException.at(
            path.toString(),
            0,
            "it is not a result that Nearzone wrote. Make one with predict, or with convert -o"
                + " F.nc, and plot that.");
      }
      ClassicLayout.of(channel).requireLength(channel.size());
    }
    return new OpenedFile(new N3raf(), new RandomAccessFile(path.toString(), "r"));
  }

  static Variable variable(NetcdfFile file, String name) throws IOException {
    Variable variable = file.getRootGroup().findVariable(name);
    if (variable == null) {
      throw new IOException("it has no variable " + name);
    }
    return variable;
  }

  static boolean has(NetcdfFile file, String name) {
    return file.getRootGroup().findVariable(name) != null;
  }

  static double[] doubles(ucar.ma2.Array array) {
    return (double[]) array.get1DJavaArray(double.class);
  }

  /** The part of a variable at some leading indices. */
  static double[] part(NetcdfFile file, String name, int... indices) throws IOException {
    Variable variable = variable(file, name);
    int[] shape = variable.getShape();
    Arrays.fill(shape, 0, indices.length, 1);
    SizeLimits.requireMemory(
        16.0 * Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b), name);
    try {
      return doubles(variable.read(Arrays.copyOf(indices, shape.length), shape));
    } catch (ucar.ma2.InvalidRangeException e) {
      throw new IOException("the variable " + name + " has the wrong shape", e);
    }
  }

  static String text(@Nullable Attribute attribute) {
    return attribute != null && attribute.getDataType() == DataType.STRING
        ? String.valueOf(attribute.getStringValue())
        : "";
  }

  static double number(@Nullable Attribute attribute) {
    return attribute == null || attribute.isString() || attribute.getLength() == 0
        ? Double.NaN
        : attribute.getNumericValue().doubleValue();
  }
}
