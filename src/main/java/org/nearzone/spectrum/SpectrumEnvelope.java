package org.nearzone.spectrum;

/** Internal: a coarse summary of |b(K)|, from which sizes and errors are planned. */
public final class SpectrumEnvelope {
  private static final int BINS = 4096;

  private final double k;
  private final double binWidth;
  private final double[] beyond = new double[BINS + 1];
  private final double[] edge = new double[2];
  private double farPeak;
  private double level;

  /** An empty profile, for |K| up to a limit. */
  public SpectrumEnvelope(double k, double limit) {
    this.k = k;
    binWidth = limit / BINS;
  }

  /** Takes |b|² at a point, which stands for those up to {@code spread} further out. */
  public void add(double radius, double spread, double squared) {
    int bin = (int) Math.min(BINS, (radius + spread) / binWidth + 1);
    if (squared > beyond[bin]) {
      beyond[bin] = squared;
    }
    double cosine = 1 - radius * radius / (k * k);
    if (cosine > 0 && squared * cosine * cosine > farPeak) {
      farPeak = squared * cosine * cosine;
    }
  }

  /** Takes |b|² at the sampling limit in x (axis 0) or y (axis 1). */
  public void addEdge(int axis, double squared) {
    edge[axis] = Math.max(edge[axis], squared);
  }

  /** Completes the profile, given the rms field over the footprint. */
  public SpectrumEnvelope finish(double rms) {
    level = rms;
    for (int i = BINS - 1; i >= 0; i--) {
      beyond[i] = Math.max(beyond[i], beyond[i + 1]);
    }
    return this;
  }

  /** The largest |b| at or past a radius in K. */
  public double beyond(double radius) {
    return radius > BINS * binWidth ? 0 : Math.sqrt(beyond[(int) (radius / binWidth)]);
  }

  /** The largest |b| at the sampling limit along an axis. */
  public double edge(int axis) {
    return Math.sqrt(edge[axis]);
  }

  /** A cautious lower estimate of the peak field on the whole plane at a height. */
  public double peakAt(double height) {
    return 0.5 * Math.min(level, Math.sqrt(farPeak) * k / Math.max(Math.abs(height), 1 / k));
  }
}
