package dev.trigon.formats.png;

import dev.trigon.Picture;
import dev.trigon.formats.api.Notice.Kind;
import dev.trigon.formats.io.DamagedException;
import dev.trigon.formats.io.FileBytes;
import dev.trigon.formats.reading.FormatReader;
import dev.trigon.formats.reading.Reading;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/**
 * Reads PNG row by row into the picture. Unlike the JDK's reader it checks the checksums, and it
 * starts without AWT.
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

  @Override
  public Picture read(Reading reading) throws IOException {
    reading.checkSize(width, height);
    input.require(0, pixelCount() / 8 / MAX_DEFLATE_RATIO * pixels.bitsPerPixel());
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
    Picture picture = reading.allocate(width, height, pixels.format(!metadata.needsColour()));
    Inflater inflater = new Inflater();
    try {
      for (int[] pass : interlaced ? ADAM7_PASSES : ONE_PASS) {
        readPass(inflater, picture, pass, metadata);
      }
      checkStream(inflater, metadata, reading);
    } catch (DataFormatException e) {
      throw new DamagedException("its pixels cannot be decompressed", e);
    } finally {
      inflater.end();
    }
    readToEnd(metadata, reading);
    metadata.finish(picture.format());
    return picture;
  }

  /** Reaches the checksums that vouch for the pixels, as far as the file has them. */
  private void checkStream(Inflater inflater, PngMetadata metadata, Reading reading)
      throws IOException, DataFormatException {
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

  private void readPass(Inflater inflater, Picture picture, int[] pass, PngMetadata metadata)
      throws IOException, DataFormatException {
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
    byte[] above = new byte[row.length];
    for (int y = top; y < height; y += down) {
      // The filter's number lands on the last byte of the padding.
      if (!inflate(inflater, row, step - 1, metadata)) {
        throw new DamagedException("its pixels end in row " + y + " of " + height);
      }
      int filter = row[step - 1] & 0xFF;
      row[step - 1] = 0;
      PngFilters.undo(filter, row, above, step);
      pixels.store(row, step, picture, y, left, across);
      byte[] spare = above;
      above = row;
      row = spare;
    }
  }

  /** Fills the target from an offset on, and returns false if the pixel data ends first. */
  private boolean inflate(Inflater inflater, byte[] target, int offset, PngMetadata metadata)
      throws IOException, DataFormatException {
    for (int filled = offset; filled < target.length; ) {
      int count = inflater.inflate(target, filled, target.length - filled);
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
