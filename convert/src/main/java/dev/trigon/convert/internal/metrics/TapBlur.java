package dev.trigon.convert.internal.metrics;

import java.util.Arrays;

/**
 * A blur by a short list of symmetric weights.
 *
 * <p>The JIT vectorises a loop only if it is short and all its arrays share one index, so the
 * horizontal pass copies the row once for each shift and then runs like the vertical one.
 */
public final class TapBlur implements RowBlur {
  private final float[] taps;
  private final int radius;
  private final int width;
  private final float[][] shifted;
  private final float[][] recent;
  private final float[] blurred;

  /** Takes the weights from the centre outwards. */
  public TapBlur(float[] taps, int width) {
    this.taps = taps;
    this.radius = taps.length - 1;
    this.width = width;
    this.shifted = new float[2 * radius + 1][width];
    this.recent = new float[2 * radius + 1][width];
    this.blurred = new float[width];
  }

  @Override
  public void push(float[] row) {
    for (int shift = 1; shift <= Math.min(radius, width); shift++) {
      System.arraycopy(row, 0, shifted[radius - shift], shift, width - shift);
      System.arraycopy(row, shift, shifted[radius + shift], 0, width - shift);
    }
    shifted[radius] = row;
    combine(shifted, recycleOldest());
  }

  @Override
  public void pushZeros() {
    Arrays.fill(recycleOldest(), 0);
  }

  @Override
  public float[] centre() {
    combine(recent, blurred);
    return blurred;
  }

  private float[] recycleOldest() {
    float[] oldest = recent[0];
    System.arraycopy(recent, 1, recent, 0, 2 * radius);
    recent[2 * radius] = oldest;
    return oldest;
  }

  private void combine(float[][] rows, float[] sum) {
    int centre = radius;
    start(
        rows[centre], rows[centre - 1], rows[centre + 1], rows[centre - 2], rows[centre + 2], sum);
    int tap = 3;
    for (; tap < radius; tap += 2) {
      addTwoPairs(
          rows[centre - tap],
          rows[centre + tap],
          rows[centre - tap - 1],
          rows[centre + tap + 1],
          tap,
          sum);
    }
    if (tap == radius) {
      addPair(rows[0], rows[2 * radius], taps[tap], sum);
    }
  }

  private void start(
      float[] middle, float[] nearA, float[] nearB, float[] farA, float[] farB, float[] sum) {
    float own = taps[0];
    float near = taps[1];
    float far = taps[2];
    for (int x = 0; x < sum.length; x++) {
      sum[x] = own * middle[x] + near * (nearA[x] + nearB[x]) + far * (farA[x] + farB[x]);
    }
  }

  private void addTwoPairs(
      float[] nearA, float[] nearB, float[] farA, float[] farB, int tap, float[] sum) {
    float near = taps[tap];
    float far = taps[tap + 1];
    for (int x = 0; x < sum.length; x++) {
      sum[x] += near * (nearA[x] + nearB[x]) + far * (farA[x] + farB[x]);
    }
  }

  private static void addPair(float[] first, float[] second, float weight, float[] sum) {
    for (int x = 0; x < sum.length; x++) {
      sum[x] += weight * (first[x] + second[x]);
    }
  }
}
