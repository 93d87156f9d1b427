package org.nearzone.propagation;

import java.util.List;
import org.nearzone.numeric.Precision;
import org.nearzone.numeric.SplitRows;
import org.nearzone.numeric.Workers;
import org.nearzone.spectrum.Components;
import org.nearzone.spectrum.Spectrum;

/**
 * The spectra of the wanted field components, from those of Ex and Ey. They are in the precision
 * and the unit of a design's sums.
 */
final class ComponentRows {
  /** Blocks this wide spend little of their time in entering and leaving the vectorised loops. */
  static final int WIDEST = 192;

  /** A block of one component holds no more values than this, which bounds each thread's memory. */
  private static final int MOST_VALUES = 400_000;

  private final Spectrum.Blocks blocks;
  private final Spectrum.Lattice lattice;
  private final Components components;
  private final List<ComponentTerm> terms;
  private final Precision precision;
  private final double du;
  private final double alongCutoff;
  private final double acrossCutoff;

  ComponentRows(WindowDesign design, FftGroup group, Spectrum.Lattice lattice, Workers workers) {
    this.lattice = lattice;
    components = design.components;
    terms = ComponentTerm.of(components);
    precision = design.precision;
    blocks = design.spectrum.blocks(lattice, precision, design.unit, workers);
    du = lattice.dk() / design.k;
    alongCutoff = (lattice.transposed() ? group.cutoffY() : group.cutoffX()) / lattice.dk();
    acrossCutoff = (lattice.transposed() ? group.cutoffX() : group.cutoffY()) / lattice.dk();
  }

  /** How many values of n a block should have at most, on a lattice with some largest m. */
  static int widest(int along) {
    return Math.max(2, Math.min(WIDEST, MOST_VALUES / (2 * along + 1)));
  }

  /**
   * As {@link Spectrum.Blocks#of}, for each component. Bins at the sampling limit are weighted by
   * their share, and the column of an n that lies outside the lattice is zero.
   */
  SplitRows[] block(int[] listed, boolean folded) {
    int[] n = new int[listed.length];
    double[] shares = new double[n.length];
    for (int i = 0; i < n.length; i++) {
      if (Math.abs(listed[i]) <= lattice.across()) {
        n[i] = listed[i];
        shares[i] = Math.min(1, acrossCutoff - Math.abs(n[i]) + 0.5);
      }
    }
    SplitRows[] out = new SplitRows[components.count()];
    for (int c = 0; c < out.length; c++) {
      out[c] = precision.zeros(2 * lattice.along() + 1, n.length);
    }
    // Only a scalar field can be folded before its FFT, since Ez and H change sign with n.
    boolean scalar = components == Components.SCALAR;
    add(blocks.of(n, folded && scalar), n, shares, out);
    if (folded && !scalar) {
      for (int i = 0; i < n.length; i++) {
        n[i] = -n[i];
        shares[i] = n[i] == 0 ? 0 : shares[i];
      }
      add(blocks.of(n, false), n, shares, out);
    }
    return out;
  }

  /** Adds each term of each component. Its factor is that of a column times that of a row. */
  private void add(SplitRows[] spectra, int[] n, double[] shares, SplitRows[] out) {
    int most = lattice.along();
    int width = n.length;
    double endShare = Math.min(1, alongCutoff - most + 0.5);
    double[] factors = new double[width];
    SplitRows ofColumns = precision.zeros(1, width);
    SplitRows product = precision.zeros(1, width);
    for (ComponentTerm term : terms) {
      int alongPower = lattice.transposed() ? term.powerV() : term.powerU();
      int acrossPower = lattice.transposed() ? term.powerU() : term.powerV();
      for (int i = 0; i < width; i++) {
        factors[i] = shares[i] * term.factor() * ComponentTerm.power(n[i] * du, acrossPower);
      }
      ofColumns.setRow(0, factors, new double[width], width);
      SplitRows spectrum = spectra[term.ofEy() ? 1 : 0];
      for (int m = -most; m <= most; m++) {
        double ofRow =
            (Math.abs(m) == most ? endShare : 1) * ComponentTerm.power(m * du, alongPower);
        product.clear(0, 1);
        product.addProduct(0, spectrum, most + m, ofColumns, 0, width);
        out[term.component()].add(most + m, ofRow, 0, product, 0, 0, width);
      }
    }
  }
}
