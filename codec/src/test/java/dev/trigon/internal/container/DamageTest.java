package dev.trigon.internal.container;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.DecodeOptions;
import dev.trigon.Picture;
import dev.trigon.Region;
import dev.trigon.Salvage;
import dev.trigon.Trigon;
import dev.trigon.TrigonException;
import dev.trigon.TrigonException.Reason;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DamageTest {
  /** A lossy tile's border is filtered with its neighbour's samples, no deeper than this. */
  private static final int SEAM = 8;

  @ParameterizedTest
  @EnumSource
  void everyTruncationIsReportedAsOne(SampleFile sample) throws IOException {
    byte[] file = sample.encode();
    assertEquals(sample.lossless(), open(file).header().lossless());
    assertEquals(file.length, open(file).size());
    for (int length = 0; length < file.length; length++) {
      TrigonException fault = faultOf(Arrays.copyOf(file, length));
      assertEquals(Reason.TRUNCATED, fault.reason(), fault.getMessage());
      assertTrue(fault.offset() <= length, fault.getMessage());
    }
  }

  @ParameterizedTest
  @EnumSource
  void everyFlippedBitIsFoundAndPlaced(SampleFile sample) throws IOException {
    byte[] file = sample.encode();
    long firstTile = open(file).tileOffset(0);
    for (int bit = 0; bit < 8 * file.length; bit++) {
      TrigonException fault = faultOf(flipped(file, bit));
      assertTrue(fault.getMessage().endsWith("(at byte " + fault.offset() + ")"));
      if (bit / 8 >= firstTile) {
        assertEquals(Reason.DAMAGED, fault.reason());
        assertTrue(fault.offset() >= firstTile && fault.offset() <= bit / 8, fault.getMessage());
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"LOSSY_TILES", "LOSSLESS_TILES"})
  void salvageKeepsTheTilesAroundADamagedOne(SampleFile sample) throws IOException {
    byte[] file = sample.encode();
    byte[] damaged = flipped(file, 8 * (int) open(file).tileOffset(1));
    assertSalvages(file, damaged, List.of(1), Reason.DAMAGED);
  }

  @ParameterizedTest
  @EnumSource(names = {"LOSSY_TILES", "LOSSLESS_TILES"})
  void salvageKeepsTheTilesBeforeACut(SampleFile sample) throws IOException {
    byte[] file = sample.encode();
    byte[] cut = Arrays.copyOf(file, (int) open(file).tileOffset(1) + 1);
    assertSalvages(file, cut, List.of(1, 2), Reason.TRUNCATED);
  }

  @ParameterizedTest
  @EnumSource(names = {"LOSSY_TILES", "LOSSLESS_TILES"})
  void aRegionNeedsOnlyItsOwnTiles(SampleFile sample) throws IOException {
    byte[] file = sample.encode();
    byte[] cut = Arrays.copyOf(file, (int) open(file).tileOffset(1));
    DecodeOptions corner = DecodeOptions.DEFAULT.withRegion(new Region(3, 0, 100, 2));
    assertArrayEquals(Trigon.decode(file, corner).bytes(), Trigon.decode(cut, corner).bytes());
  }

  private static void assertSalvages(byte[] file, byte[] damaged, List<Integer> lost, Reason reason)
      throws IOException {
    Salvage salvage = Trigon.salvage(damaged, DecodeOptions.DEFAULT);
    assertEquals(lost, salvage.lost().stream().map(Salvage.LostTile::index).toList());
    salvage.lost().forEach(tile -> assertEquals(reason, tile.fault().reason()));
    Region last = salvage.lost().get(lost.size() - 1).area();
    int from = salvage.lost().get(0).area().x();
    int to = last.x() + last.width();
    int seam = open(file).header().lossless() ? 0 : SEAM;
    Picture intact = Trigon.decode(file);
    for (int x = 0; x < intact.width(); x++) {
      if (x < from - seam || x >= to + seam) {
        assertEquals(intact.sample(x, 1, 0), salvage.picture().sample(x, 1, 0), "column " + x);
      } else if (x >= from + seam && x < to - seam) {
        assertEquals(128, salvage.picture().sample(x, 1, 0), "column " + x);
      }
    }
  }

  private static byte[] flipped(byte[] file, int bit) {
    byte[] copy = file.clone();
    copy[bit / 8] ^= (byte) (1 << bit % 8);
    return copy;
  }

  private static TriFile open(byte[] file) throws IOException {
    return new TriFile(ByteSource.of(file), DecodeOptions.DEFAULT);
  }

  private static TrigonException faultOf(byte[] file) {
    return assertThrows(
        TrigonException.class, () -> Trigon.decode(file, DecodeOptions.DEFAULT.withThreads(1)));
  }
}
