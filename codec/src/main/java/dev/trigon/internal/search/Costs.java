package dev.trigon.internal.search;

import dev.trigon.internal.syntax.RateEstimator;

/**
 * Rate-distortion costs, in the unit of {@link RateEstimator#BIT}: distortion is converted to the
 * rate that it is worth. Coefficients are measured in their own steps, so the weighting curve
 * weights the distortion too.
 */
final class Costs {
  /** More than any real cost; a few of these still add up without overflow. */
  static final int UNREACHABLE = 1 << 25;

  private static final int INDEX_SHIFT = 20;

  /** What an estimate charges for each position before the end of block, and for that end. */
  private static final int ZERO_RATE = 25;

  private static final int END_RATE = 700;

  /**
   * How many products of the inverse transform are worth a bit. On the training pictures this rate
   * changes sizes by 0.1 %.
   */
  private static final int PRODUCTS_PER_BIT = 2560;

  private final float nominal;

  /**
   * The expected cost of a coefficient, by the exponent and top three fraction bits of its size.
   */
  private final int[] expected = new int[1 << (31 - INDEX_SHIFT)];

  /** The cost of dropping a coefficient, by the same index. */
  private final int[] dropped = new int[expected.length];

  /** The cost of an error of one step in the present piece. */
  float perSquaredStep;

  /** Added to a float's bits, this multiplies it by about the root of the piece's weight. */
  private int scaling;

  /** Converts at {@code lambda} squared steps for a bit. */
  Costs(double lambda) {
    nominal = (float) (RateEstimator.BIT / lambda);
    perSquaredStep = nominal;
    double slope = 1.6 * RateEstimator.BIT;

    int least = Float.floatToRawIntBits(0x1p-7f) >> INDEX_SHIFT;
    int most = Float.floatToRawIntBits(0x1p22f) >> INDEX_SHIFT;
    for (int index = least; index < most; index++) {
      double size = Float.intBitsToFloat(index << INDEX_SHIFT | 1 << (INDEX_SHIFT - 1));
      dropped[index] = (int) Math.min(size * size * nominal, UNREACHABLE);
      expected[index] = (int) Math.round(slope * StrictMath.log1p(size * size * nominal / slope));
    }
  }

  /**
   * Returns what the decoder's time for a residual is worth, which makes dense blocks split. A
   * square is charged as a triangle is, so that this favours neither.
   */
  static int decoding(int nonzeros, int blockSize) {
    return nonzeros * blockSize * blockSize / (2 * PRODUCTS_PER_BIT / RateEstimator.BIT);
  }

  /** Sets how much distortion counts in the piece to be searched; 1 is its superblock's mean. */
  void weigh(float weight) {
    perSquaredStep = nominal * weight;
    scaling = (Float.floatToRawIntBits(weight) - Float.floatToRawIntBits(1)) >> 1;
  }

  /**
   * Estimates the cost of coefficients at the best end of block. Before it they cost their energy
   * while small and their logarithm when large; after it, their energy.
   */
  int estimate(float[] coefficients, int count) {
    int[] table = expected;
    int[] dropped = this.dropped;
    int allCoded = END_RATE;
    int best = 0;
    for (int n = 0; n < count; n++) {
      int index = (Float.floatToRawIntBits(coefficients[n]) + scaling) >> INDEX_SHIFT;
      allCoded += table[index & table.length - 1] + ZERO_RATE;
      best = Math.min(best + dropped[index & dropped.length - 1], allCoded);
    }
    return best;
  }

  /** Returns the cost of an error whose squares add up to {@code energy}. */
  int distortion(float energy) {
    return Math.min((int) (energy * perSquaredStep), UNREACHABLE);
  }
}
