package org.nearzone.analysis;

import java.nio.file.Path;
import java.util.List;
import org.nearzone.pipeline.Provenance;
import org.nearzone.pipeline.Result;
import org.nearzone.pipeline.Sweep;

/**
 * A near-zone prediction that was written to NetCDF, and how exact it is.
 *
 * <pre>{@code
 * Prediction done = Nearzone.predict(sweep, PredictOptions.atRanges(0.5, 1), Path.of("cuts.nc"));
 * double errorDb = done.worstErrorDb();
 * }</pre>
 *
 * @param sweep the antenna
 * @param file the NetCDF file that holds the fields
 * @param ranges how many ranges it holds, or 0 for listed points
 * @param frequencies how each frequency went, in increasing order
 * @param provenance where it came from
 */
public record Prediction(
    Sweep sweep, Path file, int ranges, List<AtFrequency> frequencies, Provenance provenance)
    implements Result {
  /**
   * How one frequency went.
   *
   * @param summary its source
   * @param errorDb the worst estimate of the numerical error, in dB from the peak field at a range
   * @param fftSize the largest FFT length
   * @param spectrumPoints how many points of the spectrum the collapse visited
   * @param seconds the time that computing and writing took
   */
  public record AtFrequency(
      SourceSummary summary, double errorDb, int fftSize, long spectrumPoints, double seconds) {}

  /** {@return the worst estimate of the numerical error, in dB from the peak field at a range} */
  public double worstErrorDb() {
    return frequencies.stream().mapToDouble(AtFrequency::errorDb).max().orElseThrow();
  }
}
