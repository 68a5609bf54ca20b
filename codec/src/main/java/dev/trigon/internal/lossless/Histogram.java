package dev.trigon.internal.lossless;

import dev.trigon.internal.entropy.RangeDecoder;
import java.util.Arrays;

/**
 * The adaptive distribution of one context's tokens. Its CDF is rebuilt from the counts only at
 * intervals, so that decoding a token takes one division and one look-up, and no branch that is
 * hard to predict.
 */
final class Histogram {
  private static final int TOTAL = 1 << RangeDecoder.FREQUENCY_BITS;
  private static final int GROUP_BITS = 7;
  private static final int FIRST_PERIOD = 4;
  private static final int LONGEST_PERIOD = 512;
  private static final int DECAY_SHIFT = 2;

  /** What a token adds to its count; all counts start at 1. */
  private static final int INCREMENT = 8;

  private final int[] counts;
  private final int[] cumulative;

  /** The token at each multiple of 128 in cumulative frequency, where a search starts. */
  private final byte[] lookUp;

  private int period = FIRST_PERIOD;
  private int untilUpdate = FIRST_PERIOD;

  Histogram(int tokens) {
    counts = new int[tokens];
    cumulative = new int[tokens + 1];
    lookUp = new byte[TOTAL >> GROUP_BITS];
    Arrays.fill(counts, 1);
    rebuild();
  }

  /** Copies one that has counted nothing. Building each anew would outweigh a small tile. */
  Histogram(Histogram unused) {
    counts = unused.counts.clone();
    cumulative = unused.cumulative.clone();
    lookUp = unused.lookUp.clone();
  }

  int cumulative(int token) {
    return cumulative[token];
  }

  int frequency(int token) {
    return cumulative[token + 1] - cumulative[token];
  }

  int tokenAt(int target) {
    int token = lookUp[target >> GROUP_BITS];
    while (cumulative[token + 1] <= target) {
      token++;
    }
    return token;
  }

  void count(int token) {
    counts[token] += INCREMENT;
    if (--untilUpdate == 0) {
      update();
    }
  }

  private void update() {
    rebuild();
    if (period < LONGEST_PERIOD) {
      period *= 2;
    } else {
      for (int token = 0; token < counts.length; token++) {
        counts[token] -= counts[token] >> DECAY_SHIFT;
      }
    }
    untilUpdate = period;
  }

  private void rebuild() {
    long total = 0;
    for (int count : counts) {
      total += count;
    }
    long sum = 0;
    int group = 0;
    for (int token = 0; token < counts.length; token++) {
      sum += counts[token];
      int end = token + 1 + (int) (sum * (TOTAL - counts.length) / total);
      cumulative[token + 1] = end;
      int endGroup = ((end - 1) >> GROUP_BITS) + 1;
      Arrays.fill(lookUp, group, endGroup, (byte) token);
      group = endGroup;
    }
  }
}
