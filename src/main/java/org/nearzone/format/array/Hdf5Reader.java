package org.nearzone.format.array;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.exceptions.HdfException;
import io.jhdf.exceptions.UnsupportedHdfException;
import io.jhdf.filter.FilterManager;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nearzone.field.InputException;
import org.nearzone.field.SizeLimits;
import org.nearzone.field.Text;
import org.nearzone.format.ContentBuilder;
import org.nearzone.format.OpenedFile;
import org.nearzone.format.Reader;

/** HDF5, which NetCDF-4 and MAT v7.3 are too. */
public final class Hdf5Reader implements Reader {
  @Override
  public boolean recognises(OpenedFile file) throws IOException {
    return file.startsWith("\u0089HDF") || file.startsWith("MATLAB 7.3");
  }

  @Override
  public String read(OpenedFile opened, ContentBuilder out) throws IOException {
    try {
      return read(opened, opened.bytes(), out);
    } catch (HdfException e) {
      if (!isUntaggedOpaque(e)) {
        throw unsupported(e, out.file());
      }
    }
    try {
      return read(opened, withoutOpaque(opened.bytes()), out);
    } catch (HdfException e) {
      throw unsupported(e, out.file());
    }
  }

  /**
   * jHDF fails on a whole group if one dataset holds opaque bytes with no tag, as h5py writes a
   * picture.
   */
  private static boolean isUntaggedOpaque(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
        .flatMap(cause -> Stream.of(cause.getStackTrace()))
        .anyMatch(frame -> frame.getClassName().endsWith("OpaqueDataType"));
  }

  /**
   * A copy of a file in which such datasets are declared as text, which has the same layout and is
   * passed over.
   */
  private static byte[] withoutOpaque(byte[] file) {
    // A datatype message of eight bytes, whose flags are skipped, and then class 5 in version 1
    // with no tag.
    byte[] before = {3, 0, 8, 0};
    byte[] after = {0, 0, 0, 0x15, 0, 0, 0};
    byte[] copy = file.clone();
    for (int at = 0; at + 12 <= copy.length; at++) {
      if (Arrays.equals(copy, at, at + 4, before, 0, 4)
          && Arrays.equals(copy, at + 5, at + 12, after, 0, 7)) {
        copy[at + 8] = 0x13;
      }
    }
    return copy;
  }

  private static String read(OpenedFile opened, byte[] bytes, ContentBuilder out)
      throws IOException {
    Filters.register();
    boolean matlab = opened.startsWith("MATLAB");
    Map<String, NamedArray> arrays = new TreeMap<>();
    Map<String, Object> attributes = new TreeMap<>();
    try (HdfFile file = HdfFile.fromBytes(bytes)) {
      Map<String, Dataset> datasets = new TreeMap<>();
      gather(file, "", 0, datasets, attributes, out.file());
      Map<Long, String> names =
          datasets.values().stream()
              .collect(Collectors.toMap(Dataset::getAddress, Dataset::getName, (a, b) -> a));
      for (Map.Entry<String, Dataset> entry : datasets.entrySet()) {
        SizeLimits.requireSamples(
            Arrays.stream(entry.getValue().getDimensions())
                .asDoubleStream()
                .reduce(0.5, (a, b) -> a * b),
            out.file());
        Hdf5Values.requireReadable(entry.getValue());
        Map<String, Object> found = contents(entry.getKey(), entry.getValue(), file, names, matlab);
        found.forEach(
            (name, value) -> {
              if (value instanceof NamedArray array) {
                arrays.put(name, array);
              } else {
                attributes.put(name, value);
              }
            });
      }
      if (OpenEmsDump.isOne(datasets.keySet())) {
        OpenEmsDump.read(file, arrays, out);
        return "openEMS dump";
      }
    }
    if (CstVolume.isOne(arrays.keySet())) {
      CstVolume.read(arrays, out);
      return "CST HDF5";
    }
    if (!OwnFile.read(arrays, attributes, out)) {
      NamedArrays.read(arrays, attributes, out);
    }
    return matlab ? "MAT v7.3" : attributes.containsKey("_NCProperties") ? "NetCDF" : "HDF5";
  }

  /**
   * The refusal for a sound file that uses what jHDF lacks. Any other failure is damage, and is
   * passed on.
   */
  private static RuntimeException unsupported(HdfException failure, String file) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      String words = String.valueOf(cause.getMessage());
      if (cause instanceof InputException refusal) {
        return refusal;
      }
      if (cause instanceof UnsupportedHdfException
          || isUntaggedOpaque(cause)
          || words.matches(
              "(?i).*(filter is not"
                  + " available|(unrecogni[sz]ed|unsupported).*(version|class|type)).*")) {
        return new InputException(
            file
                + ": it uses a part of HDF5 that Nearzone cannot read ("
                + Text.quote(words)
                + "). The file itself may be sound. Save it again with the default library version"
                + " (in h5py, no libver) and with gzip or no compression.",
            failure);
      }
    }
    return failure;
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
                        : Hdf5Values.numbers(data).findFirst().orElse(Double.NaN));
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

  /**
   * A dataset's text, or its {@link NamedArray}, or one for each member of a record. Anything else
   * gives nothing.
   */
  private static Map<String, Object> contents(
      String name, Dataset dataset, HdfFile file, Map<Long, String> names, boolean matlab) {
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
      return Map.of();
    }
    if (dataset.getJavaType() == String.class || type.equals("char")) {
      return Map.of(
          name,
          type.equals("char")
              ? Hdf5Values.numbers(dataset.getData())
                  .limit(2000)
                  .mapToObj(c -> String.valueOf((char) c))
                  .collect(Collectors.joining())
              : first(dataset.getData()).toString());
    }
    if (!holdsNumbers(dataset.getDataType())) {
      return Map.of();
    }
    int[] shape = dataset.getDimensions();
    Hdf5Values values = new Hdf5Values(dataset, file.getHdfBackingStorage());
    Map<String, Object> found = new TreeMap<>();
    members(
        name,
        values.data(),
        (member, parts) -> {
          double[] re = values.of(parts.get(0));
          double[] im = parts.size() > 1 ? values.of(parts.get(1)) : new double[0];
          if (re.length == dataset.getSize()) {
            found.put(
                member,
                matlab
                    ? NamedArray.columnMajor(
                        IntStream.range(0, shape.length)
                            .map(d -> shape[shape.length - 1 - d])
                            .toArray(),
                        re,
                        im)
                    : NamedArray.described(shape, re, im, dimensions(dataset, names), attributes));
          }
        });
    return found;
  }

  private static boolean holdsNumbers(DataType type) {
    return type instanceof CompoundDataType compound
        ? compound.getMembers().stream().allMatch(member -> holdsNumbers(member.getDataType()))
        : type instanceof FixedPoint || type instanceof FloatingPoint;
  }

  /**
   * Hands over each real array in some data, and each pair of real and imaginary parts, by its
   * name.
   */
  private static void members(String name, Object data, BiConsumer<String, List<Object>> sink) {
    if (!(data instanceof Map<?, ?> members)) {
      sink.accept(name, List.of(data));
      return;
    }
    Map<Boolean, Object> parts = new HashMap<>();
    members.forEach((key, part) -> parts.put(key.toString().matches("(?i)i(m.*)?"), part));
    if (members.size() == 2 && parts.size() == 2) {
      sink.accept(
          name,
          List.of(
              Objects.requireNonNull(parts.get(false)), Objects.requireNonNull(parts.get(true))));
    } else {
      members.forEach((key, part) -> members(name + "." + key, part, sink));
    }
  }

  private static List<String> dimensions(Dataset dataset, Map<Long, String> names) {
    io.jhdf.api.Attribute list = dataset.getAttribute("DIMENSION_LIST");
    List<String> found =
        list == null
            ? List.of(dataset.getName())
            : Hdf5Values.numbers(list.getData())
                .mapToObj(address -> names.getOrDefault((long) address, ""))
                .toList();
    return found.size() == dataset.getDimensions().length && !found.contains("")
        ? found
        : List.of();
  }

  /** The filters that jHDF lacks. They are registered once, and only when an HDF5 file is met. */
  private static final class Filters {
    static {
      FilterManager.addFilter(new ZstdFilter());
    }

    private Filters() {}

    /** Loading the class does the work. */
    static void register() {}
  }
}
