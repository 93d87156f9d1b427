package org.nearzone.format.netcdf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.nearzone.field.Text.fmt;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.InputException;
import org.nearzone.field.Setup;
import org.nearzone.field.SizeLimits;
import org.nearzone.format.Outputs;
import org.nearzone.format.array.OwnFile;
import ucar.ma2.DataType;
import ucar.nc2.Attribute;
import ucar.nc2.NetcdfFileWriter;
import ucar.nc2.Variable;

/**
 * A classic 64-bit-offset NetCDF file being written.
 *
 * <p>NetCDF-Java lays the file out. The values then go straight to their offsets, which is several
 * times faster than its own writing and lets threads write ranges in any order.
 */
final class NetcdfOut implements AutoCloseable {

  /** The decibel, as UDUNITS spells it. CF asks for that, and UDUNITS has no "dB". */
  static final String DECIBELS = "0.1 lg(re 1)";

  private static final String SIZES_KEY = "fft_size_range";

  private final Path target;
  private final Path temporary;
  private final NetcdfFileWriter writer;
  private final Map<String, Integer> lengths = new HashMap<>();
  private final Map<String, double[]> coordinates = new LinkedHashMap<>();
  private final Map<String, byte[]> texts = new LinkedHashMap<>();

  /** The variables that locate the points of a dimension which has no coordinate of its own. */
  private final Map<String, String> auxiliary = new HashMap<>();

  private Map<String, Long> begins = Map.of();
  private @Nullable FileChannel channel;
  private @Nullable GatheredWrites writes;
  private double bytes;

  /** Starts a file with global attributes, which are texts or numbers; NaN ones are left out. */
  NetcdfOut(Outputs outputs, Path target, Attributes attributes) {
    this.target = target;
    temporary = outputs.stage(target);
    try {
      writer = NetcdfFileWriter.createNew(NetcdfFileWriter.Version.netcdf3, temporary.toString());
    } catch (IOException e) {
      throw Outputs.failure(target, e);
    }
    writer.setLargeFile(true);
    writer.setFill(false);
    attribute("Conventions", "CF-1.8");
    attribute(OwnFile.VERSION_KEY, OwnFile.VERSION);
    attribute("time_convention", "exp(+j omega t); complex values are peak phasors");
    for (Attribute given : attributes.all()) {
      attribute(
          given.getShortName(),
          given.isString() ? given.getStringValue() : given.getNumericValue());
    }
    dimension("complex", 2);
  }

  void attribute(String name, Object value) {
    if (!(value instanceof Number number)) {
      String text = value.toString();
      writer.addGroupAttribute(
          null, new Attribute(name, text.length() > 100_000 ? text.substring(0, 100_000) : text));
    } else if (!Double.isNaN(number.doubleValue())) {
      writer.addGroupAttribute(null, new Attribute(name, number));
    }
  }

  private static Attribute sizes(int least, int most) {
    return new Attribute(SIZES_KEY, ucar.ma2.Array.factory(new int[] {least, most}));
  }

  /** Keeps room for the smallest and largest FFT size, which are known only at the end. */
  void reserveSizes() {
    writer.addGroupAttribute(null, sizes(0, 0));
  }

  void dimension(String name, int length) {
    lengths.put(name, length);
    writer.addDimension(null, name, length);
  }

  /** A dimension and the variable that gives its coordinates. */
  void coordinate(String name, double[] values, String units, String meaning) {
    dimension(name, values.length);
    known(name, name, values, units, meaning);
  }

  /** Names the variables that locate a dimension's points, for every later variable over it. */
  void locate(String dimension, String variables) {
    auxiliary.put(dimension, variables);
  }

  /** Records what the values at each frequency mean. Input powers that differ take a variable. */
  void meaning(List<Setup> setups) {
    double[] powers = setups.stream().mapToDouble(Setup::inputPower).toArray();
    if (Arrays.stream(powers).distinct().count() == 1) {
      attribute("input_power", powers[0]);
    } else {
      known("input_power", "frequency", powers, "W", "power fed to the antenna");
    }
    attribute(
        "quantity", setups.get(0).absolute() ? "electric field, peak" : "probe output, relative");
    if (setups.get(0).polarisation() != Setup.Polarisation.UNSTATED) {
      attribute("polarisation", setups.get(0).polarisation().name().toLowerCase(Locale.ROOT));
    }
  }

  /** Records where a near field's antenna is, and what its values at each frequency mean. */
  void setup(List<Setup> setups) {
    Setup setup = setups.get(0);
    attribute("z_origin", Double.isNaN(setup.distance()) ? "scan plane" : "aperture");
    attribute("scan_distance", setup.distance());
    attribute("antenna_diameter", setup.diameter());
    attribute("antenna_centre_x", setup.centreX());
    attribute("antenna_centre_y", setup.centreY());
    attribute(
        "retrieved_phase_doubt",
        setups.stream()
            .mapToDouble(Setup::doubt)
            .filter(doubt -> doubt > 0)
            .max()
            .orElse(Double.NaN));
    meaning(setups);
  }

  /** A variable of doubles whose values are known already. */
  void known(String name, String dimensions, double[] values, String units, String meaning) {
    define(name, DataType.DOUBLE, dimensions, units, meaning);
    coordinates.put(name, values);
  }

  /** A variable of texts in UTF-8, one for each index of a dimension. */
  void texts(String name, String dimension, List<String> values, String meaning) {
    List<byte[]> encoded = values.stream().map(text -> text.getBytes(UTF_8)).toList();
    int longest = encoded.stream().mapToInt(text -> text.length).max().orElse(0) + 1;
    dimension(name + "_length", longest);
    define(name, DataType.CHAR, dimension + " " + name + "_length", "", meaning);
    byte[] padded = new byte[Math.multiplyExact(longest, values.size())];
    for (int i = 0; i < encoded.size(); i++) {
      System.arraycopy(encoded.get(i), 0, padded, i * longest, encoded.get(i).length);
    }
    texts.put(name, padded);
  }

  void floats(String name, String dimensions, String units, String meaning) {
    define(name, DataType.FLOAT, dimensions, units, meaning);
  }

  void doubles(String name, String dimensions, String units, String meaning) {
    define(name, DataType.DOUBLE, dimensions, units, meaning);
  }

  void flags(String name, String dimensions, String meaning) {
    define(name, DataType.BYTE, dimensions, "1", meaning);
  }

  /**
   * A variable of bytes that each name a constant by its place, as CF's flag attributes list them.
   */
  void choices(String name, String dimensions, String meaning, Enum<?>[] constants) {
    Variable variable = define(name, DataType.BYTE, dimensions, "1", meaning);
    byte[] values = new byte[constants.length];
    StringJoiner names = new StringJoiner(" ");
    for (byte i = 0; i < constants.length; i++) {
      values[i] = i;
      names.add(constants[i].name().toLowerCase(Locale.ROOT));
    }
    writer.addVariableAttribute(
        variable, new Attribute("flag_values", ucar.ma2.Array.factory(values)));
    writer.addVariableAttribute(variable, new Attribute("flag_meanings", names.toString()));
  }

  private Variable define(
      String name, DataType type, String dimensions, String units, String meaning) {
    double size = type.getSize();
    for (String dimension : dimensions.split(" ", -1)) {
      size *= lengths.getOrDefault(dimension, 1);
    }
    if (size > SizeLimits.VARIABLE) {
      throw InputException.at(
          target.toString(),
          0,
          fmt(
              "%s would take %.1f GB, past the limit of 4 GB for one variable. Ask for fewer ranges"
                  + " or frequencies, a smaller ‹span› or a larger ‹step›.",
              name, size / 1e9));
    }
    bytes += size;
    Variable variable = writer.addVariable(null, name, type, dimensions);
    writer.addVariableAttribute(
        variable,
        type == DataType.CHAR
            ? new Attribute("_Encoding", "utf-8")
            : new Attribute("units", units));
    writer.addVariableAttribute(variable, new Attribute("long_name", meaning));
    for (String dimension : dimensions.split(" ", -1)) {
      if (auxiliary.containsKey(dimension)) {
        writer.addVariableAttribute(
            variable, new Attribute("coordinates", auxiliary.get(dimension)));
      }
    }
    return variable;
  }

  /** Ends the definitions and writes the coordinates. */
  void create() {
    try {
      long free = temporary.toFile().getUsableSpace();
      if (free > 0 && bytes > free) {
        throw new IOException(
            fmt("it needs %.0f MB and the disk has %.0f MB free", bytes / 1e6, free / 1e6));
      }
      writer.create();
      writer.close();
      channel = FileChannel.open(temporary, StandardOpenOption.READ, StandardOpenOption.WRITE);
      begins = ClassicLayout.of(channel).begins();
      writes = new GatheredWrites(channel, bytes);
    } catch (IOException e) {
      throw Outputs.failure(target, e);
    }
    coordinates.forEach((name, values) -> putDoubles(name, 0, values));
    texts.forEach((name, padded) -> putFlags(name, 0, padded));
  }

  void putDoubles(String name, long index, double[] values) {
    put(name, 8 * index, 8 * values.length, buffer -> buffer.asDoubleBuffer().put(values));
  }

  /** Writes values, in single precision, from an index of a variable on. */
  void putFloats(String name, long index, double... values) {
    putFloats(name, index, inSingle(values));
  }

  private static float[] inSingle(double[] values) {
    float[] single = new float[values.length];
    for (int i = 0; i < single.length; i++) {
      single[i] = (float) values[i];
    }
    return single;
  }

  void putFloats(String name, long index, float[] values) {
    put(name, 4 * index, 4 * values.length, buffer -> buffer.asFloatBuffer().put(values));
  }

  void putFlags(String name, long index, byte[] values) {
    put(name, index, values.length, buffer -> buffer.put(buffer.position(), values));
  }

  private void put(String name, long offset, int length, Consumer<ByteBuffer> filler) {
    try {
      Objects.requireNonNull(writes)
          .put(Objects.requireNonNull(begins.get(name)) + offset, length, filler);
    } catch (IOException e) {
      throw Outputs.failure(target, e);
    }
  }

  /** Fills in what {@link #reserveSizes} kept room for. */
  void putSizes(int least, int most) {
    try {
      ByteBuffer header = ByteBuffer.allocate(Math.toIntExact(Collections.min(begins.values())));
      Objects.requireNonNull(channel).read(header, 0);
      // The name is followed by its padding, the type and the count, and then by the values.
      int name =
          new String(header.array(), ISO_8859_1)
                  .indexOf("\0" + (char) SIZES_KEY.length() + SIZES_KEY)
              + 2;
      channel.write(
          ByteBuffer.allocate(8).putInt(least).putInt(most).flip(),
          name + (SIZES_KEY.length() + 3L) / 4 * 4 + 8);
    } catch (IOException e) {
      throw Outputs.failure(target, e);
    }
  }

  @Override
  public void close() {
    FileChannel open = channel;
    try (open) {
      if (writes != null) {
        writes.flush();
      }
    } catch (IOException e) {
      throw Outputs.failure(target, e);
    }
  }
}
