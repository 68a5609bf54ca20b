package dev.trigon.convert.internal.metrics;

import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.internal.colour.TransferCurve;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A picture as the metrics see it: rows of sRGB red, green and blue from 0 to 1, laid over a grey
 * background, and mirrored out to the least size that a metric's window needs.
 */
public final class SrgbRows {
  private static final float[] OPAQUE = {0.5f};
  private static final float[] DARK_AND_BRIGHT = {0.1f, 0.9f};
  private static float @Nullable [] linear16;

  private final float[] linear8 = linearTable(255);
  private final Picture picture;
  private final SrgbMapping mapping;
  private final float background;
  private final int width;
  private final int height;

  public SrgbRows(Picture picture, float background, int leastSide) {
    this.picture = picture;
    this.mapping = new SrgbMapping(picture);
    this.background = background;
    this.width = Math.max(picture.width(), leastSide);
    this.height = Math.max(picture.height(), leastSide);
  }

  /** Returns the backgrounds to try: an error can hide on one, but not on both dark and bright. */
  public static float[] backgrounds(Picture original) {
    return original.format().hasAlpha() ? DARK_AND_BRIGHT : OPAQUE;
  }

  /** Returns the lowest of the scores that a metric gives on each background. */
  public static double worst(
      Picture original, Picture decoded, DoubleUnaryOperator scoreOnBackground) {
    requireSameSize(original.width(), original.height(), decoded);
    double worst = Double.POSITIVE_INFINITY;
    for (float background : backgrounds(original)) {
      worst = Math.min(worst, scoreOnBackground.applyAsDouble(background));
    }
    return worst;
  }

  public static void requireSameSize(int width, int height, Picture other) {
    if (other.width() != width || other.height() != height) {
      throw new IllegalArgumentException(
          "the pictures differ in size: %dx%d and %dx%d"
              .formatted(width, height, other.width(), other.height()));
    }
  }

  public int width() {
    return width;
  }

  public int height() {
    return height;
  }

  /** Fills three rows with gamma-encoded samples. */
  public void encodedRow(int y, float[][] rgb) {
    PixelFormat format = picture.format();
    int row = mirror(y, picture.height());
    float range = format.maxSample();
    for (int x = 0; x < width; x++) {
      int column = x < picture.width() ? x : mirror(x, picture.width());
      int pixel = (row * picture.width() + column) * format.channels();
      float alpha = format.hasAlpha() ? sample(pixel + format.channels() - 1) / range : 1;
      for (int c = 0; c < 3; c++) {
        int channel = format.colourChannels() == 1 ? 0 : c;
        float value = mapping.of(channel, sample(pixel + channel));
        rgb[c][x] = alpha * value + (1 - alpha) * background;
      }
    }
  }

  /** Fills three rows with linear light. */
  void linearRow(int y, float[][] rgb) {
    if (picture.format() == PixelFormat.RGB8 && mapping.isSrgb() && width == picture.width()) {
      byte[] samples = picture.bytes();
      float[] red = rgb[0];
      float[] green = rgb[1];
      float[] blue = rgb[2];
      int start = mirror(y, picture.height()) * width * 3;
      for (int x = 0; x < width; x++) {
        red[x] = linear8[samples[start + 3 * x] & 0xFF];
        green[x] = linear8[samples[start + 3 * x + 1] & 0xFF];
        blue[x] = linear8[samples[start + 3 * x + 2] & 0xFF];
      }
      return;
    }
    encodedRow(y, rgb);
    float[] linear = linear16();
    for (float[] channel : rgb) {
      for (int x = 0; x < width; x++) {
        channel[x] = linear[(int) (channel[x] * 65535 + 0.5f)];
      }
    }
  }

  private int sample(int index) {
    return picture.format().bits() == 8
        ? picture.bytes()[index] & 0xFF
        : picture.shorts()[index] & 0xFFFF;
  }

  private static int mirror(int position, int size) {
    int phase = position % (2 * size);
    return phase < size ? phase : 2 * size - 1 - phase;
  }

  private static float[] linearTable(int maxSample) {
    float[] table = new float[maxSample + 1];
    for (int i = 0; i <= maxSample; i++) {
      table[i] = (float) TransferCurve.SRGB.toLinear((double) i / maxSample);
    }
    return table;
  }

  /** Returns the large table, which 8-bit colour never needs. */
  private static synchronized float[] linear16() {
    if (linear16 == null) {
      linear16 = linearTable(65535);
    }
    return linear16;
  }
}
