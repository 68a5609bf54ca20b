package dev.trigon.internal.transform;

import java.util.Arrays;

/**
 * The two-dimensional transform of one piece under one kernel. Immutable.
 *
 * <p>Every basis applies a {@link Matrix} along both axes of a square array. A triangle is mirrored
 * about its hypotenuse to fill that array, and so are its coefficients. Under an odd mirror the
 * image is negated, and the array is one larger, with zeros on its diagonal.
 */
public final class Basis {
  /** The fractional bits of a basis function. */
  public static final int FUNCTION_BITS = 15;

  private static final int PRODUCT_SHIFT = 2 * Matrix.BITS - FUNCTION_BITS;

  /** The root of a half, in 4096ths. */
  private static final int ROOT_HALF = 2896;

  public final Scan scan;
  public final Matrix matrix;

  /** 1 for an even mirror, -1 for an odd one and 0 for a square. */
  public final int mirror;

  /** How far a triangle lies below the array's diagonal: 1 under an odd mirror, otherwise 0. */
  public final int shift;

  /** The first basis functions; the final field publishes them safely to other threads. */
  private static final class Table {
    final int[][] functions;

    Table(int[][] functions) {
      this.functions = functions;
    }
  }

  /** Weighted, then orthogonal. Each grows as needed; threads that race only repeat some work. */
  private final Table[] tables = {new Table(new int[0][]), new Table(new int[0][])};

  public Basis(Scan scan, Matrix.Family family, int mirror) {
    this.scan = scan;
    this.mirror = mirror;
    shift = mirror < 0 ? 1 : 0;
    matrix = new Matrix(family, scan.side + shift);
  }

  /** Returns the functions of at least {@code end} scan positions, in the piece's sample order. */
  int[][] functions(int end, boolean orthogonal) {
    int[][] functions = tables[orthogonal ? 1 : 0].functions;
    return end <= functions.length ? functions : extend(functions, end, orthogonal);
  }

  /** Grows in few steps, since the JIT would inline a frequent call into the hot path. */
  private int[][] extend(int[][] known, int end, boolean orthogonal) {
    int count = Math.min(end <= 160 ? 160 : end <= 320 ? 320 : Scan.MAX_COUNT, scan.count);
    int[][] functions = Arrays.copyOf(known, count);
    for (int position = known.length; position < count; position++) {
      functions[position] = sample(scan.p(position), scan.q(position), orthogonal);
    }
    tables[orthogonal ? 1 : 0] = new Table(functions);
    return functions;
  }

  private int[] sample(int p, int q, boolean orthogonal) {
    int[] first = matrix.functions[p + shift];
    int[] second = matrix.functions[q];
    int image = p + shift == q ? 0 : mirror;
    int[] samples = new int[scan.count];
    int n = 0;
    for (int i = 0; i < scan.side; i++) {
      int direct = first[i + shift];
      int mirrored = image * second[i + shift];
      for (int j = 0, length = scan.rowLength(i); j < length; j++) {
        samples[n++] = round(direct * second[j] + mirrored * first[j]);
      }
      if (orthogonal && mirror > 0) {
        samples[n - 1] = dip(samples[n - 1]);
      }
    }
    return samples;
  }

  /** Returns the only sample that is not zero in the identity's function (p, q). */
  int impulse(int p, int q, boolean orthogonal) {
    return orthogonal && mirror > 0 && p == q ? dip(1 << FUNCTION_BITS) : 1 << FUNCTION_BITS;
  }

  private static int round(int product) {
    return (product + (1 << (PRODUCT_SHIFT - 1))) >> PRODUCT_SHIFT;
  }

  /** Divides a sample of the hypotenuse by √2. */
  private static int dip(int sample) {
    return (sample * ROOT_HALF + (1 << 11)) >> 12;
  }
}
