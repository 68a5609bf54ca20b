package dev.trigon.internal.prediction;

import dev.trigon.internal.partition.Block;
import dev.trigon.internal.partition.PackedSamples;
import dev.trigon.internal.partition.PlaneLayout;
import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.transform.Lanes;

/**
 * The intra reference samples of one piece, as running sums so that any run costs two loads. They
 * belong to one plane, or to two in {@link Lanes}. A prediction has {@link Taps#WEIGHT_BITS} more
 * fractional bits than a sample.
 */
public final class ReferenceSamples {
  /** The fractional bits of a chroma-from-luma alpha. */
  public static final int ALPHA_BITS = 5;

  private final PlaneLayout layout;

  /** The sums of the samples' differences from {@link #anchor}, so flat references are exact. */
  private final long[] sums = new long[256];

  private long anchor;
  private int first;
  private int end;

  public ReferenceSamples(PlaneLayout layout) {
    this.layout = layout;
  }

  /**
   * Reads a piece's references in one plane. Unavailable ones repeat the nearest available one.
   *
   * @param fallback the value of all references when none is available
   */
  public void load(int[] plane, Block block, Shape shape, int fallback) {
    int[] offsets = layout.referenceOffsets(shape);
    int corner = layout.at(block.x, block.y);
    findAvailable(block, shape);
    long origin =
        first < end ? plane[corner + offsets[first]] >> PackedSamples.VALUE_SHIFT : fallback;
    long[] sums = this.sums;
    long sum = 0;
    for (int k = first; k < end; k++) {
      sum += (plane[corner + offsets[k]] >> PackedSamples.VALUE_SHIFT) - origin;
      sums[k + 1] = sum;
    }
    pad(origin, offsets.length);
  }

  /**
   * Reads a piece's references in both chroma planes, each less its alpha times luma. Prediction is
   * linear, so adding that share of luma back afterwards adds a share of luma's residual.
   */
  public void loadChroma(
      int[][] planes, Block block, Shape shape, int[] fallbacks, int firstAlpha, int secondAlpha) {
    int[] offsets = layout.referenceOffsets(shape);
    int corner = layout.at(block.x, block.y);
    findAvailable(block, shape);
    int[] luma = planes[0];
    int[] firstPlane = planes[1];
    int[] secondPlane = planes[2];
    long[] sums = this.sums;
    long origin = lessLuma(fallbacks[0], fallbacks[1], fallbacks[2], firstAlpha, secondAlpha);
    long sum = 0;
    for (int k = first; k < end; k++) {
      int at = corner + offsets[k];
      long value =
          lessLuma(
              luma[at] >> PackedSamples.VALUE_SHIFT,
              firstPlane[at] >> PackedSamples.VALUE_SHIFT,
              secondPlane[at] >> PackedSamples.VALUE_SHIFT,
              firstAlpha,
              secondAlpha);
      origin = k == first ? value : origin;
      sum += value - origin;
      sums[k + 1] = sum;
    }
    pad(origin, offsets.length);
  }

  /** Makes all of a piece's references one value. */
  public void fill(Shape shape, long value) {
    first = 0;
    end = 0;
    pad(value, shape.references.count());
  }

  /** Does that for both chroma planes of a colour, each less its alpha times luma. */
  public void fillChroma(Shape shape, int[] colour, int firstAlpha, int secondAlpha) {
    fill(shape, lessLuma(colour[0], colour[1], colour[2], firstAlpha, secondAlpha));
  }

  private static long lessLuma(int luma, int first, int second, int firstAlpha, int secondAlpha) {
    return Lanes.of(
        first - ((firstAlpha * luma) >> ALPHA_BITS), second - ((secondAlpha * luma) >> ALPHA_BITS));
  }

  private void findAvailable(Block block, Shape shape) {
    first = unavailable(block.availableLeft, shape.referencesLeft, block.size);
    end =
        shape.references.count()
            - unavailable(block.availableAbove, shape.referencesAbove, block.size);
  }

  private static int unavailable(int available, int length, int size) {
    return available == 0 ? length : Math.min(length, 2 * size - available);
  }

  private void pad(long origin, int count) {
    anchor = origin << Taps.WEIGHT_BITS;
    long[] sums = this.sums;
    for (int k = 1; k <= first; k++) {
      sums[k] = 0;
    }
    long last = first < end ? sums[end] - sums[end - 1] : 0;
    long sum = sums[end];
    for (int k = end; k < count; k++) {
      sum += last;
      sums[k + 1] = sum;
    }
  }

  /** Predicts one sample from its {@link Taps}. */
  public long predict(long taps) {
    return anchor + departure(taps);
  }

  /** Returns what all predictions start from: the first reference that is available. */
  public long anchor() {
    return anchor;
  }

  /** Returns a sample's prediction less the {@link #anchor()}. */
  public long departure(long taps) {
    long[] sums = this.sums;
    int mask = sums.length - 1; // Masking by the length lets the JIT drop the bounds checks.
    int runs = (int) taps;
    return (sums[runs >>> 8 & mask] - sums[runs & mask]) * (taps >>> 32 & 0xFFFF)
        + (sums[runs >>> 24 & mask] - sums[runs >>> 16 & mask]) * (taps >>> 48);
  }
}
