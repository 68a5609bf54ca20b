package dev.trigon.internal.restoration;

import dev.trigon.internal.simd.Simd;
import java.util.List;

/**
 * Restores one plane, a band of whole rows at a time; {@link TapPair#correction} is its plain twin.
 * A clipped difference is computed once, and is kept until the later of its two samples comes.
 */
public interface BandFilter {
  /** The rows in a band: enough for long loops, and few enough for the first-level cache. */
  int ROWS = 3;

  /** Returns the faster twin. The stride is a multiple of 16. */
  static BandFilter of(List<TapPair> tapPairs, int stride) {
    return Simd.enabled()
        ? new VectorBandFilter(tapPairs, stride)
        : new ScalarBandFilter(tapPairs, stride);
  }

  /**
   * Writes the restored values of {@code plane[start..start + count)}. Bands must follow each
   * other, and the first {@link TapPair#REACH} rows after a jump only prepare for the next.
   */
  void restore(int[] plane, int start, int count, int[] values);
}
