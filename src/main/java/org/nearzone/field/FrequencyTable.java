package org.nearzone.field;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * Internal: a value against frequency, such as a standard horn's gain. It is interpolated linearly,
 * and never extrapolated.
 *
 * @param file where it came from
 * @param hertz in increasing order; empty for a value that holds at every frequency
 * @param values one for each frequency, or that one value
 */
public record FrequencyTable(String file, double[] hertz, double[] values) {
  /** The same value at every frequency. */
  public static FrequencyTable constant(double value) {
    return new FrequencyTable("", new double[0], new double[] {value});
  }

  /** This table with every value changed, so that it is interpolated in another scale. */
  public FrequencyTable map(DoubleUnaryOperator change) {
    return new FrequencyTable(file, hertz, Arrays.stream(values).map(change).toArray());
  }

  /** The value at a frequency. One outside the table is refused. */
  public double at(double frequency) {
    for (int i = 0; i < hertz.length; i++) {
      if (Physics.sameFrequency(hertz[i], frequency)) {
        return values[i];
      }
      if (i > 0 && hertz[i - 1] < frequency && frequency < hertz[i]) {
        double share = (frequency - hertz[i - 1]) / (hertz[i] - hertz[i - 1]);
        return values[i - 1] + share * (values[i] - values[i - 1]);
      }
    }
    if (hertz.length == 0) {
      return values[0];
    }
    throw InputException.at(
        file,
        0,
        "it holds "
            + Text.frequencies(hertz)
            + ", which does not reach "
            + Text.frequency(frequency)
            + ", and nothing is extrapolated. Extend it, or pick frequencies inside it with"
            + " ‹freq›.");
  }
}
