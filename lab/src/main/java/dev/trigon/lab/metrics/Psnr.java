package dev.trigon.lab.metrics;

import dev.trigon.Picture;
import dev.trigon.convert.internal.metrics.SrgbMapping;
import dev.trigon.convert.internal.metrics.SrgbRows;

/**
 * Peak signal-to-noise ratios, in decibels. Each is infinite if the pictures look the same in what
 * it measures.
 */
public final class Psnr {
  /** The squared error of a pixel, from its differences in red, green and blue. */
  @FunctionalInterface
  private interface PixelError {
    double of(double red, double green, double blue);
  }

  private Psnr() {}

  /** Takes the mean squared error over red, green and blue. */
  public static double score(Picture original, Picture decoded) {
    SrgbRows.requireSameSize(original.width(), original.height(), decoded);
    if (original.format() == decoded.format()
        && original.format().bits() == 8
        && !original.format().hasAlpha()
        && new SrgbMapping(original).isSrgb()
        && new SrgbMapping(decoded).isSrgb()) {
      return -10 * Math.log10(meanSquaredError(original.bytes(), decoded.bytes()));
    }
    return score(
        original, decoded, (red, green, blue) -> (red * red + green * green + blue * blue) / 3);
  }

  /** Takes that of BT.601's Y, at full range. */
  public static double luma(Picture original, Picture decoded) {
    return score(original, decoded, (red, green, blue) -> square(luma(red, green, blue)));
  }

  /** Takes that of its Cb and Cr together. */
  public static double chroma(Picture original, Picture decoded) {
    return score(
        original,
        decoded,
        (red, green, blue) -> {
          double luma = luma(red, green, blue);
          return (square((blue - luma) / (1 - Ssim.LUMA[2]))
                  + square((red - luma) / (1 - Ssim.LUMA[0])))
              / 8;
        });
  }

  /** In this form grey has no chroma at all, whatever the rounding. */
  private static double luma(double red, double green, double blue) {
    return green + Ssim.LUMA[0] * (red - green) + Ssim.LUMA[2] * (blue - green);
  }

  private static double square(double value) {
    return value * value;
  }

  private static double score(Picture original, Picture decoded, PixelError error) {
    return SrgbRows.worst(
        original,
        decoded,
        background ->
            -10 * Math.log10(meanSquaredError(original, decoded, (float) background, error)));
  }

  private static double meanSquaredError(
      Picture original, Picture decoded, float background, PixelError error) {
    SrgbRows first = new SrgbRows(original, background, 1);
    SrgbRows second = new SrgbRows(decoded, background, 1);
    float[][] a = new float[3][first.width()];
    float[][] b = new float[3][first.width()];
    double sum = 0;
    for (int y = 0; y < first.height(); y++) {
      first.encodedRow(y, a);
      second.encodedRow(y, b);
      for (int x = 0; x < first.width(); x++) {
        sum += error.of(a[0][x] - b[0][x], a[1][x] - b[1][x], a[2][x] - b[2][x]);
      }
    }
    return sum / first.width() / first.height();
  }

  private static double meanSquaredError(byte[] first, byte[] second) {
    long sum = 0;
    for (int i = 0; i < first.length; i++) {
      int difference = (first[i] & 0xFF) - (second[i] & 0xFF);
      sum += (long) difference * difference;
    }
    return sum / (255.0 * 255) / first.length;
  }
}
