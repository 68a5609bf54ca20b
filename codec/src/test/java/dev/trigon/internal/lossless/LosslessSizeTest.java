package dev.trigon.internal.lossless;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.trigon.EncodeOptions;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.Trigon;
import dev.trigon.internal.pixels.PictureRows;
import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LosslessSizeTest {
  private static final EncodeOptions LOSSLESS = EncodeOptions.DEFAULT.withLossless(true);

  @Test
  @Tag("slow")
  void kodakTakesAtMostNinePointThreeBitsAPixel() throws IOException {
    Path kodak = Path.of(System.getProperty("trigon.shared", "../shared"), "corpus", "kodak");
    assumeTrue(Files.isDirectory(kodak), "the Kodak pictures are not at " + kodak);
    double sum = 0;
    for (int n = 1; n <= 24; n++) {
      String name = String.format(Locale.ROOT, "kodim%02d.png", n);
      Picture picture = pictureOf(ImageIO.read(kodak.resolve(name).toFile()));
      assertFalse(LosslessCoder.looksLikeScreenContent(new PictureRows(picture)), name);
      sum += 8.0 * sizeOf(picture) / (picture.width() * picture.height());
    }
    assertTrue(sum / 24 <= 9.3, sum / 24 + " bits a pixel");
  }

  @ParameterizedTest
  @ValueSource(strings = {"diagonals", "gradient", "scene", "text", "zoneplate"})
  void testPicturesAreSmallerThanTheirPng(String name) throws IOException {
    Path png = Path.of(System.getProperty("trigon.root", ".."), "testimages", name + ".png");
    int size = sizeOf(pictureOf(ImageIO.read(png.toFile())));
    assertTrue(size < Files.size(png), size + " bytes against " + Files.size(png));
  }

  @ParameterizedTest
  @CsvSource({"1, 50, 14", "8, 50, 14", "60, 50, 14", "60, 50, 1", "40, 1, 1", "40, 4, 14"})
  void aSixteenColourScreenshotIsNoLargerThanItsPng(int distinctGlyphs, int distinctLines, int inks)
      throws IOException {
    Random random = new Random(1);
    int[] colours = random.ints(16, 0, 1 << 24).toArray();
    long[] glyphs = random.longs(distinctGlyphs).toArray();
    int[] text = random.ints(100 * 50, 0, distinctGlyphs).toArray();
    BufferedImage image =
        new BufferedImage(
            800,
            600,
            BufferedImage.TYPE_BYTE_BINARY,
            new IndexColorModel(4, 16, colours, 0, false, -1, 0));
    for (int y = 0; y < 600; y++) {
      for (int x = 0; x < 800; x++) {
        long glyph = glyphs[text[y / 12 % distinctLines * 100 + x / 8]];
        boolean ink = x % 8 < 6 && y % 12 < 9 && (glyph >> (y % 12 * 6 + x % 8) & 1) != 0;
        image.getRaster().setSample(x, y, 0, ink ? 2 + y / 36 % inks : x < 160 ? 1 : 0);
      }
    }
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    ImageIO.write(image, "png", png);
    Picture picture = pictureOf(image);
    assertTrue(LosslessCoder.looksLikeScreenContent(new PictureRows(picture)));
    assertTrue(sizeOf(picture) <= png.size(), sizeOf(picture) + " bytes against " + png.size());
  }

  @Test
  void aFlatPictureCostsLittleMoreThanItsIndex() {
    int size = sizeOf(Drawings.FLAT.draw(2048, 1024, PixelFormat.RGB8, 1));
    assertTrue(size <= 90, size + " bytes for eight tiles");
  }

  @Test
  void opaqueAlphaCostsThreeBytesATile() {
    Picture colour = Drawings.WAVES.draw(200, 100, PixelFormat.RGB8, 1);
    Picture opaque =
        Drawings.paint(
            200, 100, PixelFormat.RGBA8, (x, y, c) -> c < 3 ? colour.sample(x, y, c) : 255);
    assertEquals(sizeOf(colour) + 3, sizeOf(opaque));
  }

  @ParameterizedTest
  @ValueSource(ints = {256, 257})
  void eightBitsStretchedToSixteenCostAboutTheSame(int factor) {
    Picture shallow = Drawings.WAVES.draw(200, 100, PixelFormat.RGB8, 1);
    Picture deep =
        Drawings.paint(200, 100, PixelFormat.RGB16, (x, y, c) -> factor * shallow.sample(x, y, c));
    assertTrue(sizeOf(deep) < sizeOf(shallow) + 50, sizeOf(deep) + " against " + sizeOf(shallow));
  }

  @Test
  void noiseGrowsByLessThanFivePercent() {
    Picture noise = Drawings.NOISE.draw(256, 256, PixelFormat.RGB8, 1);
    assertTrue(sizeOf(noise) < 1.05 * noise.bytes().length, sizeOf(noise) + " bytes");
  }

  private static int sizeOf(Picture picture) {
    return Trigon.encode(picture, LOSSLESS).length;
  }

  private static Picture pictureOf(BufferedImage image) {
    int width = image.getWidth();
    if (image.getColorModel().getNumComponents() == 1) {
      return Drawings.paint(
          width,
          image.getHeight(),
          PixelFormat.GREY8,
          (x, y, c) -> image.getRaster().getSample(x, y, 0));
    }
    int[] rgb = image.getRGB(0, 0, width, image.getHeight(), null, 0, width);
    return Drawings.paint(
        width,
        image.getHeight(),
        PixelFormat.RGB8,
        (x, y, c) -> rgb[y * width + x] >> (16 - 8 * c));
  }
}
