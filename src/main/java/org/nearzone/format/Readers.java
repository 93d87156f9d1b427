package org.nearzone.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.nearzone.field.InputException;
import org.nearzone.field.Points;
import org.nearzone.field.Text;

/** Reads any supported file, recognising its format by its content. */
public final class Readers {
  private Readers() {}

  /** What a file or a folder of Touchstone files holds. */
  public static Content read(Path path, ReadOptions options) {
    Input input = new Input(path);
    input.hashInBackground();
    Collector out = new Collector(input, options);
    return out.finish(
        guarded(input, () -> Files.isDirectory(path) ? folder(input, out) : file(input, out)));
  }

  /** A table of x, y and z. The frequency serves lengths in wavelengths, and may be NaN. */
  public static Points points(Path path, ReadOptions options, double frequency) {
    Input input = new Input(path);
    Points points =
        guarded(
            input,
            () ->
                new TableReader(new Lines(input.name(), input.bytes()), options).points(frequency));
    for (int p = 0; p < points.size(); p++) {
      if (!Double.isFinite(points.x()[p] + points.y()[p] + points.z()[p]) || points.z()[p] < 0) {
        throw InputException.at(
            input.name(),
            0,
            "point " + (p + 1) + " is not three numbers with z at zero or more. Mend its row.");
      }
    }
    return points;
  }

  /** The columns of a table that holds only numbers. */
  public static double[][] columns(Path path, Consumer<String> warn) {
    Input input = new Input(path);
    return guarded(
        input,
        () -> new TableScanner(new Lines(input.name(), input.bytes()), warn).block.columns());
  }

  /** The lines of a text file that are not blank. */
  public static List<String> lines(Path path) {
    Input input = new Input(path);
    Lines lines = guarded(input, () -> new Lines(input.name(), input.bytes()));
    return IntStream.range(0, lines.count())
        .mapToObj(lines::text)
        .filter(line -> !line.isEmpty())
        .toList();
  }

  /** Something that reads. */
  public interface Parser<T> {
    /** Reads. */
    T call() throws IOException;
  }

  /** Other projects' parsers may throw anything at all on a damaged file. */
  private static <T> T foreign(Parser<T> parser) throws IOException {
    try {
      return parser.call();
    } catch (InputException e) {
      throw e;
    } catch (RuntimeException | StackOverflowError | AssertionError e) {
      // A crash in Nearzone's own code is a fault of the program, and must not pass for damage.
      for (StackTraceElement frame : e.getStackTrace()) {
        if (frame.getClassName().startsWith("org.nearzone.")) {
          throw e;
        }
        if (!frame.getClassName().matches("(java|jdk|sun)\\..*")) {
          break;
        }
      }
      throw new IOException(null, e);
    }
  }

  /** Runs a reader, and turns a failure to read into a clear error. A crash stays a crash. */
  public static <T> T guarded(Input input, Parser<T> parser) {
    try {
      return foreign(parser);
    } catch (AccessDeniedException e) {
      throw new InputException(input.name() + ": it cannot be read. Check its permissions.", e);
    } catch (OutOfMemoryError e) {
      throw new InputException(
          input.name()
              + ": it is damaged, or too large for the heap. Export it again, or raise the heap"
              + " with NEARZONE_OPTS=-Xmx8g.",
          e);
    } catch (IOException | UncheckedIOException e) {
      String cause =
          e.getMessage() != null && !e.getMessage().contains("Exception")
              ? " (" + Text.quote(e.getMessage()) + ")"
              : "";
      throw new InputException(
          input.name()
              + ": the file is damaged or was cut short"
              + cause
              + ". Export or copy it again.",
          e);
    }
  }

  private static String folder(Input input, Collector out) throws IOException {
    TouchstoneReader.read(input, out);
    return "Touchstone folder";
  }

  private static String file(Input input, Collector out) throws IOException {
    byte[] bytes = input.bytes();
    String magic = new String(bytes, 0, Math.min(bytes.length, 16), ISO_8859_1);
    if (magic.startsWith("CDF\1") || magic.startsWith("CDF\2") || magic.startsWith("\u0089HDF")) {
      NetcdfReader.read(input.name(), bytes, out);
      return "NetCDF";
    }
    if (magic.startsWith("MATLAB 7.3")) {
      throw InputException.at(
          input.name(),
          0,
          "MAT v7.3 files are not supported. Save it again with save(..., '-v7').");
    }
    if (magic.startsWith("MATLAB 5")) {
      MatReader.read(bytes, out);
      return "MAT v5";
    }
    if (magic.startsWith("\u0093NUMPY")) {
      NumpyReader.read(Map.of("array", bytes), out);
      return "NumPy .npy";
    }
    if (magic.startsWith("PK\3\4")) {
      if (input.entries(false).containsKey("xl/workbook.xml")) {
        ExcelReader.read(input.path(), out);
        return "Excel workbook";
      }
      NumpyReader.read(input.entries(true), out);
      return "NumPy .npz";
    }
    return text(new Lines(input.name(), bytes), out);
  }

  private static String text(Lines lines, Collector out) {
    if (NsiReader.recognises(lines)) {
      NsiReader.read(lines, out);
      return "NSI2000 listing";
    } else if (FekoReader.recognises(lines)) {
      FekoReader.read(lines, out);
      return "FEKO";
    } else if (CstSourceReader.recognises(lines)) {
      CstSourceReader.read(lines, out);
      return "CST far-field source";
    } else if (NecReader.recognises(lines)) {
      NecReader.read(lines, out);
      return "NEC output";
    } else if (GraspReader.isGrid(lines)) {
      GraspReader.readGrid(lines, out);
      return "GRASP grid";
    } else if (GraspReader.isCut(lines)) {
      GraspReader.readCuts(lines, out);
      return "GRASP cuts";
    } else if (HfssReader.isGrid(lines)) {
      HfssReader.readGrid(lines, out);
      return "HFSS .fld";
    } else if (HfssReader.isNearFieldData(lines)) {
      HfssReader.readNearFieldData(lines, out);
      return "HFSS .nfd";
    }
    if (lines.count() > 1
        && lines.lower(0).startsWith("cm")
        && lines.lower(lines.count() - 1).startsWith("en")) {
      throw InputException.at(
          lines.file,
          0,
          "it is a NEC input deck, which holds no fields. Run NEC on it, and read the output.");
    }
    new TableReader(lines, out.options()).read(out);
    return lines.find("exre [", 0, 2) >= 0 ? "CST ASCII" : "table";
  }
}
