package org.nearzone.format.text;

import java.io.IOException;
import org.nearzone.field.InputException;
import org.nearzone.format.ContentBuilder;
import org.nearzone.format.Lines;
import org.nearzone.format.OpenedFile;
import org.nearzone.format.Reader;

/** Any text that no other format claims, as the general table. */
public final class TableReader implements Reader {
  @Override
  public boolean recognises(OpenedFile file) {
    return true;
  }

  @Override
  public String read(OpenedFile file, ContentBuilder out) throws IOException {
    Lines lines = file.lines();
    if (lines.count() > 1
        && lines.lower(0).startsWith("cm")
        && lines.lower(lines.count() - 1).startsWith("en")) {
      throw InputException.at(
          lines.file,
          0,
          "it is a NEC input deck, which holds no fields. Run NEC on it, and read the output.");
    }
    new Table(lines, out.options()).read(out);
    return lines.find("exre [", 0, 2) >= 0 ? "CST ASCII" : "table";
  }
}
