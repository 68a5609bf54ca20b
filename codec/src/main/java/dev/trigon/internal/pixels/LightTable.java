package dev.trigon.internal.pixels;

import java.util.function.DoubleUnaryOperator;

/** Takes samples to linear light, and light back to the nearest sample. */
final class LightTable {
  /** Added to the curve's slope, so that samples stay apart where it is flat. */
  private static final double LEAST_SLOPE = 1e-4;

  private final float[] lights;

  /** For each sample, the light above which it is nearer than the sample before. */
  private final float[] bounds;

  /** Takes a curve from samples to light, both from 0 to 1. */
  LightTable(DoubleUnaryOperator curve, int maxSample) {
    lights = new float[maxSample + 1];
    bounds = new float[maxSample + 1];
    double highest = 0;
    for (int sample = 0; sample <= maxSample; sample++) {
      double share = (double) sample / maxSample;
      highest = Math.max(highest, curve.applyAsDouble(share));
      lights[sample] = (float) (highest + LEAST_SLOPE * share);
      bounds[sample] = (lights[Math.max(0, sample - 1)] + lights[sample]) / 2;
    }
  }

  void toLight(int[] samples, int count, float[] values) {
    for (int i = 0; i < count; i++) {
      values[i] = lights[samples[i]];
    }
  }

  int toSample(float light) {
    int sample = 0;
    for (int step = bounds.length / 2; step > 0; step /= 2) {
      sample += bounds[sample + step] < light ? step : 0;
    }
    return sample;
  }
}
