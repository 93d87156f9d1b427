package org.nearzone.format.array;

import io.jhdf.Utils;
import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.dataset.DatasetReader;
import io.jhdf.dataset.chunked.ChunkedDatasetV4;
import io.jhdf.exceptions.HdfException;
import io.jhdf.exceptions.UnsupportedHdfException;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A dataset's values, with NaN wherever none was written.
 *
 * <p>jHDF gives zeros for chunks that were never written. It also numbers the chunks of newer files
 * as if no dimension could grow, which scrambles them. So chunks are put in their places here.
 */
final class Hdf5Values {
  private static final String GAPS = "a dataset that can grow, with gaps among its chunks";

  private final Object data;
  private final @Nullable Object fill;
  private final BitSet unwritten = new BitSet();

  Hdf5Values(Dataset dataset, HdfBackingStorage storage) {
    data =
        dataset instanceof ChunkedDataset chunked
            ? DatasetReader.readDataset(
                dataset.getDataType(), assembled(chunked), dataset.getDimensions(), storage)
            : dataset.getData();
    fill = dataset.isCompound() ? null : fillOf(dataset);
  }

  private static @Nullable Object fillOf(Dataset dataset) {
    try {
      return dataset.getFillValue();
    } catch (RuntimeException noneIsStored) {
      return null;
    }
  }

  /** Nested arrays, or for a compound type a map of those by member. */
  Object data() {
    return data;
  }

  /** The numbers of the data, or of one of its members. */
  double[] of(Object part) {
    double[] values = numbers(part).toArray();
    // A fill value of zero is the default, and cannot be told from a measurement.
    double filler = fill == null ? 0 : numbers(fill).findFirst().orElse(0);
    Arrays.setAll(
        values,
        i -> unwritten.get(i) || (filler != 0 && values[i] == filler) ? Double.NaN : values[i]);
    return values;
  }

  /** The numbers in nested arrays of any type, in order. */
  static DoubleStream numbers(Object data) {
    if (data instanceof Object[] nested) {
      return Arrays.stream(nested).flatMapToDouble(Hdf5Values::numbers);
    }
    return data.getClass().isArray()
        ? IntStream.range(0, java.lang.reflect.Array.getLength(data))
            .mapToDouble(i -> java.lang.reflect.Array.getDouble(data, i))
        : DoubleStream.of(data instanceof Number number ? number.doubleValue() : Double.NaN);
  }

  private ByteBuffer assembled(ChunkedDataset dataset) {
    int[] shape = dataset.getDimensions();
    int[] chunk = dataset.getChunkDimensions();
    int[] counts =
        IntStream.range(0, shape.length).map(d -> (shape[d] + chunk[d] - 1) / chunk[d]).toArray();
    int size = dataset.getDataType().getSize();
    int last = shape.length - 1;
    byte[] whole = new byte[Math.toIntExact(dataset.getSizeInBytes())];
    for (int n = 0; n < NamedArray.product(counts, 0, counts.length); n++) {
      int[] place = Utils.linearIndexToDimensionIndex(n, counts);
      byte[] stored = stored(dataset, place);
      if (stored.length == 0
          && dataset instanceof ChunkedDatasetV4
          && unlimited(dataset).length == 1) {
        // Past a gap in such an index, jHDF loses count of the chunks.
        throw new UnsupportedHdfException(GAPS);
      }
      int run = Math.min(chunk[last], shape[last] - place[last] * chunk[last]);
      for (int from = 0; from < NamedArray.product(chunk, 0, chunk.length); from += chunk[last]) {
        int[] at = Utils.linearIndexToDimensionIndex(from, chunk);
        Arrays.setAll(at, d -> at[d] + place[d] * chunk[d]);
        if (IntStream.range(0, last).anyMatch(d -> at[d] >= shape[d])) {
          continue;
        }
        int to = Utils.dimensionIndexToLinearIndex(at, shape);
        if (stored.length == 0) {
          unwritten.set(to, to + run);
        } else {
          System.arraycopy(stored, from * size, whole, to * size, run * size);
        }
      }
    }
    return ByteBuffer.wrap(whole);
  }

  /**
   * Refuses a sound dataset whose index jHDF cannot follow, since room to grow has left gaps in it.
   */
  static void requireReadable(Dataset dataset) {
    if (dataset instanceof ChunkedDatasetV4
        && IntStream.range(0, dataset.getMaxSize().length)
            .anyMatch(
                d ->
                    dataset.getMaxSize()[d] > dataset.getDimensions()[d]
                        && dataset.getMaxSize()[d] < Long.MAX_VALUE)) {
      try {
        dataset.getStorageInBytes();
      } catch (RuntimeException lost) {
        throw new UnsupportedHdfException(GAPS);
      }
    }
  }

  /** The bytes of the chunk at a place in the grid of chunks, or none if it was never written. */
  private static byte[] stored(ChunkedDataset dataset, int[] place) {
    int[] offset = offsetInLibrary(dataset, place);
    try {
      dataset.getRawChunkBuffer(offset);
    } catch (HdfException absent) {
      if (String.valueOf(absent.getMessage()).startsWith("No chunk")) {
        return new byte[0];
      }
      throw absent;
    }
    return dataset.getDecompressedChunk(offset);
  }

  /**
   * The offset under which jHDF files a chunk. The format numbers chunks over the greatest lengths,
   * with an unlimited one first.
   */
  private static int[] offsetInLibrary(ChunkedDataset dataset, int[] place) {
    int[] chunk = dataset.getChunkDimensions();
    long[] most = dataset.getMaxSize();
    int[] unlimited = unlimited(dataset);
    if (!(dataset instanceof ChunkedDatasetV4) || unlimited.length > 1) {
      // These indexes store each chunk's offset.
      return IntStream.range(0, place.length).map(d -> place[d] * chunk[d]).toArray();
    }
    int first = unlimited.length == 0 ? -1 : unlimited[0];
    long number = first < 0 ? 0 : place[first];
    for (int d = 0; d < most.length; d++) {
      number = d == first ? number : number * ((most[d] + chunk[d] - 1) / chunk[d]) + place[d];
    }
    return Arrays.stream(
            Utils.chunkIndexToChunkOffset(number, chunk, dataset.getDimensionsAsLong()))
        .mapToInt(Math::toIntExact)
        .toArray();
  }

  /** The dimensions that can grow without end. */
  private static int[] unlimited(Dataset dataset) {
    long[] most = dataset.getMaxSize();
    return IntStream.range(0, most.length)
        .filter(d -> most[d] < 0 || most[d] == Long.MAX_VALUE)
        .toArray();
  }
}
