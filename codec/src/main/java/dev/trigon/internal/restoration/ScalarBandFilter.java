package dev.trigon.internal.restoration;

import dev.trigon.internal.partition.PackedSamples;
import java.util.Arrays;
import java.util.List;

/**
 * The JIT vectorises a loop only if every array has the same index, so each tap's samples are first
 * copied to the index of the samples that they filter, and each difference goes through a delay
 * line. It also takes the widest vectors only for a short body, so the weights have their own loop.
 */
final class ScalarBandFilter implements BandFilter {
  private final List<TapPair> tapPairs;
  private final int stride;
  private final int[] here;
  private final int[] differences;
  private final int[] weights;
  private final int[][] delayed;

  ScalarBandFilter(List<TapPair> tapPairs, int stride) {
    this.tapPairs = tapPairs;
    this.stride = stride;
    here = new int[ROWS * stride];
    differences = new int[ROWS * stride];
    weights = new int[ROWS * stride];
    delayed = new int[tapPairs.size()][];
    for (int n = 0; n < delayed.length; n++) {
      delayed[n] = new int[ROWS * stride + tapPairs.get(n).offset(stride)];
    }
  }

  @Override
  public void restore(int[] plane, int start, int count, int[] values) {
    System.arraycopy(plane, start, here, 0, count);
    Arrays.fill(values, 0, count, 1 << (TapPair.CORRECTION_BITS - 1));
    for (int n = 0; n < delayed.length; n++) {
      TapPair pair = tapPairs.get(n);
      int offset = pair.offset(stride);
      System.arraycopy(plane, start + offset, differences, 0, count);
      weigh(here, differences, count, pair.inside(), pair.across() - pair.inside(), weights);
      clippedDifference(here, differences, count, pair.limit(), weights);
      System.arraycopy(differences, 0, delayed[n], offset, count);
      gather(values, differences, delayed[n], count);
      System.arraycopy(delayed[n], count, delayed[n], 0, offset);
    }
    apply(here, values, count);
  }

  private static void weigh(
      int[] here, int[] partners, int count, int inside, int edgeExtra, int[] weights) {
    for (int i = 0; i < count; i++) {
      int ifEdge = -((here[i] ^ partners[i]) & PackedSamples.TAG_MASK) >> 31;
      weights[i] = inside + (edgeExtra & ifEdge);
    }
  }

  /** Replaces each partner sample with its weighted clipped difference. */
  private static void clippedDifference(
      int[] here, int[] partners, int count, int limit, int[] weights) {
    for (int i = 0; i < count; i++) {
      int first = here[i];
      int difference =
          (partners[i] >> PackedSamples.VALUE_SHIFT) - (first >> PackedSamples.VALUE_SHIFT);
      int clip = (first & PackedSamples.SCALE_MASK) * limit;
      partners[i] = Math.max(-clip, Math.min(difference, clip)) * weights[i];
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
