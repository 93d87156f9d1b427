package org.nearzone.propagation;

/**
 * Which sums a prediction may use. Either choice meets the same tolerance.
 *
 * <pre>{@code
 * Settings settings = Settings.DEFAULT.withMethod(Method.COLLAPSE);
 * }</pre>
 */
public enum Method {
  /** Each range takes whichever sum is the cheapest. */
  AUTO,
  /** Every cut takes the window and the one-dimensional collapse, and every plane a 2-D FFT. */
  COLLAPSE
}
