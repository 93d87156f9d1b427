package org.nearzone.format;

import org.nearzone.field.InputException;
import org.nearzone.field.Physics;
import org.nearzone.field.Samples;
import org.nearzone.field.Text;
import org.nearzone.numeric.Phasors;

/** Joins a file of amplitudes with a file of their phases. */
final class PhaseFile {

  private PhaseFile() {}

  /** The amplitudes at each frequency, each with the phase at its own position. */
  static Samples joined(Samples amplitudes, FileContent phases) {
    if (amplitudes.hasPhase()) {
      throw InputException.at(amplitudes.file(), 0, "it holds phases of its own. Drop ‹phase›.");
    }
    Samples own = BlockJoiner.sorted(amplitudes);
    Samples turns =
        phases.requireSamples().stream()
            .filter(s -> Physics.sameFrequency(s.frequency(), amplitudes.frequency()))
            .findFirst()
            .map(BlockJoiner::sorted)
            .orElseThrow(
                () ->
                    InputException.at(
                        phases.name(),
                        0,
                        "it lacks "
                            + Text.frequency(amplitudes.frequency())
                            + ", which "
                            + amplitudes.file()
                            + " holds. Pick shared frequencies with ‹freq›."));
    boolean alike = own.size() == turns.size() && own.values().length == turns.values().length;
    for (int i = 0; alike && i < own.size(); i++) {
      alike =
          Math.abs(own.x()[i] - turns.x()[i]) + Math.abs(own.y()[i] - turns.y()[i])
              < Physics.SAME_POSITION * own.wavelength();
    }
    if (!alike) {
      throw InputException.at(
          phases.name(),
          0,
          "its "
              + turns.size()
              + " phases are not at the "
              + own.size()
              + " points of "
              + own.file()
              + ", or not of the same components. Export both from one scan.");
    }
    for (int c = 0; c < own.values().length; c++) {
      Phasors.multiply(own.values()[c], 0, turns.values()[c], 0, own.values()[c], 0, own.size());
    }
    return own.phased();
  }
}
