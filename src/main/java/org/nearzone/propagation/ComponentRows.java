package org.nearzone.propagation;

import java.util.List;
import org.nearzone.field.Interval;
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
  private final double acrossCutoff;

  /** The share of the bins at either end of a row that lies inside the sampling limit. */
  private final double endShare;

  ComponentRows(WindowDesign design, FftGroup group, Spectrum.Lattice lattice, Workers workers) {
    this.lattice = lattice;
    components = design.components;
    terms = ComponentTerm.of(components);
    precision = design.precision;
    blocks = design.spectrum.blocks(lattice, precision, design.unit, workers);
    du = lattice.dk() / design.k;
    double alongCutoff = (lattice.transposed() ? group.cutoffY() : group.cutoffX()) / lattice.dk();
    endShare = Math.min(1, alongCutoff - lattice.along() + 0.5);
    acrossCutoff = (lattice.transposed() ? group.cutoffX() : group.cutoffY()) / lattice.dk();
  }

  /** How many values of n a block should have at most, on a lattice with some largest m. */
  static int widest(int along) {
    return Math.max(2, Math.min(WIDEST, MOST_VALUES / (2 * along + 1)));
  }

  /** The largest n. */
  int lastRow() {
    return lattice.across();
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
    SplitRows[] out =
        components == Components.SCALAR ? scalar(n, shares, folded) : vector(n, shares, folded);
    for (SplitRows component : out) {
      component.turn(0, endShare, 0, 0, n.length);
      component.turn(2 * lattice.along(), endShare, 0, 0, n.length);
    }
    return out;
  }

  /** A scalar field is its own spectrum, so it can be folded before its FFT. */
  private SplitRows[] scalar(int[] n, double[] shares, boolean folded) {
    SplitRows spectrum = blocks.of(n, folded)[0];
    for (int i = 0; i < n.length; i++) {
      for (int row = 0; shares[i] < 1 && row < spectrum.rows(); row++) {
        spectrum.turn(row, shares[i], 0, i, i + 1);
      }
    }
    return new SplitRows[] {spectrum};
  }

  /** Ez and H change sign with n, so rows n and −n are transformed apart. */
  private SplitRows[] vector(int[] n, double[] shares, boolean folded) {
    SplitRows[] out = new SplitRows[components.count()];
    for (int c = 0; c < out.length; c++) {
      out[c] = precision.zeros(2 * lattice.along() + 1, n.length);
    }
    addTerms(n, shares, out);
    if (folded) {
      for (int i = 0; i < n.length; i++) {
        n[i] = -n[i];
        shares[i] = n[i] == 0 ? 0 : shares[i];
      }
      addTerms(n, shares, out);
    }
    return out;
  }

  /** Adds each term of each component. Its factor is that of a column times that of a row. */
  private void addTerms(int[] n, double[] shares, SplitRows[] out) {
    SplitRows[] spectra = blocks.of(n, false);
    int most = lattice.along();
    int width = n.length;
    double[] ofColumns = new double[width];
    double[] both = new double[width];
    double[] zeros = new double[width];
    SplitRows factors = precision.zeros(1, width);
    for (ComponentTerm term : terms) {
      int alongPower = lattice.transposed() ? term.powerV() : term.powerU();
      int acrossPower = lattice.transposed() ? term.powerU() : term.powerV();
      for (int i = 0; i < width; i++) {
        ofColumns[i] = shares[i] * term.factor() * ComponentTerm.power(n[i] * du, acrossPower);
      }
      boolean level = Interval.of(ofColumns).width() == 0;
      factors.setRow(0, ofColumns, zeros, width);
      SplitRows spectrum = spectra[term.ofEy() ? 1 : 0];
      SplitRows sum = out[term.component()];
      for (int m = -most; m <= most; m++) {
        double ofRow = ComponentTerm.power(m * du, alongPower);
        // Most terms have one factor for a whole row, or the same factors for every row.
        if (level) {
          sum.add(most + m, ofRow * ofColumns[0], 0, spectrum, most + m, 0, width);
          continue;
        }
        if (alongPower > 0) {
          for (int i = 0; i < width; i++) {
            both[i] = ofRow * ofColumns[i];
          }
          factors.setRow(0, both, zeros, width);
        }
        sum.addProduct(most + m, spectrum, most + m, factors, 0, width);
      }
    }
  }
}
