package org.nearzone.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** What a terminal shows while work goes on. */
class ProgressTest {
  @Test
  @Timeout(60)
  void workThatCountsNoStepsShowsItsSecondsAndLeavesACleanLine() throws InterruptedException {
    StringWriter screen = new StringWriter();
    PrintWriter terminal = new PrintWriter(screen, true);
    try (Progress progress = new Progress(terminal)) {
      while (screen.toString().isEmpty()) {
        Thread.sleep(50);
      }
      progress.interject("warning: a", terminal);
    }
    assertThat(screen.toString()).matches("(?s)(\rworking, \\d+ s)+\r +\rwarning: a\\R(.*\r)?");
  }
}
