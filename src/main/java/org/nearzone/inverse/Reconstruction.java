package org.nearzone.inverse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nearzone.field.Grid;
import org.nearzone.field.InputException;
import org.nearzone.field.Interval;
import org.nearzone.field.Physics;
import org.nearzone.field.Samples;
import org.nearzone.field.Scan;
import org.nearzone.field.Validity;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Workers;
import org.nearzone.spectrum.Periodogram;
import org.nearzone.spectrum.SampledSpectrum;
import org.nearzone.spectrum.Source;
import org.nearzone.spectrum.Spectrum;

/**
 * Equivalent sources on an antenna's aperture, fitted to its scans. They restore some of what
 * missed the scan, and reject what cannot have come from the antenna.
 *
 * @param source the result, which serves wherever a source does
 * @param support where the sources lie
 * @param spacing how far apart they are, m
 * @param damping Tikhonov's parameter, as a share of the operator's gain
 * @param residualDb the norm of what they leave unexplained, over that of the samples
 * @param warnings what the user should know
 */
public record Reconstruction(
    Source source,
    Support support,
    double spacing,
    double damping,
    double residualDb,
    List<String> warnings) {
  /** Sources further apart than half a wavelength would have grating lobes. */
  private static final double COARSEST = 0.5005;

  /** Below this spacing in wavelengths, a finer lattice follows a hard edge no better. */
  private static final double FINE = 0.3;

  /** Real scans fit to 30 dB or better, so a residual above this points to a mistake. */
  private static final double POOR_DB = -25;

  /**
   * A direction is supported while the fit recovers nine tenths of a random source's power there.
   */
  private static final double BLIND = 0.1;

  /** Fits sources to a scan, on the disc that it states or else as wide as the scan. */
  public static Reconstruction of(Scan scan) {
    return of(scan, Support.of(scan));
  }

  /** Fits sources on a support to a scan. */
  public static Reconstruction of(Scan scan, Support support) {
    return of(
        scan,
        List.of(Samples.of("The scan", Source.of(scan).scan().orElseThrow())),
        support,
        Workers.all(),
        () -> {});
  }

  /** Internal: fits the samples of several planes, the first of which a scan stands for. */
  public static Reconstruction of(
      Scan scan, List<Samples> listed, Support support, Workers workers, Runnable progress) {
    for (Samples s : listed) {
      if (!(s.setup().distance() >= 0 && Interval.of(s.z()).low() >= 0.25 * s.wavelength())) {
        throw InputException.at(
            s.file(),
            0,
            "fitting sources needs the distance from the aperture, and a quarter of a wavelength or"
                + " more. Give it with --distance.");
      }
    }
    Samples first = listed.get(0);
    support.requireBehind(first);
    Source plain = Source.of(scan);
    Function<List<Samples>, SourceFit> best =
        planes -> best(scan, planes, support, workers, progress);
    SourceFit fit = best.apply(List.of(first));
    List<Samples> planes = inPhase(listed, fit, workers);
    fit = planes.size() > 1 ? best.apply(planes) : fit;
    double energy =
        planes.stream().flatMap(s -> Arrays.stream(s.values())).mapToDouble(Phasors::norm).sum();
    int count = planes.stream().mapToInt(Samples::size).sum();
    List<String> warnings = new ArrayList<>();
    double floor =
        support.stated()
            ? 2 * Math.pow(new Periodogram(scan.grid()).noise(), 2) + 1e-7 * energy / count
            : Math.pow(10, POOR_DB / 10) * energy / count;
    if (fit.score() > floor) {
      SourceFit wide =
          new SourceFit(planes, Support.behind(first), steps(scan, 0), workers, progress);
      if (wide.score() < 0.25 * fit.score()) {
        if (support.stated()) {
          warnings.add(
              first.file()
                  + ": the antenna's stated size is too small for the fit, or off centre: sources"
                  + " as wide as the scan explain the samples far better, and are used instead."
                  + " Check --diameter or --aperture, --centre and --distance.");
        }
        fit = wide;
      }
    }
    double[][] sources = fit.sources();
    double[][] left = fit.residual(sources);
    double residualDb =
        Physics.powerDb(Arrays.stream(left).mapToDouble(Phasors::norm).sum() / energy);
    if (residualDb > POOR_DB) {
      warnings.add(
          first.file()
              + ": sources on the aperture explain the samples poorly. Check the distance, the"
              + " positions and the time convention.");
    }
    // The fit absorbs one sample's noise for each wave that the support can radiate.
    double absorbed =
        Math.min(
            0.8,
            Math.min(
                    fit.lattice.size(),
                    Math.PI * fit.support.area() / Math.pow(scan.wavelength(), 2))
                / count);
    double[][] doubt = fit.inner();
    IntStream.range(0, doubt.length).forEach(c -> Phasors.add(doubt[c], -1, sources[c]));
    Source.Fit evidence =
        new Source.Fit(
            first.with(Phasors.scaled(left, 1 / Math.sqrt(1 - absorbed), false), first.setup()),
            fit.lattice.grid(doubt));
    Spectrum spectrum = new SampledSpectrum(scan.frequency(), fit.lattice.grid(sources), 0);
    Validity region =
        plain.validity().from(Math.max(plain.validity().nearest(), scan.wavelength() / 2));
    return new Reconstruction(
        new Source(
            spectrum,
            spectrum,
            plain.x(),
            plain.y(),
            fit.support.stated() ? grown(region, fit, scan.frequency()) : region,
            plain.level(),
            plain.setup(),
            new Source.Origin.Scanned(plain.scan().orElseThrow(), evidence, null)),
        fit.support,
        Math.max(fit.lattice.x().step(), fit.lattice.y().step()),
        fit.damping(),
        residualDb,
        List.copyOf(warnings));
  }

  /** The scan's steps, divided until they have no grating lobes, and then into further parts. */
  static double[] steps(Scan scan, int further) {
    return Stream.of(scan.grid().x(), scan.grid().y())
        .mapToDouble(
            axis ->
                axis.step() / (Math.ceil(axis.step() / (COARSEST * scan.wavelength())) + further))
        .toArray();
  }

  /** Finer sources can only help to follow a stated edge, and are tried if they are affordable. */
  private static SourceFit best(
      Scan scan, List<Samples> planes, Support support, Workers workers, Runnable progress) {
    double[] coarse = steps(scan, 0);
    boolean onLattice =
        planes.stream().allMatch(s -> Convolution.isOnLattice(coarse[0], coarse[1], s));
    SourceFit fit =
        new SourceFit(
            planes,
            support,
            onLattice || scan.grid().size() < 1500 ? coarse : steps(scan, 1),
            workers,
            progress);
    if (support.stated()
        && Math.max(fit.lattice.x().step(), fit.lattice.y().step()) > FINE * scan.wavelength()
        && scan.grid().size() <= 10_000) {
      SourceFit fine = new SourceFit(planes, support, steps(scan, 1), workers, progress);
      return fine.score() < 1.1 * fit.score() ? fine : fit;
    }
    return fit;
  }

  /**
   * Further planes with the gain and phase that the first one predicts, since a cable drifts
   * between scans.
   */
  private static List<Samples> inPhase(List<Samples> planes, SourceFit first, Workers workers) {
    List<Samples> out = new ArrayList<>(planes.subList(0, 1));
    for (Samples s : planes.subList(1, planes.size())) {
      if (s.values().length != first.inner().length) {
        throw InputException.at(
            s.file(),
            0,
            "it has other polarisations than the scan. Combine scans of the same ones.");
      }
      int c = Phasors.stronger(s.values());
      double[] g =
          Phasors.gain(
              s.values()[c],
              Radiator.of(first.lattice, List.of(s), workers).forward(first.inner()[c]));
      out.add(
          s.with(
              Arrays.stream(s.values())
                  .map(v -> Phasors.add(new double[v.length], g[0], g[1], v))
                  .toArray(double[][]::new),
              s.setup()));
    }
    return out;
  }

  /**
   * Widens a region degree by degree, while the fit would recover a random source in what is added.
   */
  private static Validity grown(Validity region, SourceFit fit, double frequency) {
    Grid error = fit.lattice.grid(new double[][] {fit.blindness()});
    Spectrum spectrum = new SampledSpectrum(frequency, error, 0);
    double whole =
        fit.lattice.size() * Math.pow(error.x().step() * error.y().step() / (2 * Math.PI), 2);
    double[] b = new double[2];
    double[] angles = {Math.max(0, region.angleX()), Math.max(0, region.angleY())};
    boolean[] open = {true, true};
    for (int turn = 0; open[0] || open[1]; turn++) {
      int axis = turn % 2;
      double edge = angles[axis] + Math.toRadians(1);
      double sum = 0;
      for (int i = 0; i < 64; i++) {
        double along =
            Math.tan(edge + Math.abs(axis == 0 ? region.extraX() : region.extraY()))
                * (i % 2 == 0 ? 1 : -1);
        double across = Math.tan(angles[1 - axis] * (i - 31.5) / 32);
        double scale = spectrum.k() / Math.sqrt(1 + along * along + across * across);
        spectrum.at(scale * (axis == 0 ? along : across), scale * (axis == 0 ? across : along), b);
        sum += Phasors.norm(b) / 64;
      }
      open[axis] &=
          sum < BLIND * whole
              && edge + Math.abs(axis == 0 ? region.extraX() : region.extraY())
                  < Math.toRadians(80);
      angles[axis] = open[axis] ? edge : angles[axis];
    }
    return region.opening(
        angles[0] > 0 ? angles[0] : region.angleX(), angles[1] > 0 ? angles[1] : region.angleY());
  }

  /** Internal: what sources as wide as a scan show of its errors, if its distance allows a fit. */
  public static Optional<Source.Fit> evidence(Scan scan, Workers workers) {
    Samples s = Samples.of("The scan", scan);
    double coarsest = Math.max(scan.grid().x().step(), scan.grid().y().step());
    return scan.setup().distance() >= scan.wavelength() / 2
            && coarsest < scan.wavelength()
            && Math.min(scan.grid().x().count(), scan.grid().y().count()) >= 8
        ? of(
                scan,
                List.of(s),
                Support.of(
                    s.with(
                        s.values(),
                        s.setup().withDiameter(Double.NaN).withCentre(Double.NaN, Double.NaN))),
                workers,
                () -> {})
            .source()
            .fit()
        : Optional.empty();
  }

  /** Internal: whether off-grid samples are few enough to fit as they are, with a matrix. */
  public static boolean takesOffGrid(Samples s) {
    return s.size() <= 2000;
  }
}
