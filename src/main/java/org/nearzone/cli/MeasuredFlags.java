package org.nearzone.cli;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;
import org.nearzone.field.Length;
import org.nearzone.format.LengthUnit;
import org.nearzone.pipeline.MeasuredOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The flags that correct the files of a comparison. */
@Command(optionListHeading = "Corrections to the measured files")
final class MeasuredFlags {
  @Option(
      names = "--measured-x",
      paramLabel = "X",
      description = "Replace their x, where it is the same for all points.")
  @Nullable Length x;

  @Option(names = "--measured-y", paramLabel = "Y", description = "The same for y.")
  @Nullable Length y;

  @Option(
      names = "--measured-z",
      paramLabel = "Z",
      description = "The same for z, from the aperture.")
  @Nullable Length z;

  @Option(
      names = "--measured-z-scale",
      paramLabel = "K",
      description = "Multiply their distance from the scan plane by this.")
  @Nullable Double rangeScale;

  @Option(
      names = "--measured-axes",
      paramLabel = "A,B",
      description = "Mirror or swap their axes about the scan's centre, as in -x,y or y,x.")
  @Nullable String axes;

  @Option(
      names = "--measured-conjugate",
      description = "Their time convention is the opposite of the scan's.")
  boolean conjugate;

  @Option(
      names = "--measured-unit",
      paramLabel = "UNIT",
      description = "Their length unit, if they state none and it is not the scan's.")
  @Nullable LengthUnit unit;

  @Option(
      names = "--measured-plane",
      paramLabel = "Z",
      description = "The plane to take from files that hold several.")
  @Nullable Length plane;

  MeasuredOptions options() {
    return new MeasuredOptions(
        x,
        y,
        z,
        requireNonNullElse(rangeScale, 1.0),
        requireNonNullElse(axes, "x,y"),
        conjugate,
        unit,
        plane);
  }
}
