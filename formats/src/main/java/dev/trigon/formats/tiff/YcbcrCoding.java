package dev.trigon.formats.tiff;

import dev.trigon.formats.metadata.TiffDirectory;
import dev.trigon.formats.metadata.TiffTags;
import dev.trigon.formats.pixels.PictureSamples;
import java.io.IOException;
import java.util.Arrays;

/** A TIFF's YCbCr: the weights of its luma, and the samples that stand for black and white. */
final class YcbcrCoding {
  private static final double[] JFIF_WEIGHTS = {0.299, 0.587, 0.114};

  private final double[] weights;
  private final double[] range;
  private final double[] fullRange;
  private final double chromaScale;

  YcbcrCoding(TiffDirectory directory, double white) throws IOException {
    double half = (white + 1) / 2;
    fullRange = new double[] {0, white, half, white, half, white};
    weights = directory.rationals(TiffTags.YCBCR_COEFFICIENTS, JFIF_WEIGHTS);
    range = directory.rationals(TiffTags.REFERENCE_BLACK_WHITE, fullRange);
    chromaScale = (half - 1) / white;
  }

  boolean isPossible() {
    return weights[1] != 0 && range[0] != range[1] && range[2] != range[3] && range[4] != range[5];
  }

  /** Gives red, green and blue, with white at 1, and not clipped. */
  void toRgb(double y, double cb, double cr, double[] rgb) {
    double luma = (y - range[0]) / (range[1] - range[0]);
    rgb[0] = luma + chromaScale * (cr - range[4]) / (range[5] - range[4]) * (2 - 2 * weights[0]);
    rgb[2] = luma + chromaScale * (cb - range[2]) / (range[3] - range[2]) * (2 - 2 * weights[2]);
    rgb[1] = (luma - weights[0] * rgb[0] - weights[2] * rgb[2]) / weights[1];
  }

  /** Corrects 8-bit RGB from a JPEG decoder, which has taken the samples for JFIF's YCbCr. */
  void reinterpret(byte[] samples) {
    if (!isPossible()
        || (Arrays.equals(range, fullRange) && Arrays.equals(weights, JFIF_WEIGHTS))) {
      return;
    }
    double[] rgb = new double[3];
    for (int i = 0; i < samples.length; i += 3) {
      int red = samples[i] & 0xFF;
      int blue = samples[i + 2] & 0xFF;
      double y =
          JFIF_WEIGHTS[0] * red
              + JFIF_WEIGHTS[1] * (samples[i + 1] & 0xFF)
              + JFIF_WEIGHTS[2] * blue;
      toRgb(
          y,
          128 + (blue - y) / (2 - 2 * JFIF_WEIGHTS[2]),
          128 + (red - y) / (2 - 2 * JFIF_WEIGHTS[0]),
          rgb);
      for (int channel = 0; channel < 3; channel++) {
        samples[i + channel] = PictureSamples.clampToByte((int) Math.rint(255 * rgb[channel]));
      }
    }
  }
}
