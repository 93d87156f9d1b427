package org.nearzone.scan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.field.InputException;
import org.nearzone.field.Interval;
import org.nearzone.field.Lengths;
import org.nearzone.field.Place;
import org.nearzone.field.Points;
import org.nearzone.field.Scan;
import org.nearzone.field.Units;
import org.nearzone.inverse.Reconstruction;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Workers;
import org.nearzone.propagation.Cuts;
import org.nearzone.propagation.Propagator;
import org.nearzone.propagation.Settings;
import org.nearzone.propagation.Slice;
import org.nearzone.spectrum.MissedPower;
import org.nearzone.spectrum.Periodogram;
import org.nearzone.spectrum.SampledSpectrum;
import org.nearzone.spectrum.Source;
import org.nearzone.spectrum.Spectrum;

/**
 * The error budget that one scan reveals, as half-widths in the field's units.
 *
 * <p>Truncation, aliasing and drift are each turned into small fields on the scan plane, which are
 * propagated like the scan. Noise and position error are random from sample to sample, so their
 * variances are summed through the kernel. So is the residual that equivalent sources leave, which
 * shows what a real scanner does wrong. The terms are combined as a root sum of squares.
 *
 * <pre>{@code
 * ErrorBudget.Band band = ErrorBudget.of(source).at(Points.of(0, 0, 1));
 * double fromNoise = band.of(ErrorBudget.Term.NOISE)[0];
 * }</pre>
 */
public final class ErrorBudget {

  /** The sources of error. */
  public enum Term {
    TRUNCATION,
    NOISE,
    ALIASING,
    POSITION,
    DRIFT,
    /**
     * What sources on the aperture cannot explain, beyond the noise, with the doubt of a retrieved
     * phase or of a correction.
     */
    RESIDUAL;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * The error band at some points, as half-widths in the field's units.
   *
   * @param total the root sum of squares of the terms
   * @param terms in the order of {@link Term}
   */
  public record Band(double[] total, double[][] terms) {
    /**
     * One term of the band.
     *
     * @param term the source of error
     * @return its half-width at each point
     */
    @SuppressWarnings("EnumOrdinal")
    public double[] of(Term term) {
      return terms[term.ordinal()];
    }
  }

  /** A circular Gaussian error lies within twice its rms 98% of the time. */
  private static final double COVERAGE = 2;

  private static final int BLOCKS = BlockVariances.BLOCKS;

  /** The noise is at least this share of the peak, which is a file's rounding. */
  private static final double LEAST_NOISE = 1e-7;

  /** An error field under this share of the peak is left out. */
  private static final double NO_ERROR = 1e-12;

  /** Under this share of the spectrum, the propagating waves are too few to scale the noise by. */
  private static final double LEAST_FILLED = 0.01;

  private final Scan scan;
  private final double noise;
  private final ResidualVariance scatter;
  private final Map<Term, List<Spectrum>> fields;
  private final Map<Term, List<Propagator>> probes;
  private final Map<Term, double[]> variances;

  /** The half-width that waves which missed the scan add at a place. */
  private final ToDoubleFunction<Place> unseen;

  /**
   * Errors that the user states.
   *
   * @param sideways rms position error in x and in y, m
   * @param depth rms position error in z, m
   * @param driftDb amplitude drift from the first sample to the last
   * @param driftDegrees phase drift from the first sample to the last
   */
  public record Stated(double sideways, double depth, double driftDb, double driftDegrees) {
    /** No stated errors. */
    public static final Stated NONE = new Stated(0, 0, 0, 0);

    /**
     * The errors that texts such as "0.1mm,0.05mm" and "0.05dB,2deg" state; either may be empty.
     */
    public static Stated parse(String position, String drift, double wavelength) {
      Stated stated = drift.isEmpty() ? NONE : parseDrift(drift, "‹drift›");
      return position.isEmpty()
          ? stated
          : stated.withPosition(Lengths.parse(position, "‹position-error›"), wavelength);
    }

    /**
     * Internal: the drift that a text such as "0.05dB,2deg" states.
     *
     * @hidden
     */
    public static Stated parseDrift(String text, String what) {
      double db = 0;
      double degrees = 0;
      for (String part : text.split(",", -1)) {
        if (Units.split(part, what).unit().equalsIgnoreCase("db")) {
          db += Units.decibels(part, what);
        } else {
          degrees += Units.degrees(part, what);
        }
      }
      return new Stated(0, 0, db, degrees);
    }

    /**
     * Internal: these errors with the probe's rms position error, sideways and perhaps in z.
     *
     * @hidden
     */
    public Stated withPosition(Lengths rms, double wavelength) {
      double[] at = rms.metres(wavelength, "‹position-error›");
      if (at.length > 2 || Interval.of(at).low() < 0 || Interval.of(at).high() > wavelength / 2) {
        throw new InputException(
            "‹position-error› takes one or two rms lengths under half a wavelength, as in"
                + " 0.1mm,0.05mm. A bare number is in metres.");
      }
      return new Stated(at[0], at[at.length - 1], driftDb, driftDegrees);
    }
  }

  /**
   * The budget of a scan, in its own units.
   *
   * @param scan a planar scan with phase
   * @return its budget
   */
  public static ErrorBudget of(Scan scan) {
    return of(Source.of(scan));
  }

  /**
   * The budget of the scan that a source was made from, in the source's units.
   *
   * @param source one that was made from a scan
   * @return its budget
   * @throws InputException if the source is a pattern or a model
   */
  public static ErrorBudget of(Source source) {
    return of(source, Stated.NONE, Settings.DEFAULT.threads());
  }

  private ErrorBudget(Source source, Stated stated, int threads, Source.@Nullable Fit fit) {
    fields = new EnumMap<>(Term.class);
    probes = new EnumMap<>(Term.class);
    variances = new EnumMap<>(Term.class);
    MissedPower missed = MissedPower.of(source);
    unseen = place -> missed.fieldAt(place, source);
    Scan own = scanOf(source);
    double peak = source.level().peak();
    double gain = peak / own.grid().peak();
    Grid grid = own.grid().scaled(own.grid().components(), gain);
    scan = own.with(grid);
    ScanErrors errors = new ScanErrors(scan);

    scatter =
        fit == null
            ? ResidualVariance.NONE
            : ResidualVariance.of(
                fit.errors().with(Phasors.scaled(fit.errors().values(), gain, false), own.setup()),
                grid);
    // A spectrum's floor takes in errors that follow the field, which a fit tells from noise.
    // Results
    // are stored in single precision, so no scan is cleaner than that.
    double floor = new Periodogram(grid).noise();
    noise =
        Math.max(
            fit != null && floor * floor > 2 * scatter.floor() ? Math.sqrt(scatter.floor()) : floor,
            LEAST_NOISE * peak);
    double plane = scan.setup().plane();
    // Power that missed the scan has side lobes inside the valid region, in proportion to it.
    fields.put(Term.TRUNCATION, Truncation.of(source, Math.sqrt(missed.fedOverSeen())));
    put(Term.ALIASING, errors.aliased(), plane);
    put(Term.DRIFT, errors.drift(stated), plane);
    put(Term.RESIDUAL, steady(source, errors, gain), plane);
    Settings loose = Settings.DEFAULT.withTolerance(-35).withThreads(threads);
    fields.forEach(
        (term, all) ->
            probes.put(term, all.stream().map(field -> Propagator.rough(field, loose)).toList()));
    double[] position = errors.positionVariance(stated);
    blocks(Term.NOISE, p -> noise * noise);
    blocks(Term.POSITION, p -> position[p]);
    blocks(
        Term.RESIDUAL,
        p ->
            Math.max(0, scatter.variance(grid.intensity(p)) - noise * noise)
                + Math.pow(scan.setup().doubt(), 2) * grid.intensity(p));
  }

  /** The fields of the errors that vary slowly over the scan, and of waves that were left in it. */
  private List<Grid> steady(Source source, ScanErrors errors, double gain) {
    Optional<Source.Uncorrected> before = source.uncorrected();
    double doubt =
        Math.hypot(scan.setup().doubt(), before.map(Source.Uncorrected::doubt).orElse(0.0));
    // Sources absorb slow errors unseen, so those are taken to be as large as the quick ones.
    List<Grid> parts = new ArrayList<>(errors.smooth(Math.sqrt(doubt * doubt + scatter.share())));
    for (Grid suspect : before.map(Source.Uncorrected::leftIn).orElse(List.of())) {
      parts.add(suspect.scaled(suspect.components(), gain));
    }
    return parts;
  }

  private ErrorBudget(ErrorBudget other, ToDoubleFunction<Place> unseen) {
    scan = other.scan;
    noise = other.noise;
    scatter = other.scatter;
    fields = other.fields;
    probes = other.probes;
    variances = other.variances;
    this.unseen = unseen;
  }

  /**
   * Internal: this budget without what unseen waves add outside the valid region. A hazard gives no
   * verdict there, and states a doubt instead.
   *
   * @hidden
   */
  public ErrorBudget withoutUnseenWaves() {
    return new ErrorBudget(this, place -> 0);
  }

  private void put(Term term, List<Grid> grids, double plane) {
    double least = NO_ERROR * scan.grid().peak();
    fields.put(
        term,
        grids.stream()
            .filter(g -> g.peak() > least)
            .<Spectrum>map(g -> new SampledSpectrum(scan.frequency(), g, plane))
            .toList());
  }

  /** Keeps the mean of each block's variances. */
  private void blocks(Term term, IntToDoubleFunction variance) {
    variances.put(term, BlockVariances.means(scan.grid(), variance));
  }

  private static Scan scanOf(Source source) {
    return source
        .scan()
        .orElseThrow(
            () ->
                new InputException(
                    "‹uncertainty› is worked out from a measured scan. Drop it for a pattern or a"
                        + " model."));
  }

  /**
   * The same, with errors that the user states. Sources are fitted, if the distance allows, for
   * their residual.
   *
   * @param source one that was made from a scan
   * @param stated position errors and drift that the user knows of
   * @param threads how many to use
   * @return its budget
   * @throws InputException if the source is a pattern or a model
   */
  public static ErrorBudget of(Source source, Stated stated, int threads) {
    Scan scan = scanOf(source);
    Workers workers = new Workers(threads);
    // A filter removes the scatter that shows how good the scanner is, but not the scanner's steady
    // errors. So unless a correction knows its own error, the scan counts as it was measured.
    Optional<Source.Fit> fit =
        source
            .uncorrected()
            .filter(before -> before.doubt() == 0)
            .flatMap(before -> Reconstruction.evidence(before.scan(), workers))
            .or(source::fit)
            .or(() -> Reconstruction.evidence(scan, workers));
    return new ErrorBudget(source, stated, threads, fit.orElse(null));
  }

  /**
   * Internal: the budget without a fit of its own, which on a large scan takes far longer than the
   * rest.
   *
   * @hidden
   */
  public static ErrorBudget quick(Source source, Stated stated, int threads) {
    return new ErrorBudget(source, stated, threads, source.fit().orElse(null));
  }

  /**
   * {@return whether the band rests on a fit's residual, without which it misses a real scanner's
   * errors}
   */
  public boolean hasResidual() {
    return !scatter.equals(ResidualVariance.NONE);
  }

  /**
   * The half-width that another plane from the same scanner adds, where the field has some |E|².
   */
  public double ofMeasurement(double power) {
    return COVERAGE * Math.sqrt(Math.max(noise * noise, scatter.variance(power)));
  }

  /**
   * Internal: error fields whose effects add as a root sum of squares to one standard uncertainty.
   * Random terms are drawn a few times, from a fixed seed.
   *
   * @hidden
   */
  public List<Spectrum> trials() {
    return trials(List.of(Term.values()));
  }

  /**
   * Internal: the error fields of one term.
   *
   * @hidden
   */
  public List<Spectrum> trials(Term term) {
    return trials(List.of(term));
  }

  private List<Spectrum> trials(List<Term> terms) {
    List<Spectrum> all =
        new ArrayList<>(
            terms.stream().flatMap(term -> fields.getOrDefault(term, List.of()).stream()).toList());
    List<double[]> blocks = terms.stream().map(variances::get).filter(Objects::nonNull).toList();
    all.addAll(BlockVariances.draws(scan, blocks));
    return all;
  }

  /** {@return the rms noise of one sample} */
  public double noise() {
    return noise;
  }

  /**
   * The band at the points of a grid.
   *
   * @param x the columns, m
   * @param y the rows, m
   * @param z the range from the aperture, m
   * @return the half-widths, with x running fastest
   */
  public Band at(Axis x, Axis y, double z) {
    return at(
        x.count() * y.count(),
        p -> new double[] {x.at(p % x.count()), y.at(p / x.count()), z},
        probe -> probe.plane(x, y, z));
  }

  /**
   * The band at listed points.
   *
   * @param points the points
   * @return the half-widths, in their order
   */
  public Band at(Points points) {
    return at(
        points.size(),
        p -> new double[] {points.x()[p], points.y()[p], points.z()[p]},
        probe -> probe.points(points).values());
  }

  /**
   * The budgets of two cuts at some ranges: by range, then cut.
   *
   * @param cuts where they lie
   * @param ranges from the aperture, m
   * @return for each range, the band along x and the band along y
   */
  public List<List<Band>> at(Cuts cuts, double[] ranges) {
    Map<Propagator, List<Slice>> slices = new HashMap<>();
    probes
        .values()
        .forEach(term -> term.forEach(probe -> slices.put(probe, probe.cuts(cuts, ranges))));
    return IntStream.range(0, ranges.length)
        .mapToObj(
            r ->
                IntStream.range(0, 2)
                    .mapToObj(
                        cut ->
                            at(
                                cut == 0 ? cuts.x().count() : cuts.y().count(),
                                p ->
                                    new double[] {
                                      cut == 0 ? cuts.x().at(p) : cuts.throughX(),
                                      cut == 0 ? cuts.throughY() : cuts.y().at(p),
                                      ranges[r]
                                    },
                                probe ->
                                    Objects.requireNonNull(slices.get(probe))
                                        .get(r)
                                        .grids()
                                        .get(cut)))
                    .toList())
        .toList();
  }

  private Band at(int n, IntFunction<double[]> place, Function<Propagator, Grid> field) {
    Band band = new Band(new double[n], new double[Term.values().length][n]);
    probes.forEach(
        (term, all) ->
            all.stream()
                .map(field)
                .forEach(
                    grid ->
                        Arrays.setAll(band.of(term), p -> band.of(term)[p] + grid.intensity(p))));
    for (int p = 0; p < n; p++) {
      double[] at = place.apply(p);
      random(at, band, p);
      band.of(Term.TRUNCATION)[p] +=
          Math.pow(unseen.applyAsDouble(new Place(at[0], at[1], at[2])) / COVERAGE, 2);
      for (Term term : Term.values()) {
        // A stated drift is a bound already.
        band.of(term)[p] = (term == Term.DRIFT ? 1 : COVERAGE) * Math.sqrt(band.of(term)[p]);

        band.total[p] = Math.hypot(band.total[p], band.of(term)[p]);
      }
    }
    return band;
  }

  /** Σ variance·|kernel|²: each block counts by the projected solid angle that it fills. */
  private void random(double[] at, Band band, int p) {
    double[] shares = new double[BLOCKS * BLOCKS];
    Axis x = scan.grid().x();
    Axis y = scan.grid().y();
    double h = Math.max(Math.abs(at[2] - scan.setup().plane()), scan.wavelength() / 4);
    double wide = x.count() * x.step() / BLOCKS;
    double high = y.count() * y.step() / BLOCKS;
    double soft = h * h + wide * high / Math.PI;
    double filled = 0;
    for (int b = 0; b < BLOCKS * BLOCKS; b++) {
      int row = b / BLOCKS;
      double dx = at[0] - x.start() + x.step() / 2 - (b % BLOCKS + 0.5) * wide;
      double dy = at[1] - y.start() + y.step() / 2 - (row + 0.5) * high;
      double r2 = dx * dx + dy * dy + soft;
      double share =
          wide * high * soft / (r2 * r2) * x.step() * y.step() / Math.pow(scan.wavelength(), 2);
      filled += share;
      shares[b] = share;
    }
    // Within a wavelength the evanescent part of the noise is still there.
    double scale =
        (scan.grid().components() == 2 ? 2 : 1)
            * (h < scan.wavelength() / 2 && filled < 1 && filled > LEAST_FILLED
                ? 1 / filled
                : 1 / Math.max(1, filled));
    variances.forEach((term, means) -> band.of(term)[p] += scale * Phasors.inner(shares, means));
  }
}
