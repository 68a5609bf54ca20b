package dev.trigon.internal.transform;

import dev.trigon.internal.simd.Simd;
import org.jspecify.annotations.Nullable;

/**
 * The encoder's forward transform for one {@link Basis}. The samples fill a square array, mirrored
 * for a triangle; a first pass transforms along one axis and rounds, and a second along the other.
 * It allocates nothing as it runs, and serves one thread.
 */
public abstract class ForwardTransform {
  /** The fractional bits of the matrix, and so of a coefficient. */
  public static final int BITS = 12;

  /** The root of 2, with {@link #BITS} fractional bits. */
  static final int ROOT_TWO = 5793;

  final boolean triangle;
  final int order;

  /** Whether lines are first folded into their even and odd halves, which halves the products. */
  final boolean folded;

  ForwardTransform(Basis basis) {
    triangle = basis.scan.triangle;
    order = basis.matrix.order;
    folded = order > 8 && basis.matrix.family == Matrix.Family.DCT2;
  }

  /** Returns the faster twin. The smallest pieces are too narrow for vectors. */
  public static ForwardTransform of(Basis basis) {
    return Simd.enabled() && basis.scan.side > 4
        ? new VectorForwardTransform(basis)
        : new ScalarForwardTransform(basis);
  }

  /**
   * Returns the functions that undo the decoder's matrix M. Its rounding leaves it only nearly
   * orthogonal, so one Newton step, 2M − M Mᵀ M, gives its inverse transpose.
   */
  static int[][] dual(Matrix matrix) {
    int[][] functions = matrix.functions;
    int shift = 3 * Basis.MATRIX_BITS - BITS;
    int[][] dual = new int[matrix.order][matrix.order];
    for (int k = 0; k < matrix.order; k++) {
      long[] sums = new long[matrix.order];
      for (int other = 0; other < matrix.order; other++) {
        long factor = other == k ? 2L << (2 * Basis.MATRIX_BITS) : 0;
        for (int i = 0; i < matrix.order; i++) {
          factor -= (long) functions[k][i] * functions[other][i];
        }
        for (int i = 0; i < matrix.order; i++) {
          sums[i] += factor * functions[other][i];
        }
      }
      for (int i = 0; i < matrix.order; i++) {
        dual[k][i] =
            Long.signum(sums[i]) * (int) ((Math.abs(sums[i]) + (1 << (shift - 1))) >> shift);
      }
    }
    return dual;
  }

  /** Returns each sample's index in an array, and in the high half that of its mirror image. */
  static int[] cells(Scan scan, int perI, int perJ) {
    int[] cells = new int[scan.count];
    for (int i = 0, n = 0; i < scan.side; i++) {
      for (int j = 0; j < scan.rowLength(i); j++, n++) {
        int cell = i * perI + j * perJ;
        cells[n] = cell | (scan.triangle ? j * perI + i * perJ : cell) << 16;
      }
    }
    return cells;
  }

  /** Returns each scan position's index in an array. */
  static int[] places(Scan scan, int perP, int perQ) {
    int[] places = new int[scan.count];
    for (int position = 0; position < places.length; position++) {
      places[position] = scan.p(position) * perP + scan.q(position) * perQ;
    }
    return places;
  }

  /**
   * Transforms two residuals in the piece's sample order; with no second, the first stands for
   * both. Coefficients have the unit of the samples, which must lie within ±2^13.
   *
   * @param orthogonal whether to multiply the hypotenuse by √2 first, as the paper's transform does
   * @param reach how many frequencies are needed along each axis
   */
  public abstract void analyse(int[] first, int @Nullable [] second, boolean orthogonal, int reach);

  /** Gives the first coefficients of residual 0 or 1, each times its gain and a scale. */
  public abstract void collect(int residual, int count, float[] gains, float scale, float[] out);
}
