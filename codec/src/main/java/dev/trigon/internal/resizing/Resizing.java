package dev.trigon.internal.resizing;

/**
 * The size of a crop or a copy, in which {@code from} pixels of the picture have become {@code to}.
 */
record Resizing(int width, int height, int from, int to) {
  boolean scales() {
    return from != to;
  }

  /**
   * Returns the new value of a density that is a fraction of 32-bit numbers, as such a fraction.
   */
  int[] scale(long numerator, long denominator) {
    long above = numerator * to;
    long below = denominator * from;
    long divisor = above;
    for (long rest = below; rest != 0; ) {
      long next = divisor % rest;
      divisor = rest;
      rest = next;
    }
    divisor = Math.max(divisor, (Math.max(above, below) >> 31) + 1);
    return new int[] {(int) (above / divisor), (int) (below / divisor)};
  }
}
