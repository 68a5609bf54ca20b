package dev.trigon.formats;

import static dev.trigon.formats.Fixtures.assertSameSamples;
import static dev.trigon.formats.Fixtures.concat;
import static dev.trigon.formats.Fixtures.noticesOf;
import static dev.trigon.formats.Fixtures.read;
import static dev.trigon.formats.Fixtures.refusal;
import static dev.trigon.formats.Fixtures.scene;
import static dev.trigon.formats.Fixtures.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.formats.api.OutputFormat;
import dev.trigon.formats.io.FileBytes;
import dev.trigon.formats.metadata.TiffBuilder;
import dev.trigon.formats.metadata.TiffDirectory;
import dev.trigon.formats.metadata.TiffTags;
import dev.trigon.formats.pixels.PictureSamples;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TiffTest {
  @TempDir Path folder;

  /** Returns a big-endian TIFF of one strip. Each further field is its tag and then its values. */
  private static byte[] tiff(
      int width, int photometric, int samples, int bits, String pixels, int[]... fields) {
    TiffBuilder directory = new TiffBuilder(false);
    directory.putLongs(TiffTags.WIDTH, width);
    directory.putLongs(TiffTags.HEIGHT, 1);
    directory.putShorts(TiffTags.PHOTOMETRIC, photometric);
    directory.putShorts(TiffTags.SAMPLES_PER_PIXEL, samples);
    directory.putShorts(TiffTags.BITS_PER_SAMPLE, bits);
    directory.putLongs(TiffTags.STRIP_OFFSETS, 0);
    for (int[] field : fields) {
      directory.putShorts(field[0], Arrays.copyOfRange(field, 1, field.length));
    }
    directory.putLongs(TiffTags.STRIP_OFFSETS, directory.length());
    return concat(directory.toBytes(), Fixtures.hex(pixels));
  }

  private static int[] field(int... tagAndValues) {
    return tagAndValues;
  }

  /** White, and then the D50 Lab of sRGB's (200, 60, 50) and (50, 90, 200), each with alpha. */
  @ParameterizedTest
  @CsvSource({
    "8, 8, ff000099 79382799 6711c199",
    "9, 8, ff808099 79b8a799 67914199",
    "8, 16, ffff000000009999 7934379e27539999 679e10cac1549999",
    "9, 16, ff00800080009999 78bbb79ea7539999 673790ca41549999"
  })
  void convertsLabAndKeepsItsAlpha(int photometric, int bits, String pixels) throws IOException {
    List<String> notices = new ArrayList<>();
    Picture picture =
        read(tiff(3, photometric, 4, bits, pixels, field(TiffTags.EXTRA_SAMPLES, 2)), notices);
    assertEquals(PixelFormat.of(4, bits), picture.format());
    int[] expected = {255, 255, 255, 153, 200, 60, 50, 153, 50, 90, 200, 153};
    for (int i = 0; i < expected.length; i++) {
      assertEquals(
          expected[i],
          PictureSamples.get(picture, i) * 255.0 / picture.format().maxSample(),
          bits == 8 ? 2 : 0.5,
          "sample " + i);
    }
    assertEquals(List.of("Lab is converted to sRGB"), notices);
  }

  @Test
  void extraChannelsAreNamedAndAlphaIsFoundAmongThem() throws IOException {
    assertEquals(
        List.of("2 extra channels are left out"),
        noticesOf(
            tiff(1, 2, 5, 8, "0102030405", field(TiffTags.EXTRA_SAMPLES, 0, 0)),
            Picture.of(1, 1, PixelFormat.RGB8, Fixtures.hex("010203"))));
    assertEquals(
        List.of("an extra channel is left out"),
        noticesOf(
            tiff(1, 1, 3, 8, "010203", field(TiffTags.EXTRA_SAMPLES, 0, 2)),
            Picture.of(1, 1, PixelFormat.GREY_ALPHA8, Fixtures.hex("0103"))));
  }

  @Test
  void signedSamplesAreReadAsImageMagickDoes() throws IOException {
    int[] signed = field(TiffTags.SAMPLE_FORMAT, 2);
    assertEquals(
        List.of("signed samples are shifted by 32768, so that 0 is mid-grey"),
        noticesOf(
            tiff(3, 1, 1, 16, "8000 0000 7fff", signed),
            Picture.of(3, 1, PixelFormat.GREY16, new short[] {0, -32768, -1})));
    assertEquals(
        List.of("signed samples are read as unsigned"),
        noticesOf(
            tiff(1, 2, 3, 16, "0000 8000 ffff", signed),
            Picture.of(1, 1, PixelFormat.RGB16, new short[] {0, -32768, -1})));
  }

  @Test
  void halfFloatsAreClippedWithANotice() throws IOException {
    assertTrue(
        noticesOf(
                tiff(3, 1, 1, 16, "bc00 3400 4000", field(TiffTags.SAMPLE_FORMAT, 3)),
                Picture.of(3, 1, PixelFormat.GREY16, new short[] {0, 16384, -1}))
            .contains("floating-point samples outside 0 to 1 are clipped"));
  }

  @Test
  void readsSubsampledYcbcr() throws IOException {
    assertSameSamples(
        Picture.of(3, 1, PixelFormat.RGB8, Fixtures.hex("101010 202020 fe0000")),
        read(tiff(3, 6, 3, 8, "1020 8080 4c00 55ff", field(TiffTags.YCBCR_SUBSAMPLING, 2, 1))));
  }

  @Test
  void readsSubsampledYcbcrInPlanes() throws IOException {
    byte[] file =
        tiff(
            3,
            6,
            3,
            8,
            "10204c 8055 80ff",
            field(TiffTags.YCBCR_SUBSAMPLING, 2, 1),
            field(TiffTags.PLANAR_CONFIGURATION, 2),
            field(TiffTags.TILE_OFFSETS, 0, 0, 0));
    ByteBuffer offsets =
        ByteBuffer.wrap(file)
            .position(
                (int)
                    TiffDirectory.first(new FileBytes(file))
                        .fields
                        .get(TiffTags.TILE_OFFSETS)
                        .position());
    offsets
        .putShort((short) (file.length - 7))
        .putShort((short) (file.length - 4))
        .putShort((short) (file.length - 2));
    assertSameSamples(
        Picture.of(3, 1, PixelFormat.RGB8, Fixtures.hex("101010 202020 fe0000")), read(file));
  }

  @ParameterizedTest
  @CsvSource({
    "262, 32803, a camera's raw samples",
    "262, 10, ITU Lab colour",
    "262, 77, photometric interpretation 77",
    "259, 50000, Zstandard compression",
    "259, 32809, type 32809 compression",
    "259, 4, fax coding of more than one bit a pixel",
    "339, 6, complex samples",
    "339, 3, 8-bit floating point",
    "332, 2, other inks than CMYK",
    "258, 40, 40-bit samples",
    "277, 3, 3 samples for 4 colour channels"
  })
  void refusesInWordsWhatItDoesNotKnow(int tag, int value, String feature) {
    assertEquals(
        "TIFF with " + feature + " is not supported",
        refusal(tiff(1, 5, 4, 8, "00".repeat(32), field(tag, value))));
  }

  @Test
  void metadataThatLiesPastTheEndIsLeftOutWithANotice() throws IOException {
    byte[] file = tiff(1, 1, 1, 8, "07", field(TiffTags.XMP, 1, 2, 3));
    ByteBuffer.wrap(file)
        .putInt(
            (int) TiffDirectory.first(new FileBytes(file)).fields.get(TiffTags.XMP).entry() + 8,
            9999);
    assertEquals(
        List.of("some metadata is damaged or cut short, and is left out"),
        noticesOf(file, Picture.of(1, 1, PixelFormat.GREY8, new byte[] {7})));
  }

  @ParameterizedTest
  @CsvSource({
    "RGB8, -interlace plane -compress jpeg, 0",
    "RGB8, -compress jpeg -define tiff:tile-geometry=32x32, 0",
    "RGBA16, -interlace plane -compress lzw -define tiff:tile-geometry=32x16, 0",
    "RGB16, -define quantum:format=signed, 0",
    "GREY16, -define quantum:format=signed, 0",
    "RGB16, -define quantum:format=floating-point -depth 64 -compress zip, 0",
    "RGB8, -depth 4, 0",
    "RGB16, -depth 10 -define tiff:fill-order=lsb, 0",
    "RGB16, +level 35%x65% -colorspace Lab, 1"
  })
  void readsAsImageMagickDoes(PixelFormat format, String options, double tolerance)
      throws Exception {
    Tools tools = new Tools(folder);
    tools.save("in.png", write(scene(75, 53, format), OutputFormat.PNG));
    tools.line("convert in.png " + options + " out.tif");
    Picture ours = PictureSamples.convert(read(tools.load("out.tif")), PixelFormat.RGBA16);
    assertEquals(0, Tools.distance(tools.look("out.tif", "-colorspace sRGB"), ours), tolerance);
  }
}
