package org.nearzone.propagation;

import java.util.List;
import org.nearzone.field.Points;

/**
 * Internal: what gives a field on cuts, on planes and at listed points, for an antenna alone or on
 * its site.
 */
public interface FieldSum {
  /** The two cuts at each range, handed over as they are finished. */
  void cuts(Cuts cuts, double[] ranges, Propagator.Sink sink);

  /** Whole planes, handed over as they are finished. */
  void planes(List<Sheet> sheets, Propagator.Sink sink);

  /** The field at listed points. */
  Propagator.AtPoints points(Points wanted);

  /** How many spectrum points the collapse has visited so far. */
  long pointsVisited();
}
