package org.nearzone.format.text;

import java.io.IOException;
import org.nearzone.format.ContentBuilder;
import org.nearzone.format.OpenedFile;
import org.nearzone.format.Reader;

/** Text that holds a grid of cells, or one for each quantity. */
public final class CellGridReader implements Reader {
  @Override
  public boolean recognises(OpenedFile file) throws IOException {
    return CellGrids.isGrid(file.lines(), file.options());
  }

  @Override
  public String read(OpenedFile file, ContentBuilder out) throws IOException {
    CellGrids grids = new CellGrids();
    grids.add(file.lines(), "");
    grids.read(out);
    return "grid of cells";
  }
}
