package dev.trigon.formats.pnm;

import dev.trigon.BandSource;
import dev.trigon.Metadata;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.formats.api.Notice.Kind;
import dev.trigon.formats.io.DamagedException;
import dev.trigon.formats.io.FileBytes;
import dev.trigon.formats.pixels.PictureSamples;
import dev.trigon.formats.pixels.RawPicture;
import dev.trigon.formats.reading.FormatReader;
import dev.trigon.formats.reading.Reading;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Reads PBM, PGM and PPM, plain or raw, and PAM, with any maxval. Unlike an ImageIO plugin it
 * starts without AWT, and leaves raw samples in the file.
 */
public final class PnmReader implements FormatReader {
  private static final int MAX_KEYWORD = 32;
  private static final int MAX_DEPTH = 64;
  private static final Map<String, Integer> TUPLE_CHANNELS =
      Map.of(
          "BLACKANDWHITE",
          1,
          "GRAYSCALE",
          1,
          "BLACKANDWHITE_ALPHA",
          2,
          "GRAYSCALE_ALPHA",
          2,
          "RGB",
          3,
          "RGB_ALPHA",
          4);

  private final FileBytes input;
  private final int kind;
  private final boolean bitmap;
  private int width;
  private int height;
  private int channels;
  private int maxval;
  private long position = 2;
  private String tupleType = "";

  /** The start and end of each comment in the header. */
  private final List<long[]> comments = new ArrayList<>();

  private boolean inHeader = true;

  public PnmReader(FileBytes input) throws IOException {
    this.input = input;
    kind = input.u8(1) - '0';
    bitmap = kind == 1 || kind == 4;
    if (kind == 7) {
      readPamHeader();
    } else {
      width = number();
      height = number();
      channels = kind % 3 == 0 ? 3 : 1;
      maxval = bitmap ? 1 : number();
      if (input.u8(position) == '#') {
        skipComment();
      }
    }
    position++;
    inHeader = false;
    if (maxval < 1 || maxval > 65535 || channels < 1 || channels > MAX_DEPTH) {
      throw new DamagedException("it cannot have " + channels + " channels of maxval " + maxval);
    }
  }

  private void readPamHeader() throws IOException {
    while (true) {
      switch (word()) {
        case "WIDTH" -> width = number();
        case "HEIGHT" -> height = number();
        case "DEPTH" -> channels = number();
        case "MAXVAL" -> maxval = number();
        case "TUPLTYPE" -> readTupleType();
        case "ENDHDR" -> {
          skipLine();
          return;
        }
        default -> throw new DamagedException("its header has an unknown line");
      }
    }
  }

  /** Reads the first word on the rest of the line, which may be empty. */
  private void readTupleType() throws IOException {
    while (input.u8(position) == ' ' || input.u8(position) == '\t') {
      position++;
    }
    if (input.u8(position) > ' ' && input.u8(position) != '#' && tupleType.isEmpty()) {
      tupleType = word();
    }
    skipLine();
  }

  /** Returns how many of the stored channels are the picture's. */
  private int usedChannels(Reading reading) throws IOException {
    if (tupleType.startsWith("CMYK")) {
      throw new IOException("PAM with CMYK samples is not supported");
    }
    Integer named = TUPLE_CHANNELS.get(tupleType);
    if (named == null && channels > 4) {
      throw new IOException("PAM with " + channels + " channels is not supported");
    } else if (named == null && !tupleType.isEmpty()) {
      reading.notice(
          Kind.IRREGULAR_SOURCE,
          "the tuple type is unknown, so the channels are taken as grey or RGB");
    } else if (named != null && named < channels) {
      reading.noticeExtraChannels(channels - named);
      return named;
    }
    return channels;
  }

  @Override
  public long pixelCount() {
    return (long) width * height;
  }

  @Override
  public long pixelsHeld(int rows) {
    return (long) width * rows;
  }

  @Override
  public int heapPerPixel() {
    return Math.min(channels, 4) * (maxval > 255 ? 2 : 1);
  }

  @Override
  public BandSource read(Reading reading) throws IOException {
    reading.oneBit = maxval == 1 && channels == 1;
    reading.checkSize(width, height);
    PixelFormat format = PixelFormat.of(usedChannels(reading), maxval > 255 ? 16 : 8);
    boolean plain = kind <= 3;
    long leastRowBytes =
        kind == 4 ? (width + 7L) / 8 : (long) width * channels * (plain ? 1 : format.bits() / 8);
    if (leastRowBytes > FileBytes.MAX_ARRAY) {
      throw new IOException("a row of " + leastRowBytes + " bytes is too long to hold in memory");
    }
    input.require(position, leastRowBytes * height);
    // A header that ends in CR LF is a byte longer than the format allows.
    if (input.matches(position - 1, "\r\n")
        && (kind == 7 || input.size() - position == leastRowBytes * height + 1)) {
      position++;
    }
    BandSource picture;
    if (!plain && maxval == format.maxSample() && format.channels() == channels) {
      picture = new RawPicture(input, position, ByteOrder.BIG_ENDIAN, width, height, format);
      position += leastRowBytes * height;
    } else {
      picture =
          reading.store.keep(
              height,
              (long) width * PictureSamples.pixelBytes(format),
              1,
              (top, rows) -> {
                Picture band = reading.allocate(width, rows, format);
                if (plain) {
                  readPlain(band);
                } else {
                  readRaw(band, new byte[(int) leastRowBytes]);
                }
                return band;
              });
    }
    for (long[] comment : comments) {
      reading.addComment(reading.metadataBlock(input, comment[0], comment[1] - comment[0]));
    }
    while (input.has(position, 1) && Character.isWhitespace(input.u8(position))) {
      position++;
    }
    if (input.matches(position, "P")
        && input.has(position, 2)
        && Character.isDigit(input.u8(position + 1))) {
      reading.noticeFirstOfSeveral();
    } else {
      reading.noticeTrailer(input.size() - position);
    }
    return picture;
  }

  private void readPlain(Picture picture) throws IOException {
    for (int i = 0; i < PictureSamples.count(picture); i++) {
      skipSpace();
      store(picture, i, bitmap ? '1' - input.u8(position++) : number());
    }
  }

  private void readRaw(Picture picture, byte[] row) throws IOException {
    int length = width * channels;
    int used = picture.format().channels();
    for (int y = 0, target = 0; y < picture.height(); y++, position += row.length) {
      input.read(position, row, 0, row.length);
      for (int i = 0; i < length; i++) {
        int sample;
        if (bitmap) {
          sample = (~row[i >> 3] >> (7 - (i & 7))) & 1;
        } else if (maxval > 255) {
          sample = ((row[2 * i] & 0xFF) << 8) | (row[2 * i + 1] & 0xFF);
        } else {
          sample = row[i] & 0xFF;
        }
        if (used == channels || i % channels < used) {
          store(picture, target++, sample);
        }
      }
    }
  }

  private void store(Picture picture, int index, int sample) throws DamagedException {
    if (sample < 0 || sample > maxval) {
      throw new DamagedException("a sample is not between 0 and " + maxval);
    }
    int white = picture.format().maxSample();
    PictureSamples.set(
        picture, index, maxval == white ? sample : PictureSamples.scale(sample, maxval, white));
  }

  private int number() throws IOException {
    skipSpace();
    long start = position;
    long value = 0;
    for (; position < input.size() && value <= Integer.MAX_VALUE; position++) {
      int digit = input.u8(position) - '0';
      if (digit < 0 || digit > 9) {
        break;
      }
      value = 10 * value + digit;
    }
    if (position == start || value > Integer.MAX_VALUE) {
      throw new DamagedException("there is no usable number at byte " + start);
    }
    return (int) value;
  }

  private String word() throws IOException {
    skipSpace();
    long start = position;
    while (input.u8(position) > ' ' && position - start < MAX_KEYWORD) {
      position++;
    }
    return input.latin1(start, (int) (position - start));
  }

  private void skipSpace() throws IOException {
    for (int next = input.u8(position); next <= ' ' || next == '#'; next = input.u8(++position)) {
      if (next == '#') {
        skipComment();
      }
    }
  }

  private void skipComment() throws IOException {
    long start = position + (input.matches(position, "# ") ? 2 : 1);
    skipLine();
    if (inHeader && comments.size() <= Metadata.MAX_TEXTS) {
      comments.add(new long[] {start, position});
    }
  }

  private void skipLine() throws IOException {
    while (input.u8(position) != '\n' && input.u8(position) != '\r') {
      position++;
    }
  }
}
