package dev.trigon.lab.metrics;

import dev.trigon.Picture;
import dev.trigon.convert.internal.metrics.SrgbMapping;
import dev.trigon.convert.internal.metrics.SrgbRows;

/** The peak signal-to-noise ratio, from the mean squared error over red, green and blue. */
public final class Psnr {
  private Psnr() {}

  /** Returns decibels, or infinity if the pictures look the same in every sample. */
  public static double score(Picture original, Picture decoded) {
    return SrgbRows.worst(
        original,
        decoded,
        background -> -10 * Math.log10(meanSquaredError(original, decoded, (float) background)));
  }

  private static double meanSquaredError(Picture original, Picture decoded, float background) {
    if (original.format() == decoded.format()
        && original.format().bits() == 8
        && !original.format().hasAlpha()
        && new SrgbMapping(original).isSrgb()
        && new SrgbMapping(decoded).isSrgb()) {
      return meanSquaredError(original.bytes(), decoded.bytes());
    }
    SrgbRows first = new SrgbRows(original, background, 1);
    SrgbRows second = new SrgbRows(decoded, background, 1);
    float[][] firstRow = new float[3][first.width()];
    float[][] secondRow = new float[3][first.width()];
    double sum = 0;
    for (int y = 0; y < first.height(); y++) {
      first.encodedRow(y, firstRow);
      second.encodedRow(y, secondRow);
      for (int c = 0; c < 3; c++) {
        for (int x = 0; x < first.width(); x++) {
          double difference = firstRow[c][x] - secondRow[c][x];
          sum += difference * difference;
        }
      }
    }
    return sum / 3 / first.width() / first.height();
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
