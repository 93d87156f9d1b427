package org.nearzone.pipeline;

import java.util.Map;
import java.util.function.Consumer;
import org.nearzone.field.InputException;
import org.nearzone.field.Option;
import org.nearzone.field.Text;
import org.nearzone.format.FileOption;

/** Serves the library calls that take a map of hints, and a callback for their warnings. */
public final class Hints {
  private Hints() {}

  /** The typed options that some hints give. */
  public static ScanOptions ofSource(Map<String, String> hints) {
    ScanOptions options = ScanOptions.DEFAULT;
    for (Map.Entry<String, String> hint : hints.entrySet()) {
      options = options.withSetting(hint.getKey(), hint.getValue());
    }
    return options;
  }

  /** The same for a call that returns samples, which can use no hint for the probe or the level. */
  public static ScanOptions ofScan(Map<String, String> hints) {
    for (String name : hints.keySet()) {
      Option<?> option = ScanOption.named(name);
      if (!FileOption.ALL.contains(option) && !ScanOption.CORRECTIONS.contains(option)) {
        throw new InputException(
            "Unknown hint "
                + Text.quote(name)
                + " for a scan: it applies to a source. Use Nearzone.load.");
      }
    }
    return ofSource(hints);
  }

  /** A context that hands each warning to a callback. */
  public static Context context(Consumer<String> warnings) {
    return Context.ofLibrary(
        new Monitor() {
          @Override
          public void warn(String warning) {
            warnings.accept(warning);
          }
        });
  }
}
