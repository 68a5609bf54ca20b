package dev.trigon.formats.pixels;

import dev.trigon.BandSource;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A picture whose source had one bit a pixel, and whose samples still have at most two colours. */
public final class TwoColours {
  private static final int BAND_PIXELS = 1 << 20;

  private final BandSource picture;

  /** The pixels for the bits 0 and 1, each with its first channel in its highest byte. */
  private final int[] colours;

  private TwoColours(BandSource picture, int[] colours) {
    this.picture = picture;
    this.colours = colours;
  }

  /**
   * Returns null for any other picture. One with such a source is read as far as a third colour.
   */
  public static @Nullable TwoColours of(BandSource picture) throws IOException {
    if (!picture.metadata().oneBit() || picture.format().bits() != 8) {
      return null;
    }
    int channels = picture.format().channels();
    int first = 0;
    int second = 0;
    Picture band = null;
    for (int top = 0; top < picture.height(); top += band.height()) {
      band = BandSources.nextBand(picture, top, Math.max(1, BAND_PIXELS / picture.width()), band);
      byte[] samples = band.bytes();
      if (top == 0) {
        first = pixel(samples, 0, channels);
        second = first;
      }
      for (int at = 0; at < samples.length; at += channels) {
        int colour = pixel(samples, at, channels);
        if (colour != first && colour != second) {
          if (first != second) {
            return null;
          }
          second = colour;
        }
      }
    }
    // A blank page is black and white too.
    second = first != second ? second : first == 0 ? 255 : 0;
    return new TwoColours(picture, new int[] {Math.min(first, second), Math.max(first, second)});
  }

  private static int pixel(byte[] samples, int at, int channels) {
    int colour = 0;
    for (int c = 0; c < channels; c++) {
      colour = (colour << 8) | (samples[at + c] & 0xFF);
    }
    return colour;
  }

  public boolean isBlackAndWhite() {
    return picture.format() == PixelFormat.GREY8 && colours[0] == 0 && colours[1] == 255;
  }

  /** Returns a sample of the colour that a bit stands for. */
  public byte sample(int bit, int channel) {
    return (byte) (colours[bit] >> (8 * (picture.format().channels() - 1 - channel)));
  }

  /** Returns the bits as a grey picture that has eight of them in a sample, the first on top. */
  public BandSource packed() {
    int channels = picture.format().channels();
    int width = picture.width();
    Picture row = Picture.blank(width, 1, picture.format());
    return BandSources.of(
        (width - 1) / 8 + 1,
        picture.height(),
        PixelFormat.GREY8,
        (top, band) -> {
          byte[] bits = band.bytes();
          Arrays.fill(bits, (byte) 0);
          for (int y = 0; y < band.height(); y++) {
            picture.read(top + y, row);
            for (int x = 0; x < width; x++) {
              if (pixel(row.bytes(), x * channels, channels) == colours[1]) {
                bits[y * band.width() + x / 8] |= (byte) (0x80 >> (x & 7));
              }
            }
          }
        });
  }
}
