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

  /** The fractional bits of a residual sample. */
  public static final int RESIDUAL_BITS = COEFFICIENT_BITS + BasisFunctions.BITS;

  /** The root of a half, in 4096ths. */
  public static final int ROOT_HALF = 2896;

  private static final int SIDE = 32;

  /** How many products of the vectorised sparse sum take as long as one of the passes. */
  private static final int SPARSE_ADVANTAGE = 4;

  /** Coefficient (p, q) at {@code p * SIDE + q}, mirrored in a triangle. Zero between pieces. */
  private final int[] spectrum = new int[SIDE * SIDE];

  /** After the first pass: for column j and frequency p, the sums over even q and over odd q. */
  private final int[] halfway = new int[SIDE * SIDE];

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
    int reach = reach(scan, coefficients);
    int separableProducts = reach * (reach * scan.side + scan.count) / 2;
    if (basis.matrix.family == Matrix.Family.DCT2
        && coefficients.count * scan.count > SPARSE_ADVANTAGE * separableProducts) {
      separate(basis, coefficients, residual);
    } else {
      basis.sum(coefficients, residual);
    }
    for (int i = 0; orthogonal && scan.triangle && i < scan.side; i++) {
      int at = scan.rowStart(i) + i;
      residual[at] = (residual[at] >> 12) * ROOT_HALF;
    }
  }

  /** Returns how many frequencies the passes cover along each axis: a multiple of 4. */
  private static int reach(Scan scan, Coefficients coefficients) {
    return (scan.reach(coefficients.positions[0]) + 3) & -4;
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
    for (int n = 0; n < coefficients.count; n++) {
      int p = scan.p(coefficients.positions[n]);
      int q = scan.q(coefficients.positions[n]);
      spectrum[p * SIDE + q] = coefficients.values[n];
      spectrum[scan.triangle ? q * SIDE + p : p * SIDE + q] = coefficients.values[n];
    }
    transformRows(basis, reach);
    transformColumns(basis, reach, residual);
  }

  private void transformRows(Basis basis, int reach) {
    int[] spectrum = this.spectrum;
    int[] halfway = this.halfway;
    int[] columns = basis.columns;
    int half = (basis.scan.side + 1) / 2;
    for (int p = 0; p < reach; p++) {
      for (int q = 0; q < reach; q += 4) {
        int at = p * SIDE + q;
        int c0 = spectrum[at];
        int c1 = spectrum[at + 1];
        int c2 = spectrum[at + 2];
        int c3 = spectrum[at + 3];
        if (q > 0 && (c0 | c1 | c2 | c3) == 0) {
          continue;
        }
        spectrum[at] = 0;
        spectrum[at + 1] = 0;
        spectrum[at + 2] = 0;
        spectrum[at + 3] = 0;
        int keep = q == 0 ? 0 : -1;
        for (int j = 0, from = q, to = 2 * p; j < half; j++, from += basis.padded, to += 2 * SIDE) {
          halfway[to] = (halfway[to] & keep) + c0 * columns[from] + c2 * columns[from + 2];
          halfway[to + 1] =
              (halfway[to + 1] & keep) + c1 * columns[from + 1] + c3 * columns[from + 3];
        }
      }
    }
  }

  private void transformColumns(Basis basis, int reach, int[] residual) {
    int[] halfway = this.halfway;
    int[] columns = basis.columns;
    Scan scan = basis.scan;
    int last = scan.side - 1;
    for (int i = 0; i <= last / 2; i++) {
      int near = scan.rowStart(i);
      int far = scan.rowStart(last - i);
      for (int j = 0, end = scan.triangle ? i : last / 2; j <= end; j++) {
        int evenEven = 0;
        int evenOdd = 0;
        int oddEven = 0;
        int oddOdd = 0;
        for (int p = 0, from = i * basis.padded, at = 2 * SIDE * j; p < reach; p += 4, at += 8) {
          int t0 = columns[from + p];
          int t1 = columns[from + p + 1];
          int t2 = columns[from + p + 2];
          int t3 = columns[from + p + 3];
          evenEven += t0 * halfway[at] + t2 * halfway[at + 4];
          evenOdd += t0 * halfway[at + 1] + t2 * halfway[at + 5];
          oddEven += t1 * halfway[at + 2] + t3 * halfway[at + 6];
          oddOdd += t1 * halfway[at + 3] + t3 * halfway[at + 7];
        }
        residual[near + j] = evenEven + evenOdd + oddEven + oddOdd;
        residual[far + j] = evenEven + evenOdd - oddEven - oddOdd;
        // In a triangle the other two lie above the hypotenuse, so their mirror images are stored.
        int across = scan.triangle ? scan.rowStart(last - j) + i : near + last - j;
        int opposite = scan.triangle ? scan.rowStart(last - j) + last - i : far + last - j;
        residual[across] = evenEven - evenOdd + oddEven - oddOdd;
        residual[opposite] = evenEven - evenOdd - oddEven + oddOdd;
      }
    }
  }
}
