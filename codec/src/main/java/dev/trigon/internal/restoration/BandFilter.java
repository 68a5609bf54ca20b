package dev.trigon.internal.restoration;

import dev.trigon.internal.partition.PackedSamples;
import java.util.Arrays;
import java.util.List;

/**
 * Restores one plane, a band of whole rows at a time; {@link TapPair#correction} is its plain twin.
 *
 * <p>Java 17 vectorises a loop only if every array has the same index, so each tap's samples are
 * first copied to the index of the samples that they filter. A clipped difference is computed once,
 * and reaches the later of its two samples through a delay line.
 */
public final class BandFilter {
  /** The rows in a band: enough for long loops, and few enough for the first-level cache. */
  public static final int ROWS = 4;

  private final List<TapPair> tapPairs;
  private final int stride;
  private final int[] here;
  private final int[] differences;
  private final int[][] delayed;

  public BandFilter(List<TapPair> tapPairs, int stride) {
    this.tapPairs = tapPairs;
    this.stride = stride;
    here = new int[ROWS * stride];
    differences = new int[ROWS * stride];
    delayed = new int[tapPairs.size()][];
    for (int n = 0; n < delayed.length; n++) {
      delayed[n] = new int[ROWS * stride + offset(tapPairs.get(n))];
    }
  }

  private int offset(TapPair pair) {
    return pair.dy() * stride + pair.dx();
  }

  /**
   * Writes the restored values of {@code plane[start..start + count)}. Bands must follow each
   * other, and the first {@link TapPair#REACH} rows after a jump only fill the delay lines.
   */
  public void restore(int[] plane, int start, int count, int[] values) {
    System.arraycopy(plane, start, here, 0, count);
    Arrays.fill(values, 0, count, 1 << (TapPair.CORRECTION_BITS - 1));
    for (int n = 0; n < delayed.length; n++) {
      TapPair pair = tapPairs.get(n);
      int offset = offset(pair);
      System.arraycopy(plane, start + offset, differences, 0, count);
      clippedDifference(
          here, differences, count, pair.limit(), pair.inside(), pair.across() - pair.inside());
      System.arraycopy(differences, 0, delayed[n], offset, count);
      gather(values, differences, delayed[n], count);
      System.arraycopy(delayed[n], count, delayed[n], 0, offset);
    }
    apply(here, values, count);
  }

  /** Replaces each partner sample with its weighted clipped difference. */
  private static void clippedDifference(
      int[] here, int[] partners, int count, int limit, int inside, int edgeExtra) {
    for (int i = 0; i < count; i++) {
      int first = here[i];
      int second = partners[i];
      int difference = (second >> PackedSamples.VALUE_SHIFT) - (first >> PackedSamples.VALUE_SHIFT);
      int clip = (first & PackedSamples.SCALE_MASK) * limit;
      int ifEdge = -((first ^ second) & PackedSamples.TAG_MASK) >> 31;
      int below = clip - difference;
      int above = clip + difference;
      int clipped = difference + (below & below >> 31) - (above & above >> 31);
      partners[i] = clipped * (inside + (edgeExtra & ifEdge));
    }
  }

  private static void gather(int[] sums, int[] in, int[] out, int count) {
    for (int i = 0; i < count; i++) {
      sums[i] += in[i] - out[i];
    }
  }

  private static void apply(int[] here, int[] sums, int count) {
    for (int i = 0; i < count; i++) {
      sums[i] = (here[i] >> PackedSamples.VALUE_SHIFT) + (sums[i] >> TapPair.CORRECTION_BITS);
    }
  }
}
