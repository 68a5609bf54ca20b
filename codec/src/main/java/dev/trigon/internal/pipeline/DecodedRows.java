package dev.trigon.internal.pipeline;

import dev.trigon.DecodeOptions;
import dev.trigon.Region;
import dev.trigon.TrigonException;
import dev.trigon.internal.container.Header;
import dev.trigon.internal.parallel.Workers;
import dev.trigon.internal.pixels.RowSink;
import dev.trigon.internal.pixels.RowWindow;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A window on a region of a file, in the region's coordinates. It moves by rows of tiles. */
final class DecodedRows extends RowWindow {
  /** Threads wait for each other at the end of a band, so each gets at least so many tiles. */
  private static final int TILES_PER_THREAD = 8;

  private final TileFeed feed;
  private final DecodeOptions options;
  private final Region region;
  private final int tileRows;
  private @Nullable RegionDecoder decoder;
  private RowSink target = (x, y, count, channels, offset) -> {};

  private DecodedRows(TileFeed feed, DecodeOptions options, Region region, int tileRows, int rows)
      throws TrigonException {
    super(Decoder.allocate(feed.file(), region, rows), region.height());
    this.feed = feed;
    this.options = options;
    this.region = region;
    this.tileRows = tileRows;
  }

  static DecodedRows of(TileFeed feed, DecodeOptions options) throws TrigonException {
    Header header = feed.file().header();
    Region region = Decoder.regionOf(header.grid(), options);
    int tiles = TILES_PER_THREAD * Workers.threadsFor(options.threads());
    int tileRows = (tiles - 1) / RegionDecoder.tilesFor(header, region).width() + 1;
    int rows = tileRows * header.grid().tileHeight() + RegionDecoder.reach(header);
    return new DecodedRows(feed, options, region, tileRows, Math.min(rows, region.height()));
  }

  @Override
  protected int start(int row) throws IOException {
    feed.clear();
    decoder =
        new RegionDecoder(
            feed,
            new Region(region.x(), region.y() + row, region.width(), region.height() - row),
            (x, y, count, channels, offset) ->
                target.write(x - region.x(), y - region.y(), count, channels, offset));
    return row;
  }

  @Override
  protected int advance(RowSink sink) throws IOException {
    target = sink;
    return Objects.requireNonNull(decoder).advance(tileRows, options.threads(), options.monitor())
        - region.y();
  }
}
