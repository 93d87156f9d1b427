package org.nearzone.farfield;

/**
 * The headings of NIST's budget of 18 terms for a planar near-field measurement, in their usual
 * order.
 */
public enum GainTerm {
  PROBE_PATTERN("Probe relative pattern"),
  PROBE_POLARISATION("Probe polarisation ratio"),
  PROBE_GAIN("Gain of the probe or the standard"),
  PROBE_ALIGNMENT("Probe alignment"),
  NORMALISATION("Normalisation constant"),
  MISMATCH("Impedance mismatch"),
  AUT_ALIGNMENT("Alignment of the antenna under test"),
  ALIASING("Data point spacing"),
  TRUNCATION("Measurement area truncation"),
  POSITION_XY("Probe x and y position"),
  POSITION_Z("Probe z position"),
  MULTIPLE_REFLECTIONS("Multiple reflections"),
  LINEARITY("Receiver amplitude non-linearity"),
  SYSTEM_PHASE("System phase error and drift"),
  DYNAMIC_RANGE("Receiver dynamic range"),
  ROOM_SCATTERING("Room scattering"),
  LEAKAGE("Leakage and crosstalk"),
  RANDOM("Random errors of amplitude and phase");

  private final String heading;

  GainTerm(String heading) {
    this.heading = heading;
  }

  /** {@return the term in words} */
  public String heading() {
    return heading;
  }
}
