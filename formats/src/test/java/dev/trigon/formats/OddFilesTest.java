package dev.trigon.formats;

import static dev.trigon.formats.Fixtures.concat;
import static dev.trigon.formats.Fixtures.hex;
import static dev.trigon.formats.Fixtures.latin1;
import static dev.trigon.formats.Fixtures.noticesOf;
import static dev.trigon.formats.Fixtures.read;
import static dev.trigon.formats.Fixtures.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import dev.trigon.DecodeOptions;
import dev.trigon.Density;
import dev.trigon.Metadata;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.formats.api.OutputFormat;
import dev.trigon.formats.colour.Srgb;
import dev.trigon.formats.metadata.TiffBuilder;
import dev.trigon.formats.metadata.TiffTags;
import dev.trigon.formats.pixels.Libraries;
import dev.trigon.formats.pixels.PictureStore;
import dev.trigon.formats.reading.Reading;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that are valid or nearly so, and are easily misread. */
class OddFilesTest {
  private static final Picture SCENE = Fixtures.scene(16, 16, PixelFormat.RGB8);

  /** Returns a TIFF of one strip. Each further field is its tag and then its values. */
  private static byte[] tiff(int side, int samples, byte[] strip, int[]... fields) {
    TiffBuilder directory = new TiffBuilder(false);
    directory.putLongs(TiffTags.WIDTH, side);
    directory.putLongs(TiffTags.HEIGHT, side);
    directory.putShorts(TiffTags.SAMPLES_PER_PIXEL, samples);
    directory.putShorts(TiffTags.BITS_PER_SAMPLE, 8);
    directory.putLongs(TiffTags.STRIP_BYTE_COUNTS, strip.length);
    for (int[] field : fields) {
      directory.putShorts(field[0], Arrays.copyOfRange(field, 1, field.length));
    }
    directory.putLongs(TiffTags.STRIP_OFFSETS, 0);
    directory.putLongs(TiffTags.JPEG_STREAM, 0);
    directory.putLongs(TiffTags.JPEG_STREAM, directory.length());
    directory.putLongs(TiffTags.STRIP_OFFSETS, directory.length());
    return concat(directory.toBytes(), strip);
  }

  private static int[] field(int... tagAndValues) {
    return tagAndValues;
  }

  /** The full picture follows the preview in the chain, or hangs below it as in TIFF/EP. */
  @ParameterizedTest
  @CsvSource({"0000, 005a", "005a, 0000"})
  void aPreviewThatComesFirstIsPassedOver(String below, String next) throws IOException {
    String bits = "0102 0003 00000001 00080000";
    byte[] file =
        hex(
            "4d4d002a0000000c 07 0102 00"
                + "0006 00fe 0004 00000001 00000001 0100 0003 00000001 00010000"
                + "0101 0003 00000001 00010000 010f 0002 00000004 41636d00"
                + "0111 0004 00000001 00000008 014a 0004 00000001 0000"
                + below
                + "0000"
                + next
                + "0004 0100 0003 00000001 00020000 0101 0003 00000001 00010000"
                + bits
                + "0111 0004 00000001 00000009 00000000");
    assertEquals(List.of(), noticesOf(file, Picture.of(2, 1, PixelFormat.GREY8, hex("0102"))));
    assertTrue(Fixtures.text(read(file).metadata().exif().orElseThrow()).contains("Acm"));
  }

  @ParameterizedTest
  @CsvSource({"16, 0", "235, 255"})
  void oldStyleJpegFollowsItsReferenceBlackAndWhite(int stored, int shown) throws IOException {
    Picture flat = Picture.blank(16, 16, PixelFormat.RGB8);
    Arrays.fill(flat.bytes(), (byte) stored);
    byte[] file =
        tiff(
            16,
            3,
            write(flat, OutputFormat.JPEG),
            field(TiffTags.BITS_PER_SAMPLE, 8, 8, 8),
            field(TiffTags.COMPRESSION, 6),
            field(TiffTags.PHOTOMETRIC, 6),
            field(TiffTags.YCBCR_SUBSAMPLING, 1, 1),
            field(TiffTags.REFERENCE_BLACK_WHITE, 16, 235, 128, 240, 128, 240));
    Arrays.fill(flat.bytes(), (byte) shown);
    Fixtures.assertSameSamples(flat, read(file));
  }

  /** The press prints from L* 100 down to 20, and only the black ink counts. */
  @Test
  void fullInkIsBlackWhateverThePressReaches() throws IOException {
    ByteBuffer profile = ByteBuffer.allocate(2048).putInt(2048).putInt(0).putInt(0x02100000);
    profile.put(latin1("prtrCMYKLab ")).position(36).put(latin1("acsp"));
    profile.position(68).put(Fixtures.ints(0xF6D6, 0x10000, 0xD32D)).position(128).putInt(2);
    for (String tag : List.of("A2B0", "A2B1")) {
      profile.put(latin1(tag)).putInt(156).putInt(52 + 16 + 96 + 12);
    }
    profile.put(latin1("mft2")).putInt(0).put(hex("04030200"));
    profile.put(Fixtures.ints(0x10000, 0, 0, 0, 0x10000, 0, 0, 0, 0x10000));
    profile.put(hex("00020002" + "0000ffff".repeat(4)));
    profile.put(hex("ff0080008000 330080008000".repeat(8) + "0000ffff".repeat(3)));
    Reading reading = new Reading(DecodeOptions.DEFAULT, notice -> {}, new PictureStore(0));
    reading.profile = profile.array();
    Picture inks = Picture.of(2, 1, PixelFormat.RGBA8, hex("00000000 ffffffff"));
    byte[] rgb = Srgb.fromInks(Libraries.rasterOver(inks), false, reading).bytes();
    assertEquals(255, rgb[1] & 0xFF, 1);
    assertEquals(0, rgb[4] & 0xFF, 1);
    inks.bytes()[7] = (byte) 128;
    reading.profile = profile.array();
    // L* 60, which is 144 without compensation and 0 without the profile.
    assertEquals(
        139, Srgb.fromInks(Libraries.rasterOver(inks), false, reading).bytes()[4] & 0xFF, 2);
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 6, 7, 8, 32773})
  void aStripTooShortForItsPixelsIsRefusedBeforeTheyAreAllocated(int compression) {
    assertRefusedAtOnce(tiff(16_000, 3, new byte[100], field(TiffTags.COMPRESSION, compression)));
  }

  @Test
  void soAreRunsThatAreCutShort() {
    assertRefusedAtOnce(runs(16_000, 16_000, "0300"));
  }

  private static void assertRefusedAtOnce(byte[] file) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    String refusal = Fixtures.refusal(file);
    assertTrue(refusal.matches(".* is (damaged|cut short).*"), refusal);
    assertTrue(threads.getCurrentThreadAllocatedBytes() - before < 16 << 20);
  }

  private static byte[] runs(int width, int height, String codes) {
    ByteBuffer header = ByteBuffer.allocate(58).order(ByteOrder.LITTLE_ENDIAN);
    header.put(latin1("BM")).putLong(0).putInt(58).putInt(40).putInt(width).putInt(height);
    header.put(hex("0100 0800 01000000")).putInt(46, 1);
    return concat(header.array(), hex(codes));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0100 0100 0000 0001", "0100 0003 00000000 0001"})
  void runsMayFillThePaddingOfTheLastRow(String codes) throws IOException {
    assertEquals(List.of(), noticesOf(runs(1, 1, codes), Picture.blank(1, 1, PixelFormat.GREY8)));
  }

  /** The codes are clear, 1, the first table entry, and 0. */
  private static byte[] gif(int codeSize, int aspect) {
    int clear = 1 << codeSize;
    long codes = clear | (1L << (codeSize + 1)) | ((clear + 2L) << (2 * codeSize + 2));
    return concat(
        latin1("GIF89a"),
        hex(
            "0400 0100 80 00 %02x 000000 ffffff 2c 00000000 04000100 00 %02x 08"
                .formatted(aspect, codeSize)),
        ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN).putLong(codes).array(),
        hex("00 3b"));
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 9, 10, 11})
  void gifCodesMayStartWide(int codeSize) throws IOException {
    Picture expected = Picture.of(4, 1, PixelFormat.GREY8, hex("ffffff00"));
    assertEquals(List.of(), noticesOf(gif(codeSize, 49), expected));
  }

  @Test
  void strayBytesMayFollowTheStartOfAJpeg() throws IOException {
    byte[] file = write(SCENE, OutputFormat.JPEG);
    assertEquals(
        List.of("stray bytes between the segments of the JPEG are passed over"),
        noticesOf(Fixtures.insert(file, 2, hex("0000")), read(file)));
  }

  /** Each of the five prefix codes has one symbol, so the pixel itself takes no bits. */
  @Test
  void losslessWebpKeepsAlphaThatItsHintDenies() throws IOException {
    ByteBuffer stream = ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN);
    long codes = 0;
    for (long symbol : new long[] {0, 32, 3, 1, 2}) {
      codes = (codes << 11) | (symbol << 3) | 0b101;
    }
    byte[] file =
        concat(
            latin1("RIFF\32\0\0\0WEBPVP8L\16\0\0\0/\0\0\0\0"),
            stream.putLong(codes << 3).array(),
            new byte[1]);
    Fixtures.assertSameSamples(Picture.of(1, 1, PixelFormat.RGBA8, hex("01020320")), read(file));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 6, 14, 15})
  void videoTransfersShowWithAGammaOf24(int transfer) throws IOException {
    Metadata video = Metadata.NONE.withCicp(new Metadata.Cicp(1, transfer, 0, true));
    Picture grey = Picture.of(1, 1, PixelFormat.RGB8, hex("404040")).withMetadata(video);
    assertEquals(54, read(write(grey, OutputFormat.PNM)).bytes()[1], 1);
  }

  @Test
  void oblongPixelsWithoutAUnitAreNamed() throws IOException {
    byte[] jpeg = write(SCENE, OutputFormat.JPEG);
    jpeg[17] = 2;
    byte[] tiff =
        tiff(
            1,
            1,
            new byte[1],
            field(TiffTags.X_RESOLUTION, 1),
            field(TiffTags.Y_RESOLUTION, 2),
            field(TiffTags.RESOLUTION_UNIT, 1));
    byte[] png = Fixtures.pngWith(SCENE, Fixtures.chunk("pHYs", hex("00000001 00000002 00")));
    for (byte[] file : List.of(jpeg, tiff, png, gif(8, 113))) {
      List<String> notices = new ArrayList<>();
      read(file, notices);
      assertEquals(
          List.of(
              "the pixels are not square, and their aspect ratio of 2:1 is not kept without a density"),
          notices);
    }
  }

  @ParameterizedTest
  @EnumSource(OutputFormat.class)
  void aDensityIsKeptOrNamed(OutputFormat format) throws IOException {
    for (double perInch : new double[] {0.01, 2.5, 300, 110_000, 1e6, 1e10}) {
      List<String> notices = new ArrayList<>();
      Metadata dense = Metadata.NONE.withDensity(new Density(perInch, perInch));
      Metadata back = read(write(SCENE.withMetadata(dense), format, notices)).metadata();
      double kept = back.density().map(Density::vertical).orElse(0.0);
      assertEquals(
          Math.abs(kept / perInch - 1) > 0.005 ? 1 : 0,
          notices.size(),
          perInch + " became " + kept);
      assertTrue(perInch != 110_000 || format == OutputFormat.PNM || notices.isEmpty());
    }
  }
}
