package org.nearzone.view;

import com.google.gson.Gson;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.InputException;

/**
 * What the page asks, as it sends it. Files go by the names that the {@link Shelf} gave them.
 *
 * @param serial a number that grows with each question, so that a late one cannot replace a newer
 * @param save the label of the form to save, or null for the screen
 * @param compared for cuts: the comparison whose points are to be drawn on them
 * @param uncorrected for cuts: the same question without the corrections
 */
record Question(
    View view,
    long serial,
    List<String> files,
    Map<String, List<String>> flags,
    @Nullable String save,
    @Nullable Question compared,
    @Nullable Question uncorrected) {
  Question {
    Objects.requireNonNull(view);
    files = List.copyOf(files);
    flags.values().forEach(texts -> texts.forEach(Objects::requireNonNull));
  }

  /** The question in a request's body. */
  static Question parse(String json) {
    try {
      return Objects.requireNonNull(new Gson().fromJson(json, Question.class));
    } catch (RuntimeException e) {
      throw new InputException("The request cannot be understood. Load the page again.", e);
    }
  }

  /** The form that is to be saved. */
  View.Save form() {
    return view.saves.stream()
        .filter(form -> form.label().equals(save))
        .findFirst()
        .orElseThrow(() -> new InputException("This view cannot be saved in that form."));
  }
}
