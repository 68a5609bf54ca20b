package dev.trigon.imageio;

import dev.trigon.DecodeOptions;
import dev.trigon.Metadata;
import dev.trigon.Monitor;
import dev.trigon.PixelFormat;
import dev.trigon.Region;
import dev.trigon.internal.container.TileGrid;
import dev.trigon.internal.container.TriFile;
import dev.trigon.internal.imageio.metadata.Description;
import dev.trigon.internal.imageio.metadata.ImageMetadata;
import dev.trigon.internal.imageio.raster.Profiles;
import dev.trigon.internal.imageio.raster.Sampling;
import dev.trigon.internal.parallel.Workers;
import dev.trigon.internal.pipeline.Decoder;
import dev.trigon.internal.pixels.RowSink;
import dev.trigon.internal.resizing.ResizedMetadata;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.io.IOException;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.spi.ImageReaderSpi;
import javax.imageio.stream.ImageInputStream;
import org.jspecify.annotations.Nullable;

/** Reads the pages of a Trigon file, straight into their destinations. */
final class TrigonImageReader extends ImageReader {
  private static final Metadata.Cicp SRGB = new Metadata.Cicp(1, 13, 0, true);

  private @Nullable StreamFile source;
  private final Map<Integer, Destinations> destinations = new HashMap<>();

  /** The tiles of one page. */
  private @Nullable TileCache tiles;

  private int tiledPage;

  /** Sends the region of the options to a sink. */
  private interface RegionSource {
    void decode(DecodeOptions options, RowSink sink, Monitor monitor) throws IOException;
  }

  TrigonImageReader(ImageReaderSpi provider) {
    super(provider);
  }

  @Override
  public void setInput(@Nullable Object input, boolean seekForwardOnly, boolean ignoreMetadata) {
    super.setInput(input, seekForwardOnly, ignoreMetadata);
    source = null;
    destinations.clear();
    tiles = null;
  }

  @Override
  public void dispose() {
    setInput(null);
  }

  @Override
  public ImageReadParam getDefaultReadParam() {
    return new TrigonImageReadParam();
  }

  @Override
  public int getNumImages(boolean allowSearch) throws IOException {
    StreamFile file = source(minIndex);
    if (allowSearch && seekForwardOnly) {
      throw new IllegalStateException("an input that is read forwards only cannot be searched");
    }
    return file.pageCount();
  }

  @Override
  public int getWidth(int imageIndex) throws IOException {
    return grid(imageIndex).width();
  }

  @Override
  public int getHeight(int imageIndex) throws IOException {
    return grid(imageIndex).height();
  }

  @Override
  public boolean isRandomAccessEasy(int imageIndex) throws IOException {
    page(imageIndex);
    return true;
  }

  @Override
  public boolean isImageTiled(int imageIndex) throws IOException {
    return grid(imageIndex).count() > 1;
  }

  @Override
  public int getTileWidth(int imageIndex) throws IOException {
    return grid(imageIndex).tile(0).width();
  }

  @Override
  public int getTileHeight(int imageIndex) throws IOException {
    return grid(imageIndex).tile(0).height();
  }

  @Override
  public ImageTypeSpecifier getRawImageType(int imageIndex) throws IOException {
    return destinations(imageIndex).exactType();
  }

  @Override
  public Iterator<ImageTypeSpecifier> getImageTypes(int imageIndex) throws IOException {
    return destinations(imageIndex).types().iterator();
  }

  @Override
  public @Nullable IIOMetadata getStreamMetadata() {
    return null;
  }

  @Override
  public IIOMetadata getImageMetadata(int imageIndex) throws IOException {
    return new ImageMetadata(Description.of(page(imageIndex)));
  }

  @Override
  public BufferedImage read(int imageIndex, @Nullable ImageReadParam readParam) throws IOException {
    return decode(imageIndex, readParam, regions(imageIndex), /* reportsUpdate= */ true);
  }

  /** The metadata of a region or a subsampled image has its size, and no thumbnail of the whole. */
  @Override
  public IIOImage readAll(int imageIndex, @Nullable ImageReadParam param) throws IOException {
    IIOImage all = super.readAll(imageIndex, param);
    TriFile file = page(imageIndex);
    TileGrid grid = file.header().grid();
    Rectangle to = new Rectangle();
    FittedRead fitted =
        select(file, param == null ? getDefaultReadParam() : param, new Rectangle(), to);
    Metadata blocks =
        fitted == null
            ? ResizedMetadata.of(file, to.width, to.height)
            : ResizedMetadata.of(fitted.metadata(), to.width, to.height);
    all.setMetadata(new ImageMetadata(Description.of(file).withBlocks(blocks)));
    if (to.width < grid.width() || to.height < grid.height()) {
      all.setThumbnails(null);
    }
    return all;
  }

  /** Sets the source and destination rectangles, and returns how the source is shrunk, if it is. */
  private static @Nullable FittedRead select(
      TriFile file, ImageReadParam param, Rectangle from, Rectangle to) {
    FittedRead fitted = FittedRead.of(file, param);
    TileGrid grid = file.header().grid();
    if (fitted == null) {
      computeRegions(param, grid.width(), grid.height(), param.getDestination(), from, to);
    } else {
      computeRegions(
          FittedRead.latticeOf(param),
          fitted.width,
          fitted.height,
          param.getDestination(),
          from,
          to);
    }
    return fitted;
  }

  private RegionSource regions(int imageIndex) {
    return (options, sink, monitor) -> Decoder.decode(page(imageIndex), options, sink, monitor);
  }

  private RegionSource tiles(int imageIndex) throws IOException {
    if (tiles == null || tiledPage != imageIndex) {
      tiles = new TileCache(page(imageIndex));
      tiledPage = imageIndex;
    }
    return tiles::decode;
  }

  /** ImageIO tells update listeners about images, and not about rasters. */
  private Raster decodeRaster(int imageIndex, @Nullable ImageReadParam param, RegionSource pixels)
      throws IOException {
    return decode(imageIndex, param, pixels, /* reportsUpdate= */ false).getRaster();
  }

  private BufferedImage decode(
      int imageIndex,
      @Nullable ImageReadParam readParam,
      RegionSource pixels,
      boolean reportsUpdate)
      throws IOException {
    ImageReadParam param = readParam == null ? getDefaultReadParam() : readParam;
    DecodeOptions options = TrigonImageReadParam.optionsOf(param);
    TriFile file = source(imageIndex).page(imageIndex, options);
    minIndex = seekForwardOnly ? imageIndex : 0;
    Rectangle from = new Rectangle();
    Rectangle to = new Rectangle();
    BufferedImage given = param.getDestination();
    FittedRead fitted = select(file, param, from, to);
    RegionSource chosen = fitted == null ? pixels : fitted::decode;
    Destinations images = destinations(imageIndex);
    BufferedImage image =
        given != null
            ? given
            : Destinations.create(
                images.typeFor(param), (long) to.x + to.width, (long) to.y + to.height);
    Sampling sampling =
        new Sampling(
            from.x, from.y, param.getSourceXSubsampling(), param.getSourceYSubsampling(), to);
    RowSink sink = sampling.into(images.sinkFor(image, param), file.header().format());

    int threads =
        Workers.threadsFor(options.threads(), file.header().format(), (long) to.width * to.height);
    clearAbortRequest();
    processImageStarted(imageIndex);
    Optional<BufferedImage> complete =
        new Progress(this::processImageProgress, this::abortRequested)
            .resultOf(monitor -> {
              chosen.decode(
                  options.withRegion(sampling.span()).withThreads(threads), sink, monitor);
              return image;
            });
    source(imageIndex).skipToEnd();
    if (complete.isPresent()) {
      if (reportsUpdate) {
        int[] bands = IntStream.range(0, image.getRaster().getNumBands()).toArray();
        processImageUpdate(image, to.x, to.y, to.width, to.height, 1, 1, bands);
      }
      processImageComplete();
    } else {
      processReadAborted();
    }
    return image;
  }

  @Override
  public BufferedImage readTile(int imageIndex, int tileX, int tileY) throws IOException {
    return decode(
        imageIndex,
        paramForTile(imageIndex, tileX, tileY),
        tiles(imageIndex),
        /* reportsUpdate= */ true);
  }

  private ImageReadParam paramForTile(int imageIndex, int tileX, int tileY) throws IOException {
    TileGrid grid = grid(imageIndex);
    if (tileX < 0 || tileX >= grid.columns() || tileY < 0 || tileY >= grid.rows()) {
      throw new IllegalArgumentException(
          "no tile %d,%d in a grid of %dx%d".formatted(tileX, tileY, grid.columns(), grid.rows()));
    }
    Region tile = grid.tile(tileY * grid.columns() + tileX);
    TrigonImageReadParam param = new TrigonImageReadParam();
    // The caller has no way to raise the limit here, and one tile is small in any picture.
    param.setMaxPixels(Long.MAX_VALUE);
    param.setSourceRegion(new Rectangle(tile.x(), tile.y(), tile.width(), tile.height()));
    return param;
  }

  @Override
  public boolean canReadRaster() {
    return true;
  }

  /** Returns the stored samples. As ImageIO asks, the destination offset only moves the origin. */
  @Override
  public Raster readRaster(int imageIndex, @Nullable ImageReadParam param) throws IOException {
    if (param == null) {
      return decodeRaster(imageIndex, null, regions(imageIndex));
    }
    TrigonImageReadParam untyped = new TrigonImageReadParam(TrigonImageReadParam.optionsOf(param));
    untyped.setSourceRegion(param.getSourceRegion());
    untyped.setSourceSubsampling(
        param.getSourceXSubsampling(),
        param.getSourceYSubsampling(),
        param.getSubsamplingXOffset(),
        param.getSubsamplingYOffset());
    untyped.setSourceBands(param.getSourceBands());
    untyped.setDestinationBands(param.getDestinationBands());
    Point origin = param.getDestinationOffset();
    return decodeRaster(imageIndex, untyped, regions(imageIndex))
        .createTranslatedChild(origin.x, origin.y);
  }

  @Override
  public Raster readTileRaster(int imageIndex, int tileX, int tileY) throws IOException {
    return decodeRaster(imageIndex, paramForTile(imageIndex, tileX, tileY), tiles(imageIndex));
  }

  @Override
  public boolean readerSupportsThumbnails() {
    return true;
  }

  @Override
  public int getNumThumbnails(int imageIndex) throws IOException {
    return page(imageIndex).preview().isPresent() ? 1 : 0;
  }

  @Override
  public int getThumbnailWidth(int imageIndex, int thumbnailIndex) throws IOException {
    return preview(imageIndex, thumbnailIndex).header().grid().width();
  }

  @Override
  public int getThumbnailHeight(int imageIndex, int thumbnailIndex) throws IOException {
    return preview(imageIndex, thumbnailIndex).header().grid().height();
  }

  /** Returns the preview, in the type and the colour space of the image. */
  @Override
  public BufferedImage readThumbnail(int imageIndex, int thumbnailIndex) throws IOException {
    TriFile preview = preview(imageIndex, thumbnailIndex);
    TileGrid grid = preview.header().grid();
    Destinations images = destinations(imageIndex);
    BufferedImage image = Destinations.create(images.exactType(), grid.width(), grid.height());
    RowSink sink = images.sinkFor(image, getDefaultReadParam());

    clearAbortRequest();
    processThumbnailStarted(imageIndex, thumbnailIndex);
    Optional<BufferedImage> complete =
        new Progress(this::processThumbnailProgress, this::abortRequested)
            .resultOf(monitor -> {
              Decoder.decode(preview, DecodeOptions.DEFAULT, sink, monitor);
              return image;
            });
    if (complete.isPresent()) {
      processThumbnailComplete();
    } else {
      processReadAborted();
    }
    return image;
  }

  private TriFile preview(int imageIndex, int thumbnailIndex) throws IOException {
    Optional<TriFile> preview = page(imageIndex).preview();
    if (preview.isEmpty() || thumbnailIndex != 0) {
      throw new IndexOutOfBoundsException("the file has no thumbnail " + thumbnailIndex);
    }
    return preview.get();
  }

  private StreamFile source(int imageIndex) throws IOException {
    if (!(input instanceof ImageInputStream stream)) {
      throw new IllegalStateException("the reader has no input");
    } else if (imageIndex < minIndex) {
      throw new IndexOutOfBoundsException("the first image is " + minIndex + ", not " + imageIndex);
    }
    if (source == null) {
      source = new StreamFile(stream);
    }
    return source;
  }

  private TriFile page(int imageIndex) throws IOException {
    return source(imageIndex).page(imageIndex);
  }

  private TileGrid grid(int imageIndex) throws IOException {
    return page(imageIndex).header().grid();
  }

  /** Keeps one colour space for each page, since types are equal only if they share theirs. */
  private Destinations destinations(int imageIndex) throws IOException {
    TriFile file = page(imageIndex);
    Destinations known = destinations.get(imageIndex);
    if (known == null) {
      PixelFormat format = file.header().format();
      Optional<byte[]> profile = file.metadata().iccProfile();
      Optional<ColorSpace> space = profile.flatMap(bytes -> Profiles.spaceOf(bytes, format));
      if (profile.isPresent() && space.isEmpty()) {
        processWarningOccurred("the ICC profile is broken or made for other channels; using sRGB");
      }
      if (space.isEmpty() && !file.metadata().cicp().orElse(SRGB).equals(SRGB)) {
        processWarningOccurred(
            "AWT has no colour space for the file's cICP; the samples are shown as sRGB");
      }
      known = new Destinations(format, space.orElseGet(() -> Profiles.plain(format)));
      destinations.put(imageIndex, known);
    }
    return known;
  }
}
