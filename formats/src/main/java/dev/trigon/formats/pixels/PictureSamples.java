package dev.trigon.formats.pixels;

import dev.trigon.BandSource;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.formats.io.FileBytes;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Moves samples between pictures and the rows of files, and changes their layout. */
public final class PictureSamples {
  private PictureSamples() {}

  public static Picture allocate(int width, int height, PixelFormat format) throws IOException {
    // A row must also fit in one array as bytes, with room for padding.
    if ((long) width * height > FileBytes.MAX_ARRAY / format.channels()
        || (long) width * pixelBytes(format) > FileBytes.MAX_ARRAY / 2) {
      throw new IOException(
          width + "x" + height + " " + format + " is too large to hold in memory");
    }
    return Picture.blank(width, height, format);
  }

  public static int get(Picture picture, int index) {
    return picture.format().bits() == 8
        ? picture.bytes()[index] & 0xFF
        : picture.shorts()[index] & 0xFFFF;
  }

  public static void set(Picture picture, int index, int sample) {
    if (picture.format().bits() == 8) {
      picture.bytes()[index] = (byte) sample;
    } else {
      picture.shorts()[index] = (short) sample;
    }
  }

  public static int count(Picture picture) {
    return picture.width() * picture.height() * picture.format().channels();
  }

  public static int pixelBytes(PixelFormat format) {
    return format.channels() * format.bits() / 8;
  }

  public static int rowBytes(BandSource picture) {
    return Math.multiplyExact(picture.width(), pixelBytes(picture.format()));
  }

  /** Fills the buffer's remaining bytes with row {@code y}, in the buffer's byte order. */
  public static void copyRow(Picture picture, int y, ByteBuffer row) {
    int length = picture.width() * picture.format().channels();
    if (picture.format().bits() == 8) {
      row.put(row.position(), picture.bytes(), y * length, length);
    } else {
      row.asShortBuffer().put(picture.shorts(), y * length, length);
    }
  }

  public static byte clampToByte(int value) {
    return (byte) Math.max(0, Math.min(255, value));
  }

  /** Rescales from 0..from to 0..to, rounding to nearest. Both are at most 65535. */
  public static int scale(int sample, int from, int to) {
    return (int) (((long) sample * to + from / 2) / from);
  }

  /**
   * Returns the picture in another format, with the same metadata. Alpha is dropped or made opaque,
   * grey is repeated, and colour that becomes grey must be grey already.
   */
  public static Picture convert(Picture picture, PixelFormat to) throws IOException {
    PixelFormat from = picture.format();
    if (from == to) {
      return picture;
    }
    Picture result = allocate(picture.width(), picture.height(), to);
    int pixels = picture.width() * picture.height();
    for (int channel = 0; channel < to.channels(); channel++) {
      boolean alpha = channel == to.colourChannels();
      int source = alpha ? from.colourChannels() : channel % from.colourChannels();
      for (int pixel = 0; pixel < pixels; pixel++) {
        int sample =
            source < from.channels()
                ? get(picture, pixel * from.channels() + source)
                : from.maxSample();
        if (from.bits() != to.bits()) {
          sample = scale(sample, from.maxSample(), to.maxSample());
        }
        set(result, pixel * to.channels() + channel, sample);
      }
    }
    return result.withMetadata(picture.metadata());
  }

  public static Picture toColour(Picture picture) throws IOException {
    PixelFormat format = picture.format();
    return convert(picture, PixelFormat.of(format.hasAlpha() ? 4 : 3, format.bits()));
  }

  public static boolean isOpaque(Picture picture) {
    PixelFormat format = picture.format();
    if (format.hasAlpha()) {
      for (int i = format.colourChannels(); i < count(picture); i += format.channels()) {
        if (get(picture, i) != format.maxSample()) {
          return false;
        }
      }
    }
    return true;
  }

  /** Returns a picture that has alpha as it looks over white. */
  public static Picture flatten(Picture picture) throws IOException {
    PixelFormat format = picture.format();
    int colours = format.colourChannels();
    int white = format.maxSample();
    Picture result =
        allocate(picture.width(), picture.height(), PixelFormat.of(colours, format.bits()));
    for (int from = 0, to = 0; from < count(picture); from += colours + 1) {
      int alpha = get(picture, from + colours);
      for (int channel = 0; channel < colours; channel++) {
        set(result, to++, white - scale(white - get(picture, from + channel), white, alpha));
      }
    }
    return result.withMetadata(picture.metadata());
  }

  /** Returns an animation's frame at its place on a transparent canvas that holds all of it. */
  public static Picture onCanvas(Picture frame, int left, int top, int width, int height)
      throws IOException {
    if (frame.width() == width && frame.height() == height) {
      return frame;
    }
    PixelFormat format = PixelFormat.of(frame.format().colourChannels() + 1, 8);
    byte[] samples = convert(frame, format).bytes();
    Picture canvas = allocate(width, height, format);
    int length = frame.width() * format.channels();
    for (int y = 0; y < frame.height(); y++) {
      int start = ((top + y) * width + left) * format.channels();
      System.arraycopy(samples, y * length, canvas.bytes(), start, length);
    }
    return canvas;
  }
}
