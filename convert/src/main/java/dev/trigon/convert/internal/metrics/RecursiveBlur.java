package dev.trigon.convert.internal.metrics;

import java.util.Arrays;

/**
 * SSIMULACRA 2's Gaussian of sigma 1.5, in the recursive form of Charalampidis (2016): three
 * resonators, each started by a sample and stopped by it again ten places later.
 *
 * <p>{@link #taps} gives the same response sooner, but not the same rounding. In single precision
 * the resonators gather noise, and in bright, smooth areas the published scores count that noise as
 * error, by up to two points. So the planes on which it counts go through this form.
 */
final class RecursiveBlur implements RowBlur {
  static final int RADIUS = 4;

  private static final int DELAY = 2 * RADIUS + 2;
  private static final double[] AMPLITUDES = {
    0.17893914164149, 0.07272614473619, 0.012955819110517
  };
  private static final float[] GAIN = new float[3];
  private static final float[] FEEDBACK = new float[3];

  static {
    for (int k = 0; k < 3; k++) {
      GAIN[k] = (float) (AMPLITUDES[k] * cosine(k, RADIUS));
      FEEDBACK[k] = (float) (2 * cosine(k, 1));
    }
  }

  private final float[][] delayed;
  private final float[] input;
  private final float[] blurred;
  private float[][] last;
  private float[][] beforeLast;
  private int rowsSeen;

  RecursiveBlur(int width) {
    delayed = new float[DELAY + 1][width];
    input = new float[width];
    blurred = new float[width];
    last = new float[3][width];
    beforeLast = new float[3][width];
  }

  /** Returns the filter's response, from the centre outwards. */
  static float[] taps() {
    float[] taps = new float[RADIUS + 1];
    for (int i = 0; i <= RADIUS; i++) {
      taps[i] =
          (float)
              (AMPLITUDES[0] * cosine(0, i)
                  + AMPLITUDES[1] * cosine(1, i)
                  + AMPLITUDES[2] * cosine(2, i));
    }
    return taps;
  }

  private static double cosine(int resonator, int distance) {
    return StrictMath.cos((2 * resonator + 1) * Math.PI * distance / DELAY);
  }

  @Override
  public void push(float[] row) {
    float[] across = delayed[rowsSeen % delayed.length];
    float slow = 0;
    float middle = 0;
    float fast = 0;
    float slowBefore = 0;
    float middleBefore = 0;
    float fastBefore = 0;
    for (int x = 0; x < row.length + RADIUS; x++) {
      float drive = (x < row.length ? row[x] : 0) + (x >= DELAY ? row[x - DELAY] : 0);
      float slowNext = resonate(0, drive, slow, slowBefore);
      float middleNext = resonate(1, drive, middle, middleBefore);
      float fastNext = resonate(2, drive, fast, fastBefore);
      slowBefore = slow;
      middleBefore = middle;
      fastBefore = fast;
      slow = slowNext;
      middle = middleNext;
      fast = fastNext;
      if (x >= RADIUS) {
        across[x - RADIUS] = slow + (middle + fast);
      }
    }
    stepDown();
  }

  @Override
  public void pushZeros() {
    Arrays.fill(delayed[rowsSeen % delayed.length], 0);
    stepDown();
  }

  @Override
  public float[] centre() {
    RowMath.add(last[1], last[2], blurred);
    RowMath.add(last[0], blurred, blurred);
    return blurred;
  }

  private static float resonate(int resonator, float drive, float now, float before) {
    return FEEDBACK[resonator] * now + (GAIN[resonator] * drive - before);
  }

  private void stepDown() {
    RowMath.add(delayed[rowsSeen % delayed.length], delayed[++rowsSeen % delayed.length], input);
    for (int k = 0; k < 3; k++) {
      float gain = GAIN[k];
      // A product in double rounds once, as a fused multiply-add does in the reference program.
      double feedback = FEEDBACK[k];
      float[] now = last[k];
      float[] before = beforeLast[k];
      for (int x = 0; x < input.length; x++) {
        before[x] = gain * input[x] + (float) (feedback * now[x] - before[x]);
      }
    }
    float[][] next = beforeLast;
    beforeLast = last;
    last = next;
  }
}
