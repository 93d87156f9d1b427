package org.nearzone.propagation;

/**
 * Internal: the window of one range, as it lies on the plane-wave spectrum. A smooth window passes
 * every wave inside its inner edge, and none outside its outer one.
 */
public final class WindowOutline {
  /** An edge has a point at every degree. */
  private static final int POINTS = 361;

  private final RangeWindow window;
  private final Reach reach;

  /** A closed line, in the direction cosines u and v. */
  public record Edge(double[] u, double[] v) {}

  WindowOutline(RangeWindow window, Reach reach) {
    this.reach = reach;
    this.window = window;
  }

  /** The kind of window. */
  public RangeWindow.Kind kind() {
    return window.kind();
  }

  /** Where the window starts to fade. */
  public Edge inner() {
    return edge(window.kind(), window.start());
  }

  /** Where it has faded to nothing. */
  public Edge outer() {
    return edge(window.kind(), window.start() + window.width());
  }

  /** The diamond that holds every wave which can reach the points, whatever window is used. */
  public Edge diamond() {
    return edge(RangeWindow.Kind.DIAMOND, reach.diamond());
  }

  private Edge edge(RangeWindow.Kind kind, double size) {
    Edge edge = new Edge(new double[POINTS], new double[POINTS]);
    for (int i = 0; i < POINTS; i++) {
      double phi = Math.toRadians(i);
      double diamond = Math.abs(Math.cos(phi)) + Math.abs(Math.sin(phi));
      double sinTheta =
          switch (kind) {
            case DIAMOND -> size / Math.hypot(size, window.height() * diamond);
            case KERNEL -> size / Math.hypot(size, window.height());
            case CLASSIC -> Math.min(1, size / diamond);
            case NONE -> 1;
          };
      edge.u[i] = sinTheta * Math.cos(phi);
      edge.v[i] = sinTheta * Math.sin(phi);
    }
    return edge;
  }
}
