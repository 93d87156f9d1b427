package org.nearzone.propagation;

import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Workers;
import org.nearzone.spectrum.Components;
import org.nearzone.spectrum.Spectrum;

/** The spectra of the wanted field components, row by row, from those of Ex and Ey. */
final class ComponentRows {
  private final Spectrum.Rows rows;
  private final Spectrum.Lattice lattice;
  private final Components components;
  private final double du;
  private final double alongCutoff;
  private final double acrossCutoff;

  ComponentRows(WindowDesign design, FftGroup group, Spectrum.Lattice lattice, Workers workers) {
    this.lattice = lattice;
    components = design.components;
    rows = design.spectrum.rows(lattice, workers);
    du = lattice.dk() / design.k;
    alongCutoff = (lattice.transposed() ? group.cutoffY() : group.cutoffX()) / lattice.dk();
    acrossCutoff = (lattice.transposed() ? group.cutoffX() : group.cutoffY()) / lattice.dk();
  }

  /** As {@link Spectrum.Rows#row}, with bins at the sampling limit weighted by their share. */
  double[][] row(int n, boolean folded) {
    double[][] out;
    if (components == Components.SCALAR) {
      out = rows.row(n, folded);
    } else {
      out = new double[components.count()][2 * (2 * lattice.along() + 1)];
      addRow(n, out);
      if (folded && n != 0) {
        addRow(-n, out);
      }
    }
    double rowShare = Math.min(1, acrossCutoff - Math.abs(n) + 0.5);
    double endShare = Math.min(1, alongCutoff - lattice.along() + 0.5);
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
    double[] first = b[0];
    double[] last = b[b.length - 1];
    for (int i = 0, m = -lattice.along(); i < first.length; i += 2, m++) {
      double u = (turned ? n : m) * du;
      double v = (turned ? m : n) * du;
      components.add(u, v, first[i], last[i], out, i);
      components.add(u, v, first[i + 1], last[i + 1], out, i + 1);
    }
  }
}
