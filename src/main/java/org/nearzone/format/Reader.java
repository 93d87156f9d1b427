package org.nearzone.format;

import java.io.IOException;

/** One file format. {@link Readers} lists them all. */
public interface Reader {
  /** Whether a file's content is in this format. */
  boolean recognises(OpenedFile file) throws IOException;

  /** Adds what the file holds to a collector, and returns the format's name. */
  String read(OpenedFile file, ContentBuilder out) throws IOException;
}
