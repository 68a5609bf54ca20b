package dev.trigon.internal.pipeline;

import dev.trigon.Monitor;
import dev.trigon.Region;
import dev.trigon.TrigonException;
import dev.trigon.internal.container.Header;
import dev.trigon.internal.container.TileGrid;
import dev.trigon.internal.jpeg.JpegTiling;
import dev.trigon.internal.parallel.Reusable;
import dev.trigon.internal.parallel.Workers;
import dev.trigon.internal.pixels.RowSink;
import dev.trigon.internal.restoration.TapPair;
import java.io.IOException;

/** Decodes a region from the top, any number of rows of tiles at a time. */
final class RegionDecoder {
  private final TileFeed feed;
  private final Header header;
  private final Region region;
  private final Region tiles;
  private final Reusable<Workers.Worker> workers;
  private int rowsDone;

  RegionDecoder(TileFeed feed, Region region, RowSink target) throws TrigonException {
    Headroom.check();
    this.feed = feed;
    this.region = region;
    header = feed.file().header();
    tiles = tilesFor(header, region);
    RowSink sink = feed.patching(target);
    workers =
        new Reusable<>(
            switch (header.mode()) {
              case LOSSLESS -> LosslessPipeline.decoders(feed, region, sink);
              case LOSSY -> LossyDecoder.decoders(feed, region, sink);
              case JPEG -> JpegPipeline.decoders(feed, region, sink);
            });
  }

  /** Returns how many pixels away a tile can still affect a pixel. */
  static int reach(Header header) {
    return switch (header.mode()) {
      case LOSSLESS -> 0;
      case LOSSY -> TapPair.REACH;
      case JPEG -> JpegTiling.REACH;
    };
  }

  /** Returns the columns and rows of the tiles that a region needs. */
  static Region tilesFor(Header header, Region region) {
    return header.grid().tilesNear(region, reach(header));
  }

  /**
   * Decodes up to so many more rows of tiles, and returns the first row of the picture that the
   * sink still lacks. The monitor follows the whole region.
   */
  int advance(int tileRows, int threads, Monitor monitor) throws IOException {
    TileGrid grid = header.grid();
    int rows = Math.min(tileRows, tiles.height() - rowsDone);
    int first = rowsDone * tiles.width();
    feed.run(
        rows * tiles.width(),
        task -> grid.indexOf(tiles, first + task),
        threads,
        monitor.part(
            (double) rowsDone / tiles.height(), (double) (rowsDone + rows) / tiles.height()),
        () -> task -> run(first + task));
    Headroom.noteLinked();
    rowsDone += rows;
    return rowsDone == tiles.height()
        ? region.y() + region.height()
        : Math.max(region.y(), (tiles.y() + rowsDone) * grid.tileHeight() - reach(header));
  }

  private void run(int task) throws IOException {
    Workers.Worker worker = workers.borrow();
    worker.run(task);
    workers.giveBack(worker);
  }
}
