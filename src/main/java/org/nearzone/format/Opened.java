package org.nearzone.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** An input while it is being read: its bytes and lines, each fetched once. */
public final class Opened {
  private final Input input;
  private byte @Nullable [] bytes;
  private @Nullable Lines lines;

  private final ReadOptions options;

  /** An input, of which nothing is read yet. */
  public Opened(Input input, ReadOptions options) {
    this.options = options;
    this.input = input;
  }

  /** The file or folder. */
  public Input input() {
    return input;
  }

  /** The file's bytes, unpacked if it is gzipped. */
  public byte[] bytes() throws IOException {
    if (bytes == null) {
      bytes = input.bytes();
    }
    return bytes;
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
