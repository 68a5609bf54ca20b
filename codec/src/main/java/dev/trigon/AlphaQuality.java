package dev.trigon;

import java.util.Locale;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * How a lossy file codes alpha: exactly, or lossily at some quality. Wide areas that are opaque or
 * transparent stay exactly so at any quality. Immutable.
 */
public final class AlphaQuality {
  /** Every alpha sample is kept. This is the default. */
  public static final AlphaQuality EXACT = new AlphaQuality(-1);

  /** Alpha is lossy, at the picture's own quality. */
  public static final AlphaQuality AUTO = new AlphaQuality(0);

  private final int number;

  private AlphaQuality(int number) {
    this.number = number;
  }

  /** Returns lossy alpha at a quality from 1 to 100, on the scale of the picture's. */
  public static AlphaQuality of(int quality) {
    return new AlphaQuality(Ranges.check("alpha quality", quality, 1, 100));
  }

  /**
   * Reads "exact", "auto" or a number from 1 to 100.
   *
   * @throws IllegalArgumentException for any other text
   */
  public static AlphaQuality parse(String text) {
    String word = text.trim().toLowerCase(Locale.ROOT);
    for (int number = EXACT.number; number <= 100; number++) {
      AlphaQuality quality = new AlphaQuality(number);
      if (quality.toString().equals(word)) {
        return quality;
      }
    }
    throw new IllegalArgumentException(
        "alpha quality must be 1 to 100, auto or exact, not '" + text + "'");
  }

  /** Returns the number, or nothing for {@link #EXACT} and {@link #AUTO}. */
  public OptionalInt quality() {
    return number > 0 ? OptionalInt.of(number) : OptionalInt.empty();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof AlphaQuality that && number == that.number;
  }

  @Override
  public int hashCode() {
    return number;
  }

  /** Returns the text that {@link #parse} reads. */
  @Override
  public String toString() {
    return number > 0 ? Integer.toString(number) : number == 0 ? "auto" : "exact";
  }
}
