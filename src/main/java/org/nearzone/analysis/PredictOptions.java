package org.nearzone.analysis;

import java.util.List;
import org.nearzone.field.InputException;
import org.nearzone.field.Lengths;
import org.nearzone.field.NamedRows;
import org.nearzone.field.Points;
import org.nearzone.propagation.Settings;
import org.nearzone.site.Site;

/**
 * Where the near-zone field is wanted, and how exactly. By default it is the two principal cuts at
 * each range, with the scan's own width and spacing, to −80 dB. Options are immutable.
 *
 * <pre>{@code
 * PredictOptions options = PredictOptions.atRanges(0.5, 1, 2).withSpan(1.4).withUncertainty();
 * }</pre>
 */
public final class PredictOptions {
  final Target target;
  final Settings settings;
  final boolean toleranceIsStated;
  final BudgetOptions budget;
  final Site site;

  /**
   * Internal: where the field is wanted.
   *
   * @hidden
   */
  public sealed interface Target {}

  /**
   * Internal: on two cuts at each of some ranges, and perhaps on whole planes too.
   *
   * @hidden
   */
  public record AtRanges(Lengths ranges, AcrossOptions across, boolean planes) implements Target {}

  /**
   * Internal: at listed points.
   *
   * @hidden
   */
  public record AtPoints(NamedRows<Points> points) implements Target {}

  /**
   * Internal: all the options at once.
   *
   * @hidden
   */
  public PredictOptions(
      Target target,
      Settings settings,
      boolean toleranceIsStated,
      BudgetOptions budget,
      Site site) {
    this.site = site;
    this.target = target;
    this.settings = settings;
    this.toleranceIsStated = toleranceIsStated;
    this.budget = budget;
  }

  /**
   * The two principal cuts at some ranges.
   *
   * @param metres the ranges from the aperture, zero or more, in any order
   * @return the options
   */
  public static PredictOptions atRanges(double... metres) {
    return new PredictOptions(
        new AtRanges(Lengths.ofMetres(metres), AcrossOptions.OF_SCAN, false),
        Settings.DEFAULT,
        false,
        BudgetOptions.NONE,
        Site.FREE_SPACE);
  }

  /**
   * Listed points.
   *
   * @param points their positions, with z from the aperture
   * @return the options
   */
  public static PredictOptions atPoints(Points points) {
    return new PredictOptions(
        new AtPoints(new NamedRows<>(points, List.of())),
        Settings.DEFAULT,
        false,
        BudgetOptions.NONE,
        Site.FREE_SPACE);
  }

  AtRanges cuts() {
    if (target instanceof AtRanges ranges) {
      return ranges;
    }
    throw new InputException(
        "Listed points say where to predict, so they take no span, step, centre or planes.");
  }

  private PredictOptions with(AcrossOptions across, boolean planes) {
    return new PredictOptions(
        new AtRanges(cuts().ranges, across, planes), settings, toleranceIsStated, budget, site);
  }

  /**
   * Sets the width of the cuts.
   *
   * @param metres the full width, along x and along y
   * @return the new options
   */
  public PredictOptions withSpan(double metres) {
    AcrossOptions across = cuts().across;
    return with(
        new AcrossOptions(Lengths.ofMetres(metres), across.step(), across.through()),
        cuts().planes);
  }

  /**
   * Sets the spacing of their points.
   *
   * @param metres the spacing, above zero
   * @return the new options
   */
  public PredictOptions withStep(double metres) {
    AcrossOptions across = cuts().across;
    return with(
        new AcrossOptions(across.span(), Lengths.ofMetres(metres), across.through()),
        cuts().planes);
  }

  /**
   * Sets where the cuts cross.
   *
   * @param x in the scan's own coordinates, m
   * @param y the same, m
   * @return the new options
   */
  public PredictOptions withCentre(double x, double y) {
    AcrossOptions across = cuts().across;
    return with(
        new AcrossOptions(across.span(), across.step(), Lengths.ofMetres(x, y)), cuts().planes);
  }

  /** {@return these options with the whole x–y plane at each range, as well as the cuts} */
  public PredictOptions withPlanes() {
    return with(cuts().across, true);
  }

  /**
   * Sets the tolerance, the window, the method and the magnetic field. A prediction that misses any
   * tolerance but the default one is refused, and not only warned of.
   *
   * @param changed the settings
   * @return the new options
   */
  public PredictOptions withSettings(Settings changed) {
    return new PredictOptions(
        target, changed, changed.toleranceDb() != Settings.DEFAULT.toleranceDb(), budget, site);
  }

  /** {@return these options with the scan's error band beside each field} */
  public PredictOptions withUncertainty() {
    return new PredictOptions(
        target, settings, toleranceIsStated, new BudgetOptions(true, null, null), site);
  }

  /**
   * Puts the antenna on a mount, over the ground. Ranges, cuts and points are then site
   * coordinates.
   *
   * @param where the mount and the ground
   * @return the new options
   */
  public PredictOptions withSite(Site where) {
    return new PredictOptions(target, settings, toleranceIsStated, budget, where);
  }

  /**
   * Internal: the names of the listed points, or none.
   *
   * @hidden
   */
  public List<String> pointNames() {
    return target instanceof AtPoints listed ? listed.points().names() : List.of();
  }
}
