package dev.trigon.internal.jpeg;

import dev.trigon.Region;
import java.util.Arrays;

/** The quantized DCT blocks of a rectangle of MCUs. A block's levels are in row order. Reusable. */
public final class DctBlocks {
  public static final int SIDE = 8;
  public static final int SIZE = SIDE * SIDE;

  private final McuLayout layout;
  private final short[][] levels;
  private Region mcus = new Region(0, 0, 1, 1);

  public DctBlocks(McuLayout layout) {
    this.layout = layout;
    levels = new short[layout.components().size()][0];
  }

  /** Returns the positions in a block in JPEG's zigzag order. */
  public static int[] zigzag() {
    int[] order = new int[SIZE];
    for (int diagonal = 0, k = 0; k < SIZE; diagonal++) {
      for (int i = Math.max(0, diagonal - SIDE + 1); i <= Math.min(diagonal, SIDE - 1); i++) {
        order[k++] = diagonal % 2 == 0 ? (diagonal - i) * SIDE + i : i * SIDE + diagonal - i;
      }
    }
    return order;
  }

  /** Moves to other MCUs, and sets their levels to zero. */
  public void clear(Region mcus) {
    this.mcus = mcus;
    for (int c = 0; c < levels.length; c++) {
      McuLayout.Factors factors = layout.components().get(c);
      int length = mcus.width() * factors.across() * mcus.height() * factors.down() * SIZE;
      if (length > levels[c].length) {
        levels[c] = new short[length];
      } else {
        Arrays.fill(levels[c], 0, length, (short) 0);
      }
    }
  }

  public Region mcus() {
    return mcus;
  }

  public short[] levels(int component) {
    return levels[component];
  }

  /** Returns where a block starts, given its column and row among all of its component's blocks. */
  public int offset(int component, int column, int row) {
    McuLayout.Factors factors = layout.components().get(component);
    int x = column - mcus.x() * factors.across();
    int y = row - mcus.y() * factors.down();
    return (y * mcus.width() * factors.across() + x) * SIZE;
  }
}
