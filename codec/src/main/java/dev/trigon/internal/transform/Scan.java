package dev.trigon.internal.transform;

/**
 * The order of the coefficients of a triangle or a square, from low frequencies to high: by p² + pq
 * + q², then p, then q. In a triangle q ≤ p. Immutable.
 */
public final class Scan {
  /** The most coefficients, and samples, that a piece has. */
  public static final int MAX_COUNT = 32 * 32;

  /** The most positions that a rotation acts on. */
  public static final int MAX_ROTATED = 49;

  private static final int LEAST_ROTATED = 48;

  public final boolean triangle;
  public final int side;
  public final int count;

  /** How many of the first positions a rotation acts on: all, or 48, or 49 in a square. */
  public final int rotatedCount;

  /** Those, or all before the first at half of Nyquist's frequency if they are more. */
  public final int lowBandCount;

  /** For each position, p times 32 plus q. */
  private final int[] frequencies;

  /** For each position, 1 plus the highest p or q up to it. */
  private final byte[] reaches;

  public Scan(boolean triangle, int side) {
    this.triangle = triangle;
    this.side = side;
    count = triangle ? side * (side + 1) / 2 : side * side;
    frequencies = new int[count];
    // A counting sort, since this runs before the JIT has started.
    int[] starts = new int[3 * side * side + 1];
    for (int p = 0; p < side; p++) {
      for (int q = triangle ? p : side - 1; q >= 0; q--) {
        starts[p * p + p * q + q * q + 1]++;
      }
    }
    for (int key = 1; key < starts.length; key++) {
      starts[key] += starts[key - 1];
    }
    for (int p = 0; p < side; p++) {
      for (int q = triangle ? p : side - 1; q >= 0; q--) {
        frequencies[starts[p * p + p * q + q * q]++] = p << 5 | q;
      }
    }
    int low = 0;
    while (Math.max(p(low), q(low)) < (side + 1) / 2) {
      low++;
    }
    int rotated = Math.min(count, LEAST_ROTATED);
    // A square's positions (p, q) and (q, p) stay together, so that it can be transposed.
    while (rotated < count && key(rotated) == key(rotated - 1)) {
      rotated++;
    }
    rotatedCount = rotated;
    lowBandCount = Math.max(low, rotated);
    reaches = new byte[count];
    for (int position = 0, reach = 0; position < count; position++) {
      reach = Math.max(reach, 1 + Math.max(p(position), q(position)));
      reaches[position] = (byte) reach;
    }
  }

  private int key(int position) {
    return p(position) * (p(position) + q(position)) + q(position) * q(position);
  }

  /** Returns how many frequencies along each axis hold the positions up to this one. */
  public int reach(int position) {
    return reaches[position];
  }

  /** Puts coefficient (p, q) at {@code 32 * p + q} of an array, and a triangle's mirror image. */
  void spread(Coefficients coefficients, int[] spectrum) {
    int[] positions = coefficients.positions;
    int[] values = coefficients.values;
    int mask = spectrum.length - 1;
    for (int n = coefficients.count - 1; n >= 0; n--) {
      int cell = frequencies[positions[n]];
      spectrum[cell & mask] = values[n];
      spectrum[(triangle ? cell << 5 | cell >> 5 : cell) & mask] = values[n];
    }
  }

  /** Returns the number of samples in row i; rows follow each other in a piece's sample order. */
  public int rowLength(int i) {
    return triangle ? i + 1 : side;
  }

  /** Returns the index of the first sample of row i. */
  public int rowStart(int i) {
    return triangle ? i * (i + 1) / 2 : i * side;
  }

  public int p(int position) {
    return frequencies[position] >> 5;
  }

  public int q(int position) {
    return frequencies[position] & 31;
  }
}
