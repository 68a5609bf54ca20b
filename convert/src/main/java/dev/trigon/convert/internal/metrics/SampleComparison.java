package dev.trigon.convert.internal.metrics;

import dev.trigon.BandSource;
import dev.trigon.Picture;
import dev.trigon.formats.pixels.BandSources;
import dev.trigon.formats.pixels.PictureSamples;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;

/** Compares the samples of two pictures of one size and format, a band of rows at a time. */
public final class SampleComparison {
  /** The height of a band, and the side of a block, in pixels. */
  private static final int BLOCK = 32;

  private SampleComparison() {}

  /** Returns the first pixel that differs, as "x,y". */
  public static Optional<String> firstDifference(BandSource first, BandSource second)
      throws IOException {
    Picture a = null;
    Picture b = null;
    for (int top = 0; top < first.height(); top += BLOCK) {
      a = BandSources.nextBand(first, top, BLOCK, a);
      b = BandSources.nextBand(second, top, BLOCK, b);
      int index =
          first.format().bits() == 8
              ? Arrays.mismatch(a.bytes(), b.bytes())
              : Arrays.mismatch(a.shorts(), b.shorts());
      if (index >= 0) {
        int pixel = index / first.format().channels();
        return Optional.of(pixel % first.width() + "," + (top + pixel / first.width()));
      }
    }
    return Optional.empty();
  }

  /**
   * Returns the root mean square difference of the blocks' mean colours over white, from 0 to 1.
   * Lossy coding drops detail, and keeps these means.
   */
  public static double coarseError(BandSource first, BandSource second) throws IOException {
    double squares = 0;
    Picture a = null;
    Picture b = null;
    for (int top = 0; top < first.height(); top += BLOCK) {
      a = BandSources.nextBand(first, top, BLOCK, a);
      b = BandSources.nextBand(second, top, BLOCK, b);
      squares += squaredErrorOfMeans(overWhite(a), overWhite(b));
    }
    double samples = (double) first.width() * first.height() * first.format().colourChannels();
    return Math.sqrt(squares / samples) / ((1 << first.format().bits()) - 1);
  }

  private static Picture overWhite(Picture band) throws IOException {
    return band.format().hasAlpha() ? PictureSamples.flatten(band) : band;
  }

  /**
   * A block counts once for each pixel, and a partial one less, since coding moves its mean more.
   */
  private static double squaredErrorOfMeans(Picture a, Picture b) {
    double squares = 0;
    for (int left = 0; left < a.width(); left += BLOCK) {
      int right = Math.min(a.width(), left + BLOCK);
      for (int channel = 0; channel < a.format().channels(); channel++) {
        long sum = 0;
        for (int y = 0; y < a.height(); y++) {
          for (int x = left; x < right; x++) {
            sum += a.sample(x, y, channel) - b.sample(x, y, channel);
          }
        }
        squares += (double) sum * sum / (BLOCK * BLOCK);
      }
    }
    return squares;
  }
}
