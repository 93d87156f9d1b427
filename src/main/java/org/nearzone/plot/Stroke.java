package org.nearzone.plot;

/** How a line's points are drawn. */
public enum Stroke {
  SOLID,
  DASHED,
  /** A mark at each point, with nothing between them. */
  DOTS,
  /** A band, which goes out along its upper edge and back along its lower one. */
  BAND
}
