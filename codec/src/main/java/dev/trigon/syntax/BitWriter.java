package dev.trigon.syntax;

import dev.trigon.entropy.BinaryEncoder;
import org.jspecify.annotations.Nullable;

/** Writes decisions to the arithmetic encoder. */
public final class BitWriter implements BitSink {
  private final BinaryEncoder encoder = new BinaryEncoder();
  private final int[] odds;
  private final int @Nullable [] tally;

  /**
   * Starts a stream that adapts {@code odds} in place.
   *
   * @param tally for the trainer: counts each decision at {@code 2 * context + bit}
   */
  public BitWriter(int[] odds, int @Nullable [] tally) {
    this.odds = odds;
    this.tally = tally;
  }

  @Override
  public void put(int context, int bit) {
    encoder.encode(bit, odds, context);
    if (tally != null) {
      tally[2 * context + bit]++;
    }
  }

  @Override
  public void putRaw(int value, int count) {
    encoder.encodeRaw(value, count);
  }

  public byte[] finish() {
    return encoder.finish();
  }
}
