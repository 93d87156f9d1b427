package org.nearzone.propagation;

import java.util.ArrayList;
import java.util.List;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.field.Interval;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Workers;
import org.nearzone.spectrum.Components;
import org.nearzone.spectrum.Spectrum;

/** Listed points that lie on one line at every range of a group, by the collapse of one cut. */
final class LineSum {
  private LineSum() {}

  /** The axis along which every request's points lie on the same line: 0 for x, 1 for y, or −1. */
  static int axis(List<RangeRequest> requests) {
    boolean alongX = true;
    boolean alongY = true;
    for (RangeRequest request : requests) {
      if (request.x().length == 0) {
        return -1;
      }
      alongX &= Interval.of(request.y()).furthest(requests.get(0).y()[0]) == 0;
      alongY &= Interval.of(request.x()).furthest(requests.get(0).x()[0]) == 0;
    }
    return alongX ? 0 : alongY ? 1 : -1;
  }

  /** The fields of some requests, each as a grid whose x axis merely numbers the points. */
  static List<Grid> fields(
      WindowDesign design,
      FftGroup group,
      List<RangeRequest> requests,
      List<TransferFunction> transfers,
      Workers workers) {
    boolean turned = axis(requests) == 1;
    int along = turned ? group.rows() : group.columns();
    int across = turned ? group.columns() : group.rows();

    double x = requests.get(0).x()[0];
    double y = requests.get(0).y()[0];
    ComponentRows rows =
        new ComponentRows(
            design, group, new Spectrum.Lattice(group.dk(), along, across, turned, x, y), workers);
    Components kinds = design.components;
    CollapsedSpectra sums = new CollapsedSpectra(design, requests.size(), along);
    TransferRow factors = new TransferRow(design, along);
    int depth = ComponentRows.widest(along);
    for (int first = 0; first <= across; first += depth) {
      int count = Math.min(depth, across + 1 - first);
      FoldedRows block = new FoldedRows(design, rows, first, count, along + 1);
      for (int row = 0; row < count; row++) {
        for (int t = 0; t < requests.size(); t++) {
          sums.add(t, block, row, factors, transfers.get(t).row(first + row, factors));
        }
      }
    }
    List<Grid> fields = new ArrayList<>();
    for (RangeRequest request : requests) {
      Grid grid = Grid.zeros(new Axis(0, 1, request.x().length), Axis.point(0), kinds.count());
      for (int c = 0; c < kinds.count(); c++) {
        double[] line = sums.line(fields.size(), c);
        for (int p = 0; p < grid.size(); p++) {
          double turn = group.dk() * (turned ? request.y()[p] - y : request.x()[p] - x);
          double[] ramp = Phasors.ramp(along * turn, -turn, 2 * along + 1);
          Phasors.dot(line, ramp, 0, 2 * along + 1, grid.values()[c], p);
        }
      }
      fields.add(grid);
    }
    return fields;
  }
}
