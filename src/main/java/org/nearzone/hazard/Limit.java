package org.nearzone.hazard;

import static org.nearzone.field.Text.fmt;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.nearzone.field.InputException;
import org.nearzone.field.Text;
import org.nearzone.field.Units;

/**
 * An exposure limit: a standard's rules for the public or for workers, or a stated density.
 *
 * <pre>{@code
 * double wattsPerSquareMetre = Limit.named("icnirp-local-public").density(28e9);
 * }</pre>
 */
public final class Limit {
  /** FCC 47 CFR 1.1310, general population. */
  public static final Limit FCC_PUBLIC = named("fcc-public");

  /** FCC 47 CFR 1.1310, occupational. */
  public static final Limit FCC_OCCUPATIONAL = named("fcc-occupational");

  /** ICNIRP 2020, general public. */
  public static final Limit ICNIRP_PUBLIC = named("icnirp-public");

  /** ICNIRP 2020, occupational. */
  public static final Limit ICNIRP_OCCUPATIONAL = named("icnirp-occupational");

  private static final double SIX_MINUTES = 360;
  private static final double HALF_HOUR = 1800;

  /** The share of six minutes' energy that ICNIRP 2020 allows over 4 cm² in the briefest pulse. */
  private static final double ENERGY_FLOOR = 0.05;

  /** A run of short pulses that fills six minutes repeats the rule for that time, to this share. */
  private static final double SAME_RULE = 0.9999;

  /** Workers may take this many times the public's density. */
  private static final double WORKERS_FACTOR = 5;

  /** ICNIRP 1998 and Safety Code 6 allow a pulse's peak this many times the mean density. */
  private static final double PULSE_PEAK_FACTOR = 1000;

  /** Above this frequency waves heat only the skin, and local rules average over an area. */
  private static final double SURFACE_HEATING_MHZ = 6000;

  /** Above this frequency a beam can be narrower than 4 cm², so a rule over 1 cm² applies too. */
  private static final double SMALL_SPOT_MHZ = 30e3;

  /** ICNIRP's rule on brief exposures applies above this frequency. */
  private static final double BRIEF_RULE_MHZ = 400;

  /** The side of the square of 4 cm², m. */
  private static final double SIDE_OF_4_CM2 = 0.02;

  /** The side of the square of 1 cm², m. */
  private static final double SIDE_OF_1_CM2 = 0.01;

  /** IEEE allows any 100 ms a fifth of six minutes' energy. This is that time, s. */
  private static final double BRIEF_WINDOW = 0.1;

  /** Each standard, with the frequencies in MHz between which it gives a power density. */
  private enum Standard {
    FCC("FCC 47 CFR 1.1310", 30, 100e3),
    ICNIRP("ICNIRP 2020", 30, 300e3),
    ICNIRP1998("ICNIRP 1998", 10, 300e3),
    IEEE("IEEE C95.1-2019", 100, 300e3),
    SC6("Safety Code 6", 48, 300e3),
    STATED("the stated limit", 0, Double.POSITIVE_INFINITY);

    final String title;
    final double lowest;
    final double highest;

    Standard(String title, double lowest, double highest) {
      this.title = title;
      this.lowest = lowest;
      this.highest = highest;
    }
  }

  private final String name;
  private final Standard standard;
  private final boolean occupational;
  private final boolean localOnly;
  private final double stated;

  private Limit(
      String name, Standard standard, boolean occupational, boolean localOnly, double stated) {
    this.name = name;
    this.standard = standard;
    this.occupational = occupational;
    this.localOnly = localOnly;
    this.stated = stated;
  }

  /**
   * A limit of so many W/m² on the mean density at every point.
   *
   * @param density W/m², above zero
   * @return the limit, which has no averaging time
   */
  public static Limit of(double density) {
    if (!(density > 0 && density < Double.POSITIVE_INFINITY)) {
      throw new InputException("A limit must be a power density above zero, such as 10 W/m².");
    }
    return new Limit(Text.number(density, 6) + " W/m²", Standard.STATED, false, false, density);
  }

  /**
   * The limit that a name such as icnirp-local-public, or a density such as 10W/m2, means.
   *
   * @param text fcc, icnirp, icnirp-local, icnirp1998, ieee, ieee-local or sc6, followed by -public
   *     or -occupational; or a density
   * @return the limit
   * @throws InputException if the name is not known
   */
  public static Limit named(String text) {
    if (text.isEmpty() || !Character.isLetter(text.charAt(0))) {
      return of(Units.density(text, "‹limit›"));
    }
    String key =
        text.toLowerCase(Locale.ROOT)
            .replaceFirst("^canada", "sc6")
            .replaceFirst("^eu-public", "icnirp1998-public")
            .replace("-uncontrolled", "-public")
            .replace("-controlled", "-occupational");
    Matcher parts =
        Pattern.compile("(fcc|sc6|icnirp1998|icnirp|ieee)(-local)?-(public|occupational)")
            .matcher(key);
    if (!parts.matches() || (parts.group(2) != null && !key.matches("(icnirp|ieee)-.*"))) {
      throw new InputException(
          "‹limit›: "
              + Text.quote(text)
              + " is unknown. Use fcc-public or fcc-occupational, the same for icnirp,"
              + " icnirp-local, icnirp1998, ieee, ieee-local and sc6, or a density such as"
              + " 10W/m2.");
    }
    return new Limit(
        key,
        Standard.valueOf(parts.group(1).toUpperCase(Locale.ROOT)),
        key.endsWith("occupational"),
        parts.group(2) != null,
        Double.NaN);
  }

  /**
   * The density that a steady field may have at a frequency, by the strictest rule, W/m².
   *
   * @param frequency Hz
   * @return the density, W/m²
   * @throws InputException if the standard gives no density at that frequency
   */
  public double density(double frequency) {
    return clauses(frequency, Timing.STEADY).stream()
        .mapToDouble(Clause::limit)
        .min()
        .orElseThrow();
  }

  @Override
  public String toString() {
    return name;
  }

  /** The rules that apply at a frequency. */
  List<Clause> clauses(double frequency, Timing timing) {
    double f = frequency / 1e6;
    if (f < standard.lowest || f > standard.highest) {
      throw new InputException(
          "‹limit› "
              + name
              + " gives a power density from "
              + Text.frequency(standard.lowest * 1e6)
              + " to "
              + Text.frequency(standard.highest * 1e6)
              + ", not at "
              + Text.frequency(frequency)
              + ". State a density instead, as in ‹limit› 10W/m2.");
    }
    if (standard == Standard.STATED) {
      return List.of(new Clause("the stated limit on the mean density", stated, timing.duty(), 0));
    }
    List<Clause> clauses = new ArrayList<>();
    if (!localOnly) {
      clauses.add(
          clause(
              "whole body, over " + time(averaging(f)),
              wholeBody(f),
              timing.share(averaging(f)),
              0));
    }
    if (standard == Standard.ICNIRP1998 || standard == Standard.SC6) {
      clauses.add(clause("the peak of a pulse", PULSE_PEAK_FACTOR * wholeBody(f), 1, 0));
    }
    if (standard == Standard.ICNIRP || standard == Standard.IEEE) {
      addLocal(f, timing, clauses);
    }
    return clauses;
  }

  private Clause clause(String rule, double limit, double share, double side) {
    return new Clause(
        standard.title
            + (occupational ? " occupational, " : " public, ")
            + rule
            + (side > 0 ? fmt(" and %.0f cm²", 1e4 * side * side) : ""),
        limit,
        share,
        side);
  }

  private static String time(double seconds) {
    return seconds >= 60 ? Text.number(seconds / 60, 3) + " min" : Text.number(seconds, 3) + " s";
  }

  /**
   * The whole-body density at f MHz, W/m². Its numbers are the standards' own. The FCC, ICNIRP and
   * IEEE allow the public 2 W/m², rising in step with frequency to 10 W/m². Safety Code 6 has its
   * own table.
   */
  private double wholeBody(double f) {
    if (standard != Standard.SC6) {
      return Math.max(2, Math.min(10, f / (standard == Standard.FCC ? 150 : 200)))
          * (occupational ? WORKERS_FACTOR : 1);
    }
    if (f > 6000) {
      return f > 150e3 ? (occupational ? 3.33e-4 : 6.67e-5) * f : occupational ? 50 : 10;
    }
    return occupational
        ? 0.6455 * Math.sqrt(Math.max(100, f))
        : f <= 300 ? 1.291 : 0.02619 * Math.pow(f, 0.6834);
  }

  /**
   * The whole-body averaging time at f MHz, s. Two standards shorten it as the waves penetrate
   * less.
   */
  private double averaging(double f) {
    return switch (standard) {
      case FCC -> occupational ? SIX_MINUTES : HALF_HOUR;
      case ICNIRP1998 -> Math.min(SIX_MINUTES, 60 * 68 / Math.pow(f / 1e3, 1.05));
      case SC6 -> Math.min(SIX_MINUTES, 60 * 616e3 / Math.pow(f, 1.2));
      default -> HALF_HOUR;
    };
  }

  /** The local density at f MHz, W/m², from the tables of ICNIRP 2020 and IEEE C95.1-2019. */
  private double local(double f) {
    double below =
        standard == Standard.IEEE
            ? 1.19 * Math.pow(f, 0.463)
            : f <= 400 ? 10 : 0.058 * Math.pow(f, 0.86);
    return (f > SURFACE_HEATING_MHZ ? 55 * Math.pow(f / 1e3, -0.177) : f > 2000 ? 40 : below)
        * (occupational ? WORKERS_FACTOR : 1);
  }

  /** Adds the local rules at f MHz: over six minutes, and for brief exposures. */
  private void addLocal(double f, Timing timing, List<Clause> clauses) {
    double side = f > SURFACE_HEATING_MHZ ? SIDE_OF_4_CM2 : 0;
    clauses.add(clause("local, over 6 min", local(f), timing.share(SIX_MINUTES), side));
    if (f > SMALL_SPOT_MHZ) {
      clauses.add(
          clause("local, over 6 min", 2 * local(f), timing.share(SIX_MINUTES), SIDE_OF_1_CM2));
    }
    if (standard == Standard.IEEE) {
      // With no pulse width, one pulse may fill the 100 ms.
      clauses.add(
          clause(
              "local, over 100 ms",
              local(f) * SIX_MINUTES / 5 / BRIEF_WINDOW,
              timing.pulse() > 0 ? timing.share(BRIEF_WINDOW) : 1,
              side));
      // What lasts a whole averaging time is no pulse, and the rules above cover it.
      if (f > SMALL_SPOT_MHZ && timing.pulse() < SIX_MINUTES) {
        clauses.add(
            clause(
                "the energy of one pulse",
                (occupational ? 1000 : 200) / Math.sqrt(timing.pulse()),
                1,
                SIDE_OF_1_CM2));
      }
      return;
    }
    if (f > BRIEF_RULE_MHZ) {
      addEnergy(local(f), ENERGY_FLOOR, side, timing, clauses);
    }
    if (f > SMALL_SPOT_MHZ) {
      addEnergy(2 * local(f), ENERGY_FLOOR / 2, SIDE_OF_1_CM2, timing, clauses);
    }
  }

  /**
   * ICNIRP's rule on the energy in any time under six minutes. The energy over its allowance is
   * highest for one pulse or for the longest run of them, and never between.
   */
  private void addEnergy(
      double steady, double floor, double side, Timing timing, List<Clause> clauses) {
    DoubleFunction<Clause> over =
        t ->
            clause(
                "local energy, over " + time(t),
                steady * SIX_MINUTES * (floor + (1 - floor) * Math.sqrt(t / SIX_MINUTES)) / t,
                timing.share(t),
                side);
    if (timing.pulse() < SIX_MINUTES) {
      clauses.add(over.apply(timing.pulse()));
    }
    double sixMinuteRule = steady / timing.share(SIX_MINUTES);
    DoubleStream.of(timing.onTime(), timing.wholePulsesWithin(SIX_MINUTES))
        .filter(t -> t < SIX_MINUTES && t != timing.pulse())
        .mapToObj(over)
        .min(Comparator.comparingDouble(Clause::threshold))
        .filter(run -> run.threshold() < SAME_RULE * sixMinuteRule)
        .ifPresent(clauses::add);
  }

  /**
   * Whether the standard counts the Poynting vector in the radiating near field, as ICNIRP 2020
   * does.
   */
  boolean countsPoynting() {
    return standard == Standard.ICNIRP;
  }

  /**
   * Whether the limit has an averaging time. A stated density has none, and counts the duty cycle
   * alone.
   */
  boolean averages() {
    return standard != Standard.STATED;
  }

  /** The lowest threshold if the pulses are as long as the duty cycle allows in six minutes. */
  double thresholdForAnyPulse(double frequency, Timing timing) {
    Timing worst =
        timing.pulseWidth() > 0 || timing.duty() == 1
            ? timing
            : new Timing(
                timing.duty(),
                timing.onTime(),
                timing.duty() * Math.min(SIX_MINUTES, timing.onTime()));
    return clauses(
            frequency, standard == Standard.ICNIRP || standard == Standard.IEEE ? worst : timing)
        .stream()
        .mapToDouble(Clause::threshold)
        .min()
        .orElseThrow();
  }
}
