package org.nearzone.farfield;

import java.util.List;
import java.util.Optional;
import org.nearzone.aperture.FocalRegion;
import org.nearzone.aperture.Model;
import org.nearzone.aperture.Taper;
import org.nearzone.field.Physics;

/**
 * The figures of a model antenna. Its efficiencies are the model's own.
 *
 * <pre>{@code
 * double directivityDbi = ModelFigures.of(Model.circular(10e9, 1.0)).directivity();
 * }</pre>
 *
 * @param model the antenna
 * @param edgeDb the illumination at the edge, from that at the centre; NaN if there is none
 * @param effectiveArea m²
 * @param directivity dBi
 * @param beam the far field, which a focused aperture has in its focal plane
 */
public record ModelFigures(
    Model model, double edgeDb, double effectiveArea, double directivity, Beam beam) {

  /** An edge field under this is zero, which has no level in dB. */
  private static final double NO_FIELD = 1e-12;

  /**
   * Evaluates a model.
   *
   * @param model the antenna
   * @return its figures
   */
  public static ModelFigures of(Model model) {
    Taper taper = model.taper();
    double area = model.totalEfficiency() * model.area();
    Model plain =
        (model.isCircular()
                ? Model.circular(model.frequency(), model.size())
                : Model.rectangular(model.frequency(), 2 * model.radius(), 2 * model.halfHeight()))
            .withTaper(taper)
            .withBlockage(model.blockage());
    return new ModelFigures(
        model,
        taper.at(1) > NO_FIELD ? Physics.db(taper.at(1) / taper.at(0)) : Double.NaN,
        area,
        Physics.powerDb(4 * Math.PI * area / Math.pow(model.wavelength(), 2)),
        Beam.of(plain.source()));
  }

  /** {@return the field near the focus, for a focused circle} */
  public Optional<FocalRegion> focalRegion() {
    return model.focus().isSet() && model.isCircular()
        ? Optional.of(new FocalRegion(model))
        : Optional.empty();
  }

  /** {@return what the focal figures lack} */
  public List<String> warnings() {
    return !model.focus().isSet() || focalRegion().filter(FocalRegion::isParaxial).isPresent()
        ? List.of()
        : List.of(
            model.isCircular()
                ? "The focal figures use the Fresnel approximation, which fails for a focus this"
                    + " close. Check them with predict."
                : "Focal figures are given for circular apertures only. For a rectangle, use"
                    + " predict.");
  }
}
