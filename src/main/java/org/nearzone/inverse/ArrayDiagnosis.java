package org.nearzone.inverse;

import static org.nearzone.field.Text.fmt;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.nearzone.field.InputException;
import org.nearzone.field.Interval;
import org.nearzone.field.Limits;
import org.nearzone.field.Physics;
import org.nearzone.field.Place;
import org.nearzone.field.Samples;
import org.nearzone.field.Scan;
import org.nearzone.field.Setup;
import org.nearzone.field.Text;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Search;
import org.nearzone.numeric.Workers;

/**
 * Each element of an array against its commanded weight. Least squares is ill-conditioned on a
 * truncated scan, so each weight is damped towards its command, and set free only as far as the
 * scan insists (sparse Bayesian learning). A fault therefore does not smear on to its neighbours.
 *
 * @param elements in the layout's order
 * @param residualDb the norm of what the elements leave unexplained, over that of the samples
 */
public record ArrayDiagnosis(List<Element> elements, double residualDb) {
  /** An element is dead under this share of its commanded amplitude, which is −10 dB. */
  private static final double DEAD = 0.316;

  /** It is off by more than these. Coupling alone moves sound elements by about half as much. */
  private static final double OFF_DB = 2;

  private static final double OFF_DEGREES = 15;

  /** A finding must stand so many standard uncertainties clear of the command. */
  private static final double SURE = 3.5;

  private static final int MOST = 1600;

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

  /** Diagnoses elements at places in the aperture, with commanded weights as re, im pairs. */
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

  /** Internal: the same for a layout whose values are the commanded weights. */
  public static ArrayDiagnosis of(Scan scan, Samples layout, Workers workers, Runnable progress) {
    requireBehind(scan, layout);
    Samples all = Samples.of("", scan);
    int stride = (int) Math.ceil(all.size() / Math.max(4.0 * layout.size(), 1.5e6 / layout.size()));
    Random random = new Random(1);
    Samples some =
        all.with(new double[][] {all.values()[Phasors.stronger(all.values())]}, all.setup())
            .filter(p -> random.nextInt(stride) == 0);
    Limits.requireMemory(
        16.0 * layout.size() * (some.size() + 4 * layout.size()),
        "Fitting " + layout.size() + " elements");
    ElementFields fields = new ElementFields(some, layout, workers);
    double[] commanded = layout.values()[0];
    double[] weights = commanded;
    WeightFit fit;
    int round = 0;
    do {
      fit = new WeightFit(fields.forWeights(weights), some.values()[0], commanded);
      weights = fit.weights;
      progress.run();
    } while (++round < 3);
    return new ArrayDiagnosis(
        judged(layout, fit), Physics.powerDb(fit.left / Phasors.norm(some.values()[0])));
  }

  private static void requireBehind(Scan scan, Samples layout) {
    if (!(scan.setup().distance() >= scan.wavelength() / 4)) {
      throw new InputException(
          "elements needs the distance from the array to the scan, a quarter of a wavelength or"
              + " more. Give it with --distance.");
    }
    layout.requireSound("Mend the row.");
    if (layout.size() < 2
        || layout.size() > Math.min(MOST, scan.grid().size() / 2)
        || !(Phasors.norm(layout.values()[0]) > 0)) {
      throw InputException.at(
          layout.file(),
          0,
          "it lists "
              + layout.size()
              + " elements. Give 2 to "
              + MOST
              + ", not all switched off, and a scan with two or more samples for each.");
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
                      < 0.05 * scan.wavelength())) {
        throw InputException.at(
            layout.file(),
            layout.lines()[n],
            "this element lies on an earlier one. Remove the row, or check the length unit.");
      }
    }
  }

  private static List<Element> judged(Samples layout, WeightFit fit) {
    double[] commanded = layout.values()[0];
    double[][] ratios =
        IntStream.range(0, layout.size())
            .mapToObj(
                n ->
                    Phasors.gain(
                        Arrays.copyOfRange(commanded, 2 * n, 2 * n + 2),
                        Arrays.copyOfRange(fit.freed, 2 * n, 2 * n + 2)))
            .toArray(double[][]::new);
    double[] median =
        IntStream.range(0, 2)
            .mapToDouble(
                part ->
                    Search.quantile(
                        Arrays.stream(ratios)
                            .filter(r -> Phasors.norm(r) > 0)
                            .mapToDouble(r -> r[part])
                            .toArray(),
                        0.5))
            .toArray();
    return IntStream.range(0, layout.size())
        .mapToObj(
            n -> {
              double[] r = Phasors.gain(median, ratios[n]);
              double sigma =
                  fit.sigmas[n] / Math.sqrt(Phasors.norm(commanded, n) * Phasors.norm(median));
              double db = Physics.powerDb(Phasors.norm(r));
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

  /** How many elements have a status. */
  public int count(Status status) {
    return (int) elements.stream().filter(e -> e.status == status).count();
  }

  /** The findings in one sentence. */
  public String headline() {
    return fmt(
        "Of %d elements, %d dead, %d off, %d unresolved and %d ok.",
        elements.size(),
        count(Status.DEAD),
        count(Status.OFF),
        count(Status.UNRESOLVED),
        count(Status.OK));
  }

  /** What the user should know. */
  public List<String> warnings() {
    return residualDb > -20 || 3 * count(Status.OK) < 2 * elements.size()
        ? List.of(
            "The scan fits the layout poorly, or does not resolve it. Check the positions,"
                + " --distance, and the sign of the commanded phases.")
        : List.of();
  }
}
