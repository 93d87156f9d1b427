package org.nearzone.format.netcdf;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.nearzone.field.Directions;
import org.nearzone.field.FarField;
import org.nearzone.field.Limits;
import org.nearzone.field.Samples;
import org.nearzone.field.Setup;
import org.nearzone.field.Text;
import org.nearzone.format.Collector;
import org.nearzone.format.Notes;
import org.nearzone.format.Opened;
import org.nearzone.format.Reader;
import org.nearzone.format.array.NamedArray;
import org.nearzone.format.array.NamedArrays;
import ucar.nc2.Dimension;
import ucar.nc2.NetcdfFile;
import ucar.nc2.Variable;

/** NetCDF 3 and 4 as input: Nearzone's own results and scans, or anyone's named arrays. */
public final class NetcdfReader implements Reader {

  @Override
  public boolean recognises(Opened file) throws IOException {
    return file.startsWith("CDF\1") || file.startsWith("CDF\2") || file.startsWith("\u0089HDF");
  }

  @Override
  public String read(Opened file, Collector out) throws IOException {
    read(out.file(), file.bytes(), out);
    return "NetCDF";
  }

  private static void read(String name, byte[] bytes, Collector out) throws IOException {
    try (NetcdfFile file = NetcdfIn.open(bytes)) {
      if (!NetcdfIn.isOurs(file, name) && !NetcdfIn.has(file, "xy_field")) {
        NamedArrays.read(arrays(file, name), notes(file, out), out);
        return;
      }
      out.header(List.of(Text.printable(NetcdfIn.text(file.findGlobalAttribute("history")))));
      if (NetcdfIn.has(file, "far_field")) {
        patterns(file, out);
      } else if (NetcdfIn.has(file, "xy_field")) {
        grids(file, "xy_field", NetcdfIn.all(file, "x"), NetcdfIn.all(file, "y"), out);
      } else if (NetcdfIn.has(file, "point_field")) {
        grids(
            file, "point_field", NetcdfIn.all(file, "point_x"), NetcdfIn.all(file, "point_y"), out);
      } else {
        grids(
            file,
            "xz_field",
            NetcdfIn.all(file, "x"),
            new double[] {NetcdfIn.number(file.findGlobalAttribute("through_y"))},
            out);
        grids(
            file,
            "yz_field",
            new double[] {NetcdfIn.number(file.findGlobalAttribute("through_x"))},
            NetcdfIn.all(file, "y"),
            out);
      }
    }
  }

  private static void grids(NetcdfFile file, String name, double[] x, double[] y, Collector out)
      throws IOException {
    Variable variable = NetcdfIn.variable(file, name);
    Limits.requireSamples(variable.getSize() / 2.0, out.file());
    boolean listed = name.startsWith("point");
    double[] frequencies = NetcdfIn.all(file, "frequency");
    double[] z = NetcdfIn.all(file, listed ? "point_z" : "z");
    int n = listed ? x.length : x.length * y.length * z.length;
    double[] xs = IntStream.range(0, n).mapToDouble(p -> x[p % x.length]).toArray();
    double[] ys =
        listed ? y : IntStream.range(0, n).mapToDouble(p -> y[p / x.length % y.length]).toArray();
    double[] zs =
        listed ? z : IntStream.range(0, n).mapToDouble(p -> z[p / (x.length * y.length)]).toArray();
    Setup place =
        Setup.UNKNOWN
            .withDistance(
                NetcdfIn.text(file.findGlobalAttribute("z_origin")).equals("scan plane")
                    ? Double.NaN
                    : 0)
            .withDiameter(NetcdfIn.number(file.findGlobalAttribute("antenna_diameter")))
            .withCentre(
                NetcdfIn.number(file.findGlobalAttribute("antenna_centre_x")),
                NetcdfIn.number(file.findGlobalAttribute("antenna_centre_y")));
    for (int f = 0; f < frequencies.length; f++) {
      Setup setup = meaning(file, variable, f, place);
      out.add(
          new Samples(
              out.file(),
              frequencies[f],
              xs,
              ys,
              zs,
              components(file, name, f, n),
              new int[n],
              true,
              setup));
    }
  }

  /** A setup with what one of Nearzone's own variables means at a frequency. */
  private static Setup meaning(NetcdfFile file, Variable variable, int frequency, Setup setup)
      throws IOException {
    String polarisation = NetcdfIn.text(file.findGlobalAttribute("polarisation"));
    return setup
        .withAbsolute(NetcdfIn.text(variable.findAttribute("units")).startsWith("V"))
        .withInputPower(
            NetcdfIn.has(file, "input_power")
                ? NetcdfIn.part(file, "input_power", frequency)[0]
                : NetcdfIn.number(file.findGlobalAttribute("input_power")))
        .withPolarisation(
            polarisation.equals("x")
                ? Setup.Polarisation.X
                : polarisation.equals("y") ? Setup.Polarisation.Y : Setup.Polarisation.UNSTATED);
  }

  /** Someone else's global attributes, which may say what a header would. */
  private static Notes notes(NetcdfFile file, Collector out) {
    Notes notes = new Notes(out);
    for (ucar.nc2.Attribute attribute : file.getGlobalAttributes()) {
      if (attribute.isString() || attribute.getShortName().matches("(?i)input.power")) {
        notes.read(
            attribute.getShortName()
                + ": "
                + (attribute.isString() ? NetcdfIn.text(attribute) : NetcdfIn.number(attribute)),
            0);
      }
    }
    return notes;
  }

  private static double[][] components(NetcdfFile file, String name, int frequency, int points)
      throws IOException {
    double[][] values = new double[Math.min(3, NetcdfIn.variable(file, name).getShape(1))][];
    for (int c = 0; c < values.length; c++) {
      values[c] = NetcdfIn.part(file, name, frequency, c);
      if (values[c].length != 2 * points) {
        throw new IOException(name + " does not match its axes");
      }
    }
    return values;
  }

  private static void patterns(NetcdfFile file, Collector out) throws IOException {
    Variable variable = NetcdfIn.variable(file, "far_field");
    Directions.Kind kind =
        Arrays.stream(Directions.Kind.values())
            .filter(k -> k.name().equalsIgnoreCase(NetcdfIn.text(file.findGlobalAttribute("grid"))))
            .findFirst()
            .orElseThrow(() -> new IOException("its grid is not known"));
    Directions directions =
        new Directions(kind, NetcdfIn.all(file, kind.first), NetcdfIn.all(file, kind.second));
    double[] frequencies = NetcdfIn.all(file, "frequency");
    for (int f = 0; f < frequencies.length; f++) {
      out.add(
          new FarField(
              frequencies[f],
              directions,
              components(file, "far_field", f, directions.size()),
              true,
              meaning(file, variable, f, Setup.UNKNOWN)));
    }
  }

  private static Map<String, NamedArray> arrays(NetcdfFile file, String name) throws IOException {
    Map<String, NamedArray> arrays = new TreeMap<>();
    for (Variable v : file.getVariables()) {
      Limits.requireSamples((double) v.getSize(), name);
      List<String> dimensions =
          v.getDimensions().stream().map(Dimension::getShortName).map(String::valueOf).toList();
      String unit =
          NamedArray.unit(
              NetcdfIn.text(v.findAttribute("units")),
              NetcdfIn.text(v.findAttribute("long_name"))
                  + " "
                  + NetcdfIn.text(v.findAttribute("standard_name")));
      int[] shape = v.getShape();
      if (v instanceof ucar.nc2.Structure pair && pair.getVariables().size() == 2) {
        arrays.put(
            v.getShortName(),
            new NamedArray(
                shape,
                NetcdfIn.doubles(
                    pair.getVariables()
                        .get(
                            pair.getVariables().get(0).getShortName().matches("(?i)i(m.*)?")
                                ? 1
                                : 0)
                        .read()),
                NetcdfIn.doubles(
                    pair.getVariables()
                        .get(
                            pair.getVariables().get(0).getShortName().matches("(?i)i(m.*)?")
                                ? 0
                                : 1)
                        .read()),
                unit,
                dimensions));
      } else if (v.getDataType().isNumeric()) {
        double[] values = unpacked(v);
        int rank = shape.length - 1;
        boolean complex =
            rank > 0
                && shape[rank] == 2
                && Set.of("complex", "ri", "reim", "_pfnc_complex")
                    .contains(dimensions.get(rank).toLowerCase(Locale.ROOT));
        arrays.put(
            v.getShortName(),
            complex
                ? new NamedArray(
                    Arrays.copyOf(shape, rank),
                    half(values, 0),
                    half(values, 1),
                    unit,
                    dimensions.subList(0, rank))
                : new NamedArray(shape, values, new double[0], unit, dimensions));
      }
    }
    for (String key : List.of("frequency", "distance")) {
      double value = NetcdfIn.number(file.findGlobalAttributeIgnoreCase(key));
      if (!Double.isNaN(value)) {
        arrays.putIfAbsent(
            key, new NamedArray(new int[0], new double[] {value}, new double[0], "", List.of()));
      }
    }
    return arrays;
  }

  private static double[] half(double[] pairs, int part) {
    return IntStream.range(0, pairs.length / 2).mapToDouble(i -> pairs[2 * i + part]).toArray();
  }

  /** The values with CF packing undone, and NaN where they are missing. */
  private static double[] unpacked(Variable v) throws IOException {
    double fill = NetcdfIn.number(v.findAttribute("_FillValue"));
    double missing = NetcdfIn.number(v.findAttribute("missing_value"));
    double scale = NetcdfIn.number(v.findAttribute("scale_factor"));
    double offset = NetcdfIn.number(v.findAttribute("add_offset"));
    double wrap =
        v.getDataType().isIntegral()
                && (v.isUnsigned()
                    || NetcdfIn.text(v.findAttribute("_Unsigned")).equalsIgnoreCase("true"))
            ? Math.pow(256, v.getElementSize())
            : 0;
    DoubleUnaryOperator unsigned = x -> x < 0 ? x + wrap : x;
    return Arrays.stream(NetcdfIn.doubles(v.read()))
        .map(unsigned)
        .map(
            x ->
                x == unsigned.applyAsDouble(fill)
                        || x == unsigned.applyAsDouble(missing)
                        || x > 9.9e36
                    ? Double.NaN
                    : x * (Double.isNaN(scale) ? 1 : scale) + (Double.isNaN(offset) ? 0 : offset))
        .toArray();
  }
}
