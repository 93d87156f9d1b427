package org.nearzone.format.array;

import io.jhdf.HdfFile;
import io.jhdf.api.Node;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.nearzone.field.InputException;
import org.nearzone.field.Text;
import org.nearzone.format.ContentBuilder;

/**
 * A frequency-domain dump from openEMS. Its mesh is in metres, and its level follows the
 * excitation's spectrum, so it is relative.
 */
final class OpenEmsDump {
  private static final String GROUP = "/FieldData/FD";

  /** openEMS numbers its kinds of dump, and this is E in the frequency domain. */
  private static final int ELECTRIC = 10;

  private OpenEmsDump() {}

  static boolean isOne(Set<String> datasets) {
    return datasets.stream().anyMatch(name -> name.startsWith("FieldData."))
        && datasets.stream().anyMatch(name -> name.startsWith("Mesh."));
  }

  private static double[] numbers(Node node, String name) {
    return node.getAttribute(name) == null
        ? new double[0]
        : Hdf5Values.numbers(node.getAttribute(name).getData()).toArray();
  }

  static void read(HdfFile file, Map<String, NamedArray> arrays, ContentBuilder out)
      throws IOException {
    out.header(List.of("arrays: " + Text.printable(String.join(", ", arrays.keySet()))));
    requirePlanarElectric(file, arrays.keySet(), out);
    List<NamedArray> mesh = new ArrayList<>();
    for (String axis : List.of("x", "y", "z")) {
      mesh.add(NamedArray.of(MeshField.require(arrays, "Mesh." + axis).re(), "m", List.of()));
    }
    double[] frequencies = numbers(file.getByPath(GROUP), "frequency");
    ContentBuilder.requireFrequencies(frequencies.length, out.file());
    for (int f = 0; f < frequencies.length; f++) {
      NamedArray field =
          field(
              file,
              arrays,
              "f" + f,
              IntStream.of(2, 1, 0).map(axis -> mesh.get(axis).re().length).toArray());
      MeshField.add(
          mesh,
          IntStream.range(0, 3).mapToObj(c -> field.slice(new int[] {c, -1, -1, -1})).toList(),
          frequencies[f],
          out);
    }
  }

  private static void requirePlanarElectric(HdfFile file, Set<String> names, ContentBuilder out) {
    if (!names.contains("Mesh.x")) {
      throw InputException.at(
          out.file(),
          0,
          "its mesh is cylindrical or spherical, so it is not a planar scan. Dump a plane of a"
              + " Cartesian mesh.");
    }
    double[] kind = numbers(file, "dump_type");
    if (names.stream().noneMatch(name -> name.startsWith("FieldData.FD."))
        || (kind.length > 0 && kind[0] != ELECTRIC)) {
      throw InputException.at(
          out.file(),
          0,
          "it is not a dump of E in the frequency domain. Dump that, with DumpType 10.");
    }
    if (kind.length == 0) {
      out.warn(
          out.file()
              + " does not say which field it holds, and is taken as E. Check that its DumpType was"
              + " 10.");
    }
  }

  /**
   * One frequency's complex array, by component, z, y and x. Older releases store it so, in two
   * real parts; newer ones name their order.
   */
  private static NamedArray field(
      HdfFile file, Map<String, NamedArray> arrays, String name, int[] lengths) throws IOException {
    String key = "FieldData.FD." + name;
    boolean whole = arrays.containsKey(key);
    NamedArray re = MeshField.require(arrays, whole ? key : key + "_real");
    io.jhdf.api.Attribute order =
        file.getByPath(GROUP + "/" + name + (whole ? "" : "_real")).getAttribute("d_order");
    String letters =
        order == null
            ? "NZYX"
            : String.valueOf(order.getData() instanceof Object[] one ? one[0] : order.getData());
    double[] im = whole ? re.im() : MeshField.require(arrays, key + "_imag").re();
    if (!letters.matches("NZYX|NXYZ") || re.shape().length != 4 || im.length != re.re().length) {
      throw new IOException("its field is not a complex vector on its mesh");
    }
    NamedArray field =
        new NamedArray(re.shape(), re.re(), im, "", List.of(letters.split("(?<=.)(?=.)", -1)))
            .arranged(List.of("N", "Z", "Y", "X"));
    if (!Arrays.equals(field.shape(), new int[] {3, lengths[0], lengths[1], lengths[2]})) {
      throw new IOException("its field does not match its mesh");
    }
    return field;
  }
}
