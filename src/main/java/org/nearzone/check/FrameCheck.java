package org.nearzone.check;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.nearzone.field.Check;
import org.nearzone.field.Check.Kind;
import org.nearzone.field.Check.Outcome;
import org.nearzone.field.Grid;
import org.nearzone.field.Gridding;
import org.nearzone.field.InputException;
import org.nearzone.field.Interval;
import org.nearzone.field.Physics;
import org.nearzone.field.Samples;
import org.nearzone.field.Scan;
import org.nearzone.field.Text;
import org.nearzone.numeric.Phasors;
import org.nearzone.spectrum.Components;
import org.nearzone.spectrum.SampledSpectrum;

/**
 * Holds a solver's Ez to the divergence of its Ex and Ey, and its E × H to the plane's normal and
 * the radiated power. Both fail if the components lie in another frame than the positions.
 *
 * @param normal the file's axis that is normal to the plane: 0, 1 or 2 for x, y or z
 * @param map what mends the components, once the normal is taken as z
 * @param checks what was found
 */
record FrameCheck(int normal, AxisMap map, List<Check> checks) {
  /** The terms of a divergence cancel if they leave under this share of their power. */
  private static final double CANCELS = 0.2;

  /** Another frame is certain only if it leaves under this share. */
  private static final double CERTAIN = 0.05;

  /**
   * A frame is as good as the best if it leaves under this many times as much, or this little more,
   * as sampling does.
   */
  private static final double AS_GOOD = 4;

  private static final double ROUNDING = 0.005;

  /**
   * The flux of E × H and the power of E's waves agree within this factor, which is 1.5 dB.
   * Truncation parts them a little.
   */
  private static final double SAME_POWER = 1.41;

  /**
   * The checks need a plane of this many wavelengths each way, in steps of no more than so many.
   */
  private static final double LEAST_WIDTH = 2;

  private static final double MOST_STEP = 0.55;

  private static final Check NO_H =
      new Check(Kind.POYNTING, Outcome.NOT_MADE, "It needs E and H on a plane.");

  private static final FrameCheck NOT_MADE =
      new FrameCheck(
          2,
          AxisMap.SAME,
          List.of(
              new Check(
                  Kind.DIVERGENCE,
                  Outcome.NOT_MADE,
                  "It needs Ex, Ey and Ez on one regular plane, about λ/2 apart or less."),
              NO_H));

  /** Samples lie on a plane if their z differs by under this many wavelengths. */
  private static final double FLAT = 0.01;

  /** An intensity above this is a file's mark for a missing sample. */
  private static final double FILL_VALUE = 1e30;

  /** A plane's E, and its H if the file has that, with the normal as z. */
  private record Plane(Scan scan, double[][] values) {
    boolean hasMagnetic() {
      return values.length == 6
          && Phasors.normSquared(values[3])
                  + Phasors.normSquared(values[4])
                  + Phasors.normSquared(values[5])
              > 0;
    }

    /** The power that E × H carries towards +z, if both are mapped alike, W. */
    double flux(AxisMap map) {
      double[][] e = map.apply(values, 0);
      double[][] h = map.apply(values, 3);
      double sum = 0;
      for (int i = 0; i < e[0].length; i++) {
        sum += e[0][i] * h[1][i] - e[1][i] * h[0][i];
      }
      return sum / 2 * scan.grid().x().step() * scan.grid().y().step();
    }

    /** The scan of the two components that a map puts in the plane. */
    Scan tangential(AxisMap map) {
      return scan.with(
          new Grid(scan.grid().x(), scan.grid().y(), Arrays.copyOf(map.apply(values, 0), 2)));
    }
  }

  static FrameCheck of(Samples s, boolean conjugated) {
    if (s.values().length < 3 || !s.hasPhase()) {
      return NOT_MADE;
    }
    double flat = Physics.SAME_POSITION * s.wavelength();
    int normal = Interval.of(s.x()).width() < flat ? 0 : Interval.of(s.y()).width() < flat ? 1 : 2;
    return plane(s, normal)
        .map(plane -> judged(plane, normal, s.file(), conjugated))
        .orElse(NOT_MADE);
  }

  /** Three or six components, in the order that puts a normal last; or back again. */
  private static double[][] cycled(double[][] values, int normal, boolean back) {
    int by = back ? 2 - normal : normal + 1;
    double[][] out = new double[values.length][];
    Arrays.setAll(out, c -> values[c / 3 * 3 + (c + by) % 3]);
    return out;
  }

  private static Optional<Plane> plane(Samples s, int normal) {
    double[][] at = cycled(new double[][] {s.x(), s.y(), s.z()}, normal, false);
    if (Interval.of(at[2]).width() > FLAT * s.wavelength()) {
      return Optional.empty();
    }
    try {
      // Gridding the samples' own numbers tells where each one goes.
      double[] numbers = IntStream.range(0, 2 * s.size()).mapToDouble(i -> 1 + (i >> 1)).toArray();
      Scan order =
          Gridding.toScan(
              s.at(at[0], at[1], new double[s.size()]).with(new double[][] {numbers}, s.setup()),
              note -> {});
      Grid grid = order.grid();
      Samples sorted =
          s.pick(IntStream.range(0, grid.size()).map(p -> (int) grid.re(0, p) - 1).toArray());
      boolean suits =
          Math.min(grid.x().width(), grid.y().width()) >= LEAST_WIDTH * s.wavelength()
              && Math.max(grid.x().step(), grid.y().step()) <= MOST_STEP * s.wavelength()
              && IntStream.range(0, sorted.size()).allMatch(i -> sorted.intensity(i) < FILL_VALUE);
      return suits
          ? Optional.of(new Plane(order, cycled(sorted.values(), normal, false)))
          : Optional.empty();
    } catch (InputException notARegularPlane) {
      return Optional.empty();
    }
  }

  private static FrameCheck judged(Plane plane, int normal, String file, boolean conjugated) {
    Grid grid = plane.scan.grid();
    Divergence divergence =
        new Divergence(
            grid.x(), grid.y(), plane.values, Physics.wavenumber(plane.scan.frequency()));
    BiFunction<Outcome, String, FrameCheck> asRead =
        (outcome, finding) ->
            found(plane, normal, AxisMap.SAME, new Check(Kind.DIVERGENCE, outcome, finding), file);
    double least = AxisMap.rotations().stream().mapToDouble(divergence::residual).min().orElse(0);
    // A field that is nearly symmetric cancels roughly in several frames, so only the best ones
    // count.
    Predicate<AxisMap> fits =
        map -> divergence.residual(map) < Math.min(CANCELS, AS_GOOD * least + ROUNDING);
    if (fits.test(AxisMap.SAME)) {
      return asRead.apply(Outcome.PASSED, "The normal component is what the other two require.");
    }
    // A component that is nearly zero leaves its sign open, and H settles that.
    Predicate<AxisMap> certain =
        map ->
            least < CERTAIN
                && fits.test(map)
                && (plane.hasMagnetic() ? isRightPower(plane, map) : map.from()[2] != 2);
    AxisMap best =
        Collections.min(
            AxisMap.rotations(),
            Comparator.comparing((AxisMap map) -> !certain.test(map))
                .thenComparingDouble(divergence::residual));
    AxisMap reversed = new AxisMap(new int[] {0, 1, 2}, new int[] {-1, -1, 1});
    if (fits.test(reversed)) {
      return reversedNormal(plane, normal, reversed, file, conjugated);
    }
    if (least >= CERTAIN) {
      return Phasors.normSquared(plane.values[2]) == 0
          ? asRead.apply(
              Outcome.NOT_MADE, "The normal component is all zero, so it was not exported.")
          : asRead.apply(
              Outcome.FAILED,
              file
                  + ": its normal component is not what the other two require. The frequency or the"
                  + " length unit is wrong, the components lie in a tilted frame, or the plane cuts"
                  + " through the antenna. Check each, and export the field in the plane's own"
                  + " frame.");
    }
    // Only components can be out of the plane. Within it, the positions may be what is wrong,
    // unless H says otherwise.
    if (certain.test(best)) {
      return turned(plane, normal, best, file);
    }
    return asRead.apply(
        Outcome.FAILED,
        file
            + ": its field is a true wave only if its "
            + best.words(normal)
            + " lie along the scan's x, y and z. So "
            + (best.from()[0] == 0 ? "one axis is reversed" : "the axes are swapped or turned")
            + ", in the positions or in the components. Name the columns with ‹columns› or"
            + " ‹variables›, or export the field again.");
  }

  private static FrameCheck turned(Plane plane, int normal, AxisMap map, String file) {
    return found(
        plane,
        normal,
        map,
        new Check(
            Kind.DIVERGENCE,
            Outcome.MENDED,
            file
                + ": its components lie in another frame than its positions. Its "
                + map.words(normal)
                + " are taken along the scan's x, y and z, which makes the field a true wave."),
        file);
  }

  /**
   * A normal component of the opposite sign belongs to a wave that runs backwards, in space or in
   * time.
   */
  private static FrameCheck reversedNormal(
      Plane plane, int normal, AxisMap reversed, String file, boolean conjugated) {
    boolean spreads = TimeSignCheck.Spread.of(plane.tangential(AxisMap.SAME)).isSpreading();
    boolean facesAway = plane.hasMagnetic() ? plane.flux(AxisMap.SAME) < 0 : spreads;
    if (spreads && !facesAway) {
      // The wave runs forwards in space and in time, so its frame is turned by half a turn.
      return turned(plane, normal, reversed, file);
    }
    String axis = "xyz".substring(normal, normal + 1);
    if (facesAway) {
      Check mended =
          new Check(
              Kind.DIVERGENCE,
              Outcome.MENDED,
              file
                  + ": its waves travel towards −"
                  + axis
                  + ", so ranges count that way. The other two axes are kept, which mirrors the"
                  + " frame and reverses the hand of a circular polarisation.");
      Check flux =
          plane.hasMagnetic()
              ? poynting(-plane.flux(AxisMap.SAME), plane.tangential(AxisMap.SAME), file)
              : NO_H;
      return new FrameCheck(
          normal, new AxisMap(reversed.from(), new int[] {1, 1, -1}), List.of(mended, flux));
    }
    return found(
        plane,
        normal,
        AxisMap.SAME,
        new Check(
            Kind.DIVERGENCE,
            Outcome.FAILED,
            file
                + ": its normal component has the opposite sign to what the other two require. The"
                + " time convention is the other one: "
                + FileChecks.conjugateCure(conjugated)
                + "."
                + (plane.hasMagnetic()
                    ? ""
                    : " If the antenna faces −"
                        + axis
                        + " instead, export the field with it facing +"
                        + axis
                        + ".")),
        file);
  }

  private static boolean isRightPower(Plane plane, AxisMap map) {
    return poynting(plane.flux(map), plane.tangential(map), "").outcome() == Outcome.PASSED;
  }

  private static FrameCheck found(
      Plane plane, int normal, AxisMap map, Check divergence, String file) {
    return new FrameCheck(
        normal,
        map,
        List.of(
            divergence,
            plane.hasMagnetic() ? poynting(plane.flux(map), plane.tangential(map), file) : NO_H));
  }

  private static Check poynting(double flux, Scan tangential, String file) {
    double radiated = new SampledSpectrum(tangential).power(Components.VECTOR);
    String figures =
        "E × H carries "
            + Text.number(flux, 3)
            + " W through the plane, and E alone radiates "
            + Text.number(radiated, 3)
            + " W.";
    return flux * SAME_POWER > radiated && flux < SAME_POWER * radiated
        ? new Check(Kind.POYNTING, Outcome.PASSED, figures)
        : new Check(
            Kind.POYNTING,
            Outcome.FAILED,
            file
                + ": "
                + figures
                + " Waves cross it both ways, or E and H differ in their frame or their units."
                + " Export a plane in free space, in front of the antenna.");
  }

  /** Some samples of the same file with their E mended, and without their H. */
  Samples mended(Samples s) {
    if (s.values().length < 3) {
      return s;
    }
    double[][] electric = Arrays.copyOf(s.values(), 3);
    return s.with(
        map.equals(AxisMap.SAME)
            ? electric
            : cycled(map.apply(cycled(electric, normal, false), 0), normal, true),
        s.setup());
  }
}
