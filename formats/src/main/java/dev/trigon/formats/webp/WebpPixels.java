package dev.trigon.formats.webp;

import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.formats.io.DamagedException;
import dev.trigon.formats.pixels.PictureSamples;
import dev.trigon.formats.webp.vp8.KeyFrame;
import dev.trigon.formats.webp.vp8l.LosslessFrame;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Decodes one WebP frame: lossless, or lossy with its separate alpha. */
final class WebpPixels {
  private static final int LOSSLESS_HEADER_BYTES = 5;
  private static final int ALPHA_IS_USED = 0x10;
  private static final int VERSION = 0xE0;

  private final int width;
  private final int height;

  WebpPixels(int width, int height) {
    this.width = width;
    this.height = height;
  }

  Picture readLossless(byte[] chunk) throws IOException {
    if (chunk.length < LOSSLESS_HEADER_BYTES || (chunk[LOSSLESS_HEADER_BYTES - 1] & VERSION) != 0) {
      throw new DamagedException("its pixels have no header");
    }
    int[] pixels = LosslessFrame.decode(chunk, LOSSLESS_HEADER_BYTES, width, height);
    // The bit is only a hint, and some encoders leave it clear.
    boolean alpha =
        (chunk[LOSSLESS_HEADER_BYTES - 1] & ALPHA_IS_USED) != 0
            || !Arrays.stream(pixels).allMatch(argb -> argb >>> 24 == 0xFF);
    Picture picture =
        PictureSamples.allocate(width, height, alpha ? PixelFormat.RGBA8 : PixelFormat.RGB8);
    byte[] samples = picture.bytes();
    int at = 0;
    for (int argb : pixels) {
      samples[at++] = (byte) (argb >> 16);
      samples[at++] = (byte) (argb >> 8);
      samples[at++] = (byte) argb;
      if (alpha) {
        samples[at++] = (byte) (argb >> 24);
      }
    }
    return picture;
  }

  Picture readLossy(byte[] chunk, byte @Nullable [] alpha) throws IOException {
    Picture picture =
        PictureSamples.allocate(
            width, height, alpha == null ? PixelFormat.RGB8 : PixelFormat.RGBA8);
    KeyFrame.decode(chunk, picture);
    if (alpha != null) {
      readAlpha(alpha, picture.bytes());
    }
    return picture;
  }

  private void readAlpha(byte[] chunk, byte[] rgba) throws IOException {
    int compression = chunk.length == 0 ? -1 : chunk[0] & 3;
    if (compression != 1 && (compression != 0 || chunk.length <= width * height)) {
      throw new DamagedException("its alpha cannot be decoded");
    }
    // Compressed residuals are the green of a lossless stream that has no header.
    int[] decoded = compression == 1 ? LosslessFrame.decode(chunk, 1, width, height) : null;
    int filter = (chunk[0] >> 2) & 3;
    for (int y = 0, pixel = 0; y < height; y++) {
      for (int x = 0; x < width; x++, pixel++) {
        int at = 4 * pixel + 3;
        int residual = decoded == null ? chunk[1 + pixel] : decoded[pixel] >> 8;
        rgba[at] = (byte) (residual + predictAlpha(filter, rgba, at, x, y));
      }
    }
  }

  /** The filters are none, from the left, from above, and along the gradient. */
  private int predictAlpha(int filter, byte[] rgba, int at, int x, int y) {
    int above = at - 4 * width;
    if (filter == 0 || (x == 0 && y == 0)) {
      return 0;
    } else if (y == 0 || (filter == 1 && x > 0)) {
      return rgba[at - 4];
    } else if (x == 0 || filter == 2) {
      return rgba[above];
    }
    return PictureSamples.clampToByte(
        (rgba[at - 4] & 0xFF) + (rgba[above] & 0xFF) - (rgba[above - 4] & 0xFF));
  }
}
