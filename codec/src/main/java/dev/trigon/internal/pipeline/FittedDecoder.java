package dev.trigon.internal.pipeline;

import dev.trigon.BandSource;
import dev.trigon.DecodeOptions;
import dev.trigon.Monitor;
import dev.trigon.Picture;
import dev.trigon.Region;
import dev.trigon.Salvage;
import dev.trigon.TrigonException;
import dev.trigon.internal.colour.TransferCurve;
import dev.trigon.internal.container.TileGrid;
import dev.trigon.internal.container.TriFile;
import dev.trigon.internal.pixels.Downscaler;
import dev.trigon.internal.pixels.PictureRows;
import dev.trigon.internal.pixels.RowSource;
import dev.trigon.internal.pixels.ShrunkRows;
import dev.trigon.internal.resizing.ResizedMetadata;
import java.io.IOException;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Decodes a picture to fit the options' maximum size, from its preview where that will do. */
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
    area = options.region().orElse(file.header().grid().whole());
    width = Downscaler.fitted(area.width(), area.height(), options.maxSize());
    height = Downscaler.fitted(area.height(), area.width(), options.maxSize());
    shrinks = width < area.width() || height < area.height();
  }

  public Picture decode() throws IOException {
    if (!shrinks) {
      return Decoder.decode(file, options, options.monitor());
    }
    Picture small = fromPreview();
    return small != null ? small : shrink(intactRows(), Monitor.NONE);
  }

  /** Returns the same pixels in bands, once the checksums of their tiles are checked. */
  public BandSource bands() throws IOException {
    Picture small = shrinks ? fromPreview() : null;
    if (small != null) {
      return small;
    }
    DecodedRows rows = intactRows();
    file.checkTiles(RegionDecoder.tilesFor(file.header(), area));
    return shrinks ? new ShrunkRows(rows, light(), width, height, options.threads()) : rows;
  }

  /** Salvages the tiles, and never the preview, so that every lost tile is reported. */
  public Salvage salvage() throws IOException {
    if (!shrinks) {
      return Decoder.salvage(file, options, options.monitor());
    }
    TileFeed feed = new TileFeed(file, true, WarmUp.OF_THIS_JVM);
    return new Salvage(shrink(DecodedRows.of(feed, options), Monitor.NONE), feed.lost());
  }

  private DecodedRows intactRows() throws TrigonException {
    file.checkPreview();
    return DecodedRows.of(new TileFeed(file, false, WarmUp.OF_THIS_JVM), options);
  }

  private @Nullable Picture fromPreview() throws IOException {
    TriFile preview = options.region().isPresent() ? null : file.preview().orElse(null);
    if (preview == null) {
      return null;
    }
    TileGrid grid = preview.header().grid();
    if (grid.width() < width || grid.height() < height) {
      return null;
    }
    try {
      if (grid.width() == width && grid.height() == height) {
        return Decoder.decode(preview, options, options.monitor())
            .withMetadata(ResizedMetadata.of(file, width, height));
      }
      Picture decoded = Decoder.decode(preview, options, options.monitor().part(0, 0));
      return shrink(new PictureRows(decoded), options.monitor());
    } catch (TrigonException malformed) {
      return null;
    }
  }

  private Picture shrink(RowSource source, Monitor monitor) throws IOException {
    Picture result = Decoder.allocate(file, width, height);
    new Downscaler(source, light(), width, height, options.threads(), monitor).fill(result);
    return result;
  }

  private DoubleUnaryOperator light() {
    return TransferCurve.of(file.metadata(), file.header().format())::toLinear;
  }
}
