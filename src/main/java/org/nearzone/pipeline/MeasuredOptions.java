package org.nearzone.pipeline;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nearzone.compare.Measurement;
import org.nearzone.field.Gridding;
import org.nearzone.field.InputException;
import org.nearzone.field.Length;
import org.nearzone.field.Numbers;
import org.nearzone.field.Option;
import org.nearzone.field.Options;
import org.nearzone.field.Samples;
import org.nearzone.field.Scan;
import org.nearzone.format.FileContent;
import org.nearzone.format.FileOption;
import org.nearzone.format.LengthUnit;
import org.nearzone.scan.Corrected;
import org.nearzone.scan.GateChoice;
import org.nearzone.spectrum.Source;

/**
 * Corrections to the files that a sweep is compared with. What is not given is null.
 *
 * @param x replaces their x, where that is the same for all points
 * @param y the same for y
 * @param z the same for z, from the aperture
 * @param rangeScale multiplies their distance from the scan plane
 * @param axes mirrors or swaps their axes, as in "-x,y"
 * @param conjugate whether their time convention is the opposite of the scan's
 * @param unit their length unit, if they state none and it is not the scan's
 * @param plane the plane to take from files that hold several
 */
public record MeasuredOptions(
    @Nullable Length x,
    @Nullable Length y,
    @Nullable Length z,
    double rangeScale,
    String axes,
    boolean conjugate,
    @Nullable LengthUnit unit,
    @Nullable Length plane) {
  /** The files are taken as they are. */
  public static final MeasuredOptions NONE =
      new MeasuredOptions(null, null, null, 1, "x,y", false, null, null);

  /** Reads a file as the sweep's own was read, and corrects it. */
  public Measurement read(Path file, Sweep sweep, Context context) {
    Options scans = sweep.options().values();
    Options own = scans.with(FileOption.PLANE, plane);
    if (unit != null) {
      own = own.with(FileOption.LENGTH_UNIT, unit);
    }
    if (sweep.sources().size() == 1) {
      own = own.with(FileOption.FREQUENCIES, new Numbers(sweep.frequencies()));
    }
    FileContent read = new FileLoader(scans, context).further(file, own);
    FileContent content = conjugate ? read.conjugate() : read;
    Source source = sweep.sources().get(0);
    Measurement measured =
        new Measurement(content.name(), content.samples(), content.patterns())
            .withAxes(axes, source)
            .withRangeScale(rangeScale, source);
    measured = replaced(measured, 0, x, context);
    measured = replaced(measured, 1, y, context);
    measured = replaced(measured, 2, z, context);
    Optional<GateChoice> gate = sweep.logs().get(0).gate().filter(GateChoice::isApplied);
    return gate.isPresent() ? gated(measured, gate.get(), context) : measured;
  }

  private static Measurement replaced(
      Measurement measured, int axis, @Nullable Length value, Context context) {
    String what = Option.mention("measured-" + "xyz".charAt(axis));
    return value == null
        ? measured
        : measured.withCoordinate(
            axis, wavelength -> value.metres(wavelength, what), context::warn);
  }

  /** A gate also cuts an antenna's own ringing, so a measurement must have the scan's gate too. */
  private static Measurement gated(Measurement measured, GateChoice gate, Context context) {
    try {
      List<Scan> sweep =
          measured.samples().stream().map(samples -> Gridding.toScan(samples, note -> {})).toList();
      if (!sweep.isEmpty()) {
        List<Corrected> done = gate.adapted(own -> own.movedTo(sweep)).applyTo(sweep);
        return new Measurement(
            measured.file(),
            done.stream().map(one -> Samples.of(measured.file(), one.scan())).toList(),
            List.of());
      }
    } catch (InputException notASweepOfPlanes) {
      // The warning below covers it.
    }
    context.warn(
        measured.file()
            + " cannot be gated like the scan: that needs a fine sweep with phase, on one regular"
            + " plane. What the gate took from the scan counts as error here; try without ‹gate›.");
    return measured;
  }
}
