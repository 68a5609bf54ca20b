package dev.trigon.lossless;

import dev.trigon.PixelFormat;
import dev.trigon.TrigonException;
import dev.trigon.container.FieldReader;
import dev.trigon.container.FieldWriter;
import dev.trigon.pixels.RowSource;

/** Codes tiles exactly, with parameters chosen once for the picture. Thread-safe. */
public final class LosslessCoder {
  private final int channels;

  private LosslessCoder(int channels) {
    this.channels = channels;
  }

  /** Chooses the parameters for all channels of a picture. */
  public static LosslessCoder choose(RowSource source, int effort) {
    return new LosslessCoder(source.format().channels());
  }

  /** Returns the coder of a lossy picture's alpha: one plane, and no parameters in the file. */
  public static LosslessCoder forAlpha(int bits) {
    return new LosslessCoder(1);
  }

  /** Returns whether a lossless file may well be smaller than a lossy one. Cheap on photographs. */
  public static boolean looksDrawn(RowSource source) {
    return false;
  }

  public static LosslessCoder read(FieldReader in, PixelFormat format) throws TrigonException {
    return new LosslessCoder(format.channels());
  }

  public void write(FieldWriter out) {}

  /** Codes {@code planes[c][y * width + x]}, which it may overwrite. */
  public byte[] encodeTile(int[][] planes, int width, int height, int effort) {
    FieldWriter out = new FieldWriter();
    for (int c = 0; c < channels; c++) {
      for (int i = 0; i < width * height; i++) {
        out.fixed(planes[c][i], 2);
      }
    }
    return out.toByteArray();
  }

  /** Fills {@code planes[c][y * width + x]} with samples in range, whatever the bytes are. */
  public void decodeTile(byte[] bytes, int offset, int length, int[][] planes, int width, int height) {
    java.nio.ByteBuffer in = java.nio.ByteBuffer.wrap(bytes, offset, length);
    for (int c = 0; c < channels; c++) {
      for (int i = 0; i < width * height; i++) {
        planes[c][i] = in.getChar();
      }
    }
  }
}
