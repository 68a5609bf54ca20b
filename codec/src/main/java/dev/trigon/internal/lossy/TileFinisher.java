package dev.trigon.internal.lossy;

import dev.trigon.PixelFormat;
import dev.trigon.Region;
import dev.trigon.internal.colour.ColourTransform;
import dev.trigon.internal.partition.PlaneLayout;
import dev.trigon.internal.pixels.RowSink;
import dev.trigon.internal.restoration.BandFilter;
import dev.trigon.internal.restoration.TapPair;
import java.util.List;

/** Takes a tile through restoration and the colour transform to the sink. Serves one thread. */
public final class TileFinisher {
  private final PlaneLayout layout;
  private final ColourTransform colour;
  private final BandFilter[] filters;
  private final int[][] restored;
  private final int[][] channels;

  public TileFinisher(
      PlaneLayout layout,
      PixelFormat format,
      ColourTransform colour,
      List<List<TapPair>> tapPairs) {
    this.layout = layout;
    this.colour = colour;
    filters = new BandFilter[format.colourChannels()];
    for (int c = 0; c < filters.length; c++) {
      filters[c] = BandFilter.of(tapPairs.get(c), layout.stride);
    }
    restored = new int[filters.length][BandFilter.ROWS * layout.stride];
    channels = new int[format.channels()][BandFilter.ROWS * layout.stride];
  }

  /** Sends the pixels of a tile that is restored as a picture of its own. */
  public void finishAlone(TilePlanes planes, Region tile, RowSink sink) {
    planes.extend(tile, true, true);
    finish(planes, tile, tile, sink);
  }

  /** Sends the pixels of a window, which may start in the margins of the tile. */
  void finish(TilePlanes planes, Region tile, Region window, RowSink sink) {
    int top = window.y() - tile.y();
    restore(planes, top - TapPair.REACH, TapPair.REACH);
    for (int y = 0; y < window.height(); y += BandFilter.ROWS) {
      int rows = Math.min(BandFilter.ROWS, window.height() - y);
      int start = restore(planes, top + y, rows);
      colour.toChannels(restored, channels, rows * layout.stride);
      if (channels.length > filters.length) {
        System.arraycopy(
            planes.channels[filters.length],
            start,
            channels[filters.length],
            0,
            rows * layout.stride);
      }
      for (int row = 0; row < rows; row++) {
        int offset = row * layout.stride + PlaneLayout.MARGIN + window.x() - tile.x();
        sink.write(window.x(), window.y() + y + row, window.width(), channels, offset);
      }
    }
  }

  private int restore(TilePlanes planes, int y, int rows) {
    int start = layout.at(-PlaneLayout.MARGIN, y);
    for (int c = 0; c < filters.length; c++) {
      filters[c].restore(planes.channels[c], start, rows * layout.stride, restored[c]);
    }
    return start;
  }
}
