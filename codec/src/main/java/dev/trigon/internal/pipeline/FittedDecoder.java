package dev.trigon.internal.pipeline;

import dev.trigon.BandSource;
import dev.trigon.DecodeOptions;
import dev.trigon.Metadata;
import dev.trigon.Monitor;
import dev.trigon.Overview;
import dev.trigon.Picture;
import dev.trigon.Region;
import dev.trigon.Salvage;
import dev.trigon.TrigonException;
import dev.trigon.internal.colour.TransferCurve;
import dev.trigon.internal.container.TileGrid;
import dev.trigon.internal.container.TriFile;
import dev.trigon.internal.pixels.Downscaler;
import dev.trigon.internal.pixels.Extent;
import dev.trigon.internal.pixels.ShrunkRows;
import dev.trigon.internal.resizing.ResizedMetadata;
import java.io.IOException;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Decodes a picture or a region to fit the options' maximum size, from the smallest of the preview,
 * the overviews and the picture itself that has the pixels for it.
 */
public final class FittedDecoder {
  private final TriFile file;
  private final DecodeOptions options;
  private final Region area;
  private final int width;
  private final int height;
  private final boolean shrinks;

  public FittedDecoder(TriFile file, DecodeOptions options) {
    this.file = file;
    this.options = options;
    area = Decoder.regionOf(file.header().grid(), options);
    width = Downscaler.fitted(area.width(), area.height(), options.maxSize());
    height = Downscaler.fitted(area.height(), area.width(), options.maxSize());
    shrinks = width < area.width() || height < area.height();
  }

  public Picture decode() throws IOException {
    if (!shrinks) {
      return Decoder.decode(file, options, options.monitor());
    }
    Picture small = fromPreview();
    return small != null ? small : from(smallestTiled());
  }

  /** Returns the same pixels in bands, once the checksums of their tiles are checked. */
  public BandSource bands() throws IOException {
    Picture small = shrinks ? fromPreview() : null;
    if (small != null) {
      return small;
    }
    TriFile copy = smallestTiled();
    DecodedRows rows = DecodedRows.of(new TileFeed(copy, WarmUp.OF_THIS_JVM), optionsFor(copy));
    copy.checkTiles(RegionDecoder.tilesFor(copy.header(), coverIn(copy)));
    if (!shrinks) {
      return rows;
    }
    return isExact(copy)
        ? rows.describedBy(metadata())
        : new ShrunkRows(downscaler(rows, copy), metadata());
  }

  /** Salvages the picture's own tiles whatever the size, so that every lost one is reported. */
  public Salvage salvage() throws IOException {
    Backdrop backdrop = Backdrop.of(file, options, width, height);
    if (!shrinks) {
      return Decoder.salvage(file, options, backdrop, options.monitor());
    }
    TileFeed feed = TileFeed.salvaging(file, backdrop);
    return new Salvage(shrink(feed), feed.lost());
  }

  private @Nullable Picture fromPreview() throws IOException {
    TriFile preview = file.preview().orElse(null);
    try {
      return preview != null && extentIn(preview).serves(width, height) ? from(preview) : null;
    } catch (TrigonException malformed) {
      return null;
    }
  }

  /** Returns the smallest overview that serves, or else the picture. */
  private TriFile smallestTiled() throws IOException {
    file.checkPreview();
    for (Overview overview : file.overviews()) {
      Extent extent = Extent.of(area, file.header().grid(), overview.width(), overview.height());
      TriFile copy = shrinks && extent.serves(width, height) ? file.open(overview) : null;
      if (copy != null) {
        return copy;
      }
    }
    return file;
  }

  private Picture from(TriFile copy) throws IOException {
    return isExact(copy)
        ? Decoder.decode(copy, optionsFor(copy), options.monitor()).withMetadata(metadata())
        : shrink(new TileFeed(copy, WarmUp.OF_THIS_JVM));
  }

  private Picture shrink(TileFeed feed) throws IOException {
    Picture result = Decoder.blank(file, width, height).withMetadata(metadata());
    downscaler(DecodedRows.of(feed, optionsFor(feed.file())), feed.file()).fill(result);
    return result;
  }

  private Downscaler downscaler(DecodedRows rows, TriFile copy) {
    DoubleUnaryOperator toLight = TransferCurve.of(file.metadata(), rows.format())::toLinear;
    return new Downscaler(
        rows, extentIn(copy).inCover(), toLight, width, height, options.threads(), Monitor.NONE);
  }

  /** Returns whether the pixels of a copy are the result as they are. */
  private boolean isExact(TriFile copy) {
    Extent extent = extentIn(copy).inCover();
    return extent.x() == 0
        && extent.y() == 0
        && extent.width() == width
        && extent.height() == height;
  }

  private Extent extentIn(TriFile copy) {
    TileGrid grid = copy.header().grid();
    return Extent.of(area, file.header().grid(), grid.width(), grid.height());
  }

  private Region coverIn(TriFile copy) {
    return extentIn(copy).cover(copy.header().grid());
  }

  private DecodeOptions optionsFor(TriFile copy) {
    return options.withRegion(coverIn(copy));
  }

  private Metadata metadata() {
    return ResizedMetadata.shrunk(
        file.metadata(), Math.max(area.width(), area.height()), width, height);
  }
}
