package dev.trigon.formats.metadata;

import java.nio.ByteBuffer;

/** A positive fraction, as TIFF, Exif and XMP state a resolution. */
record Rational(int numerator, int denominator) {
  static Rational near(double value) {
    int denominator = value == Math.rint(value) || value > 100_000 ? 1 : 10_000;
    return new Rational((int) Math.max(1, Math.rint(value * denominator)), denominator);
  }

  ByteBuffer putInto(ByteBuffer bytes) {
    return bytes.putInt(numerator).putInt(denominator);
  }

  /** Returns XMP's spelling. */
  @Override
  public String toString() {
    return numerator + "/" + denominator;
  }
}
