package dev.trigon.internal.container;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.io.IOException;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TileSpoolTest {
  @Test
  void tilesBeyondTheRoomComeBackFromAFile() throws IOException {
    byte[][] tiles = {new byte[40_000], {}, {4, 5}, new byte[9000]};
    Random random = new Random(1);
    random.nextBytes(tiles[0]);
    random.nextBytes(tiles[3]);
    // Room for two blocks, so that a tile lies partly in the heap and partly in the file.
    try (ByteSpool bytes = new ByteSpool((int) (Runtime.getRuntime().maxMemory() / 40_000))) {
      TileSpool spool = new TileSpool(tiles.length, bytes);
      for (int index : new int[] {2, 3, 1, 0}) {
        spool.put(index, tiles[index]);
      }
      assertArrayEquals(tiles, spool.toArray());
    }
  }
}
