package org.nearzone.spectrum;

/** Internal: a plane-wave spectrum b(K) that can be evaluated at any K. */
public interface Waves {
  /** Sets the re, im pair of each component of b(K). */
  void at(double kx, double ky, double[] out);
}
