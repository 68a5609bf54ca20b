package dev.trigon.internal.tuning;

import dev.trigon.Region;
import dev.trigon.internal.partition.Block;
import dev.trigon.internal.partition.PackedSamples;
import dev.trigon.internal.partition.PlaneLayout;
import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.partition.TileHeader;
import java.util.Arrays;

/**
 * Chooses a tile's backgrounds: the colours that fill the most cells of 8×8 samples exactly. White
 * and black come first, since a page or a product photograph shows the least error in them.
 */
public final class Backgrounds {
  /** What {@link #covering} returns for a block that is no background. */
  public static final int NONE = -1;

  private static final int CELL = 8;

  /** The cells that white or black must fill, which is one block of 16×16, and any other colour. */
  private static final int LEAST_EXTREME_CELLS = 4;

  private static final int LEAST_CELLS = 24;

  private static final long NOT_FLAT = -1;

  private final PlaneLayout layout;
  private final int stride;

  /** The colour of each cell, as {@link #key} packs it. */
  private final long[] cells;

  private final long[] sorted;
  private final long[] chosen = new long[TileHeader.MAX_BACKGROUNDS + 1];
  private final int[] merits = new int[chosen.length];
  private int count;

  public Backgrounds(PlaneLayout layout) {
    this.layout = layout;
    stride = layout.maxWidth / CELL;
    cells = new long[stride * (layout.maxHeight / CELL)];
    sorted = new long[cells.length];
  }

  private static long key(int luma, int first, int second) {
    return (luma & 0xFFFFL) | (first & 0xFFFFL) << 16 | (second & 0xFFFFL) << 32;
  }

  /** Puts the backgrounds of a tile's source planes into its header. */
  public void choose(int[][] planes, Region tile, TileHeader header) {
    int flat = 0;
    for (int y = 0; y < Shape.superblocksIn(tile.height()) * Shape.SUPERBLOCK; y += CELL) {
      for (int x = 0; x < Shape.superblocksIn(tile.width()) * Shape.SUPERBLOCK; x += CELL) {
        long colour = colourOf(planes, layout.at(x, y));
        cells[y / CELL * stride + x / CELL] = colour;
        if (colour != NOT_FLAT) {
          sorted[flat++] = colour;
        }
      }
    }
    Arrays.sort(sorted, 0, flat);
    count = 0;
    for (int start = 0, end = 1; end <= flat; end++) {
      if (end == flat || sorted[end] != sorted[start]) {
        offer(sorted[start], end - start);
        start = end;
      }
    }
    header.backgroundCount = count;
    for (int n = 0; n < count; n++) {
      for (int plane = 0; plane < planes.length; plane++) {
        header.backgrounds[n][plane] = (short) (chosen[n] >> (16 * plane));
      }
    }
  }

  private long colourOf(int[][] planes, int corner) {
    for (int[] plane : planes) {
      for (int row = corner; row < corner + CELL * layout.stride; row += layout.stride) {
        for (int at = row; at < row + CELL; at++) {
          if (plane[at] != plane[corner]) {
            return NOT_FLAT;
          }
        }
      }
    }
    return planes.length == 1
        ? key(planes[0][corner], 0, 0)
        : key(planes[0][corner], planes[1][corner], planes[2][corner]);
  }

  private void offer(long colour, int filled) {
    if (filled < (isExtreme(colour) ? LEAST_EXTREME_CELLS : LEAST_CELLS)) {
      return;
    }
    int merit = filled + (isExtreme(colour) ? cells.length : 0);
    int rank = count;
    for (; rank > 0 && merits[rank - 1] < merit; rank--) {
      merits[rank] = merits[rank - 1];
      chosen[rank] = chosen[rank - 1];
    }
    merits[rank] = merit;
    chosen[rank] = colour;
    count = Math.min(count + 1, TileHeader.MAX_BACKGROUNDS);
  }

  /** Returns whether a colour is white, or black or below. */
  private static boolean isExtreme(long colour) {
    short luma = (short) colour;
    return colour >> 16 == 0 && (luma <= PackedSamples.BLACK || luma == PackedSamples.WHITE);
  }

  /** Returns the number of the background that fills a whole block, or {@link #NONE}. */
  public int covering(Block block) {
    long colour = count == 0 || block.size < CELL ? NOT_FLAT : fill(block.x, block.y, block.size);
    for (int n = 0; n < count; n++) {
      if (chosen[n] == colour) {
        return n;
      }
    }
    return NONE;
  }

  /**
   * Returns whether a block is a superblock with a quarter of flat white or black. Splitting those
   * keeps every such pixel exact that lies more than 24 pixels from any detail.
   */
  public boolean hasExtremeQuarter(Block block) {
    int half = Shape.SUPERBLOCK / 2;
    for (int quarter = 0; count > 0 && block.size == Shape.SUPERBLOCK && quarter < 4; quarter++) {
      if (isExtreme(fill(block.x + quarter % 2 * half, block.y + quarter / 2 * half, half))) {
        return true;
      }
    }
    return false;
  }

  /** Returns the one colour of a square of cells, if it has only one. */
  private long fill(int left, int top, int size) {
    long colour = cells[top / CELL * stride + left / CELL];
    for (int row = top / CELL; row < (top + size) / CELL; row++) {
      for (int column = left / CELL; column < (left + size) / CELL; column++) {
        if (cells[row * stride + column] != colour) {
          return NOT_FLAT;
        }
      }
    }
    return colour;
  }
}
