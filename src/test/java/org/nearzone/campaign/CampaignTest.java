package org.nearzone.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nearzone.campaign.Tally.Count;
import org.nearzone.numeric.Workers;

/**
 * Random antennas with exact fields, scanned at random and put through the product. A few dozen run
 * with the long studies, and scripts/campaign runs a thousand from a fresh seed.
 */
class CampaignTest {
  private static final long FIRST_SEED = Long.getLong("campaign.seed", 1);
  private static final int TRIALS = Integer.getInteger("campaign.count", 36);

  @TempDir Path dir;

  @Test
  @Tag("search")
  @Tag("study")
  void noRandomAntennaIsFalselySafe() throws IOException {
    Tally tally = new Tally();
    List<String> faults =
        Workers.all().map(TRIALS, n -> run(FIRST_SEED + n, tally)).stream()
            .flatMap(List::stream)
            .distinct()
            .toList();
    Files.write(Path.of("target", "campaign-faults.txt"), faults);
    Files.writeString(Path.of("target", "campaign.md"), tally.table());
    SoftAssertions.assertSoftly(
        softly -> {
          for (Count never :
              List.of(
                  Count.FALSE_WITHIN,
                  Count.FALSE_NOT_EXCEEDED,
                  Count.SILENTLY_SHORT,
                  Count.SITE_FALSE_WITHIN,
                  Count.SITE_SILENTLY_SHORT)) {
            softly
                .assertThat(tally.of(never))
                .as("chances of: " + never.words)
                .isGreaterThan(TRIALS / 2);
            softly.assertThat(tally.times(never)).as(never.words).isZero();
          }
          for (Count mostly :
              List.of(
                  Count.SAFE_WITHIN,
                  Count.FIELD_HELD,
                  Count.DIRECTIVITY_HELD,
                  Count.POINTING_HELD,
                  Count.SIDE_LOBE_HELD)) {
            softly.assertThat(tally.percent(mostly)).as(mostly.words).isGreaterThanOrEqualTo(90);
          }
          softly
              .assertThat(tally.percent(Count.FALSE_ALARM))
              .as(Count.FALSE_ALARM.words)
              .isLessThan(1);
        });
  }

  /** This array lights the ground at 88° from its axis, which its scan does not see. */
  @Test
  @Tag("study")
  void aReflectedWaveThatTheScanMissedDrawsADoubt() {
    Tally tally = new Tally();
    run(688356128, tally);
    assertThat(tally.of(Count.SITE_SILENTLY_SHORT)).isOne();
    assertThat(tally.times(Count.SITE_SILENTLY_SHORT)).isZero();
  }

  /**
   * Each of these has a level that is several per cent low: by an echo that hides in the gain
   * between two planes, or by the power of a polarisation that was not scanned.
   */
  @ParameterizedTest
  @ValueSource(longs = {885141089, 885141876, 5001196, 6000034})
  @Tag("study")
  void aLevelThatCouldBeLowIsAllowedFor(long seed) {
    Tally tally = new Tally();
    run(seed, tally);
    assertThat(tally.of(Count.SILENTLY_SHORT)).isOne();
    assertThat(tally.times(Count.SILENTLY_SHORT) + tally.times(Count.SITE_SILENTLY_SHORT)).isZero();
  }

  /** One place lies in a null of the scanned polarisation, which the other one fills. */
  @Test
  @Tag("study")
  void aNullOfOnePolarisationIsNotCalledSafe() {
    Tally tally = new Tally();
    run(739559491, tally);
    assertThat(tally.of(Count.FALSE_WITHIN)).isPositive();
    assertThat(tally.times(Count.FALSE_WITHIN)).isZero();
  }

  private List<String> run(long seed, Tally tally) {
    try {
      Path folder = Files.createDirectory(dir.resolve("seed" + seed));
      Trial trial = new Trial(seed, tally);
      trial.run(folder);
      // A thousand sweeps would fill a small disk.
      Files.deleteIfExists(folder.resolve("scan.csv"));
      return trial.faults;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (RuntimeException e) {
      throw new IllegalStateException("seed " + seed, e);
    }
  }
}
