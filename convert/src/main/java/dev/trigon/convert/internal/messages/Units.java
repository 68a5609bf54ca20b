package dev.trigon.convert.internal.messages;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** Writes quantities for people, the same in every locale. */
public final class Units {
  private Units() {}

  /** Returns a finite number with a fixed count of decimals. */
  public static String fixed(double value, int decimals) {
    // Loading BigDecimal takes 20 ms, so only a number that needs it does that.
    long scale = Math.powExact(10L, decimals);
    long units = Math.round(value * scale);
    return units < 0 || units > 1L << 50 || decimals == 0
        ? BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString()
        : units / scale + "." + Long.toString(scale + units % scale).substring(1);
  }

  /** Returns a count with its noun, as in "1 file" and "2 files". */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** Returns the time since a reading of {@link System#nanoTime()}. */
  public static String secondsSince(long start) {
    return fixed((System.nanoTime() - start) / 1e9, 2) + " s";
  }
}
