package dev.trigon.internal.pixels;

import java.util.function.DoubleUnaryOperator;

/** Takes samples to linear light, and light back to the nearest sample. */
final class LightTable {
  /** Added to the curve's slope, so that samples stay apart where it is flat. */
  private static final double LEAST_SLOPE = 1e-4;

  /** Light is sorted into bins by the top bits of its float: 512 to an octave, from 2^-20 to 1. */
  private static final int BIN_SHIFT = 14;

  private static final int FIRST_BIN = (127 - 20) << (23 - BIN_SHIFT);
  private static final int BINS = 20 << (23 - BIN_SHIFT);

  private final float[] lights;

  /** For each sample, the light above which it is nearer than the sample before. */
  private final float[] bounds;

  /** The least sample of each bin, and then the largest of all. Most bins hold one of 8 bits. */
  private final char[] leastSamples = new char[BINS + 1];

  /** Takes a curve from samples to light, both from 0 to 1. */
  LightTable(DoubleUnaryOperator curve, int maxSample) {
    lights = new float[maxSample + 1];
    bounds = new float[maxSample + 2];
    bounds[maxSample + 1] = Float.MAX_VALUE;
    double highest = 0;
    for (int sample = 0; sample <= maxSample; sample++) {
      double share = (double) sample / maxSample;
      highest = Math.max(highest, curve.applyAsDouble(share));
      lights[sample] = (float) (highest + LEAST_SLOPE * share);
      bounds[sample] = (lights[Math.max(0, sample - 1)] + lights[sample]) / 2;
    }
    int least = 0;
    for (int bin = 1; bin < BINS; bin++) {
      float start = Float.intBitsToFloat((FIRST_BIN + bin) << BIN_SHIFT);
      while (least < maxSample && bounds[least + 1] < start) {
        least++;
      }
      leastSamples[bin] = (char) least;
    }
    leastSamples[BINS] = (char) maxSample;
  }

  void toLight(int[] samples, int count, float[] values) {
    for (int i = 0; i < count; i++) {
      values[i] = lights[samples[i]];
    }
  }

  void toSamples(float[] values, int[] samples) {
    for (int i = 0; i < samples.length; i++) {
      samples[i] = toSample(values[i]);
    }
  }

  private int toSample(float light) {
    int bin =
        Math.max(0, Math.min(BINS - 1, (Float.floatToRawIntBits(light) >> BIN_SHIFT) - FIRST_BIN));
    int low = leastSamples[bin];
    for (int high = leastSamples[bin + 1]; high - low > 1; ) {
      int middle = (low + high + 1) >> 1;
      if (bounds[middle] < light) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    // The last step takes the sign of a difference, since a branch would be unpredictable.
    return low + (Float.floatToRawIntBits(bounds[low + 1] - light) >>> 31);
  }
}
