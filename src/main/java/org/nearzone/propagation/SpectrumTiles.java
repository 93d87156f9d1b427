package org.nearzone.propagation;

import java.util.List;
import org.nearzone.field.SizeLimits;
import org.nearzone.numeric.SplitRows;
import org.nearzone.numeric.Workers;

/**
 * A group's whole spectrum in tiles, each of which holds every kx at some ky. A tile's rows run
 * over kx. Its columns are pairs: +n and −n for its first n, then for the next, and so on. The
 * tiles are kept for the next range if they fit in memory, and are otherwise worked out each time.
 */
final class SpectrumTiles {

  /** Tiles are kept if they take under this many bytes. */
  private static final double MOST_BYTES = 4e8;

  /** They must also take under this share of the free memory. */
  private static final double SHARE_OF_MEMORY = 0.2;

  private final FftGroup group;
  private final ComponentRows source;
  private final List<SplitRows[]> kept;

  /** How many values of n ≥ 0 each tile has, which is an even number. */
  final int depth;

  /** How many tiles there are. */
  final int count;

  /** Tiles in the precision and the unit of a design's sums. */
  SpectrumTiles(WindowDesign design, FftGroup group, ComponentRows source, Workers workers) {
    this.group = group;
    this.source = source;
    int most = ComponentRows.widest(group.columns()) / 2;
    depth = (Workers.evenShare(group.rows() + 1, most) + 1) / 2 * 2;
    count = (group.rows() + depth) / depth;
    double bytes = 64.0 * design.components.count() * group.columns() * group.rows();
    kept =
        group.windows().size() > 1
                && bytes < Math.min(MOST_BYTES, SHARE_OF_MEMORY * SizeLimits.freeMemory())
            ? workers.map(count, this::make)
            : List.of();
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
    int[] n = new int[2 * depth];
    for (int i = 0, column = 2 * depth * tile; i < n.length; i++, column++) {
      n[i] = holds(column) ? waveOf(column) : group.rows() + 1;
    }
    return source.block(n, false);
  }
}
