package dev.trigon.formats.png;

import dev.trigon.BandSource;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.formats.api.Notice.Kind;
import dev.trigon.formats.io.DamagedException;
import dev.trigon.formats.io.FileBytes;
import dev.trigon.formats.pixels.PictureSamples;
import dev.trigon.formats.reading.FormatReader;
import dev.trigon.formats.reading.Reading;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/**
 * Reads PNG row by row. Unlike the JDK's reader it checks the checksums, and it starts without AWT.
 */
public final class PngReader implements FormatReader {
  /** Left, top, step across and step down of each pass. */
  private static final int[][] ONE_PASS = {{0, 0, 1, 1}};

  private static final int[][] ADAM7_PASSES = {
    {0, 0, 8, 8}, {4, 0, 8, 8}, {0, 4, 4, 8}, {2, 0, 4, 4}, {0, 2, 2, 4}, {1, 0, 2, 2}, {0, 1, 1, 2}
  };
  private static final int MAX_DEFLATE_RATIO = 1032;

  private final FileBytes input;
  private final PngChunks chunks;
  private final int width;
  private final int height;
  private final PngPixels pixels;
  private final boolean interlaced;
  private final byte[] compressed = new byte[1 << 16];

  /** The last row that was read, which the next one's filter refers to. */
  private byte[] above = {};

  public PngReader(FileBytes input) throws IOException {
    this.input = input;
    chunks = new PngChunks(input);
    String first = chunks.next();
    if (first.equals("CgBI")) {
      throw new IOException("Apple's CgBI variant of PNG is not supported");
    } else if (!first.equals("IHDR")) {
      throw new DamagedException("it does not start with a header");
    }
    ByteBuffer header = ByteBuffer.wrap(chunks.contents(13, 13));
    width = header.getInt();
    height = header.getInt();
    pixels = new PngPixels(header.get() & 0xFF, header.get() & 0xFF);
    int methods = header.getShort();
    int interlace = header.get() & 0xFF;
    if (methods != 0 || interlace > 1) {
      throw new DamagedException("its header names an unknown method");
    }
    interlaced = interlace == 1;
  }

  @Override
  public long pixelCount() {
    return (long) Math.max(width, 0) * height;
  }

  /** Exif may yet exchange the sides. */
  @Override
  public long pixelsHeld(int rows) {
    return interlaced ? pixelCount() : (long) Math.max(width, height) * rows;
  }

  @Override
  public int heapPerPixel() {
    return pixels.isIndexed() ? 4 : (pixels.bitsPerPixel() + 7) / 8;
  }

  @Override
  public BandSource read(Reading reading) throws IOException {
    reading.checkSize(width, height);
    input.require(0, pixelCount() / 8 / MAX_DEFLATE_RATIO * pixels.bitsPerPixel());
    reading.oneBit = pixels.bitsPerPixel() == 1;
    PngMetadata metadata = new PngMetadata(reading);
    while (!chunks.next().equals("IDAT")) {
      switch (chunks.type()) {
        case "PLTE" -> {
          if (pixels.isIndexed()) {
            pixels.setPalette(chunks.contents(3, 768));
          } else {
            metadata.read(chunks);
          }
        }
        case "tRNS" -> {
          if (!pixels.setTransparency(chunks.contents(0, 1 << 16))) {
            reading.notice(
                Kind.CHANNEL, "the tRNS chunk does not suit the colour type, and is left out");
          }
        }
        case "IEND" -> throw new DamagedException("it has no pixels");
        default -> metadata.read(chunks);
      }
    }
    PixelFormat format = pixels.format(!metadata.needsColour());
    BandSource picture;
    Inflater inflater = new Inflater();
    try {
      picture =
          reading.store.keep(
              height,
              (long) width * PictureSamples.pixelBytes(format),
              interlaced ? height : 1,
              (top, rows) -> {
                Picture band = reading.allocate(width, rows, format);
                for (int[] pass : interlaced ? ADAM7_PASSES : ONE_PASS) {
                  readPass(inflater, band, top, pass, metadata);
                }
                return band;
              });
      checkStream(inflater, metadata, reading);
    } finally {
      inflater.end();
    }
    readToEnd(metadata, reading);
    metadata.finish(picture.format());
    return picture;
  }

  /** Reaches the checksums that vouch for the pixels, as far as the file has them. */
  private void checkStream(Inflater inflater, PngMetadata metadata, Reading reading)
      throws IOException {
    try {
      if (inflate(inflater, new byte[1], 0, metadata)) {
        reading.notice(Kind.EXTRA_DATA, "surplus data after the last row is left out");
      } else if (!inflater.finished()) {
        reading.noticeNoEnd();
      }
      while (chunks.type().equals("IDAT") && chunks.remaining() > 0) {
        chunks.read(compressed);
      }
    } catch (EOFException cut) {
      reading.noticeNoEnd();
    }
  }

  /** Reads the chunks after the pixels, where no damage keeps the picture from being used. */
  private void readToEnd(PngMetadata metadata, Reading reading) throws IOException {
    try {
      while (!chunks.type().equals("IEND")) {
        if (!chunks.next().equals("IDAT") && !chunks.type().equals("IEND")) {
          metadata.read(chunks);
        }
      }
      if (!chunks.isIntact()) {
        throw new EOFException();
      }
      reading.noticeTrailer(input.size() - chunks.after());
    } catch (EOFException | DamagedException e) {
      reading.noticeNoEnd();
      reading.noticeTrailer(input.size() - chunks.start());
    }
  }

  /** Reads a pass's rows in the band that starts at {@code first}. */
  private void readPass(
      Inflater inflater, Picture band, int first, int[] pass, PngMetadata metadata)
      throws IOException {
    int left = pass[0];
    int top = pass[1];
    int across = pass[2];
    int down = pass[3];
    if (left >= width) {
      return;
    }
    long columns = (width - left + across - 1L) / across;
    int step = (pixels.bitsPerPixel() + 7) / 8;
    byte[] row = new byte[step + (int) ((columns * pixels.bitsPerPixel() + 7) / 8)];
    if (first == 0) {
      above = new byte[row.length];
    }
    for (int y = first + top; y < first + band.height(); y += down) {
      // The filter's number lands on the last byte of the padding.
      if (!inflate(inflater, row, step - 1, metadata)) {
        throw new DamagedException("its pixels end in row " + y + " of " + height);
      }
      int filter = row[step - 1] & 0xFF;
      row[step - 1] = 0;
      PngFilters.undo(filter, row, above, step);
      pixels.store(row, step, band, y - first, left, across);
      byte[] spare = above;
      above = row;
      row = spare;
    }
  }

  /** Fills the target from an offset on, and returns false if the pixel data ends first. */
  private boolean inflate(Inflater inflater, byte[] target, int offset, PngMetadata metadata)
      throws IOException {
    for (int filled = offset; filled < target.length; ) {
      int count;
      try {
        count = inflater.inflate(target, filled, target.length - filled);
      } catch (DataFormatException e) {
        throw new DamagedException("its pixels cannot be decompressed", e);
      }
      filled += count;
      if (count == 0) {
        if (inflater.finished() || inflater.needsDictionary()) {
          return false;
        }
        while (chunks.remaining() == 0 || !chunks.type().equals("IDAT")) {
          if (chunks.next().equals("IEND")) {
            return false;
          } else if (!chunks.type().equals("IDAT")) {
            metadata.read(chunks);
          }
        }
        inflater.setInput(compressed, 0, chunks.read(compressed));
      }
    }
    return true;
  }
}
