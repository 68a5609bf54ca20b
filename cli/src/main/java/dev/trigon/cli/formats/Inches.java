package dev.trigon.cli.formats;

/** Converts pixels per inch to and from the whole pixels per metre of PNG and BMP. */
final class Inches {
  private static final double METRES = 0.0254;

  private Inches() {}

  /** Prefers a whole number where one gives the same stored value: 11811 is 300, not 299.9994. */
  static double fromPerMetre(long perMetre) {
    double exact = perMetre * METRES;
    double whole = Math.rint(exact);
    return toPerMetre(whole) == perMetre && whole > 0 ? whole : exact;
  }

  static int toPerMetre(double perInch) {
    return (int) Math.max(1, Math.rint(perInch / METRES));
  }
}
