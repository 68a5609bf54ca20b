package dev.trigon.formats;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.trigon.DecodeOptions;
import dev.trigon.Density;
import dev.trigon.EncodeOptions;
import dev.trigon.Metadata;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.Trigon;
import dev.trigon.formats.api.OutputFormat;
import dev.trigon.formats.jpeg.JpegSegments;
import dev.trigon.formats.metadata.GammaProfile;
import dev.trigon.formats.pixels.PictureSamples;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;

/** Small pictures and files for the tests of this package. */
final class Fixtures {
  static final int PNG_HEADER_END = 33;
  static final String NO_END = "the file has no proper end, but all its pixels are there";

  private Fixtures() {}

  static Picture noise(int width, int height, PixelFormat format) {
    Picture picture = Picture.blank(width, height, format);
    Random random = new Random(width * 31L + height);
    for (int i = 0; i < PictureSamples.count(picture); i++) {
      PictureSamples.set(picture, i, random.nextInt());
    }
    return picture;
  }

  /** Returns gradients with a hard edge, a flat part and a grainy part. */
  static Picture scene(int width, int height, PixelFormat format) {
    Picture picture = Picture.blank(width, height, format);
    Random random = new Random(1);
    for (int i = 0; i < PictureSamples.count(picture); i++) {
      int channel = i % format.channels();
      double x = (double) (i / format.channels() % width) / width;
      int row = i / format.channels() / width;
      double y = (double) row / height;
      double wave = Math.sin(channel + 9 * x * (x > y ? 1 : -y) + 3 * y * channel);
      double grain = y > 0.7 ? 0.3 * random.nextDouble() : 0;
      double value = x > 0.6 && y < 0.4 ? 0.2 + 0.2 * channel : 0.35 + 0.35 * wave + grain;
      PictureSamples.set(picture, i, (int) (value * format.maxSample()));
    }
    return picture;
  }

  static Picture read(byte[] file) throws IOException {
    return read(file, new ArrayList<>());
  }

  static Picture read(byte[] file, List<String> notices) throws IOException {
    return PictureReader.read(file, DecodeOptions.DEFAULT, notice -> notices.add(notice.message()));
  }

  static String refusal(byte[] file) {
    return assertThrows(IOException.class, () -> read(file)).getMessage();
  }

  static byte[] write(Picture picture, OutputFormat format) throws IOException {
    return write(picture, format, new ArrayList<>());
  }

  static byte[] write(Picture picture, OutputFormat format, List<String> notices)
      throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    PictureWriter.write(picture, format, file, notice -> notices.add(notice.message()));
    return file.toByteArray();
  }

  static Picture throughTrigon(Picture picture) throws IOException {
    return read(Trigon.encode(picture, EncodeOptions.DEFAULT.withLossless(true)));
  }

  static void assertSameSamples(Picture expected, Picture actual) {
    assertEquals(
        List.of(expected.width(), expected.height(), expected.format()),
        List.of(actual.width(), actual.height(), actual.format()));
    if (expected.format().bits() == 8) {
      assertArrayEquals(expected.bytes(), actual.bytes());
    } else {
      assertArrayEquals(expected.shorts(), actual.shorts());
    }
  }

  static byte[] latin1(String text) {
    return text.getBytes(StandardCharsets.ISO_8859_1);
  }

  static String text(byte[] bytes) {
    return new String(bytes, StandardCharsets.ISO_8859_1);
  }

  static byte[] concat(byte[]... parts) {
    ByteArrayOutputStream whole = new ByteArrayOutputStream();
    Arrays.stream(parts).forEach(whole::writeBytes);
    return whole.toByteArray();
  }

  static byte[] ints(int... values) {
    ByteBuffer bytes = ByteBuffer.allocate(4 * values.length);
    bytes.asIntBuffer().put(values);
    return bytes.array();
  }

  static byte[] deflate(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (DeflaterOutputStream packer = new DeflaterOutputStream(packed)) {
      packer.write(bytes);
    }
    return packed.toByteArray();
  }

  static byte[] chunk(String type, byte[] contents) {
    CRC32 checksum = new CRC32();
    checksum.update(concat(latin1(type), contents));
    return concat(ints(contents.length), latin1(type), contents, ints((int) checksum.getValue()));
  }

  /** Returns an 8-bit PNG that has the chunks between its header and its end. */
  static byte[] png(int width, int height, int colourType, byte[]... chunks) {
    byte[] header = concat(ints(width, height), new byte[] {8, (byte) colourType, 0, 0, 0});
    return concat(
        latin1("\211PNG\r\n\032\n"),
        chunk("IHDR", header),
        concat(chunks),
        chunk("IEND", new byte[0]));
  }

  static byte[] pngWith(Picture picture, byte[]... chunks) throws IOException {
    return insert(write(picture, OutputFormat.PNG), PNG_HEADER_END, concat(chunks));
  }

  static byte[] jpegWith(Picture picture, int marker, byte[] contents) throws IOException {
    return insert(write(picture, OutputFormat.JPEG), 2, segment(marker, contents));
  }

  static byte[] insert(byte[] file, int at, byte[] part) {
    return concat(Arrays.copyOf(file, at), part, Arrays.copyOfRange(file, at, file.length));
  }

  /**
   * Returns a camera's Exif block for 24x16 pixels, with details, GPS and a thumbnail's directory.
   */
  static byte[] exif(int orientation) {
    return HexFormat.of()
        .parseHex(
            ("4d4d002a00000008 0005 010f00020000000441636d00 011200030000000100%02x0000"
                    + " 87690004000000010000004a 882500040000000100000074 829800020000000343430000 00000086"
                    + " 0003 8827000300000001 01900000 a002000400000001 00000018 a003000300000001 00100000"
                    + " 00000000 0001 0001000200000002 53000000 00000000"
                    + " 0001 0103000300000001 00060000 00000000")
                .formatted(orientation)
                .replace(" ", ""));
  }

  static byte[] xmp(String attributes) {
    return ("<x:xmpmeta xmlns:x='adobe:ns:meta/'>"
            + "<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'>"
            + "<rdf:Description rdf:about='' xmlns:tiff='http://ns.adobe.com/tiff/1.0/' "
            + attributes
            + "/></rdf:RDF></x:xmpmeta>")
        .getBytes(StandardCharsets.UTF_8);
  }

  /** Returns a profile with Adobe RGB's gamma and primaries that is not recognised as a PNG's. */
  static byte[] wideProfile() {
    byte[] chunks = ints(45_471, 31_270, 32_900, 64_000, 33_000, 21_000, 71_000, 15_000, 6_000);
    byte[] profile = new GammaProfile(chunks).toProfile(false);
    System.arraycopy(latin1("test"), 0, profile, 80, 4);
    return profile;
  }

  static Metadata everything() {
    return Metadata.NONE
        .withIccProfile(wideProfile())
        .withExif(exif(1))
        .withXmp(xmp("tiff:Software='Café'"))
        .withDensity(new Density(300, 150));
  }

  /** Checks that a file has the expected samples, and returns its notices. */
  static List<String> noticesOf(byte[] file, Picture expected) throws IOException {
    List<String> notices = new ArrayList<>();
    assertSameSamples(expected, read(file, notices));
    return notices;
  }

  static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits.replace(" ", ""));
  }

  static byte[] segment(int marker, byte[]... contents) {
    ByteArrayOutputStream segment = new ByteArrayOutputStream();
    JpegSegments.write(segment, marker, "", contents);
    return segment.toByteArray();
  }
}
