package org.nearzone.inverse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nearzone.field.Correction;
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
 * <pre>{@code
 * Source fitted = Reconstruction.of(scan, Support.of(scan).rectangle(0.3, 0.2)).source();
 * }</pre>
 *
 * @param source the result, which serves wherever a source does
 * @param support where the sources lie
 * @param spacing how far apart they are, m
 * @param damping Tikhonov's parameter, as a share of the operator's gain
 * @param residualDb the norm of what they leave unexplained, over that of the samples
 * @param warnings what the user should know
 * @param report what the fit changed, and whether the scan bore out the support
 */
public record Reconstruction(
    Source source,
    Support support,
    double spacing,
    double damping,
    double residualDb,
    List<String> warnings,
    Correction report) {
  /** Sources further apart than half a wavelength would have grating lobes. */
  private static final double COARSEST = 0.5005;

  /** Below this spacing in wavelengths, a finer lattice follows a hard edge no better. */
  private static final double FINE = 0.3;

  /** Real scans fit to 30 dB or better, so a residual above this points to a mistake. */
  private static final double POOR_DB = -25;

  /**
   * Sources as wide as the scan replace the stated ones if they leave under this share of their
   * error.
   */
  private static final double FAR_BETTER = 0.25;

  /** A point source's field is too peaked to fit from nearer than this many wavelengths. */
  private static final double NEAREST = 0.25;

  /** A misfit under this share of the power is rounding, even where the scan has no noise. */
  private static final double NOISELESS = 1e-7;

  /**
   * A fit is taken to absorb at most this share of the noise, which keeps its correction finite.
   */
  private static final double MOST_ABSORBED = 0.8;

  /** Under this many samples, a matrix serves for sources that are not on the scan's lattice. */
  private static final int SMALL_SCAN = 1500;

  /** Finer sources are tried only up to this many samples. */
  private static final int AFFORDABLE_SAMPLES = 10_000;

  /**
   * Finer sources are kept unless their error is this much higher, since they follow an edge
   * better.
   */
  private static final double AS_GOOD = 1.1;

  /** A scan needs this many lines each way for a fit to say anything of its errors. */
  private static final int FEWEST_LINES = 8;

  /** Up to this many samples fit as a dense matrix. */
  private static final int MOST_OFF_GRID = 2000;

  /**
   * Fits sources to a scan, on the disc that it states or else as wide as the scan.
   *
   * @param scan one that states its distance
   * @return the fit
   * @throws InputException if the distance is unknown, or under a quarter of a wavelength
   */
  public static Reconstruction of(Scan scan) {
    return of(scan, Support.of(scan));
  }

  /**
   * Fits sources on a support to a scan.
   *
   * @param scan one that states its distance
   * @param support where the antenna lies
   * @return the fit
   * @throws InputException if the distance is unknown or too short, or the support is not behind
   *     the scan
   */
  public static Reconstruction of(Scan scan, Support support) {
    return of(
        scan,
        List.of(Samples.of("The scan", Source.of(scan).scan().orElseThrow())),
        support,
        Workers.all(),
        () -> {});
  }

  /**
   * Internal: fits the samples of several planes, the first of which a scan stands for.
   *
   * @hidden
   */
  public static Reconstruction of(
      Scan scan, List<Samples> listed, Support support, Workers workers, Runnable progress) {
    requireDistances(listed);
    Samples first = listed.get(0);
    support.requireBehind(first);
    Source plain = Source.of(scan);
    Function<List<Samples>, SourceFit> best =
        planes -> best(scan, planes, support, workers, progress);
    SourceFit fit = best.apply(List.of(first));
    List<Samples> planes = inPhase(listed, fit, workers);
    fit = planes.size() > 1 ? best.apply(planes) : fit;
    double meanPower = energy(planes) / planes.stream().mapToInt(Samples::size).sum();
    List<String> warnings = new ArrayList<>();
    double floor =
        support.stated()
            ? 2 * Math.pow(new Periodogram(scan.grid()).noise(), 2) + NOISELESS * meanPower
            : Math.pow(10, POOR_DB / 10) * meanPower;
    Supplier<SourceFit> wide =
        () -> new SourceFit(planes, Support.behind(first), steps(scan, 0), workers, progress);
    SourceFit wider = fit.score() > floor ? wide.get() : null;
    if (wider != null && wider.score() < FAR_BETTER * fit.score()) {
      if (support.stated()) {
        warnings.add(
            first.file()
                + ": the antenna's stated size is too small for the fit, or off centre: sources"
                + " as wide as the scan explain the samples far better, and are used instead."
                + " Check ‹diameter› or ‹aperture›, ‹centre› and ‹distance›.");
      }
      fit = wider;
    }
    double[][] sources = fit.sources();
    Validity region =
        plain.validity().from(Math.max(plain.validity().nearest(), scan.wavelength() / 2));
    if (fit.support.stated()) {
      Extrapolation beyond =
          new Extrapolation(
              fit, spectrum(scan, fit, sources), planes, steps(scan, 0), workers, progress);
      if (beyond.holds()) {
        region = beyond.grown(plain, region);
      } else {
        warnings.add(
            first.file()
                + ": sources on the stated aperture match the scan only by radiating far more"
                + " outside it, so sources as wide as the scan are used instead. The radiators may"
                + " lie behind or in front of the aperture: check ‹distance›, and the antenna's"
                + " size.");
        fit = wider == null ? wide.get() : wider;
        sources = fit.sources();
      }
    }
    return result(plain, region, fit, sources, planes, warnings);
  }

  private static double energy(List<Samples> planes) {
    return planes.stream()
        .flatMap(s -> Arrays.stream(s.values()))
        .mapToDouble(Phasors::normSquared)
        .sum();
  }

  /** The result of a fit, which takes the plain scan's place over a region. */
  private static Reconstruction result(
      Source plain,
      Validity region,
      SourceFit fit,
      double[][] sources,
      List<Samples> planes,
      List<String> warnings) {
    Samples first = planes.get(0);
    int count = planes.stream().mapToInt(Samples::size).sum();
    double[][] left = fit.residual(sources);
    double residualDb =
        Physics.powerDb(
            Arrays.stream(left).mapToDouble(Phasors::normSquared).sum() / energy(planes));
    if (residualDb > POOR_DB) {
      warnings.add(
          first.file()
              + ": sources on the aperture explain the samples poorly. Check the distance, the"
              + " positions and the time convention.");
    }
    Spectrum spectrum = spectrum(plain.scan().orElseThrow(), fit, sources);
    Source source =
        new Source(
            spectrum,
            spectrum,
            plain.x(),
            plain.y(),
            region,
            plain.level(),
            plain.setup(),
            new Source.Origin.Scanned(
                plain.scan().orElseThrow(), errors(fit, sources, first, left, count), null));
    Correction report =
        new Correction(
            "reconstruct",
            warnings.isEmpty() ? Correction.Outcome.APPLIED : Correction.Outcome.DOUBTFUL,
            residualDb,
            Physics.powerDb(source.radiatedPower() / plain.radiatedPower()),
            warnings.isEmpty()
                ? "Sources on " + fit.support + " explain the samples."
                : String.join(" ", warnings));
    return new Reconstruction(
        source,
        fit.support,
        Math.max(fit.lattice.x().step(), fit.lattice.y().step()),
        fit.damping(),
        residualDb,
        List.copyOf(warnings),
        report);
  }

  private static void requireDistances(List<Samples> listed) {
    for (Samples s : listed) {
      if (!(s.setup().distance() >= 0 && Interval.of(s.z()).low() >= NEAREST * s.wavelength())) {
        throw InputException.at(
            s.file(),
            0,
            "fitting sources needs the distance from the aperture, and a quarter of a wavelength or"
                + " more. Give it with ‹distance›.");
      }
    }
  }

  private static Spectrum spectrum(Scan scan, SourceFit fit, double[][] sources) {
    return new SampledSpectrum(scan.frequency(), fit.lattice.grid(sources), 0);
  }

  /** What a fit to so many samples shows of their errors, given what it left of them. */
  private static Source.Fit errors(
      SourceFit fit, double[][] sources, Samples first, double[][] left, int count) {
    // The fit absorbs one sample's noise for each wave that the support can radiate.
    double waves = Math.PI * fit.support.area() / Math.pow(first.wavelength(), 2);
    double absorbed = Math.min(MOST_ABSORBED, Math.min(fit.lattice.size(), waves) / count);
    double[][] doubt = fit.inner();
    IntStream.range(0, doubt.length).forEach(c -> Phasors.add(doubt[c], -1, sources[c]));
    return new Source.Fit(
        first.with(Phasors.scaled(left, 1 / Math.sqrt(1 - absorbed), false), first.setup()),
        fit.lattice.grid(doubt));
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
        planes.stream().allMatch(s -> PlaneSamples.areOnLattice(coarse[0], coarse[1], s));
    SourceFit fit =
        new SourceFit(
            planes,
            support,
            onLattice || scan.grid().size() < SMALL_SCAN ? coarse : steps(scan, 1),
            workers,
            progress);
    if (support.stated()
        && Math.max(fit.lattice.x().step(), fit.lattice.y().step()) > FINE * scan.wavelength()
        && scan.grid().size() <= AFFORDABLE_SAMPLES) {
      SourceFit fine = new SourceFit(planes, support, steps(scan, 1), workers, progress);
      return fine.score() < AS_GOOD * fit.score() ? fine : fit;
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
              ForwardOperator.of(first.lattice, List.of(s), workers).forward(first.inner()[c]));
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
   * Internal: what sources as wide as a scan show of its errors, if its distance allows a fit.
   *
   * @hidden
   */
  public static Optional<Source.Fit> evidence(Scan scan, Workers workers) {
    Samples s = Samples.of("The scan", scan);
    double coarsest = Math.max(scan.grid().x().step(), scan.grid().y().step());
    return scan.setup().distance() >= scan.wavelength() / 2
            && coarsest < scan.wavelength()
            && Math.min(scan.grid().x().count(), scan.grid().y().count()) >= FEWEST_LINES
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

  /**
   * Internal: whether off-grid samples are few enough to fit as they are, with a matrix.
   *
   * @hidden
   */
  public static boolean takesOffGrid(Samples s) {
    return s.size() <= MOST_OFF_GRID;
  }
}
