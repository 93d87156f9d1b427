package org.nearzone.cli;

import static org.nearzone.field.Text.fmt;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.Grid;
import org.nearzone.field.Gridding;
import org.nearzone.field.InputException;
import org.nearzone.field.Physics;
import org.nearzone.field.Samples;
import org.nearzone.field.Scan;
import org.nearzone.field.Setup;
import org.nearzone.field.Text;
import org.nearzone.format.Content;
import org.nearzone.inverse.IrregularSolver;
import org.nearzone.propagation.Settings;
import org.nearzone.scan.ScanChecks;
import org.nearzone.scan.ScanRepair;
import picocli.CommandLine.Option;

/** The flags that turn files into scans: polarisations, irregular samples and repairs. */
final class ScanFlags {
  @Option(
      names = {"--pol2", "--ey"},
      order = 30,
      paramLabel = "FILE",
      description = "The second polarisation (Ey), if it is in its own file.")
  @Nullable Path second;

  @Option(
      names = "--combine",
      order = 33,
      paramLabel = "FILE",
      description = "Another scan of the antenna at another distance; may be repeated.")
  List<Path> others = new ArrayList<>();

  @Option(
      names = "--filter-scatter",
      order = 34,
      description = "Remove waves that do not come from the aperture; needs --diameter.")
  boolean filter;

  /** The residual of each irregular solution, dB, by frequency. */
  final Map<Double, Double> residuals = new ConcurrentHashMap<>();

  boolean isSet(FileFlags flags) {
    return second != null || flags.irregular || filter || !others.isEmpty();
  }

  /** The scans in a file, with all that the flags ask for done to them. */
  List<Scan> scans(Content content, FileFlags flags, Run run) {
    List<Samples> more =
        second == null ? List.of() : flags.read(second, true, run).requireSamples();
    List<List<Samples>> further = new ArrayList<>();
    for (Path other : others) {
      further.add(flags.read(other, false, run).requireSamples());
    }
    List<Scan> scans = new ArrayList<>();
    for (Samples samples : content.requireSamples()) {
      Scan scan = scan(samples, flags, run);
      scan =
          flags.polarisation == Setup.Polarisation.UNSTATED
              ? scan
              : scan.with(scan.setup().withPolarisation(flags.polarisation));
      scan =
          more.isEmpty()
              ? scan
              : paired(
                  scan,
                  scan(at(more, samples), flags, run).atLevelOf(scan, more.get(0).file()),
                  more.get(0).file());
      if (!further.isEmpty()) {
        List<Scan> all = new ArrayList<>(List.of(scan));
        further.forEach(
            other ->
                all.add(
                    scan(at(other, samples), flags, run)
                        .atLevelOf(all.get(0), other.get(0).file())));
        scan = ScanRepair.combine(all, Settings.DEFAULT.withThreads(run.threads), run::warn);
      }
      ScanChecks.requirePlausible(scan, content.name());
      scans.add(filter ? ScanRepair.filter(scan, Settings.DEFAULT.withThreads(run.threads)) : scan);
    }
    return scans;
  }

  private Scan scan(Samples samples, FileFlags flags, Run run) {
    if (!flags.irregular) {
      return Gridding.toScan(samples, run::warn);
    }
    IrregularSolver.Solution solution = IrregularSolver.solve(samples, run.workers);
    residuals.merge(samples.frequency(), solution.residualDb(), Math::max);
    if (solution.used() < samples.size()) {
      run.warn(
          samples.file()
              + ": "
              + (samples.size() - solution.used())
              + " spoiled samples are left out.");
    }
    if (solution.residualDb() > -20) {
      run.warn(
          fmt(
              "%s: propagating waves explain the samples only to %.1f dB. Check the positions and"
                  + " the time convention.",
              samples.file(), solution.residualDb()));
    }
    return solution.scan();
  }

  private static Samples at(List<Samples> all, Samples like) {
    return all.stream()
        .filter(s -> Physics.sameFrequency(s.frequency(), like.frequency()))
        .findFirst()
        .orElseThrow(
            () ->
                InputException.at(
                    all.get(0).file(),
                    0,
                    "it lacks "
                        + Text.frequency(like.frequency())
                        + ", which "
                        + like.file()
                        + " holds. Pick shared frequencies with --freq."));
  }

  private static Scan paired(Scan one, Scan two, String file) {
    Grid a = one.grid();
    Grid b = two.grid();
    if (a.components() + b.components() != 2 || one.setup().absolute() != two.setup().absolute()) {
      throw InputException.at(
          file,
          0,
          "--pol2 needs two files of one polarisation each, in the same units. Drop it if the scan"
              + " holds both.");
    }
    double miss =
        Math.abs(a.x().start() - b.x().start())
            + Math.abs(a.x().end() - b.x().end())
            + Math.abs(a.y().start() - b.y().start())
            + Math.abs(a.y().end() - b.y().end())
            + Math.abs(one.setup().plane() - two.setup().plane());
    if (a.x().count() != b.x().count() || a.size() != b.size() || miss > 0.01 * a.x().step()) {
      throw InputException.at(
          file,
          0,
          "the two polarisations are on different grids: "
              + ScanChecks.describe(two)
              + " here, and "
              + ScanChecks.describe(one)
              + " in the scan. Scan both on one grid.");
    }
    boolean swapped =
        one.setup().polarisation() == Setup.Polarisation.Y
            || two.setup().polarisation() == Setup.Polarisation.X;
    if (swapped
        && (one.setup().polarisation() == Setup.Polarisation.X
            || two.setup().polarisation() == Setup.Polarisation.Y)) {
      throw InputException.at(
          file, 0, "both files hold the same polarisation. Give the other one as --pol2.");
    }
    Grid both =
        new Grid(
            a.x(),
            a.y(),
            swapped
                ? new double[][] {b.values()[0], a.values()[0]}
                : new double[][] {a.values()[0], b.values()[0]});
    return new Scan(
        one.frequency(), both, one.setup().withPolarisation(Setup.Polarisation.UNSTATED));
  }
}
