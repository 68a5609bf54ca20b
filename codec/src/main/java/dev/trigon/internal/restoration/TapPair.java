package dev.trigon.internal.restoration;

import dev.trigon.TrigonException;
import dev.trigon.internal.container.FieldReader;
import dev.trigon.internal.container.FieldWriter;
import dev.trigon.internal.partition.PackedSamples;
import java.util.ArrayList;
import java.util.List;

/**
 * Two opposite taps of the restoration filter, at plus and minus an offset from each sample. A tap
 * contributes its difference from the sample, clipped so that true edges survive, times a weight
 * that depends on whether the two lie in the same piece. What one sample gains the other loses.
 *
 * @param dx the offset to the right
 * @param dy the offset downwards; the offset always points later in raster order
 * @param limit the clipping threshold, for each unit of the earlier sample's step scale
 * @param inside the weight within a piece, in 256ths
 * @param across the weight across the edge of a piece, in 256ths
 */
public record TapPair(int dx, int dy, int limit, int inside, int across) {
  /** The longest offset in either direction. */
  public static final int REACH = 3;

  public static final int MAX_PAIRS = 24;
  public static final int MAX_LIMIT = 1 << 14;
  public static final int MAX_WEIGHT = 255;

  /** The fractional bits of a weight, and so of a correction. */
  public static final int CORRECTION_BITS = 8;

  private static final int SPAN = 2 * REACH + 1;

  /** Returns the weighted clipped difference of two packed samples, which the first gains. */
  public int clippedDifference(int here, int there) {
    int difference = (there >> PackedSamples.VALUE_SHIFT) - (here >> PackedSamples.VALUE_SHIFT);
    int clip = (here & PackedSamples.SCALE_MASK) * limit;
    int weight = ((here ^ there) & PackedSamples.TAG_MASK) == 0 ? inside : across;
    return Math.max(-clip, Math.min(difference, clip)) * weight;
  }

  /** Returns the offset as a distance in a plane's array. */
  int offset(int stride) {
    return dy * stride + dx;
  }

  /** Returns what both taps add to one sample of a plane. */
  public int correction(int[] plane, int index, int stride) {
    int offset = offset(stride);
    return clippedDifference(plane[index], plane[index + offset])
        - clippedDifference(plane[index - offset], plane[index]);
  }

  public static void write(FieldWriter out, List<TapPair> tapPairs) {
    out.unsigned(tapPairs.size());
    for (TapPair pair : tapPairs) {
      out.unsigned(pair.dy * SPAN + pair.dx);
      out.unsigned(pair.limit);
      out.signed(pair.inside);
      out.signed(pair.across);
    }
  }

  public static List<TapPair> read(FieldReader in) throws TrigonException {
    List<TapPair> tapPairs = new ArrayList<>();
    for (int left = in.unsigned("tap pair count", 0, MAX_PAIRS); left > 0; left--) {
      int place = in.unsigned("tap pair offset", 1, REACH * SPAN + REACH) + REACH;
      tapPairs.add(
          new TapPair(
              place % SPAN - REACH,
              place / SPAN,
              in.unsigned("tap pair limit", 1, MAX_LIMIT),
              in.signed("tap pair weight", -MAX_WEIGHT, MAX_WEIGHT),
              in.signed("tap pair weight", -MAX_WEIGHT, MAX_WEIGHT)));
    }
    return tapPairs;
  }
}
