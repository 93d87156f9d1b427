package org.nearzone.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.InputException;
import org.nearzone.field.Text;

/** An input while it is being read: its bytes and lines, each fetched once. */
public final class OpenedFile {
  /** What a zip archive starts with. */
  public static final String ZIP = "PK\3\4";

  private final Input input;
  private byte @Nullable [] bytes;
  private @Nullable Lines lines;

  private final ReadOptions options;

  /** An input, of which nothing is read yet. */
  public OpenedFile(Input input, ReadOptions options) {
    this.options = options;
    this.input = input;
  }

  /** The file or folder. */
  public Input input() {
    return input;
  }

  /** The file's bytes, unpacked if it is gzipped or zipped. */
  public byte[] bytes() throws IOException {
    if (bytes == null) {
      byte[] whole = input.bytes();
      bytes =
          whole.length > 4 && new String(whole, 0, 4, ISO_8859_1).equals(ZIP)
              ? unzipped(whole)
              : whole;
    }
    return bytes;
  }

  /**
   * The one file in a zip archive, or the one that the user picks. A workbook or NumPy's archive
   * stays whole.
   */
  private byte[] unzipped(byte[] whole) throws IOException {
    List<String> names =
        input.entries(false).keySet().stream()
            .filter(name -> !name.matches("(.*/)?(\\..*|Thumbs\\.db|)|__MACOSX/.*"))
            .toList();
    if (names.contains("xl/workbook.xml")
        || names.stream().anyMatch(name -> name.endsWith(".npy"))) {
      return whole;
    }
    String wanted = options.variable("file", names.size() == 1 ? names.get(0) : "");
    if (!names.contains(wanted)) {
      throw InputException.at(
              input.name(),
              0,
              "this zip archive holds "
                  + names.size()
                  + " files"
                  + (names.isEmpty() ? "" : ": " + Text.quote(String.join(", ", names)))
                  + ". Pick one with ‹variables› file=NAME, or unpack it.")
          .needing(
              "variables",
              names.stream().limit(4).map(name -> "+file=" + name).toArray(String[]::new));
    }
    byte[] entry = Objects.requireNonNull(input.entries(true).get(wanted));
    if (entry.length > 4 && (entry[0] == 0x1f || new String(entry, 0, 4, ISO_8859_1).equals(ZIP))) {
      throw InputException.at(
          input.name(),
          0,
          Text.quote(wanted) + " is itself an archive or a workbook. Unpack it first.");
    }
    return entry;
  }

  /** Whether the file starts with some bytes, given as Latin-1 text. */
  public boolean startsWith(String magic) throws IOException {
    return new String(bytes(), 0, Math.min(bytes().length, magic.length()), ISO_8859_1)
        .equals(magic);
  }

  /** The file as text. A binary file is refused. */
  public Lines lines() throws IOException {
    if (lines == null) {
      lines = new Lines(input.name(), bytes());
    }
    return lines;
  }

  /** What the user says of it. */
  public ReadOptions options() {
    return options;
  }
}
