package dev.trigon.internal.transform;

import java.util.Arrays;

/** A list of a piece's coefficients; those that it leaves out are zero. Reusable. */
public final class Coefficients {
  /** Their scan positions. */
  public final int[] positions = new int[Scan.MAX_COUNT];

  /** Their values, with room for three zeros after the last. */
  public final int[] values = new int[Scan.MAX_COUNT + 3];

  public int count;

  /** The highest of the positions. */
  public int last;

  /**
   * Sets the first {@code length} sums to each value times the row of its position, added up with
   * wrapping at 32 bits.
   */
  public void combine(int[][] rows, int length, int[] sums) {
    Arrays.fill(sums, 0, length, 0);
    values[count] = 0;
    values[count + 1] = 0;
    values[count + 2] = 0;
    int end = count - 1;
    for (int n = 0; n <= end; n += 4) {
      int[] a = rows[positions[n]];
      int[] b = rows[positions[Math.min(n + 1, end)]];
      int[] c = rows[positions[Math.min(n + 2, end)]];
      int[] d = rows[positions[Math.min(n + 3, end)]];
      // The JIT unrolls a loop by its mean trip count, so long and short ones are kept apart.
      if (length > 100) {
        addLong(sums, length, a, b, c, d, values, n);
      } else {
        addShort(sums, length, a, b, c, d, values, n);
      }
    }
  }

  /** Adds four rows; the JIT does not vectorise a loop that has more. */
  private static void addLong(
      int[] sums, int count, int[] a, int[] b, int[] c, int[] d, int[] values, int first) {
    int timesA = values[first];
    int timesB = values[first + 1];
    int timesC = values[first + 2];
    int timesD = values[first + 3];
    for (int i = 0; i < count; i++) {
      sums[i] += a[i] * timesA + b[i] * timesB + c[i] * timesC + d[i] * timesD;
    }
  }

  private static void addShort(
      int[] sums, int count, int[] a, int[] b, int[] c, int[] d, int[] values, int first) {
    int timesA = values[first];
    int timesB = values[first + 1];
    int timesC = values[first + 2];
    int timesD = values[first + 3];
    for (int i = 0; i < count; i++) {
      sums[i] += a[i] * timesA + b[i] * timesB + c[i] * timesC + d[i] * timesD;
    }
  }
}
