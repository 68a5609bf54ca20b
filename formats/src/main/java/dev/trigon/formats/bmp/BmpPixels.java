package dev.trigon.formats.bmp;

import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.formats.io.DamagedException;
import dev.trigon.formats.io.FileBytes;
import dev.trigon.formats.pixels.PictureSamples;
import dev.trigon.formats.reading.Reading;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Reads the rows of a BMP: palette indices, plain or as runs, or colours in bit fields. */
final class BmpPixels {
  private static final int END_OF_ROW = 0;
  private static final int END_OF_PICTURE = 1;
  private static final int MOVE = 2;

  private final FileBytes input;
  private final long start;
  private final int width;
  private final int height;
  private final boolean topDown;
  private final int bits;
  private final long rowBytes;
  private final long stride;
  private long end;

  /** A negative height means that the rows run from the top. */
  BmpPixels(FileBytes input, long start, int width, int signedHeight, int bits) {
    this.input = input;
    this.start = start;
    this.width = width;
    this.bits = bits;
    height = Math.abs(signedHeight);
    topDown = signedHeight < 0;
    rowBytes = ((long) width * bits + 7) / 8;
    stride = (rowBytes + 3) & -4;
    end = start + stride * height;
  }

  /** Returns the position after the pixels that were read, with their padding. */
  long end() {
    return end;
  }

  private Picture allocate(PixelFormat format) throws IOException {
    input.require(start, stride * (height - 1) + rowBytes);
    return PictureSamples.allocate(width, height, format);
  }

  /** Returns the index in the picture of a stored row's first pixel. */
  private int firstPixel(int row) {
    return (topDown ? row : height - 1 - row) * width;
  }

  private byte[] row(int row) throws IOException {
    return input.bytes(start + row * stride, rowBytes);
  }

  private byte index(int packed, int x) {
    return (byte) ((packed >> (8 - bits - ((x * bits) & 7))) & ((1 << bits) - 1));
  }

  Picture readIndices() throws IOException {
    Picture indices = allocate(PixelFormat.GREY8);
    byte[] samples = indices.bytes();
    for (int y = 0; y < height; y++) {
      byte[] row = row(y);
      for (int x = 0, first = firstPixel(y); x < width; x++) {
        samples[first + x] = index(row[(int) (((long) x * bits) >> 3)], x);
      }
    }
    return indices;
  }

  /** Reads RLE4 or RLE8. Pixels that the codes pass over have index 0. */
  Picture readRuns(Reading reading) throws IOException {
    // A few bytes can claim any size, so the codes are checked before memory is allocated.
    walkRuns(null, reading);
    Picture indices = PictureSamples.allocate(width, height, PixelFormat.GREY8);
    walkRuns(indices.bytes(), reading);
    return indices;
  }

  private void walkRuns(byte @Nullable [] indices, Reading reading) throws IOException {
    long x = 0;
    end = start;
    for (int y = 0; y < height - 1 || (y == height - 1 && (x < width || padsRow(x))); ) {
      int count = input.u8(end++);
      int code = input.u8(end++);
      if (count == 0 && code == END_OF_PICTURE) {
        return;
      } else if (count == 0 && code == END_OF_ROW) {
        x = 0;
        y++;
      } else if (count == 0 && code == MOVE) {
        x += input.u8(end++);
        y += input.u8(end++);
      } else {
        int length = count > 0 ? count : code;
        if (!fitsRow(x + length)) {
          throw new DamagedException("a run of its pixels leaves row " + y);
        }
        for (int i = 0; indices != null && i < length && x + i < width; i++) {
          int packed = count > 0 ? code : input.u8(end + i * bits / 8);
          indices[firstPixel(y) + (int) x + i] = index(packed, i);
        }
        x += length;
        end += count > 0 ? 0 : (length * bits + 15) / 16 * 2;
      }
    }
    while (input.matches(end, "\0\0")) {
      end += 2;
    }
    if (input.matches(end, "\0\1")) {
      end += 2;
    } else {
      reading.noticeNoEnd();
    }
  }

  /** Encoders fill a row's padding too, but go no further. */
  private boolean fitsRow(long pixels) {
    return pixels <= stride * 8 / bits + 1;
  }

  /** Returns whether the next code is a run within the padding of a row that is complete. */
  private boolean padsRow(long x) throws IOException {
    if (!input.has(end, 2)) {
      return false;
    }
    int count = input.u8(end);
    int code = input.u8(end + 1);
    return (count > 0 || code > MOVE) && fitsRow(x + (count > 0 ? count : code));
  }

  /** Reads red, green, blue and perhaps alpha, each a run of bits that its mask gives. */
  Picture readFields(int... masks) throws IOException {
    int widest = 0;
    for (int mask : masks) {
      long run = Integer.toUnsignedLong(mask) >> Integer.numberOfTrailingZeros(mask);
      if ((run & (run + 1)) != 0 || (masks[0] | masks[1] | masks[2]) == 0) {
        throw new DamagedException("its bit fields are impossible");
      }
      widest = Math.max(widest, Integer.bitCount(mask));
    }
    Picture picture = allocate(PixelFormat.of(masks.length, widest > 8 ? 16 : 8));
    int[] pixels = new int[width];
    for (int y = 0; y < height; y++) {
      byte[] row = row(y);
      for (int x = 0, at = 0; x < width; x++) {
        int pixel = 0;
        for (int shift = 0; shift < bits; shift += 8) {
          pixel |= (row[at++] & 0xFF) << shift;
        }
        pixels[x] = pixel;
      }
      for (int channel = 0; channel < masks.length; channel++) {
        storeField(pixels, masks[channel], picture, firstPixel(y) * masks.length + channel);
      }
    }
    return picture;
  }

  private static void storeField(int[] pixels, int mask, Picture picture, int first) {
    // Only the upper 16 bits of a wider field are used.
    int shift = Integer.numberOfTrailingZeros(mask) + Math.max(0, Integer.bitCount(mask) - 16);
    int max = mask >>> shift;
    int white = picture.format().maxSample();
    int channels = picture.format().channels();
    for (int x = 0; max != 0 && x < pixels.length; x++) {
      int sample = (pixels[x] >>> shift) & max;
      PictureSamples.set(
          picture,
          first + x * channels,
          max == white ? sample : PictureSamples.scale(sample, max, white));
    }
  }

  /** Returns whether any 32-bit pixel has another value in its upper byte. */
  boolean fourthByteIsEverNot(int value) throws IOException {
    for (long position = start + 3; position < start + stride * height; position += 4) {
      if (input.u8(position) != value) {
        return true;
      }
    }
    return false;
  }
}
