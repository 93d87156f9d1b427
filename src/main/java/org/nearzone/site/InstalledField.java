package org.nearzone.site;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.field.InputException;
import org.nearzone.field.Physics;
import org.nearzone.field.Place;
import org.nearzone.field.Placement;
import org.nearzone.field.Points;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Workers;
import org.nearzone.propagation.Cuts;
import org.nearzone.propagation.FieldSum;
import org.nearzone.propagation.Propagator;
import org.nearzone.propagation.Settings;
import org.nearzone.propagation.Sheet;
import org.nearzone.propagation.Slice;
import org.nearzone.scan.ErrorBudget;
import org.nearzone.spectrum.Components;
import org.nearzone.spectrum.Horizon;
import org.nearzone.spectrum.SoftenedScan;
import org.nearzone.spectrum.Source;
import org.nearzone.spectrum.VectorPattern;

/**
 * Internal: the field of an antenna on its mount, in site coordinates. It is the direct wave plus
 * the ground's reflection, with their phases. A place behind the aperture's plane has no value.
 */
public final class InstalledField implements FieldSum {
  private final Source source;
  private final Site site;
  private final Ground ground;
  private final Placement placement;
  private final Propagator direct;
  private final @Nullable Propagator image;

  /** Weights the image's field, unless its waves are weighted already or the ground is perfect. */
  private final @Nullable Reflection rays;

  private final int components;
  private final Workers workers;

  /** The field of a source on a site whose ground is stated. */
  public InstalledField(Source source, Site site, Settings settings) {
    site.requireClear(source);
    this.source = source;
    this.site = site;
    ground = site.ground().orElse(Ground.NONE);
    placement = site.placement(VectorPattern.pivot(source), site.elevation());
    components = components(source).count();
    workers = new Workers(settings.threads());
    if (ground.reflects() && components == 1) {
      throw new InputException(
          "The ground's reflection depends on the polarisation. Say which it is with ‹polarisation›"
              + " x or y.");
    }
    // The ground is mostly lit by side lobes, which a sharp edge of the scan would ripple.
    VectorPattern pattern =
        new VectorPattern(
            ground.reflects() ? SoftenedScan.of(source) : source, source.setup().polarisation());
    direct = new Propagator(components == 1 ? source : pattern.asVector(workers), settings);
    Reflection real =
        ground.reflects() && Double.isFinite(ground.conductivity())
            ? new Reflection(pattern, placement, ground)
            : null;
    if (real == null || real.goesByRays(site.height())) {
      image = ground.reflects() ? direct : null;
      rays = real;
    } else {
      image = new Propagator(real.source(workers), settings);
      rays = null;
    }
  }

  /**
   * The components of the result: all three along the site's axes, unless the field's direction is
   * not known.
   */
  public static Components components(Source source) {
    return VectorPattern.isPolarised(source) ? Components.VECTOR : Components.SCALAR;
  }

  /** Whether a source supports both the direct and the reflected wave at a place. */
  public static boolean supports(Source source, Site site, Place place) {
    Placement own = site.placement(VectorPattern.pivot(source), site.elevation());
    Predicate<Place> holds =
        at -> at.z() >= 0 && source.validity().contains(at.x(), at.y(), at.z());
    Place image = own.in(Site.mirrored(place));
    return holds.test(own.in(place))
        && (!site.ground().orElse(Ground.NONE).reflects()
            || (holds.test(image)
                && image.z() >= Horizon.CLEAR * image.distance(VectorPattern.pivot(source))));
  }

  /** Some places in the antenna's coordinates, and the indices of those that lie in front of it. */
  private record Ahead(int[] indices, Points points) {
    static Ahead of(Points all, UnaryOperator<Place> own) {
      List<Place> places = IntStream.range(0, all.size()).mapToObj(all::place).map(own).toList();
      int[] indices = IntStream.range(0, all.size()).filter(p -> places.get(p).z() >= 0).toArray();
      return new Ahead(indices, Points.of(Arrays.stream(indices).mapToObj(places::get).toList()));
    }
  }

  private Ahead ahead(Points wanted, boolean mirrored) {
    return Ahead.of(wanted, place -> placement.in(mirrored ? Site.mirrored(place) : place));
  }

  @Override
  public Propagator.AtPoints points(Points wanted) {
    IntStream.range(0, wanted.size()).mapToObj(wanted::place).forEach(site::requireAboveGround);
    Propagator.AtPoints out =
        new Propagator.AtPoints(
            Grid.zeros(new Axis(0, 1, wanted.size()), Axis.point(0), components),
            new double[wanted.size()]);
    Arrays.stream(out.values().values()).forEach(component -> Arrays.fill(component, Double.NaN));
    Arrays.fill(out.errorDb(), Physics.FLOOR_DB);
    add(direct, ahead(wanted, false), false, out);
    if (image != null) {
      add(image, ahead(wanted, true), true, out);
    }
    return out;
  }

  /** Sets the direct wave, or adds the reflected one. */
  private void add(Propagator wave, Ahead ahead, boolean reflected, Propagator.AtPoints out) {
    if (ahead.indices.length == 0) {
      return;
    }
    Propagator.AtPoints own = wave.points(ahead.points);
    double[] field = new double[2 * components];
    for (int i = 0; i < ahead.indices.length; i++) {
      int p = ahead.indices[i];
      Phasors.gather(own.values().values(), i, field);
      if (reflected && rays != null) {
        field = rays.alongRay(field, ahead.points.place(i));
      }
      if (components > 1) {
        placement.turnOut(field);
      }
      for (int part = 0; part < field.length; part++) {
        double[] sum = out.values().values()[part / 2];
        // An image has its level components reversed.
        sum[2 * p + part % 2] =
            reflected
                ? sum[2 * p + part % 2] + (part / 2 == 1 ? 1 : -1) * field[part]
                : field[part];
      }
      out.errorDb()[p] = Math.max(out.errorDb()[p], own.errorDb()[i]);
      out.summations()[p] = reflected ? out.summations()[p] : own.summations()[i];
    }
  }

  @Override
  public void cuts(Cuts cuts, double[] ranges, Propagator.Sink sink) {
    workers.forEach(ranges.length, r -> sink.accept(r, slice(cuts.at(ranges[r]))));
  }

  @Override
  public void planes(List<Sheet> sheets, Propagator.Sink sink) {
    workers.forEach(sheets.size(), r -> sink.accept(r, slice(List.of(sheets.get(r)))));
  }

  private Slice slice(List<Sheet> sheets) {
    List<Propagator.AtPoints> fields =
        sheets.stream().map(sheet -> points(sheet.points())).toList();
    return new Slice(
        sheets.get(0).z(),
        IntStream.range(0, sheets.size())
            .mapToObj(
                s ->
                    new Grid(sheets.get(s).x(), sheets.get(s).y(), fields.get(s).values().values()))
            .toList(),
        fields.stream()
            .flatMapToDouble(field -> Arrays.stream(field.errorDb()))
            .max()
            .orElseThrow(),
        0,
        fields.get(0).summations()[0]);
  }

  @Override
  public long pointsVisited() {
    return direct.pointsVisited();
  }

  /**
   * The error band at some places. The two waves' bands add, since they come from the same scan.
   */
  public ErrorBudget.Band band(ErrorBudget budget, Points wanted) {
    ErrorBudget.Band sum =
        new ErrorBudget.Band(
            new double[wanted.size()], new double[ErrorBudget.Term.values().length][wanted.size()]);
    for (int wave = 0; wave < (ground.reflects() ? 2 : 1); wave++) {
      Ahead ahead = ahead(wanted, wave == 1);
      ErrorBudget.Band own = ahead.indices.length > 0 ? budget.at(ahead.points) : sum;
      for (int i = 0; i < ahead.indices.length; i++) {
        Place at = wanted.place(ahead.indices[i]);
        double sine = (at.y() + site.height()) / at.distance(new Place(0, -site.height(), 0));
        double weight = wave == 0 ? 1 : ground.mostReflected(source.frequency(), sine);
        sum.total()[ahead.indices[i]] += weight * own.total()[i];
        for (int term = 0; term < sum.terms().length; term++) {
          sum.terms()[term][ahead.indices[i]] += weight * own.terms()[term][i];
        }
      }
    }
    return sum;
  }
}
