package dev.trigon.internal.pixels;

import dev.trigon.Monitor;
import dev.trigon.PixelFormat;
import dev.trigon.internal.container.TileGrid;
import dev.trigon.internal.parallel.Workers;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * A picture that the encoder reads a piece of a row at a time, so that it needs no copy.
 *
 * <p>The picture may not be in memory. So threads other than the caller's read only the rows of the
 * last {@link #hold} or their own tile in {@link #codeTiles}, and a pass goes from the top down.
 */
public interface RowSource {
  int width();

  int height();

  PixelFormat format();

  /**
   * Puts the pixels from ({@code x}, {@code y}) rightwards into {@code channels[c][0..count)}.
   * Several threads call this at once, and may read a pixel more than once.
   */
  void read(int x, int y, int count, int[][] channels);

  /** Brings one or more rows from {@code row} on into memory, and returns the row after them. */
  default int hold(int row) throws IOException {
    return height();
  }

  /** Returns the most rows that {@link #hold} brings. */
  default int mostRows() {
    return height();
  }

  /** Returns a smaller copy, which lies outside the heap if it is large and this picture does. */
  default RowSource shrunk(
      DoubleUnaryOperator toLight, int width, int height, int threads, Monitor monitor) {
    return new PictureRows(Downscaler.shrink(this, toLight, width, height, threads, monitor));
  }

  /**
   * Codes every tile and returns the results in grid order.
   *
   * @param coders makes one thread's function from a tile's number to its bytes
   */
  default List<byte[]> codeTiles(
      TileGrid grid, int threads, Monitor monitor, Supplier<IntFunction<byte[]>> coders) {
    byte[][] tiles = new byte[grid.count()][];
    Workers.compute(
        tiles.length,
        threads,
        monitor,
        () -> {
          IntFunction<byte[]> coder = coders.get();
          return index -> tiles[index] = coder.apply(index);
        });
    return Arrays.asList(tiles);
  }
}
