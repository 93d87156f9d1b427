package org.nearzone.propagation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.nearzone.field.SizeLimits;
import org.nearzone.numeric.SplitRows;
import org.nearzone.numeric.Workers;

/**
 * A group's whole spectrum in tiles, each of which holds every kx at some ky. A tile's rows run
 * over kx. Its columns are pairs: +n and −n for its first n, then for the next, and so on. The
 * tiles are kept for the next range if they fit in memory, and are otherwise worked out each time.
 */
final class SpectrumTiles {
  /** Rows this long spend little of their time in entering and leaving the vectorised loops. */
  static final int WIDEST = 192;

  /** A tile of one component holds no more values than this, which bounds each thread's memory. */
  private static final int MOST_VALUES = 400_000;

  /** Tiles are kept if they take under this many bytes. */
  private static final double MOST_BYTES = 4e8;

  /** They must also take under this share of the free memory. */
  private static final double SHARE_OF_MEMORY = 0.2;

  /** So many rows of the spectrum are made before they are turned into a tile's columns. */
  private static final int TOGETHER = 8;

  private final FftGroup group;
  private final ComponentRows source;
  private final int components;
  private final WindowDesign design;
  private final List<SplitRows[]> kept;

  /** How many values of n ≥ 0 each tile has, which is an even number. */
  final int depth;

  /** How many tiles there are. */
  final int count;

  /** Tiles in the precision and the unit of a design's sums. */
  SpectrumTiles(WindowDesign design, FftGroup group, ComponentRows source, Workers workers) {
    this.design = design;
    this.group = group;
    this.source = source;
    components = design.components.count();
    int most = Math.max(1, Math.min(WIDEST, MOST_VALUES / (2 * group.columns() + 1)) / 2);
    depth = (evenShare(group.rows() + 1, most) + 1) / 2 * 2;
    count = (group.rows() + depth) / depth;
    double bytes = 64.0 * components * group.columns() * group.rows();
    kept =
        group.windows().size() > 1
                && bytes < Math.min(MOST_BYTES, SHARE_OF_MEMORY * SizeLimits.freeMemory())
            ? workers.map(count, this::make)
            : List.of();
  }

  /** The size of the fewest equal parts of a total that hold no more than so many each. */
  static int evenShare(int total, int most) {
    int parts = (total + most - 1) / most;
    return (total + parts - 1) / parts;
  }

  /** One tile, with an entry for each component. */
  SplitRows[] get(int tile) {
    return kept.isEmpty() ? make(tile) : kept.get(tile);
  }

  /** The signed n of a column, counted through all the tiles. */
  static int waveOf(int column) {
    return column % 2 == 0 ? column / 2 : -(column / 2);
  }

  /** Whether such a column holds waves. That of −0 does not, nor do those past the last n. */
  boolean holds(int column) {
    return column != 1 && column / 2 <= group.rows();
  }

  private SplitRows[] make(int tile) {
    int length = 2 * group.columns() + 1;
    SplitRows[] made = new SplitRows[components];
    Arrays.setAll(made, c -> design.zeros(length, 2 * depth));
    SplitRows few = design.zeros(TOGETHER * components, length);
    for (int column = 0; column < 2 * depth; column += TOGETHER) {
      int count = Math.min(TOGETHER, 2 * depth - column);
      few.clear(0, few.rows());
      for (int i = 0, at = 2 * depth * tile + column; i < count; i++, at++) {
        double[][] row = holds(at) ? source.row(waveOf(at), false) : new double[0][];
        for (int c = 0; c < row.length; c++) {
          few.setRow(c * TOGETHER + i, row[c], 1 / design.unit());
        }
      }
      for (int c = 0; c < components; c++) {
        int[] rows = IntStream.range(c * TOGETHER, c * TOGETHER + count).toArray();
        made[c].setTransposed(0, length, column, few, rows, 0);
      }
    }
    return made;
  }
}
