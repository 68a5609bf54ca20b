package dev.trigon.internal.entropy;

/**
 * The entropy decoder of version 2: range asymmetric numeral systems (rANS) with a 63-bit state,
 * refilled 32 bits at a time. Any bytes decode to some symbols.
 */
public final class RansDecoder {
  /** The most bypass bits in one call. */
  public static final int MAX_BYPASS = 20;

  /** A smaller state takes four more bytes, while there are any. */
  static final long LEAST_STATE = 1L << 31;

  private final byte[] bytes;
  private final int end;
  private final long[] cdfs;
  private int position;
  private long state;

  /** Starts a stream that adapts {@code cdfs} in place. */
  public RansDecoder(byte[] bytes, int offset, int length, long[] cdfs) {
    this.bytes = bytes;
    this.end = offset + length;
    this.cdfs = cdfs;
    for (position = offset; position < offset + length % 4; position++) {
      state = state << 8 | (bytes[position] & 0xFF);
    }
    while (state < LEAST_STATE && position < end) {
      state = refill(state);
    }
  }

  /** Decodes a symbol from 0 to 3, and adapts its context's {@link Cdf} at a rate. */
  public int symbol(int context, int rate) {
    long cdf = cdfs[context];
    int symbol = peek(state, cdf);
    cdfs[context] = Cdf.adapt(cdf, symbol, rate);
    state = advance(state, cdf, symbol);
    return symbol;
  }

  /** Returns the state, for a hot loop that keeps it in a register until {@link #resume}. */
  public long state() {
    return state;
  }

  /** Goes on from a state that {@link #advance} returned. */
  public void resume(long state) {
    this.state = state;
  }

  /** Returns the distributions that this stream adapts. */
  public long[] cdfs() {
    return cdfs;
  }

  /** Returns the next symbol of a state under a distribution. */
  public static int peek(long state, long cdf) {
    return Cdf.find(cdf, state & (Cdf.ONE - 1));
  }

  /** Returns the state after the symbol that {@link #peek} found. */
  public long advance(long state, long cdf, int symbol) {
    long slot = state & (Cdf.ONE - 1);
    return refill(
        (state >>> Cdf.BITS) * Cdf.frequency(cdf, symbol) + (slot - Cdf.start(cdf, symbol)));
  }

  /** Decodes 0 to {@link #MAX_BYPASS} bits of even probability. */
  public int bypass(int count) {
    int bits = (int) state & ((1 << count) - 1);
    state = refill(state >>> count);
    return bits;
  }

  /** Returns the information in the symbols so far, plus eight times the stream's offset. */
  public double bitsRead() {
    return 8.0 * position - Math.log(state + 1.0) / Math.log(2);
  }

  private long refill(long state) {
    if (state >= LEAST_STATE || position >= end) {
      return state;
    }
    int at = position;
    position = at + 4;
    int word =
        bytes[at] << 24
            | (bytes[at + 1] & 0xFF) << 16
            | (bytes[at + 2] & 0xFF) << 8
            | (bytes[at + 3] & 0xFF);
    return state << 32 | (word & 0xFFFFFFFFL);
  }
}
