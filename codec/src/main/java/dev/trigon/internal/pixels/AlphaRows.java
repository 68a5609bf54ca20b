package dev.trigon.internal.pixels;

import dev.trigon.PixelFormat;

/** The alpha of a picture, as a grey picture. Serves one thread. */
public final class AlphaRows implements RowSource {
  private final RowSource source;
  private int[][] row = new int[1][0];

  public AlphaRows(RowSource source) {
    this.source = source;
  }

  @Override
  public int width() {
    return source.width();
  }

  @Override
  public int height() {
    return source.height();
  }

  @Override
  public PixelFormat format() {
    return PixelFormat.of(1, source.format().bits());
  }

  @Override
  public void read(int x, int y, int count, int[][] channels) {
    if (row[0].length < count) {
      row = new int[source.format().channels()][count];
    }
    source.read(x, y, count, row);
    System.arraycopy(row[row.length - 1], 0, channels[0], 0, count);
  }
}
