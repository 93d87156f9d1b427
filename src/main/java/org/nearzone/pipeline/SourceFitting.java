package org.nearzone.pipeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.nearzone.field.Lengths;
import org.nearzone.field.Options;
import org.nearzone.field.Samples;
import org.nearzone.field.Scan;
import org.nearzone.inverse.Reconstruction;
import org.nearzone.inverse.Support;
import org.nearzone.spectrum.Source;

/**
 * Turns a corrected scan into a source: as it is, or through equivalent sources on the aperture.
 */
public record SourceFitting(Options given, Context context) {
  /**
   * A source before any probe correction.
   *
   * @param source in the scan's own units
   * @param log what was done to its scan
   */
  public record Fitted(Source source, CorrectionLog log) {}

  Fitted apply(ScanState state, Runnable progress) {
    Fitted fitted =
        given.has(ScanOption.RECONSTRUCT)
            ? reconstructed(state, progress)
            : new Fitted(Source.of(state.scan()), state.log());
    double rmsError = Math.sqrt(state.log().variance());
    if (rmsError == 0
        && state.leftIn().isEmpty()
        && Arrays.deepEquals(state.uncorrected().grid().values(), state.scan().grid().values())) {
      return fitted;
    }
    return new Fitted(
        fitted
            .source()
            .correctedFrom(new Source.Uncorrected(state.uncorrected(), rmsError, state.leftIn())),
        fitted.log());
  }

  private Fitted reconstructed(ScanState state, Runnable progress) {
    Scan scan = state.scan();
    List<Samples> planes =
        new ArrayList<>(List.of(state.offGrid().orElseGet(() -> Samples.of(state.file(), scan))));
    planes.addAll(state.furtherPlanes());
    Support support = support(planes.get(0));
    if (given.has(ScanOption.PROBE) && support.stated()) {
      // What a probe receives comes from an antenna that is wider by the probe's own mouth.
      support = support.grown(scan.wavelength() / 2);
    }
    Reconstruction fit = Reconstruction.of(scan, planes, support, context.workers(), progress);
    fit.warnings().forEach(context::warn);
    return new Fitted(fit.source(), state.log().with(fit));
  }

  /** The part of the aperture plane where the options and the file put the antenna. */
  public Support support(Samples samples) {
    Optional<Lengths> aperture = given.get(ScanOption.APERTURE);
    if (aperture.isEmpty()) {
      return Support.of(samples);
    }
    double[] size = aperture.get().pair(samples.wavelength(), "‹aperture›");
    return Support.of(samples).rectangle(size[0], size[1]);
  }
}
