package org.nearzone.format.array;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.nearzone.field.Setup;
import org.nearzone.format.Block;
import org.nearzone.format.Column;
import org.nearzone.format.ContentBuilder;
import org.nearzone.format.FieldColumns;
import org.nearzone.format.FileOption;

/** A solver's Ex, Ey and Ez on the lines of a rectangular mesh. */
final class MeshField {
  private MeshField() {}

  /**
   * Adds the field at one frequency, which may be NaN.
   *
   * @param mesh the lines along x, y and z
   * @param components complex arrays with x running fastest, then y, then z
   */
  static void add(
      List<NamedArray> mesh, List<NamedArray> components, double frequency, ContentBuilder out)
      throws IOException {
    int[] lengths = mesh.stream().mapToInt(lines -> lines.re().length).toArray();
    int count = NamedArray.product(lengths, 0, 3);
    List<double[]> data = new ArrayList<>();
    List<Column> columns = new ArrayList<>();
    for (int axis = 0; axis < 3; axis++) {
      NamedArray field = components.get(axis);
      if (field.im().length != count) {
        throw new IOException("its field does not match its mesh");
      }
      double[] lines = mesh.get(axis).re();
      int stride = NamedArray.product(lengths, 0, axis);
      String name = "xyz".substring(axis, axis + 1);
      data.addAll(
          List.of(
              IntStream.range(0, count)
                  .mapToDouble(p -> lines[p / stride % lines.length])
                  .toArray(),
              field.re(),
              field.im()));
      columns.addAll(
          List.of(
              new Column(name, "", mesh.get(axis).unit()),
              new Column("re", "e" + name, field.unit()),
              new Column("im", "e" + name, field.unit())));
    }
    new FieldColumns(
            new Block(out.file(), data.toArray(new double[0][]), new int[count]),
            columns,
            out.options().without(FileOption.VALUES))
        .addTo(out, frequency, Setup.UNKNOWN);
  }

  static NamedArray require(Map<String, NamedArray> arrays, String name) throws IOException {
    NamedArray array = arrays.get(name);
    if (array == null) {
      throw new IOException("it has no dataset " + name);
    }
    return array;
  }
}
