package org.nearzone.scan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.nearzone.field.Grid;
import org.nearzone.field.Scan;
import org.nearzone.numeric.Phasors;
import org.nearzone.spectrum.SampledSpectrum;
import org.nearzone.spectrum.Spectrum;

/**
 * The variance of a scan's random errors, kept as its mean over each of a few blocks of the scan.
 */
final class BlockVariances {
  /**
   * The scan is parted into this many blocks along each axis, since its errors' size varies slowly.
   */
  static final int BLOCKS = 8;

  /** Random errors are drawn this many times, which gives their rms to about a fifth. */
  private static final int DRAWS = 8;

  private BlockVariances() {}

  private static int blockOf(Grid grid, int point) {
    return point / grid.x().count() * BLOCKS / grid.y().count() * BLOCKS
        + point % grid.x().count() * BLOCKS / grid.x().count();
  }

  /** The mean in each block of a variance at each sample. */
  static double[] means(Grid grid, IntToDoubleFunction variance) {
    double[] means = new double[BLOCKS * BLOCKS];
    for (int p = 0; p < grid.size(); p++) {
      means[blockOf(grid, p)] += variance.applyAsDouble(p) * BLOCKS * BLOCKS / grid.size();
    }
    return means;
  }

  /**
   * Seeded error fields whose powers add up to that of some variances; none if those are all zero.
   */
  static List<Spectrum> draws(Scan scan, List<double[]> variances) {
    List<Spectrum> all = new ArrayList<>();
    if (variances.stream().flatMapToDouble(Arrays::stream).allMatch(variance -> variance == 0)) {
      return all;
    }
    Random random = new Random(1);
    Grid grid = scan.grid();
    for (int draw = 0; draw < DRAWS; draw++) {
      double[][] values = new double[grid.components()][];
      for (int c = 0; c < values.length; c++) {
        values[c] = Phasors.noise(grid.size(), Math.sqrt(1.0 / DRAWS / values.length), random);
        for (int p = 0; p < grid.size(); p++) {
          int block = blockOf(grid, p);
          Phasors.scale(
              values[c], p, Math.sqrt(variances.stream().mapToDouble(v -> v[block]).sum()), 0);
        }
      }
      all.add(new SampledSpectrum(scan.with(new Grid(grid.x(), grid.y(), values))));
    }
    return all;
  }
}
