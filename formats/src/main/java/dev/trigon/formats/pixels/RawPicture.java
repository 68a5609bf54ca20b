package dev.trigon.formats.pixels;

import dev.trigon.BandSource;
import dev.trigon.Metadata;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.formats.io.FileBytes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * A picture whose samples lie in a file as they would in memory, and are read from there.
 *
 * @param start the position of the first sample
 * @param order the byte order of 16-bit samples
 */
public record RawPicture(
    FileBytes input, long start, ByteOrder order, int width, int height, PixelFormat format)
    implements BandSource {
  @Override
  public Metadata metadata() {
    return Metadata.NONE;
  }

  @Override
  public void read(int top, Picture band) throws IOException {
    read(0, top, band);
  }

  /** Fills a picture with the pixels whose top left corner is given. */
  public void read(int left, int top, Picture part) throws IOException {
    if (format.bits() == 8 && part.width() == width) {
      input.read(positionOf(0, top), part.bytes(), 0, part.bytes().length);
      return;
    }
    ByteBuffer row = ByteBuffer.allocate(PictureSamples.rowBytes(part)).order(order);
    int length = part.width() * format.channels();
    for (int y = 0; y < part.height(); y++) {
      input.read(positionOf(left, top + y), row.array(), 0, row.capacity());
      if (format.bits() == 8) {
        row.get(0, part.bytes(), y * length, length);
      } else {
        row.asShortBuffer().get(part.shorts(), y * length, length);
      }
    }
  }

  private long positionOf(int x, int y) {
    return start + ((long) y * width + x) * PictureSamples.pixelBytes(format);
  }
}
