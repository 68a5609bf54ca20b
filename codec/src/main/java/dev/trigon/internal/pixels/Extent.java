package dev.trigon.internal.pixels;

import dev.trigon.Region;
import dev.trigon.internal.container.TileGrid;

/** A rectangle in a picture whose edges need not lie between pixels. */
public record Extent(double x, double y, double width, double height) {
  /** Returns where a region of a picture lies in a copy of it that has this size. */
  public static Extent of(Region region, TileGrid picture, int width, int height) {
    // The scale comes first, so that a copy of the picture's own size gives whole numbers.
    double across = (double) width / picture.width();
    double down = (double) height / picture.height();
    return new Extent(
        region.x() * across,
        region.y() * down,
        region.width() == picture.width() ? width : region.width() * across,
        region.height() == picture.height() ? height : region.height() * down);
  }

  /** Returns the pixels that it touches in a picture. */
  public Region cover(TileGrid picture) {
    int right = (int) Math.min(picture.width(), Math.ceil(x + width));
    int bottom = (int) Math.min(picture.height(), Math.ceil(y + height));
    return new Region((int) x, (int) y, right - (int) x, bottom - (int) y);
  }

  /** Returns whether it has the pixels for a picture of this size, once its own size is rounded. */
  public boolean serves(int columns, int rows) {
    return Math.max(1, width + 0.5) >= columns && Math.max(1, height + 0.5) >= rows;
  }

  /** Returns it as it lies within its {@link #cover}. */
  public Extent inCover() {
    return new Extent(x - (int) x, y - (int) y, width, height);
  }
}
