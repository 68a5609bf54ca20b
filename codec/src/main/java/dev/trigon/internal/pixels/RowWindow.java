package dev.trigon.internal.pixels;

import dev.trigon.BandSource;
import dev.trigon.Metadata;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import java.io.IOException;
import java.util.Objects;

/** A picture that is computed from the top down, and of which one band is in memory at a time. */
public abstract class RowWindow implements RowSource, BandSource {
  private Picture buffer;
  private final int height;
  private PictureRows held;
  private int top;
  private int bottom;

  /** Takes a buffer as high as the highest band, which carries the picture's metadata. */
  protected RowWindow(Picture buffer, int height) {
    this.buffer = buffer;
    this.height = height;
    held = new PictureRows(buffer);
  }

  /** Gives this picture other metadata, and returns it. */
  public final RowWindow describedBy(Metadata metadata) {
    buffer = buffer.withMetadata(metadata);
    return this;
  }

  /** Prepares to compute the rows from {@code row} or above, and returns the first of them. */
  protected abstract int start(int row) throws IOException;

  /** Computes the next band, which may be empty, and returns the row after it. */
  protected abstract int advance(RowSink sink) throws IOException;

  @Override
  public final int mostRows() {
    return buffer.height();
  }

  @Override
  public final int hold(int row) throws IOException {
    if (row >= top && row < bottom) {
      return bottom;
    }
    int next = bottom;
    // If a step fails, no row is held and the next call starts again.
    bottom = 0;
    if (next == 0 || row < top) {
      next = start(row);
    }
    while (next <= row) {
      top = next;
      held = new PictureRows(buffer, 0, top);
      next = advance(held);
    }
    bottom = next;
    return bottom;
  }

  @Override
  public final void read(int x, int y, int count, int[][] channels) {
    held.read(x, y, count, channels);
  }

  @Override
  public final void read(int first, Picture band) throws IOException {
    if (band.width() != width() || band.format() != format()) {
      throw new IllegalArgumentException("a band must be " + width() + " wide and " + format());
    }
    Objects.checkFromIndexSize(first, band.height(), height);
    int end = first + band.height();
    for (int y = first; y < end; ) {
      int rows = Math.min(end, hold(y)) - y;
      held.copyTo(new PictureRows(band, 0, first), y, rows);
      y += rows;
    }
  }

  @Override
  public final int width() {
    return buffer.width();
  }

  @Override
  public final int height() {
    return height;
  }

  @Override
  public final PixelFormat format() {
    return buffer.format();
  }

  @Override
  public final Metadata metadata() {
    return buffer.metadata();
  }
}
