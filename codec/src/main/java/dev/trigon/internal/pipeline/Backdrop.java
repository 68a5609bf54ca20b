package dev.trigon.internal.pipeline;

import dev.trigon.DecodeOptions;
import dev.trigon.Picture;
import dev.trigon.Region;
import dev.trigon.Salvage;
import dev.trigon.TrigonException;
import dev.trigon.internal.container.TileGrid;
import dev.trigon.internal.container.TriFile;
import dev.trigon.internal.pixels.Extent;
import dev.trigon.internal.pixels.RowSink;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A part of a reduced copy, which is enlarged bilinearly to stand in for lost tiles. */
final class Backdrop {
  private final Picture pixels;
  private final Region cover;
  private final TileGrid copy;

  private Backdrop(Picture pixels, Region cover, TileGrid copy) {
    this.pixels = pixels;
    this.cover = cover;
    this.copy = copy;
  }

  /**
   * Salvages a region of a file's reduced copies, each over the one before, up to the first that
   * serves a result of this size. Returns null if none has an intact tile there.
   */
  static @Nullable Backdrop of(TriFile file, DecodeOptions options, int width, int height)
      throws IOException {
    TileGrid grid = file.header().grid();
    Region area = Decoder.regionOf(grid, options);
    Backdrop best = null;
    for (int level = -1; level < file.overviews().size(); level++) {
      try {
        TriFile copy =
            level < 0 ? file.preview().orElse(null) : file.open(file.overviews().get(level));
        if (copy == null) {
          continue;
        }
        TileGrid small = copy.header().grid();
        Extent extent = Extent.of(area, grid, small.width(), small.height());
        Region cover = extent.cover(small);
        Salvage part =
            Decoder.salvage(copy, options.withRegion(cover), best, options.monitor().part(0, 0));
        Region tiles = RegionDecoder.tilesFor(copy.header(), cover);
        if (part.lost().size() < tiles.width() * tiles.height()) {
          best = new Backdrop(part.picture(), cover, small);
        }
        if (part.lost().isEmpty() && extent.serves(width, height)) {
          break;
        }
      } catch (TrigonException lost) {
        // The copies before and after it may still be intact.
      }
    }
    return best;
  }

  /**
   * Returns a sink that passes on the pixels of a feed's intact tiles, and these for the others.
   */
  RowSink behind(TileFeed feed, RowSink sink) {
    TileGrid grid = feed.file().header().grid();
    return (x, y, count, channels, offset) -> {
      for (int left = x; left < x + count; ) {
        int column = left / grid.tileWidth();
        int run = Math.min(x + count, (column + 1) * grid.tileWidth()) - left;
        if (feed.isLost(y / grid.tileHeight() * grid.columns() + column)) {
          sink.write(left, y, run, enlarged(grid, left, y, run), 0);
        } else {
          sink.write(left, y, run, channels, offset + left - x);
        }
        left += run;
      }
    };
  }

  private int[][] enlarged(TileGrid picture, int x, int y, int count) {
    int[][] row = new int[pixels.format().channels()][count];
    double v = place(y, picture.height(), copy.height(), cover.y(), cover.height());
    int below = Math.min((int) v + 1, cover.height() - 1);
    for (int i = 0; i < count; i++) {
      double u = place(x + i, picture.width(), copy.width(), cover.x(), cover.width());
      for (int c = 0; c < row.length; c++) {
        row[c][i] = (int) (between(across(u, (int) v, c), across(u, below, c), v) + 0.5);
      }
    }
    return row;
  }

  private double across(double u, int row, int channel) {
    int right = Math.min((int) u + 1, cover.width() - 1);
    return between(pixels.sample((int) u, row, channel), pixels.sample(right, row, channel), u);
  }

  private static double between(double first, double second, double place) {
    return first + (second - first) * (place - (int) place);
  }

  /** Returns where the centre of a pixel lies among those of the cover, along one axis. */
  private static double place(int position, int side, int copySide, int start, int length) {
    return Math.max(0, Math.min(length - 1, (position + 0.5) * copySide / side - 0.5 - start));
  }
}
