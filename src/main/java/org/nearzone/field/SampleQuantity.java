package org.nearzone.field;

/**
 * Internal: what a sample's value means. Readers fill it as the file states it. From then on an
 * absolute value is a peak electric field in V/m, or r·E in volts for a pattern.
 *
 * @param quantity what was recorded
 * @param amplitude whether it is a peak or an rms value
 * @param scale the SI value of a sample of 1
 * @param inputPower the power fed to the antenna while these values held, W, or NaN
 */
public record SampleQuantity(
    Quantity quantity, Amplitude amplitude, double scale, double inputPower) {
  /** A probe's output, in units of its own. */
  public static final SampleQuantity RELATIVE =
      new SampleQuantity(Quantity.PROBE_VOLTAGE, Amplitude.UNSTATED, 1, Double.NaN);

  /** A peak electric field in V/m. */
  public static final SampleQuantity PEAK_FIELD =
      new SampleQuantity(Quantity.ELECTRIC_FIELD, Amplitude.PEAK, 1, Double.NaN);

  /** What a file can hold. */
  public enum Quantity {
    ELECTRIC_FIELD("the electric field"),
    MAGNETIC_FIELD("the magnetic field H"),
    POYNTING_VECTOR("a power density (the Poynting vector)"),
    PROBE_VOLTAGE("a probe's output");

    private final String words;

    Quantity(String words) {
      this.words = words;
    }

    /** Refuses, by name, a quantity from which the electric field does not follow. */
    public void requireElectric(String file, int line) {
      if (this == MAGNETIC_FIELD || this == POYNTING_VECTOR) {
        throw InputException.at(
            file,
            line,
            "it holds "
                + words
                + ", not the electric field E, and would give wrong levels. Export the complex E"
                + " field.");
      }
    }
  }

  /** How an absolute level counts. */
  public enum Amplitude {
    PEAK,
    RMS,
    UNSTATED
  }

  /** Whether values are electric fields of a known size. */
  public boolean absolute() {
    return quantity == Quantity.ELECTRIC_FIELD;
  }

  /** What multiplies a value to give it the {@link #normal} meaning. */
  public double toNormal() {
    return absolute() && amplitude == Amplitude.RMS ? Math.sqrt(2) * scale : scale;
  }

  /** The meaning once the unit's prefix is taken out and an rms value is made a peak one. */
  public SampleQuantity normal() {
    return (absolute() ? PEAK_FIELD : RELATIVE).withInputPower(inputPower);
  }

  /** The power that gain is reckoned from, W: NaN unless the field's size is known too. */
  public double gainPower() {
    return absolute() ? inputPower : Double.NaN;
  }

  /** What multiplies a field to make it that of another input power; 1 if either is unknown. */
  public double toPower(double watts) {
    return watts > 0 && inputPower > 0 ? Math.sqrt(watts / inputPower) : 1;
  }

  /** This meaning for another input power. */
  public SampleQuantity withInputPower(double watts) {
    return new SampleQuantity(quantity, amplitude, scale, watts);
  }

  /** This meaning for another quantity and unit. */
  public SampleQuantity withUnit(Quantity other, double size) {
    return new SampleQuantity(other, amplitude, size, inputPower);
  }

  /** This meaning as a peak or an rms value. */
  public SampleQuantity withAmplitude(Amplitude other) {
    return new SampleQuantity(quantity, other, scale, inputPower);
  }
}
