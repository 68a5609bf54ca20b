package dev.trigon;

import java.util.List;

/**
 * What is left of a damaged file.
 *
 * @param picture the picture or the region, in which a lost tile is enlarged from the best overview
 *     or preview, or else is opaque middle grey
 * @param lost the tiles that could not be decoded, in file order; empty for an intact file
 */
public record Salvage(Picture picture, List<LostTile> lost) {
  /** Copies the list. */
  public Salvage {
    lost = List.copyOf(lost);
  }

  /**
   * A tile that is damaged or missing.
   *
   * @param index its number, counted in rows from the top left
   * @param area its pixels, in the coordinates of the whole picture
   * @param fault what is wrong with it; after the first 1000 lost tiles, those with the same reason
   *     share one exception, which has the lowest of their offsets
   */
  public record LostTile(int index, Region area, TrigonException fault) {}
}
