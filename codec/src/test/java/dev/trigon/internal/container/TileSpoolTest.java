package dev.trigon.internal.container;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class TileSpoolTest {
  @Test
  void tilesBeyondTheRoomComeBackFromAFile() throws IOException {
    byte[][] tiles = {{1, 2, 3}, {}, {4, 5}, {6, 7, 8, 9}};
    try (TileSpool spool = new TileSpool(tiles.length, 3)) {
      for (int index : new int[] {2, 3, 1, 0}) {
        spool.put(index, tiles[index]);
      }
      assertArrayEquals(tiles, spool.toArray());
      assertSame(tiles[2], spool.get(2));
      assertNotSame(tiles[0], spool.get(0));
    }
  }
}
