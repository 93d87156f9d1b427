package org.nearzone.format.netcdf;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.nearzone.field.InputException;
import org.nearzone.format.Input;
import org.nearzone.format.Readers;
import org.nearzone.format.array.OwnFile;
import ucar.nc2.NetcdfFile;

/** A NetCDF file that Nearzone wrote, opened for plotting. */
public final class ResultFile implements AutoCloseable {
  private final Input input;
  private final NetcdfFile file;

  /** Opens a file. */
  public ResultFile(Path path) {
    input = new Input(path);
    if (!Files.isRegularFile(path)) {
      throw InputException.at(input.name(), 0, "there is no such file. Check the path.");
    }
    file = Readers.guarded(input, () -> NetcdfIn.open(path));
    if (!OwnFile.isOurs(number(OwnFile.VERSION_KEY), input.name())) {
      close();
      throw InputException.at(
          input.name(),
          0,
          "Nearzone did not write this file. Make one with predict or convert, and plot that.");
    }
  }

  /** Whether there is a variable of this name. */
  public boolean has(String name) {
    return NetcdfIn.has(file, name);
  }

  /** The part of a variable at some leading indices; with none, all of it. */
  public double[] values(String name, int... indices) {
    return Readers.guarded(input, () -> NetcdfIn.part(file, name, indices));
  }

  /** How many field components there are. */
  public int components() {
    return file.findDimension("component").getLength();
  }

  /** A global attribute's number, or NaN. */
  public double number(String attribute) {
    return NetcdfIn.number(file.findGlobalAttribute(attribute));
  }

  /** A global attribute's text, or nothing. */
  public String text(String attribute) {
    return NetcdfIn.text(file.findGlobalAttribute(attribute));
  }

  @Override
  public void close() {
    Readers.guarded(
        input,
        () -> {
          file.close();
          return true;
        });
  }

  /** Whether a file starts as classic NetCDF does, whatever its name. */
  public static boolean isNetcdf(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(3), StandardCharsets.ISO_8859_1).equals("CDF");
    } catch (IOException e) {
      return false;
    }
  }
}
