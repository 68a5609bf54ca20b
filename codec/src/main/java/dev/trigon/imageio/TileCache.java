package dev.trigon.imageio;

import dev.trigon.DecodeOptions;
import dev.trigon.Monitor;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.Region;
import dev.trigon.TrigonException;
import dev.trigon.internal.container.TileGrid;
import dev.trigon.internal.container.TriFile;
import dev.trigon.internal.pipeline.Decoder;
import dev.trigon.internal.pixels.PictureRows;
import dev.trigon.internal.pixels.RowSink;
import java.io.IOException;
import java.lang.ref.SoftReference;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Serves tiles one at a time. A lossy tile needs its eight neighbours decoded, and a single tile
 * keeps only one thread busy, so tiles are decoded in blocks, and the latest blocks are kept.
 */
final class TileCache {
  /** The most tiles along a block's side. With their neighbours, 100 tiles are decoded for 64. */
  private static final int BLOCK_SIDE = 8;

  private static final int HEAP_SHARE = 4;

  private final TriFile file;
  private final TileGrid blocks;
  private final long mostBlocks;
  private final Set<Integer> visited = new HashSet<>();
  private final Set<Integer> failed = new HashSet<>();

  /** From the least recently used on. */
  private final Map<Integer, SoftReference<Picture>> held = new LinkedHashMap<>(16, 0.75f, true);

  TileCache(TriFile file) {
    this.file = file;
    TileGrid grid = file.header().grid();
    PixelFormat format = file.header().format();
    long tileBytes =
        (long) grid.tileWidth() * grid.tileHeight() * format.channels() * format.bits() / 8;
    long tiles = Runtime.getRuntime().maxMemory() / HEAP_SHARE / tileBytes;
    int across = Math.min(BLOCK_SIDE, grid.columns());
    // Reading row by row needs a whole row of blocks in memory.
    int down = (int) Math.max(1, Math.min(BLOCK_SIDE, tiles / grid.columns()));
    blocks =
        new TileGrid(
            grid.width(), grid.height(), across * grid.tileWidth(), down * grid.tileHeight());
    mostBlocks = tiles / across / down + 1;
  }

  /** Sends a tile, which is the region of the options, to the sink. */
  void decode(DecodeOptions options, RowSink sink, Monitor monitor) throws IOException {
    Region tile = options.region().orElseThrow();
    int index = blocks.indexOf(blocks.tilesNear(tile, 0), 0);
    Picture pixels = isWorthDecoding(index, tile) ? pixelsOf(index, options, monitor) : null;
    if (pixels == null) {
      Decoder.decode(file, options, sink, monitor);
      return;
    }
    PictureRows rows = new PictureRows(pixels, blocks.tile(index).x(), blocks.tile(index).y());
    int[][] row = new int[pixels.format().channels()][tile.width()];
    for (int y = tile.y(); y < tile.y() + tile.height(); y++) {
      rows.read(tile.x(), y, tile.width(), row);
      sink.write(tile.x(), y, tile.width(), row, 0);
    }
  }

  /** The first tile of a large block may be the only one wanted, so it is decoded by itself. */
  private boolean isWorthDecoding(int index, Region tile) {
    Region near = file.header().grid().tilesNear(tile, 1);
    Region all = file.header().grid().tilesNear(blocks.tile(index), 0);
    boolean small = 2 * near.width() * near.height() > all.width() * all.height();
    return (!visited.add(index) || small) && !failed.contains(index);
  }

  /** Returns null if another tile of the block is damaged, or the heap has no room for it. */
  private @Nullable Picture pixelsOf(int index, DecodeOptions options, Monitor monitor)
      throws IOException {
    SoftReference<Picture> kept = held.get(index);
    Picture pixels = kept == null ? null : kept.get();
    if (pixels != null) {
      return pixels;
    }
    if (held.size() >= mostBlocks) {
      held.remove(held.keySet().iterator().next());
    }
    try {
      pixels = Decoder.decode(file, options.withRegion(blocks.tile(index)), monitor);
      held.put(index, new SoftReference<>(pixels));
    } catch (TrigonException | OutOfMemoryError e) {
      failed.add(index);
    }
    return pixels;
  }
}
