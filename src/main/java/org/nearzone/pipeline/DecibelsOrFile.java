package org.nearzone.pipeline;

import java.io.File;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.FrequencyTable;
import org.nearzone.field.InputException;
import org.nearzone.field.Interval;
import org.nearzone.field.Physics;
import org.nearzone.field.Text;
import org.nearzone.field.Units;
import org.nearzone.format.text.DecibelTable;

/**
 * Internal: a level that a user gives as one number, or as a file of it against frequency.
 *
 * @param db the number, or NaN
 * @param file the file, or null
 */
public record DecibelsOrFile(double db, @Nullable Path file) {
  /** One number, dB. */
  public static DecibelsOrFile of(double db) {
    return new DecibelsOrFile(db, null);
  }

  /** A file. */
  public static DecibelsOrFile of(Path file) {
    return new DecibelsOrFile(Double.NaN, file);
  }

  /** A text such as 15.2dBi is a number, and any other names a file. */
  public static DecibelsOrFile parse(String text, String what) {
    return text.matches("[-+−]?[\\d.]+([eE][-+]?\\d+)?\\s*[a-zA-Z]*") && !new File(text).isFile()
        ? of(Units.decibels(text, what))
        : of(Path.of(text));
  }

  /** The level at each frequency, dB. */
  public FrequencyTable table(DecibelTable kind, Context context) {
    if (file == null) {
      return FrequencyTable.constant(db);
    }
    context.readingTable(file);
    return kind.read(file, context::warn);
  }

  /**
   * The share 1 − |Γ|² of the incident power that a port with this reflection accepts, at each
   * frequency.
   */
  public FrequencyTable acceptedShare(Context context) {
    FrequencyTable levels = table(DecibelTable.REFLECTION, context);
    Interval range = Interval.of(levels.values());
    // A return loss is quoted with either sign, but one table cannot have both.
    boolean touchstone = DecibelTable.isTouchstone(levels.file());
    double sign = range.low() > 0 && !touchstone ? -1 : 1;
    return levels.map(level -> 1 - Math.pow(Physics.ratio(sign * level), 2));
  }

  /** What a port's mismatch loses at a frequency, as a positive number of dB. */
  public static double mismatchLossDb(FrequencyTable acceptedShare, double frequency) {
    double share = acceptedShare.at(frequency);
    if (!(share > 0)) {
      throw new InputException(
          (acceptedShare.file().isEmpty() ? "A mismatch" : acceptedShare.file())
              + ": the port reflects all the power, or more, at "
              + Text.frequency(frequency)
              + ". Give its calibrated S11.");
    }
    return -Physics.powerDb(share);
  }
}
