package org.nearzone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.nearzone.field.Text;

/** Asserts a validation figure and records it for the validation page. */
public final class Figures {
  private Figures() {}

  public static void atMost(String what, double value, double bound) {
    record(what, value, "at most " + Text.number(bound, 6));
    assertThat(value).as(what).isLessThanOrEqualTo(bound);
  }

  public static void atLeast(String what, double value, double bound) {
    record(what, value, "at least " + Text.number(bound, 6));
    assertThat(value).as(what).isGreaterThanOrEqualTo(bound);
  }

  public static void near(String what, double value, double reference, double tolerance) {
    record(what, value, Text.number(reference, 6) + " ± " + Text.number(tolerance, 2));
    assertThat(value).as(what).isCloseTo(reference, within(tolerance));
  }

  /** Records a figure that is published whatever it is. */
  public static void record(String what, double value, String wanted) {
    String test =
        StackWalker.getInstance()
            .walk(
                frames ->
                    frames
                        .map(StackWalker.StackFrame::getClassName)
                        .filter(n -> n.endsWith("Test"))
                        .findFirst())
            .orElseThrow();
    try {
      Files.writeString(
          Path.of("target", "figures.tsv"),
          String.join(
                  "\t",
                  test.replaceAll(".*\\.", ""),
                  what,
                  Text.number(value, wanted.contains("±") ? 5 : 3),
                  wanted)
              + "\n",
          StandardOpenOption.CREATE,
          StandardOpenOption.APPEND);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
