package org.nearzone.propagation;

import org.jspecify.annotations.Nullable;
import org.nearzone.field.Axis;
import org.nearzone.numeric.ColumnTransform;
import org.nearzone.numeric.LineTransform;
import org.nearzone.numeric.SplitRows;

/**
 * The last step of the collapse: the one FFT that takes a cut's collapsed spectrum to its field.
 */
final class CutTransform {
  /** So many lines of the field are transformed together, where there are so many. */
  private static final int TOGETHER = 48;

  /** Fewer than this are quicker one by one. */
  private static final int FEWEST_TOGETHER = 16;

  /** So are cuts of more points and waves than this, which together would not stay in the cache. */
  private static final int LONGEST_TOGETHER = 6000;

  private final WindowDesign design;
  private final int most;
  private final int points;
  private final LineTransform alone;
  private final @Nullable ColumnTransform together;

  /**
   * From the waves −most·dk to most·dk, to some points whose places count from the phase's origin,
   * at so many ranges in all.
   */
  CutTransform(WindowDesign design, int most, double dk, Axis places, int ranges) {
    this.design = design;
    this.most = most;
    points = places.count();
    int waves = 2 * most + 1;
    alone = new LineTransform(most * dk, -dk, waves, places.start(), places.step(), points);
    together =
        waves + points > LONGEST_TOGETHER || ranges * design.components.count() < FEWEST_TOGETHER
            ? null
            : ColumnTransform.to(most * dk, -dk, waves, places.start(), places.step(), points);
  }

  /** How many ranges it is best to ask for at a time. */
  int bestRanges() {
    return together == null ? 1 : TOGETHER / design.components.count();
  }

  /**
   * The fields of the ranges from one up to another: for each, the re, im pairs of each component.
   */
  double[][][] fields(CollapsedSpectra spectra, int from, int to) {
    int components = design.components.count();
    int lines = components * (to - from);
    double[][][] fields = new double[to - from][components][2 * points];
    if (together != null && lines >= FEWEST_TOGETHER) {
      SplitRows rows = transformed(together, spectra, from, to);
      for (int line = 0; line < lines; line++) {
        rows.copyRow(line, points, design.unit, fields[line / components][line % components], 0);
      }
      return fields;
    }
    double[] buffer = alone.newBuffer();
    for (int range = from; range < to; range++) {
      for (int c = 0; c < components; c++) {
        alone.apply(spectra.line(range, c), fields[range - from][c], buffer);
      }
    }
    return fields;
  }

  /** A row of the field for each component of each range. */
  private SplitRows transformed(ColumnTransform fft, CollapsedSpectra spectra, int from, int to) {
    int lines = design.components.count() * (to - from);
    SplitRows buffer = design.precision.zeros(fft.size(), lines);
    for (int side = 0; side < 2; side++) {
      SplitRows half = spectra.columns(from, to, side);
      // Both halves hold m = 0, which counts once.
      for (int m = side; m <= most; m++) {
        fft.add(side == 0 ? most + m : most - m, half, m, buffer);
      }
    }
    fft.finish(buffer);
    SplitRows rows = design.precision.zeros(lines, points);
    rows.setTransposed(0, lines, 0, buffer, fft.rows(), 0);
    return rows;
  }
}
