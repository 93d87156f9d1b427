package org.nearzone.propagation;

import java.util.ArrayList;
import java.util.List;
import org.nearzone.spectrum.Components;

/**
 * One term of a field component's spectrum: a factor, times powers of the direction cosines u and
 * v, times the spectrum of Ex or of Ey. In this form, whole rows of waves can be done at once.
 */
record ComponentTerm(int component, boolean ofEy, double factor, int powerU, int powerV) {
  /**
   * The terms of {@link Components#add}. Its formulas are quadratic in u and v, so their values in
   * six directions fix them.
   */
  static List<ComponentTerm> of(Components kinds) {
    List<ComponentTerm> terms = new ArrayList<>();
    for (boolean ofEy : new boolean[] {false, true}) {
      for (int c = 0; c < kinds.count(); c++) {
        double constant = value(kinds, c, ofEy, 0, 0);
        double right = value(kinds, c, ofEy, 1, 0) - constant;
        double left = value(kinds, c, ofEy, -1, 0) - constant;
        double up = value(kinds, c, ofEy, 0, 1) - constant;
        double down = value(kinds, c, ofEy, 0, -1) - constant;
        double both = value(kinds, c, ofEy, 1, 1) - constant;
        for (ComponentTerm term :
            List.of(
                new ComponentTerm(c, ofEy, constant, 0, 0),
                new ComponentTerm(c, ofEy, (right - left) / 2, 1, 0),
                new ComponentTerm(c, ofEy, (right + left) / 2, 2, 0),
                new ComponentTerm(c, ofEy, (up - down) / 2, 0, 1),
                new ComponentTerm(c, ofEy, (up + down) / 2, 0, 2),
                new ComponentTerm(c, ofEy, both - right - up, 1, 1))) {
          if (term.factor != 0) {
            terms.add(term);
          }
        }
      }
    }
    return terms;
  }

  private static double value(Components kinds, int component, boolean ofEy, double u, double v) {
    double[][] out = new double[kinds.count()][1];
    kinds.add(u, v, ofEy ? 0 : 1, ofEy ? 1 : 0, out, 0);
    return out[component][0];
  }

  /** A cosine to one of the powers 0, 1 and 2. */
  static double power(double cosine, int power) {
    return power == 0 ? 1 : power == 1 ? cosine : cosine * cosine;
  }
}
