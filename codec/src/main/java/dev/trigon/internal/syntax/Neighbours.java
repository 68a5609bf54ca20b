package dev.trigon.internal.syntax;

import dev.trigon.internal.partition.Block;
import dev.trigon.internal.partition.Cut;
import dev.trigon.internal.partition.Piece;
import dev.trigon.internal.partition.PlaneLayout;
import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.partition.TileHeader;
import dev.trigon.internal.prediction.Modes;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Remembers a summary of each coded block of one tree, on a grid of 4×4 cells, as context for later
 * blocks. A block sees the cells left of and above its corner. A chroma block also sees the
 * co-located one: luma's cell at its middle.
 */
public final class Neighbours {
  /** What lies outside the tile, and is co-located with luma. */
  private static final long NOTHING = Shape.MAX_LOG_SIZE | Modes.SMOOTH << 4 | Modes.SMOOTH << 11;

  /** 0 for luma and 1 for chroma. */
  final int tree;

  /** Whether the tile may use block copy. */
  boolean screen;

  /** How many backgrounds the tile has. */
  int backgrounds;

  long left;
  long above;
  long colocated = NOTHING;

  private final int stride;
  private final long[] cells;
  private final @Nullable Neighbours luma;

  Neighbours(PlaneLayout layout, @Nullable Neighbours luma) {
    this.luma = luma;
    tree = luma == null ? 0 : 1;
    stride = layout.maxWidth / 4 + 1;
    cells = new long[stride * (layout.maxHeight / 4 + 1)];
  }

  public void startTile(TileHeader header) {
    screen = header.screen;
    backgrounds = header.backgroundCount;
    Arrays.fill(cells, NOTHING);
  }

  /** Looks round a block, for the syntax calls that follow. */
  public void visit(Block block) {
    int cell = cellOf(block);
    left = cells[cell - 1];
    above = cells[cell - stride];
    if (luma != null) {
      int across = Math.min(block.size >> 1, block.tile.width() - 1 - block.x) >> 2;
      int down = Math.min(block.size >> 1, block.tile.height() - 1 - block.y) >> 2;
      colocated = luma.cells[cell + down * stride + across];
    }
  }

  /** Records a block. A square passes its one piece twice. */
  public void record(Block block, Cut cut, Piece first, Piece second) {
    int cell = cellOf(block);
    int nonzeros = cut == Cut.SQUARE ? first.nonzeros() : first.nonzeros() + second.nonzeros();
    int vector =
        second.mode == Modes.COPY
            ? second.vector
            : first.mode == Modes.COPY ? first.vector : vector(cells[cell - 1]);
    long summary =
        block.logSize
            | cut.number() << 2
            | (cut == Cut.FALLING_UPPER ? edgeMode(first, second) : edgeMode(second, first)) << 4
            | (cut == Cut.FALLING_LOWER ? edgeMode(first, second) : edgeMode(second, first)) << 11
            | Math.min(density(nonzeros, block.logSize), 1023) << 18
            | (long) vector << 42;
    for (int n = 0; n < 2 * tree; n++) {
      int alpha =
          second.residuals[n].cflAlpha != 0
              ? second.residuals[n].cflAlpha
              : first.residuals[n].cflAlpha;
      summary |= (alpha & 127L) << (28 + 7 * n);
    }
    int side = block.size >> 2;
    for (int rows = 0; rows < side; rows++, cell += stride) {
      for (int column = 0; column < side; column++) {
        cells[cell + column] = summary;
      }
    }
  }

  /** Returns the mode of the piece at an edge, or the other's if only that is a direction. */
  private static int edgeMode(Piece near, Piece far) {
    return !Modes.isDirection(near.mode) && Modes.isDirection(far.mode) ? far.mode : near.mode;
  }

  private int cellOf(Block block) {
    return ((block.y >> 2) + 1) * stride + (block.x >> 2) + 1;
  }

  /** Returns how many nonzero coefficients a whole superblock would have at a block's rate. */
  static int density(int nonzeros, int logSize) {
    return nonzeros << (2 * (Shape.MAX_LOG_SIZE - logSize));
  }

  static int logSize(long summary) {
    return (int) summary & 3;
  }

  static int cut(long summary) {
    return (int) summary >> 2 & 3;
  }

  /** Returns the mode along the block's right edge. */
  static int rightMode(long summary) {
    return (int) summary >> 4 & 127;
  }

  /** Returns the mode along the block's bottom edge. */
  static int bottomMode(long summary) {
    return (int) summary >> 11 & 127;
  }

  static int density(long summary) {
    return (int) summary >> 18 & 1023;
  }

  static int cflAlpha(long summary, int chromaPlane) {
    return (int) (summary << (29 - 7 * chromaPlane) >> 57);
  }

  /** Returns the block's vector, or else that of its left neighbour, and so on. */
  static int vector(long summary) {
    return (int) (summary >> 42);
  }
}
