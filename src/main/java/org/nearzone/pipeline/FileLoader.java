package org.nearzone.pipeline;

import java.nio.file.Path;
import java.util.Optional;
import org.nearzone.field.Lengths;
import org.nearzone.field.Options;
import org.nearzone.format.FileContent;
import org.nearzone.format.FileOption;
import org.nearzone.format.ReadOptions;
import org.nearzone.format.Readers;
import org.nearzone.scan.ScannerCalibration;

/** Reads each file of a piece of work with those of the user's options that are meant for it. */
public final class FileLoader {
  private final Options given;
  private final Context context;

  /** A loader for the files that go with some options. */
  public FileLoader(Options given, Context context) {
    this.given = given;
    this.context = context;
  }

  /** The main file, or that of its second polarisation. */
  FileContent main(Path file) {
    Options own = given;
    Optional<Lengths> aperture = given.get(ScanOption.APERTURE);
    if (aperture.isPresent() && !given.has(FileOption.DIAMETER)) {
      own = own.with(FileOption.DIAMETER, aperture.get().largest());
    }
    if (given.has(FileOption.PHASE_FILE)) {
      context.opening(given.get(FileOption.PHASE_FILE).orElseThrow());
    }
    return read(file, wholeSweepIfGated(own), ReadOptions.Role.MAIN);
  }

  /** A scan at another distance. */
  public FileContent further(Path file) {
    return further(file, given.without(FileOption.PLANE));
  }

  /** A further file with options of its own. Its own statements win over them. */
  FileContent further(Path file, Options own) {
    return read(file, wholeSweepIfGated(own), ReadOptions.Role.FURTHER);
  }

  /** A probe's pattern, to which only the frequencies apply. */
  FileContent probe(Path file) {
    return read(
        file,
        Options.NONE.with(FileOption.FREQUENCIES, given.get(FileOption.FREQUENCIES).orElse(null)),
        ReadOptions.Role.FURTHER);
  }

  /** A gate needs every frequency, so those that the user wants are picked after it. */
  private Options wholeSweepIfGated(Options own) {
    return given.has(ScanOption.GATE) ? own.without(FileOption.FREQUENCIES) : own;
  }

  private FileContent read(Path file, Options own, ReadOptions.Role role) {
    context.opening(file);
    ReadOptions options = new ReadOptions(own, role, context::warn);
    FileContent content = Readers.read(file, options);
    context.read(content, options.consulted());
    Optional<Path> scanner = given.get(ScanOption.SCANNER);
    return scanner.isEmpty() || content.samples().isEmpty()
        ? content
        : atTruePositions(content, scanner.get(), options.primary());
  }

  /** The samples where a scanner's calibration says that they were taken. */
  private FileContent atTruePositions(FileContent content, Path calibration, boolean main) {
    context.opening(calibration);
    ScannerCalibration scanner =
        ScannerCalibration.parse(Readers.lines(calibration), calibration.toString());
    if (main) {
      scanner.requireGridOf(content.samples().get(0), calibration.toString());
    }
    return new FileContent(
        content.input(),
        content.format(),
        content.header(),
        content.samples().stream().map(scanner::corrected).toList(),
        content.patterns());
  }
}
