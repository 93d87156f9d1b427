package org.nearzone.propagation;

import java.util.List;
import org.nearzone.field.Interval;
import org.nearzone.spectrum.Footprint;

/**
 * Internal: what is wanted at one range: two cuts, one plane, or listed points if there are no
 * sheets.
 *
 * @param index the place of its result among those of a call
 * @param z the range
 * @param sheets the grids
 * @param x the listed points' x
 * @param y their y
 * @param reach how far they lie from the source
 */
public record RangeRequest(
    int index, double z, List<Sheet> sheets, double[] x, double[] y, Reach reach) {
  static RangeRequest of(int index, Footprint footprint, Sheet... sheets) {
    Reach reach = new Reach(0, 0, 0);
    for (Sheet sheet : sheets) {
      reach = reach.or(Reach.of(footprint, Interval.of(sheet.x()), Interval.of(sheet.y())));
    }
    return new RangeRequest(
        index, sheets[0].z(), List.of(sheets), new double[0], new double[0], reach);
  }

  /** The same points at another range. */
  public RangeRequest at(int place, double range) {
    return new RangeRequest(place, range, sheets, x, y, reach);
  }

  /** The same points, from another source. */
  RangeRequest from(Footprint footprint) {
    return new RangeRequest(
        index,
        z,
        sheets,
        x,
        y,
        sheets.isEmpty()
            ? Reach.of(footprint, Interval.of(x), Interval.of(y))
            : of(index, footprint, sheets.toArray(new Sheet[0])).reach);
  }

  public boolean isCuts() {
    return sheets.size() == 2;
  }

  public Cuts cuts() {
    return new Cuts(
        sheets.get(0).x(), sheets.get(1).y(), sheets.get(1).x().start(), sheets.get(0).y().start());
  }

  public double size() {
    double size = x.length;
    for (Sheet sheet : sheets) {
      size += (double) sheet.x().count() * sheet.y().count();
    }
    return size;
  }
}
