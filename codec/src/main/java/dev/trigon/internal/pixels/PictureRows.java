package dev.trigon.internal.pixels;

import dev.trigon.Picture;
import dev.trigon.PixelFormat;

/** Reads and writes the rows of a {@link Picture}. */
public final class PictureRows implements RowSource, RowSink {
  private final Picture picture;
  private final Interleaver interleaver = Interleaver.create();
  private final int left;
  private final int top;

  public PictureRows(Picture picture) {
    this(picture, 0, 0);
  }

  /** Places the picture's first pixel at ({@code left}, {@code top}), as a decoded region needs. */
  public PictureRows(Picture picture, int left, int top) {
    this.picture = picture;
    this.left = left;
    this.top = top;
  }

  Picture picture() {
    return picture;
  }

  /** Copies rows to a picture whose columns are among these. Both hold all of those rows. */
  void copyTo(PictureRows target, int firstRow, int rows) {
    int length = target.width() * format().channels();
    for (int y = firstRow; y < firstRow + rows; y++) {
      System.arraycopy(
          samples(),
          indexOf(target.left, y),
          target.samples(),
          target.indexOf(target.left, y),
          length);
    }
  }

  private Object samples() {
    return format().bits() == 8 ? picture.bytes() : picture.shorts();
  }

  @Override
  public int width() {
    return picture.width();
  }

  @Override
  public int height() {
    return picture.height();
  }

  @Override
  public PixelFormat format() {
    return picture.format();
  }

  @Override
  public void read(int x, int y, int count, int[][] channels) {
    int stride = format().channels();
    for (int c = 0; c < stride; c++) {
      int[] channel = channels[c];
      int start = indexOf(x, y) + c;
      if (format().bits() == 8) {
        byte[] samples = picture.bytes();
        for (int i = 0; i < count; i++) {
          channel[i] = samples[start + i * stride] & 0xFF;
        }
      } else {
        short[] samples = picture.shorts();
        for (int i = 0; i < count; i++) {
          channel[i] = samples[start + i * stride] & 0xFFFF;
        }
      }
    }
  }

  @Override
  public void write(int x, int y, int count, int[][] channels, int offset) {
    if (format() == PixelFormat.RGB8) {
      interleaver.interleave(
          channels[0], channels[1], channels[2], offset, count, picture.bytes(), indexOf(x, y));
      return;
    }
    int stride = format().channels();
    for (int c = 0; c < stride; c++) {
      int[] channel = channels[c];
      int start = indexOf(x, y) + c;
      if (format().bits() == 8) {
        byte[] samples = picture.bytes();
        for (int i = 0; i < count; i++) {
          samples[start + i * stride] = (byte) channel[offset + i];
        }
      } else {
        short[] samples = picture.shorts();
        for (int i = 0; i < count; i++) {
          samples[start + i * stride] = (short) channel[offset + i];
        }
      }
    }
  }

  private int indexOf(int x, int y) {
    return ((y - top) * width() + x - left) * format().channels();
  }
}
