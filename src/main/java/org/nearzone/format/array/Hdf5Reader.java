package org.nearzone.format.array;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nearzone.field.InputException;
import org.nearzone.field.Limits;
import org.nearzone.field.Text;
import org.nearzone.format.Collector;
import org.nearzone.format.Opened;
import org.nearzone.format.Reader;

/** HDF5, which NetCDF-4 and MAT v7.3 are too. */
public final class Hdf5Reader implements Reader {
  @Override
  public boolean recognises(Opened file) throws IOException {
    return file.startsWith("\u0089HDF") || file.startsWith("MATLAB 7.3");
  }

  @Override
  public String read(Opened opened, Collector out) throws IOException {
    boolean matlab = opened.startsWith("MATLAB");
    Map<String, NamedArray> arrays = new TreeMap<>();
    Map<String, Object> attributes = new TreeMap<>();
    try (HdfFile file = HdfFile.fromBytes(opened.bytes())) {
      Map<String, Dataset> datasets = new TreeMap<>();
      gather(file, "", 0, datasets, attributes, out.file());
      Map<Long, String> names =
          datasets.values().stream()
              .collect(Collectors.toMap(Dataset::getAddress, Dataset::getName, (a, b) -> a));
      datasets.forEach(
          (name, dataset) -> {
            Limits.requireSamples(
                Arrays.stream(dataset.getDimensions())
                    .asDoubleStream()
                    .reduce(0.5, (a, b) -> a * b),
                out.file());
            array(dataset, names, matlab)
                .ifPresent(
                    value -> {
                      if (value instanceof NamedArray array) {
                        arrays.put(name, array);
                      } else {
                        attributes.put(name, value);
                      }
                    });
          });
    } catch (io.jhdf.exceptions.UnsupportedHdfException e) {
      throw new InputException(
          out.file()
              + ": it is damaged, or uses a part of HDF5 that Nearzone cannot read ("
              + Text.quote(String.valueOf(e.getMessage()))
              + "). Rewrite it with h5repack.",
          e);
    }
    if (!OwnFile.read(arrays, attributes, out)) {
      NamedArrays.read(arrays, attributes, out);
    }
    return matlab ? "MAT v7.3" : attributes.containsKey("_NCProperties") ? "NetCDF" : "HDF5";
  }

  private static void gather(
      Group group,
      String prefix,
      int depth,
      Map<String, Dataset> datasets,
      Map<String, Object> attributes,
      String file) {
    NamedArrays.requireModest(depth, datasets.size() + attributes.size(), file);
    attributes(group).forEach((name, value) -> attributes.put(prefix + name, value));
    // Every group counts towards the limit, so that links cannot multiply them for ever.
    attributes.put(prefix + "group", "");
    for (Node node : group) {
      if (node instanceof Dataset dataset && !node.isLink()) {
        datasets.put(prefix + node.getName(), dataset);
      } else if (node instanceof Group inner && !node.isLink() && !node.getName().startsWith("#")) {
        gather(inner, prefix + node.getName() + ".", depth + 1, datasets, attributes, file);
      }
    }
    if (depth == 0) {
      attributes.values().removeIf(""::equals);
    }
  }

  /** The attributes that are one text or one number. */
  private static Map<String, Object> attributes(Node node) {
    Map<String, Object> found = new TreeMap<>();
    node.getAttributes()
        .forEach(
            (name, attribute) -> {
              Class<?> type = attribute.getJavaType();
              if (!attribute.isEmpty()
                  && attribute.getSize() == 1
                  && !name.matches("MATLAB_.*|_Netcdf4.*")
                  && (type == String.class || isNumeric(type))) {
                Object data = attribute.getData();
                found.put(
                    name,
                    type == String.class
                        ? first(data).toString()
                        : numbers(data).findFirst().orElse(Double.NaN));
              }
            });
    return found;
  }

  private static boolean isNumeric(Class<?> type) {
    return (type.isPrimitive() && type != boolean.class) || Number.class.isAssignableFrom(type);
  }

  private static Object first(Object data) {
    return data.getClass().isArray() && java.lang.reflect.Array.getLength(data) > 0
        ? first(java.lang.reflect.Array.get(data, 0))
        : data;
  }

  /** The numbers in nested arrays of any type, in order. */
  private static DoubleStream numbers(Object data) {
    if (data instanceof Object[] nested) {
      return Arrays.stream(nested).flatMapToDouble(Hdf5Reader::numbers);
    }
    return data.getClass().isArray()
        ? IntStream.range(0, java.lang.reflect.Array.getLength(data))
            .mapToDouble(i -> java.lang.reflect.Array.getDouble(data, i))
        : DoubleStream.of(data instanceof Number number ? number.doubleValue() : Double.NaN);
  }

  /** A dataset as a {@link NamedArray} or a text, if it is either. */
  private static Optional<Object> array(Dataset dataset, Map<Long, String> names, boolean matlab) {
    Map<String, Object> attributes = attributes(dataset);
    io.jhdf.api.Attribute kind = dataset.getAttribute("MATLAB_class");
    String type = kind == null ? "" : first(kind.getData()).toString();
    // NetCDF-4 keeps a dimension that has no coordinates as a dataset with this note.
    if (dataset.isEmpty()
        || dataset.getSize() == 0
        || type.equals("cell")
        || dataset.getAttribute("MATLAB_empty") != null
        || attributes
            .getOrDefault("NAME", "")
            .toString()
            .startsWith("This is a netCDF dimension")) {
      return Optional.empty();
    }
    if (dataset.getJavaType() == String.class || type.equals("char")) {
      return Optional.of(
          type.equals("char")
              ? numbers(dataset.getData())
                  .limit(2000)
                  .mapToObj(c -> String.valueOf((char) c))
                  .collect(Collectors.joining())
              : first(dataset.getData()).toString());
    }
    double[][] parts = new double[2][0];
    if (dataset.isCompound()
        && dataset.getData() instanceof Map<?, ?> members
        && members.size() == 2) {
      members.forEach(
          (name, data) ->
              parts[name.toString().matches("(?i)i(m.*)?") ? 1 : 0] = numbers(data).toArray());
    } else if (isNumeric(dataset.getJavaType()) && !dataset.isVariableLength()) {
      parts[0] = numbers(dataset.getData()).toArray();
    }
    int[] shape = dataset.getDimensions();
    if (parts[0].length != dataset.getSize()
        || (dataset.isCompound() && parts[1].length != parts[0].length)) {
      return Optional.empty();
    }
    return Optional.of(
        matlab
            ? NamedArray.columnMajor(
                IntStream.range(0, shape.length).map(d -> shape[shape.length - 1 - d]).toArray(),
                parts[0],
                parts[1])
            : NamedArray.described(
                shape, parts[0], parts[1], dimensions(dataset, names), attributes));
  }

  private static List<String> dimensions(Dataset dataset, Map<Long, String> names) {
    io.jhdf.api.Attribute list = dataset.getAttribute("DIMENSION_LIST");
    List<String> found =
        list == null
            ? List.of(dataset.getName())
            : numbers(list.getData())
                .mapToObj(address -> names.getOrDefault((long) address, ""))
                .toList();
    return found.size() == dataset.getDimensions().length && !found.contains("")
        ? found
        : List.of();
  }
}
