package org.nearzone.propagation;

import org.nearzone.field.Physics;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Workers;
import org.nearzone.spectrum.Spectrum;

/** The spectra of the wanted field components, row by row, from those of Ex and Ey. */
final class Components {
  private final Spectrum.Rows rows;
  private final Spectrum.Lattice lattice;
  private final int count;
  private final double du;
  private final double alongBand;
  private final double acrossBand;

  Components(Planner planner, Band band, Spectrum.Lattice lattice, int count, Workers workers) {
    this.lattice = lattice;
    this.count = count;
    rows = planner.spectrum.rows(lattice, workers);
    du = lattice.dk() / planner.k;
    alongBand = (lattice.transposed() ? band.bandY() : band.bandX()) / lattice.dk();
    acrossBand = (lattice.transposed() ? band.bandX() : band.bandY()) / lattice.dk();
  }

  /** Whether a component, of Ex, Ey, Ez, Hx, Hy and Hz, takes the factor with k/γ in it. */
  static boolean isSlanted(int component) {
    return component >= 2 && component <= 4;
  }

  /** Adds the components of one wave to {@code out}, before any k/γ; H = Y0 k̂ × E. */
  static void add(double u, double v, double x, double y, double[][] out, int at) {
    out[0][at] += x;
    out[1][at] += y;
    out[2][at] -= u * x + v * y;
    if (out.length > 3) {
      out[3][at] -= Physics.Y0 * (u * v * x + (1 - u * u) * y);
      out[4][at] += Physics.Y0 * ((1 - v * v) * x + u * v * y);
      out[5][at] += Physics.Y0 * (u * y - v * x);
    }
  }

  /** As {@link Spectrum.Rows#row}, with bins at the limit of the band weighted by their share. */
  double[][] row(int n, boolean folded) {
    double[][] out;
    if (count == 1) {
      out = rows.row(n, folded);
    } else {
      out = new double[count][2 * (2 * lattice.along() + 1)];
      addRow(n, out);
      if (folded && n != 0) {
        addRow(-n, out);
      }
    }
    double rowShare = Math.min(1, acrossBand - Math.abs(n) + 0.5);
    double endShare = Math.min(1, alongBand - lattice.along() + 0.5);
    for (double[] line : out) {
      Phasors.scale(line, 0, endShare, 0);
      Phasors.scale(line, 2 * lattice.along(), endShare, 0);
      for (int i = 0; rowShare < 1 && i < line.length; i++) {
        line[i] *= rowShare;
      }
    }
    return out;
  }

  private void addRow(int n, double[][] out) {
    double[][] b = rows.row(n, false);
    boolean turned = lattice.transposed();
    for (int i = 0; i < b[0].length; i++) {
      double along = ((i >> 1) - lattice.along()) * du;
      add(turned ? n * du : along, turned ? along : n * du, b[0][i], b[1][i], out, i);
    }
  }
}
