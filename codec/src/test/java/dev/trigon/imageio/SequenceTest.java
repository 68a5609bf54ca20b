package dev.trigon.imageio;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.DecodeOptions;
import dev.trigon.Overview;
import dev.trigon.PixelFormat;
import dev.trigon.Region;
import dev.trigon.Trigon;
import dev.trigon.TrigonException;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import javax.imageio.IIOImage;
import javax.imageio.ImageReader;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.junit.jupiter.api.Test;

/** Pages as ImageIO's images and sequences, and overviews as its maximum size. */
class SequenceTest {
  private static final List<BufferedImage> PAGES =
      List.of(
          Fixtures.noise(40, 30, BufferedImage.TYPE_3BYTE_BGR),
          Fixtures.noise(600, 8, BufferedImage.TYPE_BYTE_GRAY),
          Fixtures.noise(9, 50, BufferedImage.TYPE_BYTE_BINARY));

  static byte[] sequence(List<BufferedImage> pages) throws IOException {
    ImageWriter writer = Fixtures.writer();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      writer.setOutput(out);
      assertTrue(writer.canWriteSequence());
      assertThrows(IllegalStateException.class, writer::endWriteSequence);
      writer.prepareWriteSequence(null);
      for (BufferedImage page : pages) {
        writer.writeToSequence(new IIOImage(page, null, null), Fixtures.lossless());
      }
      writer.endWriteSequence();
    }
    return bytes.toByteArray();
  }

  @Test
  void pagesAreReadByIndexInAnyOrder() throws IOException {
    byte[] file = sequence(PAGES);
    ImageInputStream stream = Fixtures.stream(file);
    ImageReader reader = Fixtures.reader(stream);
    assertEquals(3, reader.getNumImages(false));
    for (int index : new int[] {1, 2, 0}) {
      assertEquals(PAGES.get(index).getWidth(), reader.getWidth(index));
      Fixtures.assertSameLook(PAGES.get(index), reader.read(index), 0);
      assertEquals(file.length, stream.getStreamPosition());
      assertEquals(reader.getTileWidth(index), reader.readTile(index, 0, 0).getWidth());
    }
    assertThrows(IndexOutOfBoundsException.class, () -> reader.read(3));
    assertTrue(Trigon.open(file, DecodeOptions.DEFAULT).page(2).info().metadata().oneBit());
  }

  @Test
  void aForwardOnlyInputDoesNotGoBack() throws IOException {
    ImageReader reader = Fixtures.reader(sequence(PAGES));
    reader.setInput(Fixtures.stream(sequence(PAGES)), true);
    reader.read(1);
    assertEquals(1, reader.getMinIndex());
    assertThrows(IndexOutOfBoundsException.class, () -> reader.read(0));
    assertEquals(9, reader.read(2).getWidth());
  }

  @Test
  void theLimitOnPagesHolds() throws IOException {
    TrigonImageReadParam param = new TrigonImageReadParam();
    param.setMaxPages(2);
    ImageReader reader = Fixtures.reader(sequence(PAGES));
    assertThrows(TrigonException.class, () -> reader.read(1, param));
  }

  @Test
  void overviewsServeAMaximumSizeAndChangeNoOtherCall() throws IOException {
    TrigonImageWriteParam writing = new TrigonImageWriteParam();
    writing.setEffort(1);
    writing.setOverviews(true);
    byte[] file =
        Fixtures.write(
            BufferedImages.toImage(Fixtures.picture(800, 60, PixelFormat.RGB8)), writing);
    Overview overview = Fixtures.info(file).overviews().get(0);
    ImageReader reader =
        Fixtures.reader(Arrays.copyOf(file, (int) (overview.offset() + overview.size())));
    assertEquals(
        List.of(1, 0, 800),
        List.of(reader.getNumImages(true), reader.getNumThumbnails(0), reader.getWidth(0)));

    TrigonImageReadParam param = new TrigonImageReadParam();
    param.setSourceRegion(new Rectangle(101, 7, 9999, 50));
    param.setMaxSize(150);
    DecodeOptions same =
        DecodeOptions.DEFAULT.withRegion(new Region(101, 7, 699, 50)).withMaxSize(150);
    BufferedImage expected = BufferedImages.toImage(Trigon.decode(file, same));
    Fixtures.assertSameLook(
        expected, (BufferedImage) reader.readAll(0, param).getRenderedImage(), 0);
    param.setSourceSubsampling(3, 2, 1, 1);
    Fixtures.assertLattice(expected.getRaster(), 1, 1, 3, 2, reader.readRaster(0, param));
  }
}
