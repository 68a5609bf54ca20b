package dev.trigon.internal.v1;

import java.util.Arrays;

/**
 * Intra prediction, with chroma from luma. Reference samples are kept as prefix sums, so that each
 * run of {@link V1Taps} costs two loads. Predictions have 15 more fractional bits than samples.
 */
final class V1Predictor {
  final int[] prediction = new int[V1Basis.MAX_COUNT];

  /** For each shape, the offsets of its samples from its block's corner in a plane. */
  final int[][] sampleOffsets = new int[V1Shape.COUNT][];

  private final int[][] referenceOffsets = new int[V1Shape.COUNT][];

  /** Prefix sums of the references less the anchor, so that a constant is predicted exactly. */
  private final int[] sums = new int[256];

  private final int[] lumaSums = new int[256];
  private int anchor;
  private int corner;
  private int availableLeft;
  private int availableAbove;

  V1Predictor(int stride) {
    for (int index = 0; index < V1Shape.COUNT; index++) {
      V1Shape shape = V1Shape.withIndex(index);
      sampleOffsets[shape.index] = offsets(shape.xs, shape.ys, stride);
      referenceOffsets[shape.index] = offsets(shape.referenceXs, shape.referenceYs, stride);
    }
  }

  private static int[] offsets(int[] xs, int[] ys, int stride) {
    int[] offsets = new int[xs.length];
    for (int n = 0; n < offsets.length; n++) {
      offsets[n] = ys[n] * stride + xs[n];
    }
    return offsets;
  }

  /** Starts the block at an index, with up to twice its size of references along each side. */
  void startBlock(int corner, int availableLeft, int availableAbove) {
    this.corner = corner;
    this.availableLeft = availableLeft;
    this.availableAbove = availableAbove;
  }

  void predict(V1Shape shape, int mode, int[] plane, int firstValue) {
    anchor = load(shape, plane, firstValue, sums);
    applyTaps(V1Taps.of(shape, mode), mode);
  }

  /** Predicts chroma less alpha sixteenths of luma from the references, and adds that luma back. */
  void predictFromLuma(
      V1Shape shape, int mode, int[] plane, int firstValue, int alpha, int[] luma, int firstLuma) {
    anchor =
        load(shape, plane, firstValue, sums)
            - ((load(shape, luma, firstLuma, lumaSums) * alpha) >> 4);
    for (int k = 1; k <= shape.referenceXs.length; k++) {
      sums[k] -= (lumaSums[k] * alpha) >> 4;
    }
    applyTaps(V1Taps.of(shape, mode), mode);
    int[] offsets = sampleOffsets[shape.index];
    for (int n = 0; n < offsets.length; n++) {
      prediction[n] += (luma[corner + offsets[n]] >> 16) * (alpha << 11);
    }
  }

  /** Fills prefix sums and returns their anchor. Unavailable references repeat the nearest one. */
  private int load(V1Shape shape, int[] plane, int firstValue, int[] into) {
    int[] offsets = referenceOffsets[shape.index];
    int first = unavailable(availableLeft, shape.referencesLeft, shape.size);
    int end = offsets.length - unavailable(availableAbove, shape.referencesAbove, shape.size);
    if (first >= end) {
      Arrays.fill(into, 0);
      return firstValue;
    }
    int origin = plane[corner + offsets[first]] >> 16;
    for (int k = 1; k <= first; k++) {
      into[k] = 0;
    }
    int sum = 0;
    int difference = 0;
    for (int k = first; k < end; k++) {
      difference = (plane[corner + offsets[k]] >> 16) - origin;
      sum += difference;
      into[k + 1] = sum;
    }
    for (int k = end; k < offsets.length; k++) {
      sum += difference;
      into[k + 1] = sum;
    }
    return origin;
  }

  private static int unavailable(int available, int length, int size) {
    return available == 0 ? length : Math.min(length, 2 * size - available);
  }

  private void applyTaps(long[] taps, int mode) {
    if (mode == V1Taps.DC) {
      Arrays.fill(prediction, 0, taps.length, sample(taps[0]));
    } else {
      for (int n = 0; n < taps.length; n++) {
        prediction[n] = sample(taps[n]);
      }
    }
  }

  private int sample(long taps) {
    int mask = sums.length - 1; // Masking by the length lets the JIT drop the bounds checks.
    int runs = (int) taps;
    int weights = (int) (taps >>> 32);
    return (anchor << 15)
        + (sums[runs >>> 8 & mask] - sums[runs & mask]) * (weights & 0xFFFF)
        + (sums[runs >>> 24 & mask] - sums[runs >>> 16 & mask]) * (weights >>> 16);
  }
}
