package dev.trigon.formats;

import static dev.trigon.formats.Fixtures.assertSameSamples;
import static dev.trigon.formats.Fixtures.chunk;
import static dev.trigon.formats.Fixtures.concat;
import static dev.trigon.formats.Fixtures.latin1;
import static dev.trigon.formats.Fixtures.noise;
import static dev.trigon.formats.Fixtures.pngWith;
import static dev.trigon.formats.Fixtures.read;
import static dev.trigon.formats.Fixtures.scene;
import static dev.trigon.formats.Fixtures.write;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.trigon.DecodeOptions;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.formats.api.OutputFormat;
import dev.trigon.formats.pixels.PictureSamples;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads what other programs write, and small files made by hand. */
class ReadingTest {
  @TempDir Path folder;

  private Tools toolsWithSources() throws IOException {
    Tools tools = new Tools(folder);
    for (PixelFormat format : PixelFormat.values()) {
      tools.save(format + ".png", write(scene(75, 53, format), OutputFormat.PNG));
    }
    tools.save("in.ppm", write(scene(75, 53, PixelFormat.RGB8), OutputFormat.PNM));
    tools.save("wide.icc", Fixtures.wideProfile());
    return tools;
  }

  private static Picture assertReadAsImageMagickDoes(
      Tools tools, String name, String options, double tolerance) throws Exception {
    Picture picture = read(tools.load(name));
    Picture ours = PictureSamples.convert(picture, PixelFormat.RGBA16);
    assertEquals(0, Tools.distance(tools.look(name, options), ours), tolerance);
    return picture;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "RGB8.png -compress lzw out.tif",
        "RGBA16.png -compress zip -define tiff:endian=msb out.tif",
        "GREY_ALPHA8.png -compress rle out.tif",
        "GREY16.png -define quantum:polarity=min-is-white out.tif",
        "GREY16.png -depth 12 out.tif",
        "GREY8.png -depth 2 out.tif",
        "GREY8.png -monochrome -compress fax out.tif",
        "RGB8.png -interlace plane out.tif",
        "RGB8.png -define tiff:tile-geometry=32x32 out.tif",
        "RGB8.png -colors 16 out.tif",
        "RGB8.png -posterize 2 -type palette out.tif",
        "RGB8.png TIFF64:out.tif",
        "RGB8.png -orient RightTop out.tif",
        "RGB16.png -define quantum:format=floating-point -depth 32 -compress zip out.tif",
        "-size 1000x900 xc:white -compress group4 out.tif",
        "-size 1000x900 xc:white -type truecolor -compress zip -define tiff:rows-per-strip=900 out.tif",
        "RGB8.png out.bmp",
        "RGBA8.png out.bmp",
        "RGB8.png BMP2:out.bmp",
        "RGB8.png -colors 200 -compress rle BMP3:out.bmp",
        "RGB8.png -colors 2 BMP3:out.bmp",
        "RGBA8.png out.gif",
        "RGB8.png -interlace gif out.gif",
        "RGB8.png -resize 17x2! -interlace gif out.gif",
        "RGB8.png -resize 5x4! -interlace gif out.gif",
        "RGB8.png -define webp:partitions=3 -quality 60 out.webp",
        "RGB16.png -compress none out.ppm",
        "GREY16.png -depth 9 out.pgm",
        "GREY8.png -depth 4 out.pgm",
        "GREY8.png out.pbm",
        "GREY8.png -compress none out.pbm",
        "RGBA16.png out.pam",
        "GREY_ALPHA8.png out.pam"
      })
  void readsWhatImageMagickWrites(String arguments) throws Exception {
    Tools tools = toolsWithSources();
    tools.line("convert " + arguments);
    assertReadAsImageMagickDoes(tools, arguments.substring(arguments.indexOf("out.")), "", 0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "RGB8.png -q 0",
        "RGB8.png -q 30 -sharpness 5",
        "RGB8.png -q 50 -nostrong",
        "RGB8.png -q 100",
        "RGB8.png -q 60 -segments 1 -f 100",
        "RGB8.png -q 20 -m 0",
        "RGB8.png -resize 1 1",
        "RGB8.png -resize 320 208 -q 10",
        "RGB8.png -lossless",
        "RGB8.png -resize 900 900 -crop 60 2 8 8 -lossless",
        "RGBA8.png -alpha_method 0",
        "RGBA8.png -alpha_filter best",
        "RGBA8.png -alpha_q 30",
        "RGBA8.png -lossless -exact"
      })
  void readsWebpAsLibwebpDoes(String arguments) throws Exception {
    Tools tools = toolsWithSources();
    tools.line("cwebp " + arguments + " -o out.webp");
    assertReadAsImageMagickDoes(tools, "out.webp", "", 0);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void undoesEachAlphaFilterOfWebp(int filter) throws Exception {
    Tools tools = toolsWithSources();
    tools.line("cwebp RGBA8.png -alpha_method 0 -o out.webp");
    byte[] file = tools.load("out.webp");
    file[Fixtures.text(file).indexOf("ALPH") + 8] = (byte) (filter << 2);
    tools.save("out.webp", file);
    assertReadAsImageMagickDoes(tools, "out.webp", "", 0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-sample 1x1",
        "-sample 2x1",
        "-sample 2x2",
        "-progressive",
        "-grayscale",
        "-rgb",
        "-restart 1"
      })
  void readsJpegAsLibjpegDoes(String options) throws Exception {
    Tools tools = toolsWithSources();
    tools.save("out.jpg", tools.line("cjpeg " + options + " in.ppm"));
    assertReadAsImageMagickDoes(tools, "out.jpg", "", 0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"out.jpg", "out.tif", "out.bmp", "out.gif", "out.webp", "-compress jpeg out.tif"})
  void carriesTheProfileAndLeavesTheSamples(String output) throws Exception {
    Tools tools = toolsWithSources();
    tools.line("convert RGB8.png -profile wide.icc " + output);
    Picture picture =
        assertReadAsImageMagickDoes(tools, output.substring(output.indexOf("out.")), "", 0);
    assertArrayEquals(Fixtures.wideProfile(), picture.metadata().iccProfile().orElseThrow());
  }

  @Test
  void aProfileDoesNotChangeTheSamplesOfYccStrips() throws Exception {
    Tools tools = toolsWithSources();
    tools.line("convert RGB8.png -colorspace YCbCr -compress jpeg out.tif");
    Picture plain = read(tools.load("out.tif"));
    tools.line("exiftool -ICC_Profile<=wide.icc out.tif");
    Picture tagged = read(tools.load("out.tif"));
    assertSameSamples(plain, tagged);
    assertArrayEquals(Fixtures.wideProfile(), tagged.metadata().iccProfile().orElseThrow());
  }

  /** ImageMagick writes a CMYK JPEG as YCCK. */
  @ParameterizedTest
  @CsvSource({"RGB8, out.jpg", "RGB8, out.tif", "RGBA8, out.tif", "RGB16, out.tif"})
  void convertsInksToRgb(PixelFormat format, String name) throws Exception {
    Tools tools = toolsWithSources();
    tools.line("convert " + format + ".png -colorspace CMYK " + name);
    assertEquals(
        format, assertReadAsImageMagickDoes(tools, name, "-colorspace sRGB", 0.5).format());
  }

  @Test
  void undoesPremultipliedAlphaInTiff() throws Exception {
    Tools tools = toolsWithSources();
    tools.line("convert RGBA8.png -define tiff:alpha=associated out.tif");
    assertReadAsImageMagickDoes(tools, "out.tif", "", 0.51);
  }

  @ParameterizedTest
  @ValueSource(strings = {"out.tif", "out.gif", "out.ppm"})
  void takesTheFirstOfSeveralAndSaysSo(String name) throws Exception {
    Tools tools = toolsWithSources();
    List<String> notices = new ArrayList<>();
    tools.line("convert RGB8.png " + name);
    Picture alone = read(tools.load(name), notices);
    assertEquals(List.of(), notices);
    tools.line("convert RGB8.png GREY8.png " + name);
    assertSameSamples(alone, read(tools.load(name), notices));
    assertEquals(List.of("the file holds several pictures; only the first is used"), notices);
  }

  @Test
  void saysThatAPngIsAnimated() throws IOException {
    List<String> notices = new ArrayList<>();
    read(pngWith(noise(2, 2, PixelFormat.RGB8), chunk("acTL", Fixtures.ints(3, 0))), notices);
    assertEquals(List.of("the file holds several pictures; only the first is used"), notices);
  }

  @Test
  void putsASmallFrameOnItsCanvas() throws Exception {
    Tools tools = new Tools(folder);
    tools.line("convert -size 2x1 xc:red -page 4x3+1+2 out.gif");
    byte[] expected = new byte[4 * 3 * 4];
    System.arraycopy(new byte[] {-1, 0, 0, -1, -1, 0, 0, -1}, 0, expected, 4 * 9, 8);
    assertSameSamples(Picture.of(4, 3, PixelFormat.RGBA8, expected), read(tools.load("out.gif")));
  }

  @Test
  void keepsATransparentPaletteEntryWithItsColour() throws IOException {
    byte[] file =
        Fixtures.png(
            2,
            1,
            3,
            chunk("PLTE", new byte[] {9, 8, 7, 1, 2, 3}),
            chunk("tRNS", new byte[] {0}),
            chunk("IDAT", Fixtures.deflate(new byte[] {0, 0, 1})));
    Picture back = read(write(Fixtures.throughTrigon(read(file)), OutputFormat.PNG));
    assertSameSamples(
        Picture.of(2, 1, PixelFormat.RGBA8, new byte[] {9, 8, 7, 0, 1, 2, 3, -1}), back);
  }

  @Test
  void keepsTheBrightnessOfAnyMaxval() throws IOException {
    byte[] png = write(read(latin1("P5 # nine bits\n3 1\n511\n\0\0\1\0\1\377")), OutputFormat.PNG);
    BufferedImage image = ImageIO.read(new ByteArrayInputStream(png));
    assertArrayEquals(
        new int[] {0, 32_832, 65_535}, image.getRaster().getPixels(0, 0, 3, 1, new int[3]));
  }

  @Test
  void readsLosslessJpeg() throws IOException {
    // Two codes: 0 for no difference, and 10 for one of 1 bit. The bits are 0, 10 1, 10 1, 0.
    String hex =
        "ffd8 ffc3000b 08 0001 0004 01 011100 ffc40015 00 0101"
            + "00".repeat(14)
            + "0001 ffda0008 01 0100 010000 5a ffd9";
    Picture picture = read(HexFormat.of().parseHex(hex.replace(" ", "")));
    assertSameSamples(
        Picture.of(4, 1, PixelFormat.GREY8, new byte[] {-128, -127, -126, -126}), picture);
  }

  @Test
  void readsAVideoFrameWithoutHuffmanTables() throws Exception {
    byte[] whole = toolsWithSources().line("cjpeg in.ppm");
    String text = Fixtures.text(whole);
    String bare =
        text.substring(0, text.indexOf("\377\304")) + text.substring(text.indexOf("\377\332"));
    assertSameSamples(read(whole), read(latin1(bare)));
  }

  @Test
  void readsAJpegThatLacksOnlyItsEndMarkerOrHasATrailer() throws IOException {
    byte[] whole = write(scene(40, 30, PixelFormat.RGB8), OutputFormat.JPEG);
    assertSameSamples(read(whole), read(Arrays.copyOf(whole, whole.length - 2)));
    assertSameSamples(read(whole), read(concat(whole, whole)));
  }

  @Test
  void readsANamedPipe() throws Exception {
    Picture picture = noise(200, 200, PixelFormat.RGB8);
    Tools tools = new Tools(folder);
    tools.save("in.png", write(picture, OutputFormat.PNG));
    tools.line("mkfifo pipe");
    Process writer = new ProcessBuilder("cp", "in.png", "pipe").directory(folder.toFile()).start();
    try {
      assertSameSamples(
          picture, PictureReader.read(folder.resolve("pipe"), DecodeOptions.DEFAULT, notice -> {}));
    } finally {
      writer.destroy();
    }
  }
}
