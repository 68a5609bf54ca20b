package dev.trigon.entropy;

/** A context's adaptive odds: the chance of a zero in 65536ths, from 1 to 65535. */
public final class Odds {
  /** Even odds. */
  public static final int EVEN = 1 << 15;

  /** Each bit moves the chance a 64th of the way towards itself. */
  private static final int RATE_SHIFT = dev.trigon.K.i("os", 6);

  private Odds() {}

  /** Returns the chance after seeing a bit. */
  public static int after(int chanceOfZero, int bit) {
    int ifZero = bit - 1 & 0xFFFF;
    int distance = chanceOfZero ^ ifZero;
    return distance - (distance >>> RATE_SHIFT) ^ ifZero;
  }
}
