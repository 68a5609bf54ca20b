package dev.trigon.formats.bmp;

import dev.trigon.Picture;
import dev.trigon.formats.api.Notice.Kind;
import dev.trigon.formats.io.DamagedException;
import dev.trigon.formats.io.FileBytes;
import dev.trigon.formats.metadata.IccProfiles;
import dev.trigon.formats.pixels.ColourTable;
import dev.trigon.formats.reading.FormatReader;
import dev.trigon.formats.reading.Reading;
import java.io.IOException;
import java.util.Arrays;
import java.util.Set;

/**
 * Reads a BMP's header, palette and metadata, and refuses the kinds that it does not know.
 * TwelveMonkeys misreads or refuses valid files with the newer headers.
 */
public final class BmpReader implements FormatReader {
  private static final int OS2_HEADER_BYTES = 12;
  private static final int V3_HEADER_BYTES = 56;
  private static final int V4_HEADER_BYTES = 108;

  /** Windows's five headers. Those of OS/2 2.x have from 16 to 64 bytes. */
  private static final Set<Long> WINDOWS_HEADERS = Set.of(40L, 52L, 56L, 108L, 124L);

  private static final Set<Integer> DEPTHS = Set.of(1, 2, 4, 8, 16, 24, 32);
  private static final int UNCOMPRESSED = 0;
  private static final int RLE8 = 1;
  private static final int RLE4 = 2;
  private static final int BIT_FIELDS = 3;
  private static final int JPEG = 4;
  private static final int PNG = 5;
  private static final int ALPHA_BIT_FIELDS = 6;
  private static final int CALIBRATED = 0;
  private static final int LINKED_PROFILE = 0x4C494E4B;

  private final FileBytes input;
  private final long headerBytes;
  private final long width;
  private final long signedHeight;
  private final int bits;
  private final long compression;

  public BmpReader(FileBytes input) throws IOException {
    this.input = input;
    headerBytes = input.littleEndian(BmpWriter.FILE_HEADER_BYTES, 4);
    boolean os2 = headerBytes == OS2_HEADER_BYTES;
    if (!os2 && !WINDOWS_HEADERS.contains(headerBytes) && (headerBytes < 16 || headerBytes > 64)) {
      throw unsupported("a header of " + headerBytes + " bytes");
    }
    width = os2 ? field(4, 2) : (int) field(4, 4);
    signedHeight = os2 ? field(6, 2) : (int) field(8, 4);
    bits = (int) field(os2 ? 10 : 14, 2);
    compression = field(16, 4);
  }

  /** Returns a field of the header, or 0 if this header ends before it. */
  private long field(int offset, int length) throws IOException {
    return offset + length > headerBytes
        ? 0
        : input.littleEndian(BmpWriter.FILE_HEADER_BYTES + offset, length);
  }

  private static IOException unsupported(String feature) {
    return new IOException("BMP with " + feature + " is not supported");
  }

  @Override
  public long pixelCount() {
    return width * Math.abs(signedHeight);
  }

  /** Colours and alpha, or indices and their colours. Bit fields may be deep. */
  @Override
  public int heapPerPixel() {
    return compression >= BIT_FIELDS && bits == 32 ? 6 : 4;
  }

  @Override
  public Picture read(Reading reading) throws IOException {
    reading.oneBit = bits == 1;
    reading.checkSize(width, Math.abs(signedHeight));
    checkSupported();
    long palette = BmpWriter.FILE_HEADER_BYTES + Math.max(headerBytes, masksEnd());
    int entryBytes = headerBytes == OS2_HEADER_BYTES ? 3 : 4;
    long colours = field(32, 4) == 0 && bits <= 8 ? 1L << bits : field(32, 4);
    long start = input.littleEndian(10, 4);
    if (start == 0) {
      start = palette + colours * entryBytes;
    } else if (start < palette) {
      throw new DamagedException("its pixels start within its header");
    }
    BmpPixels pixels = new BmpPixels(input, start, (int) width, (int) signedHeight, bits);
    Picture picture;
    if (bits > 8) {
      picture = readColours(pixels, reading);
    } else {
      Picture indices =
          compression == UNCOMPRESSED ? pixels.readIndices() : pixels.readRuns(reading);
      picture =
          palette(palette, Math.min(colours, (start - palette) / entryBytes), entryBytes)
              .lookUp(indices);
    }
    readMetadata(pixels.end(), reading);
    return reading.suitProfile(picture);
  }

  private void checkSupported() throws IOException {
    if (compression >= BIT_FIELDS && !WINDOWS_HEADERS.contains(headerBytes)) {
      throw unsupported("OS/2's Huffman or 24-bit run-length coding");
    } else if (compression == JPEG || compression == PNG) {
      throw new IOException("BMP that wraps a JPEG or PNG for a printer is not supported");
    } else if (compression > ALPHA_BIT_FIELDS) {
      throw unsupported("compression " + compression);
    } else if (!DEPTHS.contains(bits)) {
      throw unsupported(bits + " bits in a pixel");
    } else if ((compression == RLE8 && bits != 8)
        || (compression == RLE4 && bits != 4)
        || (compression >= BIT_FIELDS && bits <= 8)) {
      throw new DamagedException("its compression does not suit " + bits + " bits in a pixel");
    }
  }

  /** Returns where the masks in use end. They follow a header that is too short to hold them. */
  private int masksEnd() {
    if (compression < BIT_FIELDS) {
      return 0;
    }
    return compression == ALPHA_BIT_FIELDS || headerBytes >= V3_HEADER_BYTES
        ? V3_HEADER_BYTES
        : V3_HEADER_BYTES - 4;
  }

  private Picture readColours(BmpPixels pixels, Reading reading) throws IOException {
    if (compression != UNCOMPRESSED) {
      int[] masks = new int[(masksEnd() - BmpWriter.INFO_HEADER_BYTES) / 4];
      for (int i = 0; i < masks.length; i++) {
        masks[i] =
            (int)
                input.littleEndian(
                    BmpWriter.FILE_HEADER_BYTES + BmpWriter.INFO_HEADER_BYTES + 4L * i, 4);
      }
      if (Arrays.stream(masks).anyMatch(mask -> Integer.bitCount(mask) > 16)) {
        reading.notice(Kind.DEPTH, "the samples are reduced to 16 bits");
      }
      return pixels.readFields(
          masks.length == 4 && masks[3] == 0 ? Arrays.copyOf(masks, 3) : masks);
    } else if (bits == 16) {
      return pixels.readFields(0x7C00, 0x3E0, 0x1F);
    }
    // Without bit fields the masks do not count, and the fourth byte is unused. But programs that
    // know only the 40-byte header keep alpha there.
    if (bits == 32 && headerBytes == BmpWriter.INFO_HEADER_BYTES && pixels.fourthByteIsEverNot(0)) {
      return pixels.readFields(0xFF0000, 0xFF00, 0xFF, 0xFF000000);
    } else if (bits == 32 && pixels.fourthByteIsEverNot(0) && pixels.fourthByteIsEverNot(255)) {
      reading.notice(
          Kind.CHANNEL,
          "a fourth channel, which the header does not declare as alpha, is left out");
    }
    return pixels.readFields(0xFF0000, 0xFF00, 0xFF);
  }

  private ColourTable palette(long start, long colours, int entryBytes) throws IOException {
    if (colours == 0) {
      throw new DamagedException("it has no palette");
    }
    ColourTable palette = new ColourTable();
    for (int i = 0; i < Math.min(colours, 1L << bits); i++) {
      long entry = start + (long) i * entryBytes;
      palette.set(i, input.u8(entry + 2), input.u8(entry + 1), input.u8(entry));
    }
    return palette;
  }

  private void readMetadata(long pixelsEnd, Reading reading) throws IOException {
    int across = (int) field(24, 4);
    int down = (int) field(28, 4);
    reading.setDensityPerMetre(across, down);
    long end = Math.max(pixelsEnd, input.littleEndian(2, 4));
    long space = headerBytes == BmpWriter.V5_HEADER_BYTES ? field(56, 4) : 0;
    long profile = BmpWriter.FILE_HEADER_BYTES + field(112, 4);
    if (headerBytes >= V4_HEADER_BYTES && field(56, 4) == CALIBRATED && field(60, 4) != 0) {
      reading.notice(Kind.COLOUR_SPACE, "the calibrated primaries and gamma are left out");
    } else if (space == LINKED_PROFILE) {
      reading.notice(Kind.COLOUR_SPACE, "the colour profile is in another file, and is left out");
    } else if (space == BmpWriter.EMBEDDED_PROFILE && !input.has(profile, field(116, 4))) {
      reading.notice(IccProfiles.LEFT_OUT);
    } else if (space == BmpWriter.EMBEDDED_PROFILE) {
      reading.profile = reading.metadataBlock(input, profile, field(116, 4));
      end = Math.max(end, profile + field(116, 4));
    }
    if (pixelsEnd > input.size()) {
      reading.noticeNoEnd();
    }
    reading.noticeTrailer(input.size() - end);
  }
}
