package org.nearzone.format;

import java.util.List;
import org.nearzone.field.CurvedScan;
import org.nearzone.field.FarField;
import org.nearzone.field.InputException;
import org.nearzone.field.Samples;

/**
 * What a file holds: samples or far-field patterns, one for each frequency, in increasing order.
 *
 * @param input the file
 * @param format the name of its format
 * @param header its first lines of text
 * @param samples its near fields
 * @param patterns its far fields
 */
public record FileContent(
    Input input,
    String format,
    List<String> header,
    List<Samples> samples,
    List<FarField> patterns) {
  /** The file's name. */
  public String name() {
    return input.name();
  }

  /** The near fields; a file with none is refused. */
  public List<Samples> requireSamples() {
    if (samples.isEmpty()) {
      if (seemsSphericalScan()) {
        throw CurvedScan.refusal(
            name(),
            0,
            "spherical",
            "its values lie against two angles, at the range that its header speaks of");
      }
      throw InputException.at(
          name(),
          0,
          saysFarField()
              ? "it holds a far-field pattern, not a planar scan. Pass it as ‹pattern› FILE."
              : "its values lie against two angles, so it is not a planar scan. Nearzone cannot"
                  + " transform a spherical near-field scan. Only if it is a far-field pattern,"
                  + " pass it as ‹pattern› FILE.");
    }
    return samples;
  }

  private boolean saysFarField() {
    return !format.equals("table")
        || header.stream()
            .anyMatch(line -> line.matches("(?i).*(far.?field|directivity|gain|pattern).*"));
  }

  /** Whether values against two angles were taken at a finite range, as far as the header tells. */
  public boolean seemsSphericalScan() {
    return !patterns.isEmpty()
        && !saysFarField()
        && header.stream()
            .anyMatch(
                line ->
                    line.matches(
                        "(?i).*(near.?field|spherical"
                            + " (scan|range|meas)|\\bradius\\b|\\bdistance\\b).*"));
  }

  /** The far fields; a file with none is refused. */
  public List<FarField> requirePatterns() {
    if (patterns.isEmpty()) {
      throw InputException.at(
          name(), 0, "it holds near-field samples, not a far-field pattern. Pass it as a scan.");
    }
    return patterns;
  }

  /** The frequencies of the near fields, or of the far fields if there are none. */
  public double[] frequencies() {
    return samples.isEmpty()
        ? patterns.stream().mapToDouble(FarField::frequency).toArray()
        : samples.stream().mapToDouble(Samples::frequency).toArray();
  }

  /** The content with the other time convention. */
  public FileContent conjugate() {
    return new FileContent(
        input,
        format,
        header,
        samples.stream().map(Samples::conjugate).toList(),
        patterns.stream().map(FarField::conjugate).toList());
  }
}
