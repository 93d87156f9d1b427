package org.nearzone.acceptance;

import java.util.Locale;

/**
 * The figures of a far field that a specification can limit. Each name, in lower case, is its key
 * in the results.
 */
public enum BeamFigure {
  VALID_ANGLE_DEG,
  DIRECTIVITY_DBI,
  GAIN_DBI,
  REALISED_GAIN_DBI,
  RADIATION_EFFICIENCY,
  EIRP_DBW,
  MISMATCH_LOSS_DB,
  RADIATED_POWER_W,
  AZIMUTH_DEG,
  ELEVATION_DEG,
  BEAMWIDTH_AZ_DEG,
  BEAMWIDTH_EL_DEG,
  FIRST_SIDE_LOBE_AZ_DB,
  FIRST_SIDE_LOBE_EL_DB,
  HIGHEST_SIDE_LOBE_DB,
  CROSS_POLAR_DB,
  AXIAL_RATIO_DB,
  BEAM_EFFICIENCY,
  PHASE_CENTRE_X_M,
  PHASE_CENTRE_Y_M,
  PHASE_CENTRE_Z_M,
  PHASE_CENTRE_RMS_DEG;

  /** {@return its key in the results, such as gain_dbi} */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Why the figure may not exist. */
  String whyMissing() {
    return switch (this) {
      case GAIN_DBI, REALISED_GAIN_DBI, RADIATION_EFFICIENCY -> "the gain was not measured";
      case EIRP_DBW, RADIATED_POWER_W -> "it needs the power and the gain";
      case MISMATCH_LOSS_DB -> "the port's reflection was not given";
      case CROSS_POLAR_DB, AXIAL_RATIO_DB -> "only one polarisation was scanned";
      case FIRST_SIDE_LOBE_AZ_DB, FIRST_SIDE_LOBE_EL_DB, HIGHEST_SIDE_LOBE_DB ->
          "no side lobe stands clear of the scan's errors inside the valid angle";
      default -> "the valid angle does not hold enough of the beam";
    };
  }
}
