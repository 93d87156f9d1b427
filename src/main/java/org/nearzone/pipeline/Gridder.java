package org.nearzone.pipeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.nearzone.check.FileChecks;
import org.nearzone.field.Gridding;
import org.nearzone.field.InputException;
import org.nearzone.field.Options;
import org.nearzone.field.Samples;
import org.nearzone.field.Scan;
import org.nearzone.field.Setup;
import org.nearzone.format.FileContent;
import org.nearzone.format.FileOption;
import org.nearzone.inverse.IrregularSolver;
import org.nearzone.inverse.Reconstruction;
import org.nearzone.scan.Drift;

/** Lays a file's samples on a regular grid, once any drift of the receiver is taken out. */
record Gridder(Options given, Context context, boolean main) {
  /** The scan at each frequency, after the checks that need the whole sweep. */
  List<ScanState> checkedSweep(FileContent content) {
    List<ScanState> sweep = new ArrayList<>();
    List<Scan> scans = new ArrayList<>();
    for (Samples samples : content.requireSamples()) {
      ScanState state = onGrid(content.name(), samples, CorrectionLog.EMPTY);
      sweep.add(state);
      scans.add(withStatedPolarisation(state.scan()));
    }
    List<Scan> checked = FileChecks.ofSweep(scans, content.name(), given.has(FileOption.CONJUGATE));
    FinalCheck.warnOfChecks(checked, context);
    for (int f = 0; f < sweep.size(); f++) {
      sweep.set(f, sweep.get(f).withScan(checked.get(f)).withUncorrected(checked.get(f)));
    }
    return sweep;
  }

  private Scan withStatedPolarisation(Scan scan) {
    Setup.Polarisation stated =
        given.get(FileOption.POLARISATION).orElse(Setup.Polarisation.UNSTATED);
    return main && stated != Setup.Polarisation.UNSTATED
        ? scan.with(scan.setup().withPolarisation(stated))
        : scan;
  }

  private ScanState onGrid(String file, Samples samples, CorrectionLog log) {
    if (!given.has(FileOption.IRREGULAR)) {
      try {
        return ScanState.of(file, Gridding.toScan(samples, context::warn), log);
      } catch (InputException notAGrid) {
        // Repeated points are refused unless they measure drift. A fit of sources takes any
        // positions.
        boolean canBeFitted =
            given.has(ScanOption.RECONSTRUCT)
                && notAGrid.needs().equals(FileOption.IRREGULAR.name());
        if (Drift.find(samples).isEmpty() && !canBeFitted) {
          throw notAGrid;
        }
      }
    }
    Optional<Drift> drift = Drift.find(samples);
    if (drift.isPresent()) {
      context.warn(drift.get().report().finding());
      return onGrid(file, drift.get().samples(), log.with(drift.get()));
    }
    return solved(file, samples, log);
  }

  /** The regular scan that best explains irregular samples. */
  private ScanState solved(String file, Samples samples, CorrectionLog log) {
    IrregularSolver.Solution solution = IrregularSolver.solve(samples, context.workers());
    solution.warnings(samples).forEach(context::warn);
    ScanState state = ScanState.of(file, solution.scan(), log.withResidual(solution.residualDb()));
    // These corrections act on the grid, so the samples themselves would lack them.
    boolean correctedOnGrid =
        given.hasAny(
            ScanOption.SECOND_POLARISATION,
            ScanOption.GATE,
            ScanOption.BACKLASH,
            ScanOption.FILTER_SCATTER);
    if (correctedOnGrid || !Reconstruction.takesOffGrid(samples)) {
      return state;
    }
    Samples sound = samples.filter(samples::isSound);
    double[][] tangential = Arrays.copyOf(sound.values(), Math.min(2, sound.values().length));
    return state.withOffGrid(sound.with(tangential, sound.setup()));
  }
}
