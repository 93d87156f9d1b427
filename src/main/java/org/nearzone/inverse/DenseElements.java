package org.nearzone.inverse;

import java.util.Random;
import org.nearzone.aperture.Model;
import org.nearzone.field.Place;
import org.nearzone.field.Samples;
import org.nearzone.field.SizeLimits;
import org.nearzone.numeric.ComplexMatrix;
import org.nearzone.numeric.Workers;

/**
 * An array's fields as a dense matrix. It is exact at any distance, and its work grows as the cube
 * of the elements.
 *
 * @param samples those that are fitted
 * @param layout the elements' places
 * @param workers the threads
 */
record DenseElements(Samples samples, Samples layout, Workers workers) implements ElementFields {
  /** Samples are thinned until the matrix has about this many entries. */
  private static final double AFFORDABLE_ENTRIES = 1.5e6;

  /** But at least this many samples are kept for each element. */
  private static final double SAMPLES_PER_ELEMENT = 4.0;

  /** The fields at as many of a scan's samples as are affordable. */
  static DenseElements thinned(Samples all, Samples layout, Workers workers) {
    int stride =
        (int)
            Math.ceil(
                all.size()
                    / Math.max(
                        SAMPLES_PER_ELEMENT * layout.size(), AFFORDABLE_ENTRIES / layout.size()));
    Random random = new Random(1);
    Samples some = all.filter(p -> random.nextInt(stride) == 0);
    SizeLimits.requireMemory(
        16.0 * layout.size() * (some.size() + 4 * layout.size()),
        "Fitting " + layout.size() + " elements");
    return new DenseElements(some, layout, workers);
  }

  private void radiate(ElementPattern pattern, int sample, double[] re, double[] im) {
    Place at = new Place(samples.x()[sample], samples.y()[sample], samples.z()[sample]);
    pattern.radiate(at, layout.x(), layout.y(), samples.wavelength(), 1, re, im);
  }

  @Override
  public double[] fromPoint(int point, double[] weights) {
    ElementPattern pattern = ElementPattern.unit(point);
    double[] field = new double[2 * samples.size()];
    workers.forEach(
        samples.size(),
        p -> {
          double[][] row = new double[2][layout.size()];
          radiate(pattern, p, row[0], row[1]);
          ComplexMatrix.dot(row[0], row[1], weights, field, p);
        });
    return field;
  }

  /** The samples by the elements. */
  ComplexMatrix matrix(ElementPattern pattern) {
    ComplexMatrix a = ComplexMatrix.zeros(samples.size(), layout.size());
    workers.forEach(samples.size(), p -> radiate(pattern, p, a.re()[p], a.im()[p]));
    return a;
  }

  @Override
  public Model with(ElementPattern pattern) {
    return model(matrix(pattern), workers);
  }

  /** The model of any matrix, which solves by Cholesky's factor. */
  static Model model(ComplexMatrix a, Workers workers) {
    ComplexMatrix normal = a.gram(workers);
    return new Model() {
      @Override
      public double[] field(double[] weights) {
        return a.times(weights);
      }

      @Override
      public Damped solve(double[] miss, double[] damping, double[] start, double noise) {
        ComplexMatrix root = normal.inverseRoot(damping, 0, workers);
        return new Damped(root.times(root.adjointTimes(a.adjointTimes(miss))), root.rowPowers());
      }
    };
  }
}
