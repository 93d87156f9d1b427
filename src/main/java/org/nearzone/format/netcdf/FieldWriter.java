package org.nearzone.format.netcdf;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.field.Interval;
import org.nearzone.field.NamedRows;
import org.nearzone.field.Physics;
import org.nearzone.field.Place;
import org.nearzone.field.Points;
import org.nearzone.field.Setup;
import org.nearzone.field.SizeLimits;
import org.nearzone.field.Validity;
import org.nearzone.format.Outputs;
import org.nearzone.numeric.Decibels;
import org.nearzone.numeric.Phasors;
import org.nearzone.propagation.Propagator;
import org.nearzone.propagation.Slice;
import org.nearzone.propagation.Summation;
import org.nearzone.scan.ErrorBudget;
import org.nearzone.spectrum.Components;
import org.nearzone.spectrum.Source;

/**
 * Step 5 of the method: streams predicted cuts, planes or listed points into NetCDF.
 *
 * <p>The whole file is laid out first, so each range can go to its own place as soon as it is
 * computed, from any thread. Beside the complex field go its level, the region that the scan
 * supports, the error estimate, and the sum that made it.
 */
public final class FieldWriter implements AutoCloseable {

  private final NetcdfOut file;
  private final Layout layout;
  private final int ranges;
  private final double[][] errors;
  private final double[][] sizes;

  /**
   * The variables that record each range's sum: one for the cuts or points, and one for planes
   * beside cuts.
   */
  private final Map<String, byte[]> summations = new LinkedHashMap<>();

  /**
   * What a file will hold.
   *
   * @param sources one for each frequency, in increasing order
   * @param components those of the grids that will be passed; a derived Ez counts only in the
   *     density
   * @param uncertain whether there is an error budget
   */
  public record Layout(
      List<Source> sources,
      Components components,
      boolean uncertain,
      @Nullable BiPredicate<Source, Place> supported) {
    /** The layout for a source in its own coordinates, whose valid region says what it supports. */
    public Layout(List<Source> sources, Components components, boolean uncertain) {
      this(sources, components, uncertain, null);
    }

    boolean absolute() {
      return sources.get(0).absolute();
    }

    int electric() {
      return components.isDerived() ? 1 : Math.min(3, components.count());
    }

    boolean magnetic() {
      return components == Components.MAGNETIC;
    }
  }

  private FieldWriter(
      Outputs outputs, Path target, Attributes attributes, Layout layout, int ranges) {
    this.layout = layout;
    this.ranges = ranges;
    List<Source> sources = layout.sources();
    SizeLimits.requireMemory(16.0 * ranges * sources.size(), "So many ranges and frequencies");
    errors = new double[sources.size()][ranges];
    sizes = new double[sources.size()][ranges];
    double[] frequencies = new double[sources.size()];
    double[] peaks = new double[sources.size()];
    List<Setup> setups = new ArrayList<>();
    for (int f = 0; f < peaks.length; f++) {
      frequencies[f] = sources.get(f).frequency();
      peaks[f] = sources.get(f).level().peak();
      setups.add(sources.get(f).setup());
    }
    file = new NetcdfOut(outputs, target, attributes.describing(sources.get(0)));
    file.reserveSizes();
    file.coordinate("frequency", frequencies, "Hz", "frequency");
    file.setup(setups);

    file.dimension("component", layout.electric());
    file.known("reference_peak", "frequency", peaks, units(), "the field that levels count from");
  }

  /** A file for the kinds of grid that are named, from xz, yz and xy. */
  public static FieldWriter grids(
      Outputs outputs,
      Path target,
      Attributes attributes,
      Layout layout,
      double[] z,
      Axis x,
      Axis y,
      List<String> kinds) {
    FieldWriter writer = new FieldWriter(outputs, target, attributes, layout, z.length);
    writer.file.coordinate("z", z, "m", "range");
    writer.file.coordinate("y", y.values(), "m", "y");
    writer.file.coordinate("x", x.values(), "m", "x");
    for (String kind : kinds) {
      writer.define(kind, kind.equals("xy") ? "z y x" : "z " + kind.charAt(0));
    }
    writer.defineSummation("method", "z", "the sum that made each range");
    if (kinds.contains("xz") && kinds.contains("xy")) {
      writer.defineSummation("xy_method", "z", "the sum that made each whole plane");
    }
    return writer.created("z");
  }

  /** A file for listed points. */
  public static FieldWriter points(
      Outputs outputs,
      Path target,
      Attributes attributes,
      Layout layout,
      NamedRows<Points> listed) {
    Points points = listed.value();
    FieldWriter writer = new FieldWriter(outputs, target, attributes, layout, points.size());
    writer.file.dimension("point", points.size());
    writer.file.known("point_x", "point", points.x(), "m", "x");
    writer.file.known("point_y", "point", points.y(), "m", "y");
    writer.file.known("point_z", "point", points.z(), "m", "range");
    // The names are not listed as a coordinate, because cfdm cannot read one that is in UTF-8.
    writer.file.locate("point", "point_x point_y point_z");
    if (!listed.names().isEmpty()) {
      writer.file.texts("point_name", "point", listed.names(), "name");
    }

    writer.define("point", "point");
    writer.defineSummation("method", "point", "the sum that made each point");
    return writer.created("point");
  }

  private String units() {
    return layout.absolute() ? "V m-1" : "1";
  }

  private void defineSummation(String name, String range, String meaning) {
    file.choices(name, "frequency " + range, meaning, Summation.values());
    summations.put(name, new byte[Math.multiplyExact(errors.length, ranges)]);
  }

  @SuppressWarnings("EnumOrdinal") // The variable's flag_meanings lists the names in this order.
  private void putSummation(String name, int frequency, int range, Summation summation) {
    Objects.requireNonNull(summations.get(name))[frequency * ranges + range] =
        (byte) summation.ordinal();
  }

  private FieldWriter created(String range) {
    file.doubles(
        "error_estimate",
        "frequency " + range,
        NetcdfOut.DECIBELS,
        "numerical error, from the peak at that range");
    file.floats("fft_size", "frequency " + range, "1", "FFT length along x; 0 for a local sum");
    file.create();
    return this;
  }

  private void define(String kind, String shape) {
    file.floats(
        kind + "_field",
        "frequency component " + shape + " complex",
        units(),
        "electric field, peak");
    file.floats(
        kind + "_level",
        "frequency " + shape,
        NetcdfOut.DECIBELS,
        "level from the scan's peak, dB");
    file.flags(kind + "_valid", "frequency " + shape, "1 inside the region that the scan supports");
    if (layout.absolute()) {
      file.floats(
          kind + "_power_density",
          "frequency " + shape,
          "W m-2",
          "plane-wave equivalent power density");
    }
    if (layout.magnetic()) {
      file.floats(
          kind + "_magnetic_field",
          "frequency component " + shape + " complex",
          layout.absolute() ? "A m-1" : "S",
          "magnetic field, peak");
      file.floats(
          kind + "_poynting",
          "frequency component " + shape,
          layout.absolute() ? "W m-2" : "S",
          "mean Poynting vector");
    }
    if (layout.uncertain()) {
      file.floats(
          kind + "_uncertainty", "frequency " + shape, units(), "half-width of the error band");
      for (ErrorBudget.Term term : ErrorBudget.Term.values()) {
        file.floats(
            kind + "_uncertainty_" + term,
            "frequency " + shape,
            units(),
            "half-width of the error band: " + term);
      }
    }
  }

  /** Writes the two cuts at one frequency and range, by their indices. */
  public void putCuts(int frequency, int range, Slice slice) {
    put("xz", frequency, range, slice.z(), slice.first());
    put("yz", frequency, range, slice.z(), slice.last());
    putSummation("method", frequency, range, slice.summation());
    putError(frequency, range, slice);
  }

  /** Writes the whole plane at one frequency and range. */
  public void putPlane(int frequency, int range, Slice slice) {
    put("xy", frequency, range, slice.z(), slice.first());
    putSummation(
        summations.containsKey("xy_method") ? "xy_method" : "method",
        frequency,
        range,
        slice.summation());
    putError(frequency, range, slice);
  }

  private void put(String kind, int frequency, int range, double z, Grid grid) {
    Validity region = layout.sources().get(frequency).validity();
    byte[] valid = new byte[grid.size()];
    Interval alongX = region.extent(0, z);
    Interval alongY = region.extent(1, z);
    int[] columns = inside(grid.x(), alongX);
    int[] rows = inside(grid.y(), alongY);
    int width = grid.x().count();
    if (z >= region.nearest() && columns[1] - columns[0] == width) {
      Arrays.fill(valid, rows[0] * width, rows[1] * width, (byte) 1);
    } else if (z >= region.nearest()) {
      for (int j = rows[0]; j < rows[1]; j++) {
        Arrays.fill(valid, j * width + columns[0], j * width + columns[1], (byte) 1);
      }
    }
    mark(valid, frequency, p -> new Place(grid.xOf(p), grid.yOf(p), z));
    put(kind, frequency, range, ranges, grid, valid);
  }

  /** The first index of an axis that lies in an interval, and the one past the last. */
  private static int[] inside(Axis axis, Interval interval) {
    int first = axis.nearest(interval.low());
    int last = axis.nearest(interval.high());
    first += interval.contains(axis.at(first)) ? 0 : 1;
    return new int[] {first, Math.max(first, interval.contains(axis.at(last)) ? last + 1 : last)};
  }

  /** Marks the supported points anew, if the layout has its own rule for them. */
  private void mark(byte[] valid, int frequency, IntFunction<Place> place) {
    BiPredicate<Source, Place> rule = layout.supported();
    for (int p = 0; rule != null && p < valid.length; p++) {
      valid[p] = (byte) (rule.test(layout.sources().get(frequency), place.apply(p)) ? 1 : 0);
    }
  }

  /** Writes the listed points at one frequency. */
  public void putPoints(int frequency, Points points, Propagator.AtPoints field) {
    byte[] valid = new byte[points.size()];
    Validity region = layout.sources().get(frequency).validity();
    for (int p = 0; p < valid.length; p++) {
      valid[p] = (byte) (region.contains(points.x()[p], points.y()[p], points.z()[p]) ? 1 : 0);
      putSummation("method", frequency, p, field.summations()[p]);
    }
    mark(valid, frequency, points::place);
    put("point", frequency, 0, 1, field.values(), valid);
    errors[frequency] = field.errorDb();
  }

  private void put(String kind, int frequency, int range, int count, Grid grid, byte[] valid) {
    int n = grid.size();
    int electric = layout.electric();
    long index = ((long) frequency * count + range) * n;
    for (int c = 0; c < electric; c++) {
      long at = (((long) frequency * electric + c) * count + range) * n;
      file.putFloats(kind + "_field", 2 * at, grid.values()[c]);
      if (layout.magnetic()) {
        file.putFloats(kind + "_magnetic_field", 2 * at, grid.values()[3 + c]);
        file.putFloats(kind + "_poynting", at, poynting(grid, c));
      }
    }
    double[] power = layout.components().intensities(grid);
    if (layout.absolute()) {
      file.putFloats(
          kind + "_power_density", index, Phasors.add(new double[n], Physics.density(1), power));
    }
    if (layout.components().isDerived()) {
      Arrays.fill(power, 0);
      Phasors.addPowers(grid.values()[0], power);
    }
    double peak = layout.sources().get(frequency).level().peak();
    file.putFloats(kind + "_level", index, Decibels.levels(power, 1 / (peak * peak)));
    file.putFlags(kind + "_valid", index, valid);
  }

  /** One component of ½ Re(E × H*). */
  private static double[] poynting(Grid g, int c) {
    int a = (c + 1) % 3;
    int b = (c + 2) % 3;
    double[] out = new double[g.size()];
    Arrays.setAll(
        out,
        p ->
            0.5
                * (g.re(a, p) * g.re(3 + b, p)
                    + g.im(a, p) * g.im(3 + b, p)
                    - g.re(b, p) * g.re(3 + a, p)
                    - g.im(b, p) * g.im(3 + a, p)));
    return out;
  }

  /** Writes the total and each term of the error band for one grid. */
  public void putBand(String kind, int frequency, int range, ErrorBudget.Band band) {
    long index =
        ((long) frequency * (kind.equals("point") ? 1 : ranges) + range) * band.total().length;
    file.putFloats(kind + "_uncertainty", index, band.total());
    for (ErrorBudget.Term term : ErrorBudget.Term.values()) {
      file.putFloats(kind + "_uncertainty_" + term, index, band.of(term));
    }
  }

  /** Records a range's error estimate, keeping the worst of several, and its FFT size. */
  private void putError(int frequency, int range, Slice slice) {
    boolean first = errors[frequency][range] == 0;
    errors[frequency][range] =
        first ? slice.errorDb() : Math.max(errors[frequency][range], slice.errorDb());
    sizes[frequency][range] = Math.max(sizes[frequency][range], slice.size());
  }

  /** The error estimates at one frequency, by range. */
  public double[] errors(int frequency) {
    return errors[frequency];
  }

  /** The smallest and largest FFT size at one frequency. */
  public Interval sizes(int frequency) {
    return Interval.of(sizes[frequency]);
  }

  /** Writes what was gathered along the way. */
  public void finish() {
    Interval all = sizes(0);
    for (int f = 0; f < errors.length; f++) {
      file.putDoubles("error_estimate", (long) f * ranges, errors[f]);
      file.putFloats("fft_size", (long) f * ranges, sizes[f]);
      all = Interval.of(all.low(), all.high(), sizes(f).low(), sizes(f).high());
    }
    summations.forEach((name, values) -> file.putFlags(name, 0, values));
    file.putSizes((int) all.low(), (int) all.high());
  }

  @Override
  public void close() {
    file.close();
  }
}
