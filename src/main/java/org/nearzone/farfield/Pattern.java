package org.nearzone.farfield;

import java.util.stream.IntStream;
import org.nearzone.field.Directions;
import org.nearzone.field.FarField;
import org.nearzone.field.Limits;
import org.nearzone.field.Physics;
import org.nearzone.field.Setup;
import org.nearzone.field.Validity;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Workers;
import org.nearzone.spectrum.Components;
import org.nearzone.spectrum.Source;

/**
 * A source's far field.
 *
 * @param source the antenna
 * @param beam its figures
 */
public record Pattern(Source source, Beam beam) {
  /**
   * A far field on a grid, with what is needed to present it.
   *
   * @param field r·E·exp(jkr)
   * @param coPolar which Ludwig-3 component is co-polar
   * @param isotropic the |F|² of 0 dBi directivity, or NaN
   * @param region the directions that can be trusted
   */
  public record Sampled(FarField field, int coPolar, double isotropic, Validity region) {
    /** A pattern from a file, of which nothing more is known. */
    public static Sampled of(FarField field) {
      return new Sampled(
          field,
          Phasors.stronger(field.values()),
          Double.NaN,
          new Validity(0, 0, 0, 0, Math.PI / 2, Math.PI / 2));
    }

    /** Whether a point of the grid lies inside the valid angle. */
    public boolean isValid(int point) {
      double[] d = field.directions().cosines(point);
      return region.containsDirection(d[0], d[1], d[2]);
    }

    /** The directivity at a point of the grid, dBi. */
    public double directivity(int point) {
      return Physics.powerDb(field.intensity(point) / isotropic);
    }
  }

  /** Finds a source's beam. */
  public static Pattern of(Source source) {
    return new Pattern(source, Beam.of(source));
  }

  /** The far field in a grid of directions, each evaluated exactly. */
  public Sampled on(Directions directions) {
    return on(directions, Workers.all());
  }

  /** Internal: the same, on some threads. */
  public Sampled on(Directions directions, Workers workers) {
    return new Sampled(
        field(source, directions, workers),
        beam.coPolar(),
        beam.peak().intensity() / Math.pow(10, beam.directivity() / 10),
        source.validity());
  }

  /** Internal: a source's far field in a grid of directions. */
  public static FarField field(Source source, Directions directions, Workers workers) {
    Limits.requireSamples(
        (double) directions.first().length * directions.second().length * 2, "The far-field grid");
    double[][] values = new double[source.spectrum().components()][2 * directions.size()];
    workers.forChunks(
        directions.size(),
        512,
        (from, to) -> {
          double[] f = new double[4];
          for (int p = from; p < to; p++) {
            double[] d = directions.cosines(p);
            source.far(d[0], d[1], d[2], f);
            for (int c = 0; c < values.length; c++) {
              System.arraycopy(f, 2 * c, values[c], 2 * p, 2);
            }
          }
        });
    return new FarField(
        source.frequency(),
        directions,
        values,
        true,
        Setup.UNKNOWN.withMeaning(source.setup().meaning()).withPolarisation(polarisation(source)));
  }

  /**
   * Which Cartesian field a pattern of one component is, so that its Ez follows when it is read.
   */
  private static Setup.Polarisation polarisation(Source source) {
    if (source.complete() != Components.FROM_EITHER) {
      return source.complete().isDerived()
          ? source.setup().polarisation()
          : Setup.Polarisation.UNSTATED;
    }
    return source.radiated().power(Components.FROM_Y)
            > 1.001 * source.radiated().power(Components.FROM_X)
        ? Setup.Polarisation.Y
        : Setup.Polarisation.X;
  }

  /** Polar cuts that are fine enough for the beam: four, or enough to be read back as a source. */
  public Directions cuts(boolean allRound) {
    double size = source.spectrum().footprint().width() / source.wavelength();
    double perDegree = Math.ceil(Math.max(2, size / (allRound ? 20 : 8)));
    int reach = (int) Math.min(90, Math.max(2, 2000 / perDegree));
    int steps = (int) (2 * reach * perDegree);
    int cuts = allRound ? 6 * (int) Math.min(60, Math.max(6, size)) : 4;
    return new Directions(
        Directions.Kind.THETA_PHI,
        IntStream.rangeClosed(0, steps)
            .mapToDouble(i -> 2 * reach * (i / (double) steps) - reach)
            .toArray(),
        IntStream.range(0, cuts).mapToDouble(i -> 180.0 * i / cuts).toArray());
  }
}
