package dev.trigon.internal.pipeline;

import static dev.trigon.internal.pipeline.CodedFile.LOSSY;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import dev.trigon.EncodeOptions;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.Trigon;
import dev.trigon.internal.container.TileGrid;
import dev.trigon.internal.container.TriFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.metadata.IIOMetadataFormatImpl;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;

class VersionsTest {
  private static final Picture PHOTO = Scenes.busy(40, 30, PixelFormat.RGB8, 1);

  @Test
  void onlyLossyFilesNeedVersionThree() {
    assertEquals(3, Trigon.formatVersion());
    assertEquals(3, Trigon.encode(PHOTO, LOSSY)[4]);
    assertEquals(1, Trigon.encode(PHOTO, LOSSY.withLossless(true))[4]);
    Picture checks = Scenes.paint(200, 200, PixelFormat.RGB8, (x, y, c) -> (x / 3 + y / 5) % 2);
    assertEquals(1, Trigon.encode(checks, EncodeOptions.DEFAULT)[4], "the lossless fallback");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void imageIoReportsTheFilesOwnVersion(boolean lossless) throws IOException {
    byte[] file = Trigon.encode(PHOTO, LOSSY.withLossless(lossless));
    try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(file))) {
      ImageReader reader = ImageIO.getImageReaders(in).next();
      reader.setInput(in);
      Element tree =
          (Element)
              reader
                  .getImageMetadata(0)
                  .getAsTree(IIOMetadataFormatImpl.standardMetadataFormatName);
      Element version = (Element) tree.getElementsByTagName("FormatVersion").item(0);
      assertEquals(lossless ? "1" : "3", version.getAttribute("value"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"b2-rgb8", "b2-three-tiles", "dct-grey8"})
  void thePiecesOfVersionOneAccountForEveryPixelAndBit(String name) throws IOException {
    byte[] bytes =
        Files.readAllBytes(
            Path.of(System.getProperty("trigon.root"), "testimages/conformance", name + ".tri"));
    TriFile file = CodedFile.open(bytes);
    assertEquals(1, file.header().version());
    TileGrid grid = file.header().grid();
    int area = 0;
    double bits = 0;
    for (Inspector.CodedPiece piece : CodedFile.pieces(bytes)) {
      assertNull(piece.tools());
      bits += piece.partitionBits() + piece.predictionBits() + piece.coefficientBits();
      if (piece.piece() == 0) {
        area +=
            Math.min(piece.size(), grid.width() - piece.x())
                * Math.min(piece.size(), grid.height() - piece.y());
      }
    }
    assertEquals(file.header().format().channels() * grid.width() * grid.height(), area);
    assertEquals((double) (file.size() - file.tileOffset(0)), bits / 8, 3.0 * grid.count());
  }
}
