package dev.trigon.internal.transform;

/**
 * Two signed 32-bit numbers in one long, as {@code low + high * 2^32}. A sum, or a product with a
 * scalar, then serves both. Only the final values need to fit their lanes.
 */
public final class Lanes {
  private static final long BOTH = 1L | 1L << 32;
  private static final int KEPT_BITS = 32 - ForwardTransform.BITS;

  private Lanes() {}

  public static long of(int low, int high) {
    return low + ((long) high << 32);
  }

  public static int low(long lanes) {
    return (int) lanes;
  }

  public static int high(long lanes) {
    return (int) ((lanes + (1L << 31)) >> 32);
  }

  /** Divides each lane by 2^{@link ForwardTransform#BITS}, and rounds halves up. */
  static long round(long lanes) {
    long positive = lanes + (BOTH << 31) + (BOTH << (ForwardTransform.BITS - 1));
    return (positive >>> ForwardTransform.BITS & BOTH * ((1 << KEPT_BITS) - 1))
        - (BOTH << (KEPT_BITS - 1));
  }
}
