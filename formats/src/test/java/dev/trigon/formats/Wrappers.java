package dev.trigon.formats;

import static dev.trigon.formats.Fixtures.chunk;
import static dev.trigon.formats.Fixtures.concat;
import static dev.trigon.formats.Fixtures.ints;
import static dev.trigon.formats.Fixtures.latin1;

import dev.trigon.PixelFormat;
import dev.trigon.formats.api.OutputFormat;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32;

/** Puts right the checksums and lengths that would keep a fuzzer's mutations from a parser. */
final class Wrappers {
  /** The width, the height, the depth, the colour type, interlacing, and two chunks' lengths. */
  static final int PNG_PREFIX = 7;

  private static final int TAR_RECORD = 512;
  private static final int TAR_CHECKSUM = 148;

  private static byte[] tinyJpeg;

  private Wrappers() {}

  static byte[] repairPng(byte[] input) {
    byte[] file = input.clone();
    ByteBuffer bytes = ByteBuffer.wrap(file);
    for (int at = 8; at + 12 <= file.length; at += 12 + bytes.getInt(at)) {
      int length = bytes.getInt(at);
      if (length < 0 || length > file.length - at - 12) {
        break;
      }
      CRC32 checksum = new CRC32();
      checksum.update(file, at + 4, 4 + length);
      bytes.putInt(at + 8 + length, (int) checksum.getValue());
    }
    return file;
  }

  /** Makes a PNG of a prefix and filtered rows, which also give the palette and transparency. */
  static byte[] pngAround(byte[] input) throws IOException {
    if (input.length < PNG_PREFIX) {
      return input;
    }
    byte[] rows = Arrays.copyOfRange(input, PNG_PREFIX, input.length);
    byte[] size = ints(1 + (input[0] & 31), 1 + (input[1] & 31));
    return concat(
        latin1("\211PNG\r\n\032\n"),
        chunk("IHDR", concat(size, new byte[] {input[2], input[3], 0, 0, input[4]})),
        input[5] == 0 ? new byte[0] : chunk("PLTE", Arrays.copyOf(rows, 3 * (input[5] & 0xFF))),
        input[6] == 0 ? new byte[0] : chunk("tRNS", Arrays.copyOf(rows, input[6] & 0xFF)),
        chunk("IDAT", Fixtures.deflate(rows)),
        chunk("IEND", new byte[0]));
  }

  /**
   * Makes a JPEG with these segments. Each is a marker that starts with 0xFF and then its contents
   * without a length. What follows an end marker comes after the picture.
   */
  static byte[] jpegAround(byte[] input) throws IOException {
    if (tinyJpeg == null) {
      tinyJpeg = Fixtures.write(Fixtures.noise(3, 2, PixelFormat.RGB8), OutputFormat.JPEG);
    }
    String[] parts = Fixtures.text(input).split("\377\331", 2);
    StringBuilder segments = new StringBuilder();
    for (String part : parts[0].split("\377(?=[\340-\357\376])", -1)) {
      if (!part.isEmpty() && part.length() < 0xFFFF) {
        int length = part.length() + 1;
        segments.append('\377').append(part.charAt(0));
        segments.append((char) (length >> 8)).append((char) (length & 0xFF));
        segments.append(part, 1, part.length());
      }
    }
    return concat(
        Fixtures.insert(tinyJpeg, 2, latin1(segments.toString())),
        latin1(parts.length > 1 ? parts[1] : ""));
  }

  static byte[] webpAround(String type, byte[] pixels) {
    return concat(
        latin1("RIFF"),
        ints(Integer.reverseBytes(12 + pixels.length)),
        latin1("WEBP" + type),
        ints(Integer.reverseBytes(pixels.length)),
        pixels);
  }

  /** Repairs each record that has a header's signature. */
  static byte[] repairTar(byte[] input) {
    byte[] file = input.clone();
    for (int at = 0; at + TAR_RECORD <= file.length; at += TAR_RECORD) {
      if (Fixtures.text(Arrays.copyOfRange(file, at + 257, at + 262)).equals("ustar")) {
        Arrays.fill(file, at + TAR_CHECKSUM, at + TAR_CHECKSUM + 8, (byte) ' ');
        int sum = 0;
        for (int i = at; i < at + TAR_RECORD; i++) {
          sum += file[i] & 0xFF;
        }
        System.arraycopy(latin1("%06o\0".formatted(sum)), 0, file, at + TAR_CHECKSUM, 7);
      }
    }
    return file;
  }
}
