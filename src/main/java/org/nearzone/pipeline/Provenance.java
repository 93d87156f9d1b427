package org.nearzone.pipeline;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.nearzone.format.netcdf.Attributes;

/**
 * Where a result's numbers came from.
 *
 * @param command the command line, or nothing for a library call
 * @param files the inputs
 * @param warnings what the user should know
 */
public record Provenance(String command, List<File> files, List<String> warnings) {
  /** One input: its name, format, SHA-256 and first lines. */
  public record File(String name, String format, String sha256, List<String> header) {}

  /** The program and its version. */
  public static String program() {
    return "Nearzone "
        + Objects.requireNonNullElse(
            Provenance.class.getPackage().getImplementationVersion(), "(unpackaged)");
  }

  /** The inputs, which no output may replace. */
  public List<Path> paths() {
    return files.stream().map(file -> Path.of(file.name())).toList();
  }

  /** The same facts as the global attributes of a NetCDF file. */
  public Attributes attributes() {
    StringJoiner names = new StringJoiner("; ").setEmptyValue("model");
    StringJoiner sums = new StringJoiner("; ").setEmptyValue("none");
    for (File file : files) {
      names.add(file.name());
      sums.add(file.sha256());
    }
    Attributes attributes =
        Attributes.NONE
            .with("source", program())
            .with("history", command.isEmpty() ? "written by the library" : command)
            .with("input_name", names.toString())
            .with("input_sha256", sums.toString());
    return warnings.isEmpty()
        ? attributes
        : attributes.with("warnings", String.join("\n", warnings));
  }
}
