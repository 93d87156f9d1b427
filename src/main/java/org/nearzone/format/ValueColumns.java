package org.nearzone.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.InputException;
import org.nearzone.field.Interval;
import org.nearzone.field.Physics;
import org.nearzone.field.SampleQuantity;

/** Turns a block's columns of values into complex components, and finds what they mean. */
final class ValueColumns {

  /** A wrapped phase in radians is under 2π, which this rounds up. */
  private static final double MOST_RADIANS = 6.3;

  /** π, as a file may round it up. */
  private static final double PI_ROUNDED_UP = 3.15;

  /** 2π, in the same way. */
  private static final double TWO_PI_ROUNDED_UP = 6.29;

  /** 180°, in the same way. */
  private static final double HALF_TURN_ROUNDED_UP = 180.1;

  private final FieldColumns fields;
  private final Block block;
  private final ReadOptions options;
  private @Nullable SampleQuantity meaning;
  private boolean hasPhase = true;

  /** The likeliest ‹values› for the component in hand. */
  private Supplier<String> likely = () -> "";

  ValueColumns(FieldColumns fields, Block block, ReadOptions options) {
    this.fields = fields;
    this.block = block;
    this.options = options;
  }

  boolean hasPhase() {
    return hasPhase;
  }

  /** What the components read so far mean, given what the header says. */
  SampleQuantity meaning(SampleQuantity header) {
    SampleQuantity own = Objects.requireNonNullElse(meaning, SampleQuantity.RELATIVE);
    if (own.amplitude() != SampleQuantity.Amplitude.UNSTATED
        && header.amplitude() != SampleQuantity.Amplitude.UNSTATED
        && own.amplitude() != header.amplitude()) {
      throw fields.error(
          "its header and its columns disagree on whether the values are peak or rms. Mend one of"
              + " them.");
    }
    SampleQuantity unit = own.absolute() ? header.withUnit(own.quantity(), own.scale()) : header;
    return own.amplitude() == SampleQuantity.Amplitude.UNSTATED
        ? unit
        : unit.withAmplitude(own.amplitude());
  }

  /** The size of the unit of the components read so far. */
  double scale() {
    return meaning == null ? 1 : meaning.scale();
  }

  /** Those of some components that are there, in the first one's unit. */
  List<double[]> of(String... components) {
    List<double[]> values = new ArrayList<>();
    for (String component : components) {
      if (fields.has(component)) {
        values.add(value(component));
      }
    }
    return values;
  }

  /**
   * Hx, Hy and Hz, if all three are there as re and im, in the scale of the electric field that was
   * read.
   */
  List<double[]> magnetic() {
    List<double[]> found = new ArrayList<>();
    for (String component : List.of("hx", "hy", "hz")) {
      int re = fields.find("re", component);
      int im = fields.find("im", component);
      if (re < 0 || im < 0) {
        return List.of();
      }
      SampleQuantity unit = ValueUnit.of(fields.column(re).unit(), block.file()).meaning();
      double gain =
          (unit.quantity() == SampleQuantity.Quantity.MAGNETIC_FIELD ? unit.scale() : 1) / scale();
      double[] out = new double[2 * block.rows()];
      Arrays.setAll(out, i -> gain * block.columns()[i % 2 == 0 ? re : im][i / 2]);
      found.add(out);
    }
    return found;
  }

  private double[] value(String component) {
    int re = fields.find("re", component);
    int im = fields.find("im", component);
    int amplitude = fields.find("amplitude", component);
    boolean cartesian = re >= 0 && im >= 0;
    if (options.holdsPhasesOnly()) {
      // A lone grid or column with no name was taken for amplitudes.
      int phase = fields.find("phase", component);
      boolean unnamed =
          amplitude >= 0
              && (fields.column(amplitude).unit().matches("(?i)|deg.*|rad.*")
                  || !options.columns().isEmpty());
      if (cartesian || (phase < 0 && !unnamed)) {
        throw fields.error(
            "‹phase› needs a file of phases, and this has no such column. Name it phase [deg].");
      }
      return phasors(phase < 0 ? amplitude : phase);
    }
    if (!cartesian && amplitude < 0 && fields.find("phase", component) >= 0) {
      throw fields.error(
          "it holds phases but no amplitudes. Give the file of amplitudes as the scan, and this one"
              + " as ‹phase›.");
    }
    if (!cartesian && amplitude < 0) {
      throw fields.unnamed(
          "only half of each value is there. Export re and im, or amplitude and phase, or describe"
              + " the columns with ‹columns›.");
    }
    if (options.primary()
        && options.values() != ValueForm.UNSTATED
        && (options.values() == ValueForm.RE_IM ? !cartesian : amplitude < 0)) {
      throw fields.error(
          "‹values› "
              + options.values()
              + " contradicts the column names. Drop the flag, or rename the columns with"
              + " ‹columns›.");
    }
    if (!cartesian) {
      return polar(amplitude, fields.find("phase", component));
    }
    if (options.primary() && options.values().statesAmplitude()) {
      options
          .warn()
          .accept(
              "‹values› has no effect: "
                  + block.file()
                  + " holds re and im too, and those are read.");
    }
    return cartesian(re, im);
  }

  /** The values of a column of real parts and one of imaginary parts. */
  private double[] cartesian(int re, int im) {
    double[] out = new double[2 * block.rows()];
    for (int part = 0; part < 2; part++) {
      ValueUnit unit =
          ValueUnit.of(
              fields
                  .column(part == 0 ? re : im)
                  .orUnit(fields.column(part == 0 ? im : re).unit())
                  .unit(),
              block.file());
      double gain = gain(unit.meaning());
      if (unit.form() == ValueUnit.Form.DECIBELS || unit.form() == ValueUnit.Form.POWER) {
        throw fields.error(
            "real and imaginary parts cannot be in dB or watts. Rename the columns with"
                + " ‹columns›.");
      }
      double[] column = recorded(part == 0 ? re : im, part);
      for (int i = 0; i < column.length; i++) {
        out[2 * i + part] = gain * column[i];
      }
    }
    return out;
  }

  /** The first or the second column of a value, in its own unit and not a recorder's. */
  private double[] recorded(int column, int part) {
    double scale = options.ofColumn(FileOption.VALUE_SCALE, part, 1);
    double offset = options.ofColumn(FileOption.VALUE_OFFSET, part, 0);
    return scale == 1 && offset == 0
        ? block.columns()[column]
        : Arrays.stream(block.columns()[column]).map(value -> scale * value + offset).toArray();
  }

  /** A column of phases, as values of size 1. */
  private double[] phasors(int phase) {
    meaning = SampleQuantity.RELATIVE;
    double[] angles = recorded(phase, 1);
    likely = () -> Interval.of(angles).furthest(0) > MOST_RADIANS ? "db-deg" : "db-rad";
    double radians = isDegrees(fields.column(phase), angles) ? Math.PI / 180 : 1;
    return IntStream.range(0, 2 * angles.length)
        .mapToDouble(
            i -> i % 2 == 0 ? Math.cos(radians * angles[i / 2]) : Math.sin(radians * angles[i / 2]))
        .toArray();
  }

  private double[] polar(int amplitude, int phase) {
    hasPhase &= phase >= 0;
    double[] sizes = recorded(amplitude, 0);
    likely =
        () ->
            (Interval.of(sizes).low() < 0 || fields.column(amplitude).unit().matches("(?i)db.*")
                    ? "db"
                    : "mag")
                + (phase < 0
                        || fields.column(phase).unit().startsWith("deg")
                        || Interval.of(block.columns()[phase]).furthest(0) > MOST_RADIANS
                    ? "-deg"
                    : "-rad");
    ValueUnit unit = ValueUnit.of(fields.column(amplitude).unit(), block.file());
    boolean db =
        settle(
            unit.form() == ValueUnit.Form.UNSTATED ? "" : fields.column(amplitude).unit(),
            unit.form() == ValueUnit.Form.DECIBELS,
            options.values().isDecibels(),
            Interval.of(sizes).low() < 0,
            options.values().statesAmplitude(),
            "the amplitudes could be linear, powers or in dB.");
    double gain = gain(db ? fields.asMetered(unit.meaning()) : unit.meaning());
    boolean power =
        unit.form() == ValueUnit.Form.POWER
            || (options.values().isPower()
                && (options.primary() || unit.form() == ValueUnit.Form.UNSTATED));
    double[] angles = phase < 0 ? new double[sizes.length] : recorded(phase, 1);
    double radians = phase < 0 || isDegrees(fields.column(phase), angles) ? Math.PI / 180 : 1;
    double[] out = new double[2 * sizes.length];
    for (int i = 0; i < sizes.length; i++) {
      if (!db && sizes[i] < 0) {
        throw InputException.at(
            block.file(),
            block.lines()[i],
            "a magnitude is negative. If the column is in dB, use ‹values› db-deg.");
      }
      double size = gain * (db ? Physics.ratio(sizes[i]) : power ? Math.sqrt(sizes[i]) : sizes[i]);
      // A field of zero has no phase to be missing.
      out[2 * i] = size == 0 ? 0 : size * Math.cos(angles[i] * radians);
      out[2 * i + 1] = size == 0 ? 0 : size * Math.sin(angles[i] * radians);
    }
    return out;
  }

  /** What multiplies a column to put it in the first one's unit. */
  private double gain(SampleQuantity unit) {
    unit.quantity().requireElectric(block.file(), 0);
    if (meaning == null) {
      meaning = unit;
    }
    if (unit.quantity() != meaning.quantity() || unit.amplitude() != meaning.amplitude()) {
      throw fields.error(
          "its field columns are in units that do not match. Give them all the same unit.");
    }
    return unit.scale() / meaning.scale();
  }

  private boolean settle(
      String unit, boolean said, boolean flagged, boolean proved, boolean flag, String question) {
    if (!unit.isEmpty() && flag && options.primary() && said != flagged) {
      throw fields.error(
          "‹values› "
              + options.values()
              + " contradicts the column's unit, "
              + unit
              + ". Drop the flag, or rename the columns with ‹columns›.");
    }
    if (unit.isEmpty() && !flag && !proved) {
      throw fields
          .error(question + " Settle it with ‹values› db-deg, mag-deg, mag-rad or power.")
          .needing("values", likely.get());
    }
    return !unit.isEmpty() ? said : !flag || flagged;
  }

  private boolean isDegrees(Column column, double[] values) {
    Interval range = Interval.of(values);
    boolean wrapped = range.furthest(0) <= 360 && range.width() > 300;
    String unit =
        column.unit().toLowerCase(Locale.ROOT).matches("deg.*|°|º|rad.*")
            ? column.unit().toLowerCase(Locale.ROOT)
            : "";
    boolean degrees =
        settle(
            unit,
            !unit.startsWith("rad"),
            options.values().isDegrees(),
            wrapped,
            options.values().statesPhaseUnit(),
            "the phases could be in degrees or radians.");
    if (degrees
        && range.width() > 1
        && range.low() > -PI_ROUNDED_UP
        && range.high() < TWO_PI_ROUNDED_UP) {
      options
          .warn()
          .accept(
              block.file()
                  + ": every phase lies within "
                  + (range.high() < PI_ROUNDED_UP ? "±π" : "2π of zero")
                  + ", so the column may be in radians and not degrees. If so, name its unit [rad],"
                  + " or use ‹columns› with ‹values› mag-rad or db-rad.");
    } else if (!degrees
        && wrapped
        && (range.furthest(0) < HALF_TURN_ROUNDED_UP || range.low() >= 0)
        && range.high() > 170) {
      options
          .warn()
          .accept(
              block.file()
                  + ": the phases span one turn in degrees, but are taken as radians. Check their"
                  + " unit.");
    }
    return degrees;
  }
}
