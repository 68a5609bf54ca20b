package dev.trigon.internal.tuning;

import dev.trigon.PixelFormat;
import dev.trigon.Region;
import dev.trigon.internal.colour.ColourTransform;
import dev.trigon.internal.lossy.Parameters;
import dev.trigon.internal.partition.PackedSamples;
import dev.trigon.internal.partition.PlaneLayout;
import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.pixels.AlphaRows;
import dev.trigon.internal.pixels.RowSource;
import dev.trigon.internal.quantization.Quantizer;

/**
 * A tile of the source as plane values, filled out to whole superblocks. Reused from tile to tile.
 */
public final class SourceTile {
  /** Colour counts at least this much under any alpha. Like the next two, fitted on cut-outs. */
  private static final float LEAST_COVERAGE = 0.15f;

  private static final float UNDERSHOOT_STEPS = 0.4f;
  private static final int MOST_UNDERSHOOT = 8 << PackedSamples.FRACTION_BITS;

  /** The colour planes, placed as the layout says. */
  public final int[][] planes;

  /** The alpha samples in rows with no margin; empty if the picture has none. */
  public final int[] alpha;

  private final RowSource source;
  private final PlaneLayout layout;
  private final ColourTransform colour;
  private final int[] compressionTable;
  private final int[][] row;

  /** The alpha at which an error in colour shows in full, or 0 if it always counts in full. */
  private final int opaque;

  /** How far below black the plane of lossy alpha puts a transparent pixel. */
  private final int undershoot;

  private Region tile = new Region(0, 0, 1, 1);

  /** Prepares for a picture's colour; {@code opaque} is 0 unless its alpha is lossy. */
  public static SourceTile ofColour(
      RowSource source, PlaneLayout layout, ColourTransform colour, int opaque) {
    return new SourceTile(source, layout, colour, opaque, 0);
  }

  /**
   * Prepares for a picture's lossy alpha. Transparent pixels are coded a little below zero, so that
   * the decoder's clamp removes most of the ringing that would show as a halo.
   */
  public static SourceTile ofAlpha(RowSource source, PlaneLayout layout, Parameters parameters) {
    int step =
        parameters.quantizers().get(0).base()
            >> (Quantizer.STEP_BITS - PackedSamples.FRACTION_BITS);
    int undershoot = Math.min((int) (UNDERSHOOT_STEPS * step), MOST_UNDERSHOOT);
    return new SourceTile(new AlphaRows(source), layout, parameters.colour(), 0, undershoot);
  }

  private SourceTile(
      RowSource source, PlaneLayout layout, ColourTransform colour, int opaque, int undershoot) {
    this.opaque = opaque;
    this.undershoot = undershoot;
    this.source = source;
    this.layout = layout;
    this.colour = colour;
    compressionTable = colour.compressionTable();
    PixelFormat format = source.format();
    planes = new int[format.colourChannels()][layout.length];
    alpha = new int[format.hasAlpha() ? layout.maxWidth * layout.maxHeight : 0];
    row = new int[format.channels()][layout.maxWidth];
  }

  public void load(Region tile) {
    this.tile = tile;
    int width = tile.width();
    for (int y = 0; y < tile.height(); y++) {
      source.read(tile.x(), tile.y() + y, width, row);
      if (alpha.length > 0) {
        System.arraycopy(row[planes.length], 0, alpha, y * width, width);
      }
      colour.toPlanes(row, width, compressionTable);
      for (int x = 0; undershoot > 0 && x < width; x++) {
        row[0][x] -= row[0][x] == PackedSamples.BLACK ? undershoot : 0;
      }
      for (int c = 0; c < planes.length; c++) {
        System.arraycopy(row[c], 0, planes[c], layout.at(0, y), width);
      }
    }
    for (int[] plane : planes) {
      if (alpha.length > 0) {
        HiddenPixels.smooth(plane, layout, alpha, width, tile.height());
      }
      fillOut(plane, tile);
    }
  }

  /**
   * Returns whether every pixel of the superblock at ({@code x}, {@code y}) is fully transparent.
   */
  public boolean isHidden(Region tile, int x, int y) {
    if (alpha.length == 0) {
      return false;
    }
    for (int row = y; row < Math.min(y + Shape.SUPERBLOCK, tile.height()); row++) {
      for (int column = x; column < Math.min(x + Shape.SUPERBLOCK, tile.width()); column++) {
        if (alpha[row * tile.width() + column] != 0) {
          return false;
        }
      }
    }
    return true;
  }

  boolean weighsByAlpha() {
    return opaque > 0;
  }

  /** Returns the share of a squared error in colour that shows in the 4×4 cell at (x, y). */
  float coverage(int x, int y) {
    if (opaque == 0) {
      return 1;
    }
    long most = 0;
    for (int row = y; row < Math.min(y + 4, tile.height()); row++) {
      for (int column = x; column < Math.min(x + 4, tile.width()); column++) {
        most = Math.max(most, alpha[row * tile.width() + column]);
      }
    }
    return Math.max(LEAST_COVERAGE, (float) (most * most) / opaque / opaque);
  }

  private void fillOut(int[] plane, Region tile) {
    int width = tile.width();
    int height = tile.height();
    int fullWidth = Shape.superblocksIn(width) * Shape.SUPERBLOCK;
    for (int y = 0; y < height; y += Shape.SUPERBLOCK) {
      for (int x = 0; x < width; x += Shape.SUPERBLOCK) {
        layout.fillOut(plane, tile, x, y);
      }
    }
    // The search takes gradients across the top and left edges too.
    for (int y = -2; y < Shape.superblocksIn(height) * Shape.SUPERBLOCK; y++) {
      if (y < 0) {
        System.arraycopy(plane, layout.at(0, 0), plane, layout.at(0, y), fullWidth);
      }
      plane[layout.at(-1, y)] = plane[layout.at(0, y)];
      plane[layout.at(-2, y)] = plane[layout.at(0, y)];
    }
  }
}
