package org.nearzone.pipeline;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.InputException;
import org.nearzone.field.Text;
import org.nearzone.spectrum.Probe;

/**
 * The probe that measured a scan: a model of a common one, or a measured pattern.
 *
 * <pre>{@code
 * ScanOptions.DEFAULT.withProbe(ProbeChoice.waveguide("WR90"));
 * }</pre>
 */
public final class ProbeChoice {
  /** A dipole that is far shorter than a wavelength. */
  public static final ProbeChoice SHORT_DIPOLE = new ProbeChoice("dipole", null);

  /** A half-wave dipole. */
  public static final ProbeChoice HALF_WAVE_DIPOLE = new ProbeChoice("half-wave", null);

  private final String name;
  private final @Nullable Path patternFile;

  private ProbeChoice(String name, @Nullable Path patternFile) {
    this.name = name;
    this.patternFile = patternFile;
  }

  /**
   * An open-ended waveguide.
   *
   * @param size a standard name such as "WR90", or the inner walls, as in "22.86mmx10.16mm"
   * @return the probe
   * @throws InputException if the size is neither
   */
  public static ProbeChoice waveguide(String size) {
    if (!Probe.isName(size)) {
      throw new InputException(
          Text.quote(size)
              + " is not a waveguide. Use a WR name such as WR90, or a size such as"
              + " 22.86mmx10.16mm.");
    }
    return new ProbeChoice(size, null);
  }

  /**
   * A probe whose complex far-field pattern is in a file.
   *
   * @param file the pattern in the probe's own frame, with boresight along +z
   * @return the probe
   */
  public static ProbeChoice pattern(Path file) {
    return new ProbeChoice(file.toString(), file);
  }

  /**
   * Internal: the probe that a name or a file's name gives, or null for "none".
   *
   * @hidden
   */
  public static @Nullable ProbeChoice parse(String text, String what) {
    if (text.matches("(?i)none|false")) {
      return null;
    }
    if (Probe.isName(text)) {
      return new ProbeChoice(text, null);
    }
    if (!Files.exists(Path.of(text))) {
      throw new InputException(
          what
              + ": "
              + Text.quote(text)
              + " is neither a file nor a known probe. Use none, dipole, half-wave, a WR name such"
              + " as WR90, a size such as 22.86mmx10.16mm, or a pattern file.");
    }
    return pattern(Path.of(text));
  }

  Optional<Path> patternFile() {
    return Optional.ofNullable(patternFile);
  }

  /** The probe's name, or its file's. */
  @Override
  public String toString() {
    return name;
  }
}
