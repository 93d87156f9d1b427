package org.nearzone.spectrum;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.field.Interval;
import org.nearzone.field.Place;
import org.nearzone.field.Points;
import org.nearzone.field.Scan;
import org.nearzone.field.Setup;
import org.nearzone.field.SizeLimits;
import org.nearzone.numeric.Fft;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Workers;

/**
 * Internal: a source's far field as a vector, for work that turns the antenna. It is r·E·exp(jkr),
 * with r counted from the pivot, and it fades out at the {@link Horizon}.
 *
 * @param axis the polarisation of a source that has one component
 */
public record VectorPattern(Source source, Setup.Polarisation axis) {
  /** The spacing of samples that hold every direction, with a guard band, in wavelengths. */
  private static final double SPACING = 0.45;

  /**
   * The point of the aperture that an antenna is placed by and turned about: its centre. A scan
   * with an even number of points may miss the file's origin by half a step, and the origin is then
   * what is meant.
   */
  public static Place pivot(Source source) {
    Place centre = source.centre();
    boolean onOrigin =
        Math.abs(centre.x()) < source.x().step() && Math.abs(centre.y()) < source.y().step();
    return onOrigin && Double.isNaN(source.setup().centreX()) ? new Place(0, 0, 0) : centre;
  }

  /** Whether the direction of a source's field is known. */
  public static boolean isPolarised(Source source) {
    return source.stored() == Components.VECTOR
        || source.setup().polarisation() != Setup.Polarisation.UNSTATED;
  }

  /** The components that carry its power. */
  public Components components() {
    if (!source.complete().isDerived()) {
      return source.complete();
    }
    return axis == Setup.Polarisation.Y ? Components.FROM_Y : Components.FROM_X;
  }

  /** The x, y and z components along a unit vector, as re, im pairs. */
  public double[] at(Place direction) {
    double u = direction.x();
    double v = direction.y();
    double w = direction.z();
    double[] out = new double[6];
    double weight = Horizon.weight(w);
    if (weight == 0) {
      return out;
    }
    double[] own = new double[4];
    source.far(u, v, w, own);
    boolean alongY = source.stored() == Components.SCALAR && axis == Setup.Polarisation.Y;
    System.arraycopy(own, 0, out, alongY ? 2 : 0, 4);
    for (int part = 0; part < 2; part++) {
      double radial = u * out[part] + v * out[2 + part];
      if (source.complete().isDerived()) {
        // One scanned component is Cartesian, and Ez makes the wave transverse.
        out[4 + part] = -radial / w;
      } else {
        // Two are Ludwig 3, and so is a model's one.
        out[part] -= u * radial / (1 + w);
        out[2 + part] -= v * radial / (1 + w);
        out[4 + part] = -radial;
      }
    }
    Place pivot = pivot(source);
    double phase = -source.spectrum().k() * (u * pivot.x() + v * pivot.y());
    return Phasors.add(new double[6], weight * Math.cos(phase), weight * Math.sin(phase), out);
  }

  /**
   * The corners of the part of the source's plane that carries its field. A pattern's own plane is
   * mostly empty.
   */
  public List<Place> corners() {
    boolean patterned = source.origin() instanceof Source.Origin.Patterned;
    Interval x = patterned ? Interval.of(source.x()) : source.spectrum().footprint().x();
    Interval y = patterned ? Interval.of(source.y()) : source.spectrum().footprint().y();
    double z = source.spectrum().plane();
    return List.of(
        new Place(x.low(), y.low(), z),
        new Place(x.high(), y.low(), z),
        new Place(x.low(), y.high(), z),
        new Place(x.high(), y.high(), z));
  }

  /**
   * Points along x (axis 0) or y (axis 1) that span an interval, and are close enough for all the
   * source's waves.
   */
  public Axis sampling(int along, double low, double high) {
    Footprint footprint = source.spectrum().footprint();
    double step =
        SPACING
            * Math.max(
                source.wavelength(), 2 * (along == 0 ? footprint.stepX() : footprint.stepY()));
    double count = (high - low) / step + 1;
    SizeLimits.requireSamples(count, "A field so many wavelengths wide");
    int size = Fft.goodSize(count);
    return new Axis((low + high - (size - 1) * step) / 2, step, size);
  }

  /**
   * The samples on a plane whose far field is some function's, with its phase referred to a place.
   * The axes must be wide enough that the field has died away at their ends.
   *
   * @param far gives Cartesian components along a unit vector; the first one or two are used
   */
  public Scan samples(
      Function<Place, double[]> far,
      int components,
      Place reference,
      Plane sheet,
      Workers workers) {
    double k = source.spectrum().k();
    Waves waves =
        (kx, ky, out) -> {
          Arrays.fill(out, 0);
          double gamma = Math.sqrt(k * k - kx * kx - ky * ky);
          if (Horizon.weight(gamma / k) > 0) {
            System.arraycopy(
                far.apply(new Place(kx / k, ky / k, gamma / k)), 0, out, 0, 2 * components);
            // b = F/jγ, carried from the reference to the plane.
            double phase =
                kx * reference.x() + ky * reference.y() - gamma * (sheet.z() - reference.z());
            for (int c = 0; c < components; c++) {
              Phasors.scale(out, c, Math.sin(phase) / gamma, -Math.cos(phase) / gamma);
            }
          }
        };
    return new Scan(
        source.frequency(),
        ZeroFilledGrid.synthesise(waves, components, sheet.x(), sheet.y(), workers),
        Setup.UNKNOWN.withDistance(sheet.z()));
  }

  /** Points on the plane at some z. */
  public record Plane(Axis x, Axis y, double z) {}

  /**
   * A scan of one component as Ex and Ey, with that along x (axis 0) or y (axis 1) and the other
   * zero.
   */
  public static Source along(Source source, int axis) {
    return along(source, source.spectrum().samples().orElseThrow(), axis);
  }

  /** The same with other samples of one component, on the source's plane, in place of its own. */
  public static Source along(Source source, Grid one, int axis) {
    Grid both = Grid.zeros(one.x(), one.y(), 2);
    both.values()[axis] = one.values()[0];
    Spectrum spectrum = new SampledSpectrum(source.frequency(), both, source.spectrum().plane());
    return source.with(spectrum, spectrum, source.level().peak());
  }

  /** The source as Ex and Ey. A model has no samples, so they are made from its far field. */
  public Source asVector(Workers workers) {
    if (source.stored() == Components.VECTOR) {
      return source;
    }
    return source.complete().isDerived()
        ? along(source, axis == Setup.Polarisation.Y ? 1 : 0)
        : resampled(this::at, 0, workers);
  }

  /**
   * A source of Ex and Ey on this one's plane, whose far field is some function's.
   *
   * @param taller how much further that field spreads along y than this source's own, m
   */
  public Source resampled(Function<Place, double[]> far, double taller, Workers workers) {
    Points corners = Points.of(corners());
    double margin = Horizon.SPREAD * source.wavelength();
    Interval x = Interval.of(corners.x());
    Interval y = Interval.of(corners.y());
    double higher = Math.max(margin, taller);
    Plane plane =
        new Plane(
            sampling(0, x.low() - margin, x.high() + margin),
            sampling(1, y.low() - higher, y.high() + higher),
            source.spectrum().plane());
    Spectrum spectrum = new SampledSpectrum(samples(far, 2, pivot(source), plane, workers));
    return new Source(
        spectrum,
        spectrum,
        source.x(),
        source.y(),
        source.validity(),
        source.level(),
        source.setup(),
        new Source.Origin.Patterned());
  }
}
