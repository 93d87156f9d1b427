package org.nearzone.propagation;

/**
 * The sum that made one range's field. NetCDF files record it by its place in this list, so a new
 * one goes last.
 */
public enum Summation {
  /** It is not known, as for a slice that a program made itself. */
  UNRECORDED,
  /** The windowed spectrum, collapsed to one dimension and transformed along a cut. */
  COLLAPSE,
  /** The whole windowed spectrum, transformed to a plane or summed at listed points. */
  WHOLE_SPECTRUM,
  /** Interpolation between nearby ranges that were computed. */
  INTERPOLATED,
  /** The Rayleigh–Sommerfeld sum over the samples, as a convolution along each cut. */
  CONVOLUTION,
  /** The Rayleigh–Sommerfeld sum over the samples, point by point. */
  DIRECT,
  /** Just the patch of the spectrum that travels to the points. */
  LOCAL,
  /** The Hankel transform of a round model's spectrum. */
  RADIAL
}
