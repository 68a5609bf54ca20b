package dev.trigon.formats.tiff;

import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.formats.api.Notice.Kind;
import dev.trigon.formats.io.FileBytes;
import dev.trigon.formats.pixels.Libraries;
import dev.trigon.formats.reading.Reading;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.DataBufferUShort;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Unpacks the colour and alpha samples of some rows into interleaved bands of 8 or 16 bits. */
final class TiffSamples {
  private static final int BATCH_BYTES = 1 << 20;

  /** The largest sample in a band. */
  final int white;

  final int height;

  private final int firstRow;
  private final TiffLayout layout;
  private final int bands;
  private final byte[] bytes;
  private final short[] shorts;
  private boolean clipped;

  TiffSamples(TiffLayout layout, int firstRow, int height) throws IOException {
    this.firstRow = firstRow;
    this.height = height;
    this.layout = layout;
    bands = layout.bands();
    white = layout.bits > 8 ? 0xFFFF : 0xFF;
    long pixels = (long) layout.width * height;
    if (pixels > FileBytes.MAX_ARRAY / bands
        || (long) layout.width * bands > FileBytes.MAX_ARRAY / 4) {
      throw new IOException(
          layout.width + "x" + layout.height + " pixels is too large to hold in memory");
    }
    bytes = new byte[layout.bits > 8 ? 0 : (int) pixels * bands];
    shorts = new short[layout.bits > 8 ? (int) pixels * bands : 0];
  }

  int count() {
    return bytes.length + shorts.length;
  }

  int get(int index) {
    return white == 0xFF ? bytes[index] & 0xFF : shorts[index] & 0xFFFF;
  }

  void set(int index, int sample) {
    if (white == 0xFF) {
      bytes[index] = (byte) sample;
    } else {
      shorts[index] = (short) sample;
    }
  }

  /** Returns a picture that shares the samples of at most four bands. */
  Picture asPicture() {
    return white == 0xFF
        ? Picture.of(layout.width, height, PixelFormat.of(bands, 8), bytes)
        : Picture.of(layout.width, height, PixelFormat.of(bands, 16), shorts);
  }

  /** Returns a raster that shares the samples. */
  Raster asRaster() {
    DataBuffer buffer =
        white == 0xFF ? new DataBufferByte(bytes, count()) : new DataBufferUShort(shorts, count());
    return Libraries.interleaved(buffer, layout.width, height, bands);
  }

  void read(TiffStrips strips, Reading reading) throws IOException {
    int batch = strips.isSeekable() ? Math.max(1, BATCH_BYTES / strips.rowBytes()) : strips.height;
    for (int plane = 0; plane < layout.samples; plane += strips.samples) {
      for (int top = firstRow; bandOf(plane) >= 0 && top < firstRow + height; ) {
        int rows =
            Math.min(Math.min(batch, firstRow + height - top), strips.height - top % strips.height);
        for (long left = 0; left < layout.width; left += strips.width) {
          store(
              strips,
              strips.read(plane, (int) left, top, rows, reading),
              plane,
              (int) left,
              top,
              rows);
        }
        top += rows;
      }
    }
    if (clipped) {
      reading.notice(Kind.RANGE, "floating-point samples outside 0 to 1 are clipped");
    }
    if (layout.bits > 16 || layout.sampleFormat == TiffLayout.FLOATING_POINT) {
      reading.notice(Kind.DEPTH, "the samples are converted to 16-bit integers");
    }
    if (layout.sampleFormat == TiffLayout.SIGNED && !layout.isLab()) {
      reading.notice(
          Kind.RANGE,
          isOffset()
              ? "signed samples are shifted by 32768, so that 0 is mid-grey"
              : "signed samples are read as unsigned");
    }
  }

  /** Returns the band for one of a pixel's samples, or -1 if it is left out. */
  private int bandOf(int sample) {
    return sample < layout.colours ? sample : sample == layout.alpha ? layout.colours : -1;
  }

  /**
   * Signed 16-bit grey is a measurement, such as a height. Other signed files are mostly ordinary
   * pictures with a wrong tag. ImageMagick makes the same distinction.
   */
  private boolean isOffset() {
    return layout.sampleFormat == TiffLayout.SIGNED
        && layout.bits == 16
        && layout.samples == 1
        && layout.photometric != TiffLayout.PALETTE;
  }

  private void store(TiffStrips strips, byte[] strip, int plane, int left, int top, int rows)
      throws IOException {
    int rowBytes = strips.rowBytes();
    int columns = Math.min(strips.width, layout.width - left);
    boolean asStored =
        strips.samples == bands
            && layout.samples == bands
            && layout.sampleFormat != TiffLayout.FLOATING_POINT
            && !isOffset();
    for (int y = 0, row = 0; y < rows; y++, row += rowBytes) {
      int target = ((top - firstRow + y) * layout.width + left) * bands;
      if (asStored && layout.bits == 8) {
        System.arraycopy(strip, row, bytes, target, columns * bands);
      } else if (asStored && layout.bits == 16) {
        ByteBuffer.wrap(strip, row, rowBytes)
            .order(layout.order())
            .asShortBuffer()
            .get(shorts, target, columns * bands);
      } else {
        for (int sample = 0; sample < strips.samples; sample++) {
          int band = bandOf(plane + sample);
          boolean index = band == 0 && layout.photometric == TiffLayout.PALETTE;
          for (int x = 0; band >= 0 && x < columns; x++) {
            long stored =
                unpack(strip, 8L * row + ((long) x * strips.samples + sample) * layout.bits);
            set(target + x * bands + band, index ? (int) stored : scale(stored));
          }
        }
      }
    }
  }

  /** Samples of whole bytes are in the file's byte order, and all others start at the high bit. */
  private long unpack(byte[] strip, long bit) {
    int first = (int) (bit >> 3);
    int last = (int) ((bit + layout.bits - 1) >> 3);
    boolean reversed = layout.directory.littleEndian && layout.bits % 8 == 0;
    long value = 0;
    for (int i = 0; i <= last - first; i++) {
      value = (value << 8) | (strip[reversed ? last - i : first + i] & 0xFF);
    }
    return (value >>> (-(bit + layout.bits) & 7)) & (-1L >>> (64 - layout.bits));
  }

  private int scale(long stored) {
    if (layout.sampleFormat == TiffLayout.FLOATING_POINT) {
      double value = toDouble(stored);
      clipped |= Double.isNaN(value) || value < 0 || value > 1;
      return Math.round((float) Math.max(0, Math.min(1, value)) * white);
    } else if (isOffset()) {
      return (int) stored ^ 0x8000;
    }
    long max = (1L << layout.bits) - 1;
    return (int) (max == white ? stored : (stored * white + max / 2) / max);
  }

  private double toDouble(long stored) {
    if (layout.bits == 64) {
      return Double.longBitsToDouble(stored);
    } else if (layout.bits == 32) {
      return Float.intBitsToFloat((int) stored);
    }
    int exponentBits = layout.bits == 16 ? 5 : 7;
    int fractionBits = layout.bits - 1 - exponentBits;
    int exponent = (int) (stored >> fractionBits) & ((1 << exponentBits) - 1);
    long significand =
        (stored & ((1L << fractionBits) - 1)) + (exponent == 0 ? 0 : 1L << fractionBits);
    int bias = (1 << (exponentBits - 1)) - 1;
    double magnitude =
        Math.scalb((double) significand, Math.max(exponent, 1) - bias - fractionBits);
    return stored >> (layout.bits - 1) == 0 ? magnitude : -magnitude;
  }
}
