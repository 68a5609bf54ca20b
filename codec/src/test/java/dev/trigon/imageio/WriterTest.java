package dev.trigon.imageio;

import static dev.trigon.imageio.Fixtures.assertLattice;
import static dev.trigon.imageio.Fixtures.assertSameSamples;
import static dev.trigon.imageio.Fixtures.info;
import static dev.trigon.imageio.Fixtures.read;
import static dev.trigon.imageio.Fixtures.write;
import static dev.trigon.imageio.Fixtures.writer;
import static javax.imageio.ImageWriteParam.MODE_DEFAULT;
import static javax.imageio.ImageWriteParam.MODE_DISABLED;
import static javax.imageio.ImageWriteParam.MODE_EXPLICIT;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.AlphaQuality;
import dev.trigon.DecodeOptions;
import dev.trigon.EncodeOptions;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.Transform;
import dev.trigon.Trigon;
import dev.trigon.Tune;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.OptionalInt;
import java.util.Random;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.plugins.bmp.BMPImageWriteParam;
import javax.imageio.plugins.jpeg.JPEGImageWriteParam;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the write parameters do. */
class WriterTest {
  private final Picture picture = Fixtures.picture(45, 38, PixelFormat.RGB8);
  private final BufferedImage image = BufferedImages.toImage(picture);
  private final TrigonImageWriteParam param =
      (TrigonImageWriteParam) writer().getDefaultWriteParam();

  @Test
  void theDefaultsGiveTheLibrarysFile() throws IOException {
    byte[] expected = Trigon.encode(picture, EncodeOptions.DEFAULT);

    assertArrayEquals(expected, write(image, null));
    assertArrayEquals(expected, write(image, param));
    for (int mode : new int[] {MODE_DEFAULT, MODE_EXPLICIT}) {
      param.setCompressionMode(mode);
      assertArrayEquals(expected, write(image, param));
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "0.35, 35", "0.58, 58", "1, 100"})
  void aQualityNeedsNoCompressionType(float asked, int quality) throws IOException {
    param.setCompressionMode(MODE_EXPLICIT);
    param.setCompressionQuality(asked);

    assertFalse(param.isCompressionLossless());
    assertEquals(OptionalInt.of(quality), info(write(image, param)).quality());
  }

  @Test
  void theLosslessTypeAndDisabledCompressionKeepEverySample() throws IOException {
    byte[] expected = Trigon.encode(picture, EncodeOptions.DEFAULT.withLossless(true));
    param.setCompressionMode(MODE_EXPLICIT);
    param.setCompressionType("lossless");
    assertTrue(param.isCompressionLossless());
    assertArrayEquals(expected, write(image, param));

    param.setCompressionType(null);
    assertEquals(TrigonImageWriteParam.LOSSY, param.getCompressionType());
    assertThrows(IllegalArgumentException.class, () -> param.setCompressionType("JPEG"));

    param.setCompressionMode(MODE_DISABLED);
    assertArrayEquals(expected, write(image, param));
  }

  @Test
  void effortTuneAndTransformReachTheEncoder() throws IOException {
    param.setEffort(2);
    param.setTune(Tune.PSNR);
    param.setTransform(Transform.DCT);
    param.setThreads(1);
    EncodeOptions options =
        EncodeOptions.DEFAULT.withEffort(2).withTune(Tune.PSNR).withTransform(Transform.DCT);

    assertArrayEquals(Trigon.encode(picture, options), write(image, param));
    assertThrows(IllegalArgumentException.class, () -> param.setEffort(10));
  }

  @Test
  void alphaQualityReachesTheEncoder() throws IOException {
    BufferedImage translucent = new BufferedImage(20, 20, BufferedImage.TYPE_INT_ARGB);
    Random random = new Random(1);
    translucent.setRGB(0, 0, 20, 20, random.ints(400).toArray(), 0, 20);
    assertFalse(Trigon.info(write(translucent, param), DecodeOptions.DEFAULT).lossyAlpha());
    param.setAlphaQuality(AlphaQuality.AUTO);
    assertTrue(Trigon.info(write(translucent, param), DecodeOptions.DEFAULT).lossyAlpha());
  }

  @Test
  void aScreenshotOfSixteenColoursIsNoLargerThanItsPng() throws IOException {
    BufferedImage screenshot = new BufferedImage(480, 320, BufferedImage.TYPE_INT_RGB);
    Random random = new Random(4);
    int[] colours = random.ints(16).toArray();
    long[] glyphs = random.longs(40).toArray();
    for (int cell = 0; cell < 60 * 40; cell++) {
      long glyph = random.nextInt(5) == 0 ? 0 : glyphs[random.nextInt(40)] & 0x007E7E7E7E7E7E00L;
      int panel = cell / 60 / 5 * 2;
      for (int bit = 0; bit < 64; bit++) {
        int colour = colours[panel + (int) ((glyph >> bit) & 1)];
        screenshot.setRGB(cell % 60 * 8 + bit % 8, cell / 60 * 8 + bit / 8, colour);
      }
    }
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    ImageIO.write(screenshot, "png", png);
    param.setCompressionMode(MODE_EXPLICIT);
    param.setCompressionQuality(0.9f);

    int size = write(screenshot, param).length;

    assertTrue(size <= png.size(), size + " bytes against " + png.size());
  }

  @Test
  void otherPluginsParametersGiveWhatTheyCan() throws IOException {
    ImageWriteParam jpeg = new JPEGImageWriteParam(null);
    jpeg.setCompressionMode(MODE_EXPLICIT);
    jpeg.setCompressionQuality(0.4f);
    ImageWriteParam withoutType = new BMPImageWriteParam();
    withoutType.setCompressionMode(MODE_EXPLICIT);

    assertEquals(OptionalInt.of(40), info(write(image, jpeg)).quality());
    assertEquals(OptionalInt.of(80), info(write(image, withoutType)).quality());
    assertEquals(OptionalInt.of(80), info(write(image, new ImageWriteParam(null))).quality());
  }

  @ParameterizedTest
  @CsvSource({
    "1, 1, 0, 0, 31, 20",
    "2, 3, 1, 2, 15, 6",
    "3, 1, 0, 0, 11, 20",
    "40, 40, 7, 9, 1, 1"
  })
  void aRegionCountsInTheImagesOwnCoordinatesAndIsSubsampled(
      int stepX, int stepY, int offsetX, int offsetY, int width, int height) throws IOException {
    ImageWriteParam lossless = Fixtures.lossless();
    lossless.setSourceRegion(new Rectangle(0, 3, 99, 20));
    lossless.setSourceSubsampling(stepX, stepY, offsetX, offsetY);
    BufferedImage wide = Fixtures.noise(76, 40, BufferedImage.TYPE_INT_ARGB);
    Point origin = TiledImage.ORIGIN;

    Raster back = read(write(new TiledImage(wide), lossless)).getRaster();

    assertEquals(new Rectangle(width, height), back.getBounds());
    assertLattice(wide.getRaster(), offsetX - origin.x, 3 + offsetY - origin.y, stepX, stepY, back);
  }

  @Test
  void aRegionOutsideTheImageIsRefused() {
    param.setSourceRegion(new Rectangle(45, 0, 5, 5));
    assertThrows(IllegalArgumentException.class, () -> write(image, param));
  }

  @Test
  void sourceBandsAreChosenAndOrdered() throws IOException {
    ImageWriteParam lossless = Fixtures.lossless();
    for (int[] bands : new int[][] {{1}, {2, 0, 1}}) {
      lossless.setSourceBands(bands);
      assertSameSamples(
          image.getRaster().createChild(0, 0, 45, 38, 0, 0, bands),
          read(write(image, lossless)).getRaster());
    }
    lossless.setSourceBands(new int[] {3});
    assertThrows(IllegalArgumentException.class, () -> write(image, lossless));
  }

  @Test
  void aRasterOfManyBandsNeedsAChoice() throws IOException {
    WritableRaster raster =
        Raster.createBandedRaster(DataBuffer.TYPE_USHORT, 6, 5, 7, new Point(10, -3));
    raster.setPixels(10, -3, 6, 5, new Random(3).ints(6 * 5 * 7).toArray());
    IIOImage samples = new IIOImage(raster, null, null);
    ImageWriteParam lossless = Fixtures.lossless();
    assertThrows(IllegalArgumentException.class, () -> write(writer(), samples, lossless));

    int[] bands = {6, 2, 4};
    lossless.setSourceBands(bands);
    assertSameSamples(
        raster.createChild(10, -3, 6, 5, 0, 0, bands),
        read(write(writer(), samples, lossless)).getRaster());
  }
}
