package org.nearzone.format.netcdf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nearzone.field.InputException;
import org.nearzone.format.Outputs;
import ucar.nc2.Attribute;
import ucar.nc2.Dimension;
import ucar.nc2.NetcdfFile;
import ucar.nc2.Variable;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sink;
import us.hebi.matlab.mat.types.Sinks;
import us.hebi.matlab.mat.types.Struct;

/**
 * A NetCDF result as a MAT file, which Octave reads without any package. Fields are complex.
 * Dimensions are reversed, as MATLAB's own ncread gives them.
 */
public final class MatlabCopy {
  /** A MAT file of version 5 holds no variable larger than this, in bytes. */
  private static final long LARGEST = Integer.MAX_VALUE;

  private MatlabCopy() {}

  /** Writes each variable, and the structs units, dimensions and attributes. */
  public static void write(Path netcdf, Path target) {
    MatFile copy = Mat5.newMatFile();
    Struct units = Mat5.newStruct();
    Struct dimensions = Mat5.newStruct();
    Struct attributes = Mat5.newStruct();
    try (NetcdfFile file = NetcdfIn.open(netcdf)) {
      for (Variable variable : file.getVariables()) {
        String name = variable.getShortName();
        List<Dimension> own = new ArrayList<>(variable.getDimensions());
        boolean text = !variable.getDataType().isNumeric();
        boolean complex = own.removeIf(dimension -> dimension.getShortName().equals("complex"));
        Collections.reverse(own);
        own = own.subList(text ? 1 : 0, own.size());
        copy.addArray(name, text ? texts(variable) : numbers(variable, own, complex));
        units.set(name, Mat5.newString(NetcdfIn.text(variable.findAttribute("units"))));
        dimensions.set(
            name,
            Mat5.newString(
                own.stream().map(Dimension::getShortName).collect(Collectors.joining(" "))));
      }
      for (Attribute attribute : file.getGlobalAttributes()) {
        attributes.set(
            attribute.getShortName(),
            attribute.isString()
                ? Mat5.newString(NetcdfIn.text(attribute))
                : Mat5.newScalar(NetcdfIn.number(attribute)));
      }
      copy.addArray("units", units)
          .addArray("dimensions", dimensions)
          .addArray("attributes", attributes);
      try (Sink sink = Sinks.newStreamingFile(target.toFile())) {
        Mat5.newWriter(sink).setDeflateLevel(0).writeMat(copy);
      }
    } catch (IOException e) {
      throw Outputs.failure(target, e);
    }
  }

  private static Array numbers(Variable variable, List<Dimension> dimensions, boolean complex)
      throws IOException {
    if (Double.BYTES * variable.getSize() > LARGEST) {
      throw new InputException(
          variable.getShortName()
              + " is past the 2 GB that a MAT variable holds. Ask for fewer points.");
    }
    double[] values = NetcdfIn.doubles(variable.read());
    int[] shape =
        IntStream.range(0, Math.max(2, dimensions.size()))
            .map(d -> d < dimensions.size() ? dimensions.get(d).getLength() : 1)
            .toArray();
    Matrix matrix =
        complex
            ? Mat5.newComplex(shape, us.hebi.matlab.mat.types.MatlabType.Double)
            : Mat5.newMatrix(shape);
    for (int i = 0; i < matrix.getNumElements(); i++) {
      matrix.setDouble(i, values[complex ? 2 * i : i]);
      if (complex) {
        matrix.setImaginaryDouble(i, values[2 * i + 1]);
      }
    }
    return matrix;
  }

  /** A list of names, each of which is a row of UTF-8 bytes. */
  private static Array texts(Variable variable) throws IOException {
    char[] bytes = (char[]) variable.read().get1DJavaArray(char.class);
    int width = variable.getShape(1);
    Cell names = Mat5.newCell(variable.getShape(0), 1);
    for (int row = 0; row < variable.getShape(0); row++) {
      byte[] name = new byte[width];
      for (int i = 0; i < width; i++) {
        name[i] = (byte) bytes[row * width + i];
      }
      names.set(row, Mat5.newString(new String(name, UTF_8).replace("\0", "")));
    }
    return names;
  }
}
