package org.nearzone.propagation;

import org.jspecify.annotations.Nullable;
import org.nearzone.numeric.EvenTable;
import org.nearzone.numeric.SplitRows;
import org.nearzone.spectrum.Components;

/**
 * One row of the transfer function, for m ≥ 0. The plain factor is exp(−jγh) with its window; the
 * slanted one is that times k/γ, for Ez and H. One thread may use an instance.
 */
final class TransferRow {
  /** The row of the plain factors. */
  static final int PLAIN = 0;

  /** That of the slanted ones. */
  static final int SLANTED = 1;

  /** The factors, in the precision of the sums. */
  final SplitRows factors;

  /** Whether the slanted ones are wanted. */
  final boolean slanted;

  final RowGeometry geometry;

  // Room for a function to work in.
  final double[] re;
  final double[] im;

  private EvenTable.@Nullable Ring ring;

  TransferRow(WindowDesign design, int most) {
    slanted = design.components != Components.SCALAR;
    factors = design.precision.zeros(slanted ? 2 : 1, most + 1);
    geometry = new RowGeometry(most, design.precision, slanted);
    re = new double[most + 1];
    im = new double[most + 1];
  }

  /** The row of the factors that a component takes. */
  static int rowFor(Components kinds, int component) {
    return kinds.isSlanted(component) ? SLANTED : PLAIN;
  }

  /** The largest m that there is room for. */
  int most() {
    return re.length - 1;
  }

  /** Where the row falls in the kernels' tables. */
  EvenTable.Ring ring() {
    if (ring == null) {
      ring = new EvenTable.Ring(re.length);
    }
    return ring;
  }
}
