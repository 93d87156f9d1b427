package org.nearzone.analysis;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.Lengths;
import org.nearzone.pipeline.Context;
import org.nearzone.scan.ErrorBudget;
import org.nearzone.spectrum.Source;

/**
 * Whether a scan's error budget is wanted, and the errors that the user states for it.
 *
 * @param wanted whether it is asked for by name; stating an error asks for it too
 * @param positionError the probe's rms position error, sideways and perhaps in z, or null
 * @param drift the receiver's drift over the scan, or null
 */
public record BudgetOptions(
    boolean wanted, @Nullable Lengths positionError, ErrorBudget.@Nullable Stated drift) {
  /** No budget. */
  public static final BudgetOptions NONE = new BudgetOptions(false, null, null);

  /** Whether a budget is worked out. */
  public boolean isOn() {
    return wanted || positionError != null || drift != null;
  }

  /** A source's error budget, if one is asked for. */
  public Optional<ErrorBudget> of(Source source, Context context) {
    if (!isOn()) {
      return Optional.empty();
    }
    ErrorBudget.Stated drifting = Objects.requireNonNullElse(drift, ErrorBudget.Stated.NONE);
    ErrorBudget.Stated stated =
        positionError == null
            ? drifting
            : drifting.withPosition(positionError, source.wavelength());
    ErrorBudget budget =
        context
            .memory()
            .get(
                ErrorBudget.class,
                List.of(source, stated),
                () -> ErrorBudget.of(source, stated, context.threads()));
    if (!budget.hasResidual()) {
      context.warn(
          "No sources could be fitted, so the band leaves out the scanner's own errors and may be"
              + " far too narrow for a real scan. A fit needs a ‹distance› of λ/2 or more, and a"
              + " spacing under λ.");
    }
    return Optional.of(budget);
  }
}
