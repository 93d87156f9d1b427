package org.nearzone.cli;

import org.jspecify.annotations.Nullable;
import org.nearzone.field.InputException;
import org.nearzone.field.Units;
import org.nearzone.site.Ground;
import org.nearzone.site.Site;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The flags that put the antenna on a site. */
@Command(optionListHeading = "Mount and ground")
final class SiteFlags {
  @Option(
      names = "--mount",
      paramLabel = "HEIGHT[,ELEVATION]",
      description =
          "The aperture centre's height, and the axis's elevation. Places are then site"
              + " coordinates, with y up from the ground.")
  @Nullable String mount;

  @Option(
      names = "--ground",
      paramLabel = "G",
      description =
          "none, perfect, average, or a permittivity and a conductivity in S/m, as in 13,0.005.")
  @Nullable String ground;

  /** The site. The wavelength is NaN where there is no single one. */
  Site site(double wavelength, Run run) {
    Site site = Site.FREE_SPACE;
    if (mount != null) {
      String[] parts = mount.split(",", -1);
      if (parts.length > 2) {
        throw new InputException(
            "--mount takes a height and perhaps an elevation, as in 3m,10deg.");
      }
      site =
          Site.mounted(
              Units.length(parts[0], wavelength, "--mount"),
              parts.length > 1 ? Units.degrees(parts[1], "--mount") : 0);
    }
    run.idle.when(mount == null, "there is no --mount", "ground");
    return ground == null ? site : site.withGround(Ground.parse(ground, "--ground"));
  }
}
