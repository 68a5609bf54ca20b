package dev.trigon.internal.transform;

import java.util.Arrays;

/**
 * The two-dimensional functions of a transform, tabulated on first use, and the inverse transform
 * as their sparse sum. That takes more products than two separable passes unless few coefficients
 * are coded, but its loops run over a whole piece, and the JIT vectorises them.
 */
public abstract class BasisFunctions {
  /** The fractional bits of a function's samples. */
  public static final int BITS = 2 * Basis.MATRIX_BITS;

  public final Scan scan;

  /** The first functions; the final field publishes them safely to other threads. */
  private static final class Table {
    final int[][] functions;

    Table(int[][] functions) {
      this.functions = functions;
    }
  }

  /** Grows as needed; threads that race only repeat some work. */
  private Table table = new Table(new int[0][]);

  protected BasisFunctions(Scan scan) {
    this.scan = scan;
  }

  /** Returns function (p, q) in the piece's sample order. */
  protected abstract int[] sample(int p, int q);

  /** Gives the residual of some coefficients. The sum wraps at 32 bits. */
  public final void sum(Coefficients coefficients, int[] residual) {
    int[][] functions = table.functions;
    int end = coefficients.last + 1;
    coefficients.combine(
        end <= functions.length ? functions : extend(functions, end), scan.count, residual);
  }

  /** Grows in few steps, since the JIT would inline a frequent call into the hot path. */
  private int[][] extend(int[][] known, int end) {
    int count = Math.min(end <= 64 ? 64 : end <= 256 ? 256 : Scan.MAX_COUNT, scan.count);
    int[][] functions = Arrays.copyOf(known, count);
    for (int position = known.length; position < count; position++) {
      functions[position] = sample(scan.p(position), scan.q(position));
    }
    table = new Table(functions);
    return functions;
  }
}
