package dev.trigon.internal.transform;

import java.util.Arrays;

/**
 * The decoder's inverse transform: an integer sum of the basis functions whose coefficients are not
 * zero, which wraps at 32 bits.
 *
 * <p>That takes more products than two separable passes, but in loops over a whole piece, which the
 * JIT vectorises. A row of a triangle is too short for that.
 */
public final class InverseTransform {
  /** The fractional bits of a coefficient, in 8-bit levels. */
  public static final int COEFFICIENT_BITS = 4;

  /** The fractional bits of a residual sample. */
  public static final int RESIDUAL_BITS = COEFFICIENT_BITS + Basis.FUNCTION_BITS;

  /** The places that {@link #synthesize} needs after the last of its values. */
  public static final int SPARE_VALUES = 3;

  private InverseTransform() {}

  /**
   * Gives the residual of the coefficients {@code values[n]} at scan positions {@code
   * positions[n]}, the highest first.
   *
   * @param orthogonal whether to divide the hypotenuse by √2, as the paper's transform does
   * @param residual takes the samples in the piece's order
   */
  public static void synthesize(
      Basis basis,
      int[] positions,
      int[] values,
      int nonzeros,
      boolean orthogonal,
      int[] residual) {
    int count = basis.scan.count;
    Arrays.fill(residual, 0, count, 0);
    if (basis.matrix.family == Matrix.Family.IDENTITY) {
      place(basis, positions, values, nonzeros, orthogonal, residual);
      return;
    }
    values[nonzeros] = 0;
    values[nonzeros + 1] = 0;
    values[nonzeros + 2] = 0;
    int last = nonzeros - 1;
    int[][] functions = basis.functions(last < 0 ? 0 : positions[0] + 1, orthogonal);
    for (int n = 0; n <= last; n += 4) {
      int[] a = functions[positions[n]];
      int[] b = functions[positions[Math.min(n + 1, last)]];
      int[] c = functions[positions[Math.min(n + 2, last)]];
      int[] d = functions[positions[Math.min(n + 3, last)]];
      // The JIT unrolls a loop by its mean trip count, so long and short ones are kept apart.
      if (count > 100) {
        addLong(residual, count, a, b, c, d, values, n);
      } else {
        addShort(residual, count, a, b, c, d, values, n);
      }
    }
  }

  /** Under the identity, a function has only one sample that is not zero. */
  private static void place(
      Basis basis,
      int[] positions,
      int[] values,
      int nonzeros,
      boolean orthogonal,
      int[] residual) {
    Scan scan = basis.scan;
    for (int n = 0; n < nonzeros; n++) {
      int p = scan.p(positions[n]);
      int q = scan.q(positions[n]);
      residual[scan.rowStart(p) + q] = values[n] * basis.impulse(p, q, orthogonal);
    }
  }

  /** Adds four functions; the JIT does not vectorise a loop that has more. */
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
