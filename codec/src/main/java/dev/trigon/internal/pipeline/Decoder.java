package dev.trigon.internal.pipeline;

import dev.trigon.DecodeOptions;
import dev.trigon.Monitor;
import dev.trigon.Overview;
import dev.trigon.Picture;
import dev.trigon.Region;
import dev.trigon.Salvage;
import dev.trigon.TrigonException;
import dev.trigon.TrigonException.Limit;
import dev.trigon.internal.container.TileGrid;
import dev.trigon.internal.container.TriFile;
import dev.trigon.internal.parallel.Workers;
import dev.trigon.internal.pixels.PictureRows;
import dev.trigon.internal.pixels.RowSink;
import dev.trigon.internal.resizing.ResizedMetadata;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decodes an open file, or the region of it that the options name. */
public final class Decoder {
  /** Limits that no file exceeds, for what the encoder has just written. */
  public static final DecodeOptions UNLIMITED =
      DecodeOptions.DEFAULT
          .withMaxPixels(Long.MAX_VALUE)
          .withMaxTiles(Integer.MAX_VALUE)
          .withMaxPages(Integer.MAX_VALUE)
          .withMaxMetadataBytes(Integer.MAX_VALUE);

  private Decoder() {}

  public static Picture decode(TriFile file, DecodeOptions options, Monitor monitor)
      throws IOException {
    file.checkPreview();
    return toPicture(new TileFeed(file, WarmUp.OF_THIS_JVM), options, monitor);
  }

  /** Decodes what an experiment has encoded, with its tables. */
  public static Picture decode(TriFile file, DecodeOptions options, Experiment experiment)
      throws IOException {
    return toPicture(
        new TileFeed(file, WarmUp.OF_THIS_JVM, experiment.tables()), options, Monitor.NONE);
  }

  /** Sends the pixels to a sink, and holds only a few tiles in memory. */
  public static void decode(TriFile file, DecodeOptions options, RowSink sink, Monitor monitor)
      throws IOException {
    decode(file, options, sink, monitor, WarmUp.OF_THIS_JVM);
  }

  /** Does the same under another warm-up than the JVM's. */
  public static void decode(
      TriFile file, DecodeOptions options, RowSink sink, Monitor monitor, WarmUp warmUp)
      throws IOException {
    file.checkPreview();
    run(new TileFeed(file, warmUp), options, sink, monitor);
  }

  /** Throws unless a page decodes, and without a region its overviews too. */
  public static void verify(TriFile file, DecodeOptions options, Monitor monitor)
      throws IOException {
    RowSink nowhere = (x, y, count, channels, offset) -> {};
    for (Overview overview :
        options.region().isPresent() ? List.<Overview>of() : file.overviews()) {
      TriFile copy = file.open(overview);
      if (copy != null) {
        decode(copy, options, nowhere, monitor.part(0, 0));
      }
      file.checkChunk(overview);
    }
    decode(file, options, nowhere, monitor);
    if (options.region().isEmpty()) {
      file.checkRecipe();
    }
  }

  /** Decodes the tiles that are intact, and lists the others. */
  static Salvage salvage(
      TriFile file, DecodeOptions options, @Nullable Backdrop backdrop, Monitor monitor)
      throws IOException {
    TileFeed feed = TileFeed.salvaging(file, backdrop);
    return new Salvage(toPicture(feed, options, monitor), feed.lost());
  }

  private static Picture toPicture(TileFeed feed, DecodeOptions options, Monitor monitor)
      throws IOException {
    Region region = regionOf(feed.file().header().grid(), options);
    Picture picture = allocate(feed.file(), region, region.height());
    int threads =
        Workers.threadsFor(
            options.threads(), picture.format(), (long) region.width() * region.height());
    run(
        feed,
        options.withThreads(threads),
        new PictureRows(picture, region.x(), region.y()),
        monitor);
    return picture;
  }

  /** Returns so many blank rows of a region, with its metadata. */
  static Picture allocate(TriFile file, Region region, int rows) throws TrigonException {
    return blank(file, region.width(), rows)
        .withMetadata(ResizedMetadata.of(file, region.width(), region.height()));
  }

  static Picture blank(TriFile file, int width, int height) throws TrigonException {
    try {
      return Picture.blank(width, height, file.header().format());
    } catch (IllegalArgumentException e) {
      throw new TrigonException(Limit.MEMORY, e.getMessage() + "; decode it in regions", 0);
    }
  }

  private static void run(TileFeed feed, DecodeOptions options, RowSink sink, Monitor monitor)
      throws IOException {
    new RegionDecoder(feed, regionOf(feed.file().header().grid(), options), sink)
        .advance(Integer.MAX_VALUE, options.threads(), monitor);
  }

  static Region regionOf(TileGrid grid, DecodeOptions options) {
    Region region = options.region().orElse(grid.whole());
    if (region.x() + region.width() > grid.width()
        || region.y() + region.height() > grid.height()) {
      throw new IllegalArgumentException(
          "the region %d,%d,%d,%d reaches outside the %dx%d picture"
              .formatted(
                  region.x(),
                  region.y(),
                  region.width(),
                  region.height(),
                  grid.width(),
                  grid.height()));
    }
    return region;
  }
}
