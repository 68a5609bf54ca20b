package dev.trigon.entropy;

/**
 * An adaptive estimate of a bit's odds, packed into an int: two 16-bit chances of a zero, a quick
 * one in the low half and a slow one in the high half. Their mean is used.
 */
public final class Odds {
  /** Even odds. */
  public static final int EVEN = of(1 << 15);

  private static final int QUICK_SHIFT = dev.trigon.K.i("oq", 5);
  private static final int SLOW_SHIFT = dev.trigon.K.i("os", 8);

  private Odds() {}

  /** Returns the state whose chance of a zero is {@code chanceOfZero / 65536}, from 1 to 65535. */
  public static int of(int chanceOfZero) {
    return chanceOfZero << 16 | chanceOfZero;
  }

  /** Returns the chance of a zero in 65536ths, from 1 to 65535. */
  public static int chanceOfZero(int state) {
    return ((state >>> 16) + (state & 0xFFFF)) >>> 1;
  }

  /** Returns the state after seeing a bit: each half moves a share of the way to 65535 or to 0. */
  public static int after(int state, int bit) {
    int ifZero = bit - 1;
    int distance = state ^ ifZero;
    int move = ((distance >>> (16 + SLOW_SHIFT)) << 16) | ((distance & 0xFFFF) >>> QUICK_SHIFT);
    return (distance - move) ^ ifZero;
  }
}
