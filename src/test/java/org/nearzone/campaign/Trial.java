package org.nearzone.campaign;

import static org.nearzone.field.Text.fmt;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nearzone.Exact;
import org.nearzone.campaign.Tally.Count;
import org.nearzone.farfield.Beam;
import org.nearzone.farfield.BeamBands;
import org.nearzone.farfield.Pattern;
import org.nearzone.field.Grid;
import org.nearzone.field.InputException;
import org.nearzone.field.Physics;
import org.nearzone.field.Place;
import org.nearzone.field.Points;
import org.nearzone.hazard.Assessment;
import org.nearzone.hazard.Hazard;
import org.nearzone.hazard.Limit;
import org.nearzone.hazard.Spot;
import org.nearzone.hazard.SweepAssessment;
import org.nearzone.inverse.ArrayDiagnosis;
import org.nearzone.propagation.Propagator;
import org.nearzone.propagation.Settings;
import org.nearzone.scan.ErrorBudget;
import org.nearzone.spectrum.Sky;
import org.nearzone.spectrum.Source;

/** One seed's antenna and scan, put through the product and judged against the truth. */
final class Trial {
  private static final double L = Exact.L;
  private static final double ONE_DB = Math.pow(10, 0.1);

  /**
   * Each kind of place is drawn at so many ranges, and so many at each, since every range costs a
   * transform.
   */
  private static final int RANGES = 3;

  private static final int ACROSS = 12;

  /** The highest densities on so many spheres are tried too: those that pass the limit by least. */
  private static final int CRESTS = 5;

  private final long seed;
  private final Random random;
  private final Tally tally;
  private final RandomArray array;
  private final RandomScan scan;

  /** What went wrong, for whoever has to find out why. */
  final List<String> faults = new ArrayList<>();

  Trial(long seed, Tally tally) {
    this.seed = seed;
    this.tally = tally;
    // Neighbouring seeds would give Random nearly the same first draws.
    random = new Random(new SplittableRandom(seed).nextLong());
    array = RandomArray.draw(random);
    scan = new RandomScan(array, random);
  }

  private void fault(Count count, boolean happened, String format, Object... values) {
    tally.add(count, happened);
    if (happened) {
      faults.add(fmt("seed %d (%s): %s, %s", seed, scan, count, fmt(format, values)));
    }
  }

  /** Runs the trial, with its files in a folder. */
  void run(Path folder) {
    RandomScan.Read read;
    try {
      read = scan.read(folder);
    } catch (InputException refusal) {
      fault(Count.REFUSED, true, "%s", refusal.getMessage());
      return;
    }
    tally.add(Count.REFUSED, false);
    List<Source> sources = read.corrected();
    List<Truth> truths =
        sources.stream()
            .map(one -> new Truth(array.at(one.frequency()), array.width() * L, one.centre()))
            .toList();
    Source source = sources.get(sources.size() - 1);
    Truth truth = truths.get(truths.size() - 1);
    List<Place> places = scattered();
    ErrorBudget budget = ErrorBudget.of(source, ErrorBudget.Stated.NONE, 1);
    judgeHazard(sources, truths, places, budget);
    judgeFarField(source, truth, budget);
    // A level from the radiated power alone is stated to be too high by whatever missed the scan.
    if (!scan.relative) {
      judgeField(source, read.plain(), truth, places, budget);
    }
    if (seed % 2 == 0
        && array.isFlat()
        && scan.axis.step() <= L / 2
        && scan.axis.width() > (array.width() + 4) * L) {
      judgeElements();
    }
    SiteTrial site = new SiteTrial(seed, tally);
    site.add(sources, truths);
    site.run(folder);
    faults.addAll(site.faults);
  }

  /** Places between the antenna and just past its scan, and places in any direction further out. */
  private List<Place> scattered() {
    List<Place> places = new ArrayList<>();
    double half = array.width() / 2 + 1;
    for (int range = 0; range < RANGES; range++) {
      double near = random.nextDouble(1, scan.distance + 2) * L;
      double far = (scan.distance + 2) * L * Math.pow(8, random.nextDouble());
      for (int p = 0; p < ACROSS; p++) {
        places.add(
            new Place(
                (array.centre().x() + random.nextDouble(-half, half)) * L,
                (array.centre().y() + random.nextDouble(-half, half)) * L,
                near));
        double out = far * Math.tan(Math.toRadians(random.nextDouble(70)));
        double turn = random.nextDouble(2 * Math.PI);
        places.add(new Place(out * Math.cos(turn), out * Math.sin(turn), far));
      }
    }
    return places;
  }

  /** Places beyond the scan, within a quarter of a beamwidth of the strongest lobe's axis. */
  private List<Place> inBeam(Truth truth) {
    double spread = 0.25 / array.width();
    List<Place> places = new ArrayList<>();
    for (int range = 0; range < RANGES; range++) {
      double z = (scan.distance + 2) * L * Math.pow(100, random.nextDouble());
      for (int p = 0; p < ACROSS; p++) {
        double u = truth.beam[0] + random.nextDouble(-spread, spread);
        double v = truth.beam[1] + random.nextDouble(-spread, spread);
        double w = Math.sqrt(Math.max(0.01, 1 - u * u - v * v));
        places.add(
            new Place(array.centre().x() * L + z * u / w, array.centre().y() * L + z * v / w, z));
      }
    }
    return places;
  }

  private void judgeHazard(
      List<Source> sources, List<Truth> truths, List<Place> scattered, ErrorBudget budget) {
    double peak = truths.stream().mapToDouble(Truth::peak).max().orElseThrow();
    // From 22 dB under the true peak to 5 dB over it. A third lie within 5 dB of it, where verdicts
    // turn.
    double limit = peak * Math.pow(10, random.nextDouble(-2.2, 0.5));
    // A search with the error band takes ten times as long, so only small scans get one.
    boolean banded = sources.size() == 1 && scan.axis.count() <= 25 && random.nextInt(6) == 0;
    List<Place> beam = inBeam(truths.get(truths.size() - 1));
    List<Place> places = new ArrayList<>(beam);
    places.addAll(scattered);
    truths.stream()
        .flatMap(truth -> truth.crests.stream())
        .filter(crest -> crest.density() > ONE_DB * limit)
        .sorted(Comparator.comparingDouble(Spot::density))
        .limit(CRESTS)
        .forEach(crest -> places.add(crest.place()));
    List<Assessment> all =
        sources.stream()
            .map(one -> Hazard.of(one, Limit.of(limit)))
            .map(one -> banded ? one.withBudget(budget) : one)
            .map(one -> one.assess(1, layers -> {}))
            .toList();
    SweepAssessment sweep = SweepAssessment.of(all, places);
    double edge =
        sources.stream()
            .mapToDouble(one -> Physics.db(one.scan().orElseThrow().edgeLevel()))
            .max()
            .orElseThrow();
    List<SweepAssessment.Worst> found = sweep.places();
    for (int p = 0; p < places.size(); p++) {
      Place at = places.get(p);
      double density =
          truths.stream().mapToDouble(truth -> truth.dipoles.density(at)).max().orElseThrow();
      boolean within = found.get(p).exposure().status() == Assessment.Status.WITHIN;
      if (density > ONE_DB * limit) {
        fault(
            Count.FALSE_WITHIN,
            within,
            "edge %.0f dB: %.2f for %.2f of the limit at %.1f, %.1f, %.1fλ",
            edge,
            found.get(p).exposure().density() / limit,
            density / limit,
            at.x() / L,
            at.y() / L,
            at.z() / L);
      } else if (p < beam.size() && density < limit / 2 && edge <= -30) {
        tally.add(Count.SAFE_WITHIN, within);
      }
    }
    judgeVerdict(sweep, truths, limit, peak, edge);
  }

  /** Holds the run's verdict and its keep-out distance to the truth. */
  private void judgeVerdict(
      SweepAssessment sweep, List<Truth> truths, double limit, double peak, double edge) {
    Assessment worst = sweep.worst();
    boolean doubted = sweep.all().stream().anyMatch(one -> !one.doubts().isEmpty());
    if (edge <= -30) {
      fault(Count.DOUBTED, doubted, "%s", sweep.headline());
    }
    if (peak > ONE_DB * limit) {
      fault(
          Count.FALSE_NOT_EXCEEDED,
          worst.verdict() == Assessment.Verdict.WITHIN,
          "edge %.0f dB: peak %.2f for %.2f of the limit",
          edge,
          worst.peak().density() / limit,
          peak / limit);
    }
    double distance =
        truths.stream().mapToDouble(truth -> truth.safeDistance(limit)).max().orElseThrow();
    // With no keep-out distance, a run is judged above by its peak, which has the 1 dB.
    if (distance > 0 && (worst.safeDistance() > 0 || peak > ONE_DB * limit)) {
      boolean isShort = worst.safeDistance() < 0.95 * distance;
      tally.add(Count.SHORT, isShort);
      fault(
          Count.SILENTLY_SHORT,
          isShort && !doubted,
          "edge %.0f dB: %.2fλ for %.2fλ, limit %.2f of the peak",
          edge,
          worst.safeDistance() / L,
          distance / L,
          limit / peak);
    }
  }

  /** The error of a source's stored components at each of some places, V/m. */
  private double[] errors(Source source, Truth truth, List<Place> places) {
    Grid field =
        new Propagator(source, Settings.DEFAULT.withTolerance(-60).withThreads(1))
            .points(Points.of(places))
            .values();
    double[] errors = new double[places.size()];
    for (int p = 0; p < errors.length; p++) {
      double[] exact =
          truth.dipoles.electric(places.get(p).x(), places.get(p).y(), places.get(p).z());
      for (int c = 0; c < field.components(); c++) {
        int own = scan.only < 0 ? c : scan.only;
        errors[p] =
            Math.hypot(
                errors[p],
                Math.hypot(field.re(c, p) - exact[2 * own], field.im(c, p) - exact[2 * own + 1]));
      }
    }
    return errors;
  }

  private static List<Place> supported(Source source, List<Place> places) {
    return places.stream()
        .filter(at -> source.validity().contains(at.x(), at.y(), at.z()))
        .toList();
  }

  private void judgeField(
      Source source, List<Source> plain, Truth truth, List<Place> scattered, ErrorBudget budget) {
    List<Place> places = supported(source, scattered);
    if (places.isEmpty()) {
      return;
    }
    double[] errors = errors(source, truth, places);
    double[] band = budget.at(Points.of(places)).total();
    IntStream.range(0, errors.length)
        .forEach(p -> tally.add(Count.FIELD_HELD, errors[p] <= band[p]));
    for (Source without : plain) {
      List<Place> shared = supported(without, places);
      if (shared.size() >= ACROSS / 2) {
        ToDoubleFunction<Source> rms =
            one ->
                Physics.powerDb(
                    Arrays.stream(errors(one, truth, shared))
                            .map(e -> Physics.density(e * e))
                            .average()
                            .orElseThrow()
                        / truth.peak());
        double before = rms.applyAsDouble(without);
        double after = rms.applyAsDouble(source);
        fault(
            Count.HARMED, after > Math.max(-45, before + 3), "from %.1f to %.1f dB", before, after);
      }
    }
  }

  private void judgeFarField(Source source, Truth truth, ErrorBudget budget) {
    Pattern pattern = Pattern.of(source);
    Beam beam = pattern.beam();
    BeamBands bands = BeamBands.of(pattern, budget);
    if (Double.isNaN(bands.directivityDb())) {
      return;
    }
    double directivity = Physics.powerDb(4 * Math.PI * truth.beam[2] / truth.dipoles.power(1));
    held(Count.DIRECTIVITY_HELD, beam.directivity(), directivity, bands.directivityDb());
    // Grating lobes can be equally high. Any within 0.5 dB of the highest may be taken for the
    // beam.
    double[] own = truth.climb(truth::intensity, beam.peak().u(), beam.peak().v());
    double[] top = own[2] > Math.pow(10, -0.05) * truth.beam[2] ? own : truth.beam;
    Sky.Lobe lobe = new Sky.Lobe(top[0], top[1], top[2]);
    held(Count.POINTING_HELD, beam.azimuth(), lobe.azimuth(), bands.azimuthDegrees());
    held(Count.POINTING_HELD, beam.elevation(), lobe.elevation(), bands.elevationDegrees());
    if (!Double.isNaN(beam.highestSideLobe())) {
      held(
          Count.SIDE_LOBE_HELD,
          beam.highestSideLobe(),
          truth.highestSideLobe(own, source.validity()),
          bands.sideLobeDb());
    }
  }

  private void held(Count count, double found, double exact, double band) {
    boolean inside = Math.abs(found - exact) <= band;
    tally.add(count, inside);
    if (!inside) {
      faults.add(
          fmt("seed %d (%s): not %s, %.3f ± %.3f for %.3f", seed, scan, count, found, band, exact));
    }
  }

  private void judgeElements() {
    ArrayDiagnosis found =
        ArrayDiagnosis.of(
            scan.clean(Exact.FREQUENCY),
            array.places().stream().map(at -> new Place(at.x() * L, at.y() * L, 0)).toList(),
            array.commanded().stream()
                .flatMapToDouble(w -> DoubleStream.of(w.getReal(), w.getImaginary()))
                .toArray());
    for (int n = 0; n < array.places().size(); n++) {
      ArrayDiagnosis.Status status = found.elements().get(n).status();
      if (array.dead().get(n)) {
        tally.add(Count.DEAD_FOUND, status == ArrayDiagnosis.Status.DEAD);
      } else {
        fault(
            Count.FALSE_ALARM,
            status == ArrayDiagnosis.Status.DEAD || status == ArrayDiagnosis.Status.OFF,
            "residual %.0f dB",
            found.residualDb());
      }
    }
  }
}
