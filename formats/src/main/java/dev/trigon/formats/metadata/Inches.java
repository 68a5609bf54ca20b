package dev.trigon.formats.metadata;

import dev.trigon.Density;
import java.math.BigDecimal;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;

/** Converts pixels per inch to and from the whole pixels per metre of PNG and BMP. */
public final class Inches {
  /** The relative change in a density or an aspect ratio that counts as none. */
  public static final double TOLERANCE = 0.005;

  public static final double METRES = 0.0254;

  private Inches() {}

  /** Returns the density, or null if a value is zero or otherwise says nothing. */
  public static @Nullable Density density(double horizontal, double vertical) {
    boolean usable = horizontal > 0 && vertical > 0 && Double.isFinite(horizontal + vertical);
    return usable ? new Density(horizontal, vertical) : null;
  }

  /** Prefers a whole number where one gives the same stored value: 11811 is 300, not 299.9994. */
  public static double fromPerMetre(long perMetre) {
    double exact = perMetre * METRES;
    double whole = Math.rint(exact);
    return toPerMetre(whole) == perMetre && whole > 0 ? whole : exact;
  }

  public static int toPerMetre(double perInch) {
    return (int) Math.max(1, Math.rint(perInch / METRES));
  }

  /**
   * Returns the relative error of a density as whole pixels, from 1 to a limit, in so many inches.
   */
  public static double error(Density density, double inches, double limit) {
    return Math.max(
        error(density.horizontal() * inches, limit), error(density.vertical() * inches, limit));
  }

  private static double error(double pixels, double limit) {
    return Math.abs(Math.max(1, Math.min(limit, Math.rint(pixels))) / pixels - 1);
  }

  /** Returns a number to six digits, without an exponent or trailing zeros. */
  public static String inWords(double number) {
    return BigDecimal.valueOf(number)
        .round(new MathContext(6))
        .stripTrailingZeros()
        .toPlainString();
  }
}
