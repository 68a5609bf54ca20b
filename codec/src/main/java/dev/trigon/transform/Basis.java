package dev.trigon.transform;

import dev.trigon.K;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * The basis functions of one triangle (B2) or square (DCT), in scan order.
 *
 * <p>Samples are in rows: (i, j) with j ≤ i for a triangle. Coefficient (p, q) has p half-waves
 * along i and q along j.
 */
public final class Basis {
  /** The fractional bits of {@link #function}. */
  public static final int FRACTION_BITS = 15;

  /** The most samples that a basis has. */
  public static final int MAX_COUNT = 32 * 32;
  static final boolean FLAT = K.i("flatdc", 1) != 0;

  private final boolean triangle;
  private final int side;
  private final int count;
  private final int[] scan;
  private final double[] cosines;
  private final AtomicReferenceArray<int[]> functions;

  public Basis(boolean triangle, int side) {
    this.triangle = triangle;
    this.side = side;
    this.count = triangle ? side * (side + 1) / 2 : side * side;
    this.functions = new AtomicReferenceArray<>(count);
    this.scan = new int[count];
    int n = 0;
    for (int p = 0; p < side; p++) {
      for (int q = 0; q < rowLength(p); q++) {
        scan[n++] = (p * p + p * q + q * q) << 10 | p << 5 | q;
      }
    }
    Arrays.sort(scan);
    double[] wave = new double[4 * side];
    for (int phase = 0; phase < wave.length; phase++) {
      wave[phase] = StrictMath.cos(Math.PI * phase / (2 * side));
    }
    this.cosines = new double[side * side];
    for (int p = 0; p < side; p++) {
      double norm = Math.sqrt((p == 0 ? 1.0 : 2.0) / side);
      for (int i = 0; i < side; i++) {
        cosines[p * side + i] = norm * wave[p * (2 * i + 1) % wave.length];
      }
    }
  }

  public boolean triangle() {
    return triangle;
  }

  public int side() {
    return side;
  }

  /** Returns the number of samples, which is also the number of coefficients. */
  public int count() {
    return count;
  }

  /** Returns the number of samples in row {@code i}. */
  public int rowLength(int i) {
    return triangle ? i + 1 : side;
  }

  public int p(int position) {
    return scan[position] >> 5 & 31;
  }

  public int q(int position) {
    return scan[position] & 31;
  }

  /** Returns an entry of the orthonormal DCT-II matrix. */
  double cosine(int frequency, int i) {
    return cosines[frequency * side + i];
  }

  /**
   * Returns the fixed-point function at a scan position, made on first use.
   *
   * <p>Function 0 is a flat offset. B2's own first function dips on the hypotenuse, which would draw
   * the mesh into every smooth area.
   */
  public int[] function(int position) {
    int[] function = functions.get(position);
    if (function == null) {
      function = sample(p(position), q(position));
      functions.set(position, function);
    }
    return function;
  }

  private int[] sample(int p, int q) {
    int[] function = new int[count];
    double rootHalf = Math.sqrt(0.5);
    int n = 0;
    for (int i = 0; i < side; i++) {
      for (int j = 0; j < rowLength(i); j++) {
        double value = cosine(p, i) * cosine(q, j);
        if (p + q == 0 && FLAT) {
          value = 1 / Math.sqrt(count);
        } else if (triangle) {
          value += cosine(q, i) * cosine(p, j);
          value *= (p == q ? rootHalf : 1) * (i == j ? rootHalf : 1);
        }
        function[n++] = (int) Math.rint(value * (1 << FRACTION_BITS));
      }
    }
    return function;
  }
}
