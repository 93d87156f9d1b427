package org.nearzone.analysis;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.nearzone.acceptance.Mask;
import org.nearzone.acceptance.Requirement;
import org.nearzone.farfield.GainTerm;
import org.nearzone.field.InputException;
import org.nearzone.field.Text;
import org.nearzone.format.text.AcceptanceTables;
import org.nearzone.pipeline.DecibelsOrFile;

/**
 * What is asked of a far field beyond its figures: the terms of its gain's uncertainty, a
 * specification and a mask. Options are immutable.
 *
 * <pre>{@code
 * FarFieldOptions options = FarFieldOptions.DEFAULT.withSpecification(Path.of("spec.csv"));
 * Outcome outcome = Nearzone.farField(sweep, options).acceptance().orElseThrow().outcome();
 * }</pre>
 */
public final class FarFieldOptions {
  /** The figures alone. */
  public static final FarFieldOptions DEFAULT =
      new FarFieldOptions(BudgetOptions.NONE, null, Map.of(), List.of(), null);

  /** A term larger than this is more likely a percentage or a mistake, dB. */
  private static final double LARGEST_TERM_DB = 10;

  final BudgetOptions budget;
  final @Nullable DecibelsOrFile mismatch;
  final Map<GainTerm, Double> statedTerms;
  final List<Requirement> requirements;
  final @Nullable Mask mask;

  private FarFieldOptions(
      BudgetOptions budget,
      @Nullable DecibelsOrFile mismatch,
      Map<GainTerm, Double> statedTerms,
      List<Requirement> requirements,
      @Nullable Mask mask) {
    this.budget = budget;
    this.mismatch = mismatch;
    this.statedTerms = Map.copyOf(statedTerms);
    this.requirements = List.copyOf(requirements);
    this.mask = mask;
  }

  /**
   * {@return these options with error bands, which a measured gain, a specification and a mask have
   * anyway}
   */
  public FarFieldOptions withUncertainty() {
    return withBudget(new BudgetOptions(true, budget.positionError(), budget.drift()));
  }

  /**
   * Internal: these options with a budget and the errors that are stated for it.
   *
   * @hidden
   */
  public FarFieldOptions withBudget(BudgetOptions other) {
    return new FarFieldOptions(other, mismatch, statedTerms, requirements, mask);
  }

  /**
   * Tells the gain from the realised gain.
   *
   * @param touchstone the antenna's S11, as a Touchstone file or a table
   * @return the new options
   */
  public FarFieldOptions withMismatch(Path touchstone) {
    return withMismatch(DecibelsOrFile.of(touchstone));
  }

  /**
   * Internal: the same from a number or a file.
   *
   * @hidden
   */
  public FarFieldOptions withMismatch(@Nullable DecibelsOrFile reflection) {
    return new FarFieldOptions(budget, reflection, statedTerms, requirements, mask);
  }

  /**
   * States a term of the gain's uncertainty that the scan cannot show.
   *
   * @param term its heading
   * @param db its half-width at two standard uncertainties, from 0 to 10 dB
   * @return the new options
   */
  public FarFieldOptions withTerm(GainTerm term, double db) {
    if (!(db >= 0 && db <= LARGEST_TERM_DB)) {
      throw new InputException(
          "‹term› is a half-width from 0 to 10 dB, and "
              + Text.number(db, 4)
              + " is not. Give one, as in 0.2dB.");
    }
    Map<GainTerm, Double> more = new HashMap<>(statedTerms);
    more.put(term, db);
    return new FarFieldOptions(budget, mismatch, more, requirements, mask);
  }

  /**
   * Holds the antenna to some limits.
   *
   * @param limits the lines of its specification, in place of any earlier ones
   * @return the new options
   */
  public FarFieldOptions withSpecification(List<Requirement> limits) {
    return new FarFieldOptions(budget, mismatch, statedTerms, limits, mask);
  }

  /**
   * Holds the antenna to the limits in a file, which is read now.
   *
   * @param file rows of figure, min and max, and perhaps from and to
   * @return the new options
   */
  public FarFieldOptions withSpecification(Path file) {
    return withSpecification(AcceptanceTables.specification(file));
  }

  /**
   * Holds the pattern to a mask.
   *
   * @param limit a standard's mask, or one from {@link #readMask}
   * @return the new options
   */
  public FarFieldOptions withMask(Mask limit) {
    return new FarFieldOptions(budget, mismatch, statedTerms, requirements, limit);
  }

  /**
   * Reads a mask.
   *
   * @param file rows of the angle from the peak, and a level in dBi or in dB from the peak
   * @return the mask
   */
  public static Mask readMask(Path file) {
    return AcceptanceTables.mask(file);
  }

  boolean judges() {
    return !requirements.isEmpty() || mask != null;
  }
}
