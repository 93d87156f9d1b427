package org.nearzone.pipeline;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.nearzone.field.InputException;
import org.nearzone.field.Options;
import org.nearzone.format.FileContent;
import org.nearzone.format.FileOption;
import org.nearzone.scan.Gate;
import org.nearzone.scan.Polarisations;

/** Joins the scan with that of the other polarisation, from a file of its own. */
record SecondPolarisation(Pipeline pipeline, Options given, FileLoader files) implements Step {
  @Override
  public List<ScanState> apply(List<ScanState> sweep) {
    Optional<Path> file = given.get(ScanOption.SECOND_POLARISATION);
    if (file.isEmpty()) {
      return sweep;
    }
    if (given.has(FileOption.PHASE_FILE)) {
      throw new InputException(
          "‹phase› goes with one file, so it cannot go with ‹pol2›. Join each polarisation first,"
              + " with: nearzone convert AMPLITUDES ‹phase› PHASES ‹output› joined.csv");
    }
    FileContent content = files.main(file.get());
    List<ScanState> second =
        TimeGating.following(sweep.get(0), pipeline.onGrid(content, false), Gate::on);
    return sweep.stream()
        .map(own -> paired(own, own.counterpartIn(second, content.name())))
        .toList();
  }

  private static ScanState paired(ScanState own, ScanState other) {
    return own.withUncorrected(
            Polarisations.paired(own.uncorrected(), other.uncorrected(), other.file()))
        .withScan(Polarisations.paired(own.scan(), other.scan(), other.file()))
        .withLog(own.log().withResidual(other.log().residualDb()));
  }
}
