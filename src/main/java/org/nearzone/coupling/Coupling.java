package org.nearzone.coupling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.Axis;
import org.nearzone.field.InputException;
import org.nearzone.field.Interval;
import org.nearzone.field.Physics;
import org.nearzone.field.Place;
import org.nearzone.field.Placement;
import org.nearzone.field.Points;
import org.nearzone.field.Scan;
import org.nearzone.field.Setup;
import org.nearzone.field.Text;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Workers;
import org.nearzone.propagation.Cuts;
import org.nearzone.propagation.Propagator;
import org.nearzone.propagation.Settings;
import org.nearzone.spectrum.Components;
import org.nearzone.spectrum.Horizon;
import org.nearzone.spectrum.SampledSpectrum;
import org.nearzone.spectrum.SoftenedScan;
import org.nearzone.spectrum.Source;
import org.nearzone.spectrum.VectorPattern;

/**
 * Two antennas at one frequency, and S21 between them at any separation.
 *
 * <p>S21 = Y0/(2√(P₁P₂)) ∬ (γ/k) b₁(K)·b₂(−K) exp(−j(K·R + γz)) dK. That has the form of a field,
 * whose spectrum is the product of the two antennas'. So the product is sampled once for each turn,
 * and the {@link Propagator} carries it to every range and offset, with its window and its
 * collapse. Multiple reflections and evanescent waves are left out.
 *
 * <pre>{@code
 * List<Link> links = Coupling.of(source, source).at(Pose.FACING, 0.5, 1, 2);
 * }</pre>
 */
public final class Coupling {
  /** Friis's formula holds where it is within this of S21, dB. */
  private static final double FRIIS_DB = 0.1;

  /**
   * The range from which it holds is sought out to this many (D₁ + D₂)²/λ, which serves even a side
   * lobe.
   */
  private static final double FRIIS_REACH = 100;

  /** That search tries ranges this many times apart, and interpolates between the last two. */
  private static final double FRIIS_STEP = 1.12;

  /**
   * A turned antenna has depth, and its waves walk off by up to this many times that. It is tan
   * 72°.
   */
  private static final double WALK_OFF = 3;

  /**
   * With up to this many offsets, each is one cut of a single point through all the ranges. More
   * are listed points.
   */
  private static final int FEW_OFFSETS = 8;

  private final VectorPattern first;
  private final VectorPattern second;
  private final Settings settings;

  /** πY0/(k√(P₁P₂)), which turns the product of two far fields into r·S21. */
  private final double scale;

  /** The last turn that was asked for, which serves the next question about it. */
  private volatile @Nullable Turned recent;

  private record Turned(Placement axes, Propagator product) {}

  private Coupling(VectorPattern first, VectorPattern second, double scale, Settings settings) {
    this.first = first;
    this.second = second;
    this.scale = scale;
    this.settings = settings;
  }

  /**
   * A pair of antennas. One whose input power is not known is taken as lossless, and one whose
   * polarisation is not known as matched to the other. {@link #assumptions} says so.
   *
   * @param first the antenna whose coordinates a pose is given in
   * @param second the other, at the same frequency
   * @return the pair
   * @throws InputException if the frequencies differ, or a scan's distance is not known
   */
  public static Coupling of(Source first, Source second) {
    if (!Physics.sameFrequency(first.frequency(), second.frequency())) {
      throw new InputException(
          "The two antennas must be at the same frequency. Pick one with ‹freq›.");
    }
    if (Double.isNaN(first.setup().distance() + second.setup().distance())) {
      throw new InputException(
          "The range counts between the apertures, so each scan needs its ‹distance›.");
    }
    VectorPattern a = new VectorPattern(SoftenedScan.of(first), polarisation(first, second));
    VectorPattern b = new VectorPattern(SoftenedScan.of(second), polarisation(second, first));
    return new Coupling(
        a,
        b,
        Math.PI * Physics.Y0 / (first.spectrum().k() * Math.sqrt(power(a) * power(b))),
        Settings.DEFAULT);
  }

  /**
   * Sets the number of threads.
   *
   * @param threads how many
   * @return the same pair
   */
  public Coupling withThreads(int threads) {
    return new Coupling(first, second, scale, settings.withThreads(threads));
  }

  /** A source's own polarisation, or else the stronger one of the other's. */
  private static Setup.Polarisation polarisation(Source source, Source other) {
    if (VectorPattern.isPolarised(source)) {
      return source.setup().polarisation();
    }
    if (other.stored() == Components.VECTOR) {
      return Phasors.stronger(other.spectrum().samples().orElseThrow().values()) == 0
          ? Setup.Polarisation.X
          : Setup.Polarisation.Y;
    }
    return VectorPattern.isPolarised(other) ? other.setup().polarisation() : Setup.Polarisation.X;
  }

  private static boolean knowsLosses(Source source) {
    return source.setup().meaning().gainPower() > 0;
  }

  private static double power(VectorPattern antenna) {
    Source source = antenna.source();
    double power =
        knowsLosses(source)
            ? source.setup().meaning().gainPower()
            : source.radiated().power(antenna.components());
    if (!(power > 0)) {
      throw new InputException(
          "An antenna radiates no power. Check its frequency and length unit.");
    }
    return power;
  }

  /** {@return what was taken for granted, because a source does not say} */
  public List<String> assumptions() {
    List<String> all = new ArrayList<>();
    for (VectorPattern antenna : List.of(first, second)) {
      String name = name(antenna);
      Source source = antenna.source();
      if (!knowsLosses(source)) {
        all.add(
            name
                + " has no absolute level with an input power, so it is taken as lossless, with all"
                + " its power in the measured waves. Give its ‹gain› and ‹power› if you know"
                + " them.");
      }
      if (!VectorPattern.isPolarised(source)) {
        all.add(
            name
                + " states no polarisation, so it is taken as along "
                + antenna.axis().name().toLowerCase(Locale.ROOT)
                + ", to match the other. Say which with ‹polarisation›.");
      }
    }
    return all;
  }

  @SuppressWarnings("ReferenceEquality") // An antenna may be paired with its equal.
  private String name(VectorPattern antenna) {
    return antenna == first ? "The first antenna" : "The second antenna";
  }

  /**
   * S21 in one pose at some ranges.
   *
   * @param pose where the second antenna is
   * @param ranges between the apertures, m
   * @return a link for each range, in their order
   * @throws InputException if the antennas would overlap
   */
  public List<Link> at(Pose pose, double... ranges) {
    return at(List.of(pose), ranges, () -> {});
  }

  /**
   * Internal: S21 in each of some poses at each range, with the range running fastest.
   *
   * @param progress is told as each run of poses with one turn is done
   * @hidden
   */
  public List<Link> at(List<Pose> poses, double[] ranges, Runnable progress) {
    poses.forEach(pose -> Arrays.stream(ranges).forEach(z -> requirePossible(pose, z)));
    List<Link> links = new ArrayList<>();
    for (int from = 0, to = 1; from < poses.size(); from = to++) {
      Placement axes = poses.get(from).axes();
      while (to < poses.size() && poses.get(to).axes().equals(axes)) {
        to++;
      }
      links.addAll(turned(axes, poses.subList(from, to), ranges));
      progress.run();
    }
    return links;
  }

  private PairGeometry geometry(Placement axes, Pose pose, double z) {
    return PairGeometry.of(first.source(), second.source(), axes, pose, z);
  }

  private void requirePossible(Pose pose, double z) {
    if (!(z >= 0)) {
      throw new InputException(
          "‹z› counts from the first aperture to the second, so it must be above zero.");
    }
    if (geometry(pose.axes(), pose, z).overlaps()) {
      throw new InputException(
          "The two antennas would overlap at z = "
              + Text.length(z)
              + ": they are "
              + Text.length(2 * PairGeometry.radius(first.source()))
              + " and "
              + Text.length(2 * PairGeometry.radius(second.source()))
              + " across. Give a longer ‹z›, or less ‹turn›.");
    }
  }

  private List<Link> turned(Placement axes, List<Pose> poses, double[] ranges) {
    List<Link> links = new ArrayList<>();
    double[] s21 = {};
    for (int p = 0; p < poses.size() * ranges.length; p++) {
      Pose pose = poses.get(p / ranges.length);
      double z = ranges[p % ranges.length];
      PairGeometry geometry = geometry(axes, pose, z);
      if (!geometry.holdsCentreLine()) {
        links.add(
            new Link(
                pose,
                z,
                Double.NaN,
                Double.NaN,
                Double.NaN,
                "the line between the two centres lies outside a source's valid angle"));
        continue;
      }
      s21 = s21.length > 0 ? s21 : transmissions(product(axes), poses, ranges);
      links.add(new Link(pose, z, s21[2 * p], s21[2 * p + 1], friisDb(geometry), geometry.doubt()));
    }
    return links;
  }

  /** The re, im pair of S21 for each pose and range. */
  private static double[] transmissions(Propagator product, List<Pose> poses, double[] ranges) {
    if (poses.size() > FEW_OFFSETS) {
      List<Place> places =
          poses.stream()
              .flatMap(
                  pose -> Arrays.stream(ranges).mapToObj(z -> new Place(pose.x(), pose.y(), z)))
              .toList();
      return product.points(Points.of(places)).values().values()[0];
    }
    return poses.stream()
        .flatMap(
            pose ->
                product
                    .cuts(
                        new Cuts(Axis.point(pose.x()), Axis.point(pose.y()), pose.x(), pose.y()),
                        ranges)
                    .stream())
        .flatMapToDouble(slice -> Arrays.stream(slice.first().values()[0]))
        .toArray();
  }

  /** The far field of S21 along a unit vector: −j·scale·F₁(k̂)·F₂(−k̂), with no conjugate. */
  private double[] farProduct(Placement axes, Place along) {
    double[] out = new double[2];
    double[] received = second.at(axes.vectorIn(-along.x(), -along.y(), -along.z()));
    axes.turnOut(received);
    Phasors.dot(first.at(along), received, 0, 3, out, 0);
    Phasors.scale(out, 0, 0, -scale);
    return out;
  }

  private double friisDb(PairGeometry geometry) {
    double r = geometry.distance();
    Place along = new Place(0, 0, 0).towards(geometry.between(), 1 / r);
    return Physics.powerDb(Phasors.normSquared(farProduct(geometry.second(), along)) / (r * r));
  }

  /**
   * The product of the two spectra, as samples of S21 against the offset. They are taken at the
   * range where the two scan planes meet. There S21 is the convolution of the scans, so it is no
   * wider than they are together.
   */
  private Propagator product(Placement axes) {
    Turned known = recent;
    if (known != null && known.axes.equals(axes)) {
      return known.product;
    }
    Placement own = Placement.SAME.placing(VectorPattern.pivot(first.source()), new Place(0, 0, 0));
    Placement other = axes.placing(VectorPattern.pivot(second.source()), new Place(0, 0, 0));
    List<Place> meetings = new ArrayList<>();
    for (Place a : first.corners().stream().map(own::out).toList()) {
      second.corners().stream()
          .map(other::out)
          .forEach(b -> meetings.add(new Place(a.x() - b.x(), a.y() - b.y(), a.z() - b.z())));
    }
    Points all = Points.of(meetings);
    double depth = PairGeometry.radius(second.source()) * Math.hypot(axes.z().x(), axes.z().y());
    double margin = Horizon.SPREAD * first.source().wavelength() + WALK_OFF * depth;
    Interval x = Interval.of(all.x());
    Interval y = Interval.of(all.y());
    VectorPattern.Plane sheet =
        new VectorPattern.Plane(
            first.sampling(0, x.low() - margin, x.high() + margin),
            first.sampling(1, y.low() - margin, y.high() + margin),
            Math.max(0, Interval.of(all.z()).centre()));
    Scan samples =
        first.samples(
            along -> farProduct(axes, along),
            1,
            new Place(0, 0, 0),
            sheet,
            new Workers(settings.threads()));
    Propagator product = Propagator.rough(new SampledSpectrum(samples), settings);
    recent = new Turned(axes, product);
    return product;
  }

  /**
   * The range beyond which Friis's formula is within 0.1 dB of S21.
   *
   * @param pose where the second antenna is
   * @return that range, m; NaN if there is none, as in a null or outside a valid angle
   */
  public double friisFrom(Pose pose) {
    double size = 2 * (PairGeometry.radius(first.source()) + PairGeometry.radius(second.source()));
    double furthest =
        FRIIS_REACH
            * Math.max(size * size / first.source().wavelength(), Math.hypot(pose.x(), pose.y()));
    List<Link> links =
        at(
            pose,
            DoubleStream.iterate(
                    size / 2 + first.source().wavelength(), z -> z < furthest, z -> FRIIS_STEP * z)
                .toArray());
    ToDoubleFunction<Link> miss =
        link ->
            link.isSupported() ? Math.abs(link.s21Db() - link.friisDb()) : Double.POSITIVE_INFINITY;
    int from = links.size();
    while (from > 0 && miss.applyAsDouble(links.get(from - 1)) <= FRIIS_DB) {
      from--;
    }
    if (from == links.size()) {
      return Double.NaN;
    }
    double inside = miss.applyAsDouble(links.get(from));
    double part =
        from == 0 ? 0 : (FRIIS_DB - inside) / (miss.applyAsDouble(links.get(from - 1)) - inside);
    return links.get(from).z() * Math.pow(FRIIS_STEP, -part);
  }
}
