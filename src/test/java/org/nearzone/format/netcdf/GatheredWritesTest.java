package org.nearzone.format.netcdf;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nearzone.numeric.Workers;

class GatheredWritesTest {
  /**
   * Pieces go in order along some streams at once, as the variables of a file do, or in any order.
   */
  @ParameterizedTest
  @CsvSource({
    "1, 3000, 1e7",
    "6, 3000, 1e7",
    "300, 3000, 1e7",
    "0, 3000, 1e7",
    "6, 60000, 1e7",
    "6, 3000, 100"
  })
  void everyPieceLandsInItsPlace(int streams, int longest, double stated, @TempDir Path folder)
      throws IOException {
    Random random = new Random(streams);
    byte[] whole = new byte[3_000_000];
    random.nextBytes(whole);
    List<int[]> pieces = new ArrayList<>();
    for (int at = 0, length; at < whole.length; at += length) {
      length = Math.min(whole.length - at, 1 + random.nextInt(longest));
      pieces.add(new int[] {at, length});
    }
    if (streams == 0) {
      Collections.shuffle(pieces, random);
    } else {
      pieces.sort(Comparator.comparingInt(piece -> piece[0] % (whole.length / streams)));
    }
    Path file = folder.resolve("file");
    try (FileChannel channel =
        FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      GatheredWrites writes = new GatheredWrites(channel, stated);
      new Workers(3)
          .forChunks(
              pieces.size(),
              20,
              (from, to) -> {
                for (int[] piece : pieces.subList(from, to)) {
                  try {
                    writes.put(
                        piece[0],
                        piece[1],
                        buffer -> buffer.put(buffer.position(), whole, piece[0], piece[1]));
                  } catch (IOException e) {
                    throw new UncheckedIOException(e);
                  }
                }
              });
      writes.flush();
    }
    assertThat(Arrays.mismatch(Files.readAllBytes(file), whole)).isEqualTo(-1);
  }
}
