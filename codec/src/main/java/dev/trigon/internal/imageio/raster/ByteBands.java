package dev.trigon.internal.imageio.raster;

import dev.trigon.internal.pixels.Interleaver;

/**
 * Bands with a byte for each sample. The common strides have loops of their own, because the JIT
 * removes range checks only where the stride is a constant.
 */
final class ByteBands implements Bands {
  private final byte[] data;
  private final Interleaving layout;
  private final Interleaver interleaver = Interleaver.create();

  ByteBands(byte[] data, Interleaving layout) {
    this.data = data;
    this.layout = layout;
  }

  @Override
  public void read(int x, int y, int count, int[][] rows, int offset) {
    for (int band = 0; band < layout.bands(); band++) {
      readBand(layout.indexOf(x, y, band), count, rows[band], offset);
    }
  }

  private void readBand(int start, int count, int[] row, int offset) {
    byte[] data = this.data;
    int stride = layout.pixelStride();
    switch (stride) {
      case 1 -> {
        for (int i = 0; i < count; i++) {
          row[offset + i] = data[start + i] & 0xFF;
        }
      }
      case 3 -> {
        for (int i = 0; i < count; i++) {
          row[offset + i] = data[start + 3 * i] & 0xFF;
        }
      }
      case 4 -> {
        for (int i = 0; i < count; i++) {
          row[offset + i] = data[start + 4 * i] & 0xFF;
        }
      }
      default -> {
        for (int i = 0; i < count; i++) {
          row[offset + i] = data[start + stride * i] & 0xFF;
        }
      }
    }
  }

  @Override
  public void write(int x, int y, int count, int[][] rows, int offset) {
    int stride = layout.pixelStride();
    if (stride == layout.bands() && isReversed()) {
      int start = layout.indexOf(x, y, stride - 1);
      if (stride == 1) {
        writeGrey(start, count, rows[0], offset);
        return;
      } else if (stride == 3) {
        interleaver.interleave(rows[2], rows[1], rows[0], offset, count, data, start);
        return;
      } else if (stride == 4) {
        writeAbgr(start, count, rows, offset);
        return;
      }
    }
    for (int band = 0; band < layout.bands(); band++) {
      int start = layout.indexOf(x, y, band);
      int[] row = rows[band];
      for (int i = 0; i < count; i++) {
        data[start + stride * i] = (byte) row[offset + i];
      }
    }
  }

  /** Returns whether the bands lie side by side from last to first, as in the standard types. */
  private boolean isReversed() {
    for (int band = 1; band < layout.bands(); band++) {
      if (layout.indexOf(0, 0, band) != layout.indexOf(0, 0, band - 1) - 1) {
        return false;
      }
    }
    return true;
  }

  private void writeGrey(int start, int count, int[] grey, int offset) {
    byte[] data = this.data;
    for (int i = 0; i < count; i++) {
      data[start + i] = (byte) grey[offset + i];
    }
  }

  private void writeAbgr(int start, int count, int[][] rows, int offset) {
    byte[] data = this.data;
    int[] red = rows[0];
    int[] green = rows[1];
    int[] blue = rows[2];
    int[] alpha = rows[3];
    for (int i = 0; i < count; i++) {
      data[start + 4 * i] = (byte) alpha[offset + i];
      data[start + 4 * i + 1] = (byte) blue[offset + i];
      data[start + 4 * i + 2] = (byte) green[offset + i];
      data[start + 4 * i + 3] = (byte) red[offset + i];
    }
  }
}
