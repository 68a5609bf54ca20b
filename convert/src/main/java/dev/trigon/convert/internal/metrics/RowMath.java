package dev.trigon.convert.internal.metrics;

/** Arithmetic on whole rows. Each loop stands alone, so that the JIT vectorises it. */
public final class RowMath {
  private RowMath() {}

  public static void multiply(float[] first, float[] second, float[] product) {
    for (int x = 0; x < product.length; x++) {
      product[x] = first[x] * second[x];
    }
  }

  public static void add(float[] first, float[] second, float[] sum) {
    for (int x = 0; x < sum.length; x++) {
      sum[x] = first[x] + second[x];
    }
  }

  /** Sets {@code out} to a weighted sum of three rows, plus an offset. */
  public static void mix(float[][] rows, float[] weights, float offset, float[] out) {
    float[] first = rows[0];
    float[] second = rows[1];
    float[] third = rows[2];
    float firstWeight = weights[0];
    float secondWeight = weights[1];
    float thirdWeight = weights[2];
    for (int x = 0; x < out.length; x++) {
      out[x] = firstWeight * first[x] + secondWeight * second[x] + thirdWeight * third[x] + offset;
    }
  }

  /** Averages 2×2 squares, given the sum of their two rows. An odd last column counts twice. */
  public static void halve(float[] twoRows, float[] half) {
    int pairs = twoRows.length / 2;
    for (int x = 0; x < pairs; x++) {
      half[x] = 0.25f * (twoRows[2 * x] + twoRows[2 * x + 1]);
    }
    if (pairs < half.length) {
      half[pairs] = 0.5f * twoRows[2 * pairs];
    }
  }

  /** Takes cube roots of values from 0.0037 to 1.004, to the precision of a float. */
  static void cubeRoot(float[] values, float[] roots) {
    guessCubeRoot(values, roots);
    // One step of Halley's method cubes the relative error.
    for (int x = 0; x < roots.length; x++) {
      float root = roots[x];
      float cube = root * root * root;
      roots[x] = root + root * (values[x] - cube) / (cube + cube + values[x]);
    }
  }

  /** A parabola in the fourth root is within 1 %, and square roots have a vector instruction. */
  private static void guessCubeRoot(float[] values, float[] roots) {
    for (int x = 0; x < roots.length; x++) {
      float fourthRoot = (float) Math.sqrt((float) Math.sqrt(values[x]));
      roots[x] = (0.3366487f * fourthRoot + 0.7106904f) * fourthRoot - 0.04251511f;
    }
  }
}
