package dev.trigon.internal.pixels;

import dev.trigon.BandSource;
import dev.trigon.Metadata;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.internal.container.ByteSpool;
import java.io.IOException;
import java.nio.ByteBuffer;

/** A picture that is computed once, and then read from a {@link ByteSpool} as often as needed. */
final class SpooledPicture implements BandSource {
  private final ByteSpool spool;
  private final long start;
  private final int width;
  private final int height;
  private final PixelFormat format;

  SpooledPicture(BandSource source, ByteSpool spool) throws IOException {
    this.spool = spool;
    start = spool.size();
    width = source.width();
    height = source.height();
    format = source.format();
    Picture row = Picture.blank(width, 1, format);
    ByteBuffer wide = ByteBuffer.allocate(rowBytes());
    for (int y = 0; y < height; y++) {
      source.read(y, row);
      if (format.bits() > 8) {
        wide.asShortBuffer().put(row.shorts());
      }
      spool.write(format.bits() > 8 ? wide.array() : row.bytes());
    }
  }

  private int rowBytes() {
    return width * format.channels() * (format.bits() / 8);
  }

  @Override
  public int width() {
    return width;
  }

  @Override
  public int height() {
    return height;
  }

  @Override
  public PixelFormat format() {
    return format;
  }

  @Override
  public Metadata metadata() {
    return Metadata.NONE;
  }

  @Override
  public void read(int top, Picture band) throws IOException {
    ByteBuffer rows =
        ByteBuffer.wrap(spool.bytesAt(start + (long) top * rowBytes(), band.height() * rowBytes()));
    if (format.bits() > 8) {
      rows.asShortBuffer().get(band.shorts());
    } else {
      rows.get(band.bytes());
    }
  }
}
