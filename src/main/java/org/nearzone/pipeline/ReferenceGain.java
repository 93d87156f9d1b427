package org.nearzone.pipeline;

import java.util.Optional;
import org.nearzone.field.FrequencyTable;
import org.nearzone.field.InputException;
import org.nearzone.field.Option;
import org.nearzone.field.Options;
import org.nearzone.format.text.DecibelTable;

/** The realised gain of the standard or the probe, against which an antenna's gain is measured. */
final class ReferenceGain {
  private final FrequencyTable gain;
  private final FrequencyTable acceptedShare;

  ReferenceGain(
      Options given,
      Option<DecibelsOrFile> gainOption,
      Option<DecibelsOrFile> mismatchOption,
      Context context) {
    DecibelsOrFile stated = given.get(gainOption).orElseThrow();
    gain = stated.table(DecibelTable.GAIN, context);
    Optional<DecibelsOrFile> mismatch = given.get(mismatchOption);
    if (mismatch.isPresent() && stated.file() != null && DecibelTable.isRealised(stated.file())) {
      throw InputException.at(
          gain.file(),
          0,
          "it holds realised gains, which include the mismatch already. Drop "
              + mismatchOption
              + ".");
    }
    acceptedShare =
        mismatch.map(port -> port.acceptedShare(context)).orElse(FrequencyTable.constant(1));
  }

  /** The realised gain at a frequency, dBi. */
  double at(double frequency) {
    return gain.at(frequency) - DecibelsOrFile.mismatchLossDb(acceptedShare, frequency);
  }
}
