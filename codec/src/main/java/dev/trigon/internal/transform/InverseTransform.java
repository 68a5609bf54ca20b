package dev.trigon.internal.transform;

import java.util.Arrays;

/**
 * The inverse of the primary transforms, in integers that wrap at 32 bits. Nothing is rounded
 * between its two passes, so they give the same residual as a sparse sum of {@link BasisFunctions},
 * and each piece takes the quicker of the two. Serves one thread.
 *
 * <p>The passes use the symmetry of the DCT-II: an even function is the same at a sample and at its
 * reflection, and an odd one changes sign. So they compute the sums over even and over odd
 * frequencies apart, on a quarter of a square or of a triangle, and four samples follow from each.
 */
public final class InverseTransform {
  /** The fractional bits of a coefficient, in 8-bit levels. */
  public static final int COEFFICIENT_BITS = 4;

  /** The root of a half, in 4096ths. */
  public static final int ROOT_HALF = 2896;

  private static final int SIDE = Basis.ROW;

  /** How many products of the vectorised sparse sum take as long as one of the passes. */
  private static final int SPARSE_ADVANTAGE = 6;

  /** Coefficient (p, q) at {@code p * SIDE + q}, mirrored in a triangle. Zero between pieces. */
  private final int[] spectrum = new int[SIDE * SIDE];

  /** After the first pass: for column j and frequency p, the sums over even and odd q in lanes. */
  private final long[] halfway = new long[SIDE * SIDE / 2];

  /**
   * Gives the residual of one or more coefficients, in the piece's sample order.
   *
   * @param orthogonal whether to divide the hypotenuse by √2, as the paper's transform does
   */
  public void synthesize(
      Basis basis, Coefficients coefficients, boolean orthogonal, int[] residual) {
    Scan scan = basis.scan;
    if (basis.matrix.family == Matrix.Family.IDENTITY) {
      place(scan, coefficients, orthogonal, residual);
      return;
    }
    if (basis.matrix.family == Matrix.Family.DCT2
        && prefersPasses(scan, coefficients)
        && canSeparate(scan, coefficients)) {
      separate(basis, coefficients, residual);
    } else {
      basis.sum(coefficients, residual);
    }
    for (int i = 0; orthogonal && scan.triangle && i < scan.side; i++) {
      int at = scan.rowStart(i) + i;
      residual[at] = (residual[at] >> 12) * ROOT_HALF;
    }
  }

  /** Returns whether the passes are quicker than the sparse sum. */
  private static boolean prefersPasses(Scan scan, Coefficients coefficients) {
    int reach = reach(scan, coefficients);
    int separableProducts = reach * (reach * scan.side + scan.count) / 2;
    return coefficients.count * scan.count > SPARSE_ADVANTAGE * separableProducts;
  }

  /**
   * Returns whether no sum can leave its lane. A function's samples lie below 2^20 over the side,
   * and a little more by rounding.
   */
  static boolean canSeparate(Scan scan, Coefficients coefficients) {
    long total = 0;
    for (int n = 0; n < coefficients.count; n++) {
      total += Math.abs((long) coefficients.values[n]);
    }
    return total < 2000L * scan.side;
  }

  /** Returns how many frequencies the passes cover along each axis: a multiple of 4. */
  private static int reach(Scan scan, Coefficients coefficients) {
    return (scan.reach(coefficients.last) + 3) & -4;
  }

  /** Under the identity, a function has only one sample that is not zero. */
  private static void place(
      Scan scan, Coefficients coefficients, boolean orthogonal, int[] residual) {
    Arrays.fill(residual, 0, scan.count, 0);
    int onHypotenuse = orthogonal && scan.triangle ? ROOT_HALF : 1 << 12;
    for (int n = 0; n < coefficients.count; n++) {
      int p = scan.p(coefficients.positions[n]);
      int q = scan.q(coefficients.positions[n]);
      residual[scan.rowStart(p) + q] =
          (coefficients.values[n] * (p == q ? onHypotenuse : 1 << 12))
              << (BasisFunctions.BITS - 12);
    }
  }

  /** Gives the residual of a cosine basis by two passes. */
  void separate(Basis basis, Coefficients coefficients, int[] residual) {
    Scan scan = basis.scan;
    int reach = reach(scan, coefficients);
    scan.spread(coefficients, spectrum);
    transformRows(basis, reach);
    transformColumns(basis, reach, residual);
  }

  private void transformRows(Basis basis, int reach) {
    int[] spectrum = this.spectrum;
    long[] halfway = this.halfway;
    int[] columns = basis.columns;
    for (int p = 0; p < reach; p = (p + 1) & 0xFF) {
      for (int q = 0; q < reach; q = (q + 4) & 0xFF) {
        int at = p * SIDE + q;
        long c0 = spectrum[at];
        long c1 = (long) spectrum[at + 1] << 32;
        long c2 = spectrum[at + 2];
        long c3 = (long) spectrum[at + 3] << 32;
        if (q > 0 && (c0 | c1 | c2 | c3) == 0) {
          continue;
        }
        spectrum[at] = 0;
        spectrum[at + 1] = 0;
        spectrum[at + 2] = 0;
        spectrum[at + 3] = 0;
        long keep = -q >> 31;
        for (int from = q, to = p; from < columns.length; from += SIDE, to += SIDE) {
          long even = c0 * columns[from] + c2 * columns[from + 2];
          long odd = c1 * columns[from + 1] + c3 * columns[from + 3];
          halfway[to] = (halfway[to] & keep) + even + odd;
        }
      }
    }
  }

  private void transformColumns(Basis basis, int reach, int[] residual) {
    long[] halfway = this.halfway;
    int[] columns = basis.columns;
    Scan scan = basis.scan;
    int last = scan.side - 1;
    for (int i = 0; i <= last / 2; i++) {
      int near = scan.rowStart(i);
      int far = scan.rowStart(last - i);
      for (int j = 0, end = scan.triangle ? i : last / 2; j <= end; j = (j + 1) & 0xFF) {
        long even = 0;
        long odd = 0;
        for (int p = 0; p < reach; p = (p + 4) & 0xFF) {
          int from = i * SIDE + p;
          int at = j * SIDE + p;
          even += columns[from] * halfway[at] + columns[from + 2] * halfway[at + 2];
          odd += columns[from + 1] * halfway[at + 1] + columns[from + 3] * halfway[at + 3];
        }
        int nearEven = Lanes.low(even + odd);
        int nearOdd = Lanes.high(even + odd);
        int farEven = Lanes.low(even - odd);
        int farOdd = Lanes.high(even - odd);
        residual[near + j] = nearEven + nearOdd;
        residual[far + j] = farEven + farOdd;
        // In a triangle the other two lie above the hypotenuse, so their mirror images are stored.
        int across = scan.triangle ? scan.rowStart(last - j) + i : near + last - j;
        int opposite = scan.triangle ? across + last - 2 * i : far + last - j;
        residual[across] = nearEven - nearOdd;
        residual[opposite] = farEven - farOdd;
      }
    }
  }
}
