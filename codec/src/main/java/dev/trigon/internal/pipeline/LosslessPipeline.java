package dev.trigon.internal.pipeline;

import dev.trigon.EncodeOptions;
import dev.trigon.Metadata;
import dev.trigon.Monitor;
import dev.trigon.Region;
import dev.trigon.TrigonException;
import dev.trigon.internal.container.CodingMode;
import dev.trigon.internal.container.FieldWriter;
import dev.trigon.internal.container.Header;
import dev.trigon.internal.container.TileGrid;
import dev.trigon.internal.container.TriWriter;
import dev.trigon.internal.lossless.LosslessCoder;
import dev.trigon.internal.parallel.Workers;
import dev.trigon.internal.pixels.RowSink;
import dev.trigon.internal.pixels.RowSource;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** Takes a picture's tiles through the lossless coder, in both directions. */
final class LosslessPipeline {
  private LosslessPipeline() {}

  static TriWriter encode(
      RowSource source, Metadata metadata, EncodeOptions options, Monitor monitor) {
    TileGrid grid = TileGrid.covering(source.width(), source.height());
    LosslessCoder coder = LosslessCoder.choose(source, options.effort());
    int channels = source.format().channels();
    List<byte[]> tiles =
        source.codeTiles(
            grid,
            options.threads(),
            monitor,
            () -> {
              int[][] planes = new int[channels][grid.tileWidth() * grid.tileHeight()];
              int[][] row = new int[channels][grid.tileWidth()];
              return index -> {
                Region tile = grid.tile(index);
                for (int y = 0; y < tile.height(); y++) {
                  source.read(tile.x(), tile.y() + y, tile.width(), row);
                  for (int c = 0; c < channels; c++) {
                    System.arraycopy(row[c], 0, planes[c], y * tile.width(), tile.width());
                  }
                }
                return coder.encodeTile(planes, tile.width(), tile.height(), options.effort());
              };
            });
    FieldWriter parameters = new FieldWriter();
    coder.write(parameters);
    Header header =
        new Header(
            1,
            CodingMode.LOSSLESS,
            0,
            grid,
            source.format(),
            options.lossless() ? 0 : options.quality());
    return new TriWriter(header, parameters.toByteArray(), metadata, tiles);
  }

  static Supplier<Workers.Worker> decoders(TileFeed feed, Region region, RowSink sink)
      throws TrigonException {
    Header header = feed.file().header();
    TileGrid grid = header.grid().tight();
    LosslessCoder coder = LosslessCoder.read(feed.file().parameters(), header.format());
    Region tiles = grid.tilesNear(region, 0);
    return () -> {
      int[][] planes = new int[header.format().channels()][grid.tileWidth() * grid.tileHeight()];
      return task -> {
        int index = grid.indexOf(tiles, task);
        Region tile = grid.tile(index);
        try {
          byte[] bytes = feed.take(index);
          coder.decodeTile(bytes, 0, bytes.length, planes, tile.width(), tile.height());
        } catch (TrigonException e) {
          feed.lose(index, e);
          for (int c = 0; c < planes.length; c++) {
            Arrays.fill(planes[c], TileFeed.lostSample(header.format(), c));
          }
        }
        writeOverlap(planes, tile, region, sink);
      };
    };
  }

  private static void writeOverlap(int[][] planes, Region tile, Region region, RowSink sink) {
    int left = Math.max(tile.x(), region.x());
    int right = Math.min(tile.x() + tile.width(), region.x() + region.width());
    int bottom = Math.min(tile.y() + tile.height(), region.y() + region.height());
    for (int y = Math.max(tile.y(), region.y()); y < bottom; y++) {
      sink.write(left, y, right - left, planes, (y - tile.y()) * tile.width() + left - tile.x());
    }
  }
}
