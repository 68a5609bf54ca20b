package dev.trigon.internal.pipeline;

import static dev.trigon.internal.pipeline.CodedFile.LOSSY;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.DecodeOptions;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.Region;
import dev.trigon.Salvage;
import dev.trigon.Transform;
import dev.trigon.Trigon;
import dev.trigon.internal.container.TileGrid;
import dev.trigon.internal.lossy.Tool;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ScreenContentTest {
  private static final Picture WIDE = Scenes.page(1100, 70, PixelFormat.RGB8, 2);
  private static final TileGrid GRID = TileGrid.covering(WIDE.width(), WIDE.height());
  private static final byte[] FILE = Trigon.encode(WIDE, LOSSY.withThreads(1));

  @ParameterizedTest
  @EnumSource(names = {"B2", "DCT"})
  void blockCopyHalvesAPageOfText(Transform transform) throws IOException {
    Picture page = Scenes.page(320, 200, PixelFormat.RGB8, 1);
    byte[] with = CodedFile.encode(page, LOSSY.withTransform(transform));
    byte[] without = CodedFile.encode(page, LOSSY.withTransform(transform), Tool.COPY);
    assertTrue(with.length < without.length / 2, with.length + " against " + without.length);
    double loss =
        Scenes.psnr(page, Trigon.decode(without)) - Scenes.psnr(page, Trigon.decode(with));
    assertTrue(loss < 2, loss + " dB");
  }

  @Test
  void everyTileCopies() throws IOException {
    assertEquals(
        List.of(0, 1, 2),
        CodedFile.pieces(FILE).stream()
            .filter(piece -> piece.tools().prediction() == Inspector.Prediction.COPY)
            .map(piece -> piece.x() / GRID.tileWidth())
            .distinct()
            .toList());
  }

  @Test
  void threadsChangeNeitherTheBytesNorTheSamples() throws IOException {
    assertArrayEquals(FILE, Trigon.encode(WIDE, LOSSY.withThreads(3)));
    assertArrayEquals(
        Trigon.decode(FILE, DecodeOptions.DEFAULT.withThreads(1)).bytes(),
        Trigon.decode(FILE, DecodeOptions.DEFAULT.withThreads(3)).bytes());
  }

  @Test
  void aRegionIsTheCropOfTheWhole() throws IOException {
    Picture whole = Trigon.decode(FILE);
    for (Region region :
        List.of(new Region(GRID.tileWidth() - 3, 5, 9, 60), new Region(1000, 50, 100, 20))) {
      assertArrayEquals(
          Scenes.crop(whole, region).bytes(),
          Trigon.decode(FILE, DecodeOptions.DEFAULT.withRegion(region)).bytes());
    }
  }

  @Test
  void salvageKeepsTheTilesAfterADamagedOne() throws IOException {
    byte[] damaged = FILE.clone();
    damaged[(int) CodedFile.open(FILE).tileOffset(0) + 9] ^= 1;
    Salvage salvage = Trigon.salvage(damaged, DecodeOptions.DEFAULT.withThreads(1));
    assertEquals(List.of(0), salvage.lost().stream().map(Salvage.LostTile::index).toList());
    int from = GRID.tileWidth() + 8;
    Region rest = new Region(from, 0, WIDE.width() - from, WIDE.height());
    assertArrayEquals(
        Scenes.crop(Trigon.decode(FILE), rest).bytes(),
        Scenes.crop(salvage.picture(), rest).bytes());
  }
}
