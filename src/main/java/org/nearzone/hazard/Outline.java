package org.nearzone.hazard;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nearzone.field.Interval;

/**
 * One closed loop round a keep-out zone, seen along y (axis 0) or along x (axis 1). Its last point
 * repeats its first.
 *
 * @param z the ranges, m
 * @param across the x or y at each, m
 */
public record Outline(double[] z, double[] across) {
  private static final int BETWEEN = 8;

  /**
   * The loops round everything that passes the limit, or only round what does so in the plane
   * through the antenna's centre.
   */
  public static List<Outline> of(Assessment assessment, int axis, boolean inPlane) {
    double limit = assessment.clause().limit();
    List<Layer> layers = assessment.layers();
    List<Layer.Trace> traces =
        layers.stream().map(l -> (inPlane ? l.cuts() : l.shadows()).get(axis)).toList();
    List<Outline> loops = new ArrayList<>();
    List<double[]> run = new ArrayList<>();
    for (int i = 0; i < layers.size(); i++) {
      Optional<Interval> here = traces.get(i).keepOut(limit);
      if (here.isPresent()) {
        double[] section = {layers.get(i).z(), here.get().centre(), here.get().width() / 2};
        if (run.isEmpty()) {
          // Nothing nearer than the first layer is shown to be safe, so the loop reaches the
          // aperture.
          run.add(
              i == 0
                  ? new double[] {0, section[1], section[2]}
                  : end(section, traces.get(i), layers.get(i - 1).z(), traces.get(i - 1), limit));
        }
        run.add(section);
      }
      if (!run.isEmpty() && (here.isEmpty() || i == layers.size() - 1)) {
        if (here.isEmpty()) {
          run.add(
              end(
                  run.get(run.size() - 1),
                  traces.get(i - 1),
                  layers.get(i).z(),
                  traces.get(i),
                  limit));
        }
        loops.add(round(run));
        run.clear();
      }
    }
    return loops;
  }

  /**
   * Where a loop closes, between a section inside and the layer outside. A straight line through
   * the two tops lies above a density that falls as 1/z², which errs on the safe side.
   */
  private static double[] end(
      double[] section, Layer.Trace inside, double z, Layer.Trace outside, double limit) {
    double over = Interval.of(inside.values()).high();
    int top =
        IntStream.range(0, outside.at().length)
            .boxed()
            .max(Comparator.comparingDouble(p -> outside.values()[p]))
            .orElse(-1);
    double t = top < 0 ? 1 : (over - limit) / (over - outside.values()[top]);
    double shift = top < 0 ? 0 : t * (outside.at()[top] - section[1]);
    double most = section[2] + 6 * Math.abs(t * (z - section[0]));
    return new double[] {
      section[0] + t * (z - section[0]), section[1] + Math.max(-most, Math.min(most, shift)), 0
    };
  }

  /**
   * Joins sections of range, centre and half-width. The half-width's square is interpolated, since
   * near a lobe's tip that falls evenly, and it never cuts inside a chord.
   */
  private static Outline round(List<double[]> sections) {
    int count = BETWEEN * (sections.size() - 1) + 1;
    Outline loop = new Outline(new double[2 * count + 1], new double[2 * count + 1]);
    for (int p = 0; p < count; p++) {
      double[] a = sections.get(p / BETWEEN);
      double[] b = sections.get(Math.min(p / BETWEEN + 1, sections.size() - 1));
      double t = (1 - Math.cos(Math.PI * (p % BETWEEN) / BETWEEN)) / 2;
      double half = Math.sqrt((1 - t) * a[2] * a[2] + t * b[2] * b[2]);
      loop.z[p] = (1 - t) * a[0] + t * b[0];
      loop.z[2 * count - 1 - p] = loop.z[p];
      loop.across[p] = (1 - t) * a[1] + t * b[1] - half;
      loop.across[2 * count - 1 - p] = loop.across[p] + 2 * half;
    }
    loop.z[2 * count] = loop.z[0];
    loop.across[2 * count] = loop.across[0];
    return loop;
  }
}
