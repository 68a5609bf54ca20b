package dev.trigon.imageio;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.EncodeOptions;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.Preview;
import dev.trigon.Trigon;
import dev.trigon.TrigonException;
import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TileReadingTest {
  private static final byte[] FILE = stripes();

  private long bytesRead;

  /** Returns nine tiles by three, which is more than one block. */
  private static byte[] stripes() {
    Picture picture = Picture.blank(4200, 1100, PixelFormat.GREY8);
    for (int i = 0; i < picture.bytes().length; i++) {
      picture.bytes()[i] = (byte) (i % 4200 / 9 + i / 4200 / 5);
    }
    return Trigon.encode(
        picture,
        EncodeOptions.DEFAULT.withEffort(1).withLosslessFallback(false).withPreview(Preview.NEVER));
  }

  private ImageReader reader(byte[] file) {
    ImageReader reader = ImageIO.getImageReadersBySuffix("tri").next();
    reader.setInput(
        new MemoryCacheImageInputStream(new ByteArrayInputStream(file)) {
          @Override
          public int read(byte[] target, int offset, int length) throws IOException {
            int count = super.read(target, offset, length);
            bytesRead += count;
            return count;
          }
        });
    return reader;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void allTilesMatchTheWholeAndReadTheFileLessThanTwice(boolean byColumns) throws IOException {
    Raster whole = reader(FILE).readRaster(0, null);
    ImageReader reader = reader(FILE);
    bytesRead = 0;
    for (int n = 0; n < 27; n++) {
      int x = byColumns ? n / 3 : n % 9;
      int y = byColumns ? n % 3 : n / 9;
      Raster tile = reader.readTile(0, x, y).getRaster();
      int left = x * reader.getTileWidth(0);
      int top = y * reader.getTileHeight(0);
      assertArrayEquals(
          (byte[]) whole.getDataElements(left, top, tile.getWidth(), tile.getHeight(), null),
          (byte[]) tile.getDataElements(0, 0, tile.getWidth(), tile.getHeight(), null));
    }
    assertTrue(bytesRead < 2L * FILE.length, bytesRead + " of " + FILE.length);
  }

  @Test
  void aDamagedTileSparesThoseFarFromIt() throws IOException {
    byte[] damaged = FILE.clone();
    damaged[damaged.length - 1] ^= 1;
    ImageReader reader = reader(damaged);
    for (int x = 0; x < 7; x++) {
      assertEquals(reader.getTileWidth(0), reader.readTile(0, x, 2).getWidth());
    }
    assertThrows(TrigonException.class, () -> reader.readTile(0, 8, 2));
  }

  @Test
  void aRasterTakesItsDestinationBands() throws IOException {
    Picture pixel = Picture.of(1, 1, PixelFormat.RGB8, new byte[] {1, 2, 3});
    ImageReader reader = reader(Trigon.encode(pixel, EncodeOptions.DEFAULT.withLossless(true)));
    ImageReadParam param = reader.getDefaultReadParam();
    param.setDestinationBands(new int[] {2, 0, 1});
    assertArrayEquals(new int[] {2, 3, 1}, reader.readRaster(0, param).getPixel(0, 0, new int[3]));
  }
}
