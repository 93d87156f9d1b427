package org.nearzone.field;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Internal: an immutable set of options, each with a value of its own type. */
public final class Options {
  /** No option is given. */
  public static final Options NONE = new Options(Map.of());

  private final Map<Option<?>, Object> values;

  private Options(Map<Option<?>, Object> values) {
    this.values = values;
  }

  /** These options with one more. Null, or false for a switch, means that it is not given. */
  public <T> Options with(Option<T> option, @Nullable T value) {
    if (value == null || value.equals(false)) {
      return without(option);
    }
    Map<Option<?>, Object> more = new HashMap<>(values);
    more.put(option, value);
    return new Options(more);
  }

  /** The same for a value as a user would type it. */
  public <T> Options withText(Option<T> option, String text) {
    return with(option, option.parse(text));
  }

  /** These options without some. */
  public Options without(Option<?>... options) {
    if (!hasAny(options)) {
      return this;
    }
    Map<Option<?>, Object> rest = new HashMap<>(values);
    rest.keySet().removeAll(List.of(options));
    return new Options(rest);
  }

  /** An option's value, if it is given. */
  @SuppressWarnings("unchecked") // Only with() stores a value, and that has the option's type.
  public <T> Optional<T> get(Option<T> option) {
    return Optional.ofNullable((T) values.get(option));
  }

  /** Whether no option is given. */
  public boolean isEmpty() {
    return values.isEmpty();
  }

  /** Whether an option is given. */
  public boolean has(Option<?> option) {
    return values.containsKey(option);
  }

  /** Whether any of some options is given. */
  public boolean hasAny(Option<?>... options) {
    for (Option<?> option : options) {
      if (has(option)) {
        return true;
      }
    }
    return false;
  }

  /** The names of the options that are given. */
  public Set<String> names() {
    return values.keySet().stream().map(Option::name).collect(Collectors.toSet());
  }
}
