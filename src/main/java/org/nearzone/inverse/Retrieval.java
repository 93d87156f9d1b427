package org.nearzone.inverse;

import static org.nearzone.field.Text.fmt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.nearzone.field.Gridding;
import org.nearzone.field.InputException;
import org.nearzone.field.Interval;
import org.nearzone.field.Physics;
import org.nearzone.field.Samples;
import org.nearzone.field.Scan;
import org.nearzone.field.Text;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Workers;

/**
 * Phase from amplitudes on two or more planes, by fitting aperture sources whose field has those
 * amplitudes. The fit has false minima, so it starts from several guesses. The phase of the whole
 * stays unknown, and is set to zero at the strongest sample.
 *
 * <pre>{@code
 * Retrieval found = Retrieval.of(List.of(scan, further));
 * boolean sure = found.doubtDb() < Retrieval.DOUBTFUL_DB;
 * }</pre>
 *
 * @param scan the complex field on the first plane's grid, marked with its doubt
 * @param misfitDb the norm of the error in amplitude, over that of the amplitudes
 * @param spreadDb how far the other good fits lie from the best, or NaN if there is none
 * @param furtherPlane the range at which another plane would help most, m
 * @param warnings what the user should know
 */
public record Retrieval(
    Scan scan, double misfitDb, double spreadDb, double furtherPlane, List<String> warnings) {
  /** With more doubt than this, the planes do not fix the phase. */
  public static final double DOUBTFUL_DB = -18;

  /** A fit is as good as the best while its cost is under this multiple. */
  private static final double RIVAL = 1.6;

  /**
   * The schedule. Many guesses get a few steps, and the best of them get more, on an ever wider
   * support and with ever weaker samples.
   */
  private static final List<Round> ROUNDS =
      List.of(
          new Round(10, 25, 0.3, (fit, blur) -> fit),
          cropping(8, 30, 0.3, 0.2, 0.5),
          cropping(6, 40, 0.15, 0.15, 0.4),
          cropping(4, 50, 0.07, 0.1, 0.4),
          cropping(3, 60, 0.03, 0.07, 0.3),
          cropping(3, 60, 0.01, 0.05, 0.3),
          cropping(3, 60, 0, 0.03, 0.2),
          new Round(3, 30, 0, AmplitudeFit::tightened));

  /** The support is found from the sources' power, blurred over this many wavelengths. */
  private static final double BLUR = 0.4;

  /**
   * With three planes, the phase error is taken as at least this many times the misfit in
   * amplitude.
   */
  private static final double HIDDEN_BY_THREE = 2.5;

  /** With two, it is taken as this many times. */
  private static final double HIDDEN_BY_TWO = 5;

  /** A retrieved scan always carries some doubt, which is what marks it as retrieved. */
  private static final double LEAST_DOUBT = 1e-6;

  /** No source starts under this share of the strongest one's power, so that any can grow. */
  private static final double ENVELOPE_FLOOR = 1e-6;

  /** The envelope is the square root of the amplitude, which leaves room for a wrong guess. */
  private static final double ENVELOPE_EXPONENT = 0.25;

  /**
   * Planes within this many wavelengths of each other have the same amplitudes, and add nothing.
   */
  private static final double SAME_RANGE = 0.1;

  /** Two fits that differ by under this share of the power found the same minimum. */
  private static final double SAME_SOLUTION = 0.05;

  /**
   * How many fits go on, for how many steps, how softly as a share of the peak, and how they
   * restart.
   */
  private record Round(
      int fits,
      int steps,
      double softness,
      BiFunction<AmplitudeFit, UnaryOperator<double[]>, AmplitudeFit> restart) {}

  private static Round cropping(int fits, int steps, double softness, double level, double margin) {
    return new Round(fits, steps, softness, (fit, blur) -> fit.cropped(blur, level, margin));
  }

  /**
   * Retrieves the phase from planes of one frequency. Any phase that they hold is ignored.
   *
   * @param planes two or more, each with its distance; three are far safer
   * @return the first plane with its phase
   * @throws InputException if there are too few, or two share a range
   */
  public static Retrieval of(List<Scan> planes) {
    return of(
        planes.stream().map(plane -> Samples.of("A plane", plane)).toList(),
        Support.of(planes.get(0)),
        Workers.all(),
        () -> {},
        note -> {});
  }

  /**
   * Internal: the same from samples, on a support.
   *
   * @hidden
   */
  public static Retrieval of(
      List<Samples> given,
      Support support,
      Workers workers,
      Runnable progress,
      Consumer<String> warn) {
    List<Samples> planes = checked(given, warn);
    Samples head = planes.get(0);
    Scan shape = Gridding.toScan(head, warn);
    support.requireBehind(head);
    Samples near = Collections.min(planes, Comparator.comparingDouble(s -> s.z()[0]));
    Samples far = Collections.max(planes, Comparator.comparingDouble(s -> s.z()[0]));
    PhaseGuesses guesses = new PhaseGuesses(near, far);
    double[] own = Reconstruction.steps(shape, 0);
    double[] spacing =
        planes.stream().allMatch(s -> PlaneSamples.areOnLattice(own[0], own[1], s))
            ? own
            : Reconstruction.steps(shape, 1);
    SourceLattice lattice =
        SourceLattice.on(
            support.stated() ? support.grown(head.wavelength() / 4) : Support.behind(head),
            spacing[0],
            spacing[1]);
    ForwardOperator operator = Convolution.precise(lattice, planes, workers);
    double[] envelope = envelope(lattice, near, guesses);
    double[] amplitudes =
        planes.stream()
            .flatMapToDouble(
                s -> IntStream.range(0, s.size()).mapToDouble(p -> s.values()[0][2 * p]))
            .toArray();
    int offset = 2 * planes.subList(0, planes.indexOf(near)).stream().mapToInt(Samples::size).sum();
    List<double[]> starts = guesses.all();
    List<AmplitudeFit> runs =
        workers.map(
            starts.size(),
            i -> {
              double[] guess = new double[2 * amplitudes.length];
              System.arraycopy(starts.get(i), 0, guess, offset, 2 * near.size());
              return AmplitudeFit.from(operator, amplitudes, envelope, guess);
            });
    return judged(
        refined(
            runs, lattice, head.wavelength(), Interval.of(amplitudes).high(), workers, progress),
        planes,
        guesses.rayleigh(),
        near.z()[0],
        far.z()[0]);
  }

  /**
   * The retrieval that the best fits give, with its doubt. The planes lie from one range to
   * another.
   */
  private static Retrieval judged(
      List<AmplitudeFit> runs,
      List<Samples> planes,
      double rayleigh,
      double nearest,
      double furthest) {
    Samples head = planes.get(0);
    AmplitudeFit best = runs.get(0);
    List<double[]> good =
        runs.stream()
            .filter(run -> run.value() <= RIVAL * best.value())
            .map(run -> Arrays.copyOf(run.field(), 2 * head.size()))
            .toList();
    double misfit = best.misfit();
    double spread =
        good.stream()
            .skip(1)
            .mapToDouble(other -> Math.sqrt(Phasors.mismatch(other, good.get(0))))
            .max()
            .orElse(Double.NaN);
    // The less the beam changes between the planes, the more phase a misfit can hide.
    double hidden =
        Math.max(
            planes.size() > 2 ? HIDDEN_BY_THREE : HIDDEN_BY_TWO,
            0.5 * rayleigh / (furthest - nearest));
    double doubt =
        Math.min(
            1,
            Math.max(
                misfit * hidden * (Double.isNaN(spread) ? 2 : 1),
                Double.isNaN(spread) ? 0 : spread));
    double further =
        planes.size() == 2 && furthest - nearest > rayleigh / 3
            ? (nearest + furthest) / 2
            : furthest + Math.min(Math.max(furthest - nearest, rayleigh / 4), 2 * furthest);
    List<String> warnings =
        Physics.db(doubt) > DOUBTFUL_DB
            ? List.of(
                fmt(
                    "The planes do not fix the phase at %s: the error may reach %.0f dB. Add a"
                        + " plane near z = %s, state ‹diameter›, and check the planes' ranges and"
                        + " levels.",
                    Text.frequency(head.frequency()),
                    Physics.db(doubt),
                    Text.length(Double.parseDouble(Text.number(further, 2)))))
            : List.of();
    return new Retrieval(
        scanOf(head, mean(good), doubt), Physics.db(misfit), Physics.db(spread), further, warnings);
  }

  /** Takes the fits through the schedule, and returns those that are left, the best first. */
  private static List<AmplitudeFit> refined(
      List<AmplitudeFit> starts,
      SourceLattice lattice,
      double wavelength,
      double peak,
      Workers workers,
      Runnable progress) {
    List<AmplitudeFit> runs = starts;
    UnaryOperator<double[]> blur = power -> lattice.blurred(power, Math.pow(BLUR * wavelength, 2));

    for (Round round : ROUNDS) {
      List<AmplitudeFit> kept = runs;
      runs =
          workers
              .map(
                  round.fits,
                  i -> {
                    progress.run();
                    return round
                        .restart
                        .apply(kept.get(i), blur)
                        .softened(round.softness * peak)
                        .advanced(round.steps);
                  })
              .stream()
              .sorted(Comparator.comparingDouble(AmplitudeFit::value))
              .toList();
    }
    return runs;
  }

  /** {@return the likely error of the complex field, dB from its norm} */
  public double doubtDb() {
    return Physics.db(scan.setup().doubt());
  }

  /** The measured amplitudes with the fitted phase. */
  private static Scan scanOf(Samples head, double[] field, double doubt) {
    double[] values = head.values()[0].clone();
    int peak =
        IntStream.range(0, head.size())
            .boxed()
            .max(Comparator.comparingDouble(head::intensity))
            .orElse(0);
    for (int p = 0; p < head.size(); p++) {
      double phase = Math.toRadians(Phasors.degrees(field, p) - Phasors.degrees(field, peak));
      Phasors.scale(values, p, Math.cos(phase), Math.sin(phase));
    }
    return Gridding.toScan(
        head.with(new double[][] {values}, head.setup().withDoubt(Math.max(LEAST_DOUBT, doubt))),
        note -> {});
  }

  /**
   * How strong each source is likely to be: the nearest plane, traced back along the beam and
   * blurred.
   */
  private static double[] envelope(SourceLattice lattice, Samples near, PhaseGuesses guesses) {
    double z = near.z()[0];
    int nx = lattice.x().count();
    int ny = lattice.y().count();
    double[] power = new double[nx * ny];
    for (int p = 0; p < near.size(); p++) {
      power[
              lattice.y().nearest(near.y()[p] - guesses.slope(1) * z) * nx
                  + lattice.x().nearest(near.x()[p] - guesses.slope(0) * z)] +=
          near.intensity(p);
    }
    double[] blurred =
        lattice.blurredGrid(power, near.wavelength() * (near.wavelength() / 4 + z / 16));
    double peak = Interval.of(blurred).high();
    return Arrays.stream(blurred)
        .map(p -> Math.pow(p / peak + ENVELOPE_FLOOR, ENVELOPE_EXPONENT))
        .toArray();
  }

  /** The planes as amplitudes of one component at the first one's level. */
  private static List<Samples> checked(List<Samples> given, Consumer<String> warn) {
    if (given.size() < 2) {
      throw new InputException(
          "retrieve needs two or more planes at different ranges, and three are far safer: one"
              + " plane's amplitude says nothing of its phase.");
    }
    List<Samples> planes = new ArrayList<>();
    Samples head = given.get(0);
    for (Samples s : given) {
      requireUsable(s, head, planes);
      if (s.values().length > 1) {
        warn.accept(
            s.file()
                + " holds several components. Only the strongest is retrieved, since amplitudes do"
                + " not relate their phases.");
      }
      double[] own = s.values()[Math.min(s.values().length - 1, Phasors.stronger(head.values()))];
      double[] amplitudes = new double[own.length];
      double level = s.setup().meaning().toPower(head.setup().inputPower());
      IntStream.range(0, s.size())
          .forEach(p -> amplitudes[2 * p] = level * Math.sqrt(Phasors.normSquared(own, p)));
      planes.add(
          new Samples(
              s.file(),
              s.frequency(),
              s.x(),
              s.y(),
              s.z(),
              new double[][] {amplitudes},
              s.lines(),
              true,
              s.setup()));
    }
    return planes;
  }

  /** Refuses a plane that has no range, repeats an earlier one, or is unlike the first. */
  private static void requireUsable(Samples s, Samples head, List<Samples> planes) {
    s.requireSound("Mend or remove the row.");
    if (Double.isNaN(s.setup().distance()) || !s.isFlat() || s.z()[0] < s.wavelength() / 4) {
      throw InputException.at(
          s.file(),
          0,
          "retrieve needs the range of each flat plane from the aperture, a quarter of a"
              + " wavelength or more. Add a '# distance:' line or a z column, or list them with"
              + " ‹distances›.");
    }
    if (planes.stream()
        .anyMatch(other -> Math.abs(other.z()[0] - s.z()[0]) < SAME_RANGE * s.wavelength())) {
      throw InputException.at(
          s.file(),
          0,
          "it is at the same range as another plane, z = "
              + Text.length(s.z()[0])
              + ". Give planes at different ranges, or state each one's with ‹distances›.");
    }
    if (s.setup().absolute() != head.setup().absolute()
        || !(Arrays.stream(s.values()).mapToDouble(Phasors::normSquared).sum() > 0)
        || Math.min(Interval.of(s.x()).width(), Interval.of(s.y()).width()) < s.wavelength()
        || !Physics.sameFrequency(s.frequency(), head.frequency())) {
      throw InputException.at(
          s.file(),
          0,
          "it is not a plane of amplitudes in the same units, and at the same frequency, as "
              + head.file()
              + ". Export the planes alike.");
    }
  }

  /**
   * The sum of the fits that agree with the first, each turned to its phase. Their own errors
   * partly cancel.
   */
  private static double[] mean(List<double[]> fits) {
    double[] sum = new double[fits.get(0).length];
    for (double[] fit : fits) {
      double[] g = Phasors.gain(fit, fits.get(0));
      Phasors.add(
          sum,
          Phasors.mismatch(fit, fits.get(0)) < SAME_SOLUTION ? 1 : 0,
          Phasors.add(new double[sum.length], g[0], g[1], fit));
    }
    return sum;
  }
}
