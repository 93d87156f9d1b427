package org.nearzone.analysis;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.Gridding;
import org.nearzone.field.InputException;
import org.nearzone.field.Lengths;
import org.nearzone.field.Physics;
import org.nearzone.field.Samples;
import org.nearzone.field.Text;
import org.nearzone.format.FileContent;
import org.nearzone.inverse.Retrieval;
import org.nearzone.inverse.Support;
import org.nearzone.pipeline.Context;
import org.nearzone.pipeline.CorrectionLog;
import org.nearzone.pipeline.FileLoader;
import org.nearzone.pipeline.Provenance;
import org.nearzone.pipeline.Result;
import org.nearzone.pipeline.ScanOptions;
import org.nearzone.pipeline.SourceFitting;

/**
 * The phase of some planes of amplitudes, at each frequency of the first.
 *
 * @param files the planes' files
 * @param retrievals one for each frequency
 * @param provenance where it came from
 */
public record RetrievalResult(List<Path> files, List<Retrieval> retrievals, Provenance provenance)
    implements Result {
  /** A retrieval takes about this many steps, which scales its progress bar. */
  private static final long STEPS = 28;

  /** Samples lie on one plane if their z differs by less than this many wavelengths. */
  private static final double SAME_PLANE = 0.01;

  /**
   * Retrieves the phase.
   *
   * @param main what the first file holds
   * @param distances each file's range, or null if the files state them
   */
  public static RetrievalResult of(
      FileContent main,
      List<Path> files,
      @Nullable Lengths distances,
      ScanOptions options,
      Context context) {
    if (distances != null && (distances.count() > 0 || distances.stated().size() != files.size())) {
      throw new InputException(
          "‹distances› takes one range for each of the "
              + files.size()
              + " files, as in 50mm,125mm,200mm.");
    }
    FileLoader loader = new FileLoader(options.values(), context);
    List<FileContent> contents =
        IntStream.range(0, files.size())
            .mapToObj(i -> i == 0 ? main : loader.further(files.get(i)))
            .toList();
    List<Samples> first = contents.get(0).requireSamples();
    List<Retrieval> all =
        context
            .workers()
            .map(
                first.size(),
                f -> {
                  List<Samples> planes = planes(contents, first.get(f).frequency(), distances);
                  Support support =
                      new SourceFitting(options.values(), context).support(planes.get(0));
                  return Retrieval.of(
                      planes,
                      support,
                      context.workers(),
                      () -> context.step("fit", STEPS * first.size()),
                      context::warn);
                });
    all.forEach(one -> one.warnings().forEach(context::warn));
    return new RetrievalResult(files, all, context.provenance());
  }

  /** Every plane of every file at one frequency. */
  private static List<Samples> planes(
      List<FileContent> contents, double frequency, @Nullable Lengths distances) {
    List<Samples> planes = new ArrayList<>();
    for (int i = 0; i < contents.size(); i++) {
      Samples samples = atFrequency(contents.get(i), frequency);
      double[] ranges = Gridding.planes(samples);
      if (distances != null) {
        planes.add(
            movedTo(
                samples, distances.stated().get(i).metres(samples.wavelength(), "‹distances›")));
      } else if (ranges.length > 1) {
        for (double z : ranges) {
          planes.add(
              samples.filter(
                  p -> Math.abs(samples.z()[p] - z) < SAME_PLANE * samples.wavelength()));
        }
      } else {
        planes.add(samples);
      }
    }
    return planes;
  }

  private static Samples movedTo(Samples samples, double distance) {
    double[] z = Arrays.stream(samples.z()).map(own -> own - samples.z()[0] + distance).toArray();
    return samples
        .at(samples.x(), samples.y(), z)
        .with(samples.values(), samples.setup().withDistance(distance));
  }

  private static Samples atFrequency(FileContent content, double frequency) {
    return content.requireSamples().stream()
        .filter(one -> Physics.sameFrequency(one.frequency(), frequency))
        .findFirst()
        .orElseThrow(
            () ->
                InputException.at(
                    content.name(),
                    0,
                    "it lacks "
                        + Text.frequency(frequency)
                        + ". Pick shared frequencies with ‹freq›."));
  }

  /** The scans with their phase, ready to be saved. */
  public ConvertedScans scans() {
    return new ConvertedScans(
        "phase retrieved",
        "phase retrieved from the amplitudes of " + files,
        retrievals.stream().map(Retrieval::scan).toList(),
        Collections.nCopies(retrievals.size(), CorrectionLog.EMPTY),
        Optional.empty(),
        provenance);
  }
}
