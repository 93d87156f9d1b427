package org.nearzone.pipeline;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.nearzone.field.Options;
import org.nearzone.field.Samples;
import org.nearzone.field.Scan;
import org.nearzone.field.Setup;
import org.nearzone.propagation.Settings;
import org.nearzone.scan.Combination;
import org.nearzone.scan.Gate;

/**
 * Combines the scan with others at other distances, which averages out reflections between the
 * probe and the antenna. If sources are to be fitted, the other scans are kept for that instead.
 */
record PlaneCombination(Pipeline pipeline, Options given, FileLoader files, Context context)
    implements Step {
  @Override
  public List<ScanState> apply(List<ScanState> sweep) {
    List<List<ScanState>> further = new ArrayList<>();
    for (Path file : given.get(ScanOption.FURTHER_SCANS).orElse(List.of())) {
      further.add(
          TimeGating.following(
              sweep.get(0), pipeline.onGrid(files.further(file), false), Gate::movedTo));
    }
    return further.isEmpty() ? sweep : sweep.stream().map(own -> combined(own, further)).toList();
  }

  private ScanState combined(ScanState own, List<List<ScanState>> further) {
    List<Scan> scans = new ArrayList<>(List.of(own.scan()));
    List<String> names = new ArrayList<>(List.of(own.file()));
    ScanState state = own;
    for (List<ScanState> sweep : further) {
      ScanState other = own.counterpartIn(sweep, sweep.get(0).file());
      scans.add(other.scan().atLevelOf(own.scan(), other.file()));
      names.add(other.file());
      state = state.withLog(state.log().withResidual(other.log().residualDb()));
    }
    Settings settings = Settings.DEFAULT.withThreads(context.threads());
    if (given.has(ScanOption.RECONSTRUCT)) {
      state = state.withLog(state.log().withError(Combination.echoLeftByFit(scans, settings)));
      state =
          state.withFurtherPlanes(
              IntStream.range(1, scans.size())
                  .mapToObj(i -> Samples.of(names.get(i), scans.get(i)))
                  .toList());
    } else {
      state = state.after(Combination.of(scans, names, settings), context);
    }
    // A check that any of the files failed puts the whole result in doubt.
    Setup setup = state.scan().setup();
    for (Scan scan : scans) {
      setup = setup.withChecks(scan.setup().checks());
    }
    return state.withScan(state.scan().with(setup));
  }
}
