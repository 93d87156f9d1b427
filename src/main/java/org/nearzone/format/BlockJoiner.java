package org.nearzone.format;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nearzone.field.InputException;
import org.nearzone.field.Physics;
import org.nearzone.field.Samples;
import org.nearzone.field.Setup;
import org.nearzone.numeric.Phasors;

/** Joins the blocks that a file holds at one frequency, which may differ in what they mean. */
final class BlockJoiner {

  private BlockJoiner() {}

  /**
   * The blocks as one, at the first's input power. Blocks of Ex and of Ey become two components.
   */
  static Samples of(List<Samples> parts) {
    Samples first = parts.get(0);
    if (parts.size() == 1) {
      return first;
    }
    Map<Setup.Polarisation, List<Samples>> groups =
        parts.stream().collect(Collectors.groupingBy(part -> part.setup().polarisation()));
    List<Samples> x = groups.get(Setup.Polarisation.X);
    List<Samples> y = groups.get(Setup.Polarisation.Y);
    if (groups.size() == 1) {
      return chained(parts, first);
    }
    if (x == null || y == null || groups.size() > 2 || first.values().length > 1) {
      throw InputException.at(
          first.file(),
          parts.get(1).lines()[0],
          "only some of its blocks state their polarisation. State it for each, as in '#"
              + " polarisation: x'.");
    }
    return paired(sorted(chained(x, first)), sorted(chained(y, first)));
  }

  private static Samples chained(List<Samples> parts, Samples first) {
    Samples all = first.pick(new int[parts.stream().mapToInt(Samples::size).sum()]);
    int at = 0;
    for (Samples part : parts) {
      if (part.values().length != first.values().length
          || part.hasPhase() != first.hasPhase()
          || part.setup().absolute() != first.setup().absolute()
          || Double.isNaN(part.setup().distance()) != Double.isNaN(first.setup().distance())) {
        throw InputException.at(
            first.file(),
            part.lines()[0],
            "this block has other components, units or header lines than the first. Export them to"
                + " separate files.");
      }
      System.arraycopy(part.x(), 0, all.x(), at, part.size());
      System.arraycopy(part.y(), 0, all.y(), at, part.size());
      System.arraycopy(part.lines(), 0, all.lines(), at, part.size());
      for (int i = 0; i < part.size(); i++) {
        all.z()[at + i] = part.z()[i] + part.setup().plane() - first.setup().plane();
      }
      double[][] values =
          Phasors.scaled(
              part.values(), part.setup().meaning().toPower(first.setup().inputPower()), false);
      for (int c = 0; c < values.length; c++) {
        System.arraycopy(values[c], 0, all.values()[c], 2 * at, 2 * part.size());
      }
      at += part.size();
    }
    return all;
  }

  /** The samples in order of z, y and x. */
  static Samples sorted(Samples s) {
    return s.pick(
        IntStream.range(0, s.size())
            .boxed()
            .sorted(
                Comparator.<Integer>comparingDouble(i -> s.z()[i] + 0.0)
                    .thenComparingDouble(i -> s.y()[i] + 0.0)
                    .thenComparingDouble(i -> s.x()[i] + 0.0))
            .mapToInt(i -> i)
            .toArray());
  }

  private static void requirePositions(Samples s) {
    for (int i = 0; i < s.size(); i++) {
      if (!Double.isFinite(s.x()[i] + s.y()[i] + s.z()[i])) {
        throw InputException.at(
            s.file(), s.lines()[i], "a position is missing or not a finite number. Mend the row.");
      }
    }
  }

  private static Samples paired(Samples x, Samples y) {
    requirePositions(x);
    requirePositions(y);
    for (int i = 0; i < Math.max(x.size(), y.size()); i++) {
      if (i >= Math.min(x.size(), y.size())
          || Math.abs(x.x()[i] - y.x()[i])
                  + Math.abs(x.y()[i] - y.y()[i])
                  + Math.abs(x.z()[i] - y.z()[i])
              > Physics.SAME_POSITION * x.wavelength()) {
        throw InputException.at(
            x.file(),
            (i < y.size() ? y : x).lines()[i],
            "the two polarisations are not at the same points. Mend the rows, or save each"
                + " polarisation to its own file and give ‹pol2›.");
      }
    }
    return x.with(
        new double[][] {x.values()[0], y.values()[0]},
        x.setup().withPolarisation(Setup.Polarisation.UNSTATED));
  }
}
