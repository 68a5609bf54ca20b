package dev.trigon.transform;

/**
 * The codec's inverse transform: an exact integer sum of the few basis functions whose coefficients
 * are not zero. Sums wrap at 32 bits, so their order does not matter.
 */
public final class InverseKernel {
  /** From this many samples a loop is worth the set-up of wide vectors. */
  private static final int LONG_LOOP = 100;

  private InverseKernel() {}

  /** Adds {@code values[n]} times the function at {@code positions[n]} to {@code sums}. */
  public static void add(Basis basis, int[] positions, int[] values, int terms, int[] sums) {
    int count = basis.count();
    int n = 0;
    for (; n + 1 < terms; n += 4) {
      int third = Math.min(n + 2, terms - 1);
      int fourth = Math.min(n + 3, terms - 1);
      int[] a = basis.function(positions[n]);
      int[] b = basis.function(positions[n + 1]);
      int[] c = basis.function(positions[third]);
      int[] d = basis.function(positions[fourth]);
      int timesC = n + 2 < terms ? values[third] : 0;
      int timesD = n + 3 < terms ? values[fourth] : 0;
      if (count >= LONG_LOOP) {
        addFourLong(sums, count, a, values[n], b, values[n + 1], c, timesC, d, timesD);
      } else {
        addFourShort(sums, count, a, values[n], b, values[n + 1], c, timesC, d, timesD);
      }
    }
    if (n < terms) {
      addOne(sums, count, basis.function(positions[n]), values[n]);
    }
  }

  private static void addOne(int[] sums, int count, int[] function, int times) {
    for (int i = 0; i < count; i++) {
      sums[i] += function[i] * times;
    }
  }

  // The JIT picks a loop's vector width from its mean trip count, so long and short runs each need
  // a loop of their own.
  private static void addFourLong(
      int[] sums, int count, int[] a, int timesA, int[] b, int timesB, int[] c, int timesC, int[] d, int timesD) {
    for (int i = 0; i < count; i++) {
      sums[i] += a[i] * timesA + b[i] * timesB + c[i] * timesC + d[i] * timesD;
    }
  }

  private static void addFourShort(
      int[] sums, int count, int[] a, int timesA, int[] b, int timesB, int[] c, int timesC, int[] d, int timesD) {
    for (int i = 0; i < count; i++) {
      sums[i] += a[i] * timesA + b[i] * timesB + c[i] * timesC + d[i] * timesD;
    }
  }
}
