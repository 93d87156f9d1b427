package org.nearzone.farfield;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.nearzone.field.Axis;
import org.nearzone.field.Directions;
import org.nearzone.field.FarField;
import org.nearzone.field.InputException;
import org.nearzone.field.Physics;
import org.nearzone.field.Setup;
import org.nearzone.field.SizeLimits;
import org.nearzone.field.Validity;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Workers;
import org.nearzone.spectrum.Components;
import org.nearzone.spectrum.Source;

/**
 * A source's far field.
 *
 * <pre>{@code
 * Pattern pattern = Pattern.of(source);
 * FarField fourCuts = pattern.on(pattern.cuts(false)).field();
 * }</pre>
 *
 * @param source the antenna
 * @param beam its figures
 */
public record Pattern(Source source, Beam beam) {

  /** The two polarisations' powers tie within this factor, and x is then taken. */
  private static final double TIE = 1.001;

  /**
   * A far field on a grid, with what is needed to present it.
   *
   * @param field r·E·exp(jkr)
   * @param coPolar which Ludwig-3 component is co-polar
   * @param isotropic the |F|² of 0 dBi directivity, or NaN
   * @param region the directions that can be trusted
   * @param counted Internal: the components that its levels count
   */
  public record Sampled(
      FarField field, int coPolar, double isotropic, Validity region, Components counted) {
    /** A far field whose levels count the components that it holds. */
    public Sampled(FarField field, int coPolar, double isotropic, Validity region) {
      this(field, coPolar, isotropic, region, Components.SCALAR);
    }

    /**
     * The level of some |F|² at a point, dBi, with the Ez that goes with one stated polarisation.
     */
    private double level(double intensity, int point) {
      if (!counted.isDerived()) {
        return Physics.powerDb(intensity / isotropic);
      }
      double[] d = field.directions().cosines(point);
      double normal = d[2] > 0 ? counted.normalSquared(d[0], d[1], new double[] {1 / d[2], 0}) : 0;
      return Physics.powerDb((1 + normal) * intensity / isotropic);
    }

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

    /** Each component's directivity at every point, dBi. A scalar pattern has one in any basis. */
    public double[][] levels(FarField.Basis basis) {
      return Arrays.stream(field.values().length > 1 ? field.in(basis) : field.values())
          .map(
              c ->
                  IntStream.range(0, c.length / 2)
                      .mapToDouble(p -> level(Phasors.normSquared(c, p), p))
                      .toArray())
          .toArray(double[][]::new);
    }

    /** The directivity at a point of the grid, dBi. */
    public double directivity(int point) {
      return level(field.intensity(point), point);
    }
  }

  /**
   * Finds a source's beam.
   *
   * @param source the antenna
   * @return its far field
   * @throws InputException if it radiates none
   */
  public static Pattern of(Source source) {
    return new Pattern(source, Beam.of(source));
  }

  /**
   * The far field in a grid of directions, each evaluated exactly.
   *
   * @param directions the grid
   * @return r·E·exp(jkr) there, in volts if the source is absolute
   */
  public Sampled on(Directions directions) {
    return on(directions, Workers.all());
  }

  /**
   * Internal: the same, on some threads.
   *
   * @hidden
   */
  public Sampled on(Directions directions, Workers workers) {
    return sampled(field(source, directions, workers));
  }

  private Sampled sampled(FarField field) {
    return new Sampled(
        field,
        beam.coPolar(),
        beam.peak().intensity() / Math.pow(10, beam.directivity() / 10),
        source.validity(),
        source.counted());
  }

  /**
   * Internal: a source's far field in a grid of directions.
   *
   * @hidden
   */
  public static FarField field(Source source, Directions directions, Workers workers) {
    SizeLimits.requireSamples(
        (double) directions.first().length * directions.second().length * 2, "The far-field grid");
    return new FarField(
        source.frequency(),
        directions,
        values(source, directions.size(), directions::cosines, workers),
        true,
        Setup.UNKNOWN.withMeaning(source.setup().meaning()).withPolarisation(polarisation(source)));
  }

  private static double[][] values(
      Source source, int count, IntFunction<double[]> cosines, Workers workers) {
    double[][] values = new double[source.spectrum().components()][2 * count];
    workers.forChunks(
        count,
        512,
        (from, to) -> {
          double[] f = new double[4];
          for (int p = from; p < to; p++) {
            double[] d = cosines.apply(p);
            source.far(d[0], d[1], d[2], f);
            for (int c = 0; c < values.length; c++) {
              System.arraycopy(f, 2 * c, values[c], 2 * p, 2);
            }
          }
        });
    return values;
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
            > TIE * source.radiated().power(Components.FROM_X)
        ? Setup.Polarisation.Y
        : Setup.Polarisation.X;
  }

  /**
   * Polar cuts that are fine enough for the beam: four, or enough to be read back as a source.
   *
   * @param allRound false for φ = 0, 45°, 90° and 135°, and true for every φ
   * @return the grid, with θ from −90° to 90°
   */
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

  /**
   * A great circle through the beam's peak.
   *
   * @param degrees the angles from the peak
   * @param levels each component's directivity there, dBi
   * @param valid 1 inside the valid angle, and else 0
   */
  public record Cut(double[] degrees, double[][] levels, double[] valid) {}

  /**
   * The cut across azimuth (axis 0) or elevation (axis 1), in Ludwig's or circular components.
   *
   * @param axis 0 or 1
   * @param basis the components
   * @return the cut
   */
  public Cut cut(int axis, FarField.Basis basis) {
    double[] degrees =
        Arrays.stream(Axis.centred(0, 2 * reach(), reach() / 500).values())
            .filter(a -> Beam.along(beam.peak(), axis, Math.toRadians(a))[2] > 0)
            .toArray();
    IntFunction<double[]> cosines = i -> Beam.along(beam.peak(), axis, Math.toRadians(degrees[i]));
    double[][] values = values(source, degrees.length, cosines, Workers.SERIAL);
    FarField line =
        new FarField(
            source.frequency(),
            new Directions(Directions.Kind.AZ_EL, degrees, new double[1]),
            values,
            true,
            Setup.UNKNOWN);
    double isotropic = sampled(line).isotropic();
    double[][] levels =
        values.length > 1
            ? sampled(line)
                .levels(basis == FarField.Basis.CIRCULAR ? basis : FarField.Basis.LUDWIG3)
            : new double[][] {
              IntStream.range(0, degrees.length)
                  .mapToObj(cosines)
                  .mapToDouble(d -> Physics.powerDb(source.farIntensity(d[0], d[1]) / isotropic))
                  .toArray()
            };
    return new Cut(
        degrees,
        levels,
        IntStream.range(0, degrees.length)
            .mapToObj(cosines)
            .mapToDouble(d -> source.validity().containsDirection(d[0], d[1], d[2]) ? 1 : 0)
            .toArray());
  }

  /** How far from the peak a picture reaches, degrees: fifteen beamwidths, or else everywhere. */
  private double reach() {
    double reach = 15 * Math.max(beam.acrossAzimuth().width(), beam.acrossElevation().width());
    return reach < 40 ? reach : 180;
  }

  /** A u–v grid that shows the beam and its side lobes. */
  public Directions map() {
    boolean whole = reach() > 90;
    double half = whole ? 1 : Math.toRadians(reach());
    return new Directions(
        Directions.Kind.U_V,
        Axis.centred(whole ? 0 : beam.peak().u(), 2 * half, half / 150).values(),
        Axis.centred(whole ? 0 : beam.peak().v(), 2 * half, half / 150).values());
  }
}
