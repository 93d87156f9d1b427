package org.nearzone.field;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.nearzone.numeric.Phasors;

/**
 * Internal: field values at one frequency at any positions, as a file lists them.
 *
 * @param file the file's name, for messages
 * @param frequency Hz
 * @param x positions, m
 * @param y positions, m
 * @param z positions from the aperture, or from the scan if the setup has no distance, m
 * @param values one component, or Ex, Ey and perhaps Ez, and until they are checked perhaps H, as
 *     re, im pairs; NaN where spoiled
 * @param lines each sample's line in the file, or 0
 * @param hasPhase false if only amplitudes were recorded
 * @param setup its distance is NaN if the origin of z is not known
 */
public record Samples(
    String file,
    double frequency,
    double[] x,
    double[] y,
    double[] z,
    double[][] values,
    int[] lines,
    boolean hasPhase,
    Setup setup) {

  /** Samples lie on one plane if their z differs by under this many wavelengths. */
  private static final double FLAT = 0.01;

  /** The samples of a scan. */
  public static Samples of(String file, Scan scan) {
    Grid grid = scan.grid();
    int n = grid.size();
    double[] x = new double[n];
    double[] y = new double[n];
    double[] z = new double[n];
    for (int p = 0; p < n; p++) {
      x[p] = grid.xOf(p);
      y[p] = grid.yOf(p);
      z[p] = scan.setup().plane();
    }
    return new Samples(
        file, scan.frequency(), x, y, z, grid.values(), new int[n], true, scan.setup());
  }

  /** How many samples there are. */
  public int size() {
    return x.length;
  }

  /** The wavelength, m. */
  public double wavelength() {
    return Physics.C / frequency;
  }

  /** |E|² of a sample. */
  public double intensity(int i) {
    double sum = 0;
    for (double[] component : values) {
      sum += component[2 * i] * component[2 * i] + component[2 * i + 1] * component[2 * i + 1];
    }
    return sum;
  }

  /** Whether a sample's value and position are numbers. */
  public boolean isSound(int i) {
    return Double.isFinite(intensity(i) + x[i] + y[i] + z[i]);
  }

  /** Refuses spoiled samples, naming the first; {@code cure} ends the message. */
  public void requireSound(String cure) {
    for (int i = 0; i < size(); i++) {
      if (!isSound(i)) {
        throw InputException.at(
            file,
            lines[i],
            "a value is missing or not a finite number (NaN)"
                + (lines[i] > 0 ? "" : " at sample " + (i + 1))
                + spoiledAfter(i)
                + ". "
                + cure);
      }
    }
  }

  /** In words, how many more samples than one are spoiled. */
  private String spoiledAfter(int first) {
    long more = IntStream.range(first + 1, size()).filter(i -> !isSound(i)).count();
    return more == 0
        ? ""
        : ", and so are "
            + more
            + " more of the "
            + size()
            + (first + more + 1 == size()
                ? ". Those at the end hold a fill value or were never written, so the scan stopped"
                    + " early"
                : "");
  }

  /** These samples at other positions. */
  public Samples at(double[] newX, double[] newY, double[] newZ) {
    return new Samples(file, frequency, newX, newY, newZ, values, lines, hasPhase, setup);
  }

  /** These positions with other values. */
  public Samples with(double[][] newValues, Setup newSetup) {
    return new Samples(file, frequency, x, y, z, newValues, lines, hasPhase, newSetup);
  }

  /** These samples, with any phase that they lack taken as zero. */
  public Samples phased() {
    return new Samples(file, frequency, x, y, z, values, lines, true, setup);
  }

  /** The complex conjugate, which changes the time convention. */
  public Samples conjugate() {
    return with(Phasors.scaled(values, 1, true), setup);
  }

  /** The samples whose index passes a test. */
  public Samples filter(IntPredicate keep) {
    return pick(IntStream.range(0, size()).filter(keep).toArray());
  }

  /** The samples at some indices. */
  public Samples pick(int[] indices) {
    int n = indices.length;
    Samples out =
        new Samples(
            file,
            frequency,
            new double[n],
            new double[n],
            new double[n],
            new double[values.length][2 * n],
            new int[n],
            hasPhase,
            setup);
    for (int i = 0; i < n; i++) {
      int from = indices[i];
      out.x[i] = x[from];
      out.y[i] = y[from];
      out.z[i] = z[from];
      out.lines[i] = lines[from];
      for (int c = 0; c < values.length; c++) {
        out.values[c][2 * i] = values[c][2 * from];
        out.values[c][2 * i + 1] = values[c][2 * from + 1];
      }
    }
    return out;
  }

  /** Whether the samples lie on one x–y plane, to a hundredth of a wavelength. */
  public boolean isFlat() {
    return Interval.of(z).width() <= FLAT * wavelength();
  }
}
