package dev.trigon.imageio;

import static dev.trigon.imageio.Fixtures.LOSSLESS;
import static dev.trigon.imageio.Fixtures.LOSSY;
import static dev.trigon.imageio.Fixtures.assertLattice;
import static dev.trigon.imageio.Fixtures.assertSameSamples;
import static dev.trigon.imageio.Fixtures.file;
import static dev.trigon.imageio.Fixtures.read;
import static dev.trigon.imageio.Fixtures.reader;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.FileInfo;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.Trigon;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.io.IOException;
import java.util.Random;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which pixels a read returns: whole pictures, regions, lattices and tiles. */
class ReaderTest {
  @ParameterizedTest
  @EnumSource(PixelFormat.class)
  void givesTheSamplesThatTheLibraryDecodes(PixelFormat format) throws IOException {
    byte[] file = file(37, 19, format, LOSSY);
    Picture expected = Trigon.decode(file);

    Raster raster = read(file).getRaster();

    assertEquals(format.channels(), raster.getNumBands());
    for (int i = 0; i < 37 * 19; i++) {
      for (int c = 0; c < format.channels(); c++) {
        assertEquals(expected.sample(i % 37, i / 37, c), raster.getSample(i % 37, i / 37, c));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "GREY8," + BufferedImage.TYPE_BYTE_GRAY,
    "GREY16," + BufferedImage.TYPE_USHORT_GRAY,
    "RGB8," + BufferedImage.TYPE_3BYTE_BGR,
    "RGBA8," + BufferedImage.TYPE_4BYTE_ABGR
  })
  void givesAStandardTypeWhereOneFits(PixelFormat format, int type) throws IOException {
    assertEquals(type, read(file(3, 2, format, LOSSY)).getType());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anOddRegionWithStepsAndOffsetsMatchesTheFullRead(boolean lossless) throws IOException {
    ImageReader reader = reader(file(33, 33, PixelFormat.RGBA8, LOSSY.withLossless(lossless)));
    Raster whole = reader.read(0).getRaster();
    for (int stepX = 1; stepX <= 3; stepX++) {
      for (int stepY = 1; stepY <= 3; stepY++) {
        for (int offset = 0; offset < stepX * stepY; offset++) {
          Point shift = new Point(offset % stepX, offset / stepX);
          assertRead(reader, whole, new Rectangle(3, 5, 27, 23), stepX, stepY, shift);
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void latticesAcrossTileBordersMatchTheFullRead(boolean lossless) throws IOException {
    ImageReader reader = reader(file(530, 520, PixelFormat.GREY8, LOSSY.withLossless(lossless)));
    Raster whole = reader.read(0).getRaster();
    Random random = new Random(1);
    for (int step : new int[] {1, 2, 3, 7, 64, 300}) {
      Rectangle region = new Rectangle(random.nextInt(200), random.nextInt(200), 320, 310);
      assertRead(reader, whole, region, step, step, new Point(random.nextInt(step), step - 1));
    }
  }

  private static void assertRead(
      ImageReader reader, Raster whole, Rectangle region, int stepX, int stepY, Point shift)
      throws IOException {
    ImageReadParam param = reader.getDefaultReadParam();
    param.setSourceRegion(region);
    param.setSourceSubsampling(stepX, stepY, shift.x, shift.y);

    Raster part = reader.read(0, param).getRaster();

    assertEquals((region.width - shift.x + stepX - 1) / stepX, part.getWidth());
    assertEquals((region.height - shift.y + stepY - 1) / stepY, part.getHeight());
    assertLattice(whole, region.x + shift.x, region.y + shift.y, stepX, stepY, part);
  }

  @Test
  void aRegionIsClippedToThePictureAndMustMeetIt() throws IOException {
    ImageReader reader = reader(file(20, 10, PixelFormat.RGB8, LOSSLESS));
    ImageReadParam param = new ImageReadParam();
    param.setSourceRegion(new Rectangle(15, 4, 100, 100));
    assertSameSamples(
        reader.read(0).getSubimage(15, 4, 5, 6).getRaster(), reader.read(0, param).getRaster());

    param.setSourceRegion(new Rectangle(20, 0, 5, 5));
    assertThrows(IllegalArgumentException.class, () -> reader.read(0, param));
  }

  @Test
  void tilesCoverThePicture() throws IOException {
    byte[] file = file(530, 520, PixelFormat.GREY8, LOSSY);
    FileInfo info = Fixtures.info(file);
    ImageReader reader = reader(file);
    Raster whole = reader.read(0).getRaster();
    assertTrue(reader.isImageTiled(0));
    assertEquals(info.tileWidth(), reader.getTileWidth(0));
    assertEquals(info.tileHeight(), reader.getTileHeight(0));

    int covered = 0;
    for (int y = 0; y < 520; y += info.tileHeight()) {
      for (int x = 0; x < 530; x += info.tileWidth()) {
        Raster tile = reader.readTileRaster(0, x / info.tileWidth(), y / info.tileHeight());
        assertLattice(whole, x, y, 1, 1, tile);
        covered += tile.getWidth() * tile.getHeight();
      }
    }

    assertEquals(530 * 520, covered);
    assertThrows(IllegalArgumentException.class, () -> reader.readTile(0, 99, 0));
    assertThrows(IllegalArgumentException.class, () -> reader.readTile(0, 0, -1));
  }

  @Test
  void aSmallPictureIsOneTileOfItsOwnSize() throws IOException {
    ImageReader reader = reader(file(20, 10, PixelFormat.RGB8, LOSSY));

    assertFalse(reader.isImageTiled(0));
    assertEquals(20, reader.getTileWidth(0));
    assertEquals(10, reader.getTileHeight(0));
    assertSameSamples(reader.read(0).getRaster(), reader.readTile(0, 0, 0).getRaster());
  }

  @Test
  void aRasterStartsAtTheDestinationOffset() throws IOException {
    ImageReader reader = reader(file(20, 10, PixelFormat.RGBA16, LOSSLESS));
    ImageReadParam param = reader.getDefaultReadParam();
    param.setSourceRegion(new Rectangle(2, 1, 9, 6));
    param.setSourceSubsampling(2, 3, 1, 0);
    param.setDestinationOffset(new Point(-7, 40));

    Raster raster = reader.readRaster(0, param);

    assertEquals(new Rectangle(-7, 40, 4, 2), raster.getBounds());
    assertLattice(reader.readRaster(0, null), 3, 1, 2, 3, raster);
  }
}
