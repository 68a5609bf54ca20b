package dev.trigon.internal.container;

import dev.trigon.Region;

/** How a picture is cut into tiles. They are numbered in rows; the last of each may be smaller. */
public record TileGrid(int width, int height, int tileWidth, int tileHeight) {
  /** Tile sides are multiples of this. */
  public static final int UNIT = 32;

  /** The longest side of a tile. */
  public static final int MAX_SIDE = 512;

  /** Returns the grid with the fewest tiles, as equal in size as they can be. */
  public static TileGrid covering(int width, int height) {
    return new TileGrid(width, height, evenSide(width), evenSide(height));
  }

  private static int evenSide(int length) {
    return divideUp(divideUp(length, divideUp(length, MAX_SIDE)), UNIT) * UNIT;
  }

  private static int divideUp(int length, int part) {
    return (length - 1) / part + 1;
  }

  /**
   * Returns the same tiles, with sides no longer than the picture needs. A decoder's buffers and
   * its work on each row and tile follow these sides, which a file may state as too long.
   */
  public TileGrid tight() {
    return new TileGrid(
        width,
        height,
        Math.min(tileWidth, divideUp(width, UNIT) * UNIT),
        Math.min(tileHeight, divideUp(height, UNIT) * UNIT));
  }

  public int columns() {
    return divideUp(width, tileWidth);
  }

  public int rows() {
    return divideUp(height, tileHeight);
  }

  public int count() {
    return Math.multiplyExact(columns(), rows());
  }

  public Region whole() {
    return new Region(0, 0, width, height);
  }

  public Region tile(int index) {
    int x = index % columns() * tileWidth;
    int y = index / columns() * tileHeight;
    return new Region(x, y, Math.min(tileWidth, width - x), Math.min(tileHeight, height - y));
  }

  /** Returns the columns and rows of the tiles within {@code margin} pixels of a region. */
  public Region tilesNear(Region region, int margin) {
    int left = Math.max(0, region.x() - margin) / tileWidth;
    int top = Math.max(0, region.y() - margin) / tileHeight;
    int right = Math.min(width - 1, region.x() + region.width() - 1 + margin) / tileWidth;
    int bottom = Math.min(height - 1, region.y() + region.height() - 1 + margin) / tileHeight;
    return new Region(left, top, right - left + 1, bottom - top + 1);
  }

  /** Returns the number in this grid of the {@code n}th tile of a {@link #tilesNear} result. */
  public int indexOf(Region tiles, int n) {
    return (tiles.y() + n / tiles.width()) * columns() + tiles.x() + n % tiles.width();
  }
}
