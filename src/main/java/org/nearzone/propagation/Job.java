package org.nearzone.propagation;

import java.util.List;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.field.Interval;
import org.nearzone.numeric.Workers;
import org.nearzone.spectrum.Footprint;

/**
 * What is wanted at one range: grids, or listed points if there are no grids.
 *
 * @param z the range
 * @param sheets the grids
 * @param x the listed points' x
 * @param y their y
 * @param reach how far they lie from the source
 */
record Job(double z, List<Sheet> sheets, double[] x, double[] y, Reach reach) {
  static Job of(Footprint footprint, List<Sheet> sheets) {
    Reach reach = new Reach(0, 0, 0);
    for (Sheet sheet : sheets) {
      reach = reach.or(Reach.of(footprint, Interval.of(sheet.x()), Interval.of(sheet.y())));
    }
    return new Job(sheets.get(0).z(), sheets, new double[0], new double[0], reach);
  }

  /** The same points at another range. */
  Job at(double range) {
    return new Job(range, sheets, x, y, reach);
  }

  double size() {
    double size = x.length;
    for (Sheet sheet : sheets) {
      size += (double) sheet.x().count() * sheet.y().count();
    }
    return size;
  }

  double cost(LocalSum local) {
    double cost = x.length * local.cost(Axis.point(0), Axis.point(0));
    for (Sheet sheet : sheets) {
      cost += local.cost(sheet.x(), sheet.y());
    }
    return cost;
  }

  List<Grid> by(LocalSum local, int components, Workers workers) {
    if (!sheets.isEmpty()) {
      return sheets.stream().map(sheet -> local.plane(sheet.x(), sheet.y(), workers)).toList();
    }
    Grid grid = Grid.zeros(new Axis(0, 1, x.length), Axis.point(0), components);
    workers.forEach(
        x.length,
        p -> {
          Grid one = local.plane(Axis.point(x[p]), Axis.point(y[p]), Workers.SERIAL);
          for (int c = 0; c < components; c++) {
            System.arraycopy(one.values()[c], 0, grid.values()[c], 2 * p, 2);
          }
        });
    return List.of(grid);
  }

  List<Grid> by(PlaneSum sum, Transfer transfer) {
    return List.of(
        sheets.isEmpty()
            ? sum.points(transfer, x, y)
            : sum.plane(transfer, sheets.get(0).x(), sheets.get(0).y()));
  }
}
