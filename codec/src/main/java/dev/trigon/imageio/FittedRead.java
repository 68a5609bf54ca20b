package dev.trigon.imageio;

import dev.trigon.BandSource;
import dev.trigon.DecodeOptions;
import dev.trigon.Metadata;
import dev.trigon.Monitor;
import dev.trigon.Picture;
import dev.trigon.Region;
import dev.trigon.internal.container.TriFile;
import dev.trigon.internal.pipeline.FittedDecoder;
import dev.trigon.internal.pixels.Downscaler;
import dev.trigon.internal.pixels.PictureRows;
import dev.trigon.internal.pixels.RowSink;
import dev.trigon.internal.resizing.ResizedMetadata;
import java.awt.Rectangle;
import java.io.IOException;
import javax.imageio.ImageReadParam;
import org.jspecify.annotations.Nullable;

/** A read whose source region is shrunk to the parameters' maximum size before it is subsampled. */
final class FittedRead {
  final int width;
  final int height;
  private final TriFile page;
  private final Region region;

  private FittedRead(TriFile page, Region region, int maxSize) {
    this.page = page;
    this.region = region;
    width = Downscaler.fitted(region.width(), region.height(), maxSize);
    height = Downscaler.fitted(region.height(), region.width(), maxSize);
  }

  /** Returns null if the region fits as it is. */
  static @Nullable FittedRead of(TriFile page, @Nullable ImageReadParam param) {
    Rectangle area = new Rectangle(page.header().grid().width(), page.header().grid().height());
    if (param != null && param.getSourceRegion() != null) {
      area = area.intersection(param.getSourceRegion());
    }
    int maxSize = TrigonImageReadParam.optionsOf(param).maxSize();
    return area.isEmpty() || Math.max(area.width, area.height) <= maxSize
        ? null
        : new FittedRead(page, new Region(area.x, area.y, area.width, area.height), maxSize);
  }

  /** Returns the parameters that choose and place the pixels of the shrunk region. */
  static ImageReadParam latticeOf(ImageReadParam param) {
    ImageReadParam lattice = new ImageReadParam();
    lattice.setSourceSubsampling(
        param.getSourceXSubsampling(),
        param.getSourceYSubsampling(),
        param.getSubsamplingXOffset(),
        param.getSubsamplingYOffset());
    lattice.setDestinationOffset(param.getDestinationOffset());
    return lattice;
  }

  Metadata metadata() {
    return ResizedMetadata.shrunk(
        page.metadata(), Math.max(region.width(), region.height()), width, height);
  }

  /** Sends a part of the shrunk region, which the options name, to a sink. */
  void decode(DecodeOptions options, RowSink sink, Monitor monitor) throws IOException {
    Region part = options.region().orElseThrow();
    BandSource rows =
        new FittedDecoder(page, options.withRegion(region).withMonitor(monitor)).bands();
    Picture row = Picture.blank(width, 1, rows.format());
    int[][] channels = new int[rows.format().channels()][part.width()];
    for (int y = part.y(); y < part.y() + part.height(); y++) {
      rows.read(y, row);
      new PictureRows(row).read(part.x(), 0, part.width(), channels);
      sink.write(part.x(), y, part.width(), channels, 0);
    }
  }
}
