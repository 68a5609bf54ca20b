package dev.trigon.formats;

import static dev.trigon.formats.Fixtures.assertSameSamples;
import static dev.trigon.formats.Fixtures.chunk;
import static dev.trigon.formats.Fixtures.concat;
import static dev.trigon.formats.Fixtures.jpegWith;
import static dev.trigon.formats.Fixtures.latin1;
import static dev.trigon.formats.Fixtures.noise;
import static dev.trigon.formats.Fixtures.noticesOf;
import static dev.trigon.formats.Fixtures.pngWith;
import static dev.trigon.formats.Fixtures.read;
import static dev.trigon.formats.Fixtures.scene;
import static dev.trigon.formats.Fixtures.write;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.Metadata;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.formats.api.OutputFormat;
import dev.trigon.formats.jpeg.JpegSegments;
import dev.trigon.formats.metadata.IccProfiles;
import dev.trigon.formats.pixels.PictureSamples;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ColourTest {
  private static final Picture RGB =
      Picture.of(1, 1, PixelFormat.RGB8, new byte[] {100, (byte) 160, 60});
  private static final byte[] ADOBE_POINTS =
      Fixtures.ints(31_270, 32_900, 64_000, 33_000, 21_000, 71_000, 15_000, 6_000);

  private static double toLight(double coded) {
    return coded <= 0.04045 ? coded / 12.92 : Math.pow((coded + 0.055) / 1.055, 2.4);
  }

  private static double toSrgb(double light) {
    return 255 * (light <= 0.0031308 ? 12.92 * light : 1.055 * Math.pow(light, 1 / 2.4) - 0.055);
  }

  /** Checks against the published matrix from linear Adobe RGB to linear sRGB. */
  private static void assertIsAdobeRgbInSrgb(double red, double green, double blue, Picture srgb) {
    assertEquals(toSrgb(1.39836 * red - 0.39836 * green), srgb.sample(0, 0, 0), 1);
    assertEquals(toSrgb(green), srgb.sample(0, 0, 1), 1);
    assertEquals(toSrgb(1.04293 * blue - 0.04293 * green), srgb.sample(0, 0, 2), 1);
  }

  @Test
  void aWideProfileBecomesSrgbWhereNoneFits() throws IOException {
    List<String> notices = new ArrayList<>();
    Picture wide = RGB.withMetadata(Metadata.NONE.withIccProfile(Fixtures.wideProfile()));
    Picture srgb =
        read(write(PictureSamples.convert(wide, PixelFormat.RGBA8), OutputFormat.PNM, notices));
    assertIsAdobeRgbInSrgb(
        Math.pow(100 / 255.0, 2.2), Math.pow(160 / 255.0, 2.2), Math.pow(60 / 255.0, 2.2), srgb);
    assertEquals(
        List.of("PNM cannot hold the colour profile, so the picture is converted to sRGB"),
        notices);
  }

  @Test
  void chromaticitiesAloneKeepTheSrgbCurve() throws IOException {
    Picture srgb = read(write(read(pngWith(RGB, chunk("cHRM", ADOBE_POINTS))), OutputFormat.PNM));
    assertIsAdobeRgbInSrgb(toLight(100 / 255.0), toLight(160 / 255.0), toLight(60 / 255.0), srgb);
  }

  @ParameterizedTest
  @CsvSource({"GREY8, 100000", "GREY16, 35000", "RGB8, 70000", "RGBA16, 250000"})
  void gammaAloneLooksTheSame(PixelFormat format, int gamma) throws IOException {
    Picture grey =
        PictureSamples.convert(
            Picture.of(1, 1, PixelFormat.GREY8, new byte[] {(byte) 128}), format);
    Picture tagged = read(pngWith(grey, chunk("gAMA", Fixtures.ints(gamma))));
    assertSameSamples(grey, tagged);
    Picture srgb = read(write(tagged, OutputFormat.PNM));
    assertEquals(
        toSrgb(Math.pow(128 / 255.0, 1e5 / gamma)),
        srgb.sample(0, 0, 0) * 255.0 / format.maxSample(),
        1);
  }

  @Test
  void aPngGetsItsOwnChunksBack() throws IOException {
    byte[] gamma = chunk("gAMA", Fixtures.ints(55_000));
    byte[] points = chunk("cHRM", ADOBE_POINTS);
    for (byte[] chunks : List.of(gamma, points, concat(gamma, points))) {
      byte[] file = pngWith(RGB, chunks);
      assertArrayEquals(file, write(Fixtures.throughTrigon(read(file)), OutputFormat.PNG));
    }
  }

  @Test
  void chunksThatMeanSrgbOrNothingAddNoProfile() throws IOException {
    byte[] srgbPoints =
        Fixtures.ints(31_270, 32_900, 64_000, 33_000, 30_000, 60_000, 15_000, 6_000);
    for (byte[] chunks :
        List.of(
            concat(chunk("gAMA", Fixtures.ints(45_455)), chunk("cHRM", srgbPoints)),
            concat(chunk("sRGB", new byte[1]), chunk("gAMA", Fixtures.ints(100_000))),
            concat(chunk("gAMA", new byte[4]), chunk("cHRM", new byte[32])))) {
      assertEquals(Metadata.NONE, read(pngWith(RGB, chunks)).metadata());
    }
  }

  @Test
  void aProfileThatDoesNotFitIsLeftOutWithANotice() throws IOException {
    byte[] segment = concat(latin1("ICC_PROFILE\0\1\1"), Fixtures.wideProfile());
    List<String> notices = new ArrayList<>();
    Picture grey =
        read(jpegWith(noise(4, 4, PixelFormat.GREY8), JpegSegments.APP2, segment), notices);
    assertEquals(Metadata.NONE, grey.metadata());
    assertEquals(List.of(IccProfiles.LEFT_OUT.message()), notices);
  }

  @Test
  void adobeRgbByExifAloneBecomesAProfile() throws IOException {
    byte[] exif =
        Fixtures.hex(
            "4d4d002a00000008 0001 87690004000000010000001a 00000000 0002 a001000300000001ffff0000 a00500040000000100000038 00000000 0001 000100020000000452303300 00000000");
    Metadata stripped = read(pngWith(RGB, chunk("eXIf", exif))).metadata().withExif(null);
    for (Metadata metadata : List.of(stripped, Metadata.NONE.withExif(exif))) {
      Picture srgb = read(write(RGB.withMetadata(metadata), OutputFormat.PNM));
      assertIsAdobeRgbInSrgb(
          Math.pow(100 / 255.0, 2.2), Math.pow(160 / 255.0, 2.2), Math.pow(60 / 255.0, 2.2), srgb);
    }
    assertEquals(
        Optional.empty(),
        read(pngWith(RGB, chunk("eXIf", exif), chunk("sRGB", new byte[1])))
            .metadata()
            .iccProfile());
    assertEquals(
        Optional.empty(),
        read(pngWith(RGB, chunk("eXIf", Fixtures.exif(1)))).metadata().iccProfile());
  }

  @Test
  void cicpComesBackInPngAndBecomesAProfileElsewhere() throws IOException {
    byte[] file = pngWith(RGB, chunk("cICP", new byte[] {12, 13, 0, 1}));
    Picture p3 = Fixtures.throughTrigon(read(file));
    assertArrayEquals(file, write(p3, OutputFormat.PNG));
    Picture profiled = read(write(p3, OutputFormat.TIFF));
    assertSameSamples(RGB, profiled);
    // By the published matrix from linear Display P3 to linear sRGB.
    assertEquals(
        toSrgb(1.2249 * toLight(100 / 255.0) - 0.2249 * toLight(160 / 255.0)),
        read(write(profiled, OutputFormat.PNM)).sample(0, 0, 0),
        1);
  }

  @Test
  void hdrIsConvertedWhereItCannotBeSaid() throws IOException {
    // PQ's code for 100 cd/m2, which is 100/203 of reference white.
    short code = (short) Math.round(0.5081 * 65535);
    Picture pq =
        read(
            pngWith(
                Picture.of(1, 1, PixelFormat.RGB16, new short[] {code, code, code}),
                chunk("cICP", new byte[] {9, 16, 0, 1})));
    List<String> notices = new ArrayList<>();
    Picture srgb = read(write(pq, OutputFormat.TIFF, notices));
    assertEquals(toSrgb(100 / 203.0), srgb.sample(0, 0, 1) / 257.0, 1);
    assertEquals(Metadata.NONE, srgb.metadata());
    write(
        RGB.withMetadata(Metadata.NONE.withCicp(new Metadata.Cicp(99, 13, 0, true))),
        OutputFormat.BMP,
        notices);
    assertEquals(
        List.of(
            "TIFF cannot hold the HDR colour space (cICP), so the picture is converted to sRGB",
            "BMP cannot hold the cICP colour space, so colours may change; use PNG"),
        notices);
  }

  @Test
  void cicpWinsOverAProfile() throws IOException {
    byte[] profile =
        chunk("iCCP", concat(latin1("p\0\0"), Fixtures.deflate(Fixtures.wideProfile())));
    byte[] file = pngWith(RGB, profile, chunk("cICP", new byte[] {1, 13, 0, 1}));
    assertEquals(
        List.of("the cICP chunk overrides the colour profile, which is left out"),
        noticesOf(file, RGB));
    assertEquals(Metadata.NONE.withCicp(new Metadata.Cicp(1, 13, 0, true)), read(file).metadata());
    assertSameSamples(RGB, read(write(read(file), OutputFormat.PNM)));
  }

  @Test
  void inksGoThroughTheirProfile(@TempDir Path folder) throws Exception {
    Tools tools = new Tools(folder);
    tools.save("in.png", write(scene(20, 20, PixelFormat.RGB8), OutputFormat.PNG));
    tools.save("inks.icc", inkProfile());
    tools.save("srgb.icc", ICC_Profile.getInstance(ColorSpace.CS_sRGB).getData());
    for (String name : List.of("out.jpg", "out.tif")) {
      tools.line("convert in.png -colorspace CMYK -profile inks.icc " + name);
      Picture picture = read(tools.load(name));
      assertEquals(Optional.empty(), picture.metadata().iccProfile());
      Picture ours = PictureSamples.convert(picture, PixelFormat.RGBA16);
      assertEquals(0, Tools.distance(tools.look(name, "-profile srgb.icc"), ours), 3);
      assertTrue(Tools.distance(tools.look(name, "-colorspace sRGB"), ours) > 30);
    }
  }

  /** Returns a printer's profile whose table gives Lab at the 16 corners of the inks. */
  private static byte[] inkProfile() {
    ByteBuffer table = ByteBuffer.allocate(48 + 7 * 256 + 16 * 3);
    table
        .put(latin1("mft1\0\0\0\0\4\3\2\0"))
        .put(Fixtures.ints(65_536, 0, 0, 0, 65_536, 0, 0, 0, 65_536));
    for (int i = 0; i < 7 * 256; i++) {
      for (int inks = 0; i == 4 * 256 && inks < 16; inks++) {
        int lightness = inks == 15 ? 0 : 255 - 40 * Integer.bitCount(inks) - 60 * (inks & 1);
        table
            .put((byte) lightness)
            .put((byte) (128 + 4 * (inks & 4) - (inks & 8)))
            .put((byte) (128 + 8 * (inks & 2) - (inks & 8)));
      }
      table.put((byte) i);
    }
    byte[] header = Arrays.copyOf(Fixtures.wideProfile(), 128);
    ByteBuffer.wrap(header).putInt(144 + table.capacity()).put(12, latin1("prtrCMYKLab "));
    return concat(
        header,
        Fixtures.ints(1),
        latin1("A2B0"),
        Fixtures.ints(144, table.capacity()),
        table.array());
  }
}
