package dev.trigon.imageio;

import static dev.trigon.imageio.Fixtures.LOSSLESS;
import static dev.trigon.imageio.Fixtures.assertLattice;
import static dev.trigon.imageio.Fixtures.assertSameLook;
import static dev.trigon.imageio.Fixtures.assertSameSamples;
import static dev.trigon.imageio.Fixtures.file;
import static dev.trigon.imageio.Fixtures.reader;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.trigon.PixelFormat;
import java.awt.Point;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.io.IOException;
import java.util.Iterator;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Where a read puts its pixels: destination images, types, offsets and bands. */
class DestinationTest {
  private final ImageReadParam param = new ImageReadParam();

  @ParameterizedTest
  @EnumSource(PixelFormat.class)
  void everyOfferedTypeHoldsThePicture(PixelFormat format) throws IOException {
    ImageReader reader = reader(file(19, 11, format, LOSSLESS));
    Raster stored = reader.readRaster(0, null);
    for (Iterator<ImageTypeSpecifier> types = reader.getImageTypes(0); types.hasNext(); ) {
      ImageTypeSpecifier type = types.next();
      param.setDestinationType(type);

      BufferedImage image = reader.read(0, param);

      assertEquals(type.getColorModel(), image.getColorModel());
      assertEquals(type.getSampleModel(19, 11), image.getSampleModel());
      for (int i = 0; i < 19 * 11; i++) {
        double[] expected =
            convert(stored.getPixel(i % 19, i / 19, (double[]) null), format, image);
        double[] actual = image.getRaster().getPixel(i % 19, i / 19, (double[]) null);
        assertArrayEquals(expected, actual, 0.51, type.getColorModel().toString());
      }
    }
  }

  @Test
  void theTypeOfAnEarlierResultIsADestinationType() throws IOException {
    ImageReader reader = reader(file(19, 11, PixelFormat.RGB16, LOSSLESS));
    BufferedImage first = reader.read(0);
    param.setDestinationType(ImageTypeSpecifier.createFromRenderedImage(first));

    assertSameSamples(first.getRaster(), reader.read(0, param).getRaster());
  }

  /** The plain twin of the sinks. */
  private static double[] convert(double[] pixel, PixelFormat format, BufferedImage image) {
    int colours = image.getColorModel().getNumColorComponents();
    double maximum = (1 << image.getSampleModel().getSampleSize(0)) - 1;
    double alpha = format.hasAlpha() ? pixel[pixel.length - 1] / format.maxSample() : 1;
    double[] converted = new double[image.getRaster().getNumBands()];
    converted[converted.length - 1] = alpha * maximum;
    for (int c = 0; c < colours; c++) {
      double sample =
          colours < format.colourChannels()
              ? (77 * pixel[0] + 150 * pixel[1] + 29 * pixel[2]) / 256
              : pixel[c % format.colourChannels()];
      converted[c] =
          sample / format.maxSample() * maximum * (image.isAlphaPremultiplied() ? alpha : 1);
    }
    return converted;
  }

  @Test
  void aDestinationIsFilledAtTheOffsetAndLeftAloneElsewhere() throws IOException {
    ImageReader reader = reader(file(19, 11, PixelFormat.RGB8, LOSSLESS));
    BufferedImage whole = reader.read(0);
    BufferedImage canvas = Fixtures.noise(30, 30, BufferedImage.TYPE_INT_ARGB);
    BufferedImage expected = Fixtures.noise(30, 30, BufferedImage.TYPE_INT_ARGB);
    expected.setRGB(7, 9, 12, 11, whole.getRGB(0, 0, 12, 11, null, 0, 12), 0, 12);
    BufferedImage window = canvas.getSubimage(4, 5, 15, 20);
    param.setDestination(window);
    param.setDestinationOffset(new Point(3, 4));

    assertSame(window, reader.read(0, param));

    assertSameSamples(expected.getRaster(), canvas.getRaster());
  }

  @Test
  void aNegativeOffsetCutsOffTheStart() throws IOException {
    ImageReader reader = reader(file(19, 11, PixelFormat.RGB8, LOSSLESS));
    param.setSourceSubsampling(2, 2, 1, 0);
    param.setDestinationOffset(new Point(-2, -1));

    Raster part = reader.read(0, param).getRaster();

    assertEquals(7, part.getWidth());
    assertEquals(5, part.getHeight());
    assertLattice(reader.readRaster(0, null), 5, 2, 2, 2, part);
  }

  @Test
  void destinationsOfOtherDepthsLookTheSame() throws IOException {
    ImageReader reader = reader(file(19, 11, PixelFormat.RGB8, LOSSLESS));
    param.setDestination(new BufferedImage(19, 11, BufferedImage.TYPE_USHORT_565_RGB));
    assertSameLook(reader.read(0), reader.read(0, param), 4);

    ColorSpace srgb = ColorSpace.getInstance(ColorSpace.CS_sRGB);
    param.setDestination(
        ImageTypeSpecifier.createInterleaved(
                srgb, new int[] {0, 1, 2}, DataBuffer.TYPE_FLOAT, false, false)
            .createBufferedImage(19, 11));
    assertSameLook(reader.read(0), reader.read(0, param), 0);
  }

  @Test
  void aDestinationThatWouldLoseAlphaOrNeedsAPaletteIsRefused() {
    ImageReader reader = reader(file(4, 4, PixelFormat.RGBA8, LOSSLESS));
    for (int type : new int[] {BufferedImage.TYPE_INT_RGB, BufferedImage.TYPE_BYTE_INDEXED}) {
      param.setDestination(new BufferedImage(4, 4, type));
      assertThrows(IllegalArgumentException.class, () -> reader.read(0, param));
    }
  }

  @Test
  void sourceBandsAloneGiveAnImageOfThatManyBands() throws IOException {
    ImageReader reader = reader(file(19, 11, PixelFormat.RGBA8, LOSSLESS));
    Raster whole = reader.readRaster(0, null);
    for (int[] bands : new int[][] {{3}, {1, 3}, {2, 1, 0}, {3, 0, 1, 2}}) {
      param.setSourceBands(bands);
      assertSameSamples(
          whole.createChild(0, 0, 19, 11, 0, 0, bands), reader.read(0, param).getRaster());
    }
  }

  @Test
  void destinationBandsLeaveTheOthersAlone() throws IOException {
    ImageReader reader = reader(file(19, 11, PixelFormat.RGBA16, LOSSLESS));
    Raster whole = reader.readRaster(0, null);
    BufferedImage expected = Fixtures.noise(19, 11, BufferedImage.TYPE_INT_ARGB);
    for (int i = 0; i < 19 * 11; i++) {
      expected
          .getRaster()
          .setSample(i % 19, i / 19, 2, (whole.getSample(i % 19, i / 19, 3) + 128) / 257);
    }
    param.setDestination(Fixtures.noise(19, 11, BufferedImage.TYPE_INT_ARGB));
    param.setSourceBands(new int[] {3});
    param.setDestinationBands(new int[] {2});

    assertSameSamples(expected.getRaster(), reader.read(0, param).getRaster());
  }

  @Test
  void bandsMustExistAndMatchInNumber() {
    ImageReader reader = reader(file(4, 4, PixelFormat.RGB8, LOSSLESS));
    param.setSourceBands(new int[] {3});
    assertThrows(IllegalArgumentException.class, () -> reader.read(0, param));

    param.setSourceBands(new int[] {0, 1});
    param.setDestinationBands(new int[] {0});
    assertThrows(IllegalArgumentException.class, () -> reader.read(0, param));

    param.setDestinationBands(new int[] {0, 3});
    assertThrows(IllegalArgumentException.class, () -> reader.read(0, param));
  }
}
