package dev.trigon.formats.webp;

import dev.trigon.Picture;
import dev.trigon.formats.api.Notice.Kind;
import dev.trigon.formats.io.DamagedException;
import dev.trigon.formats.io.FileBytes;
import dev.trigon.formats.pixels.PictureSamples;
import dev.trigon.formats.reading.FormatReader;
import dev.trigon.formats.reading.Reading;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Reads WebP's container: the canvas, the first frame's chunks and the metadata. TwelveMonkeys has
 * faults in both codings, which the packages vp8 and vp8l name.
 */
public final class WebpReader implements FormatReader {
  private static final int FIRST_CHUNK = 12;
  private static final int FRAME_HEADER_BYTES = 16;
  private static final int SIDE_MASK = (1 << 14) - 1;

  private record Chunk(String type, long start, long length) {
    long next() {
      return start + length + (length & 1);
    }
  }

  private final FileBytes input;
  private final long end;
  private final int width;
  private final int height;
  private @Nullable Chunk colour;
  private @Nullable Chunk alpha;
  private int frames;
  private int left;
  private int top;

  public WebpReader(FileBytes input) throws IOException {
    this.input = input;
    end = 8 + input.littleEndian(4, 4);
    Chunk first = chunkAt(FIRST_CHUNK);
    boolean extended = first.type().equals("VP8X");
    width = extended ? 1 + u24(first.start() + 4) : side(first, 0);
    height = extended ? 1 + u24(first.start() + 7) : side(first, 1);
  }

  private Chunk chunkAt(long position) throws IOException {
    return new Chunk(input.latin1(position, 4), position + 8, input.littleEndian(position + 4, 4));
  }

  /** Returns the width (axis 0) or the height (axis 1) in the header of a chunk of pixels. */
  private int side(Chunk pixels, int axis) throws IOException {
    if (pixels.type().equals("VP8L") && input.matches(pixels.start(), "/")) {
      return 1 + ((int) (input.littleEndian(pixels.start() + 1, 4) >> (14 * axis)) & SIDE_MASK);
    } else if (pixels.type().equals("VP8 ") && input.matches(pixels.start() + 3, "\235\1*")) {
      return (int) input.littleEndian(pixels.start() + 6 + 2L * axis, 2) & SIDE_MASK;
    }
    input.require(pixels.start(), pixels.length());
    throw new DamagedException("its pixels have no header");
  }

  private int u24(long position) throws IOException {
    return (int) input.littleEndian(position, 3);
  }

  @Override
  public long pixelCount() {
    return (long) width * height;
  }

  /** The decoder's planes or integers, and the picture. */
  @Override
  public int heapPerPixel() throws IOException {
    return input.matches(FIRST_CHUNK, "VP8 ") ? 2 + 3 : 4 + 4;
  }

  @Override
  public Picture read(Reading reading) throws IOException {
    reading.checkSize(width, height);
    readChunks(FIRST_CHUNK, end, reading);
    if (colour == null) {
      input.require(0, end);
      throw new DamagedException("it has no pixels");
    }
    int frameWidth = side(colour, 0);
    int frameHeight = side(colour, 1);
    boolean fits = left + frameWidth <= width && top + frameHeight <= height;
    if (!fits || (frames == 0 && (frameWidth != width || frameHeight != height))) {
      throw new DamagedException("its pixels do not fit its canvas");
    }
    reading.checkSize(frameWidth, frameHeight);
    if (frames > 1) {
      reading.noticeFirstOfSeveral();
    }
    WebpPixels pixels = new WebpPixels(frameWidth, frameHeight);
    Picture frame =
        colour.type().equals("VP8L")
            ? pixels.readLossless(contents(colour))
            : pixels.readLossy(contents(colour), alpha == null ? null : contents(alpha));
    if (end > input.size()) {
      reading.noticeNoEnd();
    }
    reading.noticeTrailer(input.size() - Math.max(end, colour.next()));
    return PictureSamples.onCanvas(frame, left, top, width, height);
  }

  private void readChunks(long start, long limit, Reading reading) throws IOException {
    // Where the container understates its length, the pixels are still looked for.
    for (long position = start;
        input.has(position, 8) && (position + 8 <= limit || colour == null); ) {
      Chunk chunk = chunkAt(position);
      if (colour == null) {
        input.require(chunk.start(), chunk.length());
      } else if (chunk.start() + chunk.length() > Math.min(limit, input.size())) {
        reading.notice(
            Kind.METADATA, "a chunk after the pixels is damaged or cut short, and is left out");
        return;
      }
      switch (chunk.type()) {
        case "VP8X", "ANIM" -> {}
        case "VP8 ", "VP8L" -> colour = colour == null ? chunk : colour;
        case "ALPH" -> alpha = colour == null ? chunk : alpha;
        case "ICCP" ->
            reading.profile = reading.metadataBlock(input, chunk.start(), chunk.length());
        case "EXIF" -> reading.exif = reading.metadataBlock(input, chunk.start(), chunk.length());
        case "XMP " -> reading.xmp = reading.metadataBlock(input, chunk.start(), chunk.length());
        case "ANMF" -> {
          if (frames++ == 0) {
            left = 2 * u24(chunk.start());
            top = 2 * u24(chunk.start() + 3);
            readChunks(chunk.start() + FRAME_HEADER_BYTES, chunk.start() + chunk.length(), reading);
          }
        }
        default ->
            reading.notice(
                Kind.METADATA,
                "the " + chunk.type().replaceAll("[^ -~]", "?").strip() + " chunk is left out");
      }
      position = chunk.next();
    }
  }

  private byte[] contents(Chunk chunk) throws IOException {
    return input.bytes(chunk.start(), chunk.length());
  }
}
