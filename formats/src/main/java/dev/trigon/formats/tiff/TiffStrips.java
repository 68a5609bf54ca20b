package dev.trigon.formats.tiff;

import dev.trigon.PixelFormat;
import dev.trigon.formats.io.DamagedException;
import dev.trigon.formats.io.FileBytes;
import dev.trigon.formats.jpeg.JpegReader;
import dev.trigon.formats.metadata.TiffDirectory.Field;
import dev.trigon.formats.metadata.TiffTags;
import dev.trigon.formats.pixels.RawPicture;
import dev.trigon.formats.reading.Reading;
import java.io.EOFException;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds a TIFF's strips or tiles, which differ only in their shape, and decompresses them. */
final class TiffStrips {
  private static final int ORDINARY_TILE_SIDE = 4096;

  /** The pixels that tiles may have to the right of the picture, besides thrice its own. */
  private static final long MAX_PADDING = 1 << 26;

  private static final int LOWEST_BIT_FIRST = 2;
  private static final int MAX_FILL_BYTES = 256;

  final int width;
  final int height;

  /** The samples of a pixel that one strip holds. */
  final int samples;

  private final FileBytes input;
  private final TiffLayout layout;
  private final @Nullable Field offsets;
  private final @Nullable Field lengths;
  private final TiffJpegs jpegs;
  private final long across;
  private final long down;
  private @Nullable FaxDecoder fax;

  TiffStrips(FileBytes input, TiffLayout layout) throws IOException {
    this.input = input;
    this.layout = layout;
    Map<Integer, Field> fields = layout.directory.fields;
    int stripRows = layout.value(TiffTags.ROWS_PER_STRIP, 0);
    width = layout.value(TiffTags.TILE_WIDTH, layout.width);
    height =
        layout.value(
            TiffTags.TILE_HEIGHT,
            stripRows == 0 ? layout.height : Math.min(stripRows, layout.height));
    samples = layout.planar ? 1 : layout.samples;
    offsets = fields.getOrDefault(TiffTags.TILE_OFFSETS, fields.get(TiffTags.STRIP_OFFSETS));
    lengths =
        fields.getOrDefault(TiffTags.TILE_BYTE_COUNTS, fields.get(TiffTags.STRIP_BYTE_COUNTS));
    if (width == 0 || height == 0) {
      throw new DamagedException("its tiles have no size");
    }
    across = (layout.width - 1L) / width + 1;
    down = (layout.height - 1L) / height + 1;
    long maxWidth = 2L * layout.width + ORDINARY_TILE_SIDE;
    long maxHeight = 2L * layout.height + ORDINARY_TILE_SIDE;
    if (width > maxWidth
        || height > maxHeight
        || across * width - 4L * layout.width > MAX_PADDING / layout.height) {
      throw new DamagedException("its tiles are far larger than the picture");
    }
    jpegs = new TiffJpegs(input, maxWidth, maxHeight, layout.planar ? layout.samples : 1);
    if (layout.isJpeg()) {
      jpegs.check(layout.directory, offsets, lengths);
    }
  }

  /** Checks, before memory is allocated, that the file can hold the pixels that it claims. */
  void checkPresent() throws IOException {
    if (layout.compression == TiffLayout.UNCOMPRESSED) {
      input.require(0, (long) layout.width * layout.height / 8 * layout.bits);
    } else if (layout.isFax() || layout.compression == TiffLayout.OLD_JPEG) {
      for (long i = 0;
          offsets != null && lengths != null && i < Math.min(offsets.count(), lengths.count());
          i++) {
        input.require(layout.directory.integer(offsets, i), layout.directory.integer(lengths, i));
      }
    }
    if (layout.compression == TiffLayout.OLD_JPEG) {
      input.require(0, JpegReader.leastBytes(0, (long) layout.width * layout.height));
      return;
    }
    if (offsets == null || offsets.count() / (layout.samples / samples) < across * down) {
      throw new DamagedException("some of its strips or tiles are missing");
    }
    for (long index = 0; !isSeekable() && index < across * down; index++) {
      int rows = (int) Math.min(height, layout.height - index / across * height);
      if (lengthOf(index) < leastBytes(rows)) {
        throw shortStrip(index);
      }
    }
  }

  /** Returns a length that so many rows of a first plane's strip have at their best compression. */
  private long leastBytes(int rows) throws IOException {
    if (layout.isJpeg()) {
      return JpegReader.leastBytes(0, (long) width * rows);
    } else if (layout.isFax()) {
      return rows / 8;
    }
    return TiffCompression.leastBytes(
        layout.compression,
        layout.isSubsampled() && !layout.planar ? subsampledBytes(rows) : (long) rows * rowBytes());
  }

  private long startOf(long index) throws IOException {
    long start = layout.directory.integer(Objects.requireNonNull(offsets), index);
    if (start == 0) {
      throw new DamagedException("some of its strips or tiles are missing");
    }
    input.require(start, 1);
    return start;
  }

  private long statedLengthOf(long index) throws IOException {
    return lengths == null || index >= lengths.count()
        ? 0
        : layout.directory.integer(lengths, index);
  }

  /** Some programs give no length, or too large a one for the last strip. */
  private long lengthOf(long index) throws IOException {
    long start = startOf(index);
    long stated = statedLengthOf(index);
    return stated == 0 || !input.has(start, stated) ? input.size() - start : stated;
  }

  private IOException shortStrip(long index) throws IOException {
    return input.has(startOf(index), Math.max(statedLengthOf(index), lengthOf(index) + 1))
        ? new DamagedException("a strip of its pixels ends early or cannot be decompressed")
        : new EOFException();
  }

  /** Returns the bytes in a row of a strip, which starts on a whole byte. */
  int rowBytes() throws IOException {
    return arraySize(((long) width * samples * layout.bits + 7) / 8);
  }

  /** Returns whether any rows of a strip can be read without those above them. */
  boolean isSeekable() {
    return layout.compression == TiffLayout.UNCOMPRESSED && !layout.isSubsampled();
  }

  /** Returns the number of rows that can only be decoded together. */
  int leastRows() {
    return isSeekable() ? 1 : height;
  }

  /** Returns the picture if its strips are whole, adjoin and need no conversion, or else null. */
  @Nullable RawPicture asRawPicture() throws IOException {
    boolean plain =
        isSeekable()
            && (layout.photometric == TiffLayout.RGB
                || layout.photometric == TiffLayout.BLACK_IS_ZERO)
            && (layout.bits == 8 || layout.bits == 16)
            && layout.sampleFormat != TiffLayout.SIGNED
            && layout.sampleFormat != TiffLayout.FLOATING_POINT
            && layout.predictor <= 1
            && !layout.premultiplied
            && layout.value(TiffTags.FILL_ORDER, 1) != LOWEST_BIT_FIRST
            && samples == layout.samples
            && samples == layout.bands()
            && width == layout.width;
    if (!plain || offsets == null || lengths == null || lengths.count() < down) {
      return null;
    }
    long start = layout.directory.integer(offsets, 0);
    for (long i = 0; i < down; i++) {
      long top = i * height;
      if (layout.directory.integer(offsets, i) != start + top * rowBytes()
          || layout.directory.integer(lengths, i)
              < Math.min(height, layout.height - top) * rowBytes()) {
        return null;
      }
    }
    return start > 0 && input.has(start, (long) layout.height * rowBytes())
        ? new RawPicture(
            input,
            start,
            layout.order(),
            width,
            layout.height,
            PixelFormat.of(samples, layout.bits))
        : null;
  }

  /**
   * Returns rows of the strip that holds a pixel, from that pixel's row on. Unless the strips are
   * seekable, that row must be the strip's first.
   */
  byte[] read(int plane, int left, int top, int rows, Reading reading) throws IOException {
    long index = (plane * down + top / height) * across + left / width;
    long start = startOf(index);
    long length = lengthOf(index);
    boolean subsampled = layout.isSubsampled() && (plane > 0 || !layout.planar);
    byte[] raw;
    if (layout.compression == TiffLayout.JPEG) {
      raw = jpegs.decode(layout, this, start, length, rows, reading);
    } else if (layout.isFax()) {
      fax = fax == null ? new FaxDecoder(layout, width) : fax;
      // No line needs a byte for each pixel, besides its fill bits, and strips may overlap.
      long most = 8L * arraySize((long) rows * rowBytes()) + MAX_FILL_BYTES * (rows + 1L);
      raw = fax.decode(stored(start, Math.min(length, most)), rows, rowBytes(), reading);
    } else {
      int size = arraySize(subsampled ? subsampledBytes(rows) : (long) rows * rowBytes());
      raw =
          layout.compression == TiffLayout.UNCOMPRESSED
              ? copy(
                  start,
                  across * down == 1 ? input.size() - start : length,
                  (long) (top % height) * rowBytes(),
                  size)
              // No encoder needs four times the raw size, and strips may overlap.
              : TiffCompression.decode(
                  layout.compression, stored(start, Math.min(length, 4L * size + 1024)), size);
    }
    if (raw == null) {
      throw shortStrip(index);
    }
    int step = subsampled ? unitsAcross() : rowBytes();
    for (int row = 0; layout.predictor > 1 && row < raw.length; row += step) {
      TiffCompression.undoPredictor(layout, raw, row, step, samples);
    }
    return subsampled ? upsample(raw, rows) : raw;
  }

  private byte @Nullable [] copy(long start, long length, long skipped, int size)
      throws IOException {
    return skipped + size > length ? null : stored(start + skipped, size);
  }

  private byte[] stored(long start, long length) throws IOException {
    byte[] bytes = input.bytes(start, length);
    if (layout.value(TiffTags.FILL_ORDER, 1) == LOWEST_BIT_FIRST) {
      for (int i = 0; i < bytes.length; i++) {
        bytes[i] = (byte) (Integer.reverse(bytes[i]) >>> 24);
      }
    }
    return bytes;
  }

  private static int arraySize(long bytes) throws IOException {
    if (bytes > FileBytes.MAX_ARRAY) {
      throw new IOException("a strip of " + bytes + " bytes is too long to hold in memory");
    }
    return (int) bytes;
  }

  /**
   * Subsampled YCbCr is stored in units: a block of luma, then one Cb and one Cr. In a plane of
   * chroma, a unit is one sample.
   */
  private int unitBytes() {
    return layout.planar ? 1 : layout.chromaWidth * layout.chromaHeight + 2;
  }

  private int unitsAcross() {
    return (width - 1) / layout.chromaWidth + 1;
  }

  private long subsampledBytes(int rows) {
    return (long) unitsAcross() * ((rows - 1) / layout.chromaHeight + 1) * unitBytes();
  }

  private byte[] upsample(byte[] units, int rows) throws IOException {
    byte[] full = new byte[arraySize((long) rows * rowBytes())];
    for (int y = 0, at = 0; y < rows; y++) {
      for (int x = 0; x < width; x++) {
        int unit = (y / layout.chromaHeight * unitsAcross() + x / layout.chromaWidth) * unitBytes();
        if (!layout.planar) {
          full[at++] =
              units[unit + y % layout.chromaHeight * layout.chromaWidth + x % layout.chromaWidth];
          full[at++] = units[unit + unitBytes() - 2];
        }
        full[at++] = units[unit + unitBytes() - 1];
      }
    }
    return full;
  }
}
