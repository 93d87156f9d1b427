package org.nearzone.numeric;

import java.util.Arrays;

/**
 * The sum out[j] = Σ in[i] exp(i·p[i]·q[j]) between two evenly spaced axes p and q.
 *
 * <p>It runs as a zero-filled FFT where the steps allow one, and otherwise as a chirp-z transform
 * or a direct sum, whichever is cheapest. An instance can be shared between threads.
 */
public final class LineTransform {
  private enum Method {
    FFT,
    CHIRP,
    DIRECT
  }

  /** Up to this many terms a direct sum is quicker than one FFT. */
  private static final int FEW_INPUTS = 4;

  /** Up to this many outputs it is quicker than the two FFTs of a chirp-z transform. */
  private static final int FEW_OUTPUTS = 12;

  private final int inputs;
  private final int outputs;
  private final int size;
  private final int sign;
  private final Method method;
  private final double[] before;
  private final double[] after;
  private final double[] kernel;

  /** For p[i] = p0 + i·dp and q[j] = q0 + j·dq. */
  public LineTransform(double p0, double dp, int inputs, double q0, double dq, int outputs) {
    this.inputs = inputs;
    this.outputs = outputs;
    double alpha = outputs == 1 || inputs == 1 ? 0 : dp * dq;
    sign = alpha < 0 ? -1 : 1;
    int chirpSize = Fft.goodSize(inputs + outputs - 1);
    int period = Fft.wholePeriod(alpha, 3 * chirpSize);
    boolean whole = period > 0;
    if (inputs <= FEW_INPUTS || outputs <= (whole ? FEW_INPUTS : FEW_OUTPUTS)) {
      method = Method.DIRECT;
      size = inputs;
    } else {
      method = whole ? Method.FFT : Method.CHIRP;
      size = whole ? period : chirpSize;
    }
    double chirp = method == Method.CHIRP ? alpha / 2 : 0;
    before = Phasors.chirp(0, dp * q0, chirp, inputs);
    after = Phasors.chirp(p0 * q0, p0 * dq, chirp, outputs);
    kernel =
        switch (method) {
          case FFT -> new double[0];
          case CHIRP -> chirpSpectrum(chirp, inputs, outputs, size);
          case DIRECT -> factors(alpha, inputs, outputs);
        };
  }

  /**
   * The spectrum of exp(−i·bend·lag²) over every lag from an input to an output, divided by its
   * length.
   */
  static double[] chirpSpectrum(double bend, int inputs, int outputs, int size) {
    double[] wave = Phasors.chirp(0, 0, -bend, Math.max(inputs, outputs));
    double[] spectrum = new double[2 * size];
    for (int lag = 1 - inputs; lag < outputs; lag++) {
      spectrum[2 * Math.floorMod(lag, size)] = wave[2 * Math.abs(lag)] / size;
      spectrum[2 * Math.floorMod(lag, size) + 1] = wave[2 * Math.abs(lag) + 1] / size;
    }
    Fft.transform(spectrum, size, -1);
    return spectrum;
  }

  /** For each output in turn, its factors on the inputs. */
  private static double[] factors(double alpha, int inputs, int outputs) {
    double[] factors = new double[2 * inputs * outputs];
    for (int j = 0; j < outputs; j++) {
      System.arraycopy(Phasors.ramp(0, alpha * j, inputs), 0, factors, 2 * j * inputs, 2 * inputs);
    }
    return factors;
  }

  /** A buffer for {@link #apply}, which one thread may reuse. */
  public double[] newBuffer() {
    return new double[2 * size];
  }

  /** Transforms the re, im pairs of {@code in} into {@code out}. */
  public void apply(double[] in, double[] out, double[] buffer) {
    Arrays.fill(buffer, 0);
    for (int first = 0; first < inputs; first += size) {
      load(in, first, Math.min(size, inputs - first), buffer);
    }
    if (method == Method.DIRECT) {
      direct(buffer, out);
      return;
    }
    if (method == Method.CHIRP) {
      Fft.transform(buffer, size, -1);
      Phasors.multiply(buffer, 0, kernel, 0, buffer, 0, size);
    }
    Fft.transform(buffer, size, method == Method.CHIRP ? 1 : sign);
    for (int first = 0; first < outputs; first += size) {
      Phasors.multiply(buffer, 0, after, first, out, first, Math.min(size, outputs - first));
    }
  }

  private void load(double[] in, int first, int count, double[] buffer) {
    for (int i = 0, at = 2 * first; i < 2 * count; i += 2, at += 2) {
      buffer[i] += in[at] * before[at] - in[at + 1] * before[at + 1];
      buffer[i + 1] += in[at] * before[at + 1] + in[at + 1] * before[at];
    }
  }

  private void direct(double[] in, double[] out) {
    for (int j = 0; j < outputs; j++) {
      Phasors.dot(in, kernel, j * inputs, inputs, out, j);
    }
    Phasors.multiply(out, 0, after, 0, out, 0, outputs);
  }
}
