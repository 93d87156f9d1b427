package org.nearzone.inverse;

import static org.nearzone.field.Text.fmt;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.nearzone.field.InputException;
import org.nearzone.field.Interval;
import org.nearzone.field.Physics;
import org.nearzone.field.Place;
import org.nearzone.field.Samples;
import org.nearzone.field.Scan;
import org.nearzone.field.Setup;
import org.nearzone.field.Text;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Search;
import org.nearzone.numeric.Workers;
import org.nearzone.spectrum.Periodogram;

/**
 * Each element of an array against its commanded weight. Least squares is ill-conditioned on a
 * truncated scan, so each weight is damped towards its command, and set free only as far as the
 * scan insists (sparse Bayesian learning). A fault therefore does not smear on to its neighbours.
 *
 * <pre>{@code
 * List<Place> places = List.of(new Place(-0.01, 0, 0), new Place(0.01, 0, 0));
 * ArrayDiagnosis array = ArrayDiagnosis.of(scan, places, new double[] {1, 0, 1, 0});
 * int dead = array.count(ArrayDiagnosis.Status.DEAD);
 * }</pre>
 *
 * @param elements in the layout's order
 * @param residualDb the norm of what the elements leave unexplained, over that of the samples
 * @param noiseDb how much of that the scan's noise alone would leave
 */
public record ArrayDiagnosis(List<Element> elements, double residualDb, double noiseDb) {
  /** A weight stands out if it misses its command by this many times as much as the median one. */
  private static final double STANDS_OUT = 3;

  /** The pattern and the weights are fitted in turn so many times. */
  private static final int ROUNDS = 3;

  /** The second try goes on at each freedom while it gains, up to so many times. */
  private static final int MOST_ROUNDS = 6;

  /**
   * A fit that leaves under this many times the noise's power, or under this level, needs no second
   * try.
   */
  private static final double AT_NOISE = 1.5;

  private static final double GOOD_DB = -45;

  /** More findings than this may be a cluster, and get the second try in any case. */
  private static final int FEW = 2;

  /**
   * Past this many elements a lattice is quicker than a dense matrix, and no lone fault can bend
   * the shared pattern. A finding then counts towards a cluster only if another lies within so many
   * wavelengths.
   */
  private static final int LARGE = 500;

  private static final double NEIGHBOURS = 2;

  /** A fit learns the weights' variances in so many rounds, or fewer for a large array. */
  private static final int LEARNING = 15;

  private static final int LEARNING_IF_LARGE = 5;

  /** The second try is kept unless it leaves this many times the residual of the first. */
  private static final double AS_GOOD = 1.2;

  /** A residual above this can move a sound element by the 2 dB that makes it off. */
  private static final double POOR_DB = -30;

  /** A residual is the model's, and not noise, if it is this far above the noise, dB. */
  private static final double OVER_NOISE_DB = 6;

  /** Above this residual nothing is sure, whatever its cause, dB. */
  private static final double HOPELESS_DB = -20;

  /** An element is dead under this share of its commanded amplitude, which is −10 dB. */
  private static final double DEAD = 0.316;

  /** It is off by more than these. Coupling alone moves sound elements by about half as much. */
  private static final double OFF_DB = 2;

  private static final double OFF_DEGREES = 15;

  /** A finding must stand so many standard uncertainties clear of the command. */
  private static final double SURE = 3.5;

  /**
   * No more elements are fitted than this, or than the second from a scan too near for the lattice.
   */
  private static final int MOST = 10_000;

  private static final int MOST_IF_NEAR = 1600;

  /** Elements within this many wavelengths of each other cannot both be real. */
  private static final double SAME_PLACE = 0.05;

  /** What is found of an element. */
  public enum Status {
    OK,
    DEAD,
    OFF,
    UNRESOLVED
  }

  /**
   * One element. Its figures count from its commanded weight, once the array's median gain is taken
   * out.
   *
   * @param place where it is
   * @param amplitudeDb its amplitude
   * @param phaseDegrees its phase
   * @param sigma their standard uncertainty, as a share of the commanded weight
   * @param status the finding
   */
  public record Element(
      Place place, double amplitudeDb, double phaseDegrees, double sigma, Status status) {}

  /**
   * Diagnoses elements at places in the aperture, with commanded weights as re, im pairs.
   *
   * @param scan the array's scan, with its distance
   * @param places from 2 to 10,000 elements, or to 1,600 if the scan is nearer than a wavelength,
   *     in the scan's own x and y
   * @param commanded a real and an imaginary part for each
   * @return each element's finding
   * @throws InputException if an element lies outside the scan or on another
   */
  public static ArrayDiagnosis of(Scan scan, List<Place> places, double[] commanded) {
    int n = places.size();
    if (commanded.length != 2 * n) {
      throw new InputException(
          "Give one commanded weight, as a real and an imaginary part, for each element.");
    }
    return of(
        scan,
        new Samples(
            "The layout",
            scan.frequency(),
            places.stream().mapToDouble(Place::x).toArray(),
            places.stream().mapToDouble(Place::y).toArray(),
            new double[n],
            new double[][] {commanded},
            new int[n],
            true,
            Setup.UNKNOWN),
        Workers.all(),
        () -> {});
  }

  /**
   * Internal: the same for a layout whose values are the commanded weights.
   *
   * @hidden
   */
  public static ArrayDiagnosis of(Scan scan, Samples layout, Workers workers, Runnable progress) {
    requireBehind(scan, layout);
    Samples all = Samples.of("", scan);
    Samples one =
        all.with(new double[][] {all.values()[Phasors.stronger(all.values())]}, all.setup());
    boolean onLattice = layout.size() > LARGE && LatticeElements.serves(scan);
    return fitted(
        scan,
        layout,
        onLattice
            ? new LatticeElements(one, scan.grid(), layout, workers)
            : DenseElements.thinned(one, layout, workers),
        progress);
  }

  /** The diagnosis from some way to work out the elements' fields. */
  static ArrayDiagnosis fitted(Scan scan, Samples layout, ElementFields fields, Runnable progress) {
    Samples some = fields.samples();
    int rounds = layout.size() > LARGE ? LEARNING_IF_LARGE : LEARNING;
    double[] commanded = layout.values()[0];
    double[] data = some.values()[0];

    Refit refit =
        (weights, freedom) -> {
          progress.run();
          return new WeightFit(
              fields.with(ElementPattern.fit(fields, weights, freedom)), data, commanded, rounds);
        };
    WeightFit fit = refit.from(commanded, ElementPattern.Freedom.FULL);
    for (int round = 1; round < ROUNDS; round++) {
      fit = refit.from(fit.weights, ElementPattern.Freedom.FULL);
    }
    double noise =
        Math.pow(new Periodogram(scan.grid()).noise(), 2) / scan.grid().components() * some.size();
    boolean unexplained =
        fit.left
            > Math.max(AT_NOISE * noise, Math.pow(10, GOOD_DB / 10) * Phasors.normSquared(data));
    if (unexplained || mayBeCluster(judged(layout, fit, 1), scan.wavelength())) {
      WeightFit careful = byDegrees(refit, commanded);
      fit = careful.left < AS_GOOD * fit.left ? careful : fit;
    }
    // Noise averages away over the samples. What the model fails to explain does not, as it is
    // smooth, so it counts as if there were only one sample for each element.
    double modelShare = Math.max(0, 1 - AT_NOISE * noise / fit.left);
    double widening = Math.sqrt(1 + modelShare * some.size() / layout.size());
    return new ArrayDiagnosis(
        judged(layout, fit, widening),
        Physics.powerDb(fit.left / Phasors.normSquared(data)),
        Physics.powerDb(noise / Phasors.normSquared(data)));
  }

  private static boolean mayBeCluster(List<Element> elements, double wavelength) {
    List<Place> found =
        elements.stream().filter(e -> e.status != Status.OK).map(Element::place).toList();
    Predicate<Place> hasNeighbour =
        at ->
            found.stream().filter(other -> other.distance(at) < NEIGHBOURS * wavelength).count()
                > 1;
    return found.stream().filter(at -> elements.size() <= LARGE || hasNeighbour.test(at)).count()
        > FEW;
  }

  /** Fits the pattern to some weights, and then the weights to that pattern. */
  private interface Refit {
    WeightFit from(double[] weights, ElementPattern.Freedom freedom);
  }

  /**
   * A free pattern can mimic a cluster of faults, and then blames their neighbours. So this finds
   * the faults with a plain pattern first, and sets it free by degrees, each time from the faults
   * so far.
   */
  private static WeightFit byDegrees(Refit refit, double[] commanded) {
    WeightFit fit = refit.from(commanded, ElementPattern.Freedom.SLOT);
    for (ElementPattern.Freedom freedom :
        EnumSet.range(ElementPattern.Freedom.WIDTHS, ElementPattern.Freedom.FULL)) {
      fit = refit.from(faultsOnly(fit.weights, commanded), freedom);
      for (int round = 1; round < MOST_ROUNDS; round++) {
        WeightFit next = refit.from(faultsOnly(fit.weights, commanded), freedom);
        boolean settled = AS_GOOD * next.left > fit.left;
        fit = next.left < fit.left ? next : fit;
        if (settled) {
          break;
        }
      }
    }
    return fit;
  }

  /** Each weight over its command, as re and im. It is zero for an element that is switched off. */
  private static double[][] ratios(double[] weights, double[] commanded) {
    return IntStream.range(0, commanded.length / 2)
        .mapToObj(
            n ->
                Phasors.gain(
                    Arrays.copyOfRange(commanded, 2 * n, 2 * n + 2),
                    Arrays.copyOfRange(weights, 2 * n, 2 * n + 2)))
        .toArray(double[][]::new);
  }

  /** The array's common gain: the median of those ratios. */
  private static double[] median(double[][] ratios) {
    return IntStream.range(0, 2)
        .mapToDouble(
            part ->
                Search.quantile(
                    Arrays.stream(ratios)
                        .filter(r -> Phasors.normSquared(r) > 0)
                        .mapToDouble(r -> r[part])
                        .toArray(),
                    0.5))
        .toArray();
  }

  /** The commanded weights at the common gain, but for those whose fitted value stands out. */
  private static double[] faultsOnly(double[] weights, double[] commanded) {
    double[][] ratios = ratios(weights, commanded);
    double[] gain = median(ratios);
    double[] misses =
        Arrays.stream(ratios)
            .mapToDouble(r -> Math.hypot(r[0] - gain[0], r[1] - gain[1]))
            .toArray();
    double sound =
        Math.min(STANDS_OUT * Search.quantile(misses, 0.5), Math.hypot(gain[0], gain[1]) / 2);
    double[] out = Phasors.add(new double[commanded.length], gain[0], gain[1], commanded);
    IntStream.range(0, misses.length)
        .filter(n -> misses[n] > sound)
        .forEach(n -> System.arraycopy(weights, 2 * n, out, 2 * n, 2));
    return out;
  }

  private static void requireBehind(Scan scan, Samples layout) {
    if (!(scan.setup().distance() >= scan.wavelength() / 4)) {
      throw new InputException(
          "elements needs the distance from the array to the scan, a quarter of a wavelength or"
              + " more. Give it with ‹distance›.");
    }
    layout.requireSound("Mend the row.");
    int most = LatticeElements.serves(scan) ? MOST : MOST_IF_NEAR;
    if (layout.size() < 2
        || layout.size() > Math.min(most, scan.grid().size() / 2)
        || !(Phasors.normSquared(layout.values()[0]) > 0)) {
      throw InputException.at(
          layout.file(),
          0,
          "it lists "
              + layout.size()
              + " elements. Give 2 to "
              + most
              + ", not all switched off, and a scan with two or more samples for each."
              + (most < MOST
                  ? " A scan from a wavelength or further serves for up to " + MOST + "."
                  : ""));
    }
    for (int n = 0; n < layout.size(); n++) {
      Place at = new Place(layout.x()[n], layout.y()[n], 0);
      if (!Interval.of(scan.grid().x()).contains(at.x())
          || !Interval.of(scan.grid().y()).contains(at.y())) {
        throw InputException.at(
            layout.file(),
            layout.lines()[n],
            "the element at ("
                + Text.length(at.x())
                + ", "
                + Text.length(at.y())
                + ") lies outside the scan. Give positions in the scan's own x and y, and check"
                + " their unit.");
      }
      if (IntStream.range(0, n)
          .anyMatch(
              m ->
                  at.distance(new Place(layout.x()[m], layout.y()[m], 0))
                      < SAME_PLACE * scan.wavelength())) {
        throw InputException.at(
            layout.file(),
            layout.lines()[n],
            "this element lies on an earlier one. Remove the row, or check the length unit.");
      }
    }
  }

  /** Each element's finding, with the fit's uncertainties widened by a factor. */
  private static List<Element> judged(Samples layout, WeightFit fit, double widening) {
    double[] commanded = layout.values()[0];
    double[][] ratios = ratios(fit.freed, commanded);
    double[] median = median(ratios);
    return IntStream.range(0, layout.size())
        .mapToObj(
            n -> {
              double[] r = Phasors.gain(median, ratios[n]);
              double sigma =
                  widening
                      * fit.sigmas[n]
                      / Math.sqrt(Phasors.normSquared(commanded, n) * Phasors.normSquared(median));
              double db = Physics.powerDb(Phasors.normSquared(r));
              double degrees = Phasors.degrees(r, 0);
              boolean sure = Math.hypot(r[0] - 1, r[1]) > SURE * sigma;
              Status status =
                  sure && db < Physics.db(DEAD)
                      ? Status.DEAD
                      : sure && (Math.abs(db) > OFF_DB || Math.abs(degrees) > OFF_DEGREES)
                          ? Status.OFF
                          : SURE * sigma < 2 * Math.toRadians(OFF_DEGREES)
                                  && Math.abs(db) <= OFF_DB
                                  && Math.abs(degrees) <= OFF_DEGREES
                              ? Status.OK
                              : Status.UNRESOLVED;
              return new Element(
                  new Place(layout.x()[n], layout.y()[n], 0), db, degrees, sigma, status);
            })
        .toList();
  }

  /**
   * How many elements have a status.
   *
   * @param status the finding
   * @return the number of elements
   */
  public int count(Status status) {
    return (int) elements.stream().filter(e -> e.status == status).count();
  }

  /** {@return the findings in one sentence} */
  public String headline() {
    return fmt(
        "Of %d elements, %d dead, %d off, %d unresolved and %d ok.",
        elements.size(),
        count(Status.DEAD),
        count(Status.OFF),
        count(Status.UNRESOLVED),
        count(Status.OK));
  }

  /** {@return what the user should know} */
  public List<String> warnings() {
    if (residualDb > Math.min(HOPELESS_DB, Math.max(POOR_DB, noiseDb + OVER_NOISE_DB))) {
      return List.of(
          fmt(
              "The scan fits the layout poorly: %.0f dB is left unexplained, where noise accounts"
                  + " for %.0f dB, so sound elements may be blamed. Check the positions,"
                  + " ‹distance›, and that the elements are alike.",
              residualDb, noiseDb));
    }
    return 3 * count(Status.OK) < 2 * elements.size()
        ? List.of(
            "The scan does not resolve the layout, or a third of the elements are faulty. Check the"
                + " positions, ‹distance›, and the sign of the commanded phases.")
        : List.of();
  }
}
