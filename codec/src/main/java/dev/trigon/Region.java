package dev.trigon;

/**
 * A rectangle of pixels.
 *
 * @param x the first column
 * @param y the first row
 * @param width the number of columns
 * @param height the number of rows
 */
public record Region(int x, int y, int width, int height) {
  /** Checks that the rectangle is not empty and has no negative coordinate. */
  public Region {
    if (x < 0 || y < 0 || width < 1 || height < 1 || x + width < 0 || y + height < 0) {
      throw new IllegalArgumentException(
          "%d,%d,%d,%d is no region: it needs a corner from 0,0 and a size from 1x1"
              .formatted(x, y, width, height));
    }
  }
}
