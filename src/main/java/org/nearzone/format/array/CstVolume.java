package org.nearzone.format.array;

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
 * CST's HDF5 export of a field monitor: a record of x, y and z at each crossing of the mesh lines.
 */
final class CstVolume {
  private static final String FIELD = "E-Field.";

  private CstVolume() {}

  static boolean isOne(Set<String> arrays) {
    return arrays.contains("Mesh line x");
  }

  static void read(Map<String, NamedArray> arrays, ContentBuilder out) throws IOException {
    out.header(List.of("arrays: " + Text.printable(String.join(", ", arrays.keySet()))));
    if (!arrays.containsKey(FIELD + "x") || !MeshField.require(arrays, FIELD + "x").isComplex()) {
      throw InputException.at(
          out.file(),
          0,
          "it holds "
              + Text.quote(String.join(", ", arrays.keySet()))
              + ", and no complex E-Field. Export a frequency monitor of the electric field.");
    }
    List<NamedArray> mesh = new ArrayList<>();
    List<NamedArray> components = new ArrayList<>();
    for (String axis : List.of("x", "y", "z")) {
      mesh.add(MeshField.require(arrays, "Mesh line " + axis));
      components.add(MeshField.require(arrays, FIELD + axis));
    }
    if (!Arrays.equals(
        components.get(0).shape(),
        IntStream.of(2, 1, 0).map(axis -> mesh.get(axis).re().length).toArray())) {
      throw new IOException("its field does not match its mesh");
    }
    MeshField.add(mesh, components, Double.NaN, out);
  }
}
