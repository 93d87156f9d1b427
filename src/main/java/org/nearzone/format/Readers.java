package org.nearzone.format;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.nearzone.field.InputException;
import org.nearzone.field.NamedRows;
import org.nearzone.field.Points;
import org.nearzone.field.Samples;
import org.nearzone.field.Text;
import org.nearzone.format.array.Hdf5Reader;
import org.nearzone.format.array.JsonArrayReader;
import org.nearzone.format.array.MatReader;
import org.nearzone.format.array.NumpyReader;
import org.nearzone.format.array.OctaveReader;
import org.nearzone.format.netcdf.NetcdfReader;
import org.nearzone.format.text.CellGridReader;
import org.nearzone.format.text.ExcelReader;
import org.nearzone.format.text.ListTable;
import org.nearzone.format.text.TableReader;
import org.nearzone.format.text.TaperTable;
import org.nearzone.format.vendor.ComsolReader;
import org.nearzone.format.vendor.CstPatternReader;
import org.nearzone.format.vendor.CstSourceReader;
import org.nearzone.format.vendor.FekoReader;
import org.nearzone.format.vendor.FolderReader;
import org.nearzone.format.vendor.GraspCutReader;
import org.nearzone.format.vendor.GraspGridReader;
import org.nearzone.format.vendor.HfssFarReader;
import org.nearzone.format.vendor.HfssGridReader;
import org.nearzone.format.vendor.HfssNearReader;
import org.nearzone.format.vendor.NecReader;
import org.nearzone.format.vendor.NsiReader;

/** Reads any supported file, recognising its format by its content. */
public final class Readers {
  /** Every format, in the order that they are tried: folders, binary files, and then text. */
  private static final List<Supplier<Reader>> FORMATS =
      List.of(
          FolderReader::new,
          NetcdfReader::new,
          Hdf5Reader::new,
          MatReader::new,
          ExcelReader::new,
          NumpyReader::new,
          JsonArrayReader::new,
          OctaveReader::new,
          ComsolReader::new,
          NsiReader::new,
          FekoReader::new,
          CstSourceReader::new,
          CstPatternReader::new,
          NecReader::new,
          GraspGridReader::new,
          GraspCutReader::new,
          HfssGridReader::new,
          HfssNearReader::new,
          HfssFarReader::new,
          CellGridReader::new,
          TableReader::new);

  private Readers() {}

  /** What a file or a folder of Touchstone files holds. */
  public static FileContent read(Path path, ReadOptions options) {
    return read(new ContentBuilder(path, options));
  }

  /** The same, through a collector that keeps what was found even if the file is refused. */
  public static FileContent read(ContentBuilder out) {
    Input input = out.input;
    input.hashInBackground();
    return out.finish(guarded(input, () -> read(new OpenedFile(input, out.options()), out)));
  }

  /** A table of x, y and z. The frequency serves lengths in wavelengths, and may be NaN. */
  public static NamedRows<Points> points(Path path, ReadOptions options, double frequency) {
    return list(new Input(path), options, table -> table.points(frequency));
  }

  private static <T> NamedRows<T> list(
      Input input, ReadOptions options, Function<ListTable, T> meaning) {
    return guarded(
        input,
        () -> {
          ListTable table =
              new ListTable(
                  new OpenedFile(input, options), new ContentBuilder(input.path(), options));
          return new NamedRows<>(meaning.apply(table), table.names());
        });
  }

  /** The text of a side file, which may be a workbook or an archive. */
  public static Lines table(Path path) {
    Input input = new Input(path);
    return guarded(input, () -> ListTable.lines(new OpenedFile(input, ReadOptions.none())));
  }

  /** A table of a model's illumination. */
  public static TaperTable taper(Path path, Consumer<String> warn) {
    return TaperTable.of(table(path), warn);
  }

  /** The lines of a text file. */
  public static List<String> lines(Path path) {
    Input input = new Input(path);
    Lines lines = guarded(input, () -> new Lines(input.name(), input.bytes()));
    return IntStream.range(0, lines.count()).mapToObj(lines::text).toList();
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

  private static String read(OpenedFile file, ContentBuilder out) throws IOException {
    for (Supplier<Reader> format : FORMATS) {
      Reader reader = format.get();
      if (reader.recognises(file)) {
        return reader.read(file, out);
      }
    }
    throw new IllegalStateException("the table takes any text");
  }

  /** An array's elements, with their commanded weights as the values. */
  public static NamedRows<Samples> layout(Path path, ReadOptions options, double frequency) {
    return list(new Input(path), options, table -> table.layout(frequency));
  }
}
