package org.nearzone.campaign;

import static org.nearzone.field.Text.fmt;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.nearzone.Exact;
import org.nearzone.Nearzone;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.field.Physics;
import org.nearzone.field.Samples;
import org.nearzone.field.Scan;
import org.nearzone.field.Setup;
import org.nearzone.format.Outputs;
import org.nearzone.format.netcdf.ScanWriter;
import org.nearzone.numeric.Phasors;
import org.nearzone.spectrum.Source;

/** How a seed has an array scanned: the grid, what the file states, a fault, and the flags. */
final class RandomScan {
  private static final double L = Exact.L;
  private static final int MOST_POINTS = 43;
  private static final int MOST_COARSE_POINTS = 29;

  /**
   * A correction that is asked for. Half of the scans that get one lack the fault that it mends.
   */
  enum Flag {
    NONE,
    RECONSTRUCT,
    FILTER_SCATTER,
    COMBINE,
    GATE,
    BACKLASH,
    DRIFT
  }

  final RandomArray array;
  final Flag flag;
  final boolean faulty;
  final double distance;
  final Axis axis;

  /** The frequencies that are assessed. A gate's sweep has more. */
  final double[] frequencies;

  /** The one component that was scanned, or −1 for both. */
  final int only;

  /** Whether the scan is in a receiver's units, and is given its level by the radiated power. */
  final boolean relative;

  private final Random random;
  private final double noise;
  private final boolean statesPower;
  private final boolean statesPolarisation;
  private final Setup stated;

  RandomScan(RandomArray array, Random random) {
    this.array = array;
    this.random = random;
    flag =
        random.nextInt(5) < 2 ? Flag.NONE : Flag.values()[random.nextInt(1, Flag.values().length)];
    faulty = flag != Flag.NONE && flag != Flag.RECONSTRUCT && random.nextBoolean();
    frequencies =
        flag == Flag.NONE && random.nextInt(3) == 0
            ? new double[] {9.2e9, Exact.FREQUENCY}
            : new double[] {Exact.FREQUENCY};
    distance = random.nextInt(3) == 0 ? random.nextDouble(5, 12) : random.nextDouble(2, 5);
    double step =
        flag == Flag.GATE
            ? 0.42
            : random.nextInt(12) == 0 ? random.nextDouble(0.5, 0.7) : random.nextDouble(0.4, 0.5);
    double angle =
        Math.toRadians(
            random.nextInt(3) == 0 ? random.nextDouble(15, 50) : random.nextDouble(50, 75));
    double span =
        array.width()
            + 2 * distance * Math.tan(angle)
            + 2 * Math.max(Math.abs(array.centre().x()), Math.abs(array.centre().y()));
    axis =
        Exact.axis(
            Math.max(
                13,
                Math.min(step > 0.5 ? MOST_COARSE_POINTS : MOST_POINTS, (int) (span / step) | 1)),
            step);
    noise = Physics.ratio(random.nextDouble(-75, -42));
    int pure = array.alongX().norm() == 0 ? 1 : array.alongY().norm() == 0 ? 0 : -1;
    only = random.nextBoolean() ? pure : -1;
    statesPolarisation = random.nextInt(3) > 0;
    relative = frequencies.length == 1 && random.nextInt(5) == 0;
    statesPower = !relative && random.nextBoolean();
    Setup known = Setup.UNKNOWN.withAbsolute(!relative);
    boolean sized = flag == Flag.FILTER_SCATTER || random.nextInt(3) > 0;
    // A diameter has to hold the corners for a fit of sources, and else is given as the longer
    // side.
    known =
        sized
            ? known.withDiameter(array.width() * L * (flag == Flag.RECONSTRUCT ? Math.sqrt(2) : 1))
            : known;
    stated =
        random.nextInt(4) > 0
            ? known.withCentre(array.centre().x() * L, array.centre().y() * L)
            : known;
  }

  /** The scan of the array alone, with noise. */
  Scan clean(double frequency) {
    return measured(array.at(frequency), distance, Complex.ONE, false);
  }

  private Scan measured(Dipoles truth, double range, Complex gain, boolean withFault) {
    Grid field = truth.on(axis, axis, range * L);
    if (withFault) {
      addFault(field, truth, range * L);
    }
    double[][] values = only < 0 ? field.values() : new double[][] {field.values()[only]};
    double rms = noise * field.peak();
    for (int c = 0; c < values.length; c++) {
      values[c] =
          Phasors.add(
              Phasors.noise(field.size(), rms, random),
              gain.getReal(),
              gain.getImaginary(),
              values[c]);
    }
    Setup setup = stated.withDistance(range * L);
    setup = statesPower ? setup.withInputPower(truth.power(1) + truth.power(-1)) : setup;
    setup =
        only >= 0 && statesPolarisation
            ? setup.withPolarisation(Setup.Polarisation.values()[only])
            : setup;
    return new Scan(truth.frequency(), new Grid(axis, axis, values), setup);
  }

  private void addFault(Grid field, Dipoles truth, double z) {
    Grid added =
        switch (flag) {
          // An echo has been to the probe, back to the antenna and out again.
          case COMBINE, GATE -> truth.on(axis, axis, 3 * z).scaled(2, 0.08);
          case FILTER_SCATTER -> scatter(truth, z, 0.05 * field.peak());
          case BACKLASH -> backlash(field, truth, z);
          default -> Grid.zeros(axis, axis, 2);
        };
    Phasors.add(field.values()[0], 1, added.values()[0]);
    Phasors.add(field.values()[1], 1, added.values()[1]);
  }

  /** The field of a small scatterer in the aperture plane, near the scan's corner. */
  private Grid scatter(Dipoles truth, double z, double peak) {
    Dipoles scatterer = new Dipoles(truth.frequency(), new ArrayList<>(), new ArrayList<>());
    scatterer.addBacked(0.8 * axis.start(), 0.8 * axis.end(), 0, array.alongX(), array.alongY(), 1);
    Grid field = scatterer.on(axis, axis, z);
    return field.scaled(2, peak / field.peak());
  }

  /** What moving alternate rows by ±0.03λ along x adds. */
  private Grid backlash(Grid field, Dipoles truth, double z) {
    Grid change = field.scaled(2, -1);
    for (int p = 0; p < field.size(); p++) {
      double[] e =
          truth.electric(
              field.xOf(p) + (p / axis.count() % 2 == 0 ? 0.03 : -0.03) * L, field.yOf(p), z);
      for (int i = 0; i < 4; i++) {
        change.values()[i / 2][2 * p + i % 2] += e[i];
      }
    }
    return change;
  }

  /** The samples in the order of time, with a return to one of them after each row. */
  private Samples revisited(Scan scan) {
    Grid grid = scan.grid();
    int reference =
        IntStream.generate(() -> random.nextInt(grid.size()))
            .filter(p -> grid.intensity(p) > 0.003 * Math.pow(grid.peak(), 2))
            .findFirst()
            .orElseThrow();
    int[] order =
        IntStream.range(0, grid.size())
            .flatMap(p -> p % axis.count() == 0 ? IntStream.of(reference, p) : IntStream.of(p))
            .toArray();
    Samples timed = Samples.of("", scan).pick(order);
    for (double[] component : timed.values()) {
      for (int t = 0; t < order.length; t++) {
        Complex drift = Exact.turn(faulty ? 0.4 * t / order.length : 0);
        if (order[t] == reference) {
          component[2 * t] += random.nextGaussian() * noise * grid.peak() * Math.sqrt(0.5);
          component[2 * t + 1] += random.nextGaussian() * noise * grid.peak() * Math.sqrt(0.5);
        }
        Phasors.scale(component, t, drift.getReal(), drift.getImaginary());
      }
    }
    return timed;
  }

  private static Path write(Path file, List<Samples> samples) {
    try (Outputs outputs = new Outputs(List.of())) {
      ScanWriter.table(outputs, file, "simulated", samples);
      outputs.commit();
    }
    return file;
  }

  /**
   * The sources that the product makes of the files.
   *
   * @param corrected with the flag
   * @param plain of the first file without it, where it has no fault; else empty
   */
  record Read(List<Source> corrected, List<Source> plain) {}

  /** Writes the scan into a folder, and reads it as a user would. */
  Read read(Path folder) {
    double[] swept =
        flag == Flag.GATE
            ? IntStream.range(0, 25).mapToDouble(f -> 8.5e9 + 125e6 * f).toArray()
            : frequencies;
    List<Scan> scans =
        Arrays.stream(swept)
            .mapToObj(f -> measured(array.at(f), distance, Complex.ONE, faulty))
            .toList();
    List<Samples> samples = scans.stream().map(scan -> Samples.of("", scan)).toList();
    Path file = write(folder.resolve("scan.csv"), samples);
    Map<String, String> hints = new HashMap<>();
    if (relative) {
      hints.put("power", array.at(Exact.FREQUENCY).power(1) + "W");
    }
    if (flag == Flag.GATE) {
      hints.put("freq", "10GHz");
    }
    List<Source> plain =
        flag == Flag.NONE || faulty ? List.of() : Nearzone.sources(file, hints, note -> {});
    switch (flag) {
      case RECONSTRUCT -> hints.put("reconstruct", "true");
      case FILTER_SCATTER -> hints.put("filter-scatter", "true");
      case GATE -> hints.put("gate", "auto");
      case BACKLASH -> hints.put("backlash", "auto");
      case DRIFT -> write(file, List.of(revisited(scans.get(0))));
      case COMBINE -> {
        Complex gain =
            random.nextBoolean()
                ? Complex.ONE
                : Exact.turn(random.nextDouble(-3, 3)).multiply(random.nextDouble(0.7, 1.4));
        Scan second = measured(array.at(Exact.FREQUENCY), distance + 0.25, gain, faulty);
        hints.put(
            "combine",
            write(folder.resolve("second.csv"), List.of(Samples.of("", second))).toString());
      }
      default -> {}
    }
    return new Read(Nearzone.sources(file, hints, note -> {}), plain);
  }

  @Override
  public String toString() {
    return fmt(
        "%d elements over %.1fλ%s, %d² at %.2fλ from %.1fλ, %s%s%s%s%s%s%s",
        array.places().size(),
        array.width(),
        array.isFlat() ? "" : ", deep",
        axis.count(),
        axis.step() / L,
        distance,
        flag,
        faulty ? " with its fault" : "",
        only < 0 ? "" : ", one polarisation",
        relative ? ", relative" : "",
        statesPower ? ", power" : "",
        stated.diameter() > 0 ? ", size" : "",
        Double.isNaN(stated.centreX()) ? "" : ", centre");
  }
}
