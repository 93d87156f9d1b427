package org.nearzone.cli;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;
import org.nearzone.aperture.Focus;
import org.nearzone.field.Length;
import org.nearzone.field.Numbers;
import org.nearzone.pipeline.ModelOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The flags that describe a model antenna. */
@Command(optionListHeading = "A model, with --freq and either --diameter or --width and --height")
final class ModelFlags {
  @Option(names = "--width", paramLabel = "W", description = "A rectangle's size along x.")
  @Nullable Length width;

  @Option(names = "--height", paramLabel = "H", description = "A rectangle's size along y.")
  @Nullable Length height;

  @Option(
      names = "--taper",
      paramLabel = "T",
      description =
          "uniform, linear, parabolic:N, cosine:N, gaussian, taylor:SLL:NBAR or table:FILE.")
  @Nullable String taper;

  @Option(
      names = "--edge",
      paramLabel = "DB",
      converter = Converters.Decibels.class,
      description = "The edge level a in a + (1-a)F.")
  @Nullable Double edge;

  @Option(names = "--pedestal", paramLabel = "P", description = "A constant added to F.")
  @Nullable Double pedestal;

  @Option(
      names = "--blockage",
      paramLabel = "B",
      description = "The blocked fraction of the radius.")
  @Nullable Double blockage;

  @Option(names = "--feed", paramLabel = "N", description = "A paraboloid's cos^N(a/2) feed.")
  @Nullable Double feed;

  @Option(names = "--f-over-d", paramLabel = "R", description = "That paraboloid's f/D.")
  @Nullable Double focalRatio;

  @Option(names = "--focus", paramLabel = "R", description = "The focal range.")
  @Nullable Length focus;

  @Option(
      names = "--focus-by",
      paramLabel = "HOW",
      description = "phase (default), ellipsoid or defocus.")
  Focus.@Nullable Method focusBy;

  /** Whether any flag is given that only a model takes. */
  boolean isGiven() {
    return width != null
        || height != null
        || taper != null
        || edge != null
        || pedestal != null
        || blockage != null
        || feed != null
        || focalRatio != null
        || focus != null;
  }

  ModelOptions options(@Nullable Numbers frequencies, @Nullable Length diameter) {
    ModelOptions.Illumination illumination =
        new ModelOptions.Illumination(
            requireNonNullElse(taper, ""),
            requireNonNullElse(edge, Double.NaN),
            requireNonNullElse(pedestal, Double.NaN),
            requireNonNullElse(feed, Double.NaN),
            requireNonNullElse(focalRatio, Double.NaN));
    return new ModelOptions(
        frequencies,
        new ModelOptions.Size(diameter, width, height),
        illumination,
        requireNonNullElse(blockage, 0.0),
        focus,
        requireNonNullElse(focusBy, Focus.Method.PHASE));
  }
}
