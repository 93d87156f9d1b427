package org.nearzone.pipeline;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.InputException;
import org.nearzone.field.NamedRows;
import org.nearzone.field.Options;
import org.nearzone.field.Physics;
import org.nearzone.field.Points;
import org.nearzone.field.Samples;
import org.nearzone.format.FileOption;
import org.nearzone.format.LengthUnit;
import org.nearzone.format.ReadOptions;
import org.nearzone.format.Readers;

/**
 * A table that goes beside the scan: listed points, or an array's layout.
 *
 * @param kind what it lists
 * @param path the file
 * @param ownUnit the length unit that the user gives for it alone, or null
 * @param sharedUnit the one that the user gives for every file, or null
 */
public record ListFile(
    Kind kind, Path path, @Nullable LengthUnit ownUnit, @Nullable LengthUnit sharedUnit) {
  /** What a list holds. */
  public enum Kind {
    POINTS("points-unit"),
    LAYOUT("layout-unit");

    private final String unitOption;

    Kind(String unitOption) {
      this.unitOption = unitOption;
    }
  }

  /** The list as places. The wavelength is NaN if there is no single one. */
  public NamedRows<Points> points(double wavelength, Context context) {
    context.opening(path);
    return Readers.points(path, options(context), Physics.C / wavelength);
  }

  /** The list as an array's elements, with their commanded weights as the values. */
  public NamedRows<Samples> layout(double frequency, Context context) {
    context.opening(path);
    return Readers.layout(path, options(context), frequency);
  }

  private ReadOptions options(Context context) {
    return new ReadOptions(
            Options.NONE.with(FileOption.LENGTH_UNIT, ownUnit != null ? ownUnit : sharedUnit),
            ownUnit != null ? ReadOptions.Role.MAIN : ReadOptions.Role.FURTHER,
            context::warn)
        .withUnitOption(kind.unitOption);
  }

  /**
   * The options for the scan that this list goes with. If the list needs the shared length unit,
   * the scan is free to state another.
   */
  public ScanOptions forScan(ScanOptions options) {
    return options.with(
        FileOption.UNIT_IS_FOR_A_LIST, sharedUnit != null && ownUnit == null && statesNoUnit());
  }

  private boolean statesNoUnit() {
    try {
      if (kind == Kind.POINTS) {
        Readers.points(path, ReadOptions.none(), Physics.C);
      } else {
        Readers.layout(path, ReadOptions.none(), Physics.C);
      }
      return false;
    } catch (InputException refusal) {
      return refusal.needs().equals(FileOption.LENGTH_UNIT.name());
    }
  }
}
