package org.nearzone.numeric;

/**
 * The spherical waves that reach a point from a small tile of places in the plane z = 0, as {@link
 * Phasors#sphericalWaves} gives them. Lengths are in wavelengths, and count from the tile's middle.
 * One thread may use an instance.
 *
 * <p>Single precision cannot hold the phase of a long path. So it holds only how much longer each
 * path is than the one from the middle, which leaves an error of under 2e-6 radians for each
 * wavelength of the tile's radius.
 */
public final class TileWaves {

  private static final double K = 2 * Math.PI;

  private final double[] x;
  private final double[] y;
  private final double[] distances;
  private final SplitRows waves;

  // The same in single precision, and the places' squared distances from the middle.
  private final float[] singleX;
  private final float[] singleY;
  private final float[] singleDistances;
  private final float[] squares;

  /** The waves from some places, in some precision. */
  public TileWaves(double[] x, double[] y, Precision precision) {
    this.x = x;
    this.y = y;
    distances = new double[x.length];
    waves = precision.zeros(1, x.length);
    singleX = new float[x.length];
    singleY = new float[x.length];
    singleDistances = new float[x.length];
    squares = new float[x.length];
    for (int i = 0; i < x.length; i++) {
      singleX[i] = (float) x[i];
      singleY[i] = (float) y[i];
      squares[i] = (float) (x[i] * x[i] + y[i] * y[i]);
    }
  }

  /**
   * One row of the waves at a point, times a weight. They are conjugated if z is negative. The next
   * call overwrites the row.
   */
  public SplitRows at(double atX, double atY, double z, double weight) {
    if (waves instanceof SingleRows single) {
      float[] re = single.re()[0];
      float[] im = single.im()[0];
      double middle = Math.sqrt(atX * atX + atY * atY + z * z);
      float turns = (float) (middle - Math.rint(middle));
      // The JIT vectorises these three loops, but not one that does all their work.
      paths((float) (2 * atX), (float) (2 * atY), (float) middle, turns, im);
      SinglePhasors.fromTurns(re.length, re, im);
      spread((float) (weight / K), (float) (Math.signum(z) * weight / K), re, im);
    } else if (waves instanceof DoubleRows rows) {
      Phasors.distances(atX, atY, z, x, y, x.length, distances);
      Phasors.sphericalWaves(
          distances, x.length, Math.signum(z) * K, weight, rows.re()[0], rows.im()[0]);
    }
    return waves;
  }

  /** Sets the distances, and the part of a turn that each of them leaves. */
  private void paths(float twiceX, float twiceY, float middle, float turnsToMiddle, float[] turns) {
    float[] alongX = singleX;
    float[] alongY = singleY;
    float[] fromMiddle = squares;
    float[] out = singleDistances;
    float square = middle * middle;
    for (int i = 0; i < turns.length; i++) {
      float more = fromMiddle[i] - alongX[i] * twiceX - alongY[i] * twiceY;
      float r = (float) Math.sqrt(square + more);
      float all = turnsToMiddle + more / (r + middle);
      out[i] = r;
      turns[i] = all - ((all + SinglePhasors.ROUND) - SinglePhasors.ROUND);
    }
  }

  /** Replaces cos kr and sin kr by (1/r + jk) exp(−jkr)/r², with a factor on each part. */
  private void spread(float scaleRe, float scaleIm, float[] re, float[] im) {
    float[] r = singleDistances;
    float k = (float) K;
    float minusK = -k;
    for (int i = 0; i < re.length; i++) {
      float over = 1 / r[i];
      float cos = re[i];
      float sin = im[i];
      re[i] = scaleRe * (over * over) * (cos * over - minusK * sin);
      im[i] = scaleIm * (over * over) * (k * cos - sin * over);
    }
  }
}
