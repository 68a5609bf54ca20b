package dev.trigon.internal.lossy;

import dev.trigon.PixelFormat;
import dev.trigon.Region;
import dev.trigon.internal.partition.PlaneLayout;
import dev.trigon.internal.restoration.TapPair;

/** A decoded tile before restoration, with margins for the samples that the filter borrows. */
public final class TilePlanes {
  /**
   * A tile's output starts the filter's reach before the tile, and the filter reads as far again.
   */
  private static final int BORROWED = 2 * TapPair.REACH;

  /** Copies of the last columns and rows of a tile, for each channel. */
  static final class Edges {
    private final int[][] right;
    private final int[][] bottom;

    private Edges(int channels, Region tile) {
      right = new int[channels][BORROWED * tile.height()];
      bottom = new int[channels][BORROWED * tile.width()];
    }
  }

  /** The samples of each colour plane, then alpha if there is any, which is not packed. */
  public final int[][] channels;

  private final PlaneLayout layout;
  private final int colourPlanes;

  public TilePlanes(PlaneLayout layout, PixelFormat format) {
    this.layout = layout;
    colourPlanes = format.colourChannels();
    channels = new int[format.channels()][layout.length];
  }

  Edges edges(Region tile) {
    Edges edges = new Edges(channels.length, tile);
    for (int c = 0; c < channels.length; c++) {
      copy(
          channels[c],
          layout.at(tile.width() - BORROWED, 0),
          layout.stride,
          edges.right[c],
          0,
          BORROWED,
          BORROWED,
          tile.height());
      copy(
          channels[c],
          layout.at(0, tile.height() - BORROWED),
          layout.stride,
          edges.bottom[c],
          0,
          tile.width(),
          tile.width(),
          BORROWED);
    }
    return edges;
  }

  void borrowLeft(Edges left, Region tile) {
    for (int c = 0; c < channels.length; c++) {
      copy(
          left.right[c],
          0,
          BORROWED,
          channels[c],
          layout.at(-BORROWED, 0),
          layout.stride,
          BORROWED,
          tile.height());
    }
  }

  void borrowAbove(Edges above, Region tile) {
    for (int c = 0; c < channels.length; c++) {
      copy(
          above.bottom[c],
          0,
          tile.width(),
          channels[c],
          layout.at(0, -BORROWED),
          layout.stride,
          tile.width(),
          BORROWED);
    }
  }

  void borrowCorner(Edges aboveLeft) {
    for (int c = 0; c < channels.length; c++) {
      int start = aboveLeft.right[c].length - BORROWED * BORROWED;
      copy(
          aboveLeft.right[c],
          start,
          BORROWED,
          channels[c],
          layout.at(-BORROWED, -BORROWED),
          layout.stride,
          BORROWED,
          BORROWED);
    }
  }

  /** Repeats the outermost samples into the margins that nothing was borrowed for. */
  void extend(Region tile, boolean left, boolean above) {
    for (int c = 0; c < colourPlanes; c++) {
      int[] samples = channels[c];
      for (int y = above ? 0 : -BORROWED; y < tile.height(); y++) {
        int first = layout.at(0, y);
        int last = first + tile.width() - 1;
        for (int n = 1; n <= TapPair.REACH; n++) {
          samples[last + n] = samples[last];
          if (left) {
            samples[first - n] = samples[first];
          }
        }
      }
      int top = layout.at(-PlaneLayout.MARGIN, 0);
      int bottom = layout.at(-PlaneLayout.MARGIN, tile.height() - 1);
      copy(
          samples,
          bottom,
          0,
          samples,
          bottom + layout.stride,
          layout.stride,
          layout.stride,
          TapPair.REACH);
      if (above) {
        copy(
            samples,
            top,
            0,
            samples,
            top - layout.stride,
            -layout.stride,
            layout.stride,
            TapPair.REACH);
      }
    }
  }

  /** Copies a rectangle between two arrays of rows. */
  public static void copy(
      int[] from,
      int fromStart,
      int fromStride,
      int[] to,
      int toStart,
      int toStride,
      int width,
      int height) {
    for (int y = 0; y < height; y++) {
      System.arraycopy(from, fromStart + y * fromStride, to, toStart + y * toStride, width);
    }
  }
}
