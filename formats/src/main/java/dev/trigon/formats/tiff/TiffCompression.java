package dev.trigon.formats.tiff;

import dev.trigon.formats.io.Lzw;
import java.util.Arrays;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;

/**
 * Undoes the compressions of a strip that work on bytes, and the predictors that precede them. See
 * {@link TiffReader} for why TwelveMonkeys does not.
 */
final class TiffCompression {
  private static final int MAX_DEFLATE_RATIO = 1032;
  private static final int MAX_PACK_BITS_RATIO = 64;

  private TiffCompression() {}

  /** Returns a length that so many bytes have at their best compression. */
  static long leastBytes(int compression, long size) {
    return switch (compression) {
      case TiffLayout.LZW -> size / Lzw.MAX_RATIO;
      case TiffLayout.DEFLATE -> size / MAX_DEFLATE_RATIO;
      default -> size / MAX_PACK_BITS_RATIO;
    };
  }

  /** Returns so many bytes of LZW, Deflate or PackBits, or null if the data does not give them. */
  static byte @Nullable [] decode(int compression, byte[] data, int size) {
    if (data.length < leastBytes(compression, size)) {
      return null;
    }
    byte[] out = new byte[size];
    boolean whole =
        switch (compression) {
          case TiffLayout.LZW -> Lzw.decodeTiff(data, out);
          case TiffLayout.DEFLATE -> inflate(data, out);
          default -> unpackBits(data, out);
        };
    return whole ? out : null;
  }

  private static boolean inflate(byte[] data, byte[] out) {
    Inflater inflater = new Inflater();
    try {
      inflater.setInput(data);
      for (int filled = 0; filled < out.length; ) {
        int count = inflater.inflate(out, filled, out.length - filled);
        if (count == 0) {
          return false;
        }
        filled += count;
      }
      // Reaches the stream's checksum, unless a tile's padding comes first.
      inflater.inflate(new byte[1]);
      return true;
    } catch (DataFormatException e) {
      return false;
    } finally {
      inflater.end();
    }
  }

  private static boolean unpackBits(byte[] data, byte[] out) {
    int filled = 0;
    for (int at = 0; at + 1 < data.length && filled < out.length; ) {
      int code = data[at++];
      int count = Math.min(Math.abs(code) + 1, out.length - filled);
      if (code >= 0) {
        count = Math.min(count, data.length - at);
        System.arraycopy(data, at, out, filled, count);
        at += count;
        filled += count;
      } else if (code != Byte.MIN_VALUE) {
        Arrays.fill(out, filled, filled + count, data[at++]);
        filled += count;
      }
    }
    return filled == out.length;
  }

  /** Undoes the predictor in one row, which then has its samples in the file's byte order. */
  static void undoPredictor(TiffLayout layout, byte[] strip, int start, int length, int samples) {
    int size = layout.bits / 8;
    boolean littleEndian = layout.directory.littleEndian;
    if (layout.predictor == TiffLayout.BYTE_DIFFERENCES) {
      // The row holds all its samples' highest bytes, then all their second bytes, and so on.
      addPrevious(strip, start, length, samples, 1, false);
      byte[] planes = Arrays.copyOfRange(strip, start, start + length);
      int count = length / size;
      for (int i = 0; i < length; i++) {
        int plane = littleEndian ? size - 1 - i % size : i % size;
        strip[start + i] = planes[plane * count + i / size];
      }
    } else if (layout.predictor == TiffLayout.DIFFERENCES) {
      addPrevious(strip, start, length, samples, size, littleEndian);
    }
  }

  /** Adds to each number of {@code size} bytes the one that is a pixel to its left. */
  private static void addPrevious(
      byte[] row, int start, int length, int samples, int size, boolean littleEndian) {
    int distance = samples * size;
    for (int number = start + distance; number < start + length; number += size) {
      for (int i = 0, sum = 0; i < size; i++, sum >>= 8) {
        int at = number + (littleEndian ? i : size - 1 - i);
        sum += (row[at] & 0xFF) + (row[at - distance] & 0xFF);
        row[at] = (byte) sum;
      }
    }
  }
}
