package dev.trigon.internal.jpeg;

import dev.trigon.Region;
import dev.trigon.internal.container.TileGrid;

/**
 * Relates the upright picture and its tiles to the JPEG as it is stored.
 *
 * <p>A tile holds whole MCUs. They are counted from the side that is the upright picture's left or
 * top, so where that side is the JPEG's padded one, each tile's pixels lie before its place in the
 * grid by the padding.
 */
public final class JpegTiling {
  /** Padding and upsampling together make a tile affect pixels at most so far from it. */
  public static final int REACH = 32;

  /** A tile is wider than the reach and a sample. */
  static final int LEAST_SIDE = 2 * TileGrid.UNIT;

  final McuLayout layout;
  final int orientation;
  final TileGrid grid;

  /** Whether the stored rows are the upright columns. */
  final boolean transposed;

  /** Whether the stored x and y each run against the upright axis that they lie along. */
  final boolean reversedX;

  final boolean reversedY;

  JpegTiling(McuLayout layout, int orientation, TileGrid grid) {
    this.layout = layout;
    this.orientation = orientation;
    this.grid = grid;
    transposed = transposes(orientation);
    boolean mirrored = orientation % 4 >= 2;
    boolean upsideDown = (orientation - 1) % 4 >= 2;
    reversedX = transposed ? upsideDown : mirrored;
    reversedY = transposed ? mirrored : upsideDown;
  }

  /** Returns the fewest tiles for a JPEG with one of Exif's orientations. */
  public static JpegTiling covering(McuLayout layout, int orientation) {
    int across = side(layout.mcuColumns(), layout.mcuWidth());
    int down = side(layout.mcuRows(), layout.mcuHeight());
    return new JpegTiling(
        layout,
        orientation,
        transposes(orientation)
            ? new TileGrid(layout.height(), layout.width(), down, across)
            : new TileGrid(layout.width(), layout.height(), across, down));
  }

  static boolean transposes(int orientation) {
    return orientation >= 5;
  }

  private static int side(int mcus, int mcuSide) {
    int unit = TileGrid.UNIT % mcuSide == 0 ? TileGrid.UNIT : 3 * TileGrid.UNIT;
    int units = (mcus * mcuSide - 1) / unit + 1;
    int tiles = (units - 1) / (TileGrid.MAX_SIDE / unit) + 1;
    return Math.max(LEAST_SIDE, ((units - 1) / tiles + 1) * unit);
  }

  public TileGrid grid() {
    return grid;
  }

  /** Returns whether the tiles hold whole MCUs, and are large enough. */
  boolean isValid() {
    return Math.min(grid.tileWidth(), grid.tileHeight()) >= LEAST_SIDE
        && storedTileWidth() % layout.mcuWidth() == 0
        && storedTileHeight() % layout.mcuHeight() == 0;
  }

  private int storedTileWidth() {
    return transposed ? grid.tileHeight() : grid.tileWidth();
  }

  private int storedTileHeight() {
    return transposed ? grid.tileWidth() : grid.tileHeight();
  }

  /** Returns how many bands of tiles lie across the JPEG, from its top to its bottom. */
  public int bands() {
    return transposed ? grid.columns() : grid.rows();
  }

  public int tilesPerBand() {
    return transposed ? grid.rows() : grid.columns();
  }

  /** Returns the number of one of a band's tiles. */
  public int tileOf(int band, int n) {
    int line = reversedY ? bands() - 1 - band : band;
    return transposed ? n * grid.columns() + line : line * grid.columns() + n;
  }

  public Region mcusOfBand(int band) {
    Region tile = mcusOf(tileOf(band, 0));
    return new Region(0, tile.y(), layout.mcuColumns(), tile.height());
  }

  /** Returns the MCUs of a tile. */
  Region mcusOf(int tile) {
    int across = storedTileWidth() / layout.mcuWidth();
    int down = storedTileHeight() / layout.mcuHeight();
    int x = (transposed ? tile / grid.columns() : tile % grid.columns()) * across;
    int y = (transposed ? tile % grid.columns() : tile / grid.columns()) * down;
    int columns = layout.mcuColumns();
    int rows = layout.mcuRows();
    return reversed(x, y, Math.min(across, columns - x), Math.min(down, rows - y), columns, rows);
  }

  /** Returns where a rectangle of the upright picture is stored. */
  Region stored(Region upright) {
    Region turned =
        transposed
            ? new Region(upright.y(), upright.x(), upright.height(), upright.width())
            : upright;
    return reversed(
        turned.x(), turned.y(), turned.width(), turned.height(), layout.width(), layout.height());
  }

  private Region reversed(int x, int y, int width, int height, int wholeWidth, int wholeHeight) {
    return new Region(
        reversedX ? wholeWidth - x - width : x,
        reversedY ? wholeHeight - y - height : y,
        width,
        height);
  }
}
