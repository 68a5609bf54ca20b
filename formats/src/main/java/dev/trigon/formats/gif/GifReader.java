package dev.trigon.formats.gif;

import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.formats.api.Notice.Kind;
import dev.trigon.formats.io.DamagedException;
import dev.trigon.formats.io.FileBytes;
import dev.trigon.formats.io.Lzw;
import dev.trigon.formats.pixels.ColourTable;
import dev.trigon.formats.pixels.PictureSamples;
import dev.trigon.formats.reading.FormatReader;
import dev.trigon.formats.reading.Reading;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;

/**
 * Reads a GIF's first frame, and the metadata before and after it. TwelveMonkeys has no GIF reader,
 * and the JDK's refuses stray bytes between blocks.
 */
public final class GifReader implements FormatReader {
  private static final int EXTENSION = 0x21;
  private static final int FRAME = 0x2C;
  private static final int TRAILER = 0x3B;
  private static final int INTERLACED = 0x40;
  private static final int HAS_PALETTE = 0x80;
  private static final int SCREEN_FLAGS = 10;
  private static final int PIXEL_ASPECT = 12;
  private static final int FIRST_PALETTE = 13;
  private static final String CONTROL = "\371\4";
  private static final String COMMENT = "\376";
  private static final String ICC = "\377\13ICCRGBG1012";
  private static final String XMP = "\377\13XMP DataXMP";
  private static final String RESOURCES = "\377\13MGK8BIM0000";
  private static final String IPTC = "\377\13MGKIPTC0000";

  /** What follows raw XMP, so that a reader of sub-blocks finds the end from wherever it lands. */
  private static final int XMP_TRAILER_BYTES = 258;

  private final FileBytes input;
  private final long firstBlock;
  private final long frame;
  private final int width;
  private final int height;
  private int transparentIndex = -1;

  public GifReader(FileBytes input) throws IOException {
    this.input = input;
    firstBlock = FIRST_PALETTE + 3L * paletteSize(SCREEN_FLAGS);
    long position = nextBlock(firstBlock);
    while (input.u8(position) == EXTENSION) {
      position = nextBlock(afterSubBlocks(position + 2));
    }
    if (input.u8(position) != FRAME) {
      throw new DamagedException("it has no picture");
    }
    frame = position;
    width = Math.max(u16(6), u16(frame + 1) + u16(frame + 5));
    height = Math.max(u16(8), u16(frame + 3) + u16(frame + 7));
  }

  @Override
  public long pixelCount() {
    return (long) width * height;
  }

  /** The indices and their colours. */
  @Override
  public int heapPerPixel() {
    return 1 + 4;
  }

  @Override
  public Picture read(Reading reading) throws IOException {
    reading.checkSize(width, height);
    reading.checkSize(u16(frame + 5), u16(frame + 7));
    input.require(frame, (long) u16(frame + 5) * u16(frame + 7) / Lzw.MAX_RATIO);
    Picture indices = decode(reading);
    readBlocks(reading);
    if (input.u8(PIXEL_ASPECT) != 0) {
      reading.setPixelAspect((input.u8(PIXEL_ASPECT) + 15) / 64.0);
    }
    Picture pixels = reading.suitProfile(palette().lookUp(indices));
    return PictureSamples.onCanvas(pixels, u16(frame + 1), u16(frame + 3), width, height);
  }

  private void readBlocks(Reading reading) throws IOException {
    try {
      for (long position = firstBlock; ; ) {
        long block = nextBlock(position);
        if (block > position) {
          reading.notice(
              Kind.IRREGULAR_SOURCE, "stray bytes between the blocks of the GIF are passed over");
        }
        if (input.u8(block) == TRAILER) {
          reading.noticeTrailer(input.size() - block - 1);
          return;
        } else if (input.u8(block) == FRAME) {
          if (block != frame) {
            reading.noticeFirstOfSeveral();
          }
          position = afterSubBlocks(codesOf(block) + 1);
        } else {
          position = afterSubBlocks(block + 2);
          readExtension(block + 1, position, reading);
        }
      }
    } catch (EOFException afterThePixels) {
      reading.noticeNoEnd();
    }
  }

  private void readExtension(long label, long end, Reading reading) throws IOException {
    long contents = label + XMP.length();
    if (input.matches(label, CONTROL) && label < frame) {
      transparentIndex = (input.u8(label + 2) & 1) == 0 ? -1 : input.u8(label + 5);
    } else if (input.matches(label, COMMENT)) {
      reading.addComment(metadata(label + 1, reading));
    } else if (input.matches(label, XMP) && end - contents > XMP_TRAILER_BYTES) {
      reading.xmp = reading.metadataBlock(input, contents, end - contents - XMP_TRAILER_BYTES);
    } else if (input.matches(label, ICC)) {
      reading.profile = metadata(contents, reading);
    } else if (input.matches(label, RESOURCES) || input.matches(label, IPTC)) {
      reading.addResources(metadata(contents, reading));
    }
  }

  private byte[] metadata(long start, Reading reading) throws IOException {
    ByteArrayOutputStream whole = new ByteArrayOutputStream();
    for (long block = start; input.u8(block) != 0; block += 1 + input.u8(block)) {
      whole.writeBytes(reading.metadataBlock(input, block + 1, input.u8(block)));
    }
    return whole.toByteArray();
  }

  /** Passes over bytes that start no block, such as the second terminator of some encoders. */
  private long nextBlock(long start) throws IOException {
    for (long position = start; ; position++) {
      int next = input.u8(position);
      if (next == EXTENSION || next == FRAME || next == TRAILER) {
        return position;
      }
    }
  }

  private int paletteSize(long flagsPosition) throws IOException {
    int flags = input.u8(flagsPosition);
    return (flags & HAS_PALETTE) == 0 ? 0 : 2 << (flags & 7);
  }

  /** Returns the position of the byte that precedes a frame's codes and gives their width. */
  private long codesOf(long descriptor) throws IOException {
    return descriptor + 10 + 3L * paletteSize(descriptor + 9);
  }

  private long afterSubBlocks(long start) throws IOException {
    long position = start;
    while (input.u8(position) != 0) {
      position += 1 + input.u8(position);
    }
    return position + 1;
  }

  private int u16(long position) throws IOException {
    return (int) input.littleEndian(position, 2);
  }

  private ColourTable palette() throws IOException {
    boolean local = paletteSize(frame + 9) > 0;
    int size = paletteSize(local ? frame + 9 : SCREEN_FLAGS);
    long position = local ? frame + 10 : FIRST_PALETTE;
    ColourTable palette = new ColourTable();
    for (int i = 0; i < size; i++, position += 3) {
      palette.set(i, input.u8(position), input.u8(position + 1), input.u8(position + 2));
    }
    // A file without a palette leaves the colours to the reader, with black and white first.
    for (int i = 1; size == 0 && i < ColourTable.SIZE; i++) {
      int grey = i == 1 ? 255 : i;
      palette.set(i, grey, grey, grey);
    }
    if (transparentIndex >= 0) {
      palette.setTransparent(transparentIndex);
    }
    return palette;
  }

  private Picture decode(Reading reading) throws IOException {
    int literalBits = input.u8(codesOf(frame));
    ByteArrayOutputStream codes = new ByteArrayOutputStream();
    long block = codesOf(frame) + 1;
    for (; block < input.size() && input.u8(block) != 0; block += 1 + input.u8(block)) {
      codes.writeBytes(input.bytes(block + 1, Math.min(input.u8(block), input.size() - block - 1)));
    }
    Picture indices = reading.allocate(u16(frame + 5), u16(frame + 7), PixelFormat.GREY8);
    if (literalBits < 1
        || literalBits >= Lzw.MAX_BITS
        || !Lzw.decodeGif(codes.toByteArray(), literalBits, indices.bytes())) {
      input.require(block, 1);
      throw new DamagedException("its pixels cannot be decompressed");
    }
    return (input.u8(frame + 9) & INTERLACED) == 0 ? indices : deinterlace(indices);
  }

  private static Picture deinterlace(Picture stored) throws IOException {
    Picture picture = PictureSamples.allocate(stored.width(), stored.height(), stored.format());
    int length = stored.width();
    int from = 0;
    for (int first : new int[] {0, 4, 2, 1}) {
      for (int y = first; y < stored.height(); y += first == 0 ? 8 : 2 * first, from += length) {
        System.arraycopy(stored.bytes(), from, picture.bytes(), y * length, length);
      }
    }
    return picture;
  }
}
