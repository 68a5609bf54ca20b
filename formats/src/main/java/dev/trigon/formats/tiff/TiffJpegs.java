package dev.trigon.formats.tiff;

import dev.trigon.Picture;
import dev.trigon.formats.io.DamagedException;
import dev.trigon.formats.io.FileBytes;
import dev.trigon.formats.jpeg.JpegReader;
import dev.trigon.formats.jpeg.JpegSegments;
import dev.trigon.formats.metadata.TiffDirectory;
import dev.trigon.formats.metadata.TiffDirectory.Field;
import dev.trigon.formats.metadata.TiffTags;
import dev.trigon.formats.pixels.PictureSamples;
import dev.trigon.formats.reading.Reading;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Decodes the JPEG streams in a TIFF, and holds them to the limits, since each states its size. */
final class TiffJpegs {
  private static final int MAX_TABLE_BYTES = 1 << 16;
  private static final int MAX_SIDE = 0xFFFF;

  /** The longest side of JPEG's minimum coded unit, up to which a strip may be padded. */
  private static final int UNIT = 32;

  private final FileBytes input;
  private final long maxWidth;
  private final long maxHeight;

  /** Streams may overlap, so that a small file could take hours to look through. */
  private long allowance;

  /**
   * What all strips together may have beyond their own size. They may share one stream, which would
   * otherwise be read and decoded whole for each.
   */
  private long spareBytes;

  private long sparePixels;

  TiffJpegs(FileBytes input, long maxWidth, long maxHeight, int planes) {
    spareBytes = 4 * input.size();
    sparePixels = planes * Math.min(maxWidth, MAX_SIDE) * Math.min(maxHeight, MAX_SIDE);
    this.input = input;
    this.maxWidth = maxWidth;
    this.maxHeight = maxHeight;
    allowance = 4 * input.size();
  }

  /** Checks the strips or tiles, and the one stream that the old style of JPEG may have. */
  void check(TiffDirectory directory, @Nullable Field offsets, @Nullable Field lengths)
      throws IOException {
    boolean newStyle = directory.integer(TiffTags.COMPRESSION, 0) == TiffLayout.JPEG;
    Map<Long, Long> streams = new HashMap<>();
    for (long i = 0; offsets != null && i < offsets.count(); i++) {
      long length =
          lengths != null && i < lengths.count() ? directory.integer(lengths, i) : input.size();
      streams.merge(directory.integer(offsets, i), length, Math::max);
    }
    streams.put(directory.integer(TiffTags.JPEG_STREAM, 0), input.size());
    for (Map.Entry<Long, Long> stream : streams.entrySet()) {
      long start = stream.getKey();
      if (start != 0 && input.has(start, 2) && (newStyle || input.matches(start, "\377\330"))) {
        long length = stream.getValue();
        checkStream(start, length > 0 && input.has(start, length) ? start + length : input.size());
      }
    }
  }

  private void checkStream(long start, long end) throws IOException {
    JpegSegments segments = new JpegSegments(input, start, end);
    int scans = 0;
    while (hasNext(segments)) {
      if (segments.marker() == JpegSegments.SOS) {
        scans++;
      } else if (segments.isFrame() && scans == 0) {
        checkFrame(segments);
      }
    }
    JpegReader.checkScans(scans);
    allowance -= segments.searched() - start;
    if (allowance < 0) {
      throw new DamagedException("its JPEG strips overlap");
    }
  }

  private static boolean hasNext(JpegSegments segments) throws IOException {
    try {
      return segments.next() && segments.marker() != JpegSegments.EOI;
    } catch (EOFException cut) {
      // The old style goes on in the next strip. A true cut is the decoder's to find.
      return false;
    }
  }

  private void checkFrame(JpegSegments frame) throws IOException {
    long height = input.bigEndian(frame.start() + 1, 2);
    long width = input.bigEndian(frame.start() + 3, 2);
    if (width > maxWidth || height > maxHeight) {
      throw new DamagedException("a JPEG strip in it is far larger than the picture");
    }
    input.require(0, JpegReader.leastBytes(frame.marker(), width * height));
  }

  /** Returns whether {@link #decode} has turned the file's YCbCr into RGB. */
  static boolean convertsToRgb(TiffLayout layout) {
    return layout.compression == TiffLayout.JPEG && !layout.planar && layout.bits == 8;
  }

  /** Returns the first rows of a strip, as they would be stored without compression. */
  byte[] decode(
      TiffLayout layout, TiffStrips strips, long start, long length, int rows, Reading reading)
      throws IOException {
    long padded = (strips.width + (long) UNIT) * (strips.height + (long) UNIT);
    // No encoder needs four times the raw size, but a strip may hold metadata too.
    long usual = 4 * Math.min(padded, Integer.MAX_VALUE) * strips.samples * layout.bits / 8;
    long taken = Math.min(length, usual + spareBytes);
    spareBytes -= Math.max(0, taken - usual);
    byte[] stream = withTables(input, layout.directory, input.bytes(start, taken));
    JpegReader jpeg = new JpegReader(new FileBytes(stream));
    sparePixels -= Math.max(0, jpeg.pixelCount() - padded);
    if (sparePixels < 0) {
      throw new DamagedException("its JPEG strips are far larger than the picture");
    }
    Picture strip = jpeg.readComponents(reading);
    if (strip.width() < strips.width
        || strip.height() < rows
        || strip.format().channels() != strips.samples
        || strip.format().bits() != layout.bits) {
      throw new DamagedException("a JPEG strip in it does not fit the picture");
    }
    // Some programs call the file RGB and still write an ordinary JPEG.
    boolean ycbcr =
        layout.photometric == TiffLayout.YCBCR
            || (layout.photometric == TiffLayout.RGB && strips.samples == 3 && jpeg.showsYcbcr());
    for (int i = 0;
        ycbcr && convertsToRgb(layout) && i < strip.bytes().length;
        i += strips.samples) {
      JpegReader.ycbcrToRgb(strip.bytes(), i);
    }
    ByteBuffer row = ByteBuffer.allocate(PictureSamples.rowBytes(strip)).order(layout.order());
    byte[] raw = new byte[Math.multiplyExact(rows, strips.rowBytes())];
    for (int y = 0; y < rows; y++) {
      PictureSamples.copyRow(strip, y, row);
      row.get(0, raw, y * strips.rowBytes(), strips.rowBytes());
    }
    return raw;
  }

  /** Puts the tables that all strips share, which are a JPEG without pixels, before a strip. */
  private static byte[] withTables(FileBytes input, TiffDirectory directory, byte[] stream)
      throws IOException {
    Field tables = directory.fields.get(TiffTags.JPEG_TABLES);
    if (tables == null || tables.length() <= 4) {
      return stream;
    }
    ByteArrayOutputStream whole = new ByteArrayOutputStream();
    JpegSegments segments =
        new JpegSegments(
            input,
            tables.position(),
            tables.position() + Math.min(tables.length(), MAX_TABLE_BYTES));
    long end = tables.position() + 2;
    while (hasNext(segments)) {
      if (segments.isFrame() || segments.marker() == JpegSegments.SOS) {
        throw new DamagedException("its JPEG tables hold a picture");
      }
      end = segments.searched();
    }
    whole.writeBytes(input.bytes(tables.position(), end - tables.position()));
    int skipped = Math.min(2, stream.length);
    whole.write(stream, skipped, stream.length - skipped);
    return whole.toByteArray();
  }
}
