package org.nearzone.format.array;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nearzone.field.Directions;
import org.nearzone.field.FarField;
import org.nearzone.field.InputException;
import org.nearzone.field.Samples;
import org.nearzone.field.Setup;
import org.nearzone.field.Text;
import org.nearzone.format.ContentBuilder;

/** Nearzone's own NetCDF layout as input, in whatever container it was saved again. */
public final class OwnFile {
  /** The attribute that marks the layout, and the version that this release writes. */
  public static final String VERSION_KEY = "format_version";

  /** The newest version of the layout. */
  public static final int VERSION = 1;

  private final Map<String, NamedArray> arrays;
  private final Map<String, Object> attributes;
  private final ContentBuilder out;

  private OwnFile(
      Map<String, NamedArray> arrays, Map<String, Object> attributes, ContentBuilder out) {
    this.arrays = arrays;
    this.attributes = attributes;
    this.out = out;
  }

  /** Whether a version is Nearzone's. One that a later release wrote is refused. */
  public static boolean isOurs(double version, String file) {
    if (version > VERSION) {
      throw InputException.at(
          file,
          0,
          "it has format version "
              + Text.number(version, 3)
              + ", which is newer than this release reads. Upgrade Nearzone.");
    }
    return version >= 1;
  }

  /** Reads a file if it has this layout, and says whether it has. */
  public static boolean read(
      Map<String, NamedArray> arrays, Map<String, Object> attributes, ContentBuilder out)
      throws IOException {
    OwnFile file = new OwnFile(arrays, attributes, out);
    if (!isOurs(file.number(VERSION_KEY), out.file()) && !arrays.containsKey("xy_field")) {
      return false;
    }
    if (attributes.containsKey("mount_height")) {
      throw InputException.at(
          out.file(),
          0,
          "it holds a field on a site, in the site's coordinates, which cannot stand for a scan."
              + " Predict without ‹mount›.");
    }
    out.header(List.of(Text.printable(file.text("history"))));
    if (arrays.containsKey("far_field")) {
      file.patterns();
    } else if (arrays.containsKey("xy_field")) {
      file.grids("xy_field", file.all("x"), file.all("y"));
    } else if (arrays.containsKey("point_field")) {
      file.grids("point_field", file.all("point_x"), file.all("point_y"));
    } else {
      file.grids("xz_field", file.all("x"), new double[] {file.number("through_y")});
      file.grids("yz_field", new double[] {file.number("through_x")}, file.all("y"));
    }
    return true;
  }

  private double number(String attribute) {
    return attributes.get(attribute) instanceof Double value ? value : Double.NaN;
  }

  private String text(String attribute) {
    return attributes.getOrDefault(attribute, "").toString();
  }

  private NamedArray variable(String name) throws IOException {
    NamedArray array = arrays.get(name);
    if (array == null || array.re().length == 0) {
      throw new IOException("it has no variable " + name);
    }
    return array;
  }

  private double[] all(String name) throws IOException {
    return variable(name).re();
  }

  private void grids(String name, double[] x, double[] y) throws IOException {
    boolean listed = name.startsWith("point");
    double[] frequencies = all("frequency");
    double[] z = all(listed ? "point_z" : "z");
    double count = listed ? x.length : (double) x.length * y.length * z.length;
    if (count > all(name).length || (listed && (y.length != count || z.length != count))) {
      throw new IOException(name + " does not match its axes");
    }
    int n = (int) count;
    double[] xs = IntStream.range(0, n).mapToDouble(p -> x[p % x.length]).toArray();
    double[] ys =
        listed ? y : IntStream.range(0, n).mapToDouble(p -> y[p / x.length % y.length]).toArray();
    double[] zs =
        listed ? z : IntStream.range(0, n).mapToDouble(p -> z[p / (x.length * y.length)]).toArray();
    Setup place =
        Setup.UNKNOWN
            .withDistance(text("z_origin").equals("scan plane") ? Double.NaN : 0)
            .withDiameter(number("antenna_diameter"))
            .withCentre(number("antenna_centre_x"), number("antenna_centre_y"))
            .withDoubt(number("retrieved_phase_doubt") > 0 ? number("retrieved_phase_doubt") : 0);
    NamedArray field =
        field(
            name,
            listed
                ? new String[] {"point"}
                : name.startsWith("xy")
                    ? new String[] {"z", "y", "x"}
                    : new String[] {"z", name.substring(0, 1)});
    for (int f = 0; f < frequencies.length; f++) {
      out.add(
          new Samples(
              out.file(),
              frequencies[f],
              xs,
              ys,
              zs,
              components(name, field, f, n),
              new int[n],
              true,
              meaning(name, f, place)));
    }
  }

  /** A setup with what a variable means at a frequency. */
  private Setup meaning(String name, int frequency, Setup setup) throws IOException {
    String polarisation = text("polarisation");
    return setup
        .withAbsolute(variable(name).unit().startsWith("V"))
        .withInputPower(each("input_power", frequency))
        .withPolarisation(
            polarisation.equals("x")
                ? Setup.Polarisation.X
                : polarisation.equals("y") ? Setup.Polarisation.Y : Setup.Polarisation.UNSTATED);
  }

  /** A number that is an attribute, or a variable if it differs between frequencies. */
  private double each(String name, int frequency) throws IOException {
    return arrays.containsKey(name) && frequency < all(name).length
        ? all(name)[frequency]
        : number(name);
  }

  /**
   * A field with its dimensions as Nearzone writes them, however another program has reordered or
   * squeezed them.
   */
  private NamedArray field(String name, String... across) throws IOException {
    return variable(name)
        .arranged(Stream.concat(Stream.of("frequency", "component"), Stream.of(across)).toList());
  }

  private double[][] components(String name, NamedArray array, int frequency, int points)
      throws IOException {
    int count = array.shape().length < 2 ? 0 : array.shape()[1];
    if (count < 1
        || count > 3
        || (long) all("frequency").length * count * points != array.im().length) {
      throw new IOException(name + " does not match its axes");
    }
    double[][] values = new double[count][2 * points];
    for (int c = 0; c < count; c++) {
      for (int p = 0, at = (frequency * count + c) * points; p < points; p++, at++) {
        values[c][2 * p] = array.re()[at];
        values[c][2 * p + 1] = array.im()[at];
      }
    }
    return values;
  }

  private void patterns() throws IOException {
    Directions.Kind kind =
        Arrays.stream(Directions.Kind.values())
            .filter(k -> k.name().equalsIgnoreCase(text("grid")))
            .findFirst()
            .orElseThrow(() -> new IOException("its grid is not known"));
    Directions directions = new Directions(kind, all(kind.first), all(kind.second));
    double[] frequencies = all("frequency");
    NamedArray field = field("far_field", kind.second, kind.first);
    for (int f = 0; f < frequencies.length; f++) {
      out.add(
          new FarField(
              frequencies[f],
              directions,
              components("far_field", field, f, directions.size()),
              true,
              meaning("far_field", f, Setup.UNKNOWN)));
    }
  }
}
