package dev.trigon.internal.partition;

/** What a tile's stream says before its first superblock. Reusable. */
public final class TileHeader {
  public static final int MAX_BACKGROUNDS = 3;

  /** Whether the tile may use block copy. */
  public boolean screen;

  /** For each plane, the value that predicts the tile's first piece. */
  public final int[] firstValues;

  /** How many backgrounds the tile has: flat colours that any piece can take as its prediction. */
  public int backgroundCount;

  /** The value of each background in each plane. */
  public final int[][] backgrounds;

  public TileHeader(int planes) {
    firstValues = new int[planes];
    backgrounds = new int[MAX_BACKGROUNDS][planes];
  }
}
