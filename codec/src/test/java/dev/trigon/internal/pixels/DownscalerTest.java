package dev.trigon.internal.pixels;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.trigon.Monitor;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DownscalerTest {
  private static Picture shrunk(Picture picture, int width, int height, int threads) {
    return Downscaler.shrink(
        new PictureRows(picture), sample -> sample, width, height, threads, Monitor.NONE);
  }

  /** Keys' cubic with a = -1/2. */
  private static double cubic(int position, int output, double scale) {
    double d = Math.abs((position + 0.5) / scale - (output + 0.5));
    return d >= 2
        ? 0
        : d >= 1 ? -0.5 * (d - 1) * (d - 2) * (d - 2) : (d - 1) * (1.5 * d * d - d - 1);
  }

  /** The plain twin: one sample as a weighted mean over the whole source. */
  private static double plain(Picture source, Picture result, int outX, int outY, int channel) {
    PixelFormat format = source.format();
    boolean byAlpha = format.hasAlpha() && channel < format.colourChannels();
    double sum = 0;
    double weights = 0;
    for (int y = 0; y < source.height(); y++) {
      double down = cubic(y, outY, (double) source.height() / result.height());
      for (int x = 0; down != 0 && x < source.width(); x++) {
        double weight = down * cubic(x, outX, (double) source.width() / result.width());
        weight *= byAlpha ? source.sample(x, y, format.channels() - 1) : 1;
        sum += weight * source.sample(x, y, channel);
        weights += weight;
      }
    }
    return Math.max(0, Math.min(format.maxSample(), sum / weights));
  }

  @ParameterizedTest
  @CsvSource({
    "RGB8, 50, 90, 21, 37",
    "RGBA8, 61, 70, 20, 23",
    "GREY_ALPHA16, 40, 33, 1, 1",
    "GREY16, 35, 35, 34, 35",
    "GREY8, 8300, 3, 320, 1",
    "RGB16, 1, 700, 1, 50"
  })
  void matchesThePlainFilter(PixelFormat format, int width, int height, int toWidth, int toHeight) {
    Picture source = Picture.blank(width, height, format);
    Random random = new Random(width);
    for (int i = 0; i < width * height * format.channels(); i++) {
      if (format.bits() == 8) {
        source.bytes()[i] = (byte) random.nextInt();
      } else {
        source.shorts()[i] = (short) random.nextInt();
      }
    }
    Picture result = shrunk(source, toWidth, toHeight, 0);
    Picture alone = shrunk(source, toWidth, toHeight, 1);
    for (int y = 0; y < toHeight; y++) {
      for (int x = 0; x < toWidth; x++) {
        for (int c = 0; c < format.channels(); c++) {
          assertEquals(plain(source, result, x, y, c), result.sample(x, y, c), 0.55);
          assertEquals(alone.sample(x, y, c), result.sample(x, y, c));
        }
      }
    }
  }

  @Test
  void aHiddenColourDoesNotBleed() {
    Picture pair = Picture.of(2, 1, PixelFormat.GREY_ALPHA8, new byte[] {20, 100, -1, 0});
    assertArrayEquals(new byte[] {20, 50}, shrunk(pair, 1, 1, 1).bytes());
  }

  @ParameterizedTest
  @CsvSource({"4000, 3000, 320", "3000, 4000, 240", "1, 99999, 1", "200, 100, 200"})
  void aSideIsFittedButNeverEnlargedOrLost(int side, int other, int expected) {
    assertEquals(expected, Downscaler.fitted(side, other, 320));
  }
}
