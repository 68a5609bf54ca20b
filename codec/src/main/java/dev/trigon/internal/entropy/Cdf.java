package dev.trigon.internal.entropy;

/**
 * The adaptive distribution of a symbol from 0 to 3, packed in a long so that searching and
 * adapting it take no loop and no branch.
 *
 * <p>Lane k, the 21 bits from bit 21k, holds the probability of a symbol of at most k, in units of
 * 2^-20. The top bit of each lane is zero, and takes the borrow of a comparison.
 */
public final class Cdf {
  /** The fractional bits of a probability. */
  public static final int BITS = 20;

  public static final int ONE = 1 << BITS;

  private static final int LANE = BITS + 1;
  private static final long LANE_UNITS = 1L | 1L << LANE | 1L << (2 * LANE);
  private static final long GUARDS = LANE_UNITS << BITS;

  /** Each update adds 2 to the frequency of every symbol, so that none reaches zero. */
  private static final long FLOORS = 2L | 4L << LANE | 6L << (2 * LANE);

  /** For each symbol, the mask of the lane below it; symbol 0 has none. */
  private static final long[] START_MASKS = {0, ONE - 1, ONE - 1, ONE - 1};

  /** For each symbol, the mask of the lanes that it moves towards certainty. */
  private static final long[] RISING = {-1, -1L << LANE, -1L << (2 * LANE), 0};

  private Cdf() {}

  /** Packs the probabilities of a symbol of at most 0, 1 and 2. They must rise strictly. */
  public static long of(int atMost0, int atMost1, int atMost2) {
    return atMost0 | (long) atMost1 << LANE | (long) atMost2 << (2 * LANE);
  }

  /** Returns the symbol whose range holds a slot from 0 to {@code ONE - 1}. */
  public static int find(long cdf, long slot) {
    return Long.bitCount((slot * LANE_UNITS + GUARDS - cdf) & GUARDS);
  }

  /** Returns the probability of a smaller symbol. */
  public static int start(long cdf, int symbol) {
    return (int) (cdf >>> (LANE * symbol - LANE) & START_MASKS[symbol & 3]);
  }

  /** Returns the probability of a symbol. */
  public static int frequency(long cdf, int symbol) {
    // Symbol 3 ends at 1, which is 0 modulo the mask.
    return ((int) (cdf >>> (LANE * symbol)) - start(cdf, symbol)) & (ONE - 1);
  }

  /** Returns the distribution moved by 2^-rate of the way towards a symbol. */
  public static long adapt(long cdf, int symbol, int rate) {
    long decay = cdf >>> rate & LANE_UNITS * ((ONE >> rate) - 1);
    return cdf - decay + FLOORS + (LANE_UNITS * ((ONE >> rate) - 8) & RISING[symbol & 3]);
  }
}
