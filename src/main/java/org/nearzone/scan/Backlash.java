package org.nearzone.scan;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nearzone.field.Axis;
import org.nearzone.field.Correction;
import org.nearzone.field.Grid;
import org.nearzone.field.InputException;
import org.nearzone.field.Scan;
import org.nearzone.field.Text;
import org.nearzone.numeric.Fft;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Search;
import org.nearzone.numeric.Workers;
import org.nearzone.spectrum.ZeroFilledGrid;

/**
 * An offset between alternate rows or columns, as a scanner leaves when it turns round with play in
 * its drive. It puts a ghost of the spectrum half a period away, which is fitted where the spectrum
 * itself is weak.
 *
 * @param offset how much further along the first row's samples truly lie than the second's, m
 * @param rows whether rows are offset along x, or else columns along y
 */
public record Backlash(double offset, boolean rows) {
  private static final String NAME = "backlash";

  /** An offset counts once it is so many times its uncertainty, and this share of a wavelength. */
  private static final double SIGNIFICANT = 8;

  private static final double LEAST = 1e-3;

  /** A line is zero-filled by this factor, so that a shift does not wrap round. */
  private static final double ZERO_FILL = 1.25;

  /** A share of the spectrum's power under this is rounding. */
  private static final double ROUNDING = 1e-12;

  /** An estimate, and how many times its uncertainty it is. */
  private record Estimate(Backlash found, double significance) {}

  /** The offset that a scan shows, if it shows one. */
  public static Optional<Backlash> find(Scan scan) {
    Estimate best = likeliest(scan);
    return best.significance > SIGNIFICANT
            && Math.abs(best.found.offset) > LEAST * scan.wavelength()
        ? Optional.of(best.found)
        : Optional.empty();
  }

  /** The median offset of a sweep, if a third of its frequencies agree that there is one. */
  public static Optional<Backlash> find(List<Scan> sweep) {
    List<Backlash> all = sweep.stream().flatMap(scan -> find(scan).stream()).toList();
    return all.stream()
        .collect(Collectors.groupingBy(b -> (b.rows ? 2 : 0) + (b.offset > 0 ? 1 : 0)))
        .values()
        .stream()
        .max(Comparator.comparingInt(List::size))
        .filter(same -> 3 * same.size() >= sweep.size())
        .map(
            same ->
                new Backlash(
                    Search.quantile(same.stream().mapToDouble(Backlash::offset).toArray(), 0.5),
                    same.get(0).rows));
  }

  /** Each frequency of a sweep without the backlash that the sweep shows. */
  public static List<Corrected> removeFound(List<Scan> sweep) {
    return find(sweep)
        .map(found -> found.removeFrom(sweep))
        .orElseGet(
            () ->
                leave(
                    sweep,
                    Correction.Outcome.NOT_NEEDED,
                    "it shows no backlash, so none is removed."));
  }

  /**
   * Each frequency of a sweep without an offset of a stated size, along the axis and in the sense
   * that it suggests. If the true offset is under half of that, removing it would leave a larger
   * one.
   */
  public static List<Corrected> removeStated(double size, List<Scan> sweep) {
    Scan middle = sweep.get(sweep.size() / 2);
    Backlash shown = likeliest(middle).found;
    if (!(Math.abs(size) < (shown.rows ? middle.grid().x() : middle.grid().y()).step())) {
      throw new InputException(
          "‹backlash› must be under one step, as in ‹backlash› 0.5mm, or auto.");
    }
    return Math.abs(shown.offset) < Math.abs(size) / 2
        ? leave(
            sweep,
            Correction.Outcome.WITHHELD,
            "it shows an offset of only "
                + Text.length(Math.abs(shown.offset))
                + " between alternate lines, so ‹backlash› would"
                + " add an error, and was not applied. Try ‹backlash› auto.")
        : new Backlash(Math.copySign(size, shown.offset), shown.rows).removeFrom(sweep);
  }

  private static List<Corrected> leave(
      List<Scan> sweep, Correction.Outcome outcome, String finding) {
    return sweep.stream().map(scan -> Corrected.unchanged(NAME, outcome, scan, finding)).toList();
  }

  private List<Corrected> removeFrom(List<Scan> sweep) {
    return sweep.stream()
        .map(
            scan ->
                Corrected.changed(
                    NAME,
                    Correction.Outcome.APPLIED,
                    scan,
                    removedFrom(scan),
                    this + ", which is removed."))
        .toList();
  }

  private static Estimate likeliest(Scan scan) {
    Estimate alongX = estimate(scan.grid(), true);
    Estimate alongY = estimate(scan.grid(), false);
    return alongY.significance > alongX.significance ? alongY : alongX;
  }

  /** The scan with its lines moved back, each by half of the offset. */
  public Scan removedFrom(Scan scan) {
    return scan.with(filtered(scan.grid(), false));
  }

  /** The mended lines, or their derivative by the offset. */
  private Grid filtered(Grid grid, boolean slope) {
    Axis along = rows ? grid.x() : grid.y();
    int n = Fft.goodSize(ZERO_FILL * along.count() + 8);
    int nx = grid.x().count();
    Grid out = Grid.zeros(grid.x(), grid.y(), grid.components());
    double[][] factors = new double[2][2 * n];
    for (int i = 0; i < 2 * n; i++) {
      double rate = (i < n ? -1 : 1) * Math.PI * Fft.signed(i % n, n) / (n * along.step());
      factors[i / n][2 * (i % n) + (slope ? 1 : 0)] = (slope ? rate : 1) / n;
      Phasors.scale(factors[i / n], i % n, Math.cos(rate * offset), Math.sin(rate * offset));
    }
    for (int c = 0; c < grid.components(); c++) {
      for (int line = 0; line < grid.size() / along.count(); line++) {
        double[] a = new double[2 * n];
        for (int i = 0; i < along.count(); i++) {
          System.arraycopy(
              grid.values()[c], 2 * (rows ? line * nx + i : i * nx + line), a, 2 * i, 2);
        }
        Fft.transform(a, n, -1);
        Phasors.multiply(a, 0, factors[line % 2], 0, a, 0, n);
        Fft.transform(a, n, 1);
        for (int i = 0; i < along.count(); i++) {
          System.arraycopy(
              a, 2 * i, out.values()[c], 2 * (rows ? line * nx + i : i * nx + line), 2);
        }
      }
    }
    return out;
  }

  /** Least squares, each wave weighted by the inverse of the power that is left round it. */
  private static Estimate estimate(Grid whole, boolean rows) {
    Grid grid =
        new Grid(
            whole.x(),
            whole.y(),
            new double[][] {whole.values()[Phasors.stronger(whole.values())]});
    Estimate best = new Estimate(new Backlash(0, rows), 0);
    for (int round = 0; round < 6 && Math.min(grid.x().count(), grid.y().count()) >= 8; round++) {
      double[][] b = windowed(best.found.filtered(grid, false));
      double[][] ghost = windowed(best.found.filtered(grid, true));
      double floor = ROUNDING * Arrays.stream(b).mapToDouble(Phasors::normSquared).sum();
      double across = 0;
      double square = 0;
      int nx = b[0].length / 2;
      for (int j = 0; j < b.length; j++) {
        for (int i = 0; i < nx; i++) {
          double power = floor;
          for (int near = 0; near < 9; near++) {
            power +=
                Phasors.normSquared(
                        b[Math.floorMod(j + near / 3 - 1, b.length)],
                        Math.floorMod(i + near % 3 - 1, nx))
                    / 9;
          }
          across += (b[j][2 * i] * ghost[j][2 * i] + b[j][2 * i + 1] * ghost[j][2 * i + 1]) / power;
          square += Phasors.normSquared(ghost[j], i) / power;
        }
      }
      double offset = best.found.offset - across / square;
      if (!(Math.abs(offset) < (rows ? grid.x() : grid.y()).step())) {
        return new Estimate(new Backlash(0, rows), 0);
      }
      // The window makes four neighbouring waves count as one.
      best = new Estimate(new Backlash(offset, rows), Math.abs(offset) * Math.sqrt(square / 2));
      if (Math.abs(across) / Math.sqrt(square) < 1) {
        break;
      }
    }
    return best;
  }

  private static double[][] windowed(Grid grid) {
    int nx = grid.x().count();
    int ny = grid.y().count();
    double[][] b = ZeroFilledGrid.of(grid.values()[0], nx, Fft.goodSize(nx), Fft.goodSize(ny));
    double[] along =
        IntStream.range(0, nx)
            .mapToDouble(i -> Math.pow(Math.sin(Math.PI * (i + 0.5) / nx), 2))
            .toArray();
    for (int j = 0; j < ny; j++) {
      double across = Math.pow(Math.sin(Math.PI * (j + 0.5) / ny), 2);
      for (int i = 0; i < nx; i++) {
        Phasors.scale(b[j], i, across * along[i], 0);
      }
    }
    Fft.transform(b, -1, Workers.SERIAL);
    return b;
  }

  @Override
  public String toString() {
    return "alternate "
        + (rows ? "rows" : "columns")
        + " are "
        + Text.length(Math.abs(offset))
        + " apart along "
        + (rows ? "x" : "y");
  }
}
