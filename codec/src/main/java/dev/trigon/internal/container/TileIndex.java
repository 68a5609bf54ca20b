package dev.trigon.internal.container;

import java.io.IOException;

/** Where each tile of a picture lies, and its checksum. */
final class TileIndex {
  private static final int MAX_BYTES_PER_TILE = 9;

  /** Sixteen times the raw size of the largest tile, which no coder comes near. */
  private static final int MAX_TILE_BYTES = 1 << 25;

  /** Where each tile starts, and where the last one ends. */
  final long[] offsets;

  final int[] checksums;

  /** Reads the present chunk. */
  TileIndex(ChunkReader chunks, int tiles) throws IOException {
    if (chunks.length() < 5L * tiles || chunks.length() > (long) MAX_BYTES_PER_TILE * tiles) {
      throw chunks.damaged("the tile index has the wrong length for " + tiles + " tiles");
    }
    FieldReader index = new FieldReader(chunks.payload("tile index"), chunks.payloadStart());
    offsets = new long[tiles + 1];
    checksums = new int[tiles];
    offsets[0] = chunks.position();
    for (int i = 0; i < tiles; i++) {
      offsets[i + 1] = offsets[i] + index.unsigned("tile length", 0, MAX_TILE_BYTES);
      checksums[i] = (int) index.fixed("tile checksum", 4);
    }
    if (index.remaining() > 0) {
      throw index.damaged("the tile index lists more than " + tiles + " tiles");
    }
  }

  long end() {
    return offsets[checksums.length];
  }
}
