package dev.trigon.internal.search;

import dev.trigon.internal.syntax.RateEstimator;
import dev.trigon.internal.transform.Lanes;
import dev.trigon.internal.transform.Scan;
import java.util.Arrays;

/**
 * Rate-distortion costs, in the unit of {@link RateEstimator#BIT}: distortion is converted to the
 * rate that it is worth. Coefficients are measured in their own steps, so the weighting curve
 * weights the distortion too.
 */
final class Costs {
  /** More than any real cost; a few of these still add up without overflow. */
  static final int UNREACHABLE = 1 << 25;

  /** Far more than coding a coefficient costs; a piece of these adds up without overflow. */
  static final int MOST_DROPPED = 1 << 20;

  private static final int INDEX_SHIFT = 20;

  // An estimate of levels, fitted to the costs that the trellis quantizer finds on the training
  // pictures. A coefficient whose energy is worth e bits costs ZERO_RATE + SLOPE ln(1 + e / KNEE).
  private static final int ZERO_RATE = 275;
  private static final double SLOPE = 1.3 * RateEstimator.BIT;
  private static final double KNEE = 4 * RateEstimator.BIT;

  /** The rate of an end of block at position 0. */
  private static final int END_RATE = 450;

  /** Each later position n adds this over n, so that rate grows with the end's logarithm. */
  private static final int END_GROWTH = 300;

  private final float nominal;

  /**
   * The expected cost of a coefficient, by the exponent and top three fraction bits of its size.
   */
  private final int[] expected = new int[1 << (31 - INDEX_SHIFT)];

  /** The cost of dropping a coefficient, by the same index. */
  private final int[] dropped = new int[expected.length];

  /** What each position adds to the rate of an end of block after it. */
  private final int[] byPosition = new int[Scan.MAX_COUNT];

  /** The cost of an error of one step in the present piece. */
  float perSquaredStep;

  /** Added to a float's bits, this multiplies it by about the root of the piece's weight. */
  private int scaling;

  /** Converts at {@code lambda} squared steps for a bit. */
  Costs(double lambda) {
    nominal = (float) (RateEstimator.BIT / lambda);
    perSquaredStep = nominal;
    for (int n = 1; n < byPosition.length; n++) {
      byPosition[n] = END_GROWTH / n;
    }
    Arrays.fill(expected, ZERO_RATE);
    int least = Float.floatToRawIntBits(0x1p-7f) >> INDEX_SHIFT;
    int most = Float.floatToRawIntBits(0x1p22f) >> INDEX_SHIFT;
    for (int index = least; index < most; index++) {
      double size = Float.intBitsToFloat(index << INDEX_SHIFT | 1 << (INDEX_SHIFT - 1));
      dropped[index] = (int) Math.min(size * size * nominal, MOST_DROPPED);
      expected[index] =
          ZERO_RATE + (int) Math.round(SLOPE * StrictMath.log1p(size * size * nominal / KNEE));
    }
  }

  /** Sets how much distortion counts in the piece to be searched; 1 is its superblock's mean. */
  void weigh(float weight) {
    perSquaredStep = nominal * weight;
    scaling = (Float.floatToRawIntBits(weight) - Float.floatToRawIntBits(1)) >> 1;
  }

  /**
   * Extends the summary of the coefficients from position {@code to} up, which is 0 for none, down
   * to position {@code from}. Its lanes hold their cost if the end of block comes before them all,
   * and the least cost if it comes later. Before the end, coefficients cost their energy while
   * small and their logarithm when large; after it, their energy.
   */
  long extend(long summary, float[] coefficients, int from, int to) {
    int[] table = expected;
    int[] dropped = this.dropped;
    int allDropped = Lanes.low(summary);
    int least = Lanes.high(summary);
    for (int n = to - 1; n >= from; n--) {
      int index = (Float.floatToRawIntBits(coefficients[n]) + scaling) >> INDEX_SHIFT;
      allDropped += dropped[index & dropped.length - 1];
      least = Math.min(least + table[index & table.length - 1] + byPosition[n], allDropped);
    }
    return Lanes.of(allDropped, least);
  }

  /** Extends a summary by some small coefficients of one size, none of which would end a block. */
  long extendEvenly(long summary, float coefficient, int count) {
    int index =
        (Float.floatToRawIntBits(coefficient) + scaling) >> INDEX_SHIFT & dropped.length - 1;
    int allDropped = Lanes.low(summary) + count * dropped[index];
    return Lanes.of(
        allDropped, Math.min(Lanes.high(summary) + count * expected[index], allDropped));
  }

  /** Returns the cost of dropping the coefficients of a summary. */
  static int dropped(long summary) {
    return Lanes.low(summary);
  }

  /** Returns the estimated cost of a residual's end of block and levels, if it has any. */
  static int coded(long summary) {
    return END_RATE + Lanes.high(summary);
  }

  /** Returns the cost of an error whose squares add up to {@code energy}. */
  int distortion(float energy) {
    return Math.min((int) (energy * perSquaredStep), UNREACHABLE);
  }
}
