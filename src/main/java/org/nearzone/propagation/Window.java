package org.nearzone.propagation;

/**
 * How waves that would wrap round the zero-filled scan are dropped.
 *
 * <pre>{@code
 * Settings classic = Settings.DEFAULT.withWindow(Window.CLASSIC, 512);
 * }</pre>
 */
public enum Window {
  /** A soft-edged diamond in walk-off, sized to meet the tolerance. */
  SMOOTH,
  /** Lewis and Newell's hard-edged diamond. */
  CLASSIC,
  /** No window, which is unstable beyond a few diameters. */
  NONE
}
