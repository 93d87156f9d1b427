package org.nearzone;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nearzone.check.FileChecks;
import org.nearzone.compare.Measurement;
import org.nearzone.field.Check;
import org.nearzone.field.Correction;
import org.nearzone.field.Gridding;
import org.nearzone.field.InputException;
import org.nearzone.field.Interval;
import org.nearzone.field.Physics;
import org.nearzone.field.Samples;
import org.nearzone.field.Scan;
import org.nearzone.field.Setup;
import org.nearzone.field.Text;
import org.nearzone.field.Units;
import org.nearzone.format.FileContent;
import org.nearzone.inverse.IrregularSolver;
import org.nearzone.inverse.Reconstruction;
import org.nearzone.inverse.Support;
import org.nearzone.numeric.Workers;
import org.nearzone.propagation.Settings;
import org.nearzone.scan.Backlash;
import org.nearzone.scan.Combination;
import org.nearzone.scan.Corrected;
import org.nearzone.scan.Drift;
import org.nearzone.scan.GateChoice;
import org.nearzone.scan.Polarisations;
import org.nearzone.scan.ScanChecks;
import org.nearzone.scan.ScatterFilter;
import org.nearzone.spectrum.Source;

/** The hints that join, mend and fit a file's samples, carried out in their order. */
final class Mending {
  /** The checks that are made once a file's samples lie on a grid. */
  private static final Set<Check.Kind> OF_SCANS =
      Set.of(Check.Kind.DIVERGING_WAVE, Check.Kind.POSITIVE_DELAY, Check.Kind.STATED_POWER);

  private final Set<Check> told = new HashSet<>();
  private final Inputs inputs;
  private final Workers workers;
  private final Map<Double, Findings> findings = new ConcurrentHashMap<>();

  /** The samples that each scan was made from, for a fit of sources. */
  private final Map<Double, List<Samples>> planes = new ConcurrentHashMap<>();

  /** Each scan as it was before corrections took waves out of it, where any did. */
  private final Map<Double, Source.Uncorrected> uncorrected = new ConcurrentHashMap<>();

  /** The variance of the corrections' own errors at each frequency, as a share of the power. */
  private final Map<Double, Double> variances = new ConcurrentHashMap<>();

  /** The main scan's gate, which every other file follows. */
  private volatile @Nullable GateChoice gate;

  /** What a file is to the main scan. */
  private enum Role {
    MAIN,
    SECOND_POLARISATION,
    FURTHER_PLANE
  }

  Mending(Inputs inputs, Workers workers) {
    this.inputs = inputs;
    this.workers = workers;
  }

  private boolean has(String hint) {
    return inputs.any(List.of(hint));
  }

  Findings findings(double frequency) {
    return findings.getOrDefault(frequency, Findings.NONE);
  }

  private void note(double frequency, UnaryOperator<Findings> change) {
    findings.compute(frequency, (f, known) -> change.apply(known == null ? Findings.NONE : known));
  }

  /** Keeps a correction's report, and warns of anything but plain success. */
  private Scan noted(Corrected done) {
    note(done.scan().frequency(), known -> known.with(done.report()));
    variances.merge(done.scan().frequency(), done.doubt() * done.doubt(), Double::sum);
    if (done.report().outcome() != Correction.Outcome.APPLIED) {
      inputs.warn(done.report().finding());
    }
    return done.scan();
  }

  List<Scan> scans(FileContent content) {
    List<Scan> ungated = sweep(content, Role.MAIN);
    List<Scan> scans = gated(ungated, content, Role.MAIN);
    if (has("pol2")) {
      FileContent second = inputs.secondPolarisation();
      List<Scan> others = sweep(second, Role.SECOND_POLARISATION);
      ungated = paired(ungated, content, others, second);
      scans = paired(scans, content, gated(others, second, Role.SECOND_POLARISATION), second);
    }
    Map<FileContent, List<Scan>> further = new LinkedHashMap<>();
    inputs
        .text("combine")
        .lines()
        .map(name -> inputs.further(Path.of(name)))
        .forEach(
            other ->
                further.put(
                    other, gated(sweep(other, Role.FURTHER_PLANE), other, Role.FURTHER_PLANE)));
    List<String> files =
        Stream.concat(Stream.of(content), further.keySet().stream())
            .map(FileContent::name)
            .toList();
    Settings settings = Settings.DEFAULT.withThreads(workers.threads());
    List<Scan> done = new ArrayList<>();
    for (Scan own : scans) {
      List<Scan> all = new ArrayList<>(List.of(own));
      further.forEach(
          (other, sweep) -> all.add(at(sweep, other, own, content).atLevelOf(own, other.name())));
      Scan scan =
          further.isEmpty() || has("reconstruct")
              ? own
              : noted(Combination.of(all, files, settings));
      ScanChecks.requirePlausible(scan, content.name());
      scan = has("filter-scatter") ? noted(ScatterFilter.of(scan, settings)) : scan;
      for (Scan other : all) {
        scan = scan.with(scan.setup().withChecks(other.setup().checks()));
      }
      scan = FileChecks.ofWholeScan(scan, content.name());
      done.add(scan);
      Scan before = at(ungated, content, own, content);
      double doubt = Math.sqrt(variances.getOrDefault(own.frequency(), 0.0));
      if (doubt > 0 || !Arrays.deepEquals(before.grid().values(), scan.grid().values())) {
        uncorrected.put(own.frequency(), new Source.Uncorrected(before, doubt));
      }
      if (has("reconstruct")) {
        List<Samples> listed =
            new ArrayList<>(
                planes.getOrDefault(own.frequency(), List.of(Samples.of(content.name(), scan))));
        IntStream.range(1, all.size())
            .forEach(i -> listed.add(Samples.of(files.get(i), all.get(i))));
        planes.put(own.frequency(), listed);
      }
    }
    warnOfChecks(done);
    ScanChecks.warn(done, inputs::warn);
    return done;
  }

  /** Warns of each notable check once. The reader has told of its own. */
  private void warnOfChecks(List<Scan> scans) {
    List<Check> all = new ArrayList<>();
    scans.forEach(scan -> all.addAll(scan.setup().checks()));
    for (Check check : Check.worstOfEach(all)) {
      if (check.isNotable() && OF_SCANS.contains(check.kind()) && told.add(check)) {
        inputs.warn(check.finding());
      }
    }
  }

  private static List<Scan> paired(
      List<Scan> scans, FileContent content, List<Scan> others, FileContent second) {
    return scans.stream()
        .map(scan -> Polarisations.paired(scan, at(others, second, scan, content), second.name()))
        .toList();
  }

  /** One file's scans, with the scanner's own errors taken out. */
  private List<Scan> sweep(FileContent content, Role role) {
    boolean main = role == Role.MAIN;
    Setup.Polarisation stated = inputs.options().polarisation();
    List<Scan> scans =
        content.requireSamples().stream()
            .map(samples -> regular(samples, main))
            .map(
                scan ->
                    stated == Setup.Polarisation.UNSTATED || !main
                        ? scan
                        : scan.with(scan.setup().withPolarisation(stated)))
            .toList();
    scans = FileChecks.ofSweep(scans, content.name(), inputs.options().flag("conjugate"));
    warnOfChecks(scans);
    if (!has("backlash")) {
      return scans;
    }
    String size = inputs.text("backlash");
    List<Corrected> mended =
        size.equalsIgnoreCase("auto")
            ? Backlash.removeFound(scans)
            : Backlash.removeStated(
                Units.length(size, scans.get(scans.size() / 2).wavelength(), "--backlash"), scans);
    inputs.warn(content.name() + ": " + mended.get(0).report().finding());
    if (main) {
      mended.forEach(one -> note(one.scan().frequency(), known -> known.with(one.report())));
    }
    return mended.stream().map(Corrected::scan).toList();
  }

  /** The frequencies of one file's sweep that are asked for, after any gate. */
  private List<Scan> gated(List<Scan> sweep, FileContent content, Role role) {
    if (!has("gate")) {
      return sweep;
    }
    if (role == Role.MAIN) {
      GateChoice chosen = gate(sweep);
      gate = chosen;
      sweep.forEach(scan -> note(scan.frequency(), known -> known.with(chosen.gate())));
      return picked(chosen.applyTo(sweep).stream().map(this::noted).toList(), content.name());
    }
    GateChoice followed =
        Objects.requireNonNull(gate)
            .adapted(main -> role == Role.FURTHER_PLANE ? main.movedTo(sweep) : main.on(sweep));
    return picked(followed.applyTo(sweep).stream().map(Corrected::scan).toList(), content.name());
  }

  /**
   * A measurement with the scan's gate, if it has one. A gate also cuts an antenna's own ringing.
   */
  Measurement gated(Measurement measured) {
    GateChoice main = gate;
    if (main == null || !main.isApplied()) {
      return measured;
    }
    try {
      List<Scan> sweep =
          measured.samples().stream().map(s -> Gridding.toScan(s, note -> {})).toList();
      if (!sweep.isEmpty()) {
        return new Measurement(
            measured.file(),
            main.adapted(own -> own.movedTo(sweep)).applyTo(sweep).stream()
                .map(s -> Samples.of(measured.file(), s.scan()))
                .toList(),
            List.of());
      }
    } catch (InputException notASweepOfPlanes) {
      // The warning below covers it.
    }
    inputs.warn(
        measured.file()
            + " cannot be gated like the scan: that needs a fine sweep with phase, on one regular"
            + " plane. What the gate took from the scan counts as error here; try without --gate.");
    return measured;
  }

  private GateChoice gate(List<Scan> sweep) {
    if (inputs.text("gate").equalsIgnoreCase("auto")) {
      return GateChoice.automatic(sweep);
    }
    String[] ends = inputs.text("gate").split(",", -1);
    double[] delays =
        Arrays.stream(ends)
            .mapToDouble(
                end ->
                    end.matches("[-+]?0+\\.?0*[a-zµ]*")
                        ? 0
                        : (end.startsWith("-") ? -1 : 1)
                            * Units.seconds(end.replaceFirst("^-", ""), "--gate"))
            .toArray();
    if (delays.length != 2) {
      throw new InputException("--gate takes auto, or two delays, as in --gate 0ns,2ns.");
    }
    return GateChoice.stated(sweep, new Interval(delays[0], delays[1]));
  }

  /** The frequencies of a gated sweep that --freq asks for. */
  private List<Scan> picked(List<Scan> sweep, String file) {
    double[] wanted = inputs.options().frequencies();
    List<Scan> some =
        sweep.stream()
            .filter(
                scan ->
                    wanted.length == 0
                        || Arrays.stream(wanted)
                            .anyMatch(f -> Physics.sameFrequency(f, scan.frequency())))
            .toList();
    if (some.size() < wanted.length) {
      throw InputException.at(
          file,
          0,
          "it holds "
              + Text.frequencies(sweep.stream().mapToDouble(Scan::frequency).toArray())
              + ". Pick from those with --freq.");
    }
    return some;
  }

  private Scan regular(Samples listed, boolean main) {
    if (!inputs.options().flag("irregular")) {
      try {
        return Gridding.toScan(listed, inputs::warn);
      } catch (InputException e) {
        // Repeated points are refused unless they measure drift; a fit of sources takes any
        // positions.
        if (Drift.find(listed).isEmpty()
            && !(has("reconstruct") && e.needs().equals("irregular"))) {
          throw e;
        }
      }
    }
    Optional<Drift> drift = Drift.find(listed);
    if (drift.isPresent()) {
      inputs.warn(drift.get().report().finding());
      note(listed.frequency(), known -> main ? known.with(drift.get()) : known);
      return regular(drift.get().samples(), main);
    }
    IrregularSolver.Solution solution = IrregularSolver.solve(listed, workers);
    note(listed.frequency(), known -> known.withResidual(solution.residualDb()));
    solution.warnings(listed).forEach(inputs::warn);
    if (main
        && Reconstruction.takesOffGrid(listed)
        && !inputs.any(List.of("pol2", "gate", "backlash", "filter-scatter"))) {
      Samples sound = listed.filter(listed::isSound);
      planes.put(
          listed.frequency(),
          List.of(
              sound.with(
                  Arrays.copyOf(sound.values(), Math.min(2, sound.values().length)),
                  sound.setup())));
    }
    return solution.scan();
  }

  private static Scan at(List<Scan> all, FileContent file, Scan like, FileContent main) {
    return all.stream()
        .filter(s -> Physics.sameFrequency(s.frequency(), like.frequency()))
        .findFirst()
        .orElseThrow(
            () ->
                InputException.at(
                    file.name(),
                    0,
                    "it lacks "
                        + Text.frequency(like.frequency())
                        + ", which "
                        + main.name()
                        + " holds. Pick shared frequencies with --freq."));
  }

  /** The source that a scan from {@link #scans} describes, before any probe correction. */
  Source source(Scan scan, Runnable progress) {
    Source source = fitted(scan, progress);
    Source.Uncorrected before = uncorrected.get(scan.frequency());
    return before == null ? source : source.correctedFrom(before);
  }

  private Source fitted(Scan scan, Runnable progress) {
    if (!has("reconstruct")) {
      return Source.of(scan);
    }
    List<Samples> listed = Objects.requireNonNull(planes.get(scan.frequency()));
    // What a probe receives comes from an antenna that is wider by the probe's own mouth.
    Support support = inputs.support(listed.get(0));
    Reconstruction fit =
        Reconstruction.of(
            scan,
            listed,
            has("probe") && support.stated() ? support.grown(scan.wavelength() / 2) : support,
            workers,
            progress);
    fit.warnings().forEach(inputs::warn);
    note(scan.frequency(), known -> known.with(fit));
    return fit.source();
  }
}
